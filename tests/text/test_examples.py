"""Sentences and plain suites as linguists type them. The judgements are model-labelled."""

import json
from functools import cache
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from petrick import PetrickError, PetrickWarning, explain, load, run_suite
from petrick.loading import read_grammar
from petrick.workbench.suites.cases import read_cases
from tests.helpers import deck, grammar_of, petrick

SLEEPS = "The dog sleeps."
english = cache(lambda: load("english"))


def cfg(text):
    return read_grammar(text, Path("g.cfg"))


def read(text, grammar=None):
    return [(c.expected, c.sentence) for c in read_cases(text, "s.txt", grammar or english())]


@pytest.mark.parametrize(
    ("before", "expected"),
    [
        *((label, "yes") for label in ["(12) a. ", "1. ", "1.", "12b) ", "(3.2a) ", "(7′)\t"]),
        *((label, "yes") for label in ["(a) ", "iv. ", "(ii) ", "[4] ", "• ", "- ", "(1): "]),
        *((mark, "yes") for mark in ["✓", "✔ ", "OK ", "ok: ", "(2) true : ", "(B) "]),
        *((mark, "*") for mark in ["**", "*?", "?*", "∗", "＊", "* (1) ", "*(1) ", "  b. *"]),
        *((mark, "*") for mark in ["(3)*", "(3)\ta.\t*\t", "4 *", "* * ", "- *", "\u200e*"]),
        *((mark, "?") for mark in ["??", "(?)", "%", "(*) ", "*/? ", "#", "(3) #", "(3) # "]),
        *((mark, "*") for mark in ["(A1) *", "Ex. 3: *", "① *", "（１）＊", "o\t\uf02a", "B: *"]),
        ("(4) 2 : ", "2"),
        ("2 : (4) ", "2"),
    ],
)
def test_numbers_and_marks(before, expected, write):
    (outcome,) = run_suite(english(), write("s.txt", before + SLEEPS)).outcomes
    assert (outcome.expected, outcome.sentence, outcome.count) == (expected, SLEEPS, 1)


@pytest.mark.parametrize(
    "line",
    [
        "The dog sleeps. (cf. 3a)",
        "The dog sleeps (cf. 3a)",
        "The dog sleeps (Chomsky 1957: 15).",
        "The dog sleeps. [Ross (1967), p. 3]",
        "The dog sleeps\t(as a habit)",
        "The dog sleeps. ‘Le chien dort.’",
        "The dog sleeps. ← see above",
        "[NP The dog] [VP sleeps __ ].",
        "‘The dog sleeps.’",
        "The dog sleeps.²",
        "The dog sleeps. Ross (1967: 12)",
        "The dog sleeps, (Ross 1967)",
        "The dog sleeps [sic].",
        "The dog sleeps;",
        "(The dog sleeps.)",
        "The dog slee\xadps.\u200f",
        "The dog \ufb01nds \bJohn.",
    ],
)
def test_a_star_does_not_rest_on_what_is_no_word(line, write):
    (outcome,) = run_suite(english(), write("s.txt", f"* {line}")).outcomes
    assert (outcome.verdict, outcome.count) == ("fail", 1)
    assert english().analyze(f"(1) a. *{line}").count == 1


@pytest.mark.parametrize(
    ("line", "sentences"),
    [
        ("Say (that) it is.", "yes Say that it is. | yes Say it is."),
        ("* It (often) is.", "* It often is. | * It is."),
        ("*(The) dog is.", "yes The dog is. | * dog is."),
        ("(4) *(A) dog is.", "yes A dog is. | * dog is."),
        ("(a) dog is.", "yes a dog is. | yes dog is."),
        ("(I) left.", "yes I left. | yes left."),
        ("See (*the) John.", "* See the John. | yes See John."),
        (
            "See ?(the) dog (?now).",
            "? See the dog now. | yes See the dog. | ? See dog now. | ? See dog.",
        ),
        ("*The dog/cat is.", "* The dog is. | * The cat is."),
        ("See him / *he.", "yes See him. | * See he."),
        ("*Him/*Her is.", "* Him is. | * Her is."),
        ("It sleep*(s).", "yes It sleeps. | * It sleep."),
        ("See {the dog, *dog, ∅}.", "yes See the dog. | * See dog. | yes See."),
        ("It (that/*what) is", "yes It that is | * It what is | yes It is"),
        ("A (very (very)) dog", "yes A very very dog | yes A very dog | yes A dog"),
        ("2 : See (*the) it", "* See the it | 2 See it"),
        ("It is (so", "yes It is (so"),
        ("It ( is ) so", "yes It ( is ) so"),
        ("It is 1/2", "yes It is 1/2"),
    ],
)
def test_options(line, sentences):
    assert " | ".join(map(" ".join, read(line))) == sentences


def test_a_star_that_could_mean_two_things_is_remarked():
    with pytest.warns(PetrickWarning, match="s.txt:1: .* first word alone"):
        assert read("*Him/He left.") == [("*", "Him left."), ("yes", "He left.")]


def test_too_many_options_are_refused():
    with pytest.raises(PetrickError, match="s.txt:2: .* more than 1,000 sentences"):
        read("A dog\n" + "It (so) " * 10)


@pytest.mark.parametrize(
    "sentence",
    ["( 1 ) + 2", "(1) + 2", "[1] 2", "% 1", "- 1", "1/2", "OK 1", "1. 2", "1 (2)", "# 1", "1 __"],
)
def test_what_the_grammar_has_as_a_word_is_a_word(sentence):
    words = [*"()[]+-%12.#", "1/2", "OK", "__"]
    grammar = cfg("S -> W | W S\nW -> " + " | ".join(map(repr, words)))
    assert read(sentence, grammar) == [("yes", sentence)]
    (analysis,) = grammar.analyze(sentence).analyses
    assert "".join(analysis.deep.leaves()) == sentence.replace(" ", "")


