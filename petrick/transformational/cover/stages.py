"""Computing the cover, and turning it into a network for each point of the cycle."""

from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise
from typing import NamedTuple

from petrick.contextfree.network import Network, State, determinize
from petrick.transformational.conditions import blocked_under
from petrick.transformational.cover.pairs import (
    BOUNDED,
    CLOSE,
    EDGE,
    OPEN,
    OWN,
    Daughters,
    Pairs,
    bits,
    name_of,
)
from petrick.transformational.cover.runs import Footprint, Run
from petrick.transformational.patterns import tests_in
from petrick.transformational.rules import COMP, Filter, Transformation

# Past this many states, a label's automaton tells its daughters apart by symbol alone.
_MOST_STATES = 300

_Stage = dict[str, dict[int, int]]  # the pairs of each label at one point of the cycle


class Cover(NamedTuple):
    """Each list has the derived rules before each rule of its cycle, and after them all."""

    embedded: list[Network]
    last: list[Network]
    filtered: Network  # the end of the last cycle, without what the filters plainly block
    footprints: dict[tuple[Transformation, bool], Footprint]  # by rule, and if the cycle is last
    can_apply: Callable[[int], bool]  # false if the nth rule of the last cycle fits no tree


def compute_cover(
    base: Network,
    embedded: Sequence[Transformation],
    last: Sequence[Transformation],
    filters: Sequence[Filter],
    kinds: Sequence[frozenset[str]],
) -> Cover:
    """`kinds` are sets of words that the search must be able to tell from the rest."""
    table = Daughters(base.goal)
    alias = _representatives(base, _named(last, filters), kinds)
    cover = _base_pairs(base, alias, table)
    own = {label: pairs.follows for label, pairs in cover.items() if label.endswith(OWN)}
    row = [EDGE, *(table.get(symbol, BOUNDED) for symbol in (OPEN, table.finished, CLOSE)), EDGE]
    cover[BOUNDED] = Pairs(dict(pairwise(row)))
    automata: dict[Hashable, State] = {}

    def network(stage: _Stage) -> Network:
        starts = {}
        for label in sorted(stage.keys() - {BOUNDED, table.finished}):
            key = (label, frozenset(stage[label].items()))
            if key not in automata:
                automata[key] = _automaton(label, Pairs(stage[label]), table)
            starts[label] = automata[key]
        return Network(starts, alias, table.clause)

    def can_apply(number: int) -> bool:
        stage = {label: Pairs(follows) for label, follows in last_stages[number].items()}
        return Run(last[number], stage, table).can_apply()

    stages: list[_Stage] = []
    footprints: dict[Transformation, Footprint] = {}
    size = -1
    while BOUNDED in table.with_symbol and size != (size := _size(cover)):
        stages, footprints = _run_cycle(embedded, own, cover, table)
        _embed(cover, table)
    last_stages, last_footprints = stages, footprints
    if not stages or embedded != last:
        last_stages, last_footprints = _run_cycle(last, own, cover, table)
    every_footprint = {(rule, False): found for rule, found in footprints.items()}
    every_footprint |= {(rule, True): found for rule, found in last_footprints.items()}
    alias[COMP] = BOUNDED
    networks = [network(stage) for stage in stages]
    filtered = {}
    for label, follows in last_stages[-1].items():
        blocked = table.named(blocked_under(filters, name_of(label)))
        filtered[label] = {daughter: later & ~blocked for daughter, later in follows.items()}
    last_networks = networks if last_stages is stages else [network(s) for s in last_stages]
    return Cover(networks, last_networks, network(filtered), every_footprint, can_apply)


def _run_cycle(
    rules: Sequence[Transformation], own: _Stage, cover: dict[str, Pairs], table: Daughters
) -> tuple[list[_Stage], dict[Transformation, Footprint]]:
    """Take the clause's own nodes back to the base, and run each rule in turn."""
    cover.update({label: Pairs(follows) for label, follows in own.items()})
    stages = [{label: pairs.follows for label, pairs in cover.items()}]
    footprints = {}
    for rule in rules:
        again = not rule.only_features
        while again:
            run = Run(rule, cover, table)
            again = run.extend_cover() and rule.repeated
            footprints[rule] = run.footprint
        stages.append({label: pairs.follows for label, pairs in cover.items()})
    return stages, footprints


def _size(cover: dict[str, Pairs]) -> int:
    """The number of pairs in embedded clauses."""
    embedded = (pairs for label, pairs in cover.items() if not label.endswith(OWN))
    return sum(later.bit_count() for pairs in embedded for later in pairs.follows.values())


def _named(rules: Sequence[Transformation], filters: Sequence[Filter]) -> set[str]:
    """The symbols that an index matches, a change introduces or a condition tests."""
    indexes = [*(rule.index for rule in rules), *(terms for _, terms, _ in filters)]
    conditions = (inner for rule in rules for outer in rule.conditions for inner in outer.walk())
    return {
        *(symbol for index in indexes for term in index for symbol in term.symbols),
        *(morpheme for rule in rules for morpheme in rule.morphemes),
        *(symbol for c in conditions for test in tests_in(c.pattern) for symbol in test.symbols),
    }


def _representatives(
    base: Network, named: set[str], kinds: Sequence[frozenset[str]]
) -> dict[str, str]:
    """Let one word stand for all that no rule names and that the base puts in the same places."""
    places: dict[str, list[Hashable]] = {}
    for label in base.starts:
        for state in base.states(label):
            for symbol, following in state.next.items():
                if symbol not in base.starts and symbol not in named and symbol != COMP:
                    place = (state, following if following.next else None)
                    places.setdefault(symbol, [symbol in kind for kind in kinds]).append(place)
    first: dict[Hashable, str] = {}
    return {word: first.setdefault(tuple(found), word) for word, found in places.items()}


def _base_pairs(base: Network, alias: dict[str, str], table: Daughters) -> dict[str, Pairs]:
    """A category whose words no rule names never changes, so it is not marked as the clause's."""
    symbols = {COMP: BOUNDED, base.goal: table.clause}
    for label in base.starts:
        if any(s not in alias for state in base.states(label) for s in state.next):
            symbols[label] = label + OWN
    cover = {}
    for label, start in base.starts.items():
        pairs = cover[symbols.get(label, label)] = Pairs()
        daughters = {start: EDGE}
        for state in (s for s in base.states(label) if s in daughters):
            later = EDGE if state.final else 0
            for name, following in state.next.items():
                if alias.get(name, name) == name:
                    daughters[following] = table.get(symbols.get(name, name), following)
                    later |= daughters[following]
            pairs.add(daughters[state], later)
    return cover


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
