"""The base with its categories split by subcategorization, so that "sleep" takes no object.

A subcategorization frame, such as (_ NP), has a left and a right side. What they say of the
sisters' labels is used, but not what they say of their features.
"""

from functools import cache, partial
from itertools import product

from petrick.parsing.network import Network, State, determinize
from petrick.transformational.model.base import Base
from petrick.transformational.model.patterns import (
    GAP,
    HOLE,
    Choice,
    Pattern,
    Test,
    backwards,
    is_finished,
    remainders,
)

_ANYTHING: Pattern = (GAP,)
_Sides = tuple[Pattern, Pattern]  # what a frame asks for on the left, and on the right
_Kinds = dict[str, dict[_Sides, list[str]]]  # for a category, the words with each pair of sides
# While a row of sisters is read: the state of the base; each left side that may yet fit, with what
# remains of it; and what remains of the right side that an earlier sister asked for.
_Key = tuple[State, frozenset[tuple[Pattern, frozenset[Pattern]]], frozenset[Pattern]]


def subcategorized(base: Base) -> Network:
    """A network that accepts every tree that the lexicon admits. "V 2" is one kind of V."""
    kinds = _kinds(base)
    starts = {label: start for label, start in base.network.starts.items() if label not in kinds}
    for label, start in starts.items():
        symbols = {symbol for state in base.network.states(label) for symbol in state.next}
        if lefts := {left for symbol in symbols for left, _ in kinds.get(symbol, ())}:
            begun = frozenset((left, frozenset([left])) for left in lefts)
            first = (start, begun, frozenset([_ANYTHING]))
            starts[label] = determinize(label, first, partial(_step, kinds)) or start
    for category, words_by_kind in kinds.items():
        for number, words in enumerate(words_by_kind.values()):
            starts |= Network.of_rules((f"{category} {number}", word) for word in words).starts
    return Network(starts, goal=base.start)


def _step(kinds: _Kinds, key: _Key) -> tuple[bool, dict[str, _Key]]:
    """Can the row end here, and where does each next sister lead?"""
    state, lefts, asked = key
    met = {left for left, rest in lefts if is_finished(rest)}
    moves = {}
    for symbol, following in state.next.items():
        if not (rest := remainders(asked, symbol)):
            continue
        onward = ((left, remainders(some, symbol)) for left, some in lefts if following.next)
        still = frozenset((left, some) for left, some in onward if some)
        for number, (left, right) in enumerate(kinds.get(symbol, ())):
            if left in met:
                wanted = frozenset([right]) if _ANYTHING in rest else rest
                moves[f"{symbol} {number}"] = (following, still, wanted)
        if symbol not in kinds:
            moves[symbol] = (following, still, rest)
    return state.final and is_finished(asked), moves


def _kinds(base: Base) -> _Kinds:
    """For each category that only the lexicon expands and that has frames, the words of each."""
    kinds: _Kinds = {}
    sides = cache(_sides)
    for (category, word), homonyms in base.lexicon.entries.items():
        frames = (frame for some in homonyms.values() for c in some for frame in c.frames or [()])
        for pair in dict.fromkeys(pair for frame in frames for pair in sides(frame)):
            kinds.setdefault(category, {}).setdefault(pair, []).append(word)
    in_rules = {base.start, *(rule.label for rule in base.rules if rule.place)}
    free = [(_ANYTHING, _ANYTHING)]
    return {c: some for c, some in kinds.items() if c not in in_rules and list(some) != free}


def _sides(frame: Pattern) -> list[_Sides]:
    lefts = [backwards(pattern) for pattern in _after_hole(backwards(frame))]
    return list(product(lefts or [_ANYTHING], _after_hole(frame) or [_ANYTHING]))


def _after_hole(pattern: Pattern) -> list[Pattern]:
    """What follows the word's own place. There are several if that place is in a choice."""
    for place, item in enumerate(pattern):
        if item == HOLE:
            return [_without_features(pattern[place + 1 :])]
        if isinstance(item, Choice):
            rest = pattern[place + 1 :]
            if found := [right for choice in item.patterns for right in _after_hole(choice)]:
                return [right + _without_features(rest) for right in found] + _after_hole(rest)
    return []


def _without_features(pattern: Pattern) -> Pattern:
    return tuple(
        Test(item.symbols)
        if isinstance(item, Test)
        else Choice(tuple(map(_without_features, item.patterns)))
        for item in pattern
    )
