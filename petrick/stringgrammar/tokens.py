"""The statements of a .bnf file, each a row of tokens that ends in a period."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place

_LETTER = r"[^\s\x00-\x2f\x3a-\x40\x5b-\x5e\x60\x7b-\x7f‘’“”]"
_NAME = rf"{_LETTER}+(?:[-'’]{_LETTER}+)*"
_QUOTED_PHRASE = "|".join(
    rf"{left}{_NAME}(?:\s+{_NAME})+{right}" for left, right in ("''", '""', "‘’", "“”")
)
_TOKEN = re.compile(
    rf"""(?P<comment>\#.*) | <\s*+(?P<symbol>\*?\s*+{_NAME})\s*> | (?P<name>\$?{_NAME})
       | (?P<literal>'[^'\s]+'|"[^"\s]+"|‘[^’\s]+’|“[^”\s]+”)
       | (?P<phrase>{_QUOTED_PHRASE})
       | (?P<mark>::=|\*[Rr]\b|\S)""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str  # symbol, name, literal or mark
    text: str  # as it was written, without brackets or quotes
    place: Place

    @property
    def name(self) -> str:
        return self.text.upper()

    @property
    def word(self) -> str:
        return spelled(self.text)

    def __str__(self) -> str:
        return {"symbol": "<{}>", "literal": "'{}'"}.get(self.kind, "{}").format(self.text)


def spelled(word: str) -> str:
    """The one spelling of a word, whatever its case and its apostrophes."""
    return word.lower().replace("’", "'")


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
        self.at += found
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
                start = at - 1 - (written[at - 1] == "*R" or written[at - 2] == "TYPE")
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
    return PetrickError(f"expected {what}, but found {found}", token.place)


def statements(text: str, file: str) -> Iterator[Statement]:
    """If the last has no period, it ends in an empty mark, which no reader accepts."""
    tokens: list[Token] = []
    for number, line in enumerate(text.split("\n"), 1):
        for match in _TOKEN.finditer(line):
            if (kind := match.lastgroup or "") == "comment":
                continue
            written = match[kind][1:-1] if kind == "literal" else "".join(match[kind].split())
            place = Place(file, number, match.start() + 1)
            if kind == "phrase":
                apart = " ".join(f"'{word}'" for word in match[kind][1:-1].split())
                cause = f"{match[kind]} has a space; expected one word in each pair of quotes"
                raise PetrickError(f"{cause}, as in {apart}", place)
            tokens.append(Token(kind, written, place))
            if (kind, written) == ("mark", "."):
                yield Statement(tokens)
                tokens = []
    if tokens:
        yield Statement([*tokens, Token("mark", "", tokens[-1].place)])
