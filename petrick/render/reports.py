"""The report on a suite as a table, JSON, CSV and JUnit XML."""

import csv
import io
import json
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING
from xml.etree import ElementTree

from petrick.core.errors import counted
from petrick.render.svg import xml_text
from petrick.render.tables import table

if TYPE_CHECKING:
    from petrick.workbench.baselines import Difference
    from petrick.workbench.testing import Outcome, Report

_FIELDS = ("line", "sentence", "expected", "count", "complete", "verdict", "note")
_VERDICTS = {
    "pass": "passed",
    "fail": "failed",
    "limit": "reached a limit",
    "unjudged": "not judged",
}
_MOST_RULES = 50


def _record(outcome: "Outcome") -> dict[str, object]:
    return {name: getattr(outcome, name) for name in _FIELDS}


def _count(count: int | None) -> str:
    return "infinite" if count is None else str(count)


def _tally(report: "Report") -> dict[str, int]:
    verdicts = Counter(outcome.verdict for outcome in report.outcomes)
    return {verdict: verdicts[verdict] for verdict in _VERDICTS}


def as_table(report: "Report", differences: Sequence["Difference"] | None) -> str:
    rows = [
        (
            str(o.line),
            o.verdict if o.verdict in ("pass", "unjudged") else o.verdict.upper(),
            o.expected,
            _count(o.count),
            o.sentence,
            o.note,
        )
        for o in report.outcomes
    ]
    headers = ("Line", "Verdict", "Expected", "Found", "Sentence", "Note")
    tally = _tally(report)
    verdicts = (f"{n} {_VERDICTS[v]}" for v, n in tally.items() if n or v in ("pass", "fail"))
    parts = [
        table(rows, headers),
        f"{counted(len(rows), 'sentence')}: {', '.join(verdicts)}",
    ]
    if unused := report.unused_rules:
        more = f", and {len(unused) - _MOST_RULES} more" if unused[_MOST_RULES:] else ""
        parts.append(f"Rules that never applied: {', '.join(unused[:_MOST_RULES])}{more}")
    return "\n\n".join([*parts, *([] if differences is None else [differences_table(differences)])])


def differences_table(differences: Sequence["Difference"]) -> str:
    rows = [(d.kind, _count(d.before), _count(d.after), d.sentence) for d in differences]
    return table(rows, ("Difference", "Before", "Now", "Sentence")) if rows else "No differences."


def as_json(report: "Report", differences: Sequence["Difference"] | None) -> str:
    record: dict[str, object] = {
        "suite": report.suite,
        "summary": _tally(report),
        "outcomes": [_record(outcome) for outcome in report.outcomes],
        "unused_rules": report.unused_rules,
    }
    if differences is not None:
        record["differences"] = [vars(difference) for difference in differences]
    return json.dumps(record)


def as_csv(report: "Report") -> str:
    def as_text(value: object) -> object:
        """A spreadsheet would take these for formulas."""
        return f"'{value}" if str(value).startswith(("=", "+", "-", "@")) else value

    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(_FIELDS)
    writer.writerows(map(as_text, _record(outcome).values()) for outcome in report.outcomes)
    return output.getvalue().removesuffix("\n")


def as_junit(report: "Report") -> str:
    tally, name = _tally(report), xml_text(report.suite)
    totals = {"failures": tally["fail"], "errors": tally["limit"], "skipped": tally["unjudged"]}
    counts = {key: str(n) for key, n in {"tests": len(report.outcomes), **totals}.items()}
    suite = ElementTree.Element("testsuite", counts, name=name)
    for outcome in report.outcomes:
        title = xml_text(f"{outcome.line}: {outcome.sentence}")
        case = ElementTree.SubElement(suite, "testcase", classname=name, name=title)
        if tag := {"fail": "failure", "limit": "error", "unjudged": "skipped"}.get(outcome.verdict):
            message = f"expected {outcome.expected}, found {_count(outcome.count)}. {outcome.note}"
            ElementTree.SubElement(case, tag, message=xml_text(message.strip()))
    ElementTree.indent(suite)
    data: bytes = ElementTree.tostring(suite, "us-ascii", xml_declaration=True)
    return data.decode()
