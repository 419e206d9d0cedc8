"""Which stretches of a word graph can be constituents, and PSTEST.

This is a left-corner recognizer with memo tables, and builds no trees. Within one graph the nodes
are numbered afresh from the last to the first, and a set of them is an integer with a bit for each.

A state is a dotted rule, such as VP -> V . NP. Its *rest* at a node is the set of nodes where the
VP can end, if its V has ended at that node. Its rest at a set of nodes is the union of theirs.
"""

from collections import defaultdict
from functools import cache, partial

from petrick.core.limits import Budget
from petrick.parsing.graphs import Graphs, Token
from petrick.parsing.network import Network, State
from petrick.transformational.backward.cover.symbols import name_of
from petrick.transformational.backward.wordgraphs.marks import symbol_of
from petrick.transformational.backward.wordgraphs.phrases import Phrase
from petrick.transformational.backward.wordgraphs.spans import Spans, Table
from petrick.transformational.model.rules import COMP

MAX_GRAPH = 30_000
MAX_MEGABYTES = 400  # by an estimate from the number of sets, so that it is the same on every run

# A set of nodes, with the rests at it that are known so far. Many constituents end at the same
# nodes, so there is one table of rests for each set (hash-consing).
_Ends = tuple[int, dict[State, int]]
_Use = tuple[str, str, int]  # a symbol that starts at some node, its mother, and its ends
_Wants = list[dict[State, int]]


def _symbols(network: Network, token: Token) -> list[str]:
    if isinstance(token, Phrase):
        return token.gap.read_as(network)
    return [symbol_of(token if isinstance(token, str) else COMP, network.alias)]


