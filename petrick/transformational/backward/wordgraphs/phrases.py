"""A phrase as one arc of a word graph.

An inverse can put a moved or deleted phrase back wherever an X ends. Written out in each of those
places, a long phrase would multiply the graph. So it goes there as one arc, which the parser reads
as the phrase's label. Only the arcs that stand where such a phrase can stand are written out.
"""

from collections.abc import Sequence
from typing import NamedTuple

from petrick.parsing.graphs import END, NOTHING, Graphs, Token
from petrick.parsing.network import Network
from petrick.transformational.backward.cover.pairs import name_of


class Site(NamedTuple):
    """Where a rule found one term: the symbols that it may have had, and its mother's name."""

    symbols: frozenset[str]
    mothers: frozenset[str]
    optional: bool
    by_name: bool  # the labels of a clause change when it is embedded, so only names are known

    def read_as(self, cover: Network) -> list[str]:
        if not self.by_name:
            return sorted(
                self.symbols | {name_of(s) for s in self.symbols if s not in cover.starts}
            )
        labels = (label for label in cover.starts if name_of(label) in self.symbols)
        return sorted({*self.symbols, *labels})


class Phrase(NamedTuple):
    graph: int
    site: Site


def as_arcs(graphs: Graphs, phrase: int, sites: Sequence[Site], then: int) -> int:
    """An arc for each term of the phrase. The first that is there carries all the words."""
    carrying = NOTHING
    for site in reversed(sites):
        skipped, empty = (carrying, then) if site.optional else (NOTHING, NOTHING)
        carrying = graphs.union(graphs.string([Phrase(phrase, site)], then), skipped)
        then = graphs.union(graphs.string([Phrase(END, site)], then), empty)
    return carrying


def written_out(graphs: Graphs, graph: int) -> int:
    new: dict[int, int] = {}
    for node in reversed(graphs.nodes(graph)):
        arcs: dict[Token, int] = {}
        phrases = []
        for token, target in graphs.arcs[node].items():
            if isinstance(token, Phrase):
                phrases.append(graphs.joined(token.graph, new[target]))
            else:
                arcs[token] = new[target]
        new[node] = graphs.merge([graphs.node(graphs.final[node], arcs), *phrases])
    return new[graph]
