"""How the names and the words of a .bnf file are spelt, as letter case matters in neither."""

import re
from collections.abc import Iterable

from petrick.text.typography import plain_primes
from petrick.text.vocabulary import folded, undotted

# Georgian, and the letters of the IPA but those that everyday alphabets write with capitals.
_CASELESS = re.compile(r"(?![ɓɔɗəɛ])[\u0250-\u02af\u10d0-\u10ff]")
_CASED = re.compile(r"[^\u13a0-\u13f5]+")  # Cherokee is written in what Unicode calls capitals


def spelled(word: str) -> str:
    """The one spelling of a word, whatever its case and its apostrophes."""
    return _CASED.sub(lambda part: part[0].lower(), word.replace("İ", "i")).replace("’", "'")


def capitals(name: str) -> str:
    """A name as it is printed."""
    return name if _CASELESS.search(name) else name.upper()


class FileSpelling:
    """The spellings in one file, which decide what its capitals stand for."""

    def __init__(self, texts: Iterable[str] = ()) -> None:
        written = dict.fromkeys(text.removeprefix("*") for text in texts)
        self._dotless = {folded(text) for text in written if "ı" in text}
        alike: dict[str, list[str]] = {}
        for text in written:
            alike.setdefault(plain_primes(text.upper()), []).append(text)
        self._names: dict[str, str] = {}
        for some in alike.values():
            self._names.update(_names(some))

    def word(self, text: str) -> str:
        return spelled(undotted(text, self._dotless))

    def name(self, text: str) -> str:
        star = "*" if text.startswith("*") else ""
        return star + (self._names.get(text.removeprefix("*")) or capitals(text.removeprefix("*")))


def _names(texts: list[str]) -> dict[str, str]:
    """Texts with the same capitals are one name, unless they differ as Maße and Masse do."""
    small = "".join(texts)
    if "ı" in small and len({_letters(t, "iı") for t in texts if "I" not in t}) > 1:
        return {text: capitals(text.replace("i", "İ")) for text in texts}
    if "ß" in small and len({_letters(t, "sß") for t in texts if "SS" not in t}) > 1:
        return {text: capitals(text.replace("ß", "ẞ")) for text in texts}
    return dict.fromkeys(texts, capitals(texts[0]))


def _letters(text: str, wanted: str) -> str:
    return "".join(letter for letter in folded(text) if letter in wanted)
