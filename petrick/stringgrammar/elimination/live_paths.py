"""Where in the definitions a path may lead on from, and where it must: a static analysis.

A place is one occurrence of an element in a definition, such as the SUBJECT of ASSERTION. It is
known by the state of the network that follows it. The whole sentence has a place too. A set of
places is a bit set, in which that of the sentence is the bit 1.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce
from itertools import compress
from operator import or_

from petrick.core.limits import Budget
from petrick.parsing.network import Network, State
from petrick.stringgrammar.notation.definitions import is_word
from petrick.stringgrammar.restrictions.paths import Op, Path

_MOST_SCANNED = 50_000_000


class LivePaths:
    """`of` has the places of each symbol, and `bit` the place of each state but the starts."""

    def __init__(self, network: Network, budget: Budget) -> None:
        self.budget, self._scanned = budget, 0
        self.symbol: dict[State, str] = {}
        self.before: dict[State, list[State]] = defaultdict(list)
        self.states = network.all_states()
        for state in self.states:
            for symbol, following in state.next.items():
                self.symbol[following] = symbol
                self.before[following].append(state)
        self.bit = {state: 2 << number for number, state in enumerate(self.symbol)}
        self.all = (2 << len(self.bit)) - 1
        self.of: dict[str, int] = defaultdict(int, {network.goal: 1})
        inside: dict[str, int] = defaultdict(int)
        for state, bit in self.bit.items():
            self.of[self.symbol[state]] |= bit
            inside[state.label] |= bit
        self._words = sum(places for symbol, places in self.of.items() if is_word(symbol))
        self._may: dict[tuple[Path, int], int] = {}
        self._must: dict[tuple[Path, int], int] = {}
        self._tabulate_moves(network, inside)

    def _tabulate_moves(self, network: Network, inside: dict[str, int]) -> None:
        """`inside` has the places in each definition."""
        # For each move and each place, the places from which the move leads to it.
        self._sources = {kind: {1: 0} for kind in (Op.DOWN, Op.LEFT, Op.RIGHT)}
        self._sources[Op.UP] = {1: inside[network.goal]}
        for state, bit in self.bit.items():
            first = network.starts[state.label] in self.before[state]
            self._sources[Op.DOWN][bit] = self.of[state.label] if first else 0
            self._sources[Op.LEFT][bit] = self._set(state.next.values())
            self._sources[Op.RIGHT][bit] = self._set(self.before[state])
            self._sources[Op.UP][bit] = inside[self.symbol[state]]
        starts = set(network.starts.values())
        self._always = {  # the places from which each move can be made in every tree
            Op.DOWN: sum(self.of[start.label] for start in starts if not start.final),
            Op.LEFT: self._set(s for s in self.bit if starts.isdisjoint(self.before[s])),
            Op.RIGHT: self._set(state for state in self.bit if not state.final),
            Op.UP: self.all & ~1,
        }

    def _set(self, states: Iterable[State]) -> int:
        return sum({self.bit.get(state, 0) for state in states})

    def may_lead(self, path: Path, goal: int) -> int:
        """At least the places from which the path can lead to one of the goal."""
        if not goal:
            return 0
        if (found := self._may.get((path, goal))) is None:
            found = self._may[path, goal] = self._may_lead(path, goal)
        return found

    def _may_lead(self, path: Path, goal: int) -> int:
        kind, found = path.kind, 0
        if kind is Op.THEN:
            for part in reversed(path.parts):
                goal = self.may_lead(part, goal)
            return goal
        if kind is Op.EITHER:
            for part in path.parts:
                found |= self.may_lead(part, goal)
            return found
        if kind is Op.REPEAT:
            while new := goal & ~found:
                found, goal = found | new, self.may_lead(path.parts[0], new)
            return found
        if kind <= Op.UP:  # a move
            self._scanned += goal.bit_length()
            self.budget.spend(0)
            self.budget.hold(self._scanned, _MOST_SCANNED, "places where a restriction may lead")
            bits = map(int, reversed(f"{goal:b}"))
            return reduce(or_, compress(self._sources[kind].values(), bits), 0)
        if kind is Op.NOWHERE:
            return goal & ~self.must_lead(path.parts[0], self.all)
        return goal & (self._words if kind is Op.WORD else self._among(path))

    def must_lead(self, path: Path, goal: int) -> int:
        """At most the places from which the path leads to one of the goal in every tree."""
        if not goal:
            return 0
        if (found := self._must.get((path, goal))) is None:
            found = self._must[path, goal] = self._must_lead(path, goal)
        return found

    def _must_lead(self, path: Path, goal: int) -> int:
        kind, found = path.kind, 0
        if kind is Op.THEN:
            for part in reversed(path.parts):
                goal = self.must_lead(part, goal)
            return goal
        if kind is Op.EITHER:
            for part in path.parts:
                found |= self.must_lead(part, goal)
            return found
        if kind is Op.REPEAT:
            while goal != found:
                found, goal = goal, goal | self.must_lead(path.parts[0], goal)
            return found
        if kind <= Op.UP:  # a move
            return self._always[kind] & ~self.may_lead(path, self.all & ~goal)
        if kind is Op.NOWHERE:
            return goal & ~self.may_lead(path.parts[0], self.all)
        return 0 if kind is Op.WORD else goal & self._among(path)

    def _among(self, path: Path) -> int:
        if (found := self._may.get((path, 0))) is None:
            listed = sum(self.of[symbol] for symbol in path.test.symbols)
            found = self._may[path, 0] = listed if path.test.wanted else self.all & ~listed
        return found
