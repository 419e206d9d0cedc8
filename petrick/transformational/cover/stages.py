"""Computing the cover, and turning it into a network for each point of the cycle."""

from collections.abc import Hashable, Sequence
from itertools import pairwise

from petrick.contextfree.network import Network, State, determinize
from petrick.transformational.base import COMP, START, Base
from petrick.transformational.cover.pairs import (
    BOUNDED,
    CLAUSE,
    CLOSE,
    EDGE,
    FINISHED,
    OPEN,
    OWN,
    Daughters,
    Pairs,
    bits,
)
from petrick.transformational.cover.runs import Run
from petrick.transformational.rules import Transformation

# Past this many states, a label's automaton tells its daughters apart by symbol alone.
_MOST_STATES = 300


def compute_cover(base: Base, cycle: Sequence[Transformation]) -> list[Network]:
    """The cover before each rule of the cycle, and after the last. A clause parses as CLAUSE."""
    table = Daughters()
    alias = _representatives(base, cycle)
    own = _base_pairs(base, alias, table)
    row = [EDGE, *(table.get(symbol, BOUNDED) for symbol in (OPEN, FINISHED, CLOSE)), EDGE]
    cover = {BOUNDED: Pairs(dict(pairwise(row)))}
    size = -1
    while size != (size := _size(cover)):
        cover.update({label: Pairs(follows) for label, follows in own.items()})
        stages = [own]
        for rule in cycle:
            while Run(rule, cover, table).extend_cover() and rule.repeated:
                pass
            stages.append({label: dict(cover[label].follows) for label in own})
        if BOUNDED in table.with_symbol:
            _embed(cover, table)

    automata: dict[Hashable, State] = {}

    def automaton(label: str, follows: dict[int, int]) -> State:
        key = (label, frozenset(follows.items()))
        if key not in automata:
            automata[key] = _automaton(label, Pairs(follows), table)
        return automata[key]

    labels = sorted(cover.keys() - own.keys() - {BOUNDED, FINISHED})
    embedded = {label: automaton(label, cover[label].follows) for label in labels}
    return [
        Network(
            {**{label: automaton(label, follows) for label, follows in stage.items()}, **embedded},
            {**alias, COMP: BOUNDED},
        )
        for stage in stages
    ]


def _size(cover: dict[str, Pairs]) -> int:
    """The number of pairs in embedded clauses."""
    embedded = (pairs for label, pairs in cover.items() if not label.endswith(OWN))
    return sum(later.bit_count() for pairs in embedded for later in pairs.follows.values())


def _representatives(base: Base, rules: Sequence[Transformation]) -> dict[str, str]:
    """Let one word stand for all that no rule names and that the base puts in the same places."""
    named = {symbol for rule in rules for term in rule.index for symbol in term.symbols}
    places: dict[str, list[Hashable]] = {word: [] for word in sorted(base.terminals - named)}
    for label in base.network.starts:
        for state in base.network.states(label):
            for symbol, following in state.next.items():
                if symbol in places:
                    places[symbol].append((state, following if following.next else None))
    first: dict[Hashable, str] = {}
    return {word: first.setdefault(tuple(found), word) for word, found in places.items()}


def _base_pairs(base: Base, alias: dict[str, str], table: Daughters) -> dict[str, dict[int, int]]:
    own = {}
    for label, start in base.network.starts.items():
        pairs, daughters = Pairs(), {start: EDGE}
        for state in (s for s in base.network.states(label) if s in daughters):
            pairs.add(daughters[state], EDGE if state.final else 0)
            for name, following in state.next.items():
                if alias.get(name, name) == name:
                    symbol = name + OWN if name in base.nonterminals else name
                    daughters[following] = table.get(BOUNDED if name == COMP else symbol, following)
                    pairs.add(daughters[state], daughters[following])
        own[label + OWN] = pairs.follows
    return own


def _embed(cover: dict[str, Pairs], table: Daughters) -> None:
    """Add all that a finished clause can hold to what an embedded clause can hold."""
    renamed = {
        daughter: table.renamed(daughter, symbol.removesuffix(OWN)) if OWN in symbol else daughter
        for daughter, symbol in list(table.symbol.items())
        if symbol != BOUNDED
    }
    for label, pairs in list(cover.items()):
        for target in (START, FINISHED) if label == CLAUSE else (label.removesuffix(OWN),):
            for daughter, following in list(pairs.follows.items()):
                later = 0
                for other in bits(following):
                    later |= renamed.get(other, 0)
                cover.setdefault(target, Pairs()).add(renamed.get(daughter, 0), later)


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
