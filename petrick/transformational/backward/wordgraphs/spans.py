"""A word graph as a text for the matcher, before and after it has been parsed."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from functools import cached_property

from petrick.parsing.graphs import Graphs, Token
from petrick.parsing.network import Network
from petrick.transformational.backward.cover.pairs import name_of
from petrick.transformational.backward.wordgraphs.head_features import Bearers
from petrick.transformational.backward.wordgraphs.marks import symbol_of
from petrick.transformational.forward.matching import Factor
from petrick.transformational.model.rules import COMP, Term

# For each symbol: a node at which it starts, the label of its mother if that is known, and the
# nodes at which it ends, as a set of bits.
Table = Mapping[str, list[tuple[int, str, int]]]


def _members(nodes: int) -> list[int]:
    """The numbers of the bits in a set."""
    found = []
    while nodes:
        found.append(number := nodes.bit_length() - 1)
        nodes ^= 1 << number
    return found


class Words:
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
        assert term.standing and term.standing.words is not None
        arcs, alias, words = self.graphs.arcs, self._alias, term.standing.words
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
        arcs, found = self.graphs.arcs, set(points)
        for node in reversed(self.nodes if points else ()):
            if not found.isdisjoint(arcs[node].values()):
                found.add(node)
        return found.intersection(among)

    def is_end(self, point: int) -> bool:
        return self.graphs.final[point]


class Spans(Words):
    """A graph with its constituents."""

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
        found = [
            Factor(start, end, name)
            for name in term.symbols
            for start, ends in self._ends(name, term, points).items()
            for end in sorted({self._numbered[number] for number in _members(ends)})
        ]
        if term.standing and term.standing.words is not None:
            places = {factor[:2] for factor in found}
            words = super().factors(term, {start for start, _ in places})
            bearers = term.bearers and term.bearers.words
            return [
                f
                for f in words
                if f[:2] in places and (not bearers or name_of(str(f.label)) in bearers)
            ]
        return self._bearing_only(found, term.bearers) if term.bearers else found

    def _ends(self, name: str, term: Term, points: Collection[int]) -> dict[int, int]:
        symbols, mothers = term.standing[:2] if term.standing else (self._table, None)
        found: dict[int, int] = {}
        for symbol in symbols:
            for start, mother, ends in (
                self._table.get(symbol, ()) if name_of(symbol) == name else ()
            ):
                if start in points and (mothers is None or mother in mothers):
                    found[start] = found.get(start, 0) | ends
        return dict(sorted(found.items()))

    def _bearing_only(self, factors: list[Factor], bearers: Bearers) -> list[Factor]:
        """The factors that can get a feature from one of these words."""
        arcs = self.graphs.arcs
        phrases = [f for f in factors if f.label != COMP and f.label not in arcs[f.start]]
        barred = {f for f in factors if f.label != COMP and f.label not in bearers.words}
        if phrases:
            marked = {bearers.marked(str(f.label)): f.label for f in phrases}
            network = bearers.network(self._network, tuple(sorted({str(f.label) for f in phrases})))
            spans = self._parse(self.graph, network)
            found = spans.factors(Term((*marked,)), {f.start for f in phrases})
            barred -= {f._replace(label=marked[str(f.label)]) for f in found}
        return [factor for factor in factors if factor not in barred]
