"""What to tell someone who writes the notation of the textbooks in a deck."""

import re

from petrick.transformational.model.rules import COMP, SENTB

COMPLEMENTIZER = (
    f"{COMP} is a whole embedded clause in a deck; for a complementizer use another name, such as C"
)
_VARIABLE = re.compile(r"[UWYZ]|[UWXYZ](?:[_-]?[0-9₀-₉]+|['′]+)|VBL|VAR|\.\.\.|…")


def instead_of(name: str, start: str) -> str:
    """The end of a message about a name that the deck does not define, or ""."""
    if _VARIABLE.fullmatch(name):
        return "; the only variable in a deck is X, and each X is a stretch of its own, so write X"
    if name == "#":
        return f"; the boundary of an embedded clause is {SENTB}, and only a BINARY can match it"
    if name in ("S", "S1") and name != start:
        return f"; a clause is {start} in this deck, so write {start}"
    return ""
