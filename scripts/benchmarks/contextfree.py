"""The chart parser."""

import math
import re
import time
from pathlib import Path

import petrick
from petrick.loading import read_grammar
from scripts.benchmarks.measuring import Measured, Suite, analyze_all, median, verdict
from tests.helpers import read_cfg


def catalan() -> Measured:
    grammar = read_cfg("S -> S S | 'a'", "catalan")
    start = time.perf_counter()
    count = grammar.analyze("a " * 80, limit=0).count
    return time.perf_counter() - start, catalan_verdict(count)


def catalan_lark() -> Measured:
    """With Lark's fastest settings. It has no count, so its forest is added up, each node once."""
    from lark import Lark
    from lark.parsers.earley_forest import SymbolNode

    parser = Lark('s: s s | "a"', start="s", lexer="basic", ambiguity="forest", ordered_sets=False)
    counts: dict[int, int] = {}

    def count(node: object) -> int:
        if not isinstance(node, SymbolNode):
            return 1
        if id(node) not in counts:
            counts[id(node)] = sum(count(way.left) * count(way.right) for way in node)
        return counts[id(node)]

    start = time.perf_counter()
    trees = count(parser.parse("a" * 80))
    return time.perf_counter() - start, catalan_verdict(trees)


def catalan_verdict(count: float) -> str:
    return f"{count:.3e} trees" if count == math.comb(158, 79) // 80 else "WRONG"


def right_recursion(words: int) -> Measured:
    grammar = read_cfg("S -> 'a' S | 'a'", "right")
    return analyze_all(lambda: grammar, [(1, "a " * words)])


def runaway() -> Measured:
    grammar = read_cfg("S -> S S | 'a'", "catalan")
    start = time.perf_counter()
    limit = grammar.analyze("a " * 5000).limit
    return time.perf_counter() - start, "stopped (size)" if limit == "size" else "WRONG"


def reading(path: Path, times: int) -> Measured:
    """The rules of a file so many times, each time with new names for the nonterminals."""
    from petrick.interface.grammar import engine_of
    from petrick.text.files import read_text

    lines = [line for line in read_text(path).split("\n") if not line.startswith(("#", "%"))]
    names, rules = re.compile(r"(?<!\S)\w\S*"), "\n".join(lines)
    text = "\n".join(names.sub(rf"\g<0>_{copy}", rules) for copy in range(times))
    start = time.perf_counter()
    grammar = read_grammar(text, Path("copies.cfg"))
    return time.perf_counter() - start, f"{len(engine_of(grammar).rules):,} rules"


def counted_sentences(path: Path) -> Suite:
    from petrick.text.files import read_text

    lines = [line for line in read_text(path).splitlines() if line and not line.startswith("#")]
    return [(int(line.partition(":")[0]), line.partition(":")[2].strip()) for line in lines]


def commandtalk(grammar_file: Path, sentences: Path) -> Measured:
    grammar, cases = petrick.load(grammar_file), counted_sentences(sentences)
    start = time.perf_counter()
    results = [grammar.analyze(sentence, limit=0) for _, sentence in cases]
    return time.perf_counter() - start, verdict(results, cases)


def commandtalk_nltk(grammar_file: Path, sentences: Path) -> Measured:
    """Of NLTK's nine chart parsers, this one is the fastest here."""
    from nltk import CFG
    from nltk.parse.earleychart import IncrementalLeftCornerChartParser

    from petrick.text.files import read_text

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
    rows = [
        ("S -> S S: 80 words, counted", median, catalan),
        ("S -> S S: peer, Lark", median, catalan_lark),
        ("S -> S S: 5,000 words", runaway),
        *((f"S -> 'a' S: {words:,} words", right_recursion, words) for words in (500, 5000)),
    ]
    if paths := files["commandtalk"]:
        rows += [
            ("CommandTalk", median, commandtalk, *paths),
            ("CommandTalk: peer, NLTK", commandtalk_nltk, *paths),
            ("CommandTalk: reading", reading, paths[0], 1),
            ("CommandTalk: reading ten times as much", reading, paths[0], 10),
        ]
    return rows
