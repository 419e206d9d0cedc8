"""The parts of a transformational grammar, with all that is computed from them."""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, Self

from petrick.contextfree.graphs import Graphs
from petrick.contextfree.network import Network
from petrick.core.errors import PetrickError, Place
from petrick.core.limits import Budget, Limits
from petrick.core.sexp import Data
from petrick.core.tree import leaf_nodes
from petrick.transformational.base import Base
from petrick.transformational.bearing import Bearers
from petrick.transformational.candidates import Candidates
from petrick.transformational.conditions import Scene
from petrick.transformational.cover.frames import subcategorized
from petrick.transformational.cover.stages import Cover, Coverer
from petrick.transformational.cuts import Cuts
from petrick.transformational.inverses import invert
from petrick.transformational.reversal import Reversal
from petrick.transformational.rules import Filter, Term, Transformation, X
from petrick.transformational.silence import silenced
from petrick.transformational.spelling import Spelling
from petrick.transformational.synthesis import Derivation

MAX_COVER_WORK = 200_000_000


class Cycle(NamedTuple):
    """The rules of one kind of cycle, in the order in which they are undone."""

    rules: Sequence[Transformation]
    cover: Sequence[Network]  # the derived rules before each is undone, and after the last


class Components:
    def __init__(
        self,
        base: Base,
        rules: Sequence[Transformation],
        filters: Sequence[Filter],
        spelling: Spelling,
        framed: bool = True,
    ) -> None:
        """Unless `framed`, the cover ignores subcategorization."""
        self._framed = framed
        self._reversals: dict[frozenset[str], Reversal] = {}
        self.base, self.filters, self.spelling = base, filters, spelling
        # The order of the last cycle: binaries, cyclic singularies, post-cyclic ones.
        self.rules = sorted(rules, key=lambda rule: (not rule.binary, rule.timing == "POST-CYCLIC"))
        self.cyclic = [rule for rule in self.rules if not rule.timing]
        # To the search, leaving null morphemes unspelled is one more deletion after all the others.
        index = (X, Term(spelling.nulls), X)
        nulls = Transformation("a null morpheme", Place(""), index, ((0,), (), (2,)), repeated=True)
        self._silencing = [nulls] if spelling.nulls else []
        self.nonterminals = base.nonterminals.union(*(rule.new_labels for rule in rules))
        edited = {name for rule in rules for edit in rule.edits for name, _ in edit.features}
        tested = {f for rule in rules for c in rule.conditions for f in c.features}
        self.bearers = {
            feature: Bearers(words, base.heads)
            for feature, words in base.lexicon.bearers().items()
            if feature in tested and feature[0] not in edited
        }
        self.inverses = {
            rule: invert(rule, self.nonterminals, self.bearers)
            for rule in [*rules, *self._silencing]
        }

    @cached_property
    def reversal(self) -> Reversal:
        coverer = Coverer(
            subcategorized(self.base) if self._framed else self.base.network,
            self.cyclic,
            self.rules + self._silencing,
            self.filters,
            [bearers.words for bearers in self.bearers.values()],
        )
        budget = Budget(Limits(max_work=MAX_COVER_WORK), 0)
        with budget.running():
            return Reversal(coverer, coverer.cover(None, budget), self.inverses, self.nonterminals)
        budget.pass_on_interrupt()
        cause = "the transformations can make too many kinds of derived tree to be undone"
        raise PetrickError(
            f"{cause}; try fewer of them", self.rules[-1].place if self.rules else None
        )

    @property
    def cover(self) -> Cover:
        return self.reversal.cover

    def cycle(self, last: bool) -> Cycle:
        rules = self.rules if last else self.cyclic
        points = reversed(range(len(rules) + 1))
        return Cycle(rules[::-1], [self.cover.before(point, last) for point in points])

    @cached_property
    def silent(self) -> frozenset[str]:
        """The null morphemes that the search need not put back."""
        return silenced(self.base.network, frozenset(), self.spelling.nulls)

    def reversal_without(self, silent: frozenset[str]) -> Reversal:
        """For strings that may lack these words."""
        if silent not in self._reversals:
            self._reversals[silent] = replace(self.reversal, silent=silent)
        return self._reversals[silent]

    def untriggered(self, rules: Iterable[Transformation]) -> Self:
        """The same grammar, but these rules are undone without the features that trigger them."""
        loose = copy(self)
        inverses = self.inverses | {rule: invert(rule, self.nonterminals, {}) for rule in rules}
        loose.reversal = replace(self.reversal, inverses=inverses)
        loose._reversals = {}
        return loose

    def trans(self) -> Data:
        """The value of TRANS."""
        return [inverse.notation() for rule in self.rules[::-1] for inverse in self.inverses[rule]]

    def morphemes(
        self,
        words: Sequence[str],
        reversal: Reversal,
        graphs: Graphs,
        budget: Budget,
        filtered: bool = True,
    ) -> Candidates:
        """The strings of morphemes that a sentence may spell, and that pass PSTEST."""
        graph, silent = self.spelling.unspell(words, graphs, budget), reversal.silent
        cover = reversal.cover.surface(silent) if filtered else reversal.finished(last=True)
        candidates = Candidates(graphs, graph, cover, budget)
        for rule in self._silencing:
            most = max(budget.max_repeats, budget.default_repeats)
            undoing = reversal.undoing(rule, last=True)._replace(cover=cover)
            if not candidates.undo_repeatedly(undoing, most):
                budget.reach_repeats(rule.name, most)
        # The trees on the way to the surface have their null morphemes, and need pass no filter.
        before = reversal.cover.before(len(self.rules), True, silent)
        return (
            candidates if before is cover else Candidates(graphs, candidates.graph, before, budget)
        )

    def is_sentence(self, derivation: Derivation, words: Sequence[str], budget: Budget) -> bool:
        """Is the outcome of the last cycle spelled as these words, and does no filter block it?"""
        return tuple(words) in self.spelled(derivation, budget) and not self.blocking(
            derivation, budget
        )

    def spelled(self, derivation: Derivation, budget: Budget) -> set[tuple[str, ...]]:
        return self.spelling.spell(leaf_nodes([derivation.tree]), budget)

    def blocking(self, derivation: Derivation, budget: Budget) -> list[str]:
        """The names of the filters that block the outcome of the last cycle."""
        scene = Scene(Cuts(derivation.tree, budget), self.base.heads, derivation.applied)
        return [
            name
            for name, index, conditions in self.filters
            if any(scene.meets(conditions, cut) for cut in scene.cuts.analyses(index, budget))
        ]
