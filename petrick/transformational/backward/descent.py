"""Going down: undoing the cycle on the word graph of each level of embedding."""

from functools import cache

from petrick.core.limits import Account, Budget
from petrick.parsing.graphs import NOTHING, Graphs, Token
from petrick.transformational.backward.candidates import Candidates
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.cover.stages import Subgrammar
from petrick.transformational.backward.cover.symbols import OWN, name_of
from petrick.transformational.backward.inverses.applying import merge_comps
from petrick.transformational.backward.narrowing import Narrowing
from petrick.transformational.backward.reverse_cycle import Reversal
from petrick.transformational.backward.verifying import Level, Verifier
from petrick.transformational.backward.wordgraphs.marks import unmarked, without_own, words_in
from petrick.transformational.backward.wordgraphs.phrases import written_out
from petrick.transformational.backward.wordgraphs.recognizer import Recognizer
from petrick.transformational.backward.wordgraphs.silence import silenced
from petrick.transformational.backward.wordgraphs.surviving import with_survivors
from petrick.transformational.model.rules import Transformation

# About the steps that the rest of a search takes for each node of its present graph.
_WORK_PER_NODE = 1000
_FEW_NODES = 50  # in a graph whose COMPs are sooner tested all at once


class EndlessDeletion(Exception):
    """A repeated deletion can be undone without end. Its words had better be silent."""

    def __init__(self, silent: frozenset[str]) -> None:
        self.silent = silent


class Descent:
    """One pass from the surface down through the levels of embedding, under one cover.

    Each level goes to the verifier as soon as its cycle is undone. The descent ends at a level
    with no COMP, or at one whose strings have all been explored at the levels above it.
    """

    def __init__(
        self,
        components: Components,
        narrowing: Narrowing,
        reversal: Reversal,
        scope: Subgrammar | None,
        rounds: int,
        graphs: Graphs,
        budget: Budget,
    ) -> None:
        """`scope` is the reversal's, if it has one. A rule is undone at most `rounds` times."""
        self._components, self._narrowing = components, narrowing
        self._reversal, self._scope = reversal, scope
        self._rounds, self._graphs, self._budget = rounds, graphs, budget
        self._grower: Account | None = None
        self._testing = False  # were the COMPs of the last level put to PSTEST one by one?
        self.unfinished: dict[Transformation, int] = {}  # those cut short, with their limits

    def run(self, candidates: Candidates, verifier: Verifier) -> None:
        graphs, explored, depth = self._graphs, NOTHING, 0
        while True:
            seen = graphs.union(explored, candidates.graph)
            if seen == explored:
                return
            level = self._undo_cycle(candidates, last=depth == 0)
            if not verifier.find_comps(level):
                return
            if depth > self._budget.max_depth:
                self._budget.reach_depth()
                return
            if not (level.fillers or self._scope):
                self._budget.see_through()  # a narrower cover would come too late
            verifier.add(level)
            if not level.fillers:
                return
            if not level.last:  # the last cycle has other rules, so it stands for no other
                explored = seen
            depth += 1
            candidates = self._embedded(graphs.merge(level.fillers))

    def _embedded(self, graph: int) -> Candidates:
        """The next level. If it is large, and needs fewer rules, it gets a narrower cover."""
        graphs, narrowing, wider = self._graphs, self._narrowing, self._reversal
        if self._scope:
            scope = narrowing.scope(self._scope.rules, words_in(graphs, graph), last=False)
            fewer = scope.rules < self._scope.rules.intersection(self._components.cyclic)
            expected = _WORK_PER_NODE * len(graphs.nodes(graph))
            if fewer and narrowing.cost_of_restart(scope) < expected:
                narrower = narrowing.narrowed(scope)
                if narrower.cover.embeds:
                    self._reversal, self._scope = narrower, scope
        self._budget.charge(self._grower)
        cover = self._reversal.finished(last=False)
        tested = self._testing and self._reversal is wider
        return Candidates(graphs, graph, cover, self._budget, tested)

    def _undo_cycle(self, candidates: Candidates, last: bool) -> Level:
        stages = [candidates.graph]
        for rule in reversed(self._components.rules if last else self._components.cyclic):
            self._undo(rule, last, candidates)
            if not self._scope:
                self._budget.expect(_WORK_PER_NODE * len(candidates.text.nodes))
            if not rule.binary:
                stages.append(candidates.graph)
        # The work down to the next level depends on how large the graph has grown.
        self._grower = candidates.grower
        self._budget.charge(self._grower)
        self._testing = self._scope is not None or len(candidates.text.nodes) > _FEW_NODES
        return Level(last, stages[::-1], self._deep_strings(candidates.graph, last))

    def _deep_strings(self, graph: int, last: bool) -> int:
        """The strings for the base to parse: no marks, and each COMP's phrases written out."""
        graphs, reversal = self._graphs, self._reversal
        nulls = {word + OWN for word in reversal.silent}

        def plain(token: Token) -> Token | None:
            return None if token in nulls else unmarked(token)

        has_comps = any(isinstance(token, int) for token in graphs.tokens(graph))
        if has_comps and (self._testing or reversal.survivors):
            base = reversal.cover.before(0, last, reversal.silent)
            graph = Candidates(graphs, graph, base, self._budget).graph
        if has_comps:
            graph = merge_comps(graphs, graph, cache(self._constituent))
        if reversal.survivors:
            graph = with_survivors(graphs, graph)
        unmarked_graph = graphs.rewritten(graph, plain)
        return graph if unmarked_graph == graph else merge_comps(graphs, unmarked_graph)

    def _constituent(self, comp: int) -> int:
        """Of a COMP's strings, those that may be a finished clause."""
        graphs = self._graphs
        if self._testing:
            comp, cover = without_own(graphs, comp), self._reversal.finished(last=False)
            comp = Recognizer(graphs, comp, cover, self._budget).pruned().graph
        comp = without_own(graphs, written_out(graphs, comp))
        return self._with_possible_words(comp) if self._scope else comp

    def _with_possible_words(self, graph: int) -> int:
        """Without a verb that needs a preposition, for example, if the clause has none."""
        present = words_in(self._graphs, graph)
        possible = self._narrowing.possible_words(frozenset(present))
        if possible >= present:
            return graph
        return self._graphs.restricted(graph, lambda token: name_of(str(token)) in possible)

    def _undo(self, rule: Transformation, last: bool, candidates: Candidates) -> None:
        if (rule, last) not in self._reversal.cover.footprints:
            return
        undoing, budget = self._reversal.undoing(rule, last), self._budget
        budget.charge(Account(rule.name))
        if not rule.repeated:
            candidates.undo(undoing)
            return
        most = max(budget.max_repeats, budget.default_repeats if rule.binary else 0)
        if candidates.undo_repeatedly(undoing, min(self._rounds, most)):
            return
        if not rule.binary:
            silent = silenced(self._components.framed, self._reversal.silent, rule.deleted_words)
            if silent != self._reversal.silent:
                raise EndlessDeletion(silent)
        self.unfinished[rule] = most
