"""Arranging an inverse so that it has few matches in a word graph, and copies little."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from petrick.contextfree.network import Network
from petrick.transformational.cover.pairs import joined, name_of
from petrick.transformational.cover.runs import Footprint
from petrick.transformational.inverses import Change, Inverse
from petrick.transformational.matching import Bracket
from petrick.transformational.rules import COMP, Standing, Term


class GraphInverse:
    """A term matches only where the cover says that the rule can have left its factor.

    An X at either end of the index is dropped: the new words branch off where the first X ends,
    and rejoin where the last begins. Phrases that stay side by side are moved as one factor.
    """

    def __init__(
        self, inverse: Inverse, footprint: Footprint, cover: Network, nonterminals: Collection[str]
    ) -> None:
        index, whole = _placed(inverse, footprint, cover), inverse.change
        last = len(index) - 1
        self.open_start = last >= 0 and index[0].variable and whole[0] == 0
        self.open_end = last >= self.open_start and index[last].variable and whole[-1] == last
        first = int(self.open_start)
        self.index = index[first : len(index) - self.open_end]
        change, constituent = (
            [item - first if isinstance(item, int) else item for item in items]
            for items in (whole[first : len(whole) - self.open_end], inverse.constituent)
        )
        inside = [number - first for number in _inside(inverse)]
        comp = _comp(inverse, footprint)
        self.bracket = Bracket(inside[0], inside[-1], comp) if inside else None
        phrases = [t.variable or any(s in nonterminals for s in t.symbols) for t in self.index]
        items = [None, *change, None, *constituent, None]
        self.fused = {
            number
            for number in range(1, len(self.index))
            if phrases[number - 1] and phrases[number]
            if (number - 1 in inside) == (number in inside)
            if all((one == number - 1) == (two == number) for one, two in pairwise(items))
        }
        self.change = _renumbered(change, self.fused)
        self.constituent = _renumbered(constituent, self.fused)

        self.needs_parse = inverse.rule.binary or any(
            term.bearers or (term.standing and term.standing.words is None) for term in index
        )
        required = [term for term in index if term.required]
        needs = [term.standing and term.standing.words for term in required]
        if not inverse.rule.binary:
            needs += [term.bearers.words for term in required if term.bearers]
        self._needs = [words for words in needs if words is not None]

    def may_fit(self, words: set[str]) -> bool:
        """Are there words among these for all the terms that need one?"""
        return not any(map(words.isdisjoint, self._needs))


def _inside(inverse: Inverse) -> list[int]:
    """The terms that a binary has left in the COMP that it joined."""
    first, last = inverse.rule.boundaries or (0, -1)
    return [number for number, (slot, _) in enumerate(inverse.origins) if first <= slot <= last]


def _renumbered(change: Sequence[int | Term], fused: Collection[int]) -> Change:
    return tuple(
        item - sum(number < item for number in fused) if isinstance(item, int) else item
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
