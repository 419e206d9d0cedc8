"""An all-parses chart parser in the manner of the paper's SBT: selective bottom-to-top.

Constituents are built upward from the words. A finished one begins a rule only if the rule's
label can begin something that is expected there, and a rule waits only for symbols that the next
word can begin. The input is a word graph; a sentence is the graph with one path.
"""

from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from petrick.contextfree.forest import Forest, Node
from petrick.contextfree.network import Network, State
from petrick.core.limits import Budget
from petrick.core.tree import Tree

MAX_ENTRIES = 8_000_000  # about 70 bytes each
_CONSTITUENT = 8  # entries' worth of memory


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
        self._waiting: list[dict[str, list[tuple[State, int, Node]]]] = []
        self._allowed: list[set[str]] = []
        self._roots: list[list[Node | Tree]] = []
        self._entries = 0
        arriving: list[list[tuple[str, int, Node | Tree]]] = [[] for _ in arcs]
        for position, leaving in enumerate(arcs):
            ahead: set[str] = set()
            for symbol, leaf, end in leaving:
                symbol = network.alias.get(symbol, symbol)
                arriving[end].append((symbol, position, leaf))
                ahead |= network.begun_by(symbol)
            self._build(arriving[position], None if position in open_ends else ahead)
            goals = network.starts if goal is None else [goal]
            self._allow(self._waiting[position] if position else goals, ahead)
        if goal is not None and goal in network.empty:
            self._roots[0].append(network.empty[goal])

    def forest(self, ends: Iterable[int]) -> Forest:
        """The parses that end at one of these positions."""
        return Forest(root for end in ends for root in self._roots[end])

    def expected(self, end: int) -> list[str]:
        """The symbols that some rule waits for at an open end."""
        return list(self._waiting[end])

    def _build(self, finished: list[tuple[str, int, Node | Tree]], ahead: set[str] | None) -> None:
        """Build all that ends at the next position, from the leaves that end there."""
        empty, beginnings = self._network.empty, self._network.beginnings
        rows: dict[tuple[State, int], Node] = {}
        constituents: dict[tuple[str, int], Node] = {}
        waiting: dict[str, list[tuple[State, int, Node]]] = {}
        extensions: list[tuple[State, int, Node, Node | Tree]] = []
        for symbol, start, part in finished:
            extensions += [(*item, part) for item in self._waiting[start].get(symbol, ())]
            allowed = self._allowed[start]
            for state, prefix in beginnings.get(symbol, ()):
                if state.label in allowed:
                    extensions.append((state, start, prefix, part))
            for state, origin, left, right in extensions:
                if row := rows.get((state, origin)):
                    row.families.append((left, right))
                    continue
                row = rows[state, origin] = Node(None, [(left, right)])
                if state.final:
                    if whole := constituents.get((state.label, origin)):
                        whole.families.append((row,))
                    else:
                        whole = constituents[state.label, origin] = Node(state.label, [(row,)])
                        finished.append((state.label, origin, whole))
                for wanted, following in state.next.items():
                    if ahead is None or wanted in ahead:
                        waiting.setdefault(wanted, []).append((following, origin, row))
                    if wanted in empty:
                        extensions.append((following, origin, row, empty[wanted]))
            self._budget.spend(1 + 2 * len(extensions))
            self._entries += _CONSTITUENT + len(extensions)
            extensions.clear()
        self._budget.hold(self._entries, MAX_ENTRIES, "entries in the chart")
        self._waiting.append(waiting)
        self._roots.append(
            [part for name, at, part in finished if not at and self._goal in (name, None)]
        )

    def _allow(self, expected: Iterable[str], ahead: set[str]) -> None:
        """Note the labels that can begin an expected symbol here, and begin with the next word."""
        corners = self._network.corners
        agenda = [symbol for symbol in expected if symbol in corners]
        allowed = set(agenda)
        for label in agenda:
            new = (corners[label] & ahead) - allowed
            allowed |= new
            agenda += new
        self._allowed.append(allowed)


def parse_row(
    network: Network, goal: str, row: Sequence[tuple[str, Tree]], budget: Budget
) -> Chart:
    """Parse a row of leaves, each given with the symbol that it is read as."""
    arcs = [[Arc(symbol, leaf, end)] for end, (symbol, leaf) in enumerate(row, 1)]
    return Chart(network, goal, [*arcs, []], budget)
