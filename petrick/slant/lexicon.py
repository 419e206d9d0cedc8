"""A lexicon, and the context-free rules that are equivalent to it."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

from petrick.contextfree.grammar import TERMINAL
from petrick.core.errors import Caution, Place
from petrick.core.sizes import MAX_READINGS, at_most
from petrick.parsing.network import Rule
from petrick.slant.categories import RIGHT, Category, Complex, cancels, fractions, stages
from petrick.text.typography import CURLY_QUOTED
from petrick.text.vocabulary import Vocabulary, folded, merged_words, undotted

# The start symbol, where no one category can serve. No category has a space in its name.
SENTENCE = "a sentence"
MAX_CATEGORIES, MAX_CANCELLATIONS = 50_000, 200_000
_QUOTED = re.compile(rf"""'.*\w'|".*\w"|{CURLY_QUOTED}""")


class Assignment(NamedTuple):
    """One category of one word."""

    word: str
    category: Category
    place: Place


def _spellings(written: list[str]) -> dict[str, str]:
    """For each way that a word is written, the first."""
    dotless = {folded(word) for word in written if "ı" in word}
    first: dict[str, str] = {}
    return {word: first.setdefault(folded(undotted(word, dotless)), word) for word in written}


class SlantLexicon:
    """The sentence types, and the categories of each word. A word is spelt as it first was."""

    def __init__(
        self, goals: Mapping[Category, Place], written: Iterable[Assignment], is_ccg: bool = False
    ) -> None:
        self.goals, self.written, self.is_ccg = goals, tuple(written), is_ccg
        self.spellings = _spellings([entry.word for entry in self.written])
        self.vocabulary = Vocabulary(self.spellings.items())
        self.words: dict[str, dict[Category, Place]] = {}
        self.phrases: dict[str, Category] = {}  # every category that a phrase might have
        self._alike: dict[str, list[Category]] = {}
        for number, (word, category, place) in enumerate(self.written, 1):
            self.words.setdefault(self.spellings[word], {}).setdefault(category, place)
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

    @cached_property
    def readings(self) -> dict[str, list[Category]]:
        """The categories of each word as they are written, with any marks after their slants."""
        found: dict[str, list[Category]] = {}
        for word, category, _ in self.written:
            found.setdefault(self.spellings[word], []).append(category)
        return found

    def cautions(self) -> list[Caution]:
        spellings = self.spellings
        found = merged_words((w, spellings[w], category, at) for w, category, at in self.written)
        if quoted := next((e for e in self.written if _QUOTED.fullmatch(e.word)), None):
            message = f"the quotes of {quoted.word} are read as part of the word, which needs none"
            found.append(Caution("quotes", message, quoted.place, is_problem=False))
        return found

    def entries(self) -> list[Assignment]:
        """Each category of each word, once."""
        words = self.words.items()
        return [Assignment(word, *each) for word, some in words for each in some.items()]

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
        fillers = [filler.name for filler in self.fillers(functor.denominator)]
        if functor.slant == RIGHT:
            return [(functor.numerator.name, functor.name, filler) for filler in fillers]
        return [(functor.numerator.name, filler, functor.name) for filler in fillers]
