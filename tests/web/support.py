"""A running `petrick serve`, for the tests of the server and the page, and for the benchmark."""

import json
import re
import signal
import subprocess
import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection

from tests.helpers import ROOT, suite

CYCLE = (ROOT / "grammars" / "cycle.lisp").read_text()
LONGEST = max((sentence for _, sentence in suite("cycle")), key=len)
# Its first sentence is answered at once, and the rest would take hours.
ENDLESS_SUITE = f"* nonsense\n{(LONGEST + chr(10)) * 2000}"


class Server:
    def __init__(self, port):
        self.port, self.address = port, f"http://127.0.0.1:{port}/"

    def connect(self):
        return closing(HTTPConnection("127.0.0.1", self.port, timeout=60))

    def request(self, method, path, body=None, **headers):
        """The response, with its body as `data`."""
        with self.connect() as connection:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            response.data = response.read()
            return response

    def call(self, route, **message):
        """The last line of the answer."""
        data = self.request("POST", f"/api/{route}", json.dumps(message)).data
        return json.loads(data.splitlines()[-1])


@contextmanager
def serving(*arguments):
    """The server must end at Ctrl-C with no complaint, and so must workers, which share stderr."""
    command = [sys.executable, "-m", "petrick", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(
        [*command, *map(str, arguments)],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            announced = re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())
            assert announced, process.stderr.read()
            yield Server(int(announced[1]))
            process.send_signal(signal.SIGINT)
            _, errors = process.communicate(timeout=60)
            assert (process.returncode, errors) == (0, ""), errors
        finally:
            process.kill()
