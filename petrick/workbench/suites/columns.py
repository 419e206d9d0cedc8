"""Finding the columns of a table: by the user's choice, by their headers, or by what they hold."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from statistics import mean

from petrick.core.errors import PetrickError, Place, listing, suggestion
from petrick.text.examples import GRAMMATICAL, STARRED
from petrick.workbench.suites.judgements import is_mark, judgement_in, number_in
from petrick.workbench.suites.rows import Choices, Table

_TITLE_ROWS = 10  # the header may stand below a title
_SAMPLE = 2_000

# Headers, without case, spaces and punctuation. In each list the earlier is preferred.
_VERBATIM = ("verbatimsentence", "iinput", "sentencegood")
_SENTENCE = (
    *("sentence", "sentences", "verbatimsentence", "iinput", "testsentence", "examplesentence"),
    *("text", "utterance", "satz", "frase", "oración", "zin"),
)
_VAGUE = ("stimulus", "input", "example", "examples", "string", "phrase", "item")  # or numbers
_OPPOSITE = (
    "ungrammatical",
    "unacceptable",
    "illformed",
    "star",
    "starred",
    "bad",
    "ungrammatisch",
)
_COUNTS = ("count", "parses", "analyses", "readings")
_JUDGEMENT = (
    *("expected", "judgement", "judgment", "judgements", "judgments", "grammatical", "acceptable"),
    *("grammaticality", "acceptability", "label", "wellformed", "iwf", "wf", "mark", "ok"),
    *("rating", "urteil", "jugement", "juicio", "oordeel"),
    *_OPPOSITE,
    *_COUNTS,
)
_GOOD = ("sentencegood", "goodsentence", "good", "grammatical", "acceptable", "correct", "sen")
_BAD = (
    "sentencebad",
    "badsentence",
    "bad",
    "ungrammatical",
    "unacceptable",
    "incorrect",
    "wrongsen",
)
_PAIR = ("pair", "pairid", "minimalpair")
_NUMBERING = ("id", "no", "nr", "number", "index", "line", "item")
_KINDS = (
    *("phenomenon", "source", "paradigm", "heading", "sheet", "construction", "category"),
    *("topic", "section", "group", "condition", "type"),
)
_GROUPS = {"phenomena": "phenomenon", "linguisticsterm": "phenomenon", "uid": "paradigm"}
_GROUPS |= {kind: kind for kind in _KINDS}


@dataclass
class Columns:
    """Which column holds what. Columns and rows count from 0."""

    header: Sequence[str] = ()
    first_row: int = 0
    sentence: int = 0
    starred: int | None = None  # where a row is a minimal pair, its other sentence
    judgement: int | None = None
    pair: int | None = None
    groups: list[tuple[str, int]] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # what was assumed, and how to settle it
    is_verbatim: bool = False
    is_report: bool = False  # written by petrick test --format csv
    has_counts: bool = False  # the numbers among the judgements count analyses
    is_opposite: bool = False  # "yes" means ungrammatical


def find_columns(table: Table, choices: Choices) -> Columns:
    columns = Columns()
    header_row = _known_header(table, choices)
    if header_row is None:
        header_row = _foreign_header(table)
        if header_row is not None and not choices.names_columns:
            line, cells = table.rows[header_row]
            columns.doubts.append(f"row {line} is taken for the header: {', '.join(cells)}")
    if header_row is not None:
        columns.header, columns.first_row = table.rows[header_row][1], header_row + 1
    finder = _Finder(table, columns)
    finder.find_sentences(choices.sentence_column)
    if columns.starred is None:
        finder.find_judgements(choices.judgement_column)
    finder.find_groups(choices.group_columns)
    return columns


def is_header(cells: Iterable[str]) -> bool:
    keys = set(map(_key, cells))
    has_pairs = not keys.isdisjoint(_GOOD) and not keys.isdisjoint(_BAD)
    return has_pairs or not keys.isdisjoint(_SENTENCE + _VAGUE)


def _key(header: str) -> str:
    return re.sub(r"^is[ _]|[\W_]", "", header.casefold())


def _known_header(table: Table, choices: Choices) -> int | None:
    """The row with a name of a column that is known, or was given."""
    given = (choices.sentence_column, choices.judgement_column, *choices.group_columns)
    names = {_key(name) for name in given if name and not re.fullmatch("[0-9]+|[A-Za-z]", name)}
    names |= {name for name in _JUDGEMENT if not judgement_in(name)}
    for at, (_, cells) in enumerate(table.rows[:_TITLE_ROWS]):
        if any(map(is_mark, cells[1:])) or not {"*", "0", "1"}.isdisjoint(cells):
            break  # this is data, and so is all below it
        if is_header(cells) or not names.isdisjoint(map(_key, cells)):
            return at
    return None


def _foreign_header(table: Table) -> int | None:
    """The first full row, if it has no sentence, and a name above a column of judgements."""
    for at, (_, cells) in enumerate(table.rows[:_TITLE_ROWS]):
        if sum(map(bool, cells)) < 2:
            continue
        below = zip(*(row for _, row in table.rows[at + 1 : _SAMPLE]), strict=True)
        heads = [cell for cell, rest in zip(cells, below, strict=False) if _share_judged(rest) == 1]
        is_named = any(head and not judgement_in(head) and not number_in(head) for head in heads)
        has_sentence = any(re.search(r" .*[.!?]$", cell) for cell in cells if cell not in heads)
        return at if is_named and not has_sentence else None
    return None


def _share_judged(cells: Sequence[str]) -> float:
    """How much of a column is judgements. None of it, if it has other numbers than 0 and 1."""
    filled = [cell for cell in cells if cell]
    if not filled or any(number_in(cell) not in (None, "0", "1") for cell in filled):
        return 0
    return mean(judgement_in(cell) is not None for cell in filled)


class _Finder:
    def __init__(self, table: Table, columns: Columns) -> None:
        self._columns, self._keys = columns, [_key(name) for name in columns.header]
        sample = [cells for _, cells in table.rows[columns.first_row :][:_SAMPLE]]
        self._cells = [[cells[at] for cells in sample] for at in range(table.width)]
        self._place = Place(table.file, table.rows[max(0, columns.first_row - 1)][0])

    def find_sentences(self, given: str | None) -> None:
        columns = self._columns
        texts = [at for at, cells in enumerate(self._cells) if _is_text(cells)]
        good, bad = self._headed(_GOOD, texts), self._headed(_BAD, texts)
        headed = self._headed(_SENTENCE, range(len(self._cells)))
        if headed is None or (headed not in texts and self._headed(_VAGUE, texts) is not None):
            headed = self._headed(_VAGUE, texts)
        if given:
            columns.sentence = self._named(given)
        elif good is not None and bad is not None:
            columns.sentence, columns.starred = good, bad
        elif headed is not None:
            columns.sentence = headed
        else:
            columns.sentence = max(texts, key=lambda at: _wordiness(self._cells[at]), default=0)
            if sum(_is_phrases(self._cells[at]) for at in texts) > 1:
                self._doubt("sentence", columns.sentence)
        if not given and self._keys.count(self._key(columns.sentence) or "?") > 1:
            self._doubt("sentence", columns.sentence, ", and not from others with its header")
        columns.is_report = {"expected", "complete", "verdict"} <= set(self._keys)
        is_headed_so = self._headed(_VERBATIM, [columns.sentence]) is not None
        columns.is_verbatim = is_headed_so or columns.is_report or self._is_cola()

    def find_judgements(self, given: str | None) -> None:
        columns = self._columns
        others = [at for at in range(len(self._cells)) if at != columns.sentence]
        headed = self._headed(_JUDGEMENT, [at for at in others if not self._is_prose(at)])
        if given:
            columns.judgement = self._named(given)
        elif headed is not None:
            columns.judgement = headed
        else:
            others = [at for at in others if not self._is_numbering(at)]
            judged = [at for at in others if _share_judged(self._cells[at]) >= 0.5]
            columns.judgement = max(judged, key=self._explicitness, default=None)
            if columns.judgement is not None and self._is_doubtful(columns.judgement, judged):
                self._doubt("judgement", columns.judgement, ", with yes and 1 as grammatical")
        if columns.judgement is not None:
            key, cells = self._key(columns.judgement), self._cells[columns.judgement]
            has_higher = any(number_in(cell) not in (None, "0", "1") for cell in cells)
            is_ours = key == "expected" and (columns.is_report or has_higher)
            columns.has_counts = key in _COUNTS or is_ours
            columns.is_opposite = key in _OPPOSITE

    def find_groups(self, given: Sequence[str]) -> None:
        columns = self._columns
        columns.pair = self._headed(_PAIR, range(len(self._keys)))
        if given:
            for at in map(self._named, given):
                name = columns.header[at] if columns.header else ""
                columns.groups.append((name or f"column {at + 1}", at))
        elif self._is_cola():
            columns.groups = [("source", 0)]
        else:
            columns.groups = [(_GROUPS[k], at) for at, k in enumerate(self._keys) if k in _GROUPS]

    def _is_numbering(self, at: int) -> bool:
        """A program may leave the header of its row numbers empty."""
        is_index = self._keys and not self._key(at) and self._cells[at][:2] == ["0", "1"]
        return self._key(at) in _NUMBERING or bool(is_index)

    def _is_doubtful(self, at: int, judged: Sequence[int]) -> bool:
        """Yes and no, under a header that is not known, may answer any question."""
        has_marks = any(map(is_mark, self._cells[at]))
        return self._disagree(judged) or (bool(self._key(at)) and not has_marks)

    def _doubt(self, what: str, at: int, how: str = "") -> None:
        assumed = f"the {what}s are taken from column {at + 1}{how}"
        self._columns.doubts.append(f"{assumed}; if that is wrong, give --{what}-column")

    def _disagree(self, judged: Sequence[int]) -> bool:
        """Does one of these columns star a sentence that another calls good?"""
        rows = zip(*(self._cells[at] for at in judged), strict=True)
        return any({GRAMMATICAL, STARRED} <= set(map(judgement_in, cells)) for cells in rows)

    def _is_cola(self) -> bool:
        """The source, 1 or 0, the author's mark, and the sentence."""
        if len(self._cells) != 4 or self._keys:
            return False
        sources, labels, marks, _ = self._cells
        is_marks = all(is_mark(mark) for mark in marks if mark)
        return is_marks and set(labels) <= {"0", "1"} and not all(map(number_in, sources))

    def _is_prose(self, at: int) -> bool:
        """A column of other things under a header such as "label"."""
        cells = self._cells[at]
        is_vague = self._key(at) in ("label", "mark", "count")
        return is_vague and any(cells) and not any(judgement_in(c) or number_in(c) for c in cells)

    def _explicitness(self, at: int) -> tuple[bool, int]:
        """A column that tells sentences apart is preferred, and then one that judges them all."""
        cells = self._cells[at]
        return len(set(cells)) > 1 or is_mark(cells[0]), sum(map(bool, cells))

    def _key(self, at: int) -> str:
        return self._keys[at] if self._keys else ""

    def _headed(self, keys: Sequence[str], among: Sequence[int]) -> int | None:
        return next((at for key in keys for at in among if self._key(at) == key), None)

    def _named(self, name: str) -> int:
        if _key(name) and _key(name) in self._keys:
            return self._keys.index(_key(name))
        width = len(self._cells)
        if re.fullmatch("[0-9]{1,6}", name) and 1 <= int(name) <= width:
            return int(name) - 1
        if re.fullmatch("[A-Za-z]", name) and ord(name.upper()) - ord("A") < width:
            return ord(name.upper()) - ord("A")
        headers = [header for header in self._columns.header if header]
        known = f"; the columns are {listing(headers)}" if headers else f"; give 1 to {width}"
        cause = f"the table has no column {name}{suggestion(name, headers) or known}"
        raise PetrickError(cause, self._place)


def _is_text(cells: Sequence[str]) -> bool:
    """Neither judgements nor the numbers of examples."""
    texts = (cell for cell in cells if not re.fullmatch(r"\(?[0-9.,]*[a-z]?[.)]*", cell))
    return any(not judgement_in(cell) for cell in texts)


def _is_phrases(cells: Sequence[str]) -> bool:
    """Most cells have several words, and differ from the others, as headings would not."""
    return 2 * len({cell for cell in cells if " " in cell}) > len(cells)


def _wordiness(cells: Sequence[str]) -> tuple[float, float]:
    """Sentences fill their column, differ from each other, and have spaces or final marks."""
    like_sentences = {cell for cell in cells if " " in cell or not cell[-1:].isalnum()} - {""}
    return round(len(like_sentences) / len(cells), 1), len(set(cells)) / len(cells)
