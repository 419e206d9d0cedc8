"""The matcher: the proper analyses of a tree, a string or a word graph by a structural index."""

from collections.abc import Collection, Container, Iterator, Sequence
from typing import NamedTuple, Protocol

from petrick.core.limits import Budget
from petrick.transformational.model.rules import Term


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
    """Some adjacent terms whose factors make up one node together, which may be optional."""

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
    """Yield each row of adjacent factors that fits the index, with the point where it starts.

    One sweep finds the points that each term can reach, and a sweep back keeps those from which
    the rest of the index fits. So the listing seldom enters a dead end.

    A term whose number is in `fused` yields no factor, but lengthens the one before it. Rows that
    differ only in where the two meet are then listed once.

    The index X NP X cuts a transitive clause in two ways:

    >>> from petrick import Tree
    >>> from petrick.core.limits import Limits
    >>> from petrick.transformational.forward.cuts import Cuts
    >>> from petrick.transformational.model.rules import X
    >>> budget = Budget(Limits(), 3)
    >>> text = Cuts(Tree.from_penn("(S (NP dogs) (VP (V chase) (NP cats)))"), budget)
    >>> for _, row in proper_analyses([X, Term(("NP",)), X], text, [0], budget):
    ...     print([text.words[factor.start : factor.end] for factor in row])
    [[], ['dogs'], ['chase', 'cats']]
    [['dogs', 'chase'], ['cats'], []]
    """
    match = _Match(index, text, bracket, budget)
    if ends := match.sweep(starts):
        match.sweep_back({point for point in ends if not to_the_end or text.is_end(point)})
        yield from match.rows(fused)


def present_terms(index: Sequence[Term], factors: Sequence[Factor]) -> list[int]:
    """The numbers of all the terms but the optional ones that are absent from a proper analysis."""
    return [number for number, term in enumerate(index) if factors[number].label or term.variable]


class _Match:
    """The forward-backward pass of one index over one text. Its lists have an item for each term.

    A bracket opens before term `_opened` and closes before term `_closed`.
    """

    def __init__(
        self, index: Sequence[Term], text: Text, bracket: Bracket | None, budget: Budget
    ) -> None:
        self._index, self._text, self._bracket, self._budget = index, text, bracket, budget
        self._opened, self._closed = (bracket.first, bracket.last + 1) if bracket else (-1, -1)
        self._closings: dict[int, set[int]] = {}  # for each point where the bracket can open
        self._reached: list[Collection[int]] = []  # the points before each term
        self._found: list[list[Factor]] = []  # the factors of each term
        self._live: list[set[int]] = []  # the points from which the rest of the index fits
        self._steps: list[dict[int, list[Factor]]] = []  # the factors that start at those

    def sweep(self, points: Collection[int]) -> Collection[int]:
        """The points at which the index can end."""
        text, bracket = self._text, self._bracket
        for number, term in enumerate(self._index):
            if bracket and number == self._opened:
                self._closings = _closings(bracket.node, text, points)
                if not self._closings:
                    return ()
                points = self._closings.keys()
            found = text.factors(term, points) if term.symbols else []
            if term.optional:
                found += [Factor(at, at) for at in points]
            ends = {factor.end for factor in found} if term.symbols else text.onward(points)
            if number + 1 == self._closed:
                ends &= set().union(*self._closings.values())
            self._reached.append(points)
            self._found.append(found)
            self._budget.spend(1 + (len(points) + len(found) + len(ends)) // 4)
            if not ends:
                return ()
            points = ends
        return points

    def sweep_back(self, points: set[int]) -> None:
        """Keep the points and factors from which the index can end at one of these points."""
        self._live = [points]
        for number in reversed(range(len(self._index))):
            steps: dict[int, list[Factor]] = {}
            for factor in self._found[number]:
                if factor.end in points:
                    steps.setdefault(factor.start, []).append(factor)
            variable = self._index[number].variable
            points = self._text.backward(points, self._reached[number]) if variable else set(steps)
            self._live.insert(0, points)
            self._steps.insert(0, steps)

    def rows(self, fused: Container[int]) -> Iterator[tuple[int, tuple[Factor, ...]]]:
        """List the proper analyses, depth first.

        The stack holds partial rows, each with its next term and the point where its bracket opens.
        """
        for start in sorted(self._live[0]):
            stack: list[tuple[int, tuple[Factor, ...], int]] = [(0, (), start)]
            while stack:
                number, row, opening = stack.pop()
                if number == len(self._index):
                    self._budget.spend(1 + number)
                    yield start, row
                    continue
                at = row[-1].end if row else start
                if number == self._opened:
                    opening = at
                factors, following = self._factors(number, at), number + 1
                while following in fused:
                    factors = self._lengthened(factors, following)
                    following += 1
                if following == self._closed:
                    self._budget.spend(1 + len(factors) // 4)
                    factors = [f for f in factors if f.end in self._closings[opening]]
                stack += [(following, (*row, factor), opening) for factor in reversed(factors)]

    def _factors(self, number: int, at: int) -> list[Factor]:
        """The live factors of a term at a point. Those of an X are made when first asked for."""
        steps = self._steps[number]
        if at not in steps:
            onward = self._text.onward([at])
            self._budget.spend(1 + len(onward) // 4)
            steps[at] = [Factor(at, end) for end in sorted(onward & self._live[number + 1])]
        return steps[at]

    def _lengthened(self, factors: list[Factor], number: int) -> list[Factor]:
        """Factors with one start, each lengthened by what the fused term `number` can match."""
        middles = {factor.end for factor in factors}
        if self._index[number].variable:
            ends = self._text.onward(middles) & self._live[number + 1]
        else:
            ends = {factor.end for middle in middles for factor in self._steps[number][middle]}
        self._budget.spend(len(middles) + len(ends))
        return [Factor(factors[0].start, end) for end in sorted(ends)]


def _closings(node: Term, text: Text, points: Collection[int]) -> dict[int, set[int]]:
    """For each of these points where a bracket's node can start, the points where it can end."""
    closings = {point: {point} for point in points} if node.optional else {}
    for factor in text.factors(node, points):
        closings.setdefault(factor.start, set()).add(factor.end)
    return closings
