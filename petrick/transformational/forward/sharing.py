"""Working on many trees that share their phrases, so that each phrase is dealt with once."""

from collections.abc import Callable, Hashable, Iterable
from itertools import chain
from typing import Generic, TypeVar

from petrick.core.tree import Tree

Value = TypeVar("Value")
_REMEMBERED = 50_000  # nodes


def grouped(items: Iterable[Value], key: Callable[[Value], Hashable]) -> list[list[Value]]:
    """The items with the same key, in the order in which the keys first occur."""
    groups: dict[Hashable, list[Value]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())


class Fold(Generic[Value]):
    """A memoized fold: each node gets a value from those of its daughters, and gets it only once.

    >>> height = Fold(lambda node, below: 1 + max(below, default=0))
    >>> height(Tree.from_penn("(S (NP dogs) (VP (V bark)))"))
    4
    """

    def __init__(self, combine: Callable[[Tree, list[Value]], Value]) -> None:
        self._combine = combine
        self._known: dict[int, tuple[Tree, Value]] = {}  # the tree is kept so that its id is

    def __call__(self, tree: Tree) -> Value:
        known = self._known.get(id(tree))
        if known is None:
            if len(self._known) > _REMEMBERED:
                self._known.clear()
            value = self._combine(tree, [self(daughter) for daughter in tree.children])
            known = self._known[id(tree)] = (tree, value)
        return known[1]


def leaf_finder() -> Fold[tuple[Tree, ...]]:
    return Fold(lambda node, below: tuple(chain(*below)) if below else (node,))


class Builder:
    """Hash-consing: a node is built only once from the same label and the same daughters."""

    def __init__(self, name: Callable[[str], str]) -> None:
        """`name` gives the node's label."""
        self._name = name
        self._built: dict[tuple[object, ...], Tree] = {}

    def __call__(self, label: str, daughters: list[Tree]) -> Tree:
        key = (label, *map(id, daughters))
        tree = self._built.get(key)
        if tree is None:
            if len(self._built) > _REMEMBERED:
                self._built.clear()
            tree = self._built[key] = Tree(self._name(label), daughters)
        return tree
