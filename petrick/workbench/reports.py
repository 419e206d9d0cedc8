"""The report on a suite as a table, JSON, CSV and JUnit XML."""

import csv
import io
import json
from collections import Counter
from collections.abc import Sequence
from xml.etree import ElementTree

from petrick.core.errors import counted
from petrick.drawing.svg import xml_text
from petrick.drawing.tables import table
from petrick.workbench import summaries
from petrick.workbench.baselines import Comparison
from petrick.workbench.outcomes import Outcome, count_text
from petrick.workbench.testing import LARGE_SUITE, Report

_FIELDS = ("line", "sentence", "expected", "count", "complete", "verdict", "note")
_VERDICTS = {
    "pass": "passed",
    "fail": "failed",
    "limit": "reached a limit",
    "unjudged": "not judged",
}
_JUNIT_TAGS = {"fail": "failure", "limit": "error", "unjudged": "skipped"}
_MOST_RULES, _MOST_UNSHARED = 50, 20


def _record(outcome: Outcome) -> dict[str, object]:
    return {name: getattr(outcome, name) for name in _FIELDS}


def _tally(report: Report) -> dict[str, int]:
    verdicts = Counter(outcome.verdict for outcome in report.outcomes)
    return {verdict: verdicts[verdict] for verdict in _VERDICTS}


def as_text(report: Report, comparison: Comparison | None, show: str | None) -> str:
    """`show` is all, failures or none. By default a large suite shows none of its rows."""
    is_large = len(report.outcomes) > LARGE_SUITE
    failures = [outcome for outcome in report.outcomes if outcome.verdict in ("fail", "limit")]
    choices: dict[str, Sequence[Outcome]] = {"all": report.outcomes, "failures": failures}
    shown = choices.get(show or ("none" if is_large else "all"))
    parts = [_outcomes_table(shown)] if shown else []
    tables = [*summaries.breakdown_tables(report), *summaries.overall_tables(report)]
    parts += [table(rows, headers) for headers, rows in tables]
    if unused := report.unused_rules:
        parts.append(f"Rules that never applied: {summaries.first_of(unused, _MOST_RULES)}")
    tally = _tally(report)
    verdicts = (f"{n} {_VERDICTS[v]}" for v, n in tally.items() if n or v in ("pass", "fail"))
    summary = [f"{counted(len(report.outcomes), 'sentence')}: {', '.join(verdicts)}"]
    summary += summaries.remarks(report)
    if is_large and not show:
        offer = f"--show failures lists the {len(failures)} that failed or reached a limit, and "
        summary.append(f"{offer if failures else ''}--show all lists every sentence.")
    parts.append("\n".join(summary))
    return "\n\n".join([*parts, comparison_text(comparison)] if comparison else parts)


def _outcomes_table(outcomes: Sequence[Outcome]) -> str:
    rows = [
        (
            str(o.line),
            o.verdict if o.verdict in ("pass", "unjudged") else o.verdict.upper(),
            o.expected,
            count_text(o.count),
            o.sentence,
            o.note,
        )
        for o in outcomes
    ]
    return table(rows, ("Line", "Verdict", "Expected", "Found", "Sentence", "Note"))


def comparison_text(comparison: Comparison) -> str:
    rows = [
        (d.kind, count_text(d.before), count_text(d.after), d.sentence)
        for d in comparison.differences
    ]
    unshared = {
        "only in the earlier run": comparison.only_before,
        "only in this run": comparison.only_now,
    }
    if rows:
        parts = [table(rows, ("Difference", "Before", "Now", "Sentence"))]
    elif not comparison.shared:
        parts = ["No sentence is in both runs, so nothing was compared."]
    elif any(unshared.values()):
        parts = [f"No differences in the {counted(comparison.shared, 'sentence')} of both runs."]
    else:
        parts = ["No differences."]
    for where, sentences in unshared.items():
        if sentences:
            listed = summaries.first_of(sentences, _MOST_UNSHARED, "\n  ")
            parts.append(f"{counted(len(sentences), 'sentence')} {where}:\n  {listed}")
    return "\n\n".join(parts)


def as_json(report: Report, comparison: Comparison | None, ascii_only: bool) -> str:
    outcomes = [
        {**_record(outcome), "unknown_words": outcome.unknown_words, "groups": outcome.groups}
        for outcome in report.outcomes
    ]
    record: dict[str, object] = {
        "suite": report.suite,
        "summary": _tally(report),
        "scores": report.scores,
        "scores_on_known_words": report.scores_on_known_words,
        "breakdown": report.breakdown,
        "unknown_words": report.unknown_words,
        "outcomes": outcomes,
        "unused_rules": report.unused_rules,
    }
    if comparison:
        record["differences"] = comparison.differences
        record["only_in_baseline"] = comparison.only_before
        record["only_in_this_run"] = comparison.only_now
    return json.dumps(record, default=vars, ensure_ascii=ascii_only)


def as_csv(report: Report) -> str:
    def guarded(value: object) -> object:
        """A spreadsheet would take these for formulas."""
        return f"'{value}" if str(value).startswith(("=", "+", "-", "@")) else value

    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(_FIELDS)
    writer.writerows(map(guarded, _record(outcome).values()) for outcome in report.outcomes)
    return output.getvalue().removesuffix("\n")


def as_junit(report: Report) -> str:
    tally, name = _tally(report), xml_text(report.suite)
    totals = {"failures": tally["fail"], "errors": tally["limit"], "skipped": tally["unjudged"]}
    counts = {key: str(n) for key, n in {"tests": len(report.outcomes), **totals}.items()}
    suite = ElementTree.Element("testsuite", counts, name=name)
    lucky = set(summaries.lucky_stars(report))
    for outcome in report.outcomes:
        title = xml_text(f"{outcome.line}: {outcome.sentence}")
        case = ElementTree.SubElement(suite, "testcase", classname=name, name=title)
        if tag := _JUNIT_TAGS.get(outcome.verdict):
            message = (
                f"expected {outcome.expected}, found {count_text(outcome.count)}. {outcome.note}"
            )
            ElementTree.SubElement(case, tag, message=xml_text(message.strip()))
        elif outcome in lucky:
            remark = f"passed only for an unknown word: {', '.join(outcome.unknown_words)}"
            ElementTree.SubElement(case, "system-out").text = xml_text(remark)
    ElementTree.indent(suite)
    data: bytes = ElementTree.tostring(suite, "us-ascii", xml_declaration=True)
    return data.decode()
