"""The limits of a search, and the record of those it reached."""

import gc
import math
import sys
import time
from collections import Counter
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from threading import Lock
from typing import NamedTuple, TypedDict, TypeVar

from petrick.core.errors import PetrickError

Outcome = TypeVar("Outcome")

DEFAULT_TREES = 1_000
MAX_DEPTH = 200  # of embedding, whatever is asked for
_STACK_FRAMES = 20_000
_NEW_OBJECTS = 100_000  # between two collections


@dataclass(frozen=True)
class Limits:
    """What the user asked for. None stands for the default."""

    max_depth: int | None = None
    max_repeats: int | None = None
    max_work: int | None = None
    timeout: float | None = None
    listed: int | None = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is not None and not value >= 0:
                name = "limit" if name == "listed" else name
                raise PetrickError(f"{name} must be 0 or more, not {value}")


class LimitOptions(TypedDict, total=False):
    """The keywords with which a caller bounds each search, as for `Grammar.analyze`."""

    max_depth: int | None
    max_repeats: int | None
    max_work: int | None
    timeout: float | None


class _Searching:
    """While any thread searches, Python may recurse deeper, and collects cycles less often.

    Word graphs are walked recursively, a few frames to a word. And a search keeps most of what it
    builds, so looking for garbage among it would take a tenth of the time.
    """

    def __init__(self) -> None:
        self._lock, self._searches = Lock(), 0

    def __enter__(self) -> None:
        with self._lock:
            if not self._searches:
                self._frames, self._thresholds = sys.getrecursionlimit(), gc.get_threshold()
                sys.setrecursionlimit(max(self._frames, _STACK_FRAMES))
                gc.set_threshold(_NEW_OBJECTS if self._thresholds[0] else 0)
            self._searches += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._searches -= 1
            if not self._searches:
                sys.setrecursionlimit(self._frames)
                gc.set_threshold(*self._thresholds)


_SEARCHING = _Searching()
_KEEPS_PARTIAL = ContextVar("keeps_partial", default=False)


@contextmanager
def partial_results() -> Iterator[None]:
    """In this block Ctrl-C is a limit: an analysis returns what it has verified, and says so."""
    before = _KEEPS_PARTIAL.set(True)
    try:
        yield
    finally:
        _KEEPS_PARTIAL.reset(before)


class _Stop(Exception):
    """Ends a search from wherever it is."""


class _GiveUp(Exception):
    """Ends an attempt from wherever it is."""


class Account(NamedTuple):
    """A rule or a part of a search, to which work is put down."""

    name: str
    forward: bool = False


@dataclass
class _Attempt:
    end: int  # the work at which it is given up
    more: Callable[[], int] | None


class _Pause(NamedTuple):
    task: Callable[[int], None]
    since: int  # the work when the search began
    work: int  # it is taken at this work or at this time
    time: float


