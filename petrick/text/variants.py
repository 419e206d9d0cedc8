"""The sentences that a line with options stands for, and the judgement of each.

thinks (that) it        with and without the word
*(the) dog              starred without it
(*the) Kim              starred with it
dog/*cat                either word, and the second is starred
{the dog, *dog, ∅}      any of these phrases; / and | may part them too
"""

import re
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

from petrick.core.errors import PetrickError
from petrick.text.examples import SIGNS, judgement_of, tidied, worst

MAX_VARIANTS = 1_000
_MAX_NESTING, _LONGEST_LINE = 10, 5_000

_MARK = rf"{SIGNS}{{1,3}}"
_PIECE = re.compile(rf"(?:{_MARK})?[({{]|[)}}]")
_OWN_MARK = re.compile(rf"\s*({_MARK})\s*")
_NOTHING = ("∅", "Ø", "ø")
_CLOSERS = {"(": ")", "{": "}"}


class Variant(NamedTuple):
    text: str
    judgement: str | None = None  # the worst of the marks on its choices


class _Group(NamedTuple):
    opener: str  # with any mark before it
    parts: list["str | _Group"]


def variants(text: str, knows: Callable[[str], bool]) -> list[Variant]:
    """Brackets that do not pair, and brackets or slashes that are words, stand for themselves."""
    if not re.search("[({/]", text) or len(text) > _LONGEST_LINE:
        return [Variant(text)]
    found = _Expander(knows).row(_grouped(text, knows) or [text], "")
    if len(found) == 1 and not found[0].judgement:
        return [Variant(text)]
    sentences = (
        Variant(tidied(one.text), one.judgement) for one in found if one.text.strip(" .?!")
    )
    return list(dict.fromkeys(sentences)) or [Variant(text)]


def first_variant(text: str, knows: Callable[[str], bool]) -> str:
    try:
        return variants(text, knows)[0].text
    except PetrickError:
        return text


def _grouped(text: str, knows: Callable[[str], bool]) -> list[str | _Group] | None:
    if any(knows(bracket) for bracket in "({" if bracket in text) or re.search(
        r"\( [^()]* \)", text
    ):
        return None
    if any(knows(token) for token in text.split() if "(" in token or "{" in token):
        return None
    open_groups, end = [_Group("", [])], 0
    for piece in _PIECE.finditer(text):
        open_groups[-1].parts.append(text[end : piece.start()])
        end = piece.end()
        if piece[0][-1] in _CLOSERS and len(open_groups) <= _MAX_NESTING:
            open_groups.append(_Group(piece[0], []))
        elif piece[0] == _CLOSERS.get(open_groups[-1].opener[-1:]):
            closed = open_groups.pop()
            open_groups[-1].parts.append(closed)
        else:
            return None
    return [*open_groups[0].parts, text[end:]] if len(open_groups) == 1 else None


class _Expander:
    def __init__(self, knows: Callable[[str], bool]) -> None:
        self._knows = knows

    def row(self, parts: list[str | _Group], mark: str) -> list[Variant]:
        """Each combination of the choices in a row of text and groups."""
        found = [Variant("", judgement_of(mark) if mark else None)]
        for part in parts:
            for choices in self._slashed(part) if isinstance(part, str) else [self._group(part)]:
                _check(len(found) * len(choices))
                found = [
                    Variant(start.text + choice.text, worst(start.judgement, choice.judgement))
                    for start, choice in product(found, choices)
                ]
        return found

    def _group(self, group: _Group) -> list[Variant]:
        mark, bracket = group.opener[:-1], group.opener[-1]
        found: list[Variant] = []
        for parts in _alternatives(group):
            found += self._alternative(parts)
            _check(len(found))
        outer = judgement_of(mark) if mark else None
        if bracket == "(":
            return [*found, Variant("", outer)]
        return [Variant(one.text, worst(outer, one.judgement)) for one in found]

    def _alternative(self, parts: list[str | _Group]) -> list[Variant]:
        first, *rest = parts
        assert isinstance(first, str)
        mark = _OWN_MARK.match(first)
        first = first[mark.end() :] if mark else first
        if first.strip() in _NOTHING and not self._knows(first.strip()):
            first = ""
        return self.row([first, *rest], mark[1] if mark else "")

    def _slashed(self, text: str) -> list[list[Variant]]:
        """The choices at each place in a text without brackets. A slash parts single words."""
        if "/" not in text or self._knows("/"):
            return [[Variant(text)]]
        places = []
        for token in re.split(r"(\s+)", re.sub(" ?/ ?", "/", text)):
            words = token.rstrip('.,;:?!"”')
            choices = words.split("/")
            is_one_word = not all(choices) or "".join(choices).isdigit()
            is_known = any(map(self._knows, (token, words, words.lower())))
            if len(choices) == 1 or is_one_word or is_known:
                places.append([Variant(token)])
            else:
                places.append([one for word in choices for one in self._alternative([word])])
                places.append([Variant(token[len(words) :])])
        return places


def _alternatives(group: _Group) -> list[list[str | _Group]]:
    """Inside brackets, a slash parts whole phrases. In braces without one, a comma does."""
    has_slash = any(re.search("[/|]", part) for part in group.parts if isinstance(part, str))
    separator = "[/|]" if has_slash or group.opener.endswith("(") else "[,;]"
    rows: list[list[str | _Group]] = [[]]
    for part in group.parts:
        first, *others = re.split(separator, part) if isinstance(part, str) else [part]
        rows[-1].append(first)
        rows += [[other] for other in others]
    return rows


def _check(number: int) -> None:
    if number > MAX_VARIANTS:
        raise PetrickError(f"the options of this line make more than {MAX_VARIANTS:,} sentences")
