"""The packed forest: every parse at once, counted without listing and listed lazily."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import TypeAlias

from petrick.core.limits import Budget
from petrick.core.tree import Tree

_MOST_BITS = 1_000_000  # of a count; each empty rule such as A -> B B | can square it


class Node:
    """A constituent, or without a label a row of daughters. Each family is one way to make it."""

    __slots__ = ("families", "label")

    def __init__(self, label: str | None, families: list[tuple[Node | Tree, ...]]) -> None:
        self.label = label
        self.families = families


# Linked lists, so that the trees under construction share what they have in common.
# To do: a node to expand, a leaf to add or a label to close; the constituents above it, each a
# bit; the rest.
_ToDo: TypeAlias = "tuple[Node | Tree | str, int, _ToDo] | None"
# Built: a finished daughter, or None where a constituent was opened; those before it.
_Built: TypeAlias = "tuple[Tree | None, _Built] | None"
_Build = Callable[[str, list[Tree]], Tree]  # makes a node from its label and daughters


class Forest:
    """The parses under some roots."""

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
        families = (family for node in self._nodes() for family in node.families)
        return [part for family in families for part in family if isinstance(part, Tree)]

    def _nodes(self) -> Iterator[Node]:
        """Each after its parts, unless it is a part of itself."""
        seen: set[Node] = set()
        stack = [(self._top, False)]
        while stack:
            node, leaving = stack.pop()
            if leaving:
                yield node
            elif node not in seen:
                seen.add(node)
                stack.append((node, True))
                for family in node.families:
                    for part in family:
                        if type(part) is Node and part not in seen:
                            stack.append((part, False))

    def trees(self, budget: Budget, build: _Build = Tree) -> Iterator[Tree]:
        """The trees in which no constituent contains itself, in a fixed order."""
        infinite = self.infinite
        numbers: dict[Node, int] = {}
        choices: list[tuple[_ToDo, _Built]] = []
        _choose(self._top, 0, None, None, choices)
        while choices:
            todo, built = choices.pop()
            steps = 1
            while todo is not None and not isinstance(todo[0], Node):
                done, _, todo = todo
                built = (done, built) if isinstance(done, Tree) else _close(str(done), built, build)
                steps += 1
            budget.spend(steps)
            if todo is None:
                assert built is not None and built[0] is not None
                yield built[0]
                continue
            node, above, todo = todo
            assert isinstance(node, Node)
            if node.label is not None:
                if infinite:
                    bit = 1 << numbers.setdefault(node, len(numbers))
                    if above & bit:
                        continue
                    above |= bit
                todo, built = (node.label, above, todo), (None, built)
            _choose(node, above, todo, built, choices)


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
    node: Node,
    above: int,
    todo: _ToDo,
    built: _Built,
    choices: list[tuple[_ToDo, _Built]],
) -> None:
    for family in reversed(node.families):
        chosen = todo
        for part in reversed(family):
            chosen = (part, above, chosen)
        choices.append((chosen, built))


def _close(label: str, built: _Built, build: _Build) -> _Built:
    daughters = []
    while built is not None:
        daughter, built = built
        if daughter is None:
            break
        daughters.append(daughter)
    return build(label, daughters[::-1]), built
