"""Running a deck forward: from one deep structure, or over a whole finite language."""

from collections.abc import Collection, Iterator, Sequence
from itertools import count, islice, product

from petrick.core.limits import Budget
from petrick.core.tree import Tree, leaf_nodes, without_features
from petrick.parsing.generation import Survey, Trees
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.inverses.deriving import EMBEDDED
from petrick.transformational.forward.clauses import Clause, embed
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.insertion import insert_words
from petrick.transformational.forward.synthesis import Synthesizer, anything
from petrick.transformational.model.features import satisfies
from petrick.transformational.model.rules import COMP, Transformation
from petrick.transformational.tools.trees import split_clause


def survey_of(components: Components) -> Survey:
    """The base of one clause."""
    return Survey(components.base.network, components.base.start, lambda _: True)


def may_be_finished(base_tree: Tree, components: Components, budget: Budget) -> bool:
    """False if a base tree has a COMP, and no binary fits it whatever its COMPs hold."""
    if COMP not in base_tree.leaves():
        return True
    cuts = Cuts(base_tree, budget)
    binaries = [rule for rule in components.rules if rule.binary]
    for rule in binaries:
        first, last = rule.boundaries
        if any(cuts.analyses((*rule.index[:first], EMBEDDED, *rule.index[last + 1 :]), budget)):
            return True
    return False


def rules_in(clause: Clause) -> list[Transformation]:
    return [rule for inner in clause.clauses() for rule, _ in inner.derivation.steps]


class Forward:
    """Synthesis of whole sentences: the cycle on each clause, from the lowest one up."""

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
        lexicon, bare = self._components.base.lexicon, without_features(given)
        for base_tree in insert_words(lexicon, bare, self._budget, self._misfits):
            words = zip(leaf_nodes([base_tree]), leaf_nodes([given]), strict=True)
            if all(satisfies(dict(word.features), wanted.features) for word, wanted in words):
                for embedded in product(*below):
                    yield from self._cycle(base_tree, embedded, last)

    def _cycle(self, base_tree: Tree, embedded: Sequence[Clause], last: bool) -> Iterator[Clause]:
        if not self._components.complements.fit(base_tree, embedded, self._budget, self._misfits):
            return
        tree = embed(base_tree, [clause.surface for clause in embedded])
        for derivation in self._synthesizers[last].cycle(tree, len(embedded), anything):
            self._budget.spend(200)
            yield Clause(base_tree, embedded, derivation)

    def language(self, depth: int | None) -> list[Clause] | None:
        """A derivation for each surface tree and each set of rules that leads to it.

        None if one clause alone has endlessly many base trees. Endless embedding spends the budget.
        """
        base, budget = self._components.base, self._budget
        trees = Trees(survey_of(self._components), budget)
        largest = trees.largest(base.start)
        if largest == float("inf"):
            return None
        base_trees: list[Tree] = []
        for size in range(1, int(largest) + 1):
            for bare in trees.of_size(base.start, size):
                if may_be_finished(bare, self._components, budget):
                    base_trees += insert_words(base.lexicon, bare, budget)
        below: list[Clause] = []
        if COMP in base.symbols:
            for _ in islice(count(), depth):
                known = len(below)
                below = self._finished(base_trees, below, last=False)
                if len(below) == known:
                    break
        return self._finished(base_trees, below, last=True)

    def _finished(self, base_trees: list[Tree], below: list[Clause], last: bool) -> list[Clause]:
        """The clauses with those `below` in their COMPs, one of each kind that matters above."""
        kinds, shown = {}, self._components.complements.features
        for tree in base_trees:
            for embedded in product(below, repeat=tree.leaves().count(COMP)):
                for c in self._cycle(tree, embedded, last):
                    if not last or self._passes(c):
                        kinds[c.surface, c.survival, shown(c), frozenset(rules_in(c))] = c
        return list(kinds.values())
