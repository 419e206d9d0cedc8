"""The server without a browser: its guards, its files and its workers."""

import asyncio
import json
import signal
import subprocess
import sys
from contextlib import ExitStack

import pytest

import petrick as library
from petrick.web import actions, pool
from petrick.web.documents import MAX_TEXT_BYTES, Document
from petrick.web.guard import MAX_REQUEST_BYTES
from petrick.web.messages import Job
from petrick.web.server import listen
from tests.helpers import APPEARS, ROOT, ROSENBAUM, petrick
from tests.web.support import CYCLE, ENDLESS_SUITE, serving

OWN = "S -> 'café'\n"
DECK = {"name": "r.lisp", "text": ROSENBAUM}
ENDLESS = {"action": "test", "name": "c.lisp", "text": CYCLE, "suite": ENDLESS_SUITE}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    for name in ("own.cfg", "other.cfg"):
        (folder / name).write_text(OWN, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def server(folder):
    with serving(folder / "own.cfg") as server:
        yield server


def perform(**job):
    return actions.Actions(60, lambda progress: None).perform(Job(**job))


def python(code):
    command = [sys.executable, "-c", code]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)


def test_only_the_loopback_address_is_bound():
    with listen(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "http://127.0.0.1:{}"}, 200),
        ({"Host": "localhost:{}", "Origin": "http://localhost:{}"}, 200),
        ({"Host": "foreign.example:{}"}, 403),
        ({"Host": "localhost.foreign.example:{}"}, 403),
        ({"Host": "foreign.example:{}", "Origin": "http://foreign.example:{}"}, 403),
        ({"Origin": "http://foreign.example"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_a_foreign_host_or_origin_is_refused(server, headers, status):
    headers = {name: value.format(server.port) for name, value in headers.items()}
    for method, path in (("GET", "/"), ("POST", "/api/catalogue")):
        response = server.request(method, path, **headers)
        assert response.status == status
        assert "default-src 'none'" in response.headers["Content-Security-Policy"]


def test_a_large_request_is_refused_whether_or_not_it_declares_its_length(server):
    declared = server.request("POST", "/api/work", **{"Content-Length": MAX_REQUEST_BYTES + 1})
    chunked = server.request("POST", "/api/work", iter([b" " * (MAX_REQUEST_BYTES + 1)]))
    assert (declared.status, chunked.status) == (413, 413)
    assert b"up to 5 MB" in server.request("POST", "/api/decode", b"a" * (MAX_TEXT_BYTES + 1)).data


@pytest.mark.parametrize(
    "body",
    [b"", b"[]", b"\xff", b"[" * 9999, b'{"text": 1}', b'{"first": -1}', b'{"path": "a"}'],
    ids=range(7),
)
def test_a_malformed_request_gets_a_message(server, body):
    response = server.request("POST", "/api/work", body)
    assert response.status == 400
    assert json.loads(response.data)["error"]["cause"].startswith("the request")


def test_no_other_file_is_read_or_written(server, folder):
    other = folder / "other.cfg"
    version = server.call("read", key=f"file:{folder / 'own.cfg'}")["answer"]["version"]
    for key in (f"file:{other}", str(other), "bundled:../pyproject.toml"):
        for route in ("read", "save"):
            refusal = server.call(route, key=key, text="lost", version=version)
            assert refusal["error"]["cause"] == "the server was not started with this file"
    assert other.read_text(encoding="utf-8") == OWN
    assert "error" in server.call("work", action="analyze", name=str(other), sentence="café")
    for path in ("/../server.py", "/..%2Fserver.py", "/server.py"):
        assert server.request("GET", path).status == 404
    bundled = server.call("read", key="bundled:rosenbaum.lisp")["answer"]
    assert (
        "never changed"
        in server.call("save", key="bundled:rosenbaum.lisp", **bundled)["error"]["cause"]
    )


def test_saving_replaces_only_the_version_that_was_read(server, folder):
    path = folder / "own.cfg"
    key = f"file:{path}"
    path.chmod(0o640)
    first = server.call("read", key=key)["answer"]["version"]
    second = server.call("save", key=key, text="S -> 'é'\n", version=first)["answer"]["version"]
    assert second == server.call("read", key=key)["answer"]["version"]
    assert server.call("save", key=key, text="lost", version=first)["answer"]["conflict"] == second
    assert (
        "not plain text"
        in server.call("save", key=key, text="\1", version=second)["error"]["cause"]
    )
    assert (path.read_text(encoding="utf-8"), path.stat().st_mode & 0o777) == ("S -> 'é'\n", 0o640)
    path.unlink()
    conflict = server.call("save", key=key, text=OWN, version=second)["answer"]
    assert conflict["missing"] and not path.exists()
    server.call("save", key=key, text=OWN, version=conflict["conflict"])
    assert path.read_text(encoding="utf-8") == OWN


def test_a_save_that_fails_leaves_the_old_text(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    document = Document(tmp_path / "own.cfg", True)
    document.path.write_text(OWN, encoding="utf-8")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(library.PetrickError, match="No space left"):
        document.save("S -> 'new'", document.read()[1])
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == [OWN]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "latin-1"])
def test_an_opened_file_is_decoded(server, encoding):
    response = server.request("POST", "/api/decode", OWN.replace("\n", "\r\n").encode(encoding))
    assert json.loads(response.data) == {"answer": {"text": OWN}}


def start_endless_job(server, stack):
    connection = stack.enter_context(server.connect())
    connection.request("POST", "/api/work", json.dumps(ENDLESS))
    response = stack.enter_context(connection.getresponse())
    assert json.loads(response.readline())["progress"]["done"] == 1


def test_hanging_up_frees_the_worker(server):
    for _ in range(pool.MAX_WORKERS + 1):
        with ExitStack() as stack:
            start_endless_job(server, stack)


def test_a_runaway_job_holds_up_neither_other_jobs_nor_ctrl_c():
    with ExitStack() as stack, serving() as server:
        start_endless_job(server, stack)
        answer = server.call("work", action="analyze", sentence=APPEARS, **DECK)["answer"]
        assert answer["summary"] == "1 analysis"


@pytest.mark.parametrize(("sent", "limit"), [("SIGSTOP", "(timeout)"), ("SIGKILL", "(size)")])
def test_a_worker_that_hangs_or_dies_is_reported_and_replaced(sent, limit):
    async def scenario():
        workers, lines = pool.Pool(60), []

        async def send(line):
            lines.append(json.loads(line))

        job = Job("explain", sentence=APPEARS, **DECK)
        await workers.perform(job, send)
        process = workers._idle[0].process
        process.send_signal(getattr(signal, sent))
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(pool, "_GRACE", -59)
            await workers.perform(job, send)
        await workers.perform(job, send)
        await workers.close()
        return lines, process.returncode

    (before, stopped, after), status = asyncio.run(scenario())
    assert stopped["limit"].startswith(f"limit reached {limit}")
    assert "answer" in before and after == before and status is not None


def test_pages_reach_every_analysis_once():
    job = {"action": "analyze", "name": "a.cfg", "text": "S -> S S | 'a'", "sentence": "a " * 7}
    worker, pictures, first = actions.Actions(60, lambda progress: None), [], 0
    while first is not None:
        answer = worker.perform(Job(**job, first=first, reuse=True))
        pictures += [analysis["views"][0]["panes"][0]["svg"] for analysis in answer["analyses"]]
        first = answer["later"]
    assert (answer["summary"], len(pictures), len(set(pictures))) == ("132 analyses", 132, 132)


def test_a_trace_that_is_cut_says_so(monkeypatch):
    monkeypatch.setattr(actions, "TRACE_LINES", 10)
    answer = perform(action="trace", sentence=APPEARS, **DECK)
    assert (answer["status"], len(answer["lines"])) == ("limit", 10)
    assert "stops after 10 lines" in answer["summary"]


def test_a_suite_is_judged_as_the_command_judges_it(tmp_path):
    path, suite = tmp_path / "s.txt", "# a\nThe dogs appears.\n* The cats appears.\n? the\n"
    path.write_text(suite)
    report = library.run_suite(library.load("rosenbaum"), path)
    answer = perform(action="test", suite=suite, before="CSET (", **DECK)
    found = [(outcome["line"], outcome["verdict"]) for outcome in answer["outcomes"]]
    assert found == [(outcome.line, outcome.verdict) for outcome in report.outcomes]
    assert answer["unused"] == report.unused_rules
    assert "differences" not in answer and answer["incomparable"].startswith("r.lisp:1")


def test_a_busy_port_is_named(server):
    done = petrick("serve", "--no-browser", "--port", server.port)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(f"port {server.port} is in use") and "--port" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["rosenbom"], "did you mean rosenbaum"),
        (["rosenbaum", "--suite", "absent.txt"], "absent.txt: there is no such file"),
        (["--suite", "README.md"], "--suite needs a GRAMMAR"),
        (["--timeout", "nan"], "--timeout must be more than 0"),
    ],
)
def test_bad_arguments(arguments, words):
    done = petrick("serve", "--no-browser", "--port", 0, *arguments)
    assert done.returncode == 2 and words in done.stderr


def test_without_the_extra_the_command_says_how_to_install_it():
    done = python(
        "import sys; sys.modules['starlette'] = None; sys.argv[1:] = ['serve']\n"
        "from petrick.cli.main import main; main()"
    )
    assert done.returncode == 2 and 'pip install ".[web]"' in done.stderr


def test_other_commands_do_not_import_the_server():
    loaded = python("import sys, petrick.cli.commands; print(*sys.modules)").stdout.split()
    assert "click" in loaded and not {"starlette", "uvicorn", "petrick.web"} & set(loaded)
