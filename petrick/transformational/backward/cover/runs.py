"""Running a structural index through the cover, to find its proper analyses in all trees at once.

The index is read as a finite automaton, whose states are its points: at point n, the terms before
term n are done. This is the intersection of a context-free grammar with an automaton (Bar-Hillel's
construction). Going up, we find which labels can take the index from which point to which. Going
down from the clause, we keep what is part of a whole proper analysis.
"""

from functools import cache, partial
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.transformational.backward.cover.pairs import EDGE, Daughters, Stage
from petrick.transformational.backward.cover.symbols import BOUNDED, CLOSE, OPEN, joined, name_of
from petrick.transformational.backward.cover.ties import Tie, tied
from petrick.transformational.forward import conditions
from petrick.transformational.model.rules import Transformation


class Advance(NamedTuple):
    """A way for any one of some daughters to take the index from one point to another."""

    start: int
    end: int
    daughters: int
    term: int | None = None  # the term that they match, if they are factors
    inside: bool = False  # true if the factors are below them; with neither, they are part of an X


class LocalTree(NamedTuple):
    """A node and its daughters in a whole proper analysis, from one point to any of some others."""

    label: str
    new_label: str  # after the change
    start: int
    ends: set[int]
    advances: list[Advance]  # from left to right


class Footprint(NamedTuple):
    """Where, in the labels of the cover, a rule can leave its factors."""

    symbols: list[set[str]]  # those of the nodes that each term matches
    mothers: list[set[str]]  # those of the nodes that hold what is put in each slot
    comp_mothers: set[str]  # for a binary, those of the nodes over the COMP that it joins


