"""Going up: synthesizing each level's base trees over the clauses already verified."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, product
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree, width
from petrick.parsing.chart import Chart
from petrick.parsing.forest import Forest
from petrick.parsing.graphs import Graphs
from petrick.parsing.network import Network
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.cover.symbols import name_of
from petrick.transformational.backward.wordgraphs.marks import Reader
from petrick.transformational.causes import BASE, CHECKING
from petrick.transformational.forward.clauses import Clause, describer, embed
from petrick.transformational.forward.insertion import Insertion
from petrick.transformational.forward.sharing import Builder, grouped, leaf_finder
from petrick.transformational.forward.synthesis import Derivation, Synthesizer
from petrick.transformational.model.rules import COMP, Transformation

# Up to this many base trees, the lexicon is asked which COMPs are worth a search.
_FEW_TREES = 5_000
# Trees are verified in batches. The first is small, so that a search that is stopped has a result.
_FIRST_BATCH, _LARGEST_BATCH = 1, 4_096
MAX_WORDS_KEPT = 2_000_000

Report = Callable[[list[Clause]], None]


class _Constituent(Leaf):
    """A COMP in a base tree, with the graph of the strings that it may hold."""

    __slots__ = ("graph",)

    graph: int

    def __init__(self, graph: int) -> None:
        super().__init__(COMP)
        object.__setattr__(self, "graph", graph)


@dataclass
class Level:
    """All the clauses at one depth of embedding: their word graphs, and what is verified so far."""

    last: bool  # true of the outermost clause, whose cycle is the last
    stages: list[int]  # the graph before each singulary, and after the last
    deepest: int  # the graph with the whole cycle undone
    fillers: dict[int, list[Clause]] = field(default_factory=dict)  # by the graph of their COMP
    used: dict[int, int] | None = None  # how many of each have been tried, once any has
    derivations: dict[Tree, list[Derivation]] = field(default_factory=dict)


class _Candidate(NamedTuple):
    base_tree: Tree
    embedded: tuple[Clause, ...]
    tree: Tree  # the base tree with those clauses in it


class Verifier:
    """Verifies the clauses of one descent. `report` is given the outermost ones.

    A level's base trees are filled with verified clauses and put through the cycle, guided by the
    level's graphs. Each new embedded clause is offered to the COMPs of every level, until no level
    has anything new.

    A subclass may accept more than the grammar does, by overriding `synthesizer`, `base_trees` and
    `viable`. `tolerance` is how many faults it forgives, such as a word that rejects its COMP.
    """

    def __init__(
        self,
        components: Components,
        base: Network,
        graphs: Graphs,
        budget: Budget,
        report: Report,
        tolerance: int = 0,
    ) -> None:
        self.components, self._graphs, self.budget = components, graphs, budget
        self._base, self._report, self.tolerance = base, report, tolerance
        self._reader = Reader(graphs, frozenset(base.silent))
        self._synthesizers = {
            False: self.synthesizer(components.cyclic),
            True: self.synthesizer(components.rules),
        }
        self._levels: list[Level] = []
        self._clauses: dict[object, Clause] = {}
        self._words_kept = 0
        self._leaves, self._described = leaf_finder(), describer()
        self._build = Builder(name_of)
        self._insertion = Insertion(components.base.lexicon, budget)

    def synthesizer(self, rules: Sequence[Transformation]) -> Synthesizer:
        """What runs one kind of cycle. It is called while the verifier is being made."""
        components = self.components
        return Synthesizer(rules, components.base.heads, components.survivors, self.budget)

    def base_trees(self, parses: Forest) -> Iterator[Tree]:
        """The base trees that the lexicon admits, with its features."""
        for tree in parses.trees(self.budget, self._build):
            yield from self._insertion.base_trees(tree)

    def viable(self, clauses: list[Clause], last: bool) -> list[Clause]:
        """Those worth keeping. An embedded clause that has lost its last survivor gets no other."""
        if last:
            return clauses
        return [c for c in clauses if c.survival is None or c.survival.holds(c.derivation.words)]

    def find_comps(self, level: Level) -> bool:
        """Note the COMPs of the base trees that the lexicon may admit. Is there such a tree?"""
        self.budget.charge(BASE)
        comps = self._comps_to_search(self._parse(level.deepest))
        level.fillers = {comp: [] for comp in comps or ()}
        return comps is not None

    def add(self, level: Level) -> None:
        """Verify all that can be, now that there is one more level."""
        self._levels.append(level)
        self._offer(list(self._clauses.values()), [level])
        progress = [True]
        while any(progress):
            progress = [self._synthesize(some) for some in reversed(self._levels)]

    def _comps_to_search(self, parses: Forest) -> Iterable[int] | None:
        """The graphs of the COMPs in the trees that the lexicon may admit, or None if no tree."""
        if not parses:
            return None
        every = dict.fromkeys(_comps(parses.leaves()))
        if not self.components.base.lexicon.entries or parses.count() > _FEW_TREES:
            return every
        found, admitted = dict[int, None](), False
        for base_tree in self.base_trees(parses):
            found |= dict.fromkeys(_comps(self._leaves(base_tree)))
            admitted = True
            if len(found) == len(every):
                break
        return found if admitted else None

    def _parse(self, graph: int, fillers: dict[int, list[Clause]] | None = None) -> Forest:
        """The base trees of a graph; given fillers, only those whose every COMP has one."""

        def leaf(comp: int) -> tuple[str, Tree] | None:
            return (COMP, _Constituent(comp)) if fillers is None or fillers.get(comp) else None

        arcs, ends = self._graphs.lattice(graph, leaf)
        return Chart(self._base, self._base.goal, arcs, self.budget).forest(ends)

    def _synthesize(self, level: Level) -> bool:
        """Try a level's base trees with the clauses that are new to it. Were there any?"""
        used = level.used
        level.used = {comp: len(held) for comp, held in level.fillers.items()}
        if used == level.used:
            return False
        fillers = {comp: list(held) for comp, held in level.fillers.items()}
        parses = self._parse(level.deepest, fillers)
        if parses.infinite:
            self.budget.reach_unit_cycle()
        candidates, size = self._candidates(parses, fillers, used), _FIRST_BATCH
        while batch := list(islice(candidates, size)):
            for alike in grouped(batch, self._words):
                self._verify(level, alike)
            size = min(8 * size, _LARGEST_BATCH)
        return True

    def _candidates(
        self, parses: Forest, fillers: dict[int, list[Clause]], used: dict[int, int] | None
    ) -> Iterator[_Candidate]:
        """Each base tree, with each new choice of clauses that its words accept."""
        for base_tree in self.base_trees(parses):
            for embedded in _new_choices(_comps(self._leaves(base_tree)), fillers, used):
                if self.components.complements.fit(
                    base_tree, embedded, self.budget, self.tolerance
                ):
                    self.budget.spend(30)
                    tree = embed(base_tree, [clause.surface for clause in embedded])
                    yield _Candidate(base_tree, embedded, tree)

    def _words(self, candidate: _Candidate) -> tuple[str, ...]:
        return tuple([leaf.label for leaf in self._leaves(candidate.tree)])

    def _verify(self, level: Level, alike: list[_Candidate]) -> None:
        """Run the cycle on candidates with the same words, and keep the clauses that it gives."""

        def guide(point: int, derivation: Derivation) -> bool:
            return self._reader.finds(derivation.words, level.stages[point // 2])

        new = list(dict.fromkeys(tree for *_, tree in alike if tree not in level.derivations))
        derived = self._synthesizers[level.last].cycles(new, len(alike[0].embedded), guide)
        level.derivations |= derived
        self.budget.charge(CHECKING)
        for tree, derivations in derived.items():
            self._hold(tree, 1 + sum(len(derivation.steps) for derivation in derivations) // 4)
        clauses = [
            Clause(base_tree, embedded, derivation, self._described)
            for base_tree, embedded, tree in alike
            for derivation in level.derivations[tree]
        ]
        for clause in clauses:
            self.budget.spend(100 + len(clause.description) // 8)
            self._hold(clause.surface, 1)
        self._keep(self.viable(clauses, level.last), level.last)
        self.budget.charge(BASE)

    def _keep(self, clauses: list[Clause], last: bool) -> None:
        if last:
            self._report(clauses)
            return
        for clause in clauses:
            if clause.depth > self.budget.max_depth:
                self.budget.reach_depth()
            elif self._clauses.setdefault(clause.key, clause) is clause:
                self._offer([clause], self._levels)

    def _hold(self, tree: Tree, copies: int) -> None:
        self._words_kept += copies * (5 + width(tree))
        self.budget.hold(self._words_kept, MAX_WORDS_KEPT, "words in the trees of its clauses")

    def _offer(self, clauses: list[Clause], levels: list[Level]) -> None:
        """Give verified clauses to each COMP whose graph has their words."""
        for level in levels:
            self.budget.spend(len(clauses) * len(level.fillers))
            for comp, held in level.fillers.items():
                held += [c for c in clauses if self._reader.finds(c.derivation.words, comp)]


def _comps(leaves: Iterable[Tree]) -> list[int]:
    return [leaf.graph for leaf in leaves if isinstance(leaf, _Constituent)]


def _new_choices(
    comps: list[int], fillers: dict[int, list[Clause]], used: dict[int, int] | None
) -> Iterator[tuple[Clause, ...]]:
    """Each choice of a clause for every COMP, but for the choices that were made before.

    This is semi-naive evaluation: a new choice has some first COMP whose clause is new.
    """
    if used is None:
        yield from product(*(fillers[comp] for comp in comps))
        return
    for first_new, comp in enumerate(comps):
        old = (fillers[before][: used[before]] for before in comps[:first_new])
        rest = (fillers[after] for after in comps[first_new + 1 :])
        yield from product(*old, fillers[comp][used[comp] :], *rest)
