"""Why a deck gives a sentence no analysis."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cached_property
from itertools import islice

from petrick.core.errors import listing
from petrick.core.findings import Diagnosis, Words
from petrick.core.limits import Budget, Limits
from petrick.core.tree import Leaf, leaf_nodes, replace_leaves
from petrick.interface.toolkit import Deadline
from petrick.parsing.chart import Arc
from petrick.parsing.graphs import Graphs
from petrick.parsing.prefixes import how_far
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.cover.symbols import BOUNDED, name_of
from petrick.transformational.forward.clauses import Clause
from petrick.transformational.model.spelling import Spelling
from petrick.transformational.tools.forward import Forward, rules_in
from petrick.transformational.tools.lenient import (
    Fault,
    LenientSearch,
    faults_of,
    loosened,
    untriggered,
    widened,
)

_WORK = 2_500_000  # for each lenient search
_MOST_CLAUSES = 2000  # of each, that are examined for faults
_SHOWN = 2


Faults = tuple[Fault, ...]


def obstacles(clause: Clause, components: Components, budget: Budget) -> list[Fault]:
    """The rules that a derivation breaks, and the filters that block it."""
    faults = faults_of(clause, components, budget)
    filters = components.blocking(clause, budget)
    return faults + [Fault(f"The filter {name} blocks it.") for name in filters]


class Doctor:
    """Explains a sentence that has no analysis, by searching again with the grammar relaxed.

    A derivation that is found so has faults, such as an obligatory rule that it skips.
    """

    def __init__(self, components: Components) -> None:
        self._components = components

    @cached_property
    def _untriggered(self) -> Components:
        return untriggered(self._components)

    @cached_property
    def _unframed(self) -> Components:
        return loosened(self._components, conditions=True)

    @cached_property
    def _widened(self) -> Components:
        return widened(self._components)

    @cached_property
    def _unconditional(self) -> Components:
        return loosened(self._widened, conditions=False)

    @cached_property
    def _featureless(self) -> Spelling:
        """A spelling in which a rule that tests features may apply or not, whatever they are."""
        spelling = self._components.spelling
        rules = [
            rule._replace(features=((),) * len(rule.left), optional=True)
            if any(rule.features)
            else rule
            for rule in spelling.rules
        ]
        return Spelling(rules, spelling.morphemes)

    def _guesses(self) -> Iterator[tuple[Components, Components, int]]:
        """The grammar to undo, the one to run, and the faults to forgive. Cheap ones come first."""
        real = self._components
        yield real, real, 1
        if real.bearers:
            yield self._untriggered, real, 1
        yield self._unframed, real, 1
        if any(c.keyword != "IDENTICAL" for rule in self._widened.rules for c in rule.conditions):
            yield self._unconditional, self._widened, 1
        yield real, real, 2

    def diagnose(self, words: Words, limits: Limits) -> Diagnosis:
        """Find the derivations that come closest to the words, and name their faults."""
        diagnosis, budget, deadline = Diagnosis([]), Budget(limits, len(words)), Deadline(limits)
        with budget.running():
            diagnosis = self._how_far(words, budget)
            closest = self._closest(words, deadline, budget)
            reasons, previous = [], None
            for faults, clause in islice(closest.items(), _SHOWN):
                outcomes = self._outcomes(clause, words, budget)
                deep = replace_leaves(clause.deep, lambda leaf: Leaf(leaf.label))
                head = f"{'Or it' if previous else 'It'} would have the deep structure {deep}"
                head = "Or, with the same deep structure:" if deep == previous else head
                reasons.append("\n  ".join([head, *_reason(faults, outcomes)]))
                diagnosis.sentences += [sentence for sentence, _ in outcomes[:1]]
                previous = deep
            diagnosis.reasons = reasons or diagnosis.reasons
        if budget.stopped:
            diagnosis.reasons += budget.reached
        return diagnosis

    def _closest(self, words: Words, deadline: Deadline, whole: Budget) -> dict[Faults, Clause]:
        """For each smallest set of faults, the simplest derivation that has it."""
        cases: list[tuple[Faults, Clause]] = []
        for guess, real, most in self._guesses():
            clauses: list[Clause] = []
            budget = Budget(deadline.left(_WORK), len(words))
            with budget.running():
                LenientSearch(guess, real, most, budget, clauses.append).analyze(words)
            whole.spend(0)
            for clause in clauses[:_MOST_CLAUSES]:
                if faults := self._faults(clause, words, whole):
                    cases.append((faults, clause))
            if any(len(faults) <= most for faults, _ in cases):
                break
        fewest = min((len(faults) for faults, _ in cases), default=0)
        closest: dict[Faults, Clause] = {}
        for faults, clause in sorted(cases, key=lambda case: _complexity(case[1])):
            if len(faults) == fewest:
                closest.setdefault(faults, clause)
        return closest

    def _faults(self, clause: Clause, words: Words, budget: Budget) -> Faults:
        faults = obstacles(clause, self._components, budget)
        spelled = self._components.spelled(clause.derivation, budget)
        if words not in spelled:
            text = _misspelled(words, _by_likeness(spelled, words)[0])
            if words in self._featureless.spell(leaf_nodes([clause.surface]), budget):
                text += _features_behind(clause)
            faults.append(Fault(text))
        return tuple(faults)

    def _outcomes(self, clause: Clause, words: Words, budget: Budget) -> list[tuple[Words, Clause]]:
        """What the grammar does make of the same deep structure, the most like the words first."""
        clauses = Forward(self._components, budget).sentences(clause.deep)
        found = {s: c for c in clauses for s in self._components.spelled(c.derivation, budget)}
        return [(sentence, found[sentence]) for sentence in _by_likeness(set(found), words)]

    def _how_far(self, words: Words, budget: Budget) -> Diagnosis:
        components, graphs = self._components, Graphs(budget)
        cover = components.cover.surface()

        def name(symbol: str) -> str | None:
            return None if symbol == BOUNDED else name_of(symbol)

        def read(some: Words) -> tuple[list[list[Arc]], list[int]]:
            return graphs.lattice(components.spelling.unspell(some, graphs, budget))

        def is_base_word(word: str) -> bool:
            return word in components.base.terminals and not components.spelling.rules

        return how_far(words, read, cover, components.base.network, name, budget, is_base_word)


def _complexity(clause: Clause) -> tuple[int, int, str]:
    return clause.depth, len(rules_in(clause)), clause.description


def _by_likeness(sentences: set[Words], words: Words) -> list[Words]:
    def unlikeness(other: Words) -> tuple[float, Words]:
        return -SequenceMatcher(None, " ".join(words), " ".join(other)).ratio(), other

    return sorted(sentences, key=unlikeness)


def _misspelled(words: Words, right: Words) -> str:
    changes = [
        f"{' '.join(right[c:d]) or 'nothing'} in place of {' '.join(words[a:b]) or 'nothing'}"
        for tag, a, b, c, d in SequenceMatcher(None, words, right).get_opcodes()
        if tag != "equal"
    ]
    if any("nothing" in change for change in changes):
        return f"The spelling rules give: {' '.join(right)}."
    return f"The spelling rules give {listing(changes)}."


def _features_behind(clause: Clause) -> str:
    setters = [
        f"{rule.name} decides {listing({n: None for e in rule.edits for n, _ in e.features})}"
        for rule in dict.fromkeys(rules_in(clause))
        if rule.edits
    ]
    return f" That depends on features{': ' if setters else ''}{'; '.join(setters)}."


def _reason(faults: Faults, outcomes: list[tuple[Words, Clause]]) -> list[str]:
    lines = []
    for text, skipped in faults:
        made = [s for s, c in outcomes if any(rule.name == skipped for rule in rules_in(c))]
        turned = f"The obligatory rule {skipped} turns that into: "
        lines.append(turned + " ".join(made[0]) if made else text)
    return lines
