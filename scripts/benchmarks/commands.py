"""The command line, as whole processes. The memory in these rows is that of the harness."""

import os
import random
import statistics
import string
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import petrick
from scripts.benchmarks.measuring import Measured
from tests.helpers import ROOT, suite

CHECKOUT = Path(petrick.__file__).parent.parent  # with --beside, that of the other commit
ANALYZE = ("-m", "petrick", "analyze", "rosenbaum", "It appears that the dogs like the cats.")


def timed(arguments: tuple[str, ...], expected: str, runs: int) -> Measured:
    """The median time of Python with these arguments, once it has its bytecode as if installed."""
    with TemporaryDirectory() as cache:
        environment = {**os.environ, "PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}

        def run(arguments: tuple[str, ...]) -> tuple[float, str]:
            start = time.perf_counter()
            command = [sys.executable, *arguments]
            done = subprocess.run(command, cwd=CHECKOUT, env=environment, capture_output=True)
            return time.perf_counter() - start, done.stdout.decode(errors="replace")

        run(ANALYZE)
        times, outputs = zip(*(run(arguments) for _ in range(runs)), strict=True)
    right = all(expected in output for output in outputs)
    return statistics.median(times), f"{expected}; median of {runs}" if right else "WRONG"


def long_suite(jobs: int, times: int = 20) -> Measured:
    """The suite of rosenbaum, written out so many times."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "suite.txt")
        path.write_text((ROOT / "sentences" / "rosenbaum.txt").read_text() * times)
        arguments = ("-m", "petrick", "test", "rosenbaum", str(path), "--jobs", str(jobs))
        return timed(arguments, f"{len(suite('rosenbaum')) * times} passed", runs=3)


def corpus(is_scored: bool, rows: int = 85_510) -> Measured:
    """Ten times the rows of CoLA, in its format, and nearly all with unknown words as there."""
    chance = random.Random(0)
    words = ["".join(chance.choices(string.ascii_lowercase, k=6)) for _ in range(6_000)]
    with TemporaryDirectory() as folder:
        path = Path(folder, "corpus.tsv")
        sentences = (" ".join(chance.choices(words, k=8)).capitalize() for _ in range(rows))
        lines = (f"source{n % 17}\t{n % 2}\t\t{one}.\n" for n, one in enumerate(sentences))
        path.write_text("".join(lines))
        if is_scored:
            return timed(("-m", "petrick", "test", "english", str(path)), f"{rows} sentences", 3)
        count = f"import csv; print(len(list(csv.reader(open({str(path)!r}), 'excel-tab'))))"
        return timed(("-c", count), str(rows), runs=3)


def work(files: dict) -> list[tuple]:
    return [
        ("command: analyze rosenbaum", timed, ANALYZE, "1 analysis", 21),
        ("command: baseline, the bare interpreter", timed, ("-c", "print('ready')"), "ready", 21),
        ("command: test --jobs 2", long_suite, 2),
        ("command: baseline, test --jobs 1", long_suite, 1),
        ("command: test english, ten times CoLA's size", corpus, True),
        ("command: baseline, that file read by csv", corpus, False),
    ]
