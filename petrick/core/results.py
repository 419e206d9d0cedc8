"""What analysis returns, for every kind of grammar."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from petrick.core.tree import Tree


@dataclass(frozen=True)
class Step:
    """One transformation in a derivation.

    `tree` is the tree of the whole sentence after it. `depth` is how deeply the clause whose
    cycle it belongs to is embedded: 0 for the outermost.
    """

    rule: str
    tree: Tree
    depth: int


@dataclass(frozen=True)
class Analysis:
    """One structural description. Without transformations, `deep` and `surface` are one tree."""

    description: str
    deep: Tree
    surface: Tree
    _steps: Callable[[], tuple[Step, ...]] = field(default=tuple, repr=False, compare=False)

    @cached_property
    def derivation(self) -> tuple[Step, ...]:
        """The steps from the deep structure to the surface, in the order they apply."""
        return self._steps()


@dataclass(frozen=True)
class Result:
    """The analyses of one sentence.

    `count` is how many were found, though `analyses` may list fewer; it is `math.inf` for
    infinite ambiguity. `limit` names a limit that cut off part of the search, and `messages`
    explains limits and unknown words.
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
