"""Transformational grammars."""

import math
import re
import statistics
import time
from collections.abc import Callable
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

import petrick
from petrick.core.limits import Limits
from petrick.loading import locate
from scripts.benchmarks.measuring import (
    Measured,
    analyze_all,
    loading,
    median,
    verdict,
    whole_suite,
)
from tests.brute_force import BruteForce
from tests.helpers import NO_AUXRULES, ROOT, ROSENBAUM, deck, evaluate, grammar_of, suite

LONG = (
    "The students who the professor had expected to try to read the long poem"
    " were not told to write a story about the city."
)
# Each phrase modifies the verb or an earlier noun, so the count is a Catalan number.
SIX_PHRASES = (
    "John saw the man in the park with the telescope on the hill near the river"
    " behind the house under the tree."
)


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


def cycle_sentence(embeddings: int, continuation: bool = False) -> Measured:
    from petrick.interface.grammar import engine_of

    cases = suite("cycle")
    grammar = petrick.load("cycle")
    grammar.analyze(cases[6][1])
    words = cases[embeddings][1].split()
    start = time.perf_counter()
    if continuation:
        from petrick.core.limits import Budget
        from petrick.transformational.paper.continuation import ContinuationSearch, Switches

        budget, found = Budget(Limits(timeout=60, max_work=10**12), len(words)), []
        with budget.running():
            components = engine_of(grammar).components
            ContinuationSearch(components, None, Switches(), budget, print, found.append).run(words)
        outcome = f"stopped ({budget.stopped})" if budget.stopped else f"{len(found)} analyses"
        return time.perf_counter() - start, outcome
    result = grammar.analyze(" ".join(words))
    return time.perf_counter() - start, verdict([result], [cases[embeddings]])


def repeated_clauses(complements: int, subject: str) -> Measured:
    """The clauses of the suite's longest sentence, over and over. The last has this subject."""
    *above, last = suite("cycle")[5][1].split(" THAT ")
    clauses = [*islice(cycle(above[:4]), complements), last.replace("THE CAT", subject)]
    sentence, grammar = " THAT ".join(clauses), petrick.load("cycle")
    grammar.analyze(suite("cycle")[6][1])
    start = time.perf_counter()
    result = grammar.analyze(sentence)
    seconds = time.perf_counter() - start
    found = verdict([result], [(1, sentence)]) if result.complete else f"stopped ({result.limit})"
    return seconds, f"{len(sentence.split())} words; {found}"


def one_sentence(name: str, sentence: str, count: int | None) -> Measured:
    """Without a count, there must be some analysis."""
    grammar = petrick.load(name)
    grammar.analyze(suite(name)[0][1])
    start = time.perf_counter()
    result = grammar.analyze(sentence, limit=0)
    seconds = time.perf_counter() - start
    if not result.complete:
        return seconds, f"stopped ({result.limit}) with {result.count} analyses"
    return seconds, verdict([result], [(count or max(1, int(result.count)), sentence)])


def random_sentences(name: str) -> Measured:
    """The time that 95% stay under. Each was generated, so it has an analysis."""
    grammar, times, stopped = petrick.load(name), [], 0
    grammar.analyze(suite(name)[0][1])
    path = Path(__file__).parent / "sentences" / f"{name}.txt"
    for sentence in path.read_text("utf-8").splitlines()[1:]:
        start = time.perf_counter()
        result = grammar.analyze(sentence)
        times.append(time.perf_counter() - start if result.complete else math.inf)
        stopped += not result.complete
        if result.complete and not result.count:
            return math.nan, f"WRONG: {sentence}"
    found = f"{sum(t < 1 for t in times)} of {len(times)} under 1 s, {stopped} stopped by a limit"
    percentile = sorted(times)[math.ceil(0.95 * len(times)) - 1]
    return percentile, f"{found}; median {statistics.median(times):.2f} s"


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
    text = locate("english").read_text("utf-8").replace("(LEXICON (", f"(LEXICON ({entries}")
    grammar, cases = grammar_of(text), suite("english")[::5]
    grammar.analyze(cases[0][1])
    return analyze_all(lambda: grammar, cases)


