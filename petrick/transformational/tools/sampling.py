"""Random derivations of a deck."""

from dataclasses import replace
from functools import cached_property
from random import Random

from petrick.core.limits import Budget, Limits
from petrick.core.tree import Leaf, Tree, leaf_nodes, replace_leaves, width, without_features
from petrick.parsing.generation import Survey
from petrick.transformational.backward.components import Components
from petrick.transformational.backward.cover.subcategorization import subcategorized
from petrick.transformational.backward.cover.symbols import name_of
from petrick.transformational.forward.clauses import Clause, embed
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.forward.insertion import insert_words, misfits_in
from petrick.transformational.forward.rewriting import Application
from petrick.transformational.forward.synthesis import Derivation, Guide, Synthesizer
from petrick.transformational.model.rules import COMP, Transformation
from petrick.transformational.tools.forward import may_be_finished
from petrick.transformational.tools.trees import filled, holes, split_clause

DEFAULT_DEPTH = 2
_CLAUSE_WORDS, _LONGEST, _WORK = 14, 300, 500_000
_REPAIRS, _EMBEDDINGS = 12, 12


class _RandomSynthesizer(Synthesizer):
    """After each rule, only a few derivations go on."""

    random: Random

    def ways(self, rule: Transformation, derivation: Derivation) -> list[Application]:
        ways = super().ways(rule, derivation)
        return self.random.sample(ways, min(1, len(ways)))

    def turn(
        self, rule: Transformation, derivations: list[Derivation], point: int, guide: Guide
    ) -> list[Derivation]:
        if rule.repeated and rule.optional:
            guide = self._toss
        outcomes = super().turn(rule, derivations, point, guide)
        return self.random.sample(outcomes, min(3, len(outcomes)))

    def _toss(self, point: int, derivation: Derivation) -> bool:
        return self.random.random() < 0.5


class DeckSampler:
    """Grows a base tree at random for each clause, and takes a random way through its cycle."""

    def __init__(self, components: Components) -> None:
        self._components, self._base = components, components.base

    @cached_property
    def _survey(self) -> Survey:
        return Survey(subcategorized(self._base), self._base.start, lambda _: True)

    @cached_property
    def _embedding_can_end(self) -> bool:
        start = self._base.start
        return Survey(self._survey.network, start, lambda leaf: leaf != COMP).productive(start)

    @cached_property
    def _words(self) -> dict[str, list[str]]:
        words: dict[str, list[str]] = {}
        for category, word in self._base.lexicon.entries:
            words.setdefault(category, []).append(word)
        return words

    @property
    def grown(self) -> int:
        """The steps taken so far to grow base trees, which no budget counts."""
        return self._survey.steps

    def sample(
        self, tree: Tree | None, limits: Limits, random: Random
    ) -> tuple[Clause | None, Budget]:
        """One attempt at a sentence. The budget tells of any rule that would not stop."""
        budget = Budget(replace(limits, max_work=_WORK), 0)
        if not self._embedding_can_end:
            return None, budget
        depth = DEFAULT_DEPTH if limits.max_depth is None else limits.max_depth
        draw, clause = _Draw(self, random, budget), None
        with budget.running():
            clause = draw.clause(tree or Tree(self._base.start), depth, last=True, donor=None)
        return clause, budget


