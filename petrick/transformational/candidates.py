"""The candidate strings of one level of embedding, as its cycle is undone rule by rule.

Parsing with the cover is what takes the time. So it is put off until a rule asks for a phrase.
"""

from collections.abc import Sequence
from typing import NamedTuple

from petrick.contextfree.graphs import Graphs
from petrick.contextfree.network import Network
from petrick.core.limits import Budget
from petrick.transformational.graph_inverses import GraphInverse
from petrick.transformational.recognizer import Recognizer
from petrick.transformational.spans import Spans, Words
from petrick.transformational.undoing import find_sites, undo


class Undoing(NamedTuple):
    """The inverses of one rule, and the derived rules for the trees just after it."""

    inverses: Sequence[GraphInverse]
    cover: Network


class Candidates:
    def __init__(self, graphs: Graphs, graph: int, cover: Network, budget: Budget) -> None:
        """The strings of a graph, without the arcs that fail PSTEST."""
        self._graphs, self._budget, self._alias = graphs, budget, cover.alias
        self.text: Words = Recognizer(graphs, graph, cover, budget).pruned()
        self._parsed_size = len(self.text.nodes)

    @property
    def graph(self) -> int:
        return self.text.graph

    def forget_parse(self) -> None:
        self._become(self.graph)

    def undo(self, undoing: Undoing) -> None:
        """Add the strings from which one application of a rule can have made one of these."""
        if (larger := self._undone(undoing, everywhere=False)) != self.graph:
            self._become(larger)

    def undo_repeatedly(self, undoing: Undoing, rounds: int) -> bool:
        """Undo a repeated rule until nothing is new, or so many times. Say whether it ended."""
        seen, on_words = set(), not any(inverse.needs_parse for inverse in undoing.inverses)
        for _ in range(rounds + 1):
            if (larger := self._undone(undoing, everywhere=True)) == self.graph:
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
        self.text = Words(self._graphs, graph, self._alias)

    def _parse(self, cover: Network) -> None:
        if not isinstance(self.text, Spans):
            self.text = Recognizer(self._graphs, self.graph, cover, self._budget).pruned()
            self._parsed_size = len(self.text.nodes)
