"""Synthesis and analysis that forgive a few faults, to find what stands in a sentence's way."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from petrick.core.errors import Place, listing
from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.parsing.forest import Forest
from petrick.parsing.graphs import Graphs
from petrick.text.sexp import write
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.packed import PackedSearch
from petrick.transformational.backward.verifying import Report, Verifier
from petrick.transformational.forward.clauses import Clause
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.insertion import insert_words, misfits_in
from petrick.transformational.forward.rewriting import applications
from petrick.transformational.forward.synthesis import Derivation, Guide, Synthesizer
from petrick.transformational.model.base import Base
from petrick.transformational.model.features import Heads
from petrick.transformational.model.lexicon import Context
from petrick.transformational.model.patterns import Pattern, Test, notation, tests_in
from petrick.transformational.model.rules import BOUNDARY, COMP, Condition, Term, Transformation, X
from petrick.transformational.tools.forward import Forward
from petrick.transformational.tools.mismatches import failed_condition, features_of, mismatch

# A last binary that joins any COMP. Using it is a fault.
ERASER = Transformation(
    "no binary", Place(""), (X, BOUNDARY, X, BOUNDARY, X), ((0,), (), (2,), (), (4,)), True, True
)


class Fault(NamedTuple):
    text: str
    skipped: str | None = None  # the obligatory rule that did not apply, if that is the fault


@dataclass(frozen=True)
class _Faulty(Derivation):
    faults: tuple[Fault, ...] = ()


def _faults(derivation: Derivation) -> tuple[Fault, ...]:
    return derivation.faults if isinstance(derivation, _Faulty) else ()


class _LenientSynthesizer(Synthesizer):
    """Each rule also runs as if it were optional, and as if it lacked one of its conditions."""

    derivation_class = _Faulty
    bends_rules = True

    def __init__(
        self, rules: Sequence[Transformation], components: Components, budget: Budget, most: int
    ) -> None:
        super().__init__([*rules, ERASER], components.base.heads, components.survivors, budget)
        self._most = most

    def cycles(
        self, trees: Sequence[Tree], comps: int, guide: Guide, splits: int = 0
    ) -> dict[Tree, list[Derivation]]:
        """One by one, since the faults are each tree's own."""
        return {tree: self.cycle(tree, comps, guide) for tree in trees}

    def turn(
        self, rule: Transformation, derivations: list[Derivation], point: int, guide: Guide
    ) -> list[Derivation]:
        if rule is ERASER:
            return [d for old in derivations for d in self._erased(old)]
        outcomes: dict[object, Derivation] = {}
        for old in sorted(derivations, key=lambda derivation: len(_faults(derivation))):
            for new in super().turn(rule, [old], point, guide):
                outcomes.setdefault(new.key, new)
        for old in derivations:
            if self.bends_rules and len(_faults(old)) < self._most:
                for new, fault in self._bent(rule, old, point, guide):
                    outcomes.setdefault(new.key, _with(new, fault))
        return list(outcomes.values())

    def _bent(
        self, rule: Transformation, old: Derivation, point: int, guide: Guide
    ) -> Iterator[tuple[Derivation, Fault]]:
        """The derivations in which a rule is skipped or breaks a condition, with that fault."""
        if not any(self.scene(old).cuts.analyses(rule.index, self.budget)):
            return
        if not rule.optional:
            skipped = Fault(f"The obligatory rule {rule.name} has not been applied.", rule.name)
            for new in super().turn(replace(rule, optional=True), [old], point, guide):
                yield new, skipped
        for condition in rule.conditions:
            others = tuple(other for other in rule.conditions if other is not condition)
            bent = replace(rule, conditions=others, optional=True)
            for new in super().turn(bent, [old], point, guide):
                if why := self._breach(condition, old, new):
                    yield new, Fault(f"{rule.name} would have to apply, but {why}.")

    def _breach(self, condition: Condition, old: Derivation, new: Derivation) -> str | None:
        """How the steps from one derivation to the other first break a condition, if they do."""
        for rule, application in new.steps[len(old.steps) :]:
            scene = self.scene(old)
            if not scene.meets([condition], application.factors):
                return failed_condition(condition, scene, application.factors)
            old = old.after(rule, application)
        return None

    def _erased(self, old: Derivation) -> list[Derivation]:
        """The derivation with all its boundaries erased, unless that takes too many faults."""
        if not old.unjoined:
            return [old]
        scene = self.scene(old)
        application = next(applications(ERASER, scene, self.budget))
        skipped = {fault.skipped for fault in _faults(old)}
        if ERASER.name not in old.joins and any(rule.name in skipped for rule in self.binaries):
            return self._erased(old.after(ERASER, application))  # one fault explains both
        if len(_faults(old)) >= self._most:
            return []
        _, _, inside, _, _ = application.factors
        words = " ".join(scene.cuts.words[inside.start : inside.end])
        text = f"No binary transformation erases the boundaries around the clause {words}."
        real = [rule for rule in self.binaries if rule is not ERASER]
        near = [(*mismatch(rule, scene, self.budget), rule.name) for rule in real]
        for _, why, name in sorted(near, key=lambda found: -found[0])[:2]:
            text += f" For {name}, {why}."
        return self._erased(_with(old.after(ERASER, application), Fault(text)))


def _with(derivation: Derivation, fault: Fault) -> Derivation:
    assert isinstance(derivation, _Faulty)
    return replace(derivation, faults=(*derivation.faults, fault))


