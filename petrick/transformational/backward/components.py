"""The parts of a transformational grammar, with all that is computed from them."""

from collections.abc import Container, Iterable, Iterator, Sequence
from copy import copy
from functools import cached_property
from typing import NamedTuple, Self

from petrick.core.errors import Place
from petrick.core.limits import Budget
from petrick.core.tree import Tree, leaf_nodes
from petrick.parsing.graphs import Graphs
from petrick.parsing.network import Network
from petrick.text.sexp import Data
from petrick.transformational.backward.candidates import Candidates
from petrick.transformational.backward.cover.stages import Cover, Coverer
from petrick.transformational.backward.cover.subcategorization import subcategorized
from petrick.transformational.backward.cover.whole import WholeCover
from petrick.transformational.backward.inverses.deriving import invert
from petrick.transformational.backward.reverse_cycle import Reversal
from petrick.transformational.backward.wordgraphs.head_features import HeadFeature
from petrick.transformational.backward.wordgraphs.marks import words_in
from petrick.transformational.backward.wordgraphs.silence import silenced, with_silence
from petrick.transformational.backward.wordgraphs.surviving import numbered
from petrick.transformational.causes import WORDS, endless_nulls
from petrick.transformational.forward.bundles import Bundle, BundleSplit, laid_out, scene_of
from petrick.transformational.forward.clauses import Clause
from petrick.transformational.forward.complements import Complements
from petrick.transformational.forward.sharing import grouped, leaf_finder
from petrick.transformational.forward.survivors import SURVIVORS
from petrick.transformational.forward.synthesis import Derivation
from petrick.transformational.model.base import Base
from petrick.transformational.model.rules import Filter, Term, Transformation, X
from petrick.transformational.model.spelling import Spelling


class Cycle(NamedTuple):
    """The rules of one kind of cycle, in the order in which they are undone."""

    rules: Sequence[Transformation]
    cover: Sequence[Network]  # the derived rules before each is undone, and after the last


