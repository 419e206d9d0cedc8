"""Saved results of a suite, and how a later run differs from them."""

import hashlib
import json
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place
from petrick.text.files import CORPUS, read_text, write_atomically

FORMAT, VERSION = "petrick baseline", 1
_SAVED = ("sentence", "count", "complete", "digest")


@dataclass(frozen=True)
class Entry:
    sentence: str
    count: int | None  # None for infinite ambiguity
    complete: bool
    digest: str | None = None  # of the descriptions, if all were listed
    older_digest: str | None = None  # of their spelling in the first baselines; it is not saved


def digest(descriptions: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(sorted(descriptions)).encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Difference:
    """`kind` is lost, gained, more ambiguous, less ambiguous, changed, or limit.

    It is limit if a limit was reached in one of the runs, so that they cannot be compared.
    """

    kind: str
    sentence: str
    before: int | None
    after: int | None


class Comparison(NamedTuple):
    differences: tuple[Difference, ...]
    shared: int  # the sentences that are in both runs
    only_before: list[str]
    only_now: list[str]


def write_baseline(path: Path, entries: Sequence[Entry]) -> None:
    if path.is_file() and path.stat().st_size:
        try:
            read_baseline(path)
        except PetrickError as error:
            cause = f"not overwritten, because it cannot be read as a baseline: {error.cause}"
            raise PetrickError(cause, Place(str(path))) from None
    records = ({key: getattr(entry, key) for key in _SAVED} for entry in entries)
    lines = ",\n".join(json.dumps(record, ensure_ascii=False) for record in records)
    head = f'"format": "{FORMAT}", "version": {VERSION}'
    text = f'{{{head}, "sentences": [\n{lines}\n]}}\n'
    if len(text.encode(errors="backslashreplace")) > CORPUS.size:
        cause = f"not saved, because it would be larger than {CORPUS.size // 10**6} MB"
        raise PetrickError(f"{cause}; divide the suite", Place(str(path)))
    write_atomically(path, text)


def read_baseline(path: Path) -> list[Entry]:
    place = Place(str(path))
    try:
        data = json.loads(read_text(path, room=CORPUS))
    except json.JSONDecodeError as error:
        raise PetrickError(f"not a baseline: {error.msg}", Place(str(path), error.lineno)) from None
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise PetrickError("not a baseline that petrick test --save wrote", place)
    if data.get("version") != VERSION:
        cause = f"the baseline has format version {data.get('version')}, and this release reads"
        raise PetrickError(f"{cause} version {VERSION}; upgrade Petrick", place)
    records = data.get("sentences")
    if not isinstance(records, list):
        raise PetrickError("the baseline is damaged: it has no list of sentences", place)
    return [_entry(record, number, place) for number, record in enumerate(records, 1)]


def _entry(record: object, number: int, place: Place) -> Entry:
    match record:
        case {
            "sentence": str(sentence),
            "count": int() | None as count,
            "complete": bool(complete),
            "digest": str() | None as digest,
        }:
            return Entry(sentence, count, complete, digest)
    raise PetrickError(f"the baseline is damaged at its sentence {number}", place)


def compare(old: Sequence[Entry], new: Sequence[Entry]) -> Comparison:
    earlier, later = ({" ".join(e.sentence.split()): e for e in some} for some in (old, new))
    pairs = [(earlier[words], entry) for words, entry in later.items() if words in earlier]
    differences = tuple(
        Difference(kind, after.sentence, before.count, after.count)
        for before, after in pairs
        if (kind := _kind(before, after))
    )
    only_before = [entry.sentence for words, entry in earlier.items() if words not in later]
    only_now = [entry.sentence for words, entry in later.items() if words not in earlier]
    return Comparison(differences, len(pairs), only_before, only_now)


def _kind(before: Entry, after: Entry) -> str | None:
    is_as_many = (before.count, before.complete) == (after.count, after.complete)
    if is_as_many and before.digest in (after.digest, after.older_digest or after.digest):
        return None
    old, new = (math.inf if entry.count is None else entry.count for entry in (before, after))
    if any(not entry.complete and entry.count is not None for entry in (before, after)):
        return "limit"
    if old == new:
        return "changed"
    if not old or not new:
        return "gained" if new else "lost"
    return "more ambiguous" if new > old else "less ambiguous"
