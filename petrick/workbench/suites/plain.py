"""A plain suite: one example a line, with comments and headings between them."""

import re
from itertools import groupby, pairwise
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place, counted, warn
from petrick.core.sizes import at_most
from petrick.text.examples import GRAMMATICAL, SIGNS, STARRED, UNJUDGED
from petrick.text.lines import LineReader
from petrick.text.sentences import FINAL_MARKS
from petrick.workbench.suites.latex import as_plain_suite
from petrick.workbench.suites.rows import MAX_CASES, Groups, Row

_COUNT = re.compile(r"(?P<count>[^\s:]*)\s*:\s*")
_TRUTHS = {"true": GRAMMATICAL, "false": STARRED}
_HEADING = re.compile(r"={2,}[^=>].*|\[[A-Z][\w-]*(?: [\w-]+)?\]|.*[^\W\d][.)]?\s?:")
_RULER = re.compile(r"[-=_~]{3,}")
_BARE_NUMBER = re.compile(r"^([0-9]{1,6})[a-z]?\s+(?![\s:])")
_TRANSLATION = re.compile(
    r"""(?i:(?:intended|lit\.?|literally):? *)?[‘'`“"].*[’'”"][.]?(?:\s+\(.*\))?"""
)
_NEXT_EXAMPLE = re.compile(
    rf"(?<=\w\w[{FINAL_MARKS}])\s+(?=(?:\([0-9]{{1,3}}[a-z]?\)|\(?[a-z][.)])\s+(?:{SIGNS}|[A-Z]|[a-z]\.))"
)
_ENDS_A_SENTENCE = re.compile(rf"[{FINAL_MARKS}][\"”’']?$")
_LONGEST_HEADING = 60
_MOST_WRAPPED = 5  # lines of one example


class _Line(NamedTuple):
    number: int
    text: str
    is_comment: bool
    is_indented: bool


def plain_rows(text: str, file: str, reader: LineReader) -> list[Row]:
    """The rows have no numbers or notes left, and their marks have become judgements."""
    lines = _without_bare_numbers(_lines(text, file, reader), reader)
    lines = _unwrapped(_without_glosses(lines, file, reader), reader)
    rows: list[Row] = []
    groups: Groups = ()
    for is_comment, run in groupby(lines, lambda line: line.is_comment):
        if is_comment:
            heading = _heading(list(run), reader)
            groups = (("heading", heading),) if heading else groups
            continue
        for line in run:
            if row := _row(line.text, Place(file, line.number), reader):
                rows.append(row._replace(groups=groups))
    return rows


def _lines(text: str, file: str, reader: LineReader) -> list[_Line]:
    """Numbered examples that stand side by side are each given a line."""
    lines, sentences = [], 0
    for number, whole in enumerate(as_plain_suite(text).split("\n"), 1):
        line, place = whole.strip(), Place(file, number)
        if not line:
            continue
        if _is_comment(line, reader):
            _doubt_comment(line, place, reader)
            lines.append(_Line(number, line, is_comment=True, is_indented=False))
            continue
        parts = _NEXT_EXAMPLE.split(line)
        if len(parts) > 1 and (" #" in line or not reader.example(line).is_numbered):
            parts = [line]
        lines += [_Line(number, part, False, whole[0].isspace()) for part in parts]
        sentences += len(parts)
        at_most(MAX_CASES, sentences, "sentences in a suite", place)
    return lines


def _doubt_comment(line: str, place: Place, reader: LineReader) -> None:
    """`#The dgo sleeps.` may be a sentence with a slip in it."""
    if re.match(r"#\w", line) and line[1].isupper() and _ENDS_A_SENTENCE.search(line):
        words = reader.split(line[1:])
        unknown = reader.unknown(words)
        if len(unknown) == 1 and len(words) > 2:
            warn(f"this line is taken for a comment, as {unknown[0]} is an unknown word", place)


def _is_comment(line: str, reader: LineReader) -> bool:
    """So are `Passive:`, `[Passive]` and `== Passive ==`, and a line that is ruled under one."""
    if line.startswith("#"):
        return reader.is_comment(line)
    if _RULER.fullmatch(line) or _HEADING.fullmatch(line):
        is_count = line.rstrip(": ").lower() in _TRUTHS
        is_marked = re.match(SIGNS, line)
        return not (is_count or is_marked or reader.are_words(reader.example(line).sentence))
    return False


def _heading(comments: list[_Line], reader: LineReader) -> str | None:
    """Of the comments that stand together last, the first that looks like a title."""
    first = len(comments) - 1
    while first and comments[first - 1].number == comments[first].number - 1:
        first -= 1
    texts = [line.text.strip("#=-_~[]: \t") for line in comments[first:]]
    texts = [text for text in texts if re.search(r"\w", text) and not _is_example(text, reader)]
    titles = [text for text in texts if not _ENDS_A_SENTENCE.search(text) and text[0].isupper()]
    if not texts:
        return None
    title = (titles[0] if titles and len(titles[0]) <= _LONGEST_HEADING else texts[0]).strip("* ")
    return title if len(title) <= _LONGEST_HEADING else title[: _LONGEST_HEADING - 3] + "..."


def _is_example(comment: str, reader: LineReader) -> bool:
    """One that was commented out is no heading."""
    example = reader.example(re.sub(r"^[0-9]+\s*:|=>.*", "", comment), is_judged=True)
    looks_like_one = example.judgement or _ENDS_A_SENTENCE.search(example.sentence)
    return bool(looks_like_one) and reader.are_words(example.sentence)


