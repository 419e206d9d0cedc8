"""Reading transformations: (KIND INDEX CHANGE IDENTITIES NAME [DOMINANCE])."""

import re

from petrick.core.errors import PetrickError, counted, suggestion
from petrick.core.sexp import NIL, Atom, Form, List, as_list, as_symbol, as_symbols, excerpt
from petrick.transformational.base import SENTB, Base
from petrick.transformational.rules import BOUNDARY, Slot, Term, Transformation, X

# kind -> binary, repeated, optional
_KINDS = {
    ("OPT",): (False, False, True),
    ("OBLIG",): (False, False, False),
    ("REPEATED",): (False, True, False),
    ("OBLIG", "REPEATED"): (False, True, False),
    ("OPT", "REPEATED"): (False, True, True),
    ("BINARY",): (True, True, False),
    ("BINARY", "OBLIG"): (True, True, False),
    ("BINARY", "OPT"): (True, True, True),
}
_NUMBER = re.compile(r"-?[0-9]+")
_SHAPE = "(KIND INDEX CHANGE IDENTITIES NAME), with a list of dominance conditions if wanted"


def read_transformations(form: Form, base: Base) -> tuple[Transformation, ...]:
    """Read and check the argument of SETTRANS."""
    rules: dict[str, Transformation] = {}
    binary = None
    for item in as_list(form, "the list of transformations"):
        rule = _read_transformation(item, base)
        if other := rules.get(rule.name):
            cause = f"two transformations have the name {rule.name}; the other is on line"
            raise PetrickError(f"{cause} {other.place.line}", rule.place)
        if binary and not rule.binary:
            cause = f"the singulary {rule.name} comes after the binary {binary.name}"
            raise PetrickError(f"{cause}; list all singularies first", rule.place)
        binary = rule if rule.binary else None
        rules[rule.name] = rule
    return tuple(rules.values())


def _read_transformation(form: Form, base: Base) -> Transformation:
    if isinstance(form, Atom):
        cause = f"expected a transformation, but found {form.name}; write SETTRANS (((...) (...)))"
        raise PetrickError(f"{cause}, with two parentheses around the transformations", form.place)
    if len(form.items) not in (5, 6):
        parts = counted(len(form.items), "part")
        raise PetrickError(f"{excerpt(form)} has {parts}; a transformation is {_SHAPE}", form.place)
    name = as_symbol(form.items[4], "the transformation's name")
    try:
        binary, repeated, optional = _kind(form.items[0])
        index = _index(form.items[1], binary)
        change = _change(form.items[2], index, base)
        identities = _identities(form.items[3], index)
        dominance = _dominance(form.items[5], index) if len(form.items) == 6 else ()
    except PetrickError as error:
        raise PetrickError(f"in {name}, {error.cause}", error.args[1]) from None
    return Transformation(
        name, binary, repeated, optional, index, change, identities, dominance, form.place
    )


def _kind(form: Form) -> tuple[bool, bool, bool]:
    words = (form.name,) if isinstance(form, Atom) else as_symbols(form, "the kind")
    if kind := _KINDS.get(tuple(sorted(words))):
        return kind
    near = suggestion(excerpt(form), [key[0] for key in _KINDS if len(key) == 1])
    kinds = "OPT, OBLIG, REPEATED, BINARY, (REPEATED OPT) or (BINARY OPT)"
    raise PetrickError(f"unknown kind {excerpt(form)}: expected {kinds}{near}", form.place)


def _term(form: Form) -> Term:
    if isinstance(form, Atom):
        return X if form.name == "X" else Term((form.name,))
    optional = len(form.items) == 1 and isinstance(form.items[0], List)
    symbols = as_symbols(form.items[0] if optional else form, "a term (A B) or ((A B))")
    if not symbols:
        raise PetrickError("a term of the index is empty", form.place)
    for symbol in ("X", SENTB):
        if symbol in symbols:
            raise PetrickError(f"{symbol} cannot be optional or an alternative", form.place)
    return Term(tuple(dict.fromkeys(symbols)), optional)


