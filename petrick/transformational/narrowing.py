"""Arranging an inverse so that it has few matches in a word graph, and copies little."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from petrick.contextfree.network import Network
from petrick.transformational.cover.pairs import joined, name_of
from petrick.transformational.cover.runs import Footprint
from petrick.transformational.inverses import Change, Inverse
from petrick.transformational.matching import Bracket, Listing
from petrick.transformational.rules import COMP, Standing, Term


class GraphInverse:
    """A term matches only where the cover says that the rule can have left its factor.

    Terms that stay as they are at either end of the index are only context: the new words branch
    off after the first and rejoin before the last. Phrases that stay side by side move as one.
    """

    def __init__(
        self, inverse: Inverse, footprint: Footprint, cover: Network, nonterminals: Collection[str]
    ) -> None:
        index, change = _placed(inverse, footprint, cover), inverse.change
        inside = _inside(inverse)
        first, last = _changed(inverse, inside)
        self.rejoins = last < len(index)
        # An X at either end need not even be matched.
        self.open_start = first > 0 and index[0].variable
        self.open_end = self.rejoins and index[-1].variable
        shift = int(self.open_start)
        self.index = index[shift : len(index) - self.open_end]

        change = change[first : len(change) - (len(index) - last)]
        phrases = [term.variable or not {*term.symbols}.isdisjoint(nonterminals) for term in index]
        items = [None, *change, None, *inverse.constituent, None]
        fused = [
            number
            for number in range(first + 1, last)
            if phrases[number - 1] and phrases[number]
            if (number - 1 in inside) == (number in inside)
            if all((one == number - 1) == (two == number) for one, two in pairwise(items))
        ]
        self.change = _renumbered(change, first, fused)
        self.constituent = _renumbered(inverse.constituent, first, fused)
        comp = _comp(inverse, footprint)
        self.listing = Listing(
            range(first - shift, last - shift),
            {number - shift for number in fused},
            Bracket(inside[0] - shift, inside[-1] - shift, comp) if inside else None,
        )

        self.needs_parse = inverse.rule.binary or any(
            term.bearers or (term.standing and term.standing.words is None) for term in index
        )
        required = [term for term in index if term.required]
        needs = [term.standing and term.standing.words for term in required]
        if not inverse.rule.binary:
            needs += [term.bearers.words for term in required if term.bearers]
        # A graph needs a word from each of these.
        self.needs = [words for words in needs if words is not None]


def _inside(inverse: Inverse) -> list[int]:
    """The terms that a binary has left in the COMP that it joined."""
    first, last = inverse.rule.boundaries or (0, -1)
    return [number for number, (slot, _) in enumerate(inverse.origins) if first <= slot <= last]


def _changed(inverse: Inverse, inside: Sequence[int]) -> tuple[int, int]:
    """The first term that is more than context, and the one after the last."""
    items, change = [*inverse.change, *inverse.constituent], inverse.change
    size, first, after = len(inverse.index), 0, 0

    def stays(number: int, place: int) -> bool:
        return change[place] == number and items.count(number) == 1 and number not in inside

    while first < min(size, len(change)) and stays(first, first):
        first += 1
    while first + after < min(size, len(change)) and stays(size - after - 1, -after - 1):
        after += 1
    return first, size - after


def _renumbered(change: Change, first: int, fused: Sequence[int]) -> Change:
    return tuple(
        item - first - sum(number < item for number in fused) if isinstance(item, int) else item
        for item in change
        if item not in fused
    )


def _placed(inverse: Inverse, footprint: Footprint, cover: Network) -> tuple[Term, ...]:
    def standing(slot: int, item: int | str) -> Standing:
        symbols = [item] if isinstance(item, str) else footprint.symbols[item]
        mothers = frozenset(footprint.mothers[slot])
        return Standing(frozenset(symbols), mothers, _words_of(symbols, cover))

    pairs = zip(inverse.index, inverse.origins, strict=True)
    return tuple(t if t.variable else t._replace(standing=standing(*o)) for t, o in pairs)


def _comp(inverse: Inverse, footprint: Footprint) -> Term:
    symbols = frozenset([joined(COMP, inverse.rule)])
    return Term((COMP,), standing=Standing(symbols, frozenset(footprint.comp_mothers)))


def _words_of(symbols: Iterable[str], cover: Network) -> frozenset[str] | None:
    """The words that these symbols stand for, or None if one of them can be a phrase."""
    words = set()
    for symbol in symbols:
        start = cover.starts.get(symbol)
        for word, following in start.next.items() if start else [(symbol, None)]:
            if word in cover.starts or name_of(word) == COMP or (following and following.next):
                return None
            words.add(word)
    return frozenset(words)
