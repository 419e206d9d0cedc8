"""A base and its transformations, with all that is computed from them."""

from functools import cached_property

from petrick.contextfree.network import Network
from petrick.core.sexp import Data
from petrick.transformational.base import Base
from petrick.transformational.cover.stages import compute_cover
from petrick.transformational.inverses import invert
from petrick.transformational.rules import Transformation
from petrick.transformational.undoing import GraphInverse


class Components:
    def __init__(self, base: Base, rules: tuple[Transformation, ...]) -> None:
        self.base = base
        self.rules = rules
        self.inverses = {rule: invert(rule, base) for rule in rules}
        # The cycle of a clause runs its binaries first, so they are undone last.
        self.reverse_order = sorted(rules, key=lambda rule: not rule.binary)[::-1]
        self.vocabulary = base.terminals.union(*(rule.morphemes for rule in rules))

    @cached_property
    def cover(self) -> list[Network]:
        """The derived rules before each rule of `reverse_order` is undone, and after the last."""
        return compute_cover(self.base, self.reverse_order[::-1])[::-1]

    @cached_property
    def graph_inverses(self) -> dict[Transformation, list[GraphInverse]]:
        return {
            rule: [GraphInverse(inverse, self.base.nonterminals) for inverse in inverses]
            for rule, inverses in self.inverses.items()
        }

    def trans(self) -> Data:
        """The value of TRANS."""
        return [inv.notation() for rule in self.reverse_order for inv in self.inverses[rule]]
