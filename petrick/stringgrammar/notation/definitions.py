"""BNF definitions, and the network that the chart parser makes of them.

A symbol is the name of a definition, or * and the name of an atom, or a quote and a literal word.
"""

from collections.abc import Collection, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from petrick.contextfree.grammar import TERMINAL
from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.sizes import MAX_RULE, at_most
from petrick.core.tree import Tree
from petrick.parsing.network import Network, State, determinize
from petrick.stringgrammar.notation.tokens import Statement, unexpected

NULL = "*NULL"
_MOST_STATES, _MOST_IN_ALL = 5_000, 10_000  # in one definition, and in all of them
_MOST_REPEATS = 100
_OPTIONAL = "for an optional element, write an option with it and one without"
_REPEATED = "write / between options, and *R after what repeats"
_ABBREVIATIONS = {**dict.fromkeys("([?", _OPTIONAL), **dict.fromkeys("{*+", _REPEATED)}
_Points = frozenset[tuple[int, int]]  # options, each with the number of its elements read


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


def symbol_of(tree: Tree) -> str:
    return TERMINAL + tree.label if tree.is_leaf else tree.label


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
    repeated = len(options) * repeats + sum(element.repeats for element in elements)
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
        states += sum(1 for _ in Network(starts).states(name)) - 1
        at_most(_MOST_IN_ALL, states, "places for an element in all definitions", definition.place)
    for symbol in filter(is_null, [NULL, *(element.symbol for element in elements)]):
        starts[symbol] = State(symbol)
        starts[symbol].final = True
    network = Network(starts, goal=next(iter(definitions)))
    for definition in definitions.values():
        _refuse_empty_repetition(network, definition)
    return network


def _automaton(definition: Definition, repeating: set[str]) -> State:
    """With *R a definition is a null atom, or else any number of its other options."""
    options = list(definition.options)
    null = [len(option) == 1 and is_null(option[0].symbol) for option in options]
    if definition.repeats and not any(null):
        options.append((Element(NULL, False, definition.place),))
        null.append(True)
    again = [(n, 0) for n in range(len(options)) if definition.repeats and not null[n]]

    def step(points: _Points) -> tuple[bool, dict[str, _Points]]:
        final, agenda = False, sorted(points)
        seen, moves = set(points), dict[str, set[tuple[int, int]]]()
        for number, at in agenda:
            if at == len(options[number]):
                final, onward = True, [] if null[number] else again
            else:
                symbol, repeats, *_ = options[number][at]
                repeats = repeats and symbol not in repeating
                moves.setdefault(symbol, set()).add((number, at + (not repeats)))
                onward = [(number, at + 1)] if repeats else []
            agenda += [point for point in onward if point not in seen]
            seen.update(onward)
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
