"""The statements of a .bnf file, each a row of tokens that ends in a period."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place
from petrick.stringgrammar.notation.spelling import FileSpelling
from petrick.text.typography import ARROW, ARROW_SIGNS, CURLY_QUOTED

_LETTER = rf"[^\s\x00-\x2f\x3a-\x40\x5b-\x5e\x60\x7b-\x7f‘’“”⟨⟩{ARROW_SIGNS}]"
_NAME = rf"{_LETTER}+(?:[-'’]{_LETTER}+)*"
_PRIMES = r"(?:['’]{1,3}(?![^'’\s]*['’]))?"  # but not the quote of IS','
_QUOTED_PHRASE = "|".join(rf"{quote}{_NAME}(?:\s+{_NAME})+{quote}" for quote in "'\"")
_TOKEN = re.compile(
    rf"""(?P<comment>\#.*) | [<⟨]\s*(?P<symbol>(?:\*\s*)?{_NAME}['’]*)\s*[>⟩] | (?P<arrow>{ARROW})
       | (?P<literal>'[^'\s]+'|"[^"\s]+"|(?![«»‹「『]\W){CURLY_QUOTED})
       | (?P<name>\$?{_NAME}{_PRIMES}) | (?P<phrase>{_QUOTED_PHRASE})
       | (?P<mark>\*[Rr]\b|\S)""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str  # symbol, name, literal or mark
    text: str  # as it was written, without brackets or quotes
    place: Place
    spelling: FileSpelling = FileSpelling()  # that of its file

    @property
    def name(self) -> str:
        return self.spelling.name(self.text)

    @property
    def word(self) -> str:
        return self.spelling.word(self.text)

    def __str__(self) -> str:
        return {"symbol": "<{}>", "literal": "'{}'"}.get(self.kind, "{}").format(self.text)


class Statement:
    """Tokens that are read from left to right. The last is the period."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens, self.at = tokens, 0

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def skip(self, *marks: str) -> bool:
        """Pass over one of these marks, if it comes next."""
        found = self.next.kind == "mark" and self.next.name in marks
        if found:
            self.at += 1
        return found

    def take(self, what: str, *kinds: str) -> Token:
        if self.next.kind not in kinds:
            raise self.error(what)
        self.at += 1
        return self.tokens[self.at - 1]

    def expect(self, mark: str, what: str) -> None:
        if not self.skip(mark):
            raise self.error(what)

    def error(self, what: str) -> PetrickError:
        return unexpected(self.next, what)

    def end(self, what: str) -> None:
        """Expect the period. If a new line begins instead, the fault is on the line before."""
        last, found = self.tokens[self.at - 1], self.next
        if not self.skip("."):
            raise unended(last, found, what)

    def refuse_run_on(self) -> None:
        """If another definition, type list or restriction begins in it, a period is missing."""
        written = [str(token).upper() for token in self.tokens]
        for at, mark in enumerate(written):
            if mark in ("=", "::=") and at > 2:
                has_long_head = written[at - 1] == "*R" or written[at - 2] == "TYPE"
                start = at - 2 if has_long_head else at - 1
                last, first = self.tokens[start - 1 : start + 1]
                if mark == "::=" or first.place.line != last.place.line or first.text[:1] == "$":
                    raise unended(last, first, "a period")


def unended(last: Token, found: Token, what: str) -> PetrickError:
    if found.place.line == last.place.line:
        return unexpected(found, what)
    cause = f"expected {what} after {last}, but found {found} on line {found.place.line}"
    return PetrickError(cause, last.place)


def unexpected(token: Token, what: str) -> PetrickError:
    found = {".": "the period", "": "the end of the file"}.get(str(token), str(token))
    if token.kind == "mark" and token.text in ("‘", "’", "“", "”"):
        found += "; a word processor's quotes must be in pairs, as in ‘dog’"
    return PetrickError(f"expected {what}, but found {found}", token.place)


def statements(text: str, file: str) -> Iterator[Statement]:
    """If the last has no period, it ends in an empty mark, which no reader accepts."""
    written = list(_tokens(text, file))
    spelling = FileSpelling(spelt for _, spelt, _ in written)
    tokens: list[Token] = []
    for kind, spelt, place in written:
        tokens.append(Token(kind, spelt, place, spelling))
        if (kind, spelt) == ("mark", "."):
            yield Statement(tokens)
            tokens = []
    if tokens:
        yield Statement([*tokens, Token("mark", "", tokens[-1].place)])


def _tokens(text: str, file: str) -> Iterator[tuple[str, str, Place]]:
    for number, line in enumerate(text.split("\n"), 1):
        for match in _TOKEN.finditer(line):
            kind, place = match.lastgroup or "", Place(file, number, match.start() + 1)
            if kind in ("literal", "phrase"):
                yield "literal", _one_word(match[kind], place), place
            elif kind == "arrow":
                yield "mark", "::=", place
            elif kind != "comment":
                yield kind, "".join(match[kind].split()), place


def _one_word(quoted: str, place: Place) -> str:
    words = quoted[1:-1].split()
    if len(words) != 1:
        apart = " ".join(f"'{word}'" for word in words or ["word"])
        cause = f"{quoted} has a space; expected one word in each pair of quotes"
        raise PetrickError(f"{cause}, as in {apart}", place)
    return words[0]
