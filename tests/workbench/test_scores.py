"""Scores, and what the summary of a run says."""

import json
from statistics import correlation
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from petrick import load, run_suite
from petrick.workbench.outcomes import Outcome
from petrick.workbench.scores import score
from tests.helpers import APPEARS, petrick

LIKES, NOT_DERIVED, UNKNOWN = "The dogs like the cats.", "The dogs the cats.", "The dgos like it."


@given(st.lists(st.tuples(st.booleans(), st.booleans()), min_size=2))
def test_matthews_is_the_correlation_of_judgements_and_answers(pairs):
    judged, accepted = zip(*pairs, strict=True)
    assume(len(set(judged)) == len(set(accepted)) == 2)
    outcomes = [Outcome(1, "", "yes" if j else "*", int(a), True, "", "", ()) for j, a in pairs]
    assert score(outcomes).matthews_correlation == pytest.approx(correlation(judged, accepted))


def test_unknown_words_and_limits_are_counted_apart(write):
    sentences = [LIKES, LIKES, NOT_DERIVED, UNKNOWN, APPEARS]
    lines = [
        "# Good",
        *sentences,
        "# Starred",
        *(f"* {one}" for one in sentences[1:]),
        f"? {LIKES}",
    ]
    report = run_suite(load("rosenbaum"), write("s.txt", "\n".join(lines)), max_depth=0)
    scores, known = report.scores, report.scores_on_known_words
    assert list(vars(scores.good).values()) == [5, 2, 1, 1, 1]
    assert list(vars(scores.starred).values()) == [4, 1, 1, 1, 1]
    assert (scores.coverage, scores.starred_acceptance) == (2 / 5, 2 / 4)
    assert (known.coverage, known.starred_acceptance) == (2 / 4, 2 / 3)
    assert scores.matthews_correlation == pytest.approx((2 * 2 - 2 * 3) / (5 * 4 * 4 * 5) ** 0.5)
    assert report.breakdown["heading"]["Good"].matthews_correlation is None
    assert report.unknown_words == {"DGOS": 2}


def test_a_limit_earns_no_pair(write):
    path = write("s.csv", f"good,bad\n{LIKES},{APPEARS}\n{LIKES},{NOT_DERIVED}\n{LIKES},{UNKNOWN}")
    report = run_suite(load("rosenbaum"), path, max_depth=0)
    assert (report.scores.pair_accuracy, report.scores_on_known_words.pair_accuracy) == (2 / 3, 0.5)


def test_a_star_that_rests_on_an_unknown_word_is_named(write):
    command = ("test", "rosenbaum", write("s.txt", f"* {NOT_DERIVED}\n* {UNKNOWN}"))
    done = petrick(*command)
    assert done.returncode == 0
    assert "1 starred sentence passed only for an unknown word" in done.stdout
    assert "line 2 (DGOS)" in done.stdout
    cases = ElementTree.fromstring(petrick(*command, "--format", "junit").stdout)
    assert ["DGOS" in case.findtext("system-out", "") for case in cases] == [False, True]
    done = petrick(*command, "--strict", "--format", "json")
    record = json.loads(done.stdout)
    assert done.returncode == 1
    assert record["summary"] == {"pass": 1, "fail": 1, "limit": 0, "unjudged": 0}
    assert record["scores"]["starred"]["unknown_words"] == 1


def test_a_large_suite_prints_scores_and_offers_its_failures(write):
    path = write(
        "s.tsv", f"a\t1\t\t{LIKES}\n" + f"b\t0\t*\t{UNKNOWN}\n" * 600 + f"b\t1\t\t{UNKNOWN}"
    )
    shown = petrick("test", "rosenbaum", path).stdout
    assert len(shown.splitlines()) < 30 and "--show failures" in shown
    assert "DGOS (601)" in shown and "50.0% (1 of 2)" in shown
    assert petrick("test", "rosenbaum", path, "--show", "failures").stdout.count(UNKNOWN) == 1


def test_sentences_that_are_in_only_one_run_are_named(write, tmp_path):
    baseline = tmp_path / "b.json"
    run_suite(load("rosenbaum"), write("s.txt", f"{LIKES}\n{APPEARS}")).save_baseline(baseline)
    command = ("test", "rosenbaum", write("s.txt", f"{LIKES}\n{APPEARS}."), "--compare", baseline)
    shown = petrick(*command).stdout
    assert f"1 sentence only in the earlier run:\n  {APPEARS}\n" in shown
    assert f"1 sentence only in this run:\n  {APPEARS}.\n" in shown
    assert json.loads(petrick(*command, "--format", "json").stdout)["only_in_baseline"] == [APPEARS]
