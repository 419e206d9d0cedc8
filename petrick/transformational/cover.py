"""The cover: derived rules for every tree that a grammar's transformations can make.

For each label it keeps which daughter may follow which, and which may come first and last. It
starts from the base. Then each structural index is run through these pairs, and the pairs that its
change would make are added, until nothing is new. It allows too much, never too little.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from petrick.contextfree.network import Network, State
from petrick.transformational.base import COMP, START, Base
from petrick.transformational.rules import Transformation

# These names have spaces, so no symbol of a deck can be one of them.
CLAUSE = "the clause in its own cycle"
_BOUNDED = "a COMP with boundaries"
_OPEN, _CLOSE = "first SENTB", "second SENTB"
_EDGE = "edge of the mother"  # it comes before the first daughter and after the last

Pairs = dict[str, set[str]]  # for one label: each daughter, and those that may follow it


def compute_cover(base: Base, rules: Sequence[Transformation]) -> Network:
    """The cover, in which a whole clause parses as CLAUSE."""
    cover = _base_pairs(base)
    alias = _merge_words(cover, base, rules)
    runs = [_Run(rule, cover) for rule in sorted(rules, key=lambda rule: not rule.binary)]
    size = -1
    while size != (size := _size(cover) + sum(len(run.vanishing) for run in runs)):
        for daughter, following in cover[CLAUSE].items():
            if daughter != _BOUNDED:
                cover[START].setdefault(daughter, set()).update(following - {_BOUNDED})
        for run in runs:
            run.extend_cover()
    del cover[_BOUNDED]
    starts = {label: _automaton(label, cover[label]) for label in sorted(cover)}
    return Network(starts, {**alias, COMP: _BOUNDED})


def _size(cover: dict[str, Pairs]) -> int:
    return sum(len(following) for pairs in cover.values() for following in pairs.values())


def _base_pairs(base: Base) -> dict[str, Pairs]:
    def name(symbol: str) -> str:
        return _BOUNDED if symbol == COMP else symbol

    cover: dict[str, Pairs] = {START: {}, COMP: {}}
    cover[_BOUNDED] = {a: {b} for a, b in pairwise((_EDGE, _OPEN, START, _CLOSE, _EDGE))}
    for label, start in base.network.starts.items():
        pairs = cover.setdefault(CLAUSE if label == START else label, {})
        entered = {start: _EDGE}
        for state in base.network.states(label):
            following = pairs.setdefault(entered[state], set())
            following.update(map(name, state.next), [_EDGE] if state.final else [])
            entered.update((later, name(symbol)) for symbol, later in state.next.items())
    return cover


def _merge_words(
    cover: dict[str, Pairs], base: Base, rules: Sequence[Transformation]
) -> dict[str, str]:
    """Let one word stand for all that occur in the same places and that no rule names."""
    named = {symbol for rule in rules for term in rule.index for symbol in term.symbols}
    named.update(morpheme for rule in rules for morpheme in rule.morphemes)
    contexts: dict[str, set[tuple[str, str, str]]] = {
        word: set() for word in sorted(base.terminals - named)
    }
    for label, pairs in cover.items():
        for one, following in pairs.items():
            for other in following:
                if one in contexts:
                    contexts[one].add((label, "", other))
                if other in contexts:
                    contexts[other].add((label, one, ""))
    first: dict[frozenset[tuple[str, str, str]], str] = {}
    alias = {word: first.setdefault(frozenset(found), word) for word, found in contexts.items()}
    for label, pairs in cover.items():
        cover[label] = {}
        for one, following in pairs.items():
            merged = cover[label].setdefault(alias.get(one, one), set())
            merged.update(alias.get(other, other) for other in following)
    return alias


def _automaton(label: str, pairs: Pairs) -> State:
    states: dict[str, State] = defaultdict(lambda: State(label))
    for daughter, following in pairs.items():
        states[daughter].final = _EDGE in following
        states[daughter].next = {symbol: states[symbol] for symbol in sorted(following - {_EDGE})}
    return states[_EDGE]


class _Move(NamedTuple):
    """A way for daughters with some labels to take the index to the point `to`."""

    to: int
    labels: set[str]
    term: int | None = None  # the term that they match, if they are factors
    inside: bool = False  # true if the factors are below them; with neither, they are part of an X


class _Run:
    """One transformation, run through the cover. At point n, the terms before term n are done."""

    def __init__(self, rule: Transformation, cover: dict[str, Pairs]) -> None:
        self._rule, self._cover = rule, cover
        self._points = range(len(rule.index) + 1)
        self._skips = [self._skippable(point) for point in self._points]
        self._matched: list[set[str]] = [set() for _ in rule.index]  # the labels of each factor
        self.vanishing: set[tuple[str, int, int]] = set()  # nodes that can lose all daughters
        self._moves: list[list[_Move]] = []
        self._reach: dict[tuple[str, int], list[set[str]]] = {}

    def _skippable(self, point: int) -> range:
        """The point, and those that lie beyond it over terms that can match nothing."""
        last = point
        while last < len(self._rule.index) and not self._rule.index[last].required:
            last += 1
        return range(point, last + 1)

    def extend_cover(self) -> None:
        self._find_moves()
        goals = {point for point in self._points if self._points[-1] in self._skips[point]}
        wanted = {(CLAUSE, 0): goals} if (CLAUSE, 0) in self._reach else {}
        paths = {}
        agenda = dict(wanted)
        while agenda:
            (label, start), _ = agenda.popitem()
            paths[label, start] = self._useful_moves(label, start, wanted[label, start])
            for point, move, _ in paths[label, start]:
                if move.term is not None:
                    self._matched[move.term] |= move.labels
                for daughter in move.labels if move.inside else ():
                    if move.to not in wanted.setdefault((daughter, point), set()):
                        wanted[daughter, point].add(move.to)
                        agenda[daughter, point] = set()
        additions = [
            (COMP if label == _BOUNDED else label, self._rewrite(label, start, moves, ends))
            for (label, start), moves in reversed(paths.items())
            for ends in [wanted[label, start]]
        ]
        for label, pairs in additions:
            for daughter, following in pairs.items():
                self._cover[label].setdefault(daughter, set()).update(following)

    def _find_moves(self) -> None:
        """From the last point back, find which labels can span which terms."""
        symbols = {symbol for pairs in self._cover.values() for symbol in pairs} | {START}
        symbols -= {_EDGE, _OPEN, _CLOSE, *([] if self._rule.binary else [_BOUNDED])}
        self._moves = [[] for _ in self._points]
        self._reach = {}
        for point in reversed(self._points):
            moves = self._moves[point]
            for number in self._skips[point]:
                if number < len(self._rule.index):
                    moves.append(self._direct_move(number, symbols))
            spanning = {end: _Move(end, set(), inside=True) for end in self._points[point + 1 :]}
            usable = {label for move in moves for label in move.labels}
            grown = True
            while grown:
                grown = False
                for label, pairs in self._cover.items():
                    if usable.isdisjoint(pairs.get(_EDGE, ())):
                        continue
                    reach = self._reach[label, point] = self._read(pairs, point)
                    for end, move in spanning.items():
                        if label in move.labels or label == _BOUNDED and not self._rule.binary:
                            continue
                        if any(_EDGE in pairs.get(daughter, ()) for daughter in reach[end]):
                            moves += [] if move.labels else [move]
                            move.labels.add(label)
                            usable.add(label)
                            grown = True

    def _direct_move(self, number: int, symbols: set[str]) -> _Move:
        term = self._rule.index[number]
        if term.variable:
            return _Move(number, symbols)
        if number in self._rule.boundaries:
            return _Move(number + 1, {(_OPEN, _CLOSE)[self._rule.boundaries.index(number)]}, number)
        labels = {*term.symbols, *([_BOUNDED] if COMP in term.symbols else [])}
        return _Move(number + 1, labels & symbols, number)

    def _read(self, pairs: Pairs, start: int) -> list[set[str]]:
        """For each point, the daughters that can be the last one read on arriving there."""
        reach: list[set[str]] = [set() for _ in self._points]
        reach[start].add(_EDGE)
        for point in self._points[start:]:
            new = set(reach[point])
            while new:
                following = set().union(*[pairs[d] for d in new if d in pairs])
                new = set()
                for move in self._moves[point]:
                    if move.to == point:
                        new = (following & move.labels) - reach[point]
                    reach[move.to] |= following & move.labels
        return reach

    def _useful_moves(
        self, label: str, start: int, ends: set[int]
    ) -> list[tuple[int, _Move, set[str]]]:
        """The moves on some way from the start to an end, with the daughters they can follow."""
        pairs, reach = self._cover[label], self._reach[label, start]
        live: list[set[str]] = [set() for _ in self._points]
        for end in ends:
            live[end] = {daughter for daughter in reach[end] if _EDGE in pairs.get(daughter, ())}
        useful = []
        for point in reversed(self._points[start:]):
            for move in sorted(self._moves[point], key=lambda move: -move.to):
                before: set[str] = set()
                size = -1
                while reach[point] and size != (size := len(live[point])):
                    targets = move.labels & live[move.to]
                    before = {d for d in reach[point] if not targets.isdisjoint(pairs.get(d, ()))}
                    live[point] |= before
                if before:
                    labels = targets & set().union(*[pairs[daughter] for daughter in before])
                    useful.append((point, move._replace(labels=labels), before))
        return useful[::-1]

    def _rewrite(
        self, label: str, start: int, moves: list[tuple[int, _Move, set[str]]], ends: set[int]
    ) -> Pairs:
        """The pairs under a label after the change."""
        pairs = self._cover[label]
        made: Pairs = defaultdict(set)
        # For each point and daughter just read, what can be the last daughter written.
        written: dict[tuple[int, str], set[str]] = defaultdict(set)
        written[start, _EDGE] = {_EDGE}
        for point, move, before in moves:
            if move.term is None and not move.inside:
                for daughter in move.labels:
                    written[move.to, daughter].add(daughter)
            for daughter in move.labels:
                last = set().union(*[written[point, d] for d in before if daughter in pairs[d]])
                for choices, optional in self._replacement(daughter, point, move):
                    for symbol in last:
                        made[symbol] |= choices
                    last = last | choices if optional else set(choices)
                written[move.to, daughter] |= last
        for (point, daughter), last in written.items():
            if point in ends and _EDGE in pairs.get(daughter, ()):
                for symbol in last - {_EDGE}:
                    made[symbol].add(_EDGE)
                if _EDGE in last:
                    self.vanishing.add((label, start, point))
        return made

    def _replacement(
        self, daughter: str, point: int, move: _Move
    ) -> Iterable[tuple[set[str], bool]]:
        """What a daughter becomes: a row of places, each with its labels and if it can be empty."""
        if move.inside:
            opened = daughter == _BOUNDED
            return [({COMP if opened else daughter}, (daughter, point, move.to) in self.vanishing)]
        if move.term is None:
            return [({daughter}, False)]
        return [
            ({daughter if item == move.term else str(item)}, False)
            if item == move.term or isinstance(item, str)
            else (self._matched[item], self._rule.index[item].optional)
            for item in self._rule.change[move.term]
        ]
