"""Applying one transformation to the tree of a clause."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree
from petrick.transformational.forward.conditions import Scene
from petrick.transformational.forward.cuts import Cuts, Slots
from petrick.transformational.forward.matching import Factor
from petrick.transformational.model.features import MINUS, Heads
from petrick.transformational.model.rules import SENTB, NewNode, Slot, Transformation


class Application(NamedTuple):
    """The outcome of one proper analysis. COMPs with boundaries are numbered from the left."""

    factors: Sequence[Factor]
    tree: Tree | None  # None if nothing is left of the clause
    joined: int | None = None  # the COMP whose boundaries a binary erased
    unjoined: tuple[int, ...] = ()  # the others, in their new order


def applications(rule: Transformation, scene: Scene, budget: Budget) -> Iterator[Application]:
    """Apply a rule in each way that it can apply. Where one X ends makes no new way."""
    seen = set()
    for factors in scene.cuts.analyses(rule.index, budget):
        nodes = tuple([factor.node for factor in factors])
        if nodes in seen or not scene.meets(rule.conditions, factors):
            continue
        seen.add(nodes)
        if not rule.binary:
            yield Application(factors, _changed(rule, scene, factors))
        elif comps := _comps_after(rule, scene.cuts, factors):
            yield Application(factors, _changed(rule, scene, factors), *comps)


def _changed(rule: Transformation, scene: Scene, factors: Sequence[Factor]) -> Tree | None:
    return scene.cuts.changed(factors, partial(_slots, rule, scene.heads))


def _slots(rule: Transformation, heads: Heads, nodes: Sequence[Tree | None]) -> Slots:
    old: dict[int | str, Tree | None] = dict(enumerate(nodes))
    old |= {morpheme: Leaf(morpheme) for morpheme in rule.morphemes}
    new = dict(old)
    for target, features, source in rule.edits:
        if source is not None:
            values = heads.features(tree) if (tree := old[source]) else None
            features = (
                () if values is None else tuple((n, values.get(n, MINUS)) for n, _ in features)
            )
        if tree := new[target]:
            new[target] = heads.changed(tree, features)

    def build(slot: Slot, host: Tree) -> list[Tree]:
        row: list[Tree] = []
        for item in slot:
            if not isinstance(item, NewNode):
                row += filter(None, [new[item]])
            elif len(daughters := build(item.daughters, host)) > (item.label is None):
                row.append(Tree(item.label or host.label, daughters))
            else:
                row += daughters
        return row

    slots = {}
    for number, slot in enumerate(rule.change):
        if (tree := old[number]) and (slot != (number,) or new[number] is not tree):
            slots[number] = build(slot, tree)
    return slots


def is_isolated(rule: Transformation, cuts: Cuts, factors: Sequence[Factor]) -> bool:
    """For a local rule: can no other application, now or later, overlap this one?

    An overlapping one needs a factor above, at or below one of these factors.
    """
    symbols = [symbol for term in rule.index for symbol in term.symbols]
    for factor in factors[1:-1]:
        line = [*cuts.ancestors(factor.node)[:-1], *cuts.nodes[factor.node].subtrees()]
        if sum(symbols.count(node.label) for node in line) > 1:
            return False
    return True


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
        for term, factor, slot in zip(rule.index, factors, rule.strings, strict=True)
        if factor.label or term.variable
        for item in slot
        if isinstance(item, int)
        for comp, left, _ in others
        if factors[item].start <= left < factors[item].end
    ]
    return (joined, tuple(unjoined)) if len(set(unjoined)) == len(unjoined) else None
