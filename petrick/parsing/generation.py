"""Generating from context-free rules, and finding the rules that can be of no use.

`Survey` grows one tree at random. `Trees` lists every tree by its size, and `Strings` every string,
once however many trees it has. All three take only the moves that `Survey.moves` finds useful.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from random import Random

from petrick.core.errors import Place, listing
from petrick.core.findings import Finding, finding
from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree
from petrick.parsing.graphs import END, NOTHING, Graphs
from petrick.parsing.network import Network, State
from petrick.parsing.strong_components import on_cycles
from petrick.parsing.worklist import closure


class Survey:
    """Which symbols of a grammar are productive and reachable. `is_word` tells the terminals.

    >>> network = Network.of_rules([("S", "go"), ("S", "VP"), ("VP", "VP", "now")])
    >>> survey = Survey(network, "S", str.islower)
    >>> survey.productive("VP"), survey.reachable(["S"], useful=True)
    (False, ['S', 'go'])
    """

    def __init__(self, network: Network, start: str, is_word: Callable[[str], bool]) -> None:
        self.network, self.start, self._is_word = network, start, is_word
        self._moves: dict[State, list[tuple[str, State]]] = {}
        self.steps = 0  # the work of growing random trees

    @cached_property
    def _completable(self) -> set[State]:
        """The states from which a rule can be finished with words."""
        starts = self.network.starts
        states = self.network.all_states()
        # A move needs the state after it, and its daughter's start. It waits at each for the other.
        waiting: dict[State, list[tuple[State, State | None]]] = {}
        for state in states:
            for symbol, following in state.next.items():
                if symbol in starts:
                    waiting.setdefault(following, []).append((state, starts[symbol]))
                    waiting.setdefault(starts[symbol], []).append((state, following))
                elif self._is_word(symbol):
                    waiting.setdefault(following, []).append((state, None))
        agenda = [state for state in states if state.final]
        found = set(agenda)
        for done in agenda:
            for state, other in waiting.get(done, ()):
                if state not in found and (other is None or other in found):
                    found.add(state)
                    agenda.append(state)
        return found

    def productive(self, symbol: str) -> bool:
        """Can it become words?"""
        if symbol in self.network.starts:
            return self.network.starts[symbol] in self._completable
        return self._is_word(symbol)

    def moves(self, state: State) -> list[tuple[str, State]]:
        """The transitions after which a rule can still be finished."""
        if state not in self._moves:
            moves = [(s, later) for s, later in state.next.items() if later in self._completable]
            self._moves[state] = [(s, later) for s, later in moves if self.productive(s)]
        return self._moves[state]

    def reachable(self, symbols: Sequence[str], useful: bool = False) -> list[str]:
        """These symbols and all below them; if `useful`, only by rules that can be finished."""
        starts, found = self.network.starts, dict.fromkeys(symbols)

        def visit(state: State) -> Iterator[State]:
            for symbol, following in self.moves(state) if useful else state.next.items():
                found[symbol] = None
                yield following
                if symbol in starts:
                    yield starts[symbol]

        closure([starts[symbol] for symbol in symbols if symbol in starts], visit)
        return list(found)

    def unit_cycles(self) -> list[str]:
        """The labels that can derive themselves with nothing beside them."""
        empty = self.network.empty

        @cache
        def can_end(state: State) -> bool:
            """Can the rest of the daughters be empty?"""
            onward = closure([state], lambda at: [t for s, t in at.next.items() if s in empty])
            return any(later.final for later in onward)

        mothers = {
            symbol: [state.label for state, _ in begun if can_end(state)]
            for symbol, begun in self.network.beginnings.items()
            if symbol in self.network.starts
        }
        cyclic = on_cycles(mothers)
        return [label for label in self.network.starts if label in cyclic]

    def random_tree(
        self, symbol: str, random: Random, size: int, height: float = math.inf
    ) -> Tree | None:
        """A random walk through the automata, with an even choice at each state.

        None if it grows past so many leaves, or so many constituents on one branch.
        """
        if not self.productive(symbol):
            return None
        if symbol not in self.network.starts:
            return Leaf(symbol)
        stack: list[tuple[State, list[Tree]]] = [(self.network.starts[symbol], [])]
        for _ in range(50 * (size + 1)):
            self.steps += 3
            state, daughters = stack.pop()
            moves = self.moves(state)
            choice = random.randrange(len(moves) + 1 if state.final else len(moves))
            if choice == len(moves):  # the constituent ends here
                if not stack:
                    return Tree(symbol, daughters)
                stack[-1][1].append(Tree(state.label, daughters))
                continue
            daughter, following = moves[choice]
            stack.append((following, daughters))
            if daughter in self.network.starts:
                stack.append((self.network.starts[daughter], []))
            else:
                daughters.append(Leaf(daughter))
                size -= 1
            if size < 0 or len(stack) > height:
                break
        return None


class Trees:
    """All the trees of a network without empty rules, by their number of leaves."""

    def __init__(self, survey: Survey, budget: Budget) -> None:
        self._survey, self._budget = survey, budget
        self._rows: dict[tuple[State, int], list[tuple[Tree, ...]] | None] = {}
        self._longest: dict[State, float] = {}

    def largest(self, symbol: str) -> float:
        start = self._survey.network.starts.get(symbol)
        return self._longest_from(start) if start else 1

    def _longest_from(self, state: State) -> float:
        if state not in self._longest:
            self._longest[state] = math.inf  # what it is if it leads back to itself
            sizes = [self.largest(s) + self._longest_from(t) for s, t in self._survey.moves(state)]
            self._longest[state] = max(sizes, default=0)
        return self._longest[state]

    def of_size(self, symbol: str, size: int) -> Iterator[Tree]:
        if start := self._survey.network.starts.get(symbol):
            yield from (Tree(symbol, row) for row in self._rows_from(start, size))
        elif size == 1:
            yield Leaf(symbol)

    def _rows_from(self, state: State, size: int) -> list[tuple[Tree, ...]]:
        if not size:
            return [()] if state.final else []
        if (state, size) not in self._rows:
            self._rows[state, size] = None  # under way: only a cycle of unit rules meets this
            rows = []
            for symbol, following in self._survey.moves(state):
                for first in range(1, size + 1):
                    self._budget.spend()
                    rests = self._rows_from(following, size - first)
                    if not rests:
                        continue
                    for tree in self.of_size(symbol, first):
                        self._budget.spend(10 * len(rests))
                        rows += [(tree, *rest) for rest in rests]
            self._rows[state, size] = rows
        if (found := self._rows[state, size]) is None:
            self._budget.reach_unit_cycle()
        return found or []


class Strings:
    """The strings of a row of symbols, as one word graph for each length.

    >>> from petrick.core.limits import Limits
    >>> survey = Survey(Network.of_rules([("S", "a", "S", "b"), ("S",)]), "S", str.islower)
    >>> strings = Strings(survey, ["S"], None, Budget(Limits(), 0))
    >>> [list(strings.graphs.strings(strings.of_length(length))) for length in range(3)]
    [[()], [], [('a', 'b')]]
    """

    def __init__(
        self, survey: Survey, frontier: list[str], height: int | None, budget: Budget
    ) -> None:
        self.graphs = Graphs(budget)
        self._survey, self._height, self._budget = survey, height, budget
        self._row = state = State("")  # the frontier is read by an automaton of its own
        self._moves: dict[State, list[tuple[str, State]]] = {}
        for symbol in frontier:
            following = State("")
            self._moves[state] = [(symbol, following)] if survey.productive(symbol) else []
            state = following
        state.final = True
        # What is left to read from a state, by length and by the height that may still be used.
        self._graphs: dict[tuple[State, int, int | None], int] = {}
        self._visited: set[tuple[State, int, int | None]] = set()
        self._length = self._longest = 0
        self._changed = False

    def of_length(self, length: int) -> int | None:
        """Call it for each length in turn. None means that there are no longer strings.

        A string is two shorter ones joined, so after a gap as long as the longest, none follows.
        """
        if length > 2 * self._longest + 1:
            return None
        self._length, self._changed = length, True
        while self._changed:  # unit and empty rules can make a state depend on itself
            self._changed, self._visited = False, set()
            graph = self._rest(self._row, length, self._height)
        return graph

    def _rest(self, state: State, length: int, height: int | None) -> int:
        """The graph of the strings of this length that finish a rule from this state."""
        if state.final and not state.next:
            return NOTHING if length else END
        key = (state, length, height)
        if key in self._visited or (length < self._length and key in self._graphs):
            return self._graphs.get(key, NOTHING)
        self._visited.add(key)
        parts = [END if state.final and not length else NOTHING]
        moves = self._moves[state] if state in self._moves else self._survey.moves(state)
        for symbol, following in moves:
            self._budget.spend(1 + length)
            start = self._survey.network.starts.get(symbol)
            rests = [self._rest(following, length - n, height) for n in range(length + 1)]
            if start is None:
                if length and rests[1]:
                    parts.append(self.graphs.string([symbol], rests[1]))
            elif height != 0:
                for n, rest in enumerate(rests):
                    if first := self._rest(start, n, None if height is None else height - 1):
                        parts.append(self.graphs.splice(first, {END: rest}))
        graph = self.graphs.merge(parts)
        self._changed |= graph != self._graphs.get(key, NOTHING)
        self._graphs[key] = graph
        self._longest = max(self._longest, length if graph else 0)
        return graph


def useless_labels(survey: Survey, places: Mapping[str, Place | None]) -> Iterator[Finding]:
    """`places` has the first rule of each label."""
    reachable = set(survey.reachable([survey.start]))
    for label, place in places.items():
        if label not in reachable:
            message = f"{label} cannot be reached from {survey.start}"
            yield finding(place, "unreachable", message)
        elif not survey.productive(label):
            yield finding(place, "unproductive", f"no rule for {label} can ever end in words")
    if cyclic := survey.unit_cycles():
        message = f"a cycle of unit rules through {listing(cyclic)} gives infinite ambiguity"
        yield finding(places.get(cyclic[0]), "unit-cycle", message)
