"""The synthesizer: the cycle of one clause, run forward. It has the last word on every analysis."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from petrick.core.limits import Budget
from petrick.core.tree import Tree, width
from petrick.transformational.conditions import Scene, is_local
from petrick.transformational.cuts import Cuts
from petrick.transformational.features import Heads
from petrick.transformational.rewriting import Application, applications, is_isolated
from petrick.transformational.rules import Transformation

# A rule that multiplies the length of a clause by this much is taken to feed itself.
_RUNAWAY_GROWTH = 50
MAX_TREES = 100_000


@dataclass(frozen=True)
class Derivation:
    """A clause part of the way through its cycle. COMPs are numbered as in the deep structure."""

    tree: Tree
    unjoined: tuple[int, ...]  # the COMPs that still have boundaries, from left to right
    joins: tuple[str | None, ...]  # for each COMP, the binary that joined it
    singularies: tuple[str, ...] = ()
    steps: tuple[tuple[Transformation, Application], ...] = ()

    @cached_property
    def words(self) -> tuple[str, ...]:
        return self.tree.leaves()

    @property
    def applied(self) -> tuple[str | None, ...]:
        return self.joins + self.singularies

    @property
    def key(self) -> object:
        """Derivations with the same key have the same descriptions and the same future."""
        return (self.tree, self.unjoined, self.joins, self.singularies)

    def after(self, rule: Transformation, application: Application) -> "Derivation":
        _, tree, joined, unjoined = application
        assert tree is not None
        steps = (*self.steps, (rule, application))
        if joined is None:
            return replace(self, tree=tree, singularies=(*self.singularies, rule.name), steps=steps)
        joins = list(self.joins)
        joins[self.unjoined[joined]] = rule.name
        unjoined = tuple(self.unjoined[number] for number in unjoined)
        return replace(self, tree=tree, unjoined=unjoined, joins=tuple(joins), steps=steps)


# Says whether a derivation is worth continuing at a point of the cycle. Point 2n is before the nth
# singulary, counting from 0, and point 2n + 1 is between its applications.
Guide = Callable[[int, Derivation], bool]


class Synthesizer:
    _initial = Derivation

    def __init__(self, rules: Sequence[Transformation], heads: Heads, budget: Budget) -> None:
        self._binaries = [rule for rule in rules if rule.binary]
        self._singularies = [rule for rule in rules if not rule.binary]
        self._heads, self._budget = heads, budget
        self._cuts: dict[Tree, Cuts] = {}
        self._feeding: set[Transformation] = set()

    def cycle(self, tree: Tree, comps: int, guide: Guide) -> list[Derivation]:
        """Every derivation that the guide allows, of a clause whose COMPs hold finished clauses."""
        self._cuts.clear()
        derivations = [self._initial(tree, tuple(range(comps)), (None,) * comps)]
        for rule in self._binaries if comps else ():
            derivations = self._run(rule, derivations, 0, lambda *_: True)
        derivations = [d for d in derivations if not d.unjoined and guide(0, d)]
        for number, rule in enumerate(self._singularies):
            derivations = self._run(rule, derivations, 2 * number + 1, guide)
            derivations = [d for d in derivations if guide(2 * number + 2, d)]
        return derivations

    def _run(
        self, rule: Transformation, derivations: list[Derivation], point: int, guide: Guide
    ) -> list[Derivation]:
        """The derivations when one rule has had its turn."""
        finished: dict[object, Derivation] = {}
        repeats = 0
        while derivations:
            following: dict[object, Derivation] = {}
            for derivation in derivations:
                outcomes = self._outcomes(rule, derivation)
                if rule.optional or not outcomes:
                    finished.setdefault(derivation.key, derivation)
                for changed in (derivation.after(rule, o) for o in outcomes if o.tree):
                    self._budget.spend(5 + width(changed.tree))
                    self._budget.hold(len(finished) + len(following), MAX_TREES, "derivations")
                    if not rule.repeated:
                        finished.setdefault(changed.key, changed)
                    elif not guide(point, changed):
                        self._watch(rule, derivation)
                    elif repeats >= self._budget.max_repeats and not rule.binary:
                        self._budget.reach_repeats(rule.name, repeats)
                    else:
                        following.setdefault(changed.key, changed)
            derivations = list(following.values())
            repeats += 1
        return list(finished.values())

    def _scene(self, derivation: Derivation) -> Scene:
        if derivation.tree not in self._cuts:
            if len(self._cuts) > 1000:
                self._cuts.clear()
            self._cuts[derivation.tree] = Cuts(derivation.tree, self._budget)
        self._budget.spend()
        return Scene(self._cuts[derivation.tree], self._heads, derivation.applied)

    def _outcomes(self, rule: Transformation, derivation: Derivation) -> list[Application]:
        """The ways to go on. One that must come anyway, and affects no other, is enough."""
        scene = self._scene(derivation)
        unordered = rule.repeated and not (rule.optional or rule.binary) and is_local(rule)
        outcomes = []
        for outcome in applications(rule, scene, self._budget):
            if unordered and is_isolated(rule, scene.cuts, outcome.factors):
                return [outcome]
            outcomes.append(outcome)
        return outcomes

    def _watch(self, rule: Transformation, derivation: Derivation) -> None:
        """Name an obligatory REPEATED rule that leads away from the sentence and never stops."""
        if rule.optional or rule in self._feeding:
            return
        most = max(self._budget.max_repeats, self._budget.default_repeats)
        longest = _RUNAWAY_GROWTH * max(most, width(derivation.tree))
        for repeats in range(most + 1):
            application = next(applications(rule, self._scene(derivation), self._budget), None)
            if application is None or application.tree is None:
                return
            derivation = derivation.after(rule, application)
            if repeats == most or width(derivation.tree) > longest:
                self._feeding.add(rule)
                self._budget.reach_repeats(rule.name, repeats)
                return
