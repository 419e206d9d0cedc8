import os
import select
import signal
import subprocess
import sys
import time

import pytest

from petrick.cli.repl import Repl
from petrick.core.limits import Limits
from tests.core.test_limits import ENDLESS
from tests.helpers import ROOT, deck, petrick


def test_a_pipe_with_sentences_doublets_and_mistakes():
    lines = [
        "the dogs like the cats",
        "load rosenbaum",
        "CFREC",
        "  ((THE DOGS)",
        "",
        "   NP)",
        "CSET (SW4 T)",
        ":laod",
        "noofparsings",
        "The dogs like the cats.",
        "help",
        "RECOGNIZE ((THE",
    ]
    done = petrick("repl", stdin="\n".join(lines))
    assert done.returncode == 0
    assert done.stdout.startswith(
        "(((NP (DET THE) (N DOGS)) NIL))\nALL\nThe dogs like the cats.\n1"
    )
    assert ":reload" in done.stdout
    assert done.stderr.splitlines() == [
        "no grammar is loaded; try :load rosenbaum, or :help",
        "loaded rosenbaum.lisp",
        "<input>:7:7: unknown constant SW4; did you mean SW3?",
        "unknown command :laod; did you mean load?",
        "<input>:12:12: unbalanced parentheses: this ( is never closed",
    ]


@pytest.mark.parametrize(("name", "is_deck"), [("rosenbaum", True), ("langendoen", False)])
def test_help_offers_only_what_the_grammar_can_do(name, is_deck, monkeypatch, capsys):
    lines = iter([":help", ":quit"])
    monkeypatch.setattr("petrick.cli.repl._pipe", lambda prompt: next(lines))
    repl = Repl(Limits())
    repl.run(name)
    for offered in (capsys.readouterr().out, repl._completions("")):
        assert ":explain" in offered
        assert [part in offered for part in ("RECOGNIZE", "CSET", ":derive")] == [is_deck] * 3


def test_reload_sees_edits_and_keeps_the_old_grammar_after_a_mistake(tmp_path, monkeypatch, capsys):
    path = tmp_path / "my grammar.lisp"

    def typing():
        yield "Q"
        path.write_text("CSET (")
        yield from (":reload", "P")
        path.write_text(deck("(S1 Q)"))
        yield from (":reload", "Q", ":quit")

    lines = typing()
    monkeypatch.setattr("petrick.cli.repl._pipe", lambda prompt: next(lines))
    path.write_text(deck("(S1 P)"))
    Repl(Limits()).run(str(path))
    output, messages = capsys.readouterr()
    verdicts = [line for line in output.splitlines() if line.endswith("analysis")]
    assert verdicts == ["no analysis", "1 analysis", "1 analysis"]
    assert "my grammar.lisp:1:6: unbalanced" in messages


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_completes_remembers_and_survives_ctrl_c(tmp_path):
    (tmp_path / "g.lisp").write_text(ENDLESS)
    ours, theirs = os.openpty()
    process = subprocess.Popen(
        [sys.executable, "-m", "petrick", "repl", tmp_path / "g.lisp", "--max-depth", "40"],
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        cwd=ROOT,
        env={**os.environ, "HOME": str(tmp_path), "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )

    def answer(keys, *expected):
        os.write(ours, keys.encode())
        seen, deadline = b"", time.monotonic() + 60
        for text in expected:
            while text.encode() not in seen:
                assert time.monotonic() < deadline, seen
                seen += os.read(ours, 65536) if select.select([ours], [], [], 0.1)[0] else b""
            seen = seen.partition(text.encode())[2]

    try:
        answer("", "petrick>")
        answer("noofp\t", "SINGS")
        answer("\r", "ALL", "petrick>")
        answer("\x1b[A", "NOOFPARSINGS")
        answer("\x03", "interrupted", "petrick>")
        answer("CSET (SDSASFOUND T) RECOGNIZE ((P))\r", "(((S1 P)) NIL)")
        process.send_signal(signal.SIGINT)
        answer("", "the search was interrupted", "petrick>")
        answer("\x04")
        assert process.wait(60) == 0
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
    assert "NOOFPARSINGS" in (tmp_path / ".petrick_history").read_text()


def test_the_workbench_commands_use_the_grammar_as_it_stands(tmp_path):
    (tmp_path / "a suite.txt").write_text("P N'T")
    lines = [
        "CSET (GRAMMAR ((S1 A N'T) (A P) (B Q)))",
        ":generate --all",
        f":test {tmp_path / 'a suite.txt'} --format csv",
        ":explain n't p",
        ":derive (S1 (A P) N'T) --format lisp",
        "check",
        ":generate --al",
    ]
    done = petrick("repl", stdin="\n".join(lines))
    expected = [
        "P N'T\n",
        ",pass,",
        "no rule allows N'T",
        "((((S1 (A P) N'T)) NIL))",
        "B cannot be",
    ]
    assert [part for part in expected if part not in done.stdout] == []
    assert "--al" in done.stderr and "Traceback" not in done.stderr


def test_an_example_from_a_paper_is_no_doublet():
    lines = "(1) The dogs like the cats.\nThe dogs like *(the) cats.\n(RECOGNISE (THE DOGS))\n"
    done = petrick("repl", "rosenbaum", stdin=lines)
    assert (done.stdout.count("\n1 analysis\n"), done.stdout.count("\nno analysis\n")) == (2, 1)
    assert "unknown function RECOGNISE" in done.stderr
