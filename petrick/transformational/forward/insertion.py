"""Lexical insertion: giving each word of a bare base tree an entry whose context it meets.

`insert_words` is the definition. It tries every choice among homonyms, and can forgive some words
that do not fit. `Insertion` gives the same trees from the bottom up, for a search whose many base
trees share their phrases.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice, product
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Tree, replace_leaves, width
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.sharing import Fold
from petrick.transformational.model.features import Heads
from petrick.transformational.model.lexicon import Context, Lexicon, Word
from petrick.transformational.model.patterns import GAP, Advance, Test

MAX_VERSIONS = 100_000


def insert_words(lexicon: Lexicon, bare: Tree, budget: Budget, misfits: int = 0) -> Iterator[Tree]:
    """The base tree with each choice of entries in which at most so many words do not fit."""
    if not lexicon.entries:
        yield bare
        return
    choices = []
    stack = [(bare, "")]
    while stack:
        node, category = stack.pop()
        if node.is_leaf:
            choices.append(lexicon.homonyms(category, node))
        category = node.label if _is_preterminal(node) else ""
        stack += [(child, category) for child in reversed(node.children)]
    for words in product(*choices):
        budget.spend(30 * len(words))
        chosen = iter(words)
        tree = replace_leaves(bare, lambda _: next(chosen))  # noqa: B023
        if words_fit(Cuts(tree, budget), lexicon.heads, misfits):
            yield tree


def words_fit(cuts: Cuts, heads: Heads, misfits: int) -> bool:
    """Do the words of a tree, all but so many, fit where they stand?"""
    return not any(islice(misfits_in(cuts, heads), misfits, None))


def misfits_in(cuts: Cuts, heads: Heads) -> Iterator[tuple[int, list[Context]]]:
    """The node of each word that fits none of its contexts, with what is unmet in each of them."""
    leaves = [(number, node) for number, node in enumerate(cuts.nodes) if node.is_leaf]
    for at, (number, word) in enumerate(leaves):
        if isinstance(word, Word):
            unmet = []
            for context in word.contexts:
                wanted = _unmet(context, cuts, cuts.mothers[number][0], at, heads)
                if wanted is None:
                    break
                unmet.append(wanted)
            else:
                yield number, unmet


def _unmet(context: Context, cuts: Cuts, category: int, at: int, heads: Heads) -> Context | None:
    """The frames if none fits, or else the first selection that is not met."""
    mother, place = cuts.mothers[category]
    sisters = cuts.nodes[mother].children if category else cuts.nodes[:1]
    if not context.is_framed(sisters, place, heads):
        return Context(context.frames)
    unmet = context.unmet_selection(cuts.step(heads), at)
    return None if unmet is None else Context((), (unmet,))


class _Version(NamedTuple):
    """A phrase with one entry for each word, and every frame in it met."""

    tree: Tree
    waiting: tuple[tuple[int, Sequence[Context]], ...]  # the places of the words still to select


class Insertion:
    """A frame is tested at the word's own phrase. A selection waits until some phrase meets it."""

    def __init__(self, lexicon: Lexicon, budget: Budget) -> None:
        self._lexicon, self._budget = lexicon, budget
        self._versions = Fold(self._versions_of)

    def base_trees(self, bare: Tree) -> Iterator[Tree]:
        """The base tree with each choice of entries in which all the words fit."""
        if not self._lexicon.entries or _is_preterminal(bare):
            yield from insert_words(self._lexicon, bare, self._budget)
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
            word = daughter.children[0] if daughter.children else None
            if isinstance(word, Word):
                heads = self._lexicon.heads
                framed = [c for c in word.contexts if c.is_framed(tree.children, place, heads)]
                if not framed:
                    return None
                if not self._is_selected(tree, start, framed):
                    waiting.append((start, framed))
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


def _step(tree: Tree, heads: Heads) -> Advance:
    """The `Advance` over a tree, which looks only at the nodes that it is asked about."""

    @cache
    def starting_at(point: int) -> list[Tree]:
        found, row, start = [], tree.children, 0
        while row and point < width(tree):
            for node in row:
                if start + width(node) > point:
                    break
                start += width(node)
            if start == point:
                found.append(node)
            row = node.children
        return found

    def step(test: Test, at: int) -> Iterable[int]:
        if test == GAP:
            return range(at, width(tree) + 1)
        return [at + width(node) for node in starting_at(at) if test.passes(node, heads)]

    return step
