"""From ordinary text to the words of a grammar."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import lru_cache
from itertools import dropwhile, islice, product

from petrick.core.errors import suggestion
from petrick.core.sizes import MAX_WORDS
from petrick.text.files import clean

MAX_CUTTINGS = 200  # ways to cut one sentence into words
FINAL_MARKS = ".?!…。？！．؟।॥"

_MOST_MARKS = 20  # that are peeled off one token
_TOKENS_KEPT = 50_000
_LONGEST_WORD = 30  # letters, in a token that has to be cut
_QUOTES = '"“”„«»「」『』'
_IN_SINGLE_QUOTES = re.compile(rf"[‘'‚‹`](.+)[’'‘›]([{FINAL_MARKS}]?)")
_APOSTROPHES = "'’ʼ"
_STRAIGHT = str.maketrans("’‘ʼ´`′“”‐‑", "''''''\"\"--")
_CLITIC = re.compile(r".*['’ʼ].*|[-=].+|.+[-=]")
# Thai and Lao, Tibetan, Burmese, Khmer, and the scripts and marks of Chinese and Japanese
_UNSPACED = (
    "[\u0e00-\u0fff\u1000-\u109f\u1780-\u17ff\u2e80-\u312f\u31f0-\u9fff\uf900-\ufaff"
    "\uff00-\uff9f\U00020000-\U0003ffff]"
)
_JOINT = re.compile("['’‘ʼ´`′=‐‑-]")

Words = list[str]


class Splitter:
    """Finds a grammar's words in a text. What the grammar knows as it stands is never changed."""

    def __init__(self, knows: Callable[[str], bool], spell: Callable[[str], str]) -> None:
        self._knows, self._spell = knows, spell
        self._token_cuttings = lru_cache(maxsize=_TOKENS_KEPT)(self._peeled)

    def cuttings(self, text: str) -> list[Words]:
        """The ways to cut a sentence into words: at least one, and one more than are allowed.

        There are several only where a script has no spaces, or a word has clitics.
        """
        text = clean(text).strip()
        cuttings = self._cuttings(text)
        quoted = _IN_SINGLE_QUOTES.fullmatch(text)  # those marks may as well be apostrophes
        if quoted and not all(map(self._knows, cuttings[0])):
            return self._cuttings(quoted[1] + quoted[2])
        return cuttings

    def _cuttings(self, text: str) -> list[Words]:
        tokens = text.split()
        if len(tokens) > 2 * MAX_WORDS:
            return [tokens]  # too much to be searched, whatever marks are dropped
        choices = [self._token_cuttings(token) for token in tokens]
        first = next((at for at, token in enumerate(tokens) if re.search(r"\w", token)), None)
        if first is not None:
            choices[first] = self._without_capital(tokens[first], choices[first])
        rows = islice(product(*choices), MAX_CUTTINGS + 1)
        return [self._trimmed([word for part in row for word in part]) for row in rows]

    def _trimmed(self, words: Words) -> Words:
        """Without the marks at either end that the grammar lacks."""
        closing, opening = FINAL_MARKS + _QUOTES + ";", _QUOTES + "¿¡"
        while words and not words[-1].strip(closing) and not self._knows(words[-1]):
            words.pop()
        return list(dropwhile(lambda word: not (word.strip(opening) or self._knows(word)), words))

    def _without_capital(self, token: str, as_typed: list[Words]) -> list[Words]:
        """The first word of a sentence may owe its capital to its place."""
        capital = re.search(r"\w", token)
        if not capital or self._are_words(as_typed[0]):
            return as_typed
        for letter in {"I": "iı", "İ": "i"}.get(capital[0], [capital[0].lower()]):
            lowered = self._token_cuttings(token.replace(capital[0], letter, 1))
            if self._are_words(lowered[0]):
                return lowered
        return as_typed

    def _are_words(self, words: Words) -> bool:
        return all(self._knows(word) for word in words if re.search(r"\w", word))

    def _peeled(self, token: str) -> list[Words]:
        """Peel punctuation off both ends, until the grammar knows what is left."""
        before: Words = []
        after: Words = []
        while len(token) > 1 and len(before) + len(after) < _MOST_MARKS and not self._word(token):
            if self._stands_apart(token[-1]):
                after.insert(0, self._word(token[-1]) or token[-1])
                token = token[:-1]
            elif self._stands_apart(token[0]):
                before.append(self._word(token[0]) or token[0])
                token = token[1:]
            else:
                break
        word = self._word(token)
        return [[*before, *words, *after] for words in ([[word]] if word else self._cut(token))]

    def _stands_apart(self, char: str) -> bool:
        if char in FINAL_MARKS + _QUOTES + ",;:¿¡":
            return True
        return unicodedata.category(char).startswith("P") and self._knows(char)

    def _word(self, text: str) -> str | None:
        """The grammar's word for this text, whichever apostrophe or hyphen each of them has."""
        word = self._spell(text)
        if self._knows(word):
            return word
        straight = text.translate(_STRAIGHT)
        if straight == text and "'" not in text:
            return None
        spellings = (self._spell(straight.replace("'", mark)) for mark in _APOSTROPHES)
        return next(filter(self._knows, spellings), None)

    def _cut(self, token: str) -> list[Words]:
        """The ways to see a row of words in a token, or else the nearest thing to one."""
        is_unspaced = _has_no_spaces(token)
        if not is_unspaced and (len(token) > 3 * _LONGEST_WORD or not _JOINT.search(token)):
            return [[self._spell(token)]]
        if len(token) > MAX_WORDS:
            return [list(token)]  # too many to be searched
        places = _gaps_between_letters(token) if is_unspaced else _gaps_at_joints(token)
        words_from = [self._words_from(token, start, places) for start in range(len(token))]
        rows = islice(_rows(words_from), 20 * MAX_CUTTINGS)
        cuttings = list(islice(filter(_are_written_together, rows), MAX_CUTTINGS + 1))
        if cuttings:
            return cuttings
        return [_with_unknown_parts(token, words_from) if is_unspaced else [self._spell(token)]]

    def _words_from(self, token: str, start: int, places: set[int]) -> dict[int, str]:
        """The words that begin here, by where they end, the longest first."""
        if start not in places:
            return {}
        ends = [end for end in range(start + _LONGEST_WORD, start, -1) if end in places]
        words = {end: self._word(token[start:end]) for end in ends}
        return {end: word for end, word in words.items() if word}


