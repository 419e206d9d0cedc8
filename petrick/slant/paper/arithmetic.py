"""The quick check of section 5: with a prime for each atom, a sentence multiplies to its type.

It ignores order and features, so it can refute a sentence but never prove one.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import count
from math import isqrt, prod
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.slant.categories import Category
from petrick.slant.symbols import KernelForm

_MOST_PRODUCTS = 5_000  # beyond this the check is no longer quick, and is left out


class Arithmetic(NamedTuple):
    primes: dict[Category, int]  # for one atom of each bare name
    values: list[list[Fraction]]  # for each word, those of its symbols
    wanted: list[int]  # the values of the sentence types
    products: set[Fraction] | None  # of each choice of symbols; None if there are too many

    @property
    def refutes(self) -> bool:
        return self.products is not None and self.products.isdisjoint(self.wanted)


def multiply(
    symbols: Sequence[Sequence[KernelForm]], goals: Sequence[Category], budget: Budget
) -> Arithmetic:
    atoms = [*goals, *(s.at(offset) for some in symbols for s in some for offset in s.offsets())]
    kinds: dict[str, Category] = {}
    for atom in atoms:
        kinds.setdefault(atom.bare, atom)
    primes = dict(zip(kinds, _primes(), strict=False))

    def value(symbol: KernelForm) -> Fraction:
        below = prod(primes[atom.bare] for atom in (*symbol.left, *symbol.right))
        return Fraction(primes[symbol.numerator.bare], below)

    values = [list(dict.fromkeys(map(value, some))) for some in symbols]
    named = {kinds[bare]: prime for bare, prime in primes.items()}
    wanted = [primes[goal.bare] for goal in goals]
    return Arithmetic(named, values, wanted, _products(values, budget))


def _primes() -> Iterator[int]:
    return (n for n in count(2) if all(n % factor for factor in range(2, isqrt(n) + 1)))


def _products(values: Iterable[Sequence[Fraction]], budget: Budget) -> set[Fraction] | None:
    products = {Fraction(1)}
    for some in values:
        budget.spend(5 * len(products) * len(some))
        products = {product * value for product in products for value in some}
        if len(products) > _MOST_PRODUCTS:
            return None
    return products
