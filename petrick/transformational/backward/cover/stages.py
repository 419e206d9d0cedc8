"""Computing the cover: the pairs at each point of the cycle."""

import sys
from collections.abc import Generator, Iterator, Mapping, Sequence
from typing import NamedTuple

from petrick.core.limits import Budget, Limits
from petrick.parsing.network import Network
from petrick.transformational.backward.cover.changes import ChangeRun
from petrick.transformational.backward.cover.networks import DerivedRules, Networks
from petrick.transformational.backward.cover.pairs import EDGE, Daughters, Pairs, Stage, bits
from petrick.transformational.backward.cover.runs import Footprint, IndexRun
from petrick.transformational.backward.cover.seeding import base_pairs, representatives
from petrick.transformational.backward.cover.symbols import BOUNDED, OWN, TIE, name_of
from petrick.transformational.backward.cover.ties import Tie, full_tie
from petrick.transformational.forward.conditions import blocked_under
from petrick.transformational.model.rules import COMP, Filter, Transformation

MAX_PAIRS = 2_000_000  # at all stages together
_REMEMBERED = 8  # narrowed covers
NO_WORDS = frozenset[str]()


class Subgrammar(NamedTuple):
    """The part of a grammar that some derivations can use, such as those of one sentence."""

    rules: frozenset[Transformation]
    words: frozenset[str]
    last: bool  # do they include the last cycle?


class _CycleCover(NamedTuple):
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

    def cover(
        self, scope: Subgrammar, budget: Budget, ties: Mapping[Transformation, Tie]
    ) -> "Cover":
        """A remembered cover costs the same steps, so that no result depends on that."""
        key = (scope, frozenset(ties.items()))
        if cover := self._remembered.pop(key, None):
            budget.spend(cover.cost)
        else:
            cover = next(filter(None, self.progress(scope, budget, ties)))
        self._remembered[key] = cover  # as the most recently used
        for old in list(self._remembered)[:-_REMEMBERED]:
            self._remembered.pop(old, None)
        return cover

    def progress(
        self, scope: Subgrammar | None, budget: Budget, ties: Mapping[Transformation, Tie]
    ) -> Iterator["Cover | None"]:
        """Yields None after each piece of the work, and the cover at the end."""
        table, before = Daughters(self.base.goal, self.markable), budget.work
        stage = base_pairs(self.base, self.alias, table, scope.words if scope else None)
        new_clause = {label: pairs for label, pairs in stage.items() if label.endswith(OWN)}

        def run_cycle(rules: Sequence[Transformation]) -> Generator[None, None, _CycleCover]:
            stage.update(new_clause)
            cycle = _CycleCover([dict(stage)], {})
            for rule in rules:
                applies = not rule.only_features and (scope is None or rule in scope.rules)
                while applies:
                    run = IndexRun(rule, stage, table, budget, ties.get(rule))
                    applies = ChangeRun(run).extend_cover() and rule.repeated
                    if run.footprint.comp_mothers or any(run.footprint.mothers):
                        cycle.footprints[rule] = run.footprint
                    yield
                cycle.stages.append(dict(stage))
            return cycle

        # Embed each cycle's outcome in a new clause, until that adds no pair.
        embedded, size = _CycleCover([], {}), -1
        while BOUNDED in table.with_symbol and size != _size(stage):
            size = _size(stage)
            embedded = yield from run_cycle(self.embedded)
            _embed(stage, table)
        last_is_alike = self.embedded == self.last or (scope and not scope.last)
        last = embedded if last_is_alike and embedded.stages else (yield from run_cycle(self.last))
        every = {pairs for some in (*embedded.stages, *last.stages) for pairs in some.values()}
        budget.hold(sum(map(len, every)), MAX_PAIRS, "pairs in the cover")
        yield Cover(self, table, {False: embedded, True: last}, budget.work - before)


class Cover:
    """A context-free approximation, from above, of the trees at each point of the cycle.

    `last` says which kind of cycle is meant: the outermost clause's, or an embedded one's. Here a
    particle may follow the object after the rule, but not before it:

    >>> from petrick.transformational.model.rules import Term
    >>> base = Network(Network.of_rules([("S", "V", "PRT", "NP")]).starts, goal="S")
    >>> shift = Transformation(
    ...     "SHIFT", None, (Term(("V",)), Term(("PRT",)), Term(("NP",))), ((0,), (), (2, 1))
    ... )
    >>> coverer = Coverer(base, [shift], [shift], filters=[], kinds=[], nulls=[])
    >>> *_, cover = coverer.progress(None, Budget(Limits(), 0), ties={})
    >>> [cover.before(n, last=True).allows("S own", ["V", "NP", "PRT"]) for n in (0, 1)]
    [False, True]
    """

    def __init__(
        self, coverer: Coverer, table: Daughters, cycles: dict[bool, _CycleCover], cost: int
    ) -> None:
        self._coverer, self._table, self._cycles = coverer, table, cycles
        self._networks = Networks(table, coverer.alias | {COMP: BOUNDED})
        self._known: dict[object, DerivedRules] = {}
        self._to_tie: dict[Transformation, int] = {}
        self.cost = cost  # the steps that it took to compute
        self.embeds = bool(cycles[False].stages)
        self.footprints = {
            (rule, last): footprint
            for last, cycle in cycles.items()
            for rule, footprint in cycle.footprints.items()
        }

    def before(self, number: int, last: bool, silent: frozenset[str] = NO_WORDS) -> DerivedRules:
        """The derived rules before the nth rule of a cycle, where `silent` words may be missing."""
        key = (number, last, silent)
        if key not in self._known:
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
        return bool(self._run(number, None).new_labels())

    def labels_to_tie(self, rule: Transformation) -> int:
        """How many new labels it would make to tie a rule."""
        if rule not in self._to_tie:
            labels = self._run(self._coverer.last.index(rule), full_tie).new_labels()
            self._to_tie[rule] = sum(TIE in label for label in labels)
        return self._to_tie[rule]

    def _run(self, number: int, tie: Tie | None) -> IndexRun:
        rule, stage = self._coverer.last[number], self._cycles[True].stages[number]
        return IndexRun(rule, stage, self._table, Budget(Limits(max_work=sys.maxsize), 0), tie)


def _size(stage: Stage) -> int:
    """The number of pairs in embedded clauses."""
    return sum(len(pairs) for label, pairs in stage.items() if not label.endswith(OWN))


def _embed(stage: Stage, table: Daughters) -> None:
    """Turn the nodes of the finished clause, wherever they are, into embedded ones."""
    renamed = {
        daughter: EDGE if daughter == EDGE else table.renamed(daughter, symbol.removesuffix(OWN))
        for daughter, symbol in list(table.symbol.items())
        if symbol != BOUNDED
    }
    embedded: dict[str, dict[int, int]] = {}
    for label, pairs in stage.items():
        # The clause can stand between boundaries, or be what a binary has left of one.
        targets = [table.start, table.finished] if label == table.clause else [label]
        for target in targets:
            follows = embedded.setdefault(target.removesuffix(OWN), {})
            for daughter, following in pairs.follows.items():
                if new := renamed.get(daughter):
                    later = sum({renamed.get(other, 0) for other in bits(following)})
                    follows[new] = follows.get(new, 0) | later
    stage.clear()
    stage.update({label: Pairs(follows) for label, follows in embedded.items()})
