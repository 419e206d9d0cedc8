"""The packed search: all the candidate strings of a level of embedding in one word graph.

Going down, each level undoes the cycle on its graph and parses the outcome with the base. The
constituents of the COMPs in those parses make the graph of the next level. Going up, each base
tree is synthesized over the clauses already verified, and kept if its words are in its level's
graph. The two alternate, so a search that is stopped has verified all it could.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from petrick.contextfree.chart import Arc, Chart
from petrick.contextfree.forest import Forest
from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree, leaf_nodes
from petrick.transformational.base import COMP, START
from petrick.transformational.clauses import Clause, embed
from petrick.transformational.components import Components
from petrick.transformational.cover.pairs import CLAUSE
from petrick.transformational.graphs import NOTHING, Graphs
from petrick.transformational.rules import Transformation
from petrick.transformational.spans import Recognizer, Spans
from petrick.transformational.synthesis import Derivation, Synthesizer
from petrick.transformational.undoing import undo

# How often a repeated rule is undone at first. If that is too few, the search starts again with
# more, so that a rule whose inverse never stops does not keep the plain analyses from being found.
_FIRST_ROUNDS = 4
MAX_CLAUSES = 100_000


class _Constituent(Leaf):
    """A COMP in a base tree, with the graph of the strings that it may hold."""

    __slots__ = ("graph",)

    graph: int

    def __init__(self, graph: int) -> None:
        super().__init__(COMP)
        object.__setattr__(self, "graph", graph)


@dataclass
class _Level:
    stages: list[int]  # the graph before each singulary, and after the last
    deepest: int  # the graph with the whole cycle undone
    fillers: dict[int, list[Clause]]  # for each constituent graph, the clauses that it holds
    used: dict[int, int] | None = None  # how many of each have been tried, once any has
    derivations: dict[Tree, list[Derivation]] = field(default_factory=dict)


class PackedSearch:
    def __init__(
        self,
        components: Components,
        words: Sequence[str],
        budget: Budget,
        report: Callable[[Clause], None],
    ) -> None:
        self._report = report
        self._components, self._words, self._budget = components, tuple(words), budget
        self._graphs = Graphs(budget)
        self._synthesizer = Synthesizer(components.rules, budget)
        self._clauses: dict[tuple[str, Tree], Clause] = {}
        self._unfinished: dict[str, int] = {}  # inverses that were cut short, with their limits
        self._rounds = _FIRST_ROUNDS

    def run(self) -> None:
        """Report every finished clause whose words are the sentence."""
        self._descend()
        while any(self._rounds < most for most in self._unfinished.values()):
            self._rounds *= 3
            self._unfinished.clear()
            self._descend()
        for name, most in self._unfinished.items():
            self._budget.reach_repeats(name, most)

    def _descend(self) -> None:
        graphs = self._graphs
        levels: list[_Level] = []
        explored = NOTHING
        spans = self._prune(graphs.string(self._words), 0)
        while (larger := graphs.union(explored, spans.graph)) != explored:
            level, parses = self._undo_cycle(spans)
            if not parses:
                return
            if len(levels) > self._budget.max_depth:
                self._budget.reach_depth()
                return
            levels.append(level)
            self._offer(list(self._clauses.values()), [level])
            while sum(self._synthesize(level, levels) for level in reversed(levels)):
                pass
            explored, spans = larger, self._prune(graphs.merge(level.fillers), 0)

    def _prune(self, graph: int, place: int) -> Spans:
        """PSTEST for a graph, at a place in the reversed list of transformations."""
        cover = self._components.cover[place]
        return Recognizer(self._graphs, graph, cover, CLAUSE, self._budget).pruned()

    def _undo_cycle(self, spans: Spans) -> tuple[_Level, Forest]:
        stages = [spans.graph]
        for place, rule in enumerate(self._components.reverse_order):
            spans = self._undo(rule, spans, place)
            if not rule.binary:
                stages.append(spans.graph)
        parses = self._parse(spans.graph, None)
        comps = [leaf.graph for leaf in parses.leaves() if isinstance(leaf, _Constituent)]
        return _Level(stages[::-1], spans.graph, {comp: [] for comp in comps}), parses

    def _undo(self, rule: Transformation, spans: Spans, place: int) -> Spans:
        """Add what undoing a rule makes, as many times as it may have applied."""
        most = self._budget.max_repeats
        most = max(most, self._budget.default_repeats) if rule.binary else most
        inverses = self._components.graph_inverses[rule]
        seen = {spans.graph}
        for _ in range(min(self._rounds, most) + 1):
            larger = undo(inverses, spans, self._budget, everywhere=rule.repeated)
            if larger != spans.graph:
                spans = self._prune(larger, place if rule.repeated else place + 1)
            if not rule.repeated or spans.graph in seen:
                return spans
            seen.add(spans.graph)
        self._unfinished[rule.name] = most
        return spans

    def _parse(self, graph: int, fillers: dict[int, list[Clause]] | None) -> Forest:
        """The base trees of a graph; given fillers, only those whose every COMP has one."""
        nodes = self._graphs.nodes(graph)
        position = {node: number for number, node in enumerate(nodes)}
        arcs = [
            [
                Arc(token, Leaf(token), position[target])
                if isinstance(token, str)
                else Arc(COMP, _Constituent(token), position[target])
                for token, target in self._graphs.arcs[node].items()
                if isinstance(token, str) or fillers is None or fillers.get(token)
            ]
            for node in nodes
        ]
        self._budget.spend(5 * sum(map(len, arcs)))
        chart = Chart(self._components.base.network, START, arcs, self._budget)
        return chart.forest(position[node] for node in nodes if self._graphs.final[node])

    def _synthesize(self, level: _Level, levels: list[_Level]) -> bool:
        """Try a level's base trees with the clauses that are new to it. Were there any?"""
        used, level.used = level.used, {comp: len(held) for comp, held in level.fillers.items()}
        if used == level.used:
            return False
        fillers = {comp: list(held) for comp, held in level.fillers.items()}
        parses = self._parse(level.deepest, fillers)
        if parses.infinite:
            self._budget.reach_unit_cycle()
        for frame in parses.trees(self._budget):
            comps = [leaf.graph for leaf in leaf_nodes([frame]) if isinstance(leaf, _Constituent)]
            for embedded in _new_choices(comps, fillers, used):
                for derivation in self._derivations(level, frame, embedded):
                    self._keep(Clause(frame, embedded, derivation), levels)
        return True

    def _derivations(
        self, level: _Level, frame: Tree, embedded: Sequence[Clause]
    ) -> list[Derivation]:
        def guide(number: int, derivation: Derivation) -> bool:
            return self._graphs.contains(level.stages[number], derivation.words)

        tree = embed(frame, [clause.surface for clause in embedded])
        self._budget.spend(30)
        if tree not in level.derivations:
            level.derivations[tree] = self._synthesizer.cycle(tree, len(embedded), guide)
        return level.derivations[tree]

    def _keep(self, clause: Clause, levels: list[_Level]) -> None:
        self._budget.spend(50 + len(clause.description) // 10)
        self._budget.hold(len(self._clauses), MAX_CLAUSES, "verified clauses")
        if clause.depth > self._budget.max_depth:
            self._budget.reach_depth()
        elif self._clauses.setdefault((clause.description, clause.surface), clause) is clause:
            if clause.derivation.words == self._words:
                self._report(clause)
            self._offer([clause], levels)

    def _offer(self, clauses: list[Clause], levels: list[_Level]) -> None:
        """Give verified clauses to each COMP whose graph has their words."""
        for level in levels:
            self._budget.spend(len(clauses) * len(level.fillers))
            for comp, held in level.fillers.items():
                held += [c for c in clauses if self._graphs.contains(comp, c.derivation.words)]


def _new_choices(
    comps: list[int], fillers: dict[int, list[Clause]], used: dict[int, int] | None
) -> Iterator[tuple[Clause, ...]]:
    """Each choice of a clause for every COMP, but for the choices that were made before."""
    if used is None:
        yield from product(*(fillers[comp] for comp in comps))
        return
    for first_new, comp in enumerate(comps):
        old = (fillers[before][: used[before]] for before in comps[:first_new])
        rest = (fillers[after] for after in comps[first_new + 1 :])
        yield from product(*old, fillers[comp][used[comp] :], *rest)
