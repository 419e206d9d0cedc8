"""The summary of a run: its scores as tables, which the terminal and the page both show."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from petrick.core.errors import counted
from petrick.text.examples import is_starred
from petrick.workbench.outcomes import Outcome
from petrick.workbench.scores import Scores
from petrick.workbench.testing import Report

_STARS_NAMED, _WORDS_NAMED = 10, 20
MOST_GROUPS = 100  # of one kind


class ScoreTable(NamedTuple):
    headers: list[str]
    rows: list[list[str]]


def lucky_stars(report: Report) -> list[Outcome]:
    """The starred sentences that passed only because the grammar lacks a word."""
    passed = (outcome for outcome in report.outcomes if outcome.verdict == "pass")
    return [outcome for outcome in passed if outcome.unknown_words and is_starred(outcome.expected)]


def remarks(report: Report, strict_switch: str = "--strict") -> list[str]:
    """What the reader must know beside the verdicts."""
    found = []
    if lucky := [f"line {o.line} ({', '.join(o.unknown_words)})" for o in lucky_stars(report)]:
        passed = f"{counted(len(lucky), 'starred sentence')} passed only for an unknown word"
        found.append(f"{passed}, which {strict_switch} would fail: {first_of(lucky, _STARS_NAMED)}")
    if any(o.unknown_words and not is_starred(o.expected) for o in report.outcomes):
        words = [f"{word} ({count})" for word, count in report.unknown_words.items()]
        found.append(f"Unknown words, the commonest first: {first_of(words, _WORDS_NAMED)}")
    if report.scores.good.limits or report.scores.starred.limits:
        found.append("A sentence that a limit left open counts as wrong in every score.")
    for kind, groups in report.breakdown.items():
        if len(groups) > MOST_GROUPS:
            found.append(f"Only the first {MOST_GROUPS} of {len(groups)} are scored by {kind}.")
    return found


def first_of(names: Sequence[str], most: int, separator: str = ", ") -> str:
    more = [f"and {len(names) - most} more"] if len(names) > most else []
    return separator.join([*names[:most], *more])


def overall_tables(report: Report) -> list[ScoreTable]:
    """What became of the sentences, and the scores. A suite without judgements has none."""
    scores = report.scores
    tallies = {"good": scores.good, "starred": scores.starred}
    fates = [
        [name, *map(str, vars(tally).values())] for name, tally in tallies.items() if tally.total
    ]
    if not fates:
        return []
    columns = {"All sentences": scores}
    if scores.good.unknown_words or scores.starred.unknown_words:
        columns["Those without unknown words"] = report.scores_on_known_words
    cells = [_score_cells(some) for some in columns.values()]
    rows = [[name, *(column[name] for column in cells)] for name in cells[0]]
    return [
        ScoreTable(["Sentences", "Total", "Accepted", "Rejected", "Unknown word", "Limit"], fates),
        ScoreTable(["Score", *columns], [row for row in rows if row[1] != "-"]),
    ]


def _score_cells(scores: Scores) -> dict[str, str]:
    let_through = scores.starred.accepted + scores.starred.limits
    return {
        "Coverage of the good": _fraction(scores.good.accepted, scores.good.total),
        "Acceptance of the starred": _fraction(let_through, scores.starred.total),
        "Matthews correlation": _correlation(scores.matthews_correlation),
        "Pairs with both right": _fraction(scores.pairs_right, scores.pairs),
    }


def breakdown_tables(report: Report) -> list[ScoreTable]:
    """One for each kind of group that divides the suite."""
    headers = ["Good", "Coverage", "Starred", "Acceptance", "Matthews", "Unknown word", "Limit"]
    has_pairs = report.scores.pairs > 0
    headers = ["Both right", *headers] if has_pairs else headers
    tables = []
    for kind, groups in report.breakdown.items():
        shown = islice(groups.items(), MOST_GROUPS)
        rows = [[name, *_group_cells(scores, has_pairs)] for name, scores in shown]
        if len(rows) > 1:
            tables.append(ScoreTable([kind[:1].upper() + kind[1:], *headers], rows))
    return tables


def _group_cells(scores: Scores, has_pairs: bool) -> list[str]:
    good, starred = scores.good, scores.starred
    return [
        *([_percentage(scores.pair_accuracy)] if has_pairs else []),
        str(good.total),
        _percentage(scores.coverage),
        str(starred.total),
        _percentage(scores.starred_acceptance),
        _correlation(scores.matthews_correlation),
        str(good.unknown_words + starred.unknown_words),
        str(good.limits + starred.limits),
    ]


def _percentage(share: float | None) -> str:
    """Only all is 100%, and only none is 0%."""
    if share is None:
        return "-"
    return f"{share if share in (0, 1) else min(max(share, 0.001), 0.999):.1%}"


def _fraction(part: int, whole: int) -> str:
    return f"{_percentage(part / whole)} ({part} of {whole})" if whole else "-"


def _correlation(value: float | None) -> str:
    return "-" if value is None else f"{value:z.3f}"
