"""The packed search: all the candidate strings of a level of embedding in one word graph.

Going down, each level undoes the cycle on its graph and parses the outcome with the base. The
constituents of the COMPs in those parses make the graph of the next level. Going up, each base
tree is synthesized over the clauses already verified, and kept if its words are in its level's
graph. The two alternate, so a search that is stopped has verified all it could.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import product

from petrick.contextfree.chart import Chart
from petrick.contextfree.forest import Forest
from petrick.contextfree.graphs import END, NOTHING, Graphs
from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree, leaf_nodes, width
from petrick.transformational.candidates import Candidates
from petrick.transformational.clauses import Clause, embed
from petrick.transformational.components import Components
from petrick.transformational.narrowing import Narrowing
from petrick.transformational.rules import COMP, Transformation
from petrick.transformational.silence import silenced, with_silence
from petrick.transformational.synthesis import Derivation, Synthesizer
from petrick.transformational.undoing import merge_comps

# How often a repeated rule is undone at first. If that is too few, the search starts again with
# more, so that a rule whose inverse never stops does not keep the plain analyses from being found.
_FIRST_ROUNDS = 4
# Up to this many base trees, the lexicon is asked which COMPs are worth a search.
_FEW_TREES = 5_000
MAX_WORDS_KEPT = 2_000_000


class _Constituent(Leaf):
    """A COMP in a base tree, with the graph of the strings that it may hold."""

    __slots__ = ("graph",)

    graph: int

    def __init__(self, graph: int) -> None:
        super().__init__(COMP)
        object.__setattr__(self, "graph", graph)


class _Endless(Exception):
    """A repeated deletion can be undone without end. Its words had better be silent."""

    def __init__(self, silent: frozenset[str]) -> None:
        self.silent = silent


@dataclass
class Level:
    last: bool  # true of the outermost clause, whose cycle is the last
    stages: list[int]  # the graph before each singulary, and after the last
    deepest: int  # the graph with the whole cycle undone
    fillers: dict[int, list[Clause]]  # for each constituent graph, the clauses that it holds
    used: dict[int, int] | None = None  # how many of each have been tried, once any has
    derivations: dict[Tree, list[Derivation]] = field(default_factory=dict)


class PackedSearch:
    def __init__(
        self,
        components: Components,
        budget: Budget,
        report: Callable[[Clause], None],
    ) -> None:
        self._report = report
        self._components, self._budget = components, budget
        self._accepts: Callable[[Clause], bool] = bool
        self._graphs = Graphs(budget)
        self._synthesizers = {
            last: Synthesizer(rules, components.base.heads, budget)
            for last, rules in ((False, components.cyclic), (True, components.rules))
        }
        self._sentences: set[tuple[str, Tree]] = set()
        self._clauses: dict[tuple[str, Tree], Clause] = {}
        self._unfinished: dict[str, int] = {}  # inverses that were cut short, with their limits
        self._rounds = _FIRST_ROUNDS
        self._words_kept = 0
        self._be_silent_on(components.silent)

    def _be_silent_on(self, words: frozenset[str]) -> None:
        self._silent = words
        self._base = with_silence(self._components.base.network, words)
        with self._budget.untimed():
            self._narrowing = Narrowing(self._components.reversal_without(words), self._budget)

    def analyze(self, words: Sequence[str]) -> None:
        """Report every finished clause that is spelled as the sentence."""
        components, budget = self._components, self._budget
        surface = partial(self._morphemes, words)
        self._run(surface, lambda clause: components.is_sentence(clause.derivation, words, budget))

    def _morphemes(self, words: Sequence[str], filtered: bool = True) -> Candidates:
        reversal = self._narrowing.reversal
        return self._components.morphemes(words, reversal, self._graphs, self._budget, filtered)

    def generate(self, length: int) -> None:
        """Report every finished clause that has so many morphemes, and that no filter blocks."""
        components, graph = self._components, END
        self._be_silent_on(frozenset())
        for _ in range(length):
            graph = self._graphs.node(
                False, dict.fromkeys(sorted(components.spelling.morphemes), graph)
            )
        surface = partial(self._pruned, graph, last=True)
        self._run(surface, lambda clause: not components.blocking(clause.derivation, self._budget))

    def _run(self, surface: Callable[[], Candidates], accepts: Callable[[Clause], bool]) -> None:
        self._accepts = accepts
        while True:
            self._unfinished.clear()
            self._narrowing.start_again()
            try:
                self._descend(surface())
            except _Endless as endless:
                self._be_silent_on(endless.silent)
                continue
            if all(self._rounds >= most for most in self._unfinished.values()):
                break
            self._rounds *= 3
        for name, most in self._unfinished.items():
            self._budget.reach_repeats(name, most)

    def _descend(self, candidates: Candidates) -> None:
        graphs = self._graphs
        levels: list[Level] = []
        explored = NOTHING
        while (seen := graphs.union(explored, candidates.graph)) != explored:
            level = self._undo_cycle(candidates, last=not levels)
            if level is None:
                return
            if len(levels) > self._budget.max_depth:
                self._budget.reach_depth()
                return
            levels.append(level)
            self._offer(list(self._clauses.values()), [level])
            while sum(self._synthesize(level, levels) for level in reversed(levels)):
                pass
            if not level.fillers:
                return
            explored = explored if level.last else seen
            candidates = self._pruned(graphs.merge(level.fillers), last=False)

    def _pruned(self, graph: int, last: bool) -> Candidates:
        rules = self._components.rules if last else self._components.cyclic
        network = self._narrowing.reversal.cover.before(len(rules), last, self._silent)
        return Candidates(self._graphs, graph, network, self._budget)

    def _undo_cycle(self, candidates: Candidates, last: bool) -> Level | None:
        """None if no base tree comes of it."""
        stages = [candidates.graph]
        for number, rule in enumerate(reversed(self._components.rules if last else self._components.cyclic)):
            if not (rule.binary and number):  # a COMP hides its words
                self._narrowing.consider(candidates, last)
            self._undo(rule, last, candidates)
            if not rule.binary:
                stages.append(candidates.graph)
        deepest = merge_comps(self._graphs, candidates.graph)
        parses = self._parse(deepest)
        if (comps := self._comps_to_search(parses)) is None:
            return None
        return Level(last, stages[::-1], deepest, {comp: [] for comp in comps})

    def _comps_to_search(self, parses: Forest) -> Iterable[int] | None:
        """The COMPs of the base trees that the lexicon may admit, or None if there is no tree."""
        if not parses:
            return None
        every = dict.fromkeys(_comps(parses.leaves()))
        if not self._components.base.lexicon.entries or parses.count() > _FEW_TREES:
            return every
        found, admitted = dict[int, None](), False
        for frame in self._frames(parses):
            found |= dict.fromkeys(_comps(leaf_nodes([frame])))
            admitted = True
            if len(found) == len(every):
                break
        return found if admitted else None

    def _frames(self, parses: Forest) -> Iterator[Tree]:
        """The base trees that the lexicon admits, with its features."""
        for tree in parses.trees(self._budget):
            yield from self._components.base.lexicon.insert(tree, self._budget)

    def _undo(self, rule: Transformation, last: bool, candidates: Candidates) -> None:
        undoing, budget = self._narrowing.reversal.undoing(rule, last), self._budget
        if not rule.repeated:
            candidates.undo(undoing)
            return
        most = max(budget.max_repeats, budget.default_repeats if rule.binary else 0)
        if not candidates.undo_repeatedly(undoing, min(self._rounds, most)):
            silent = silenced(self._components.base.network, self._silent, rule.deleted_words)
            if silent != self._silent and not rule.binary:
                raise _Endless(silent)
            self._unfinished[rule.name] = most

    def _parse(self, graph: int, fillers: dict[int, list[Clause]] | None = None) -> Forest:
        """The base trees of a graph; given fillers, only those whose every COMP has one."""
        arcs, ends = self._graphs.lattice(
            graph,
            lambda comp: (
                (COMP, _Constituent(comp)) if fillers is None or fillers.get(comp) else None
            ),
        )
        return Chart(self._base, self._base.goal, arcs, self._budget).forest(ends)

    def _synthesize(self, level: Level, levels: list[Level]) -> bool:
        """Try a level's base trees with the clauses that are new to it. Were there any?"""
        used, level.used = level.used, {comp: len(held) for comp, held in level.fillers.items()}
        if used == level.used:
            return False
        fillers = {comp: list(held) for comp, held in level.fillers.items()}
        parses = self._parse(level.deepest, fillers)
        if parses.infinite:
            self._budget.reach_unit_cycle()
        for frame in self._frames(parses):
            comps = _comps(leaf_nodes([frame]))
            for embedded in _new_choices(comps, fillers, used):
                for derivation in self._derivations(level, frame, embedded):
                    self._keep(Clause(frame, embedded, derivation), level.last, levels)
        return True

    def _derivations(
        self, level: Level, frame: Tree, embedded: Sequence[Clause]
    ) -> list[Derivation]:
        def guide(point: int, derivation: Derivation) -> bool:
            return self._graphs.contains(level.stages[point // 2], derivation.words, self._silent)

        tree = embed(frame, [clause.surface for clause in embedded])
        self._budget.spend(30)
        if tree not in level.derivations:
            derivations = self._synthesizers[level.last].cycle(tree, len(embedded), guide)
            level.derivations[tree] = derivations
            self._hold(tree, 1 + sum(len(derivation.steps) for derivation in derivations) // 4)
        return level.derivations[tree]

    def _keep(self, clause: Clause, last: bool, levels: list[Level]) -> None:
        self._budget.spend(100 + len(clause.description) // 2)
        self._hold(clause.surface, 1)
        key = (clause.description, clause.surface)
        if key in (self._sentences if last else self._clauses):
            return
        if last and not self._accepts(clause):
            return
        if clause.depth > self._budget.max_depth:
            self._budget.reach_depth()
        elif last:
            self._sentences.add(key)
            self._report(clause)
        else:
            self._clauses[key] = clause
            self._offer([clause], levels)

    def _hold(self, tree: Tree, copies: int) -> None:
        self._words_kept += copies * (5 + width(tree))
        self._budget.hold(self._words_kept, MAX_WORDS_KEPT, "words in the trees of its clauses")

    def _offer(self, clauses: list[Clause], levels: list[Level]) -> None:
        """Give verified clauses to each COMP whose graph has their words."""
        for level in levels:
            self._budget.spend(len(clauses) * len(level.fillers))
            for comp, held in level.fillers.items():
                held += [c for c in clauses if self._graphs.contains(comp, c.derivation.words, self._silent)]


def _comps(leaves: Iterable[Tree]) -> list[int]:
    return [leaf.graph for leaf in leaves if isinstance(leaf, _Constituent)]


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
