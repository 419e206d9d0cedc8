"""Analysis with slant grammars: the paper's examples, and agreement with other methods."""

import json
import math
import pickle
import xml.etree.ElementTree as ElementTree
from random import Random

import nltk
import pytest
from nltk.ccg import chart as ccg_chart
from nltk.ccg import lexicon as ccg_lexicon

import petrick
from petrick.core.limits import Limits
from petrick.core.results import detail_of
from petrick.drawing.results import as_json, as_text
from petrick.interface.grammar import engine_of, toolkit_for
from tests.brute_force import slant as brute_force
from tests.helpers import both_searches, descriptions, read_ccg, read_slant, suite

LIKES = "goal: s\njohn : n\nmary : n\nsleeps : n\\s\nlikes : (n\\s)/n | n\\s"


def slant(text):
    return read_slant(text, "test.slant")


def of_categories(goal, *categories):
    """A grammar with a word for each category, and the sentence of those words."""
    lines = [f"w{number} : {category}" for number, category in enumerate(categories)]
    words = [line.split()[0] for line in lines]
    return slant("\n".join([f"goal: {goal}", *lines])), " ".join(words)


def vaulted(result):
    analyses = json.loads(as_json(result, True))["analyses"]
    return sorted(
        (tuple(a["categories"]), tuple(sorted((v["functor"], v["argument"]) for v in a["vaults"])))
        for a in analyses
    )


def trace(grammar, sentence):
    lines = []
    engine_of(grammar).trace(sentence, Limits(), lambda text: lines.extend(text.split("\n")))
    return [" ".join(line.split()) for line in lines]


@pytest.mark.parametrize("seed", range(6))
def test_the_chart_the_stacks_and_the_brute_force_agree(seed):
    random, ambiguous, complex_denominators = Random(seed), 0, 0
    for _ in range(50):
        goals, lexicon, sentences = brute_force.random_case(random, longest=5)
        grammar = slant(text := brute_force.slant_text(goals, lexicon))
        for words in sentences:
            expected = brute_force.analyses(goals, lexicon, words)
            chart, stacks = both_searches(grammar, " ".join(words))
            assert chart.complete and stacks.complete
            assert chart.count == stacks.count == len(expected), (text, words)
            assert vaulted(chart) == vaulted(stacks) == expected, (text, words)
            assert sorted(descriptions(chart)) == sorted(descriptions(stacks))
            ambiguous += len(expected) > 1
            complex_denominators += any("/(" in c for some, _ in expected for c in some)
    assert ambiguous > 10 and complex_denominators > 10


@pytest.mark.parametrize(
    ("goal", "categories", "count"),
    [
        ("a", ["a/b", "b"], 1),
        ("a", ["b", r"b\a"], 1),
        ("a", ["b", "a/b"], 0),
        ("a", ["f", "g", r"g\f\a/b/c", "c", "b"], 1),
        ("a", ["g", "f", r"g\f\a/b/c", "c", "b"], 0),
        ("a", ["f", "g", r"g\f\a/b/c", "b", "c"], 0),
        ("a", ["b/(c/a)", "c/a", r"b\a/(b/c)", "d", r"d\(b/c)"], 1),  # section 5
        ("a/c", ["a/b", "b/c"], 0),  # no composition
        ("s", ["s/(n\\s)", r"(n\s)/n", "n"], 1),
        ("s", ["s/(n\\s)", r"n\(s/n)", "n"], 0),  # brackets fix the order of cancelling
        ("s", ["n", r"(n\s)/n | n\(s/n)", "n"], 2),
        ("s", ["n", r"(n\s)/n | n\s/n", "n"], 1),
        ("s", ["s/s", "s", r"s\s"], 2),
        ("s, q", ["s | q | n"], 2),
        ("s", ["s/x1", "a/b"], 0),
        ("s", ["s/x1/(a/b)", "a/b", "a/b"], 0),  # a new atom is never one of the grammar's
        ("s", ["n"], 0),
    ],
)
def test_cancellation(goal, categories, count):
    grammar, sentence = of_categories(goal, *categories)
    assert [result.count for result in both_searches(grammar, sentence)] == [count, count]


