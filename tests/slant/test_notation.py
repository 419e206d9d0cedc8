"""The two notations, and what their mistakes are told."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import petrick
from petrick.interface.grammar import engine_of
from tests.helpers import read_ccg, read_slant


def categories(text):
    words = engine_of(read_slant(text, "g")).lexicon.words
    return {word: [category.name for category in some] for word, some in words.items()}


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (r"w : g\f\a/b/c", {"w": [r"((g\(f\a))/b)/c"]}),
        (r"w:( (n) \ s )/ n|n # a : b", {"w": [r"(n\s)/n", "n"]}),
        ("w : n\nw : s | n#comment", {"w": ["n", "s"]}),
        ("goal : n", {"goal": ["n"]}),
        (": : n\n10:30 : n\nc# : n\n=> : n", {w: ["n"] for w in (":", "10:30", "c#", "=>")}),
        ("कुत्ता : संज्ञा/n'", {"कुत्ता": ["संज्ञा/n'"]}),
    ],
)
def test_entries(lines, expected):
    assert categories(f"goal: s\n{lines}") == expected


@pytest.mark.parametrize("line", ["goal: s, q", "goal : s q", "GOAL:s|q # both", "goal: s, q, s"])
def test_sentence_types(line):
    assert read_slant(f"w : s | q | n\n{line}", "g").analyze("w").count == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "1:1: expected a line of sentence types"),
        ("john : n", "1:1: expected a line of sentence types"),
        ("goal: s", "1:7: expected words"),
        ("goal:\nw : s", "1:6: expected a category"),
        ("goal: s\ngoal: q\nw : s", "2:1: expected one line of sentence types"),
        ("goal: s\njohn n", "2:6: expected : after the word john, but found n"),
        ("goal: s\nnew york : n", "2:5: expected : after the word new, but found york"),
        ("goal: s\n  : n", "2:3: expected a word before the colon"),
        ("goal: s\nw :", "2:4: expected a category, such as n or (n\\s), but found the end"),
        ("goal: s\nw : n |", "2:8: expected a category"),
        ("goal: s\nw : n//s", "2:7: expected a category"),
        ("goal: s\nw : ()", "2:6: expected a category"),
        ("goal: s\nw : (n\\s/n", "2:11: expected a slant, or ) to close the ( in column 5"),
        ("goal: s\nw : n\\s)", "2:8: expected a slant, | or the end of the line, but found )"),
        ("goal: s\nw : n, s", "2:6: expected a slant, | or the end of the line, but found ,"),
        ("goal: s\nw : a/b\\c", "2:8: expected brackets where \\ follows /"),
        ("goal: s\nw : " + "(" * 5000, "2:105: expected at most 100 brackets"),
        ("goal: s\nw : s" + "/s" * 5000, "2:208: expected at most 100 slants"),
        ("goal: s\nw : " + "s\\" * 5000 + "s", "2:10006: expected at most 100 slants"),
        (":- S, NP\nw => Np", "2:6: expected a family, or a primitive declared after :-"),
        (":- S NP", "1:6: expected a comma or the end of the line, but found NP"),
        (":- S", "1:4: expected words"),
        (":- S\nw S", "2:3: expected => or :: after w, but found S"),
        (":- S\nw => S | S/S", "2:8: expected a slant or the end of the line"),
        (":- S\nw => S[a", "2:9: expected a comma or ]"),
        (":- S\nw => S {x", "2:10: expected } to close the meaning"),
        (":- S\nF :: S\nw => F[a]", "3:7: expected no features after the family F"),
        (":- S\nand => var\\.,var/.,var", "2:8: expected a fixed category, but found var"),
        (":- S\nF :: S" + "\nF :: F/F" * 50, "9:9: expected at most 100 slants"),
        ("w => S", "1:6: expected a family, or a primitive declared after :-"),
    ],
    ids=lambda text: text[:30],
)
def test_mistakes(text, message):
    with pytest.raises(petrick.PetrickError) as caught:
        read_slant(text, "g")
    assert str(caught.value).startswith(f"g:{message}")


PIECES = ["goal", ":", ":-", "=>", "::", "s", "s", "w", *"()/\\|,#[]{} \n"]


@given(st.sampled_from(["", "goal: s\nw : ", ":- s\nw => "]), st.lists(st.sampled_from(PIECES)))
def test_any_text_is_read_or_refused_with_its_place(start, pieces):
    for read in (read_slant, read_ccg):
        try:
            grammar = read(start + "".join(pieces), "g")
        except petrick.PetrickError as error:
            assert error.line and error.column and error.cause.startswith("expected")
        else:
            assert grammar.analyze("w").complete


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_saves_them(encoding, tmp_path):
    for name, text in (("a.slant", "goal: s\r\nété : s\r\n"), ("a.CCG", ":- S\r\nété => S\r\n")):
        (tmp_path / name).write_bytes(text.encode(encoding))
        assert petrick.load(tmp_path / name).analyze("Été.").count == 1
