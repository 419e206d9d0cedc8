"""Parsing the sentences of the Restriction Language with their own BNF grammar."""

import re
from collections.abc import Collection
from functools import cache
from itertools import islice
from pathlib import Path

from petrick.contextfree.grammar import TERMINAL
from petrick.core.errors import PetrickError, listing, suggestion
from petrick.core.limits import Budget, Limits
from petrick.core.tree import Leaf, Tree
from petrick.parsing.chart import Arc, Chart
from petrick.stringgrammar.notation.first_stage import FirstStage, read_parts
from petrick.stringgrammar.notation.tokens import Token, unended, unexpected
from petrick.text.files import read_text

_MOST_TOKENS, _MOST_READINGS, _MOST_KEYWORDS = 400, 50, 14
_DESCRIPTIONS = {
    "*NODE": "a definition or an atom",
    "*ATTRIBUTE": "an attribute",
    "*TYPE": "a type",
    "*REG": "a register",
    "*SUB": "a substatement",
    "*LITERAL": "a word in quotes",
    '".': "a period",
    '",': "a comma",
    '":': "a colon",
}


@cache
def syntax() -> FirstStage:
    path = Path(__file__).with_name("restriction-language.bnf")
    return FirstStage(read_parts(read_text(path), path.name))


class Language:
    """The Restriction Language, with the names of one grammar as its dictionary."""

    def __init__(self, stage: FirstStage, substatements: Collection[str]) -> None:
        self._stage, self._keywords = stage, syntax().dictionary
        self._names: dict[str, Collection[str]] = {
            "*NODE": stage.names,
            "*ATTRIBUTE": stage.attributes,
            "*TYPE": stage.types,
            "*SUB": substatements,
        }

    def parse(self, written: list[Token]) -> list[Tree]:
        """The parse trees of what follows the = of a restriction. There is at least one."""
        tokens = [part for token in written for part in self._unhyphenated(token)]
        if len(tokens) > _MOST_TOKENS:
            raise unexpected(tokens[_MOST_TOKENS], "a period; divide this into substatements")
        arcs = [self._arcs(token, end) for end, token in enumerate(tokens, 1)]
        network, budget = syntax().network, Budget(Limits(), len(tokens))
        with budget.running():
            forest = Chart(network, network.goal, [*arcs, []], budget).forest([len(arcs)])
            if not forest:
                self._refuse_bare_housing(tokens, budget)
                raise self._mistake(tokens, arcs, budget)
            if forest.count() <= _MOST_READINGS:
                return list(islice(forest.trees(budget), _MOST_READINGS))
        raise ambiguous(tokens[0])

    def _unhyphenated(self, token: Token) -> list[Token]:
        """HOST-STRING and PRE-OBJECT are each two words."""
        first, _, rest = token.text.partition("-")
        if token.kind != "name" or self._arcs(token, 0) or first.lower() not in self._keywords:
            return [token]
        parts = [token._replace(text=first), token._replace(text=rest)]
        return parts if self._arcs(parts[1], 0) else [token]

    def _arcs(self, token: Token, end: int) -> list[Arc]:
        if token.kind == "literal":
            known = token.word in self._stage.dictionary
            return [Arc("*LITERAL", Tree("*LITERAL", [Leaf(token.word)]), end)] if known else []
        name = token.name.removeprefix("*") if token.kind == "symbol" else token.name
        kinds = [kind for kind, names in self._names.items() if name in names]
        if not kinds and re.fullmatch("X[0-9]+", name):
            kinds = ["*REG"]
        arcs = [Arc(kind, Tree(kind, [Leaf(name)]), end) for kind in kinds]
        keyword = token.text.lower()
        if token.kind != "symbol" and keyword in self._keywords:
            arcs.append(Arc(TERMINAL + keyword, Leaf(keyword.upper()), end))
        return arcs

    def _refuse_bare_housing(self, tokens: list[Token], budget: Budget) -> None:
        """Would the words up to the first colon be a housing, with IN before them?"""
        colon = next((at for at, token in enumerate(tokens) if str(token) == ":"), 0)
        mended = [tokens[0]._replace(kind="name", text="IN"), *tokens[:colon]]
        arcs = [self._arcs(token, end) for end, token in enumerate(mended, 1)]
        if Chart(syntax().network, "HOUSING", [*arcs, []], budget).forest([len(arcs)]):
            housing = " ".join(map(str, mended)).replace(" ,", ",")
            raise unexpected(tokens[0], f"IN before the housing, as in {housing}: ...")

    def _mistake(self, tokens: list[Token], arcs: list[list[Arc]], budget: Budget) -> PetrickError:
        """Find the first word that cannot continue a sentence, and what could have."""
        network, ends = syntax().network, range(len(arcs) + 1)
        chart = Chart(network, network.goal, [*arcs, []], budget, ends)
        at = next((end for end in ends[1:] if not chart.expected(end)), len(arcs)) - 1
        waited = set(chart.expected(at) if at else [network.goal])
        atoms = [s for s in syntax().symbols if s not in network.starts]
        possible = [symbol for symbol in atoms if network.begun_by(symbol) & waited]
        if '".' in possible and _begins_entry(tokens[at:]):
            return unended(tokens[at - 1], tokens[at], "a period")
        return self._unwanted(tokens[at], bool(arcs[at]), possible)

    def _unwanted(self, token: Token, known: bool, possible: list[str]) -> PetrickError:
        if token.kind == "literal" and "*LITERAL" in possible:
            return unexpected(token, "a word of the dictionary")
        if token.name.startswith("$") and not known and "*SUB" in possible:
            hint = suggestion(token.name, self._names["*SUB"])
            cause = f"{token} is not defined; expected a substatement {token} = ...{hint}"
            return PetrickError(cause, token.place)
        keywords = sorted(s[1:].upper() for s in possible if s not in _DESCRIPTIONS)
        names = [name for kind in possible for name in self._names.get(kind, ())]
        hint = "" if known else suggestion(token.name, [*keywords, *names])
        if token.kind == "name" and not known and "*ATTRIBUTE" in possible:
            hint = f", which no definition or dictionary entry has{hint}"
        if len(keywords) > _MOST_KEYWORDS:
            keywords = ["a keyword such as CORE"]
        wanted = [*keywords, *(text for s, text in _DESCRIPTIONS.items() if s in possible)]
        return PetrickError(unexpected(token, listing(wanted, "or")).cause + hint, token.place)


def _begins_entry(tokens: list[Token]) -> bool:
    """Do they begin as a dictionary entry does, with words between commas and then a colon?"""
    marks = (str(token) for token in tokens[1::2])
    return next((mark for mark in marks if mark != ","), "") == ":"


def ambiguous(token: Token) -> PetrickError:
    cause = "this can be read in more than one way; expected a substatement for each inner test"
    return PetrickError(cause, token.place)
