"""The structural relations between two nodes: command, c-command and subjacency.

A clause is a node with the label of the root. Nodes are given by their numbers in `Cuts`. They are
factors of one proper analysis, so neither dominates the other.

>>> from petrick.core.limits import Budget, Limits
>>> tree = Tree.from_penn("(S (NP (POSS Kim's) (N dog)) (VP (V bit) (NP her)))")
>>> cuts = Cuts(tree, Budget(Limits(), 4))
>>> kim, her = cuts.labels["POSS"][0][0].node, cuts.labels["NP"][3][0].node
>>> commands(cuts, kim, her), c_commands(cuts, kim, her)
(True, False)
"""

from collections.abc import Callable

from petrick.core.tree import Tree
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.model.rules import SENTB

RELATIONS = ("C-COMMANDS", "COMMANDS", "CLAUSEMATES", "SUBJACENT")


def c_commands(cuts: Cuts, one: int, other: int) -> bool:
    """The first branching node above the one dominates the other (Reinhart)."""
    return one != other and not any(map(_branches, _above_only(cuts, one, other)))


def commands(cuts: Cuts, one: int, other: int) -> bool:
    """The lowest clause above the one dominates the other (Langacker)."""
    clause = cuts.nodes[0].label
    return one != other and all(node.label != clause for node in _above_only(cuts, one, other))


def are_clausemates(cuts: Cuts, one: int, other: int) -> bool:
    return commands(cuts, one, other) and commands(cuts, other, one)


def is_subjacent(cuts: Cuts, one: int, other: int, is_bounding: Callable[[Tree], bool]) -> bool:
    """At most one bounding node dominates the one and not the other (Chomsky)."""
    return sum(map(is_bounding, _above_only(cuts, one, other))) <= 1


def _above_only(cuts: Cuts, one: int, other: int) -> list[Tree]:
    """The nodes that dominate the one and not the other."""
    numbers = set(cuts.path_up(one)) - set(cuts.path_up(other))
    return [cuts.nodes[number] for number in sorted(numbers)]


def _branches(node: Tree) -> bool:
    """The boundaries that a binary is about to erase do not count."""
    return sum(daughter.label != SENTB for daughter in node.children) > 1
