"""Letter case in a deck: it makes no difference, but different letters stay different."""

import re
import unicodedata
from functools import cache

RUN = re.compile(r"(?:[A-Za-z]|[^\x00-\x7f])+")  # of letters, with their marks
# What nobody reads in capitals: the IPA's own letters and marks, Greek ones among Latin, Georgian.
_NEVER_IN_CAPITALS = re.compile(r"[ŋɐ-ʓʕ-ʯˈˌːა-ჺ]|[βθχ][a-z]?[aeiouæ]|[aeiouæ][a-z]?[βθχ]")


def capitals(text: str) -> str:
    """Each letter as its own capital. ß, ı and ǰ have none, and İ is not I.

    Two shapes of one letter, such as σ and ς, have the same capital. So have ’ and '.
    """
    if text.isascii():
        return text.upper()
    small = unicodedata.normalize("NFC", _small(unicodedata.normalize("NFC", text)))
    return unicodedata.normalize("NFC", letter_by_letter(small))


def letter_by_letter(name: str) -> str:
    """The capitals of a name that has been folded. No mark joins its letter."""
    return name if name.isascii() else "".join(map(_capital, name))


def legible(name: str) -> str:
    """A name in capitals, but with each phonetic or Georgian word of it in small letters."""

    def run(found: re.Match[str]) -> str:
        small = _small(found[0])
        return small if shuns_capitals(small) else found[0]

    return name if name.isascii() else RUN.sub(run, name)


def shuns_capitals(written: str) -> bool:
    return bool(_NEVER_IN_CAPITALS.search(written))


def _small(text: str) -> str:
    return "".join(letter if letter == "İ" else letter.lower() for letter in text)


@cache
def _capital(letter: str) -> str:
    if letter == "’":
        return "'"
    is_ligature = unicodedata.decomposition(letter).startswith("<compat>")
    is_iota_subscript = letter == "\N{COMBINING GREEK YPOGEGRAMMENI}"
    if letter == "ı" or is_iota_subscript or (len(letter.upper()) > 1 and not is_ligature):
        return letter
    return letter.upper()
