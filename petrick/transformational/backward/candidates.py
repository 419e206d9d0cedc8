"""The candidate strings of one level of embedding, as its cycle is undone rule by rule.

Parsing with the cover is what takes the time. So it is put off until a rule asks for a phrase.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.parsing.graphs import Graphs
from petrick.parsing.network import Network
from petrick.transformational.backward.inverses.applying import find_sites, undo
from petrick.transformational.backward.inverses.optimizing import GraphInverse
from petrick.transformational.backward.wordgraphs.phrases import written_out
from petrick.transformational.backward.wordgraphs.recognizer import Recognizer
from petrick.transformational.backward.wordgraphs.spans import Spans, WordGraph


class Undoing(NamedTuple):
    """The inverses of one rule, and the derived rules for the trees just after it."""

    inverses: Sequence[GraphInverse]
    cover: Network
    earlier: Callable[[], Network]  # gives those for the trees just before it


class Candidates:
    """The strings that a clause may have been at one point of its cycle, as a word graph.

    Undoing a rule adds strings, and parsing with the cover (the paper's PSTEST) takes some away.
    `text` is the graph for the matcher: `Spans` once it is parsed, and mere `Words` until then.
    """

    def __init__(
        self, graphs: Graphs, graph: int, cover: Network, budget: Budget, tested: bool = False
    ) -> None:
        """The strings of a graph, without the arcs that fail PSTEST, unless they are `tested`."""
        self._graphs, self._budget, self._alias = graphs, budget, cover.alias
        self.grower = budget.account  # the last to add strings, who pays for parsing them
        self.text = WordGraph(graphs, graph, cover.alias)
        self._parsed_size = len(self.text.nodes)
        if not tested:
            self._parse(cover)

    @property
    def graph(self) -> int:
        return self.text.graph

    def undo(self, undoing: Undoing) -> None:
        """Add the strings from which one application of a rule can have made one of these."""
        larger = self._undone(undoing, everywhere=False)
        if larger == self.graph:
            return
        if any(inverse.writes_arcs for inverse in undoing.inverses):
            tested = Recognizer(self._graphs, larger, undoing.earlier(), self._budget).pruned()
            larger = written_out(self._graphs, tested.graph)
        self._become(larger)

    def undo_repeatedly(self, undoing: Undoing, rounds: int) -> bool:
        """Undo a repeated rule until nothing is new, or so many times. Say whether it ended."""
        seen, on_words = set(), not any(inverse.needs_parse for inverse in undoing.inverses)
        for _ in range(rounds + 1):
            larger = self._undone(undoing, everywhere=True)
            if larger == self.graph:
                return True
            seen.add(self.graph)
            self._become(larger)
            # For a rule on single words, once is mostly enough, and then the parse can wait.
            if on_words and self._undone(undoing, everywhere=True) == self.graph:
                return True
            self._parse(undoing.cover)
            if self.graph in seen:
                return True
        return False

    def _undone(self, undoing: Undoing, everywhere: bool) -> int:
        inverses = [i for i in undoing.inverses if i.may_fit(self.text.words)]
        swollen = len(self.text.nodes) > 2 * self._parsed_size
        if any(swollen or inverse.needs_parse for inverse in inverses):
            self._parse(undoing.cover)
        sites = find_sites(inverses, self.text, self._budget)
        return undo(self.text, sites, everywhere) if sites else self.graph

    def _become(self, graph: int) -> None:
        self.text = WordGraph(self._graphs, graph, self._alias)
        self.grower = self._budget.account

    def _parse(self, cover: Network) -> None:
        if not isinstance(self.text, Spans):
            account = self._budget.charge(self.grower)
            self.text = Recognizer(self._graphs, self.graph, cover, self._budget).pruned()
            self._parsed_size = len(self.text.nodes)
            self._budget.charge(account)
