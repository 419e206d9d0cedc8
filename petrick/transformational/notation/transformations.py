"""Reading transformations, (KIND INDEX CHANGE IDENTITIES NAME ...), and surface filters."""

from collections.abc import Sequence, Set
from dataclasses import replace

from petrick.core.errors import PetrickError, counted, suggestion
from petrick.core.sizes import at_most
from petrick.text.sexp import Atom, Form, List, as_list, as_symbol, excerpt, fold_rule_name
from petrick.transformational.model.features import MINUS
from petrick.transformational.model.rules import (
    BOUNDARY,
    COMP,
    SENTB,
    FeatureEdit,
    Filter,
    NewNode,
    Slot,
    Transformation,
    parts,
)
from petrick.transformational.notation.forms import items_of, keyword, names_in, within
from petrick.transformational.notation.indexes import MAX_TERMS, NUMBER, IndexReader
from petrick.transformational.notation.symbols import COMPLEMENTIZER, SymbolTable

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
_TIMINGS = ("LAST-CYCLE", "POST-CYCLIC")
_CLAUSES = ("WHERE", "SET", "COPY")
_MOST_RULES = 1_000


def read_transformations(
    form: Form | None, nonterminals: Set[str], table: SymbolTable
) -> tuple[Transformation, ...]:
    """Read and check the argument of SETTRANS."""
    rules: dict[str, Transformation] = {}
    binary = None
    for item in items_of(form, "the list of transformations"):
        at_most(_MOST_RULES, len(rules) + 1, "transformations", item.place)
        rule = _read_transformation(item, table)
        if other := rules.get(rule.name):
            cause = f"two transformations have the name {rule.name}; the other is on line"
            raise PetrickError(f"{cause} {other.place.line}", rule.place)
        if binary and not rule.binary and rule.timing != "POST-CYCLIC":
            cause = f"the singulary {rule.name} comes after the binary {binary.name}"
            raise PetrickError(f"{cause}; list all singularies first", rule.place)
        if rule.binary:
            binary = rule
        rules[rule.name] = rule
    labels = {*nonterminals, *(label for rule in rules.values() for label in rule.new_labels)}
    for rule in rules.values():
        with within(rule.name):
            _check_labels(rule, labels)
    return tuple(rules.values())


def _check_labels(rule: Transformation, nonterminals: Set[str]) -> None:
    for morpheme in rule.morphemes:
        if morpheme in nonterminals:
            cause = f"the change introduces {morpheme}, but a morpheme may not be a nonterminal"
            cause += f"; to build a node, write ((NODE {morpheme} ...))"
            raise PetrickError(cause, rule.place)
    for number, slot in enumerate(rule.change):
        adjoins = any(isinstance(part, NewNode) and not part.label for part in parts(slot))
        words = [symbol for symbol in rule.index[number].symbols if symbol not in nonterminals]
        if adjoins and words:
            cause = f"Chomsky-adjunction copies the label of term {number + 1}, and {words[0]} is"
            raise PetrickError(f"{cause} a word; give it a category", rule.place)


def _read_transformation(form: Form, table: SymbolTable) -> Transformation:
    if isinstance(form, Atom):
        cause = f"expected a transformation, but found {form.name}; write SETTRANS (((...) (...)))"
        raise PetrickError(f"{cause}, with two parentheses around the transformations", form.place)
    if len(form.items) < 5:
        cause = f"{excerpt(form)} has {counted(len(form.items), 'part')}; a transformation is"
        raise PetrickError(f"{cause} (KIND INDEX CHANGE IDENTITIES NAME ...)", form.place)
    kind, index, change, identities, name_form, *clauses = form.items
    name = fold_rule_name(as_symbol(name_form, "the transformation's name"))
    with within(name):
        (binary, repeated, optional), timing = _kind(kind)
        reader = IndexReader(index, table, binary)
        slots = _change(change, reader)
        rule = Transformation(name, form.place, reader.index, slots, binary, repeated, optional)
        return _with_clauses(replace(rule, timing=timing), identities, clauses, reader)


def _with_clauses(
    rule: Transformation, identities: Form, clauses: Sequence[Form], reader: IndexReader
) -> Transformation:
    """The rule with its conditions, and with the features that it sets or copies."""
    conditions, edits = reader.identities(identities), []
    for clause in clauses:
        word, items = keyword(clause), as_list(clause, "(WHERE ...), (SET ...) or (COPY ...)")
        if word == "WHERE":
            conditions += reader.conjuncts(items[1:])
        elif word in ("SET", "COPY"):
            edits.append(_edit(clause, items[1:], rule, reader))
        elif word and not NUMBER.fullmatch(word):
            cause = f"expected (WHERE ...), (SET ...) or (COPY ...), not {excerpt(clause)}"
            raise PetrickError(cause + suggestion(word, _CLAUSES), clause.place)
        else:
            conditions += reader.dominance(clause)
    return replace(rule, conditions=tuple(conditions), edits=tuple(edits))


def _kind(form: Form) -> tuple[tuple[bool, bool, bool], str | None]:
    words = names_in(form, "the kind")
    timing = next((word for word in words if word in _TIMINGS), None)
    if kind := _KINDS.get(tuple(sorted(word for word in words if word != timing))):
        binary, _, _ = kind
        if binary and timing == "POST-CYCLIC":
            raise PetrickError("a binary cannot be POST-CYCLIC", form.place)
        return kind, timing
    known = [*(key[0] for key in _KINDS if len(key) == 1), *_TIMINGS]
    near = suggestion(next((word for word in words if word not in known), ""), known)
    kinds = "OPT, OBLIG, REPEATED, BINARY, or a list such as (REPEATED OPT) or (OBLIG LAST-CYCLE)"
    raise PetrickError(f"unknown kind {excerpt(form)}: expected {kinds}{near}", form.place)


