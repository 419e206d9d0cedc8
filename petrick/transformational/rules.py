"""Transformations. Terms are numbered from 0 here, and from 1 in a deck."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from petrick.core.errors import Place
from petrick.core.sexp import Data
from petrick.transformational.base import SENTB


class Term(NamedTuple):
    """A term of a structural index: one of some symbols, or with none the variable X."""

    symbols: tuple[str, ...]
    optional: bool = False

    @property
    def variable(self) -> bool:
        return not self.symbols

    @property
    def required(self) -> bool:
        """True if a node must be there to match."""
        return bool(self.symbols) and not self.optional

    def notation(self) -> Data:
        if self.optional:
            return [self.symbols]
        return self.symbols if len(self.symbols) > 1 else (*self.symbols, "X")[0]


X = Term(())
BOUNDARY = Term((SENTB,))

Slot = tuple[int | str, ...]  # the factors and morphemes that replace one factor


@dataclass(frozen=True, eq=False)
class Transformation:
    name: str
    binary: bool
    repeated: bool  # true of every binary
    optional: bool
    index: tuple[Term, ...]
    change: tuple[Slot, ...]
    identities: tuple[tuple[int, int], ...]
    dominance: tuple[tuple[int, tuple[Term, ...]], ...]
    place: Place

    @property
    def kind(self) -> Data:
        """The kind as a deck writes it."""
        if not self.repeated:
            return "OPT" if self.optional else "OBLIG"
        kind = "BINARY" if self.binary else "REPEATED"
        return (kind, "OPT") if self.optional else kind

    @cached_property
    def boundaries(self) -> tuple[int, ...]:
        """The numbers of the SENTB terms."""
        return tuple(number for number, term in enumerate(self.index) if term == BOUNDARY)

    @property
    def morphemes(self) -> list[str]:
        """The morphemes that the change introduces."""
        return [item for slot in self.change for item in slot if isinstance(item, str)]
