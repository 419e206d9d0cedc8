"""Grammars as linguists write them: silence, deletion and free movement."""

import math

import pytest

import petrick
from petrick.transformational.backward.plan import Plan
from petrick.transformational.forward.synthesis import Synthesizer
from tests.brute_force import BruteForce
from tests.helpers import NATURAL, both_searches, deck, descriptions, grammar_of, natural_suite

NAMES = sorted(path.stem for path in NATURAL.glob("*.lisp"))
SURVIVORS = "CSET (SURVIVORS T)"
ERASE = "(BINARY (X SENTB S1 SENTB X) (1 0 3 0 5) NIL ERASE)"


def natural(name, more=""):
    return grammar_of((NATURAL / f"{name}.lisp").read_text("utf-8") + more)


def outcome(result):
    return result.count, result.limit


@pytest.mark.parametrize("name", NAMES)
def test_a_natural_deck_passes_its_suite_as_it_stands(name):
    report = petrick.run_suite(natural(name), NATURAL / f"{name}.txt")
    assert [(o.sentence, o.verdict) for o in report.outcomes if o.verdict != "pass"] == []
    assert [o.sentence for o in report.outcomes if not o.complete] == []


@pytest.mark.parametrize("name", ["whiz", "coordination", "japanese"])
def test_survivors_keeps_the_judgements_of_a_natural_deck(name):
    grammar, cases = natural(name, SURVIVORS), natural_suite(name)
    results = [grammar.analyze(sentence) for _, sentence in cases]
    assert [(bool(r.count), r.sentence) for r in results if r.complete] == cases


def test_a_trace_and_a_silent_subject_are_in_the_trees():
    rules = f"(OBLIG (C X WHO X) ((3 1) 2 TR 4) NIL FRONT) {ERASE}"
    base = "(S1 C NP V (OPT NP COMP)) (C NULL) (NP (OR JOHN WHO PRO)) (V (OR SAW LEFT))"
    text = deck(base, rules) + "CSET (SPELLING ((NULL ()) (TR ()) (PRO ())))"
    expected = BruteForce(text).language(depth=1, size=7)["WHO JOHN SAW LEFT"]
    result = grammar_of(text).analyze("who John saw left")
    assert result.complete and set(descriptions(result)) == expected
    leaves = {" ".join(analysis.surface.leaves()) for analysis in result.analyses}
    assert "WHO NULL JOHN SAW TR NULL PRO LEFT" in leaves


def test_a_repeated_deletion_ends_even_after_scrambling():
    scrambling = "(OPT (NP X NP X) ((3 1) 2 0 4) NIL SCRAMBLE)"
    text = deck(
        "(S1 NP (OPT NP) (OPT NP) V) (NP (OR PRO HON))",
        f"{scrambling} (REPEATED (X PRO X) (1 0 3) NIL DROP)",
    )
    result = grammar_of(text).analyze("hon v")
    assert result.complete
    assert set(descriptions(result)) == BruteForce(text).language(0, 4)["HON V"]


def test_a_clause_may_be_wholly_silent():
    base = "(S1 NP VP) (NP (OR JOHN PRO)) (VP (OR SO (TRIED COMP)))"
    text = deck(base, ERASE) + "CSET (SPELLING ((PRO ()) (SO ())))"
    assert [r.count for r in both_searches(grammar_of(text), "John tried")] == [1, 1]
    assert outcome(grammar_of(text + SURVIVORS).analyze("John tried")) == (0, None)


def test_a_silent_suffix_may_have_been_written_by_an_earlier_rule():
    spelling = "CSET (SPELLING (((* PAST) (SOFT *)) ((SOFT C*) CH*) ((SOFT *) *)))"
    grammar = grammar_of(deck("(S1 V PAST) (V (OR CAN LEAN))") + spelling)
    assert [grammar.analyze(word).count for word in ("Chan.", "Lean.", "Can.")] == [1, 1, 0]
    assert grammar.analyze("Chun.").unknown_words == ("CHUN",)


