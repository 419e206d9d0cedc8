"""The grammar that users hold, and what Petrick knows of its kind."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from petrick.core.limits import Limits
from petrick.core.results import Result
from petrick.interface.engine import Engine

if TYPE_CHECKING:
    from petrick.interface.toolkit import Toolkit

SomeEngine = TypeVar("SomeEngine", bound=Engine)


@dataclass(frozen=True)
class Kind(Generic[SomeEngine]):
    """How a file of some kind is read, given its text and its name, and the tools for it."""

    read: Callable[[str, str], SomeEngine]
    toolkit: Callable[[SomeEngine], "Toolkit"]


class Grammar:
    """A loaded grammar of any kind. `petrick.load` makes one.

    >>> import petrick
    >>> petrick.load("rosenbaum").analyze("The dogs like the cats.").count
    1
    """

    def __init__(self, kind: Kind[SomeEngine], engine: SomeEngine) -> None:
        self._kind: Kind[Any] = kind
        self._engine: Engine = engine

    def __reduce__(self) -> tuple[object, ...]:
        return Grammar, (self._kind, self._engine)

    def analyze(
        self,
        sentence: str,
        *,
        limit: int | None = None,
        max_depth: int | None = None,
        max_repeats: int | None = None,
        max_work: int | None = None,
        timeout: float | None = None,
    ) -> Result:
        """Find every analysis of a sentence, and list at most `limit` of them.

        The other arguments bound the search: the depth of embedding, the applications of one
        rule in a row, the steps of work, and the seconds. A search that reaches a bound returns
        what it has verified, and its result is not complete.
        """
        limits = Limits(max_depth, max_repeats, max_work, timeout, limit)
        return self._engine.analyze(sentence, limits)

    @cached_property
    def _toolkit(self) -> "Toolkit":
        return self._kind.toolkit(self._engine)


def engine_of(grammar: Grammar) -> Engine:
    return grammar._engine


def toolkit_for(grammar: Grammar) -> "Toolkit":
    return grammar._toolkit
