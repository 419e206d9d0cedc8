"""Reading a .slant file: a line of sentence types, and words with their categories."""

from collections.abc import Iterator

from petrick.core.errors import PetrickError, Place
from petrick.slant.categories import LEFT, RIGHT, Category, atom, fraction
from petrick.slant.lexicon import Assignment, SlantLexicon
from petrick.slant.notation.scanning import LineScanner
from petrick.text.typography import ARROW, LETTERS, PRIMES

_ATOM = rf"[{LETTERS}][{LETTERS}'{PRIMES}+-]*"
GOAL = r"(?i)goal\s*:(?!:)"
_PLAINLY_GOAL = r"(?i)goal:"


def read_lexicon(lines: list[LineScanner], file: str) -> SlantLexicon:
    heading = _goal_line(lines)
    goals: dict[Category, Place] = {}
    entries: list[Assignment] = []
    for line in lines:
        if line is heading:
            goals = dict(_goals(line))
        else:
            entries += _entries(line)
    if not goals:
        raise PetrickError("expected a line of sentence types, such as goal: s", Place(file, 1, 1))
    if not entries:
        cause = "expected words with their categories after this line, such as john : n"
        raise PetrickError(cause, next(iter(goals.values())))
    return SlantLexicon(goals, entries)


def _goal_line(lines: list[LineScanner]) -> LineScanner | None:
    """Beside a line that begins `goal:`, one that begins `goal :` is for the word "goal"."""
    plain = [line for line in lines if line.sees(_PLAINLY_GOAL)]
    found = plain or [line for line in lines if line.sees(GOAL)]
    if len(found) > 1:
        cause = (
            "expected one line of sentence types, such as goal: s, q, but this is a second; "
            'for the word "goal", write goal: on the first and goal : on its own line'
        )
        raise PetrickError(cause, found[1].place)
    return found[0] if found else None


def _goals(line: LineScanner) -> Iterator[tuple[Category, Place]]:
    line.take(GOAL)
    while True:
        place = line.place
        yield _category(line), place
        if line.ended:
            return
        line.take("[,|]")


def _entries(line: LineScanner) -> Iterator[Assignment]:
    # A word may have a colon in it, or be one.
    head = (
        line.take(rf"(\S+)\s+(?:{ARROW}|:)")
        or line.take(r"([^\s#]+):(?![:=])")
        or line.take(rf"([^\s#]+?){ARROW}")
    )
    if not head:
        word = line.expect(r"(?!:)\S+", "a word before the colon")[0]
        raise line.error(f": after the word {word}", "; a line has one word, as in john : n")
    while True:
        place = line.place
        yield Assignment(head[1], _category(line), place)
        if line.ended:
            return
        line.expect(r"\|", "a slant, | or the end of the line")


def _category(line: LineScanner) -> Category:
    r"""Without brackets, g\f\a/b/c is ((g\(f\a))/b)/c."""
    parts = [_part(line)]
    while line.take(r"\\"):
        parts.append(_part(line))
    category = parts.pop()
    for denominator in reversed(parts):
        category = line.bounded(fraction(category, LEFT, denominator))
    while line.take("/"):
        category = line.bounded(fraction(category, RIGHT, _part(line)))
    if line.sees(r"\\"):
        raise PetrickError(
            r"expected brackets where \ follows /: write (a/b)\c or a/(b\c)", line.place
        )
    return category


def _part(line: LineScanner) -> Category:
    return line.bracketed(_category) or atom(line.name(_ATOM, r"a category, such as n or (n\s)"))
