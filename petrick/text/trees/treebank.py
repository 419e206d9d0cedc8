"""Finding the trees in a text, among its comments, headings and example numbers."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place, counted, warn

UNNAMED = "<tree>"  # what a message calls a tree that is in no file
EXPECTED = "expected a tree such as (S (NP dogs) (VP bark))"

# A label in quotes may have spaces or brackets. With both, the brackets have backslashes, for
# (Q "a) (Q b") is two constituents.
_ESCAPED = r"\\[\s\S]"
_WITH_BRACKETS = rf'(?:[^"\\\s]|{_ESCAPED})*'
_WITH_SPACES = rf'(?!\s)(?:[^"\\()]|{_ESCAPED})*(?:[^"\\()\s]|{_ESCAPED})'
QUOTED = rf'"(?:{_WITH_BRACKETS}|{_WITH_SPACES})"(?![^\s()])'

_ROUND_MARKS = re.compile(rf"(?<![^\s()]){QUOTED}|[()]")
_LISP_MARKS = re.compile(r";.*|[()]")
_SQUARE_MARKS = re.compile(r"(?m)^[ \t]*%.*|\{[^{}\n]{1,2}\}|[\[\]]")
_CLOSING_LABEL = re.compile(r"[._]?\{?[A-Za-z][^\s\[\]\\]*|")

_BLANK = re.compile(r"[\s\ufeff]*")
_REMARK = re.compile(
    r"""/\*.*?\*/ | /~\*.*?\*~/ | <!--.*?-->             # of several lines
    | (?P<unclosed>/~?\*|<!--).*
    | </?[A-Za-z?][^<>\n]*>                             # a tag, as in the Chinese Treebank
    | (?:[\#%;]|//|\*x\*|[*=_-]{3})[^\n]*               # to the end of the line
    | \\Tree | \\(?:begin|end)\{\w+\*?\} | for\ tree=\{(?:[^{}]|\{[^{}]*\})*\},?
    | \(\d+[a-z]?\)[ \t]*(?=\n)                         # an example number on a line of its own
    """,
    re.VERBOSE | re.DOTALL,
)
_NUMBERS = re.compile(
    r"(?:(?:\(?(?:\d[\d.]*[a-z]?'*|[a-z]|[ivx]+)[.):]|\[\d+\]|\d+|[•-])[ \t]+){1,3}(?=[(\[]|\\Tree)"
)
_AFTER_TREE = re.compile(r"[ \t.,]*")
_LINE = re.compile(r".*")
# As in "(The) dog sleeps": brackets with none inside, and then a word that is outside them all.
_FLAT = r"""\([^()"\n]*\)|\[[^\[\]\n]*\](?![._]?[A-Z])"""
_OUTSIDE = r"[^\s()\[\]#%;/<\\.,*?]"
_PROSE = re.compile(rf"(?:(?:{_FLAT})[ \t*?]*){{1,20}}[,-]? ?{_OUTSIDE}|\(\d+[a-z]?'*\)[ \t]*\S")
_TREE_INSIDE = re.compile(r"[(\[][A-Z][A-Z\d-]*\s|\([^()]*\(|\[[^\[\]]*\[")


class Bracketing(NamedTuple):
    """The text of one tree, and where it begins."""

    text: str
    place: Place
    is_forest: bool = False  # it stands in a forest environment of LaTeX

    @property
    def line(self) -> Place:
        return self.place._replace(column=None)

    def error(self, cause: str, at: int) -> PetrickError:
        column = at - self.text.rfind("\n", 0, at)
        return self._error(cause, self.text.count("\n", 0, at) + 1, column)

    @contextmanager
    def placing_errors(self) -> Iterator[None]:
        """What is found wrong with this text alone is reported at its place in the file."""
        try:
            yield
        except PetrickError as error:
            if error.file != UNNAMED:
                raise
            raise self._error(error.cause, error.line or 1, error.column) from None

    def _error(self, cause: str, line: int, column: int | None) -> PetrickError:
        file, first_line, first_column = self.place
        if column and line == 1:
            column += (first_column or 1) - 1
        return PetrickError(cause, Place(file, (first_line or 1) + line - 1, column))


def bracketings(text: str, place: Place, is_lisp: bool = False) -> list[Bracketing]:
    """The trees of a text, of which there must be some. In Lisp, ; is a comment in a tree too."""
    whole = Bracketing(text, place)
    found: list[Bracketing] = []
    headings: list[int] = []
    line, margin, counted_to = place.line or 1, -1, 0  # `margin` is the last line break so far
    is_forest = False
    at = _end(_BLANK, text, 0)
    while at < len(text):
        if remark := _REMARK.match(text, at) or _NUMBERS.match(text, at):
            if remark.lastgroup == "unclosed":
                raise whole.error("this comment is never closed", at)
            if remark[0].endswith("{forest}"):
                is_forest = remark[0].startswith(r"\begin")
            at = remark.end()
        elif text[at] in "([" and (_TREE_INSIDE.match(text, at) or not _PROSE.match(text, at)):
            line += text.count("\n", counted_to, at)
            margin, counted_to = max(margin, text.rfind("\n", counted_to, at)), at
            end = _end_of_tree(whole, at, is_lisp)
            found.append(Bracketing(text[at:end], Place(place.file, line, at - margin), is_forest))
            at = _end(_AFTER_TREE, text, end)
        else:
            headings.append(at)
            at = _end_of_heading(whole, at, bool(found))
        at = _end(_BLANK, text, at)
    if not found:
        raise _unexpected(whole, headings[0]) if headings else whole.error(EXPECTED, 0)
    if headings:
        first = Place(place.file, whole.error("", headings[0]).line)
        warn(f"skipped {counted(len(headings), 'line')} with no tree, beginning here", first)
    return found


def only_bracketing(text: str, place: Place, is_lisp: bool = False) -> Bracketing:
    first, *others = bracketings(text, place, is_lisp)
    if others:
        raise others[0].error(f"expected one tree, but found {len(others) + 1} trees", 0)
    return first


def looks_like_tree(text: str) -> bool:
    """Is this meant as a tree, however faulty, and not as a sentence?

    "(12) a. The dog sleeps." and "(The) dog sleeps." are sentences. "(S (NP dogs" is a tree.
    """
    at = _end(_BLANK, text, 0)
    while at < len(text):
        if remark := _REMARK.match(text, at) or _NUMBERS.match(text, at):
            at = remark.end()
        elif text[at] in "([" and not _PROSE.match(text, at):
            return True
        else:
            at = _end(_LINE, text, at)
        at = _end(_BLANK, text, at)
    return False


def _end(pattern: re.Pattern[str], text: str, at: int) -> int:
    match = pattern.match(text, at)
    return match.end() if match else at


def _end_of_tree(whole: Bracketing, start: int, is_lisp: bool) -> int:
    text, opening = whole.text, whole.text[start]
    marks = _SQUARE_MARKS if opening == "[" else _LISP_MARKS if is_lisp else _ROUND_MARKS
    unclosed = []
    for mark in marks.finditer(text, start):
        if mark[0] == opening:
            unclosed.append(mark.start())
        elif mark[0] in (")", "]"):
            unclosed.pop()
        if not unclosed:
            return _end(_CLOSING_LABEL, text, mark.end()) if opening == "[" else mark.end()
    name = "brackets" if opening == "[" else "parentheses"
    raise whole.error(f"unbalanced {name}: this {opening} is never closed", unclosed[-1])


def _end_of_heading(whole: Bracketing, at: int, is_after_tree: bool) -> int:
    """A line may be passed over only if it holds no piece of a tree."""
    text, end = whole.text, _end(_LINE, whole.text, at)
    start, line = text.rfind("\n", 0, at) + 1, text[at:end]
    if is_after_tree and (line[0] in ")]" or text[start:at].rstrip(" \t.,").endswith((")", "]"))):
        found = line[0] if line[0] in ")]" else line.split()[0][:30]
        raise whole.error(f"expected one tree, but found {found} outside it", at)
    is_balanced = line.count("(") == line.count(")") and line.count("[") == line.count("]")
    if not is_balanced or _TREE_INSIDE.search(line):
        raise _unexpected(whole, at)
    return end


def _unexpected(whole: Bracketing, at: int) -> PetrickError:
    return whole.error(f"{EXPECTED}, but found {whole.text[at : at + 30].split()[0]}", at)
