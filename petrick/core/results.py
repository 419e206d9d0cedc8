"""What analysis returns, for every kind of grammar."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from petrick.core import conveniences
from petrick.core.panels import Detail, Mark
from petrick.core.tree import Tree


class Share(NamedTuple):
    """The steps of a search that went into one rule, or into one of its other parts."""

    name: str
    backward: int
    forward: int


@dataclass(frozen=True)
class Step:
    """One transformation in a derivation.

    `tree` is the tree of the whole sentence after it. `depth` is how deeply the clause whose
    cycle it belongs to is embedded: 0 for the outermost. `factors` has, for each term of the
    rule's index, the leaves that it matched.
    """

    rule: str
    tree: Tree
    depth: int
    factors: tuple[tuple[str, ...], ...]
    _marks: "StepMarks" = field(repr=False, compare=False)


class StepMarks(NamedTuple):
    before: tuple[Mark, ...]
    after: tuple[Mark, ...]


def marks_of(step: Step) -> StepMarks:
    return step._marks


class Steps(tuple[Step, ...]):
    """A derivation: a tuple of steps that knows the tree it starts from, so it can be drawn."""

    _deep: Tree

    def _repr_svg_(self) -> str:
        return conveniences.provided().derivation_svg(self._deep, self)


@dataclass(frozen=True)
class Analysis:
    """One structural description. Without transformations, `deep` and `surface` are one tree."""

    sentence: str
    description: str
    deep: Tree
    surface: Tree
    _steps: Callable[[], Iterable[Step]] = field(default=tuple, repr=False, compare=False)
    _detail: Detail | None = field(default=None, repr=False, compare=False)

    @cached_property
    def derivation(self) -> tuple[Step, ...]:
        """The steps from the deep structure to the surface, in the order they apply."""
        steps = Steps(self._steps())
        steps._deep = self.deep
        return steps

    def _repr_svg_(self) -> str:
        return Result(self.sentence, 1, (self,))._repr_svg_()


def detail_of(analysis: Analysis) -> Detail | None:
    return analysis._detail


@dataclass(frozen=True)
class Result:
    """The analyses of one sentence.

    `count` is how many were found, though `analyses` may list fewer; it is `math.inf` for
    infinite ambiguity. `limit` names a limit that cut off part of the search, and `messages`
    explains limits and unknown words.

    >>> import petrick
    >>> result = petrick.load("rosenbaum").analyze("The dogs bark.")
    >>> result.count, result.complete, result.unknown_words
    (0, True, ('BARK',))
    """

    sentence: str
    count: int | float
    analyses: tuple[Analysis, ...]
    limit: str | None = None
    messages: tuple[str, ...] = ()
    unknown_words: tuple[str, ...] = ()

    @property
    def complete(self) -> bool:
        """True if the grammar gives the sentence no analyses but those counted."""
        return self.limit is None

    @property
    def infinite(self) -> bool:
        """True if the sentence has infinitely many parses."""
        return self.count == math.inf

    def _repr_svg_(self) -> str:
        return conveniences.provided().result_svg(self)
