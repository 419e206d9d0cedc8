"""Reading structural indexes, and the conditions that speak of their factors."""

import re
from collections.abc import Iterable, Iterator, Sequence

from petrick.core.errors import PetrickError, counted, listing, suggestion
from petrick.core.sizes import at_most
from petrick.text.sexp import NIL, Atom, Form, List, as_list, as_symbol, as_symbols, excerpt, write
from petrick.transformational.model.patterns import GAP, HOLE, Choice, Test, tests_in
from petrick.transformational.model.rules import BOUNDARY, SENTB, Condition, Term, X
from petrick.transformational.notation.forms import check_size, keyword
from petrick.transformational.notation.symbols import SymbolTable

MAX_TERMS, MAX_OPTIONAL_TERMS = 100, 20
NUMBER = re.compile(r"-?[0-9]+")

# keyword: how many term numbers it takes, what follows them, and an example
_CONDITIONS = {
    "AND": (0, "conditions", "(AND condition ...)"),
    "OR": (0, "conditions", "(OR condition ...)"),
    "NOT": (0, "conditions", "(NOT condition)"),
    "APPLIED": (0, "transformation", "(APPLIED PASSIVE)"),
    "PRESENT": (1, "", "(PRESENT 2)"),
    "HAS": (1, "features", "(HAS 2 +PL)"),
    "IS": (1, "nodes", "(IS 2 NP)"),
    "MOTHER": (1, "nodes", "(MOTHER 2 VP)"),
    "SISTER": (1, "nodes", "(SISTER 2 NP)"),
    "DOMINATES": (1, "pattern", "(DOMINATES 2 DET N)"),
    "DOMINATED-BY": (1, "pattern", "(DOMINATED-BY 2 COMP NP)"),
    "IDENTICAL": (2, "", "(IDENTICAL 2 5)"),
    "AGREE": (2, "feature", "(AGREE 2 5 PL)"),
    "C-COMMANDS": (2, "", "(C-COMMANDS 2 4)"),
    "COMMANDS": (2, "", "(COMMANDS 2 4)"),
    "CLAUSEMATES": (2, "", "(CLAUSEMATES 2 4)"),
    "SUBJACENT": (2, "nodes", "(SUBJACENT 4 2 NP S1)"),
}


