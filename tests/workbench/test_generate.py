"""petrick generate and petrick derive."""

from contextlib import suppress
from itertools import islice, product
from random import Random

import pytest

import petrick
from tests.brute_force import BruteForce, TooBig
from tests.completeness import acceptable
from tests.core.test_limits import NESTED
from tests.helpers import APPEARS, deck, descriptions, grammar_of, read_cfg, suite
from tests.random_decks.classical import random_deck

ROSENBAUM = petrick.load("rosenbaum")
DEEP = "(S1 (NP IT (COMP (S1 (NP (DET THE) (N DOGS)) "
DEEP += "(VP2 (V2 LIKE) (NP (DET THE) (N CATS)))))) (VP1 (V1 APPEARS)))"


def lengths(sentences):
    return [len(sentence.split()) for sentence in sentences]


def test_a_finite_language_ends():
    sentences = petrick.generate(ROSENBAUM)
    assert list(sentences) == [sentence for _, sentence in suite("rosenbaum")]
    assert sentences.messages == ()


def test_an_endless_language_comes_lazily_and_within_bounds():
    grammar = grammar_of(NESTED)
    expected = ["P", "Q P", "Q Q P", "Q Q Q P"]
    assert list(islice(petrick.generate(grammar), 4)) == expected
    assert list(petrick.generate(grammar, max_depth=1)) == expected[:2]
    assert list(petrick.generate(grammar, max_words=3)) == expected[:3]
    sentences = petrick.generate(grammar, max_words=3, tree="(S1 Q COMP)")
    assert (list(sentences), sentences.messages) == (expected[1:3], ())


def test_deletion_does_not_disturb_the_order():
    text = deck("(S1 A) (S1 P P P P R) (A Q (OPT A))", "(REPEATED (X P X) (1 0 3) NIL T)")
    assert list(petrick.generate(grammar_of(text), max_words=2)) == ["Q", "R", "Q Q"]


def test_random_grammars_against_the_brute_force():
    compared = 0
    for seed in range(1, 40, 2):
        text = random_deck(Random(seed), acceptable, extended=False)
        with suppress(TooBig):
            expected = {s for s in BruteForce(text, 3000).language(1, 6) if len(s.split()) <= 3}
            grammar = grammar_of(text)
            sentences = petrick.generate(grammar, max_words=3, max_depth=1, max_work=200_000)
            found = list(sentences)
            assert lengths(found) == sorted(lengths(found)) and len(set(found)) == len(found)
            assert sentences.messages or expected <= set(found), seed
            assert all(grammar.analyze(s, max_depth=1).count for s in set(found) - expected), seed
            compared += bool(expected) and not sentences.messages
    assert compared > 8


@pytest.mark.parametrize(
    "text",
    [
        "S -> 'a' S 'b' | S S |",
        "S -> A | 'b' S\nA -> S | 'a' | MISSING",
        "S -> A A\nA -> 'a' | 'b' 'b' |\nUNUSED -> UNUSED 'a' | 'a'",
    ],
)
def test_a_context_free_language_is_what_the_parser_accepts(text):
    grammar = read_cfg(text, "g.cfg")
    strings = (" ".join(words) for n in range(6) for words in product("ab", repeat=n))
    expected = [string for string in strings if grammar.analyze(string, limit=0).count]
    found = list(petrick.generate(grammar, max_words=5))
    assert sorted(found) == sorted(expected) and lengths(found) == lengths(expected)


def test_a_context_free_grammar_within_a_depth_or_from_a_tree():
    grammar = read_cfg("S -> 'a' S | B\nB -> 'b' | 'c' 'c' 'c' 'c'", "g.cfg")
    assert list(petrick.generate(grammar, max_depth=3, max_words=4)) == ["b", "a b", "c c c c"]
    assert list(petrick.generate(grammar, tree="(S a (S B))")) == ["a b", "a c c c c"]


