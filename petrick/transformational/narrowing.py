"""Narrowing the cover to the sentence, when a search is long enough to repay it.

The cover of a whole grammar is loose, since each rule widens what the others can do. Most sentences
lack the words of most rules, though, and a cover without those rules admits far fewer strings.
"""

from dataclasses import replace

from petrick.core.limits import Budget
from petrick.transformational.candidates import Candidates
from petrick.transformational.reversal import Reversal

# About the steps that the rest of a search takes for each node of its present graph.
_WORK_PER_NODE = 1000
_SHORT_SEARCH = 350_000


class Narrowing:
    """`reversal` serves for the candidates that it last saw, and for all that comes of them."""

    def __init__(self, whole: Reversal, budget: Budget) -> None:
        self.reversal = self._whole = whole
        self._budget = budget
        self._since = budget.work
        self._worth = min(whole.cover.cost, _SHORT_SEARCH)  # the work that repays a new cover

    def start_again(self) -> None:
        self.reversal = self._whole

    def consider(self, candidates: Candidates, last: bool) -> None:
        """Narrow the cover if the search is taking about as long as that would."""
        expected = self._budget.work + _WORK_PER_NODE * len(candidates.text.nodes)
        if expected <= self._since + self._worth:
            return
        wider, scope = self.reversal, self.reversal.scope(candidates.text.words, last)
        share = len(scope.rules) / max(1, len(self._whole.rules))
        self._worth = int(self._whole.cover.cost * min(1, 2 * share**1.5))  # a fit to measurements
        if expected <= self._since + self._worth:
            return
        self._since = expected
        if scope.rules < wider.rules:
            cover = wider.coverer.cover(scope, self._budget)
            # A COMP that is among the candidates already needs a cover for what it holds.
            if cover.embeds or not wider.cover.embeds:
                self.reversal = replace(wider, cover=cover)
                candidates.forget_parse()
