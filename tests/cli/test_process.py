"""Whatever befalls the process, it ends without a traceback, and loses no file."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from tests.core.test_limits import ENDLESS
from tests.helpers import APPEARS, ROOT, petrick

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs signals, /dev and /proc")
COMMAND = [sys.executable, "-m", "petrick"]
ACCENTED = "S -> 'café' | '犬'"


def shell(redirection, *arguments, **options):
    command = ["sh", "-c", f'exec "$@" {redirection}', "sh", *COMMAND, *map(str, arguments)]
    options = {"input": ":help", "stdout": subprocess.PIPE, **options}
    return subprocess.run(
        command, cwd=ROOT, stderr=subprocess.PIPE, text=True, timeout=60, **options
    )


@pytest.fixture(autouse=True)
def buffered(monkeypatch):
    """As for a user: a write may fail only when Python flushes it on leaving."""
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)


@pytest.fixture
def closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


@pytest.fixture
def suite_run(tmp_path):
    (tmp_path / "g.cfg").write_text(ACCENTED, encoding="utf-8")
    (tmp_path / "s.txt").write_text("café\n犬", encoding="utf-8")
    return ("test", tmp_path / "g.cfg", tmp_path / "s.txt")


@pytest.mark.parametrize(
    "arguments", [["check", "langendoen"], ["convert", "slant-english", "--to", "cfg"], ["repl"]]
)
def test_a_closed_pipe_and_a_full_disk(arguments, closed_pipe):
    done = shell("", *arguments, stdout=closed_pipe)
    assert (done.returncode, done.stderr) == (1, "")
    done = shell(">/dev/full", *arguments)
    assert done.returncode == 2
    assert done.stderr == "cannot write the output: No space left on device\n"


@pytest.mark.parametrize(("redirection", "status"), [(">&- <&-", 1), ("2>/dev/full", 2)])
def test_other_streams_that_fail(redirection, status):
    done = shell(redirection, "analyze", "langendoen", "zebra")
    assert done.returncode == status and "Traceback" not in done.stderr


def test_a_closed_pipe_does_not_cost_the_baseline(suite_run, closed_pipe, tmp_path):
    shell("", *suite_run, "--save", tmp_path / "b.json", stdout=closed_pipe)
    assert len(json.loads((tmp_path / "b.json").read_bytes())["sentences"]) == 2


def test_a_folder_that_cannot_be_written_does_not_cost_the_report(suite_run):
    done = petrick(*suite_run, "--save", "/proc/b.json")  # not even root can write there
    assert done.returncode == 2 and "2 passed" in done.stdout
    assert done.stderr.startswith("/proc/b.json: cannot write this file")


def test_a_locale_without_unicode(suite_run):
    ascii_only = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    grammar = suite_run[1]
    done = petrick("repl", grammar, stdin=":test ŝ.txt\n犬", env=ascii_only)
    assert "犬\n1 analysis" in done.stdout and "in this locale" in done.stderr
    assert "犬" in petrick("finite", grammar, "--format", "dot", env=ascii_only).stdout
    grammar.with_suffix(".slant").write_text("goal: s\n犬 : s", encoding="utf-8")
    done = petrick("convert", grammar.with_suffix(".slant"), "--to", "cfg", env=ascii_only)
    assert "犬" in done.stdout


def test_a_count_of_any_length_is_printed(tmp_path):
    digits = [f"A -> D{n}\nD{n} -> 'a'" for n in range(10)]
    (tmp_path / "g.cfg").write_text("\n".join(["S -> S A | A", *digits]))
    done = petrick("analyze", tmp_path / "g.cfg", "a " * 4400, "--limit", "0")
    assert f"\n1{'0' * 4400} analyses" in done.stdout


def test_the_version_needs_no_installation():
    assert petrick("--version").stdout.startswith("petrick, version 0.")


def python(program):
    command = [sys.executable, "-c", program]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)


@pytest.mark.parametrize("module", ["click", "petrick.core.tree", "petrick.parsing.chart"])
def test_ctrl_c_during_an_import(module):
    done = python(
        "import runpy, sys\n"
        "def interrupt(event, arguments):\n"
        f"    if event == 'import' and arguments[0] == {module!r}:\n"
        "        raise KeyboardInterrupt\n"
        "sys.addaudithook(interrupt)\n"
        "sys.argv[1:] = ['check', 'langendoen']\n"
        "runpy.run_module('petrick', run_name='__main__')"
    )
    assert (done.returncode, done.stderr.strip()) == (3, "interrupted")


def test_analysis_imports_only_what_it_needs():
    done = python(
        "import atexit, sys; from petrick.cli.main import main\n"
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
        f"sys.argv[1:] = ['analyze', 'rosenbaum', {APPEARS!r}, '--format', 'json']; main()"
    )
    slow = {"tabulate", "openpyxl", "charset_normalizer", "petrick.slant"}
    slow |= {"wcwidth", "importlib.metadata", "multiprocessing", "petrick.workbench"}
    assert "EXTRAPOSITION" in done.stdout and not slow & set(done.stderr.split())


@contextmanager
def endless_jobs(folder):
    """The process and its workers, which share its standard error, once both of them search."""
    (folder / "g.lisp").write_text(ENDLESS)
    (folder / "s.txt").write_text("P\n" * 20)
    arguments = ["test", folder / "g.lisp", folder / "s.txt", "--jobs", "2", "--max-depth", "40"]
    with subprocess.Popen(
        [*COMMAND, *arguments],
        cwd=ROOT,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            deadline = time.monotonic() + 60
            while len(workers := busy_members(process.pid)) < 2:
                assert time.monotonic() < deadline
                time.sleep(0.02)
            yield process, workers
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def busy_members(group):
    """Those in a process group, other than its leader, that have computed for ten clock ticks."""
    members = []
    for path in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            fields = (path / "stat").read_text().rpartition(")")[2].split()
            if int(fields[2]) == group != int(path.name) and int(fields[11]) >= 10:
                members.append(int(path.name))
    return members


def test_ctrl_c_ends_the_workers(tmp_path):
    with endless_jobs(tmp_path) as (process, _):
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=60)[1].strip() == "interrupted"
        assert process.returncode == 3


def test_a_worker_that_is_killed_is_reported(tmp_path):
    with endless_jobs(tmp_path) as (process, workers):
        os.kill(workers[0], signal.SIGKILL)
        assert process.communicate(timeout=60)[1] == "a worker ended, perhaps for lack of memory\n"


def test_the_workers_do_not_outlive_the_command(tmp_path):
    with endless_jobs(tmp_path) as (process, _):
        process.kill()
        assert process.communicate(timeout=60)[1] == ""
