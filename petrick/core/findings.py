"""What `check` and `explain` find, for every kind of grammar."""

from dataclasses import dataclass, field

from petrick.core.errors import Place

HINTS = 20  # findings of one kind that get a "did you mean"
MOST_COMPARED = 300_000  # pairs of names, in the search for slips of the pen

Words = tuple[str, ...]


@dataclass(frozen=True)
class Finding:
    """Something that `check` noticed. `severity` is "problem" or "note"."""

    kind: str
    message: str
    file: str | None = None
    line: int | None = None
    severity: str = "problem"


def finding(place: Place | None, kind: str, message: str, sure: bool = True) -> Finding:
    file, line, _ = place or (None, None, None)
    return Finding(kind, message, file, line, "problem" if sure else "note")


@dataclass
class Diagnosis:
    """Why some words have no analysis, and sentences that were met on the way."""

    reasons: list[str]
    sentences: list[Words] = field(default_factory=list)
    stuck_at: int | None = None  # the first word that seems out of place
