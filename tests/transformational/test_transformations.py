"""One point of the notation at a time. The brute force says what each grammar derives."""

from itertools import product

import pytest

import petrick
from petrick.interface.grammar import engine_of
from tests.brute_force import BruteForce
from tests.helpers import both_searches, deck, descriptions, evaluate, grammar_of

SIMPLE = "(S1 A B) (S1 A B C) (A P) (A Q) (B P) (B R) (C R)"
TWO_COMPS = "(S1 A) (S1 COMP R COMP) (A P) (A Q)"
JOIN = "(BINARY (X SENTB S1 SENTB X) (1 0 3 0 5) NIL JOIN)"

# name: base, transformations, a sentence that it derives, one that it does not
CASES = {
    "movement across X": (SIMPLE, "(OPT (A X C) (0 2 (3 1)) NIL T)", "P R Q", "Q Q"),
    "swap": (SIMPLE, "(OBLIG (A B) (2 1) NIL T)", "R Q", "Q R"),
    "copy": (SIMPLE, "(OPT (A B) (1 (2 1)) NIL T)", "Q R Q", "Q R P"),
    "deletion under identity": (
        "(S1 A R A) (A P) (A Q)",
        "(OBLIG (A R A) (1 2 0) ((1 3)) T)",
        "Q R",
        "Q R Q",
    ),
    "an absent term drops its slot": (
        SIMPLE,
        "(OBLIG (A B ((C))) (2 1 (3 M)) NIL T)",
        "R Q",
        "R Q M",
    ),
    "an optional term is copied": (
        SIMPLE,
        "(OPT (A B ((C))) ((3 1) 2 3) NIL T)",
        "R Q P R",
        "R Q P",
    ),
    "alternatives are deleted": (SIMPLE, "(OBLIG ((P Q) X) (0 2) NIL T)", "R", "Q R"),
    "dominance": (SIMPLE, "(OBLIG (A X) ((M 1) 2) NIL T ((1 (Q))))", "M Q R", "M P R"),
    "dominance with a gap": (
        "(S1 A) (A P Q R) (A R Q P)",
        "(OBLIG (A) ((1 M)) NIL T ((1 (P X R))))",
        "P Q R M",
        "R Q P M",
    ),
    "REPEATED": (SIMPLE, "(REPEATED (X P X) (1 M 3) NIL T)", "M M", "M P"),
    "REPEATED OPT": (SIMPLE, "((REPEATED OPT) (X P X) (1 M 3) NIL T)", "M P", "M M M"),
    "repeated deletion": ("(S1 C C C) (C R) (C P)", "(REPEATED (X P X) (1 0 3) NIL T)", "R", "P"),
    "an emptied clause blocks": ("(S1 P) (S1 Q)", "(OBLIG (P) (0) NIL T)", "Q", "P"),
    "the root is no factor": ("(S1 P)", "(OBLIG (S1) ((1 M)) NIL T)", "P", "P M"),
    "left recursion": ("(S1 A) (A A P) (A Q)", "(OPT (A P) (2 1) NIL T)", "P Q P", "P P Q"),
    "two COMPs": (TWO_COMPS, JOIN, "P R Q", "P R"),
    "a boundary that is left blocks": (
        TWO_COMPS,
        "(BINARY (X SENTB P SENTB X) (1 0 3 0 5) NIL B)",
        "P R P",
        "P R Q",
    ),
    "BINARY OPT leaves a COMP to the next": (
        TWO_COMPS,
        f"((BINARY OPT) (X SENTB A SENTB X) (1 M 3 0 5) NIL B) {JOIN}",
        "M P R Q",
        "P M R Q",
    ),
    "a COMP with boundaries is moved": (
        TWO_COMPS,
        f"(BINARY (SENTB A SENTB R COMP) (5 2 0 4 0) NIL B) {JOIN}",
        "Q P R",
        "Q R P",
    ),
    "a COMP with boundaries is not copied": (
        TWO_COMPS,
        f"(BINARY (SENTB A SENTB R COMP) (5 2 0 4 5) NIL B) {JOIN}",
        "P R Q",
        "Q P R Q",
    ),
    "a COMP with boundaries is deleted under identity": (
        "(S1 A) (S1 COMP R COMP COMP) (A P) (A Q)",
        f"(OPT (Q) (P) NIL T) (BINARY (SENTB A SENTB R COMP COMP) (0 2 0 4 5 0) ((5 6)) B) {JOIN}",
        "Q R P",
        "Q R P P",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_analysis_is_the_inverse_of_synthesis(name):
    base, rules, good, bad = CASES[name]
    text = deck(base, rules)
    grammar, language = grammar_of(text), BruteForce(text).language(depth=1, size=6)
    assert good in language and bad not in language
    strings = (
        " ".join(w) for n in (1, 2, 3) for w in product(engine_of(grammar).listed_words(), repeat=n)
    )
    for sentence in {good, bad, *strings}:
        for result in both_searches(grammar, sentence, max_depth=1):
            assert descriptions(result) == sorted(language.get(sentence, ())), sentence
            assert result.limit in (None, "max-depth")


def test_each_step_has_the_tree_of_the_whole_sentence():
    sentence = "It appears that the cats be ed like by the dogs"
    analysis = petrick.load("rosenbaum").analyze(sentence).analyses[1]
    assert " ".join(analysis.deep.leaves()) == "IT SENTB THE DOGS LIKE THE CATS BY P SENTB APPEARS"
    assert [(s.rule, s.depth, " ".join(s.tree.leaves())) for s in analysis.derivation] == [
        ("PASSIVE", 1, "IT SENTB THE CATS BE ED LIKE BY THE DOGS SENTB APPEARS"),
        ("CHANGELEVELS", 0, "IT THE CATS BE ED LIKE BY THE DOGS APPEARS"),
        ("C/INTRO2", 0, "IT THAT THE CATS BE ED LIKE BY THE DOGS APPEARS"),
        ("EXTRAPOSITION", 0, "IT APPEARS THAT THE CATS BE ED LIKE BY THE DOGS"),
    ]
    assert analysis.derivation[-1].tree == analysis.surface


def test_two_surface_trees_with_one_description_are_one_analysis():
    grammar = grammar_of(deck("(S1 A A) (A P)", "(OBLIG (X (A P) X) (1 (2 P) 3) NIL T)"))
    for result in both_searches(grammar, "P P P"):
        assert descriptions(result) == ["(((S1 (A P) (A P))) (T))"]


def test_trans_moves_material_between_the_clauses_of_surel():
    text = petrick.loading.locate("passive-relative").read_text()
    assert evaluate(text + "TRANS")[0][0].endswith(
        "(BINARY (X DET ((ADJ)) N ((LOC)) THAT AUX VP X) "
        "(1 2 4 COMP 9) (2 3 4 5 7 8) SUREL (THAT)))"
    )


def test_a_large_vocabulary_shares_one_cover():
    words = " ".join(f"(A W{number})" for number in range(3000))
    grammar = grammar_of(deck(f"(S1 A R A) {words}", "(OBLIG (A R W7) (3 2 1) NIL T)"))
    assert [grammar.analyze(s).count for s in ("W7 R W5", "W5 R W7", "W5 R W6")] == [2, 0, 1]
