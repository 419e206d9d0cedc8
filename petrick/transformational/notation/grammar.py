"""Reading a whole transformational grammar from the constants of a deck."""

import re
from collections.abc import Iterator, Mapping, Set
from contextlib import contextmanager
from functools import cached_property

from petrick.core.errors import Caution, PetrickError
from petrick.text.sexp import Form, as_list, fold_as_in_version_1
from petrick.transformational.backward.components import Components
from petrick.transformational.model.base import Base
from petrick.transformational.model.rules import COMP, SENTB
from petrick.transformational.notation.alphabet import Alphabet, with_names_alike
from petrick.transformational.notation.base import check_embedding, read_base
from petrick.transformational.notation.cases import Merger, mergers, split_words
from petrick.transformational.notation.deck import option
from petrick.transformational.notation.forms import items_of
from petrick.transformational.notation.mentions import Mentions
from petrick.transformational.notation.reserved import misread_names
from petrick.transformational.notation.spelling import read_spelling
from petrick.transformational.notation.symbols import SymbolTable, read_classes
from petrick.transformational.notation.transformations import read_filters, read_transformations

_SYMBOL = re.compile(r"[^\s()\[]+")


class NormalizedDeck:
    """A deck's constants with each word in one spelling, and the grammar that they define.

    Its parts are read when they are first wanted, so a deck for CFREC need be no more than a base.
    """

    def __init__(self, constants: Mapping[str, Form]) -> None:
        constants = with_names_alike(constants)
        self._start = option(constants, "START")
        as_read = Mentions(constants)
        self.alphabet = Alphabet(as_read)
        self.constants = self.alphabet.respelled(constants)
        self._mentions = as_read if self.constants == constants else Mentions(self.constants)

    @cached_property
    def base(self) -> Base:
        """The base alone, which may be any context-free grammar."""
        with self._explaining():
            classes = read_classes(self.constants.get("CLASSES"))
            return read_base(self.constants, SymbolTable(classes))

    @cached_property
    def components(self) -> Components:
        with self._explaining():
            return _read_components(self.constants, self.alphabet)

    @cached_property
    def _mergers(self) -> list[Merger]:
        return list(mergers(self._mentions, self._start))

    @cached_property
    def cautions(self) -> list[Caution]:
        """What loading warns of."""
        return [
            *(caution for _, caution in self._mergers if caution.is_problem),
            *split_words(self._mentions),
            *misread_names(self._mentions, self._start),
        ]

    @property
    def slips(self) -> list[Caution]:
        """Differences of letter case that seem to mean nothing. Only `check` notes them."""
        return [caution for _, caution in self._mergers if not caution.is_problem]

    def as_in_version_1(self, description: str) -> str:
        """As the first baselines had it: with SS for ß, I for ı, and each ’ as it was written."""
        folded = fold_as_in_version_1(description)
        return _SYMBOL.sub(lambda symbol: self._curly.get(symbol[0], symbol[0]), folded)

    @cached_property
    def _curly(self) -> dict[str, str]:
        curly = (fold_as_in_version_1(a.written) for a in self._mentions.of() if "’" in a.written)
        return {name.replace("’", "'"): name for name in curly}

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        """If a mistake is about a symbol that has two spellings, say so."""
        try:
            yield
        except PetrickError as error:
            named = set(re.split(r"[\s(),;:]", error.cause))
            hints = [caution.message for name, caution in self._mergers if name in named]
            if not hints:
                raise
            raise PetrickError(f"{error.cause}. Note that {hints[0]}", error.args[1]) from None


def _read_components(constants: Mapping[str, Form], alphabet: Alphabet) -> Components:
    """The transformations, as SETTRANS was given them, are under its name."""
    table = SymbolTable(read_classes(constants.get("CLASSES")))
    base = read_base(constants, table)
    check_embedding(base, constants)
    rules = read_transformations(constants.get("SETTRANS"), base.nonterminals, table)
    for rule in rules:
        if clash := base.terminals.intersection(rule.new_labels):
            cause = f"in {rule.name}, a new node cannot have the label {min(clash)}"
            raise PetrickError(f"{cause}, which is a word", rule.place)
    morphemes = base.terminals.union(*(rule.morphemes for rule in rules))
    symbols = base.symbols.union(morphemes, [COMP, SENTB], *(rule.new_labels for rule in rules))
    _check_classes(constants.get("CLASSES"), symbols, table)
    filters = read_filters(constants.get("FILTERS"), table)
    spelling = read_spelling(constants.get("SPELLING"), morphemes, table, alphabet)
    table.check(symbols, {rule.name for rule in rules}, base.start)
    return Components(base, rules, filters, spelling, option(constants, "SURVIVORS") == "T")


def _check_classes(form: Form | None, symbols: Set[str], table: SymbolTable) -> None:
    """A class needs a name of its own, and members that the deck defines."""
    for item in items_of(form, "the classes"):
        first, *members = as_list(item, "a class")
        name = table.use("symbol", first)
        if name in symbols:
            raise PetrickError(f"the class {name} has the name of a symbol", item.place)
        for member in members:
            table.use("symbol", member)
