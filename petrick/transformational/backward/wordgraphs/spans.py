"""A word graph as a text for the matcher, before and after it has been parsed."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from petrick.parsing.graphs import Graphs, Token
from petrick.parsing.network import Network
from petrick.transformational.backward.cover.pairs import bits
from petrick.transformational.backward.cover.symbols import name_of
from petrick.transformational.backward.wordgraphs.head_features import HeadFeature
from petrick.transformational.backward.wordgraphs.marks import symbol_of
from petrick.transformational.forward.matching import Factor
from petrick.transformational.model.rules import COMP, Term

# For each symbol: a node at which it starts, the label of its mother if that is known, and the
# nodes at which it ends, as a set of bits.
Table = Mapping[str, list[tuple[int, str, int]]]


@dataclass(frozen=True)
class InverseTerm(Term):
    """A term of an inverse index, with what the search knows of its factor. None is no limit."""

    feature: HeadFeature | None = None  # one that the rule's conditions ask of it
    labels: frozenset[str] | None = None  # those that it may have in the cover
    mothers: frozenset[str] | None = None  # those that its mother may have
    words: frozenset[str] | None = None  # if it is always a single word, which it may be
    unheard: tuple[str, ...] = ()  # if it is silent only as a null of the clause's own, which


class WordGraph:
    """A graph that has not been parsed. It can match only terms that are single words."""

    def __init__(self, graphs: Graphs, graph: int, alias: Mapping[str, str]) -> None:
        self.graphs, self.graph, self._alias = graphs, graph, alias
        self.nodes = graphs.nodes(graph)

    @cached_property
    def words(self) -> set[str]:
        """Those in the graph, each as the word that stands for it in the cover."""
        arcs = self.graphs.arcs
        tokens = set[Token]().union(*[arcs[node] for node in self.nodes])
        return {symbol_of(token, self._alias) for token in tokens if isinstance(token, str)}

    def factors(self, term: Term, points: Collection[int]) -> list[Factor]:
        assert isinstance(term, InverseTerm) and term.words is not None
        arcs, alias, words = self.graphs.arcs, self._alias, term.words
        found = [
            Factor(at, end, token)
            for at in sorted(points)
            for token, end in arcs[at].items()
            if isinstance(token, str) and symbol_of(token, alias) in words
        ]
        return list(dict.fromkeys(found))

    def onward(self, points: Collection[int]) -> set[int]:
        return self.graphs.onward(points)

    def backward(self, points: set[int], among: Collection[int]) -> set[int]:
        if not points:
            return set()
        arcs, found = self.graphs.arcs, set(points)
        for node in reversed(self.nodes):
            if not found.isdisjoint(arcs[node].values()):
                found.add(node)
        return found.intersection(among)

    def is_end(self, point: int) -> bool:
        return self.graphs.final[point]


class Spans(WordGraph):
    """A graph with its constituents: a chart without the trees. See `Recognizer`."""

    def __init__(
        self,
        graphs: Graphs,
        numbered: list[int],
        table: Table,
        network: Network,
        parse: Callable[[int, Network], Spans],
    ) -> None:
        """`numbered` has the node for each bit, the first node of the graph last."""
        super().__init__(graphs, numbered[-1], network.alias)
        self._network = network
        self._numbered, self._table, self._parse = numbered, table, parse

    def factors(self, term: Term, points: Collection[int]) -> list[Factor]:
        assert isinstance(term, InverseTerm)
        found = [
            Factor(start, end, name)
            for name in term.symbols
            for start, ends in sorted(self._ends(name, term, points).items())
            for end in sorted({self._numbered[bit.bit_length() - 1] for bit in bits(ends)})
        ]
        if term.words is None:
            return self._with_feature(found, term.feature) if term.feature else found
        # A single word is given as the token on its arc, with its marks.
        places = {(f.start, f.end) for f in found}
        words = super().factors(term, {f.start for f in found})
        if term.feature:
            words = [f for f in words if name_of(str(f.label)) in term.feature.words]
        return [f for f in words if (f.start, f.end) in places]

    def _ends(self, name: str, term: InverseTerm, points: Collection[int]) -> dict[int, int]:
        """For each of the points, where a constituent with this name can end and fit the term."""
        labels = self._table if term.labels is None else term.labels
        found: dict[int, int] = {}
        for label in [label for label in labels if name_of(label) == name]:
            for start, mother, ends in self._table.get(label, ()):
                if start in points and (term.mothers is None or mother in term.mothers):
                    found[start] = found.get(start, 0) | ends
        return found

    def _with_feature(self, factors: list[Factor], feature: HeadFeature) -> list[Factor]:
        """Those that may have a feature. Any COMP may. Phrases are parsed again to find out."""
        arcs = self.graphs.arcs
        phrases = [f for f in factors if f.label != COMP and f.label not in arcs[f.start]]
        barred = {f for f in factors if f.label != COMP and f.label not in feature.words}
        if phrases:
            names = tuple(sorted({str(f.label) for f in phrases}))
            plain = {feature.marked(name): name for name in names}
            spans = self._parse(self.graph, feature.network(self._network, names))
            found = spans.factors(InverseTerm(tuple(plain)), {f.start for f in phrases})
            barred -= {f._replace(label=plain[str(f.label)]) for f in found}
        return [factor for factor in factors if factor not in barred]
