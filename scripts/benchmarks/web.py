"""The server: from sending a sentence to having every picture of its analyses."""

import time
from statistics import median

from scripts.benchmarks.measuring import Measured
from tests.helpers import ROSENBAUM, suite
from tests.web.support import serving


def warm_server() -> Measured:
    """Each sentence is new to the server. The time is that of the slowest."""
    job = {"action": "analyze", "name": "rosenbaum.lisp", "text": ROSENBAUM}
    (_, first), *cases = suite("rosenbaum")
    seconds, wrong = [], 0
    with serving() as server:
        server.call("work", **job, sentence=first)
        for count, sentence in cases:
            start = time.perf_counter()
            answer = server.call("work", **job, sentence=sentence)["answer"]
            seconds.append(time.perf_counter() - start)
            wrong += answer["status"] == "limit" or len(answer["analyses"]) != count
    found = f"{len(cases)} sentences, median {median(seconds) * 1000:.0f} ms"
    return max(seconds), f"WRONG: {wrong} of {len(cases)} counts" if wrong else found


def work(files: dict) -> list[tuple]:
    return [("serve: the slowest rosenbaum sentence, warm", warm_server)]
