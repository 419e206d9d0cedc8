"""Running a suite."""

import os
import pickle
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple, Unpack

from petrick.core.limits import LimitOptions, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree
from petrick.interface.grammar import Grammar, engine_of, toolkit_for
from petrick.interface.toolkit import fits
from petrick.text.examples import GRAMMATICAL, STARRED, UNJUDGED
from petrick.workbench.baselines import (
    Difference,
    Entry,
    compare,
    digest,
    read_baseline,
    write_baseline,
)
from petrick.workbench.outcomes import Outcome
from petrick.workbench.scores import Scores, count_unknown_words, score, score_groups
from petrick.workbench.suites.cases import Case, Wanted, read_cases
from petrick.workbench.suites.rows import Choices
from petrick.workbench.suites.sources import open_source

LARGE_SUITE = 500  # sentences; a larger one is for scoring rather than reading
_FEWEST_BATCHES, _LARGEST_BATCH = 128, 64


@dataclass(frozen=True)
class Report:
    """The outcomes of a suite, and the rules that were in no analysis of any of its sentences."""

    suite: str
    outcomes: tuple[Outcome, ...]
    unused_rules: tuple[str, ...]

    @cached_property
    def scores(self) -> Scores:
        return score(self.outcomes)

    @cached_property
    def scores_on_known_words(self) -> Scores:
        """The scores of those sentences, and pairs, that have no unknown word."""
        return score([outcome for outcome in self.outcomes if not outcome.unknown_words])

    @cached_property
    def breakdown(self) -> dict[str, dict[str, Scores]]:
        """The scores of each group, as in `breakdown["phenomenon"]["Passive"]`."""
        return score_groups(self.outcomes)

    @cached_property
    def unknown_words(self) -> dict[str, int]:
        """Each with the number of sentences that have it, the commonest first."""
        return count_unknown_words(self.outcomes)

    def save_baseline(self, path: str | os.PathLike[str]) -> None:
        """Write the results to compare later runs with. Only a baseline is ever overwritten."""
        write_baseline(Path(path), entries_of(self))

    def compare(self, baseline: str | os.PathLike[str]) -> tuple[Difference, ...]:
        """How the sentences that are also in a saved baseline differ from it."""
        return compare(read_baseline(Path(baseline)), entries_of(self)).differences


def entries_of(report: Report) -> list[Entry]:
    return [Entry(o.sentence, o.count, o.complete, *o._digests) for o in report.outcomes]


def run_suite(
    grammar: Grammar,
    suite: str | os.PathLike[str],
    *,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
    strict: bool = False,
    encoding: str | None = None,
    sheet: str | None = None,
    sentence_column: str | int | None = None,
    judgement_column: str | int | None = None,
    group_columns: Iterable[str | int] = (),
    **limits: Unpack[LimitOptions],
) -> Report:
    """Analyze each sentence of a suite, and judge the results.

    With an `executor` the sentences are analyzed in its workers, and the report is the same.
    `progress` is called with the number of sentences that are done, and their total. With `strict`
    a starred sentence fails if it has an unknown word. A table's columns are given by header, by
    letter, or by number from 1.
    """
    sentence, judgement = (
        None if c is None else str(c) for c in (sentence_column, judgement_column)
    )
    groups = [group_columns] if isinstance(group_columns, str) else list(map(str, group_columns))
    source = open_source(Path(suite), Choices(encoding, sheet, sentence, judgement, groups))
    file = os.fspath(suite)
    cases = read_cases(source, file, grammar)
    return run_cases(grammar, cases, file, Limits(**limits), strict, executor, progress)


