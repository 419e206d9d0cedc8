"""The workbench for string grammars."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from os.path import commonprefix
from random import Random

from petrick.contextfree.grammar import ContextFreeGrammar
from petrick.contextfree.notation import symbol_of
from petrick.contextfree.tools import ContextFreeToolkit, random_bounds
from petrick.core.errors import PetrickError, Place, counted, suggestion
from petrick.core.findings import Diagnosis, Finding, Words
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis
from petrick.core.tree import Leaf, Tree, replace_leaves
from petrick.interface.toolkit import Request, Toolkit
from petrick.parsing.prefixes import how_far, reader
from petrick.stringgrammar.drawing import object_record
from petrick.stringgrammar.elimination.naming import PlainGrammar
from petrick.stringgrammar.grammar import StringGrammar
from petrick.stringgrammar.notation.definitions import is_atom, is_null, is_word, shown
from petrick.stringgrammar.notation.spelling import capitals, spelled
from petrick.stringgrammar.parsing import arcs_of
from petrick.stringgrammar.restrictions.execution import execute
from petrick.stringgrammar.restrictions.records import Execution
from petrick.stringgrammar.tools.checks import findings
from petrick.stringgrammar.tools.conversion import Conversion, cfg_text, growth
from petrick.stringgrammar.tools.generation import ThriftySampler, fitted
from petrick.text.trees.brackets import read_brackets
from petrick.text.trees.labels import unwrapped

_MOST_PARSES, _MOST_FORMS = 5, 8


class StringToolkit(Toolkit):
    def __init__(self, grammar: StringGrammar) -> None:
        self._grammar, self._stage = grammar, grammar.stage
        self._plain: PlainGrammar | None = None
        self._sampling: tuple[Request, ThriftySampler | None] | None = None

    def rule_names(self) -> Sequence[str]:
        return list(self._stage.definitions)

    def rules_used(self, analysis: Analysis) -> Sequence[str]:
        symbols = map(symbol_of, analysis.deep.subtrees())
        return [symbol for symbol in symbols if not is_atom(symbol)]

    def read_tree(self, tree: str | Tree, place: Place) -> Tree:
        stage = self._stage

        def resolved(leaf: Tree) -> Tree:
            word, name = spelled(leaf.label), capitals(leaf.label)
            hole = name in stage.symbols and (word not in stage.dictionary or leaf.label == name)
            return Tree(name) if hole else Leaf(word, (), leaf.features)

        tree = read_brackets(tree, place.file) if isinstance(tree, str) else tree
        tree = replace_leaves(unwrapped(_in_capitals(tree), stage.symbols), resolved)
        if tree.label != stage.network.goal:
            raise PetrickError(f"expected a tree of {stage.network.goal}, not {tree.label}", place)
        for node in tree.subtrees():
            if not node.is_leaf and node.label not in stage.symbols:
                hint = suggestion(node.label, stage.symbols)
                raise PetrickError(f"{node.label} is no definition or atom{hint}", place)
            if node.children and not self._allows(node):
                daughters = " ".join(daughter.label for daughter in node.children)
                raise PetrickError(f"{node.label} cannot consist of {daughters}", place)
        return tree

    def _allows(self, node: Tree) -> bool:
        if not is_word(node.label):
            return self._stage.network.allows(node.label, map(symbol_of, node.children))
        readings = self._stage.dictionary.get(node.children[0].label, ())
        return len(node.children) == 1 and any(r.label == node.label for r in readings)

    def _restrictionless(self, request: Request) -> PlainGrammar | None:
        """None if a limit was reached."""
        if self._plain is None:
            budget = Budget(request.limits, 0)
            self._plain = Conversion(self._grammar, budget).plain
            request.report(budget)
        return self._plain

    def all_sentences(self, request: Request) -> Iterator[Words]:
        if plain := self._restrictionless(request):
            start, rules = fitted(plain, request.tree)
            places = dict.fromkeys([(start, start, "#"), *rules], Place(""))  # # has no rule
            whole = Request(request.limits, request.max_words, None, request.messages)
            yield from ContextFreeToolkit(ContextFreeGrammar(start, places)).all_sentences(whole)

    def random_sentence(self, request: Request, random: Random) -> Words | None:
        if self._sampling is None or self._sampling[0] is not request:
            plain = self._restrictionless(request)
            sampler = ThriftySampler(*fitted(plain, request.tree)) if plain else None
            self._sampling = request, sampler
        _, sampler = self._sampling
        return sampler.sentence(random, *random_bounds(request)) if sampler else None

    def diagnose(self, words: Words, limits: Limits) -> Diagnosis:
        arcs = partial(arcs_of, dictionary=self._stage.dictionary)
        budget, network = Budget(limits, len(words)), self._stage.network
        with budget.running():
            if trees := list(self._grammar.rejected(words, budget)):
                return self._blame(trees, budget)
            diagnosis = how_far(words, reader(arcs), network, network, _expected, budget)
            diagnosis.reasons += self._grammar.beginning.reasons(arcs(words), budget)
            return diagnosis
        return Diagnosis(list(budget.reached))

    def _blame(self, trees: list[Tree], budget: Budget) -> Diagnosis:
        reasons = ["The definitions allow these words, but the restrictions do not."]
        stuck_at = None
        for number, tree in enumerate(trees[:_MOST_PARSES]):
            executions = execute(self._grammar.restrictions, tree, budget)
            failures = [execution for execution in executions if not execution.passed]
            lead = "In another parse, " if number else ""
            reasons.append(lead + "\n".join(dict.fromkeys(map(_rejection, failures))))
            stuck_at = failures[0].start if stuck_at is None else stuck_at
        if more := len(trees[_MOST_PARSES:]):
            reasons.append(f"Other restrictions reject {counted(more, 'more parse')}.")
        return Diagnosis(reasons, stuck_at=stuck_at)

    def sample_words(self, words: Words) -> list[list[str]]:
        dictionary = self._stage.dictionary

        def likeness(word: str, other: str) -> float:
            shared = {r.label for r in dictionary[word]} & {r.label for r in dictionary[other]}
            return 2 * len(commonprefix([word, other])) / len(word + other) + bool(shared) / 4

        def forms(word: str) -> list[str]:
            near = [other for other in dictionary if other != word and likeness(word, other) >= 0.5]
            return sorted(near, key=lambda other: -likeness(word, other))[:_MOST_FORMS]

        kinds = {symbol_of(r): word for word, rs in reversed(dictionary.items()) for r in rs}
        return [*map(forms, words), sorted(set(kinds.values()))]

    def findings(self) -> Iterable[Finding]:
        return findings(self._grammar, lambda: self._restrictionless(Request(Limits())))

    def as_cfg(self) -> tuple[str, list[str]]:
        if self._plain is None:
            self._plain = Conversion(self._grammar, Budget(Limits(), 0)).required()
        return cfg_text(self._plain), growth(self._grammar, self._plain)

    def table(self, name: str) -> list[str]:
        if name != "records":
            return super().table(name)
        return [object_record(restriction) for restriction in self._grammar.restrictions]


def _in_capitals(tree: Tree) -> Tree:
    built: dict[int, Tree] = {}
    for node in reversed(list(tree.subtrees())):
        daughters = [built[id(daughter)] for daughter in node.children]
        built[id(node)] = node if node.is_leaf else Tree(capitals(node.label), daughters)
    return built[id(tree)]


def _expected(symbol: str) -> str | None:
    return None if is_null(symbol) else shown(symbol)


def _rejection(failure: Execution) -> str:
    restriction, words = failure.restriction, " ".join(failure.words)
    node = f'{failure.node} "{words}"' if words else f"empty {failure.node}"
    lines = [f"{restriction.name} (line {restriction.place.line}) rejects the {node}."]
    if failure.looked_at:
        lines.append(f"It looked at {', '.join(failure.looked_at)}.")
    return "\n  ".join([*lines, *restriction.text.split("\n")])
