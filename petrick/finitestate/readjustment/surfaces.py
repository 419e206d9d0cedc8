"""The input of readjustment: trees in brackets, or what `analyze --format json` prints."""

import json
from collections.abc import Iterator
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place
from petrick.core.tree import Tree
from petrick.text.trees.brackets import tree_of
from petrick.text.trees.treebank import bracketings, only_bracketing

_EXPECTED = "expected a line of analyze --format json, with a surface tree in each analysis"


class Surfaces(NamedTuple):
    """The trees of one sentence. `complete` is false if it may have others; `remark` says why."""

    trees: list[Tree]
    place: Place | None = None
    complete: bool = True
    remark: str | None = None


def read_tree(text: str, file: str) -> Tree:
    """Unlike a daughter, a whole tree cannot be a bare word."""
    return tree_of(only_bracketing(text, Place(file)))


def read_surfaces(text: str, file: str) -> Iterator[Surfaces]:
    """A treebank may be large, so its trees are made one at a time."""
    if not text.lstrip().startswith("{"):
        found = bracketings(text, Place(file))
        return (Surfaces([tree_of(one)], one.line if len(found) > 1 else None) for one in found)
    lines = enumerate(text.split("\n"), 1)
    return iter([_of_line(line, Place(file, number)) for number, line in lines if line.strip()])


def _of_line(line: str, place: Place) -> Surfaces:
    try:
        record = json.loads(line)
        trees = [read_tree(analysis["surface"], place.file) for analysis in record["analyses"]]
        count, complete = record["count"], record["complete"]
    except json.JSONDecodeError as error:
        cause = f"{_EXPECTED} ({error.msg})"
        raise PetrickError(cause, place._replace(column=error.colno)) from None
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
