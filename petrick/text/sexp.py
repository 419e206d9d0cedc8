"""S-expressions in which every atom is a symbol and every form knows its place."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

import sexpdata

from petrick.core.errors import PetrickError, Place
from petrick.text.letters import capitals, legible

NIL = "NIL"


@dataclass(frozen=True, slots=True, eq=False)
class Atom:
    name: str
    place: Place
    written: str  # before its letter case was folded


@dataclass(frozen=True, slots=True, eq=False)
class List:
    items: tuple[Form, ...]
    place: Place


Form: TypeAlias = Atom | List
Data: TypeAlias = "Form | str | int | Sequence[Data]"


class UnclosedError(PetrickError):
    """The text ends in the middle of something, so more text could complete it."""


def fold(name: str) -> str:
    """The one spelling of a symbol, whatever its letter case."""
    return legible(capitals(name))


def fold_as_in_version_1(name: str) -> str:
    """The spelling in older baselines, which is the same for ß and ss, and for ı, i and İ."""
    return unicodedata.normalize("NFC", name.upper()).replace("İ", "I")


def fold_rule_name(name: str) -> str:
    """The name of a transformation, which suites may give in the capitals of any language."""
    return fold(fold_as_in_version_1(name))


class _Parser(sexpdata.Parser):  # type: ignore[misc]
    """sexpdata's parser with only ( ) ; special, and with a stack in place of recursion."""

    _BLANK = re.compile(r"\s*(;.*)?")  # up to the end of one comment
    _ATOM_END = re.compile(r"[\s();]")

    def __init__(self, text: str, file: str, first_line: int) -> None:
        super().__init__(text)
        self.atom_end = set("();") | {char for char in set(text) if char.isspace()}
        self.atom_end_or_escape_re = self._ATOM_END
        self._file, self._line = file, first_line
        self._margin = -1  # the position of the line end before this line
        self.atom = str
        self._fold = cache(fold)

    def parse_sexp(self, i: int) -> tuple[int, list[Form]]:
        items: list[Form] = []
        unclosed: list[tuple[Place, list[Form]]] = []
        margins: list[tuple[int, Place]] = []  # the open lists that begin a line, by depth
        suspect = None  # the first of them that was still open when the indentation returned
        while True:
            line = self._line
            i = self._skip_blanks(i)
            if i == len(self.string):
                break
            if self.string[i] == "(":
                place = self._place(i)
                if self._line != line:
                    if margins and (margins[-1][1].column or 0) >= (place.column or 0):
                        suspect = suspect or margins[-1][1]
                    margins.append((len(unclosed), place))
                unclosed.append((place, items))
                items, i = [], i + 1
            elif self.string[i] == ")":
                if not unclosed:
                    cause = "unbalanced parentheses: this ) closes nothing"
                    raise PetrickError(cause, self._place(i))
                place, outer = unclosed.pop()
                outer.append(List(tuple(items), place))
                items, i = outer, i + 1
                if margins and margins[-1][0] == len(unclosed):
                    margins.pop()
                suspect = suspect if unclosed else None
            else:
                place = self._place(i)
                i, written = self.parse_atom(i)
                items.append(Atom(self._fold(written), place, written))
        if unclosed:
            hint = f"; by the indentation, line {suspect.line} lacks a )" if suspect else ""
            cause = f"unbalanced parentheses: this ( is never closed{hint}"
            raise UnclosedError(cause, unclosed[-1][0])
        return i, items

    def _skip_blanks(self, i: int) -> int:
        end = i
        while blank := self._BLANK.match(self.string, end):
            end = blank.end()
            if not blank[1]:
                break
        if ends := self.string.count("\n", i, end):
            self._line += ends
            self._margin = self.string.rindex("\n", i, end)
        return end

    def _place(self, i: int) -> Place:
        return Place(self._file, self._line, i - self._margin)


def read(text: str, file: str, first_line: int = 1) -> list[Form]:
    """Read all the forms of a text."""
    forms: list[Form] = _Parser(text, file, first_line).parse()
    return forms


def write(data: Data) -> str:
    """Print on one line, with NIL for the empty list."""
    parts: list[str] = []
    stack: list[Data | None] = [data]
    opening = True
    while stack:
        item = stack.pop()
        if item is None:
            parts.append(")")
            continue
        item = item.name if isinstance(item, Atom) else item
        item = item.items if isinstance(item, List) else item
        parts.append("" if opening else " ")
        opening = False
        if isinstance(item, str | int):
            parts.append(str(item))
        elif item:
            parts.append("(")
            stack.append(None)
            stack.extend(reversed(item))
            opening = True
        else:
            parts.append(NIL)
    return "".join(parts)


def excerpt(form: Form) -> str:
    """A form as a message quotes it."""
    text = write(form)
    return text if len(text) <= 60 else text[:56] + " ..."


def as_list(form: Form, what: str) -> tuple[Form, ...]:
    """The items of a list. NIL is the empty one."""
    if isinstance(form, List):
        return form.items
    if form.name == NIL:
        return ()
    raise PetrickError(f"expected {what} in parentheses, but found {excerpt(form)}", form.place)


def as_symbol(form: Form, what: str) -> str:
    """The name of an atom."""
    return _as_atom(form, what).name


def _as_atom(form: Form, what: str) -> Atom:
    if isinstance(form, Atom):
        return form
    found = excerpt(form) if form.items else "( )"
    raise PetrickError(f"expected {what}, but found the list {found}", form.place)


def as_symbols(form: Form, what: str) -> tuple[str, ...]:
    """The names in a list of atoms."""
    return tuple(atom.name for atom in as_atoms(form, what))


def as_atoms(form: Form, what: str) -> list[Atom]:
    return [_as_atom(item, f"a symbol in {what}") for item in as_list(form, what)]
