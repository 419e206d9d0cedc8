"""The limits of a search, and the record of those it reached."""

import gc
import math
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import Lock
from typing import TypedDict

from petrick.core.errors import PetrickError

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


class _Stop(Exception):
    """Ends a search from wherever it is."""


class Budget:
    """The limits in force for one sentence. Work is counted in steps, so it is repeatable."""

    def __init__(self, limits: Limits, words: int) -> None:
        self.default_repeats = max(20, 2 * words)
        depth = max(10, words) if limits.max_depth is None else limits.max_depth
        self.max_depth = min(depth, MAX_DEPTH)
        self.max_repeats = (
            self.default_repeats if limits.max_repeats is None else limits.max_repeats
        )
        default_work = 50_000 * max(20, min(words, 100)) ** 2
        self.max_work = default_work if limits.max_work is None else limits.max_work
        self.timeout = math.inf if limits.timeout is None else limits.timeout
        self.listed = limits.listed
        self.work = 0
        self.shares: Counter[str] = Counter()
        self.reached: dict[str, str] = {}  # message -> name of the limit
        self.repeating: set[str] = set()  # the rules that reached the limit on repeats
        self.stopped: str | None = None  # the limit that ended the whole search
        self._deadline = time.monotonic() + self.timeout

    def spend(self, steps: int = 1) -> None:
        """Count work, and stop the search if no work or time is left."""
        self.work += steps
        if self.work > self.max_work:
            self._stop("max-work", f"the search stopped after {self.max_work:,} steps")
            raise _Stop
        if time.monotonic() > self._deadline:
            self._stop("timeout", f"the search stopped after {self.timeout:g} s")
            raise _Stop

    def hold(self, number: int, most: int, what: str) -> None:
        """Stop the search before so many things exhaust the memory."""
        if number > most:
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
        """Run a search. A limit or Ctrl-C ends it quietly, and is recorded."""
        with _SEARCHING:
            try:
                yield
            except _Stop:
                pass
            except KeyboardInterrupt:
                self._stop("interrupted", "the search was interrupted")
            except (RecursionError, MemoryError):
                self._stop("size", "the search stopped because its strings grew too large")

    @contextmanager
    def untimed(self) -> Iterator[None]:
        """For what a grammar computes once, which must not count against its first sentence."""
        start = time.monotonic()
        yield
        self._deadline += time.monotonic() - start

    @contextmanager
    def charging(self, name: str) -> Iterator[None]:
        """Put the work of a part of the search down to a rule, or to a stage."""
        before = self.work
        try:
            yield
        finally:
            self.shares[name] += self.work - before

    def pass_on_interrupt(self) -> None:
        """For an operation of many searches, which Ctrl-C should end as a whole."""
        if self.stopped == "interrupted":
            raise KeyboardInterrupt

    def _stop(self, limit: str, message: str) -> None:
        self.stopped = limit
        self.reach(limit, message)
