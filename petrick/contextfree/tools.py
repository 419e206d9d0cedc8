"""The workbench for context-free grammars."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from random import Random

from petrick.contextfree.grammar import TERMINAL, ContextFreeGrammar
from petrick.contextfree.notation import symbol_of, undefined_message, undefined_symbols
from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.findings import HINTS, Diagnosis, Finding, Words, finding
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis
from petrick.core.tree import Leaf, Tree, bracketed, replace_leaves
from petrick.interface.toolkit import Request, Toolkit
from petrick.parsing.generation import Strings, Survey, useless_labels
from petrick.parsing.network import Rule
from petrick.parsing.prefixes import how_far, reader
from petrick.text.trees.brackets import read_brackets
from petrick.text.trees.labels import unwrapped

_RANDOM_WORDS = 60


def random_bounds(request: Request) -> tuple[int, float]:
    """The most words in a random sentence, and the most constituents on one of its branches."""
    size = _RANDOM_WORDS if request.max_words is None else request.max_words
    return size, math.inf if request.limits.max_depth is None else request.limits.max_depth


def _shown(symbol: str) -> str:
    return repr(symbol[1:]) if symbol.startswith(TERMINAL) else symbol


def _name(rule: Rule) -> str:
    return " ".join([rule[0], "->", *map(_shown, rule[1:])])


class ContextFreeToolkit(Toolkit):
    def __init__(self, grammar: ContextFreeGrammar) -> None:
        self._grammar, self._network = grammar, grammar.network
        self.survey = Survey(self._network, grammar.start, lambda s: s.startswith(TERMINAL))

    def rule_names(self) -> Sequence[str]:
        return [_name(rule) for rule in self._grammar.rules]

    def rules_used(self, analysis: Analysis) -> Sequence[str]:
        nodes = (node for node in analysis.deep.subtrees() if not node.is_leaf)
        return [_name((node.label, *map(symbol_of, node.children))) for node in nodes]

    def read_tree(self, tree: str | Tree, place: Place) -> Tree:
        def resolved(leaf: Tree) -> Tree:
            label = leaf.label + bracketed(leaf.features)
            is_hole = label in self._network.starts and not self._grammar.knows(label)
            return Tree(label) if is_hole else Leaf(label)

        tree = read_brackets(tree, place.file) if isinstance(tree, str) else tree
        tree = replace_leaves(unwrapped(tree, self._network.starts), resolved)
        for node in tree.subtrees():
            rule = (symbol_of(node), *map(symbol_of, node.children))
            if node.children and rule not in self._grammar.rules:
                raise PetrickError(f"the grammar has no rule {_name(rule)}", place)
        if tree.label not in self._network.starts:
            hint = suggestion(tree.label, self._network.starts)
            raise PetrickError(f"no rule expands {tree.label}{hint}", place)
        return tree

    def _frontier(self, request: Request) -> list[str]:
        """The words and holes of the partial tree, or else the start symbol."""
        nodes = request.tree.subtrees() if request.tree else [Tree(self._grammar.start)]
        return [symbol_of(node) for node in nodes if not node.children]

    def all_sentences(self, request: Request) -> Iterator[Words]:
        frontier = self._frontier(request)
        budget = Budget(request.limits, 0)
        strings = Strings(self.survey, frontier, request.limits.max_depth, budget)
        for length in count() if request.max_words is None else range(request.max_words + 1):
            graph = None
            with budget.running():
                graph = strings.of_length(length)
            request.report(budget)
            if graph is None:
                return
            if graph:  # the work of lengths without a sentence adds up
                budget.work = 0
            for symbols in strings.graphs.strings(graph):
                yield tuple(str(symbol).removeprefix(TERMINAL) for symbol in symbols)

    def random_sentence(self, request: Request, random: Random) -> Words | None:
        size, height = random_bounds(request)
        trees = [self.survey.random_tree(s, random, size, height) for s in self._frontier(request)]
        words = tuple(word[1:] for tree in trees if tree for word in tree.leaves())
        return words if all(trees) else None

    def diagnose(self, words: Words, limits: Limits) -> Diagnosis:
        budget, network, arcs = Budget(limits, len(words)), self._network, self._grammar.arcs
        with budget.running():
            diagnosis = how_far(words, reader(arcs), network, network, _shown, budget)
            diagnosis.reasons += self._grammar.beginning.reasons(arcs(words), budget)
            return diagnosis
        return Diagnosis(list(budget.reached))

    def sample_words(self, words: Words) -> list[list[str]]:
        places: dict[str, list[object]] = {}
        for label, *daughters in self._grammar.rules:
            for at, symbol in enumerate(daughters):
                if symbol.startswith(TERMINAL):
                    places.setdefault(symbol[1:], []).append((label, at, len(daughters)))
        kinds = {tuple(found): word for word, found in reversed(places.items())}
        return [*([] for _ in words), sorted(kinds.values())]

    def findings(self) -> Iterable[Finding]:
        rules, labels = self._grammar.rules, self._network.starts
        yield from useless_labels(self.survey, {r[0]: p for r, p in reversed(list(rules.items()))})
        for number, (symbol, place) in enumerate(undefined_symbols(rules).items()):
            message = undefined_message(symbol, labels if number < HINTS else ())
            yield finding(place, "undefined", message)
