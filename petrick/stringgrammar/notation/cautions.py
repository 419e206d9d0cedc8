"""What a string grammar may not mean as it is read."""

from collections.abc import Iterator
from itertools import islice

from petrick.contextfree.grammar import TERMINAL
from petrick.core.errors import Caution
from petrick.stringgrammar.notation.definitions import elements_of
from petrick.stringgrammar.notation.dictionary import attributes_of
from petrick.stringgrammar.notation.first_stage import Parts
from petrick.stringgrammar.notation.spelling import spelled
from petrick.text.typography import EMPTY_SIGNS, plain_primes
from petrick.text.vocabulary import merged_words

_MOST_NAMES = 10


def cautions(parts: Parts) -> list[Caution]:
    entries = (
        (word.text, word.word, (reading.label, *attributes_of(reading)), word.place)
        for word, (_, reading) in zip(parts.words, parts.readings, strict=True)
    )
    return [*islice(_merged_names(parts), _MOST_NAMES), *merged_words(entries), *_empty(parts)]


def _merged_names(parts: Parts) -> Iterator[Caution]:
    written = [(token.name, token) for token in parts.symbols]
    written += [(reading.label, category) for category, reading in parts.readings]
    spellings: dict[str, dict[str, str]] = {}
    for name, token in written:
        text, known = token.text.removeprefix("*"), spellings.setdefault(name, {})
        if known and plain_primes(text) not in known:
            first = next(iter(known.values()))
            message = f"{text} and {first} are one name, as letter case does not matter"
            yield Caution("same-name", message, token.place, is_problem=False)
        known.setdefault(plain_primes(text), text)


def _empty(parts: Parts) -> Iterator[Caution]:
    signs = {TERMINAL + spelled(sign) for sign in EMPTY_SIGNS}
    for element in elements_of(parts.definitions):
        if element.unquoted and element.symbol in signs:
            message = f"{element.symbol[1:]} is read as a word; for an empty option, write <*NULL>"
            yield Caution("empty", message, element.place, is_problem=False)
