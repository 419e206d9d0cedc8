"""Evaluating the calls of a deck. The deck's constants live here."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import groupby
from typing import NamedTuple

from petrick.core.errors import Caution, PetrickError, Place, suggestion, warn
from petrick.core.limits import Limits
from petrick.core.results import Result
from petrick.interface.engine import Listener
from petrick.text.sexp import NIL, Data, Form, as_atoms, as_list, as_symbol, excerpt, write
from petrick.transformational.backward.components import Components
from petrick.transformational.grammar import TransformationalGrammar
from petrick.transformational.model.base import Base
from petrick.transformational.model.patterns import plain_rule
from petrick.transformational.model.rules import COMP
from petrick.transformational.notation.base import read_rules
from petrick.transformational.notation.deck import SWITCHES, Call, constant_name, option, read_deck
from petrick.transformational.notation.grammar import NormalizedDeck
from petrick.transformational.paper.cfrec import cfrec

DEFINITIONS = ("CSET", "SETCFG", "SETTRANS")

_STEERING = (*SWITCHES, "NOOFPARSINGS")  # these change how a search runs, and not the grammar
_SETTINGS = (*_STEERING, "SURVIVORS")
_PARTS = ("GRAMMAR", "LEXICON", "HEADS", "CLASSES", "SETTRANS", "SPELLING", "FILTERS")


class Value(NamedTuple):
    """What a call prints, and for CFREC and RECOGNIZE how the search went."""

    text: str
    place: Place
    result: Result | None = None


class Interpreter:
    """The top level of the 1966 program: it evaluates a deck's calls, and keeps its constants.

    Constants are kept as written, and read together when they are needed. So they may be set in any
    order, and no table is ever stale. A definition has no value; any other call has one:

    >>> deck = '''
    ... CSET (GRAMMAR ((S1 NP VP) (NP KIM) (VP LEFT)))
    ... CFREC ((KIM LEFT) NP)
    ... RECOGNIZE ((KIM LEFT))
    ... '''
    >>> for value in Interpreter().evaluate(read_deck(deck, "<deck>"), Limits(), print):
    ...     print(value.text)
    (((NP KIM) (LEFT)))
    ((((S1 (NP KIM) (VP LEFT))) NIL))
    """

    def __init__(self) -> None:
        self._constants: dict[str, Form] = {}
        self._normalized: NormalizedDeck | None = None  # kept until the grammar changes
        self._warned: set[Caution] = set()

    @classmethod
    def of_deck(cls, text: str, file: str) -> "Interpreter":
        """An interpreter with a deck's definitions. The deck's analyses are not run."""
        interpreter = cls()
        interpreter.define([call for call in read_deck(text, file) if call.name in DEFINITIONS])
        return interpreter

    @property
    def has_base(self) -> bool:
        return "GRAMMAR" in self._constants and bool(as_list(self._constants["GRAMMAR"], "rules"))

    def evaluate(
        self, calls: Iterable[Call], limits: Limits, listener: Listener
    ) -> Iterator[Value]:
        """The values of the calls that are not definitions. What is doubtful gives a warning."""
        for defining, group in groupby(calls, lambda call: call.name in DEFINITIONS):
            if defining:
                self.define(list(group))
                self.warn(finished="SETTRANS" in self._constants)
            else:
                yield from (self._value(call, limits, listener) for call in group)

    def define(self, calls: list[Call]) -> None:
        """Make some definitions and check them together. After a mistake, none is in force."""
        before = dict(self._constants), self._normalized
        defined: list[str] = []
        try:
            defined = [self._define(call) for call in calls]
            names = set(defined)
            # A new base alone is not held to the old transformations, which may be replaced next.
            if names & {"SETTRANS", "SPELLING", "FILTERS"}:
                self._components(calls[-1].place)
            elif names & {"GRAMMAR", "LEXICON", "HEADS", "CLASSES", "START"} and self.has_base:
                self._base(calls[-1].place)
        except PetrickError as error:
            self._constants, self._normalized = before
            twice = [name for name, times in Counter(defined).items() if times > 1]
            if parts := [name for name in twice if name in _PARTS]:
                cause = f"{error.cause} ({parts[0]} is set twice, and only the last counts)"
                raise PetrickError(cause, error.args[1]) from None
            raise

    def grammar(self, place: Place) -> TransformationalGrammar:
        """The grammar as it now stands. `place` is blamed if there is none."""
        self._require_base(place)
        return TransformationalGrammar(self._constants, self._deck())

    def warn(self, finished: bool = True) -> None:
        """Give each warning once. Unless the deck is `finished`, a binary may be still to come."""
        cautions: Sequence[Caution] = self._deck().cautions if self.has_base else ()
        if finished:
            with suppress(PetrickError):  # it may be a deck for CFREC alone
                cautions = self.grammar(Place("")).cautions
        for caution in cautions:
            if caution not in self._warned:
                self._warned.add(caution)
                warn(caution.message, caution.place)

    def _define(self, call: Call) -> str:
        """Returns the name of what was set."""
        if call.name == "SETCFG":
            self._require_base(call.place)
            return call.name
        name = constant_name(call.arguments[0]) if call.name == "CSET" else call.name
        self._constants[name] = value = call.arguments[-1]
        if name == "TRANS":
            raise PetrickError("TRANS cannot be set; SETTRANS computes it", value.place)
        if name in _SETTINGS:
            choices = ("ALL", "ONE") if name == "NOOFPARSINGS" else ("T", NIL)
            if option(self._constants, name) not in choices:
                cause = f"{name} must be {' or '.join(choices)}, not {excerpt(value)}"
                raise PetrickError(cause, value.place)
        elif name in ("AUXRULES", "TERMTABLE"):
            read_rules(value, name)
        elif name == "START":
            as_symbol(value, "the value of START")
        else:
            as_list(value, f"the value of {name}")
        if name not in _STEERING:
            self._normalized = None
        return name

    def _value(self, call: Call, limits: Limits, listener: Listener) -> Value:
        if not call.arguments:
            return Value(write(self._constant(call.name, call.place)), call.place)
        words = tuple(a.written for a in as_atoms(call.arguments[0], "the words of the sentence"))
        if call.name == "CFREC":
            parsings, result = self._cfrec(words, call.arguments[1], limits)
            return Value(write(parsings), call.place, result)
        grammar = self.grammar(call.place)
        self.warn()
        result = grammar.recognize(tuple(map(grammar.spell, words)), limits, listener)
        return Value(write([found.description for found in result.analyses]), call.place, result)

    def _constant(self, name: str, place: Place) -> Data:
        if name == "TRANS" and "SETTRANS" in self._constants:
            return self._components(place).trans()
        if name == "TERMTABLE" and name not in self._constants and self.has_base:
            return self._base(place).termtable()
        return option(self._constants if name in _SETTINGS else self._deck().constants, name)

    def _require_base(self, place: Place) -> None:
        if not self.has_base:
            cause = "there are no base rules; first write CSET (GRAMMAR ((S1 ...) ...))"
            raise PetrickError(cause, place)

    def _base(self, place: Place) -> Base:
        """The base alone, which for CFREC may be any context-free grammar."""
        self._require_base(place)
        return self._deck().base

    def _components(self, place: Place) -> Components:
        self._require_base(place)
        return self._deck().components

    def _deck(self) -> NormalizedDeck:
        self._normalized = self._normalized or NormalizedDeck(self._constants)
        return self._normalized

    def _cfrec(self, words: tuple[str, ...], form: Form, limits: Limits) -> tuple[Data, Result]:
        base, constants = self._base(form.place), self._deck().constants
        rules = read_rules(constants.get("AUXRULES"), "AUXRULES")
        if base.start in base.labels and COMP in base.symbols and COMP not in base.labels:
            rules.append(base.embedding)
        labels = {*base.labels, *(rule.label for rule in rules)}
        table = [plain_rule(*pair) for pair in base.termtable()]
        if "TERMTABLE" in constants:
            table = read_rules(constants["TERMTABLE"], "TERMTABLE")
        rules += [rule for rule in table if rule.label in labels]
        symbol = as_symbol(form, "a nonterminal")
        symbol = symbol if symbol in labels else symbol.removeprefix("'")
        if symbol not in labels:
            raise PetrickError(f"no rule expands {symbol}{suggestion(symbol, labels)}", form.place)
        symbols = base.symbols.union(*(rule.symbols for rule in rules))
        words = tuple(self._deck().alphabet.typed(word, symbols.__contains__) for word in words)
        only_one = option(self._constants, "NOOFPARSINGS") == "ONE"
        return cfrec(base.network_with(rules), words, symbol, only_one, limits)


def read_lisp(text: str, file: str) -> TransformationalGrammar:
    return Interpreter.of_deck(text, file).grammar(Place(file, 1))
