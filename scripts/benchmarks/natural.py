"""Decks that were written as the literature states its rules, with no thought of speed."""

import statistics
import time

from scripts.benchmarks.measuring import Measured
from tests.helpers import NATURAL, grammar_of, natural_suite

TIMEOUT = 3


def slowest_line(name: str) -> Measured:
    """The first line pays for the cover. A line is right only if its search is complete."""
    grammar, times, right = grammar_of((NATURAL / f"{name}.lisp").read_text("utf-8")), [], 0
    for grammatical, sentence in natural_suite(name):
        start = time.perf_counter()
        result = grammar.analyze(sentence, timeout=TIMEOUT)
        times.append(time.perf_counter() - start)
        right += result.complete and bool(result.count) == grammatical
    found = f"{right} of {len(times)} right and complete; median {statistics.median(times):.3f} s"
    return max(times), found if right == len(times) else f"WRONG: {found}"


def work(files: dict) -> list[tuple]:
    names = sorted(path.stem for path in NATURAL.glob("*.lisp"))
    return [(f"natural: {name}, slowest line", slowest_line, name) for name in names]
