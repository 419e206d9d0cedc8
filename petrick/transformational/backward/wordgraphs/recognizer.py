"""Which stretches of a word graph can be constituents, and PSTEST.

This recognizes and builds no trees. Within one graph the nodes are numbered afresh, and a set of
them is an integer with one bit for each.
"""

from collections import defaultdict
from functools import cache, partial

from petrick.core.limits import Budget
from petrick.parsing.graphs import Graphs, Token
from petrick.parsing.network import Network, State
from petrick.transformational.backward.cover.pairs import name_of
from petrick.transformational.backward.wordgraphs.marks import symbol_of
from petrick.transformational.backward.wordgraphs.phrases import Phrase
from petrick.transformational.backward.wordgraphs.spans import Spans, Table
from petrick.transformational.model.rules import COMP

MAX_GRAPH = 30_000
MAX_MEGABYTES = 400  # by an estimate from the number of sets, so that it is the same on every run

# Some nodes, and for each state where a constituent can end if it is in that state at one of them.
# Many constituents end at the same nodes, so what is learnt about a set is kept with it.
_Set = tuple[int, dict[State, int]]
_Use = tuple[str, str, int]  # a symbol that starts at some node, its mother, and its ends


def _symbols(network: Network, token: Token) -> list[str]:
    if isinstance(token, Phrase):
        return token.site.read_as(network)
    return [symbol_of(token if isinstance(token, str) else COMP, network.alias)]