def run_cases(
    grammar: Grammar,
    cases: list[Case],
    file: str,
    limits: Limits,
    strict: bool,
    executor: Executor | None,
    progress: Callable[[int, int], None] | None,
) -> Report:
    manner = _Manner(limits, strict, gives_hints=len(cases) <= LARGE_SUITE)
    outcomes: dict[int, Outcome] = {}
    used: set[str] = set()
    for number, outcome, rules in _outcomes(grammar, list(enumerate(cases)), manner, executor):
        outcomes[number] = outcome
        used |= rules
        if progress:
            progress(len(outcomes), len(cases))
    unused = tuple(name for name in toolkit_for(grammar).rule_names() if name not in used)
    return Report(file, tuple(outcomes[number] for number in range(len(cases))), unused)


class _Manner(NamedTuple):
    limits: Limits
    is_strict: bool
    gives_hints: bool  # "did you mean", which takes longer than most analyses


_Numbered = list[tuple[int, Case]]
_Judged = tuple[int, Outcome, set[str]]


def _outcomes(
    grammar: Grammar, cases: _Numbered, manner: _Manner, executor: Executor | None
) -> Iterator[_Judged]:
    if executor is None:
        yield from ((number, *_run_case(grammar, case, manner)) for number, case in cases)
        return
    pickled = pickle.dumps(grammar)
    running = {executor.submit(_run_batch, pickled, batch, manner) for batch in _batches(cases)}
    try:
        for future in as_completed(running):
            running.remove(future)
            yield from future.result()
    finally:
        for future in running:
            future.cancel()


def _batches(cases: _Numbered) -> list[_Numbered]:
    """The sentences are dealt out longest first, so that no worker is left alone at the end."""
    longest_first = sorted(cases, key=lambda numbered: -len(numbered[1].sentence))
    number = min(len(cases), max(_FEWEST_BATCHES, len(cases) // _LARGEST_BATCH + 1))
    return [longest_first[first::number] for first in range(number)]


@lru_cache(maxsize=1)
def _unpickled(pickled: bytes) -> Grammar:
    """A worker keeps its grammar, with all that it has computed, from one batch to the next."""
    grammar: Grammar = pickle.loads(pickled)
    return grammar


def _run_batch(pickled: bytes, cases: _Numbered, manner: _Manner) -> list[_Judged]:
    return [(number, *_run_case(_unpickled(pickled), case, manner)) for number, case in cases]


def _run_case(grammar: Grammar, case: Case, manner: _Manner) -> tuple[Outcome, set[str]]:
    engine = engine_of(grammar)
    limits, is_strict, gives_hints = manner
    cuttings = engine.reader.cuttings(case.sentence)
    result = engine.result(case.sentence, cuttings, limits, engine.search, gives_hints)
    if result.limit == "interrupted":
        raise KeyboardInterrupt
    rules = [toolkit_for(grammar).rules_used(analysis) for analysis in result.analyses]
    pairs = list(zip(result.analyses, rules, strict=True))
    unmet = [want for want in case.wanted if not any(_meets(want, *pair) for pair in pairs)]
    notes = [f"no analysis has {_named(want)}" for want in unmet]
    digests: tuple[str, ...] = ()
    if len(result.analyses) == result.count:
        descriptions = [analysis.description for analysis in result.analyses]
        digests = (
            digest(descriptions),
            digest(map(engine.as_in_version_1, descriptions)),
        )
    count = None if result.infinite else int(result.count)
    note = "; ".join([*result.messages, *(notes if result.count else ())])
    verdict = _verdict(case.expected, result, bool(unmet))
    if is_strict and result.unknown_words and verdict == "pass":
        verdict = "fail"
    outcome = Outcome(
        *case[:3],
        count,
        result.complete,
        verdict,
        note,
        digests,
        result.unknown_words,
        case.groups,
        case.pair,
    )
    return outcome, {name for names in rules for name in names}


def _named(wanted: Wanted) -> str:
    return str(wanted) if isinstance(wanted, Tree) else " ".join(wanted) or "NIL"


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


def _meets(wanted: Wanted, analysis: Analysis, rules: Sequence[str]) -> bool:
    if isinstance(wanted, Tree):
        return fits(wanted, analysis.deep)
    remaining = iter(rules)
    return all(name in remaining for name in wanted) if wanted else not rules
