"""The first stage of a grammar: definitions, type lists and dictionary."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from petrick.contextfree.grammar import TERMINAL
from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.sizes import MAX_READINGS, at_most
from petrick.core.tree import Leaf, Tree
from petrick.stringgrammar.notation.definitions import (
    NULL,
    Definition,
    elements_of,
    is_atom,
    is_null,
    network_of,
    read_definition,
    shown,
)
from petrick.stringgrammar.notation.dictionary import attributes_of, read_entry, word_of
from petrick.stringgrammar.notation.tokens import Statement, Token, statements, unexpected


@dataclass
class Parts:
    """The statements of a file, sorted by kind. The restrictions are still unread."""

    definitions: dict[str, Definition] = field(default_factory=dict)
    types: list[tuple[Token, list[Token]]] = field(default_factory=list)
    readings: list[tuple[Token, Tree]] = field(default_factory=list)
    restrictions: list[Statement] = field(default_factory=list)
    words: list[Token] = field(default_factory=list)  # that of each reading, as it is written
    symbols: list[Token] = field(default_factory=list)  # those in the definitions
    literals: list[Token] = field(default_factory=list)  # likewise


def read_parts(text: str, file: str) -> Parts:
    parts = Parts()
    for statement in statements(text, file):
        first, second = (statement.tokens * 2)[:2]  # a lone period is both
        statement.refuse_run_on()
        if first.kind == "symbol":
            definition = read_definition(statement)
            if earlier := parts.definitions.get(definition.name):
                raise _defined_twice(first, earlier, parts)
            parts.definitions[definition.name] = definition
            parts.symbols += [token for token in statement.tokens if token.kind == "symbol"]
            parts.literals += [t for t in statement.tokens if t.kind in ("name", "literal")]
        elif str(second) in ("::=", "*R"):
            raise unexpected(first, f"a name in angle brackets, as in <{first.text}>")
        elif first.kind == "name" and str(second) == "=":
            parts.restrictions.append(statement)
        elif _lacks_equals(statement):
            raise unexpected(second, f"= after {first}, as in {first} = IN ...")
        elif first.name == "TYPE" and second.kind == "name":
            parts.types.append(_read_type(statement))
        else:
            for word, category, reading in islice(read_entry(statement), MAX_READINGS + 1):
                parts.words.append(word)
                parts.readings.append((category, reading))
            at_most(MAX_READINGS, len(parts.readings), "readings in the dictionary", first.place)
    if not parts.definitions:
        raise PetrickError("expected a definition such as <S> ::= <*N> <*V> .", Place(file, 1))
    return parts


def _defined_twice(head: Token, earlier: Definition, parts: Parts) -> PetrickError:
    other = next(token for token in parts.symbols if token.place == earlier.place)
    same = "" if other.text == head.text else f" as {other}, and letter case does not matter"
    cause = f"{head} is defined on line {earlier.place.line}{same}; expected a new name"
    return PetrickError(cause, head.place)


def _lacks_equals(statement: Statement) -> bool:
    """Does it begin `NAME: IN X` or `NAME IN X`? An entry for a category IN has a mark for X."""
    first, *rest = statement.tokens
    rest = rest[1:] if rest and str(rest[0]) == ":" else rest
    housed = len(rest) > 1 and rest[0].name == "IN" and rest[1].kind in ("name", "symbol")
    return housed and first.kind == "name"


def _read_type(statement: Statement) -> tuple[Token, list[Token]]:
    statement.take("TYPE", "name")
    name = statement.take("the name of a type", "name")
    statement.expect("=", f"= after TYPE {name}")
    members: list[Token] = []
    while not members or statement.skip(","):
        members.append(statement.take("the name of a definition or an atom", "name", "symbol"))
    statement.end("a comma or a period")
    return name, members


class FirstStage:
    """The context-free part of a string grammar: everything but its restrictions.

    `types` has the symbols of each type list, `names` those that a restriction means by each name,
    and `dictionary` the readings of each word.
    """

    def __init__(self, parts: Parts) -> None:
        self.definitions = parts.definitions
        categories = dict.fromkeys(reading.label for _, reading in parts.readings)
        self.network = network_of(parts.definitions, categories)
        used = [element.symbol for element in elements_of(parts.definitions)]
        listed = [reading for _, reading in parts.readings]
        literals = [Leaf(symbol[1:]) for symbol in used if symbol.startswith(TERMINAL)]
        self.symbols = tuple(dict.fromkeys([*self.definitions, *used, NULL, *categories]))
        self.categories = {r.label: category.place for category, r in reversed(parts.readings)}
        self.attributes = {
            attribute: category.place
            for category, reading in reversed(dict(parts.readings).items())
            for path in attributes_of(reading)
            for attribute in path.split(":")
        }
        self.dictionary: dict[str, list[Tree]] = {}
        for reading in dict.fromkeys([*listed, *literals]):
            self.dictionary.setdefault(word_of(reading), []).append(reading)
        self.names: dict[str, frozenset[str]] = {}
        for symbol in self.symbols:
            self.names[shown(symbol)] = self.names.get(shown(symbol), frozenset()) | {symbol}
        self.types: dict[str, frozenset[str]] = {}
        for name, members in parts.types:
            self.types[name.name] = self.type(name.name).union(self._members(name, members))
        self.type_places = {name.name: name.place for name, _ in reversed(parts.types)}
        self._check_lxr()

    def type(self, name: str) -> frozenset[str]:
        return self.types.get(name, frozenset())

    def _members(self, kind: Token, members: list[Token]) -> Iterable[str]:
        for member in members:
            name = member.name.removeprefix("*")
            if name not in self.names:
                cause = f"expected a definition or an atom, but found {member}"
                raise PetrickError(cause + suggestion(name, self.names), member.place)
            symbol = name if member.name in self.definitions else "*" + name
            if kind.name == "ZEROED" and not is_null(symbol):
                raise unexpected(member, "a null atom in TYPE ZEROED")
            if kind.name in ("STRING", "ADJSET", "LXR", "CONJUNCTION") and is_atom(symbol):
                raise unexpected(member, f"a definition in TYPE {kind.name}")
            yield symbol

    def _check_lxr(self) -> None:
        for name in sorted(self.type("LXR")):
            for option in self.definitions[name].options:
                if sum(element.symbol not in self.type("ADJSET") for element in option) != 1:
                    cause = f"<{name}> is of TYPE LXR; expected all its elements but one"
                    raise PetrickError(f"{cause} to be in TYPE ADJSET", option[0].place)
