"""petrick explain, on mistakes that a student would make."""

import pytest

import petrick
from tests.helpers import APPEARS, ROSENBAUM, deck, grammar_of, read_cfg

GRAMMARS = {name: petrick.load(name) for name in ("english", "cycle", "passive-relative")}
GRAMMARS["rosenbaum"] = grammar_of(ROSENBAUM)
GRAMMARS["cfg"] = read_cfg("S -> NP 'bark' | NP 'see' NP\nNP -> 'the' N\nN -> 'dogs'", "g.cfg")

# grammar, sentence, a part of the reasons, a near sentence or None
MISTAKES = [
    (
        "english",
        "The dogs weren't chasng cats",
        "Unknown word CHASNG",
        "THE DOGS WEREN'T CHASING CATS",
    ),
    (
        "english",
        "The dog sleep.",
        "SLEEPS in place of SLEEP. That depends on features: AGREEMENT",
        "THE DOG SLEEPS",
    ),
    ("english", "The man taked the book.", "TOOK in place of TAKED.", "THE MAN TOOK THE BOOK"),
    ("english", "Him likes her.", "CASE decides NOMINATIVE", "HE LIKES HER"),
    (
        "english",
        "The boy looked up it.",
        "PARTICLE-OVER-PRONOUN turns that into: THE BOY LOOKED IT UP",
        None,
    ),
    ("english", "I washed me.", "REFLEXIVE-1-2 turns that into: I WASHED MYSELF", None),
    ("english", "The dog slept the cat.", "SLEEP is subcategorized for (FRAME _), but", None),
    ("english", "The book laughed.", "(SELECT (NP +ANIMATE) AUX _) of LAUGH is not met", None),
    (
        "english",
        "There is the dog in the garden.",
        "(HAS 3 +INDEFINITE) fails: factor 3 is [NP THE DOG]",
        None,
    ),
    (
        "english",
        "She explained him the rule.",
        "DATIVE would have to apply, but its condition (HAS 5 +DATIVE)",
        "SHE EXPLAINED THE RULE TO HIM",
    ),
    (
        "english",
        "Who do you think that sleeps?",
        "The filter THAT-TRACE blocks it",
        "WHO DO YOU THINK SLEEPS",
    ),
    (
        "cycle",
        "THE BOY WANT -S THE BOY TO SLEEP",
        "EQUI turns that into: THE BOY WANT -S TO SLEEP",
        None,
    ),
    ("cycle", "THERE BE -S THE DOG SLEEP -ING", "its dominance (2 (A N)) fails", None),
    (
        "passive-relative",
        "THE MAN PAST LOSE THE BOOK BY PASS",
        "PASSIVE turns that into: THE BOOK PAST BE EN LOSE BY THE MAN",
        None,
    ),
    (
        "passive-relative",
        "THE MAN THE BOOK PAST LOSE THE PIPE PRES SMOKE THE PIPE",
        "For SUREL, its identity (3 7) fails: factor 3 is [N MAN] and factor 7 is [N BOOK]",
        None,
    ),
    (
        "rosenbaum",
        "The dogs like it the cats like the dogs",
        "No binary transformation erases the boundaries around the clause THE CATS LIKE THE DOGS",
        None,
    ),
    (
        "rosenbaum",
        "The dogs the cats like",
        "[NP THE DOGS] [NP THE CATS] [V2 LIKE]",
        "THE DOGS LIKE THE CATS",
    ),
    (
        "rosenbaum",
        "The dogs like",
        "stops too soon. The rules expect NP next",
        "THE DOGS LIKE THE CATS",
    ),
    (
        "rosenbaum",
        "Dogs like the cats",
        "At the beginning no rule allows DOGS",
        "THE DOGS LIKE THE CATS",
    ),
    (
        "cfg",
        "the dogs see bark",
        "After the dogs see no rule allows bark. What might come is NP",
        "the dogs bark",
    ),
    ("cfg", "the Dogs bark", "Unknown word Dogs; did you mean dogs?", "the dogs bark"),
]


@pytest.mark.parametrize(
    ("name", "sentence", "reason", "near"), MISTAKES, ids=[m[1] for m in MISTAKES]
)
def test_mistakes(name, sentence, reason, near):
    explanation = petrick.explain(GRAMMARS[name], sentence)
    assert explanation.result.count == 0
    assert reason in " ".join(explanation.reasons)
    assert near is None or near in explanation.nearest
    assert all(GRAMMARS[name].analyze(other).count for other in explanation.nearest)


def test_where_analyses_differ():
    sentence = "It appears that the cats be ed like by the dogs"
    assert petrick.explain(GRAMMARS["rosenbaum"], sentence).reasons[1:] == (
        "Analysis 1 has:\n  PASSIVE in the cycle of the main clause",
        "Analysis 2 has:\n  PASSIVE in the cycle of a clause embedded 1 deep",
    )
    first, second = petrick.explain(GRAMMARS["english"], "I saw the dog in the park.").reasons
    assert "NOM -> NOM PP over DOG IN THE PARK" in first and "VP -> VP PP" in second


def test_a_limit_is_not_explained_as_a_rejection():
    explanation = petrick.explain(GRAMMARS["rosenbaum"], APPEARS, max_depth=0)
    assert "max-depth" in explanation.reasons[0] and not explanation.nearest


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        ("(S1 (B Q) (A P))", "term 1, A, does not match: at the beginning there is B or Q"),
        ("(S1 (A P) (B Q))", "term 3, A, is nowhere after P"),
        ("(S1 (A P) (A P) (B Q))", "leaves Q over; does it need a final X?"),
        ("(S1 (A P) (A R))", "its identity (1 3) fails: factor 1 is [A P] and factor 3 is [A R]"),
        ("(S1 (A P) (B (A P)))", "(MOTHER 3 S1) fails: factor 3 is [A P] under B under S1"),
        ("(s1 (a p) q (a p))", "With 1 = [A P], 2 = Q, 3 = [A P] it gives (S1 (A P) Q)"),
    ],
)
def test_why_a_rule_does_not_apply(tree, reason):
    rule = "(OPT (A X A) (1 2 0) ((1 3)) T (WHERE (MOTHER 3 S1)))"
    grammar = grammar_of(deck("(S1 A B) (A P) (A R) (B Q)", rule))
    assert reason in " ".join(petrick.explain_rule(grammar, "t", tree))


def test_a_binary_that_names_another_verb():
    rule = "(BINARY (X KNOW SENTB S1 SENTB) (1 2 THAT 4 0) NIL COMPLEMENT)"
    grammar = grammar_of(deck("(S1 I V) (S1 I V COMP) (V KNOW) (V RUN)", rule))
    assert (
        "COMPLEMENT would have to apply, but its term 2, KNOW, fails: factor 2 is RUN"
        in (petrick.explain(grammar, "I run that I know").reasons[0])
    )
    tree = "(S1 I (V KNOW) (COMP (S1 I (V RUN))))"
    assert petrick.explain_rule(grammar, "COMPLEMENT", tree)[0] == "COMPLEMENT applies in 1 way."


def test_the_base_is_not_asked_to_place_an_inflected_word():
    explanation = petrick.explain(GRAMMARS["english"], "He has can sleep.", max_work=500_000)
    assert not any("no base rule" in reason for reason in explanation.reasons)
