"""Where in the definitions a path can possibly lead on from.

A slot is a place for a daughter in a definition: a state of the network other than a start. The
whole sentence has a slot too. A set of slots is a number, with one bit for each.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import compress

from petrick.core.limits import Budget
from petrick.parsing.network import Network, State
from petrick.stringgrammar.notation.definitions import is_word
from petrick.stringgrammar.restrictions.paths import Kind, Path

_MOST_SCANNED = 50_000_000


class Slots:
    def __init__(self, network: Network, budget: Budget) -> None:
        self.budget, self._scanned = budget, 0
        self.symbol: dict[State, str] = {}
        self.before: dict[State, list[State]] = defaultdict(list)
        self.states = [state for label in network.starts for state in network.states(label)]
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
        self._words = sum(slots for symbol, slots in self.of.items() if is_word(symbol))
        # For each move and each slot, the slots from which the move leads to it.
        self._sources = {kind: {1: 0} for kind in (Kind.DOWN, Kind.LEFT, Kind.RIGHT)}
        self._sources[Kind.UP] = {1: inside[network.goal]}
        for state, bit in self.bit.items():
            first = network.starts[state.label] in self.before[state]
            self._sources[Kind.DOWN][bit] = self.of[state.label] if first else 0
            self._sources[Kind.LEFT][bit] = self._set(state.next.values())
            self._sources[Kind.RIGHT][bit] = self._set(self.before[state])
            self._sources[Kind.UP][bit] = inside[self.symbol[state]]
        starts = set(network.starts.values())
        self._always = {  # the slots from which each move can be made in every tree
            Kind.DOWN: sum(self.of[start.label] for start in starts if not start.final),
            Kind.LEFT: self._set(s for s in self.bit if starts.isdisjoint(self.before[s])),
            Kind.RIGHT: self._set(state for state in self.bit if not state.final),
            Kind.UP: self.all & ~1,
        }
        self._known: dict[tuple[Path, int], int] = {}
        self._sure: dict[tuple[Path, int], int] = {}

    def _set(self, states: Iterable[State]) -> int:
        return sum({self.bit.get(state, 0) for state in states})

    def leading(self, path: Path, goal: int) -> int:
        """At least the slots from which the path can lead to one of the goal."""
        if not goal:
            return 0
        if (found := self._known.get((path, goal))) is None:
            found = self._known[path, goal] = self._leading(path, goal)
        return found

    def _leading(self, path: Path, goal: int) -> int:
        kind, found = path.kind, 0
        if kind is Kind.THEN:
            for part in reversed(path.parts):
                goal = self.leading(part, goal)
            return goal
        if kind is Kind.EITHER:
            for part in path.parts:
                found |= self.leading(part, goal)
            return found
        if kind is Kind.REPEAT:
            while new := goal & ~found:
                found, goal = found | new, self.leading(path.parts[0], new)
            return found
        if kind <= Kind.UP:
            self._scanned += goal.bit_length()
            self.budget.spend(0)
            self.budget.hold(self._scanned, _MOST_SCANNED, "places where a restriction may lead")
            for sources in compress(self._sources[kind].values(), map(int, f"{goal:b}"[::-1])):
                found |= sources
            return found
        if kind is Kind.NOWHERE:
            return goal & ~self.surely(path.parts[0], self.all)
        return goal & (self._words if kind is Kind.WORD else self._among(path))

    def surely(self, path: Path, goal: int) -> int:
        """At most the slots from which the path leads to one of the goal in every tree."""
        if not goal:
            return 0
        if (found := self._sure.get((path, goal))) is None:
            found = self._sure[path, goal] = self._surely(path, goal)
        return found

    def _surely(self, path: Path, goal: int) -> int:
        kind, found = path.kind, 0
        if kind is Kind.THEN:
            for part in reversed(path.parts):
                goal = self.surely(part, goal)
            return goal
        if kind is Kind.EITHER:
            for part in path.parts:
                found |= self.surely(part, goal)
            return found
        if kind is Kind.REPEAT:
            while goal != found:
                found, goal = goal, goal | self.surely(path.parts[0], goal)
            return found
        if kind <= Kind.UP:
            return self._always[kind] & ~self.leading(path, self.all & ~goal)
        if kind is Kind.NOWHERE:
            return goal & ~self.leading(path.parts[0], self.all)
        return 0 if kind is Kind.WORD else goal & self._among(path)

    def _among(self, path: Path) -> int:
        if (found := self._known.get((path, 0))) is None:
            listed = sum(self.of[symbol] for symbol in path.test.symbols)
            found = self._known[path, 0] = listed if path.test.wanted else self.all & ~listed
        return found
