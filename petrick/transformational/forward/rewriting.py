"""Applying one transformation to the tree of a clause."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Features, Leaf, Tree
from petrick.transformational.forward.conditions import Scene
from petrick.transformational.forward.cuts import Cuts, Slots
from petrick.transformational.forward.matching import Factor, present_terms
from petrick.transformational.model.features import MINUS, Heads
from petrick.transformational.model.rules import SENTB, NewNode, Slot, Transformation

# What a slot can name: a factor by its number, which may have no node, or a new morpheme.
_Parts = dict[int | str, Tree | None]


class Application(NamedTuple):
    """The outcome of one proper analysis. COMPs with boundaries are numbered from the left."""

    factors: Sequence[Factor]
    tree: Tree | None  # None if nothing is left of the clause
    joined: int | None = None  # the COMP whose boundaries a binary erased
    unjoined: tuple[int, ...] = ()  # the others, in their new order


def applications(rule: Transformation, scene: Scene, budget: Budget) -> Iterator[Application]:
    """Apply a rule in each way that it can apply.

    Proper analyses with the same nodes are one way, wherever two adjacent X's meet in them.
    """
    seen, change = set(), partial(_slots, rule, scene.heads)
    for factors in scene.cuts.analyses(rule.index, budget):
        nodes = tuple([factor.node for factor in factors])
        if nodes in seen or not scene.meets(rule.conditions, factors):
            continue
        seen.add(nodes)
        if not rule.binary:
            yield Application(factors, scene.cuts.changed(factors, change))
        elif comps := _comps_after(rule, scene.cuts, factors):
            yield Application(factors, scene.cuts.changed(factors, change), *comps)


def _slots(rule: Transformation, heads: Heads, nodes: Sequence[Tree | None]) -> Slots:
    """The structural change: what takes the place of each factor that does not stay as it is."""
    old: _Parts = dict(enumerate(nodes))
    old |= {morpheme: Leaf(morpheme) for morpheme in rule.morphemes}
    new = dict(old)
    for target, features, source in rule.edits:
        if node := new[target]:
            values = features if source is None else _copied(features, old[source], heads)
            new[target] = heads.changed(node, values)
    slots = {}
    for number, node in enumerate(nodes):
        stays = rule.change[number] == (number,) and new[number] is node
        if node and not stays:
            slots[number] = _built(rule.change[number], new, node)
    return slots


def _copied(features: Features, source: Tree | None, heads: Heads) -> Features:
    """These features with the values that the source has. An absent source gives none."""
    if source is None:
        return ()
    values = heads.features(source)
    return tuple((name, values.get(name, MINUS)) for name, _ in features)


def _built(slot: Slot, parts: _Parts, host: Tree) -> list[Tree]:
    """The row of sisters that a slot puts in the place of `host`.

    A new node with no daughters is pruned. So is a Chomsky-adjunction with only one, since
    nothing has been adjoined.
    """
    row: list[Tree] = []
    for item in slot:
        if isinstance(item, NewNode):
            daughters = _built(item.daughters, parts, host)
            is_pruned = not daughters or (item.label is None and len(daughters) == 1)
            row += daughters if is_pruned else [Tree(item.label or host.label, daughters)]
        elif node := parts[item]:
            row.append(node)
    return row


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
    """The COMP that a binary joins and the new order of the rest, or None if it may not apply.

    Its two SENTBs must be those of one COMP. It may neither look into another COMP nor copy one.
    """
    marks = [at for at, word in enumerate(cuts.words) if word == SENTB]
    comps = list(zip(marks[::2], marks[1::2], strict=True))
    erased = tuple(factors[number].start for number in rule.boundaries)
    if erased not in comps:
        return None
    others = [(comp, *pair) for comp, pair in enumerate(comps) if pair != erased]
    for factor in factors:
        if factor.label and any(left < factor.start < right for _, left, right in others):
            return None
    items = (item for number in present_terms(rule.index, factors) for item in rule.strings[number])
    new_order = [factors[item] for item in items if isinstance(item, int)]
    unjoined = [comp for f in new_order for comp, left, _ in others if f.start <= left < f.end]
    is_copied = len(set(unjoined)) < len(unjoined)
    return None if is_copied else (comps.index(erased), tuple(unjoined))
