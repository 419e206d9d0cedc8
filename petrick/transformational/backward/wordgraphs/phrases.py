"""A phrase as one arc of a word graph.

An inverse can put a moved or deleted phrase back wherever an X ends. Written out in each of those
places, a long phrase would multiply the graph. So it goes there as one arc, which the parser reads
as the phrase's label. Only the arcs that stand where such a phrase can stand are written out.
"""

from collections.abc import Sequence
from typing import NamedTuple

from petrick.parsing.graphs import END, NOTHING, Graphs, Token
from petrick.parsing.network import Network
from petrick.transformational.backward.cover.symbols import name_of


class Gap(NamedTuple):
    """Where a rule took a factor from: the symbols that it may have had, and its mothers' names."""

    symbols: frozenset[str]
    mothers: frozenset[str]
    optional: bool
    by_name: bool  # the labels of a clause change when it is embedded, so only names are known

    def read_as(self, cover: Network) -> list[str]:
        """The symbols that the parser may take the arc for."""
        if self.by_name:
            more = {label for label in cover.starts if name_of(label) in self.symbols}
        else:
            more = {name_of(word) for word in self.symbols if word not in cover.starts}
        return sorted(self.symbols | more)


class Phrase(NamedTuple):
    """The token on such an arc: the phrase's strings, and the gap that it must fill."""

    graph: int
    gap: Gap


def as_arcs(graphs: Graphs, phrase: int, gaps: Sequence[Gap], then: int) -> int:
    """An arc for each term of the phrase. The first that is there carries all the words."""
    carrying = NOTHING  # the arcs from here on, if none has had the words; `then`, if one has
    for gap in reversed(gaps):
        carrier = graphs.string([Phrase(phrase, gap)], then)
        carrying = graphs.union(carrier, carrying) if gap.optional else carrier
        empty = graphs.string([Phrase(END, gap)], then)
        then = graphs.union(empty, then) if gap.optional else empty
    return carrying


def written_out(graphs: Graphs, graph: int) -> int:
    """The graph with the words of each phrase in the place of its arc."""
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