class _Draw:
    """One attempt at a random sentence."""

    def __init__(self, sampler: DeckSampler, random: Random, budget: Budget) -> None:
        self._sampler, self._random, self._budget = sampler, random, budget
        self._components, self._base = sampler._components, sampler._base

    def clause(self, template: Tree, depth: int, last: bool, donor: Tree | None) -> Clause | None:
        """`donor` is the matrix, from which a phrase may be copied so that identities can hold."""
        given, inner = split_clause(template)
        base_tree = self._base_tree(given, depth, donor)
        if base_tree is None:
            return None
        templates, start = iter(inner), Tree(self._base.start)
        comps = [
            leaf for leaf in leaf_nodes([self._marked(given, base_tree)]) if leaf.label == COMP
        ]
        inner = [start if leaf.features else next(templates) for leaf in comps]
        components, budget = self._components, self._budget
        rules = components.rules if last else components.cyclic
        synthesizer = _RandomSynthesizer(rules, self._base.heads, components.survivors, budget)
        synthesizer.random = self._random
        for _ in range(_EMBEDDINGS if inner else 1):
            drawn = [self.clause(part, depth - 1, last=False, donor=base_tree) for part in inner]
            embedded = list(filter(None, drawn))
            if len(embedded) < len(inner):
                continue
            if not components.complements.fit(base_tree, embedded, budget):
                continue
            tree = embed(base_tree, [clause.surface for clause in embedded])
            for derivation in synthesizer.cycle(tree, len(embedded), _is_short):
                clause = Clause(base_tree, embedded, derivation)
                if not last or not components.blocking(clause, budget):
                    return clause
        return None

    def _marked(self, given: Tree, base_tree: Tree) -> Tree:
        """The base tree, in which only the leaves that fill a hole of `given` have a feature."""
        if given.children:
            return Tree(given.label, map(self._marked, given.children, base_tree.children))
        grown = () if given.is_leaf else (("grown", "+"),)
        return replace_leaves(base_tree, lambda leaf: Leaf(leaf.label, (), grown))

    def _base_tree(self, given: Tree, depth: int, donor: Tree | None) -> Tree | None:
        """A base tree that the lexicon admits. A word that does not fit is drawn again."""
        fillers = list(filter(None, (self._grow(label, depth) for label in holes(given))))
        if len(fillers) < len(holes(given)):
            return None
        fillers = [self._with_copy(tree, donor) for tree in fillers] if donor else fillers
        bare = without_features(filled(given, iter(fillers)))
        if not may_be_finished(bare, self._components, self._budget):
            return None
        lexicon = self._base.lexicon
        for _ in range(_REPAIRS):
            choices = list(insert_words(lexicon, bare, self._budget, misfits=width(bare)))
            base_tree = self._random.choice(choices)
            cuts = Cuts(base_tree, self._budget)
            misfits = [node for node, _ in misfits_in(cuts, lexicon.heads)]
            if not misfits:
                return base_tree
            grown = list(self._marked(given, base_tree).subtrees())
            new: dict[int, list[Tree]] = {
                node: [Leaf(self._random.choice(self._like(cuts, node)))]
                for node in misfits
                if grown[node].features
            }
            if not new:
                break
            bare = Cuts(bare, self._budget).replace(new) or bare
        return None

    def _like(self, cuts: Cuts, node: int) -> list[str]:
        """The words of the same category as this one."""
        return self._sampler._words[cuts.nodes[cuts.mothers[node][0]].label]

    def _grow(self, label: str, depth: int) -> Tree | None:
        survey = self._sampler._survey
        if label not in survey.network.starts:  # a category that frames have split into kinds
            return Tree(label, [Leaf(self._random.choice(self._sampler._words[label]))])
        for attempt in range(20):
            self._budget.spend(100)
            tree = survey.random_tree(label, self._random, _CLAUSE_WORDS * (1 + attempt // 4))
            if tree and (depth > 0 or COMP not in tree.leaves()):
                return _plain(tree)
        return None

    def _with_copy(self, tree: Tree, donor: Tree) -> Tree:
        """Most often, the tree with one of its phrases replaced by one from the donor."""
        cuts = Cuts(tree, self._budget)
        parts = (_without_comps(part) for part in donor.subtrees() if part.children)
        phrases = [phrase for phrase in parts if self._is_in_base(phrase)]
        places = list(enumerate(cuts.nodes))[1:]
        pairs = [(number, p) for number, node in places for p in phrases if node.label == p.label]
        if not pairs or self._random.random() < 0.25:
            return tree
        # A higher phrase brings the lower ones with it.
        weights = [len(list(phrase.subtrees())) ** 2 for _, phrase in pairs]
        ((number, phrase),) = self._random.choices(pairs, weights)
        return cuts.replace({number: [phrase]}) or tree

    def _is_in_base(self, phrase: Tree) -> bool:
        nodes = (node for node in phrase.subtrees() if not node.is_leaf)
        return all(self._base.network.allows(n.label, [c.label for c in n.children]) for n in nodes)


def _is_short(_: int, derivation: Derivation) -> bool:
    return width(derivation.tree) <= _LONGEST


def _without_comps(tree: Tree) -> Tree:
    daughters = [_without_comps(child) for child in tree.children if child.label != COMP]
    if len(daughters) == 1 and daughters[0].label == tree.label:
        return daughters[0]
    return tree if tree.is_leaf else Tree(tree.label, daughters)


def _plain(tree: Tree) -> Tree:
    """With the base's own labels for the categories that frames have split."""
    return tree if tree.is_leaf else Tree(name_of(tree.label), [_plain(c) for c in tree.children])
