"""The values and traces that the paper prints, and the whole language of its sample grammar."""

from itertools import permutations
from random import Random

import pytest

import petrick
from tests.brute_force import BruteForce
from tests.helpers import NO_AUXRULES, ROOT, ROSENBAUM, descriptions, evaluate, grammar_of, suite

PRINTED = (ROOT / "tests" / "data" / "paper.txt").read_text().strip().split("\n\n")[1:]
LANGUAGE = BruteForce(ROSENBAUM).language(depth=3, size=20)


@pytest.mark.parametrize("case", PRINTED, ids=[case.split("\n")[0] for case in PRINTED])
def test_what_the_paper_prints(case):
    first, expected = case.split("\n", 1)
    name, calls = first.split(" ", 1)
    lines, _ = evaluate((ROOT / "grammars" / f"{name}.lisp").read_text() + calls)
    assert "\n".join(lines) == expected.replace("\n ", " ")


def test_the_surface_structure_of_the_worked_example():
    sentence = "THE BOOK PAST BE EN LOSE BY THE MAN THAT PRES BE ING SMOKE THE PIPE"
    (analysis,) = petrick.load("passive-relative").analyze(sentence).analyses
    assert str(analysis.surface) == (
        "(S1 (NP (DET (DEF THE)) (N BOOK)) (AUX (AUXA (TNS PAST))) BE EN (VP (V LOSE) BY "
        "(NP (DET (DEF THE)) (N MAN) (COMP (S1 THAT (AUX (AUXA (TNS PRES)) (AUXB BE ING)) "
        "(VP (V SMOKE) (NP (DET (DEF THE)) (N PIPE))))))))"
    )
    assert [step.rule for step in analysis.derivation] == ["SUREL", "PASSIVE"]


def test_the_brute_force_finds_the_known_language():
    assert (len(LANGUAGE), sum(map(len, LANGUAGE.values()))) == (158, 206)
    assert sorted(suite("rosenbaum")) == sorted((len(d), s) for s, d in LANGUAGE.items())


@pytest.mark.parametrize(
    "text",
    [ROSENBAUM, NO_AUXRULES, NO_AUXRULES + "CSET (SW3 T)"],
    ids=["continuations with AUXRULES", "packed", "continuations with the cover"],
)
def test_every_sentence_gets_exactly_its_descriptions(text):
    lines, _ = evaluate(text + "".join(f"RECOGNIZE (({sentence}))" for sentence in LANGUAGE))
    expected = [f"({' '.join(sorted(found))})" for found in LANGUAGE.values()]
    assert [line for line in lines if line.startswith("((((S1") or line == "NIL"] == expected


def test_other_orders_of_the_words_get_none():
    random, grammar = Random(1966), grammar_of(ROSENBAUM)
    orders = set(permutations(["THE", "DOGS", "LIKE", "THE", "CATS"]))
    for sentence in LANGUAGE:
        words = sentence.split()
        orders.add(tuple(random.sample(words, len(words))))
        for _ in range(3):
            moved = words.copy()
            moved.insert(random.randrange(len(words)), moved.pop(random.randrange(len(words))))
            orders.add(tuple(moved))
    others = sorted({" ".join(order) for order in orders} - LANGUAGE.keys())
    lines, _ = evaluate(ROSENBAUM + "".join(f"RECOGNIZE (({other}))" for other in others))
    assert len(others) > 400
    assert lines == ["NIL"] * len(others)
    assert {(r.count, r.complete) for r in map(grammar.analyze, others)} == {(0, True)}


@pytest.mark.parametrize(
    "sentence",
    [
        "IT APPEARS THAT THE CATS BE ED LIKE BY THE DOGS",
        "THE CATS APPEARS TO BE ED LIKE BY THE DOGS",
    ],
)
def test_an_obligatory_passive_leaves_one_derivation(sentence):
    text = ROSENBAUM.replace("(OPT (X NP (V1 V2) NP BY", "(OBLIG (X NP (V1 V2) NP BY")
    expected = [found for found in LANGUAGE[sentence] if "PASSIVE CHANGELEVELS" in found]
    assert len(expected) == 1
    assert descriptions(grammar_of(text).analyze(sentence)) == expected
    assert descriptions(evaluate(f"{text} RECOGNIZE (({sentence}))")[1]) == expected


@pytest.mark.parametrize("name", ["passive-relative", "cycle"])
def test_the_suites_of_the_other_1966_decks(name):
    grammar = petrick.load(name)
    short = [(count, sentence) for count, sentence in suite(name) if len(sentence.split()) < 32]
    results = [grammar.analyze(sentence) for _, sentence in short]
    assert [(result.count, result.sentence) for result in results] == short
    assert all(result.complete for result in results)
