"""Growing trees from context-free rules, and finding the rules that can be of no use."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from random import Random

from petrick.core.errors import Place, listing
from petrick.core.findings import Finding, finding
from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree
from petrick.parsing.network import Network, State
from petrick.parsing.strong_components import on_cycles


class Survey:
    """`is_word` tells the symbols that need no rule."""

    def __init__(self, network: Network, start: str, is_word: Callable[[str], bool]) -> None:
        self.network, self.start, self._is_word = network, start, is_word
        self._moves: dict[State, list[tuple[str, State]]] = {}
        self.steps = 0  # the work of growing random trees

    @cached_property
    def _completable(self) -> set[State]:
        """The states from which a rule can be finished with words."""
        starts = self.network.starts
        waiting: dict[State, list[tuple[State, State | None]]] = {}
        agenda = []
        for state in (state for label in starts for state in self.network.states(label)):
            agenda += [state] if state.final else []
            for symbol, following in state.next.items():
                if symbol in starts:
                    waiting.setdefault(following, []).append((state, starts[symbol]))
                    waiting.setdefault(starts[symbol], []).append((state, following))
                elif self._is_word(symbol):
                    waiting.setdefault(following, []).append((state, None))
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
            moves = state.next.items()
            self._moves[state] = [
                m for m in moves if m[1] in self._completable and self.productive(m[0])
            ]
        return self._moves[state]

    def reachable(self, symbols: Sequence[str], useful: bool = False) -> list[str]:
        """These symbols and all below them; if `useful`, only by rules that can be finished."""
        found = dict.fromkeys(symbols)
        agenda = [self.network.starts[s] for s in found if s in self.network.starts]
        seen = set(agenda)
        for state in agenda:
            for symbol, following in self.moves(state) if useful else state.next.items():
                found[symbol] = None
                for other in (following, self.network.starts.get(symbol)):
                    if other and other not in seen:
                        seen.add(other)
                        agenda.append(other)
        return list(found)

    def unit_cycles(self) -> list[str]:
        """The labels that can derive themselves with nothing beside them."""
        empty, ending = self.network.empty, dict[State, bool]()

        def can_end(state: State) -> bool:
            if state not in ending:
                agenda, seen = [state], {state}
                for later in agenda:
                    onward = {t for s, t in later.next.items() if s in empty} - seen
                    agenda += () if later.final else onward
                    seen |= onward
                ending[state] = any(later.final for later in agenda)
            return ending[state]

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
        """None if it grows past so many leaves, or so many constituents on one branch."""
        if not self.productive(symbol):
            return None
        if symbol not in self.network.starts:
            return Leaf(symbol)
        stack: list[tuple[State, list[Tree]]] = [(self.network.starts[symbol], [])]
        for _ in range(50 * (size + 1)):
            self.steps += 3
            state, daughters = stack.pop()
            moves = self.moves(state)
            choice = random.randrange(len(moves) + state.final)
            if choice == len(moves):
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
            self._rows[state, size] = None
            rows = []
            for symbol, following in self._survey.moves(state):
                for first in range(1, size + 1):
                    self._budget.spend()
                    rests = self._rows_from(following, size - first)
                    for tree in self.of_size(symbol, first) if rests else ():
                        self._budget.spend(10 * len(rests))
                        rows += [(tree, *rest) for rest in rests]
            self._rows[state, size] = rows
        if (found := self._rows[state, size]) is None:
            self._budget.reach_unit_cycle()
        return found or []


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
