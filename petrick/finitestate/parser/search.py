"""Running the finite parser over a sentence, where it has to supply the brackets itself.

All its choices are followed at once. What it can read between (... B)L and the matching (... B)R
depends on B alone, so the runs that enter B at one word share their work, as in a
graph-structured stack. The search therefore takes polynomial time, ends on left recursion, and
makes only the states that it visits.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from petrick.contextfree.grammar import TERMINAL
from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree
from petrick.finitestate.embedding import Labels, descend
from petrick.finitestate.parser.machine import Machine, Move, Path
from petrick.finitestate.parser.normal import Occurrence
from petrick.parsing.forest import Node

_MAX_NODES = 1_000_000
_MAX_ENTRIES = 6_000_000  # about 70 bytes each
_ROW = 8  # entries' worth of memory in a row of daughters, or in a visit
_NO_DAUGHTERS = Node(None, [()])


@dataclass(eq=False)
class _Visit:
    """A category entered at one word. `path` is that of the first run to arrive.

    Each of `waiting` has the mother, which daughter this is, and the daughters before it.
    """

    path: Path
    waiting: list[tuple["_Visit", Occurrence, Node]] = field(default_factory=list)


class _Position:
    """All that happens between two words. `ahead` has the categories that the next can begin."""

    def __init__(self, machine: Machine, ahead: frozenset[str], budget: Budget) -> None:
        self._machine, self._ahead, self._budget = machine, ahead, budget
        self.entered: list[_Visit] = []
        self.finished: dict[_Visit, Node | Tree] = {}
        self._visits: dict[str, _Visit] = {}
        self._rows: dict[tuple[_Visit, Occurrence], Node] = {}
        self._agenda: list[_Visit] = []

    def read(self, visits: Iterable[_Visit], word: str) -> None:
        """Carry out step I for the word before, and then leave every category that can end."""
        for visit in visits:
            if visit.path[-1].word is not None:
                self.finished[visit] = Leaf(word)
                self._agenda.append(visit)
            elif word in self._machine.words(visit.path[-1]):
                self._finish(visit, Leaf(word))
        for visit in self._agenda:
            self._budget.spend(1 + 2 * len(visit.waiting))
            for mother, daughter, before in visit.waiting:
                self._row(mother, daughter).families.append((before, self.finished[visit]))

    def entries(self) -> int:
        """A measure of the memory that this position has taken."""
        ways = sum(len(row.families) for row in self._rows.values())
        waiting = sum(len(visit.waiting) + len(visit.path) // _ROW for visit in self.entered)
        return ways + waiting + _ROW * (len(self._rows) + len(self.entered))

    def descend(self) -> None:
        """Enter every first daughter that can begin with the next word."""
        for visit in self.entered:
            self._follow(visit, self._machine.opening(visit.path, self._ahead), _NO_DAUGHTERS)

    def _row(self, mother: _Visit, done: Occurrence) -> Node:
        if (mother, done) not in self._rows:
            row = self._rows[mother, done] = Node(None, [])
            self._follow(mother, self._machine.passing(mother.path, done, self._ahead), row)
            if self._machine.closing(mother.path, done):
                self._finish(mother, row)
        return self._rows[mother, done]

    def _finish(self, visit: _Visit, daughters: Node | Tree) -> None:
        if visit not in self.finished:
            self.finished[visit] = Node(visit.path[-1].label, [])
            self._agenda.append(visit)
        whole = self.finished[visit]
        assert isinstance(whole, Node)
        whole.families.append((daughters,))

    def _follow(self, mother: _Visit, moves: Iterable[Move], before: Node) -> None:
        self._budget.spend(10 + len(mother.path))
        for move in moves:
            self._budget.spend(10 + len(mother.path))
            assert move.daughter is not None
            self.enter(move.target.path).waiting.append((mother, move.daughter, before))

    def enter(self, path: Path) -> _Visit:
        if path[-1].label not in self._visits:
            self._visits[path[-1].label] = _Visit(path)
            self.entered.append(self._visits[path[-1].label])
        return self._visits[path[-1].label]


def parses(machine: Machine, words: Sequence[str], budget: Budget) -> list[Node | Tree]:
    """The root of the packed forest of the bracketings that the machine accepts, if it has any."""
    aheads = [*(machine.rules.begun_by(TERMINAL + word) for word in words), frozenset[str]()]
    here = _Position(machine, aheads[0], budget)
    sentence, entries = here.enter(machine.first.target.path), 0
    for word, ahead in zip(words, aheads[1:], strict=True):
        here.descend()
        entries += here.entries()
        budget.hold(entries, _MAX_ENTRIES, "entries in the chart")
        entered, here = here.entered, _Position(machine, ahead, budget)
        here.read(entered, word)
    return [here.finished[sentence]] if sentence in here.finished else []


# A node of a forest, the labels of the state inside it, and the room left on the pushdown.
_Setting = tuple[Node | Tree, Labels, int]


def within_bound(roots: Iterable[Node | Tree], bound: int, budget: Budget) -> list[Node | Tree]:
    """The forest of just those parses that need at most so many entries on the pushdown.

    It has no cycle, because each time round one takes an entry.
    """
    tops = [_inside(root, (), bound) for root in roots]
    kept: dict[_Setting, Node | Tree | None] = {}
    stack: list[tuple[_Setting, list[list[_Setting]] | None]] = [(top, None) for top in tops]
    while stack:
        setting, families = stack.pop()
        node, path, room = setting
        if setting in kept:
            continue
        if room < 0 or isinstance(node, Tree):
            kept[setting] = None if room < 0 else node
        elif families is None:
            budget.spend((10 + len(path)) * len(node.families))
            budget.hold(len(kept) + len(stack), _MAX_NODES, "constituents")
            families = [[_inside(part, path, room) for part in parts] for parts in node.families]
            stack.append((setting, families))
            stack += [(part, None) for parts in families for part in parts if part not in kept]
        else:
            kept[setting] = _rebuilt(node, ([kept[part] for part in parts] for parts in families))
    return [root for top in tops if (root := kept[top]) is not None]


def _inside(part: Node | Tree, path: Labels, room: int) -> _Setting:
    if isinstance(part, Tree) or part.label is None:
        return part, path, room
    path, writes = descend(path, part.label)
    return part, path, room - writes


def _rebuilt(node: Node, families: Iterable[list[Node | Tree | None]]) -> Node | None:
    """The node with the families of which every part is left, if it has any."""
    whole = [tuple(filter(None, parts)) for parts in families if all(parts)]
    return Node(node.label, whole) if whole else None
