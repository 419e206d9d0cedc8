"""A sentence as a paper prints it: `(12) b. ?*Who did you see [her and __]? (Ross 1967)`.

Whatever the grammar has as a word is a word, and not a number, a mark, a bracket or a note.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from petrick.text.sentences import FINAL_MARKS

GRAMMATICAL, STARRED, UNJUDGED = "yes", "*", "?"

_STARS, _TICKS = "*∗＊⁎✱✲✳﹡✗✘\uf02a", "✓✔☑√"
SIGNS = f"[{_STARS}{_TICKS}?？%#!]"
_MARK = re.compile(
    rf"\({SIGNS}{{1,3}}\)|{SIGNS}{{1,4}}(?:/{SIGNS}{{1,3}})?"
    r"|(?:OK|ok|ᴼᴷ|ᵒᵏ):?(?=\s)"
)

_LETTER = r"(?:[a-z]|[ivx]{2,5})['′’]{0,3}"
_NUMBER = r"[0-9]{1,6}(?:[.:–-][0-9]{1,4}){0,3}"
_LABEL = re.compile(
    rf"""(?: \( \s? (?: {_NUMBER} (?:[\s.]?[a-z])? ['′’]{{0,3}} | {_LETTER} ) \.? \s? \) [.:]?
           | \( [A-Z] [0-9]{{0,3}} \) (?= \s ) | （ [0-9０-９a-z]{{1,4}} ） | [①-⒛]
           | (?: Ex\. | Example ) \s? {_NUMBER} [a-z]? [.:)]? (?= \s ) | o (?= \t )
           | [A-Z] : (?= \s+ (?: [A-Z] | {SIGNS} ) )
           | \[ {_NUMBER} [a-z]? \]
           | (?: {_NUMBER} [a-z]? | {_LETTER} ) [.)] (?= \s | [A-Z{_STARS}{_TICKS}?%\#] )
           | {_NUMBER} [a-z]? (?= \t | \s+ (?: {_LETTER}[.)]\s | [{_STARS}{_TICKS}?%] ) )
           | [•◦▪▫‣⁃·●○■□►➢\uf0a7\uf0b7] | [-–—+>] (?=\s)
         )\s*""",
    re.VERBOSE,
)
_ASIDE = r"(?: [(\[] (?: [^()\[\]] | \([^()]*\) )* [)\]] | ‘ [^‘]* ’ ) \.?"
_AFTER_THE_END = re.compile(
    rf"""[{FINAL_MARKS}]["”’]? \s+
         (?P<note> {_ASIDE} (?: \s* {_ASIDE} ){{0,3}} | (?:←|<-|//|--|—|–) \s .*
                 | [A-Z][\w&\ ]{{0,40}} \s \(? [12][0-9]{{3}} [a-z]?
                   (?: [:,] [^()]{{0,20}} )? \)? \.?
         ) $""",
    re.VERBOSE,
)
_FOOTNOTE = re.compile(r"(?<=[^\W\d][.?!])(?P<note>[0-9]{1,2}|[⁰¹²³⁴-⁹]+)$")
_REFERENCE = re.compile(
    r"""\s (?P<note> [(\[] (?: (?:cf|see|sic|e\.g|i\.e|intended)\b | = | [^()\[\]0-9]* [0-9] )
                     (?: [^()\[\]] | \([^()]*\) )* [)\]] ) \.? $""",
    re.VERBOSE | re.IGNORECASE,
)
_SET_APART = re.compile(r"(?:\t|\s\s)(?P<note>\([^()]*\)|\[[^\[\]]*\]|‘[^‘]*’)$")
_ENCLOSED = re.compile(r"\(([^() ]+ [^()]*)\)|\[(?=[^\w\s])([^\[\]]*)\]")  # a whole sentence
_BRACKET = re.compile(r"\[(?:_?(?P<label>[A-Z][A-Za-z]*['′]?)(?=\s))?|\](?:_\w+|[A-Z]*P\b)?")
_GAP = re.compile(r"(?<![^\s(/{])_+(?![^\s)/}.,;?!])")


class Example(NamedTuple):
    sentence: str
    judgement: str | None = None  # that of its mark, if it has one
    is_numbered: bool = False


def judgement_of(mark: str) -> str:
    """`**` and `?*` are stars. `(*)` and `*/?` say that speakers differ, as `%` does."""
    if not mark.startswith("(") and all(set(part) & set(_STARS) for part in mark.split("/")):
        return STARRED
    is_tick = mark.rstrip(":").lower() in ("ok", "ᴼᴷ", "ᵒᵏ") or set(mark) <= set(_TICKS)
    return GRAMMATICAL if is_tick else UNJUDGED


def is_starred(expected: str) -> bool:
    """Of a judgement, or a count of analyses."""
    return expected.strip("0") in ("", STARRED)


def is_good(expected: str) -> bool:
    return expected != UNJUDGED and not is_starred(expected)


def worst(*judgements: str | None) -> str | None:
    return next((one for one in (STARRED, UNJUDGED, GRAMMATICAL) if one in judgements), None)


class ExampleReader:
    """`are_words` says whether the grammar has all the words and marks of a text."""

    def __init__(self, are_words: Callable[[str], bool], knows: Callable[[str], bool]) -> None:
        self._are_words, self._knows = are_words, knows

    def read(self, line: str, is_judged: bool = False) -> Example:
        """With `is_judged`, as in a suite, a first * or ? is a mark even if it is a word too."""
        text, judgement, is_numbered = line.strip(), None, False
        for _ in range(10):
            if label := self._label(text):
                text, is_numbered = text[len(label) :], True
            elif mark := self._mark(text, is_judged and not judgement):
                judgement = worst(judgement, judgement_of(mark))
                text = text[len(mark) :].lstrip()
            elif re.match(f'["“][{_STARS}?]', text) and not self._knows(text[0]):
                text = text[1:].removesuffix('"').removesuffix("”")
            elif enclosed := self._enclosed(text):
                text = enclosed
            else:
                break
        return Example(self._without_brackets(self._without_note(text)), judgement, is_numbered)

    def _label(self, text: str) -> str:
        """The number, letter or bullet that begins a text, with the space after it."""
        label = _LABEL.match(text)
        if not label or self._knows(label[0].strip()):
            return ""
        name, rest = label[0].strip(), text[label.end() :]
        begins_sentence = bool(re.match(SIGNS, rest)) or rest[:1].isupper()
        if self._knows(name[-1]) and self._are_words(name):
            is_text = name.startswith(("(", "[")) or not begins_sentence
        elif option := re.fullmatch(r"\(([A-Za-z]+)\)", name):  # as in (a) dog, or (I) left
            is_text = self._knows(option[1]) and (option[1] == "I" or not begins_sentence)
        else:
            is_text = False
        return "" if is_text else label[0]

    def _enclosed(self, text: str) -> str:
        """What stands in the brackets of `(It is.)` or `[*Is it.]`."""
        found = _ENCLOSED.fullmatch(text)
        return (found[1] or found[2]) if found and not self._knows(text[0]) else ""

    def _mark(self, text: str, is_expected: bool) -> str:
        mark = _MARK.match(text)
        if not mark or self._marks_an_option(mark[0], text[mark.end() :]):
            return ""
        if is_expected and text[0] in "*?":
            is_word_too = self._knows(text[1:2]) or self._knows("".join(text[1:].split()[:1]))
            return text[0] if is_word_too else mark[0]
        is_word = any(map(self._knows, (text[0], text.split()[0])))
        if is_word or (mark[0].isalpha() and self._are_words(mark[0])):
            return ""
        return mark[0]

    def _marks_an_option(self, mark: str, rest: str) -> bool:
        """The star of `*(The) dog`, or of `*Him/He left`, is not the sentence's."""
        if first := re.match(r"[^\s/(]+/[^\s/]+", rest):
            return not self._knows("/") and not self._are_words(first[0])
        is_bracket = rest.startswith("(") and not self._knows("(") and not _MARK.match(rest)
        return is_bracket and not (
            mark.startswith("(") or self._label(rest) or self._enclosed(rest)
        )

    def _without_note(self, text: str) -> str:
        for pattern in (_FOOTNOTE, _AFTER_THE_END, _SET_APART, _REFERENCE):
            found = pattern.search(text)
            if found and not self._knows(found["note"][0]) and not self._is_text(found):
                return text[: found.start("note")].rstrip().removesuffix(",")
        return text

    def _is_text(self, found: re.Match[str]) -> bool:
        """`Mr. (John) Smith` has no note, nor has `weighs (10 pounds)` or `saw [the dog]`."""
        note, last_word = found["note"], found.string[: found.start("note")].split()[-1]
        if found.re in (_AFTER_THE_END, _FOOTNOTE):
            is_abbreviation = len(last_word) > 1 and self._knows(last_word)
            return is_abbreviation or self._knows(last_word + note)
        return self._are_words(note[1:-1])

    def _without_brackets(self, text: str) -> str:
        """Square brackets show constituents, and a line shows a gap."""

        def kept(bracket: re.Match[str]) -> str:
            label = bracket["label"] or ""
            is_category = label.isupper() or label.endswith("P")
            return label if not is_category or self._are_words(label) else ""

        if "[" not in text and "_" not in text:
            return text
        tokens = [token for token in text.split() if not set(token).isdisjoint("[_")]
        if any(map(self._knows, ["[", *tokens])):
            return text
        return tidied(_GAP.sub("", _BRACKET.sub(kept, text)))


def tidied(text: str) -> str:
    """Without the spaces that are left where something was taken out."""
    return re.sub(r" ([.,;?!]+)(?= |$)", r"\1", " ".join(text.split()))
