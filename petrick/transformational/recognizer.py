"""Which stretches of a word graph can be constituents, and PSTEST.

This recognizes and builds no trees. Within one graph the nodes are numbered afresh, and a set of
them is an integer with one bit for each.
"""

from collections import defaultdict

from petrick.contextfree.graphs import Graphs, Token
from petrick.contextfree.network import Network, State
from petrick.core.limits import Budget
from petrick.transformational.rules import COMP
from petrick.transformational.spans import Spans, Table, members

MAX_GRAPH = 10_000


class Recognizer:
    """Parses one graph with derived rules.

    Many nodes have the same constituent ends, so work is remembered by the set that it was for.
    """

    def __init__(self, graphs: Graphs, graph: int, network: Network, budget: Budget) -> None:
        self._graphs, self._network, self._budget = graphs, network, budget
        self._nodes = graphs.nodes(graph)[::-1]
        budget.hold(len(self._nodes), MAX_GRAPH, "nodes in one word graph")
        self._number = {node: number for number, node in enumerate(self._nodes)}
        self._cost = 2 + len(self._nodes) // 300  # of making and keeping one set
        # For each node, the symbols that can start there, with the nodes at which they end.
        self._ends: list[dict[str, int]] = []
        # Where a constituent can end, if it is in a state at one node, or at any of a set.
        self._rests: dict[State, dict[int, int]] = defaultdict(dict)
        self._rests_of_any: dict[State, dict[int, int]] = defaultdict(dict)
        for node in self._nodes:
            self._ends.append(self._starting_at(node))
        finals = sum(1 << number for number, node in enumerate(self._nodes) if graphs.final[node])
        self._whole = self._ends[-1].get(network.goal, 0) & finals

    @property
    def passes(self) -> bool:
        """PSTEST: can some string of the graph be built up to a clause?"""
        return bool(self._whole)

    def spans(self) -> Spans:
        """The graph with all its constituents."""
        table = defaultdict(list)
        for node, symbols in zip(self._nodes, self._ends, strict=True):
            for symbol, ends in symbols.items():
                table[symbol].append((node, "", ends))
        return self._spans(self._nodes, table)

    def pruned(self) -> Spans:
        """The graph with only those arcs and constituents that are part of a whole clause."""
        wants: list[dict[State, int]] = [{} for _ in self._nodes]
        wants[-1][self._network.starts[self._network.goal]] = self._whole
        passed: dict[tuple[State, int], tuple[int, int]] = {}
        uses: list[tuple[int, str, str, int]] = []
        used = [self._used_at(n, wants, passed, uses) for n in reversed(range(len(wants)))][::-1]
        kept: list[int] = []
        for number, (node, symbols) in enumerate(zip(self._nodes, used, strict=True)):
            arcs = {}
            for token, target in self._graphs.arcs[node].items():
                end = self._number[target]
                if kept[end] and symbols.get(self._symbol(token), 0) >> end & 1:
                    arcs[token] = kept[end]
            kept.append(self._graphs.node(bool(self._whole >> number & 1), arcs))
        table = defaultdict(list)
        for number, symbol, mother, ends in uses:
            table[symbol].append((kept[number], mother, ends))
        return self._spans(kept, table)

    def _spans(self, nodes: list[int], table: Table) -> Spans:
        """`nodes` gives, for each node of the graph that was parsed, what has become of it."""
        graphs, budget = self._graphs, self._budget

        def parse(graph: int, network: Network) -> Spans:
            return Recognizer(graphs, graph, network, budget).spans()

        return Spans(graphs, nodes, table, self._network, parse)

    def _symbol(self, token: Token) -> str:
        symbol = token if isinstance(token, str) else COMP
        return self._network.alias.get(symbol, symbol)

    def _starting_at(self, node: int) -> dict[str, int]:
        ends: dict[str, int] = {}
        for token, target in self._graphs.arcs[node].items():
            symbol = self._symbol(token)
            ends[symbol] = ends.get(symbol, 0) | 1 << self._number[target]
        beginnings = self._network.beginnings
        agenda = dict.fromkeys(ends)
        steps = 0
        while agenda:
            symbol = next(iter(agenda))
            del agenda[symbol]
            for state, _ in beginnings.get(symbol, ()):
                steps += 1
                old = ends.get(state.label, 0)
                if (new := old | self._rest_of_any(state, ends[symbol])) != old:
                    ends[state.label] = new
                    agenda[state.label] = None
        self._budget.spend(self._cost * (1 + steps // 4))
        return ends

    def _rest_of_any(self, state: State, nodes: int) -> int:
        transitions = state.next
        if not transitions:
            return nodes
        known = self._rests_of_any[state]
        if (result := known.get(nodes)) is not None:
            return result
        rests = self._rests[state]
        result, left, steps = 0, nodes, 1
        while left:
            node = left.bit_length() - 1
            left ^= 1 << node
            if (rest := rests.get(node)) is None:
                rest = 1 << node if state.final else 0
                for symbol, targets in self._ends[node].items():
                    if following := transitions.get(symbol):
                        rest |= self._rest_of_any(following, targets)
                rests[node] = rest
                steps += 4
            result |= rest
            steps += 1
            if (rest := known.get(left)) is not None:
                result |= rest
                break
        known[nodes] = result
        self._budget.spend(self._cost * (1 + steps // 4))
        return result

    def _used_at(
        self,
        node: int,
        wants: list[dict[State, int]],
        passed: dict[tuple[State, int], tuple[int, int]],
        uses: list[tuple[int, str, str, int]],
    ) -> dict[str, int]:
        """For each symbol that starts at a node, its ends that are part of some whole parse.

        `wants` holds, for each node and state, the ends that a whole parse needs from there, and
        this passes the wants of one node on to later nodes. `passed` holds, for a state and its
        wanted ends, the nodes that were asked already and those that could oblige.
        """
        ends, starts = self._ends[node], self._network.starts
        used: dict[str, int] = {}
        agenda = wants[node]
        steps = 0
        while agenda:
            needs: dict[tuple[str, State], int] = {}
            for state, wanted in agenda.items():
                transitions = state.next
                for symbol in ends:
                    if following := transitions.get(symbol):
                        needs[symbol, following] = needs.get((symbol, following), 0) | wanted
            steps += len(agenda) + 2 * len(needs)
            agenda = {}
            for (symbol, state), wanted in needs.items():
                useful = wanted
                if state.next:
                    asked, useful = passed.get((state, wanted), (0, 0))
                    if unasked := ends[symbol] & ~asked:
                        rests = self._rests[state]
                        for end in members(unasked):
                            steps += 1
                            if rests[end] & wanted:
                                useful |= 1 << end
                                wants[end][state] = wants[end].get(state, 0) | wanted
                        passed[state, wanted] = asked | unasked, useful
                if not (useful := useful & ends[symbol]):
                    continue
                uses.append((node, symbol, state.label, useful))
                old = used.get(symbol, 0)
                if (new := old | useful) != old:
                    used[symbol] = new
                    if start := starts.get(symbol):
                        agenda[start] = new
        self._budget.spend(self._cost * (1 + steps // 4))
        return used
