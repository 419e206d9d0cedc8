"""How deeply a tree embeds, and how much of the pushdown that takes."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from petrick.core.tree import Tree, width

Labels = tuple[str, ...]


class Embedding(NamedTuple):
    """Each degree is the length of the longest chain of embeddings of one category in itself.

    A constituent is left-embedded in another if that has words only to its right, right-embedded
    if only to its left, and centre-embedded if on both sides.
    """

    left: int
    right: int
    centre: int


class _Nest(NamedTuple):
    """A constituent, the chains that end with it, and the span of the last centre-embedded one."""

    start: int
    end: int
    degrees: Embedding
    centre: tuple[int, int]

    def holding(self, start: int, end: int) -> "_Nest":
        """The same for the next constituent of this category further down."""
        left, right, centre = self.degrees
        if (start, end) != (self.start, self.end):  # a chain goes on only along a shared edge
            left = left + 1 if start == self.start else 0
            right = right + 1 if end == self.end else 0
        if self.centre[0] < start and end < self.centre[1]:
            return _Nest(start, end, Embedding(left, right, centre + 1), (start, end))
        return _Nest(start, end, Embedding(left, right, centre), self.centre)


def embedding(tree: Tree) -> Embedding:
    degrees = none = Embedding(0, 0, 0)
    nests: dict[str, list[_Nest]] = {}
    position, stack = 0, [(tree, False)]
    while stack:
        node, leaving = stack.pop()
        if node.is_leaf:
            position += 1
        elif leaving:
            nests[node.label].pop()
        else:
            above, span = nests.setdefault(node.label, []), (position, position + width(node))
            above.append(above[-1].holding(*span) if above else _Nest(*span, none, span))
            degrees = Embedding(*map(max, degrees, above[-1].degrees))
            stack += [(node, True), *((child, False) for child in reversed(node.children))]
    return degrees


def descend(path: Labels, label: str) -> tuple[Labels, bool]:
    """The labels in the parser's state inside a daughter, and whether entering it writes."""
    if label in path:
        return path[: path.index(label) + 1], True
    return (*path, label), False


def pushdown_depth(tree: Tree, category: Callable[[str], str]) -> int:
    """The most entries that the pushdown holds for this tree, which no grammar affects."""
    counts = Counter(category(node.label) for node in tree.subtrees() if not node.is_leaf)
    deepest = 0
    stack: list[tuple[Tree, Labels, int]] = [(tree, (), 0)]
    while stack:
        node, path, depth = stack.pop()
        label = category(node.label)
        if counts[label] > 1:
            path, writes = descend(path, label)
            depth += writes
        deepest = max(deepest, depth)
        stack += [(child, path, depth) for child in node.children if not child.is_leaf]
    return deepest
