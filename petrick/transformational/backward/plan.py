"""Which cover a descent uses, and when to begin again with another.

A short search uses the cover of the whole grammar. A longer one begins again with a cover narrowed
to its sentence. One that grows very long pauses for the plain analyses, in case it never ends.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property, partial
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.parsing.graphs import Graphs
from petrick.transformational.backward.candidates import Candidates
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.cover.stages import Subgrammar
from petrick.transformational.backward.descent import Descent, EndlessDeletion
from petrick.transformational.backward.narrowing import Narrowing
from petrick.transformational.backward.reverse_cycle import Reversal
from petrick.transformational.backward.verifying import Verifier
from petrick.transformational.causes import endless
from petrick.transformational.model.rules import Transformation

# How often a repeated rule is undone at first. If that is too few, the search starts again with
# more, so that a rule whose inverse never stops does not keep the plain analyses from being found.
_FIRST_ROUNDS = 4
_SHORT_SEARCH = 40_000  # steps, which are not worth a new beginning however small the cover
_LONG_SEARCH = 12_000_000  # steps, after which the plain analyses are looked for separately

Surface = Callable[[Reversal, Graphs], Candidates]


class Task(NamedTuple):
    """What is to be searched for."""

    surface: Surface  # gives the outermost clause's strings
    words: Callable[[], set[str]]  # gives all that those can have
    verifier: Callable[[Graphs], Verifier]
    has_found: Callable[[], bool]


class Plan:
    """The descents for one task."""

    def __init__(
        self, components: Components, narrowing: Narrowing, task: Task, budget: Budget
    ) -> None:
        self._components, self._narrowing = components, narrowing
        self._task, self._budget = task, budget

    @cached_property
    def _scope(self) -> Subgrammar:
        return self._scope_within(self._narrowing.whole.coverer.last)

    def _scope_within(self, rules: Iterable[Transformation]) -> Subgrammar:
        return self._narrowing.scope(rules, self._task.words(), last=True)

    def run(self) -> None:
        if not self._with_whole_cover():
            with self._budget.interrupted_by(self._plain_analyses, _LONG_SEARCH):
                self._descend_in(self._scope)

    def _with_whole_cover(self) -> bool:
        """It is given about as long as a narrower cover would take. Was that enough?"""
        descend = partial(self._descend, self._narrowing.whole, None)
        short = max(_SHORT_SEARCH, self._narrowing.whole.cover.cost // 10)

        def more() -> int:
            return max(0, self._narrowing.cost_of_restart(self._scope) - short)

        return bool(self._budget.attempt(descend, short, more))

    def _plain_analyses(self, steps: int) -> None:
        """Search without the rules that delete, then with those that delete one word, and so on."""
        if self._task.has_found():  # a descent finds all the analyses of one depth before the next
            return
        silent, budget = self._narrowing.whole.silent, self._budget
        deleted = {rule: _words_deleted(rule, silent) for rule in self._scope.rules}
        amounts = sorted({0, *deleted.values()})[:-1]
        for most in amounts:
            scope = self._scope_within(rule for rule in deleted if deleted[rule] <= most)
            with suppress(EndlessDeletion):
                budget.attempt(partial(self._descend_in, scope), steps // len(amounts))

    def _descend_in(self, scope: Subgrammar) -> bool:
        return self._descend(self._narrowing.narrowed(scope), scope)

    def _descend(self, reversal: Reversal, scope: Subgrammar | None) -> bool:
        """Descend again and again, undoing repeated rules more often, until that is enough.

        It returns True, so that `Budget.attempt` can tell that it was not given up.
        """
        components, budget, rounds = self._components, self._budget, _FIRST_ROUNDS
        while True:
            graphs = Graphs(budget)
            descent = Descent(components, self._narrowing, reversal, scope, rounds, graphs, budget)
            descent.run(self._task.surface(reversal, graphs), self._task.verifier(graphs))
            if all(rounds >= most for most in descent.unfinished.values()):
                break
            rounds *= 3
        for rule, most in descent.unfinished.items():
            budget.reach("max-repeats", endless(rule, most))
        return True


def _words_deleted(rule: Transformation, silent: frozenset[str]) -> int:
    """How many words that are heard a rule deletes, at the least, each time that it applies."""
    kept = {*rule.boundaries, *(item for slot in rule.strings for item in slot)}
    return sum(
        term.required and silent.isdisjoint(term.symbols) and not rule.is_replaced(number)
        for number, term in enumerate(rule.index)
        if number not in kept
    )
