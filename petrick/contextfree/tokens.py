"""The statements of a .cfg file, and what to say of a token that is out of place."""

import re
from collections.abc import Iterator
from functools import cache

from petrick.core.errors import PetrickError, Place
from petrick.text.typography import ARROW, CURLY_QUOTED, LETTERS, OPENING_QUOTES, PRIMES

Token = tuple[str, str, int, int]  # kind, text, line, column

_INNER = rf"[{LETTERS}/^<>{PRIMES}]"
_NAME = rf"[{LETTERS}/∅]{_INNER}*(?:-(?!-?>){_INNER}*)*"
# An apostrophe after a name opens a word if a letter follows it, as in A'b'.
_PRIMED_NAME = rf"{_NAME}(?:'+[/_-]\w+)*(?:'+(?=[\s|(){{}}\[,#\\*+]|$|{ARROW}))?"
_PRIMED_RULE = re.compile(rf"""\s*[^\s'"#|=>]+'[^\s"#|>]*?\s*{ARROW}""")

FEATURES = (
    "Petrick does not read NLTK's feature grammars (.fcfg), so write a category for each value, "
    "such as N_pl, or a deck with features"
)
_REPETITION = "for repetition write a recursive rule, such as Adjs -> Adj Adjs |"
_HINTS = {
    "*": _REPETITION,
    "+": _REPETITION,
    "?": "an optional daughter stands in parentheses",
    ",": "write | between alternatives, a space between daughters, and a comma as a word in quotes",
    ".": "a rule has no number before it and no period after it, and a mark as a word has quotes",
    ";": "a rule ends with its line, and # begins a comment",
    "%": "# begins a comment",
    "<": "a nonterminal has no angle brackets",
    "`": "put a word between straight quotes, as in 'dog'",
}


@cache
def _token_pattern(primed: bool) -> re.Pattern[str]:
    return re.compile(
        rf"""(?=\S) (?: (?P<name>{_PRIMED_NAME if primed else _NAME})
           | (?P<word>"[^"]*"|'[^']*') | (?P<arrow>{ARROW}) | (?P<bar>\|) | (?P<comment>\#.*)
           | (?P<more>\\\s*$) | (?P<start>%\s*(?i:start)\b) | (?P<curly>{CURLY_QUOTED})
           | (?P<weight>\[\s*[\d.][\d.,]*(?:[eE][-+]?\d+)?\s*\]) | (?P<other>\S) )""",
        re.VERBOSE,
    )


def statements(text: str) -> Iterator[list[Token]]:
    """The tokens of each line. A backslash at its end continues a line.

    To NLTK, N' V' is N and a quoted word. So an apostrophe is a prime only in a file where some
    rule expands a name that has one, which NLTK would refuse.
    """
    lines = [*text.split("\n"), ""]
    pattern = _token_pattern(any(_PRIMED_RULE.match(line) for line in lines if "'" in line))
    tokens: list[Token] = []
    for number, line in enumerate(lines, 1):
        kind = ""
        for match in pattern.finditer(line):
            kind = match.lastgroup or ""
            if kind not in ("comment", "more"):
                tokens.append((kind, match.group(), number, match.start() + 1))
        if tokens and kind != "more":
            yield tokens
            tokens = []


def name_touching(statement: list[Token], number: int) -> str | None:
    """The name that ends just where this token begins."""
    kind, text, line, column = statement[number - 1]
    touches = number > 0 and (line, column + len(text)) == statement[number][2:]
    return text if kind == "name" and touches else None


def prime_hint(statement: list[Token], number: int) -> str:
    name, text = name_touching(statement, number), statement[number][1]
    if not name or not text.startswith("'"):
        return ""
    primed = name + ("''" if text == "''" else "'")
    return (
        f"; if {primed} is a name with a prime, it needs a rule of its own, "
        "and a word with an apostrophe needs double quotes"
    )


def expect(statement: list[Token], number: int, kind: str, what: str, file: str) -> Token:
    if number >= len(statement):
        raise PetrickError(f"expected {what}", Place(file, *statement[-1][2:]))
    if statement[number][0] != kind:
        raise unexpected(statement, number, what, file)
    return statement[number]


def unexpected(statement: list[Token], number: int, what: str, file: str) -> PetrickError:
    cause = f"expected {what}, but found {_described(statement, number)}"
    return PetrickError(cause, Place(file, *statement[number][2:]))


def _described(statement: list[Token], number: int) -> str:
    kind, text, *_ = statement[number]
    written = "".join(token[1] for token in statement)
    if text in ("'", '"', *OPENING_QUOTES):
        if text in OPENING_QUOTES or re.search("[‘’“”]", written):
            hint = "; a word processor's quotes must be in pairs, as in ‘dog’, or else write 'dog'"
        else:
            hint = prime_hint(statement, number)
        return f"a quote {text} that is never closed{hint}"
    if text.startswith("["):
        if name_touching(statement, number) or re.search(r"\[[+-]|\[\w+=", written):
            return f"features in [ ]; {FEATURES}"
        return f"{text}; an optional daughter stands in ( ), and a weight is written as in [0.5]"
    if kind == "arrow":
        return f"{text}; each rule has a line of its own, with one nonterminal before the arrow"
    if text == "(" and number == 0:
        return "(; a rule has no number before it"
    return f"{text}; {_HINTS[text]}" if text in _HINTS else text
