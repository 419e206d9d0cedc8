"""A lexicon, and the context-free rules that are equivalent to it."""

import unicodedata
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from petrick.contextfree.grammar import TERMINAL
from petrick.contextfree.network import Rule
from petrick.core.errors import Place
from petrick.core.sizes import MAX_READINGS, at_most
from petrick.slant.categories import RIGHT, Category, Complex, cancels, fractions, stages

# The start symbol, where no one category can serve. No category has a space in its name.
SENTENCE = "a sentence"
MAX_CATEGORIES, MAX_CANCELLATIONS = 50_000, 200_000


class Entry(NamedTuple):
    word: str
    category: Category
    place: Place


def folded(word: str) -> str:
    """What the spellings of one word have in common."""
    return unicodedata.normalize("NFC", word.casefold()).replace("’", "'")


class Lexicon:
    """The sentence types, and the categories of each word. A word is spelt as it first was."""

    def __init__(self, goals: Mapping[Category, Place], written: Iterable[Entry]) -> None:
        self.goals, self.written = goals, tuple(written)
        self.spellings: dict[str, str] = {}
        self.words: dict[str, dict[Category, Place]] = {}
        self.phrases: dict[str, Category] = {}  # every category that a phrase might have
        self._alike: dict[str, list[Category]] = {}
        for number, (word, category, place) in enumerate(self.written, 1):
            spelling = self.spellings.setdefault(folded(word), word)
            self.words.setdefault(spelling, {}).setdefault(category, place)
            if category.name not in self.phrases:
                self.phrases.update((stage.name, stage) for stage in stages(category))
            at_most(MAX_READINGS, number, "readings in the lexicon", place)
            at_most(MAX_CATEGORIES, len(self.phrases), "different categories", place)
        for phrase in self.phrases.values():
            self._alike.setdefault(phrase.bare, []).append(phrase)
        self._count_cancellations()

    def _count_cancellations(self) -> None:
        """With features, one denominator may be cancelled by phrases of many categories."""
        seen, pairs = set[str](), 0
        for _, category, place in self.written:
            for stage in fractions(category):
                if stage.name not in seen:
                    seen.add(stage.name)
                    pairs += len(self._alike.get(stage.denominator.bare, ()))
            at_most(MAX_CANCELLATIONS, pairs, "pairs of categories that may cancel", place)

    def entries(self) -> list[Entry]:
        """Each category of each word, once."""
        return [Entry(word, *each) for word, some in self.words.items() for each in some.items()]

    def fillers(self, denominator: Category) -> list[Category]:
        """The categories of phrases that cancel a denominator."""
        alike = self._alike.get(denominator.bare, ())
        return [phrase for phrase in alike if cancels(denominator, phrase)]

    @property
    def start(self) -> str:
        first, *others = self.goals
        return SENTENCE if others or first.name not in self.phrases else first.name

    def rules(self) -> dict[Rule, Place]:
        """A rule for each cancellation and each entry. Their trees are the cancellation trees.

        Cancelling only ever takes a denominator away, so there are finitely many.
        """
        rules: dict[Rule, Place] = {}
        if self.start == SENTENCE:
            rules.update(((SENTENCE, goal.name), place) for goal, place in self.goals.items())
        seen: set[str] = set()
        for word, category, place in self.entries():
            rules[category.name, TERMINAL + word] = place
            for stage in fractions(category):
                if stage.name not in seen:
                    seen.add(stage.name)
                    rules.update(dict.fromkeys(self._cancellations(stage), place))
        return rules

    def _cancellations(self, functor: Complex) -> list[Rule]:
        order = 1 if functor.slant == RIGHT else -1
        pairs = ((functor.name, filler.name) for filler in self.fillers(functor.denominator))
        return [(functor.numerator.name, *pair[::order]) for pair in pairs]
