"""Whether a proper analysis meets a condition, and what conditions tell about a rule."""

from collections.abc import Container, Sequence

from petrick.core.tree import Tree
from petrick.transformational.forward import relations
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.matching import Factor
from petrick.transformational.model.features import MINUS, Heads, satisfies
from petrick.transformational.model.patterns import (
    GAP,
    Test,
    ends,
    has_features,
    row_step,
    tests_in,
)
from petrick.transformational.model.rules import COMP, Condition, Filter, Transformation, X

# The conditions that look at more than their factors and the labels above them.
LOOKING_AROUND = ("SISTER", *relations.RELATIONS)


class Scene:
    """All that a condition may look at: the tree, its heads, and the rules that have applied."""

    def __init__(self, cuts: Cuts, heads: Heads, applied: Container[str | None]) -> None:
        """`applied` has the rules that have applied in this cycle."""
        self.cuts, self.heads, self.applied = cuts, heads, applied

    def meets(self, conditions: Sequence[Condition], factors: Sequence[Factor]) -> bool:
        return all(self._holds(condition, factors) for condition in conditions)

    def _holds(self, condition: Condition, factors: Sequence[Factor]) -> bool:
        named = [factors[number] for number in condition.terms]
        trees = [self.cuts.tree(factor) for factor in named]
        match condition.keyword:
            case "AND":
                return self.meets(condition.operands, factors)
            case "OR":
                return any(self._holds(operand, factors) for operand in condition.operands)
            case "NOT":
                return not self.meets(condition.operands, factors)
            case "APPLIED":
                return any(name in self.applied for name in condition.names)
            case "IDENTICAL":
                return trees[0] == trees[1]
            case "DOMINATES":
                return self._dominates(named[0], condition)
        present = [tree for tree in trees if tree]
        if len(present) < len(trees):
            return False
        match condition.keyword:
            case "PRESENT":
                return True
            case "HAS":
                return satisfies(self.heads.features(present[0]), condition.features)
            case "AGREE":
                one, other = map(self.heads.features, present)
                return all(one.get(n, MINUS) == other.get(n, MINUS) for n in condition.names)
        if condition.keyword in relations.RELATIONS:
            return self._related(named[0].node, named[1].node, condition)
        return self._stands(named[0].node, condition)

    def _related(self, one: int, other: int, condition: Condition) -> bool:
        def is_bounding(node: Tree) -> bool:
            return any(test.passes(node, self.heads) for test in tests_in(condition.pattern))

        match condition.keyword:
            case "C-COMMANDS":
                return relations.c_commands(self.cuts, one, other)
            case "COMMANDS":
                return relations.commands(self.cuts, one, other)
            case "CLAUSEMATES":
                return relations.are_clausemates(self.cuts, one, other)
        return relations.is_subjacent(self.cuts, one, other, is_bounding)

    def _dominates(self, factor: Factor, condition: Condition) -> bool:
        """Of an X: does its stretch contain the pattern?"""
        step = self.cuts.step(self.heads, below=factor.node)
        found = ends(condition.pattern, set(range(factor.start, factor.end)), step)
        return any(end <= factor.end for end in found)

    def _stands(self, node: int, condition: Condition) -> bool:
        """The conditions on a factor's label and on the nodes around it."""
        above = self.cuts.ancestors(node)
        if condition.keyword == "DOMINATED-BY":
            starts = set(range(len(above) - 1))
            return bool(ends(condition.pattern, starts, row_step(above, self.heads)))
        place, row = self.cuts.mothers[node][1], above[0].children
        sisters = row[:place] + row[place + 1 :]
        nodes = {"IS": [row[place]], "MOTHER": above[:1], "SISTER": sisters}[condition.keyword]
        tests = list(tests_in(condition.pattern))
        return any(test.passes(tree, self.heads) for tree in nodes for test in tests)


def with_operands(conditions: Sequence[Condition]) -> list[Condition]:
    """The conditions with all their operands, at any depth."""
    return [inner for outer in conditions for inner in outer.walk()]


def is_local(rule: Transformation) -> bool:
    """Does an application concern one stretch, whatever happens on either side of it?"""
    middle = rule.index[1:-1]
    if not (middle and rule.index[0] == rule.index[-1] == X and all(t.required for t in middle)):
        return False
    for condition in with_operands(rule.conditions):
        above = condition.keyword in ("MOTHER", "DOMINATED-BY")
        if (
            condition.keyword in LOOKING_AROUND
            or (condition.keyword == "APPLIED" and rule.name in condition.names)
            or any(rule.index[number].variable for number in condition.terms)
            or (above and has_features(condition.pattern))
        ):
            return False
    return True


def may_have_mother(conditions: Sequence[Condition], number: int, label: str) -> bool:
    """Going by labels alone, may a factor have this mother?"""
    for condition in conditions:
        negated = condition.keyword == "NOT"
        plain = condition.operands[0] if negated else condition
        if plain.keyword == "MOTHER" and plain.terms == (number,):
            tests = [test for test in tests_in(plain.pattern) if label in test.symbols]
            may_pass, must_pass = bool(tests), any(not test.features for test in tests)
            if (negated and must_pass) or (not negated and not may_pass):
                return False
    return True


def never_dominating(conditions: Sequence[Condition], number: int, in_comp: bool) -> set[str]:
    """The labels that no node above a factor may have, below the root or else inside a COMP."""
    found: set[str] = set()
    for condition in conditions:
        match condition:
            case Condition(
                "NOT", operands=[Condition("DOMINATED-BY", terms, [Test(symbols, ()), *rest])]
            ):
                if terms == (number,) and (not rest or (in_comp and rest == [GAP, Test((COMP,))])):
                    found.update(symbols)
    return found


def never_dominated(conditions: Sequence[Condition], number: int) -> set[str]:
    """Going by labels alone, the symbols that a factor may not have below it."""
    found: set[str] = set()
    for condition in conditions:
        match condition:
            case Condition("NOT", operands=[Condition("DOMINATES", terms, [Test(symbols, ())])]):
                if terms == (number,):
                    found.update(symbols)
    return found


def blocked_under(filters: Sequence[Filter], label: str) -> set[str]:
    """The symbols that some filter blocks whenever they are daughters of this label."""
    blocked: set[str] = set()
    for _, index, conditions in filters:
        fits_anywhere = len(index) == 3 and index[0] == index[2] == X
        plain = [c.operands[0] if c.keyword == "NOT" else c for c in conditions]
        on_mother = all(c.keyword == "MOTHER" for c in plain)
        by_label = not any(has_features(c.pattern) for c in with_operands(conditions))
        if fits_anywhere and on_mother and by_label and may_have_mother(conditions, 1, label):
            blocked.update(index[1].symbols)
    return blocked