def test_a_page_of_a_paper():
    text = """(12)
         a. The man who saw the dog
            left the house.
         b. *The dog sleep.
            le chien dort-PL
            ‘Le chien dorment.’
    #The idea sleeps.
    #a comment
    # The dog sleeps.
    """
    with pytest.warns(PetrickWarning, match="s.txt:5: .* gloss .* 2 lines"):
        assert read(text) == [
            ("yes", "The man who saw the dog left the house."),
            ("*", "The dog sleep."),
            ("?", "The idea sleeps."),
        ]


@pytest.mark.parametrize(
    "text",
    [
        "(1) It is.\t(2) *John thinks that I left.",
        "(1) a. It is. b. *John thinks that I left.",
        "It is.\n(2) *John\n    thinks that\n    I left.",
        "(It is.)\n[*John thinks that I left.]",
        "It is.\n*(John thinks that I left.)",
        "Text.\n\\begin{exe}\n\\ex\\label{a} It \\emph{is}. % so\n\\ex[*]{\\gll John thinks\n"
        "that I left.\\\\\na b c\\\\\n\\glt `No.'}\n\\end{exe}\nMore text.",
        "\\ex. \\a. It is.\n\\b. *John thinks that I left.\n\nText.",
    ],
)
def test_examples_as_they_are_laid_out(text):
    assert read(text) == [("yes", "It is."), ("*", "John thinks that I left.")]


@pytest.mark.parametrize(
    "below", ["  ‘It is.’", "  es ist\n  “Es ist.”", "Intended: ‘It is.’", "#The dgo is."]
)
def test_a_line_that_is_left_out_is_named(below):
    with pytest.warns(PetrickWarning, match="s.txt:2: this line is taken for a"):
        assert read(f"(1) *Is it.\n{below}") == [("*", "Is it.")]


def test_bare_numbers_are_words_unless_they_count_the_lines():
    assert read("1 It is.\n2 *Is.\n3 Go.") == [("yes", "It is."), ("*", "Is."), ("yes", "Go.")]
    assert read("3 dogs left.\n10 cats left.") == [
        ("yes", "3 dogs left."),
        ("yes", "10 cats left."),
    ]


def test_headings():
    text = (
        "# A suite.\n# By nobody.\n\n## Agreement ##\n# It is in number.\nIt is.\n"
        "# The dog sleeps.\nGo.\nPassive:\nGo.\n== Raising ==\nGo.\n[Tough movement]\n-----\nGo."
    )
    names = [name for case in read_cases(text, "s.txt", english()) for _, name in case.groups]
    assert names == ["Agreement", "Agreement", "Passive", "Raising", "Tough movement"]


def test_analyze_and_explain_take_such_a_line():
    line = "(2) b. John thinks (that) the dog sleeps."
    for command in ("analyze", "explain"):
        done = petrick(command, "english", line, "--format", "json")
        assert [json.loads(record)["count"] for record in done.stdout.splitlines()] == [1, 1]
    assert "stands for 2 sentences" in english().analyze(line).messages[0]
    assert "SLEEPS in place of SLEEP" in explain(english(), "(3) ??The dog sleep.").reasons[0]


@pytest.mark.parametrize(
    ("words", "sentence", "count"),
    [
        ("dogs don’t", "dogs don't", 1),
        ("dogs don't", "dogs don’t", 1),
        ("dogs do n't bark", "Dogs don’t bark.", 1),
        ("should n't 've", "Shouldn't've!", 1),
        ("l' ami", "L'ami", 1),
        ("qu’ il", "qu'il", 1),
        ("donne -le -moi", "Donne-le-moi.", 1),
        ("the dogs", "the dogs’", 0),
        ("the dog 's", "thedog's", 0),
        ("dogs bark", "“Dogs bark.”", 1),
        ("dogs bark", "dogs Bark", 0),
        ("inek taştı", "İnek taştı.", 1),
        ("ırmak taştı", "Irmak taştı.", 1),
        ("小猫 睡觉", "小猫睡觉。", 1),
        ("John が 寝る", "「Johnが寝る。」", 1),
        ("แมว นอน", "แมวนอน", 1),
        ("他 ， 她", "他，她", 1),
    ],
)
def test_apostrophes_clitics_capitals_and_scripts(words, sentence, count):
    grammar = cfg("S -> " + " ".join(f'"{word}"' for word in words.split()))
    assert grammar.analyze(sentence).count == count
    if count:
        assert grammar_of(deck(f"(S1 {words})")).analyze(sentence).count == 1


def test_only_the_unknown_part_of_a_text_without_spaces_is_named():
    assert cfg("S -> '小猫' '睡觉'").analyze("小猫不想睡觉").unknown_words == ("不想",)


@given(
    st.sets(st.text("研究生", min_size=1, max_size=3), min_size=1),
    st.text("研究生", min_size=4, max_size=7),
)
def test_every_way_to_cut_a_text_is_analyzed(words, text):
    grammar = cfg("S -> W | W S\nW -> " + " | ".join(map(repr, sorted(words))))
    gaps = product(["", " "], repeat=len(text) - 1)
    cuttings = {"".join(map("".join, zip(["", *some], text, strict=True))) for some in gaps}
    expected = {cutting for cutting in cuttings if set(cutting.split()) <= words}
    assert sorted(a.sentence for a in grammar.analyze(text).analyses) == sorted(expected)


def test_too_many_ways_to_cut_a_text_are_a_limit():
    result = cfg("S -> W | W S\nW -> '生' | '生生'").analyze("生" * 30)
    assert (result.count, result.limit) == (200, "size")
