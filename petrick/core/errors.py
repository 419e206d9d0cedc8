"""The one family of errors, and the wording that messages share."""

import warnings
from collections.abc import Iterable
from typing import NamedTuple

_LONGEST_HINTED = 200  # letters; comparing two names takes quadratic time


class Place(NamedTuple):
    """Where something stands in a file. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part is not None)


class _Located(Exception):
    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(cause, place)
        self.cause = cause
        self.file = place.file if place else None
        self.line = place.line if place else None
        self.column = place.column if place else None

    def __str__(self) -> str:
        if self.file is None:
            return self.cause
        return f"{Place(self.file, self.line, self.column)}: {self.cause}"


class PetrickError(_Located):
    """Bad input. `cause` says what is wrong; `file`, `line` and `column` may be None."""


class PetrickWarning(_Located, UserWarning):
    """Input that was read, but perhaps not as it was meant. Its attributes are an error's."""


class Caution(NamedTuple):
    """What a reader noticed in a grammar that loads. Loading warns of it, and `check` lists it."""

    kind: str
    message: str
    place: Place
    is_problem: bool = True


def warn(cause: str, place: Place | None) -> None:
    warnings.warn(PetrickWarning(cause, place), stacklevel=2)


def suggestion(name: str, known: Iterable[str], most: int = 1) -> str:
    """Return "; did you mean ...?" with the nearest known names, or "" if none is near."""
    near = near_names(name, known, most)
    return f"; did you mean {listing(near, 'or')}?" if near else ""


def near_names(name: str, known: Iterable[str], most: int) -> list[str]:
    """The nearest first. Letter case makes no difference."""
    from difflib import get_close_matches

    if len(name) > _LONGEST_HINTED:
        return []
    spellings = {other.casefold(): other for other in sorted(known)}
    return [spellings[match] for match in get_close_matches(name.casefold(), spellings, most)]


def listing(names: Iterable[str], conjunction: str = "and") -> str:
    """Join names as in "A, B and C"."""
    *rest, last = names
    return f"{', '.join(rest)} {conjunction} {last}" if rest else last


def counted(number: int, noun: str, plural: str = "") -> str:
    """Return "1 term" or "2 terms"."""
    return f"{number} {noun if number == 1 else plural or noun + 's'}"
