"""Finite sets of strings as shared word graphs.

A graph is the number of its first node. Graphs are acyclic, deterministic and minimal, and equal
sets have equal numbers, so what is learnt about a node serves every graph that contains it. Arcs
always lead to smaller numbers.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import cast

from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree
from petrick.parsing.chart import Arc

NOTHING = 0  # the empty set
END = 1  # the set of the empty string

MAX_NODES = 600_000

# A word, a COMP that carries the graph of its constituent, or a phrase that travels as one arc.
Token = str | int | tuple[object, ...]
Rewrite = Callable[[Token], Token | None]


class Graphs:
    """The store of all the word graphs of one search: minimal acyclic automata, hash-consed.

    `arcs[node]` maps each token to the node that it leads to, and `final[node]` tells whether a
    string may end there. Each operation is memoized, so it is done once for a shared node.

    >>> from petrick.core.limits import Limits
    >>> graphs = Graphs(Budget(Limits(), 0))
    >>> nouns = graphs.union(graphs.string(["dogs"]), graphs.string(["cats"]))
    >>> clauses = graphs.joined(nouns, graphs.string(["sleep"]))
    >>> list(graphs.strings(clauses))
    [('dogs', 'sleep'), ('cats', 'sleep')]
    >>> clauses == graphs.merge(graphs.string([noun, "sleep"]) for noun in ("cats", "dogs"))
    True
    """

    def __init__(self, budget: Budget) -> None:
        self.arcs: list[dict[Token, int]] = [{}, {}]
        self.final = [False, True]
        self._budget = budget
        self._numbers: dict[tuple[bool, frozenset[tuple[Token, int]]], int] = {}
        self._unions: dict[tuple[int, int], int] = {}
        self._joins: dict[tuple[int, int], int] = {}
        self._rewritings: dict[Rewrite, dict[int, int]] = {}
        self._splices: dict[tuple[object, ...], dict[int, int]] = {}

    def node(self, final: bool, arcs: dict[Token, int]) -> int:
        """The node with these arcs, none of which may lead to NOTHING."""
        self._budget.spend(2 + len(arcs))
        if not arcs:
            return END if final else NOTHING
        number = self._numbers.setdefault((final, frozenset(arcs.items())), len(self.arcs))
        if number == len(self.arcs):
            self._budget.hold(number, MAX_NODES, "nodes in all its word graphs")
            self.arcs.append(arcs)
            self.final.append(final)
        return number

    def string(self, tokens: Sequence[Token], then: int = END) -> int:
        """The tokens, followed by any string of `then`."""
        for token in reversed(tokens):
            then = self.node(False, {token: then})
        return then

    def union(self, one: int, other: int) -> int:
        """The strings of either graph."""
        if one == other or NOTHING in (one, other):
            return one or other
        key = (one, other) if one < other else (other, one)
        if (number := self._unions.get(key)) is None:
            arcs = dict(self.arcs[one])
            for token, target in self.arcs[other].items():
                arcs[token] = self.union(arcs[token], target) if token in arcs else target
            number = self._unions[key] = self.node(self.final[one] or self.final[other], arcs)
        return number

    def merge(self, graphs: Iterable[int]) -> int:
        """The union of many. Pairing them off makes fewer useless nodes on the way."""
        row = list(dict.fromkeys(graphs))
        while len(row) > 1:
            odd = row[-1:] if len(row) % 2 else []
            row = [self.union(row[at], row[at + 1]) for at in range(0, len(row) - 1, 2)] + odd
        return row[0] if row else NOTHING

    def splice(self, start: int, thens: dict[int, int], comps: bool = True) -> int:
        """The strings from a node to any key of `thens`, followed by any string of its value.

        With `comps` false, strings that have a COMP on the way to that key are left out.
        """
        # Only a splice at a single node is remembered from one call to the next.
        done = self._splices.setdefault((*thens.items(), comps), {}) if len(thens) == 1 else {}
        return done[start] if start in done else self._copy(start, min(thens), thens, done, comps)

    def _copy(
        self, start: int, last: int, thens: dict[int, int], done: dict[int, int], comps: bool
    ) -> int:
        """The work of `splice`. Arcs lead to smaller numbers, so no key lies beyond `last`."""
        arcs = {}
        for token, target in self.arcs[start].items():
            if target >= last and (comps or isinstance(token, str)):
                if (copy := done.get(target)) is None:
                    copy = self._copy(target, last, thens, done, comps)
                if copy:
                    arcs[token] = copy
        copy = self.node(False, arcs) if arcs else NOTHING
        done[start] = self.union(copy, thens[start]) if start in thens else copy
        return done[start]

    def joined(self, graph: int, then: int) -> int:
        """Any string of one graph, followed by any string of another."""
        if graph in (NOTHING, END):
            return then if graph == END else NOTHING
        if (number := self._joins.get((graph, then))) is None:
            arcs = {token: self.joined(target, then) for token, target in self.arcs[graph].items()}
            number = self.union(self.node(False, arcs), then if self.final[graph] else NOTHING)
            self._joins[graph, then] = number
        return number

    def rewritten(self, graph: int, rewrite: Rewrite) -> int:
        """The strings with each token rewritten. One that is rewritten as None is left out."""
        done = self._rewritings.setdefault(rewrite, {NOTHING: NOTHING, END: END})
        if graph not in done:
            arcs: dict[Token, int] = {}
            skipped = []
            for token, target in self.arcs[graph].items():
                rest = self.rewritten(target, rewrite)
                if (written := rewrite(token)) is None:
                    skipped.append(rest)
                else:
                    arcs[written] = self.union(arcs.get(written, NOTHING), rest)
            done[graph] = self.merge([self.node(self.final[graph], arcs), *skipped])
        return done[graph]

    def restricted(self, graph: int, allows: Callable[[Token], bool]) -> int:
        """The strings that have only such tokens."""
        new: dict[int, int] = {}
        for node in reversed(self.nodes(graph)):
            live = [(token, new[end]) for token, end in self.arcs[node].items() if new[end]]
            new[node] = self.node(self.final[node], {t: end for t, end in live if allows(t)})
        return new[graph]

    def strings(self, graph: int) -> Iterator[tuple[Token, ...]]:
        stack: list[tuple[int, tuple[Token, ...]]] = [(graph, ())]
        while stack:
            node, string = stack.pop()
            if self.final[node]:
                yield string
            stack += [(end, (*string, token)) for token, end in reversed(self.arcs[node].items())]

    def lattice(
        self, graph: int, read: Callable[[int], tuple[str, Tree] | None] = lambda _: None
    ) -> tuple[list[list[Arc]], list[int]]:
        """The graph as the parser's input, and its ends. `read` gives a COMP's arc, if any."""
        nodes = self.nodes(graph)
        position = {node: number for number, node in enumerate(nodes)}
        arcs: list[list[Arc]] = [[] for _ in nodes]
        for node, leaving in zip(nodes, arcs, strict=True):
            for token, target in self.arcs[node].items():
                reading = (token, Leaf(token)) if isinstance(token, str) else read(cast(int, token))
                if reading:
                    leaving.append(Arc(*reading, position[target]))
        self._budget.spend(5 * sum(map(len, arcs)))
        return arcs, [position[node] for node in nodes if self.final[node]]

    def tokens(self, graph: int) -> set[Token]:
        return set[Token]().union(*[self.arcs[node] for node in self.onward([graph])])

    def onward(self, nodes: Collection[int]) -> set[int]:
        """These nodes and all that come after one of them."""
        arcs = self.arcs
        found, agenda = set(nodes), list(nodes)
        for node in agenda:
            for target in arcs[node].values():
                if target not in found:
                    found.add(target)
                    agenda.append(target)
        return found

    def nodes(self, graph: int) -> list[int]:
        """The nodes of a graph, each before those that it leads to."""
        return sorted(self.onward([graph]), reverse=True)