def test_the_trace_substitutes_as_section_5_does():
    lines = trace(*of_categories("a", "b/(c/a)", "c/a", r"b\a/(b/c)", "d", r"d\(b/c)"))
    assert lines[1:3] == ["x1 = c/a", "x2 = b/c"]
    assert lines[4:9] == [
        "w0 b/(c/a) [b] x1",
        "w1 c/a [x1] | [c] a",
        r"w2 (b\a)/(b/c) b [a] x2",
        "w3 d [d]",
        r"w4 d\(b/c) d [x2] | d [b] c",
    ]


def test_the_arithmetical_check_refutes_but_does_not_prove():
    assert trace(slant(LIKES), "john mary sleeps")[-3:] == [
        "s = 2, n = 3",
        "3 * 3 * 2/3",
        "failed: the product is 6, not 2",
    ]
    lines = trace(slant(LIKES), "sleeps john")
    assert "passed: the product can be 2" in lines
    assert any(line.startswith("hopeless") for line in lines)


def test_the_atom_with_fewest_choices_is_paired_first():
    lines = trace(*of_categories("s", "s/s", "s", r"s\s/n", "n"))
    assert lines[lines.index("Matrix of possible matches") + 1 :][:5] == [
        "[s]:1 [s]:3 [s]:5 [n]:7",
        "s:0 1 1 1 .",
        "s:2 . 1 1 .",
        "s:4 1 1 . .",
        "n:6 . . . 1",
    ]
    assert next(line for line in lines if line.startswith("pair")) == "pair n:6 with [n]:7"
    for stack in ("OR-stack", "AND-stack"):
        pushed = sum(line.startswith(f"onto the {stack}") for line in lines)
        assert pushed == sum(f"top of the {stack}" in line for line in lines) > 0


def test_what_the_merged_symbols_propose_is_verified():
    # The merged symbol of the first word has the numerator a and the denominator d.
    grammar, sentence = of_categories("a", r"a/b | c/d | d\a", "d")
    lines = trace(grammar, sentence)
    assert "w0 d?:1 [a,c]:2 b,d?:3" in lines
    assert any(line.startswith("refuted") for line in lines)
    assert [result.count for result in both_searches(grammar, sentence)] == [0, 0]