def _index(form: Form, binary: bool) -> tuple[Term, ...]:
    index = tuple(_term(item) for item in as_list(form, "the structural index"))
    boundaries = index.count(BOUNDARY)
    if not index:
        raise PetrickError("the structural index is empty", form.place)
    if binary and boundaries != 2:
        cause = f"the index of a binary needs exactly two {SENTB} terms, but has {boundaries}"
        raise PetrickError(cause, form.place)
    if boundaries and not binary:
        raise PetrickError(f"the index has {SENTB}, which only a BINARY can match", form.place)
    return index


def _change(form: Form, index: tuple[Term, ...], base: Base) -> tuple[Slot, ...]:
    slots = as_list(form, "the structural change")
    if len(slots) != len(index):
        cause = f"the change has {counted(len(slots), 'slot')}, but the index has"
        cause += f" {counted(len(index), 'term')}; they must have the same length"
        raise PetrickError(cause, form.place)
    change = tuple(_slot(slot, index, base) for slot in slots)
    for number, slot in enumerate(change):
        moved = [n for n in slot if isinstance(n, int) and index[n].variable and n != number]
        if index[number].variable and slot != (number,):
            moved = [number]
        if moved:
            n = moved[0] + 1
            cause = f"the X of term {n} cannot be moved, copied, deleted or added to: slot {n}"
            cause += f" must be just {n}, and {n} must appear nowhere else"
            raise PetrickError(cause, slots[number].place)
    return change


def _slot(form: Form, index: tuple[Term, ...], base: Base) -> Slot:
    slot: list[int | str] = []
    for item in form.items if isinstance(form, List) else [form]:
        name = as_symbol(item, "a number or a morpheme")
        if _NUMBER.fullmatch(name):
            if name.strip("0"):
                slot.append(_number(item, index))
        elif name == "X":
            raise PetrickError("the change has an X; write that term's number", item.place)
        elif name in base.nonterminals:
            cause = f"the change introduces {name}, but a morpheme may not be a nonterminal"
            raise PetrickError(cause, item.place)
        else:
            slot.append(name)
    if any(item == SENTB or isinstance(item, int) and index[item] == BOUNDARY for item in slot):
        cause = f"the change keeps or adds a {SENTB}; a binary must delete both of its {SENTB}s"
        raise PetrickError(cause, form.place)
    return tuple(slot)


def _number(form: Form, index: tuple[Term, ...]) -> int:
    name = as_symbol(form, "the number of a term")
    if not _NUMBER.fullmatch(name):
        raise PetrickError(f"expected the number of a term, but found {name}", form.place)
    if len(name) > 9 or not 1 <= int(name) <= len(index):
        cause = f"the number {excerpt(form)} is out of range: the index has"
        raise PetrickError(f"{cause} {counted(len(index), 'term')}", form.place)
    return int(name) - 1


def _factor(form: Form, index: tuple[Term, ...]) -> int:
    """The number of a term that a condition may speak of."""
    number = _number(form, index)
    if index[number] in (X, BOUNDARY):
        cause = f"term {number + 1} is {index[number].notation()}, which a condition cannot test"
        raise PetrickError(cause, form.place)
    return number


def _pairs(form: Form, what: str, example: str) -> list[tuple[Form, ...]]:
    pairs: list[tuple[Form, ...]] = []
    for item in as_list(form, f"the list of {what}"):
        if not isinstance(item, List) or len(item.items) != 2:
            cause = f"the {what} must be a list of pairs such as {example}, or {NIL}"
            raise PetrickError(f"{cause}, but found {excerpt(form)}", item.place)
        pairs.append(item.items)
    return pairs


def _identities(form: Form, index: tuple[Term, ...]) -> tuple[tuple[int, int], ...]:
    pairs = _pairs(form, "identities", "((2 5))")
    return tuple((_factor(one, index), _factor(other, index)) for one, other in pairs)


def _dominance(form: Form, index: tuple[Term, ...]) -> tuple[tuple[int, tuple[Term, ...]], ...]:
    return tuple(
        (_factor(number, index), tuple(map(_term, as_list(nodes, "the dominated symbols"))))
        for number, nodes in _pairs(form, "dominance conditions", "((2 (A B)))")
    )
