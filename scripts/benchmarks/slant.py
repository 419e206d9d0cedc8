"""Slant grammars: the chart, beside the paper's stacks and NLTK's CCG parser."""

import time

import petrick
from petrick.core.limits import Limits
from scripts.benchmarks.measuring import Measured, whole_suite
from tests.brute_force import slant as brute_force
from tests.helpers import read_slant

# Four categories a word, and every stretch of words cancels in many ways. NLTK overlooks the
# slant of a complex denominator, so the only one here, s/n, has no mirror image.
_AFTER, _GAPPED = ("s", "\\", "s"), ("s", "/", "n")
LEXICON = {
    "a": ["s", _GAPPED, ("s", "/", "s"), (_AFTER, "/", "s")],
    "b": ["s", _AFTER, ("s", "/", _GAPPED), (_GAPPED, "\\", _GAPPED)],
}


def _words(length: int) -> list[str]:
    return ["ab"[at % 2] for at in range(length)]


def _checked(start: float, count: int | float | None, length: int) -> Measured:
    seconds = time.perf_counter() - start
    right = count == brute_force.count(["s"], LEXICON, _words(length))
    return seconds, f"{count:.4g} analyses" if right and count else "WRONG"


def _count(result: petrick.Result) -> int | float | None:
    return result.count if result.complete else None


def chart(length: int) -> Measured:
    start = time.perf_counter()
    grammar = read_slant(brute_force.slant_text(["s"], LEXICON), "benchmark")
    return _checked(start, _count(grammar.analyze(" ".join(_words(length)), limit=0)), length)


def stacks(length: int) -> Measured:
    from petrick.interface.grammar import engine_of

    start = time.perf_counter()
    grammar = read_slant(brute_force.slant_text(["s"], LEXICON), "benchmark")
    result = engine_of(grammar).trace(
        " ".join(_words(length)), Limits(listed=0), lambda event: None
    )
    return _checked(start, _count(result), length)


def nltk_ccg(length: int) -> Measured:
    """NLTK counts only by listing."""
    from nltk.ccg import chart, lexicon

    start = time.perf_counter()
    entries = lexicon.fromstring(brute_force.ccg_text(["s", "n"], LEXICON))
    parser = chart.CCGChartParser(entries, chart.ApplicationRuleSet)
    return _checked(start, sum(1 for _ in parser.parse(_words(length))), length)


def work(files: dict) -> list[tuple]:
    return [
        ("slant: 40 words, 4 categories each, count", chart, 40),
        ("slant: 80 words, 4 categories each, count", chart, 80),
        ("slant: 10 words, count", chart, 10),
        ("slant: 10 words: baseline, the paper's stacks", stacks, 10),
        ("slant: 10 words: peer, NLTK", nltk_ccg, 10),
        ("slant-english: suite", whole_suite, "slant-english"),
    ]
