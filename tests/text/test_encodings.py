"""Files that are not Unicode."""

import warnings

import pytest

from petrick import PetrickError, PetrickWarning, load, run_suite
from tests.helpers import petrick


def rule(sentence):
    return "# a grammar\nS -> " + " ".join(f"'{word}'" for word in sentence.split())


READ_RIGHTLY = [
    ("cp1251", "кот спит"),
    ("cp1250", "přítel běží"),
    ("cp1250", "łódź płynie"),
    ("gbk", "小猫 睡觉"),
    ("shift_jis", "猫 が 寝る"),
    ("euc_kr", "고양이가 잔다"),
    ("cp1252", "très tôt"),
]
DOUBTFUL = [("cp1250", "kočka spí"), ("cp1254", "kız ağladı"), ("koi8-r", "кот спит")]


@pytest.mark.parametrize(("encoding", "sentence"), READ_RIGHTLY)
def test_a_guess_is_named(write, encoding, sentence):
    with pytest.warns(PetrickWarning, match=r"g.cfg:2: .* was read as \w+.* --encoding"):
        assert load(write("g.cfg", rule(sentence), encoding)).analyze(sentence).count == 1


@pytest.mark.parametrize(("encoding", "sentence"), DOUBTFUL)
def test_the_user_settles_a_doubt(write, encoding, sentence):
    path = write("g.cfg", rule(sentence), encoding)
    with pytest.warns(PetrickWarning, match="was read as"):
        load(path)
    with warnings.catch_warnings(action="error"):
        grammar = load(path, encoding=encoding)
        for saved_as in (encoding, "utf-8", "utf-16"):
            report = run_suite(grammar, write("s.txt", sentence, saved_as), encoding=encoding)
            assert report.outcomes[0].count == 1


def test_what_can_be_read_in_one_way_only_is_not_remarked(write):
    with warnings.catch_warnings(action="error"):
        assert load(write("g.cfg", rule("Bär ißt"), "cp1252")).analyze("Bär ißt").count == 1


def test_a_line_in_another_encoding_than_the_rest(tmp_path):
    (tmp_path / "g.cfg").write_bytes("S -> 'кот' V\n".encode() + "V -> 'спит'".encode("cp1251"))
    with pytest.warns(PetrickWarning, match="g.cfg:2: .* CP1251, which makes this 'спит'"):
        assert load(tmp_path / "g.cfg").analyze("кот спит").count == 1


def test_a_wrong_encoding(write):
    path = write("g.cfg", rule("кот спит"), "cp1251")
    with pytest.raises(PetrickError, match="g.cfg:2: .* is not UTF-8 text"):
        load(path, encoding="utf-8")
    for name in ("klingon", "hex"):
        with pytest.raises(PetrickError, match=f"unknown encoding {name}"):
            load(path, encoding=name)


def test_commands_warn_and_take_the_option(write):
    path = write("g.cfg", rule("kočka spí"), "cp1250")
    assert "g.cfg:2: warning: " in petrick("analyze", path, "kočka spí").stderr
    done = petrick("analyze", path, "kočka spí", "--encoding", "windows-1250")
    assert (done.returncode, done.stderr) == (0, "")
    done = petrick("repl", path, "--encoding", "cp1250", stdin="kočka spí")
    assert "1 analysis" in done.stdout and "warning" not in done.stderr
