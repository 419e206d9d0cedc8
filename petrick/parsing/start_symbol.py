"""Noticing that a grammar's start symbol may not be the one that its writer meant."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from petrick.core.errors import Caution, Place
from petrick.core.limits import Budget, Limits
from petrick.core.results import Result
from petrick.parsing.chart import Arc, Chart
from petrick.parsing.network import Network
from petrick.parsing.worklist import closure

Arcs = Sequence[Sequence[Arc]]
_SENTENCE = re.compile("S1?|SENT|SENTENCE|ROOT|TOP|START|SIGMA", re.IGNORECASE)
_MOST_WORK = 300_000  # for a remark on a sentence that has no analysis


def names_a_sentence(label: str) -> bool:
    """Is it one of the customary names of a start symbol?"""
    return bool(_SENTENCE.fullmatch(label))


def remarked(result: Result, limits: Limits, remark: Callable[[Budget], str | None]) -> Result:
    """Add a message to a result that rejects known words, if one is found with little work."""
    if result.count or result.messages:
        return result
    budget, message = Budget(replace(limits, max_work=_MOST_WORK), 0), None
    with budget.running():
        message = remark(budget)
    return replace(result, messages=(message,)) if message else result


@dataclass
class Start:
    """A start symbol, and how one kind of grammar words its advice about choosing another."""

    network: Network
    statement: str  # such as "the start symbol is NP"
    advice: str  # how to choose the symbol that stands for {}
    is_eligible: Callable[[str], bool] = bool

    @cached_property
    def _daughters(self) -> dict[str, set[str]]:
        starts, states = self.network.starts, self.network.states
        return {
            label: {symbol for state in states(label) for symbol in state.next if symbol in starts}
            for label in starts
        }

    @cached_property
    def _stranded(self) -> list[str]:
        """The labels that the start symbol cannot reach."""
        reached = set(closure([self.network.goal], lambda label: self._daughters.get(label, ())))
        labels = filter(self.is_eligible, self.network.starts)
        return [label for label in labels if label not in reached]

    @cached_property
    def _rivals(self) -> set[str]:
        """The labels whose phrases a user may have taken for sentences."""
        if names_a_sentence(self.network.goal):
            return set(self._stranded)
        return {*self._stranded, *filter(names_a_sentence, self.network.starts)}

    def cautions(self, place: Place, why: str) -> list[Caution]:
        """For a start symbol that was not chosen, but only came first."""
        if names_a_sentence(self.network.goal):
            return []
        meant = next(filter(names_a_sentence, self._stranded), None) or self._root_above()
        if meant is None:
            return []
        message = f"{self.statement}, {why}, and it cannot reach {meant}; "
        return [Caution("start", message + self.advice.format(meant), place)]

    def _root_above(self) -> str | None:
        """A stranded label with the start symbol below it; if possible, a topmost one."""
        mothers: dict[str, set[str]] = {}
        for label, daughters in self._daughters.items():
            for daughter in daughters - {label}:
                mothers.setdefault(daughter, set()).add(label)
        above = set(closure([self.network.goal], lambda label: mothers.get(label, ())))
        labels = [label for label in self._stranded if label in above]
        return min(labels, key=lambda label: label in mothers, default=None)

    def remark(self, arcs: Arcs, budget: Budget) -> str | None:
        """For words without an analysis, if another start symbol was likely meant."""
        return self._other_phrase(arcs, self._rivals, budget) if self._rivals else None

    def reasons(self, arcs: Arcs, budget: Budget) -> list[str]:
        """For an explanation: if the words are a phrase of any other category, it says so."""
        labels = filter(self.is_eligible, self.network.starts)
        remark = self._other_phrase(arcs, labels, budget)
        return [remark[0].upper() + remark[1:]] if remark else []

    def _other_phrase(self, arcs: Arcs, labels: Iterable[str], budget: Budget) -> str | None:
        if len(arcs) == 1:
            return None
        roots = Chart(self.network, None, arcs, budget).forest([len(arcs) - 1]).roots()
        wanted = set(labels)
        found = [label for label in roots if label in wanted]
        if not found or self.network.goal in roots:
            return None
        label = next(filter(names_a_sentence, found), found[-1])
        advice = self.advice.format(label)
        return f"these words are a phrase of category {label}, but {self.statement}; {advice}"
