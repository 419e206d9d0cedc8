"""The symbols, classes and features that a deck has defined, and patterns written with them."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from typing import TypeGuard

from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.sizes import MAX_READINGS, at_most
from petrick.core.tree import Features
from petrick.text.sexp import Atom, Form, List, as_symbol, as_symbols, excerpt, fold_rule_name
from petrick.transformational.model.patterns import GAP, HOLE, Choice, Pattern, Test
from petrick.transformational.model.rules import COMP, SENTB
from petrick.transformational.notation.forms import CHOICES, as_row, items_of, keyword

COMPLEMENTIZER = (
    f"{COMP} is a whole embedded clause in a deck; for a complementizer use another name, such as C"
)
_VARIABLE = re.compile(r"[UWYZ]|[UWXYZ](?:[_-]?[0-9₀-₉]+|['′]+)|VBL|VAR|\.\.\.|…")
_FEATURE = re.compile(r"(?P<sign>[+-])(?P<name>[^=]+)|(?P<attribute>[^=+-][^=]*)=(?P<value>[^=]+)")


def is_feature(name: str) -> bool:
    return bool(_FEATURE.fullmatch(name))


def read_choice(form: List, read: Callable[[Sequence[Form]], Pattern]) -> Choice | None:
    """(OPT a b ...) or (OR a (b c) ...), whose rows `read` reads; None for any other list."""
    if keyword(form) not in CHOICES:
        return None
    if len(form.items) == 1:
        raise PetrickError(f"{excerpt(form)} is empty", form.place)
    if keyword(form) == "OPT":
        return Choice((read(form.items[1:]), ()))
    rows = (item.items if _is_row(item) else [item] for item in form.items[1:])
    return Choice(tuple(map(read, rows)))


def _is_row(form: Form) -> TypeGuard[List]:
    """Is this alternative a row such as (DET N), and not a choice or a test such as (N +PL)?"""
    return isinstance(form, List) and keyword(form) not in CHOICES and not _is_test(form)


def _is_test(form: List) -> bool:
    names = [item.name if isinstance(item, Atom) else "" for item in form.items]
    return len(names) > 1 and all(names) and all(map(is_feature, names[1:]))


class SymbolTable:
    """The classes that a deck defines, the features that it gives, and the names that it uses.

    A name may be used before it is defined, so uses are noted, and `check` looks at them last.

    >>> SymbolTable({"NOMINAL": ("NP", "PRO")}).symbols(["NOMINAL", "PP"])
    ('NP', 'PRO', 'PP')
    """

    def __init__(self, classes: Mapping[str, tuple[str, ...]]) -> None:
        self.classes = classes
        self._given: set[str] = set()
        self._expanded: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._uses: list[tuple[str, str, Place]] = []  # kind, name, place

    def symbols(self, names: Iterable[str]) -> tuple[str, ...]:
        """The symbols, with each class replaced by its members."""
        key = tuple(names)
        if key not in self._expanded:
            members = (s for name in dict.fromkeys(key) for s in self.classes.get(name, (name,)))
            self._expanded[key] = tuple(dict.fromkeys(members))
        return self._expanded[key]

    def use(self, kind: str, form: Form) -> str:
        """The name of a "symbol", "feature" or "transformation" that the deck must define."""
        name = as_symbol(form, f"the name of a {kind}")
        name = fold_rule_name(name) if kind == "transformation" else name
        self._uses.append((kind, name, form.place))
        return name

    def features(self, forms: Iterable[Form], giving: bool = False) -> Features:
        """Features that something is given, or else is tested for."""
        features: dict[str, str] = {}
        for form in forms:
            found = _FEATURE.fullmatch(form.name) if isinstance(form, Atom) else None
            if not found:
                cause = f"expected a feature such as +HUMAN, -PL or CASE=ACC, not {excerpt(form)}"
                raise PetrickError(cause, form.place)
            name, value = found["name"] or found["attribute"], found["sign"] or found["value"]
            if features.setdefault(name, value) != value:
                raise PetrickError(f"the feature {name} has two values", form.place)
            spelled = name if found["sign"] else found[0]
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
        first, *features = as_row(form)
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


def instead_of(name: str, start: str) -> str:
    """What to write for a name from the textbooks, such as Y or #, as the end of a message."""
    if _VARIABLE.fullmatch(name):
        return "; the only variable in a deck is X, and each X is a stretch of its own, so write X"
    if name == "#":
        return f"; the boundary of an embedded clause is {SENTB}, and only a BINARY can match it"
    if name in ("S", "S1") and name != start:
        return f"; a clause is {start} in this deck, so write {start}"
    return ""


def read_classes(form: Form | None) -> dict[str, tuple[str, ...]]:
    """((NAME member ...) ...). A member may be a class that was defined earlier."""
    classes: dict[str, tuple[str, ...]] = {}
    size = 0
    for item in items_of(form, "the classes"):
        symbols = as_symbols(item, "a class (NAME member ...)")
        if len(symbols) < 2:
            raise PetrickError(f"the class {excerpt(item)} needs a name and members", item.place)
        name, *members = symbols
        if name in classes:
            raise PetrickError(f"the class {name} is defined twice", item.place)
        if special := {"X", SENTB}.intersection(symbols):
            raise PetrickError(f"{min(special)} cannot be a class or in one", item.place)
        classes[name] = SymbolTable(classes).symbols(members)
        size += len(classes[name])
        at_most(MAX_READINGS, size, "members in all the classes", item.place)
    return classes
