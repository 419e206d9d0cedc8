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
from petrick.parsing.worklist import closure
from petrick.stringgrammar.elimination.summaries import Summaries
from petrick.stringgrammar.notation.definitions import is_word
from petrick.stringgrammar.notation.dictionary import Dictionary

MOST_ROWS, MOST_RULES = 150_000, 300_000
_MOST_OPTIONS = 12  # beyond so many, the ends that options share get a symbol of their own


class Subsymbol(NamedTuple):
    """A symbol of the new grammar. With a `rest`, it is only the last daughters of the old."""

    symbol: str
    summaries: frozenset[int]
    rest: int = 0


Option = tuple[Subsymbol, ...]
_Moves = dict[int, list[tuple[int, int]]]  # for each row: a view, and the longer row that it makes
_Automaton = dict[int, tuple[bool, list[tuple[Subsymbol, int]]]]  # is a state final, and its moves


class Elimination:
    """After `run`, `options` defines the split definitions and `readings` the split atoms."""

    def __init__(self, summaries: Summaries, dictionary: Dictionary, budget: Budget) -> None:
        self.options: dict[Subsymbol, list[Option]] = {}
        self.readings: dict[Subsymbol, list[Tree]] = {}
        self.sizes = Counter[str]()  # how many cases each definition has needed
        self._summaries, self._budget, self._network = summaries, budget, summaries.network
        self._words = list(summaries.words(dictionary))
        self._entering: dict[str, dict[State, list[State]]] = defaultdict(dict)
        for state in self._network.all_states():
            for symbol, following in state.next.items():
                self._entering[symbol].setdefault(following, []).append(state)
        self._rows: dict[State, list[int]] = defaultdict(list)
        self._views: dict[State, list[int]] = defaultdict(list)
        self._members: dict[int, list[int]] = {}  # the summaries with each view
        self._closing: dict[int, list[int]] = {}  # the rows that close as each summary
        self._sources: dict[int, list[tuple[int, int]]] = {}  # the rows and views that make a row
        self._rules = 0
        self._new_rows: list[int] = []
        self._new_summaries = deque[int]()

    def run(self) -> None:
        self._saturate()
        summaries, goal = self._summaries, self._network.goal
        found = (s for s in self._closing if summaries.summaries.things[s].symbol == goal)
        sentence = Subsymbol(goal, frozenset(s for s in found if summaries.failures(s) == ()))
        closure([sentence], self._define)

    def _define(self, split: Subsymbol) -> list[Subsymbol]:
        """Enter its readings or its options, and return the symbols that those use."""
        if is_word(split.symbol):
            self.readings[split] = [r for r, summary in self._words if summary in split.summaries]
            return []
        automaton = self._automaton(split)
        for part, options in _flattened(split, automaton).items():
            self.options[part] = options
            self.sizes[split.symbol] += len(options)
            self._rules += len(options)
            self._budget.hold(self._rules, MOST_RULES, "rules")
        return [daughter for _, moves in automaton.values() for daughter, _ in moves]

    def _saturate(self) -> None:
        """Find every row and every summary that words can make, from the bottom up."""
        summaries = self._summaries
        for _, summary in self._words:
            self._note_summary(summary, [])
        for label in self._network.starts:
            self._note_row(summaries.begin(label), [])
        while self._new_rows or self._new_summaries:
            if not self._new_rows:
                self._use_summary(self._new_summaries.popleft())
                continue
            row = self._new_rows.pop()
            state = summaries.rows.things[row].state
            self._rows[state].append(row)
            self.sizes[state.label] += 1
            self._budget.hold(len(self._sources), MOST_ROWS, "cases")
            if state.final:
                self._note_summary(summaries.close(row), [row])
            for following in state.next.values():
                self._join([row], self._views[following])

    def _note_summary(self, summary: int | None, rows: list[int]) -> None:
        if summary is not None:
            if summary not in self._closing:
                self._new_summaries.append(summary)
            self._closing.setdefault(summary, []).extend(rows)

    def _note_row(self, row: int | None, sources: list[tuple[int, int]]) -> None:
        if row is not None:
            if row not in self._sources:
                self._new_rows.append(row)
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

    def _moves_toward(self, final: set[int]) -> _Moves:
        """The rows that can grow into these, with the moves by which they do."""
        moves: _Moves = {row: [] for row in sorted(final)}
        agenda = list(moves)
        for row in agenda:
            self._budget.spend(len(self._sources[row]))
            for earlier, view in self._sources[row]:
                if earlier not in moves:
                    moves[earlier] = []
                    agenda.append(earlier)
                moves[earlier].append((view, row))
        return moves

    def _automaton(self, split: Subsymbol) -> _Automaton:
        """The smallest that reads the daughters of the split symbol. It starts at 0."""
        final = {row for summary in split.summaries for row in self._closing[summary]}
        moves = self._moves_toward(final)
        if (start := self._summaries.begin(split.symbol)) not in moves:
            return {0: (False, [])}
        classes = self._classes(moves, final)
        automaton: _Automaton = {}
        agenda, numbers = [start], {classes[start]: 0}  # one row of each class, and its state
        for row in agenda:
            groups: dict[tuple[str, int], list[int]] = {}
            for view, later in sorted(moves[row]):
                if numbers.setdefault(classes[later], len(agenda)) == len(agenda):
                    agenda.append(later)
                symbol = self._summaries.summaries.things[self._members[view][0]].symbol
                groups.setdefault((symbol, numbers[classes[later]]), []).extend(self._members[view])
            onward = [(Subsymbol(s, frozenset(members)), to) for (s, to), members in groups.items()]
            automaton[len(automaton)] = (row in final, onward)
        return automaton

    def _classes(self, moves: _Moves, final: set[int]) -> dict[int, int]:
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
        except CycleError:  # Moore's partition refinement, until no class splits
            while count != len(set(classes.values())):
                count = len(set(classes.values()))
                classes = {row: kind(row, classes) for row in moves}
        return classes


def _flattened(split: Subsymbol, automaton: _Automaton) -> dict[Subsymbol, list[Option]]:
    """The paths of an automaton as options. A loop needs a symbol for the rest of the daughters."""
    entries = Counter(to for _, moves in automaton.values() for _, to in moves)
    rules: dict[Subsymbol, list[Option]] = {split: []}
    ends: dict[int, list[Option] | None] = {}
    named: set[int] = set()

    def options(state: int) -> list[Option]:
        rest = split._replace(rest=state + 1)
        if state not in ends:
            ends[state] = None  # under way: only a loop meets this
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
