"""The lexicon: words with their features, and the contexts that admit them."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from petrick.core.tree import Features, Leaf, Tree, bracketed
from petrick.transformational.model.features import MINUS, Heads
from petrick.transformational.model.patterns import HOLE, Advance, Pattern, Test, ends, row_step


class Context(NamedTuple):
    """A word fits if one frame matches it with its sisters, and every selection is met."""

    frames: tuple[Pattern, ...] = ()
    selections: tuple[Pattern, ...] = ()

    def is_framed(self, sisters: Sequence[Tree], place: int, heads: Heads) -> bool:
        """Does a frame fit, for the word whose category has this place in a row?"""
        step = _with_hole(row_step(sisters, heads), place)
        return not self.frames or any(len(sisters) in ends(f, {0}, step) for f in self.frames)

    def unmet_selection(self, step: Advance, at: int) -> Pattern | None:
        """The first selection that is not met, for the word at this point of a tree."""
        starts, step = set(range(at + 1)), _with_hole(step, at)
        return next((p for p in self.selections if not ends(p, starts, step)), None)


def _with_hole(step: Advance, hole: int) -> Advance:
    """The same, but _ matches the word itself, which is at the point `hole`."""

    def stepping(test: Test, at: int) -> Iterable[int]:
        if test != HOLE:
            return step(test, at)
        return [at + 1] if at == hole else []

    return stepping


class Word(Leaf):
    """A word from the lexicon. In a description it has only the features that homonyms lack."""

    __slots__ = ("contexts", "name")

    contexts: Sequence[Context]
    name: str

    def __init__(
        self, word: str, features: Features, contexts: Sequence[Context], name: str
    ) -> None:
        super().__init__(word, (), features)
        object.__setattr__(self, "contexts", contexts)
        object.__setattr__(self, "name", name)


# For each category and word, its homonyms: their features, and the contexts of each.
Entries = Mapping[tuple[str, str], Mapping[Features, Sequence[Context]]]


class Lexicon:
    """The entries, and the heads by which their contexts find the features of a phrase."""

    def __init__(self, entries: Entries, heads: Heads) -> None:
        self.entries, self.heads = entries, heads

    @cached_property
    def categories(self) -> dict[str, list[str]]:
        """The categories of each word."""
        categories: dict[str, list[str]] = {}
        for category, word in self.entries:
            categories.setdefault(word, []).append(category)
        return categories

    def bearers(self) -> dict[tuple[str, str], frozenset[str]]:
        """For each feature, the words that may have it."""
        words: dict[tuple[str, str], set[str]] = {}
        for (_, word), homonyms in self.entries.items():
            for feature in (feature for features in homonyms for feature in features):
                words.setdefault(feature, set()).add(word)
        return {feature: frozenset(found) for feature, found in words.items()}

    def homonyms(self, category: str, leaf: Tree) -> list[Tree]:
        """A leaf as a `Word` for each of its entries, or as it is if it has none."""
        homonyms = self.entries.get((category, leaf.label))
        if not homonyms:
            return [leaf]
        sets = [set(features) for features in homonyms]
        telling = sorted({name for name, _ in set.union(*sets) - set.intersection(*sets)})
        words: list[Tree] = []
        for features, contexts in homonyms.items():
            values = tuple((name, dict(features).get(name, MINUS)) for name in telling)
            words.append(Word(leaf.label, features, contexts, leaf.label + bracketed(values)))
        return words
