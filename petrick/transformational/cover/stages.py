"""Computing the cover, and turning it into a network for each point of the cycle."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from petrick.contextfree.network import Network, State, determinize
from petrick.core.limits import Budget
from petrick.transformational.conditions import blocked_under
from petrick.transformational.cover.pairs import (
    BOUNDED,
    EDGE,
    OWN,
    Daughters,
    Pairs,
    bits,
    name_of,
)
from petrick.transformational.cover.runs import Footprint, Run
from petrick.transformational.cover.seeding import base_pairs, representatives
from petrick.transformational.rules import COMP, Filter, Transformation

# Past this many states, a label's automaton tells its daughters apart by symbol alone.
_MOST_STATES = 300
MAX_PAIRS = 2_000_000  # at all stages together

_Stage = dict[str, dict[int, int]]  # the pairs of each label at one point of the cycle


class Cover(NamedTuple):
    """Each list has the derived rules before each rule of its cycle, and after them all."""

    embedded: list[Network]
    last: list[Network]
    filtered: Network  # the end of the last cycle, without what the filters plainly block
    footprints: dict[tuple[Transformation, bool], Footprint]  # by rule, and if the cycle is last
    cost: int  # the steps that it took to compute
    can_apply: Callable[[int], bool]  # false if the nth rule of the last cycle fits no tree


class Scope(NamedTuple):
    """All that some derivations can use."""

    rules: frozenset[Transformation]
    words: frozenset[str]
    last: bool  # do they include the last cycle?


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
        self.embedded, self.last, self._base, self._filters = embedded, last, base, filters
        self._alias = representatives(base, last, filters, kinds)

    def cover(self, scope: Scope | None, budget: Budget) -> Cover:
        table, before = Daughters(self._base.goal), budget.work
        cover = base_pairs(self._base, self._alias, table, scope and scope.words)
        own = {label: pairs.follows for label, pairs in cover.items() if label.endswith(OWN)}

        def run(rules: Sequence[Transformation]) -> _Cycle:
            cover.update({label: Pairs(follows) for label, follows in own.items()})
            return _run_cycle(rules, scope, cover, table, budget)

        embedded, size = _Cycle([], {}), -1
        while BOUNDED in table.with_symbol and size != (size := _size(cover)):
            embedded = run(self.embedded)
            _embed(cover, table)
        alike = self.embedded == self.last or (scope and not scope.last)
        last = embedded if alike and embedded.stages else run(self.last)

        def can_apply(number: int) -> bool:
            stage = {label: Pairs(follows) for label, follows in last.stages[number].items()}
            return Run(self.last[number], stage, table).can_apply()

        network = _Networks(table, self._alias | {COMP: BOUNDED}, budget).network
        footprints = {(rule, False): found for rule, found in embedded.footprints.items()}
        footprints |= {(rule, True): found for rule, found in last.footprints.items()}
        return Cover(
            [network(stage) for stage in embedded.stages],
            [network(stage) for stage in last.stages],
            network(self._filtered(last.stages[-1], table)),
            footprints,
            budget.work - before,
            can_apply,
        )

    def _filtered(self, stage: _Stage, table: Daughters) -> _Stage:
        filtered = {}
        for label, follows in stage.items():
            blocked = table.named(blocked_under(self._filters, name_of(label)))
            filtered[label] = {daughter: later & ~blocked for daughter, later in follows.items()}
        return filtered


class _Cycle(NamedTuple):
    stages: list[_Stage]
    footprints: dict[Transformation, Footprint]  # of the rules that can change a tree


class _Networks:
    """Stages share the automata of the labels that a rule leaves alone."""

    def __init__(self, table: Daughters, alias: dict[str, str], budget: Budget) -> None:
        self._table, self._alias, self._budget = table, alias, budget
        self._pairs = 0
        self._automata: dict[Hashable, State] = {}
        self._networks: dict[Hashable, Network] = {}

    def network(self, stage: _Stage) -> Network:
        starts = {}
        for label in sorted(stage.keys() - {BOUNDED, self._table.finished}):
            key = (label, frozenset(stage[label].items()))
            if key not in self._automata:
                self._pairs += sum(later.bit_count() for later in stage[label].values())
                self._budget.hold(self._pairs, MAX_PAIRS, "pairs in the cover")
                self._automata[key] = _automaton(label, Pairs(stage[label]), self._table)
            starts[label] = self._automata[key]
        network = Network(starts, self._alias, self._table.clause)
        return self._networks.setdefault(tuple(starts.values()), network)


def _run_cycle(
    rules: Sequence[Transformation],
    scope: Scope | None,
    cover: dict[str, Pairs],
    table: Daughters,
    budget: Budget,
) -> _Cycle:
    cycle = _Cycle([{label: pairs.follows for label, pairs in cover.items()}], {})
    for rule in rules:
        again = not rule.only_features and (scope is None or rule in scope.rules)
        while again:
            daughters = sum(len(pairs.follows) for pairs in cover.values())
            budget.spend(len(rule.index) * (200 + daughters // 2))
            run = Run(rule, cover, table)
            again = run.extend_cover() and rule.repeated
            if run.footprint.comp_mothers or any(run.footprint.mothers):
                cycle.footprints[rule] = run.footprint
        cycle.stages.append({label: pairs.follows for label, pairs in cover.items()})
    return cycle


def _size(cover: dict[str, Pairs]) -> int:
    """The number of pairs in embedded clauses."""
    embedded = (pairs for label, pairs in cover.items() if not label.endswith(OWN))
    return sum(later.bit_count() for pairs in embedded for later in pairs.follows.values())


def _embed(cover: dict[str, Pairs], table: Daughters) -> None:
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


def _automaton(label: str, pairs: Pairs, table: Daughters) -> State:
    def exact(daughters: int) -> tuple[bool, dict[str, int]]:
        following = pairs.after(daughters)
        symbols = sorted({table.symbol[daughter] for daughter in bits(following & ~EDGE)})
        return bool(following & EDGE), {s: following & table.with_symbol[s] for s in symbols}

    def by_symbol(daughters: int) -> tuple[bool, dict[str, int]]:
        final, following = exact(daughters)
        return final, {symbol: table.with_symbol[symbol] for symbol in following}

    start = determinize(label, EDGE, exact, _MOST_STATES) or determinize(label, EDGE, by_symbol)
    assert start is not None
    return start
