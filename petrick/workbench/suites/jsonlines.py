"""JSON Lines, in which BLiMP is distributed, as a table with a column for each key."""

import json
from collections.abc import Iterator

from petrick.core.errors import PetrickError, Place
from petrick.core.sizes import at_most
from petrick.text.files import clean
from petrick.workbench.suites.columns import is_header
from petrick.workbench.suites.rows import MAX_CELLS, Choices, Table


def read_json_lines(text: str, file: str, choices: Choices) -> Table:
    """One list of objects is read too. Then each is numbered by its place in the list."""
    records = list(_records(text, file))
    keys = list(dict.fromkeys(key for _, record in records for key in record))
    if records and not is_header(keys) and not choices.sentence_column:
        cause = "expected the keys sentence_good and sentence_bad, or sentence"
        raise PetrickError(
            f"{cause}; or name one with --sentence-column", Place(file, records[0][0])
        )
    at_most(MAX_CELLS, len(keys) * len(records), "cells in a table", Place(file))
    for line, record in records:
        if "sentence_good" in keys and not all(map(record.get, ("sentence_good", "sentence_bad"))):
            raise PetrickError("expected both sentence_good and sentence_bad", Place(file, line))
    rows = [(line, [_cell(record.get(key)) for key in keys]) for line, record in records]
    return Table.of(file, [(1, keys), *rows])


def _records(text: str, file: str) -> Iterator[tuple[int, dict[str, object]]]:
    values: list[tuple[int, object]]
    if text.lstrip().startswith("["):
        whole = _parsed(text, Place(file, 1))
        assert isinstance(whole, list)
        values = list(enumerate(whole, 1))
    else:
        lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
        values = [(number, _parsed(line, Place(file, number))) for number, line in lines]
    for number, value in values:
        if not isinstance(value, dict):
            raise PetrickError("expected a JSON object, in { }", Place(file, number))
        yield number, value


def _parsed(text: str, place: Place) -> object:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        line = (place.line or 1) + error.lineno - 1
        cause = f"expected a JSON object on each line: {error.msg.removesuffix(' at')}"
        raise PetrickError(cause, Place(place.file, line, error.colno)) from None
    except (ValueError, RecursionError):
        raise PetrickError("the JSON is too deep, or has too long a number", place) from None


def _cell(value: object) -> str:
    if value is None or isinstance(value, list | dict):
        return ""
    text = str(value)
    return text if text.isascii() else clean(text.encode(errors="replace").decode())
