"""Laying a tree out in columns, for text and for SVG."""

import re
from dataclasses import dataclass, field

from petrick.core.tree import Leaf, Tree, bracketed, feature_names

_GAP = 2
_BRANCHES = re.compile("[─-┼]+")  # each takes one column, so wcwidth need not be loaded for them
EMPTY = Leaf("()")  # what stands under a constituent with no daughters


def display_width(text: str) -> int:
    """The columns that text takes on a terminal."""
    if text.isascii() or _BRANCHES.fullmatch(text):
        return len(text)
    from wcwidth import wcswidth

    columns: int = wcswidth(text)
    return columns if columns >= 0 else len(text)


@dataclass
class Box:
    """The columns that a subtree takes."""

    label: str
    daughters: list["Box"] = field(default_factory=list)
    features: list[str] = field(default_factory=list)  # written under a word, one a line
    width: int = 0
    stem: int = 0  # the column, within the box, of the line that comes down to the label
    left: int = 0


def _box(tree: Tree) -> Box:
    if tree.is_leaf:
        return Box(tree.label, features=feature_names(tree.features))
    return Box(labelled(tree))


def labelled(tree: Tree) -> str:
    return tree.label + bracketed(tree.features)


def measure(tree: Tree) -> Box:
    """The boxes of a tree: sized from the bottom up, and then placed from the top down."""
    order = [(tree, _box(tree))]
    for node, box in order:  # breadth first: the list grows as it is read
        children = node.children if node.children or node.is_leaf else (EMPTY,)
        box.daughters = [_box(child) for child in children]
        order += zip(children, box.daughters, strict=True)
    for _, box in reversed(order):
        label = max(1, *map(display_width, [box.label, *box.features]))
        right = 0
        for daughter in box.daughters:
            daughter.left, right = right, right + daughter.width + _GAP
        stems = [daughter.left + daughter.stem for daughter in box.daughters] or [0]
        box.stem = (stems[0] + stems[-1]) // 2
        overhang = max(0, (label - 1) // 2 - box.stem)
        for daughter in box.daughters:
            daughter.left += overhang
        box.stem += overhang
        box.width = max(right - _GAP + overhang, box.stem + label // 2 + 1)
    for _, box in order:
        for daughter in box.daughters:
            daughter.left += box.left
    return order[0][1]