class Components:
    """A transformational grammar: base, transformations, filters and spelling.

    It keeps what the searches compute from these and can use for every sentence, above all the
    inverses of the rules and the cover.
    """

    def __init__(
        self,
        base: Base,
        rules: Sequence[Transformation],
        filters: Sequence[Filter],
        spelling: Spelling,
        survivors: bool = False,
        framed: bool = True,
    ) -> None:
        """Unless `framed`, the cover ignores subcategorization."""
        self.survivors, self._framed = survivors, framed
        self.complements = Complements(base)
        self._bases: dict[tuple[frozenset[str], bool], Network] = {}
        self._cycles: dict[bool, Cycle] = {}
        self._reversals: dict[frozenset[str], Reversal] = {}
        self.base, self.filters, self.spelling = base, filters, spelling
        # The order of the last cycle: binaries, cyclic singularies, post-cyclic ones.
        self.rules = sorted(rules, key=lambda rule: (not rule.binary, rule.timing == "POST-CYCLIC"))
        self.cyclic = [rule for rule in self.rules if not rule.timing]
        # To the search, leaving null morphemes unspelled is one more deletion after all the others.
        index = (X, Term(spelling.nulls), X)
        nulls = Transformation("a null morpheme", Place(""), index, ((0,), (), (2,)), repeated=True)
        self.silencing = [nulls] if spelling.nulls else []
        self.nonterminals = base.nonterminals.union(*(rule.new_labels for rule in rules))
        self.bearers = _triggers(base, rules)
        self.inverses = {
            rule: invert(rule, self.nonterminals, self.bearers)
            for rule in [*rules, *self.silencing]
        }

    @cached_property
    def framed(self) -> Network:
        """The base, with its categories split by subcategorization."""
        return subcategorized(self.base) if self._framed else self.base.network

    @cached_property
    def _whole(self) -> WholeCover:
        coverer = Coverer(
            self.framed,
            self.cyclic,
            self.rules + self.silencing,
            self.filters,
            [bearers.words for bearers in self.bearers.values()],
            self.spelling.silent,
        )
        return WholeCover(coverer, self.rules[-1].place if self.rules else None)

    @property
    def cover(self) -> Cover:
        return self._whole.finished(None)

    def cycle(self, last: bool) -> Cycle:
        if last not in self._cycles:
            rules = self.rules if last else self.cyclic
            points = reversed(range(len(rules) + 1))
            self._cycles[last] = Cycle(rules[::-1], [self.cover.before(p, last) for p in points])
        return self._cycles[last]

    @cached_property
    def silent(self) -> frozenset[str]:
        """The null morphemes that the search need not put back."""
        return silenced(self.framed, frozenset(), self.spelling.silent)

    def base_without(self, silent: frozenset[str], framed: bool = True) -> Network:
        """The base, for strings that may lack these words."""
        if (silent, framed) not in self._bases:
            network = self.framed if framed else self.base.network
            self._bases[silent, framed] = with_silence(network, silent)
        return self._bases[silent, framed]

    def reversal_without(self, silent: frozenset[str], budget: Budget) -> Reversal:
        """For strings that may lack these words. The first call computes the cover."""
        if silent not in self._reversals:
            cover = self._whole.finished(budget)
            self._reversals[silent] = Reversal(
                self._whole.coverer, cover, self.inverses, self.nonterminals, silent, self.survivors
            )
        return self._reversals[silent]

    def untriggered(self, rules: Iterable[Transformation]) -> Self:
        """The same grammar, but these rules are undone without the features that trigger them."""
        loose = copy(self)
        loose.inverses = self.inverses | {r: invert(r, self.nonterminals, {}) for r in rules}
        loose._whole, loose._reversals = self._whole, {}  # the same cover, with other inverses
        return loose

    def trans(self) -> Data:
        """The value of TRANS."""
        return [inverse.notation() for rule in self.rules[::-1] for inverse in self.inverses[rule]]

    def morphemes(
        self,
        words: Sequence[str],
        reversal: Reversal,
        graphs: Graphs,
        budget: Budget,
        filtered: bool = True,
    ) -> Candidates:
        """The strings of morphemes that a sentence may spell, and that pass PSTEST."""
        silent = reversal.silent
        budget.charge(WORDS)
        graph = self.spelling.unspell(words, graphs, budget, silent)
        graph = numbered(graphs, graph) if reversal.survivors else graph
        cover = reversal.cover.surface(silent) if filtered else reversal.finished(last=True)
        candidates = Candidates(graphs, graph, cover, budget)
        for rule in self.silencing:
            most = max(budget.max_repeats, budget.default_repeats)
            undoing = reversal.undoing(rule, last=True)._replace(cover=cover)
            if not candidates.undo_repeatedly(undoing, most):
                nulls = words_in(graphs, candidates.graph).intersection(self.spelling.nulls)
                budget.reach("max-repeats", endless_nulls(sorted(nulls - silent or nulls), most))
        # The trees on the way to the surface have their null morphemes, and need pass no filter.
        before = reversal.cover.before(len(self.rules), True, silent)
        if before is cover:
            return candidates
        return Candidates(graphs, candidates.graph, before, budget)

    def sentences(
        self, clauses: Sequence[Clause], words: Sequence[str], budget: Budget
    ) -> list[Clause]:
        """Those outcomes of the last cycle that are spelled as these words, and are not blocked."""
        leaves, found = leaf_finder(), list[Clause]()
        for alike in grouped(clauses, lambda clause: leaves(clause.surface)):
            if tuple(words) in self.spelling.spell(leaves(alike[0].surface), budget):
                found += self.unblocked(alike, budget)
        return found

    def unblocked(self, clauses: Sequence[Clause], budget: Budget) -> Iterator[Clause]:
        """Those that no filter blocks. Clauses with the same words are first tried as a bundle."""
        for alike in grouped(clauses, lambda c: (c.derivation.words, c.derivation.applied)):
            if len(alike) > 1 and self._all_pass(alike, budget):
                yield from filter(self._has_survivors, alike)
            else:
                yield from (clause for clause in alike if not self.blocking(clause, budget))

    def _all_pass(self, alike: Sequence[Clause], budget: Budget) -> bool:
        bundle = Bundle([clause.surface for clause in alike])
        try:
            return not self._filters_that_fit(bundle, alike[0].derivation.applied, budget)
        except BundleSplit:
            return False

    def spelled(self, derivation: Derivation, budget: Budget) -> set[tuple[str, ...]]:
        return self.spelling.spell(leaf_nodes([derivation.tree]), budget)

    def blocking(self, clause: Clause, budget: Budget) -> list[str]:
        """The names of the filters that block the outcome of the last cycle. SURVIVORS is one."""
        names = self._filters_that_fit(clause.surface, clause.derivation.applied, budget)
        return names if self._has_survivors(clause) else [*names, SURVIVORS]

    def _filters_that_fit(
        self, tree: Tree, applied: Container[str | None], budget: Budget
    ) -> list[str]:
        if not self.filters:
            return []
        scene = scene_of(laid_out(tree, budget), self.base.heads, applied)
        return [
            name
            for name, index, conditions in self.filters
            if any(scene.meets(conditions, cut) for cut in scene.cuts.analyses(index, budget))
        ]

    def _has_survivors(self, clause: Clause) -> bool:
        survival = clause.survival
        return survival is None or survival.holds(clause.derivation.words, self.spelling.unheard)


def _triggers(base: Base, rules: Sequence[Transformation]) -> dict[tuple[str, str], HeadFeature]:
    """The features that a rule tests and no rule changes, each with the words that may have it."""
    edited = {name for rule in rules for edit in rule.edits for name, _ in edit.features}
    tested = {f for rule in rules for c in rule.conditions for f in c.features}
    return {
        feature: HeadFeature(words, base.heads)
        for feature, words in base.lexicon.bearers().items()
        if feature in tested and feature[0] not in edited
    }
