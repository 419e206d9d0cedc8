"""What the measurements share. Each is a function that checks its answers and times itself."""

import gc
import resource
import sys
import time
from collections.abc import Callable, Iterable

import petrick
from tests.helpers import suite

Measured = tuple[float, str]  # the seconds, and what was found
Suite = list[tuple[int, str]]


def verdict(results: Iterable[petrick.Result | None], cases: Suite) -> str:
    pairs = zip(results, cases, strict=True)
    right = [case for r, case in pairs if r and r.complete and r.count == case[0]]
    if len(right) < len(cases):
        return f"WRONG: {len(cases) - len(right)} of {len(cases)} counts"
    return f"{len(cases)} sentences, {sum(count for count, _ in cases)} analyses"


def analyze_all(load: Callable[[], petrick.Grammar], cases: Suite) -> Measured:
    start = time.perf_counter()
    grammar = load()
    results = [grammar.analyze(sentence) for _, sentence in cases]
    return time.perf_counter() - start, verdict(results, cases)


def loading(name: str) -> Measured:
    """The cover is computed for the first sentence, so one is included."""
    shortest = min(suite(name), key=lambda case: (not case[0], len(case[1])))
    return analyze_all(lambda: petrick.load(name), [shortest])


def whole_suite(name: str) -> Measured:
    return analyze_all(lambda: petrick.load(name), suite(name))


def median(work: Callable[..., Measured], *arguments: object) -> Measured:
    """Of five runs, for work so short that one says little. Each run loads its grammar anew."""
    runs = []
    for _ in range(5):
        gc.collect()
        runs.append(work(*arguments))
    return next((run for run in runs if "WRONG" in run[1]), sorted(runs)[2])


def with_memory(work: Callable[..., Measured], *arguments: object) -> tuple[float, float, str]:
    seconds, found = work(*arguments)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10), found
