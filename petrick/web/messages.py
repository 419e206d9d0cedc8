"""What the page, the server and the workers say to each other, in JSON.

A job is answered in lines: any number with `progress`, and then one with `answer`, `error` (bad
input) or `limit` (the work was cut off, so nothing follows about the grammar).
"""

import json
from dataclasses import dataclass, fields
from typing import Any, TypeVar

from petrick.core.errors import PetrickError

MAX_ANSWER_BYTES = 50_000_000

Record = dict[str, Any]


@dataclass(frozen=True)
class Job:
    action: str = ""
    name: str = ""  # of the grammar's file
    text: str = ""  # of the grammar
    sentence: str = ""
    first: int = 0  # the first analysis to draw
    reuse: bool = False  # draw from the last search, if it was for this sentence
    clause: str = ""  # the labels for readjustment
    noun_phrase: str = ""
    pied_pipe: str = ""
    suite: str = ""
    suite_name: str = ""
    strict: bool = False
    before: str = ""  # the text of the grammar to compare with
    count: int = 0
    seed: int = 0
    max_words: int = 0  # 0 for any length


@dataclass(frozen=True)
class Edit:
    key: str = ""
    text: str = ""
    version: str = ""


Message = TypeVar("Message", Job, Edit)


def read_message(kind: type[Message], data: bytes) -> Message:
    try:
        record = json.loads(data)
    except (ValueError, RecursionError):
        record = None
    if not isinstance(record, dict):
        raise PetrickError("the request is not a JSON object")
    types = {field.name: field.type for field in fields(kind)}
    for name, value in record.items():
        if type(value) is not types.get(name) or (isinstance(value, int) and value < 0):
            raise PetrickError(f"the request has an unexpected value for {name}")
    return kind(**record)


def as_line(record: Record) -> bytes:
    return json.dumps(record).encode() + b"\n"


def is_progress(line: bytes) -> bool:
    return line.startswith(b'{"progress"')


def error_record(error: PetrickError) -> Record:
    return {"message": str(error), "cause": error.cause, "file": error.file, "line": error.line}


def limit_line(limit: str, message: str) -> bytes:
    return as_line({"limit": f"limit reached ({limit}): {message}"})
