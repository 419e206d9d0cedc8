"""The input of readjustment: a tree in Penn brackets, or what `analyze --format json` prints."""

import json
import re
from typing import NamedTuple

from petrick.core.brackets import read_brackets
from petrick.core.errors import PetrickError, Place
from petrick.core.tree import Tree

_EXPECTED = "expected a line of analyze --format json, with a surface tree in each analysis"


class Surfaces(NamedTuple):
    """The trees of one sentence. `complete` is false if it may have others; `remark` says why."""

    trees: list[Tree]
    place: Place | None = None
    complete: bool = True
    remark: str | None = None


def read_tree(text: str, file: str) -> Tree:
    """Unlike a daughter, a whole tree cannot be a bare word."""
    if first := re.match(r"\s*([^\s(]\S{0,30})", text):
        at = first.start(1)
        place = Place(file, text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at))
        cause = f"expected a tree such as (S (NP dogs) (VP bark)), but found {first[1]}"
        raise PetrickError(cause, place)
    return read_brackets(text, file)


def read_surfaces(text: str, file: str) -> list[Surfaces]:
    if not text.lstrip().startswith("{"):
        return [Surfaces([read_tree(text, file)])]
    lines = enumerate(text.split("\n"), 1)
    return [_of_line(line, Place(file, number)) for number, line in lines if line.strip()]


def _of_line(line: str, place: Place) -> Surfaces:
    try:
        record = json.loads(line)
        trees = [read_tree(analysis["surface"], place.file) for analysis in record["analyses"]]
        count, complete = record["count"], record["complete"]
    except json.JSONDecodeError as error:
        raise PetrickError(
            f"{_EXPECTED} ({error.msg})", place._replace(column=error.colno)
        ) from None
    except PetrickError as error:
        cause = f"at character {error.column} of a surface tree: {error.cause}"
        raise PetrickError(cause, place._replace(column=1)) from None
    except (KeyError, TypeError, ValueError, RecursionError):
        raise PetrickError(_EXPECTED, place._replace(column=1)) from None
    if not complete:
        return Surfaces(trees, place, False, "a limit cut off the analysis of this sentence")
    if count != len(trees):
        remark = f"only {len(trees)} of the {count} analyses of this sentence are listed"
        return Surfaces(trees, place, False, remark)
    return Surfaces(trees, place, True, None if trees else "this sentence has no analysis")
