"""Computing the cover: the pairs at each point of the cycle."""

import sys
from collections.abc import Generator, Iterator, Mapping, Sequence
from typing import NamedTuple

from petrick.core.limits import Budget, Limits
from petrick.parsing.network import Network
from petrick.transformational.backward.cover.networks import DerivedRules, Networks, Stage
from petrick.transformational.backward.cover.pairs import (
    BOUNDED,
    OWN,
    TIE,
    Daughters,
    Pairs,
    bits,
    name_of,
)
from petrick.transformational.backward.cover.runs import Footprint, Run
from petrick.transformational.backward.cover.seeding import base_pairs, representatives
from petrick.transformational.backward.cover.ties import Tie, full_tie
from petrick.transformational.forward.conditions import blocked_under
from petrick.transformational.model.rules import COMP, Filter, Transformation

MAX_PAIRS = 2_000_000  # at all stages together
_REMEMBERED = 8  # narrowed covers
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
        nulls: Sequence[str],
    ) -> None:
        """`kinds` are sets of words that the search must be able to tell from the rest."""
        self.embedded, self.last, self.base, self.filters = embedded, last, base, filters
        self.alias = representatives(base, last, filters, kinds, nulls)
        self.markable = [*nulls, *(word for rule in last for word in rule.deleted_words)]
        self._remembered: dict[object, Cover] = {}

    def cover(self, scope: Scope, budget: Budget, ties: Mapping[Transformation, Tie]) -> "Cover":
        """A remembered cover costs the same steps, so that no result depends on that."""
        key = (scope, frozenset(ties.items()))
        if (cover := self._remembered.pop(key, None)) is None:
            cover = next(filter(None, self.progress(scope, budget, ties)))
        else:
            budget.spend(cover.cost)
        self._remembered[key] = cover
        for old in list(self._remembered)[:-_REMEMBERED]:
            self._remembered.pop(old, None)
        return cover

    def progress(
        self, scope: Scope | None, budget: Budget, ties: Mapping[Transformation, Tie]
    ) -> Iterator["Cover | None"]:
        """Yields None after each piece of the work, and the cover at the end."""
        table, before = Daughters(self.base.goal, self.markable), budget.work
        cover = base_pairs(self.base, self.alias, table, scope and scope.words)
        own = {label: pairs for label, pairs in cover.items() if label.endswith(OWN)}

        def run(rules: Sequence[Transformation]) -> Generator[None, None, _Cycle]:
            cover.update(own)
            cycle = _Cycle([dict(cover)], {})
            for rule in rules:
                again = not rule.only_features and (scope is None or rule in scope.rules)
                while again:
                    run = Run(rule, cover, table, budget, ties.get(rule))
                    again = run.extend_cover() and rule.repeated
                    if run.footprint.comp_mothers or any(run.footprint.mothers):
                        cycle.footprints[rule] = run.footprint
                    yield
                cycle.stages.append(dict(cover))
            return cycle

        embedded, size = _Cycle([], {}), -1
        while BOUNDED in table.with_symbol and size != (size := _size(cover)):
            embedded = yield from run(self.embedded)
            _embed(cover, table)
        alike = self.embedded == self.last or (scope and not scope.last)
        last = embedded if alike and embedded.stages else (yield from run(self.last))
        every = {pairs for stage in (*embedded.stages, *last.stages) for pairs in stage.values()}
        budget.hold(sum(map(len, every)), MAX_PAIRS, "pairs in the cover")
        yield Cover(self, table, {False: embedded, True: last}, budget.work - before, ties)


class Cover:
    """`last` says which kind of cycle is meant: the outermost clause's, or an embedded one's."""

    def __init__(
        self,
        coverer: Coverer,
        table: Daughters,
        cycles: dict[bool, _Cycle],
        cost: int,
        ties: Mapping[Transformation, Tie],
    ) -> None:
        self._coverer, self._table, self._cycles = coverer, table, cycles
        self._networks = Networks(table, coverer.alias | {COMP: BOUNDED})
        self._known: dict[object, DerivedRules] = {}
        self._to_tie: dict[Transformation, int] = {}
        self.cost = cost  # the steps that it took to compute
        self.ties = ties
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
        return bool(self._run(number, None).labels())

    def labels_to_tie(self, rule: Transformation) -> int:
        """How many new labels it would make to tie a rule."""
        if rule not in self._to_tie:
            labels = self._run(self._coverer.last.index(rule), full_tie).labels()
            self._to_tie[rule] = sum(TIE in label for label in labels)
        return self._to_tie[rule]

    def _run(self, number: int, tie: Tie | None) -> Run:
        stage, unlimited = (
            self._cycles[True].stages[number],
            Budget(Limits(max_work=sys.maxsize), 0),
        )
        return Run(self._coverer.last[number], stage, self._table, unlimited, tie)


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
