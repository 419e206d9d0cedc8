"""Working on many trees that share their phrases, so that each phrase is dealt with once."""

from collections.abc import Callable
from itertools import chain
from typing import Generic, TypeVar

from petrick.core.tree import Tree

Value = TypeVar("Value")
_REMEMBERED = 50_000  # nodes


class Fold(Generic[Value]):
    """Gives each node a value, from those of its daughters."""

    def __init__(self, combine: Callable[[Tree, list[Value]], Value]) -> None:
        self._combine = combine
        self._known: dict[int, tuple[Tree, Value]] = {}  # the tree is kept so that its id is

    def __call__(self, tree: Tree) -> Value:
        if (known := self._known.get(id(tree))) is None:
            if len(self._known) > _REMEMBERED:
                self._known.clear()
            value = self._combine(tree, [self(daughter) for daughter in tree.children])
            known = self._known[id(tree)] = (tree, value)
        return known[1]


def leaf_finder() -> Fold[tuple[Tree, ...]]:
    return Fold(lambda node, below: tuple(chain(*below)) if below else (node,))


class Builder:
    """Builds a node only once from the same daughters."""

    def __init__(self, name: Callable[[str], str]) -> None:
        """`name` gives the node's label."""
        self._name = name
        self._built: dict[tuple[object, ...], Tree] = {}

    def __call__(self, label: str, daughters: list[Tree]) -> Tree:
        if (tree := self._built.get(key := (label, *map(id, daughters)))) is None:
            if len(self._built) > _REMEMBERED:
                self._built.clear()
            tree = self._built[key] = Tree(self._name(label), daughters)
        return tree
