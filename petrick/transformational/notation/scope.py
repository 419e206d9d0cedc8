"""The symbols, classes and features that a deck has defined, and patterns written with them."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from typing import TypeGuard

from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.sizes import MAX_READINGS, MAX_RULE, at_most
from petrick.core.tree import Features
from petrick.text.sexp import (
    Atom,
    Form,
    List,
    as_list,
    as_symbol,
    as_symbols,
    excerpt,
    fold_rule_name,
)
from petrick.transformational.model.patterns import GAP, HOLE, Choice, Pattern, Test
from petrick.transformational.notation.advice import instead_of

MAX_CHOICES = 100
_FEATURE = re.compile(r"(?P<sign>[+-])(?P<name>[^=]+)|(?P<attribute>[^=+-][^=]*)=(?P<value>[^=]+)")


def keyword(form: Form) -> str | None:
    """The atom that a list begins with."""
    if isinstance(form, List) and form.items and isinstance(form.items[0], Atom):
        return form.items[0].name
    return None


def is_feature(name: str) -> bool:
    return bool(_FEATURE.fullmatch(name))


@contextmanager
def within(name: str) -> Iterator[None]:
    """Say in which rule or entry a mistake is."""
    try:
        yield
    except PetrickError as error:
        raise PetrickError(f"in {name}, {error.cause}", error.args[1]) from None


def check_size(forms: Sequence[Form], what: str, place: Place) -> None:
    """Refuse a rule or a pattern that is too large to be meant."""
    parts = list(forms)
    for part in parts:
        parts += part.items if isinstance(part, List) else ()
    choices = sum(keyword(part) in ("OPT", "OR") for part in parts)
    symbols = sum(isinstance(part, Atom) for part in parts) - choices
    at_most(MAX_RULE, symbols, f"symbols in {what}", place)
    at_most(MAX_CHOICES, choices, f"uses of OPT and OR in {what}", place)


def read_choice(form: List, read: Callable[[Sequence[Form]], Pattern]) -> Choice | None:
    """(OPT a b ...) or (OR a (b c) ...), whose rows `read` reads; None for any other list."""
    if keyword(form) not in ("OPT", "OR"):
        return None
    if len(form.items) == 1:
        raise PetrickError(f"{excerpt(form)} is empty", form.place)
    if keyword(form) == "OPT":
        return Choice((read(form.items[1:]), ()))
    rows = (item.items if _is_row(item) else [item] for item in form.items[1:])
    return Choice(tuple(map(read, rows)))


def _is_row(form: Form) -> TypeGuard[List]:
    return isinstance(form, List) and keyword(form) not in ("OPT", "OR") and not _is_test(form)


def _is_test(form: List) -> bool:
    names = [item.name if isinstance(item, Atom) else "" for item in form.items]
    return len(names) > 1 and all(names) and all(map(is_feature, names[1:]))


class Scope:
    """Names may be used before they are defined, so uses are noted and checked at the end."""

    def __init__(self, classes: Mapping[str, tuple[str, ...]]) -> None:
        self.classes = classes
        self._given: set[str] = set()
        self._expanded: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._uses: list[tuple[str, str, Place]] = []  # kind, name, place

    def symbols(self, names: Iterable[str]) -> tuple[str, ...]:
        """The symbols, with each class replaced by its members."""
        if (key := tuple(names)) not in self._expanded:
            members = (s for name in dict.fromkeys(key) for s in self.classes.get(name, (name,)))
            self._expanded[key] = tuple(dict.fromkeys(members))
        return self._expanded[key]

    def use(self, kind: str, form: Form) -> str:
        name = as_symbol(form, f"the name of a {kind}")
        name = fold_rule_name(name) if kind == "transformation" else name
        self._uses.append((kind, name, form.place))
        return name

    def features(self, forms: Iterable[Form], giving: bool = False) -> Features:
        """Features that something is given, or else is tested for."""
        features: dict[str, str] = {}
        for form in forms:
            if not isinstance(form, Atom) or not (found := _FEATURE.fullmatch(form.name)):
                cause = f"expected a feature such as +HUMAN, -PL or CASE=ACC, not {excerpt(form)}"
                raise PetrickError(cause, form.place)
            name, value = found["name"] or found["attribute"], found["sign"] or found["value"]
            if features.setdefault(name, value) != value:
                raise PetrickError(f"the feature {name} has two values", form.place)
            spelled = name if found["sign"] else form.name
            if giving:
                self._given |= {name, spelled}
            else:
                self._uses.append(("feature", spelled, form.place))
        return tuple(sorted(features.items()))

    def pattern(self, forms: Sequence[Form]) -> Pattern:
        return tuple(map(self._item, forms))

    def _item(self, form: Form) -> Test | Choice:
        if isinstance(form, Atom) and form.name in ("X", "_"):
            return GAP if form.name == "X" else HOLE
        if isinstance(form, List) and (choice := read_choice(form, self.pattern)):
            return choice
        first, *features = form.items if isinstance(form, List) and form.items else [form]
        return Test(self.symbols([self.use("symbol", first)]), self.features(features))

    def check(self, symbols: Set[str], rules: Set[str], start: str) -> None:
        """Refuse a name that is tested, but that nothing in the deck can have."""
        known = {
            "feature": self._given,
            "symbol": {*symbols, *self.classes},
            "transformation": rules,
        }
        for kind, name, place in self._uses:
            if name not in known[kind]:
                advice = instead_of(name, start) if kind == "symbol" else ""
                hint = advice or suggestion(name, known[kind])
                raise PetrickError(f"unknown {kind} {name}{hint}", place)


def read_classes(form: Form | None) -> dict[str, tuple[str, ...]]:
    """((NAME member ...) ...). A member may be a class that was defined earlier."""
    classes: dict[str, tuple[str, ...]] = {}
    size = 0
    for item in as_list(form, "the classes") if form else ():
        name, *members = as_symbols(item, "a class (NAME member ...)") or ("",)
        if not members:
            raise PetrickError(f"the class {excerpt(item)} needs a name and members", item.place)
        if name in classes:
            raise PetrickError(f"the class {name} is defined twice", item.place)
        if special := {"X", "SENTB"}.intersection([name, *members]):
            raise PetrickError(f"{min(special)} cannot be a class or in one", item.place)
        classes[name] = Scope(classes).symbols(members)
        size += len(classes[name])
        at_most(MAX_READINGS, size, "members in all the classes", item.place)
    return classes
