import pytest

import petrick
from tests.helpers import ROSENBAUM, deck, grammar_of, read_cfg

BASE = "(S1 NP VERB) (NP DOGS) (VERB BARK)"
ENDLESS = "(S1 NP VERB) (NP DOGS) (NP BIG NP) (VERB BARK)"
CASES = [
    (deck(BASE + "\n(PP TO NP)"), "unreachable", 2, "PP cannot be reached from S1"),
    (deck(BASE + "(NP A)\n(A A DOGS)"), "unproductive", 2, "no rule for A"),
    (deck(BASE + "\n(S1 NP VREB)"), "typo", 2, "did you mean VERB?"),
    (deck(BASE + "\n(NP -> CATS)"), "typo", 2, "without an arrow"),
    (deck(BASE + "(NP A) (A NP)"), "unit-cycle", 1, "NP and A"),
    (deck(BASE + "\n(NP DOGS COMP)"), "never-applies", 2, "no binary erases"),
    (deck(BASE, "(OPT (NP VERBS) (2 1) NIL T)"), "undefined", 3, "did you mean VERB?"),
    (deck(ENDLESS, "(OPT (VERB NP) (2 1) NIL T)"), "never-applies", 3, "no tree fits its index"),
    (
        deck(BASE, "(OBLIG (NP VERB) (2 1) NIL T)\n(OPT (NP VERB) (1 (2 M)) NIL BLED)"),
        "never-applies",
        4,
        "BLED can never apply",
    ),
    (deck(BASE, "(REPEATED (X NP X) (1 (2 M) 3) NIL T)"), "feeds-itself", 3, "T feeds itself"),
    (deck(ENDLESS, "(REPEATED (X NP X) (1 (2 2) 3) NIL T)"), "feeds-itself", 3, "T feeds itself"),
    (deck(BASE, "(OPT (NP VERB) (0 (CHOMSKY 2 1)) NIL T)"), "typo", 3, "write ((CHOMSKY ...))"),
    (deck(BASE) + "CSET (SPELLING (((* BARK) *) ((* BARKS) *S)))", "typo", 4, "BARKS is no"),
    (ROSENBAUM.replace("(S1 THAT NP VP2)", ""), "auxrules", 9, "(S1 THAT NP VP2)"),
]


@pytest.mark.parametrize(("text", "kind", "line", "words"), CASES, ids=[c[3] for c in CASES])
def test_findings(text, kind, line, words):
    findings = petrick.check(grammar_of(text))
    assert [(f.kind, f.line) for f in findings if words in f.message][:1] == [(kind, line)]


@pytest.mark.parametrize("name", ["rosenbaum", "passive-relative", "cycle", "english", "german"])
def test_the_bundled_grammars_have_no_problems(name):
    assert [f for f in petrick.check(petrick.load(name)) if f.severity == "problem"] == []


def test_a_context_free_grammar():
    grammar = read_cfg("S -> NP 'bark' | NPP | dogs\nNP -> 'dogs'\nPP -> NP", "g.cfg")
    assert sorted(finding.message for finding in petrick.check(grammar)) == [
        "PP cannot be reached from S",
        "no rule expands NPP; did you mean PP?",
        "no rule expands dogs; if it is a word, put it in quotes",
    ]
