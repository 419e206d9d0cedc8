"""Frames and selections that test the features of an embedded clause.

Words are put into a base tree while its COMPs are still empty, and any test that a COMP might
settle is let pass. Once the clauses are known, each COMP is given the features of its clause's deep
structure, and the words are tested again.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from weakref import WeakKeyDictionary

from petrick.core.limits import Budget
from petrick.core.tree import Features, Leaf, Tree, replace_leaves
from petrick.transformational.forward.clauses import Clause
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.model.base import Base
from petrick.transformational.model.lexicon import Misfit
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
            found = self._base.heads.features(self.filled(clause.frame, clause.embedded))
            self._known[clause] = tuple(sorted(found.items()))
        return self._known[clause]

    def filled(self, frame: Tree, embedded: Sequence[Clause]) -> Tree:
        """A base tree, in which each COMP is a leaf with the features of its clause."""
        comps = (Leaf(COMP, (), self.features(clause)) for clause in embedded)
        return replace_leaves(frame, lambda leaf: next(comps) if leaf.label == COMP else leaf)

    def misfits(self, filled: Cuts) -> Iterator[Misfit]:
        return self._base.lexicon.misfits(filled, self._base.heads)

    def fit(
        self, frame: Tree, embedded: Sequence[Clause], budget: Budget, misfits: int = 0
    ) -> bool:
        """Do the words of an admitted base tree, all but so many, accept these clauses?"""
        if not (embedded and self._base.tests_clauses):
            return True
        cuts = Cuts(self.filled(frame, embedded), budget)
        return not any(islice(self.misfits(cuts), misfits, None))
