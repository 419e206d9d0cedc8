"""What a worker can be asked to do. Each action calls the library and words the outcome."""

import math
import time
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

import petrick
from petrick.core.errors import PetrickError
from petrick.core.limits import Limits
from petrick.core.results import Result
from petrick.drawing.results import summary
from petrick.interface.grammar import Grammar, engine_of
from petrick.loading import read_grammar
from petrick.text.files import clean
from petrick.web.documents import as_saved, collected_warnings
from petrick.web.messages import Job, Record
from petrick.web.views import analysis_record
from petrick.workbench.baselines import compare
from petrick.workbench.outcomes import count_text
from petrick.workbench.suites.cases import read_cases
from petrick.workbench.suites.rows import Choices
from petrick.workbench.suites.sources import source_of_text
from petrick.workbench.summaries import breakdown_tables, overall_tables, remarks
from petrick.workbench.testing import Report, entries_of, run_cases

PAGE = 4  # analyses drawn at a time
TRACE_LINES = 5_000
_PROGRESS_SECONDS = 0.05
_LISTED = 25 * PAGE  # analyses kept from one search


class _LongTrace(Exception):
    """Ends a search whose trace is too long to show."""


@lru_cache(maxsize=3)
def _grammar(name: str, text: str) -> Grammar:
    """A grammar keeps what it has computed, so the next sentence is answered sooner."""
    return read_grammar(as_saved(text, name), Path(name))


def _verdict(result: Result) -> Record:
    status = "limit" if not result.complete else "accepted" if result.count else "rejected"
    return {"summary": summary(result), "status": status, "messages": result.messages}


class Actions:
    def __init__(self, timeout: float, progress: Callable[[Record], None]) -> None:
        self._timeout, self._progress = timeout, progress
        self._searched: dict[tuple[object, ...], Result] = {}
        self._report = lru_cache(maxsize=4)(self._run_suite)

    def perform(self, job: Job) -> Record:
        actions = (self.check, self.analyze, self.explain, self.trace, self.generate, self.test)
        for action in actions:
            if action.__name__ == job.action:
                return action(_grammar(job.name, job.text), job)
        raise PetrickError(f"there is no action {job.action}")

    def check(self, grammar: Grammar, job: Job) -> Record:
        return {"findings": [vars(finding) for finding in petrick.check(grammar)]}

    def analyze(self, grammar: Grammar, job: Job) -> Record:
        sentences = engine_of(grammar).reader.sentences(clean(job.sentence))
        if len(sentences) > 1:
            return {"sentences": sentences}
        listed = (job.first // _LISTED + 1) * _LISTED + 1
        key = (job.name, job.text, job.sentence, listed)
        if not (job.reuse and key in self._searched):
            found = grammar.analyze(clean(job.sentence), limit=listed, timeout=self._timeout)
            self._searched = {key: found}
        result = self._searched[key]
        self._progress({})  # drawing has its own allowance of time
        shown = result.analyses[job.first : job.first + PAGE]
        return {
            **_verdict(result),
            "analyses": [analysis_record(analysis, job, len(shown) == 1) for analysis in shown],
            "earlier": max(0, job.first - PAGE) if job.first else None,
            "later": job.first + PAGE if result.analyses[job.first + PAGE :] else None,
        }

    def explain(self, grammar: Grammar, job: Job) -> Record:
        explanation = petrick.explain(grammar, clean(job.sentence), timeout=self._timeout)
        return {"reasons": explanation.reasons, "nearest": explanation.nearest}

    def trace(self, grammar: Grammar, job: Job) -> Record:
        lines: list[str] = []

        def listen(text: str) -> None:
            lines.extend(text.split("\n"))
            if len(lines) > TRACE_LINES:
                raise _LongTrace

        limits = Limits(timeout=self._timeout, listed=0)
        try:
            return {
                **_verdict(engine_of(grammar).trace(clean(job.sentence), limits, listen)),
                "lines": lines,
            }
        except _LongTrace:
            return {
                "summary": f"limit reached (size): the trace stops after {TRACE_LINES:,} lines",
                "status": "limit",
                "messages": ["petrick analyze --trace prints all of it"],
                "lines": lines[:TRACE_LINES],
            }

    def generate(self, grammar: Grammar, job: Job) -> Record:
        """Sentences are sent as they come, so that a limit loses none."""
        sentences = petrick.generate(
            grammar,
            random=job.count,
            seed=job.seed,
            max_words=job.max_words or None,
            timeout=self._timeout,
        )
        for sentence in sentences:
            self._progress({"sentence": sentence})
        return {"messages": sentences.messages}

    def test(self, grammar: Grammar, job: Job) -> Record:
        suite = as_saved(job.suite, job.suite_name)
        report, cautions = self._report(grammar, suite, job.suite_name, job.strict)
        record: Record = {
            "outcomes": [
                {
                    "line": outcome.line,
                    "sentence": outcome.sentence,
                    "expected": outcome.expected,
                    "found": count_text(outcome.count),  # JavaScript would round a large number
                    "verdict": outcome.verdict,
                    "note": outcome.note,
                }
                for outcome in report.outcomes
            ],
            "unused": report.unused_rules,
            "scores": [table._asdict() for table in overall_tables(report)],
            "breakdown": [table._asdict() for table in breakdown_tables(report)],
            "remarks": [*cautions, *remarks(report, strict_switch='"strict"')],
        }
        self._progress({"comparing": True})
        try:
            before = _grammar(job.name, job.before)
            earlier, _ = self._report(before, suite, job.suite_name, job.strict)
        except PetrickError as error:
            return {**record, "incomparable": str(error)}
        record["differences"] = [
            {**vars(change), "before": count_text(change.before), "after": count_text(change.after)}
            for change in compare(entries_of(earlier), entries_of(report)).differences
        ]
        return record

    def _run_suite(
        self, grammar: Grammar, suite: str, name: str, strict: bool
    ) -> tuple[Report, list[str]]:
        told = -math.inf

        def progress(done: int, total: int) -> None:
            nonlocal told
            if time.monotonic() > told + _PROGRESS_SECONDS:
                self._progress({"done": done, "total": total})
                told = time.monotonic()

        with collected_warnings() as cautions:
            cases = read_cases(source_of_text(suite, name, Choices()), name, grammar)
        limits = Limits(timeout=self._timeout)
        return run_cases(grammar, cases, name, limits, strict, None, progress), cautions
