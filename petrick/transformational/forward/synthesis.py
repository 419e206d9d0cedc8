"""The synthesizer: the cycle of one clause, run forward. It has the last word on every analysis."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import compress

from petrick.core.limits import Account, Budget
from petrick.core.tree import Tree, width
from petrick.transformational.causes import CHECKING, too_many_places
from petrick.transformational.forward.bundles import Bundle, BundleSplit, laid_out, scene_of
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
        steps = [
            (rule, Application(factors, bundle and bundle.children[number], joined, unjoined))
            for rule, (factors, bundle, joined, unjoined) in self.steps
        ]
        tree = self.tree.children[number]
        derivation = Derivation(tree, (), self.joins, self.singularies, tuple(steps), self.sources)
        vars(derivation)["words"] = self.words  # they are the same, so they need not be found again
        return derivation


# Says whether a derivation is worth continuing at a point of the cycle. Point 2n is before the nth
# singulary, counting from 0, and point 2n + 1 is between its applications.
Guide = Callable[[int, Derivation], bool]


def anything(point: int, derivation: Derivation) -> bool:
    """The guide that lets every derivation go on."""
    return True


class Synthesizer:
    """The transformational cycle on one clause: from its base tree to each of its derivations.

    The binaries come first, and must erase the boundaries of every COMP. Then each singulary has
    its turn, in order. A derivation branches where a rule is optional or fits in several ways.

    >>> import petrick
    >>> from petrick.core.limits import Limits
    >>> from petrick.interface.grammar import engine_of
    >>> grammar = engine_of(petrick.load("passive-relative")).components
    >>> synthesizer = Synthesizer(grammar.rules, grammar.base.heads, False, Budget(Limits(), 8))
    >>> deep = Tree.from_penn("(S1 (NP MAN) (AUX PAST) (VP (V LOSE) (NP BOOK) BY PASS))")
    >>> for derivation in synthesizer.cycle(deep, comps=0, guide=anything):
    ...     print(derivation.singularies, *derivation.words)
    ('PASSIVE',) BOOK PAST BE EN LOSE BY MAN

    A subclass may apply the rules more freely or more sparingly, by overriding `turn` and `ways`.
    It may record more about a derivation in a `derivation_class` of its own.
    """

    derivation_class = Derivation

    def __init__(
        self, rules: Sequence[Transformation], heads: Heads, survivors: bool, budget: Budget
    ) -> None:
        self._survivors = survivors
        self.binaries = [rule for rule in rules if rule.binary]
        self._singularies = [rule for rule in rules if not rule.binary]
        self._heads, self.budget = heads, budget
        self._cuts: dict[Tree, Cuts] = {}
        self._feeding: set[Transformation] = set()

    def cycle(self, tree: Tree, comps: int, guide: Guide) -> list[Derivation]:
        """Every derivation that the guide allows, of a clause whose COMPs hold finished clauses."""
        self._cuts.clear()
        sources = first_sources(width(tree)) if self._survivors else None
        unjoined, joins = tuple(range(comps)), (None,) * comps
        derivations = [self.derivation_class(tree, unjoined, joins, sources=sources)]
        if comps:
            for rule in self.binaries:
                derivations = self.turn(rule, derivations, 0, anything)
        derivations = [d for d in derivations if not d.unjoined and guide(0, d)]
        for number, rule in enumerate(self._singularies):
            derivations = self.turn(rule, derivations, 2 * number + 1, guide)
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
        except BundleSplit as split:
            one = self.cycles(list(compress(trees, split.applies)), comps, guide, splits - 1)
            others = [tree for tree in trees if tree not in one]
            return one | self.cycles(others, comps, guide, splits - 1)
        return {tree: [d.of_tree(number) for d in shared] for number, tree in enumerate(trees)}

    def turn(
        self, rule: Transformation, derivations: list[Derivation], point: int, guide: Guide
    ) -> list[Derivation]:
        """The derivations when one rule has had its turn.

        Each round applies it once more. Only a repeated rule has more rounds than one, and between
        them the guide is asked about `point`.
        """
        self.budget.charge(Account(rule.name, forward=True))
        finished: dict[object, Derivation] = {}
        repeats = 0
        while derivations:
            following: dict[object, Derivation] = {}
            for derivation in derivations:
                ways = self.ways(rule, derivation)
                if rule.optional or not ways:
                    finished.setdefault(derivation.key, derivation)
                for changed in (derivation.after(rule, way) for way in ways if way.tree):
                    self.budget.spend(5 + width(changed.tree))
                    self.budget.hold(len(finished) + len(following), MAX_TREES, "derivations")
                    if not rule.repeated:
                        finished.setdefault(changed.key, changed)
                    elif not guide(point, changed):
                        self._watch(rule, derivation)
                    elif repeats >= self.budget.max_repeats and not rule.binary:
                        self._stop_repeating(rule, repeats)
                    else:
                        following.setdefault(changed.key, changed)
            derivations = list(following.values())
            repeats += 1
        return list(finished.values())

    def scene(self, derivation: Derivation) -> Scene:
        """The present tree of a derivation, ready for the matcher and the conditions."""
        if derivation.tree not in self._cuts:
            if len(self._cuts) > 1000:
                self._cuts.clear()
            account = self.budget.charge(CHECKING)  # all the rules share it
            self._cuts[derivation.tree] = laid_out(derivation.tree, self.budget)
            self.budget.charge(account)
        self.budget.spend()
        return scene_of(self._cuts[derivation.tree], self._heads, derivation.applied)

    def ways(self, rule: Transformation, derivation: Derivation) -> list[Application]:
        """The applications of a rule with which a derivation goes on.

        An obligatory repeated rule makes all its applications in the end. So if one of them can
        affect no other, it is taken first, and the other orders are not tried.
        """
        scene = self.scene(derivation)
        unordered = rule.repeated and not (rule.optional or rule.binary) and is_local(rule)
        ways = []
        for way in applications(rule, scene, self.budget):
            if unordered and scene.cuts.holds(partial(is_isolated, rule), way.factors):
                return [way]
            ways.append(way)
        return ways

    def _watch(self, rule: Transformation, derivation: Derivation) -> None:
        """Name an obligatory REPEATED rule that leads away from the sentence and never stops."""
        if rule.optional or rule in self._feeding:
            return
        most = max(self.budget.max_repeats, self.budget.default_repeats)
        longest = _RUNAWAY_GROWTH * max(most, width(derivation.tree))
        for repeats in range(most + 1):
            application = next(applications(rule, self.scene(derivation), self.budget), None)
            if application is None or application.tree is None:
                return
            derivation = derivation.after(rule, application)
            if repeats == most or width(derivation.tree) > longest:
                self._feeding.add(rule)
                self._stop_repeating(rule, repeats)
                return

    def _stop_repeating(self, rule: Transformation, repeats: int) -> None:
        if rule.shortens:
            self.budget.reach("max-repeats", too_many_places(rule, repeats))
        else:
            self.budget.reach_repeats(rule.name, repeats)
