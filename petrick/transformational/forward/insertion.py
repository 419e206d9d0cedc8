"""Lexical insertion from the bottom up, for base trees that share their phrases."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Tree, width
from petrick.transformational.forward.sharing import Fold
from petrick.transformational.model.features import Heads
from petrick.transformational.model.lexicon import Context, Lexicon, Word
from petrick.transformational.model.patterns import GAP, Test

MAX_VERSIONS = 100_000


class _Version(NamedTuple):
    """A phrase with one entry for each word, and every frame in it met."""

    tree: Tree
    waiting: tuple[tuple[int, Sequence[Context]], ...]  # the places of the words still to select


class Insertion:
    def __init__(self, lexicon: Lexicon, budget: Budget) -> None:
        self._lexicon, self._budget = lexicon, budget
        self._versions = Fold(self._versions_of)

    def frames(self, bare: Tree) -> Iterator[Tree]:
        """The base tree with each choice of entries in which all the words fit."""
        if not self._lexicon.entries or _is_preterminal(bare):
            yield from self._lexicon.insert(bare, self._budget)
            return
        for tree, waiting in self._versions(bare):
            self._budget.spend(10 + 30 * len(waiting))
            if all(self._is_selected(tree, *word) for word in waiting):
                yield tree

    def _versions_of(self, node: Tree, below: list[list[_Version]]) -> list[_Version]:
        if node.is_leaf:
            return [_Version(node, ())]
        if _is_preterminal(node):
            words = self._lexicon.homonyms(node.label, node.children[0])
            return [_Version(Tree(node.label, [word]), ()) for word in words]
        versions: list[_Version] = []
        for row in product(*below):
            self._budget.spend(20 * len(row))
            self._budget.hold(len(versions), MAX_VERSIONS, "choices among homonyms")
            if version := self._version(node.label, row):
                versions.append(version)
        return versions

    def _version(self, label: str, row: Sequence[_Version]) -> _Version | None:
        tree = Tree(label, [version.tree for version in row])
        waiting: list[tuple[int, Sequence[Context]]] = []
        start = 0
        for place, (daughter, theirs) in enumerate(row):
            waiting += [(start + at, contexts) for at, contexts in theirs]
            if daughter.children and isinstance(word := daughter.children[0], Word):
                heads = self._lexicon.heads
                framed = [c for c in word.contexts if c.is_framed(tree.children, place, heads)]
                if not framed:
                    return None
                waiting += [] if self._is_selected(tree, start, framed) else [(start, framed)]
            start += width(daughter)
        return _Version(tree, tuple(waiting))

    def _is_selected(self, tree: Tree, at: int, contexts: Sequence[Context]) -> bool:
        """What is met within a phrase is met in every tree that has it."""
        if not all(context.selections for context in contexts):
            return True
        step = _step(tree, self._lexicon.heads)
        return any(context.unmet_selection(step, at) is None for context in contexts)


def _is_preterminal(node: Tree) -> bool:
    return len(node.children) == 1 and node.children[0].is_leaf


def _step(tree: Tree, heads: Heads) -> Callable[[Test, int], Iterable[int]]:
    """The `step` for patterns, which looks only at the nodes that it is asked about."""

    @cache
    def starting_at(point: int) -> list[Tree]:
        found, row, start = [], tree.children, 0
        while row and point < width(tree):
            for node in row:
                if start + width(node) > point:
                    break
                start += width(node)
            found += [node] if start == point else []
            row = node.children
        return found

    def step(test: Test, at: int) -> Iterable[int]:
        if test == GAP:
            return range(at, width(tree) + 1)
        return [at + width(node) for node in starting_at(at) if test.passes(node, heads)]

    return step
