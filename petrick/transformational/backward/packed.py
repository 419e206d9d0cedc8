"""The packed search: all the candidate strings of a level of embedding in one word graph.

Going down, each level undoes the cycle on its graph and parses the outcome with the base. The
constituents of the COMPs in those parses make the graph of the next level. Going up, each base
tree is synthesized over the clauses already verified, and kept if its words are in its level's
graph. The two alternate, so a search that is stopped has verified all it could.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from petrick.core.limits import Budget
from petrick.core.tree import width
from petrick.parsing.graphs import END, Graphs
from petrick.transformational.backward.candidates import Candidates
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.descent import EndlessDeletion
from petrick.transformational.backward.narrowing import Narrowing
from petrick.transformational.backward.plan import Plan, Surface, Task
from petrick.transformational.backward.reverse_cycle import Reversal
from petrick.transformational.backward.verifying import Report, Verifier
from petrick.transformational.backward.wordgraphs.marks import words_in
from petrick.transformational.forward.clauses import Clause


class PackedSearch:
    """Analysis by synthesis, with the candidates packed in word graphs.

    Undoing the transformations only proposes base trees, and may propose too many. A clause is
    reported once the rules, run forward from its base tree, have given the sentence.

    >>> import petrick
    >>> from petrick.core.limits import Limits
    >>> from petrick.interface.grammar import engine_of
    >>> grammar = engine_of(petrick.load("passive-relative")).components
    >>> words, found = "THE BOOK PAST BE EN LOSE BY THE MAN".split(), []
    >>> PackedSearch(grammar, Budget(Limits(), len(words)), found.append).analyze(words)
    >>> for clause in found:
    ...     print(*clause.deep.leaves(), clause.derivation.singularies)
    THE MAN PAST LOSE THE BOOK BY PASS ('PASSIVE',)

    A subclass that looks for near misses sets `forgiving` and gives its own `verifier`. Then no
    rule or word is left out for the sake of a condition or a context, and neither the filters nor
    the features that spelling tests are checked.
    """

    forgiving = False

    def __init__(
        self, components: Components, budget: Budget, report: Callable[[Clause], None]
    ) -> None:
        self._components, self.budget, self._report = components, budget, report
        self._accepts: Callable[[list[Clause]], Iterable[Clause]] = list
        self.silent = components.silent  # with the words of any deletion that proves endless
        self._sentences: set[object] = set()

    def analyze(self, words: Sequence[str]) -> None:
        """Report every finished clause that is spelled as the sentence."""
        components, budget = self._components, self.budget

        def morphemes() -> set[str]:
            graphs, spelling = Graphs(budget), components.spelling
            return words_in(graphs, spelling.unspell(words, graphs, budget)).union(spelling.nulls)

        if not self.forgiving:
            self._accepts = partial(components.sentences, words=words, budget=budget)
        surface = partial(components.morphemes, words, budget=budget, filtered=not self.forgiving)
        self._search(surface, morphemes)

    def generate(self, length: int) -> None:
        """Report every finished clause that has so many morphemes, and that no filter blocks."""
        components, budget = self._components, self.budget
        morphemes = sorted(components.spelling.morphemes)

        def surface(reversal: Reversal, graphs: Graphs) -> Candidates:
            graph = END
            for _ in range(length):
                graph = graphs.node(False, dict.fromkeys(morphemes, graph))
            cover = reversal.cover.before(len(components.rules), True, reversal.silent)
            return Candidates(graphs, graph, cover, budget)

        def accepts(clauses: list[Clause]) -> Iterable[Clause]:
            return components.unblocked([c for c in clauses if width(c.surface) == length], budget)

        self._accepts = accepts
        self.silent = frozenset()  # null morphemes count towards the length
        self._search(surface, lambda: set(morphemes))

    def _search(self, surface: Surface, words: Callable[[], set[str]]) -> None:
        components, budget = self._components, self.budget
        verifier = partial(self.verifier, report=self._found)
        task = Task(surface, words, verifier, lambda: bool(self._sentences))
        while True:
            whole = components.reversal_without(self.silent, budget)
            narrowing = Narrowing(components, whole, self.forgiving, budget)
            try:
                return Plan(components, narrowing, task, budget).run()
            except EndlessDeletion as endless:
                self.silent = endless.silent

    def verifier(self, graphs: Graphs, report: Report) -> Verifier:
        """A new verifier, for one descent."""
        base = self._components.base_without(self.silent)
        return Verifier(self._components, base, graphs, self.budget, report)

    def _found(self, clauses: list[Clause]) -> None:
        """Report those that are new and accepted. Of several with one key, the first is kept."""
        new = {c.key: c for c in reversed(clauses) if c.key not in self._sentences}
        for clause in self._accepts(list(reversed(new.values()))):
            if clause.depth > self.budget.max_depth:
                self.budget.reach_depth()
            else:
                self._sentences.add(clause.key)
                self._report(clause)
