"""A context-free grammar as a recursive transition network: an automaton for each label."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TypeVar

from petrick.core.tree import Tree
from petrick.parsing.forest import Node
from petrick.parsing.worklist import Numbering, closure

Key = TypeVar("Key", bound=Hashable)
Rule = tuple[str, ...]  # the left side, then the right side
_Table = list[tuple[bool, dict[str, int]]]  # for each state: is it final, and its moves
_MOST_REMEMBERED = 2_000_000  # labels, at about 50 bytes each


class State:
    """A state of one label's automaton. `next` has the state after each possible daughter."""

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

    `step` tells whether a state is final, and where each symbol leads from it. If its states are
    sets, this is the subset construction, followed by minimization. With `by_entry`,
    states that are entered by different symbols stay apart, as some users of a base expect.
    """
    keys = Numbering(start)
    table: _Table = []
    for key in keys.things:
        if len(keys.things) > most_states:
            return None
        final, moves = step(key)
        table.append((final, {symbol: keys.number(target) for symbol, target in moves.items()}))
    return _minimized(label, _trimmed(table), by_entry)


def _trimmed(table: _Table) -> _Table:
    """Without the moves after which no final state can be reached."""
    sources: list[list[int]] = [[] for _ in table]
    for number, (_, moves) in enumerate(table):
        for target in moves.values():
            sources[target].append(number)
    finals = [number for number, (final, _) in enumerate(table) if final]
    alive = set(closure(finals, sources.__getitem__))
    return [(final, {s: t for s, t in moves.items() if t in alive}) for final, moves in table]


def _equivalence_classes(table: _Table) -> list[int]:
    """Moore's partition refinement: split the classes until the states of each behave alike."""
    classes = [0] * len(table)
    while True:
        kinds: dict[Hashable, int] = {}
        behaviours = [(f, frozenset((s, classes[t]) for s, t in row.items())) for f, row in table]
        refined = [kinds.setdefault(behaviour, len(kinds)) for behaviour in behaviours]
        if refined == classes:
            return classes
        classes = refined


def _minimized(label: str, table: _Table, by_entry: bool) -> State:
    """A start, and a state for each class, or with `by_entry` for each symbol that enters it."""
    classes = _equivalence_classes(table)
    first, states = State(label), dict[tuple[str, int], State]()
    worklist = [(first, 0)]
    for state, number in worklist:
        state.final, moves = table[number]
        for symbol, target in moves.items():
            key = (symbol if by_entry else "", classes[target])
            if key not in states:
                states[key] = State(label)
                worklist.append((states[key], target))
            state.next[symbol] = states[key]
    return first


class Network:
    """For each label an automaton that reads its daughters, and the parser's left-corner tables.

    Each automaton is deterministic, so one tree is read in one way only. Every state but a start
    can lead to a final one.
    `alias` maps a symbol of the input to the one that stands for it, where the two differ.
    `silent` has the words that the input may lack, each with the leaf to supply.

    >>> network = Network.of_rules([("S", "NP", "V"), ("NP", "D", "N"), ("NP", "D", "A", "N")])
    >>> list(network.starts["NP"].next["D"].next)
    ['N', 'A']
    >>> sorted(network.begun_by("D")), sorted(network.followed_by("V"))
    (['D', 'NP', 'S'], ['NP'])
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

    def states(self, label: str) -> list[State]:
        """The states of one automaton, its start first."""
        return closure([self.starts[label]], lambda state: state.next.values())

    def all_states(self) -> list[State]:
        return [state for label in self.starts for state in self.states(label)]

    def allows(self, label: str, daughters: Iterable[str]) -> bool:
        """Is this one of the rules?"""
        state = self.starts.get(label)
        for symbol in daughters:
            state = state and state.next.get(self.alias.get(symbol, symbol))
        return state is not None and state.final

    @cached_property
    def _nullable(self) -> tuple[dict[str, Node | Tree], dict[State, Node]]:
        """The forests of the labels, and of the beginnings of rules, that span no word."""
        labels: dict[str, Node | Tree] = dict(self.silent)
        prefixes = {state: Node(None, [()]) for state in self.starts.values()}
        waiting: dict[str, list[State]] = {}
        any_empty = labels or any(state.final for state in prefixes)
        agenda = list(prefixes) if any_empty else []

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
        return self._nullable[0]

    @cached_property
    def beginnings(self) -> dict[str, list[tuple[State, Node]]]:
        """For each symbol, the states it can lead to as the first daughter that is not empty.

        Each state comes with the forest of the empty daughters before the symbol.
        """
        table: dict[str, list[tuple[State, Node]]] = {}
        for state, prefix in self._nullable[1].items():
            for symbol, following in state.next.items():
                table.setdefault(symbol, []).append((following, prefix))
        return table

    @cached_property
    def corners(self) -> dict[str, list[str]]:
        """For each label its left corners: the labels that can be its first nonempty daughter."""
        table: dict[str, list[str]] = {label: [] for label in self.starts}
        for label in self.starts:
            for mother in self._mothers.get(label, ()):
                table[mother].append(label)
        return table

    def openers(self, label: str) -> frozenset[str]:
        """The label, and every label that it can begin with."""
        if label not in self._openers:
            self._openers[label] = _linked({label}, self.corners)
        return self._openers[label]

    def begun_by(self, symbol: str) -> frozenset[str]:
        """The symbol, and every label that can begin with it."""
        if symbol not in self._begun_by:
            _remember(self._begun_by, symbol, _linked({symbol}, self._mothers))
        return self._begun_by[symbol]

    def followed_by(self, symbol: str) -> frozenset[str]:
        """The labels that can end just before the symbol."""
        if symbol not in self._followed_by:
            earlier, last = self._neighbours
            sisters = {label for begun in self.begun_by(symbol) for label in earlier.get(begun, ())}
            _remember(self._followed_by, symbol, _linked(sisters, last))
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
        states = self.all_states()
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


def _linked(symbols: set[str], links: Mapping[str, Iterable[str]]) -> frozenset[str]:
    """The symbols and all that links lead to. It is `closure`, a whole set at a time for speed."""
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
