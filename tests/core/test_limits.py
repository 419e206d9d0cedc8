"""A limit is named when it cuts something off, and only then."""

import gc
import sys
from types import SimpleNamespace

import pytest

import petrick
from petrick.core.limits import Budget, partial_results
from petrick.transformational.backward.cover.changes import ChangeRun
from tests.helpers import APPEARS, both_searches, deck, grammar_of, read_cfg

JOIN = "(BINARY (X SENTB S1 SENTB X) (1 0 3 0 5) NIL JOIN)"
NESTED = deck("(S1 P) (S1 Q COMP)", JOIN)
# Any number of silent clauses may stand above P, in two ways each.
ENDLESS = deck("(S1 P) (S1 Q COMP) (S1 R COMP)", f"(OBLIG ((Q R) X) (0 2) NIL DROP) {JOIN}")


def outcomes(text, sentence, **limits):
    results = both_searches(grammar_of(text), sentence, **limits)
    return {(result.count, result.limit) for result in results}


@pytest.mark.parametrize(
    ("sentence", "depth", "outcome"),
    [
        ("P", 0, (1, None)),
        ("Q P", 0, (0, "max-depth")),
        ("Q Q P", 1, (0, "max-depth")),
        ("Q Q P", 2, (1, None)),
        ("P Q", 0, (0, None)),
        ("Q " * 30 + "P", None, (1, None)),
    ],
)
def test_depth(sentence, depth, outcome):
    assert outcomes(NESTED, sentence, max_depth=depth) == {outcome}


def test_the_deepest_embedding():
    grammar = grammar_of(NESTED)
    (analysis,) = grammar.analyze("Q " * 200 + "P").analyses
    assert analysis.deep.leaves().count("SENTB") == 400
    result = grammar.analyze("Q " * 201 + "P", max_depth=1000)
    assert (result.count, result.limit) == (0, "max-depth")


def test_endless_embedding_is_cut_at_the_depth():
    assert outcomes(ENDLESS, "P", max_depth=3) == {(1 + 2 + 4 + 8, "max-depth")}


def test_repeats():
    text = deck("(S1 M A) (A P A) (A Q)", "(REPEATED (X M P X) (1 0 (3 2) 4) NIL HOP)")
    assert outcomes(text, "P P P M Q", max_repeats=3) == {(1, None)}
    assert outcomes(text, "P P P M Q", max_repeats=2) == {(0, "max-repeats")}
    assert outcomes(text, "P " * 30 + "M Q") == {(1, None)}


@pytest.mark.parametrize(
    "rule",
    ["(X A X) (1 (2 M) 3)", "(X A X) (1 (2 2) 3)", "(X A A) (1 3 2)", "(B) (1)", "(X A X) (1 2 3)"],
)
def test_a_rule_that_feeds_itself_is_named(rule):
    grammar = grammar_of(deck("(S1 B) (B A A) (A P)", f"(REPEATED {rule} NIL GROW)"))
    for result in both_searches(grammar, "P P"):
        assert (result.count, result.limit) == (0, "max-repeats")
        assert "GROW was stopped" in result.messages[0]


def test_an_optional_rule_that_could_go_on_is_no_limit():
    text = deck("(S1 A) (A P)", "((REPEATED OPT) (X A) (1 (M 2)) NIL VERY)")
    assert outcomes(text, "M M P") == {(1, None)}


def test_a_cycle_of_unit_rules_in_the_base_is_reported():
    assert outcomes(deck("(S1 A) (A B) (B A) (A P)"), "P") == {(1, "unit-cycle")}


def test_a_stopped_search_returns_what_it_has_verified():
    grammar = grammar_of(ENDLESS)
    for limits, name in ({"max_work": 20_000}, "max-work"), ({"timeout": 0.5}, "timeout"):
        result = grammar.analyze("P", max_depth=40, limit=1, **limits)
        assert result.count > 0 and result.limit == name and not result.complete


