"""Computing the cover: the pairs at each point of the cycle."""

from collections.abc import Sequence
from typing import NamedTuple

from petrick.contextfree.network import Network
from petrick.core.limits import Budget
from petrick.transformational.conditions import blocked_under
from petrick.transformational.cover.networks import DerivedRules, Networks, Stage
from petrick.transformational.cover.pairs import BOUNDED, OWN, Daughters, Pairs, bits, name_of
from petrick.transformational.cover.runs import Footprint, Run
from petrick.transformational.cover.seeding import base_pairs, representatives
from petrick.transformational.rules import COMP, Filter, Transformation

MAX_PAIRS = 2_000_000  # at all stages together
NO_WORDS = frozenset[str]()


class Scope(NamedTuple):
    """All that some derivations can use."""

    rules: frozenset[Transformation]
    words: frozenset[str]
    last: bool  # do they include the last cycle?


class _Cycle(NamedTuple):
    stages: list[Stage]  # before each rule, and after them all
    footprints: dict[Transformation, Footprint]  # of the rules that can change a tree


class Coverer:
    """Computes the cover of a grammar, or that of a part of it with the same labels."""

    def __init__(
        self,
        base: Network,
        embedded: Sequence[Transformation],
        last: Sequence[Transformation],
        filters: Sequence[Filter],
        kinds: Sequence[frozenset[str]],
    ) -> None:
        """`kinds` are sets of words that the search must be able to tell from the rest."""
        self.embedded, self.last, self.base, self.filters = embedded, last, base, filters
        self.alias = representatives(base, last, filters, kinds)

    def cover(self, scope: Scope | None, budget: Budget) -> "Cover":
        table, before = Daughters(self.base.goal), budget.work
        cover = base_pairs(self.base, self.alias, table, scope and scope.words)
        own = {label: pairs for label, pairs in cover.items() if label.endswith(OWN)}

        def run(rules: Sequence[Transformation]) -> _Cycle:
            cover.update(own)
            return _run_cycle(rules, scope, cover, table, budget)

        embedded, size = _Cycle([], {}), -1
        while BOUNDED in table.with_symbol and size != (size := _size(cover)):
            embedded = run(self.embedded)
            _embed(cover, table)
        alike = self.embedded == self.last or (scope and not scope.last)
        last = embedded if alike and embedded.stages else run(self.last)
        every = {pairs for stage in (*embedded.stages, *last.stages) for pairs in stage.values()}
        budget.hold(sum(map(len, every)), MAX_PAIRS, "pairs in the cover")
        return Cover(self, table, {False: embedded, True: last}, budget.work - before)


class Cover:
    """`last` says which kind of cycle is meant: the outermost clause's, or an embedded one's."""

    def __init__(
        self, coverer: Coverer, table: Daughters, cycles: dict[bool, _Cycle], cost: int
    ) -> None:
        self._coverer, self._table, self._cycles = coverer, table, cycles
        self._networks = Networks(table, coverer.alias | {COMP: BOUNDED})
        self._known: dict[object, DerivedRules] = {}
        self.cost = cost  # the steps that it took to compute
        self.embeds = bool(cycles[False].stages)
        self.footprints = {
            (rule, last): footprint
            for last, cycle in cycles.items()
            for rule, footprint in cycle.footprints.items()
        }

    def before(self, number: int, last: bool, silent: frozenset[str] = NO_WORDS) -> DerivedRules:
        """The derived rules before the nth rule of a cycle, where `silent` words may be missing."""
        if (key := (number, last, silent)) not in self._known:
            self._known[key] = self._networks.network(self._cycles[last].stages[number], silent)
        return self._known[key]

    def surface(self, silent: frozenset[str] = NO_WORDS) -> DerivedRules:
        """Those at the end of the last cycle, without what the filters plainly block."""
        if silent not in self._known:
            stage = {}
            for label, pairs in self._cycles[True].stages[-1].items():
                blocked = self._table.named(blocked_under(self._coverer.filters, name_of(label)))
                stage[label] = Pairs({d: later & ~blocked for d, later in pairs.follows.items()})
            self._known[silent] = self._networks.network(stage, silent)
        return self._known[silent]

    def can_apply(self, number: int) -> bool:
        """False if the nth rule of the last cycle fits no tree."""
        stage = dict(self._cycles[True].stages[number])
        return Run(self._coverer.last[number], stage, self._table).can_apply()


def _run_cycle(
    rules: Sequence[Transformation],
    scope: Scope | None,
    cover: Stage,
    table: Daughters,
    budget: Budget,
) -> _Cycle:
    cycle = _Cycle([dict(cover)], {})
    for rule in rules:
        again = not rule.only_features and (scope is None or rule in scope.rules)
        while again:
            daughters = sum(len(pairs.follows) for pairs in cover.values())
            budget.spend(len(rule.index) * (200 + daughters // 2))
            run = Run(rule, cover, table)
            again = run.extend_cover() and rule.repeated
            if run.footprint.comp_mothers or any(run.footprint.mothers):
                cycle.footprints[rule] = run.footprint
        cycle.stages.append(dict(cover))
    return cycle


def _size(cover: Stage) -> int:
    """The number of pairs in embedded clauses."""
    return sum(len(pairs) for label, pairs in cover.items() if not label.endswith(OWN))


def _embed(cover: Stage, table: Daughters) -> None:
    """Turn the nodes of the finished clause, wherever they are, into embedded ones."""
    renamed = {
        daughter: table.renamed(daughter, symbol.removesuffix(OWN))
        if symbol.endswith(OWN)
        else daughter
        for daughter, symbol in list(table.symbol.items())
        if symbol != BOUNDED
    }
    embedded: dict[str, dict[int, int]] = {}
    for label, pairs in cover.items():
        for target in [label.removesuffix(OWN), *[table.finished] * (label == table.clause)]:
            follows = embedded.setdefault(target, {})
            for daughter, following in pairs.follows.items():
                if new := renamed.get(daughter):
                    later = sum({renamed.get(other, 0) for other in bits(following)})
                    follows[new] = follows.get(new, 0) | later
    cover.clear()
    cover.update({label: Pairs(follows) for label, follows in embedded.items()})
