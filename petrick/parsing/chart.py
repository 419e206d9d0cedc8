"""An all-parses chart parser in the manner of the paper's SBT: selective bottom-to-top.

Constituents are built upward from the words. A finished one begins a rule only if the rule's
label can begin something that is expected there, and a rule waits only for symbols that the next
word can begin. In a large chart, a constituent is built only if the next word can follow it, which
keeps right recursion linear. The input is a word graph; a sentence is the graph with one path.
"""

from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple, cast

from petrick.core.collector import collector_paused
from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.parsing.forest import Forest, Node
from petrick.parsing.network import Network, State

MAX_ENTRIES = 5_000_000  # about 70 bytes each
_NODE = 3  # entries' worth of memory
_LARGE = 50_000  # entries, from which it pays to learn what a word can follow
_STEPS_AT_ONCE = 2_000

_Finished = tuple[str, int, Node | Tree]  # a symbol, where it starts, and its leaf or constituent
_Item = tuple[State, int, Node]  # where a daughter would lead; the start and daughters so far
_Waiting = dict[str, list[_Item]]  # by the symbol of that daughter


class Arc(NamedTuple):
    """A leaf that is read as `symbol` and leads to a later position."""

    symbol: str
    leaf: Tree
    end: int


class Chart:
    """The parses, as `goal`, of everything that begins at position 0. None is any label."""

    def __init__(
        self,
        network: Network,
        goal: str | None,
        arcs: Sequence[Sequence[Arc]],
        budget: Budget,
        open_ends: Container[int] = (),
    ) -> None:
        """`arcs` lists the arcs that leave each position, the last position included.

        At `open_ends`, any word may come next.
        """
        self._network, self._goal, self._budget = network, goal, budget
        self._waiting: list[_Waiting] = []
        self._allowed: list[Container[str]] = []  # the labels that may begin at each position
        self._allowed.append(network.starts if goal is None else network.openers(goal))
        self._roots: list[list[Node | Tree]] = []
        self._entries = 0
        self._arriving: list[list[_Finished]] = [[] for _ in arcs]
        self._abridged: set[int] = set()  # where only what the next word can follow was built
        self._followed: set[str] | None = None  # those labels, for the position being built
        with collector_paused():
            for position, leaving in enumerate(arcs):
                self._advance(position, leaving, position in open_ends)
        if goal is not None and goal in network.empty:
            self._roots[0].append(network.empty[goal])

    def forest(self, ends: Iterable[int]) -> Forest:
        """The parses that end at one of these positions."""
        return Forest(root for end in ends for root in self._roots_at(end))

    def expected(self, end: int) -> list[str]:
        """The symbols that some rule waits for at an open end."""
        return list(self._waiting[end])

    def _advance(self, position: int, leaving: Sequence[Arc], is_open: bool) -> None:
        network, symbols = self._network, set()
        for symbol, leaf, end in leaving:
            symbol = network.alias.get(symbol, symbol)
            self._arriving[end].append((symbol, position, leaf))
            symbols.add(symbol)
        ahead = _union([network.begun_by(symbol) for symbol in symbols])
        self._followed = None
        if self._entries > _LARGE and position and leaving and not is_open:
            self._abridged.add(position)
            self._followed = _union([network.followed_by(symbol) for symbol in symbols])
        self._build(list(self._arriving[position]), None if is_open else ahead)
        if position:
            self._allow(self._waiting[position], ahead)

    def _build(self, finished: list[_Finished], ahead: set[str] | None) -> None:
        """Build what ends at the next position, from the leaves that end there."""
        self._waiting.append(self._complete(finished, ahead, self._followed))
        self._roots.append(self._goals(finished))

    def _roots_at(self, end: int) -> list[Node | Tree]:
        """What the next word cannot follow may yet be a parse of the words before it."""
        if end in self._abridged:
            finished = list(self._arriving[end])
            self._complete(finished, set(), None)
            self._roots[end] = self._goals(finished)
            self._abridged.remove(end)
        return self._roots[end]

    def _goals(self, finished: list[_Finished]) -> list[Node | Tree]:
        return [part for name, at, part in finished if not at and self._goal in (name, None)]

    def _complete(
        self, finished: list[_Finished], ahead: set[str] | None, labels: set[str] | None
    ) -> _Waiting:
        """Add to `finished` the constituents that end with it, and return the rules that go on.

        `ahead` has the symbols worth waiting for, and `labels` those worth building; None is all.
        """
        empty, beginnings = self._network.empty, self._network.beginnings
        rows: dict[tuple[State, int], Node] = {}
        constituents: dict[tuple[str, int], Node] = {}
        waiting: _Waiting = {}
        steps = entries = 0
        for symbol, start, part in finished:
            items, allowed = [*self._waiting[start].get(symbol, ())], self._allowed[start]
            for state, prefix in beginnings.get(symbol, ()):
                if state.label in allowed:
                    items.append((state, start, prefix))
            extensions = [(items, part)]
            for items, right in extensions:
                steps += 2 * len(items)
                entries += len(items)
                for state, origin, left in items:
                    if row := rows.get(place := (state, origin)):
                        row.families.append((left, right))
                        continue
                    row = rows[place] = Node(None, [(left, right)])
                    entries += _NODE
                    if state.final and (labels is None or state.label in labels):
                        if whole := constituents.get(span := (state.label, origin)):
                            whole.families.append((row,))
                        else:
                            whole = constituents[span] = Node(state.label, [(row,)])
                            finished.append((state.label, origin, whole))
                            entries += _NODE
                    for wanted in state.next:
                        if ahead is None or wanted in ahead:
                            waiting.setdefault(wanted, []).append((state.next[wanted], origin, row))
                            entries += 1
                        if wanted in empty:
                            extensions.append(([(state.next[wanted], origin, row)], empty[wanted]))
            if steps > _STEPS_AT_ONCE:
                self._account(steps, entries)
                steps = entries = 0
        self._account(steps + len(finished), entries)
        return waiting

    def _account(self, steps: int, entries: int) -> None:
        self._entries += entries
        self._budget.spend(steps)
        self._budget.hold(self._entries, MAX_ENTRIES, "entries in the chart")

    def _allow(self, expected: Iterable[str], ahead: set[str]) -> None:
        """Note the labels that can begin an expected symbol here, and begin with the next word."""
        corners = self._network.corners
        agenda = [symbol for symbol in expected if symbol in corners]
        allowed = set(agenda)
        for label in agenda:
            for corner in corners[label]:
                if corner in ahead and corner not in allowed:
                    allowed.add(corner)
                    agenda.append(corner)
        self._allowed.append(allowed)
        self._entries += len(allowed)


def _union(sets: list[frozenset[str]]) -> set[str]:
    """The chart only reads it, so a single set need not be copied."""
    return cast(set[str], sets[0]) if len(sets) == 1 else set[str]().union(*sets)


def parse_row(
    network: Network, goal: str, row: Sequence[tuple[str, Tree]], budget: Budget
) -> Chart:
    """Parse a row of leaves, each given with the symbol that it is read as."""
    arcs = [[Arc(symbol, leaf, end)] for end, (symbol, leaf) in enumerate(row, 1)]
    return Chart(network, goal, [*arcs, []], budget)
