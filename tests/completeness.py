"""Holds both searches to the brute force on one random grammar.

The seeds give, in turn, decks of 1966, decks that use the whole notation, and natural ones.
`python -m tests.completeness FIRST LAST` runs a range of seeds on every core.
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from random import Random

from petrick import PetrickError
from petrick.core.limits import Limits
from petrick.interface.grammar import engine_of
from tests.brute_force import BruteForce, TooBig
from tests.brute_force.trees import read
from tests.helpers import grammar_of
from tests.modes import NARROWED, TIED, WHOLE, searching_with
from tests.random_decks.classical import random_deck
from tests.random_decks.natural import natural_deck

DEPTH, REPEATS = 2, 6
SIZES = (4, 5, 6, 7, 9)  # of deep structures: the last that is cheap to enumerate is used
NATURAL_SIZES = (4, 5, 6, 7, 8, 9, 11)
EFFORT = 2_000
LIMITS = Limits(max_depth=DEPTH, max_repeats=REPEATS, max_work=300_000)
TRACE_LIMITS = replace(LIMITS, max_work=60_000)


def acceptable(text, natural=False):
    """A natural rule may also name a word that the base lacks."""
    try:
        grammar_of(text)
    except PetrickError as error:
        assert "unrecoverable" in error.cause or natural, (error, text)
        return False
    return True


def near_miss(random, sentence, vocabulary):
    words = sentence.split()
    at = random.randrange(len(words))
    edit = random.randrange(3)
    if edit == 0:
        words.insert(random.randrange(len(words)), words.pop(at))
    else:
        words[at : at + edit - 1] = random.sample(vocabulary, random.randint(2 - edit, 1))
    return " ".join(words)


def analyze(grammar, sentence, mode):
    with searching_with(mode) as began:
        result = engine_of(grammar).analyze(sentence, LIMITS)
    assert began or result.unknown_words or result.limit == "max-work", (mode, sentence)
    return result


def check_sentence(grammar, brute, sentence, expected, size, tally):
    """Every expected description is found. Any other has a deep structure larger than `size`."""
    answers = []
    for search, result in (
        *(
            (f"packed, {mode}", analyze(grammar, sentence, mode))
            for mode in (WHOLE, NARROWED, TIED)
        ),
        ("packed, as it chooses", engine_of(grammar).analyze(sentence, LIMITS)),
        ("continuation", engine_of(grammar).trace(sentence, TRACE_LIMITS, lambda event: None)),
    ):
        tally[f"{search}: {result.limit or 'complete'}"] += 1
        found = {analysis.description for analysis in result.analyses}
        assert result.count == len(found)
        if result.limit != "max-work":
            assert expected <= found, (search, sentence, expected - found)
            answers.append((found, result.complete))
        for analysis in [a for a in result.analyses if a.description not in expected][:5]:
            words = [word for word in analysis.deep.leaves() if word != "SENTB"]
            assert len(words) > size, (search, sentence, analysis.description)
            try:
                made = brute.sentences(brute.derive(read(str(analysis.deep))[0]))
            except TooBig:
                continue
            assert analysis.description in made.get(sentence, ()), (search, sentence)
    for whole in (found for found, complete in answers if complete):
        assert all(found <= whole for found, _ in answers), sentence


def check_grammar(seed, sentences=6):
    """Raises AssertionError on a wrong answer. Returns a tally of what was tried."""
    random = Random(seed)
    if natural := seed % 3 == 0:
        text = natural_deck(random, partial(acceptable, natural=True))
    else:
        text = random_deck(random, acceptable, extended=seed % 3 == 2)
    brute, language, size = BruteForce(text, most_repeats=REPEATS), None, 0
    with suppress(TooBig):
        for larger in NATURAL_SIZES if natural else SIZES:
            brute.effort = EFFORT
            language, size = brute.language(DEPTH, larger), larger
            if brute.effort < 0.75 * EFFORT:
                break
    if language is None:
        return Counter({"grammars too large for the brute force": 1})
    grammar, tally = grammar_of(text), Counter(grammars=1)
    tally["grammars with SURVIVORS"] += "SURVIVORS" in text
    tally["grammars with silent words"] += bool(engine_of(grammar).components.silent)
    tally["grammars with coordination"] += "COMP AND COMP" in text
    chosen = random.sample(sorted(language), min(sentences, len(language)))
    misses = [
        near_miss(random, sentence, sorted(engine_of(grammar).listed_words()))
        for sentence in chosen[:3]
    ]
    for sentence in filter(None, chosen + misses):  # the brute force lists no empty sentence
        brute.effort = EFFORT
        tally["sentences" if sentence in language else "near misses"] += 1
        try:
            check_sentence(grammar, brute, sentence, language.get(sentence, set()), size, tally)
        except Exception as error:
            raise AssertionError(f"seed {seed}, {sentence}: {error!r}\n{text}") from error
    return tally


def tally_of(seed):
    try:
        return check_grammar(seed)
    except AssertionError as error:
        print(error, flush=True)
        return Counter(failures=1)


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        seeds = range(int(sys.argv[1]), int(sys.argv[2]) + 1)
        total = sum(pool.map(tally_of, seeds, chunksize=5), Counter())
    for name, number in sorted(total.items()):
        print(f"{number:8}  {name}")
    sys.exit(1 if total["failures"] else 0)
