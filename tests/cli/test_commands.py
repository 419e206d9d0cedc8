import json
import os
import subprocess
import sys

import pytest

from tests.helpers import APPEARS, ROOT, deck, petrick, suite

FEEDS = deck("(S1 A) (A P)", "(REPEATED (X A X) (1 (2 M) 3) NIL GROW)")


def test_json_has_a_line_for_each_sentence(tmp_path):
    sentences = ["The dogs like the cats.", "the dogs the cats", "The dogs bark"]
    (tmp_path / "s.txt").write_text("# note\n\n" + "\r\n".join(sentences), encoding="utf-16")
    done = petrick("analyze", "rosenbaum", "--file", tmp_path / "s.txt", "--format", "json")
    records = [json.loads(line) for line in done.stdout.splitlines()]
    assert [record["sentence"] for record in records] == sentences
    assert [(r["count"], r["complete"]) for r in records] == [(1, True), (0, True), (0, True)]
    assert records[0]["analyses"][0]["description"] == (
        "(((S1 (NP (DET THE) (N DOGS)) (VP2 (V2 LIKE) (NP (DET THE) (N CATS))))) NIL)"
    )
    assert (done.returncode, done.stderr) == (1, f"{tmp_path / 's.txt'}:5: unknown word BARK\n")


def test_the_trace_leaves_json_alone():
    done = petrick("analyze", "rosenbaum", APPEARS, "--format", "json", "--trace", "--limit", "0")
    assert "***5TH CONTINUATION" in done.stderr
    assert (json.loads(done.stdout)["count"], json.loads(done.stdout)["analyses"]) == (1, [])


def test_infinite_ambiguity_is_valid_json(tmp_path):
    (tmp_path / "g.cfg").write_text("S -> S | 'a'")
    record = json.loads(petrick("analyze", tmp_path / "g.cfg", "a", "--format", "json").stdout)
    assert (record["count"], record["infinite"], record["limit"]) == (None, True, "unit-cycle")


def test_no_analysis_and_a_limit_are_told_apart(tmp_path):
    (tmp_path / "g.lisp").write_text(FEEDS)
    limited, none = (petrick("analyze", tmp_path / "g.lisp", sentence) for sentence in "PM")
    assert (limited.returncode, none.returncode) == (3, 1)
    assert "GROW" in limited.stderr and "no analysis" not in limited.stdout + limited.stderr
    assert "no analysis" in none.stdout and "limit" not in none.stdout + none.stderr


@pytest.mark.parametrize(
    ("calls", "status", "output"),
    [
        ("CFREC ((THE DOGS) NP)", 0, "(((NP (DET THE) (N DOGS)) NIL))\n"),
        ("RECOGNIZE ((THE DOGS)) SW3", 1, "NIL\nNIL\n"),
        ("SW3 RECOGNISE ((THE DOGS))", 2, ""),
        (f"RECOGNIZE (({APPEARS}))", 3, "NIL\n"),
    ],
)
def test_run_evaluates_decks_in_order(tmp_path, calls, status, output):
    (tmp_path / "calls.lisp").write_text(calls)
    done = petrick("run", "rosenbaum", tmp_path / "calls.lisp", "--max-depth", "0")
    assert (done.returncode, done.stdout) == (status, output)
    assert ("calls.lisp:1" in done.stderr) == (status > 1)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["nowhere.lisp", "a"], "no such file"),
        (["rosenbaum", "--file", "nowhere.txt"], "cannot read"),
        (["rosenbaum"], "no sentence"),
        (["rosenbaum", "a", "--max-depth", "-1"], "--max-depth"),
    ],
)
def test_bad_arguments(arguments, cause):
    done = petrick("analyze", *arguments)
    assert done.returncode == 2 and cause in done.stderr and "Traceback" not in done.stderr


def test_a_terminal_without_unicode():
    reader, terminal = pytest.importorskip("pty").openpty()
    command = [sys.executable, "-m", "petrick", "analyze", "rosenbaum", "The dogs like the cats."]
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    subprocess.run(command, stdout=terminal, env=environment, cwd=ROOT, timeout=120, check=True)
    shown = os.read(reader, 10_000).decode("ascii")
    os.close(reader)
    os.close(terminal)
    assert "+--" in shown and "\\" not in shown


@pytest.mark.parametrize("form", ["text", "json", "csv"])
def test_files_and_pipes_get_utf_8(tmp_path, form):
    (tmp_path / "g.cfg").write_text("S -> 'kočka'", encoding="utf-8")
    (tmp_path / "s.txt").write_text("kočka", encoding="utf-8")
    arguments = ("test", tmp_path / "g.cfg", tmp_path / "s.txt", "--format", form)
    assert "kočka" in petrick(*arguments, env={**os.environ, "PYTHONIOENCODING": "cp1252"}).stdout


def test_output_does_not_depend_on_the_hash_seed():
    sentences = "\n".join(sentence for _, sentence in suite("cycle")[6:12])
    arguments = ("analyze", "cycle", "--trace", "--max-work", "60000", "--format", "lisp")
    first, second = (
        petrick(*arguments, stdin=sentences, env={**os.environ, "PYTHONHASHSEED": seed}).stdout
        for seed in "12"
    )
    assert "PSTEST" in first and first == second


def test_help_names_the_bundled_grammars_and_their_folder():
    text = petrick("--help").stdout
    assert f"{ROOT / 'grammars'}\n" in text
    assert all(path.name in text for path in (ROOT / "grammars").iterdir())


def test_run_expands_a_pattern_that_the_shell_did_not(write):
    write("1.lisp", deck("(S1 A)"))
    folder = write("2.lisp", "RECOGNIZE ((A))").parent
    assert petrick("run", folder / "*.lisp").stdout == "((((S1 A)) NIL))\n"
