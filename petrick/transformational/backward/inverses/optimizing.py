"""Arranging an inverse so that it has few matches in a word graph, and copies little."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from petrick.parsing.graphs import Rewrite
from petrick.transformational.backward.cover.networks import DerivedRules
from petrick.transformational.backward.cover.pairs import OWN, joined, name_of
from petrick.transformational.backward.cover.runs import Footprint
from petrick.transformational.backward.inverses.deriving import EMBEDDED, Change, Inverse
from petrick.transformational.backward.wordgraphs.marks import UNHEARD, in_copy, unmarked
from petrick.transformational.backward.wordgraphs.phrases import Site
from petrick.transformational.forward.matching import Bracket
from petrick.transformational.model.rules import COMP, Standing, Term


class Setting(NamedTuple):
    """What the inverses of one rule must know."""

    footprint: Footprint
    cover: DerivedRules  # just after the rule
    nonterminals: Collection[str]
    silent_clauses: bool  # can a finished clause have only silent words?
    survivors: bool


class Piece(NamedTuple):
    """A factor, as an inverse writes it."""

    factor: int
    rewrite: Rewrite | None  # what becomes of the marks on its words, if it stands for several
    unheard: tuple[str, ...]  # what is written for it if it is silent
    sites: tuple[Site, ...]  # if it is written as one arc, what each of its terms must be there


Pieces = tuple[Piece | Term, ...]


class GraphInverse:
    """A term matches only where the cover says that the rule can have left its factor.

    An X at either end of the index is dropped: the new words branch off where the first X ends,
    and rejoin where the last begins. Phrases that stay side by side are moved as one factor.
    """

    def __init__(self, inverse: Inverse, setting: Setting) -> None:
        self._inverse, self._setting = inverse, setting
        self._terms = terms = _placed(inverse, setting)
        self._copies = _copies(inverse, setting.survivors)
        self.silent_clauses = setting.silent_clauses
        change = list(self._put_back(inverse.change, inverse.places))
        constituent = list(self._put_back(inverse.constituent, inverse.inner_places))
        self.is_idle = [item for item, _ in change] == list(range(len(terms)))
        if self.is_idle:
            return
        last = len(terms) - 1
        self.open_start = last >= 0 and terms[0].variable and change[0][0] == 0
        self.open_end = last >= self.open_start and terms[last].variable and change[-1][0] == last
        first = int(self.open_start)
        self.index = terms[first : len(terms) - self.open_end]
        change = change[first : len(change) - self.open_end]

        inside = _inside(inverse)
        comp = _comp(inverse, setting)
        self.bracket = Bracket(inside[0] - first, inside[-1] - first, comp) if inside else None
        fused = self._fused([item for item, _ in change], [item for item, _ in constituent])
        self.fused = {number - first for number in fused}
        factors = [n for n in range(first, first + len(self.index)) if n not in fused]
        rule, far = inverse.rule, any(term.variable for term in self.index)
        self.change = self._pieces(change, factors, far and not rule.repeated)
        self.constituent = self._pieces(constituent, factors, True)
        self.writes_arcs = any(isinstance(item, Piece) and item.sites for item in self.change)

        self.needs_parse = rule.binary or any(
            term.bearers or (term.standing and term.standing.words is None) for term in terms
        )
        required = [term for term in terms if term.required]
        needs = [term.standing and term.standing.words for term in required]
        if not rule.binary:
            needs += [term.bearers.words for term in required if term.bearers]
        self._needs = [words for words in needs if words is not None]

    def may_fit(self, words: set[str]) -> bool:
        """Are there words among these for all the terms that need one?"""
        return not any(map(words.isdisjoint, self._needs))

    def _put_back(self, change: Change, places: Sequence[int]) -> Iterator[tuple[int | Term, int]]:
        """A deleted word that is silent stays out, unless it may survive in what replaced it."""
        survivors, silent = self._setting.survivors, self._setting.cover.nullable
        for item, place in zip(change, places, strict=True):
            replaced = survivors and self._inverse.rule.is_replaced(place)
            if isinstance(item, int) or item == EMBEDDED or replaced:
                yield item, place
            elif words := [word for word in item.symbols if word not in silent]:
                found = self._setting.footprint.symbols[place]
                mark = UNHEARD if survivors else ""
                marked = tuple(
                    w + (mark if w in found else OWN) for w in words if {w, w + OWN} & found
                )
                if not marked and (item.optional or len(words) < len(item.symbols)):
                    continue
                yield Term(marked, item.optional or len(words) < len(item.symbols)), place

    def _fused(self, change: list[int | Term], constituent: list[int | Term]) -> set[int]:
        """The terms that are always written just after the one before them."""
        inside, nonterminals = _inside(self._inverse), self._setting.nonterminals
        phrases = {
            number
            for number, term in enumerate(self._terms)
            if term.variable or any(symbol in nonterminals for symbol in term.symbols)
            if not (term.standing and term.standing.unheard)
            if number in change or number in constituent
        }
        items = [None, *change, None, *constituent, None]
        return {
            number
            for number in phrases
            if number - 1 in phrases and (number - 1 in inside) == (number in inside)
            if self._copies.get(number - 1) == self._copies.get(number)
            if all((one == number - 1) == (two == number) for one, two in pairwise(items))
        }

    def _pieces(
        self, change: list[tuple[int | Term, int]], factors: list[int], as_arcs: bool
    ) -> Pieces:
        groups: list[tuple[int | Term, list[int]]] = []
        for item, place in change:
            if isinstance(item, int) and item not in factors:
                groups[-1][1].append(place)
            else:
                groups.append((item, [place]))
        pieces: list[Piece | Term] = []
        for item, places in groups:
            if isinstance(item, Term):
                pieces.append(item)
                continue
            standing = self._terms[item].standing
            unheard = standing.unheard if standing and item not in self._copies else ()
            sites = self._sites(item, places) if as_arcs else ()
            pieces.append(Piece(factors.index(item), self._copies.get(item), unheard, sites))
        return tuple(pieces)

    def _sites(self, factor: int, places: list[int]) -> tuple[Site, ...]:
        """Where the rule found these terms, if it took them all away."""
        rule, footprint = self._inverse.rule, self._setting.footprint
        if any(place in rule.strings[place] for place in places):
            return ()
        sites = []
        for term, place in zip(self._terms[factor:], places, strict=False):
            mothers = frozenset(map(name_of, footprint.mothers[place]))
            symbols = footprint.symbols[place]
            if rule.binary:
                sites.append(Site(frozenset(map(name_of, symbols)), mothers, term.optional, True))
            else:
                sites.append(Site(frozenset(symbols), mothers, term.optional, False))
        return tuple(sites)


def _inside(inverse: Inverse) -> list[int]:
    """The terms that a binary has left in the COMP that it joined."""
    first, last = inverse.rule.boundaries or (0, -1)
    return [number for number, (slot, _) in enumerate(inverse.origins) if first <= slot <= last]


def _copies(inverse: Inverse, survivors: bool) -> dict[int, Rewrite]:
    """The factors that stand for several, each with what becomes of the marks on its words."""
    twins = inverse.rule.twins
    copies: dict[int, Rewrite] = {
        number: in_copy if survivors else unmarked
        for number, (_, item) in enumerate(inverse.origins)
        if isinstance(item, int) and len(twins[item]) > 1
    }
    # A word that stands twice after the rule may survive in either place.
    return copies | {number: unmarked for pair in inverse.copies for number in pair}


def _placed(inverse: Inverse, setting: Setting) -> tuple[Term, ...]:
    """A term whose factor can be silent becomes optional."""
    footprint, cover = setting.footprint, setting.cover

    def placed(term: Term, slot: int, item: int | str) -> Term:
        symbols = frozenset([item] if isinstance(item, str) else footprint.symbols[item])
        mothers, reading = frozenset(footprint.mothers[slot]), cover.reading(symbols)
        unheard = _own_nulls(symbols, cover, term) if term.required else ()
        standing = Standing(reading, mothers, _words_of(reading, cover), unheard)
        if term.bearers and not cover.nullable.isdisjoint(term.bearers.words):
            term = term._replace(bearers=None)
        may_be_silent = not (term.bearers or cover.nullable.isdisjoint(symbols))
        return term._replace(standing=standing, optional=term.optional or may_be_silent)

    pairs = zip(inverse.index, inverse.origins, strict=True)
    return tuple(term if term.variable else placed(term, *origin) for term, origin in pairs)


def _comp(inverse: Inverse, setting: Setting) -> Term:
    """It is optional if the binary may have left nothing in it that is heard."""
    symbol = joined(COMP, inverse.rule)
    emptied = not any(inverse.index[number].required for number in _inside(inverse))
    standing = Standing(frozenset([symbol]), frozenset(setting.footprint.comp_mothers))
    return Term((COMP,), emptied or symbol in setting.cover.nullable, standing=standing)


def _own_nulls(symbols: Iterable[str], cover: DerivedRules, term: Term) -> tuple[str, ...]:
    """What a silent factor is, if it can only be one null that the base gave this very clause."""
    nulls: set[str] = set()
    for symbol in cover.nullable.intersection(symbols):
        own = symbol in cover.unmixed if symbol in cover.starts else symbol.endswith(OWN)
        if not own or (words := _words_of([symbol], cover)) is None:
            return ()
        nulls |= {word for word in words if word.endswith(OWN)}
    bearing = (null for null in nulls if not term.bearers or name_of(null) in term.bearers.words)
    return tuple(sorted(bearing))


def _words_of(symbols: Iterable[str], cover: DerivedRules) -> frozenset[str] | None:
    """The words that these symbols stand for, or None if one of them can be a phrase."""
    words = set()
    for symbol in symbols:
        start = cover.starts.get(symbol)
        for word, following in start.next.items() if start else [(symbol, None)]:
            if word in cover.starts or name_of(word) == COMP or (following and following.next):
                return None
            words.add(word)
    return frozenset(words)
