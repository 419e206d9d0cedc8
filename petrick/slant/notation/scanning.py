"""Reading one line from left to right, with errors that say where and what was expected."""

import re
from collections.abc import Callable

from petrick.core.errors import PetrickError, Place
from petrick.core.sizes import at_most
from petrick.slant.categories import LEFT, RIGHT, Category
from petrick.text.typography import Names

MOST_SLANTS = 100  # in one category; also the deepest nesting of brackets
_LONGEST = 500  # characters in a category, with all its brackets
_SPACE, _FOUND = re.compile(r"\s*"), re.compile(r"\w{1,30}|\S")


class LineScanner:
    """A line and a position in it. Spaces between its parts mean nothing."""

    def __init__(self, text: str, file: str, number: int, names: Names) -> None:
        self.text, self._file, self._number = text, file, number
        self._names = names
        self._at = self._depth = 0
        self._move(0)

    def _move(self, to: int) -> None:
        space = _SPACE.match(self.text, to)
        self._at = space.end() if space else to

    @property
    def place(self) -> Place:
        return Place(self._file, self._number, self._at + 1)

    @property
    def ended(self) -> bool:
        """True if nothing is left but a comment."""
        return self.text[self._at : self._at + 1] in ("", "#")

    def sees(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self._at)

    def take(self, pattern: str) -> re.Match[str] | None:
        if found := self.sees(pattern):
            self._move(found.end())
        return found

    def expect(self, pattern: str, what: str, hint: str = "") -> re.Match[str]:
        if found := self.take(pattern):
            return found
        raise self.error(what, hint)

    def name(self, pattern: str, what: str) -> str:
        """Read a name, and spell its primes as the file first did."""
        return self._names[self.expect(pattern, what)[0]]

    def error(self, expected: str, hint: str = "") -> PetrickError:
        token = None if self.ended else _FOUND.match(self.text, self._at)
        found = token[0] if token else "the end of the line"
        return PetrickError(f"expected {expected}, but found {found}{hint}", self.place)

    def bracketed(self, read: Callable[["LineScanner"], Category]) -> Category | None:
        """Read a category in brackets, if one comes next."""
        place = self.place
        if not self.take(r"\("):
            return None
        self._depth += 1
        if self._depth > MOST_SLANTS:
            raise PetrickError(f"expected at most {MOST_SLANTS} brackets inside each other", place)
        category = read(self)
        self.expect(r"\)", f"a slant, or ) to close the ( in column {place.column}")
        self._depth -= 1
        return category

    def bounded(self, category: Category) -> Category:
        """Refuse a category too large to be meant."""
        if category.name.count(LEFT) + category.name.count(RIGHT) > MOST_SLANTS:
            raise PetrickError(f"expected at most {MOST_SLANTS} slants in a category", self.place)
        at_most(_LONGEST, len(category.name), "characters in a category", self.place)
        return category


def lines_of(text: str, file: str) -> list[LineScanner]:
    """The lines that have more than a comment."""
    names, numbered = Names(), enumerate(text.split("\n"), 1)
    lines = (LineScanner(line, file, number, names) for number, line in numbered)
    return [line for line in lines if not line.ended]
