"""The pairs that the cover starts from: those of the base."""

from collections.abc import Container, Hashable, Iterable, Sequence
from itertools import pairwise

from petrick.parsing.network import Network, State
from petrick.transformational.backward.cover.pairs import EDGE, Daughters, Pairs, Stage
from petrick.transformational.backward.cover.symbols import BOUNDED, CLOSE, OPEN, OWN
from petrick.transformational.model.patterns import tests_in
from petrick.transformational.model.rules import COMP, Filter, Transformation


def _named(rules: Sequence[Transformation], filters: Sequence[Filter]) -> set[str]:
    """The symbols that an index matches, a change introduces or a condition tests."""
    indexes = [*(rule.index for rule in rules), *(terms for _, terms, _ in filters)]
    conditions = (inner for rule in rules for outer in rule.conditions for inner in outer.walk())
    return {
        *(symbol for index in indexes for term in index for symbol in term.symbols),
        *(morpheme for rule in rules for morpheme in rule.morphemes),
        *(symbol for c in conditions for test in tests_in(c.pattern) for symbol in test.symbols),
    }


def representatives(
    base: Network,
    rules: Sequence[Transformation],
    filters: Sequence[Filter],
    kinds: Sequence[frozenset[str]],
    markable: Iterable[str],
) -> dict[str, str]:
    """Let one word stand for all that no rule names and that the base puts in the same places."""
    named = _named(rules, filters).union(markable)
    places: dict[str, list[Hashable]] = {}
    for label in base.starts:
        for state in base.states(label):
            for symbol, following in state.next.items():
                if symbol not in base.starts and symbol not in named and symbol != COMP:
                    place = (state, following if following.next else None)
                    places.setdefault(symbol, [symbol in kind for kind in kinds]).append(place)
    first: dict[Hashable, str] = {}
    return {word: first.setdefault(tuple(found), word) for word, found in places.items()}


def base_pairs(
    base: Network, alias: dict[str, str], table: Daughters, words: Iterable[str] | None
) -> Stage:
    """A daughter is a state of the base. Given `words`, only for the trees that have no others."""
    usable = None if words is None else buildable(base, words)
    # A category whose words no rule names never changes, so it is not marked as the clause's.
    symbols = {COMP: BOUNDED, base.goal: table.clause} | table.own
    for label in base.starts:
        if any(s not in alias for state in base.states(label) for s in state.next):
            symbols[label] = label + OWN
    cover = {}
    for label, start in base.starts.items():
        daughters, agenda = {start: EDGE}, [start]
        pairs = []
        for state in agenda:
            later = EDGE if state.final else 0
            for name, following in state.next.items():
                if alias.get(name, name) == name and (usable is None or name in usable):
                    if following not in daughters:
                        agenda.append(following)
                    daughters[following] = table.get(symbols.get(name, name), following)
                    later |= daughters[following]
            pairs.append((daughters[state], later))
        cover[symbols.get(label, label)] = Pairs().extended(pairs)
    row = [EDGE, *(table.get(symbol, BOUNDED) for symbol in (OPEN, table.finished, CLOSE)), EDGE]
    return cover | {BOUNDED: Pairs(dict(pairwise(row)))}


def buildable(base: Network, words: Iterable[str], embedding: bool = True) -> set[str]:
    """These words, COMP if there is `embedding`, and the labels that can be built of them."""
    found = {*words, COMP} if embedding else set(words)
    size = -1
    while size < len(found):
        size = len(found)
        for label in base.starts.keys() - found:
            if can_finish(base.starts[label], found):
                found.add(label)
    return found


def can_finish(start: State, symbols: Container[str]) -> bool:
    """Can a rule be read from this state to its end, with only these symbols?"""
    agenda = [start]
    for state in agenda:
        agenda += {later for s, later in state.next.items() if s in symbols}.difference(agenda)
    return any(state.final for state in agenda)
