"""What looks wrong in a deck."""

from collections.abc import Iterator
from difflib import get_close_matches
from random import Random

from petrick.core.errors import Place, suggestion
from petrick.core.findings import MOST_COMPARED, Finding, finding
from petrick.core.limits import Budget, Limits
from petrick.interface.toolkit import Request
from petrick.parsing.generation import useless_labels
from petrick.text.sexp import write
from petrick.transformational.forward.clauses import Clause
from petrick.transformational.grammar import TransformationalGrammar
from petrick.transformational.model.rules import COMP, SENTB, Transformation
from petrick.transformational.notation.forms import items_of
from petrick.transformational.notation.spelling import nil_as_word
from petrick.transformational.notation.symbols import instead_of
from petrick.transformational.tools.forward import rules_in, survey_of
from petrick.transformational.tools.generation import whole_language
from petrick.transformational.tools.sampling import DeckSampler

_ENUMERATION, _SAMPLING, _RECOGNITION = 1_500_000, 4_000_000, 300_000  # steps of work
_SAMPLES, _RECOGNIZED = 600, 200


class Checks:
    def __init__(self, grammar: TransformationalGrammar) -> None:
        self._grammar, self._components = grammar, grammar.components
        self._base, rules = self._components.base, self._components.rules
        added = [symbol for rule in rules for symbol in (*rule.morphemes, *rule.new_labels)]
        self._symbols = self._base.symbols.union([SENTB], added)

    def findings(self) -> Iterator[Finding]:
        for slip in self._grammar.deck.slips:
            yield finding(slip.place, slip.kind, slip.message, sure=False)
        yield from self._base_findings()
        yield from self._spelling_findings()
        dead = set()
        for number, rule in enumerate(self._components.rules):
            findings = list(self._rule_findings(number, rule))
            problems = {found.kind for found in findings if found.severity == "problem"}
            if problems & {"never-applies", "undefined"}:
                dead.add(rule)
            yield from findings
        yield from self._trial_findings(dead)

    def _base_findings(self) -> Iterator[Finding]:
        base, lexicon = self._base, self._grammar.constants.get("LEXICON")
        in_lexicon = lexicon.place if lexicon else None
        places = {rule.label: rule.place or in_lexicon for rule in reversed(base.rules)}
        yield from useless_labels(survey_of(self._components), places)
        yield from self._typos()
        if "S" in base.unlisted and not self._components.spelling.rules:
            place = next(rule.place for rule in base.rules if "S" in rule.symbols)
            message = f"no rule expands S, so it is a word; for an embedded clause write {COMP}"
            yield finding(place, "reserved", message, sure=False)
        for rule in base.rules:
            if rule.place and rule.symbols[0] in ("->", "-->", "→", "=", "::="):
                message = f"{rule.symbols[0]} is a word here; a rule is written without an arrow"
                yield finding(rule.place, "typo", message, sure=rule.symbols[0] != "=")

    def _typos(self) -> Iterator[Finding]:
        """Words of the base rules that look like nonterminals."""
        base = self._base
        labels = [label for label in base.labels if len(label) > 1]
        anagrams = {tuple(sorted(label)): label for label in reversed(labels)}
        named = {s for rule in self._components.rules for term in rule.index for s in term.symbols}
        unnamed = base.terminals - named
        words = [(r, s) for r in base.rules if r.place for s in r.symbols if s in unnamed]
        most = MOST_COMPARED // max(1, len(labels))
        for rule, word in words[:most]:
            close = get_close_matches(word, labels, 1, 0.8)
            near = close[0] if close else anagrams.get(tuple(sorted(word)))
            if near and near != rule.label:
                message = f"no rule expands {word}, so it is a word; did you mean {near}?"
                yield finding(rule.place, "typo", message)
        if len(words) > most:
            rule, _ = words[most]
            message = "from here on, words were not compared with the nonterminals"
            yield finding(rule.place, "limit", message, sure=False)

    def _spelling_findings(self) -> Iterator[Finding]:
        """What only a pattern could have written, and looks like a morpheme."""
        spelling, form = self._components.spelling, self._grammar.constants.get("SPELLING")
        known = spelling.listed_words()
        for rule, item in zip(spelling.rules, items_of(form, ""), strict=True):
            if advice := nil_as_word(item):
                message = f"this rule makes {rule.left[0].text} silent{advice}"
                yield finding(item.place, "reserved", message, sure=False)
            for text in (s.text for s in rule.left if not s.variables and s.text not in known):
                if hint := suggestion(text, spelling.morphemes):
                    message = f"{text} is no morpheme, so this spelling rule may never apply{hint}"
                    yield finding(item.place, "typo", message, sure=False)

    def _rule_findings(self, number: int, rule: Transformation) -> Iterator[Finding]:
        doomed = False
        for term in rule.index:
            for symbol in (s for s in term.symbols if s not in self._symbols):
                fatal = term.required and self._symbols.isdisjoint(term.symbols)
                explained = instead_of(symbol, self._base.start)  # by a warning of the reader's
                hint = "" if explained else suggestion(symbol, self._symbols)
                message = f"in {rule.name}, {symbol} is in no base rule and no change"
                if fatal:
                    message += ", so the rule can never apply"
                yield finding(rule.place, "undefined", message + hint, sure=fatal)
                doomed |= fatal
        if not doomed and not self._components.cover.can_apply(number):
            message = f"{rule.name} can never apply: no tree fits its index when its turn comes"
            yield finding(rule.place, "never-applies", message)
        if any(slot[:1] == ("CHOMSKY",) and at in slot for at, slot in enumerate(rule.change)):
            message = f"{rule.name} inserts the morpheme CHOMSKY; to adjoin, write ((CHOMSKY ...))"
            yield finding(rule.place, "typo", message, sure="CHOMSKY" not in self._base.symbols)

    def _trial_findings(self, dead: set[Transformation]) -> Iterator[Finding]:
        """What shows when the grammar is run: on its whole language, or else on random trees."""
        clauses = whole_language(self._components, Request(Limits()), _ENUMERATION)
        exhaustive = clauses is not None
        feeding: set[str] = set()
        if clauses is None:
            repeats = any(rule.repeated and not rule.binary for rule in self._components.rules)
            clauses = self._samples(feeding) if repeats or self._grammar.auxrules else []
        used = {rule for clause in clauses for rule in rules_in(clause)}
        for rule in self._components.rules:
            if rule.name in feeding and not rule.optional:
                message = f"{rule.name} feeds itself: it still applies to its own output"
                yield finding(rule.place, "feeds-itself", f"{message}, without end")
            elif exhaustive and rule not in used and rule not in dead:
                message = f"{rule.name} can never apply in the derivation of a sentence"
                yield finding(rule.place, "never-applies", message)
        if exhaustive and not clauses:
            place = self._grammar.constants["GRAMMAR"].place
            yield finding(place, "empty", "the grammar derives no sentence at all")
        if self._grammar.auxrules:
            yield from self._auxrules(clauses, self._grammar.constants["AUXRULES"].place)

    def _samples(self, feeding: set[str]) -> list[Clause]:
        """Random derivations. The rules that repeat without end are added to `feeding`."""
        sampler, random = DeckSampler(self._components), Random(0)
        clauses, work = [], 0
        for _ in range(_SAMPLES):
            clause, budget = sampler.sample(None, Limits(), random)
            if clause:
                clauses.append(clause)
            feeding |= budget.repeating
            work += budget.work
            if work > _SAMPLING:
                break
        return clauses

    def _auxrules(self, clauses: list[Clause], place: Place) -> Iterator[Finding]:
        """A derived rule that is missing is reported only if RECOGNIZE then loses an analysis."""
        grammar, cases = self._grammar, {}
        for clause in sorted(clauses, key=lambda clause: -len(clause.derivation.words)):
            cases[frozenset(grammar.missing_rules(clause))] = clause
        reported: set[object] = set()
        for missing, clause in sorted(cases.items(), key=lambda case: len(case[0]))[:_RECOGNIZED]:
            if missing and reported.isdisjoint(missing):
                words = min(self._components.spelled(clause.derivation, Budget(Limits(), 0)))
                result = grammar.recognize(words, Limits(max_work=_RECOGNITION), lambda _: None)
                if result.limit == "interrupted":
                    raise KeyboardInterrupt
                found = [analysis.description for analysis in result.analyses]
                if result.limit == "auxrules" and clause.description not in found:
                    reported |= missing
                    rules = " ".join(map(write, sorted(missing)))
                    message = f"AUXRULES lose an analysis of {' '.join(words)}; they lack {rules}"
                    yield finding(place, "auxrules", message)
