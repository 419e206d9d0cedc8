"""An all-parses left-corner chart parser, like the paper's SBT (selective bottom-to-top).

Constituents are built upward from the words, under three filters. Top-down: a finished constituent
begins a rule only if the rule's label is a left corner of something that is expected there.
Lookahead: a rule waits only for symbols that the next word can begin. Follow: in a large chart, a
constituent is built only if the next word can follow it, which keeps right recursion linear.
The input is a word graph; a sentence is the graph with one path.
"""

from collections.abc import Callable, Container, Iterable, Sequence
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
    """The parses, as `goal`, of everything that begins at position 0. A goal of None is any label.

    >>> from petrick.core.limits import Limits
    >>> from petrick.core.tree import Leaf
    >>> network = Network.of_rules([("NP", "NP", "NP"), ("NP", "N")])
    >>> row = [("N", Leaf(word)) for word in ("toy", "car", "park")]
    >>> budget = Budget(Limits(), len(row))
    >>> chart = parse_row(network, "NP", row, budget)
    >>> for tree in chart.forest([3]).trees(budget):
    ...     print(tree)
    (NP (NP (NP toy) (NP car)) (NP park))
    (NP (NP toy) (NP (NP car) (NP park)))
    """

    def __init__(
        self,
        network: Network,
        goal: str | None,
        arcs: Sequence[Sequence[Arc]],
        budget: Budget,
        open_ends: Container[int] = (),
        is_viable: Callable[[Node, str], object] | None = None,
    ) -> None:
        """`arcs` lists the arcs that leave each position, the last position included.

        At `open_ends`, any word may come next.

        `is_viable` lets a caller prune. Once all that ends at a position is built, it is given
        each unfinished rule there, as the forest of its daughters so far and its label. If it
        answers with a false value, that rule waits for no more daughters.
        """
        self._network, self._goal, self._budget = network, goal, budget
        self._is_viable = is_viable
        # Each of these lists has one member for each position.
        self._arriving: list[list[_Finished]] = [[] for _ in arcs]  # the leaves that end there
        self._waiting: list[_Waiting] = []
        self._roots: list[list[Node | Tree]] = []
        self._predicted: list[Container[str]] = []  # the labels that may begin there
        self._predicted.append(network.starts if goal is None else network.openers(goal))
        self._abridged: set[int] = set()  # where only what the next word can follow was built
        self._entries = 0
        with collector_paused():
            for position, leaving in enumerate(arcs):
                self._advance(position, leaving, position in open_ends)
        if goal is not None and goal in network.empty:
            self._roots[0].append(network.empty[goal])

    def forest(self, ends: Iterable[int]) -> Forest:
        """The parses that end at one of these positions."""
        return Forest(root for end in ends for root in self.roots(end))

    def roots(self, end: int) -> list[Node | Tree]:
        """The root of each parse that ends at this position."""
        if end in self._abridged:  # what the next word cannot follow may yet be a parse
            finished = list(self._arriving[end])
            self._complete(finished, set(), None)
            self._roots[end] = self._goals(finished)
            self._abridged.remove(end)
        return self._roots[end]

    def expected(self, end: int) -> list[str]:
        """The symbols that some rule waits for at an open end."""
        return list(self._waiting[end])

    def _advance(self, position: int, leaving: Sequence[Arc], is_open: bool) -> None:
        """Build what ends at a position, and predict what may begin there."""
        network, symbols = self._network, set()
        for symbol, leaf, end in leaving:
            symbol = network.alias.get(symbol, symbol)
            self._arriving[end].append((symbol, position, leaf))
            symbols.add(symbol)
        ahead = _union([network.begun_by(symbol) for symbol in symbols])
        followed = None
        if self._entries > _LARGE and position and leaving and not is_open:
            self._abridged.add(position)
            followed = _union([network.followed_by(symbol) for symbol in symbols])
        finished = list(self._arriving[position])
        waiting = self._complete(finished, None if is_open else ahead, followed)
        self._waiting.append(_pruned(waiting, self._is_viable) if self._is_viable else waiting)
        self._roots.append(self._goals(finished))
        if position:
            self._predict(self._waiting[position], ahead)

    def _goals(self, finished: list[_Finished]) -> list[Node | Tree]:
        return [part for name, at, part in finished if at == 0 and self._goal in (name, None)]

    def _complete(
        self, finished: list[_Finished], ahead: set[str] | None, labels: set[str] | None
    ) -> _Waiting:
        """Add to `finished` the constituents that end with it, and return the rules that go on.

        `ahead` has the symbols worth waiting for, and `labels` those worth building; None is all.
        `finished` is the agenda. This is the parser's inner loop, so it is written without calls.
        """
        empty, beginnings = self._network.empty, self._network.beginnings
        rows: dict[tuple[State, int], Node] = {}
        constituents: dict[tuple[str, int], Node] = {}
        waiting: _Waiting = {}
        steps = entries = 0
        for symbol, start, part in finished:
            # The rules that waited for this symbol, and those that it begins.
            items, predicted = list(self._waiting[start].get(symbol, ())), self._predicted[start]
            for state, prefix in beginnings.get(symbol, ()):
                if state.label in predicted:
                    items.append((state, start, prefix))
            # Move them over it, and then over any daughters that can be empty.
            worklist = [(items, part)]
            for items, right in worklist:
                steps += 2 * len(items)
                entries += len(items)
                for state, origin, left in items:
                    place = (state, origin)
                    if row := rows.get(place):
                        row.families.append((left, right))  # packed: it has gone on already
                        continue
                    row = rows[place] = Node(None, [(left, right)])
                    entries += _NODE
                    if state.final and (labels is None or state.label in labels):
                        if whole := constituents.get((state.label, origin)):
                            whole.families.append((row,))
                        else:
                            whole = constituents[state.label, origin] = Node(state.label, [(row,)])
                            finished.append((state.label, origin, whole))
                            entries += _NODE
                    for wanted in state.next:
                        if ahead is None or wanted in ahead:
                            waiting.setdefault(wanted, []).append((state.next[wanted], origin, row))
                            entries += 1
                        if wanted in empty:
                            worklist.append(([(state.next[wanted], origin, row)], empty[wanted]))
            if steps > _STEPS_AT_ONCE:
                self._account(steps, entries)
                steps = entries = 0
        self._account(steps + len(finished), entries)
        return waiting

    def _account(self, steps: int, entries: int) -> None:
        self._entries += entries
        self._budget.spend(steps)
        self._budget.hold(self._entries, MAX_ENTRIES, "entries in the chart")

    def _predict(self, expected: Iterable[str], ahead: set[str]) -> None:
        """Note the labels that can begin an expected symbol here, and begin with the next word."""
        corners = self._network.corners
        agenda = [symbol for symbol in expected if symbol in corners]
        predicted = set(agenda)
        for label in agenda:
            for corner in corners[label]:
                if corner in ahead and corner not in predicted:
                    predicted.add(corner)
                    agenda.append(corner)
        self._predicted.append(predicted)
        self._entries += len(predicted)


def _pruned(waiting: _Waiting, is_viable: Callable[[Node, str], object]) -> _Waiting:
    viable = {
        symbol: [(state, start, row) for state, start, row in items if is_viable(row, state.label)]
        for symbol, items in waiting.items()
    }
    return {symbol: items for symbol, items in viable.items() if items}


def _union(sets: list[frozenset[str]]) -> set[str]:
    """The chart only reads it, so a single set need not be copied."""
    return cast(set[str], sets[0]) if len(sets) == 1 else set[str]().union(*sets)


def parse_row(
    network: Network, goal: str, row: Sequence[tuple[str, Tree]], budget: Budget
) -> Chart:
    """Parse a row of leaves, each given with the symbol that it is read as."""
    arcs = [[Arc(symbol, leaf, end)] for end, (symbol, leaf) in enumerate(row, 1)]
    return Chart(network, goal, [*arcs, []], budget)
