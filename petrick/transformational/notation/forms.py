"""Taking apart the lists of a deck, and saying where a mistake is."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from petrick.core.errors import PetrickError, Place
from petrick.core.sizes import MAX_RULE, at_most
from petrick.text.sexp import Atom, Form, List, as_list, as_symbols

CHOICES = ("OPT", "OR")
MAX_CHOICES = 100


def items_of(value: Form | None, what: str) -> tuple[Form, ...]:
    """The items in the value of a constant. One that is not set has none."""
    return () if value is None else as_list(value, what)


def as_row(form: Form) -> Sequence[Form]:
    """The items of a list such as (N +PL). An atom, or an empty list, is a row by itself."""
    return form.items if isinstance(form, List) and form.items else [form]


def walk(forms: Iterable[Form]) -> Iterator[Form]:
    """These forms, and all those inside them."""
    for form in forms:
        yield form
        if isinstance(form, List):
            yield from walk(form.items)


def keyword(form: Form) -> str | None:
    """The atom that a list begins with."""
    if isinstance(form, List) and form.items and isinstance(form.items[0], Atom):
        return form.items[0].name
    return None


def names_in(form: Form, what: str) -> tuple[str, ...]:
    """Where one name may stand for a list of them, as OPT does for (OPT)."""
    return (form.name,) if isinstance(form, Atom) else as_symbols(form, what)


@contextmanager
def within(name: str) -> Iterator[None]:
    """Say in which rule or entry a mistake is."""
    try:
        yield
    except PetrickError as error:
        raise PetrickError(f"in {name}, {error.cause}", error.args[1]) from None


def check_size(forms: Sequence[Form], what: str, place: Place) -> None:
    """Refuse a rule or a pattern that is too large to be meant."""
    parts = list(walk(forms))
    choices = sum(keyword(part) in CHOICES for part in parts)
    symbols = sum(isinstance(part, Atom) for part in parts) - choices
    at_most(MAX_RULE, symbols, f"symbols in {what}", place)
    at_most(MAX_CHOICES, choices, f"uses of OPT and OR in {what}", place)
