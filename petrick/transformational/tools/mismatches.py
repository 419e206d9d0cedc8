"""Why a transformation does not apply to a tree: the term or the condition that fails."""

from collections.abc import Sequence

from petrick.core.errors import counted, listing
from petrick.core.limits import Budget
from petrick.core.tree import Tree, feature_names
from petrick.text.sexp import write
from petrick.transformational.forward.conditions import LOOKING_AROUND, Scene
from petrick.transformational.forward.matching import Factor, proper_analyses
from petrick.transformational.forward.rewriting import applications
from petrick.transformational.model.features import Heads
from petrick.transformational.model.rules import Condition, Transformation


def _words(scene: Scene, start: int, end: int) -> str:
    return " ".join(scene.cuts.words[start:end])


def _factor(scene: Scene, factor: Factor) -> str:
    words = _words(scene, factor.start, factor.end)
    if factor.label in (None, words):
        return words or "nothing"
    return f"[{factor.label} {words}]"


def features_of(tree: Tree, heads: Heads) -> str:
    if features := feature_names(tuple(sorted(heads.features(tree).items()))):
        return " ".join(features)
    below = any(node.features for node in tree.subtrees())
    return "no features from its HEADS" if below else "no features"


def failed_condition(condition: Condition, scene: Scene, factors: Sequence[Factor]) -> str:
    """What a condition says, and what it saw."""
    parts = list(condition.walk())
    keywords = {part.keyword for part in parts}
    seen = []
    for number in sorted({number for part in parts for number in part.terms}):
        factor = factors[number]
        text = f"factor {number + 1} is {_factor(scene, factor)}"
        if tree := scene.cuts.tree(factor):
            if keywords & {"HAS", "AGREE"}:
                text += f" with {features_of(tree, scene.heads)}"
            if keywords & {"MOTHER", "DOMINATED-BY", *LOOKING_AROUND}:
                ancestors = [node.label for node in scene.cuts.ancestors(factor.node)]
                text += f" under {' under '.join(ancestors)}"
        seen.append(text)
    return f"its {condition.text} fails" + (f": {listing(seen)}" if seen else "")


def mismatch(rule: Transformation, scene: Scene, budget: Budget) -> tuple[int, str]:
    """How many terms and conditions are satisfied at best, and what fails then."""
    cuts, index = scene.cuts, rule.index
    best: tuple[int, str] | None = None
    for factors in cuts.analyses(index, budget):
        failed = [c for c in rule.conditions if not scene.meets([c], factors)]
        score = len(index) + 1 + len(rule.conditions) - len(failed)
        if best is None or score > best[0]:
            shut = "its boundaries are not those of one COMP, or a factor is inside another COMP"
            best = (score, failed_condition(failed[0], scene, factors) if failed else shut)
    return best or _failed_term(rule, scene, budget)


def _failed_term(rule: Transformation, scene: Scene, budget: Budget) -> tuple[int, str]:
    """The length of the longest beginning of the index that fits, and what goes wrong after it."""
    cuts, index = scene.cuts, rule.index
    for length in range(len(index), -1, -1):
        rows = [row for _, row in proper_analyses(index[:length], cuts, [0], budget, False)]
        if rows:
            break
    if length == len(index):
        row = max(rows, key=lambda row: row[-1].end)
        left = _words(scene, row[-1].end, cuts.width)
        text = f"its index fits the beginning of the clause, but leaves {left} over"
        return length, f"{text}; does it need a final X?"
    term = f"term {length + 1}, {write(index[length].notation())},"
    if length and index[length - 1].variable:
        row = min(rows, key=lambda row: row[-1].start)
        after = f"after {_words(scene, 0, row[-1].start)}" if row[-1].start else "in the clause"
        return length, f"{term} is nowhere {after}"
    row = max(rows, key=lambda row: row[-1].end if row else 0)
    at = row[-1].end if row else 0
    there = [label for label, starts in cuts.labels.items() if at in starts]
    where = f"after {_words(scene, 0, at)}" if at else "at the beginning"
    found = f"there is {listing(there, 'or')}" if there else "the clause ends"
    return length, f"{term} does not match: {where} {found}"


def explain_rule(rule: Transformation, scene: Scene, budget: Budget) -> list[str]:
    found = list(applications(rule, scene, budget))
    if not found:
        return [f"{rule.name} does not apply: {mismatch(rule, scene, budget)[1]}."]
    lines = [f"{rule.name} applies in {counted(len(found), 'way')}."]
    for factors, tree, *_ in found:
        numbered = ", ".join(f"{n} = {_factor(scene, f)}" for n, f in enumerate(factors, 1))
        lines.append(f"With {numbered} it gives {tree or 'nothing, which blocks the derivation'}")
    return lines
