"""What a result offers to be drawn from."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from petrick.core.tree import Tree, width


class Mark(NamedTuple):
    """The node with this label over these leaves, and what a step does to it."""

    label: str
    start: int
    end: int
    fate: str  # kept, moved, deleted, inserted or changed
    number: int | None = None  # its factor's


class Panel(NamedTuple):
    tree: Tree | None  # with none, the caption is a heading
    caption: str = ""
    marks: Sequence[Mark] = ()
    drawing: tuple[list[str], int, int] | None = None  # for SVG: elements, width and height
    is_outcome: bool = False  # of a step, which began with the panel to its left
    has_roofs: bool = False  # a leaf of several words stands for a phrase that is not drawn

    def nodes(self) -> list[Tree]:
        return list(self.tree.subtrees()) if self.tree else []

    def marked_nodes(self) -> dict[int, Mark]:
        """The marks by the number of their node, counting as `Tree.subtrees` does."""
        wanted = {mark[:3]: mark for mark in self.marks}
        found, at = {}, 0
        for number, node in enumerate(self.nodes()):
            place = (node.label, at, at + width(node))
            if number and place in wanted:
                found[number] = wanted.pop(place)
            at += node.is_leaf
        return found


class Detail(NamedTuple):
    """What only one kind of grammar shows of an analysis, such as a slant grammar's vaults."""

    name: str
    text: Callable[[int, bool], str]  # for so many columns, and in ASCII or not
    json: Callable[[], dict[str, object]]
    panels: Callable[[], list[Panel]]
