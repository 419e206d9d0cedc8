"""Which stretches of a word graph can be constituents, and PSTEST.

This recognizes and builds no trees. A set of nodes is an integer with one bit for each.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable

from petrick.contextfree.network import Network, State
from petrick.core.limits import Budget
from petrick.transformational.base import COMP
from petrick.transformational.graphs import NOTHING, Graphs, Token
from petrick.transformational.matching import Factor

# Bit sets grow with the nodes seen, so past this many, stale nodes are forgotten between rules.
_NODES_KEPT = 1500


class Spans:
    """The graphs of a store as a text for the matcher, parsed on demand with derived rules."""

    def __init__(self, graphs: Graphs, network: Network, goal: str, budget: Budget) -> None:
        self.graphs = graphs
        self._network, self._goal, self._budget = network, goal, budget
        self._forget()

    def _forget(self) -> None:
        self._bits: dict[int, int] = {}
        self._nodes: list[int] = []
        self._ends: dict[int, dict[str, list[int]]] = {}
        self._rests: dict[State, dict[int, int]] = defaultdict(dict)
        self._throughs: dict[State, dict[int, int]] = defaultdict(dict)

    def tidy(self, nodes_in_use: int) -> None:
        """Forget what is known if most of it is about nodes that are no longer in use."""
        if len(self._nodes) > _NODES_KEPT + 3 * nodes_in_use:
            self._forget()

    def factors(self, symbol: str, at: int) -> Iterable[Factor]:
        arcs = self.graphs.arcs[at]
        if symbol in arcs:
            return [Factor(at, arcs[symbol], symbol)]
        ends = self.ends(at).get(symbol, []) if symbol in self._network.starts else []
        if symbol == COMP:
            comps = [end for token, end in arcs.items() if isinstance(token, int)]
            ends = list(dict.fromkeys(ends + comps))
        return [Factor(at, end, symbol) for end in ends]

    def onward(self, points: Collection[int]) -> set[int]:
        return self.graphs.onward(points)

    def backward(self, points: set[int], among: Collection[int]) -> set[int]:
        found = set(points)
        for node in sorted(among):
            if not found.isdisjoint(self.graphs.arcs[node].values()):
                found.add(node)
        return found

    def is_end(self, point: int) -> bool:
        return self.graphs.final[point]

    def passes(self, graph: int) -> bool:
        """PSTEST: can some string of the graph be built up to a clause?"""
        return any(self.graphs.final[end] for end in self.ends(graph).get(self._goal, ()))

    def ends(self, node: int) -> dict[str, list[int]]:
        """For each symbol that can start at a node, the nodes at which it can end."""
        if node in self._ends:
            return self._ends[node]
        ends: dict[str, list[int]] = {}
        for token, target in self.graphs.arcs[node].items():
            ends.setdefault(self._symbol(token), []).append(target)
        known: dict[str, int] = {}
        agenda = {symbol: list(targets) for symbol, targets in ends.items()}
        while agenda:
            symbol = next(iter(agenda))
            targets = agenda.pop(symbol)
            for state, _ in self._network.beginnings.get(symbol, ()):
                label = state.label
                old = known.get(label, 0)
                if new := self._rest_of_any(state, targets) & ~old:
                    known[label] = old | new
                    found = self._members(new)
                    ends.setdefault(label, []).extend(found)
                    agenda.setdefault(label, []).extend(found)
        self._ends[node] = ends
        return ends

    def _rest_of_any(self, state: State, nodes: list[int]) -> int:
        """Where a constituent can end, if it is in this state at one of these nodes."""
        self._budget.spend(1 + len(nodes) * (1 + len(self._nodes) // 2000) // 8)
        rests = self._rests[state]
        result = 0
        for node in nodes:
            rest = rests.get(node)
            result |= self._rest(state, node) if rest is None else rest
        return result

    def _rest(self, state: State, node: int) -> int:
        result = self._bit(node) if state.final else 0
        if transitions := state.next:
            for symbol, targets in self.ends(node).items():
                if following := transitions.get(symbol):
                    throughs = self._throughs[following]
                    if node not in throughs:
                        throughs[node] = self._rest_of_any(following, targets)
                    result |= throughs[node]
        self._budget.spend(2 + len(self._nodes) // 500)
        self._rests[state][node] = result
        return result

    def prune(self, graph: int) -> int:
        """PSTEST for a graph: drop the arcs that are on no string that passes."""
        ends = self.ends(graph).get(self._goal, ())
        wanted = sum(self._bit(end) for end in ends if self.graphs.final[end])
        if not wanted:
            return NOTHING
        nodes = self.graphs.nodes(graph)
        wants: dict[int, dict[State, int]] = defaultdict(dict)
        wants[graph][self._network.starts[self._goal]] = wanted
        used = [self._used_at(node, wants) for node in nodes]
        kept: dict[int, int] = {}
        for node, symbols in zip(reversed(nodes), reversed(used), strict=True):
            arcs = {
                token: kept[target]
                for token, target in self.graphs.arcs[node].items()
                if kept[target] and symbols.get(self._symbol(token), 0) & self._bit(target)
            }
            kept[node] = self.graphs.node(bool(wanted & self._bit(node)), arcs)
        return kept[graph]

    def _used_at(self, node: int, wants: dict[int, dict[State, int]]) -> dict[str, int]:
        """For each symbol that starts at a node, its ends that are part of some whole parse.

        `wants` holds, for each node and state, the ends that a whole parse needs from there.
        This passes the wants of one node on to later nodes.
        """
        used: dict[str, int] = {}
        served: dict[State, int] = {}
        agenda = wants.pop(node, {})
        ends = self.ends(node) if agenda else {}
        while agenda:
            needs: dict[tuple[str, State], int] = {}
            for state, wanted in agenda.items():
                for symbol in ends:
                    if following := state.next.get(symbol):
                        needs[symbol, following] = needs.get((symbol, following), 0) | wanted
            self._budget.spend(len(agenda) + len(needs))
            agenda = {}
            for (symbol, state), wanted in needs.items():
                if not (wanted := wanted & ~served.get(state, 0)):
                    continue
                served[state] = served.get(state, 0) | wanted
                old = used.get(symbol, 0)
                if new := self._pass_on(state, ends[symbol], wanted, wants) & ~old:
                    used[symbol] = old | new
                    if start := self._network.starts.get(symbol):
                        agenda[start] = agenda.get(start, 0) | new
        return used

    def _pass_on(
        self, state: State, nodes: list[int], wanted: int, wants: dict[int, dict[State, int]]
    ) -> int:
        """Those of the nodes from which a state can reach a wanted end."""
        self._budget.spend(1 + len(nodes) * (1 + len(self._nodes) // 2000) // 4)
        rests = self._rests[state]
        useful = 0
        for node in nodes:
            rest = rests.get(node)
            if reached := (self._rest(state, node) if rest is None else rest) & wanted:
                useful |= self._bit(node)
                if state.next:
                    want = wants[node]
                    want[state] = want.get(state, 0) | reached
        return useful

    def _symbol(self, token: Token) -> str:
        symbol = token if isinstance(token, str) else COMP
        return self._network.alias.get(symbol, symbol)

    def _bit(self, node: int) -> int:
        if node not in self._bits:
            self._bits[node] = 1 << len(self._nodes)
            self._nodes.append(node)
        return self._bits[node]

    def _members(self, bits: int) -> list[int]:
        nodes = []
        while bits:
            node = self._nodes[bits.bit_length() - 1]
            nodes.append(node)
            bits ^= self._bits[node]
        return nodes
