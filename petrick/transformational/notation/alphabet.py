"""How one deck spells its words, and which of them a typed word is.

A capital may stand for more than one small letter: SS for ss or ß, and I for i or ı. So a word that
the deck lacks is tried with the other readings of its letters, if the deck does not rule them out.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import islice, product

from petrick.text.letters import RUN, capitals, legible, shuns_capitals
from petrick.text.sexp import Atom, Form, List, fold, fold_as_in_version_1
from petrick.transformational.notation.forms import walk
from petrick.transformational.notation.mentions import MORPHEMES, Mentions, Role

_TURKISH_CAPITALS = str.maketrans("iı", "İI")
_PATTERN_MARKS = re.compile(r"[*\[\]]")
_MOST_READINGS, _LONGEST_REREAD = 512, 200
Knows = Callable[[str], bool]


class Alphabet:
    """The letters of one deck. If it has the word Straße, a typed STRASSE is that word."""

    def __init__(self, mentions: Mentions) -> None:
        self._mentions = mentions
        self._pieces_with: dict[str, list[str]] = {}
        self._written = {unicodedata.normalize("NFC", atom.written) for atom in mentions.words()}
        # A proper name, such as İzmir, does not make a deck Turkish.
        self.is_turkish = any(_has_turkish_i(w) and not w.istitle() for w in self._written)
        phonetic = [word for word in self._written if shuns_capitals(word.lower())]
        in_capitals = bool(phonetic) and all(word.isupper() for word in phonetic)
        self._all_capitals = self.is_turkish or in_capitals

    def word(self, written: str) -> str:
        """The one spelling of a word, whatever its letter case."""
        if self.is_turkish:
            written = unicodedata.normalize("NFC", written).translate(_TURKISH_CAPITALS)
        return self.joined(capitals(written))

    def joined(self, letters: str) -> str:
        """The word that has these capitals."""
        return letters if self._all_capitals else legible(letters)

    def typed(self, text: str, knows: Knows) -> str:
        """A typed word as the deck would spell it. Punctuation and clitics may still be on it."""
        text = unicodedata.normalize("NFC", text)
        if found := self._find(text, knows):
            return found
        marks = "".join(char for char in set(text) if unicodedata.category(char).startswith("P"))
        if not marks:
            return self.word(text)
        core = text.strip(marks)
        if core and (found := self._find(core, knows)):
            before, _, after = text.partition(core)
            return self.word(before) + found + self.word(after)
        pieces = re.split(f"([{re.escape(marks)}]+)", text)
        return "".join(self._find(piece, knows) or self.word(piece) for piece in pieces)

    def respelled(self, constants: Mapping[str, Form]) -> dict[str, Form]:
        """The constants, with each word in this spelling."""
        if all(written.isascii() for written in self._written):
            return dict(constants)
        defining = self._mentions.words(*MORPHEMES, Role.WRITTEN)
        names = {atom: self.word(atom.written) for atom in defining}
        defined = set(names.values())
        for atom in self._mentions.words():
            if atom not in names:
                found = self._find(atom.written, defined.__contains__)
                names[atom] = found or self.word(atom.written)
        return _renamed(constants, names)

    def _find(self, text: str, knows: Knows) -> str | None:
        """The word as it stands, or else its only reading that is known."""
        if knows(self.word(text)):
            return self.word(text)
        found = set(self._readings(text, knows))
        return found.pop() if len(found) == 1 else None

    def _readings(self, text: str, knows: Knows) -> Iterator[str]:
        if len(text) > _LONGEST_REREAD:
            return
        units = self._unit.findall(text)
        rows = product(*([unit, *self._others(unit)] for unit in units))
        for row in islice(rows, 1, _MOST_READINGS):
            word = self.word("".join(row))
            if not knows(word):
                continue
            changed = {old for old, new in zip(units, row, strict=True) if old != new}
            if not any(piece in word for unit in changed for piece in self._contrary(unit)):
                yield word

    @cached_property
    def _unit(self) -> re.Pattern[str]:
        """A letter, or a row of capitals that may be one letter."""
        rows = sorted(self._uncapitalized, key=lambda row: (-len(row), row))
        return re.compile("|".join([*map(re.escape, rows), "."]), re.DOTALL)

    @cached_property
    def _uncapitalized(self) -> dict[str, list[str]]:
        """The deck's letters that people type otherwise, such as ß and ı, by what they type."""
        letters: dict[str, list[str]] = {}
        for letter in sorted({char for word in self._written for char in self.word(word)}):
            typed = "'" if letter in "‘ʼʻ" else fold_as_in_version_1(letter)
            if typed != capitals(letter):
                letters.setdefault(typed, []).append(letter)
        return letters

    def _others(self, unit: str) -> list[str]:
        """What else the deck may have written for these typed letters."""
        if self.is_turkish and unit in "iIıİ":
            if unit not in "iI" or self._has_harmony:
                return []
            return ["I" if unit == "i" else "İ"]
        if unit == "i":
            return [letter for letter in self._uncapitalized.get("I", []) if letter == "İ"]
        loose = fold_as_in_version_1(capitals(unit))
        if loose != capitals(unit):
            return [loose]
        return self._uncapitalized.get(unit.replace("’", "'"), [])

    @cached_property
    def _has_harmony(self) -> bool:
        """Do the spelling rules tell the two kinds of i apart?"""
        shapes = self._mentions.of(Role.SPELLED, Role.WRITTEN)
        return any(_has_turkish_i(atom.written) for atom in shapes)

    def _contrary(self, unit: str) -> list[str]:
        """The stems and endings that the deck wrote with another letter: Masse is not Maße."""
        if self.is_turkish and unit in "iI":
            other = "ı" if unit == "i" else "İ"
        elif unit != "İ" and self._others(unit) == [fold_as_in_version_1(capitals(unit))]:
            other = self._others(unit)[0].lower()
        else:
            return []
        if other not in self._pieces_with:
            pieces = (piece for word in self._written for piece in _PATTERN_MARKS.split(word))
            self._pieces_with[other] = [self.word(piece) for piece in pieces if other in piece]
        return self._pieces_with[other]


def _has_turkish_i(written: str) -> bool:
    return "ı" in written or "İ" in unicodedata.normalize("NFC", written)


def with_names_alike(constants: Mapping[str, Form]) -> dict[str, Form]:
    """The constants, where sıfat is SIFAT and Größe is GRÖSSE if the deck has just these two.

    This is for categories and features. Words are respelled afterwards, from what was written.
    """
    atoms = [form for form in walk(constants.values()) if isinstance(form, Atom)]
    if all(atom.written.isascii() for atom in atoms):
        return dict(constants)
    runs = {run for atom in atoms for run in RUN.findall(atom.written)}
    groups: dict[str, list[str]] = {}
    for run in runs:
        groups.setdefault(fold_as_in_version_1(run), []).append(run)
    alike: dict[str, str] = {}
    for group in groups.values():
        large = {fold(run) for run in group if run.isupper()}
        small = {fold(run) for run in group if not run.isupper()}
        if len(large) == len(small) == 1:
            alike[small.pop()] = large.pop()
    names = {atom: RUN.sub(lambda run: alike.get(run[0], run[0]), atom.name) for atom in atoms}
    return _renamed(constants, names)


def _renamed(constants: Mapping[str, Form], names: Mapping[Atom, str]) -> dict[str, Form]:
    def renamed(form: Form) -> Form:
        if isinstance(form, List):
            return List(tuple(map(renamed, form.items)), form.place)
        return Atom(names.get(form, form.name), form.place, form.written)

    return {name: renamed(form) for name, form in constants.items()}
