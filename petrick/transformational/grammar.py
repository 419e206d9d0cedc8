"""A transformational grammar, and the choice between its two searches."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial

from petrick.core.errors import counted, listing
from petrick.core.limits import Account, Budget, Limits
from petrick.core.results import Result, Share
from petrick.interface.engine import Engine, Findings, Listener
from petrick.parsing.network import Network, Rule
from petrick.text.sexp import Form, write
from petrick.transformational.backward.packed import PackedSearch
from petrick.transformational.causes import blame
from petrick.transformational.forward.clauses import Clause, findings
from petrick.transformational.model.rules import SENTB
from petrick.transformational.notation.base import read_rules
from petrick.transformational.notation.deck import SWITCHES, option
from petrick.transformational.notation.grammar import NormalizedDeck
from petrick.transformational.notation.reserved import misused_comp
from petrick.transformational.paper.continuation import ContinuationSearch, Switches


class TransformationalGrammar(Engine):
    """A base, which generates deep structures, and transformations, which turn them into sentences.

    To analyze a sentence is to find each deep structure and series of rules that derives it:

    >>> from petrick.transformational.interpreter import read_lisp
    >>> deck = '''
    ... CSET (GRAMMAR ((S1 NP AUX VP) (NP KIM) (AUX WILL) (VP GO)))
    ... SETTRANS (((OPT (NP AUX X) (2 1 3) ( ) QUESTION)))
    ... '''
    >>> [analysis] = read_lisp(deck, "<deck>").analyze("Will Kim go?", Limits()).analyses
    >>> analysis.description
    '(((S1 (NP KIM) (AUX WILL) (VP GO))) (QUESTION))'

    `analyze` uses the packed search. `trace` uses the continuation search of the paper, and so does
    `recognize` if the deck sets SW3 or AUXRULES.
    """

    def __init__(self, constants: Mapping[str, Form], deck: NormalizedDeck | None = None) -> None:
        """`deck` saves reading the constants again."""
        self.constants = dict(constants)
        self.deck = deck or NormalizedDeck(constants)
        self.components = self.deck.components
        self.auxrules = read_rules(self.deck.constants.get("AUXRULES"), "AUXRULES")
        has_binary = any(rule.binary for rule in self.components.rules)
        self.cautions = [*self.deck.cautions, *misused_comp(self.components.base, has_binary)]
        switches = {name.lower(): option(constants, name) == "T" for name in SWITCHES}
        self._switches = Switches(**switches)

    def __reduce__(self) -> tuple[object, ...]:
        return TransformationalGrammar, (self.constants,)

    def knows(self, word: str) -> bool:
        return self.components.spelling.knows(word)

    def listed_words(self) -> frozenset[str]:
        return self.components.spelling.listed_words()

    def spell(self, word: str) -> str:
        return self.deck.alphabet.typed(word, self.knows)

    def as_in_version_1(self, description: str) -> str:
        return self.deck.as_in_version_1(description)

    def search(self, words: Sequence[str], budget: Budget) -> Findings:
        return findings(self._packed(words, budget), words, budget.listed)

    def trace(self, sentence: str, limits: Limits, listener: Listener) -> Result:
        """Analyze by the continuation search, as if SW3 were set."""
        search = partial(self._as_in_deck, replace(self._switches, sw3=True), listener)
        return self.answer(sentence, limits, search)

    def recognize(self, words: Sequence[str], limits: Limits, listener: Listener) -> Result:
        """RECOGNIZE, which obeys the deck's AUXRULES and switches."""
        search = partial(self._as_in_deck, self._switches, listener)
        return self.result(" ".join(words), [words], limits, search)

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
                listener(clause.description)

        if switches.sw3 or self.auxrules:
            with budget.running():
                ContinuationSearch(
                    self.components, self._derived, switches, budget, listener, report
                ).run(words)
        else:
            self._search_packed(words, budget, report)
        if (self.auxrules or switches.onecpl) and not budget.stopped:
            self._report_losses(found, self._packed(words, budget), switches, budget)
        return findings(found, words, budget.listed)

    def _packed(self, words: Sequence[str], budget: Budget) -> list[Clause]:
        found: list[Clause] = []
        self._search_packed(words, budget, found.append)
        return found

    def _search_packed(
        self, words: Sequence[str], budget: Budget, report: Callable[[Clause], None]
    ) -> None:
        components = self.components
        search = PackedSearch(components, budget, report)
        with budget.running():
            search.analyze(words)
        blame(components.rules, search.silent, components.survivors, budget)

    def profile(self, sentence: str, limits: Limits) -> tuple[Result, list[Share]]:
        steps = Counter[Account]()

        def search(words: Sequence[str], budget: Budget) -> Findings:
            found = self.search(words, budget)
            steps.update(budget.shares())
            return found

        result = self.answer(sentence, limits, search)
        names = {account.name for account in steps}
        shares = [Share(name, steps[Account(name)], steps[Account(name, True)]) for name in names]
        return result, sorted(shares, key=lambda share: (-share.backward - share.forward, share))

    @cached_property
    def _derived(self) -> Network | None:
        """The rules for derived trees, if the deck gives its own."""
        return self.components.base.network_with(self.auxrules) if self.auxrules else None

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
        if missing := sorted({rule for clause in others for rule in self.missing_rules(clause)}):
            analyses = counted(len(others), "analysis", "analyses")
            advice = f"add {listing(map(write, missing))}, or remove AUXRULES altogether"
            budget.reach("auxrules", f"the deck's AUXRULES lose {analyses}; {advice}")

    def missing_rules(self, clause: Clause) -> Iterator[Rule]:
        """The derived rules that a clause's trees need, and that AUXRULES lack."""
        if self._derived is None:
            return
        for step in clause.steps():
            for node in step.tree.subtrees():
                rule = (node.label, *(child.label for child in node.children))
                if rule[1:] and SENTB not in rule and not self._derived.allows(rule[0], rule[1:]):
                    yield rule


def _has_several_comps(clause: Clause) -> bool:
    return len(clause.embedded) > 1 or any(map(_has_several_comps, clause.embedded))
