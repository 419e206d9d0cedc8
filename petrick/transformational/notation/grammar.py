"""Reading a whole transformational grammar from the constants of a deck."""

from collections.abc import Mapping

from petrick.core.errors import PetrickError
from petrick.text.sexp import Form, as_list
from petrick.transformational.backward.components import Components
from petrick.transformational.model.rules import COMP, SENTB
from petrick.transformational.notation.alphabet import Alphabet
from petrick.transformational.notation.base import check_embedding, read_base
from petrick.transformational.notation.deck import option
from petrick.transformational.notation.scope import Scope, read_classes
from petrick.transformational.notation.spelling import read_spelling
from petrick.transformational.notation.transformations import read_filters, read_transformations
from petrick.transformational.notation.vocabulary import Vocabulary


def read_components(vocabulary: Vocabulary) -> Components:
    with vocabulary.explaining():
        return _components(vocabulary.constants, vocabulary.alphabet)


def _components(constants: Mapping[str, Form], alphabet: Alphabet) -> Components:
    """The transformations, as SETTRANS was given them, are under its name."""
    scope = Scope(read_classes(constants.get("CLASSES")))
    base = read_base(constants, scope)
    check_embedding(base, constants)
    rules = read_transformations(constants.get("SETTRANS"), base.nonterminals, scope)
    for rule in rules:
        if clash := base.terminals.intersection(rule.new_labels):
            cause = (
                f"in {rule.name}, a new node cannot have the label {min(clash)}, which is a word"
            )
            raise PetrickError(cause, rule.place)
    morphemes = base.terminals.union(*(rule.morphemes for rule in rules))
    symbols = base.symbols.union(morphemes, [COMP, SENTB], *(rule.new_labels for rule in rules))
    for item in as_list(constants["CLASSES"], "the classes") if scope.classes else ():
        name, *members = as_list(item, "a class")
        if (word := scope.use("symbol", name)) in symbols:
            raise PetrickError(f"the class {word} has the name of a symbol", item.place)
        for member in members:
            scope.use("symbol", member)
    filters = read_filters(constants.get("FILTERS"), scope)
    spelling = read_spelling(constants.get("SPELLING"), morphemes, scope, alphabet)
    scope.check(symbols, {rule.name for rule in rules}, base.start)
    return Components(base, rules, filters, spelling, option(constants, "SURVIVORS") == "T")