class IndexReader:
    """Reads an index, and then whatever refers to its terms."""

    def __init__(self, form: Form, table: SymbolTable, binary: bool = False) -> None:
        self.table = table
        self.index = tuple(map(self._term, as_list(form, "the structural index")))
        optional = sum(term.optional for term in self.index)
        at_most(MAX_TERMS, len(self.index), "terms in an index", form.place)
        at_most(MAX_OPTIONAL_TERMS, optional, "optional terms in an index", form.place)
        boundaries = self.index.count(BOUNDARY)
        if not self.index:
            raise PetrickError("the structural index is empty", form.place)
        if binary and boundaries != 2:
            cause = f"the index of a binary needs exactly two {SENTB} terms, but has {boundaries}"
            raise PetrickError(cause, form.place)
        if boundaries and not binary:
            raise PetrickError(f"the index has {SENTB}, which only a BINARY can match", form.place)

    def _term(self, form: Form) -> Term:
        if isinstance(form, Atom):
            return X if form.name == "X" else Term(self.table.symbols([form.name]))
        optional = len(form.items) == 1 and isinstance(form.items[0], List)
        symbols = as_symbols(form.items[0] if optional else form, "a term (A B) or ((A B))")
        if not symbols:
            raise PetrickError("a term of the index is empty", form.place)
        for symbol in ("X", SENTB):
            if symbol in symbols:
                raise PetrickError(f"{symbol} cannot be optional or an alternative", form.place)
        return Term(self.table.symbols(symbols), optional)

    def number(self, form: Form) -> int:
        name = as_symbol(form, "the number of a term")
        if not NUMBER.fullmatch(name):
            raise PetrickError(f"expected the number of a term, but found {name}", form.place)
        if len(name) > 9 or not 1 <= int(name) <= len(self.index):
            cause = f"the number {excerpt(form)} is out of range: the index has"
            raise PetrickError(f"{cause} {counted(len(self.index), 'term')}", form.place)
        return int(name) - 1

    def node(self, form: Form) -> int:
        """The number of a term whose factor is a node that the rule may speak of."""
        number = self.number(form)
        if self.index[number] in (X, BOUNDARY):
            cause = f"term {number + 1} is {self.index[number].notation()}"
            raise PetrickError(f"{cause}, and a node is needed here", form.place)
        return number

    def identities(self, form: Form) -> list[Condition]:
        pairs = _pairs(form, "identities", "((2 5))")
        return [
            Condition("IDENTICAL", tuple(map(self.node, pair)), text=f"identity {write(pair)}")
            for pair in pairs
        ]

    def dominance(self, form: Form) -> list[Condition]:
        """The conditions of 1966, which hold of an absent term."""
        conditions = []
        for number, nodes in _pairs(form, "dominance conditions", "((2 (A B)))"):
            terms = map(self._term, as_list(nodes, "the dominated symbols"))
            pattern = tuple(map(_as_pattern_item, terms))
            factor = (self.node(number),)
            absent = Condition("NOT", operands=(Condition("PRESENT", factor),))
            dominates = Condition("DOMINATES", factor, pattern)
            text = f"dominance {write([number, nodes])}"
            conditions.append(Condition("OR", operands=(absent, dominates), text=text))
        return conditions

    def conjuncts(self, forms: Sequence[Form]) -> list[Condition]:
        """Conditions that must all hold."""
        for form in forms:
            check_size([form], "a condition", form.place)
        return list(_without_and(map(self._condition, forms)))

    def _condition(self, form: Form) -> Condition:
        return self._unnamed_condition(form)._replace(text=f"condition {write(form)}")

    def _unnamed_condition(self, form: Form) -> Condition:
        word = keyword(form) or ""
        if isinstance(form, Atom) and form.name in _CONDITIONS:
            cause = f"a condition needs parentheses of its own, as in {_CONDITIONS[form.name][2]}"
            raise PetrickError(cause, form.place)
        if not isinstance(form, List) or word not in _CONDITIONS:
            hint = suggestion(word, _CONDITIONS) or f"; use {listing(_CONDITIONS, 'or')}"
            raise PetrickError(f"unknown condition {excerpt(form)}{hint}", form.place)
        count, kind, example = _CONDITIONS[word]
        numbers, rest = form.items[1 : 1 + count], form.items[1 + count :]
        too_few = len(numbers) < count or (kind and not rest)
        too_many = (rest and not kind) or (word == "NOT" and len(rest) > 1)
        if too_few or too_many:
            raise PetrickError(f"{excerpt(form)} should look like {example}", form.place)
        terms = tuple(map(self.number if word == "DOMINATES" else self.node, numbers))
        if kind == "conditions":
            return Condition(word, operands=tuple(map(self._condition, rest)))
        if kind == "features":
            return Condition(word, terms, features=self.table.features(rest))
        if kind not in ("nodes", "pattern"):
            return Condition(word, terms, names=tuple(self.table.use(kind, name) for name in rest))
        pattern = self.table.pattern(rest)
        if HOLE in tests_in(pattern) or (kind == "nodes" and GAP in tests_in(pattern)):
            raise PetrickError(f"{excerpt(form)} should look like {example}", form.place)
        return Condition(word, terms, pattern)


def _as_pattern_item(term: Term) -> Test | Choice:
    test = Test(term.symbols)
    return Choice(((test,), ())) if term.optional else test


def _without_and(conditions: Iterable[Condition]) -> Iterator[Condition]:
    """Each (AND a b) among them gives way to a and b."""
    for condition in conditions:
        if condition.keyword == "AND":
            yield from _without_and(condition.operands)
        else:
            yield condition


def _pairs(form: Form, what: str, example: str) -> list[tuple[Form, ...]]:
    pairs: list[tuple[Form, ...]] = []
    for item in as_list(form, f"the list of {what}"):
        if not isinstance(item, List) or len(item.items) != 2:
            cause = f"the {what} must be a list of pairs such as {example}, or {NIL}"
            raise PetrickError(f"{cause}, but found {excerpt(form)}", item.place)
        pairs.append(item.items)
    return pairs
