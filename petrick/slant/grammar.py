"""Slant grammars: analysis by the chart parser, or by the paper's method."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice

from petrick.contextfree.grammar import ContextFreeGrammar
from petrick.core.errors import Caution, listing
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree
from petrick.interface.engine import Engine, Findings, Listener, to_list
from petrick.parsing.chart import Chart
from petrick.parsing.forest import Forest
from petrick.parsing.start_symbol import Start, names_a_sentence, remarked
from petrick.slant.categories import Primitive
from petrick.slant.combinators import ALL_RULES, ORDER_PRESERVING, needed_rules
from petrick.slant.drawing import as_detail, trace_lines
from petrick.slant.lexicon import SENTENCE, SlantLexicon
from petrick.slant.notation.ccg import DEFINITION, PRIMITIVES, read_ccg_lexicon
from petrick.slant.notation.karlgren import GOAL, read_lexicon
from petrick.slant.notation.scanning import lines_of
from petrick.slant.paper.stacking import Reduction, prepare
from petrick.slant.vaults import vaulting


class SlantGrammar(Engine):
    r"""A categorial grammar. Its analyses are cancellation trees, each with its vaults.

    A category fixes the order in which its denominators cancel. So the categories and the vaults
    of an analysis determine one tree, and to count the trees is to count the analyses.

    >>> grammar = read_slant("goal: s\nJohn : n\nsleeps : n\\s", "john.slant")
    >>> print(grammar.analyze("John sleeps", Limits()).analyses[0].deep)
    (s (n John) (n\s sleeps))
    """

    def __init__(self, lexicon: SlantLexicon) -> None:
        self.lexicon = lexicon
        self._words = frozenset(lexicon.words)
        self.cautions = lexicon.cautions()
        self.further_rules = ALL_RULES if lexicon.is_ccg else ORDER_PRESERVING

    def __reduce__(self) -> tuple[object, ...]:
        return SlantGrammar, (self.lexicon,)

    @cached_property
    def equivalent(self) -> ContextFreeGrammar:
        return ContextFreeGrammar(self.lexicon.start, self.lexicon.rules())

    @cached_property
    def beginning(self) -> Start:
        lexicon = self.lexicon
        statement = f"the sentence type is {listing(map(str, lexicon.goals), 'or')}"
        if lexicon.is_ccg:
            advice = "a sentence has the first primitive after :-, without features"
        else:
            advice = "to accept {0}, add it to the line goal:"

        def is_atom(label: str) -> bool:
            return isinstance(lexicon.phrases.get(label), Primitive)

        return Start(self.equivalent.network, statement, advice, is_atom)

    def analyze(self, sentence: str, limits: Limits) -> Result:
        def remark(budget: Budget) -> str | None:
            words = self.reader.split(sentence)
            other = self.beginning.remark(self.equivalent.arcs(words), budget)
            if other or not self.lexicon.is_ccg:
                return other
            needs = self.needs(words, budget)
            return needs and f"it {needs}"

        return remarked(super().analyze(sentence, limits), limits, remark)

    def needs(self, words: Sequence[str], budget: Budget) -> str | None:
        """Which rules of CCG would derive words that application does not, if any would."""
        lexicon = self.lexicon
        categories = [lexicon.readings[word] for word in words]
        if rules := needed_rules(categories, lexicon.goals, self.further_rules, budget):
            return f"needs {listing(rules)}, and Petrick uses application only"
        return None

    def listed_words(self) -> frozenset[str]:
        return self._words

    def knows(self, word: str) -> bool:
        return self.lexicon.vocabulary.find(word) is not None

    def spell(self, word: str) -> str:
        return self.lexicon.vocabulary.find(word) or word

    def search(self, words: Sequence[str], budget: Budget) -> Findings:
        return self._gather(self._parse(words, budget), budget)

    def _parse(self, words: Sequence[str], budget: Budget) -> Iterator[Forest]:
        rules = self.equivalent
        yield Chart(rules.network, rules.start, rules.arcs(words), budget).forest([len(words)])

    def trace(self, sentence: str, limits: Limits, listener: Listener) -> Result:
        def search(words: Sequence[str], budget: Budget) -> Findings:
            prepared = prepare(self.lexicon, words)
            reduction = Reduction(prepared, budget, lambda event: listener(trace_lines(event)))
            return self._gather(reduction.forests(), budget)

        return self.answer(sentence, limits, search)

    def _gather(self, forests: Iterable[Forest], budget: Budget) -> Findings:
        """The forests must be lazy, so that they are made while the budget is running."""
        found = Findings()
        with budget.running():
            for forest in forests:
                found.count += forest.count()
                for tree in islice(forest.trees(budget), to_list(budget) - len(found.analyses)):
                    found.add(self._analysis(tree), budget)
        return found

    def _analysis(self, tree: Tree) -> Analysis:
        tree = tree.children[0] if tree.label == SENTENCE else tree
        detail = vaulting(tree, self.lexicon.phrases)
        return Analysis(" ".join(detail.words), str(tree), tree, tree, _detail=as_detail(detail))


def read_slant(text: str, file: str) -> SlantGrammar:
    """Read Karlgren's notation, or NLTK's if the text is plainly in that."""
    lines = lines_of(text, file)
    has_goal = any(line.sees(GOAL) for line in lines)
    if lines and not has_goal and (lines[0].sees(PRIMITIVES) or lines[0].sees(DEFINITION)):
        return read_ccg(text, file)
    return SlantGrammar(read_lexicon(lines, file))


def read_ccg(text: str, file: str) -> SlantGrammar:
    """Read a lexicon in NLTK's CCG format, for application only."""
    grammar = SlantGrammar(read_ccg_lexicon(lines_of(text, file), file))
    grammar.cautions = [*grammar.cautions, *_doubtful_goal(grammar.lexicon)]
    return grammar


def _doubtful_goal(lexicon: SlantLexicon) -> Iterator[Caution]:
    ((goal, place),) = lexicon.goals.items()
    meant = next(filter(names_a_sentence, lexicon.phrases), None)
    if meant and not names_a_sentence(goal.name):
        message = f"the sentence type is {goal}, as it comes first after :-"
        yield Caution("start", f"{message}; if it should be {meant}, put that first", place, False)
