"""petrick test: suites, verdicts, baselines and reports."""

import csv
import io
import json
import signal
import subprocess
import sys
import unicodedata
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from xml.etree import ElementTree

import pytest

from petrick import PetrickError, load, run_suite
from tests.helpers import APPEARS, ROOT, deck, grammar_of, petrick

LIKES = "The dogs like the cats."
PASSIVE = "It appears that the cats be ed like by the dogs"


VERDICTS = [
    (LIKES, "pass"),
    ("the dogs the cats", "fail"),
    ("*the dogs the cats", "pass"),
    (f"* {LIKES}  # a comment", "fail"),
    ("? the dogs the cats", "unjudged"),
    (f"2 : {PASSIVE}", "pass"),
    (f"1: {PASSIVE}", "fail"),
    ("0 : the dogs bark", "pass"),
    (f"False : {LIKES}", "fail"),
    (f"{APPEARS} => c/intro2 EXTRAPOSITION", "pass"),
    (f"{APPEARS} => EXTRAPOSITION C/INTRO2", "fail"),
    (f"{APPEARS} => NIL", "fail"),
    (f"{LIKES} => NIL => (S1 (NP DET (N DOGS)) VP2)", "pass"),
    (f"{LIKES} => (S1 (NP DET (N CATS)) VP2)", "fail"),
    (f"{APPEARS} => (S1 (NP IT (COMP (S1 NP VP2))) VP1)", "pass"),
]


def test_verdicts(write):
    path = write("s.txt", "# heading\n\n" + "\n".join(line for line, _ in VERDICTS))
    report = run_suite(load("rosenbaum"), path)
    assert [(o.line, o.verdict) for o in report.outcomes] == [
        (number, verdict) for number, (_, verdict) in enumerate(VERDICTS, 3)
    ]
    assert report.unused_rules == ("C/INTRO1", "C/PLACEMENT", "PRO/REPLACE", "FOR/DELETION")


def test_a_limit_is_never_a_pass_for_a_starred_sentence(write):
    path = write("s.txt", f"* {APPEARS}\n0 : {APPEARS}\n{APPEARS}\n{LIKES}")
    report = run_suite(load("rosenbaum"), path, max_depth=0)
    assert [outcome.verdict for outcome in report.outcomes] == ["limit"] * 3 + ["pass"]
    assert petrick("test", "rosenbaum", path, "--max-depth", "0").returncode == 3


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"two : {LIKES}", "expected a count before the colon"),
        (f"-1 : {LIKES}", "expected a count before the colon"),
        ("3 :", "no sentence"),
        ("*", "no sentence"),
        (f"* 2 : {LIKES}", "only one of"),
        (f"* {LIKES} => PASSIVE", "cannot have a =>"),
        (f"{LIKES} =>", "expected transformations or a deep structure"),
        (f"{LIKES} => PASIVE", "did you mean PASSIVE?"),
        (f"{LIKES} => (S1 (NP", "never closed"),
        (f"{LIKES} => (S1 NP NP)", "no rule (S1 NP NP)"),
    ],
)
def test_a_malformed_line_is_reported_with_its_number(write, line, cause):
    with pytest.raises(PetrickError) as caught:
        run_suite(load("rosenbaum"), write("s.txt", f"{LIKES}\n\n{line}"))
    assert caught.value.line == 3 and cause in caught.value.cause


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_suites_as_people_save_them(write, encoding):
    text = "1 : L’été\r\n* été\r\n"
    text = unicodedata.normalize("NFD", text) if encoding.startswith("utf") else text
    for grammar in (grammar_of(deck("(S1 L'ÉTÉ)")), load(write("g.cfg", 'S -> "L\'été"'))):
        report = run_suite(grammar, write("s.txt", text, encoding))
        assert [outcome.verdict for outcome in report.outcomes] == ["pass", "pass"]


def test_executors_give_the_same_report():
    grammar, path = load("rosenbaum"), ROOT / "sentences" / "rosenbaum.txt"
    alone, calls = run_suite(grammar, path), []
    assert {outcome.verdict for outcome in alone.outcomes} == {"pass"}
    for executor in (ThreadPoolExecutor(3), ProcessPoolExecutor(2, get_context("spawn"))):
        with executor:
            report = run_suite(
                grammar, path, executor=executor, progress=lambda *c: calls.append(c)
            )
        assert report == alone
    assert calls[-1] == (158, 158)


OLD = deck("(S1 LOST) (S1 MORE) (S1 LESS) (S1 A) (A LESS) (S1 CHANGED) (S1 SAME)")
NEW = deck("(S1 GAINED) (S1 MORE) (S1 A) (A MORE) (A LESS) (A CHANGED) (S1 SAME)")
SENTENCES = "? lost\n? gained\n? more\n? less\n? changed\n? same\n"
DIFFERENCES = ["lost", "gained", "more ambiguous", "less ambiguous", "changed"]


