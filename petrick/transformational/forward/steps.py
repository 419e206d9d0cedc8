"""An application of a rule as a step for the user: its factors, and what became of each."""

from dataclasses import replace

from petrick.core.panels import Mark
from petrick.core.results import Step, StepMarks, marks_of
from petrick.core.tree import Tree
from petrick.transformational.forward.matching import present_terms
from petrick.transformational.forward.rewriting import Application
from petrick.transformational.model.rules import Transformation


def step_of(rule: Transformation, application: Application, before: Tree, depth: int) -> Step:
    factors, edited = application.factors, {edit.target for edit in rule.edits}
    fates = dict.fromkeys(range(len(factors)), "deleted")
    after, at = [], 0
    for number in present_terms(rule.index, factors):
        for item in rule.strings[number]:
            if isinstance(item, str):
                after.append(Mark(item, at, at + 1, "inserted"))
                at += 1
                continue
            start, end, label, _ = factors[item]
            in_place = "changed" if item in edited else "kept"
            fate = in_place if item == number else "moved"
            if fates[item] != "moved":
                fates[item] = fate
            if label:
                after.append(Mark(label, at, at + end - start, fate, item + 1))
            at += end - start
    marks = [
        Mark(f.label, f.start, f.end, fates[n], n + 1) for n, f in enumerate(factors) if f.label
    ]
    leaves = before.leaves()
    words = tuple(leaves[factor.start : factor.end] for factor in factors)
    assert application.tree is not None
    return Step(rule.name, application.tree, depth, words, StepMarks(tuple(marks), tuple(after)))


def shifted(step: Step, whole: Tree, start: int) -> Step:
    """A step of an embedded clause, as a step of the tree in which that clause starts there."""
    before, after = (
        tuple(mark._replace(start=mark.start + start, end=mark.end + start) for mark in marks)
        for marks in marks_of(step)
    )
    return replace(step, tree=whole, _marks=StepMarks(before, after))
