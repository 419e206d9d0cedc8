"""Whether a proper analysis meets a condition, and what conditions tell about a rule."""

from collections.abc import Container, Sequence

from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.matching import Factor
from petrick.transformational.model.features import MINUS, Heads, satisfies
from petrick.transformational.model.patterns import GAP, Test, ends, row_step, tests_in
from petrick.transformational.model.rules import COMP, Condition, Filter, Transformation, X


class Scene:
    """All that a condition may look at."""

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
        return self._stands(named[0].node, condition)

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
        candidates = {
            "IS": [row[place]],
            "MOTHER": above[:1],
            "SISTER": row[:place] + row[place + 1 :],
        }
        tests = list(tests_in(condition.pattern))
        return any(
            t.passes(tree, self.heads) for tree in candidates[condition.keyword] for t in tests
        )


def is_local(rule: Transformation) -> bool:
    """Does an application concern one stretch, whatever happens on either side of it?"""
    middle = rule.index[1:-1]
    if not (middle and rule.index[0] == rule.index[-1] == X and all(t.required for t in middle)):
        return False
    for condition in (inner for outer in rule.conditions for inner in outer.walk()):
        above = condition.keyword in ("MOTHER", "DOMINATED-BY")
        if (
            condition.keyword == "SISTER"
            or (condition.keyword == "APPLIED" and rule.name in condition.names)
            or any(rule.index[number].variable for number in condition.terms)
            or (above and any(test.features for test in tests_in(condition.pattern)))
        ):
            return False
    return True


def may_have_mother(conditions: Sequence[Condition], number: int, label: str) -> bool:
    """Going by labels alone, may a factor have this mother?"""
    for condition in conditions:
        negated = condition.keyword == "NOT"
        condition = condition.operands[0] if negated else condition
        if condition.keyword == "MOTHER" and condition.terms == (number,):
            tests = [test for test in tests_in(condition.pattern) if label in test.symbols]
            if any(not test.features for test in tests) if negated else not tests:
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
                found.update(symbols if terms == (number,) else ())
    return found


def blocked_under(filters: Sequence[Filter], label: str) -> set[str]:
    """The symbols that some filter blocks whenever they are daughters of this label."""
    blocked: set[str] = set()
    for _, index, conditions in filters:
        plain = (c.operands[0] if c.keyword == "NOT" else c for c in conditions)
        if (
            len(index) == 3
            and index[0] == index[2] == X
            and all(c.keyword == "MOTHER" for c in plain)
            and not any(
                t.features for c in conditions for d in c.walk() for t in tests_in(d.pattern)
            )
            and may_have_mother(conditions, 1, label)
        ):
            blocked.update(index[1].symbols)
    return blocked
