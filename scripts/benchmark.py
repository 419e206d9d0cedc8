"""Speed and memory. Each measurement runs alone in a new process, and checks its own answers."""

import math
import platform
import resource
import statistics
import sys
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import click
from tabulate import tabulate

import petrick
from petrick.contextfree.grammar import read_cfg
from petrick.core.files import read_text
from petrick.core.limits import Limits
from petrick.loading import locate
from tests.brute_force import BruteForce
from tests.helpers import NO_AUXRULES, ROSENBAUM, evaluate, grammar_of, suite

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


def rosenbaum_packed() -> Measured:
    return analyze_all(lambda: grammar_of(NO_AUXRULES), suite("rosenbaum"))


def rosenbaum_deck() -> Measured:
    cases = suite("rosenbaum")
    start = time.perf_counter()
    lines, _ = evaluate(ROSENBAUM + "".join(f"RECOGNIZE (({s}))" for _, s in cases))
    seconds = time.perf_counter() - start
    counts = [line.count("(((S1") for line in lines]
    right = counts == [count for count, _ in cases]
    return seconds, f"{len(cases)} sentences, {sum(counts)} analyses" if right else "WRONG"


def rosenbaum_forward() -> Measured:
    start = time.perf_counter()
    language = BruteForce(ROSENBAUM).language(depth=3, size=20)
    found = f"{len(language)} sentences, {sum(map(len, language.values()))} analyses"
    return time.perf_counter() - start, found


def loading(name: str) -> Measured:
    """The cover is computed for the first sentence, so one is included."""
    shortest = min(suite(name), key=lambda case: (not case[0], len(case[1])))
    return analyze_all(lambda: petrick.load(name), [shortest])


def whole_suite(name: str) -> Measured:
    return analyze_all(lambda: petrick.load(name), suite(name))


def cycle_sentence(embeddings: int, continuation: bool = False) -> Measured:
    cases = suite("cycle")
    grammar = petrick.load("cycle")
    grammar.analyze(cases[6][1])
    words = cases[embeddings][1].split()
    start = time.perf_counter()
    if continuation:
        from petrick.core.limits import Budget
        from petrick.transformational.continuation import ContinuationSearch, Switches

        budget, found = Budget(Limits(timeout=60, max_work=10**12), len(words)), []
        with budget.running():
            components = grammar._components
            ContinuationSearch(components, None, Switches(), budget, print, found.append).run(words)
        outcome = f"stopped ({budget.stopped})" if budget.stopped else f"{len(found)} analyses"
        return time.perf_counter() - start, outcome
    result = grammar.analyze(" ".join(words))
    return time.perf_counter() - start, verdict([result], [cases[embeddings]])


def sentence_times(name: str, statistic: Callable[[list[float]], float]) -> Measured:
    grammar, cases = petrick.load(name), suite(name)
    grammar.analyze(cases[0][1])
    results, times = [], []
    for _, sentence in cases:
        start = time.perf_counter()
        results.append(grammar.analyze(sentence))
        times.append(time.perf_counter() - start)
    return statistic(times), verdict(results, cases)


def larger_lexicon(added: int) -> Measured:
    """Every fifth sentence of english, with so many more nouns and verbs."""
    nouns = (f"(NOUN{n} N {'+ANIMATE' * (n % 2)})" for n in range(added // 2))
    verbs = (f"(VERB{n} V (FRAME _ {'NP' * (n % 2)}))" for n in range(added // 2))
    entries = " ".join([*nouns, *verbs])
    text = read_text(locate("english")).replace("(LEXICON (", f"(LEXICON ({entries}")
    grammar, cases = grammar_of(text), suite("english")[::5]
    grammar.analyze(cases[0][1])
    return analyze_all(lambda: grammar, cases)


def auxiliaries(path: Path) -> Measured:
    lines = [line for line in read_text(path).splitlines() if line and not line.startswith("#")]
    return analyze_all(lambda: petrick.load("english"), [(1, line) for line in lines])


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


def with_memory(work: Callable[..., Measured], *arguments: object) -> tuple[float, float, str]:
    seconds, found = work(*arguments)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10), found


FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@click.argument("only", nargs=-1)
@click.option("--commandtalk", "talk", type=FILE, nargs=2, metavar="GRAMMAR SENTENCES")
@click.option("--auxiliaries", "sentences", type=FILE, help="English sentences, one a line.")
def main(only: tuple[str, ...], talk: tuple[Path, Path] | None, sentences: Path | None) -> None:
    """Run the measurements whose names contain one of ONLY, or all of them."""
    work = [
        ("rosenbaum: RECOGNIZE with its AUXRULES", rosenbaum_deck),
        ("rosenbaum: analyze, without AUXRULES", rosenbaum_packed),
        ("rosenbaum: baseline, brute force forward", rosenbaum_forward),
        ("cycle: loading", loading, "cycle"),
        ("cycle: the whole suite", whole_suite, "cycle"),
        *((f"cycle: {n} embedded", cycle_sentence, n) for n in range(1, 6)),
        ("cycle: 2 embedded, baseline, continuations", cycle_sentence, 2, True),
        ("english: loading", loading, "english"),
        ("english: median sentence", sentence_times, "english", statistics.median),
        ("english: slowest sentence", sentence_times, "english", max),
        ("english: a fifth of the suite", larger_lexicon, 0),
        ("english: the same, 10,000 more words", larger_lexicon, 10_000),
        ("S -> S S: 80 words, count and first tree", catalan),
    ]
    if sentences:
        work += [("english: auxiliaries, with loading", auxiliaries, sentences)]
    if talk:
        work += [
            ("CommandTalk", commandtalk, *talk),
            ("CommandTalk: NLTK", commandtalk_nltk, *talk),
        ]
    rows = []
    for name, *call in work:
        if not only or any(part in name for part in only):
            click.echo(f"{name} ...", err=True)
            with ProcessPoolExecutor(1, get_context("spawn")) as process:
                rows.append((name, *process.submit(with_memory, *call).result()))
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
    print(tabulate(rows, ("Work", "Seconds", "Peak MB", "Found"), "github", ("", ".3f", ".0f", "")))
    sys.exit(any("WRONG" in row[-1] for row in rows))


if __name__ == "__main__":
    main()