def test_survivors_ends_an_endless_row_of_vanished_clauses():
    rules = f"(OPT (X IT IS X) (1 0 0 4) NIL VANISH) {ERASE}"
    text = deck("(S1 IT IS COMP) (S1 JOHN LEFT)", rules)
    endless = grammar_of(text).analyze("John left")
    assert endless.limit == "max-depth" and endless.count > 5
    assert "VANISH" in endless.messages[0] and SURVIVORS in endless.messages[0]
    assert outcome(grammar_of(text + SURVIVORS).analyze("John left")) == (1, None)
    assert outcome(grammar_of(text + SURVIVORS + "CSET (SURVIVORS NIL)").analyze("John left")) == (
        outcome(endless)
    )


def test_under_survivors_a_word_lives_on_in_what_replaces_it():
    text = deck("(S1 JOHN TRIED COMP) (S1 GO)", f"(OBLIG (GO) (WENT) NIL SUPPLETE) {ERASE}")
    assert outcome(grammar_of(text + SURVIVORS).analyze("John tried went")) == (1, None)


def test_under_survivors_a_copy_of_the_matrix_is_no_survivor():
    base = "(S1 NP VP) (NP JOHN) (VP (OR IS (TRIED COMP)))"
    rules = "(BINARY (NP X SENTB NP IS SENTB) (1 2 0 0 0 0) ((1 4)) EQUI)"
    assert grammar_of(deck(base, rules)).analyze("John tried").count == 1
    declared = grammar_of(deck(base, rules) + SURVIVORS)
    assert [outcome(r) for r in both_searches(declared, "John tried")] == [(0, None)] * 2
    assert "SURVIVORS" in "\n".join(petrick.explain(declared, "John tried").reasons)


def test_survivors_keeps_clauses_that_were_deleted_in_a_copy():
    sentence = "John and Mary will sing and dance."
    plain, declared = (natural("coordination", more).analyze(sentence) for more in ("", SURVIVORS))
    assert declared.complete and descriptions(declared) == descriptions(plain) != []
    base = "(S1 NP V NP) (NP (OR DOG CAT RAT (NP COMP))) (V (OR CHASED KILLED SAW))"
    rules = "(BINARY (X NP SENTB NP V NP SENTB X) (1 2 THAT 0 5 6 0 8) ((2 4)) RELATIVE)"
    sentence = "dog that chased cat that killed rat saw cat"
    plain, declared = (grammar_of(deck(base, rules) + m).analyze(sentence) for m in ("", SURVIVORS))
    assert declared.complete and descriptions(declared) == descriptions(plain)
    assert any(analysis.deep.leaves().count("CHASED") == 2 for analysis in declared.analyses)


def test_survivors_is_a_switch():
    with pytest.raises(petrick.PetrickError, match="deck.lisp:4:.*SURVIVORS must be T or NIL"):
        grammar_of(deck("(S1 A)") + "CSET (SURVIVORS YES)")


def test_a_search_that_is_stopped_has_found_the_plain_analysis(monkeypatch):
    rules = [f"(OPT (X NP X NP X) (1 2 3 0 5) ((2 4)) DELETE-{n})" for n in range(6)]
    grammar = grammar_of(deck("(S1 NP V) (NP (OR A B C D (NP NP)))", " ".join(rules)))
    result = grammar.analyze("A B C V", max_work=400_000)
    assert outcome(result) == (2, "max-work")
    assert [analysis.derivation for analysis in result.analyses] == [(), ()]
    monkeypatch.setattr(Plan, "_plain_analyses", lambda *_: None)
    assert outcome(grammar.analyze("A B C V", max_work=400_000)) == (0, "max-work")


@pytest.mark.parametrize("frame", ["John saw the man {}.", "Mary said John saw the man {}."])
def test_analyses_that_no_rule_tells_apart_share_their_verification(monkeypatch, frame):
    cycles, cycle = [], Synthesizer.cycle

    def counted(self, tree, *arguments):
        cycles.append(tree)
        return cycle(self, tree, *arguments)

    monkeypatch.setattr(Synthesizer, "cycle", counted)
    phrases = "in the park with the telescope on the hill near the river behind the house"
    result = petrick.load("english").analyze(frame.format(phrases))
    # A ballot number: five phrases attach, without crossing, to these heads or to each other.
    heads = 3 if "said" in frame else 2
    assert result.count == heads * math.comb(10 + heads, 5) // (10 + heads)
    assert len(cycles) < result.count / 3
    assert len({analysis.surface for analysis in result.analyses}) == result.count
    assert all(a.derivation[-1].tree == a.surface for a in result.analyses)
