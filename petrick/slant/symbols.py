"""Categories in the kernel notation (section 5), and the merged symbols of words (section 8)."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from petrick.slant.categories import LEFT, Category, Complex, Primitive, fractions, stages

KERNEL = 0  # the offset of a numerator. Denominators count outward from it, those on the left down.


class KernelForm(NamedTuple):
    """A category in kernel notation: a numerator, between the denominators that it is to cancel.

    >>> from petrick.slant.categories import RIGHT, atom, fraction
    >>> verb = fraction(fraction(atom("s"), LEFT, atom("n")), RIGHT, atom("p"))
    >>> symbol = kernel_form(verb, 2)
    >>> {offset: str(symbol.at(offset)) for offset in symbol.offsets()}
    {-1: 'n', 0: 's', 1: 'p'}
    """

    category: Category
    left: tuple[Category, ...]  # in the order in which they are written
    numerator: Category
    right: tuple[Category, ...]

    def offsets(self) -> range:
        return range(-len(self.left), len(self.right) + 1)

    def at(self, offset: int) -> Category:
        return (*self.left, self.numerator, *self.right)[offset + len(self.left)]

    def cancellations(self) -> Iterator[tuple[Complex, int]]:
        """In the order of cancelling: each stage, and the offset of the denominator it loses."""
        left, right = count(-len(self.left)), count(len(self.right), -1)
        for stage in fractions(self.category)[: len(self.left) + len(self.right)]:
            yield stage, next(left if stage.slant == LEFT else right)


def kernel_form(category: Category, cancelled: int) -> KernelForm:
    """The symbol of a word that cancels so many denominators."""
    lost = fractions(category)[:cancelled]
    left = [stage.denominator for stage in lost if stage.slant == LEFT]
    right = [stage.denominator for stage in lost if stage.slant != LEFT]
    return KernelForm(category, tuple(left), list(stages(category))[cancelled], tuple(right[::-1]))


def substitutes(categories: Collection[Category], goals: Iterable[Category]) -> dict[str, str]:
    """A new atom for each complex denominator, by its bare name. A sentence type is one too."""
    wanted = [*goals, *(stage.denominator for each in categories for stage in fractions(each))]
    used = {each.bare for each in [*wanted, *(s for each in categories for s in stages(each))]}
    names = (f"x{number}" for number in count(1) if f"x{number}" not in used)
    needed = dict.fromkeys(each.bare for each in wanted if isinstance(each, Complex))
    return dict(zip(needed, names, strict=False))


def symbols_of(categories: Iterable[Category], replaced: Collection[str]) -> tuple[KernelForm, ...]:
    """A numerator that is a denominator somewhere may or may not be replaced, so both are kept."""
    return tuple(
        kernel_form(category, cancelled)
        for category in categories
        for cancelled, stage in enumerate(stages(category))
        if isinstance(stage, Primitive) or stage.bare in replaced
    )


class Slot(NamedTuple):
    """One place in a merged symbol, with the atoms that any symbol of the word has there."""

    word: int  # -1 for the sentence types, which stand as a denominator before the first word
    offset: int
    atoms: tuple[Category, ...]
    optional: bool = False  # some symbol of the word is too short to have it


def merged(word: int, symbols: Sequence[KernelForm]) -> Iterator[Slot]:
    """The slots of a word, from left to right."""
    for offset in sorted({offset for symbol in symbols for offset in symbol.offsets()}):
        atoms = [symbol.at(offset) for symbol in symbols if offset in symbol.offsets()]
        yield Slot(word, offset, tuple(dict.fromkeys(atoms)), len(atoms) < len(symbols))
