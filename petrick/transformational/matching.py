"""The matcher: the proper analyses of a tree, a string or a word graph by a structural index."""

from collections.abc import Collection, Container, Iterator, Sequence
from typing import NamedTuple, Protocol

from petrick.core.limits import Budget
from petrick.transformational.rules import Term


class Factor(NamedTuple):
    """What one term matched. An X, and an absent optional term, have no label."""

    start: int
    end: int
    label: str | None = None
    node: int = 0  # in a tree, which node it is


class Text(Protocol):
    """Something that can be cut into factors at numbered points."""

    def factors(self, term: Term, points: Collection[int]) -> list[Factor]:
        """The constituents and words that fit a term, and start at one of these points."""

    def onward(self, points: Collection[int]) -> set[int]:
        """These points and all that come after one of them."""

    def backward(self, points: set[int], among: Collection[int]) -> set[int]:
        """Those of `among` that are one of `points`, or lead to one."""

    def is_end(self, point: int) -> bool:
        """Can the text end here?"""


class Bracket(NamedTuple):
    """Some adjacent terms whose factors, unless all are empty, make up one node together."""

    first: int
    last: int
    node: Term


def proper_analyses(
    index: Sequence[Term],
    text: Text,
    starts: Collection[int],
    budget: Budget,
    to_the_end: bool = True,
    fused: Container[int] = (),
    bracket: Bracket | None = None,
) -> Iterator[tuple[int, tuple[Factor, ...]]]:
    """Yield each start with each row of adjacent factors that fits the index from there.

    One sweep finds the points that each term can reach, and a sweep back keeps those from which
    the rest of the index fits. So the listing never enters a dead end.

    A term whose number is in `fused` yields no factor, but lengthens the one before it. Rows that
    differ only in where the two meet are then listed once.
    """
    reached: list[Collection[int]] = [starts]
    options: list[list[Factor]] = []
    closings: dict[int, set[int]] = {}  # for each point where the bracket can open
    opened, closed = (bracket.first, bracket.last + 1) if bracket else (-1, -1)
    for number, term in enumerate(index):
        here = reached[-1]
        if bracket and number == opened:
            closings = _closings(bracket, index, text, here)
            here = reached[-1] = closings.keys()
        found = text.factors(term, here) if term.symbols else []
        if term.optional:
            found += [Factor(at, at) for at in here]
        options.append(found)
        ends = {factor.end for factor in found} if term.symbols else text.onward(here)
        reached.append(ends & set().union(*closings.values()) if number + 1 == closed else ends)
        budget.spend(1 + (len(here) + len(found) + len(reached[-1])) // 4)
        if not reached[-1]:
            return

    live = [{point for point in reached[-1] if not to_the_end or text.is_end(point)}]
    steps: list[dict[int, list[Factor]]] = [{} for _ in index]
    for number in reversed(range(len(index))):
        if index[number].variable:
            live.append(text.backward(live[-1], reached[number]))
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
        rows: list[tuple[int, tuple[Factor, ...], int]] = [(0, (), start)]
        while rows:
            number, row, opening = rows.pop()
            if number == len(index):
                budget.spend(1 + number)
                yield start, row
                continue
            at = row[-1].end if row else start
            opening = at if number == opened else opening
            factors = options_at(number, at)
            while (number := number + 1) in fused:
                middles = {factor.end for factor in factors}
                if index[number].variable:
                    ends = text.onward(middles) & live[number + 1]
                else:
                    ends = {f.end for middle in middles for f in steps[number][middle]}
                budget.spend(len(middles) + len(ends))
                factors = [Factor(at, end) for end in sorted(ends)]
            if number == closed:
                budget.spend(1 + len(factors) // 4)
                factors = [factor for factor in factors if factor.end in closings[opening]]
            rows += [(number, (*row, factor), opening) for factor in reversed(factors)]


def _closings(
    bracket: Bracket, index: Sequence[Term], text: Text, points: Collection[int]
) -> dict[int, set[int]]:
    required = any(term.required for term in index[bracket.first : bracket.last + 1])
    closings = {} if required else {point: {point} for point in points}
    for factor in text.factors(bracket.node, points):
        closings.setdefault(factor.start, set()).add(factor.end)
    return closings
