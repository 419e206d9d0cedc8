"""Plain context-free grammars, in NLTK's .cfg format."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import islice

from petrick.contextfree.notation import TERMINAL as TERMINAL
from petrick.contextfree.notation import Notation
from petrick.core.collector import collector_paused
from petrick.core.errors import Place
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Leaf
from petrick.interface.engine import Engine, Findings, to_list
from petrick.parsing.chart import Arc, Chart
from petrick.parsing.network import Network, Rule
from petrick.parsing.start_symbol import Start, remarked


class ContextFreeGrammar(Engine):
    r"""A grammar whose analyses are its parse trees.

    >>> grammar = read_cfg("S -> 'dogs' V\nV -> 'bark' | 'sleep'", "dogs.cfg")
    >>> print(grammar.analyze("dogs bark", Limits()).analyses[0].deep)
    (S dogs (V bark))
    """

    def __init__(self, start: str, rules: Mapping[Rule, Place]) -> None:
        self.start, self.rules = start, rules
        self.network = Network(Network.of_rules(rules).starts, goal=start)
        symbols = {symbol for rule in rules for symbol in rule}
        self._words = frozenset(s[1:] for s in symbols if s.startswith(TERMINAL))

        # A terminal with spaces is typed as several words. These are listed by their first.
        self._phrases: dict[str, list[str]] = {}
        for word in sorted(word for word in self._words if word.split() != [word]):
            self._phrases.setdefault(word.split()[0], []).append(word)
        self._words |= {part for some in self._phrases.values() for p in some for part in p.split()}

    def __reduce__(self) -> tuple[object, ...]:
        return ContextFreeGrammar, (self.start, self.rules)

    @cached_property
    def beginning(self) -> Start:
        advice = "to start from {0}, write the line %start {0}"
        return Start(self.network, f"the start symbol is {self.start}", advice)

    def analyze(self, sentence: str, limits: Limits) -> Result:
        def remark(budget: Budget) -> str | None:
            return self.beginning.remark(self.arcs(self.reader.split(sentence)), budget)

        return remarked(super().analyze(sentence, limits), limits, remark)

    def listed_words(self) -> frozenset[str]:
        return self._words

    def arcs(self, words: Sequence[str]) -> list[list[Arc]]:
        arcs = []
        for start, word in enumerate(words):
            ends = {word: start + 1}
            for phrase in self._phrases.get(word, ()):
                end = start + len(phrase.split())
                if phrase.split() == list(words[start:end]):
                    ends[phrase] = end
            arcs.append([Arc(TERMINAL + text, Leaf(text), end) for text, end in ends.items()])
        return [*arcs, []]

    @collector_paused()
    def search(self, words: Sequence[str], budget: Budget) -> Findings:
        found = Findings()
        with budget.running():
            arcs = self.arcs(words)
            forest = Chart(self.network, self.start, arcs, budget).forest([len(words)])
            found.count = forest.count()
            if forest.infinite:
                budget.reach_unit_cycle()
            for tree in islice(forest.trees(budget), to_list(budget)):
                found.add(Analysis(" ".join(words), str(tree), tree, tree), budget)
        return found


def read_cfg(text: str, file: str) -> ContextFreeGrammar:
    """Read a grammar. Its start symbol is the first rule's, unless %start names another."""
    written = Notation(text, file)
    first, place = next(iter(written.rules.items()))
    grammar = ContextFreeGrammar(written.start or first[0], written.rules)
    grammar.cautions = written.cautions
    if written.start is None:
        grammar.cautions += grammar.beginning.cautions(place, "as its rule comes first")
    return grammar
