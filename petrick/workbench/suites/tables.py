"""The rows of a suite in a table, and a table that holds any such rows."""

import csv
import io
from collections.abc import Iterator, Sequence

from petrick.core.errors import PetrickError, Place, warn
from petrick.text.examples import GRAMMATICAL, STARRED, UNJUDGED
from petrick.workbench.suites.columns import Columns
from petrick.workbench.suites.judgements import is_mark, judgement_in, number_in
from petrick.workbench.suites.rows import Row, Table

_OPPOSITE = {GRAMMATICAL: STARRED, STARRED: GRAMMATICAL, UNJUDGED: UNJUDGED}
_FORMULA = ("'=", "'+", "'-", "'@")  # as a report guards them


def table_rows(table: Table, columns: Columns) -> Iterator[Row]:
    body = table.rows[columns.first_row :]
    judgements = set() if columns.judgement is None else {c[columns.judgement] for _, c in body}
    has_marks = any(map(is_mark, judgements))
    if_blank = None if has_marks else _blank_judgement(judgements, columns)
    for line, cells in body:
        place = Place(table.file, line)
        is_comment = cells[0].startswith("# ") and not any(cells[1:])
        if is_comment or cells == columns.header:
            continue
        _check_width(cells, columns, place)
        groups = tuple((kind, cells[at]) for kind, at in columns.groups if cells[at])
        row = Row(place, cells[columns.sentence], None, groups, None, columns.is_verbatim)
        if columns.is_report and row.text.startswith(_FORMULA):
            row = row._replace(text=row.text[1:])
        if columns.starred is not None:
            pair = row._replace(expected=GRAMMATICAL, pair=str(place))
            starred = pair._replace(text=cells[columns.starred], expected=STARRED)
            yield from (member for member in (pair, starred) if member.text)
            continue
        cell = "" if columns.judgement is None else cells[columns.judgement]
        cell = "" if cell == "-" and has_marks else cell  # beside stars, a dash is no mark
        if columns.pair is not None and cells[columns.pair]:
            row = row._replace(pair=f"{table.file} {groups} {cells[columns.pair]}")
        if row.text or (columns.has_counts and number_in(cell)):
            yield row._replace(expected=_expected(cell, columns, place) if cell else if_blank)
        elif judgement_in(cell):
            raise PetrickError("the row has a judgement, but no sentence", place)


def say_what_was_assumed(table: Table, columns: Columns, rows: Sequence[Row]) -> None:
    """Of a table in which neither a header nor the content settles a column."""
    if not rows:
        return
    for doubt in columns.doubts:
        warn(doubt, rows[0].place)
    if columns.judgement is not None or any(row.expected or "*" in row.text for row in rows):
        return
    used = {columns.sentence, columns.pair, *(at for _, at in columns.groups)}
    body = (cells for _, cells in table.rows[columns.first_row :])
    if any(cell and at not in used for cells in body for at, cell in enumerate(cells)):
        cause = "no column has judgements, so every sentence is taken to be grammatical"
        warn(f"{cause}; if that is wrong, give --judgement-column", rows[0].place)


def _check_width(cells: Sequence[str], columns: Columns, place: Place) -> None:
    """A sentence that spills over the last header was cut at a comma."""
    last = max((at for at, name in enumerate(columns.header) if name), default=None)
    if last == columns.sentence and any(cells[last + 1 : last + 2]):
        cause = "the row has more cells than the header; put a sentence with a comma in quotes"
        raise PetrickError(cause, place)


def _blank_judgement(cells: set[str], columns: Columns) -> str | None:
    """Where the good sentences are said to be so, a blank is not filled in yet."""
    if columns.has_counts or columns.is_opposite:
        return None
    return UNJUDGED if GRAMMATICAL in map(judgement_in, cells) else None


def _expected(cell: str, columns: Columns, place: Place) -> str:
    if columns.has_counts and (count := number_in(cell)):
        return count
    if judgement := judgement_in(cell):
        return _OPPOSITE[judgement] if columns.is_opposite and not is_mark(cell) else judgement
    assert columns.judgement is not None
    cause = (
        f"expected a judgement such as *, ?, ok, 1 or 0 in column {columns.judgement + 1}, "
        f"but found {cell[:40]}; correct it, or name another column with --judgement-column"
    )
    raise PetrickError(cause, place)


def as_table_text(rows: Sequence[Row]) -> str:
    """Text with tabs that reads back as these rows, so that an editor can show a workbook."""
    if not rows:
        return ""
    widths: dict[str, int] = {}
    for row in rows:
        kinds = [kind for kind, _ in row.groups]
        widths |= {kind: max(widths.get(kind, 0), kinds.count(kind)) for kind in kinds}
    pairs = {pair: n for n, pair in enumerate(dict.fromkeys(r.pair for r in rows if r.pair), 1)}
    has_counts = any((row.expected or "").isdigit() for row in rows)
    header = ["count" if has_counts else "judgement"]
    header += ["verbatim sentence" if rows[0].is_verbatim else "sentence"]
    header += [kind for kind, width in widths.items() for _ in range(width)]
    output = io.StringIO()
    writer = csv.writer(output, delimiter="\t", lineterminator="\n")
    writer.writerow([*header, "pair"] if pairs else header)
    for row in rows:
        cells = [row.expected or "", row.text]
        for kind, width in widths.items():
            names = [name for other, name in row.groups if other == kind]
            cells += names + [""] * (width - len(names))
        writer.writerow([*cells, pairs[row.pair]] if row.pair else cells)
    return output.getvalue()
