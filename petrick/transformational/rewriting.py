"""Applying one transformation to the tree of a clause."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree, width
from petrick.transformational.base import SENTB
from petrick.transformational.matching import Factor, proper_analyses
from petrick.transformational.rules import Term, Transformation, X


class Cuts:
    """A tree laid out for the matcher. Its points lie between leaves; its root is no factor."""

    def __init__(self, tree: Tree, budget: Budget) -> None:
        self.width = width(tree)
        budget.spend(2 * self.width)
        self.nodes: list[Tree] = []
        self.mothers: list[tuple[int, int]] = []  # each node's mother, and its place under her
        self.words: list[str] = []
        self.labels: dict[str, dict[int, list[Factor]]] = {}
        stack = [(tree, -1, 0)]
        while stack:
            node, mother, place = stack.pop()
            number, start = len(self.nodes), len(self.words)
            self.nodes.append(node)
            self.mothers.append((mother, place))
            if number:
                factor = Factor(start, start + width(node), node.label, number)
                self.labels.setdefault(node.label, {}).setdefault(start, []).append(factor)
            if children := node.children:
                stack += [(children[at], number, at) for at in range(len(children) - 1, -1, -1)]
            else:
                self.words.append(node.label)

    def factors(self, symbol: str, at: int) -> Iterable[Factor]:
        starts = self.labels.get(symbol)
        return starts.get(at, ()) if starts else ()

    def onward(self, points: Collection[int]) -> set[int]:
        return set(range(min(points), self.width + 1))

    def backward(self, points: set[int], among: Collection[int]) -> set[int]:
        return set(range(max(points, default=-1) + 1))

    def is_end(self, point: int) -> bool:
        return point == self.width

    def analyses(self, index: Sequence[Term], budget: Budget) -> Iterator[tuple[Factor, ...]]:
        """The proper analyses, without those that differ only in where one X ends."""
        present = self.labels.keys()
        if any(term.required and present.isdisjoint(term.symbols) for term in index):
            return
        seen = set()
        for _, factors in proper_analyses(index, self, [0], budget):
            nodes = tuple([factor.node for factor in factors])
            if nodes not in seen:
                seen.add(nodes)
                yield factors

    def tree(self, factor: Factor) -> Tree | None:
        return self.nodes[factor.node] if factor.label else None

    def replace(self, replacements: dict[int, list[Tree]]) -> Tree | None:
        """Replace nodes by rows of sisters. A node left with no daughters goes."""
        rows = dict(replacements)
        daughters: dict[int, list[list[Tree]]] = {}
        while rows.keys() - {0} or daughters:
            for number, row in rows.items():
                mother, place = self.mothers[number]
                if mother not in daughters:
                    daughters[mother] = [[child] for child in self.nodes[mother].children]
                daughters[mother][place] = row
            lowest = max(daughters)
            children = [child for row in daughters.pop(lowest) for child in row]
            rows = {lowest: [Tree(self.nodes[lowest].label, children)] if children else []}
        return next(iter(rows.get(0, self.nodes)), None)


class Application(NamedTuple):
    """The outcome of one proper analysis. COMPs with boundaries are numbered from the left."""

    tree: Tree | None  # None if nothing is left of the clause
    joined: int | None = None  # the COMP whose boundaries a binary erased
    unjoined: tuple[int, ...] = ()  # the others, in their new order


def applications(rule: Transformation, cuts: Cuts, budget: Budget) -> Iterator[Application]:
    """Apply a rule in each way that it can apply."""
    for factors in cuts.analyses(rule.index, budget):
        if not _conditions_hold(rule, cuts, factors, budget):
            continue
        if not rule.binary:
            yield Application(_changed(rule, cuts, factors))
        elif comps := _comps_after(rule, cuts, factors):
            yield Application(_changed(rule, cuts, factors), *comps)


def _conditions_hold(
    rule: Transformation, cuts: Cuts, factors: Sequence[Factor], budget: Budget
) -> bool:
    if any(cuts.tree(factors[one]) != cuts.tree(factors[other]) for one, other in rule.identities):
        return False
    for number, terms in rule.dominance:
        tree = cuts.tree(factors[number])
        if tree and not any(Cuts(tree, budget).analyses((X, *terms, X), budget)):
            return False
    return True


def _changed(rule: Transformation, cuts: Cuts, factors: Sequence[Factor]) -> Tree | None:
    replacements = {}
    for number, slot in enumerate(rule.change):
        if factors[number].label and slot != (number,):
            row = [Leaf(i) if isinstance(i, str) else cuts.tree(factors[i]) for i in slot]
            replacements[factors[number].node] = [tree for tree in row if tree]
    return cuts.replace(replacements)


def _comps_after(
    rule: Transformation, cuts: Cuts, factors: Sequence[Factor]
) -> tuple[int, tuple[int, ...]] | None:
    """The COMP that a binary joins and the new order of the rest, or None if it may not apply."""
    marks = [at for at, word in enumerate(cuts.words) if word == SENTB]
    pairs = list(zip(marks[::2], marks[1::2], strict=True))
    first, last = (factors[number].start for number in rule.boundaries)
    if (first, last) not in pairs:
        return None
    joined = pairs.index((first, last))
    others = [(comp, *pair) for comp, pair in enumerate(pairs) if comp != joined]
    for factor in factors:
        if factor.label and any(left < factor.start < right for _, left, right in others):
            return None
    unjoined = [
        comp
        for term, factor, slot in zip(rule.index, factors, rule.change, strict=True)
        if factor.label or term.variable
        for item in slot
        if isinstance(item, int)
        for comp, left, _ in others
        if factors[item].start <= left < factors[item].end
    ]
    return (joined, tuple(unjoined)) if len(set(unjoined)) == len(unjoined) else None
