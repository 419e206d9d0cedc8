"""Adding to a word graph what an inverse transformation makes of its strings."""

from collections.abc import Callable, Sequence

from petrick.core.limits import Budget
from petrick.parsing.graphs import END, NOTHING, Graphs, Token
from petrick.transformational.backward.inverses.deriving import EMBEDDED
from petrick.transformational.backward.inverses.optimizing import GraphInverse, Piece, Pieces
from petrick.transformational.backward.wordgraphs.phrases import as_arcs
from petrick.transformational.backward.wordgraphs.spans import WordGraph
from petrick.transformational.forward.matching import Factor, proper_analyses

Row = tuple[Factor, ...]
Sites = dict[int, dict[GraphInverse, list[Row]]]  # by the node at which the change begins
_Rows = list[tuple[Row, int]]  # each with the graph that is to follow


def find_sites(inverses: Sequence[GraphInverse], text: WordGraph, budget: Budget) -> Sites:
    """The proper analyses of the graph's strings by each inverse."""
    sites: Sites = {}
    for inverse in inverses:
        starts = set(text.nodes) if inverse.open_start else [text.graph]
        to_the_end, fused, bracket = not inverse.open_end, inverse.fused, inverse.bracket
        analyses = proper_analyses(inverse.index, text, starts, budget, to_the_end, fused, bracket)
        for start, row in analyses:
            sites.setdefault(start, {}).setdefault(inverse, []).append(row)
    return sites


def undo(text: WordGraph, sites: Sites, everywhere: bool) -> int:
    """The graph with the strings added that the inverses make at these sites.

    With `everywhere`, a string may also have the rule undone in several separate places.
    """
    graphs = text.graphs
    new: dict[int, int] = {}  # for each node that has gained strings
    for node in reversed(text.nodes):
        arcs, graph = graphs.arcs[node], node
        if not new.keys().isdisjoint(arcs.values()):
            arcs = {token: new.get(target, target) for token, target in arcs.items()}
            graph = graphs.node(graphs.final[node], arcs)
        for inverse, rows in sites.get(node, {}).items():
            thens = [END] * len(rows)  # the graph that follows each row
            if inverse.open_end:
                ends = [row[-1].end if row else node for row in rows]
                thens = [new.get(end, end) for end in ends] if everywhere else ends
            followed = list(zip(rows, thens, strict=True))
            graph = graphs.union(graph, _Writer(graphs, inverse).write(inverse.change, followed))
        if graph != node:
            new[node] = graph
    return new.get(text.graph, text.graph)


class _Writer:
    """Writes all the rows of one site at once, so that what they share is copied once."""

    def __init__(self, graphs: Graphs, inverse: GraphInverse) -> None:
        self._graphs, self._inverse = graphs, inverse

    def write(self, change: Pieces, rows: _Rows, outer: bool = True) -> int:
        """The strings that a change makes of the rows. `outer` is false inside a COMP."""
        graphs = self._graphs
        if not change:
            return graphs.merge([then for _, then in rows])
        item, rest = change[0], change[1:]
        if isinstance(item, Piece):
            return self._factor(item, rest, rows, outer)
        if item == EMBEDDED:
            return self._comp(rest, rows)
        then = self.write(rest, rows, outer)
        if not then:
            return NOTHING
        arcs: dict[Token, int] = dict.fromkeys(item.symbols, then)
        return graphs.union(graphs.node(False, arcs), then if item.optional else NOTHING)

    def _factor(self, piece: Piece, rest: Pieces, rows: _Rows, outer: bool) -> int:
        """Each factor that the rows have for a piece, followed by the rest of the change."""
        graphs = self._graphs
        by_factor: dict[Factor, _Rows] = {}
        for row in rows:
            by_factor.setdefault(row[0][piece.factor], []).append(row)
        branches = []
        stretches: dict[int, dict[int, int]] = {}  # by start and end, what follows
        for factor, some in by_factor.items():
            start, end, label, _ = factor
            then = self.write(rest, some, outer)
            if not then:
                continue
            if start == end:  # it is absent or silent
                nulls = graphs.node(False, dict.fromkeys(piece.unheard, then))
                branches.append(nulls if piece.unheard else then)
            elif piece.gaps:
                if phrase := self._phrase(piece, factor, outer):
                    branches.append(as_arcs(graphs, phrase, piece.gaps, then))
            elif piece.rewrite or graphs.arcs[start].get(label or "") == end:
                branches.append(graphs.joined(self._phrase(piece, factor, outer), then))
            else:
                thens = stretches.setdefault(start, {})
                thens[end] = graphs.union(thens.get(end, NOTHING), then)
        # A finished clause has no boundaries, so no COMP can be in a constituent.
        branches += [graphs.splice(start, thens, outer) for start, thens in stretches.items()]
        return graphs.merge(branches)

    def _phrase(self, piece: Piece, factor: Factor, outer: bool) -> int:
        """The graph of a factor alone."""
        graphs = self._graphs
        start, end, label, _ = factor
        if label and graphs.arcs[start].get(label) == end:
            phrase = graphs.string([label])
        else:
            phrase = graphs.splice(start, {end: END}, outer)
        return graphs.rewritten(phrase, piece.rewrite) if piece.rewrite else phrase

    def _comp(self, rest: Pieces, rows: _Rows) -> int:
        """Rows with the same matrix make one COMP."""
        by_matrix: dict[object, _Rows] = {}
        for row, then in rows:
            matrix = [row[item.factor] for item in rest if isinstance(item, Piece)]
            by_matrix.setdefault((*matrix, then), []).append((row, then))
        branches = []
        for some in by_matrix.values():
            inside = self.write(self._inverse.constituent, [(row, END) for row, _ in some], False)
            possible = inside > END or (inside == END and self._inverse.silent_clauses)
            if possible and (then := self.write(rest, some[:1])):
                branches.append(self._graphs.string([inside], then))
        return self._graphs.merge(branches)


def merge_comps(graphs: Graphs, graph: int, checked: Callable[[int], int] = lambda c: c) -> int:
    """COMPs between the same two nodes become one, which may hold what any of them may.

    `checked` gives what is left of a constituent's graph. If it is nothing, the COMP goes.
    """
    new: dict[int, int] = {}
    for node in reversed(graphs.nodes(graph)):
        words: dict[Token, int] = {}
        comps: dict[int, list[int]] = {}
        for token, end in graphs.arcs[node].items():
            if not new[end]:
                continue
            if isinstance(token, int):
                comps.setdefault(new[end], []).append(token)
            else:
                words[token] = new[end]
        held = {end: checked(graphs.merge(tokens)) for end, tokens in comps.items()}
        merged = (graphs.string([comp], end) for end, comp in held.items() if comp)
        new[node] = graphs.merge([graphs.node(graphs.final[node], words), *merged])
    return new[graph]
