"""What every kind of suite is read into."""

from collections.abc import Sequence
from typing import NamedTuple

from petrick.core.errors import Place
from petrick.core.sizes import at_most

MAX_CASES, MAX_CELLS = 500_000, 10_000_000

Groups = tuple[tuple[str, str], ...]  # each is a kind and a name: ("phenomenon", "Passive")


class Row(NamedTuple):
    """An example, which may have options and so stand for several sentences."""

    place: Place
    text: str
    expected: str | None = None  # a judgement or a count, if one stands beside the text
    groups: Groups = ()
    pair: str | None = None  # the rows of a minimal pair share it
    is_verbatim: bool = False  # as in a corpus: nothing in it is a number, a mark or an option
    wanted: tuple[str, ...] = ()  # what follows each =>


class Table(NamedTuple):
    """The rows of a file or a sheet that are not empty, each after its number. All are as wide."""

    file: str
    rows: Sequence[tuple[int, Sequence[str]]]

    @classmethod
    def of(cls, file: str, rows: Sequence[tuple[int, Sequence[str]]]) -> "Table":
        tidy = [(line, [" ".join(cell.split()) for cell in cells]) for line, cells in rows]
        tidy = [(line, cells) for line, cells in tidy if any(cells)]
        for _, cells in tidy:
            while not cells[-1]:
                cells.pop()
        width = max((len(cells) for _, cells in tidy), default=0)
        at_most(MAX_CELLS, width * len(tidy), "cells in a table", Place(file))
        return cls(file, [(line, cells + [""] * (width - len(cells))) for line, cells in tidy])

    @property
    def width(self) -> int:
        return len(self.rows[0][1]) if self.rows else 0


class Choices(NamedTuple):
    """What the user says of a suite's file. A column is given by its header, number or letter."""

    encoding: str | None = None
    sheet: str | None = None
    sentence_column: str | None = None
    judgement_column: str | None = None
    group_columns: Sequence[str] = ()

    @property
    def names_columns(self) -> bool:
        return bool(self.sentence_column or self.judgement_column or self.group_columns)
