"""Frames and selections that test the features of an embedded clause.

Words are put into a base tree while its COMPs are still empty, and any test that a COMP might
settle is let pass. Once the clauses are known, each COMP is given the features of its clause's deep
structure, and the words are tested again.
"""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

from petrick.core.limits import Budget
from petrick.core.tree import Features, Leaf, Tree
from petrick.transformational.forward.clauses import Clause, with_comps
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.insertion import words_fit
from petrick.transformational.model.base import Base
from petrick.transformational.model.rules import COMP


class Complements:
    def __init__(self, base: Base) -> None:
        self._base = base
        self._known = WeakKeyDictionary[Clause, Features]()

    def features(self, clause: Clause) -> Features:
        """What a clause shows to the words of its matrix. Nothing, if no word asks."""
        if not self._base.tests_clauses:
            return ()
        if clause not in self._known:
            found = self._base.heads.features(self.filled(clause.base_tree, clause.embedded))
            self._known[clause] = tuple(sorted(found.items()))
        return self._known[clause]

    def filled(self, tree: Tree, embedded: Sequence[Clause]) -> Tree:
        """A base tree, in which each COMP is a leaf with the features of its clause."""
        comps = (Leaf(COMP, (), self.features(clause)) for clause in embedded)
        return with_comps(tree, comps)

    def fit(self, tree: Tree, embedded: Sequence[Clause], budget: Budget, misfits: int = 0) -> bool:
        """Do the words of an admitted base tree, all but so many, accept these clauses?"""
        if not (embedded and self._base.tests_clauses):
            return True
        return words_fit(Cuts(self.filled(tree, embedded), budget), self._base.heads, misfits)
