"""Arranging an inverse so that it has few matches in a word graph, and copies little."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from petrick.parsing.graphs import Rewrite
from petrick.transformational.backward.cover.networks import DerivedRules
from petrick.transformational.backward.cover.runs import Footprint
from petrick.transformational.backward.cover.symbols import OWN, joined, name_of
from petrick.transformational.backward.inverses.deriving import EMBEDDED, Change, Inverse
from petrick.transformational.backward.wordgraphs.marks import UNHEARD, in_copy, unmarked
from petrick.transformational.backward.wordgraphs.phrases import Gap
from petrick.transformational.backward.wordgraphs.spans import InverseTerm
from petrick.transformational.forward.matching import Bracket
from petrick.transformational.model.rules import COMP, Term


class InverseContext(NamedTuple):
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
    gaps: tuple[Gap, ...]  # if it is written as one arc, the gap that each of its terms must fill


Pieces = tuple[Piece | Term, ...]
_Item = tuple[int | Term, int]  # an item of a change, and the rule's term that it restores


class GraphInverse:
    """An inverse in the form in which it is applied to a word graph.

    A term matches only where the cover says that the rule can have left its factor. Phrases that
    stay side by side are moved as one factor. An X at either end of the index is dropped: the new
    words branch off where the first X ends, and rejoin where the last begins. So X V NP PRT X, with
    the change 1 2 4 3 5, is matched as V NP PRT, with an open start and an open end.

    An inverse that `is_idle` would write the string as it is, and is not to be applied.
    """

    def __init__(self, inverse: Inverse, context: InverseContext) -> None:
        self._inverse, self._context = inverse, context
        places = zip(inverse.index, inverse.origins, strict=True)
        self._terms = terms = tuple(_placed(term, *origin, context) for term, origin in places)
        self._copies = _copies(inverse, context.survivors)
        self.silent_clauses = context.silent_clauses
        change = list(self._put_back(inverse.change, inverse.places))
        self.is_idle = [item for item, _ in change] == list(range(len(terms)))
        if not self.is_idle:
            self._arrange(change, list(self._put_back(inverse.constituent, inverse.inner_places)))
        self.needs_parse = inverse.rule.binary or any(
            term.feature or term.words is None for term in terms if not term.variable
        )
        required = [term for term in terms if term.required]
        self._needs = [term.words for term in required if term.words is not None]
        if not inverse.rule.binary:
            self._needs += [term.feature.words for term in required if term.feature]

    def _arrange(self, change: list[_Item], constituent: list[_Item]) -> None:
        """Drop the X at each end if it stays there, fuse the neighbours, and number the rest."""
        inverse, terms, last = self._inverse, self._terms, len(self._terms) - 1
        self.open_start = last >= 0 and terms[0].variable and change[0][0] == 0
        first = 1 if self.open_start else 0
        self.open_end = last >= first and terms[last].variable and change[-1][0] == last
        kept = slice(first, -1 if self.open_end else None)
        self.index, change = terms[kept], change[kept]

        inside, comp = _inside(inverse), _comp(inverse, self._context)
        self.bracket = Bracket(inside[0] - first, inside[-1] - first, comp) if inside else None
        fused = self._fused([item for item, _ in change], [item for item, _ in constituent])
        self.fused = {number - first for number in fused}
        factors = [number for number in range(len(terms))[kept] if number not in fused]
        unbounded = any(term.variable for term in self.index)
        self.change = self._pieces(change, factors, unbounded and not inverse.rule.repeated)
        self.constituent = self._pieces(constituent, factors, as_arcs=True)
        self.writes_arcs = any(isinstance(item, Piece) and item.gaps for item in self.change)

    def may_fit(self, words: set[str]) -> bool:
        """Are there words among these for all the terms that need one?"""
        return not any(map(words.isdisjoint, self._needs))

    def _put_back(self, change: Change, places: Sequence[int]) -> Iterator[_Item]:
        """A deleted word that is silent stays out, unless it may survive in what replaced it."""
        survivors, silent = self._context.survivors, self._context.cover.nullable
        for item, place in zip(change, places, strict=True):
            replaced = survivors and self._inverse.rule.is_replaced(place)
            if isinstance(item, int) or item == EMBEDDED or replaced:
                yield item, place
            elif words := [word for word in item.symbols if word not in silent]:
                found = self._context.footprint.symbols[place]
                mark = UNHEARD if survivors else ""
                possible = (word for word in words if word in found or word + OWN in found)
                marked = tuple(word + (mark if word in found else OWN) for word in possible)
                optional = item.optional or len(words) < len(item.symbols)
                if marked or not optional:
                    yield Term(marked, optional), place

    def _fused(self, change: list[int | Term], constituent: list[int | Term]) -> set[int]:
        """The terms that are always written just after the one before them."""
        inside, nonterminals = _inside(self._inverse), self._context.nonterminals
        phrases = {
            number
            for number, term in enumerate(self._terms)
            if term.variable or any(symbol in nonterminals for symbol in term.symbols)
            if not term.unheard and (number in change or number in constituent)
        }
        items = [None, *change, None, *constituent, None]
        return {
            number
            for number in phrases
            if number - 1 in phrases and (number - 1 in inside) == (number in inside)
            if self._copies.get(number - 1) == self._copies.get(number)
            if all((one == number - 1) == (two == number) for one, two in pairwise(items))
        }

    def _pieces(self, change: list[_Item], factors: list[int], as_arcs: bool) -> Pieces:
        """The change, with each fused term taken into the factor before it."""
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
            unheard = () if item in self._copies else self._terms[item].unheard
            gaps = self._gaps(item, places) if as_arcs else ()
            pieces.append(Piece(factors.index(item), self._copies.get(item), unheard, gaps))
        return tuple(pieces)

    def _gaps(self, factor: int, places: list[int]) -> tuple[Gap, ...]:
        """Where the rule found these terms, if it took them all away."""
        rule, footprint = self._inverse.rule, self._context.footprint
        if any(place in rule.strings[place] for place in places):
            return ()
        gaps = []
        for term, place in zip(self._terms[factor:], places, strict=False):
            found = footprint.symbols[place]
            symbols = frozenset(map(name_of, found) if rule.binary else found)
            mothers = frozenset(map(name_of, footprint.mothers[place]))
            gaps.append(Gap(symbols, mothers, term.optional, by_name=rule.binary))
        return tuple(gaps)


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


def _placed(term: InverseTerm, slot: int, item: int | str, context: InverseContext) -> InverseTerm:
    """The term, with where the rule can have left its factor. It is optional if that is silent."""
    if term.variable:
        return term
    footprint, cover, feature = context.footprint, context.cover, term.feature
    symbols = frozenset([item] if isinstance(item, str) else footprint.symbols[item])
    labels, mothers = cover.reading(symbols), frozenset(footprint.mothers[slot])
    words = _words_of(labels, cover)
    unheard = _own_nulls(symbols, cover, term) if term.required else ()
    if feature and not cover.nullable.isdisjoint(feature.words):
        feature = None  # a silent word may bear it, so the string need not show it
    optional = term.optional or (not feature and not cover.nullable.isdisjoint(symbols))
    return InverseTerm(term.symbols, optional, feature, labels, mothers, words, unheard)


def _comp(inverse: Inverse, context: InverseContext) -> Term:
    """The COMP that a binary joined. It is optional if nothing in it need be heard."""
    symbol = joined(COMP, inverse.rule)
    emptied = not any(inverse.index[number].required for number in _inside(inverse))
    optional = emptied or symbol in context.cover.nullable
    mothers = frozenset(context.footprint.comp_mothers)
    return InverseTerm((COMP,), optional, labels=frozenset([symbol]), mothers=mothers)


def _own_nulls(symbols: Iterable[str], cover: DerivedRules, term: InverseTerm) -> tuple[str, ...]:
    """What a silent factor is, if it can only be one null that the base gave this very clause."""
    nulls: set[str] = set()
    for symbol in cover.nullable.intersection(symbols):
        own = symbol in cover.unmixed if symbol in cover.starts else symbol.endswith(OWN)
        words = _words_of([symbol], cover)
        if not own or words is None:
            return ()
        nulls |= {word for word in words if word.endswith(OWN)}
    bearing = (null for null in nulls if not term.feature or name_of(null) in term.feature.words)
    return tuple(sorted(bearing))


def _words_of(symbols: Iterable[str], cover: DerivedRules) -> frozenset[str] | None:
    """The words that these symbols stand for, or None if one of them can be a phrase."""
    words = set()
    for symbol in symbols:
        if symbol not in cover.starts:
            words.add(symbol)
        elif any(after.next for after in cover.starts[symbol].next.values()):
            return None  # it can have a second daughter
        else:
            words.update(cover.starts[symbol].next)
    has_phrase = any(word in cover.starts or name_of(word) == COMP for word in words)
    return None if has_phrase else frozenset(words)
