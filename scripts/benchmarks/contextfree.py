"""The chart parser."""

import math
import time
from pathlib import Path

import petrick
from petrick.contextfree.grammar import read_cfg
from petrick.core.files import read_text
from scripts.benchmarks.measuring import Measured, Suite, verdict


def catalan() -> Measured:
    start = time.perf_counter()
    result = read_cfg("S -> S S | 'a'", "catalan").analyze("a " * 80, limit=1)
    right = result.count == math.comb(158, 79) // 80 and len(result.analyses) == 1
    return time.perf_counter() - start, f"{result.count:.3e} trees" if right else "WRONG"


def counted_sentences(path: Path) -> Suite:
    lines = [line for line in read_text(path).splitlines() if line and not line.startswith("#")]
    return [(int(line.partition(":")[0]), line.partition(":")[2].strip()) for line in lines]


def commandtalk(grammar_file: Path, sentences: Path) -> Measured:
    grammar, cases = petrick.load(grammar_file), counted_sentences(sentences)
    start = time.perf_counter()
    results = [grammar.analyze(sentence, limit=0) for _, sentence in cases]
    return time.perf_counter() - start, verdict(results, cases)


def commandtalk_nltk(grammar_file: Path, sentences: Path) -> Measured:
    from nltk import CFG
    from nltk.parse.earleychart import IncrementalLeftCornerChartParser

    grammar, cases = CFG.fromstring(read_text(grammar_file)), counted_sentences(sentences)
    parser = IncrementalLeftCornerChartParser(grammar, max_time=None)
    results = []
    start = time.perf_counter()
    for _, sentence in cases:
        try:
            count = sum(1 for _ in parser.parse(sentence.split()))
        except ValueError:  # a word that the grammar lacks
            count = 0
        results.append(petrick.Result(sentence, count, ()))
    return time.perf_counter() - start, verdict(results, cases)


def work(files: dict) -> list[tuple]:
    rows = [("S -> S S: 80 words, count and first tree", catalan)]
    if paths := files["commandtalk"]:
        rows += [
            ("CommandTalk", commandtalk, *paths),
            ("CommandTalk: peer, NLTK", commandtalk_nltk, *paths),
        ]
    return rows
