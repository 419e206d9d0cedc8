"""A string grammar: a first stage of BNF definitions, and restrictions on it."""

from collections.abc import Iterator, Sequence
from itertools import islice
from threading import RLock

from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree
from petrick.interface.engine import Engine, Findings, Listener, to_list
from petrick.parsing.chart import Chart
from petrick.parsing.forest import Forest, Node
from petrick.parsing.start_symbol import Start, remarked
from petrick.stringgrammar.decomposition import Decomposer
from petrick.stringgrammar.drawing import as_detail, trace_lines
from petrick.stringgrammar.elimination.summaries import Summaries
from petrick.stringgrammar.notation.cautions import cautions
from petrick.stringgrammar.notation.first_stage import FirstStage, read_parts
from petrick.stringgrammar.notation.spelling import spelled
from petrick.stringgrammar.parsing import arcs_of, restricted_parses
from petrick.stringgrammar.restrictions.compiling import read_restrictions
from petrick.stringgrammar.restrictions.execution import execute
from petrick.stringgrammar.restrictions.records import Candidate
from petrick.stringgrammar.restrictions.relations import Relations
from petrick.text.vocabulary import Vocabulary

_MOST_FAILURES = 2  # in the rejected parses that are looked for


class StringGrammar(Engine):
    """A grammar in Sager's manner. Its analyses are the BNF parses that pass every restriction.

    >>> grammar = StringGrammar('''
    ...     <S> ::= <*N> <*V> .
    ...     W1 = IN S: IF N IS PLURAL THEN V IS PLURAL.
    ...     dogs: N (PLURAL).  bark: V (PLURAL).  barks: V.
    ... ''', "dogs.bnf")
    >>> [grammar.analyze(text, Limits()).count for text in ("dogs bark", "dogs barks")]
    [1, 0]
    """

    def __init__(self, text: str, file: str) -> None:
        self._source = (text, file)
        parts = read_parts(text, file)
        self.stage = FirstStage(parts)
        self._relations = Relations(self.stage)
        self.restrictions = read_restrictions(parts.restrictions, self.stage, self._relations)
        self._words = frozenset(self.stage.dictionary)
        self._vocabulary = Vocabulary((t.text, t.word) for t in [*parts.words, *parts.literals])
        first = next(iter(parts.definitions.values()))
        self.beginning = Start(
            self.stage.network,
            f"the start symbol is {first.name}",
            "to start from {0}, put its definition first",
            parts.definitions.__contains__,
        )
        stranded = self.beginning.cautions(first.place, "as its definition comes first")
        self.cautions = [*stranded, *cautions(parts)]
        self._learnt: dict[int, Summaries] = {}  # by tolerance; they grow with each sentence
        self._learning = RLock()

    def __reduce__(self) -> tuple[object, ...]:
        return StringGrammar, self._source

    def listed_words(self) -> frozenset[str]:
        return self._words

    def knows(self, word: str) -> bool:
        return self._vocabulary.find(word) is not None

    def spell(self, word: str) -> str:
        return self._vocabulary.find(word) or spelled(word)

    def analyze(self, sentence: str, limits: Limits) -> Result:
        def remark(budget: Budget) -> str | None:
            arcs = arcs_of(self.reader.split(sentence), self.stage.dictionary)
            return self.beginning.remark(arcs, budget)

        return remarked(super().analyze(sentence, limits), limits, remark)

    def _parses(
        self, words: Sequence[str], budget: Budget, tolerance: int = 0
    ) -> dict[tuple[int, ...], list[Node | Tree]]:
        with self._learning:
            if tolerance not in self._learnt:
                network = self.stage.network
                self._learnt[tolerance] = Summaries(network, self.restrictions, budget, tolerance)
            arcs = arcs_of(words, self.stage.dictionary)
            return restricted_parses(self._learnt[tolerance], arcs, budget)

    def search(self, words: Sequence[str], budget: Budget) -> Findings:
        found = Findings()
        with budget.running():
            forest = Forest(self._parses(words, budget).get((), ()))
            found.count = forest.count()
            if forest.infinite:
                budget.reach_unit_cycle()
            decomposer = Decomposer(self.stage, self._relations.antecedent, budget)
            for tree in islice(forest.trees(budget), to_list(budget)):
                strings = as_detail(decomposer.decompose(tree))
                found.add(Analysis(" ".join(words), str(tree), tree, tree, _detail=strings), budget)
        if budget.stopped == "size":
            with self._learning:
                self._learnt.clear()
        return found

    def rejected(self, words: Sequence[str], budget: Budget) -> Iterator[Tree]:
        """Parses by the definitions alone: one for each smallest set of restrictions that fail.

        If many restrictions fail in every parse, it is just the first parse.
        """
        network, arcs = self.stage.network, arcs_of(words, self.stage.dictionary)
        if not (plain := Chart(network, network.goal, arcs, budget).forest([len(words)])):
            return
        for tolerance in range(1, _MOST_FAILURES + 1):
            if parses := self._parses(words, budget, tolerance):
                yield from (next(Forest(parses[key]).trees(budget)) for key in sorted(parses))
                return
        yield next(plain.trees(budget))

    def trace(self, sentence: str, limits: Limits, listener: Listener) -> Result:
        """Show the restrictions at work on each parse, or with none on the nearest rejected."""

        def search(words: Sequence[str], budget: Budget) -> Findings:
            found = self.search(words, budget)
            if budget.stopped:
                return found
            with budget.running():
                accepted = [analysis.deep for analysis in found.analyses]
                trees = accepted if found.count else self.rejected(words, budget)
                for number, tree in enumerate(trees, 1):
                    listener(trace_lines(Candidate(number, bool(found.count))))
                    for execution in execute(self.restrictions, tree, budget):
                        listener(trace_lines(execution))
            return found

        return self.answer(sentence, limits, search)
