"""The sentences of a suite, each with what is expected of it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place, suggestion, warn
from petrick.core.sizes import at_most
from petrick.core.tree import Tree
from petrick.interface.grammar import Grammar, engine_of, toolkit_for
from petrick.text.examples import GRAMMATICAL, SIGNS, STARRED, UNJUDGED, is_starred, worst
from petrick.text.sexp import NIL, fold_rule_name
from petrick.text.trees.treebank import looks_like_tree
from petrick.text.variants import Variant
from petrick.workbench.suites.plain import plain_rows
from petrick.workbench.suites.rows import MAX_CASES, Groups, Row
from petrick.workbench.suites.sources import Source

Wanted = Tree | tuple[str, ...]  # a deep structure, or a row of rule names

_MARKED_FIRST_CHOICE = re.compile(rf"{SIGNS}+\w[^\s/]*(?:/\w[^\s/]*)+(?=\s|$)")


class Case(NamedTuple):
    line: int
    sentence: str
    expected: str  # one of the three judgements, or a count
    wanted: tuple[Wanted, ...]
    groups: Groups
    pair: str | None


def read_cases(source: Source, file: str, grammar: Grammar) -> list[Case]:
    if isinstance(source, str):
        rows = plain_rows(source, file, engine_of(grammar).reader)
    else:
        rows = [row if row.is_verbatim else _unmarked(row, grammar) for row in source]
    cases: list[Case] = []
    for row in rows:
        cases += _cases(row, grammar)
        at_most(MAX_CASES, len(cases), "sentences in a suite", row.place)
    if not cases:
        raise PetrickError("the suite has no sentences", Place(file))
    return cases


def _unmarked(row: Row, grammar: Grammar) -> Row:
    """A cell may hold a whole example, with its number and its mark."""
    example = engine_of(grammar).reader.example(row.text, is_judged=row.expected is None)
    if not example.sentence and row.text:
        raise PetrickError(f"expected a sentence, but found only {row.text}", row.place)
    if example.judgement == STARRED and row.expected not in (None, STARRED, UNJUDGED, "0"):
        raise PetrickError("the sentence has a star, but its row says that it is good", row.place)
    is_open = row.expected in (None, UNJUDGED)
    expected = (example.judgement or row.expected) if is_open else row.expected
    return row._replace(text=example.sentence, expected=expected)


def _cases(row: Row, grammar: Grammar) -> Iterator[Case]:
    """A count or a => is about those of a row's sentences that have no mark."""
    if row.wanted and is_starred(row.expected or GRAMMATICAL):
        raise PetrickError("a sentence with no analysis cannot have a =>", row.place)
    if not row.text and (row.expected or "").isdigit() and not grammar.analyze("").count:
        raise PetrickError("the line has a count, but no sentence", row.place)
    wanted = tuple(_wanted(row.wanted, row.place, grammar))
    variants = (
        [Variant(row.text)]
        if row.is_verbatim
        else engine_of(grammar).reader.variants(row.text, row.place)
    )
    if len(variants) > 1 and (unclear := _MARKED_FIRST_CHOICE.match(row.text)):
        cause = f"the mark of {unclear[0]} is taken to be that of the first word alone"
        warn(f"{cause}; for the whole line, put a space after it", row.place)
    for text, judgement in variants:
        is_marked = judgement in (STARRED, UNJUDGED)
        expected = worst(judgement, row.expected) if is_marked else row.expected
        asked = () if is_marked else wanted
        yield Case(row.place.line or 0, text, expected or GRAMMATICAL, asked, row.groups, row.pair)


def _wanted(texts: Sequence[str], place: Place, grammar: Grammar) -> Iterator[Wanted]:
    for text in texts:
        toolkit = toolkit_for(grammar)
        if text.startswith("(") or looks_like_tree(text):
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
