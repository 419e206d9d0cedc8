"""Categories: atoms, and fractions of a numerator and a denominator."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

LEFT, RIGHT = "\\", "/"  # the slants, by the side on which the denominator is sought


@dataclass(frozen=True)
class Category:
    """Two categories are one if they have one name. `bare` is the name without features."""

    name: str
    bare: str = field(compare=False)

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, eq=False)
class Primitive(Category):
    features: frozenset[str] = frozenset()  # only NLTK's format has them


@dataclass(frozen=True, eq=False)
class Complex(Category):
    r"""A functor: with its denominator on the side that the slant says, it makes its numerator.

    >>> verb = fraction(fraction(atom("s"), LEFT, atom("n")), RIGHT, atom("n"))
    >>> print(*stages(verb))
    (n\s)/n n\s s
    """

    numerator: Category
    slant: str
    denominator: Category
    result_first: bool = False  # the order of its name
    composes: bool = True  # in NLTK's format, a comma after the slant forbids it


def atom(name: str, features: frozenset[str] = frozenset()) -> Primitive:
    return Primitive(f"{name}[{','.join(sorted(features))}]" if features else name, name, features)


def fraction(
    numerator: Category,
    slant: str,
    denominator: Category,
    result_first: bool = False,
    composes: bool = True,
) -> Complex:
    """Its name has every bracket, and with `result_first` is in NLTK's order."""
    parts = (numerator, denominator) if result_first or slant == RIGHT else (denominator, numerator)
    name = slant.join(enclosed(part) for part in parts)
    bare = slant.join(f"({part.bare})" for part in parts)
    return Complex(name, bare, numerator, slant, denominator, result_first, composes)


def enclosed(category: Category) -> str:
    """Its name as a part of something larger."""
    return f"({category})" if isinstance(category, Complex) else category.name


def stages(category: Category) -> Iterator[Category]:
    """The category, and what is left of it after each cancellation. The last is an atom."""
    while isinstance(category, Complex):
        yield category
        category = category.numerator
    yield category


def fractions(category: Category) -> list[Complex]:
    """The stages that still have a denominator to cancel."""
    return [stage for stage in stages(category) if isinstance(stage, Complex)]


def cancels(denominator: Category, phrase: Category) -> bool:
    """They must be the same, but the phrase may have more features, as in NLTK."""
    if denominator.bare != phrase.bare:
        return False
    if isinstance(denominator, Complex) and isinstance(phrase, Complex):
        above = cancels(denominator.numerator, phrase.numerator)
        return above and cancels(denominator.denominator, phrase.denominator)
    assert isinstance(denominator, Primitive) and isinstance(phrase, Primitive)
    return denominator.features <= phrase.features
