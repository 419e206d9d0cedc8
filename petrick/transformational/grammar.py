"""A transformational grammar, and the choice between its two searches."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial

from petrick.contextfree.network import Network, Rule
from petrick.core.errors import counted, listing
from petrick.core.grammar import Findings, Grammar
from petrick.core.limits import Account, Budget, Limits
from petrick.core.results import Result, Share
from petrick.core.sexp import Form, write
from petrick.transformational.causes import blame
from petrick.transformational.clauses import Clause, findings
from petrick.transformational.components import Components
from petrick.transformational.continuation import ContinuationSearch, Switches
from petrick.transformational.deck import SWITCHES, option
from petrick.transformational.events import Event, Kind, Listener
from petrick.transformational.notation.base import read_rules
from petrick.transformational.notation.grammar import read_components
from petrick.transformational.notation.reserved import misused_comp
from petrick.transformational.notation.vocabulary import Vocabulary
from petrick.transformational.packed import PackedSearch
from petrick.transformational.rules import SENTB


class TransformationalGrammar(Grammar):
    def __init__(
        self,
        constants: Mapping[str, Form],
        vocabulary: Vocabulary | None = None,
        components: Components | None = None,
    ) -> None:
        """`vocabulary` and `components` save reading the constants of the deck again."""
        self._constants = dict(constants)
        self._vocabulary = vocabulary or Vocabulary(constants)
        self._components = components or read_components(self._vocabulary)
        self._auxrules = read_rules(self._vocabulary.constants.get("AUXRULES"), "AUXRULES")
        has_binary = any(rule.binary for rule in self._components.rules)
        self._cautions = [
            *self._vocabulary.cautions,
            *misused_comp(self._components.base, has_binary),
        ]
        self._switches = Switches(
            **{name.lower(): option(constants, name) == "T" for name in SWITCHES}
        )

    def __reduce__(self) -> tuple[object, ...]:
        return TransformationalGrammar, (self._constants,)

    def _knows(self, word: str) -> bool:
        return self._components.spelling.knows(word)

    def _listed_words(self) -> frozenset[str]:
        return self._components.spelling.listed_words()

    def _spell(self, word: str) -> str:
        return self._vocabulary.alphabet.typed(word, self._knows)

    def _as_in_version_1(self, description: str) -> str:
        return self._vocabulary.as_in_version_1(description)

    def _search(self, words: Sequence[str], budget: Budget) -> Findings:
        return findings(self._packed(words, budget), words, budget.listed)

    def _trace(self, sentence: str, limits: Limits, listener: Listener) -> Result:
        """Analyze by the continuation search, as if SW3 were set."""
        search = partial(self._as_in_deck, replace(self._switches, sw3=True), listener)
        return self._answer(sentence, limits, search)

    def _recognize(self, words: Sequence[str], limits: Limits, listener: Listener) -> Result:
        """RECOGNIZE, which obeys the deck's AUXRULES and switches."""
        search = partial(self._as_in_deck, self._switches, listener)
        return self._result(" ".join(words), [words], limits, search)

    def _as_in_deck(
        self, switches: Switches, listener: Listener, words: Sequence[str], budget: Budget
    ) -> Findings:
        found: list[Clause] = []
        described: set[str] = set()

        def report(clause: Clause) -> None:
            if switches.onecpl and _has_several_comps(clause):
                return
            found.append(clause)
            if switches.sdsasfound and clause.description not in described:
                described.add(clause.description)
                listener(Event(Kind.FOUND, text=clause.description))

        components = self._components
        if switches.sw3 or self._auxrules:
            with budget.running():
                derived = self._derived
                ContinuationSearch(components, derived, switches, budget, listener, report).run(
                    words
                )
        else:
            self._search_packed(words, budget, report)
        if (self._auxrules or switches.onecpl) and not budget.stopped:
            self._report_losses(found, self._packed(words, budget), switches, budget)
        return findings(found, words, budget.listed)

    def _packed(self, words: Sequence[str], budget: Budget) -> list[Clause]:
        found: list[Clause] = []
        self._search_packed(words, budget, found.append)
        return found

    def _search_packed(
        self, words: Sequence[str], budget: Budget, report: Callable[[Clause], None]
    ) -> None:
        components = self._components
        search = PackedSearch(components, budget, report)
        with budget.running():
            search.analyze(words)
        blame(components.rules, search.silent, components.survivors, budget)

    def _profile(self, sentence: str, limits: Limits) -> tuple[Result, list[Share]]:
        steps = Counter[Account]()

        def search(words: Sequence[str], budget: Budget) -> Findings:
            found = self._search(words, budget)
            steps.update(budget.shares())
            return found

        result = self._answer(sentence, limits, search)
        names = {account.name for account in steps}
        shares = [Share(name, steps[Account(name)], steps[Account(name, True)]) for name in names]
        return result, sorted(shares, key=lambda share: (-share.backward - share.forward, share))

    @cached_property
    def _derived(self) -> Network | None:
        return self._components.base.network_with(self._auxrules) if self._auxrules else None

    def _report_losses(
        self, found: list[Clause], every: list[Clause], switches: Switches, budget: Budget
    ) -> None:
        """Say which analyses the deck's own assumptions cost."""
        described = {clause.description for clause in found}
        lost = {c.description: c for c in every if c.description not in described}
        several = [c for c in lost.values() if switches.onecpl and _has_several_comps(c)]
        if several:
            analyses = counted(len(several), "analysis", "analyses")
            budget.reach("onecpl", f"ONECPL loses {analyses} with several COMPs in one clause")
        others = [clause for clause in lost.values() if clause not in several]
        if missing := sorted({rule for clause in others for rule in self._missing_rules(clause)}):
            analyses = counted(len(others), "analysis", "analyses")
            advice = f"add {listing(map(write, missing))}, or remove AUXRULES altogether"
            budget.reach("auxrules", f"the deck's AUXRULES lose {analyses}; {advice}")

    def _missing_rules(self, clause: Clause) -> Iterator[Rule]:
        if self._derived is None:
            return
        for step in clause.steps():
            for node in step.tree.subtrees():
                rule = (node.label, *(child.label for child in node.children))
                if rule[1:] and SENTB not in rule and not self._derived.allows(rule[0], rule[1:]):
                    yield rule


def _has_several_comps(clause: Clause) -> bool:
    return len(clause.embedded) > 1 or any(map(_has_several_comps, clause.embedded))