class Recognizer:
    """Parses one graph with derived rules, from its last node to its first."""

    def __init__(self, graphs: Graphs, graph: int, network: Network, budget: Budget) -> None:
        self._graphs, self._network, self._budget = graphs, network, budget
        self._symbols = cache(partial(_symbols, network))
        self._nodes = graphs.nodes(graph)[::-1]
        budget.hold(len(self._nodes), MAX_GRAPH, "nodes in one word graph")
        self._number = {node: number for number, node in enumerate(self._nodes)}
        self._cost = 2 + len(self._nodes) // 2000  # in steps, of a few operations on sets
        self._steps = self._kept = 0
        self._rests: list[dict[State, int]] = [{} for _ in self._nodes]  # of each single node
        self._sets = {1 << number: rests for number, rests in enumerate(self._rests)}
        # Two short cuts through a set, for each state: the nodes at which it can read no further,
        # and under its first node each set that has been gone through, with the outcome.
        self._stuck: dict[State, int] = defaultdict(int)
        self._earlier: dict[State, dict[int, tuple[int, int]]] = defaultdict(dict)
        # For each node, the symbols that can start there, with the nodes at which they end.
        self._ends: list[dict[str, _Set]] = []
        for node in self._nodes:
            self._ends.append(self._starting_at(node))
            self._pay()
        finals = sum(1 << number for number, node in enumerate(self._nodes) if graphs.final[node])
        self._whole = self._ends[-1].get(network.goal, (0,))[0] & finals
        # The empty string is kept, since all the words of a clause may be silent.
        self._empty = graphs.final[graph] << len(self._nodes) - 1

    @property
    def passes(self) -> bool:
        """PSTEST: can some string of the graph be built up to a clause?"""
        return bool(self._whole)

    def spans(self) -> Spans:
        """The graph with all its constituents."""
        table = defaultdict(list)
        for node, symbols in zip(self._nodes, self._ends, strict=True):
            for symbol, (ends, _) in symbols.items():
                table[symbol].append((node, "", ends))
        return self._spans(self._nodes, table)

    def pruned(self) -> Spans:
        """The graph with only those arcs and constituents that are part of a whole clause."""
        graphs, numbers = self._graphs, self._number
        used, uses = self._uses()
        kept: list[int] = []
        for number, node in enumerate(self._nodes):
            arcs = {}
            for token, target in (
                graphs.arcs[node].items() if uses[number] or node == self._nodes[-1] else ()
            ):
                end = numbers[target]
                if kept[end] and self._useful_ends(token, used[number], uses[number]) >> end & 1:
                    arcs[token] = kept[end]
            final = bool((self._whole | self._empty) >> number & 1)
            same = final == graphs.final[node] and arcs == graphs.arcs[node]
            kept.append(node if same else graphs.node(final, arcs))
        table = defaultdict(list)
        for node, some in zip(kept, uses, strict=True):
            for symbol, mother, ends in some if node else ():
                table[symbol].append((node, mother, ends))
        return self._spans(kept, table)

    def _useful_ends(self, token: Token, used: dict[str, int], uses: list[_Use]) -> int:
        symbols = self._symbols(token)
        if not isinstance(token, Phrase):
            return used.get(symbols[0], 0)
        useful = self._whole if self._network.goal in symbols else 0
        for symbol, mother, ends in uses:
            if symbol in symbols and name_of(mother) in token.site.mothers:
                useful |= ends
        return useful

    def _spans(self, nodes: list[int], table: Table) -> Spans:
        """`nodes` gives, for each node of the graph that was parsed, what has become of it."""
        graphs, budget = self._graphs, self._budget

        def parse(graph: int, network: Network) -> Spans:
            return Recognizer(graphs, graph, network, budget).spans()

        return Spans(graphs, nodes, table, self._network, parse)

    def _pay(self) -> None:
        """Spending from the budget at each step would double the time."""
        self._budget.spend(self._cost * (1 + self._steps // 4))
        self._steps = 0
        size = (self._kept + 3 * len(self._sets)) * (60 + len(self._ends) // 12)
        self._budget.hold(size >> 20, MAX_MEGABYTES, "MB or so for parsing one word graph")

    def _starting_at(self, node: int) -> dict[str, _Set]:
        beginnings, sets = self._network.beginnings, self._sets
        found: dict[str, int] = {}
        for token, target in self._graphs.arcs[node].items():
            for symbol in self._symbols(token):
                found[symbol] = found.get(symbol, 0) | 1 << self._number[target]
        ends: dict[str, _Set] = {}
        agenda = list(found)
        for symbol in agenda:
            nodes = found[symbol]
            if symbol in ends and ends[symbol][0] == nodes:
                continue
            if (known := sets.get(nodes)) is None:
                known = sets[nodes] = {}
            ends[symbol] = (nodes, known)
            for state, _ in beginnings.get(symbol, ()):
                if (rest := known.get(state) if state.next else nodes) is None:
                    rest = self._rest(state, nodes, known)
                if rest:
                    old = found.get(label := state.label, 0)
                    if (rest := rest | old) != old:
                        found[label] = rest
                        agenda.append(label)
        self._steps += 3 * len(agenda)
        return ends

    def _rest(self, state: State, nodes: int, known: dict[State, int]) -> int:
        """Where a constituent can end, if it is in a state at one of these nodes."""
        result, steps, earlier = 0, 1, self._earlier[state]
        left = nodes & ~self._stuck[state]
        while left:
            if (node := left.bit_length() - 1) in earlier:
                some, their_rest = earlier[node]
                if some & nodes == some:
                    result |= their_rest
                    left &= ~some
                    steps += 1
                    continue
            left ^= (bit := 1 << node)
            if (rest := self._rests[node].get(state)) is None:
                rest, ends = 0, self._ends[node]
                for symbol, following in state.next.items():
                    if symbol in ends:
                        targets, theirs = ends[symbol]
                        if (more := theirs.get(following) if following.next else targets) is None:
                            more = self._rest(following, targets, theirs)
                        rest |= more
                if not rest:
                    self._stuck[state] |= bit
                self._rests[node][state] = rest | bit if state.final else rest
                steps += 4
                self._kept += 1
            if rest != bit:
                result |= rest
            steps += 1
        self._steps += steps
        self._kept += 2
        if self._steps > 1000:
            self._pay()
        if steps > 2 and (some := nodes & ~self._stuck[state]):
            earlier[some.bit_length() - 1] = some, result
        known[state] = result = result | nodes if state.final else result
        return result

    def _uses(self) -> tuple[list[dict[str, int]], list[list[_Use]]]:
        """For each node and each symbol that starts there, its ends that are in some whole parse.

        `wants` holds, for each node and state, the ends that a whole parse needs from there. Each
        node passes its wants on to later ones. `passed` holds, for a state and its wanted ends,
        the nodes that were asked already and those that could oblige.
        """
        starts, rests, stuck = self._network.starts, self._rests, self._stuck
        wants: list[dict[State, int]] = [{} for _ in self._nodes]
        wants[-1][starts[self._network.goal]] = self._whole
        passed: dict[tuple[State, int], tuple[int, int]] = {}
        every: list[dict[str, int]] = []
        all_uses: list[list[_Use]] = []
        for node in reversed(range(len(wants))):
            ends, agenda, steps = self._ends[node], wants.pop(), 0
            uses: list[_Use] = []
            all_uses.append(uses)
            used: dict[str, int] = {}
            every.append(used)
            while agenda:
                state, wanted = agenda.popitem()
                steps += 1
                for symbol, following in state.next.items():
                    if symbol not in ends:
                        continue
                    targets, known = ends[symbol]
                    steps += 2
                    if not following.next:
                        if not (useful := targets & wanted):
                            continue
                    elif not known[following] & wanted:
                        continue
                    elif rests[end := targets.bit_length() - 1] is known:
                        useful, theirs = targets, wants[end]
                        theirs[following] = theirs.get(following, 0) | wanted
                    else:
                        asked, useful = passed.get((following, wanted), (0, 0))
                        if unasked := targets & ~(asked | stuck[following]):
                            asked |= unasked
                            while unasked:
                                unasked ^= (bit := 1 << (end := unasked.bit_length() - 1))
                                steps += 1
                                if rests[end][following] & wanted:
                                    useful |= bit
                                    theirs = wants[end]
                                    theirs[following] = theirs.get(following, 0) | wanted
                            passed[following, wanted] = asked, useful
                        useful = (useful | wanted if following.final else useful) & targets
                    uses.append((symbol, state.label, useful))
                    old = used.get(symbol, 0)
                    if (useful := useful | old) != old:
                        used[symbol] = useful
                        if symbol in starts:
                            agenda[starts[symbol]] = useful
            self._steps += steps
            self._kept += 3 * len(uses)
            self._pay()
        return every[::-1], all_uses[::-1]
