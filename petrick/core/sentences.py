"""From ordinary text to the words of a grammar."""

import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import dropwhile

from petrick.core.errors import suggestion
from petrick.core.files import clean
from petrick.core.sizes import MAX_WORDS

_MOST_MARKS = 20  # that are peeled off one token
_FINAL_MARKS = ".?!…。？！．؟।॥"
_QUOTES = '"“”„«»'
_STRAIGHT = str.maketrans("’‘ʼ“”", "'''\"\"")


def split_sentence(
    text: str, knows: Callable[[str], bool], spell: Callable[[str], str]
) -> list[str]:
    """Split at spaces and punctuation, and drop the marks at either end that the grammar lacks."""
    if len(tokens := clean(text).split()) > 2 * MAX_WORDS:
        return tokens  # too many to be searched, whatever marks are dropped
    words = [word for token in tokens for word in _split_token(spell(token), knows)]
    while words and not knows(words[-1]) and not words[-1].strip(_FINAL_MARKS + _QUOTES):
        words.pop()
    return list(dropwhile(lambda word: not knows(word) and not word.strip(_QUOTES + "¿¡"), words))


def _split_token(token: str, knows: Callable[[str], bool]) -> list[str]:
    """Peel punctuation off both ends of a token, until the grammar knows what is left.

    A clitic such as 's is split off too, if the grammar has it as a word.
    """
    before: list[str] = []
    after: list[str] = []
    while not knows(token) and len(token) > 1 and len(before) + len(after) < _MOST_MARKS:
        if knows(token.translate(_STRAIGHT)):
            token = token.translate(_STRAIGHT)
        elif _stands_apart(token[-1], knows):
            after.append(token[-1])
            token = token[:-1]
        elif _stands_apart(token[0], knows):
            before.append(token[0])
            token = token[1:]
        else:
            break
    stem, apostrophe, clitic = token.translate(_STRAIGHT).rpartition("'")
    if stem and not knows(token) and knows(stem) and knows(apostrophe + clitic):
        return [*before, stem, apostrophe + clitic, *reversed(after)]
    return [*before, token, *reversed(after)]


def _stands_apart(char: str, knows: Callable[[str], bool]) -> bool:
    if char in _FINAL_MARKS or char in _QUOTES + ",;:¿¡":
        return True
    return knows(char) and unicodedata.category(char).startswith("P")


def unknown_word_messages(words: Iterable[str], known: Collection[str]) -> tuple[str, ...]:
    """Name each word, with near matches for the first few."""
    return tuple(
        f"unknown word {word}{suggestion(word, known, 3) if number < 10 else ''}"
        for number, word in enumerate(words)
    )


def sentence_lines(text: str, knows: Callable[[str], bool]) -> Iterator[tuple[int, str]]:
    """The numbered sentences of a file. A # begins a comment line, unless it is a word."""
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip()
        if line and not (line.startswith("#") and not knows(line.split()[0])):
            yield number, line
