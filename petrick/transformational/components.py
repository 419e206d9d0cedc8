"""A base and its transformations, with all that is computed from them."""

from functools import cached_property

from petrick.contextfree.network import Network
from petrick.core.sexp import Data
from petrick.transformational.base import Base
from petrick.transformational.cover import compute_cover
from petrick.transformational.inverses import invert
from petrick.transformational.rules import Transformation


class Components:
    def __init__(self, base: Base, rules: tuple[Transformation, ...]) -> None:
        self.base = base
        self.rules = rules
        self.inverses = {rule: invert(rule, base) for rule in rules}
        # The cycle of a clause runs its binaries first, so they are undone last.
        self.reverse_order = sorted(rules[::-1], key=lambda rule: rule.binary)
        self.vocabulary = base.terminals.union(*(rule.morphemes for rule in rules))

    @cached_property
    def cover(self) -> Network:
        return compute_cover(self.base, self.rules)

    def trans(self) -> Data:
        """The value of TRANS."""
        return [inv.notation() for rule in self.reverse_order for inv in self.inverses[rule]]
