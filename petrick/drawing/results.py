"""The result of one sentence as text, as LISP and as JSON."""

import json
from collections.abc import Sequence

from petrick.core.errors import counted
from petrick.core.results import Analysis, Result, Share, detail_of, marks_of
from petrick.drawing.tables import table
from petrick.drawing.trees import draw
from petrick.text.sexp import write


def summary(result: Result) -> str:
    """The verdict in a few words. A limit is never passed off as "no analysis"."""
    if result.infinite:
        return "infinitely many analyses"
    found = counted(int(result.count), "analysis", "analyses")
    if result.complete:
        return found if result.count else "no analysis"
    if result.count:
        return f"{found} so far; limit reached ({result.limit})"
    return f"limit reached ({result.limit}) before anything was found"


def as_text(result: Result, columns: int, ascii_only: bool) -> str:
    listed = len(result.analyses)
    shown = f", {listed} shown" if listed < result.count else ""
    parts = [f"{result.sentence}\n{summary(result)}{shown}"]
    for number, analysis in enumerate(result.analyses, 1):
        title = "tree" if analysis.description == str(analysis.deep) else "deep structure"
        parts += [f"Analysis {number}: {title}", draw(analysis.deep, columns, ascii_only)]
        if analysis.derivation:
            parts.append(_steps(analysis))
        if detail := detail_of(analysis):
            parts.append(detail.text(columns, ascii_only))
    return "\n\n".join(parts)


def _steps(analysis: Analysis) -> str:
    rows = [
        (str(number), step.rule, clause_name(step.depth), " ".join(step.tree.leaves()))
        for number, step in enumerate(analysis.derivation, 1)
    ]
    headers = ("Step", "Transformation", "Cycle", "Result")
    return table(rows, headers)


def clause_name(depth: int) -> str:
    return f"embedded {depth}" if depth else "main clause"


def as_derivations(result: Result, columns: int, ascii_only: bool) -> str:
    """Each derivation step by step: the rule, its numbered factors, and the tree after it."""
    parts = []
    for number, analysis in enumerate(result.analyses, 1):
        parts += [f"Derivation {number} of {result.count}: {analysis.sentence}"]
        parts += [draw(analysis.deep, columns, ascii_only)]
        for count, step in enumerate(analysis.derivation, 1):
            marks = {mark.number: mark for mark in marks_of(step).before}
            lines = [f"Step {count}: {step.rule} ({clause_name(step.depth)})"]
            for term, words in enumerate(step.factors, 1):
                mark, text = marks.get(term), " ".join(words) or "-"
                label = f"{mark.label}: " if mark and mark.label != text else ""
                fate = f"  ({mark.fate})" if mark and mark.fate != "kept" else ""
                lines.append(f"{term:4}  {label}{text}{fate}")
            parts += ["\n".join(lines), draw(step.tree, columns, ascii_only)]
    return "\n\n".join(parts) or ("no derivation" if result.complete else summary(result))


def as_lisp(result: Result) -> str:
    """The value that RECOGNIZE would have."""
    return write([analysis.description for analysis in result.analyses])


def as_profile(shares: Sequence[Share]) -> str:
    total = sum(share.backward + share.forward for share in shares)
    rows = [
        [name, f"{(backward + forward) / total:.0%}", f"{backward:,}", f"{forward:,}"]
        for name, backward, forward in shares
    ]
    return table(rows, ["Work on", "Share", "Steps backward", "Steps forward"])


def _detail_json(analysis: Analysis) -> dict[str, object]:
    detail = detail_of(analysis)
    return detail.json() if detail else {}


def as_json(result: Result, ascii_only: bool, shares: Sequence[Share] | None = None) -> str:
    analyses = [
        {
            "sentence": analysis.sentence,
            "description": analysis.description,
            "deep": str(analysis.deep),
            "surface": str(analysis.surface),
            "derivation": [
                {
                    "rule": step.rule,
                    "depth": step.depth,
                    "factors": step.factors,
                    "tree": str(step.tree),
                }
                for step in analysis.derivation
            ],
            **_detail_json(analysis),
        }
        for analysis in result.analyses
    ]
    record = {
        "sentence": result.sentence,
        "count": None if result.infinite else result.count,
        "infinite": result.infinite,
        "complete": result.complete,
        "limit": result.limit,
        "unknown_words": result.unknown_words,
        "messages": result.messages,
        "analyses": analyses,
        **({} if shares is None else {"profile": [share._asdict() for share in shares]}),
    }
    return json.dumps(record, ensure_ascii=ascii_only)
