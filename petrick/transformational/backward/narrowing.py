"""Narrowing the cover to the sentence, when a search is long enough to repay it.

The cover of a whole grammar is loose, since each rule widens what the others can do. Most sentences
lack the words of most rules, though, and a cover without those rules admits far fewer strings.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, partial

from petrick.core.limits import Budget
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.cover.stages import Subgrammar
from petrick.transformational.backward.cover.ties import Tie, full_tie, light_tie
from petrick.transformational.backward.reverse_cycle import Reversal
from petrick.transformational.backward.scoping import usable
from petrick.transformational.causes import COVER
from petrick.transformational.model.rules import Transformation

# The most new labels for which a rule is tied, if it deletes a copy, a word or nothing.
_FOR_COPIES, _FOR_WORDS, _FOR_OTHERS = 12, 4, 2
# Ties are given up if the cover takes so many times as long as it is expected to without them.
_DEAR_TIES = 3
_SMALL_COVER = 200_000
_PER_RULE_AND_LABEL = 200


class Narrowing:
    """Makes narrower covers than the `whole` one, and estimates what they cost.

    A `forgiving` search may break the lexicon's restrictions and the rules' conditions.
    """

    def __init__(
        self, components: Components, whole: Reversal, forgiving: bool, budget: Budget
    ) -> None:
        self._components, self._forgiving, self._budget = components, forgiving, budget
        self.whole = whole
        self.possible_words = cache(self._possible_words)

    def scope(
        self, rules: Iterable[Transformation], present: Iterable[str], last: bool
    ) -> Subgrammar:
        """All that can be used, of these rules, to make a string of the words that are present."""
        kept, words = self._usable(set(rules), present, last)
        alias = self.whole.coverer.alias
        return Subgrammar(frozenset(kept), frozenset(alias.get(word, word) for word in words), last)

    def _possible_words(self, present: frozenset[str]) -> set[str]:
        """The words that an embedded clause can have, if its strings have only those present."""
        rules, words = self._usable(set(self.whole.coverer.embedded), present, last=False)
        return words.union(*(rule.morphemes for rule in rules))

    def _usable(
        self, rules: set[Transformation], present: Iterable[str], last: bool
    ) -> tuple[list[Transformation], set[str]]:
        coverer, silent = self.whole.coverer, self.whole.silent
        timely = [rule for rule in (coverer.last if last else coverer.embedded) if rule in rules]
        if silent.issuperset(self._components.spelling.nulls):
            timely = [rule for rule in timely if rule not in self._components.silencing]
        return usable(self._components.base, timely, {*present, *silent}, self._forgiving)

    def cost(self, scope: Subgrammar) -> int:
        """About the steps that its cover takes."""
        share = len(scope.rules) / max(1, len(self.whole.coverer.last))
        return int(self.whole.cover.cost * share**2)  # a fit to measurements

    def cost_of_restart(self, scope: Subgrammar) -> int:
        """With the cover, each rule needs new networks and inverses, which no budget counts."""
        labels = len(self.whole.finished(last=True).starts)
        return self.cost(scope) + _PER_RULE_AND_LABEL * len(scope.rules) * labels

    def narrowed(self, scope: Subgrammar) -> Reversal:
        """With all the ties that are wanted; failing that the cheap ones; failing that none."""
        coverer, budget = self.whole.coverer, self._budget
        cheap: dict[Transformation, Tie] = {r: full_tie for r in scope.rules if self._is_cheap(r)}
        wanted = {rule: tie for rule in scope.rules if (tie := _dear_tie(rule))} | cheap
        budget.charge(COVER)
        steps = _DEAR_TIES * max(self.cost(scope), _SMALL_COVER)
        choices = [cheap] if wanted == cheap else [wanted, cheap]
        for ties in filter(None, choices):
            if cover := budget.attempt(partial(coverer.cover, scope, budget, ties), steps):
                return replace(self.whole, cover=cover)
        return replace(self.whole, cover=coverer.cover(scope, budget, {}))

    def _is_cheap(self, rule: Transformation) -> bool:
        """Does it take few labels to tie, for what that is worth?"""
        if rule.only_features:
            return False
        most = _FOR_COPIES if rule.identities else _FOR_WORDS if rule.lost else _FOR_OTHERS
        return self.whole.cover.labels_to_tie(rule) <= most


def _dear_tie(rule: Transformation) -> Tie | None:
    """A rule that deletes several words from the middle may leave a clause with no verb.

    Untied, it lets any phrase pass for a clause, and each clause then seems to hide another.
    """
    deleted = [number for number in rule.lost if not rule.is_replaced(number)]
    if len(deleted) > 1 and rule.index[0].variable and rule.index[-1].variable:
        return full_tie
    return light_tie if rule.identities and rule.binary else None
