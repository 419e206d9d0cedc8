"""The candidate strings of one level of embedding, as its cycle is undone rule by rule.

Parsing with the cover is what takes the time. So it is put off until a rule asks for a phrase.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from petrick.contextfree.graphs import NOTHING, Graphs
from petrick.contextfree.network import Network
from petrick.core.limits import Budget
from petrick.transformational.graph_inverses import GraphInverse
from petrick.transformational.recognizer import Recognizer
from petrick.transformational.spans import Spans, Words
from petrick.transformational.undoing import Sites, find_sites, undo


class Undoing(NamedTuple):
    """The inverses of one rule, and the derived rules for the trees just after it."""

    inverses: Sequence[GraphInverse]
    cover: Network

    def that_may_fit(self, text: Words) -> list[GraphInverse]:
        """The inverses whose words the graph has."""
        return [i for i in self.inverses if not any(map(text.words.isdisjoint, i.needs))]


class Candidates:
    def __init__(self, graphs: Graphs, graph: int, budget: Budget) -> None:
        self.graph = graph
        self._graphs, self._budget = graphs, budget
        self._text: Words | None = None  # the graph, perhaps parsed
        self._parsed_size = 0
        self._alias: Mapping[str, str] = {}
        self._joined: tuple[Spans, ...] = ()  # what inverse binaries have added

    def prune(self, cover: Network) -> Spans:
        """Keep the arcs that pass PSTEST."""
        self._text = spans = Recognizer(self._graphs, self.graph, cover, self._budget).pruned()
        self._alias = cover.alias
        self.graph, self._parsed_size = spans.graph, len(spans.nodes)
        return spans

    def forget_parse(self) -> None:
        self._text = None

    @property
    def text(self) -> Words:
        self._text = self._text or Words(self._graphs, self.graph, self._alias)
        return self._text

    def _sites(self, undoing: Undoing, parse: bool = False) -> tuple[Words, Sites]:
        text = self.text
        inverses = undoing.that_may_fit(text)
        parse = parse or len(text.nodes) > 2 * self._parsed_size
        if not isinstance(text, Spans) and any(parse or i.needs_parse for i in inverses):
            text = self.prune(undoing.cover)
        return text, find_sites(inverses, text, self._budget)

    def _grow(self, graph: int) -> bool:
        if graph == self.graph:
            return False
        self.graph, self._text = graph, None
        return True

    def undo(self, undoing: Undoing) -> None:
        """Add the strings from which one application of a rule can have made one of these."""
        self._grow(undo(*self._sites(undoing), everywhere=False))

    def undo_repeatedly(self, undoing: Undoing, rounds: int) -> bool:
        """Undo a repeated rule until nothing is new, or so many times. Say whether it ended."""
        seen = set()
        for count in range(rounds + 2):
            text, sites = self._sites(undoing, parse=count > 1 or rounds < 3)
            if self.graph in seen or not self._grow(undo(text, sites, everywhere=True)):
                return True
            seen.add(text.graph)
        return False

    def undo_binary(self, undoing: Undoing, rounds: int) -> bool:
        """The same for a binary. Its new strings are short, so they are parsed on their own."""
        graphs, budget = self._graphs, self._budget
        if self._joined:
            assert self._text
            found = [self._undone(undoing, text) for text in (self._text, *self._joined)]
        else:
            found = [undo(*self._sites(undoing), everywhere=True, keeping=False)]
        new = graphs.merge(found)
        tried = NOTHING
        for _ in range(rounds + 1):
            if tried == (tried := graphs.union(tried, new)):
                return True
            spans = Recognizer(graphs, new, undoing.cover, budget).pruned()
            if self.graph == (larger := graphs.union(self.graph, spans.graph)):
                return True
            self.graph, self._joined = larger, (*self._joined, spans)
            new = self._undone(undoing, spans)
        return not new

    def _undone(self, undoing: Undoing, text: Words) -> int:
        inverses = undoing.that_may_fit(text)
        return undo(text, find_sites(inverses, text, self._budget), everywhere=True, keeping=False)
