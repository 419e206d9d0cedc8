"""Running a deck forward: from one deep structure, or over a whole finite language."""

from collections.abc import Collection, Iterator
from itertools import product

from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree, leaf_nodes, replace_leaves
from petrick.parsing.generation import Survey, Trees
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.inverses.deriving import EMBEDDED
from petrick.transformational.forward.clauses import Clause, embed
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.synthesis import Synthesizer
from petrick.transformational.model.features import satisfies
from petrick.transformational.model.rules import COMP, Transformation
from petrick.transformational.tools.trees import split_clause


def survey_of(components: Components) -> Survey:
    """The base of one clause."""
    return Survey(components.base.network, components.base.start, lambda _: True)


def may_be_finished(frame: Tree, components: Components, budget: Budget) -> bool:
    """False if a base tree has a COMP, and no binary fits it whatever its COMPs hold."""
    if COMP not in frame.leaves():
        return True
    cuts = Cuts(frame, budget)
    for rule in (rule for rule in components.rules if rule.binary):
        first, last = rule.boundaries
        if any(cuts.analyses((*rule.index[:first], EMBEDDED, *rule.index[last + 1 :]), budget)):
            return True
    return False


def rules_in(clause: Clause) -> list[Transformation]:
    return [rule for inner in clause.clauses() for rule, _ in inner.derivation.steps]


class Forward:
    _misfits = 0  # how many words of a clause may stand where the lexicon does not want them

    def __init__(
        self, components: Components, budget: Budget, forbidden: Collection[str] = ()
    ) -> None:
        self._components, self._budget = components, budget
        self._synthesizers = [
            self._synthesizer([rule for rule in rules if rule.name not in forbidden])
            for rules in (components.cyclic, components.rules)
        ]

    def _synthesizer(self, rules: list[Transformation]) -> Synthesizer:
        components = self._components
        return Synthesizer(rules, components.base.heads, components.survivors, self._budget)

    def sentences(self, deep: Tree) -> Iterator[Clause]:
        """The derivations from a deep structure that no filter blocks."""
        return filter(self._passes, self.clauses(deep))

    def _passes(self, clause: Clause) -> bool:
        return not self._components.blocking(clause, self._budget)

    def clauses(self, deep: Tree, last: bool = True) -> Iterator[Clause]:
        """Where the tree gives a word features, they choose among its homonyms."""
        given, inner = split_clause(deep)
        below = [list(self.clauses(tree, last=False)) for tree in inner]
        bare = replace_leaves(given, lambda leaf: Leaf(leaf.label))
        for frame in self._components.base.lexicon.insert(bare, self._budget, self._misfits):
            words = zip(leaf_nodes([frame]), leaf_nodes([given]), strict=True)
            if all(satisfies(dict(word.features), wanted.features) for word, wanted in words):
                for embedded in product(*below):
                    yield from self._cycle(frame, embedded, last)

    def _cycle(self, frame: Tree, embedded: tuple[Clause, ...], last: bool) -> Iterator[Clause]:
        if not self._components.complements.fit(frame, embedded, self._budget, self._misfits):
            return
        tree = embed(frame, [clause.surface for clause in embedded])
        for derivation in self._synthesizers[last].cycle(tree, len(embedded), lambda *_: True):
            self._budget.spend(200)
            yield Clause(frame, embedded, derivation)

    def language(self, depth: int | None) -> list[Clause] | None:
        """A derivation for each surface tree and each set of rules that leads to it.

        None if one clause alone has endlessly many base trees. Endless embedding spends the budget.
        """
        base, budget = self._components.base, self._budget
        trees = Trees(survey_of(self._components), budget)
        if (largest := trees.largest(base.start)) == float("inf"):
            return None
        bare = (
            tree for size in range(int(largest)) for tree in trees.of_size(base.start, size + 1)
        )
        bare = (tree for tree in bare if may_be_finished(tree, self._components, budget))
        frames = [frame for tree in bare for frame in base.lexicon.insert(tree, budget)]

        def finished(below: list[Clause], last: bool) -> list[Clause]:
            choices = (
                (f, e) for f in frames for e in product(below, repeat=f.leaves().count(COMP))
            )
            clauses = (clause for choice in choices for clause in self._cycle(*choice, last))
            kept = (clause for clause in clauses if not last or self._passes(clause))
            shown = self._components.complements.features
            kinds = {(c.surface, c.survival, shown(c), frozenset(rules_in(c))): c for c in kept}
            return list(kinds.values())

        below: list[Clause] = []
        level, size = 0, -1
        while COMP in base.symbols and level != depth and size != (size := len(below)):
            below, level = finished(below, last=False), level + 1
        return finished(below, last=True)
