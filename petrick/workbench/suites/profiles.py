"""An [incr tsdb()] profile: a folder with a file for each table, and the schema `relations`."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from petrick.core.errors import PetrickError, Place
from petrick.text.examples import GRAMMATICAL, STARRED, UNJUDGED
from petrick.workbench.suites.rows import Row

# Given the name of one of the profile's files: its path and its text, or None if there is none.
Opener = Callable[[str], tuple[str, str] | None]

_JUDGEMENTS = {"1": GRAMMATICAL, "0": STARRED}
_ESCAPES = {r"\s": "@", r"\n": " ", "\\\\": "\\"}
_ITEM = re.compile(r"\s*[0-9]+(?:@[^@\n]*){11}(?:(?:@[^@\n]*){3})?$", re.MULTILINE)

# Without `relations`, a table is taken to have one of the usual schemas, by its number of fields.
_BEFORE_WF = ["i-id", "i-origin", "i-register", "i-format", "i-difficulty", "i-category", "i-input"]
_FROM_WF = ["i-wf", "i-length", "i-comment", "i-author", "i-date"]
_USUAL_ITEMS = (
    [*_BEFORE_WF, *_FROM_WF],
    [*_BEFORE_WF, "i-tokens", "i-gloss", "i-translation", *_FROM_WF],
)


def looks_like_items(text: str) -> bool:
    return bool(_ITEM.match(text))


def read_profile(opened: Opener) -> list[Row]:
    """Items whose i-wf is neither 1 nor 0 are not judged."""
    relations = opened("relations")
    schema = _schema(relations[1]) if relations else {}

    def records(table: str, *needed: str) -> list[tuple[Place, dict[str, str]]]:
        found = opened(table)
        return _records(*found, schema.get(table), needed) if found else []

    phenomena = defaultdict(list)
    if "phenomenon" in schema and "item-phenomenon" in schema:
        names = {one["p-id"]: one["p-name"] for _, one in records("phenomenon", "p-id", "p-name")}
        for _, link in records("item-phenomenon", "i-id", "p-id"):
            phenomena[link["i-id"]].append(("phenomenon", names.get(link["p-id"], link["p-id"])))
    rows = []
    for place, item in records("item", "i-id", "i-input", "i-wf"):
        expected = _JUDGEMENTS.get(item["i-wf"], UNJUDGED)
        text = item["i-input"].removeprefix("*") if expected == STARRED else item["i-input"]
        groups = tuple(dict.fromkeys(phenomena[item["i-id"]]))
        rows.append(Row(place, text.strip(), expected, groups, is_verbatim=True))
    return rows


def _schema(text: str) -> dict[str, list[str]]:
    tables: dict[str, list[str]] = {}
    fields: list[str] = []
    for line in text.lower().split("\n"):
        words = line.partition("#")[0].split()
        if len(words) == 1 and words[0].endswith(":"):
            fields = tables[words[0].removesuffix(":")] = []
        elif words:
            fields.append(words[0])
    return tables


def _records(
    file: str, text: str, fields: list[str] | None, needed: Sequence[str]
) -> list[tuple[Place, dict[str, str]]]:
    records = []
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        place, values = Place(file, number), line.split("@")
        fields = fields or min(_USUAL_ITEMS, key=lambda usual: abs(len(usual) - len(values)))
        if missing := [field for field in needed if field not in fields]:
            raise PetrickError(f"the profile's relations give this table no {missing[0]}", place)
        if len(values) != len(fields):
            cause = f"expected {len(fields)} fields with @ between them, but found {len(values)}"
            raise PetrickError(cause, place)
        record = {field: _unescaped(values[fields.index(field)]) for field in needed}
        records.append((place, record))
    return records


def _unescaped(value: str) -> str:
    return re.sub(r"\\[sn\\]", lambda escape: _ESCAPES[escape[0]], value).strip()
