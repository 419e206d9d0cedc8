"""All the sentences of a deck, shortest first."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, product

from petrick.core.findings import Words
from petrick.core.limits import Budget, Limits
from petrick.core.tree import Tree
from petrick.interface.toolkit import Request, fits
from petrick.parsing.generation import Survey, Trees
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.packed import PackedSearch
from petrick.transformational.forward.clauses import Clause
from petrick.transformational.grammar import TransformationalGrammar
from petrick.transformational.tools.forward import Forward
from petrick.transformational.tools.trees import filled, holes, split_clause

_FIRST_WORK = 1_000_000


def _spelled(components: Components, clauses: Iterable[Clause], request: Request) -> set[Words]:
    found: set[Words] = set()
    budget = Budget(replace(request.limits, max_work=10**12, timeout=None), 0)
    for clause in {clause.surface: clause for clause in clauses}.values():
        found |= components.spelled(clause.derivation, budget)
    return found - {()}


def _shortest_first(sentences: Iterable[Words]) -> list[Words]:
    return sorted(sentences, key=lambda words: (len(words), words))


def whole_language(components: Components, request: Request, work: int) -> list[Clause] | None:
    """Every derivation that matters, if the language is finite and so much work finds them all."""
    budget, clauses = Budget(replace(request.limits, max_work=work), 0), None
    with budget.running():
        clauses = Forward(components, budget).language(request.limits.max_depth)
    return None if budget.reached else clauses


def by_length(components: Components, request: Request) -> Iterator[Words]:
    """Analysis of all strings of one length at once finds just the sentences of that length.

    That alone would never end, so now and then, with as much work as has been spent so far, we try
    to finish a finite language by running the grammar forward.
    """
    most = math.inf if request.max_words is None else request.max_words
    waiting: set[Words] = set()  # sentences before which shorter ones may still come
    spent = 0
    fruitless = 0  # the work since a sentence was last found, which counts against max-work
    allowance = _FIRST_WORK
    for length in count(1):
        if length == 1 or spent > allowance:
            allowance = max(allowance, 2 * spent)
            clauses = whole_language(components, request, allowance)
            if clauses is not None:
                yield from _shortest_first(_spelled(components, clauses, request))
                return
        budget, clauses = Budget(request.limits, 0), []
        budget.work = fruitless
        if request.limits.max_depth is None:
            budget.max_depth = max(length, 10)
        with budget.running():
            PackedSearch(components, budget, clauses.append).generate(length)
        request.report(budget)
        spent += budget.work - fruitless
        fruitless = 0 if clauses else budget.work
        # Spelling makes fewer words of the morphemes. Longer strings seldom make fewer than these.
        found = _spelled(components, clauses, request)
        fewest = min(map(len, found), default=0) if components.spelling.rules else length
        waiting |= found
        ready = {words for words in waiting if len(words) <= fewest or budget.stopped}
        waiting -= ready
        yield from _shortest_first(ready)
        if budget.stopped:
            request.messages.append(f"sentences of {length} morphemes or more may be missing")
            return
        if not components.spelling.rules and length >= most:
            return
        if fewest > most:
            message = f"strings of more than {length} morphemes were not tried"
            request.messages.append(f"limit reached (max-words): {message}")
            return


def from_tree(grammar: TransformationalGrammar, request: Request, tree: Tree) -> Iterator[Words]:
    """The sentences whose deep structure is this tree, with its holes filled in any way.

    There may be endless fillings, and yet few sentences. So if all the sentences that are wanted
    can be listed, each is analyzed, and kept if an analysis fits the tree.
    """
    components = grammar.components
    sentences: Iterable[Words]
    clauses = whole_language(components, request, _FIRST_WORK)
    lengths_end = request.max_words is not None and not components.spelling.rules
    if clauses is not None:
        sentences = _shortest_first(_spelled(components, clauses, request))
    elif lengths_end and _is_endless(components, tree):
        sentences = by_length(components, request)
    else:
        yield from _by_fillings(components, request, tree)
        return
    for words in sentences:
        budget = Budget(request.limits, len(words))
        analyses = grammar.search(words, budget).analyses
        request.report(budget)
        if any(fits(tree, analysis.deep) for analysis in analyses):
            yield words


def _deep_structures(components: Components, budget: Budget) -> Trees:
    base = components.base
    return Trees(Survey(base.network_with([base.embedding]), base.start, lambda _: True), budget)


def _is_endless(components: Components, tree: Tree) -> bool:
    return math.inf in map(_deep_structures(components, Budget(Limits(), 0)).largest, holes(tree))


def _by_fillings(components: Components, request: Request, tree: Tree) -> Iterator[Words]:
    """The holes are filled in every way, smaller fillings first."""
    budget = Budget(request.limits, 0)
    trees, labels = _deep_structures(components, budget), holes(tree)
    forward, depth = Forward(components, budget), request.limits.max_depth
    for size in count(len(labels)):
        clauses: list[Clause] = []
        with budget.running():
            if size > sum(map(trees.largest, labels)):
                return
            for fillers in _fillings(trees, labels, size):
                deep = filled(tree, iter(fillers))
                budget.spend(size)
                if depth is None or _depth(deep) <= depth:
                    clauses += forward.sentences(deep)
        request.report(budget)
        found = _spelled(components, clauses, request)
        yield from _shortest_first(found)
        if budget.stopped:
            return
        if any(request.max_words is None or len(words) <= request.max_words for words in found):
            budget.work = 0


def _fillings(trees: Trees, labels: Sequence[str], size: int) -> Iterator[tuple[Tree, ...]]:
    """Each choice of a tree for every label, such that their sizes add up to `size`."""
    if not labels:
        if size == 0:
            yield ()
        return
    for first in range(1, size - len(labels) + 2):
        if rests := list(_fillings(trees, labels[1:], size - first)):
            for tree, rest in product(trees.of_size(labels[0], first), rests):
                yield (tree, *rest)


def _depth(deep: Tree) -> int:
    return max((1 + _depth(inner) for inner in split_clause(deep)[1]), default=0)