class IndexRun:
    """The proper analyses of one rule's index in the trees that a stage of the cover allows.

    With S -> N VP and VP -> V N, the index X V N finds both its nodes under the VP:

    >>> from petrick.core.limits import Limits
    >>> from petrick.parsing.network import Network
    >>> from petrick.transformational.backward.cover.seeding import base_pairs
    >>> from petrick.transformational.model.rules import Term, X
    >>> base = Network(Network.of_rules([("S", "N", "VP"), ("VP", "V", "N")]).starts, goal="S")
    >>> table = Daughters("S", [])
    >>> rule = Transformation("SWAP", None, (X, Term(("V",)), Term(("N",))), ((0,), (2,), (1,)))
    >>> run = IndexRun(rule, base_pairs(base, {}, table, None), table, Budget(Limits(), 0), None)
    >>> [(tree.label, tree.start, tree.ends) for tree in run.local_trees]
    [('S own', 0, {3}), ('VP own', 0, {3})]
    >>> run.footprint.mothers
    [set(), {'VP own'}, {'VP own'}]
    """

    def __init__(
        self, rule: Transformation, stage: Stage, table: Daughters, budget: Budget, tie: Tie | None
    ) -> None:
        self.rule, self.stage, self.table, self.budget = rule, stage, table, budget
        self.tie_mark = cache(lambda start, end: tie(rule, start, end) if tie else "")
        self._tied = cache(tied)
        self._never_above = cache(partial(_never_above, rule))
        self._never_under = cache(partial(_never_under, rule))
        # Only a binary can read a COMP that still has its boundaries.
        self._readable = ~(EDGE if rule.binary else EDGE | table.having([BOUNDED]))
        self._points = range(len(rule.index) + 1)
        self._advances: dict[int, list[Advance]] = {}  # from each point
        self._reach: dict[tuple[str, int], list[int]] = {}  # `_read`, for a label and a start
        for point in reversed(self._points):
            self._find_advances(point)
        self.local_trees = self._useful_trees()
        self.footprint = self._footprint()

    def new_labels(self) -> set[str]:
        """The labels afterwards of the nodes above a factor. Empty if the index fits no tree."""
        return {tree.new_label for tree in self.local_trees if tree.advances}

    def new_label(self, label: str, start: int, end: int) -> str:
        """The label of a node over these terms, after the rule has applied."""
        if label in (BOUNDED, self.table.finished):
            return joined(label, self.rule)
        mark = self.tie_mark(start, end)
        return self._tied(label, mark) if mark and label != self.table.clause else label

    def _skippable(self, point: int) -> range:
        """The point, and those that lie beyond it over terms that can match nothing."""
        last = point
        while last < len(self.rule.index) and not self.rule.index[last].required:
            last += 1
        return range(point, last + 1)

    def _find_advances(self, point: int) -> None:
        """Find the advances from a point, given those from all later points."""
        terms = [number for number in self._skippable(point) if number < len(self.rule.index)]
        direct = self._advances[point] = [self._by_term(point, number) for number in terms]
        spanning = dict.fromkeys(self._points[point + 1 :], 0)  # the phrases up to each end
        first = new = 0  # the daughters that can be read first, and those just found to get further
        for advance in direct:
            first |= advance.daughters
            if advance.end > point:
                new |= advance.daughters
        while new:
            first |= new
            new = self._climb(point, new, first, spanning)
            phrases = [Advance(point, end, d, inside=True) for end, d in spanning.items() if d]
            self._advances[point] = direct + phrases
        self._advances[point].sort(key=lambda advance: advance.end)

    def _by_term(self, point: int, number: int) -> Advance:
        """The daughters that fit a term. After one that is part of an X, the X can go on."""
        table, term = self.table, self.rule.index[number]
        if number in self.rule.boundaries:
            boundary = OPEN if number == self.rule.boundaries[0] else CLOSE
            return Advance(point, number + 1, table.with_symbol[boundary], number)
        if term.variable:
            return Advance(point, number, self._readable & ~table.having([OPEN, CLOSE]))
        matching = table.named(term.symbols) & self._readable
        if forbidden := table.named(conditions.never_dominated(self.rule.conditions, number)):
            for label, pairs in self.stage.items():
                if table.with_symbol.get(label, 0) & matching and not pairs.can_avoid(forbidden):
                    matching &= ~table.with_symbol[label]
        return Advance(point, number + 1, matching, number)

    def _climb(self, point: int, new: int, first: int, spanning: dict[int, int]) -> int:
        """Add to `spanning` the mothers that the new daughters take further, and return them."""
        self.budget.spend(4 + len(self.stage) // 5)
        mothers = 0
        for label, pairs in self.stage.items():
            if not new & pairs.daughters:
                continue
            reach = self._reach.get((label, point))
            untried = new & pairs.after(reach[point]) if reach else first & pairs.after(EDGE)
            if not untried:
                continue
            reach = self._reach[label, point] = self._read(label, point)
            nodes, last = self.table.with_symbol.get(label, 0) & self._readable, pairs.before(EDGE)
            for end, known in spanning.items():
                if reach[end] & last and nodes & ~known and self._may_span(label, point, end):
                    spanning[end] |= nodes
                    mothers |= nodes
        return mothers

    def _may_span(self, label: str, start: int, end: int) -> bool:
        barred = self._never_above(start, end)
        return not barred or name_of(label) not in barred

    def _read(self, label: str, start: int) -> list[int]:
        """For each point, the daughters that can be the last one read on arriving there."""
        pairs, reach = self.stage[label], [0] * len(self._points)
        reach[start] = EDGE
        barred = self._never_under(name_of(label))
        self.budget.spend(3 * (len(self._points) - start))
        for point in self._points[start:]:
            read = 0
            while reach[point] != read:  # an X leads back to the same point
                read = reach[point]
                following = pairs.after(read)
                for advance in self._advances[point]:
                    if advance.term not in barred:
                        reach[advance.end] |= following & advance.daughters
        return reach

    def _useful_trees(self) -> list[LocalTree]:
        """Go down from the clause. A label is visited again if it is wanted with another end."""
        root = (self.table.clause, 0)
        if root not in self._reach:
            return []
        wanted = {root: {p for p in self._points if self._points[-1] in self._skippable(p)}}
        useful: dict[tuple[str, int], list[LocalTree]] = {}
        agenda = [root]
        while agenda:
            place = agenda.pop(0)
            trees = useful[place] = self._trees(*place, wanted[place])
            for phrases in (a for tree in trees for a in tree.advances if a.inside):
                for symbol in self.table.symbols(phrases.daughters):
                    below = (symbol, phrases.start)
                    if phrases.end not in wanted.setdefault(below, set()) and below not in agenda:
                        agenda.append(below)
                    wanted[below].add(phrases.end)
        return [tree for trees in useful.values() for tree in trees]

    def _trees(self, label: str, start: int, ends: set[int]) -> list[LocalTree]:
        """One for each label that the node can have afterwards."""
        by_label: dict[str, set[int]] = {}
        for end in sorted(ends):
            by_label.setdefault(self.new_label(label, start, end), set()).add(end)
        return [
            LocalTree(label, new_label, start, some, self._useful_advances(label, start, some))
            for new_label, some in by_label.items()
        ]

    def _useful_advances(self, label: str, start: int, ends: set[int]) -> list[Advance]:
        """The advances under a label that are on some way from the start to one of the ends."""
        pairs, reach = self.stage[label], self._reach[label, start]
        # For each point, those daughters in `reach` after which an end can still be reached.
        live = [reach[point] & pairs.before(EDGE) if point in ends else 0 for point in self._points]
        barred = self._never_under(name_of(label))
        useful = []
        self.budget.spend(8 * (len(self._points) - start))
        for point in reversed([point for point in self._points if reach[point]]):
            for advance in reversed([a for a in self._advances[point] if a.term not in barred]):
                possible = advance.daughters & pairs.after(reach[point])
                daughters = 0
                while daughters != (possible & live[advance.end]):  # an X makes more of them live
                    daughters = possible & live[advance.end]
                    live[point] |= reach[point] & pairs.before(daughters)
                if daughters:
                    useful.append(advance._replace(daughters=daughters))
        return useful[::-1]

    def _footprint(self) -> Footprint:
        table, index, bounded = self.table, self.rule.index, self.table.having([BOUNDED])
        found = Footprint([set() for _ in index], [set() for _ in index], set())
        for tree in self.local_trees:
            for _, _, daughters, term, inside in tree.advances:
                if term is not None:
                    for symbol in table.symbols(daughters):
                        found.symbols[term].add(table.start if symbol == table.finished else symbol)
                    found.mothers[term].add(tree.new_label)
                elif inside and daughters & bounded:
                    found.comp_mothers.add(tree.new_label)
        return found


def _never_above(rule: Transformation, start: int, end: int) -> set[str]:
    """The names of the nodes that the conditions bar from dominating these terms."""
    first, last = rule.boundaries or (0, 0)
    in_comp = first < start and end <= last
    required = (number for number in range(start, end) if rule.index[number].required)
    return {n for t in required for n in conditions.never_dominating(rule.conditions, t, in_comp)}


def _never_under(rule: Transformation, name: str) -> set[int]:
    """The terms that the conditions bar from being the daughters of a node with this name."""
    terms = range(len(rule.index))
    return {term for term in terms if not conditions.may_have_mother(rule.conditions, term, name)}
