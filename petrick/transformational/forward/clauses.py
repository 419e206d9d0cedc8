"""Finished clauses, and their structural descriptions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain

from petrick.core.results import Analysis, Step
from petrick.core.tree import Leaf, Placeholder, Tree, replace_leaves, width
from petrick.interface.engine import Findings
from petrick.text.sexp import write
from petrick.transformational.forward.sharing import Fold
from petrick.transformational.forward.steps import shifted, step_of
from petrick.transformational.forward.survivors import Survival
from petrick.transformational.forward.synthesis import Derivation
from petrick.transformational.model.lexicon import Word
from petrick.transformational.model.rules import COMP, SENTB


class Comp(Placeholder):
    """A COMP as a leaf of its matrix clause."""

    __slots__ = ()

    def __init__(self, text: str = COMP) -> None:
        super().__init__(COMP, text)


_HOLE = ";"  # for a COMP in the description of a base tree. No deck can have a ; in a symbol.


def _described(node: Tree, daughters: list[str]) -> str:
    if daughters:
        return f"({node.label} {' '.join(daughters)})"
    if isinstance(node, Word):
        return node.name
    return _HOLE if node.label == COMP else str(node)


def describer() -> Fold[str]:
    return Fold(_described)


def with_comps(tree: Tree, comps: Iterator[Tree]) -> Tree:
    """A base tree with these nodes in the places of its COMPs, from left to right."""
    return replace_leaves(tree, lambda leaf: next(comps) if leaf.label == COMP else leaf)


def embed(base_tree: Tree, clauses: Sequence[Tree]) -> Tree:
    """Put a clause, between boundaries, under each COMP of a base tree."""
    boundary = Leaf(SENTB)
    comps = (Tree(COMP, (boundary, clause, boundary)) for clause in clauses)
    return with_comps(base_tree, comps) if clauses else base_tree


class Clause:
    """A base tree, the finished clauses in its COMPs, and a derivation of the whole.

    In the base tree each COMP is a leaf. `deep` has the embedded deep structures in their places,
    and `description` is the structural description: that tree, with the rules of each cycle.
    """

    def __init__(
        self,
        base_tree: Tree,
        embedded: Sequence[Clause],
        derivation: Derivation,
        describe: Fold[str] | None = None,
    ) -> None:
        """Clauses whose base trees share their phrases had better share `describe` too."""
        self.base_tree = base_tree
        self.embedded = embedded
        self.derivation = derivation
        self.surface = derivation.tree
        self.depth: int = max((clause.depth + 1 for clause in embedded), default=0)
        pairs = zip(embedded, derivation.joins, strict=True)
        comps = [clause.as_comp(join) for clause, join in pairs]
        pieces = (describe or describer())(base_tree).split(_HOLE)
        self._described = "".join(chain(*zip(pieces, [*comps, ""], strict=True)))
        self.description = write([[self._described], derivation.singularies])
        self.survival: Survival | None = None
        if derivation.sources is not None:
            inner = [clause.survival for clause in embedded if clause.survival]
            self.survival = Survival.of(base_tree.leaves(), inner, derivation.sources)

    @property
    def key(self) -> object:
        """Clauses with the same key have the same description and the same future."""
        return (self.description, self.surface, self.survival)

    def as_comp(self, binary: str | None) -> str:
        """The description of this clause as it stands in that of its matrix."""
        names = [*self.derivation.singularies, *([binary] if binary else [])]
        return write([COMP, [self._described], *names])

    @cached_property
    def deep(self) -> Tree:
        return embed(self.base_tree, [clause.deep for clause in self.embedded])

    def steps(self, depth: int = 0) -> Iterator[Step]:
        """The steps of the embedded cycles and then of this one, each with this clause's tree."""
        trees = [clause.deep for clause in self.embedded]
        places = [at for at, leaf in enumerate(self.base_tree.leaves()) if leaf == COMP]
        for number, clause in enumerate(self.embedded):
            start = places[number] + 1 + sum(width(tree) + 1 for tree in trees[:number])
            for step in clause.steps(depth + 1):
                trees[number] = step.tree
                yield shifted(step, embed(self.base_tree, trees), start)
        tree = embed(self.base_tree, trees)
        for rule, application in self.derivation.steps:
            step = step_of(rule, application, tree, depth)
            tree = step.tree
            yield step

    def clauses(self) -> list[Clause]:
        """This clause, after all that are embedded in it."""
        return [*(inner for clause in self.embedded for inner in clause.clauses()), self]

    def analysis(self, sentence: str) -> Analysis:
        for clause in self.clauses():  # from the bottom up, so that the stack stays low
            deep = clause.deep
        return Analysis(sentence, self.description, deep, self.surface, self.steps)


def findings(clauses: Iterable[Clause], words: Sequence[str], listed: int | None) -> Findings:
    """One analysis for each description, in the order of their printed forms."""
    chosen: dict[str, Clause] = {}
    for clause in clauses:
        other = chosen.setdefault(clause.description, clause)
        if other is not clause and str(clause.surface) < str(other.surface):
            chosen[clause.description] = clause
    return Findings(
        len(chosen), [chosen[key].analysis(" ".join(words)) for key in sorted(chosen)[:listed]]
    )
