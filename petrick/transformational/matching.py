"""The matcher: the proper analyses of a tree, a string or a word graph by a structural index."""

from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from petrick.core.limits import Budget
from petrick.transformational.bearing import Bearers
from petrick.transformational.rules import Term


class Factor(NamedTuple):
    """What one term matched. An X, and an absent optional term, have no label."""

    start: int
    end: int
    label: str | None = None
    node: int = 0  # in a tree, which node it is


class Text(Protocol):
    """Something that can be cut into factors at numbered points."""

    def factors(self, symbol: str, at: int) -> Iterable[Factor]:
        """The constituents and words with this label that start at a point."""

    def onward(self, points: Collection[int]) -> set[int]:
        """These points and all that come after one of them."""

    def backward(self, points: set[int], among: Collection[int]) -> set[int]:
        """Of `among`, which holds all that follows its members, those that lead to `points`."""

    def may_bear(self, factor: Factor, bearers: Bearers) -> bool:
        """Can the factor get a feature from one of these words?"""

    def is_end(self, point: int) -> bool:
        """Can the text end here?"""


def proper_analyses(
    index: Sequence[Term],
    text: Text,
    starts: Collection[int],
    budget: Budget,
    to_the_end: bool = True,
    fused: Container[int] = (),
) -> Iterator[tuple[int, tuple[Factor, ...]]]:
    """Yield each start with each row of adjacent factors that fits the index from there.

    One sweep finds the points that each term can reach, and a sweep back keeps those from which
    the rest of the index fits. So the listing never enters a dead end.

    A term whose number is in `fused` yields no factor, but lengthens the one before it. Rows that
    differ only in where the two meet are then listed once.
    """
    reached: list[Collection[int]] = [starts]
    options: list[list[Factor]] = []
    for term in index:
        here = reached[-1]
        found = [f for symbol in term.symbols for at in here for f in text.factors(symbol, at)]
        if term.bearers:
            found = [factor for factor in found if text.may_bear(factor, term.bearers)]
        if term.optional:
            found += [Factor(at, at) for at in here]
        options.append(found)
        reached.append(text.onward(here) if term.variable else {f.end for f in found})
        budget.spend(1 + (len(here) + len(found) + len(reached[-1])) // 4)
        if not reached[-1]:
            return

    live = [{point for point in reached[-1] if not to_the_end or text.is_end(point)}]
    steps: list[dict[int, list[Factor]]] = [{} for _ in index]
    for number in reversed(range(len(index))):
        if index[number].variable:
            live.append(text.backward(live[-1], reached[number + 1]).intersection(reached[number]))
        else:
            for factor in options[number]:
                if factor.end in live[-1]:
                    steps[number].setdefault(factor.start, []).append(factor)
            live.append(set(steps[number]))
    live.reverse()

    def options_at(number: int, at: int) -> list[Factor]:
        if at not in steps[number]:
            onward = text.onward([at])
            budget.spend(1 + len(onward) // 4)
            steps[number][at] = [Factor(at, end) for end in sorted(onward & live[number + 1])]
        return steps[number][at]

    for start in sorted(live[0]):
        rows: list[tuple[int, tuple[Factor, ...]]] = [(0, ())]
        while rows:
            number, row = rows.pop()
            if number == len(index):
                budget.spend(1 + number)
                yield start, row
                continue
            at = row[-1].end if row else start
            factors = options_at(number, at)
            while (number := number + 1) in fused:
                middles = {factor.end for factor in factors}
                if index[number].variable:
                    ends = text.onward(middles) & live[number + 1]
                else:
                    ends = {f.end for middle in middles for f in steps[number][middle]}
                budget.spend(len(middles) + len(ends))
                factors = [Factor(at, end) for end in sorted(ends)]
            rows += [(number, (*row, factor)) for factor in reversed(factors)]
