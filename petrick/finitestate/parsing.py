"""Parsing a sentence, or accepting a labelled bracketing, with the finite parser."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import NamedTuple, cast

from petrick.contextfree.forest import Forest
from petrick.contextfree.grammar import ContextFreeGrammar
from petrick.core.brackets import looks_like_tree, read_brackets
from petrick.core.errors import PetrickError, counted
from petrick.core.files import clean
from petrick.core.grammar import Findings, Grammar, to_list
from petrick.core.labels import unwrapped
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree, width
from petrick.finitestate.embedding import Embedding, embedding
from petrick.finitestate.machine import Machine
from petrick.finitestate.normal import NormalForm
from petrick.finitestate.search import parses, within_bound
from petrick.finitestate.tape import Rejected, Transition, transitions

_MAX_STEPS = 1_000_000
_TAPE = re.compile(r"#\s*(\[.*\S)\s*#", re.DOTALL)  # the paper puts a tree between boundaries


class Run(NamedTuple):
    """How the machine accepts one tree."""

    steps: tuple[Transition, ...]
    pushdown_depth: int
    embedding: Embedding


class FiniteAnalysis(Analysis):
    """A tree, with the run that accepts it."""

    @property
    def steps(self) -> tuple[Transition, ...]:
        return cast(Run, self._detail).steps

    @property
    def pushdown_depth(self) -> int:
        """The most entries that the pushdown holds at one time."""
        return cast(Run, self._detail).pushdown_depth

    @property
    def embedding(self) -> Embedding:
        return cast(Run, self._detail).embedding


@dataclass(frozen=True)
class FiniteResult(Result):
    analyses: tuple[FiniteAnalysis, ...]


def finite_parse(
    grammar: Grammar,
    sentence: str | Tree,
    *,
    max_pushdown: int | None = None,
    limit: int | None = None,
    max_work: int | None = None,
    timeout: float | None = None,
) -> FiniteResult:
    """Parse a sentence with the grammar's finite parser, or accept or reject a tree.

    A tree may be given in brackets. Analyses that need more than `max_pushdown` entries on
    the pushdown are left out, and if there are any the result is not complete. The other
    arguments are those of `Grammar.analyze`.
    """
    if max_pushdown is not None and not max_pushdown >= 0:
        raise PetrickError(f"max_pushdown must be 0 or more, not {max_pushdown}")
    machine = Machine(NormalForm(grammar))
    limits = Limits(max_work=max_work, timeout=timeout, listed=limit)
    given = sentence if isinstance(sentence, Tree) else _tree_in(sentence, grammar)
    if isinstance(given, Tree):
        tree = unwrapped(given, cast(ContextFreeGrammar, grammar)._network.starts)
        result = _accept(machine, max_pushdown, str(sentence), tree, limits)
    else:
        search = partial(_search, machine, max_pushdown)
        result = grammar._answer(str(sentence), limits, search)
    return FiniteResult(**vars(result))


def _tree_in(text: str, grammar: Grammar) -> Tree | None:
    """None for a sentence."""
    tape = _TAPE.fullmatch(text.strip())
    if is_tree(tape[1] if tape else text, grammar):
        return read_brackets(clean(tape[1] if tape else text))
    return None


def is_tree(text: str, grammar: Grammar) -> bool:
    """A grammar may have brackets among its words, and then a sentence may begin with one."""
    if not looks_like_tree(text):
        return False
    if not any(word.startswith(("(", "[")) for word in grammar._listed_words()):
        return True
    words = grammar._split(text)
    labels = grammar._network.starts if isinstance(grammar, ContextFreeGrammar) else ()
    unknown = {word for word in words if not grammar._knows(word)}
    return not unknown.isdisjoint([*words[:1], *labels])


def _accept(machine: Machine, bound: int | None, text: str, tree: Tree, limits: Limits) -> Result:
    budget, found = Budget(limits, width(tree)), Findings()
    with budget.running():
        try:
            analysis = _analysis(machine, tree, budget)
        except Rejected as obstacle:
            return Result(text, 0, (), None, (f"rejected {obstacle}",))
        if bound is None or analysis.pushdown_depth <= bound:
            found = Findings(1, [] if limits.listed == 0 else [analysis])
        else:
            step = next(n for n, step in enumerate(analysis.steps, 1) if step.depth > bound)
            needs = counted(analysis.pushdown_depth, "entry", "entries")
            message = f"the tree is grammatical, but needs {needs}; step {step} overflows"
            budget.reach("max-pushdown", message)
    return Result(text, found.count, tuple(found.analyses), budget.limit, tuple(budget.reached))


def _search(machine: Machine, bound: int | None, words: Sequence[str], budget: Budget) -> Findings:
    found = Findings()
    with budget.running():
        forest = _forest(machine, bound, words, budget)
        found.count, steps = forest.count(), 0
        for tree in islice(forest.trees(budget), to_list(budget)):
            budget.hold(steps, _MAX_STEPS, "listed transitions")
            found.analyses.append(analysis := _analysis(machine, tree, budget))
            steps += len(analysis.steps)
    return found


def _forest(machine: Machine, bound: int | None, words: Sequence[str], budget: Budget) -> Forest:
    roots = parses(machine, words, budget)
    forest = Forest(roots)
    if bound is None:
        if forest.infinite:
            budget.reach_unit_cycle()
        return forest
    bounded = Forest(within_bound(roots, bound, budget))
    if forest.infinite or forest.count() > bounded.count():
        lost = "infinitely many analyses"
        if not forest.infinite:
            lost = counted(int(forest.count() - bounded.count()), "analysis", "analyses")
        entries = counted(bound, "entry", "entries")
        budget.reach("max-pushdown", f"{lost} would need more than {entries} on the pushdown")
    return bounded


def _analysis(machine: Machine, tree: Tree, budget: Budget) -> FiniteAnalysis:
    steps = []
    for step in transitions(machine, tree, budget):
        steps.append(step)
        budget.hold(len(steps), _MAX_STEPS, "transitions")
    run = Run(tuple(steps), max(step.depth for step in steps), embedding(tree))
    return FiniteAnalysis(" ".join(tree.leaves()), str(tree), tree, tree, _detail=run)
