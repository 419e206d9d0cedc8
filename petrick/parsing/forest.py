"""The packed forest: every parse at once, counted without listing and listed lazily."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import TypeAlias

from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.parsing.worklist import postorder

_MOST_BITS = 1_000_000  # of a count; each empty rule such as A -> B B | can square it


class Node:
    """A constituent, or without a label a row of daughters. Each family is one way to make it.

    In a chart, a constituent's family is a row, and a row's is a shorter row and one daughter.
    """

    __slots__ = ("families", "label")

    def __init__(self, label: str | None, families: list[tuple[Node | Tree, ...]]) -> None:
        self.label = label
        self.families = families


# Linked lists, so that the trees under construction share what they have in common.
# Agenda: (task, ancestors, rest). A task is a node to expand, a leaf to add or a label to close.
# The ancestors are the constituents above it, as a bit set; they matter only in an infinite forest.
_Agenda: TypeAlias = "tuple[Node | Tree | str, int, _Agenda] | None"
# Built: (a finished daughter, those before it). None stands for an opening bracket.
_Built: TypeAlias = "tuple[Tree | None, _Built] | None"
_Choice = tuple[_Agenda, _Built]
_Build = Callable[[str, list[Tree]], Tree]  # makes a node from its label and daughters


class Forest:
    """A shared packed parse forest: the trees under some roots, with their common parts held once.

    >>> from petrick.core.limits import Limits
    >>> from petrick.core.tree import Leaf
    >>> noun, verb = Node("N", [(Leaf("fish"),)]), Node("V", [(Leaf("fish"),)])
    >>> word = Node("W", [(noun,), (verb,)])
    >>> forest = Forest([Node("S", [(word, word)])])
    >>> forest.count()
    4
    >>> print(next(forest.trees(Budget(Limits(), 2))))
    (S (W (N fish)) (W (N fish)))
    """

    def __init__(self, roots: Iterable[Node | Tree]) -> None:
        self._top = Node(None, [(root,) for root in roots])

    def __bool__(self) -> bool:
        return bool(self._top.families)

    def roots(self) -> list[str | None]:
        """The labels of the roots."""
        return [root.label for (root,) in self._top.families]

    @property
    def infinite(self) -> bool:
        """True if a constituent can contain itself, through unit or empty rules."""
        return self._count == math.inf

    def count(self) -> int | float:
        """The number of trees."""
        return self._count

    @cached_property
    def _count(self) -> int | float:
        counts: dict[Node | Tree, int] = {}
        begun: set[Node] = set()
        stack = [_counting(self._top, counts)]
        while stack:
            part = next(stack[-1], None)
            if part is None:
                stack.pop()
            elif not isinstance(part, Node):
                counts[part] = 1
            elif part in begun:
                return math.inf
            else:
                begun.add(part)
                stack.append(_counting(part, counts))
        return counts[self._top]

    def leaves(self) -> list[Tree]:
        """The leaves that occur in some tree. One may be listed several times."""
        families = (family for node in postorder([self._top], _parts) for family in node.families)
        return [part for family in families for part in family if isinstance(part, Tree)]

    def trees(self, budget: Budget, build: _Build = Tree) -> Iterator[Tree]:
        """The trees in which no constituent contains itself, in a fixed order.

        It backtracks: `choices` is a stack of half-built trees, one for each family not yet tried.
        """
        infinite = self.infinite
        bits: dict[Node, int] = {}
        choices: list[_Choice] = []
        _choose(self._top, 0, None, None, choices)
        while choices:
            agenda, built = choices.pop()
            steps = 1
            while agenda is not None and not isinstance(agenda[0], Node):
                done, _, agenda = agenda
                built = (done, built) if isinstance(done, Tree) else _close(str(done), built, build)
                steps += 1
            budget.spend(steps)
            if agenda is None:
                assert built is not None and built[0] is not None
                yield built[0]
                continue
            node, ancestors, agenda = agenda
            assert isinstance(node, Node)
            if node.label is not None:
                if infinite:
                    bit = 1 << bits.setdefault(node, len(bits))
                    if ancestors & bit:  # it would contain itself
                        continue
                    ancestors |= bit
                agenda, built = (node.label, ancestors, agenda), (None, built)
            _choose(node, ancestors, agenda, built, choices)


def _parts(node: Node) -> list[Node]:
    return [part for family in node.families for part in family if type(part) is Node]


def _counting(node: Node, counts: dict[Node | Tree, int]) -> Iterator[Node | Tree]:
    """Enter the node's count. On the way, yield each part that must be entered first."""
    total = 0
    for family in node.families:
        if len(family) == 2:  # nearly all of a large forest
            left, right = family
            if left not in counts:
                yield left
            if right not in counts:
                yield right
            total += counts[left] * counts[right]
        else:
            product = 1
            for part in family:
                if part not in counts:
                    yield part
                product *= counts[part]
            total += product
    if total.bit_length() > _MOST_BITS:
        raise MemoryError
    counts[node] = total


def _choose(
    node: Node, ancestors: int, agenda: _Agenda, built: _Built, choices: list[_Choice]
) -> None:
    """Push a choice for each family of the node, so that the first is on top."""
    for family in reversed(node.families):
        chosen = agenda
        for part in reversed(family):
            chosen = (part, ancestors, chosen)
        choices.append((chosen, built))


def _close(label: str, built: _Built, build: _Build) -> _Built:
    """Make one constituent of the daughters since the last opening bracket."""
    daughters = []
    while built is not None:
        daughter, built = built
        if daughter is None:
            break
        daughters.append(daughter)
    return build(label, daughters[::-1]), built
