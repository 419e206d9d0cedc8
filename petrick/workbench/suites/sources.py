"""Telling the kinds of suite apart, by a file's content and its name."""

import gzip
import io
import re
import zlib
from pathlib import Path
from typing import TypeAlias

from petrick.core.errors import PetrickError, Place, listing, warn
from petrick.core.sizes import at_most
from petrick.text.files import CORPUS, decode, read_bytes
from petrick.workbench.suites.columns import find_columns
from petrick.workbench.suites.delimited import read_delimited
from petrick.workbench.suites.jsonlines import read_json_lines
from petrick.workbench.suites.profiles import looks_like_items, read_profile
from petrick.workbench.suites.rows import MAX_CASES, Choices, Row, Table
from petrick.workbench.suites.tables import say_what_was_assumed, table_rows

Source: TypeAlias = str | list[Row]  # the text of a plain suite, or the rows of any other

_TABLE_ENDINGS = (".csv", ".tsv", ".tab")
_ITEMS = ("item", "item.gz")
_ZIP, _GZIP, _OLD_OFFICE = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
_MARKDOWN = re.compile(
    r"^(?:```[a-z]*|\|[-:| ]*--[-:| ]{0,9}\|) *$", re.MULTILINE
)  # fences and rules
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:')


def open_source(path: Path, choices: Choices) -> Source:
    if path.is_dir():
        return _folder(path, choices)
    if is_in_profile(path):
        return _folder(path.parent, choices)
    return source_of_bytes(read_bytes(path, CORPUS), str(path), choices)


def is_in_profile(path: Path) -> bool:
    return path.name in (*_ITEMS, "relations") and (path.parent / "relations").is_file()


def is_packed(data: bytes) -> bool:
    """Is this a workbook or a compressed file, rather than text?"""
    return data.startswith((_ZIP, _GZIP, _OLD_OFFICE))


def source_of_bytes(data: bytes, file: str, choices: Choices) -> Source:
    data = _unpacked(data, file)
    if data.startswith(_OLD_OFFICE):
        cause = "this is an old or locked Office file; save it as .xlsx, CSV or text"
        raise PetrickError(cause, Place(file))
    if data.startswith(_ZIP):
        return _workbook(data, file, choices)
    return source_of_text(decode(data, file, choices.encoding, CORPUS), file, choices)


def source_of_text(text: str, file: str, choices: Choices) -> Source:
    if choices.sheet:
        raise PetrickError("only a workbook has sheets", Place(file))
    endings = Path(file.lower()).suffixes
    if text.startswith("{\\rtf"):
        raise PetrickError("this is rich text (RTF); save it as plain text", Place(file))
    text = _MARKDOWN.sub("", text)
    if _JSON.match(text):
        return _rows(read_json_lines(text, file, choices), choices)
    if looks_like_items(text):
        _refuse_columns(choices, file)
        return read_profile(lambda name: (file, text) if name == "item" else None)
    is_expected = choices.names_columns or not set(endings).isdisjoint(_TABLE_ENDINGS)
    found = read_delimited(text, file, is_expected, choices)
    if isinstance(found, Table):
        return _rows(found, choices)
    if choices.names_columns:
        return _rows(Table.of(file, [(n, [t]) for n, t in enumerate(text.split("\n"), 1)]), choices)
    return found


def _unpacked(data: bytes, file: str) -> bytes:
    if not data.startswith(_GZIP):
        return data
    try:
        return gzip.GzipFile(fileobj=io.BytesIO(data)).read(CORPUS.size + 1)
    except (OSError, EOFError, zlib.error):
        raise PetrickError("the compressed file is damaged", Place(file)) from None


def _rows(table: Table, choices: Choices) -> list[Row]:
    if not table.rows:
        return []
    columns = find_columns(table, choices)
    rows = list(table_rows(table, columns))
    say_what_was_assumed(table, columns, rows)
    return rows


def _workbook(data: bytes, file: str, choices: Choices) -> list[Row]:
    """Where some sheets have a header or judgements, the others are taken for notes."""
    from petrick.workbench.suites.workbooks import read_sheets

    sheets = read_sheets(data, file, choices.sheet)
    suites = {
        title: table for title, table in sheets.items() if _is_suite(table, choices)
    } or sheets
    if others := [title for title in sheets if title not in suites]:
        cause = f"no header or judgements were found in {listing(others)}"
        warn(f"{cause}; such a sheet is tested only if --sheet names it", Place(file))
    rows = []
    for title, table in suites.items():
        group = (("sheet", title),) if len(suites) > 1 else ()
        rows += [row._replace(groups=row.groups + group) for row in _rows(table, choices)]
    return rows


def _is_suite(table: Table, choices: Choices) -> bool:
    try:
        columns = find_columns(table, choices)
    except PetrickError:
        return False  # it lacks a column that was named
    has_stars = any(cells[columns.sentence].startswith("*") for _, cells in table.rows)
    return bool(columns.header) or columns.judgement is not None or has_stars


def _folder(folder: Path, choices: Choices) -> list[Row]:
    def opened(name: str) -> tuple[str, str] | None:
        """Of a table that is there both plain and compressed, the later is current."""
        paths = [path for path in (folder / name, folder / f"{name}.gz") if path.is_file()]
        if not paths:
            return None
        path = max(paths, key=lambda path: path.stat().st_mtime)
        data = _unpacked(read_bytes(path, CORPUS), str(path))
        return str(path), decode(data, str(path), choices.encoding, CORPUS)

    if any((folder / name).is_file() for name in _ITEMS):
        _refuse_columns(choices, str(folder))
        return read_profile(opened)
    rows: list[Row] = []
    for path in _json_lines_in(folder) or _json_lines_in(folder / "data"):
        found = open_source(path, choices)
        if isinstance(found, str) and found.strip():
            raise PetrickError("expected a JSON object on each line", Place(str(path), 1))
        rows += [] if isinstance(found, str) else found
        at_most(MAX_CASES, len(rows), "sentences in a suite", Place(str(path)))
    if not rows:
        cause = "expected a folder with .jsonl files, or an [incr tsdb()] profile with a file item"
        raise PetrickError(cause, Place(str(folder)))
    return rows


def _json_lines_in(folder: Path) -> list[Path]:
    paths = [path for path in folder.glob("[!.]*") if path.is_file()]
    return sorted(path for path in paths if path.name.lower().endswith((".jsonl", ".jsonl.gz")))


def _refuse_columns(choices: Choices, file: str) -> None:
    if choices.names_columns or choices.sheet:
        raise PetrickError("a profile has no columns or sheets to choose from", Place(file))
