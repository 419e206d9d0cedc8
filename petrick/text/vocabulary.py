"""Words whose letter case does not matter, though different letters stay different."""

import re
import unicodedata
from collections.abc import Container, Iterable

from petrick.core.errors import Caution, Place

# What a letter may stand for in another spelling of its word. Only capitals are ambiguous.
_SMALL = {"I": "[iı]", "SS": "(?:ss|ß)"}
_CAPITALS = re.compile("(I|SS)")


def folded(word: str) -> str:
    """What the spellings of one word have in common. ß is not ss, and İ is the capital of i."""
    parts = word.replace("ẞ", "ß").replace("İ", "i").split("ß")
    small = "ß".join(part.casefold() for part in parts)
    return unicodedata.normalize("NFC", small).replace("’", "'")


def undotted(word: str, known: Container[str]) -> str:
    """The word with I as the capital of ı, as in Turkish, if it then folds to a known word."""
    turkish = word.replace("I", "ı")
    return turkish if turkish != word and folded(turkish) in known else word


def _skeleton(word: str) -> str:
    return folded(word).replace("ß", "ss").replace("ı", "i")


def _may_spell(capitals: str, word: str) -> bool:
    """Could the first be the second with some capitals, as STRASSE is Straße?"""
    parts = _CAPITALS.split(capitals)
    pattern = "".join(_SMALL.get(part) or re.escape(folded(part)) for part in parts)
    return bool(re.fullmatch(pattern, folded(word)))


class Vocabulary:
    """Finds the word of a grammar that a typed word is."""

    def __init__(self, spellings: Iterable[tuple[str, str]]) -> None:
        """Each pair is a word as the file has it, and as the grammar spells it."""
        self._written = dict(spellings)
        self._folded = {folded(word): word for word in self._written.values()}
        self._alike: dict[str, list[str]] = {}
        for written in self._written:
            self._alike.setdefault(_skeleton(written), []).append(written)

    def find(self, typed: str) -> str | None:
        """None if it is no word, or if its capitals leave more than one that it might be."""
        found = self._written.get(typed) or self._folded.get(folded(undotted(typed, self._folded)))
        if found:
            return found
        words = {
            self._written[written]
            for written in self._alike.get(_skeleton(typed), ())
            if _may_spell(typed, written) or _may_spell(written, typed)
        }
        return words.pop() if len(words) == 1 else None


def same_word(written: str, first: str, place: Place) -> Caution:
    message = f"{written} and {first} are one word, with the categories of both"
    return Caution("same-word", message, place, is_problem=False)


def merged_words(entries: Iterable[tuple[str, str, object, Place]]) -> list[Caution]:
    """The spellings of a word that have other categories than its first.

    An entry is a word as it is written, the word that it is, a category and a place.
    """
    first: dict[str, str] = {}
    categories: dict[str, set[object]] = {}
    places: dict[tuple[str, str], Place] = {}
    for written, word, category, place in entries:
        categories.setdefault(written, set()).add(category)
        if first.setdefault(word, written) != written:
            places.setdefault((written, first[word]), place)
    return [
        same_word(written, other, place)
        for (written, other), place in places.items()
        if categories[written] != categories[other]
    ]
