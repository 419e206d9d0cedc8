"""A context-free grammar as one small automaton for each label, which reads its daughters."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TypeVar

from petrick.core.tree import Tree
from petrick.parsing.forest import Node

Key = TypeVar("Key", bound=Hashable)
Rule = tuple[str, ...]  # the left side, then the right side
_MOST_REMEMBERED = 2_000_000  # labels, at about 50 bytes each


class State:
    """A point in the reading of one label's daughters."""

    __slots__ = ("final", "label", "next")

    def __init__(self, label: str) -> None:
        self.label = label
        self.final = False
        self.next: dict[str, State] = {}


def determinize(
    label: str,
    start: Key,
    step: Callable[[Key], tuple[bool, dict[str, Key]]],
    most_states: float = math.inf,
    by_entry: bool = True,
) -> State | None:
    """The smallest automaton that behaves as `step` says, or None if it takes too many states.

    `step` tells whether a state is final, and where each symbol leads from it. With `by_entry`,
    states that are entered by different symbols stay apart, as some users of a base expect.
    """
    keys, numbers = [start], {start: 0}
    rows: list[tuple[bool, dict[str, int]]] = []
    for key in keys:
        if len(keys) > most_states:
            return None
        final, moves = step(key)
        for target in moves.values():
            if numbers.setdefault(target, len(keys)) == len(keys):
                keys.append(target)
        rows.append((final, {symbol: numbers[target] for symbol, target in moves.items()}))
    alive: set[int] = set()
    size = -1
    while size != (size := len(alive)):
        for number in reversed(range(len(rows))):
            if rows[number][0] or not alive.isdisjoint(rows[number][1].values()):
                alive.add(number)
    rows = [(final, {s: t for s, t in row.items() if t in alive}) for final, row in rows]
    # Split the states into classes until the members of each behave alike.
    classes, count = [0] * len(rows), 0
    while count != (count := max(classes) + 1):
        kinds: dict[Hashable, int] = {}
        behaviours = [(f, frozenset((s, classes[t]) for s, t in row.items())) for f, row in rows]
        classes = [kinds.setdefault(behaviour, len(kinds)) for behaviour in behaviours]
    first, states = State(label), dict[tuple[str, int], State]()
    agenda = [(first, 0)]
    for state, number in agenda:
        state.final, row = rows[number]
        for symbol, later in row.items():
            if (entry := (symbol if by_entry else "", classes[later])) not in states:
                states[entry] = State(label)
                agenda.append((states[entry], later))
            state.next[symbol] = states[entry]
    return first


