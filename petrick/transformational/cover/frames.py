"""The base with its categories split by subcategorization, so that "sleep" takes no object.

Only what a frame says of the sisters to the right is used, and not their features.
"""

from collections.abc import Iterator

from petrick.contextfree.network import Network, State, determinize
from petrick.transformational.base import Base
from petrick.transformational.patterns import GAP, HOLE, Choice, Pattern, Test

_ANYTHING: Pattern = (GAP,)
_Key = tuple[State, frozenset[Pattern]]  # a state of the base, and what a frame still asks for


def subcategorized(base: Base) -> Network:
    """A network that accepts every tree that the lexicon admits. "V 2" is one kind of V."""
    kinds: dict[str, dict[Pattern, list[str]]] = {}
    for (category, word), homonyms in base.lexicon.entries.items():
        frames = (frame for some in homonyms.values() for c in some for frame in c.frames or [()])
        rights = (right for frame in frames for right in _after_hole(frame) or [_ANYTHING])
        for right in dict.fromkeys(rights):
            kinds.setdefault(category, {}).setdefault(right, []).append(word)
    in_rules = {base.start, *(rule.label for rule in base.rules if rule.place)}
    kinds = {c: k for c, k in kinds.items() if c not in in_rules and list(k) != [_ANYTHING]}

    def step(key: _Key) -> tuple[bool, dict[str, _Key]]:
        state, asked = key
        ready = {pattern for some in asked for pattern in _opened(some)}
        moves = {}
        for symbol, following in state.next.items():
            rest = [p[1:] for p in ready if p and isinstance(p[0], Test) and symbol in p[0].symbols]
            if not (rest := rest + [pattern for pattern in ready if pattern[:1] == _ANYTHING]):
                continue
            for number, right in enumerate(kinds.get(symbol, ())):
                free = _ANYTHING in rest
                moves[f"{symbol} {number}"] = (following, frozenset([right] if free else rest))
            if symbol not in kinds:
                moves[symbol] = (following, frozenset(rest))
        return state.final and () in ready, moves

    starts = {label: start for label, start in base.network.starts.items() if label not in kinds}
    for label, start in starts.items():
        if any(symbol in kinds for state in base.network.states(label) for symbol in state.next):
            starts[label] = determinize(label, (start, frozenset([_ANYTHING])), step) or start
    for category, words_by_kind in kinds.items():
        for number, words in enumerate(words_by_kind.values()):
            starts |= Network.of_rules((f"{category} {number}", word) for word in words).starts
    return Network(starts, goal=base.start)


def _opened(pattern: Pattern) -> Iterator[Pattern]:
    """What a pattern can be when each choice at its beginning has been made."""
    seen, agenda = {pattern}, [pattern]
    for some in agenda:
        if some and isinstance(some[0], Choice):
            onward = [inner + some[1:] for inner in some[0].patterns]
        else:
            yield some
            onward = [some[1:]] if some[:1] == _ANYTHING else []
        agenda += [other for other in onward if other not in seen]
        seen.update(onward)


def _after_hole(pattern: Pattern) -> list[Pattern]:
    for place, item in enumerate(pattern):
        if item == HOLE:
            return [_without_features(pattern[place + 1 :])]
        if isinstance(item, Choice) and (
            found := [r for p in item.patterns for r in _after_hole(p)]
        ):
            later = _after_hole(pattern[place + 1 :])
            return [right + _without_features(pattern[place + 1 :]) for right in found] + later
    return []


def _without_features(pattern: Pattern) -> Pattern:
    return tuple(
        Test(item.symbols)
        if isinstance(item, Test)
        else Choice((*map(_without_features, item.patterns),))
        for item in pattern
    )
