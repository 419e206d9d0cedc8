"""Parsing a sentence, or accepting a labelled bracketing, with the finite parser."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import NamedTuple

from petrick.contextfree.grammar import ContextFreeGrammar
from petrick.core.errors import PetrickError, counted
from petrick.core.limits import Budget, Limits
from petrick.core.panels import Detail, Panel
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree, width
from petrick.finitestate.embedding import Embedding, embedding
from petrick.finitestate.parser.machine import Machine
from petrick.finitestate.parser.normal import NormalForm, context_free
from petrick.finitestate.parser.search import parses, within_bound
from petrick.finitestate.parser.tape import Rejected, Transition, transitions
from petrick.interface.engine import Findings, to_list
from petrick.interface.grammar import Grammar
from petrick.parsing.forest import Forest
from petrick.text.files import clean
from petrick.text.trees.brackets import read_brackets
from petrick.text.trees.labels import unwrapped
from petrick.text.trees.treebank import looks_like_tree

_MAX_STEPS = 1_000_000
_TAPE = re.compile(r"#\s*(\[.*\S)\s*#", re.DOTALL)  # the paper puts a tree between boundaries


class AcceptingRun(NamedTuple):
    """How the machine accepts one tree."""

    steps: tuple[Transition, ...]
    pushdown_depth: int
    embedding: Embedding

    def text(self, columns: int = 0, ascii_only: bool = False) -> str:
        return f"{len(self.steps)} steps, pushdown depth {self.pushdown_depth}"

    def json(self) -> dict[str, object]:
        """What an analysis has beyond the keys of `analyze`."""
        return {
            "steps": [vars(step) for step in self.steps],
            "pushdown_depth": self.pushdown_depth,
            "embedding": self.embedding._asdict(),
        }

    def panels(self) -> list[Panel]:
        return [Panel(None, self.text())]


@dataclass(frozen=True)
class FiniteAnalysis(Analysis):
    """A tree, with the run that accepts it."""

    _run: AcceptingRun = field(kw_only=True, repr=False, compare=False)

    @property
    def steps(self) -> tuple[Transition, ...]:
        return self._run.steps

    @property
    def pushdown_depth(self) -> int:
        """The most entries that the pushdown holds at one time."""
        return self._run.pushdown_depth

    @property
    def embedding(self) -> Embedding:
        return self._run.embedding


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
    rules = context_free(grammar)
    machine = Machine(NormalForm(rules))
    limits = Limits(max_work=max_work, timeout=timeout, listed=limit)
    given = sentence if isinstance(sentence, Tree) else _tree_in(sentence, rules)
    if isinstance(given, Tree):
        tree = unwrapped(given, rules.network.starts)
        result = _accept(machine, max_pushdown, str(sentence), tree, limits)
    else:
        search = partial(_search, machine, max_pushdown)
        result = rules.answer(str(sentence), limits, search)
    return FiniteResult(**vars(result))


def _tree_in(text: str, grammar: ContextFreeGrammar) -> Tree | None:
    """None for a sentence."""
    tape = _TAPE.fullmatch(text.strip())
    text = tape[1] if tape else text
    return read_brackets(clean(text)) if is_tree(text, grammar) else None


def is_tree(text: str, grammar: ContextFreeGrammar) -> bool:
    """A grammar may have brackets among its words, and then a sentence may begin with one."""
    if not looks_like_tree(text):
        return False
    if not any(word.startswith(("(", "[")) for word in grammar.listed_words()):
        return True
    words = grammar.reader.split(text)
    labels = grammar.network.starts
    unknown = {word for word in words if not grammar.knows(word)}
    return not unknown.isdisjoint([*words[:1], *labels])


def _accept(machine: Machine, bound: int | None, text: str, tree: Tree, limits: Limits) -> Result:
    budget, found = Budget(limits, width(tree), is_answer=True), Findings()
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
            analysis = _analysis(machine, tree, budget)
            found.analyses.append(analysis)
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
    run = AcceptingRun(tuple(steps), max(step.depth for step in steps), embedding(tree))
    detail = Detail("Run", run.text, run.json, run.panels)
    return FiniteAnalysis(" ".join(tree.leaves()), str(tree), tree, tree, _detail=detail, _run=run)
