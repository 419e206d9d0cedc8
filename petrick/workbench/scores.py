"""A grammar's scores on a suite, as the field reports them.

A sentence is accepted if it has an analysis. One with an unknown word is not accepted. One that a
limit left open counts as the wrong answer in every score, so that a limit never earns anything.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from petrick.text.examples import UNJUDGED, is_good, is_starred
from petrick.workbench.outcomes import Outcome


@dataclass(frozen=True)
class Tally:
    """What became of some sentences. Each is counted in just one of the last four."""

    total: int
    accepted: int
    rejected: int
    unknown_words: int
    limits: int


@dataclass(frozen=True)
class Scores:
    """A share is between 0 and 1, or None if there is nothing to take it of."""

    good: Tally
    starred: Tally
    pairs: int
    pairs_right: int
    coverage: float | None  # the share of the good sentences that are accepted
    starred_acceptance: float | None
    matthews_correlation: float | None
    pair_accuracy: float | None  # the share of the minimal pairs with both sentences right


def score(outcomes: Sequence[Outcome]) -> Scores:
    good = _tally(outcome for outcome in outcomes if is_good(outcome.expected))
    starred = _tally(outcome for outcome in outcomes if is_starred(outcome.expected))
    let_through = starred.accepted + starred.limits
    pairs = _pairs(outcomes)
    right = sum(all(map(_is_right, pair)) for pair in pairs)
    correlation = _matthews(
        good.accepted, good.total - good.accepted, let_through, starred.total - let_through
    )
    return Scores(
        good,
        starred,
        len(pairs),
        right,
        _share(good.accepted, good.total),
        _share(let_through, starred.total),
        correlation,
        _share(right, len(pairs)),
    )


def score_groups(outcomes: Sequence[Outcome]) -> dict[str, dict[str, Scores]]:
    """By the kind of group, and then by its name, in the order of the suite."""
    members: dict[str, dict[str, list[Outcome]]] = defaultdict(lambda: defaultdict(list))
    for outcome in outcomes:
        for kind, name in outcome.groups:
            members[kind][name].append(outcome)
    return {
        kind: {name: score(some) for name, some in groups.items()}
        for kind, groups in members.items()
    }


def count_unknown_words(outcomes: Sequence[Outcome]) -> dict[str, int]:
    """Each with the number of sentences that have it, the commonest first."""
    counts = Counter(word for outcome in outcomes for word in outcome.unknown_words)
    return dict(sorted(counts.items(), key=lambda entry: (-entry[1], entry[0])))


def _fate(outcome: Outcome) -> str:
    if outcome.count != 0:
        return "accepted"
    if outcome.unknown_words:
        return "unknown"
    return "rejected" if outcome.complete else "limit"


def _tally(outcomes: Iterable[Outcome]) -> Tally:
    fates = Counter(map(_fate, outcomes))
    parts = fates["accepted"], fates["rejected"], fates["unknown"], fates["limit"]
    return Tally(fates.total(), *parts)


def _pairs(outcomes: Sequence[Outcome]) -> list[list[Outcome]]:
    """The judged sentences of each pair that has both a good and a starred one."""
    members = defaultdict(list)
    for outcome in outcomes:
        if outcome._pair and outcome.expected != UNJUDGED:
            members[outcome._pair].append(outcome)
    return [pair for pair in members.values() if len({is_good(o.expected) for o in pair}) == 2]


def _is_right(outcome: Outcome) -> bool:
    right = ("accepted",) if is_good(outcome.expected) else ("rejected", "unknown")
    return _fate(outcome) in right


def _share(part: int, whole: int) -> float | None:
    return part / whole if whole else None


def _matthews(hits: int, misses: int, false_alarms: int, rejections: int) -> float | None:
    """By convention it is 0 for a grammar that gives every sentence the same answer."""
    good, starred = hits + misses, false_alarms + rejections
    if not good or not starred:
        return None
    spread = good * starred * (hits + false_alarms) * (misses + rejections)
    return (hits * rejections - false_alarms * misses) / math.sqrt(spread) if spread else 0.0
