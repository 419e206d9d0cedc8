"""Adding to a word graph what an inverse transformation makes of its strings."""

from collections.abc import Sequence

from petrick.core.limits import Budget
from petrick.transformational.graphs import END, NOTHING, Graphs, Token
from petrick.transformational.inverses import EMBEDDED, Change, Inverse
from petrick.transformational.matching import Factor, proper_analyses
from petrick.transformational.spans import Spans

# A place where an inverse applies: the inverse, its factors, the part of its change that stands
# between them and the untouched rest of the string, and the node at which that rest begins.
_Site = tuple[Inverse, Sequence[Factor], Change, int | None]


def undo(inverses: Sequence[Inverse], graph: int, spans: Spans, budget: Budget) -> int:
    """The graph with the strings added that the inverses of one rule make.

    An X at either end of the index is not copied: the new words branch off where the first X ends,
    and rejoin where the last begins. So a REPEATED rule is undone at all its places in one pass.
    """
    graphs = spans.graphs
    nodes = graphs.nodes(graph)
    spans.tidy(len(nodes))
    tokens = {token for node in nodes for token in graphs.arcs[node]}
    budget.spend(len(nodes))
    sites: dict[int, list[_Site]] = {}
    for inverse in inverses:
        if tokens.issuperset(inverse.morphemes):
            _find_sites(inverse, nodes, spans, budget, sites)
    if not sites:
        return graph
    new: dict[int, int] = {}
    for node in reversed(nodes):
        arcs = {token: new[target] for token, target in graphs.arcs[node].items()}
        new[node] = graphs.node(graphs.final[node], arcs)
        branches = [new[node]]
        for inverse, factors, change, rest in sites.get(node, ()):
            then = END if rest is None else new[rest] if inverse.rule.repeated else rest
            branches.append(_write(graphs, inverse, change, factors, then, comps=True))
        new[node] = graphs.merge(branches)
    return new[graph]


def _find_sites(
    inverse: Inverse, nodes: list[int], spans: Spans, budget: Budget, sites: dict[int, list[_Site]]
) -> None:
    index, change = inverse.index, inverse.change
    open_start = bool(index) and index[0].variable and change[0] == 0
    last = len(index) - 1
    open_end = last >= open_start and index[last].variable and change[-1] == last
    index = index[open_start : len(index) - open_end]
    change = change[open_start : len(change) - open_end]
    starts = nodes if open_start else nodes[:1]
    for start, row in proper_analyses(index, spans, starts, budget, to_the_end=not open_end):
        factors = (Factor(start, start),) * open_start + row
        rest = (row[-1].end if row else start) if open_end else None
        sites.setdefault(start, []).append((inverse, factors, change, rest))


def _write(
    graphs: Graphs,
    inverse: Inverse,
    change: Change,
    factors: Sequence[Factor],
    then: int,
    comps: bool,
) -> int:
    """The strings that a change makes of some factors, followed by those of `then`."""
    for item in reversed(change):
        if not then:
            break
        if isinstance(item, int):
            start, end, label, _ = factors[item]
            if label in graphs.arcs[start]:
                then = graphs.string([str(label)], then)
            else:
                then = graphs.splice(start, end, then, comps)
        elif item == EMBEDDED:
            # A finished clause has no boundaries, so no COMP of the matrix can be inside it.
            constituent = _write(graphs, inverse, inverse.constituent, factors, END, comps=False)
            then = graphs.string([constituent], then) if constituent > END else NOTHING
        else:
            arcs: dict[Token, int] = dict.fromkeys(item.symbols, then)
            then = graphs.union(graphs.node(False, arcs), then if item.optional else NOTHING)
    return then
