"""The functions and constants of a deck, and its mistakes."""

import pytest

from petrick import PetrickError
from tests.helpers import APPEARS, NO_AUXRULES, ROSENBAUM, deck, evaluate, grammar_of

DOGS = "(((NP (DET THE) (N DOGS)) NIL))"
PASSIVE = "RECOGNIZE ((IT APPEARS THAT THE CATS BE ED LIKE BY THE DOGS))"
CATALAN = "CSET (GRAMMAR ((S S S) (S A))) "
TWO_COMPS = deck("(S1 P) (S1 COMP R COMP)", "(BINARY (X SENTB P SENTB X) (1 0 3 0 5) NIL B)")


@pytest.mark.parametrize(
    "call",
    [
        "CFREC ((THE DOGS) NP)",
        "cfrec\n((the Dogs) ; a comment\n np)",
        "(CFREC (THE DOGS) NP)",
        "(CFREC '(THE DOGS) 'NP)",
        "(CFREC (QUOTE (THE DOGS)) (QUOTE NP))",
    ],
)
def test_the_ways_to_write_a_call(call):
    assert evaluate(ROSENBAUM + call)[0] == [DOGS]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(CSET 'SW3 'T) SW3", "T"),
        ("(CSET 'AUXRULES '()) AUXRULES", "NIL"),
        ("NOOFPARSINGS", "ALL"),
        ("TRANS", "NIL"),
        ("CSET (TERMABLE ((A A1))) TERMTABLE", "((A A1))"),
        ("CSET (GRAMMAR ((A A0))) TERMABLE", "((A A00) (COMP COMP0) (X X0))"),
        ("CSET (GRAMMAR ((T NIL 007 'S))) CFREC ((nil 007 's) T)", "(((T NIL 007 'S) NIL))"),
        (CATALAN + "CFREC ((S0) S)", "(((S S0) NIL))"),
        (CATALAN + "CSET (TERMTABLE NIL) CFREC ((S0) S)", "NIL"),
        (CATALAN + "CFREC ((A A) S)", "(((S (S A) (S A)) NIL) ((S A) (A)))"),
        (CATALAN + "CFREC ((A ?) S)", "(((S A) (?)))"),
        (CATALAN + "CSET (NOOFPARSINGS ONE) CFREC ((A A) S)", "(((S (S A) (S A)) NIL))"),
        (ROSENBAUM + "CFREC ((IT) NP)", "(((NP IT) NIL))"),
        (NO_AUXRULES + "CFREC ((IT) NP)", "NIL"),
        (ROSENBAUM + "CFREC ((NP0 VP10) S1)", "(((S1 (NP NP0) (VP1 VP10)) NIL))"),
        (ROSENBAUM + "CFREC ((SENTB S10 SENTB) COMP)", "(((COMP SENTB (S1 S10) SENTB) NIL))"),
        (ROSENBAUM + "SW3 CSET (GRAMMAR ((S A))) CFREC ((A) S)", "NIL\n(((S A) NIL))"),
        (deck("(S1 P)") + "CSET (GRAMMAR ((S1 Q))) RECOGNIZE ((Q))", "((((S1 Q)) NIL))"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*NIL is a word here")
def test_values(text, value):
    assert evaluate(text)[0] == value.split("\n")


def test_cfrec_reports_a_cycle_of_unit_rules():
    lines, result = evaluate("CSET (GRAMMAR ((A B) (B A) (B P))) CFREC ((P) A)")
    assert lines == ["(((A (B P)) NIL))"]
    assert "infinite ambiguity" in result.messages[0]


def test_noofparsings_does_not_narrow_recognize():
    assert evaluate(f"{ROSENBAUM} CSET (NOOFPARSINGS ONE) {PASSIVE}")[1].count == 2


@pytest.mark.parametrize(
    ("switches", "tests"), [([], 4), (["NOTEST"], 2), (["NOTEST1"], 2), (["NOTEST", "NOTEST1"], 0)]
)
def test_notest_skips_pstest_and_changes_no_result(switches, tests):
    settings = "".join(f"CSET ({name} T)" for name in ["SW3", *switches])
    lines, result = evaluate(f"{ROSENBAUM} {settings} RECOGNIZE (({APPEARS}))")
    assert (lines.count("PSTEST"), result.count) == (tests, 1)


@pytest.mark.parametrize("text", [ROSENBAUM, NO_AUXRULES])
def test_sdsasfound_prints_each_description_before_the_value(text):
    *found, value = evaluate(f"{text} CSET (SDSASFOUND T) {PASSIVE}")[0]
    assert len(found) == 2 and value == f"({' '.join(sorted(found))})"


def test_without_onecpl_the_binary_is_tried_again():
    lines, _ = evaluate(f"{ROSENBAUM} CSET (SW3 T) RECOGNIZE (({APPEARS}))")
    at = lines.index("CONTINUATION NO. 5")
    assert lines[at + 2 : at + 4] == ["CHANGELEVELS", "BASE"]


@pytest.mark.parametrize("sw3", ["T", "NIL"])
def test_onecpl_says_what_it_loses(sw3):
    text = f"{TWO_COMPS} CSET (SW3 {sw3})"
    assert evaluate(f"{text} RECOGNIZE ((P R P))")[1].count == 1
    _, result = evaluate(f"{text} CSET (ONECPL T) RECOGNIZE ((P R P))")
    assert (result.count, result.limit) == (0, "onecpl")


def test_auxrules_that_lose_an_analysis_are_named():
    text = ROSENBAUM.replace("(S1 THAT NP VP2)", "")
    lines, result = evaluate(f"{text} RECOGNIZE (({APPEARS}))")
    assert lines == ["NIL"] and result.limit == "auxrules"
    assert "lose 1 analysis; add (S1 THAT NP VP2), or" in result.messages[0]
    assert grammar_of(text).analyze(APPEARS).count == 1


def test_the_trace_shows_what_synthesis_rejects():
    text = deck("(S1 A) (A P)", "(OBLIG (A) ((1 M)) NIL T)")
    lines, _ = evaluate(f"{text} CSET (SW3 T) RECOGNIZE ((P))")
    assert lines[-3:] == ["REJECTED BY SYNTHESIS", "((S1 (A P)))", "NIL"]


def rule(text):
    """A deck with this transformation on line 3."""
    return deck("(S1 A B) (A P) (A P COMP) (B Q)", text)


BINARY = "(BINARY (X SENTB S1 SENTB X) (1 0 3 0 5) NIL B)"
MISTAKES = [
    ("\nCSET (GRAMMAR ((S1 A))", 2, "this ( is never closed"),
    ("SETTRANS ((\n (OPT (A) (1) NIL T\n (OPT (A) (1) NIL U)))", 1, "line 2 lacks a )"),
    ("SETCFG ()\n\n)", 3, "this ) closes nothing"),
    ("\nRECOGNISE ((A))", 2, "unknown function or constant RECOGNISE; did you mean RECOGNIZE?"),
    ("(SETTRNS ())", 1, "unknown function SETTRNS; did you mean SETTRANS?"),
    ("CSET (GRAMAR NIL)", 1, "unknown constant GRAMAR; did you mean GRAMMAR?"),
    ("CSET (SW3 YES)", 1, "SW3 must be T or NIL, not YES"),
    ("CSET (TRANS NIL)", 1, "SETTRANS computes it"),
    ("CSET (TERMTABLE ((A B C)))", 1, "one terminal"),
    ("CSET", 1, "CSET has no arguments"),
    ("RECOGNIZE (THE DOGS)", 1, "takes 1 argument, but has 2"),
    ("RECOGNIZE ((A))", 1, "there are no base rules"),
    ("CSET (GRAMMAR (S1 A))", 1, "in parentheses, but found S1"),
    ("CSET (GRAMMAR (\n(S1)))", 2, "at least one daughter"),
    (deck("(S A)"), 1, "start symbol S1"),
    (deck("(S1 A)\n(A P S1)"), 2, "(A P S1) is not allowed"),
    (CATALAN + "CFREC ((A) SS)", 1, "no rule expands SS; did you mean S?"),
    (rule("OPT"), 3, "two parentheses"),
    (rule("(OPT (A B) (1 2) T)"), 3, "has 4 parts"),
    (rule("(OBLG (A B) (1 2) NIL T)"), 3, "did you mean OBLIG?"),
    (rule("(OPT (A B)\n(1 2 0) NIL T)"), 4, "in T, the change has 3 slots, but the index has 2"),
    (rule("(OPT (A B) (1 (2 3)) NIL T)"), 3, "the number 3 is out of range"),
    (rule("(OPT (A B) (1 2) ((1 0)) T)"), 3, "the number 0 is out of range"),
    (rule("(OPT (A B) (1 2) NIL T ((9 (P))))"), 3, "the number 9 is out of range"),
    (rule("(OPT (A B) (1 2) (1 2) T)"), 3, "a list of pairs"),
    (rule("(OPT (A X) (1 2) ((1 2)) T)"), 3, "term 2 is X, and a node is needed"),
    (rule("(OPT (A X) (2 1) NIL T)"), 3, "the X of term 2 cannot be moved"),
    (rule("(OPT (A X) (1 0) NIL T)"), 3, "the X of term 2 cannot be moved"),
    (rule("(OPT (A (X B)) (1 2) NIL T)"), 3, "X cannot be optional"),
    (rule("(OPT (A B) (1 (2 A)) NIL T)"), 3, "a morpheme may not be a nonterminal"),
    (rule("(OPT (A B) (1 0) NIL T)"), 3, "term 2, B, is unrecoverable"),
    (rule("(OPT (A A) (0 0) ((1 2)) T)"), 3, "term 1, A, is unrecoverable"),
    (rule("(OPT (A ((B))) (0 (2 1)) NIL T)"), 3, "unrecoverable when the optional term 2 is"),
    (rule("(BINARY (X SENTB X) (1 0 3) NIL T)"), 3, "exactly two SENTB terms, but has 1"),
    (rule("(BINARY (SENTB X SENTB) (1 2 0) NIL T)"), 3, "must delete both"),
    (rule("(OPT (X SENTB X) (1 0 3) NIL T)"), 3, "only a BINARY"),
    (rule(f"{BINARY}\n(OPT (A B) (2 1) NIL T)"), 4, "the singulary T comes after the binary B"),
    (rule(f"{BINARY}\n{BINARY}"), 4, "two transformations have the name B; the other is on line 3"),
    ("CSET (GRAMMAR " + "(" * 5000 + ")" * 5001, 1, "nested more than 50 deep"),
]


@pytest.mark.parametrize(("text", "line", "cause"), MISTAKES, ids=[m[2] for m in MISTAKES])
def test_mistakes_are_located_and_explained(text, line, cause):
    with pytest.raises(PetrickError) as caught:
        evaluate(text)
    assert (caught.value.file, caught.value.line) == ("deck.lisp", line)
    assert cause in caught.value.cause
