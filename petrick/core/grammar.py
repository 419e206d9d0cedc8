"""The operations that every kind of grammar offers."""

import re
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from petrick.core.errors import Caution, PetrickError, Place, listing
from petrick.core.examples import Example, ExampleReader
from petrick.core.files import clean
from petrick.core.limits import DEFAULT_TREES, Budget, Limits
from petrick.core.results import Analysis, Result, Share
from petrick.core.sentences import MAX_CUTTINGS, Splitter, unknown_word_messages
from petrick.core.sizes import MAX_WORDS
from petrick.core.variants import Variant, first_variant, variants

MAX_LISTED = 1_000_000  # constituents in all the analyses that are listed for one sentence
_VARIANTS_NAMED = 2


def to_list(budget: Budget) -> int:
    """How many trees to take from a forest."""
    return DEFAULT_TREES if budget.listed is None else min(budget.listed, sys.maxsize)


@dataclass
class Findings:
    """What a search has found so far. It outlives a search that is stopped."""

    count: int | float = 0
    analyses: list[Analysis] = field(default_factory=list)
    _constituents: int = 0

    def add(self, analysis: Analysis, budget: Budget) -> None:
        """List one more analysis, if there is room."""
        self._constituents += analysis.description.count("(")
        budget.hold(self._constituents, MAX_LISTED, "listed constituents; try a lower --limit")
        self.analyses.append(analysis)


Search = Callable[[Sequence[str], Budget], Findings]


def _search_each(cuttings: Sequence[Sequence[str]], budget: Budget, search: Search) -> Findings:
    """The analyses of all the ways to cut a sentence into words."""
    found = search(cuttings[0], budget)
    for words in cuttings[1:MAX_CUTTINGS]:
        if budget.stopped:
            break
        more = search(words, budget)
        found.count += more.count
        found.analyses += more.analyses
        del found.analyses[to_list(budget) :]
    if len(cuttings) > MAX_CUTTINGS:
        tried = f"only {MAX_CUTTINGS} ways to cut the sentence into words were tried"
        budget.reach("size", f"{tried}; put spaces between its words")
    return found


class Grammar(ABC):
    """A loaded grammar of any kind. `petrick.load` makes one."""

    _cautions: Sequence[Caution] = ()  # set by its reader

    def analyze(
        self,
        sentence: str,
        *,
        limit: int | None = None,
        max_depth: int | None = None,
        max_repeats: int | None = None,
        max_work: int | None = None,
        timeout: float | None = None,
    ) -> Result:
        """Find every analysis of a sentence, and list at most `limit` of them.

        The other arguments bound the search: the depth of embedding, the applications of one
        rule in a row, the steps of work, and the seconds. A search that reaches a bound, or is
        interrupted with Ctrl-C, returns what it has verified, and its result is not complete.
        """
        return self._analyze(sentence, Limits(max_depth, max_repeats, max_work, timeout, limit))

    def _analyze(self, sentence: str, limits: Limits) -> Result:
        return self._answer(sentence, limits, self._search)

    def _trace(self, sentence: str, limits: Limits, listener: Callable[[Any], None]) -> Result:
        """Analyze by the method of the paper, and tell the listener of each event."""
        raise PetrickError("this kind of grammar has no --trace")

    def _profile(self, sentence: str, limits: Limits) -> tuple[Result, list[Share]]:
        """Analyze, and say where the work went, the largest share first."""
        raise PetrickError("this kind of grammar has no --profile")

    def _example(self, line: str, is_judged: bool = False) -> Example:
        """The sentence in a line, without its number, its mark and its note."""
        return ExampleReader(self._are_words, self._has_word).read(clean(line), is_judged)

    def _variants(self, sentence: str, place: Place | None = None) -> list[Variant]:
        """The sentences that one with options stands for."""
        try:
            return variants(sentence, self._has_word)
        except PetrickError as error:
            raise PetrickError(error.cause, place) from None

    def _sentences(self, line: str, place: Place | None = None) -> list[str]:
        """The line itself, or each of its sentences if it has options."""
        found = self._variants(self._example(line).sentence, place)
        return [variant.text for variant in found] if len(found) > 1 else [line]

    def _is_comment(self, line: str) -> bool:
        """Directly before a sentence of known words, # is a linguist's mark of oddness."""
        if not line.startswith("#") or self._knows(line.split()[0]):
            return False
        if not re.match(r"#[^\s#]", line):
            return True
        sentence = self._example(re.split(r"\s#|=>", line[1:])[0]).sentence
        return not self._are_words(first_variant(sentence, self._has_word))

    def _example_lines(self, text: str) -> Iterator[tuple[int, str]]:
        """The lines of a file that are not comments, each after its number."""
        for number, line in enumerate(map(str.strip, text.split("\n")), 1):
            if line and not self._is_comment(line):
                yield number, line

    @cached_property
    def _splitter(self) -> Splitter:
        return Splitter(self._knows, self._spell)

    def _cuttings(self, sentence: str) -> list[list[str]]:
        return self._splitter.cuttings(sentence)

    def _split(self, line: str) -> list[str]:
        """The words of the sentence in a line, cut in the first of the possible ways."""
        return self._cuttings(self._example(line).sentence)[0]

    def _has_word(self, typed: str) -> bool:
        return bool(typed) and self._knows(self._spell(typed))

    def _are_words(self, text: str) -> bool:
        words = self._cuttings(text)[0]
        return bool(words) and all(map(self._knows, words))

    def _answer(self, line: str, limits: Limits, search: Search) -> Result:
        """Run a search on the sentence in a line."""
        sentence = self._example(line).sentence
        result = self._result(line, self._cuttings(sentence), limits, search)
        if result.unknown_words and len(several := self._variants(sentence)) > 1:
            texts = [f'"{variant.text}"' for variant in several[:_VARIANTS_NAMED]]
            advice = f"the line stands for {len(several)} sentences, such as {listing(texts)}"
            return replace(result, messages=(f"{advice}; give one at a time",))
        return result

    def _result(
        self,
        sentence: str,
        cuttings: Sequence[Sequence[str]],
        limits: Limits,
        search: Search,
        gives_hints: bool = True,
    ) -> Result:
        """Check the words, run a search on each way to cut them, and report how it went."""
        is_too_long = len(cuttings[0]) > MAX_WORDS
        if not is_too_long and (unknown := self._unknown(cuttings[0])):
            messages = unknown_word_messages(unknown, self._listed_words() if gives_hints else ())
            return Result(sentence, 0, (), None, messages, unknown)
        budget = Budget(limits, max(map(len, cuttings)))
        if is_too_long:
            budget.reach("size", f"a sentence of more than {MAX_WORDS:,} words is not searched")
            found = Findings()
        else:
            found = _search_each(cuttings, budget, search)
        analyses = tuple(found.analyses)
        return Result(sentence, found.count, analyses, budget.limit, tuple(budget.reached))

    def _unknown(self, words: Sequence[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(word for word in words if not self._knows(word)))

    def _knows(self, word: str) -> bool:
        """Can a sentence contain this word?"""
        return word in self._listed_words()

    @abstractmethod
    def _listed_words(self) -> frozenset[str]:
        """The words to offer as near matches and completions."""

    def _spell(self, word: str) -> str:
        """A typed word as the grammar would spell it."""
        return word

    def _as_in_version_1(self, description: str) -> str:
        """How the release that wrote the first baselines spelt a description."""
        return description

    @abstractmethod
    def _search(self, words: Sequence[str], budget: Budget) -> Findings:
        """Analyze words that the grammar knows."""
