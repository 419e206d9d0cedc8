"""Adding to a word graph what an inverse transformation makes of its strings."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from petrick.contextfree.graphs import END, NOTHING, Graphs, Token
from petrick.contextfree.network import Network
from petrick.core.limits import Budget
from petrick.transformational.cover.pairs import joined, name_of
from petrick.transformational.cover.runs import Footprint
from petrick.transformational.inverses import EMBEDDED, Change, Inverse
from petrick.transformational.matching import Bracket, Factor, proper_analyses
from petrick.transformational.rules import COMP, Standing, Term
from petrick.transformational.spans import Words

Sites = dict[int, list[tuple["GraphInverse", tuple[Factor, ...]]]]  # by the node where they start


class GraphInverse:
    """An inverse, arranged so that it has few matches in a graph and copies little.

    An X at either end of the index is dropped: the new words branch off where the first X ends,
    and rejoin where the last begins. Phrases that stay side by side are moved as one factor. A
    term matches only where the cover says that the rule can have left its factor.
    """

    def __init__(
        self, inverse: Inverse, footprint: Footprint, cover: Network, nonterminals: Collection[str]
    ) -> None:
        index, change = _placed(inverse, footprint, cover), inverse.change
        last = len(index) - 1
        standings = [term.standing for term in index if term.standing]
        self.needs_parse = (
            inverse.rule.binary
            or any(standing.words is None for standing in standings)
            or any(term.bearers for term in index)
        )
        # A graph needs a word from each of these.
        required = [term for term in index if term.required]
        self._needs = [term.standing and term.standing.words for term in required]
        if not inverse.rule.binary:
            self._needs += [term.bearers.words for term in required if term.bearers]
        self.open_start = last >= 0 and index[0].variable and change[0] == 0
        self.open_end = last >= self.open_start and index[last].variable and change[-1] == last
        first = int(self.open_start)
        self.index = index[first : len(index) - self.open_end]
        self.bracket = _bracket(inverse, footprint, first)
        edges = (self.bracket.first, self.bracket.last + 1) if self.bracket else ()
        changes = [
            [item - first if isinstance(item, int) else item for item in items]
            for items in (change[first : len(change) - self.open_end], inverse.constituent)
        ]
        phrases = [t.variable or any(s in nonterminals for s in t.symbols) for t in self.index]
        items = [None, *changes[0], None, *changes[1], None]
        self.fused = {
            number
            for number in range(1, len(self.index))
            if phrases[number - 1] and phrases[number] and number not in edges
            if all((one == number - 1) == (two == number) for one, two in pairwise(items))
        }
        self.change, self.constituent = (self._renumber(items) for items in changes)

    def may_apply(self, text: Words) -> bool:
        """Does the graph have the words that the index asks for?"""
        return not any(text.words.isdisjoint(words) for words in self._needs if words is not None)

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


def _placed(inverse: Inverse, footprint: Footprint, cover: Network) -> tuple[Term, ...]:
    def standing(slot: int, item: int | str) -> Standing:
        symbols = [item] if isinstance(item, str) else footprint.symbols[item]
        mothers = frozenset(footprint.mothers[slot])
        return Standing(frozenset(symbols), mothers, _words_of(symbols, cover))

    pairs = zip(inverse.index, inverse.origins, strict=True)
    return tuple(t if t.variable else t._replace(standing=standing(*o)) for t, o in pairs)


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


def _bracket(inverse: Inverse, footprint: Footprint, dropped: int) -> Bracket | None:
    """What a binary leaves between its boundaries is a COMP."""
    first, last = inverse.rule.boundaries or (0, -1)
    inside = [n - dropped for n, (slot, _) in enumerate(inverse.origins) if first <= slot <= last]
    standing = Standing(frozenset([joined(COMP, inverse.rule)]), frozenset(footprint.comp_mothers))
    return Bracket(inside[0], inside[-1], Term((COMP,), standing=standing)) if inside else None


def find_sites(inverses: Sequence[GraphInverse], text: Words, budget: Budget) -> Sites:
    sites: Sites = {}
    for inverse in inverses:
        starts = set(text.nodes) if inverse.open_start else [text.graph]
        whole, fused, bracket = not inverse.open_end, inverse.fused, inverse.bracket
        for start, row in proper_analyses(
            inverse.index, text, starts, budget, whole, fused, bracket
        ):
            sites.setdefault(start, []).append((inverse, row))
    return sites


def undo(text: Words, sites: Sites, everywhere: bool, keeping: bool = True) -> int:
    """The strings that the inverses make at these sites, and if `keeping` the old ones too.

    With `everywhere`, a string may also have the rule undone in several separate places.
    """
    graphs = text.graphs
    new: dict[int, int] = {}  # for each node that leads to a site
    for node in reversed(text.nodes):
        arcs = graphs.arcs[node]
        if node not in sites and new.keys().isdisjoint(arcs.values()):
            continue
        if keeping:
            arcs = {token: new.get(target, target) for token, target in arcs.items()}
        else:
            arcs = {token: new[target] for token, target in arcs.items() if new.get(target)}
        branches = [graphs.node(keeping and graphs.final[node], arcs)]
        for inverse, factors in sites.get(node, ()):
            then = END if not inverse.open_end else factors[-1].end if factors else node
            if everywhere and then in new:
                then = new[then] if keeping else graphs.union(then, new[then])
            branches.append(inverse.write(graphs, factors, then))
        new[node] = graphs.merge(branches)
    return new.get(text.graph, text.graph if keeping else NOTHING)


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
