"""Reading a suite: one sentence a line, each with what is expected of it."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.grammar import Grammar
from petrick.core.sentences import sentence_lines
from petrick.core.sexp import NIL, fold_rule_name
from petrick.core.sizes import at_most
from petrick.core.tree import Tree
from petrick.workbench.toolkit import toolkit_for

MAX_CASES = 100_000
GRAMMATICAL, STARRED, UNJUDGED = "yes", "*", "?"
_PREFIX = re.compile(r"(?P<mark>[*?])\s*|(?P<count>[^\s:]*)\s*:\s*")
_TRUTHS = {"true": GRAMMATICAL, "false": STARRED}


class Case(NamedTuple):
    line: int
    sentence: str
    expected: str  # one of the three judgements, or a count
    wanted: tuple[Tree | tuple[str, ...], ...]  # deep structures, and rows of rule names


def read_suite(text: str, file: str, grammar: Grammar) -> list[Case]:
    lines = list(islice(sentence_lines(text, grammar._knows), MAX_CASES + 1))
    if lines:
        at_most(MAX_CASES, len(lines), "sentences in a suite", Place(file, lines[-1][0]))
    cases = [_case(line, Place(file, number), grammar) for number, line in lines]
    if not cases:
        raise PetrickError("the suite has no sentences", Place(file))
    return cases


def _case(line: str, place: Place, grammar: Grammar) -> Case:
    if not grammar._knows("#"):
        line = re.sub(r"\s#.*", "", line)
    sentence, *wanted = (part.strip() for part in line.split("=>"))
    expected = GRAMMATICAL
    if prefix := _PREFIX.match(sentence):
        count = prefix["count"] or ""
        judgement = count if re.fullmatch("[0-9]{1,4000}", count) else _TRUTHS.get(count.lower())
        if judgement := prefix["mark"] or judgement:
            expected, sentence = judgement, sentence[prefix.end() :]
        elif not grammar._knows(":") and not grammar._knows(grammar._spell(sentence.split()[0])):
            cause = f"expected a count before the colon, as in 2 : sentence, but found {count}"
            raise PetrickError(cause.removesuffix(", but found "), place)
    second = expected != GRAMMATICAL and re.match(r"[*?]|[0-9]+\s*:", sentence)
    if second and not grammar._knows(sentence.split()[0]):
        raise PetrickError("a sentence takes only one of *, ? and a count", place)
    if not sentence and not expected.isdigit():
        raise PetrickError("the line has no sentence", place)
    if not sentence and not grammar.analyze("").count:
        raise PetrickError("the line has a count, but no sentence", place)
    if wanted and expected.strip("0") in ("", STARRED):
        raise PetrickError("a sentence with no analysis cannot have a =>", place)
    return Case(place.line or 0, sentence, expected, tuple(_wanted(wanted, place, grammar)))


def _wanted(texts: list[str], place: Place, grammar: Grammar) -> Iterator[Tree | tuple[str, ...]]:
    for text in texts:
        toolkit = toolkit_for(grammar)
        if text.startswith("("):
            try:
                yield toolkit.read_tree(text, place)
            except PetrickError as error:
                raise PetrickError(error.cause, place) from None
            continue
        if not (names := tuple(fold_rule_name(text).replace(",", " ").split())):
            raise PetrickError("expected transformations or a deep structure after =>", place)
        known = toolkit.rule_names()
        if unknown := [name for name in names if name not in known and names != (NIL,)]:
            cause = f"unknown transformation {unknown[0]}{suggestion(unknown[0], known)}"
            raise PetrickError(cause, place)
        yield names if names[0] in known else ()