def test_a_long_sentence_is_counted_without_listing():
    grammar = slant("goal: n\na : n\nof : n\\n/n")
    result = grammar.analyze(" of ".join("a" * 21), limit=2)
    assert (result.count, len(result.analyses)) == (math.comb(40, 20) // 21, 2)


def test_a_deep_sentence_needs_no_recursion():
    grammar = slant("goal: n\na : n\nold : n/n")
    result = grammar.analyze("old " * 1100 + "a")
    assert result.count == 1
    assert len(vaulted(result)[0][1]) == 1100


def test_both_searches_say_when_they_are_stopped():
    grammar = slant("goal: n\na : n\nof : n\\n/n")
    for result in both_searches(grammar, " of ".join("a" * 12), max_work=500):
        assert result.limit == "max-work"


def test_a_sentence_is_ordinary_text():
    grammar = slant("goal: s\nJohn : n\nbill : c\nBill : n\ndoesn't : n\\s\n, : n\\n")
    for sentence in ("john doesn't", "JOHN, Doesn’t!", "bill doesn't."):
        assert grammar.analyze(sentence).count == 1
    assert grammar.analyze("JOHN DOESN'T").analyses[0].sentence == "John doesn't"
    assert grammar.analyze("Jon doesn't").unknown_words == ("Jon",)
    assert [result.count for result in both_searches(grammar, "")] == [0, 0]


def test_vaults_as_text():
    grammar, sentence = of_categories("s", "n", r"n\s/n", "n/c", "c")
    result = grammar.analyze(sentence)
    assert as_text(result, 80, False).split("\n")[-4:] == [
        " ┌────┐     ┌────┐  ┌────┐",
        "[n]   n [s] n   [n] c   [c]",
        " n    (n\\s)/n    n/c     c",
        "w0      w1       w2     w3",
    ]
    assert as_text(result, 80, True).isascii()
    folded = detail_of(result.analyses[0]).text(14, False)
    assert max(map(len, folded.split("\n"))) <= 14
    assert all(word in folded for word in sentence.split())


def test_an_outer_vault_roofs_an_inner_one():
    grammar, sentence = of_categories("s", "s/a/b", "b", "a")
    assert detail_of(grammar.analyze(sentence).analyses[0]).text(80, True).split("\n")[:3] == [
        "    +------------+",
        "    | +----+     |",
        "[s] a b   [b]   [a]",
    ]


def test_vaults_as_svg():
    result = slant("goal: s\n<b>& : n\nsees : n\\s/n").analyze("<b>& sees <b>&")
    picture = ElementTree.fromstring(result._repr_svg_())
    assert len(picture.findall(".//{*}path")) == 2
    assert [text.text for text in picture.findall(".//{*}text")].count("<b>&") == 4


def test_a_grammar_survives_pickling():
    grammar = pickle.loads(pickle.dumps(slant(LIKES)))
    assert grammar.analyze("john likes mary").count == 1


def test_the_bundled_suite_by_both_searches_and_by_nltk():
    grammar = petrick.load("slant-english")
    parser = nltk.ChartParser(nltk.CFG.fromstring(toolkit_for(grammar).as_cfg()[0]))
    for count, sentence in suite("slant-english"):
        assert [r.count for r in both_searches(grammar, sentence)] == [count, count], sentence
        assert len(list(parser.parse(sentence.lower()[:-1].split()))) == count, sentence


def nltk_count(text, sentence):
    parser = ccg_chart.CCGChartParser(ccg_lexicon.fromstring(text), ccg_chart.ApplicationRuleSet)
    return len(list(parser.parse(sentence.split())))


def test_ccg_lexicons_agree_with_the_brute_force():
    random = Random(0)
    for _ in range(40):
        _, lexicon, sentences = brute_force.random_case(random, longest=5)
        grammar = read_ccg(brute_force.ccg_text("snp", lexicon), "test.ccg")
        for words in sentences:
            expected = brute_force.count(["s"], lexicon, words)
            assert [r.count for r in both_searches(grammar, " ".join(words))] == [expected] * 2


FEATURES = r"""
:- S, NP, N      # the first is the sentence type
Det :: NP/N
IV :: S\NP[sg]
the => NP[sg]/N[sg]
the => NP[pl]/N[pl]
some => Det
dog => N[sg]
dogs --> N[pl]
sheep => N[sg]
sheep => N[pl]
she => NP[sg,nom]
sleeps => IV {\x.sleep(x)}
slept => S\.,NP
sees => IV/NP
rains => S[dcl]
often => (S\NP[sg])/(S\NP)
"""


@pytest.mark.parametrize(
    "sentence",
    [
        "the dog sleeps",
        "the dogs sleeps",
        "the sheep slept",
        "some dog sleeps",
        "some sheep slept",
        "she sees the sheep",
        "she often sees some dogs",
        "the dogs often sleeps",
        "rains",
    ],
)
def test_features_and_families_agree_with_nltk(sentence):
    counts = [result.count for result in both_searches(read_ccg(FEATURES, "test.ccg"), sentence)]
    assert counts == [nltk_count(FEATURES, sentence)] * 2


def test_nltks_format_is_recognized_and_keeps_its_order():
    result = slant(FEATURES).analyze("she sees she")
    assert vaulted(result) == [(("NP[nom,sg]", r"(S\NP[sg])/NP", "NP[nom,sg]"), ((1, 0), (1, 2)))]