class Recognizer:
    """Parses one graph with derived rules, from its last node to its first.

    >>> from petrick.core.limits import Limits
    >>> from petrick.transformational.backward.wordgraphs.spans import InverseTerm
    >>> rules = Network.of_rules([("S", "DOGS", "VP"), ("VP", "CHASE", "CATS")])
    >>> budget = Budget(Limits(), 0)
    >>> graphs = Graphs(budget)
    >>> graph = graphs.merge(graphs.string(s.split()) for s in ("DOGS CHASE CATS", "DOGS CATS"))
    >>> spans = Recognizer(graphs, graph, Network(rules.starts, goal="S"), budget).pruned()
    >>> list(graphs.strings(spans.graph))
    [('DOGS', 'CHASE', 'CATS')]
    >>> [vp] = spans.factors(InverseTerm(("VP",)), spans.nodes)
    >>> list(graphs.strings(vp.start)), spans.is_end(vp.end)
    ([('CHASE', 'CATS')], True)
    """

    def __init__(self, graphs: Graphs, graph: int, network: Network, budget: Budget) -> None:
        self._graphs, self._network, self._budget = graphs, network, budget
        self._symbols = cache(partial(_symbols, network))
        self._nodes = graphs.nodes(graph)[::-1]
        budget.hold(len(self._nodes), MAX_GRAPH, "nodes in one word graph")
        self._number = {node: number for number, node in enumerate(self._nodes)}
        self._cost = 2 + len(self._nodes) // 2000  # in steps, of a few operations on sets
        self._steps = self._kept = 0  # the work not yet paid for, and the sets in memory
        self._rests: list[dict[State, int]] = [{} for _ in self._nodes]  # at each single node
        self._sets = {1 << number: rests for number, rests in enumerate(self._rests)}
        # Two short cuts to a state's rest at a set. One has the nodes where it can read no further.
        # The other has, under its first node, a set that was gone through before, with its rest.
        self._stuck: dict[State, int] = defaultdict(int)
        self._earlier: dict[State, dict[int, tuple[int, int]]] = defaultdict(dict)
        # For a state and the ends wanted of it, the nodes that were asked, and those that obliged.
        self._asked: dict[tuple[State, int], tuple[int, int]] = {}
        # For each node, the symbols that can start there, with the nodes at which they end.
        self._ends: list[dict[str, _Ends]] = []
        for node in self._nodes:
            self._ends.append(self._starting_at(node))
            self._pay()
        finals = sum(1 << number for number, node in enumerate(self._nodes) if graphs.final[node])
        clause_ends, _ = self._ends[-1].get(network.goal, (0, None))
        self._whole = clause_ends & finals  # the ends of the strings that are clauses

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
        graphs, numbers, first = self._graphs, self._number, self._nodes[-1]
        kept: list[int] = []  # what becomes of each node
        table = defaultdict(list)
        for node, (used, uses) in zip(self._nodes, self._uses(), strict=True):
            arcs = {}
            if uses or node == first:
                for token, target in graphs.arcs[node].items():
                    end = numbers[target]
                    if kept[end] and self._useful_ends(token, used, uses) >> end & 1:
                        arcs[token] = kept[end]
            # The empty string is kept, since all the words of a clause may be silent.
            final = graphs.final[node] if node == first else bool(self._whole >> numbers[node] & 1)
            same = final == graphs.final[node] and arcs == graphs.arcs[node]
            kept.append(node if same else graphs.node(final, arcs))
            if kept[-1]:
                for symbol, mother, ends in uses:
                    table[symbol].append((kept[-1], mother, ends))
        return self._spans(kept, table)

    def _useful_ends(self, token: Token, used: dict[str, int], uses: list[_Use]) -> int:
        """Where an arc with this token may lead. A phrase must have a mother that its gap had."""
        symbols = self._symbols(token)
        if not isinstance(token, Phrase):
            return used.get(symbols[0], 0)
        useful = self._whole if self._network.goal in symbols else 0
        for symbol, mother, ends in uses:
            if symbol in symbols and name_of(mother) in token.gap.mothers:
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

    def _starting_at(self, node: int) -> dict[str, _Ends]:
        """The words at a node, and then each label whose left corner has been found there."""
        beginnings, sets = self._network.beginnings, self._sets
        found: dict[str, int] = {}
        for token, target in self._graphs.arcs[node].items():
            for symbol in self._symbols(token):
                found[symbol] = found.get(symbol, 0) | 1 << self._number[target]
        ends: dict[str, _Ends] = {}
        agenda = list(found)
        for symbol in agenda:
            nodes = found[symbol]
            if symbol in ends and ends[symbol][0] == nodes:
                continue
            if (known := sets.get(nodes)) is None:
                known = sets[nodes] = {}
            ends[symbol] = (nodes, known)
            for state, _ in beginnings.get(symbol, ()):
                rest = known.get(state) if state.next else nodes
                if rest is None:
                    rest = self._rest(state, nodes, known)
                if rest:
                    old = found.get(state.label, 0)
                    if (rest | old) != old:
                        found[state.label] = rest | old
                        agenda.append(state.label)
        self._steps += 3 * len(agenda)
        return ends

    def _rest(self, state: State, nodes: int, known: dict[State, int]) -> int:
        """Work out a state's rest at a set of nodes, and note it in the set's table, `known`.

        It is one function because it recurses once for each daughter, and there may be thousands.
        """
        result, steps, earlier = 0, 1, self._earlier[state]
        left = nodes & ~self._stuck[state]
        while left:
            node = left.bit_length() - 1
            steps += 1
            if node in earlier:
                subset, its_rest = earlier[node]
                if subset & nodes == subset:
                    result |= its_rest
                    left &= ~subset
                    continue
            bit = 1 << node
            left ^= bit
            rest = self._rests[node].get(state)
            if rest is None:
                rest, ends = 0, self._ends[node]
                for symbol, following in state.next.items():  # read one more daughter
                    if symbol in ends:
                        targets, theirs = ends[symbol]
                        more = theirs.get(following) if following.next else targets
                        rest |= self._rest(following, targets, theirs) if more is None else more
                if not rest:
                    self._stuck[state] |= bit
                self._rests[node][state] = rest | bit if state.final else rest
                self._kept += 1
                steps += 4
            if rest != bit:  # else the node has proved stuck meanwhile, and is in no short cut
                result |= rest
        self._steps += steps
        self._kept += 2
        if self._steps > 1000:
            self._pay()
        if steps > 2 and (subset := nodes & ~self._stuck[state]):
            earlier[subset.bit_length() - 1] = subset, result
        known[state] = result | nodes if state.final else result
        return known[state]

    def _uses(self) -> list[tuple[dict[str, int], list[_Use]]]:
        """For each node, the constituents that start there and are part of a whole clause.

        This pass is top-down, from the first node to the last. `wants` holds, for each node and
        state, the ends that a whole clause needs from there.
        """
        wants: _Wants = [{} for _ in self._nodes]
        wants[-1][self._network.starts[self._network.goal]] = self._whole
        found = []
        while wants:
            found.append(self._uses_at(len(wants) - 1, wants))
            wants.pop()
            self._pay()
        return found[::-1]

    def _uses_at(self, node: int, wants: _Wants) -> tuple[dict[str, int], list[_Use]]:
        """The useful ends of each symbol at a node, and the same told apart by its mother."""
        starts, ends, agenda = self._network.starts, self._ends[node], wants[node]
        used: dict[str, int] = {}
        uses: list[_Use] = []
        while agenda:
            state, wanted = agenda.popitem()
            self._steps += 1
            for symbol, following in state.next.items():
                if symbol not in ends:
                    continue
                targets, known = ends[symbol]
                self._steps += 2
                if not following.next:  # the symbol is the last daughter
                    useful = targets & wanted
                    if not useful:
                        continue
                elif known[following] & wanted:
                    useful = self._pass_on(following, wanted, targets, known, wants)
                else:
                    continue
                uses.append((symbol, state.label, useful))
                old = used.get(symbol, 0)
                useful |= old
                if useful != old:
                    used[symbol] = useful
                    if symbol in starts:
                        agenda[starts[symbol]] = useful
        self._kept += 3 * len(uses)
        return used, uses

    def _pass_on(
        self, state: State, wanted: int, nodes: int, known: dict[State, int], wants: _Wants
    ) -> int:
        """Those of some nodes from which a state can reach a wanted end. Each is told so."""
        node = nodes.bit_length() - 1
        is_only_node = known is self._rests[node]  # a set of one shares its node's table
        if is_only_node:
            wants[node][state] = wants[node].get(state, 0) | wanted
            return nodes
        asked, useful = self._asked.get((state, wanted), (0, 0))
        if unasked := nodes & ~(asked | self._stuck[state]):
            asked |= unasked
            while unasked:
                node = unasked.bit_length() - 1
                bit = 1 << node
                unasked ^= bit
                self._steps += 1
                if self._rests[node][state] & wanted:
                    useful |= bit
                    wants[node][state] = wants[node].get(state, 0) | wanted
            self._asked[state, wanted] = asked, useful
        return (useful | wanted if state.final else useful) & nodes
