"""Running one transformation through the pairs, to add those that its change would make.

The index is read like an automaton: at point n, the terms before term n are done. Going up, we
find which labels can take it from which point to which. Going down from the clause, we keep what
is part of a whole proper analysis. Then each row of daughters so found is rewritten.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.transformational.backward.cover.pairs import (
    BOUNDED,
    CLOSE,
    EDGE,
    OPEN,
    OWN,
    Daughters,
    Pairs,
    bits,
    joined,
    name_of,
)
from petrick.transformational.backward.cover.ties import Tie, tied
from petrick.transformational.forward.conditions import (
    may_have_mother,
    never_dominated,
    never_dominating,
)
from petrick.transformational.model.rules import NewNode, Slot, Transformation


class _Move(NamedTuple):
    """A way for some daughters to take the index from one point to another."""

    start: int
    end: int
    daughters: int
    term: int | None = None  # the term that they match, if they are factors
    inside: bool = False  # true if the factors are below them; with neither, they are part of an X


class _Row(NamedTuple):
    """The daughters of a node in a whole proper analysis, from one point to any of some others."""

    label: str
    opened: str  # the node's label after the change
    start: int
    ends: set[int]
    moves: list[_Move]


class Footprint(NamedTuple):
    """Where, in the labels of the cover, a rule can leave its factors."""

    symbols: list[set[str]]  # those of the nodes that each term matches
    mothers: list[set[str]]  # those of the nodes that hold what is put in each slot
    comp_mothers: set[str]  # for a binary, those of the nodes over the COMP that it joins


class Run:
    def __init__(
        self,
        rule: Transformation,
        cover: dict[str, Pairs],
        table: Daughters,
        budget: Budget,
        tie: Tie | None,
    ) -> None:
        self._rule, self._cover, self._table = rule, cover, table
        self._budget = budget
        self._tied = cache(tied)
        self._tie = cache(lambda start, end: tie(rule, start, end) if tie else "")
        self.footprint = Footprint([set() for _ in rule.index], [set() for _ in rule.index], set())
        self._points = range(len(rule.index) + 1)
        self._moves: list[list[_Move]] = [[] for _ in self._points]
        self._reach: dict[tuple[str, int], list[int]] = {}
        self._built: list[tuple[str, int, int]] = []  # the pairs under new nodes
        self._barred: dict[str, set[int]] = {}  # the terms that cannot be a label's daughters
        self._tests_mothers = any(c.keyword == "MOTHER" for d in rule.conditions for c in d.walk())
        self._never_above: dict[tuple[int, int], set[str]] = {}  # labels, for a stretch of terms
        # For a stretch of terms, the labels that can lose all their daughters, and that must.
        self._vanishing: dict[tuple[int, int], set[str]] = defaultdict(set)
        self._doomed: dict[tuple[int, int], set[str]] = defaultdict(set)
        self._news: dict[tuple[int, int], int] = defaultdict(int)  # daughters just added to those

    def labels(self) -> set[str]:
        """The labels afterwards of the nodes above a factor. None if the index fits no tree."""
        return {row.opened for row in self._useful_rows() if row.moves}

    def extend_cover(self) -> bool:
        """Add the pairs. Were any new?"""
        rows = self._useful_rows()[::-1]
        made = [self._rewritten(row) for row in rows]
        while self._news:
            news, self._news = self._news, defaultdict(int)
            for number, row in enumerate(rows):
                if any(move.inside and move.daughters & news[move[:2]] for move in row.moves):
                    made[number] = self._rewritten(row)
        additions: dict[str, set[tuple[int, int]]] = defaultdict(set)
        for row, pairs in zip(rows, made, strict=True):
            if pairs:
                additions[row.opened] |= pairs
        for label, earlier, later in self._built:
            additions[label].add((earlier, later))
        grown = False
        for label, some in additions.items():
            old = self._cover.setdefault(label, Pairs())
            self._cover[label] = old.extended(some)
            grown |= self._cover[label] is not old
        return grown

    def _opened(self, label: str, start: int, end: int) -> str:
        """The label of a node over these terms, after the rule has applied."""
        if label in (BOUNDED, self._table.finished):
            return joined(label, self._rule)
        mark = self._tie(start, end)
        return self._tied(label, mark) if mark and label != self._table.clause else label

    def _skippable(self, point: int) -> range:
        """The point, and those that lie beyond it over terms that can match nothing."""
        last = point
        while last < len(self._rule.index) and not self._rule.index[last].required:
            last += 1
        return range(point, last + 1)

    def _find_moves(self, point: int) -> None:
        """Find the moves from a point, given those from all later points."""
        rule, with_symbol = self._rule, self._table.with_symbol
        boundaries = [with_symbol[OPEN], with_symbol[CLOSE]]
        allowed = ~(EDGE if rule.binary else EDGE | with_symbol.get(BOUNDED, 0))
        moves = self._moves[point]
        for number in self._skippable(point):
            if number in rule.boundaries:
                matching = boundaries[rule.boundaries.index(number)]
                moves.append(_Move(point, number + 1, matching, number))
            elif number < len(rule.index) and rule.index[number].variable:
                moves.append(_Move(point, number, allowed & ~sum(boundaries)))
            elif number < len(rule.index):
                moves.append(_Move(point, number + 1, self._matching(number) & allowed, number))
        direct = len(moves)
        spanning = dict.fromkeys(self._points[point + 1 :], 0)
        beginning = new = 0  # the daughters that can be read first, and those that advance
        for move in moves:
            beginning |= move.daughters
            new |= move.daughters if move.end > point else 0
        while new:
            changed, new = new, 0
            self._budget.spend(4 + len(self._cover) // 5)
            beginning |= changed
            for label, pairs in self._cover.items():
                if not changed & pairs.daughters:
                    continue
                known = self._reach.get((label, point))
                untried, read = (changed, known[point]) if known else (beginning, EDGE)
                if not untried & pairs.after(read):
                    continue
                reach = self._reach[label, point] = self._read(label, point)
                daughters, last = with_symbol.get(label, 0) & allowed, pairs.before(EDGE)
                for end, old in spanning.items() if daughters else ():
                    if reach[end] & last and daughters & ~old and self._may_span(label, point, end):
                        spanning[end] |= daughters
                        new |= daughters
            moves[direct:] = [_Move(point, end, d, inside=True) for end, d in spanning.items() if d]
        moves.sort(key=lambda move: move.end)

    def _matching(self, number: int) -> int:
        """The daughters that fit a term, but for nodes that must have a daughter it may not."""
        table = self._table
        matching = table.named(self._rule.index[number].symbols)
        if forbidden := table.named(never_dominated(self._rule.conditions, number)):
            for label, pairs in self._cover.items():
                if table.with_symbol.get(label, 0) & matching and not pairs.can_avoid(forbidden):
                    matching &= ~table.with_symbol[label]
        return matching

    def _may_span(self, label: str, start: int, end: int) -> bool:
        """Do the conditions let these terms' factors lie below this label?"""
        if (start, end) not in self._never_above:
            first, last = self._rule.boundaries or (0, 0)
            in_comp = first < start and end <= last
            self._never_above[start, end] = {
                name
                for number in range(start, end)
                if self._rule.index[number].required
                for name in never_dominating(self._rule.conditions, number, in_comp)
            }
        never = self._never_above[start, end]
        return not never or name_of(label) not in never

    def _moves_under(self, label: str, point: int) -> list[_Move]:
        if not self._tests_mothers:
            return self._moves[point]
        if label not in self._barred:
            name, terms = name_of(label), range(len(self._rule.index))
            self._barred[label] = {
                n for n in terms if not may_have_mother(self._rule.conditions, n, name)
            }
        barred, moves = self._barred[label], self._moves[point]
        return [move for move in moves if move.term not in barred] if barred else moves

    def _read(self, label: str, start: int) -> list[int]:
        """For each point, the daughters that can be the last one read on arriving there."""
        pairs, reach = self._cover[label], [0] * len(self._points)
        reach[start] = EDGE
        self._budget.spend(3 * (len(self._points) - start))
        for point in self._points[start:]:
            read = 0
            while reach[point] != read:
                read = reach[point]
                following = pairs.after(read)
                for move in self._moves_under(label, point):
                    reach[move.end] |= following & move.daughters
        return reach

    def _useful_rows(self) -> list[_Row]:
        for point in reversed(self._points):
            self._find_moves(point)
        goals = {point for point in self._points if self._points[-1] in self._skippable(point)}
        wanted = {(self._table.clause, 0): goals} if (self._table.clause, 0) in self._reach else {}
        useful: dict[tuple[str, int], list[_Row]] = {}
        agenda = dict.fromkeys(wanted)
        while agenda:
            place = next(iter(agenda))
            del agenda[place]
            useful[place] = self._rows(*place, wanted[place])
            for opened, move in ((row.opened, move) for row in useful[place] for move in row.moves):
                if move.term is None and not move.inside:
                    continue
                for symbol in dict.fromkeys(self._table.symbol[d] for d in bits(move.daughters)):
                    self._note(move, symbol, opened)
                    below = (symbol, move.start)
                    if move.inside and move.end not in wanted.setdefault(below, set()):
                        wanted[below].add(move.end)
                        agenda[below] = None
        return [row for rows in useful.values() for row in rows]

    def _rows(self, label: str, start: int, ends: set[int]) -> list[_Row]:
        """One for each label that the node can have afterwards."""
        by_label: dict[str, set[int]] = {}
        for end in sorted(ends):
            by_label.setdefault(self._opened(label, start, end), set()).add(end)
        return [
            _Row(label, opened, start, some, self._useful_moves(label, start, some))
            for opened, some in by_label.items()
        ]

    def _note(self, move: _Move, symbol: str, mother: str) -> None:
        if move.term is not None:
            start, finished = self._table.start, self._table.finished
            self.footprint.symbols[move.term].add(start if symbol == finished else symbol)
            self.footprint.mothers[move.term].add(mother)
        elif symbol == BOUNDED:
            self.footprint.comp_mothers.add(mother)

    def _useful_moves(self, label: str, start: int, ends: set[int]) -> list[_Move]:
        """The moves under a label that are on some way from the start to one of the ends."""
        pairs, reach = self._cover[label], self._reach[label, start]
        live = [reach[point] & pairs.before(EDGE) if point in ends else 0 for point in self._points]
        useful = []
        self._budget.spend(8 * (len(self._points) - start))
        for point in reversed(self._points[start:]):
            for move in reversed(self._moves_under(label, point) if reach[point] else ()):
                possible = move.daughters & pairs.after(reach[point])
                daughters = 0
                while daughters != (daughters := possible & live[move.end]):
                    live[point] |= reach[point] & pairs.before(daughters)
                if daughters:
                    useful.append(move._replace(daughters=daughters))
        return useful[::-1]

    def _rewritten(self, row: _Row) -> set[tuple[int, int]]:
        pairs = list(self._rewrite(row))
        self._budget.spend(12 + 3 * len(pairs))
        return set(pairs)

    def _rewrite(self, row: _Row) -> Iterator[tuple[int, int]]:
        """The pairs under a label after the change, as sets of earlier and later daughters."""
        label, opened, start, ends, moves = row
        pairs = self._cover[label]
        afresh = opened != label  # then the pairs that stay must be written too
        # At each point: the daughters just read that stay as they are, and for each of the others
        # what can be the last daughter written.
        kept = [EDGE if point == start else 0 for point in self._points]
        altered: list[dict[int, int]] = [{} for _ in self._points]

        def lead_to(point: int, later: int) -> Iterator[tuple[int, int]]:
            written = [(d, d) for d in bits(kept[point] if afresh else 0)]
            for daughter, last in [*written, *altered[point].items()]:
                if following := pairs.follows.get(daughter, 0) & later:
                    yield last & ~EDGE if later == EDGE else last, following

        for move in moves:
            changing = self._changing(move)
            kept[move.end] |= move.daughters & ~changing
            yield from lead_to(move.start, move.daughters & ~changing)
            for daughter in bits(changing):
                before = pairs.before(daughter)
                last = kept[move.start] & before
                for earlier, written in altered[move.start].items():
                    last |= written if earlier & before else 0
                for choices, optional in self._replacement(daughter, move):
                    yield last, choices
                    last = last | choices if optional else choices
                altered[move.end][daughter] = altered[move.end].get(daughter, 0) | last
        for end in ends:
            yield from lead_to(end, EDGE)
            finals = pairs.before(EDGE)
            lasts = [last for daughter, last in altered[end].items() if daughter & finals]
            if any(last & EDGE for last in lasts):
                self._learn(self._vanishing[start, end], label, start, end)
                if not (kept[end] & finals or any(last & ~EDGE for last in lasts)):
                    self._learn(self._doomed[start, end], label, start, end)

    def _learn(self, labels: set[str], label: str, start: int, end: int) -> None:
        if label not in labels:
            labels.add(label)
            self._news[start, end] |= self._table.with_symbol.get(label, 0)

    def _changing(self, move: _Move) -> int:
        """Those daughters of a move that may not stay as they are."""
        with_symbol = self._table.with_symbol
        if move.term is not None and self._rule.change[move.term] != (move.term,):
            return move.daughters
        changing = with_symbol[self._table.finished]
        if move.inside:
            changing |= with_symbol.get(BOUNDED, 0)
            changing |= move.daughters if self._tie(move.start, move.end) else 0
            for label in self._vanishing[move[:2]]:
                changing |= with_symbol.get(label, 0)
        return move.daughters & changing

    def _replacement(self, daughter: int, move: _Move) -> Iterator[tuple[int, bool]]:
        """What a daughter becomes: places, each with its choices and whether it can be empty."""
        table, symbol = self._table, self._table.symbol[daughter]
        if move.inside:
            if symbol not in self._doomed[span := move[:2]]:
                opened = table.renamed(daughter, self._opened(symbol, *span))
                yield opened, symbol in self._vanishing[span]
            return
        itself = (
            table.renamed(daughter, self._table.start)
            if symbol == self._table.finished
            else daughter
        )
        if move.term is None:
            yield itself, False
            return
        yield from self._places(self._rule.change[move.term], itself, (move.term,))

    def _places(self, slot: Slot, itself: int, path: tuple[int, ...]) -> Iterator[tuple[int, bool]]:
        """The places that a slot fills. `path` leads to it from its term, through new nodes."""
        table, term = self._table, path[0]
        for place, item in enumerate(slot):
            origin = (self._rule.name, *path, place)
            if isinstance(item, str):
                yield table.get(table.own.get(item, item), origin), False
            elif isinstance(item, NewNode):
                yield self._build(item, itself, (*path, place))
            elif item != term:
                choices = sum(table.get(s, origin) for s in sorted(self.footprint.symbols[item]))
                yield choices, self._rule.index[item].optional
            elif item in slot[:place] or len(path) > 1:
                yield table.get(table.symbol[itself], origin), False
            else:
                yield itself, False

    def _build(self, node: NewNode, itself: int, path: tuple[int, ...]) -> tuple[int, bool]:
        """The place of a new node, whose own pairs are noted."""
        origin = (self._rule.name, *path)
        host = self._table.symbol[itself]
        label = " ".join([node.label or name_of(host), *map(str, origin)]) + OWN
        self.footprint.mothers[path[0]].add(label)
        last, required = EDGE, 0
        for choices, optional in self._places(node.daughters, itself, path):
            self._built.append((label, last, choices))
            last, required = last | choices if optional else choices, required + (not optional)
        self._built.append((label, last & ~EDGE, EDGE))
        # If there is nothing to adjoin, the host stays as it is.
        alone = self._table.get(host, origin) if node.label is None and required == 1 else 0
        return self._table.get(label, origin) | alone, not required
