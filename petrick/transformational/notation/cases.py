"""Symbols that differ only in letter case, and so are one.

Most are slips, such as np for NP. They look meant if both spellings have a life of their own.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from petrick.core.errors import Caution
from petrick.text.sexp import Atom
from petrick.transformational.notation.mentions import MORPHEMES, Mentions, Role

_ABBREVIATION = re.compile(r"[b-df-hj-np-tv-xz0-9'-]{2,}")  # no vowel, so hardly a word
_LITTLE_PHRASE = re.compile(r"[a-z][A-Z']")  # as in vP
_USES = (Role.DAUGHTER, Role.TERM, Role.CONTEXT, Role.TESTED)


class Merger(NamedTuple):
    name: str
    caution: Caution  # a problem if the two look meant to differ


def mergers(mentions: Mentions, start: str) -> Iterator[Merger]:
    """One for each further spelling of a category, and for words such as pro and PRO."""
    labels = _spellings(mentions.of(Role.LABEL))
    used, morphemes = _spellings(mentions.of(*_USES)), _spellings(mentions.of(*MORPHEMES))
    daughters = _spellings(mentions.of(Role.DAUGHTER))
    every = _spellings(mentions.of(Role.LABEL, *_USES, *MORPHEMES, Role.SPELLED))
    for name, spellings in every.items():
        if name not in labels:
            yield from _words(list(morphemes.get(name, {}).values()))
            continue
        first, *others = spellings.values()
        in_use = set(used.get(name, ()))
        if name == start:
            in_use.add(first.written)
        for other in others:
            pair = {first.written, other.written}
            if other.written in labels[name]:
                meant = pair <= in_use or any(map(_LITTLE_PHRASE.fullmatch, pair))
                yield _categories(first, other, meant)
            elif other.written in morphemes.get(name, ()):
                has_own_use = not labels[name].keys().isdisjoint(daughters.get(name, ()))
                among_words = other in mentions.among_words
                meant = _may_be_word(other.written) and (has_own_use or among_words)
                yield _word_and_category(other, first, meant)
            else:
                yield _categories(first, other, meant=False)


def _spellings(atoms: list[Atom]) -> dict[str, dict[str, Atom]]:
    """For each symbol, the first atom that has each of its spellings."""
    found: dict[str, dict[str, Atom]] = {}
    for atom in atoms:
        spellings = found.setdefault(atom.name, {})
        if all(_differ_in_case(atom.written, other) for other in spellings):
            spellings[atom.written] = atom
    return found


def _differ_in_case(one: str, other: str) -> bool:
    """And not just in an apostrophe, or in how an accent is stored."""
    return one != other and _cases(one) != _cases(other)


def _cases(written: str) -> list[bool]:
    return [char.isupper() for char in unicodedata.normalize("NFC", written) if char.isalpha()]


def _may_be_word(written: str) -> bool:
    return (written.islower() or len(written) == 1) and not _ABBREVIATION.fullmatch(written)


def _both(earlier: Atom, later: Atom) -> str:
    where = f"line {earlier.place.line}"
    if earlier.place.file != later.place.file:
        where += f" of {earlier.place.file}"
    return (
        f"letter case does not matter in a deck, so {later.written} is {earlier.written} ({where})"
    )


def _categories(first: Atom, other: Atom, meant: bool) -> Merger:
    small = max(first.written, other.written)
    example = f", as in LITTLE-{first.name} for {small}" if meant else ""
    advice = f"if they are two categories, rename one{example}"
    message = f"{_both(first, other)}; {advice}, or else spell them alike"
    return Merger(first.name, Caution("case", message, other.place, meant))


def _word_and_category(word: Atom, label: Atom, meant: bool) -> Merger:
    advice = f"if {word.written} is a word or another category, rename the category {label.written}"
    message = f"{_both(label, word)}, a category; {advice}, or else spell them alike"
    return Merger(label.name, Caution("case", message, word.place, meant))


def _words(spellings: list[Atom]) -> Iterator[Merger]:
    small = [atom for atom in spellings if atom.written.islower()]
    large = [atom for atom in spellings if atom.written.isupper()]
    inner = [atom for atom in spellings if atom.written[1:] != spellings[0].written[1:]]
    if not (small and large) and inner:  # as in taTa and tata
        small, large = inner, spellings
    if small and large:
        message = f"{_both(large[0], small[0])}; if they are two morphemes, rename one"
        yield Merger(small[0].name, Caution("case", message, small[0].place, False))


def split_words(mentions: Mentions) -> Iterator[Caution]:
    """In a Turkish deck dik and DIK are two words, which may come as a surprise."""
    atoms = [atom for atom in mentions.words(*MORPHEMES) if atom.written.isascii()]
    large = {atom.written: atom for atom in atoms if atom.written.isupper()}
    for atom in {atom.written: atom for atom in atoms}.values():
        other = large.get(atom.written.upper())
        if other and other.name != atom.name:
            message = f"this deck has ı or İ, so {atom.written} is {atom.name}, and not"
            message += f" {other.written} (line {other.place.line}); if it is, spell them alike"
            yield Caution("case", message, atom.place)
