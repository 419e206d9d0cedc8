"""How time and memory grow: each job at its usual size, and with one thing ten times as large."""

import re
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import petrick
from petrick.loading import locate, read_grammar
from scripts.benchmarks.measuring import Measured, analyze_all
from tests.helpers import ROOT, suite

STRINGS, SLANT, FINITE = "string-english", "slant-english", "langendoen"
# For each grammar: the entry of one more noun, and a sentence as a clause to repeat and an end.
NOUNS = {
    STRINGS: "noun{}: N (SINGULAR COUNT).\n",
    SLANT: "noun{} : c\n",
    FINITE: "N -> 'noun{}'\n",
}
SENTENCES = {
    STRINGS: ("they experiment and ", "they experiment."),
    SLANT: ("john thinks that ", "mary sleeps"),
    FINITE: ("the man believes that ", "the boy knows the girl"),
}


def with_nouns(name: str, nouns: int) -> petrick.Grammar:
    path = locate(name)
    return read_grammar(
        path.read_text("utf-8") + "".join(map(NOUNS[name].format, range(nouns))), path
    )


def with_copies(name: str, copies: int) -> petrick.Grammar:
    """So many renamed copies of the rules, which share no word, and each can be the sentence."""
    path, more = locate(name), range(1, copies)
    text = re.sub(r"#.*", "", path.read_text("utf-8"))
    if name == SLANT:
        text = text.replace("goal: s, q", "")
        goals = "goal: s, q" + "".join(f", s_{n}, q_{n}" for n in more)
        text = goals + text + "".join(re.sub(r"(\w+)", rf"\1_{n}", text) for n in more)
    else:
        text += "".join(f"S -> S_{n}\n" + re.sub(r"(\w+)", rf"\1_{n}", text) for n in more)
    return read_grammar(text, path)


def constructions(number: int) -> Measured:
    """A string grammar with so many kinds of sentence, each with a restriction of its own."""
    kinds = range(number)
    text = f"<S> ::= {' / '.join(f'<S{n}>' for n in kinds)}.\n" + "".join(
        f"<S{n}> ::= <NP{n}> <*V> 'w{n}'. <NP{n}> ::= <*N> / <*T> <*N>.\n"
        f"W{n} = IN S{n}: IF V IS PLURAL THEN N IS PLURAL.\n"
        for n in kinds
    )
    text += "dog: N. dogs: N (PLURAL). bark: V (PLURAL). the: T."
    cases = [(0, "the dog bark w1"), (1, "the dogs bark w2")]
    return analyze_all(lambda: read_grammar(text, Path("constructions.bnf")), cases)


def lexicon(name: str, nouns: int) -> Measured:
    return analyze_all(lambda: with_nouns(name, nouns), suite(name))


def rules(name: str, copies: int) -> Measured:
    return analyze_all(lambda: with_copies(name, copies), suite(name))


def _timed(job: Callable[[], bool], found: str) -> Measured:
    start = time.perf_counter()
    right = job()
    return time.perf_counter() - start, found if right else "WRONG"


def _parser(name: str) -> Callable[..., petrick.Result]:
    return petrick.finite_parse if name == FINITE else petrick.Grammar.analyze


def sentence(name: str, clauses: int) -> Measured:
    clause, after = SENTENCES[name]
    grammar, words = petrick.load(name), clause * (clauses - 1) + after
    _parser(name)(grammar, clause * 2 + after)
    found = f"{len(words.split())} words"
    return _timed(lambda: _parser(name)(grammar, words, limit=1).count >= 1, found)


def finite(make: Callable[[str, int], petrick.Grammar], size: int) -> Measured:
    grammar, cases = make(FINITE, size), suite(FINITE)
    counts = (petrick.finite_parse(grammar, words).count == count for count, words in cases)
    return _timed(lambda: all(counts), f"{len(cases)} sentences")


def long_suite(name: str, times: int) -> Measured:
    with TemporaryDirectory() as folder:
        (path := Path(folder, "suite.txt")).write_text(
            (ROOT / "sentences" / f"{name}.txt").read_text("utf-8") * times, "utf-8"
        )

        def passes() -> bool:
            outcomes = petrick.run_suite(petrick.load(name), path).outcomes
            return [outcome.verdict for outcome in outcomes] == ["pass"] * len(suite(name)) * times

        return _timed(passes, f"{len(suite(name)) * times} passed")


def explain(name: str, nouns: int) -> Measured:
    grammar, starred = with_nouns(name, nouns), [words for n, words in suite(name) if not n][:5]
    explained = (petrick.explain(grammar, words).reasons for words in starred)
    return _timed(lambda: all(explained), f"{len(starred)} sentences")


def generate(name: str, nouns: int) -> Measured:
    grammar = with_nouns(name, nouns)
    return _timed(lambda: len(set(petrick.generate(grammar, random=100))) == 100, "100 sentences")


def check(name: str, nouns: int) -> Measured:
    grammar = with_nouns(name, nouns)
    return _timed(lambda: all(f.severity == "note" for f in petrick.check(grammar)), "no problem")


def check_chain(length: int) -> Measured:
    text = "".join(f"S{n} -> S{n + 1}\n" for n in range(length)) + f"S{length} -> 'a'"
    return _timed(lambda: not petrick.check(read_grammar(text, Path("chain.cfg"))), "no problem")


def readjust(clauses: int) -> Measured:
    tree = "(S (NP he) (VP (V says) " * clauses + "(S (NP she) (VP left))" + "))" * clauses
    return _timed(lambda: len(petrick.readjust(tree).breaks) == clauses, f"{clauses} breaks")


def work(files: dict) -> list[tuple]:
    jobs = [
        (f"{STRINGS}: suite, {{}} more nouns", 2_000, lexicon, STRINGS),
        (f"{SLANT}: suite, {{}} more nouns", 2_000, lexicon, SLANT),
        ("finite: suite, {} more nouns", 2_000, finite, with_nouns),
        ("string grammar: {} constructions", 70, constructions),
        (f"{SLANT}: suite, the rules {{}} times", 1, rules, SLANT),
        ("finite: suite, the rules {} times", 1, finite, with_copies),
        (f"{STRINGS}: {{}} clauses", 7, sentence, STRINGS),
        (f"{SLANT}: {{}} clauses", 7, sentence, SLANT),
        ("finite: {} clauses", 7, sentence, FINITE),
        ("readjust: {} clauses", 70, readjust),
        *((f"{name}: test, the suite {{}} times", 1, long_suite, name) for name in NOUNS),
        *(
            (f"{name}: {command.__name__}, {{}} more nouns", 2_000, command, name)
            for command in (explain, generate, check)
            for name in NOUNS
        ),
        ("check: a chain of {} unit rules", 2_000, check_chain),
    ]
    return [
        ("growth: " + title.format(f"{size:,}"), *call, size)
        for title, usual, *call in jobs
        for size in (usual, 10 * usual)
    ]
