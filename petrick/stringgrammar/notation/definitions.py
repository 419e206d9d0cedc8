"""BNF definitions, and the network that the chart parser makes of them.

A symbol is the name of a definition, or * and the name of an atom, or a quote and a literal word.
"""

from collections.abc import Collection, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from petrick.contextfree.grammar import TERMINAL
from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.sizes import MAX_RULE, at_most
from petrick.parsing.network import Network, State, determinize
from petrick.parsing.worklist import closure
from petrick.stringgrammar.notation.tokens import Statement, unexpected

NULL = "*NULL"
_MOST_STATES, _MOST_IN_ALL = 5_000, 10_000  # in one definition, and in all of them
_MOST_REPEATS = 100
_OPTIONAL = "for an optional element, write an option with it and one without"
_REPEATED = "write / between options, and *R after what repeats"
_ABBREVIATIONS = {**dict.fromkeys("([?", _OPTIONAL), **dict.fromkeys("{*+", _REPEATED)}
_Point = tuple[int, int]  # an option, and the number of its elements read
_Points = frozenset[_Point]


class Element(NamedTuple):
    symbol: str
    repeats: bool
    place: Place
    unquoted: bool = False  # a literal without its quotes


class Definition(NamedTuple):
    name: str
    repeats: bool
    options: tuple[tuple[Element, ...], ...]
    place: Place


def is_null(symbol: str) -> bool:
    return symbol.startswith(NULL)


def is_atom(symbol: str) -> bool:
    """Is it a word category, a literal or a null atom?"""
    return symbol.startswith(("*", TERMINAL))


def is_word(symbol: str) -> bool:
    return symbol.startswith(("*", TERMINAL)) and not symbol.startswith(NULL)


def shown(symbol: str) -> str:
    """As a restriction would name it."""
    return f"'{symbol[1:]}'" if symbol.startswith(TERMINAL) else symbol.removeprefix("*")


def read_definition(statement: Statement) -> Definition:
    head = statement.take("a definition", "symbol")
    if is_atom(head.name):
        raise unexpected(head, "a name without * (the dictionary gives an atom its words)")
    repeats = statement.skip("*R")
    statement.expect("::=", f"::= after {head}")
    options = [_option(statement)]
    while statement.skip("/", "|"):
        options.append(_option(statement))
    statement.expect(".", f"an element, / or a period to end {head}")
    elements = [element for option in options for element in option]
    at_most(MAX_RULE, len(elements), f"elements in {head}", head.place)
    repeated = (len(options) if repeats else 0) + sum(element.repeats for element in elements)
    at_most(_MOST_REPEATS, repeated, f"options or elements that *R repeats in {head}", head.place)
    return Definition(head.name, repeats, tuple(options), head.place)


def _option(statement: Statement) -> tuple[Element, ...]:
    elements: list[Element] = []
    while not elements or statement.next.kind != "mark":
        _refuse_abbreviation(statement)
        what = "an element such as <NAME>, <*N>, <*NULL> or 'word'"
        token = statement.take(what, "symbol", "literal", "name")
        symbol = token.name if token.kind == "symbol" else TERMINAL + token.word
        elements.append(Element(symbol, statement.skip("*R"), token.place, token.kind == "name"))
    _refuse_abbreviation(statement)
    return tuple(elements)


def _refuse_abbreviation(statement: Statement) -> None:
    if hint := _ABBREVIATIONS.get(str(statement.next)):
        error = statement.error("an element, / or a period")
        raise PetrickError(f"{error.cause}; {hint}", statement.next.place)


def elements_of(definitions: Mapping[str, Definition]) -> list[Element]:
    return [element for d in definitions.values() for option in d.options for element in option]


def network_of(definitions: Mapping[str, Definition], categories: Collection[str]) -> Network:
    """The first definition is the sentence."""
    elements = elements_of(definitions)
    for symbol, _, place, _ in elements:
        if not is_atom(symbol) and symbol not in definitions:
            atom = "*" + symbol in categories or is_null("*" + symbol)
            hint = f"; did you mean <*{symbol}>?" if atom else suggestion(symbol, definitions)
            raise PetrickError(f"expected a definition of <{symbol}>{hint}", place)
    repeating = {name for name, definition in definitions.items() if definition.repeats}
    starts, states = {}, 0
    for name, definition in definitions.items():
        starts[name] = _automaton(definition, repeating)
        states += len(Network(starts).states(name)) - 1
        at_most(_MOST_IN_ALL, states, "places for an element in all definitions", definition.place)
    for symbol in filter(is_null, [NULL, *(element.symbol for element in elements)]):
        starts[symbol] = State(symbol)
        starts[symbol].final = True
    network = Network(starts, goal=next(iter(definitions)))
    for definition in definitions.values():
        _refuse_empty_repetition(network, definition)
    return network


def _automaton(definition: Definition, repeating: set[str]) -> State:
    """The subset construction over the points in a definition's options.

    With *R a definition is a null atom, or else any number of its other options.
    """
    options = list(definition.options)
    null = [len(option) == 1 and is_null(option[0].symbol) for option in options]
    if definition.repeats and not any(null):
        options.append((Element(NULL, False, definition.place),))
        null.append(True)
    again = [(n, 0) for n in range(len(options)) if definition.repeats and not null[n]]

    def repeats(element: Element) -> bool:
        return element.repeats and element.symbol not in repeating

    def skips(point: _Point) -> list[_Point]:
        """The points that are reached from this one without a daughter."""
        number, at = point
        if at == len(options[number]):
            return [] if null[number] else again
        return [(number, at + 1)] if repeats(options[number][at]) else []

    def step(points: _Points) -> tuple[bool, dict[str, _Points]]:
        final, moves = False, dict[str, set[_Point]]()
        for number, at in closure(sorted(points), skips):
            if at == len(options[number]):
                final = True
            else:
                element = options[number][at]
                later = (number, at if repeats(element) else at + 1)
                moves.setdefault(element.symbol, set()).add(later)
        return final, {symbol: frozenset(later) for symbol, later in moves.items()}

    first = frozenset((number, 0) for number in range(len(options)))
    if (start := determinize(definition.name, first, step, _MOST_STATES)) is None:
        cause = f"<{definition.name}> is too large; expected it to be divided into smaller ones"
        raise PetrickError(cause, definition.place)
    return start


def _refuse_empty_repetition(network: Network, definition: Definition) -> None:
    states = network.states(definition.name)
    skips = {s: [t for symbol, t in s.next.items() if symbol in network.empty] for s in states}
    try:
        TopologicalSorter(skips).prepare()
    except CycleError:
        cause = f"*R in <{definition.name}> repeats what can be empty; expected it to have a word"
        raise PetrickError(cause, definition.place) from None
