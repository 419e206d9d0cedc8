"""Running a suite."""

import hashlib
import os
import pickle
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Unpack

from petrick.core.files import read_text
from petrick.core.grammar import Grammar
from petrick.core.limits import LimitOptions, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree
from petrick.workbench.baselines import Difference, Entry, compare, read_baseline, write_baseline
from petrick.workbench.suites import GRAMMATICAL, STARRED, UNJUDGED, Case, read_suite
from petrick.workbench.toolkit import fits, toolkit_for

_FEWEST_BATCHES, _LARGEST_BATCH = 128, 64


@dataclass(frozen=True, slots=True)
class Outcome:
    """How one line of a suite fared.

    `expected` is "yes", "*", "?" or a count. `count` is None for infinite ambiguity. `verdict` is
    "pass", "fail", "unjudged", or "limit" if a limit left the question open.
    """

    line: int
    sentence: str
    expected: str
    count: int | None
    complete: bool
    verdict: str
    note: str
    _digest: str | None = field(repr=False)


@dataclass(frozen=True)
class Report:
    """The outcomes of a suite, and the rules that were in no analysis of any of its sentences."""

    suite: str
    outcomes: tuple[Outcome, ...]
    unused_rules: tuple[str, ...]

    def save_baseline(self, path: str | os.PathLike[str]) -> None:
        """Write the results to compare later runs with. Only a baseline is ever overwritten."""
        write_baseline(Path(path), self._entries())

    def compare(self, baseline: str | os.PathLike[str]) -> tuple[Difference, ...]:
        """How the sentences that are also in a saved baseline differ from it."""
        return compare(read_baseline(Path(baseline)), self._entries())

    def _entries(self) -> list[Entry]:
        return [Entry(o.sentence, o.count, o.complete, o._digest) for o in self.outcomes]


def run_suite(
    grammar: Grammar,
    suite: str | os.PathLike[str],
    *,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
    **limits: Unpack[LimitOptions],
) -> Report:
    """Analyze each sentence of a suite file, and judge the results.

    With an `executor` the sentences are analyzed in its workers, and the report is the same.
    `progress` is called with the number of sentences that are done, and their total.
    """
    text = read_text(Path(suite))
    return run_suite_text(grammar, text, os.fspath(suite), Limits(**limits), executor, progress)


def run_suite_text(
    grammar: Grammar,
    text: str,
    file: str,
    limits: Limits,
    executor: Executor | None,
    progress: Callable[[int, int], None] | None,
) -> Report:
    cases = read_suite(text, file, grammar)
    outcomes: list[Outcome] = []
    used: set[str] = set()
    for outcome, rules in _outcomes(grammar, cases, limits, executor):
        outcomes.append(outcome)
        used |= rules
        if progress:
            progress(len(outcomes), len(cases))
    outcomes.sort(key=lambda outcome: outcome.line)
    unused = tuple(name for name in toolkit_for(grammar).rule_names() if name not in used)
    return Report(file, tuple(outcomes), unused)


_Judged = tuple[Outcome, set[str]]


def _outcomes(
    grammar: Grammar, cases: list[Case], limits: Limits, executor: Executor | None
) -> Iterator[_Judged]:
    if executor is None:
        yield from (_run_case(grammar, case, limits) for case in cases)
        return
    pickled = pickle.dumps(grammar)
    running = {executor.submit(_run_batch, pickled, batch, limits) for batch in _batches(cases)}
    try:
        for future in as_completed(running):
            running.remove(future)
            yield from future.result()
    finally:
        for future in running:
            future.cancel()


def _batches(cases: list[Case]) -> list[list[Case]]:
    """The sentences are dealt out longest first, so that no worker is left alone at the end."""
    longest_first = sorted(cases, key=lambda case: -len(case.sentence))
    number = min(len(cases), max(_FEWEST_BATCHES, len(cases) // _LARGEST_BATCH + 1))
    return [longest_first[first::number] for first in range(number)]


@lru_cache(maxsize=1)
def _unpickled(pickled: bytes) -> Grammar:
    """A worker keeps its grammar, with all that it has computed, from one batch to the next."""
    grammar: Grammar = pickle.loads(pickled)
    return grammar


def _run_batch(pickled: bytes, cases: list[Case], limits: Limits) -> list[_Judged]:
    return [_run_case(_unpickled(pickled), case, limits) for case in cases]


def _run_case(grammar: Grammar, case: Case, limits: Limits) -> _Judged:
    result = grammar._analyze(case.sentence, limits)
    if result.limit == "interrupted":
        raise KeyboardInterrupt
    rules = [toolkit_for(grammar).rules_used(analysis) for analysis in result.analyses]
    pairs = list(zip(result.analyses, rules, strict=True))
    unmet = [want for want in case.wanted if not any(_meets(want, *pair) for pair in pairs)]
    notes = [
        f"no analysis has {' '.join(w) or 'NIL' if isinstance(w, tuple) else w}" for w in unmet
    ]
    digest = None
    if len(result.analyses) == result.count:
        descriptions = "\n".join(sorted(analysis.description for analysis in result.analyses))
        digest = hashlib.sha256(descriptions.encode()).hexdigest()[:16]
    count = None if result.infinite else int(result.count)
    note = "; ".join([*result.messages, *(notes if result.count else ())])
    verdict = _verdict(case.expected, result, bool(unmet))
    outcome = Outcome(*case[:3], count, result.complete, verdict, note, digest)
    return outcome, {name for names in rules for name in names}


def _verdict(expected: str, result: Result, unmet: bool) -> str:
    if expected == UNJUDGED:
        return "unjudged" if result.complete else "limit"
    if expected == GRAMMATICAL:
        right, settled = result.count > 0, result.complete or (result.count > 0 and not unmet)
    else:
        count = 0 if expected == STARRED else int(expected)
        right, settled = result.count == count, result.complete or result.count > count
    if not settled or (right and unmet and len(result.analyses) < result.count):
        return "limit"
    return "pass" if right and not unmet else "fail"


def _meets(wanted: Tree | tuple[str, ...], analysis: Analysis, rules: Sequence[str]) -> bool:
    if isinstance(wanted, Tree):
        return fits(wanted, analysis.deep)
    remaining = iter(rules)
    return all(name in remaining for name in wanted) if wanted else not rules
