"""Arranging an inverse so that it has few matches in a word graph, and copies little."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from petrick.contextfree.network import Network
from petrick.transformational.cover.networks import DerivedRules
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
        self,
        inverse: Inverse,
        footprint: Footprint,
        cover: DerivedRules,
        nonterminals: Collection[str],
        silent_clauses: bool,
    ) -> None:
        """With `silent_clauses`, a finished clause may have only silent words."""
        self.silent_clauses = silent_clauses
        index = _placed(inverse, footprint, cover)
        whole, constituent = (_heard(items, cover) for items in (inverse.change, inverse.constituent))
        self.is_idle = whole == tuple(range(len(index)))
        last = len(index) - 1
        self.open_start = last >= 0 and index[0].variable and whole[0] == 0
        self.open_end = last >= self.open_start and index[last].variable and whole[-1] == last
        first = int(self.open_start)
        self.index = index[first : len(index) - self.open_end]
        change, constituent = (
            [item - first if isinstance(item, int) else item for item in items]
            for items in (whole[first : len(whole) - self.open_end], constituent)
        )
        inside = [number - first for number in _inside(inverse)]
        comp = _comp(inverse, footprint, cover)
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


def _heard(change: Change, cover: DerivedRules) -> Change:
    """A deleted word that is silent is not put back."""
    items: list[int | Term] = []
    for item in change:
        if isinstance(item, int) or cover.nullable.isdisjoint(item.symbols):
            items.append(item)
        elif words := tuple(word for word in item.symbols if word not in cover.nullable):
            items.append(Term(words, optional=True))
    return tuple(items)


def _placed(inverse: Inverse, footprint: Footprint, cover: DerivedRules) -> tuple[Term, ...]:
    """A term whose factor can be silent becomes optional."""

    def placed(term: Term, slot: int, item: int | str) -> Term:
        symbols = frozenset([item] if isinstance(item, str) else footprint.symbols[item])
        standing = Standing(symbols, frozenset(footprint.mothers[slot]), _words_of(symbols, cover))
        if term.bearers and not cover.nullable.isdisjoint(term.bearers.words):
            term = term._replace(bearers=None)
        may_be_silent = not (term.bearers or cover.nullable.isdisjoint(symbols))
        return term._replace(standing=standing, optional=term.optional or may_be_silent)

    pairs = zip(inverse.index, inverse.origins, strict=True)
    return tuple(term if term.variable else placed(term, *origin) for term, origin in pairs)


def _comp(inverse: Inverse, footprint: Footprint, cover: DerivedRules) -> Term:
    """It is optional if the binary may have left nothing in it that is heard."""
    symbol = joined(COMP, inverse.rule)
    emptied = not any(inverse.index[number].required for number in _inside(inverse))
    standing = Standing(frozenset([symbol]), frozenset(footprint.comp_mothers))
    return Term((COMP,), emptied or symbol in cover.nullable, standing=standing)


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
