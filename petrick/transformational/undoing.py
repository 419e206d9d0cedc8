"""Adding to a word graph what an inverse transformation makes of its strings."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from petrick.contextfree.graphs import END, NOTHING, Graphs, Token
from petrick.contextfree.network import Network
from petrick.core.limits import Budget
from petrick.transformational.inverses import EMBEDDED, Change, Inverse
from petrick.transformational.matching import Factor, proper_analyses
from petrick.transformational.rules import Term
from petrick.transformational.spans import Recognizer, Spans


class GraphInverse:
    """An inverse, arranged so that it has few matches in a graph and copies little.

    An X at either end of the index is dropped: the new words branch off where the first X ends,
    and rejoin where the last begins. Phrases that stay side by side are moved as one factor.
    """

    def __init__(self, inverse: Inverse, nonterminals: Collection[str]) -> None:
        index, change = inverse.index, inverse.change
        last = len(index) - 1
        # A graph needs a word from each of these.
        self.needs = [frozenset([morpheme]) for morpheme in inverse.morphemes]
        if not inverse.rule.binary:
            self.needs += [term.bearers.words for term in index if term.bearers and term.required]
        self.idle = change == tuple(range(len(index)))  # it leaves every string as it is
        self.open_start = last >= 0 and index[0].variable and change[0] == 0
        self.open_end = last >= self.open_start and index[last].variable and change[-1] == last
        first = int(self.open_start)
        self.index = index[first : len(index) - self.open_end]
        changes = [
            [item - first if isinstance(item, int) else item for item in items]
            for items in (change[first : len(change) - self.open_end], inverse.constituent)
        ]
        phrases = [t.variable or any(s in nonterminals for s in t.symbols) for t in self.index]
        items = [None, *changes[0], None, *changes[1], None]
        self.fused = {
            number
            for number in range(1, len(self.index))
            if phrases[number - 1] and phrases[number]
            if all((one == number - 1) == (two == number) for one, two in pairwise(items))
        }
        self.change, self.constituent = (self._renumber(items) for items in changes)

    def _renumber(self, change: Sequence[int | Term]) -> Change:
        return tuple(
            item - sum(number < item for number in self.fused) if isinstance(item, int) else item
            for item in change
            if item not in self.fused
        )

    def write(
        self, graphs: Graphs, factors: Sequence[Factor], then: int, outer: bool = True
    ) -> int:
        """The strings that the change makes of some factors, followed by those of `then`."""
        for item in reversed(self.change if outer else self.constituent):
            if not then:
                break
            if isinstance(item, int):
                start, end, label, _ = factors[item]
                if label in graphs.arcs[start]:
                    then = graphs.string([str(label)], then)
                else:
                    # A finished clause has no boundaries, so no COMP can be in a constituent.
                    then = graphs.splice(start, end, then, comps=outer)
            elif item == EMBEDDED:
                constituent = self.write(graphs, factors, END, outer=False)
                then = graphs.string([constituent], then) if constituent > END else NOTHING
            else:
                arcs: dict[Token, int] = dict.fromkeys(item.symbols, then)
                then = graphs.union(graphs.node(False, arcs), then if item.optional else NOTHING)
        return then


def undo(inverses: Sequence[GraphInverse], spans: Spans, budget: Budget, everywhere: bool) -> int:
    """The graph with the strings added that the inverses of one rule make.

    With `everywhere`, a string may also have the rule undone in several separate places.
    """
    graphs, graph, nodes = spans.graphs, spans.graph, spans.nodes
    sites: dict[int, list[tuple[GraphInverse, tuple[Factor, ...]]]] = {}
    for inverse in inverses:
        if not inverse.idle and not any(words.isdisjoint(spans.tokens) for words in inverse.needs):
            starts = nodes if inverse.open_start else [graph]
            for start, factors in proper_analyses(
                inverse.index, spans, starts, budget, not inverse.open_end, inverse.fused
            ):
                sites.setdefault(start, []).append((inverse, factors))
    if not sites:
        return graph
    new: dict[int, int] = {}
    for node in reversed(nodes):
        arcs = {token: new[target] for token, target in graphs.arcs[node].items()}
        new[node] = graphs.node(graphs.final[node], arcs)
        branches = [new[node]]
        for inverse, factors in sites.get(node, ()):
            rest = factors[-1].end if factors else node
            then = END if not inverse.open_end else new[rest] if everywhere else rest
            branches.append(inverse.write(graphs, factors, then))
        new[node] = graphs.merge(branches)
    return new[graph]


def merge_comps(graphs: Graphs, graph: int) -> int:
    """COMPs between the same two nodes become one, which may hold what any of them may."""
    new: dict[int, int] = {}
    for node in reversed(graphs.nodes(graph)):
        words: dict[Token, int] = {}
        comps: dict[int, list[int]] = {}
        for token, end in graphs.arcs[node].items():
            if isinstance(token, int):
                comps.setdefault(new[end], []).append(token)
            else:
                words[token] = new[end]
        merged = (graphs.string([graphs.merge(tokens)], end) for end, tokens in comps.items())
        new[node] = graphs.merge([graphs.node(graphs.final[node], words), *merged])
    return new[graph]


def undo_repeatedly(
    inverses: Sequence[GraphInverse], spans: Spans, cover: Network, rounds: int, budget: Budget
) -> tuple[Spans, bool]:
    """Undo a repeated rule until nothing is new, or so many times. Say whether it ended."""
    seen = {spans.graph}
    for _ in range(rounds + 1):
        if (larger := undo(inverses, spans, budget, everywhere=True)) != spans.graph:
            spans = Recognizer(spans.graphs, larger, cover, budget).pruned()
        if spans.graph in seen:
            return spans, True
        seen.add(spans.graph)
    return spans, False