@pytest.mark.parametrize("name", ["english", "passive-relative", "rosenbaum"])
def test_random_sentences_are_distinct_repeatable_and_grammatical(name):
    grammar = petrick.load(name)
    first, again, other = (
        list(petrick.generate(grammar, random=8, seed=seed, max_words=12)) for seed in (1, 1, 2)
    )
    assert first == again != other and len(set(first)) == 8 and max(lengths(first)) <= 12
    assert all(grammar.analyze(sentence).count for sentence in first)


def test_asking_for_more_than_there_are():
    sentences = petrick.generate(read_cfg("S -> 'a' | 'b'", "g.cfg"), random=5)
    assert sorted(sentences) == ["a", "b"] and "after 2 sentences" in sentences.messages[0]


def test_holes_in_a_deep_structure():
    tree = "(S1 (NP (DET THE) N) (VP2 V2 (NP DET (N CATS))))"
    expected = ["THE CATS LIKE THE CATS", "THE DOGS LIKE THE CATS"]
    assert list(petrick.generate(ROSENBAUM, tree=tree)) == expected
    assert sorted(petrick.generate(ROSENBAUM, tree=tree, random=2)) == expected
    assert list(petrick.generate(ROSENBAUM, tree="(S1 NP (VP2 V2 (NP DET (N CATS))))")) == expected
    assert list(
        petrick.generate(petrick.load("cycle"), tree="(S1 (NP SOMEONE) (AUX TNS) (VP VR))")
    ) == ["SOMEONE SEEM -ED", "SOMEONE SEEM -S"]
    embedded = DEEP.replace("(N DOGS)", "N")
    assert set(petrick.generate(ROSENBAUM, tree=embedded, random=5)) < set(
        petrick.generate(ROSENBAUM, tree=embedded)
    )


def test_derive_from_a_tree_agrees_with_analysis():
    result = petrick.derive(ROSENBAUM, DEEP)
    assert APPEARS in [analysis.sentence for analysis in result.analyses]
    for analysis in result.analyses:
        assert analysis.description in descriptions(ROSENBAUM.analyze(analysis.sentence))
        for source in (analysis.description, analysis.deep):
            assert petrick.derive(ROSENBAUM, source).analyses == result.analyses


def test_forcing_and_forbidding():
    result = petrick.derive(ROSENBAUM, DEEP, force=["c/intro2", "EXTRAPOSITION"], forbid="C/INTRO1")
    (analysis,) = result.analyses
    assert analysis.sentence == APPEARS
    assert analysis.derivation[1].factors == (
        (),
        ("IT",),
        ("THE", "DOGS"),
        ("LIKE", "THE", "CATS", "APPEARS"),
    )
    result = petrick.derive(ROSENBAUM, APPEARS, force=["PASSIVE"])
    assert (result.count, result.messages) == (0, ("there is no derivation with PASSIVE",))


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (DEEP, {"forbid": ["CHANGELEVELS"]}, "is obligatory"),
        (DEEP, {"force": ["PASIVE"]}, "did you mean PASSIVE"),
        ("(S1 NP VP1)", {}, "NP and VP1 must have daughters"),
        ("(NP (DET THE) (N DOGS))", {}, "begins with S1"),
        (DEEP.replace("DOGS", "DOG"), {}, "no symbol DOG; did you mean DOGS"),
        (DEEP[:-1], {}, "never closed"),
    ],
)
def test_derive_refuses(source, options, cause):
    with pytest.raises(petrick.PetrickError, match=cause):
        petrick.derive(ROSENBAUM, source, **options)


def test_a_blocked_tree_says_why():
    result = petrick.derive(grammar_of(deck("(S1 P) (S1 Q COMP)")), "(S1 Q (COMP (S1 P)))")
    assert result.count == 0 and "No binary transformation erases" in result.messages[0]


def test_the_timeout_ends_a_search_for_one_more_sentence():
    sentences = petrick.generate(grammar_of(deck("(S1 P COMP)", "")), random=1, timeout=0)
    assert list(sentences) == []
    assert sentences.messages[0].startswith("limit reached (timeout): after 0 sentences")
