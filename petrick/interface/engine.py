"""What every kind of grammar offers for analysis."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from petrick.core.errors import Caution, PetrickError, listing
from petrick.core.limits import DEFAULT_TREES, Budget, Limits
from petrick.core.results import Analysis, Result, Share
from petrick.core.sizes import MAX_WORDS
from petrick.text.lines import LineReader
from petrick.text.sentences import MAX_CUTTINGS, unknown_word_messages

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


Listener = Callable[[str], None]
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


class Engine(ABC):
    """A grammar as the rest of Petrick sees it. Each kind gives it its words and its search.

    The engine reads the line, names unknown words, and reports limits. So this is a whole kind:

    >>> class Palindromes(Engine):
    ...     def listed_words(self):
    ...         return frozenset("ab")
    ...
    ...     def search(self, words, budget):
    ...         return Findings(count=int(words == words[::-1]))
    >>> Palindromes().analyze("(1) a b a.", Limits()).count
    1
    """

    cautions: Sequence[Caution] = ()  # set by its reader

    def analyze(self, sentence: str, limits: Limits) -> Result:
        return self.answer(sentence, limits, self.search)

    def trace(self, sentence: str, limits: Limits, listener: Listener) -> Result:
        """Analyze by the method of the paper, and give the listener the lines of its trace."""
        raise PetrickError("this kind of grammar has no --trace")

    def profile(self, sentence: str, limits: Limits) -> tuple[Result, list[Share]]:
        """Analyze, and say where the work went, the largest share first."""
        raise PetrickError("this kind of grammar has no --profile")

    @cached_property
    def reader(self) -> LineReader:
        return LineReader(self.knows, self.spell)

    def answer(self, line: str, limits: Limits, search: Search) -> Result:
        """Run a search on the sentence in a line."""
        sentence = self.reader.example(line).sentence
        result = self.result(line, self.reader.cuttings(sentence), limits, search)
        several = self.reader.variants(sentence) if result.unknown_words else []
        if len(several) > 1:
            texts = [f'"{variant.text}"' for variant in several[:_VARIANTS_NAMED]]
            advice = f"the line stands for {len(several)} sentences, such as {listing(texts)}"
            return replace(result, messages=(f"{advice}; give one at a time",))
        return result

    def result(
        self,
        sentence: str,
        cuttings: Sequence[Sequence[str]],
        limits: Limits,
        search: Search,
        gives_hints: bool = True,
    ) -> Result:
        """Check the words, run a search on each way to cut them, and report how it went."""
        is_too_long = len(cuttings[0]) > MAX_WORDS
        unknown = () if is_too_long else self.reader.unknown(cuttings[0])
        if unknown:
            messages = unknown_word_messages(unknown, self.listed_words() if gives_hints else ())
            return Result(sentence, 0, (), None, messages, unknown)
        budget = Budget(limits, max(map(len, cuttings)), is_answer=True)
        if is_too_long:
            budget.reach("size", f"a sentence of more than {MAX_WORDS:,} words is not searched")
            found = Findings()
        else:
            found = _search_each(cuttings, budget, search)
        analyses = tuple(found.analyses)
        return Result(sentence, found.count, analyses, budget.limit, tuple(budget.reached))

    def knows(self, word: str) -> bool:
        """Can a sentence contain this word?"""
        return word in self.listed_words()

    @abstractmethod
    def listed_words(self) -> frozenset[str]:
        """The words to offer as near matches and completions."""

    def spell(self, word: str) -> str:
        """A typed word as the grammar would spell it."""
        return word

    def as_in_version_1(self, description: str) -> str:
        """How the release that wrote the first baselines spelt a description."""
        return description

    @abstractmethod
    def search(self, words: Sequence[str], budget: Budget) -> Findings:
        """Analyze words that the grammar knows."""