def test_a_baseline_of_version_1_is_read_and_written(write, tmp_path):
    saved, path = ROOT / "tests" / "data" / "baseline-1.json", write("s.txt", SENTENCES)
    assert [d.kind for d in run_suite(grammar_of(NEW), path).compare(saved)] == DIFFERENCES
    report = run_suite(grammar_of(OLD), path)
    assert report.compare(saved) == ()
    report.save_baseline(tmp_path / "b.json")
    assert json.loads((tmp_path / "b.json").read_text()) == json.loads(saved.read_text())
    assert [d.kind for d in run_suite(grammar_of(OLD), path, max_work=0).compare(saved)] == [
        "limit"
    ] * 5


def test_a_baseline_of_version_1_with_letters_that_were_folded_otherwise(write):
    saved = ROOT / "tests" / "data" / "baseline-1-letters.json"
    nouns = "(N Straße) (N kız) (N ʃɪp) (N İnek) (N diş)"
    path = write("s.txt", "Straße don’t\nkız x2\nʃɪp don’t\ninek x2\ndiş don’t")
    report = run_suite(grammar_of(deck(f"(S1 N V) {nouns} (V don’t) (V N') (N' x2)")), path)
    assert report.compare(saved) == ()
    report = run_suite(grammar_of(deck(f"(S1 N V) {nouns} (V don’t) (V x2)")), path)
    assert [difference.kind for difference in report.compare(saved)] == ["changed"] * 2


def test_saving_loses_no_file(write, tmp_path, monkeypatch):
    path = write("s.txt", SENTENCES)
    report = run_suite(grammar_of(OLD), path)
    with pytest.raises(PetrickError, match="not overwritten"):
        report.save_baseline(path)
    report.save_baseline(tmp_path / "b.json")
    before = (tmp_path / "b.json").read_text()

    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(PetrickError, match="No space"):
        run_suite(grammar_of(NEW), path).save_baseline(tmp_path / "b.json")
    assert (path.read_text(), (tmp_path / "b.json").read_text()) == (SENTENCES, before)
    assert sorted(file.name for file in tmp_path.iterdir()) == ["b.json", "s.txt"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{", "not a baseline"),
        ("[]", "not a baseline"),
        ('{"format": "petrick baseline", "version": 99}', "format version 99"),
        ('{"format": "petrick baseline", "version": 1, "sentences": [{}]}', "damaged"),
    ],
)
def test_bad_baselines(write, text, cause):
    with pytest.raises(PetrickError, match=cause):
        run_suite(grammar_of(OLD), write("s.txt", SENTENCES)).compare(write("b.json", text))


def test_the_formats_keep_text_as_text(write):
    arguments = (
        "test",
        write("g.lisp", deck("(S1 =A <B>&)")),
        write("s.txt", "=a <b>&\n<b>&\n?=a"),
    )
    outputs = {form: petrick(*arguments, "--format", form) for form in ("json", "csv", "junit")}
    assert {done.returncode for done in outputs.values()} == {1}
    assert json.loads(outputs["json"].stdout)["summary"]["fail"] == 1
    rows = list(csv.DictReader(io.StringIO(outputs["csv"].stdout)))
    assert [row["sentence"] for row in rows] == ["'=a <b>&", "<b>&", "'=a"]
    root = ElementTree.fromstring(outputs["junit"].stdout)
    assert [(case.get("name"), [part.tag for part in case]) for case in root] == [
        ("1: =a <b>&", []),
        ("2: <b>&", ["failure"]),
        ("3: =a", ["skipped"]),
    ]
    assert petrick(*arguments, "--jobs", "2").stdout == petrick(*arguments).stdout


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_watch_reruns_on_save_and_survives_a_mistake(write):
    command = ["test", write("g.lisp", OLD), write("s.txt", SENTENCES), "--watch"]
    with subprocess.Popen(
        [sys.executable, "-m", "petrick", *command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        cwd=ROOT,
        preexec_fn=lambda: (
            signal.signal(signal.SIGINT, signal.default_int_handler),
            signal.alarm(60),
        ),
    ) as process:

        def until(text):
            assert any(text in line for line in iter(process.stdout.readline, ""))

        until("Watching")
        write("g.lisp", "CSET (")
        until("never closed")
        write("g.lisp", NEW)
        until("more ambiguous")
        until("Watching")
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.stdout.read()


def test_only_a_bundled_grammar_has_its_own_suite(write, tmp_path):
    own = petrick("test", "passive-relative")
    assert own.returncode == 0
    assert (
        own.stdout == petrick("test", "passive-relative", "sentences/passive-relative.txt").stdout
    )
    assert petrick("repl", "passive-relative", stdin=":test\n").stdout == own.stdout
    namesake = petrick("test", write("passive-relative.lisp", NEW))
    assert namesake.returncode == 2
    assert "give a SUITE" in namesake.stderr
    assert "give a SUITE" in petrick("repl", stdin="CSET (GRAMMAR ((S1 A)))\n:test\n").stderr
