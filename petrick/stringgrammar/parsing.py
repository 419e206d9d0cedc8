"""The chart parser, with restrictions that prune after every word."""

from collections.abc import Sequence

from petrick.contextfree.notation import symbol_of
from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.parsing.chart import Arc, Chart
from petrick.parsing.forest import Node
from petrick.stringgrammar.elimination.summaries import Summaries
from petrick.stringgrammar.notation.dictionary import Dictionary

_MOST_WAYS = 1_500_000  # up to 350 bytes each
_Family = tuple[Node | Tree, ...]
_Use = tuple[Node, _Family]
_Divided = dict[int, Node | Tree]  # by the number of a summary, or of a row


def arcs_of(words: Sequence[str], dictionary: Dictionary) -> list[list[Arc]]:
    numbered = enumerate(words, 1)
    return [*([Arc(symbol_of(r), r, end) for r in dictionary[w]] for end, w in numbered), []]


def restricted_parses(
    summaries: Summaries, arcs: Sequence[Sequence[Arc]], budget: Budget
) -> dict[tuple[int, ...], list[Node | Tree]]:
    """The parses of all the words, by the restrictions that fail in them.

    A row of daughters that its restrictions reject has no summary, and does not wait for more.
    """
    network, division = summaries.network, _Division(summaries, budget)
    summaries.spend_from(budget)
    chart = Chart(network, network.goal, arcs, budget, is_viable=division.of)
    found: dict[tuple[int, ...], list[Node | Tree]] = {}
    for root in chart.roots(len(arcs) - 1):
        for summary, node in division.of(root, network.goal).items():
            if (failures := summaries.failures(summary)) is not None:
                found.setdefault(failures, []).append(node)
    return found


class _Division:
    """Divides each node of a chart into one node for each summary that it can have.

    A node may be a part of itself, so each new division is passed on to the nodes that use it.
    """

    def __init__(self, summaries: Summaries, budget: Budget) -> None:
        self._summaries, self._budget, self._ways = summaries, budget, 0
        self._passed_on: dict[Node | Tree, _Divided] = {}
        self._made: dict[tuple[Node, int], Node] = {}
        self._agenda: list[tuple[Node, int]] = []

    def of(self, part: Node | Tree, label: str) -> _Divided:
        """`label` is that of the constituent, or of the one that a row begins."""
        if part not in self._passed_on:
            users = self._discover(part, label)
            for node, key in self._agenda:
                new: _Divided = {key: self._made[node, key]}
                self._passed_on[node].update(new)
                for user, family in users.get(node, ()):
                    self._combine(user, [new if p is node else self._passed_on[p] for p in family])
            self._agenda.clear()
        return self._passed_on[part]

    def _discover(self, root: Node | Tree, label: str) -> dict[Node | Tree, list[_Use]]:
        """Begin on the undivided nodes under this one, and find where each is used."""
        users: dict[Node | Tree, list[_Use]] = {}
        agenda = [(root, label)] if self._is_new(root) else []
        for node, label in agenda:
            assert isinstance(node, Node)
            for family in node.families:
                for part in family:
                    if self._is_new(part):
                        agenda.append((part, part.label or label))
                    users.setdefault(part, []).append((node, family))
                if family:
                    self._combine(node, [self._passed_on[part] for part in family])
                else:
                    self._add(node, self._summaries.begin(label), ())
        return users

    def _is_new(self, part: Node | Tree) -> bool:
        """Enter a part, and tell whether it is a node that has yet to be divided."""
        if part in self._passed_on:
            return False
        summary = self._summaries.word(part) if isinstance(part, Tree) else None
        self._passed_on[part] = {} if summary is None else {summary: part}
        return isinstance(part, Node)

    def _combine(self, node: Node, parts: list[_Divided]) -> None:
        """A constituent is made of a row, and a row of a shorter row and a daughter."""
        summaries, ways = self._summaries, len(parts[0]) * len(parts[-1])
        self._ways += ways
        self._budget.spend(1 + 10 * ways)
        self._budget.hold(self._ways, _MOST_WAYS, "ways to join two constituents")
        for row, left in parts[0].items():
            if node.label is not None:
                self._add(node, summaries.close(row), (left,))
                continue
            moves = summaries.rows.things[row].state.next
            for summary, right in parts[1].items():
                view = summaries.view(moves[summaries.summaries.things[summary].symbol], summary)
                self._add(node, summaries.extend(row, view), (left, right))

    def _add(self, node: Node, key: int | None, family: _Family) -> None:
        if key is not None:
            if (node, key) not in self._made:
                self._made[node, key] = Node(node.label, [])
                self._agenda.append((node, key))
            self._made[node, key].families.append(family)
