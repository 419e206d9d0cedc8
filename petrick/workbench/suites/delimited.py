"""Text with tabs, semicolons or commas between its cells, and how to tell it from a plain suite."""

import csv
import io
import re

from petrick.core.errors import PetrickError, Place
from petrick.workbench.suites.columns import find_columns, is_header
from petrick.workbench.suites.judgements import is_mark
from petrick.workbench.suites.rows import Choices, Table

_DELIMITERS = "\t;,|"
_SAMPLE = 200  # lines
_DECLARATION = re.compile(r'\s*"?sep=(.)"?[ ,;]*\n', re.IGNORECASE)  # as Excel understands it
_QUOTED = re.compile(r'"[^"]*(?:""[^"]*)*"')
_CELL_OF_LINES = re.compile(r'(?:^|\t)"[^"\t\n]*\n[^"\t]*"(?:\t|$)', re.MULTILINE)
_PLAIN_LINE = re.compile(r"^\s*[0-9]+\s*:|=>")


def read_delimited(text: str, file: str, is_expected: bool, choices: Choices) -> Table | str:
    """A table, or else the text of a plain suite. `is_expected` if the file's name says table."""
    if declared := _DECLARATION.match(text):
        return _table("\n" * declared[0].count("\n") + text[declared.end() :], file, declared[1])
    sample = [line for line in text.split("\n") if line.strip()][:_SAMPLE]
    evidence = {d: _evidence(sample, d, is_expected, choices) for d in _DELIMITERS}
    delimiter = max(evidence, key=evidence.__getitem__)
    if evidence[delimiter]:
        return _table(text, file, delimiter)
    return _one_column(text) if is_expected else text


def _evidence(lines: list[str], delimiter: str, is_expected: bool, choices: Choices) -> int:
    """3 for a header, 2 for a column of judgements, 1 for even rows, and 0 if it is no table."""
    lines = [line for line in lines if not line.startswith("# ")]
    if not is_expected:
        lines = [line for line in lines if not line.startswith("#")]
    try:
        rows = [cells for line in lines for cells in csv.reader([line], delimiter=delimiter)]
    except csv.Error:
        return 0
    wide = [cells for cells in rows if len(cells) > 1]
    if not wide:
        return 0
    is_tight = delimiter == "\t" or any(not c.startswith(" ") for row in wide for c in row[1:])
    if is_header(wide[0]) and (is_expected or wide[0] is rows[0] or 2 * len(wide) > len(rows)):
        return 3
    plain_lines = sum(bool(_PLAIN_LINE.search(line)) for line in lines)
    if 2 * len(wide) <= len(rows) or plain_lines > (len(lines) // 2 if is_expected else 0):
        return 0
    is_even = len({len(cells) for cells in wide}) == 1 and (is_expected or len(wide) == len(rows))
    if not is_expected and not (is_even and is_tight):
        return 0
    table = Table.of("", list(enumerate(rows)))
    columns = find_columns(table, Choices()) if table.rows else None
    if columns and columns.judgement is not None:
        values = [cells[columns.judgement] for _, cells in table.rows]
        # "Yes, it does" and "no<TAB>dog<TAB>left" are sentences.
        is_sign = any(is_mark(value) or value.isdigit() for value in values)
        is_apart = is_tight and (is_expected or " " in table.rows[-1][1][columns.sentence])
        if is_sign or is_apart:
            return 2
    return int(is_expected and is_tight and (is_even or choices.names_columns))


def _table(text: str, file: str, delimiter: str) -> Table:
    if delimiter == "\t" and not _CELL_OF_LINES.search(text):
        # Corpora with tabs do not quote their cells, so a quotation mark may be a sentence's own.
        lines = enumerate(text.split("\n"), 1)
        return Table.of(file, [(n, list(map(_unquoted, line.split("\t")))) for n, line in lines])
    tidy = re.sub(f'(?<!")" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(tidy), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error:
        cause = 'a cell that begins with " must end with one; inside it, write "" for each "'
        raise PetrickError(cause, Place(file, line)) from None
    return Table.of(file, rows)


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell


def _one_column(text: str) -> str:
    """A spreadsheet of one column is a plain suite, with some lines in quotes."""
    lines = [_unquoted(line.strip()) for line in text.split("\n")]
    first = next((at for at, line in enumerate(lines) if line), 0)
    if is_header([lines[first]]):
        lines[first] = ""
    return "\n".join(lines)
