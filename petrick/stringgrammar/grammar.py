"""A string grammar: a first stage of BNF definitions, and restrictions on it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from threading import RLock
from typing import Any

from petrick.contextfree.chart import Chart
from petrick.contextfree.forest import Forest, Node
from petrick.contextfree.starting import Start, remarked
from petrick.core.grammar import Findings, Grammar, to_list
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree
from petrick.core.vocabulary import Vocabulary
from petrick.stringgrammar.cautions import cautions
from petrick.stringgrammar.compiling import read_restrictions
from petrick.stringgrammar.decomposition import Decomposer
from petrick.stringgrammar.execution import execute
from petrick.stringgrammar.first_stage import FirstStage, read_parts
from petrick.stringgrammar.parsing import RestrictedChart, arcs_of
from petrick.stringgrammar.records import Candidate
from petrick.stringgrammar.relations import Relations
from petrick.stringgrammar.spelling import spelled
from petrick.stringgrammar.summaries import Summaries

_MOST_FAILURES = 2  # in the rejected parses that are looked for


class StringGrammar(Grammar):
    """Its analyses are the parse trees in which every restriction holds."""

    def __init__(self, text: str, file: str) -> None:
        self._source = (text, file)
        parts = read_parts(text, file)
        self._stage = FirstStage(parts)
        self._relations = Relations(self._stage)
        self._restrictions = read_restrictions(parts.restrictions, self._stage, self._relations)
        self._words = frozenset(self._stage.dictionary)
        self._vocabulary = Vocabulary((t.text, t.word) for t in [*parts.words, *parts.literals])
        first = next(iter(parts.definitions.values()))
        self._beginning = Start(
            self._stage.network,
            f"the start symbol is {first.name}",
            "to start from {0}, put its definition first",
            parts.definitions.__contains__,
        )
        stranded = self._beginning.cautions(first.place, "as its definition comes first")
        self._cautions = [*stranded, *cautions(parts)]
        self._learnt: dict[int, Summaries] = {}  # by tolerance; they grow with each sentence
        self._learning = RLock()

    def __reduce__(self) -> tuple[object, ...]:
        return StringGrammar, self._source

    def _listed_words(self) -> frozenset[str]:
        return self._words

    def _knows(self, word: str) -> bool:
        return self._vocabulary.find(word) is not None

    def _spell(self, word: str) -> str:
        return self._vocabulary.find(word) or spelled(word)

    def _analyze(self, sentence: str, limits: Limits) -> Result:
        def remark(budget: Budget) -> str | None:
            arcs = arcs_of(self._split(sentence), self._stage.dictionary)
            return self._beginning.remark(arcs, budget)

        return remarked(super()._analyze(sentence, limits), limits, remark)

    def _parses(
        self, words: Sequence[str], budget: Budget, tolerance: int = 0
    ) -> dict[tuple[int, ...], list[Node | Tree]]:
        with self._learning:
            if tolerance not in self._learnt:
                network = self._stage.network
                self._learnt[tolerance] = Summaries(network, self._restrictions, budget, tolerance)
            arcs = arcs_of(words, self._stage.dictionary)
            return RestrictedChart(self._learnt[tolerance], arcs, budget).sentences()

    def _search(self, words: Sequence[str], budget: Budget) -> Findings:
        found = Findings()
        with budget.running():
            forest = Forest(self._parses(words, budget).get((), ()))
            found.count = forest.count()
            if forest.infinite:
                budget.reach_unit_cycle()
            decomposer = Decomposer(self._stage, self._relations.antecedent, budget)
            for tree in islice(forest.trees(budget), to_list(budget)):
                strings = decomposer.decompose(tree)
                found.add(Analysis(" ".join(words), str(tree), tree, tree, _detail=strings), budget)
        if budget.stopped == "size":
            with self._learning:
                self._learnt.clear()
        return found

    def _rejected(self, words: Sequence[str], budget: Budget) -> Iterator[Tree]:
        """Parses by the definitions alone: one for each smallest set of restrictions that fail.

        If many restrictions fail in every parse, it is just the first parse.
        """
        network, arcs = self._stage.network, arcs_of(words, self._stage.dictionary)
        if not (plain := Chart(network, network.goal, arcs, budget).forest([len(words)])):
            return
        for tolerance in range(1, _MOST_FAILURES + 1):
            if parses := self._parses(words, budget, tolerance):
                yield from (next(Forest(parses[key]).trees(budget)) for key in sorted(parses))
                return
        yield next(plain.trees(budget))

    def _trace(self, sentence: str, limits: Limits, listener: Callable[[Any], None]) -> Result:
        """Show the restrictions at work on each parse, or with none on the nearest rejected."""

        def search(words: Sequence[str], budget: Budget) -> Findings:
            found = self._search(words, budget)
            if budget.stopped:
                return found
            with budget.running():
                trees = [analysis.deep for analysis in found.analyses]
                for number, tree in enumerate(
                    trees if found.count else self._rejected(words, budget), 1
                ):
                    listener(Candidate(number, bool(found.count)))
                    for execution in execute(self._restrictions, tree, budget):
                        listener(execution)
            return found

        return self._answer(sentence, limits, search)


def read_bnf(text: str, file: str) -> StringGrammar:
    """Read a grammar. Its first definition is the sentence."""
    return StringGrammar(text, file)
