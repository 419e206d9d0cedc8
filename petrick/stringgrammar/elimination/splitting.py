"""The elimination of restrictions (Salkoff and Sager 1967).

First every summary that a constituent can have is found, from the words upward. Then, from the
sentence downward, each symbol is split into the sets of summaries that its mothers tell apart.
The sets in one position are disjoint, so each parse remains exactly one parse.
"""

from collections import Counter, defaultdict, deque
from graphlib import CycleError, TopologicalSorter
from itertools import product
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.parsing.network import State
from petrick.stringgrammar.elimination.summaries import Summaries
from petrick.stringgrammar.notation.definitions import is_word
from petrick.stringgrammar.notation.dictionary import Dictionary

MOST_ROWS, MOST_RULES = 150_000, 300_000
_MOST_OPTIONS = 12  # beyond so many, the ends that options share get a symbol of their own


class Split(NamedTuple):
    """A symbol of the new grammar. With a `rest`, it is only the last daughters of the old."""

    symbol: str
    summaries: frozenset[int]
    rest: int = 0


Option = tuple[Split, ...]
_Automaton = dict[int, tuple[bool, list[tuple[Split, int]]]]  # is a state final, and its moves


class Elimination:
    """After `run`, `options` defines the split definitions and `readings` the split atoms."""

    def __init__(self, summaries: Summaries, dictionary: Dictionary, budget: Budget) -> None:
        self.options: dict[Split, list[Option]] = {}
        self.readings: dict[Split, list[Tree]] = {}
        self.sizes = Counter[str]()  # how many cases each definition has needed
        self._summaries, self._budget, self._network = summaries, budget, summaries.network
        self._words = list(summaries.words(dictionary))
        self._entering: dict[str, dict[State, list[State]]] = defaultdict(dict)
        for label in self._network.starts:
            for state in self._network.states(label):
                for symbol, following in state.next.items():
                    self._entering[symbol].setdefault(following, []).append(state)
        self._rows: dict[State, list[int]] = defaultdict(list)
        self._views: dict[State, list[int]] = defaultdict(list)
        self._members: dict[int, list[int]] = {}  # the summaries with each view
        self._closing: dict[int, list[int]] = {}  # the rows that close as each summary
        self._sources: dict[int, list[tuple[int, int]]] = {}  # the rows and views that make a row
        self._new_rows: list[int] = []
        self._new_summaries = deque[int]()

    def run(self) -> None:
        self._saturate()
        summaries, goal = self._summaries, self._network.goal
        found = (s for s in self._closing if summaries.summaries.things[s].symbol == goal)
        agenda = [Split(goal, frozenset(s for s in found if summaries.failures(s) == ()))]
        seen, rules = set(agenda), 0
        for split in agenda:
            if is_word(split.symbol):
                self.readings[split] = [
                    r for r, summary in self._words if summary in split.summaries
                ]
                continue
            automaton = self._automaton(split)
            for part, options in _flattened(split, automaton).items():
                self.options[part] = options
                self.sizes[split.symbol] += len(options)
                self._budget.hold(rules := rules + len(options), MOST_RULES, "rules")
            for daughter, _ in (move for _, moves in automaton.values() for move in moves):
                agenda += [] if daughter in seen else [daughter]
                seen.add(daughter)

    def _saturate(self) -> None:
        summaries = self._summaries
        for _, summary in self._words:
            self._note_summary(summary, [])
        for label in self._network.starts:
            self._note_row(summaries.begin(label), [])
        while self._new_rows or self._new_summaries:
            if not self._new_rows:
                self._use_summary(self._new_summaries.popleft())
                continue
            state = summaries.rows.things[row := self._new_rows.pop()].state
            self._rows[state].append(row)
            self.sizes[state.label] += 1
            self._budget.hold(len(self._sources), MOST_ROWS, "cases")
            if state.final:
                self._note_summary(summaries.close(row), [row])
            for following in state.next.values():
                self._join([row], self._views[following])

    def _note_summary(self, summary: int | None, rows: list[int]) -> None:
        if summary is not None:
            self._new_summaries += [] if summary in self._closing else [summary]
            self._closing.setdefault(summary, []).extend(rows)

    def _note_row(self, row: int | None, sources: list[tuple[int, int]]) -> None:
        if row is not None:
            self._new_rows += [] if row in self._sources else [row]
            self._sources.setdefault(row, []).extend(sources)

    def _use_summary(self, summary: int) -> None:
        symbol = self._summaries.summaries.things[summary].symbol
        for state, earlier in self._entering[symbol].items():
            if (view := self._summaries.view(state, summary)) not in self._members:
                self._views[state].append(view)
                self._join([row for before in earlier for row in self._rows[before]], [view])
            self._members.setdefault(view, []).append(summary)

    def _join(self, rows: list[int], views: list[int]) -> None:
        summaries, join = self._summaries, self._summaries.join
        before, made = summaries.work, 0
        for row, view in product(rows, views):
            if (longer := join(row, view)) is not None:
                made += 1
                self._note_row(longer, [(row, view)])
        self._budget.spend(len(rows) * len(views) + 8 * made + summaries.work - before)

    def _automaton(self, split: Split) -> _Automaton:
        """The smallest that reads the daughters of the split symbol. It starts at 0."""
        final = {row for summary in split.summaries for row in self._closing[summary]}
        moves: dict[int, list[tuple[int, int]]] = {row: [] for row in sorted(final)}
        agenda = list(moves)
        for row in agenda:
            self._budget.spend(len(self._sources[row]))
            for earlier, view in self._sources[row]:
                if earlier not in moves:
                    moves[earlier] = []
                    agenda.append(earlier)
                moves[earlier].append((view, row))
        if (start := self._summaries.begin(split.symbol)) not in moves:
            return {0: (False, [])}
        classes, numbers = self._classes(moves, final), {}
        automaton: _Automaton = {}
        agenda, numbers[classes[start]] = [start], 0
        for row in agenda:
            groups: dict[tuple[str, int], list[int]] = {}
            for view, later in sorted(moves[row]):
                if numbers.setdefault(classes[later], len(agenda)) == len(agenda):
                    agenda.append(later)
                symbol = self._summaries.summaries.things[self._members[view][0]].symbol
                groups.setdefault((symbol, numbers[classes[later]]), []).extend(self._members[view])
            onward = [(Split(s, frozenset(members)), to) for (s, to), members in groups.items()]
            automaton[len(automaton)] = (row in final, onward)
        return automaton

    def _classes(self, moves: dict[int, list[tuple[int, int]]], final: set[int]) -> dict[int, int]:
        """Rows after which the same daughters may follow get the same number."""
        kinds: dict[object, int] = {}

        def kind(row: int, classes: dict[int, int]) -> int:
            self._budget.spend(len(moves[row]))
            behaviour = row in final, frozenset([(view, classes[to]) for view, to in moves[row]])
            return kinds.setdefault(behaviour, len(kinds))

        classes, count = dict.fromkeys(moves, 0), 0
        try:
            sorter = TopologicalSorter({row: {to for _, to in moves[row]} for row in moves})
            for row in sorter.static_order():
                classes[row] = kind(row, classes)
        except CycleError:
            while count != (count := len(set(classes.values()))):
                classes = {row: kind(row, classes) for row in moves}
        return classes


def _flattened(split: Split, automaton: _Automaton) -> dict[Split, list[Option]]:
    """The paths of an automaton as options. A loop needs a symbol for the rest of the daughters."""
    entries = Counter(to for _, moves in automaton.values() for _, to in moves)
    rules: dict[Split, list[Option]] = {split: []}
    ends: dict[int, list[Option] | None] = {}
    named: set[int] = set()

    def options(state: int) -> list[Option]:
        rest = split._replace(rest=state + 1)
        if state not in ends:
            ends[state] = None
            final, moves = automaton[state]
            found: list[Option] = [()] if final else []
            found += [(first, *end) for first, to in moves for end in options(to)]
            if state in named or (entries[state] > 1 and len(found) > _MOST_OPTIONS):
                rules[rest], found = found, [(rest,)]
            ends[state] = found
        if (known := ends[state]) is None:
            named.add(state)
        return [(rest,)] if known is None else known

    rules[split] = options(0)
    return rules
