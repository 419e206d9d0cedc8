"""A restriction as it is executed: its object record, a sequence of calls of routines."""

from __future__ import annotations

from typing import NamedTuple

from petrick.core.errors import Place
from petrick.stringgrammar.restrictions.paths import STAY, Path

LOGICAL = ("NOT", "AND", "OR", "IMPLY", "DO")
FROM_HOUSING = "CURRENT-WORD"  # the one routine that ignores where it is called


class RoutineCall(NamedTuple):
    """A logical routine tests its `parts`. Any other but a register's follows its `path`."""

    routine: str
    arguments: tuple[str, ...] = ()
    path: Path = STAY
    parts: tuple[tuple[RoutineCall, ...], ...] = ()
    locates: bool = False


Calls = tuple[RoutineCall, ...]


class Restriction(NamedTuple):
    """It is executed at each node with a symbol of `housing` from which `applies` leads on."""

    name: str
    housing: tuple[str, ...]
    applies: Path
    calls: Calls
    text: str
    place: Place


class CallOutcome(NamedTuple):
    """How one call went. `found` has the nodes that it located, as they are shown."""

    call: RoutineCall
    passed: bool
    found: tuple[str, ...] = ()
    parts: tuple[tuple[CallOutcome, ...], ...] = ()


class Execution(NamedTuple):
    """One restriction at one node of a parse: an event of the trace."""

    restriction: Restriction
    node: str
    start: int  # the number of words before the node
    words: tuple[str, ...]
    passed: bool
    outcomes: tuple[CallOutcome, ...]
    looked_at: tuple[str, ...]


class Candidate(NamedTuple):
    """The event that begins the trace of one parse."""

    number: int
    accepted: bool
