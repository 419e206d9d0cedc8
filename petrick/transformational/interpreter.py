"""Evaluating the calls of a deck. The deck's constants live here."""

from typing import NamedTuple

from petrick.contextfree.network import Rule
from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.limits import Limits
from petrick.core.results import Result
from petrick.core.sexp import NIL, Data, Form, as_symbol, as_symbols, excerpt, write
from petrick.transformational.base import COMP, EMBEDDING, START, Base, read_rules, termtable
from petrick.transformational.cfrec import cfrec
from petrick.transformational.components import Components
from petrick.transformational.continuation import Switches
from petrick.transformational.deck import SWITCHES, Call, constant_name, read_deck
from petrick.transformational.events import Listener
from petrick.transformational.grammar import TransformationalGrammar
from petrick.transformational.notation import read_transformations

DEFINITIONS = ("CSET", "SETCFG", "SETTRANS")


class Value(NamedTuple):
    """What a call prints, and for CFREC and RECOGNIZE how the search went."""

    text: str
    result: Result | None = None


class Interpreter:
    """Tables are rebuilt whenever a constant that they depend on is set, so none is ever stale."""

    def __init__(self) -> None:
        self._rules: dict[str, dict[Rule, Place]] = {}  # GRAMMAR, TERMTABLE and AUXRULES
        self._places: dict[str, Place] = {}
        self._options = {**dict.fromkeys(SWITCHES, NIL), "NOOFPARSINGS": "ALL"}
        self._transformations: Form | None = None
        self._components: Components | None = None

    @classmethod
    def of_deck(cls, text: str, file: str) -> "Interpreter":
        """An interpreter with a deck's definitions. The deck's analyses are not run."""
        interpreter = cls()
        for call in read_deck(text, file):
            if call.name in DEFINITIONS:
                interpreter.define(call)
        return interpreter

    @property
    def has_base(self) -> bool:
        return bool(self._rules.get("GRAMMAR"))

    def define(self, call: Call) -> None:
        if call.name == "CSET":
            self._cset(constant_name(call.arguments[0]), call.arguments[1])
        elif call.name == "SETTRANS":
            self._components = self._build(call.arguments[0], call.place)
            self._transformations = call.arguments[0]
        else:
            self._base_rules(call.place)

    def evaluate(self, call: Call, limits: Limits, listener: Listener) -> Value | None:
        """Definitions have no value to print."""
        if call.name in DEFINITIONS:
            self.define(call)
            return None
        if not call.arguments:
            return Value(write(self._constant(call.name, call.place)))
        words = as_symbols(call.arguments[0], "the words of the sentence")
        if call.name == "CFREC":
            return self._cfrec(words, call.arguments[1], limits)
        result = self.grammar(call.place)._recognize(words, limits, listener)
        return Value(write([analysis.description for analysis in result.analyses]), result)

    def grammar(self, place: Place) -> TransformationalGrammar:
        """The grammar as it now stands. `place` is blamed if there is none."""
        switches = Switches(**{name.lower(): self._options[name] == "T" for name in SWITCHES})
        auxrules = tuple(self._rules.get("AUXRULES", ()))
        return TransformationalGrammar(self._current(place), auxrules, switches)

    def _cset(self, name: str, value: Form) -> None:
        if name == "TRANS":
            raise PetrickError("TRANS cannot be set; SETTRANS computes it", value.place)
        if name in self._options:
            choices = ("T", NIL) if name in SWITCHES else ("ALL", "ONE")
            choice = write(value).removeprefix("'")
            if choice not in choices:
                cause = f"{name} must be {' or '.join(choices)}, not {excerpt(value)}"
                raise PetrickError(cause, value.place)
            self._options[name] = choice
            return
        rules = read_rules(value, name)
        for rule, place in rules.items():
            if name == "TERMTABLE" and len(rule) != 2:
                cause = f"TERMTABLE pairs a nonterminal with one terminal, unlike {write(rule)}"
                raise PetrickError(cause, place)
        self._rules[name], self._places[name] = rules, value.place
        if name == "GRAMMAR":
            self._components = None

    def _constant(self, name: str, place: Place) -> Data:
        if name == "TRANS":
            return self._current(place).trans() if self._transformations else NIL
        if name == "TERMTABLE" and name not in self._rules and self.has_base:
            return termtable(list(self._rules["GRAMMAR"]))
        return self._options.get(name) or list(self._rules.get(name, ()))

    def _base_rules(self, place: Place) -> dict[Rule, Place]:
        if not self.has_base:
            cause = "there are no base rules; first write CSET (GRAMMAR ((S1 ...) ...))"
            raise PetrickError(cause, place)
        return self._rules["GRAMMAR"]

    def _build(self, transformations: Form | None, place: Place) -> Components:
        base = Base.checked(self._base_rules(place), self._places["GRAMMAR"])
        rules = read_transformations(transformations, base) if transformations else ()
        return Components(base, rules)

    def _current(self, place: Place) -> Components:
        self._components = self._components or self._build(self._transformations, place)
        return self._components

    def _cfrec(self, words: tuple[str, ...], form: Form, limits: Limits) -> Value:
        base = list(self._base_rules(form.place))
        rules = [*base, *self._rules.get("AUXRULES", ())]
        labels = {rule[0] for rule in base}
        if START in labels and COMP not in labels and any(COMP in rule for rule in base):
            rules.append(EMBEDDING)
        labels = {rule[0] for rule in rules}
        table = self._rules.get("TERMTABLE", termtable(base))
        rules += [rule for rule in table if rule[0] in labels]
        symbol = as_symbol(form, "a nonterminal")
        symbol = symbol if symbol in labels else symbol.removeprefix("'")
        if symbol not in labels:
            raise PetrickError(f"no rule expands {symbol}{suggestion(symbol, labels)}", form.place)
        parsings, result = cfrec(
            rules, words, symbol, self._options["NOOFPARSINGS"] == "ONE", limits
        )
        return Value(write(parsings), result)