def _change(form: Form, reader: IndexReader) -> tuple[Slot, ...]:
    forms, index = as_list(form, "the structural change"), reader.index
    if len(forms) != len(index):
        cause = f"the change has {counted(len(forms), 'slot')}, but the index has"
        cause += f" {counted(len(index), 'term')}; they must have the same length"
        raise PetrickError(cause, form.place)
    change = []
    for number, item in enumerate(forms):
        slot = _slot(item.items if isinstance(item, List) else [item], number, reader)
        factors = [part for part in parts(slot) if isinstance(part, int)]
        if SENTB in parts(slot) or any(index[factor] == BOUNDARY for factor in factors):
            cause = f"the change keeps or adds a {SENTB}; a binary must delete both of its {SENTB}s"
            raise PetrickError(cause, item.place)
        variables = [n for n in [number, *factors] if index[n].variable]
        if variables and slot != (number,):
            n = variables[0] + 1
            cause = f"the X of term {n} cannot be moved, copied, deleted or added to: slot {n}"
            cause += f" must be just {n}, and {n} must appear nowhere else"
            raise PetrickError(cause, item.place)
        change.append(slot)
    size = sum(1 for slot in change for _ in parts(slot))
    at_most(2 * MAX_TERMS, size, "numbers, morphemes and nodes in a change", form.place)
    return tuple(change)


def _slot(forms: Sequence[Form], number: int, reader: IndexReader) -> Slot:
    slot: list[int | str | NewNode] = []
    for form in forms:
        if isinstance(form, List):
            slot.append(_new_node(form, number, reader))
        elif NUMBER.fullmatch(form.name):
            if form.name.strip("0"):  # 0 puts nothing in the slot
                slot.append(reader.number(form))
        elif form.name == "X":
            raise PetrickError("the change has an X; write that term's number", form.place)
        elif form.name in reader.table.classes:
            cause = f"{form.name} is a class, not a morpheme; write the number of its term"
            raise PetrickError(cause, form.place)
        else:
            slot.append(form.name)
    return tuple(slot)


def _new_node(form: List, number: int, reader: IndexReader) -> NewNode:
    if keyword(form) == "CHOMSKY":
        daughters = _slot(form.items[1:], number, reader)
        if daughters.count(number) != 1 or len(daughters) < 2:
            cause = f"{excerpt(form)} must have the slot's own number, {number + 1}, and beside it"
            raise PetrickError(f"{cause} what is adjoined", form.place)
        return NewNode(None, daughters)
    if keyword(form) == "NODE" and len(form.items) > 2:
        label = as_symbol(form.items[1], "the label of the new node")
        if label in ("X", COMP, SENTB, *reader.table.classes) or NUMBER.fullmatch(label):
            meaning = {COMP: f". {COMPLEMENTIZER}", "X": ", which is the variable; write X-HEAD"}
            cause = f"a new node cannot have the label {label}{meaning.get(label, '')}"
            raise PetrickError(cause, form.place)
        return NewNode(label, _slot(form.items[2:], number, reader))
    cause = "expected a number, a morpheme, (CHOMSKY ...) or (NODE LABEL ...), but found"
    raise PetrickError(f"{cause} {excerpt(form)}", form.place)


def _edit(
    form: Form, items: Sequence[Form], rule: Transformation, reader: IndexReader
) -> FeatureEdit:
    """(SET target feature ...) or (COPY source target name ...); `items` lacks the keyword."""
    copying = keyword(form) == "COPY"
    arguments = items[1:] if copying else items
    if len(arguments) < 2:
        example = "(COPY 2 3 PL PERSON)" if copying else "(SET 2 +ACC)"
        raise PetrickError(f"{excerpt(form)} should look like {example}", form.place)
    target_form, *rest = arguments
    target: int | str = as_symbol(target_form, "a term's number or a morpheme")
    if NUMBER.fullmatch(str(target)):
        target = reader.node(target_form)
    elif target not in rule.morphemes:
        cause = f"{target} is neither a term's number nor a morpheme that the change introduces"
        raise PetrickError(cause, target_form.place)
    if not copying:
        return FeatureEdit(target, reader.table.features(rest, giving=True))
    names = tuple((reader.table.use("feature", name), MINUS) for name in rest)
    return FeatureEdit(target, names, reader.node(items[0]))


def read_filters(form: Form | None, table: SymbolTable) -> tuple[Filter, ...]:
    filters: list[Filter] = []
    for item in items_of(form, "the filters"):
        at_most(_MOST_RULES, len(filters) + 1, "filters", item.place)
        items = as_list(item, "a filter")
        if len(items) < 2 or any(keyword(clause) != "WHERE" for clause in items[2:]):
            cause = f"{excerpt(item)} should look like (NAME INDEX) or (NAME INDEX (WHERE ...))"
            raise PetrickError(cause, item.place)
        name = as_symbol(items[0], "the filter's name")
        with within(name):
            reader = IndexReader(items[1], table)
            for term in as_list(items[1], "the index"):
                if isinstance(term, Atom) and term.name != "X":
                    table.use("symbol", term)
            conditions = [c for clause in items[2:] for c in as_list(clause, "conditions")[1:]]
            filters.append(Filter(name, reader.index, tuple(reader.conjuncts(conditions))))
    return tuple(filters)