def faults_of(clause: Clause, components: Components, budget: Budget) -> list[Fault]:
    """The faults of a clause's words and cycles. Filters and spelling are not looked at."""
    faults: list[Fault] = []
    for inner in clause.clauses():
        cuts = Cuts(components.complements.filled(inner.base_tree, inner.embedded), budget)
        for node, unmet in misfits_in(cuts, components.base.heads):
            faults.append(Fault(_misfit(cuts, node, unmet, components.base)))
        faults += _faults(inner.derivation)
    return faults


def _misfit(cuts: Cuts, node: int, unmet: list[Context], base: Base) -> str:
    """Why a word does not fit. If some frame does, the trouble is with a selection."""
    word = cuts.nodes[node].label
    if selections := [pattern for context in unmet for pattern in context.selections]:
        text = f"The selectional restriction {_either('SELECT', selections)} of {word}"
        text += f" is not met in {' '.join(cuts.words)}"
        return text + _features_seen(cuts.nodes, selections, base.heads)
    frames = [pattern for context in unmet for pattern in context.frames]
    category, _ = cuts.mothers[node]
    sisters = cuts.nodes[cuts.mothers[category][0]].children
    text = f"{word} is subcategorized for {_either('FRAME', frames)}"
    text += f", but stands in {' '.join(map(_phrase, sisters))}"
    clausal = [sister for sister in sisters if base.tests_clauses and COMP in sister.leaves()]
    return text + _features_seen(clausal, frames, base.heads)


def _either(keyword: str, patterns: list[Pattern]) -> str:
    return listing(dict.fromkeys(write([keyword, *notation(p)]) for p in patterns), "or")


def _phrase(node: Tree) -> str:
    return f"[{node.label} {' '.join(node.leaves())}]" if node.children else node.label


def _features_seen(nodes: Sequence[Tree], patterns: list[Pattern], heads: Heads) -> str:
    """The end of a sentence, which says what those nodes have that the patterns test."""
    tests = [test for pattern in patterns for test in tests_in(pattern) if test.features]
    tested = (node for node in nodes if any(node.label in test.symbols for test in tests))
    seen = [f"{_phrase(node)} has {features_of(node, heads)}" for node in tested]
    return f": {listing(seen)}." if seen else "."


class LenientForward(Forward):
    _misfits = 2

    def _synthesizer(self, rules: list[Transformation]) -> Synthesizer:
        """Only a boundary is forgiven."""
        synthesizer = _LenientSynthesizer(rules, self._components, self._budget, 2)
        synthesizer.bends_rules = False
        return synthesizer


def untriggered(components: Components) -> Components:
    """The grammar for a search that undoes a rule without the feature that triggers it.

    A rule that moves something across an X keeps its trigger, or it would be undone everywhere.
    """
    return components.untriggered(
        rule
        for rule in components.rules
        if rule.binary or not any(term.variable for term in rule.index[1:-1])
    )


def widened(components: Components) -> Components:
    """The same grammar, with a condition for each word that an index names and leaves in place.

    The term then matches any word of that category, so that the condition can be forgiven.
    """
    base, categories = components.base, dict[str, list[str]]()
    for rule in base.rules:
        if len(rule.symbols) == 1 and rule.symbols[0] in base.terminals:
            categories.setdefault(rule.label, []).append(rule.symbols[0])
    rules = []
    for old in components.rules:
        index, conditions = list(old.index), list(old.conditions)
        for number, term in enumerate(old.index):
            named = (words for words in categories.values() if set(words) & set(term.symbols))
            kin = [word for words in named for word in words]
            stays = term.required and number in old.strings[number]
            if stays and set(kin) > set(term.symbols):
                index[number] = Term(tuple(dict.fromkeys(kin)))
                text = f"term {number + 1}, {write(term.notation())},"
                conditions.append(Condition("IS", (number,), (Test(term.symbols),), text=text))
        rules.append(replace(old, index=tuple(index), conditions=tuple(conditions)))
    return Components(base, rules, components.filters, components.spelling, components.survivors)


def loosened(components: Components, conditions: bool) -> Components:
    """The grammar for a search that may erase any boundary and ignore frames, or conditions too."""
    rules = list(components.rules)
    if not conditions:
        for number, rule in enumerate(rules):
            identities = tuple(c for c in rule.conditions if c.keyword == "IDENTICAL")
            rules[number] = replace(rule, conditions=identities)
    return Components(components.base, [*rules, ERASER], (), components.spelling, framed=False)


class _LenientVerifier(Verifier):
    """It keeps the clauses that have no more faults than its tolerance."""

    def synthesizer(self, rules: Sequence[Transformation]) -> Synthesizer:
        return _LenientSynthesizer(rules, self.components, self.budget, self.tolerance)

    def base_trees(self, parses: Forest) -> Iterator[Tree]:
        for tree in parses.trees(self.budget):
            yield from insert_words(self.components.base.lexicon, tree, self.budget, self.tolerance)

    def viable(self, clauses: list[Clause], last: bool) -> list[Clause]:
        real, budget = self.components, self.budget
        return [c for c in clauses if len(faults_of(c, real, budget)) <= self.tolerance]


class LenientSearch(PackedSearch):
    """Finds the clauses with at most so many faults whose morphemes could spell the words.

    `guess` is the grammar that is undone, and `real` the one that is run forward.
    """

    forgiving = True

    def __init__(
        self,
        guess: Components,
        real: Components,
        most: int,
        budget: Budget,
        report: Callable[[Clause], None],
    ) -> None:
        super().__init__(guess, budget, report)
        self._real, self._most = real, most

    def verifier(self, graphs: Graphs, report: Report) -> Verifier:
        base = self._real.base_without(self.silent, framed=False)
        return _LenientVerifier(self._real, base, graphs, self.budget, report, self._most)
