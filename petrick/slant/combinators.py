r"""What CCG's further rules would derive. Analysis never uses them; its messages do.

    composition           X/Y Y/Z => X/Z          Y\Z X\Y => X\Z
    crossed composition   X/Y Y\Z => X\Z          Y/Z X\Y => X/Z
    substitution          (X/Y)/Z Y/Z => X/Z      Y/Z (X\Y)/Z => X/Z
    type raising          A => T/(T\A)            A => T\(T/A)

As in NLTK, an atom A is raised only beside a functor of several denominators whose last is A.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product

from petrick.core.limits import Budget
from petrick.slant.categories import (
    LEFT,
    RIGHT,
    Category,
    Complex,
    Primitive,
    cancels,
    fraction,
    fractions,
)

COMPOSITION, RAISING = "composition", "type raising"
CROSSING, SUBSTITUTION = "crossed composition", "substitution"
ORDER_PRESERVING = (COMPOSITION, RAISING)
ALL_RULES = (*ORDER_PRESERVING, CROSSING, SUBSTITUTION)
_STEPS = 5  # for one pair of categories


class _Cell(dict[tuple[Category, tuple[bool, ...]], Category]):
    """Categories, in the order found. Two of one name are both kept if they compose differently."""

    def add(self, categories: Iterable[Category]) -> None:
        for category in categories:
            key = (category, tuple(stage.composes for stage in fractions(category)))
            self.setdefault(key, category)


def needed_rules(
    words: Sequence[Collection[Category]],
    goals: Collection[Category],
    rules: Sequence[str],
    budget: Budget,
) -> list[str]:
    """Some of the rules that derive a sentence, of which none can be spared; or else none."""
    if not _derives(words, goals, rules, budget):
        return []
    needed = list(rules)
    for rule in reversed(rules):
        fewer = [other for other in needed if other != rule]
        if _derives(words, goals, fewer, budget):
            needed = fewer
    return needed


def _derives(
    words: Sequence[Collection[Category]],
    goals: Collection[Category],
    rules: Collection[str],
    budget: Budget,
) -> bool:
    """The CKY algorithm."""
    chart = {(at, at + 1): _Cell() for at in range(len(words))}
    for at, categories in enumerate(words):
        chart[at, at + 1].add(categories)
    for length in range(2, len(words) + 1):
        for start in range(len(words) - length + 1):
            end = start + length
            chart[start, end] = _Cell()
            for middle in range(start + 1, end):
                _join(chart[start, middle], chart[middle, end], chart[start, end], rules, budget)
    return any(category in goals for category in chart.get((0, len(words)), _Cell()).values())


def phrases(
    categories: Iterable[Category], rules: Collection[str], budget: Budget
) -> set[Category]:
    """The categories of all the phrases that words of these categories can make."""
    found, size = _Cell(), 0
    found.add(categories)
    while size != len(found):
        size = len(found)
        _join(found, found, found, rules, budget)
    return set(found.values())


def _join(left: _Cell, right: _Cell, whole: _Cell, rules: Collection[str], budget: Budget) -> None:
    budget.spend(1 + _STEPS * len(left) * len(right))
    if RAISING in rules:
        for first, second in product(left.values(), right.values()):
            left.add(_raised(first, second))
            right.add(_raised(second, first))
    for first, second in product(left.values(), right.values()):
        budget.spend(_STEPS)
        whole.add(_combined(first, RIGHT, second, rules))
        whole.add(_combined(second, LEFT, first, rules))


def _combined(
    functor: Category, side: str, other: Category, rules: Collection[str]
) -> Iterator[Category]:
    """What a functor makes with the phrase on that side of it."""
    if not isinstance(functor, Complex):
        return
    if functor.slant == side and cancels(functor.denominator, other):
        yield functor.numerator
    if not (isinstance(other, Complex) and functor.composes and other.composes):
        return
    if functor.slant == side and cancels(functor.denominator, other.numerator):
        rule = COMPOSITION if other.slant == side else CROSSING
        if rule in rules:
            yield fraction(functor.numerator, other.slant, other.denominator, other.result_first)
    inner = functor.numerator
    if (
        SUBSTITUTION in rules
        and functor.slant == other.slant == RIGHT
        and isinstance(inner, Complex)
        and isinstance(other.denominator, Primitive)
        and (inner.slant, inner.denominator) == (side, other.numerator)
        and functor.denominator == other.denominator
    ):
        yield fraction(inner.numerator, RIGHT, other.denominator, other.result_first)


def _raised(phrase: Category, neighbour: Category) -> Iterator[Category]:
    stages = fractions(neighbour)
    last = stages[-1] if len(stages) > 1 else None
    if last and isinstance(phrase, Primitive) and cancels(phrase, last.denominator):
        sought = fraction(last.numerator, last.slant, phrase, last.result_first, last.composes)
        slant = LEFT if last.slant == RIGHT else RIGHT
        yield fraction(last.numerator, slant, sought, last.result_first, last.composes)
