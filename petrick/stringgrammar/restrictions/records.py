"""A restriction as it is executed: its object record, a sequence of calls of routines."""

from __future__ import annotations

from typing import NamedTuple

from petrick.core.errors import Place
from petrick.stringgrammar.restrictions.paths import (
    FAIL,
    STAY,
    Path,
    either,
    provided,
    then,
    unless,
)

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


def flattened(calls: Calls) -> Path:
    """The path that leads somewhere from the housing node just if all the calls succeed."""
    return _Flattening().sequence(calls, STAY, STAY)


class _Flattening:
    """An object record as one path from the housing node. A register is the path to its node."""

    def __init__(self) -> None:
        self._registers: dict[str, Path] = {}

    def sequence(self, calls: Calls, path: Path, reached: Path) -> Path:
        """`path` leads to where the calls begin, and `reached` tests that they are executed."""
        for call in calls:
            if call.routine == "STORE":
                old = self._registers.get(call.arguments[0], FAIL)
                new = either(then(reached, path), then(unless(reached), old))
                self._registers[call.arguments[0]] = new
            elif call.routine == "LOOKAT":
                path = then(provided(path), self._registers.get(call.arguments[0], FAIL))
            elif call.routine == FROM_HOUSING:
                path = then(provided(path), call.path)
            elif call.routine in LOGICAL:
                path = then(self._logical(call, path, then(reached, provided(path))), path)
            else:
                path = then(path, call.path)
        return path

    def _logical(self, call: RoutineCall, path: Path, reached: Path) -> Path:
        tests: list[Path] = []
        for part in call.parts:
            tests.append(provided(self.sequence(part, path, reached)))
            reached = then(reached, unless(tests[-1]) if call.routine == "OR" else tests[-1])
        if call.routine == "IMPLY":
            return either(unless(tests[0]), tests[1])
        if call.routine == "NOT":
            return unless(tests[0])
        return either(*tests) if call.routine == "OR" else then(*tests)
