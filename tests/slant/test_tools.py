"""Converting, generating, explaining, checking and testing with slant grammars."""

import json
import os
from itertools import product
from random import Random

import nltk
import pytest

import petrick
from petrick.interface.grammar import toolkit_for
from tests import helpers
from tests.brute_force import slant as brute_force
from tests.helpers import read_cfg, read_slant

LIKES = "goal: s\njohn : n\nthe : n/c\ndog : c\nsleeps : n\\s\nlikes : n\\s/n\n"


def slant(text):
    return read_slant(text, "test.slant")


def converted(text):
    return toolkit_for(slant(text)).as_cfg()[0]


def nltk_count(cfg, words):
    return len(list(nltk.ChartParser(nltk.CFG.fromstring(cfg)).parse(words)))


def test_the_converted_grammar_has_a_tree_for_each_analysis():
    random = Random(1)
    for _ in range(40):
        goals, lexicon, sentences = brute_force.random_case(random, longest=5)
        cfg = converted(brute_force.slant_text(goals, lexicon))
        for words in sentences:
            expected = brute_force.count(goals, lexicon, words)
            assert nltk_count(cfg, words) == expected
            assert read_cfg(cfg, "g").analyze(" ".join(words)).count == expected


@pytest.mark.parametrize(
    ("text", "sentence", "count"),
    [
        ("goal: s\nit's : n'\n\" : n'\\s\nx : n_", "it's \"", 1),
        ("goal: s\nit's : n'\n\" : n'\\s\nx : n_", 'x "', 0),
        ("goal: s, q\na : SENTENCE\nb : q", "a", 0),
        ("goal: s\nThe : s/n\nthe : s/c\nx : n", "the x", 1),
        ("goal: s\nx : n", "x", 0),
        ("goal: s\nx : s/(a/b-)\ny : a/b-", "x y", 1),
        (":- S, N\nx => N[a,b]\ny => S\\N[a]", "x y", 1),
    ],
)
def test_awkward_names_are_converted(text, sentence, count):
    assert nltk_count(converted(text), sentence.split()) == count
    assert read_cfg(converted(text), "g").analyze(sentence).count == count


def test_a_word_that_nltk_cannot_quote_is_refused():
    with pytest.raises(petrick.PetrickError, match="2:8: .* both kinds of quote"):
        converted("goal: s\na'\"b : s")


def test_generation_gives_exactly_the_sentences_of_the_brute_force():
    random = Random(2)
    for _ in range(25):
        goals, lexicon, _ = brute_force.random_case(random, longest=4)
        grammar = slant(brute_force.slant_text(goals, lexicon))
        rows = (words for length in range(1, 5) for words in product(lexicon, repeat=length))
        expected = [" ".join(words) for words in rows if brute_force.count(goals, lexicon, words)]
        assert sorted(petrick.generate(grammar, max_words=4)) == sorted(expected)
        assert set(petrick.generate(grammar, random=1, max_words=4)) <= set(expected)


def test_generation_ends_with_a_finite_language_and_grows_a_tree():
    assert len(list(petrick.generate(slant(LIKES)))) == 2 + 2 * 2
    grown = petrick.generate(slant(LIKES), tree=r"(s n (n\s Sleeps))")
    assert list(grown) == ["john sleeps", "the dog sleeps"]
    assert list(petrick.generate(slant("goal: s\nx : n"))) == []


@pytest.mark.parametrize("goals", ["s", "s, q"])
def test_depth_is_that_of_the_cancellation_tree(goals):
    grammar = slant(LIKES.replace("goal: s", f"goal: {goals}"))
    assert list(petrick.generate(grammar, max_depth=2)) == ["john sleeps"]


@pytest.mark.parametrize(
    ("tree", "message"),
    [
        ("(s n n)", "n n does not cancel to s"),
        ("(n dog)", "dog is no word of the category n"),
        ("(S n)", "no phrase has the category S; did you mean s"),
    ],
)
def test_a_wrong_tree(tree, message):
    with pytest.raises(petrick.PetrickError, match=message):
        petrick.generate(slant(LIKES), tree=tree)


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("sleeps john", r"No sentence can begin with sleeps (n\s)."),
        ("john likes", "The sentence stops too soon. What might come is a phrase of category n."),
        ("john sleeps dog", "After john sleeps there is no place for dog (c). What might come is "),
        ("the dog john", "Cancelling gets this far: [n the dog] [n john]"),
        ("john john sleeps", "In no order could these words cancel to s."),
        ("", "The sentence has no words."),
    ],
)
def test_explanations_speak_of_categories(sentence, reason):
    assert any(r.startswith(reason) for r in petrick.explain(slant(LIKES), sentence).reasons)


def test_words_in_the_wrong_order_are_not_blamed_on_arithmetic():
    explanation = petrick.explain(slant(LIKES), "sleeps john")
    assert not any("no order" in reason for reason in explanation.reasons)
    assert explanation.nearest[0] == "john sleeps"


@pytest.mark.parametrize(
    ("line", "kind", "message"),
    [
        ("x : N\\s", "undefined", "x : N\\s needs N, which no phrase can be; did you mean n?"),
        ("x : p/n", "unreachable", "no sentence can use x : p/n"),
        ("likes : n\\(s/n)", "same-vaults", "likes has (n\\s)/n and n\\(s/n), which differ only"),
        ("John : c", "same-word", "John and john are one word"),
    ],
)
def test_check(line, kind, message):
    (finding,) = petrick.check(slant(LIKES + line))
    assert (finding.kind, finding.line) == (kind, 7)
    assert finding.message.startswith(message)


def test_a_sentence_type_that_nothing_makes():
    grammar = slant(LIKES.replace("goal: s", "goal: S"))
    assert [f.message for f in petrick.check(grammar)] == [
        "no words can cancel to the sentence type S; did you mean s?"
    ]
    assert petrick.explain(grammar, "john sleeps").reasons == (
        "No words of this grammar can ever cancel to S.",
    )


def test_the_bundled_grammar_is_clean_and_passes_in_parallel():
    assert petrick.check(petrick.load("slant-english")) == ()
    done = helpers.petrick("test", "slant-english", "sentences/slant-english.txt", "--jobs", "2")
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_suite_names_the_entries_that_it_never_used(tmp_path):
    (tmp_path / "suite.txt").write_text("1 : The dog sleeps. => (s n n\\s)\n* John likes.\n")
    report = petrick.run_suite(slant(LIKES), tmp_path / "suite.txt")
    assert [outcome.verdict for outcome in report.outcomes] == ["pass", "pass"]
    assert report.unused_rules == ("john : n", "likes : (n\\s)/n")


def test_output_is_the_same_under_every_hash_seed():
    sentence = "John sees the man in the park with a telescope."
    arguments = ("analyze", "slant-english", sentence, "--trace", "--format", "json")
    one, other = (
        helpers.petrick(*arguments, env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "12"
    )
    assert (one.stdout, one.stderr) == (other.stdout, other.stderr)
    assert json.loads(one.stdout)["count"] == 5