class Budget:
    """The limits in force for one sentence. Work is counted in steps, so it is repeatable.

    Every loop that a grammar can prolong spends from it. That ends the search, and says why:

    >>> budget = Budget(Limits(max_work=100), words=3)
    >>> with budget.running():
    ...     while True:
    ...         budget.spend(7)
    >>> list(budget.reached)
    ['limit reached (max-work): the search stopped after 100 steps']
    """

    def __init__(self, limits: Limits, words: int, is_answer: bool = False) -> None:
        """`is_answer` if the user gets the search's result, so that part of it is worth having."""
        self._keeps_partial = is_answer and _KEEPS_PARTIAL.get()
        self.default_repeats = max(20, 2 * words)
        self.default_depth = min(max(10, words), MAX_DEPTH)
        depth = self.default_depth if limits.max_depth is None else limits.max_depth
        self.max_depth = min(depth, MAX_DEPTH)
        self.max_repeats = (
            self.default_repeats if limits.max_repeats is None else limits.max_repeats
        )
        default_work = 50_000 * max(20, min(words, 100)) ** 2
        self.max_work = default_work if limits.max_work is None else limits.max_work
        self.timeout = math.inf if limits.timeout is None else limits.timeout
        self.listed = limits.listed
        self.work = 0
        self._shares: Counter[Account] = Counter()
        self.account: Account | None = None
        self._charged = 0  # the work that is in the shares, or that belongs to no account
        self.reached: dict[str, str] = {}  # message -> name of the limit
        self.repeating: set[str] = set()  # the rules that reached the limit on repeats
        self.stopped: str | None = None  # the limit that ended the whole search
        self._deadline = time.monotonic() + self.timeout
        self._attempt: _Attempt | None = None
        self._pause: _Pause | None = None
        self._plan()

    def spend(self, steps: int = 1) -> None:
        """Count work, and stop the search if no work or time is left."""
        self.work += steps
        if self.work > self._next_work or time.monotonic() > self._next_time:
            self._look_up()

    def _look_up(self) -> None:
        if self.work > self.max_work:
            self._stop("max-work", f"the search stopped after {self.max_work:,} steps")
            raise _Stop
        self.check_time()
        self.expect(0)
        if self._pause and not self._attempt:
            self._take_pause((self.work - self._pause.since) // 2)
        self._plan()

    def expect(self, steps: int) -> None:
        """Give up an attempt that has not so many steps left."""
        attempt = self._attempt
        if attempt and attempt.more and self.work + steps > attempt.end:
            more, attempt.more = attempt.more, None
            self._attempt = None  # deciding on more steps may take some
            attempt.end += more()
            self._attempt = attempt
        if attempt and self.work + steps > attempt.end:
            raise _GiveUp

    def see_through(self) -> None:
        """Let the present attempt take as many steps as it needs."""
        if self._attempt:
            self._attempt.end = self.max_work

    def _plan(self) -> None:
        """Note when `spend` next has anything to do."""
        self._next_work, self._next_time = self.max_work, self._deadline
        if self._attempt:
            self._next_work = min(self._next_work, self._attempt.end)
        elif self._pause:
            self._next_work = min(self._next_work, self._pause.work)
            self._next_time = min(self._next_time, self._pause.time)

    def check_time(self, when: str = "") -> None:
        if time.monotonic() > self._deadline:
            self._stop("timeout", f"the search stopped after {self.timeout:g} s {when}".strip())
            raise _Stop

    def hold(self, number: int, most: int, what: str) -> None:
        """Stop the search before so many things exhaust the memory."""
        if number <= most:
            return
        if self._attempt:
            raise _GiveUp
        if self._pause:
            self._take_pause(self._pause.work - self._pause.since)
        self._stop("size", f"the search stopped at {most:,} {what}")
        raise _Stop

    def reach(self, limit: str, message: str) -> None:
        """Record that a limit cut off part of the search."""
        self.reached[f"limit reached ({limit}): {message}"] = limit

    def reach_depth(self) -> None:
        message = f"clauses embedded more than {self.max_depth} deep were not searched"
        self.reach("max-depth", message)

    def reach_repeats(self, rule: str, repeats: int) -> None:
        self.repeating.add(rule)
        message = f"{rule} was stopped after {repeats} applications in a row; it may feed itself"
        self.reach("max-repeats", message)

    def reach_unit_cycle(self) -> None:
        message = "infinite ambiguity: a symbol derives itself by a cycle of unit rules"
        self.reach("unit-cycle", f"{message}; only trees without the cycle are considered")

    @property
    def limit(self) -> str | None:
        """The limit to name in a result."""
        return self.stopped or next(iter(self.reached.values()), None)

    @contextmanager
    def running(self) -> Iterator[None]:
        """Run a search. A limit ends it quietly, and is recorded."""
        with _SEARCHING:
            try:
                yield
            except _Stop:
                pass
            except KeyboardInterrupt:
                if not self._keeps_partial:
                    raise
                self._stop("interrupted", "the search was interrupted")
            except (RecursionError, MemoryError):
                self._stop("size", "the search stopped because its strings grew too large")

    def attempt(
        self, task: Callable[[], Outcome], steps: int, more: Callable[[], int] | None = None
    ) -> Outcome | None:
        """The outcome of a task, or None if it takes too many steps or reaches a limit.

        Such a limit is not recorded. When the steps are spent, `more` may grant some more.
        """
        outer, reached, repeating = self._attempt, self.reached, self.repeating
        end = min(self.work + steps, outer.end) if outer else self.work + steps
        self._attempt, self.reached, self.repeating = _Attempt(end, more), {}, set()
        self._plan()
        try:
            outcome = task()
            return None if self.reached else outcome
        except _GiveUp:
            return None
        finally:
            stopping = {m: limit for m, limit in self.reached.items() if limit == self.stopped}
            self._attempt, self.reached, self.repeating = outer, reached | stopping, repeating
            self._plan()

    @contextmanager
    def interrupted_by(self, task: Callable[[int], None], steps: int) -> Iterator[None]:
        """Pause a search for another task, if it takes so many steps or nears one of its limits.

        The task is told how many steps it may take.
        """
        now, steps = time.monotonic(), min(steps, (self.max_work - self.work) // 3)
        self._pause = _Pause(task, self.work, self.work + steps, now + (self._deadline - now) / 3)
        self._plan()
        try:
            yield
        finally:
            self._pause = None
            self._plan()

    def _take_pause(self, steps: int) -> None:
        pause, self._pause = self._pause, None
        assert pause is not None
        account, shares = self.charge(None), self._shares.copy()
        try:
            pause.task(steps)
        finally:
            self.charge(account)
            self._shares = shares  # they are to show what grew the search itself

    def charge(self, account: Account | None) -> Account | None:
        """Put the work from now on down to this account. Returns the one before."""
        before, self.account = self.account, account
        if before and self.work > self._charged:
            self._shares[before] += self.work - self._charged
        self._charged = self.work
        return before

    def shares(self) -> Counter[Account]:
        self.charge(self.account)
        return self._shares

    def explain(self, limits: Container[str], cause: str) -> None:
        """Add a cause to what has been recorded of these limits."""
        self.reached = {
            f"{message}; {cause}" if limit in limits else message: limit
            for message, limit in self.reached.items()
        }

    def _stop(self, limit: str, message: str) -> None:
        self.stopped = limit
        self.reach(limit, message)
