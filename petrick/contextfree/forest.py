"""The packed forest: every parse at once, counted without listing and listed lazily."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TypeAlias

from petrick.core.limits import Budget
from petrick.core.tree import Tree


class Node:
    """A constituent, or without a label a row of daughters. Each family is one way to make it."""

    __slots__ = ("families", "label")

    def __init__(self, label: str | None, families: list[tuple[Node | Tree, ...]]) -> None:
        self.label = label
        self.families = families


# Linked lists, so that the trees under construction share what they have in common.
# To do: a node to expand, a leaf to add or a label to close; the constituents above it; the rest.
_ToDo: TypeAlias = "tuple[Node | Tree | str, frozenset[Node], _ToDo] | None"
# Built: a finished daughter, or None where a constituent was opened; those before it.
_Built: TypeAlias = "tuple[Tree | None, _Built] | None"


class Forest:
    """The parses under some roots."""

    def __init__(self, roots: Iterable[Node | Tree]) -> None:
        self._top = Node(None, [(root,) for root in roots])

    def __bool__(self) -> bool:
        return bool(self._top.families)

    def roots(self) -> list[str | None]:
        """The labels of the roots."""
        return [root.label for (root,) in self._top.families]

    @cached_property
    def _survey(self) -> tuple[list[Node], bool]:
        """The nodes, each after its parts, and whether one is a part of itself."""
        order: list[Node] = []
        finished: dict[Node, bool] = {}
        cyclic = False
        stack = [(self._top, False)]
        while stack:
            node, leaving = stack.pop()
            if leaving:
                finished[node] = True
                order.append(node)
            elif node not in finished:
                finished[node] = False
                stack.append((node, True))
                for family in node.families:
                    for part in family:
                        if isinstance(part, Node) and not finished.get(part):
                            cyclic = cyclic or part in finished
                            stack.append((part, False))
        return order, cyclic

    @property
    def infinite(self) -> bool:
        """True if a constituent can contain itself, through unit or empty rules."""
        return self._survey[1]

    def count(self) -> int | float:
        """The number of trees."""
        if self.infinite:
            return math.inf
        counts: dict[Node, int] = {}
        for node in self._survey[0]:
            total = 0
            for family in node.families:
                product = 1
                for part in family:
                    if isinstance(part, Node):
                        product *= counts[part]
                total += product
            counts[node] = total
        return counts[self._top]

    def leaves(self) -> list[Tree]:
        """The leaves that occur in some tree. One may be listed several times."""
        families = (family for node in self._survey[0] for family in node.families)
        return [part for family in families for part in family if isinstance(part, Tree)]

    def trees(self, budget: Budget) -> Iterator[Tree]:
        """The trees in which no constituent contains itself, in a fixed order."""
        infinite = self.infinite
        choices: list[tuple[_ToDo, _Built]] = []
        _choose(self._top, frozenset(), None, None, choices)
        while choices:
            todo, built = choices.pop()
            steps = 1
            while todo is not None and not isinstance(todo[0], Node):
                done, _, todo = todo
                built = (done, built) if isinstance(done, Tree) else _close(str(done), built)
                steps += 1
            budget.spend(steps)
            if todo is None:
                assert built is not None and built[0] is not None
                yield built[0]
                continue
            node, above, todo = todo
            assert isinstance(node, Node)
            if node.label is not None:
                if node in above:
                    continue
                above = above | {node} if infinite else above
                todo, built = (node.label, above, todo), (None, built)
            _choose(node, above, todo, built, choices)


def _choose(
    node: Node,
    above: frozenset[Node],
    todo: _ToDo,
    built: _Built,
    choices: list[tuple[_ToDo, _Built]],
) -> None:
    for family in reversed(node.families):
        chosen = todo
        for part in reversed(family):
            chosen = (part, above, chosen)
        choices.append((chosen, built))


def _close(label: str, built: _Built) -> _Built:
    daughters = []
    while built is not None:
        daughter, built = built
        if daughter is None:
            break
        daughters.append(daughter)
    return Tree(label, reversed(daughters)), built