def test_ctrl_c_reaches_a_caller_but_is_a_limit_for_a_command(monkeypatch):
    spend = Budget.spend

    def interrupt(budget, steps=1):
        if budget.work > 20_000:
            raise KeyboardInterrupt
        spend(budget, steps)

    monkeypatch.setattr(Budget, "spend", interrupt)
    with partial_results():
        result = grammar_of(ENDLESS).analyze("P", max_depth=40)
    assert result.count > 0 and result.limit == "interrupted"
    settings = sys.getrecursionlimit(), gc.get_threshold(), gc.isenabled()
    with pytest.raises(KeyboardInterrupt):
        grammar_of(ENDLESS).analyze("P", max_depth=40)
    assert (sys.getrecursionlimit(), gc.get_threshold(), gc.isenabled()) == settings


def test_ctrl_c_while_a_word_is_looked_up_is_not_remembered(monkeypatch):
    def interrupt(budget, steps=1):
        raise KeyboardInterrupt

    grammar = grammar_of(deck("(S1 P Q)") + "CSET (SPELLING (((* Q) *S)))")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Budget, "spend", interrupt)
        grammar.analyze("ZZ")
    assert grammar.analyze("ZZ").unknown_words == ("ZZ",)


def test_listing_fewer_is_no_limit():
    result = petrick.load("rosenbaum").analyze(APPEARS, limit=0)
    assert (result.count, result.analyses, result.complete) == (1, (), True)


def test_a_negative_limit_is_refused():
    with pytest.raises(petrick.PetrickError, match="max_depth must be 0 or more"):
        petrick.load("rosenbaum").analyze(APPEARS, max_depth=-1)


def test_a_text_that_is_taken_for_one_sentence_is_not_searched():
    result = grammar_of(NESTED).analyze("Q " * 5000 + "P")
    assert (result.count, result.limit) == (0, "size")
    assert "more than 5,000 words" in result.messages[0]


@pytest.mark.parametrize(
    ("limit", "most", "base"),
    [
        ("backward.verifying.MAX_WORDS_KEPT", 5000, "(S1 A) (A A A) (A P)"),
        ("backward.wordgraphs.recognizer.MAX_MEGABYTES", 1, "(S1 A) (A A P) (A P)"),
    ],
)
def test_the_search_of_a_deck_stops_before_it_fills_the_memory(monkeypatch, limit, most, base):
    monkeypatch.setattr(f"petrick.transformational.{limit}", most)
    grammar = grammar_of(deck(base))
    assert [grammar.analyze("P " * words).limit for words in (5, 120)] == [None, "size"]


def test_the_timeout_stops_the_cover_and_the_next_sentence_goes_on_with_it(monkeypatch):
    extend, clock = ChangeRun.extend_cover, [0]

    def slowly(run):
        clock[0] += 1
        return extend(run)

    monkeypatch.setattr(ChangeRun, "extend_cover", slowly)
    monkeypatch.setattr("petrick.core.limits.time", SimpleNamespace(monotonic=lambda: clock[0]))
    rules = [f"(OPT (A X) ((1 M{number}) 2) NIL R{number})" for number in range(5)]
    grammar = grammar_of(deck("(S1 A)", " ".join(rules)))
    first = grammar.analyze("A", timeout=2.5)
    assert (first.limit, clock[0]) == ("timeout", 3) and "derived trees" in first.messages[0]
    second = grammar.analyze("A", timeout=2.5)
    assert (second.count, second.limit, clock[0]) == (1, None, 5)


def test_a_chart_stops_before_it_fills_the_memory(monkeypatch):
    monkeypatch.setattr("petrick.parsing.chart.MAX_ENTRIES", 2000)
    grammar = read_cfg("S -> S S | 'a'", "pairs.cfg")
    assert (grammar.analyze("a " * 5).count, grammar.analyze("a " * 5).limit) == (14, None)
    assert (grammar.analyze("a " * 50).count, grammar.analyze("a " * 50).limit) == (0, "size")


def test_a_grammar_whose_cover_is_too_large_is_refused(monkeypatch):
    monkeypatch.setattr("petrick.transformational.backward.cover.stages.MAX_PAIRS", 1000)
    rules = [f"(OPT (A X) ((1 M{number}) 2) NIL R{number})" for number in range(30)]
    assert grammar_of(deck("(S1 A)", " ".join(rules[:5]))).analyze("A M3 M1").count == 1
    with pytest.raises(petrick.PetrickError, match="deck.lisp:3:.*too many kinds of derived tree"):
        grammar_of(deck("(S1 A)", " ".join(rules))).analyze("A")
