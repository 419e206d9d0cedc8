"""The operations that every kind of grammar offers."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from petrick.core.errors import Caution, PetrickError
from petrick.core.limits import DEFAULT_TREES, Budget, Limits
from petrick.core.results import Analysis, Result, Share
from petrick.core.sentences import split_sentence, unknown_word_messages
from petrick.core.sizes import MAX_WORDS

MAX_LISTED = 1_000_000  # constituents in all the analyses that are listed for one sentence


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
        return self._result(sentence, self._split(sentence), limits, self._search)

    def _trace(self, sentence: str, limits: Limits, listener: Callable[[Any], None]) -> Result:
        """Analyze by the method of the paper, and tell the listener of each event."""
        raise PetrickError("this kind of grammar has no --trace")

    def _profile(self, sentence: str, limits: Limits) -> tuple[Result, list[Share]]:
        """Analyze, and say where the work went, the largest share first."""
        raise PetrickError("this kind of grammar has no --profile")

    def _split(self, sentence: str) -> list[str]:
        return split_sentence(sentence, self._knows, self._spell)

    def _result(
        self,
        sentence: str,
        words: Sequence[str],
        limits: Limits,
        search: Callable[[Sequence[str], Budget], Findings],
    ) -> Result:
        """Check the words, run a search on them, and report how it went."""
        budget = Budget(limits, len(words))
        if len(words) > MAX_WORDS:
            budget.reach("size", f"a sentence of more than {MAX_WORDS:,} words is not searched")
            found = Findings()
        elif unknown := tuple(dict.fromkeys(w for w in words if not self._knows(w))):
            messages = unknown_word_messages(unknown, self._listed_words())
            return Result(sentence, 0, (), None, messages, unknown)
        else:
            found = search(words, budget)
        analyses = tuple(found.analyses)
        return Result(sentence, found.count, analyses, budget.limit, tuple(budget.reached))

    def _knows(self, word: str) -> bool:
        """Can a sentence contain this word?"""
        return word in self._listed_words()

    @abstractmethod
    def _listed_words(self) -> frozenset[str]:
        """The words to offer as near matches and completions."""

    def _spell(self, word: str) -> str:
        """A typed word as the grammar would spell it."""
        return word

    @abstractmethod
    def _search(self, words: Sequence[str], budget: Budget) -> Findings:
        """Analyze words that the grammar knows."""
