"""Synthesis and analysis that forgive a few faults, to find what stands in a sentence's way."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from petrick.core.errors import Place, listing
from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.parsing.forest import Forest
from petrick.parsing.graphs import Graphs
from petrick.parsing.network import Network
from petrick.text.sexp import write
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.packed import PackedSearch
from petrick.transformational.backward.verifying import Verifier
from petrick.transformational.forward.clauses import Clause
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.rewriting import applications
from petrick.transformational.forward.synthesis import Derivation, Guide, Synthesizer
from petrick.transformational.model.features import Heads
from petrick.transformational.model.patterns import Test, notation, tests_in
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

    _initial = _Faulty
    bends_rules = True

    def __init__(
        self, rules: Sequence[Transformation], components: Components, budget: Budget, most: int
    ) -> None:
        super().__init__([*rules, ERASER], components.base.heads, components.survivors, budget)
        self._most = most

    def _run(
        self, rule: Transformation, derivations: list[Derivation], point: int, guide: Guide
    ) -> list[Derivation]:
        if rule is ERASER:
            return [d for old in derivations for d in self._erased(old)]
        outcomes: dict[object, Derivation] = {}
        for old in sorted(derivations, key=lambda derivation: len(_faults(derivation))):
            for new in super()._run(rule, [old], point, guide):
                outcomes.setdefault(new.key, new)
        for old in (d for d in derivations if self.bends_rules and len(_faults(d)) < self._most):
            for new, fault in self._bent(rule, old, point, guide):
                outcomes.setdefault(new.key, _with(new, fault))
        return list(outcomes.values())

    def _bent(
        self, rule: Transformation, old: Derivation, point: int, guide: Guide
    ) -> Iterator[tuple[Derivation, Fault]]:
        if not any(self._scene(old).cuts.analyses(rule.index, self._budget)):
            return
        if not rule.optional:
            for new in super()._run(replace(rule, optional=True), [old], point, guide):
                yield (
                    new,
                    Fault(f"The obligatory rule {rule.name} has not been applied.", rule.name),
                )
        for condition in rule.conditions:
            others = tuple(other for other in rule.conditions if other is not condition)
            bent = replace(rule, conditions=others, optional=True)
            for new in super()._run(bent, [old], point, guide):
                before = old
                for _, application in new.steps[len(old.steps) :]:
                    scene = self._scene(before)
                    if not scene.meets([condition], application.factors):
                        why = failed_condition(condition, scene, application.factors)
                        yield new, Fault(f"{rule.name} would have to apply, but {why}.")
                        break
                    before = before.after(rule, application)

    def _erased(self, old: Derivation) -> list[Derivation]:
        if not old.unjoined:
            return [old]
        scene = self._scene(old)
        application = next(applications(ERASER, scene, self._budget))
        skipped = {fault.skipped for fault in _faults(old)}
        if ERASER.name not in old.joins and any(rule.name in skipped for rule in self._binaries):
            return self._erased(old.after(ERASER, application))  # one fault explains both
        if len(_faults(old)) >= self._most:
            return []
        _, _, inside, _, _ = application.factors
        words = " ".join(scene.cuts.words[inside.start : inside.end])
        text = f"No binary transformation erases the boundaries around the clause {words}."
        near = [
            (*mismatch(r, scene, self._budget), r.name) for r in self._binaries if r is not ERASER
        ]
        for _, why, name in sorted(near, key=lambda found: -found[0])[:2]:
            text += f" For {name}, {why}."
        return self._erased(_with(old.after(ERASER, application), Fault(text)))


def _with(derivation: Derivation, fault: Fault) -> Derivation:
    assert isinstance(derivation, _Faulty)
    return replace(derivation, faults=(*derivation.faults, fault))


def faults_of(clause: Clause, components: Components, budget: Budget) -> list[Fault]:
    """Those of its words and its cycles. Filters and spelling are not looked at."""
    faults: list[Fault] = []
    heads, complements = components.base.heads, components.complements
    for inner in clause.clauses():
        cuts = Cuts(complements.filled(inner.frame, inner.embedded), budget)
        for node, unmet in complements.misfits(cuts):
            word, (category, _) = cuts.nodes[node], cuts.mothers[node]
            # If some frame fits, the trouble is with a selection.
            if wanted := [write(["SELECT", *notation(p)]) for c in unmet for p in c.selections]:
                tests = [t for c in unmet for p in c.selections for t in tests_in(p) if t.features]
                text = f"selectional restriction {listing(dict.fromkeys(wanted), 'or')}"
                text = f"The {text} of {word.label} is not met in {' '.join(cuts.words)}"
                text += _features_seen(cuts.nodes, tests, heads)
            else:
                wanted = [write(["FRAME", *notation(p)]) for c in unmet for p in c.frames]
                sisters = cuts.nodes[cuts.mothers[category][0]].children
                found = " ".join(map(_phrase, sisters))
                text = f"{word.label} is subcategorized for {listing(dict.fromkeys(wanted), 'or')}"
                text += f", but stands in {found}"
                tests = [t for c in unmet for p in c.frames for t in tests_in(p) if t.features]
                clausal = [s for s in sisters if COMP in s.leaves()]
                text += _features_seen(
                    clausal if components.base.tests_clauses else (), tests, heads
                )
            faults.append(Fault(text))
        faults += _faults(inner.derivation)
    return faults


def _phrase(node: Tree) -> str:
    return f"[{node.label} {' '.join(node.leaves())}]" if node.children else node.label


def _features_seen(nodes: Sequence[Tree], tests: Sequence[Test], heads: Heads) -> str:
    """The end of a sentence, which says what those nodes have that the tests are about."""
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
            kin = [w for words in categories.values() if {*words} & {*term.symbols} for w in words]
            if term.required and number in old.strings[number] and {*kin} > {*term.symbols}:
                index[number] = Term(tuple(dict.fromkeys(kin)))
                text = f"term {number + 1}, {write(term.notation())},"
                conditions.append(Condition("IS", (number,), (Test(term.symbols),), text=text))
        rules.append(replace(old, index=tuple(index), conditions=tuple(conditions)))
    return Components(base, rules, components.filters, components.spelling, components.survivors)


def loosened(components: Components, conditions: bool) -> Components:
    """The grammar for a search that may erase any boundary and ignore frames, or conditions too."""
    rules = [
        rule
        if conditions
        else replace(rule, conditions=tuple(c for c in rule.conditions if c.keyword == "IDENTICAL"))
        for rule in components.rules
    ]
    return Components(components.base, [*rules, ERASER], (), components.spelling, framed=False)


class _LenientVerifier(Verifier):
    def __init__(
        self,
        real: Components,
        base: Network,
        most: int,
        graphs: Graphs,
        budget: Budget,
        report: Callable[[list[Clause]], None],
    ) -> None:
        self._most = most
        super().__init__(real, base, graphs, budget, report)

    def _synthesizer(self, rules: Sequence[Transformation]) -> Synthesizer:
        return _LenientSynthesizer(rules, self._components, self._budget, self._most)

    def _frames(self, parses: Forest) -> Iterator[Tree]:
        for tree in parses.trees(self._budget):
            yield from self._components.base.lexicon.insert(tree, self._budget, self._most)

    def _fit(self, frame: Tree, embedded: Sequence[Clause]) -> bool:
        return self._components.complements.fit(frame, embedded, self._budget, self._most)

    def _cycles(
        self, last: bool, trees: list[Tree], comps: int, guide: Guide
    ) -> dict[Tree, list[Derivation]]:
        """One by one, since the faults are each tree's own."""
        return {tree: self._synthesizers[last].cycle(tree, comps, guide) for tree in trees}

    def _keep(self, clauses: list[Clause], last: bool) -> None:
        real, budget = self._components, self._budget
        super()._keep([c for c in clauses if len(faults_of(c, real, budget)) <= self._most], last)

    def _is_doomed(self, clause: Clause) -> bool:
        return False


class LenientSearch(PackedSearch):
    """`guess` is the grammar that is undone, and `real` the one that is run forward."""

    _forgiving = True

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

    def analyze(self, words: Sequence[str]) -> None:
        """Report the clauses whose morphemes could be spelled as the words, by any features."""
        self._search_for(words, filtered=False)

    def _verifier(self, graphs: Graphs) -> Verifier:
        base = self._real.base_without(self.silent, framed=False)
        return _LenientVerifier(self._real, base, self._most, graphs, self._budget, self._found)