def _without_bare_numbers(lines: list[_Line], reader: LineReader) -> list[_Line]:
    """`3 dogs left` begins with a word. But numbers that count up the lines are not words."""
    examples = [line for line in lines if not line.is_comment]
    found = [_BARE_NUMBER.match(line.text) for line in examples]
    numbers = [int(number[1]) for number in found if number]
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    if 2 * steps.count(1) <= len(steps) - steps.count(0) or 2 * len(numbers) <= len(examples):
        return lines
    if all(reader.has_word(str(number)) for number in numbers):
        return lines
    return [line._replace(text=_BARE_NUMBER.sub("", line.text)) for line in lines]


def _without_glosses(lines: list[_Line], file: str, reader: LineReader) -> list[_Line]:
    """An interlinear example has its gloss and its ‘translation’ on the next lines."""

    def is_foreign(line: _Line) -> bool:
        return not reader.are_words(reader.example(line.text).sentence)

    skipped = set()
    for at, line in enumerate(lines):
        is_quoted = _TRANSLATION.fullmatch(line.text) and not _TRANSLATION.match(lines[at - 1].text)
        if not is_quoted or not _hangs_under(lines, at, reader):
            continue
        if line.is_indented or (is_foreign(line) and line.text[0] not in '"“'):
            skipped.add(at)
            has_gloss = at - 2 not in skipped and _hangs_under(lines, at - 1, reader)
            if has_gloss and ":" not in lines[at - 1].text and is_foreign(lines[at - 1]):
                skipped.add(at - 1)
    if skipped:
        cause = f"this line is taken for a gloss or a translation; {counted(len(skipped), 'line')}"
        warn(f"{cause} in all, which are not tested", Place(file, lines[min(skipped)].number))
    return [line for at, line in enumerate(lines) if at not in skipped]


def _hangs_under(lines: list[_Line], at: int, reader: LineReader) -> bool:
    """Is this a line without a number or a mark, directly under an example?"""
    if not 0 < at < len(lines):
        return False
    line, above = lines[at], lines[at - 1]
    if line.is_comment or above.is_comment or line.number != above.number + 1:
        return False
    example = reader.example(line.text)
    return not example.judgement and not example.is_numbered


def _unwrapped(lines: list[_Line], reader: LineReader) -> list[_Line]:
    """A numbered example that was too long for the page ends on a later line."""
    joined, at = [], 0
    while at < len(lines):
        end = _end_of_example(lines, at, reader)
        joined.append(lines[at]._replace(text=" ".join(line.text for line in lines[at:end])))
        at = end
    return joined


def _end_of_example(lines: list[_Line], start: int, reader: LineReader) -> int:
    """It runs on to its final mark, through lines that are indented or begin with no capital."""
    if _ENDS_A_SENTENCE.search(lines[start].text) or "=>" in lines[start].text:
        return start + 1
    first = reader.example(lines[start].text)
    if first.is_numbered and first.sentence[:1].isupper() and first.sentence[-1] not in FINAL_MARKS:
        for at in range(start + 1, start + _MOST_WRAPPED):
            if not _hangs_under(lines, at, reader) or _COUNT.match(lines[at].text):
                break
            if not lines[at].is_indented and not lines[at].text[0].islower():
                break
            if _ENDS_A_SENTENCE.search(reader.example(lines[at].text).sentence):
                return at + 1
    return start + 1


def _row(line: str, place: Place, reader: LineReader) -> Row | None:
    """None for a line with nothing but the number of the examples below it."""
    text, *wanted = (part.strip() for part in _without_comment(line, reader).split("=>"))
    count, text = _count(text, place, reader)
    example = reader.example(text, is_judged=not count)
    if example.is_numbered and not count and not example.judgement:
        count, text = _count(example.sentence, place, reader)
        example = reader.example(text) if count else example
        if not count and not example.sentence and not wanted:
            return None
    sentence = example.sentence
    has_late_count = re.match(r"[0-9]+\s*:", sentence) and not reader.knows(sentence.split()[0])
    if sum(map(bool, (count, example.judgement, has_late_count))) > 1:
        raise PetrickError("a sentence takes only one of *, ? and a count", place)
    expected = count or example.judgement
    if line.startswith("#") and not reader.knows(line.split()[0]):
        expected = UNJUDGED
    if not sentence and not (count or "").isdigit():
        raise PetrickError("the line has no sentence", place)
    return Row(place, sentence, expected, wanted=tuple(wanted))


def _without_comment(line: str, reader: LineReader) -> str:
    """After nothing but an example's number, # is a mark."""
    if reader.knows("#"):
        return line
    for comment in re.finditer(r"\s#", line):
        before = reader.example(line[: comment.start()])
        is_mark = before.is_numbered and not before.sentence and not before.judgement
        if not is_mark:
            return line[: comment.start()]
    return line


def _count(text: str, place: Place, reader: LineReader) -> tuple[str | None, str]:
    """What stands before a colon, as in `2 : sentence`, and the rest."""
    prefix = _COUNT.match(text)
    if not prefix or text[0] in "*?":
        return None, text
    count = prefix["count"]
    if expected := count if re.fullmatch("[0-9]{1,4000}", count) else _TRUTHS.get(count.lower()):
        return expected, text[prefix.end() :]
    is_text = reader.knows(":") or reader.has_word(text.split()[0])
    is_label = not reader.example(text).sentence.startswith(count)  # as in (1): or OK:
    if is_text or is_label:
        return None, text
    cause = f"expected a count before the colon, as in 2 : sentence, but found {count}"
    raise PetrickError(cause.removesuffix(", but found "), place)