def _has_no_spaces(text: str) -> bool:
    """Is some of it in a script that is written without them? The pattern is slow to compile."""
    return not text.isascii() and bool(re.search(_UNSPACED, text))


def _gaps_between_letters(token: str) -> set[int]:
    """Text without spaces is not cut inside a number or a Latin word, or before a vowel sign."""
    places = {0, len(token)}
    for at in range(1, len(token)):
        around = token[at - 1 : at + 1]
        is_mark = unicodedata.category(token[at]).startswith("M")
        if not is_mark and (_has_no_spaces(around) or not around.isalnum()):
            places.add(at)
    return places


def _gaps_at_joints(token: str) -> set[int]:
    """A clitic parts from its host after an apostrophe or a hyphen, before it, or as n't does."""
    near = {joint.start() + offset for joint in _JOINT.finditer(token) for offset in (-1, 0, 1)}
    return {0, len(token), *near}


def _rows(words_from: list[dict[int, str]]) -> Iterator[Words]:
    """Each row of words that spans the text, those with the longest first words first."""
    length = len(words_from)
    finishing = {length}
    for start in reversed(range(length)):
        if not finishing.isdisjoint(words_from[start]):
            finishing.add(start)
    row: Words = []
    stack = [(0, 0, "")]  # where a word ends, how many stand before it, and the word
    while stack:
        end, position, word = stack.pop()
        row[position:] = [word]
        if end == length:
            yield row[1:]
            continue
        for later, following in reversed(words_from[end].items()):
            if later in finishing:
                stack.append((later, position + 1, following))


def _are_written_together(words: Words) -> bool:
    """In a script with spaces, that takes one host, and clitics such as l', n't or -le."""
    if any(_has_no_spaces(word) for word in words):
        return True
    return sum(not _CLITIC.fullmatch(word) for word in words) <= 1


def _with_unknown_parts(token: str, words_from: list[dict[int, str]]) -> Words:
    """The cutting that leaves the fewest letters out of words, so that those can be named."""
    left_out = [0] * (len(token) + 1)
    for start in reversed(range(len(token))):
        left_out[start] = min([1 + left_out[start + 1], *(left_out[e] for e in words_from[start])])
    words: Words = []
    start, unknown = 0, ""
    while start < len(token):
        ends = [end for end in words_from[start] if left_out[end] == left_out[start]]
        if ends:
            words += [unknown, words_from[start][ends[0]]]
            start, unknown = ends[0], ""
        else:
            start, unknown = start + 1, unknown + token[start]
    return [word for word in (*words, unknown) if word]


def unknown_word_messages(words: Iterable[str], known: Collection[str]) -> tuple[str, ...]:
    """Name each word, with near matches for the first few."""
    return tuple(
        f"unknown word {word}{suggestion(word, known, 3) if known and number < 10 else ''}"
        for number, word in enumerate(words)
    )
