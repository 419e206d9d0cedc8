"""S-expressions, files as people save them, and ordinary text."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import petrick
from petrick.text.sexp import Atom, fold, read, write
from tests.helpers import deck, grammar_of

AWKWARD = ["T", "NIL", "007", "1.5", "INFINITY", "#", "N'", "'S", "[", "A]", "\\", "A\\B", '"', "|"]
LETTERS = st.characters(exclude_categories=["Z", "C"], exclude_characters="();")
ATOMS = st.sampled_from(AWKWARD) | st.text(LETTERS, min_size=1).map(fold)


def plain(form):
    return form.name if isinstance(form, Atom) else [plain(item) for item in form.items]


@given(st.recursive(ATOMS, lambda inner: st.lists(inner, min_size=1)))
def test_what_is_printed_reads_back(data):
    assert [plain(form) for form in read(write(data), "file")] == [data]


def test_every_atom_is_a_symbol():
    assert [plain(form) for form in read(" ".join(AWKWARD).lower(), "file")] == AWKWARD


def test_depth_is_no_obstacle():
    text = "(" * 20_000 + "A" + ")" * 20_000
    assert write(read(text, "file")[0]) == text


def test_forms_know_their_place():
    _, second = read("A ; (\n\n  (B\n C)", "file")
    assert [str(form.place) for form in (second, *second.items)] == [
        "file:3:3",
        "file:3:4",
        "file:4:2",
    ]


@pytest.mark.parametrize(
    ("name", "text"),
    [("g.lisp", "; é\n" + deck("(S1 CAFÉ)")), ("G.CFG", "# é\nS -> 'CAFÉ'\n")],
)
@pytest.mark.parametrize(
    "save",
    [
        *(lambda text, e=e: text.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        lambda text: text.replace("\n", "\r\n\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.encode().replace("é".encode(), b"\xe9"),
        lambda text: text.replace(" ", "\N{NO-BREAK SPACE}").encode(),
        lambda text: unicodedata.normalize("NFD", text).encode(),
    ],
)
@pytest.mark.filterwarnings("ignore:.*read as CP1252")  # a lone é could be Cyrillic
def test_files_as_people_save_them(tmp_path, name, text, save):
    (tmp_path / name).write_bytes(save(text))
    assert petrick.load(tmp_path / name).analyze("CAFÉ").count == 1


def test_files_that_cannot_be_read(tmp_path):
    (tmp_path / "word.lisp").write_bytes(b"PK\x03\x04" + b"x" * 50)
    for name, cause in [
        (tmp_path / "word.lisp", "not plain text"),
        (tmp_path, "a folder"),
        ("rosenbau", "did you mean rosenbaum?"),
    ]:
        with pytest.raises(petrick.PetrickError, match=cause):
            petrick.load(name)


@pytest.mark.parametrize(
    ("words", "sentence", "count"),
    [
        ("DOGS BARK", "dogs Bark", 1),
        ("DOGS BARK", "  Dogs bark?! ", 1),
        ("DOGS BARK", "Dogs bark .", 1),
        ("DOGS BARK", "Dogs, bark.", 0),
        ("DOGS , BARK", "Dogs, bark.", 1),
        ("DOGS BARK ?", "Dogs bark?", 1),
        ("DOGS BARK ?", "Dogs bark.", 0),
        ("MR. N'T ETC.", "Mr. n’t etc.", 1),
        ("犬 が 走る", "犬 が 走る。", 1),
        ("DOG 'S BONE", "Dog’s bone.", 1),
        ("DOGS BARK", "“Dogs bark.”", 1),
        ("DOGS", "", 0),
    ],
)
def test_ordinary_text(words, sentence, count):
    assert grammar_of(deck(f"(S1 {words})")).analyze(sentence).count == count


def test_an_unknown_word_is_named_with_near_matches():
    result = petrick.load("rosenbaum").analyze("The dog like NP")
    assert (result.count, result.complete, result.unknown_words) == (0, True, ("DOG", "NP"))
    assert result.messages[0] == "unknown word DOG; did you mean DOGS?"
