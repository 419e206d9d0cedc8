"""The string grammar: the papers' sentences, each from a cold start, and the elimination."""

import time

import petrick
from scripts.benchmarks.measuring import Measured, analyze_all, verdict, whole_suite
from tests.helpers import read_cfg, suite

NAME = "string-english"
BEGINNINGS = {
    "They experiment.": "They experiment.",
    "Them experiment.": "Them experiment.",
    "They experiments.": "They experiments.",
    "the 1967 sentence": "Such enhanced spikes",
    "the sentence of Fig. 9": "The effects cannot",
}


def one_sentence(beginning: str) -> Measured:
    case = next(case for case in suite(NAME) if case[1].startswith(beginning))
    return analyze_all(lambda: petrick.load(NAME), [case])


def elimination() -> Measured:
    from petrick.interface.grammar import toolkit_for

    start = time.perf_counter()
    text, remarks = toolkit_for(petrick.load(NAME)).as_cfg()
    seconds, plain, cases = time.perf_counter() - start, read_cfg(text, NAME), suite(NAME)
    results = [plain.analyze(sentence.lower(), limit=0) for _, sentence in cases]
    return seconds, f"{verdict(results, cases)}; {remarks[1]}"


def work(files: dict) -> list[tuple]:
    return [
        *((f"{NAME}: load, and {title}", one_sentence, text) for title, text in BEGINNINGS.items()),
        (f"{NAME}: load, and the suite", whole_suite, NAME),
        (f"{NAME}: eliminate the restrictions", elimination),
    ]