def more_rules(copies: int) -> Measured:
    """The suite of cycle, with renamed copies of its rules that share only S1 and COMP."""
    text = re.sub(r";.*", "", locate("cycle").read_text("utf-8"))
    parts = re.split(r"CSET \(GRAMMAR \(|\)\)\s*SETCFG.*\s*SETTRANS \(\(|\)\)\s*$", text)
    base, (singularies, *binaries) = parts[1], re.split(r"(?=\(BINARY)", parts[2])
    symbol = re.compile(
        r"(?<![\w/-])(?!(S1|COMP|SENTB|X|OPT|OBLIG|REPEATED|BINARY)[ )])[A-Z-][\w/-]*"
    )

    def copied(rules: str) -> str:
        return rules + "".join(symbol.sub(rf"\g<0>_{n}", rules) for n in range(1, copies))

    text = deck(copied(base), copied(singularies) + copied("".join(binaries)))
    return analyze_all(lambda: grammar_of(text), suite("cycle"))


def auxiliaries(path: Path) -> Measured:
    lines = [
        line for line in path.read_text("utf-8").splitlines() if line and not line.startswith("#")
    ]
    return analyze_all(lambda: petrick.load("english"), [(1, line) for line in lines])


def long_suite(times: int) -> Measured:
    """petrick test on the suite of rosenbaum, written out so many times."""
    from petrick.workbench.reports import as_text

    with TemporaryDirectory() as folder:
        path = Path(folder, "suite.txt")
        path.write_text((ROOT / "sentences" / "rosenbaum.txt").read_text() * times)
        start = time.perf_counter()
        report = petrick.run_suite(petrick.load("rosenbaum"), path)
        as_text(report, None, "all")
        seconds = time.perf_counter() - start
    passed = sum(outcome.verdict == "pass" for outcome in report.outcomes)
    return seconds, f"{passed} passed" if passed == 158 * times else "WRONG"


def work(files: dict) -> list[tuple]:
    rows = [
        ("rosenbaum: RECOGNIZE with its AUXRULES", rosenbaum_deck),
        ("rosenbaum: analyze, without AUXRULES", rosenbaum_packed),
        ("rosenbaum: baseline, brute force forward", rosenbaum_forward),
        ("cycle: loading", loading, "cycle"),
        ("cycle: the whole suite", median, whole_suite, "cycle"),
        ("cycle: the same, ten times the rules", more_rules, 10),
        *((f"cycle: {n} embedded", median, cycle_sentence, n) for n in range(1, 6)),
        ("cycle: 10 embedded", median, repeated_clauses, 10, "THE CAT"),
        ("cycle: 50 embedded", repeated_clauses, 50, "THE CAT"),
        ("cycle: 5 embedded, of three kinds", repeated_clauses, 3, "THE CAT WHO WANT -S TO SLEEP"),
        ("cycle: 10 embedded, of three kinds", repeated_clauses, 8, "THE CAT WHO WANT -S TO SLEEP"),
        ("cycle: 2 embedded, baseline, continuations", cycle_sentence, 2, True),
        ("random: cycle, 3 embedded, 95th percentile", random_sentences, "cycle"),
        ("random: english, 3 embedded, 95th percentile", random_sentences, "english"),
        ("random: german, 2 embedded, 95th percentile", random_sentences, "german"),
        ("english: loading", loading, "english"),
        ("english: median sentence", sentence_times, "english", statistics.median),
        ("english: slowest sentence", sentence_times, "english", max),
        ("english: five clauses", one_sentence, "english", LONG, None),
        ("english: six prepositional phrases", median, one_sentence, "english", SIX_PHRASES, 429),
        ("english: a fifth of the suite", larger_lexicon, 0),
        ("english: the same, 10,000 more words", larger_lexicon, 10_000),
        ("test: a suite", long_suite, 3),
        ("test: a suite ten times as long", long_suite, 30),
    ]
    if path := files["auxiliaries"]:
        rows += [("english: auxiliaries, with loading", auxiliaries, path)]
    return rows
