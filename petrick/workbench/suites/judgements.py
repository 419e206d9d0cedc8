"""What a cell of a table may say of a sentence."""

import re

from petrick.text.examples import GRAMMATICAL, SIGNS, STARRED, UNJUDGED, judgement_of

_GOOD = "1 + ok okay yes y true t good g gram grammatical acceptable well-formed wellformed accept"
_BAD = "0 - no n false f bad u ungram ungrammatical unacceptable ill-formed illformed reject"
_WORDS = {
    # A spreadsheet writes TRUE and FALSE in its user's language.
    **dict.fromkeys(f"{_GOOD} wahr vrai verdadero vero waar ja oui sí".split(), GRAMMATICAL),
    **dict.fromkeys(f"{_BAD} falsch faux falso onwaar nein non nee".split(), STARRED),
    **dict.fromkeys(["marginal", "questionable", "unsure", "unjudged", "n/a", "na"], UNJUDGED),
}
_MARK = re.compile(rf"\(?{SIGNS}{{1,4}}(?:/{SIGNS}{{1,3}})?\)?")
_WHOLE_NUMBER = re.compile(r"([0-9]{1,4000})(?:[.,]0+)?")


def judgement_in(cell: str) -> str | None:
    if is_mark(cell):
        return judgement_of(cell)
    return _WORDS.get(number_in(cell) or cell.lower())


def is_mark(cell: str) -> bool:
    return bool(_MARK.fullmatch(cell))


def number_in(cell: str) -> str | None:
    number = _WHOLE_NUMBER.fullmatch(cell)
    return number[1] if number else None
