"""The synthesizer: the cycle of one clause, run forward. It has the last word on every analysis."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from petrick.core.limits import Account, Budget
from petrick.core.tree import Tree, width
from petrick.transformational.causes import CHECKING, too_many_places
from petrick.transformational.forward.bundles import Bundle, Split, laid_out, scene_of
from petrick.transformational.forward.conditions import Scene, is_local
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.rewriting import Application, applications, is_isolated
from petrick.transformational.forward.survivors import Sources, first_sources, sources_after
from petrick.transformational.model.features import Heads
from petrick.transformational.model.rules import Transformation

# A rule that multiplies the length of a clause by this much is taken to feed itself.
_RUNAWAY_GROWTH = 50
MAX_TREES = 100_000
_SMALL_BUNDLE = 4  # trees, fewer than which are quicker one by one
_MOST_SPLITS = 4  # in a row, each of which starts the cycle again


@dataclass(frozen=True)
class Derivation:
    """A clause part of the way through its cycle. COMPs are numbered as in the deep structure."""

    tree: Tree
    unjoined: tuple[int, ...]  # the COMPs that still have boundaries, from left to right
    joins: tuple[str | None, ...]  # for each COMP, the binary that joined it
    singularies: tuple[str, ...] = ()
    steps: tuple[tuple[Transformation, Application], ...] = ()
    sources: Sources | None = None  # kept only under SURVIVORS

    @cached_property
    def words(self) -> tuple[str, ...]:
        return self.tree.leaves()

    @property
    def applied(self) -> tuple[str | None, ...]:
        return self.joins + self.singularies

    @property
    def key(self) -> object:
        """Derivations with the same key have the same descriptions and the same future."""
        return (self.tree, self.unjoined, self.joins, self.singularies, self.sources)

    def after(self, rule: Transformation, application: Application) -> "Derivation":
        factors, tree, joined, unjoined = application
        assert tree is not None
        steps = (*self.steps, (rule, application))
        sources = self.sources and sources_after(rule, factors, self.sources)
        changed = replace(self, tree=tree, steps=steps, sources=sources)
        if joined is None:
            return replace(changed, singularies=(*self.singularies, rule.name))
        joins = list(self.joins)
        joins[self.unjoined[joined]] = rule.name
        unjoined = tuple(self.unjoined[number] for number in unjoined)
        return replace(changed, unjoined=unjoined, joins=tuple(joins))

    def of_tree(self, number: int) -> "Derivation":
        """Of the derivation of a bundle, that of one of its trees."""
        steps = tuple(
            [
                (rule, Application(factors, bundle and bundle.children[number], joined, unjoined))
                for rule, (factors, bundle, joined, unjoined) in self.steps
            ]
        )
        tree = self.tree.children[number]
        derivation = Derivation(tree, (), self.joins, self.singularies, steps, self.sources)
        vars(derivation)["words"] = self.words  # they are the same, so they need not be found again
        return derivation


# Says whether a derivation is worth continuing at a point of the cycle. Point 2n is before the nth
# singulary, counting from 0, and point 2n + 1 is between its applications.
Guide = Callable[[int, Derivation], bool]


class Synthesizer:
    _initial = Derivation

    def __init__(
        self, rules: Sequence[Transformation], heads: Heads, survivors: bool, budget: Budget
    ) -> None:
        self._survivors = survivors
        self._binaries = [rule for rule in rules if rule.binary]
        self._singularies = [rule for rule in rules if not rule.binary]
        self._heads, self._budget = heads, budget
        self._cuts: dict[Tree, Cuts] = {}
        self._feeding: set[Transformation] = set()

    def cycle(self, tree: Tree, comps: int, guide: Guide) -> list[Derivation]:
        """Every derivation that the guide allows, of a clause whose COMPs hold finished clauses."""
        self._cuts.clear()
        sources = first_sources(width(tree)) if self._survivors else None
        derivations = [self._initial(tree, tuple(range(comps)), (None,) * comps, sources=sources)]
        for rule in self._binaries if comps else ():
            derivations = self._run(rule, derivations, 0, lambda *_: True)
        derivations = [d for d in derivations if not d.unjoined and guide(0, d)]
        for number, rule in enumerate(self._singularies):
            derivations = self._run(rule, derivations, 2 * number + 1, guide)
            derivations = [d for d in derivations if guide(2 * number + 2, d)]
        return derivations

    def cycles(
        self, trees: Sequence[Tree], comps: int, guide: Guide, splits: int = _MOST_SPLITS
    ) -> dict[Tree, list[Derivation]]:
        """The same for trees with the same words, which share the work as far as they can."""
        if len(trees) < _SMALL_BUNDLE or splits < 0:
            return {tree: self.cycle(tree, comps, guide) for tree in trees}
        try:
            shared = self.cycle(Bundle(trees), comps, guide)
        except Split as split:
            pairs = list(zip(trees, split.applies, strict=True))
            one, other = (
                [tree for tree, applies in pairs if applies == side] for side in (True, False)
            )
            return self.cycles(one, comps, guide, splits - 1) | self.cycles(
                other, comps, guide, splits - 1
            )
        return {tree: [d.of_tree(number) for d in shared] for number, tree in enumerate(trees)}

    def _run(
        self, rule: Transformation, derivations: list[Derivation], point: int, guide: Guide
    ) -> list[Derivation]:
        """The derivations when one rule has had its turn."""
        self._budget.charge(Account(rule.name, forward=True))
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
                        self._stop_repeating(rule, repeats)
                    else:
                        following.setdefault(changed.key, changed)
            derivations = list(following.values())
            repeats += 1
        return list(finished.values())

    def _scene(self, derivation: Derivation) -> Scene:
        if derivation.tree not in self._cuts:
            if len(self._cuts) > 1000:
                self._cuts.clear()
            account = self._budget.charge(CHECKING)  # all the rules share it
            self._cuts[derivation.tree] = laid_out(derivation.tree, self._budget)
            self._budget.charge(account)
        self._budget.spend()
        return scene_of(self._cuts[derivation.tree], self._heads, derivation.applied)

    def _outcomes(self, rule: Transformation, derivation: Derivation) -> list[Application]:
        """The ways to go on. One that must come anyway, and affects no other, is enough."""
        scene = self._scene(derivation)
        unordered = rule.repeated and not (rule.optional or rule.binary) and is_local(rule)
        outcomes = []
        for outcome in applications(rule, scene, self._budget):
            if unordered and scene.cuts.holds(partial(is_isolated, rule), outcome.factors):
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
                self._stop_repeating(rule, repeats)
                return

    def _stop_repeating(self, rule: Transformation, repeats: int) -> None:
        if rule.shortens:
            self._budget.reach("max-repeats", too_many_places(rule, repeats))
        else:
            self._budget.reach_repeats(rule.name, repeats)
