"""Readjustment (sections 6 and 7): from a surface tree to the tree that is pronounced."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from petrick.core.errors import PetrickError, listing, suggestion
from petrick.core.tree import Tree
from petrick.finitestate.embedding import pushdown_depth
from petrick.finitestate.readjustment.raising import raised
from petrick.finitestate.readjustment.schema import RULES, Categories, Rule, survey
from petrick.finitestate.readjustment.silence import spoken
from petrick.finitestate.readjustment.surfaces import read_tree


@dataclass(frozen=True)
class Readjustment:
    """`breaks` has, for each predicted intonation break, the number of words before it.

    Empty elements and punctuation stay in the trees, but are not words.
    """

    original: Tree
    tree: Tree
    breaks: tuple[int, ...]
    pushdown_depth_before: int
    pushdown_depth_after: int
    messages: tuple[str, ...] = ()

    @property
    def phrases(self) -> tuple[str, ...]:
        """The words, divided at the breaks."""
        words = [word for word, _ in spoken(self.original)]
        return tuple(" ".join(words[a:b]) for a, b in pairwise([0, *self.breaks, len(words)]))


def readjust(
    tree: Tree | str,
    *,
    rules: Iterable[str] | None = None,
    clause: str | None = None,
    noun_phrase: str = "NP",
    preposition_phrase: str = "PP",
    determiner: str = "D",
    pied_pipe: Iterable[str] = (),
) -> Readjustment:
    """Apply Langendoen's schema to a tree, everywhere at once.

    `rules` chooses among ESR, ENR, LENR and LESR; by default all apply. `clause` is S by default.
    A phrase goes with the clause at its edge if it is an SBAR, or if `pied_pipe` has its label or
    its word next to the clause.

    >>> readjust("(S (NP I) (VP know (S (NP you) (VP left))))").phrases
    ('I know', 'you left')
    """
    tree = read_tree(tree, "<tree>") if isinstance(tree, str) else tree
    piped = frozenset(_several(pied_pipe))
    categories = Categories(clause or "S", noun_phrase, preposition_phrase, determiner, piped)
    labels = {categories.of(node.label) for node in tree.subtrees() if not node.is_leaf}
    if categories.clause == noun_phrase:
        raise PetrickError(f"the clause and the noun phrase cannot both be {noun_phrase}")
    chosen = [_rule(name) for name in (RULES if rules is None else _several(rules))]
    result, breaks = raised(survey(tree, categories, chosen), categories)
    before, after = (pushdown_depth(each, categories.of) for each in (tree, result))
    words = spoken(tree)
    breaks = sorted({at + words[at][1] for at in breaks} - {len(words)})  # 's leans on its host
    messages = _unspoken(tree, bool(words)) + (() if breaks else _missing(categories, labels))
    return Readjustment(tree, result, tuple(breaks), before, after, messages)


def _several(names: Iterable[str]) -> Iterable[str]:
    return [names] if isinstance(names, str) else names


def _rule(name: str) -> Rule:
    if name.upper() not in RULES:
        raise PetrickError(f"expected {listing(RULES, 'or')} as a rule, but found {name}")
    return RULES[name.upper()]


def _unspoken(tree: Tree, has_words: bool) -> tuple[str, ...]:
    """A word in brackets of its own is an empty constituent, which may not have been meant."""
    empty = [node.label for node in tree.subtrees() if not node.children and not node.is_leaf]
    if has_words:
        empty = [label for label in empty if tree.label[:1].isupper() and not label.isupper()]
    if empty:
        return (f"({empty[0]}) is read as an empty constituent; a word has no brackets of its own",)
    return () if has_words else ("the tree has no words that are spoken",)


def _missing(categories: Categories, labels: set[str]) -> tuple[str, ...]:
    """Where nothing moved, the tree may call its categories something else."""
    settings = {"clause": categories.clause, "noun phrase": categories.noun_phrase}
    return tuple(
        f"the tree has no {label}, the label set for a {name}{suggestion(label, labels)}"
        for name, label in settings.items()
        if label not in labels
    )