class Network:
    """The automata, and the tables that the parser needs.

    Each automaton is deterministic, so one tree is read in one way only. Every state but a start
    can lead to a final one.
    `alias` maps a symbol of the input to the one that stands for it, where the two differ.
    `silent` has the words that the input may lack, each with the leaf to supply.
    """

    def __init__(
        self,
        starts: Mapping[str, State],
        alias: Mapping[str, str] | None = None,
        goal: str = "",
        silent: Mapping[str, Tree] | None = None,
    ) -> None:
        self.goal = goal  # the label of a whole clause, where the network has one
        self.starts = starts
        self.alias = alias or {}
        self.silent = silent or {}
        self._openers: dict[str, frozenset[str]] = {}
        self._begun_by: dict[str, frozenset[str]] = {}
        self._followed_by: dict[str, frozenset[str]] = {}

    @classmethod
    def of_rules(cls, rules: Iterable[Sequence[str]]) -> Network:
        """Rules of one label share their common beginnings. A rule given twice counts once."""
        starts: dict[str, State] = {}
        for label, *daughters in rules:
            state = starts.get(label) or starts.setdefault(label, State(label))
            for symbol in daughters:
                state = state.next.get(symbol) or state.next.setdefault(symbol, State(label))
            state.final = True
        return cls(starts)

    def states(self, label: str) -> Iterator[State]:
        """The states of one automaton, its start first."""
        found = [self.starts[label]]
        seen = set(found)
        for state in found:
            yield state
            for following in state.next.values():
                if following not in seen:
                    seen.add(following)
                    found.append(following)

    def allows(self, label: str, daughters: Iterable[str]) -> bool:
        """Is this one of the rules?"""
        state = self.starts.get(label)
        for symbol in daughters:
            state = state and state.next.get(self.alias.get(symbol, symbol))
        return state is not None and state.final

    @cached_property
    def _nothing(self) -> tuple[dict[str, Node | Tree], dict[State, Node]]:
        """The forests of the labels, and of the beginnings of rules, that span no word."""
        labels: dict[str, Node | Tree] = dict(self.silent)
        prefixes = {state: Node(None, [()]) for state in self.starts.values()}
        waiting: dict[str, list[State]] = {}
        agenda = list(prefixes) if labels or any(state.final for state in prefixes) else []

        def advance(state: State, symbol: str) -> None:
            following = state.next[symbol]
            if following not in prefixes:
                prefixes[following] = Node(None, [])
                agenda.append(following)
            prefixes[following].families.append((prefixes[state], labels[symbol]))

        for state in agenda:
            for symbol in state.next:
                if symbol in labels:
                    advance(state, symbol)
                else:
                    waiting.setdefault(symbol, []).append(state)
            if state.final:
                node = labels.setdefault(state.label, Node(state.label, []))
                assert isinstance(node, Node)
                node.families.append((prefixes[state],))
                for earlier in waiting.pop(state.label, ()):
                    advance(earlier, state.label)
        return labels, prefixes

    @property
    def empty(self) -> Mapping[str, Node | Tree]:
        """For each label that can span no word, the forest of the ways it does."""
        return self._nothing[0]

    @cached_property
    def beginnings(self) -> dict[str, list[tuple[State, Node]]]:
        """For each symbol, the states it can lead to as the first daughter that is not empty.

        Each state comes with the forest of the empty daughters before the symbol.
        """
        table: dict[str, list[tuple[State, Node]]] = {}
        for state, prefix in self._nothing[1].items():
            for symbol, following in state.next.items():
                table.setdefault(symbol, []).append((following, prefix))
        return table

    @cached_property
    def corners(self) -> dict[str, list[str]]:
        """For each label, the labels that can be its first daughter that is not empty."""
        table: dict[str, list[str]] = {label: [] for label in self.starts}
        for label in self.starts:
            for mother in self._mothers.get(label, ()):
                table[mother].append(label)
        return table

    def openers(self, label: str) -> frozenset[str]:
        """The label, and every label that it can begin with."""
        if label not in self._openers:
            self._openers[label] = _closure({label}, self.corners)
        return self._openers[label]

    def begun_by(self, symbol: str) -> frozenset[str]:
        """The symbol, and every label that can begin with it."""
        if symbol not in self._begun_by:
            _remember(self._begun_by, symbol, _closure({symbol}, self._mothers))
        return self._begun_by[symbol]

    def followed_by(self, symbol: str) -> frozenset[str]:
        """The labels that can end just before the symbol."""
        if symbol not in self._followed_by:
            earlier, last = self._neighbours
            sisters = {label for begun in self.begun_by(symbol) for label in earlier.get(begun, ())}
            _remember(self._followed_by, symbol, _closure(sisters, last))
        return self._followed_by[symbol]

    @cached_property
    def _mothers(self) -> dict[str, list[str]]:
        return {s: [state.label for state, _ in begun] for s, begun in self.beginnings.items()}

    @cached_property
    def _neighbours(self) -> tuple[dict[str, set[str]], dict[str, set[str]]]:
        """The labels that can be each symbol's sister on the left, and each label's last daughter.

        Empty daughters are passed over.
        """
        earlier: dict[str, set[str]] = {}
        last: dict[str, set[str]] = {}
        states = (state for label in self.starts for state in self.states(label))
        agenda = [(s, t) for state in states for s, t in state.next.items() if s in self.starts]
        seen = set(agenda)
        for daughter, state in agenda:
            if state.final:
                last.setdefault(state.label, set()).add(daughter)
            for symbol, following in state.next.items():
                earlier.setdefault(symbol, set()).add(daughter)
                if symbol in self.empty and (daughter, following) not in seen:
                    seen.add((daughter, following))
                    agenda.append((daughter, following))
        return earlier, last


def _closure(symbols: set[str], links: Mapping[str, Iterable[str]]) -> frozenset[str]:
    """Add to the symbols all that links lead to."""
    new = symbols
    while new:
        new = set[str]().union(*filter(None, map(links.get, new))) - symbols
        symbols |= new
    return frozenset(symbols)


def _remember(table: dict[str, frozenset[str]], symbol: str, labels: frozenset[str]) -> None:
    """With many words and many labels, the table is begun again before it grows too large."""
    if len(table) * len(labels) > _MOST_REMEMBERED:
        table.clear()
    table[symbol] = labels
