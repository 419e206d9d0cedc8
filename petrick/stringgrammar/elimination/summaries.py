"""Restrictions executed on the parts of a tree, as those are built.

A summary is all that restrictions can tell about a constituent, or about a row of first
daughters: its answers to the questions that can be asked of it, and its duties, which are what
the restrictions inside it still require of its surroundings. There are finitely many summaries.
So the parser can pack together what has the same summary, and a summary can serve as a symbol
of a grammar without restrictions.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from petrick.contextfree.notation import symbol_of
from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.parsing.network import Network, State
from petrick.parsing.worklist import Numbering
from petrick.stringgrammar.elimination.decision_diagrams import FALSE, TRUE
from petrick.stringgrammar.elimination.joining import Duties, Join, NextDaughter
from petrick.stringgrammar.elimination.live_paths import LivePaths
from petrick.stringgrammar.elimination.questions import KINDS, Questions
from petrick.stringgrammar.elimination.relevant_questions import RelevantQuestions
from petrick.stringgrammar.notation.dictionary import Dictionary
from petrick.stringgrammar.restrictions.paths import Op
from petrick.stringgrammar.restrictions.records import Restriction

_MOST_CHOICES = 2_000_000
_JOINS_KEPT = 30_000
_UNKNOWN = -1  # None is taken: it is a rejection


class Summary(NamedTuple):
    """Of a constituent. Its variables are questions for its mother and its sisters."""

    symbol: str
    duties: Duties
    answers: tuple[int, ...]


class Front(NamedTuple):
    """What a row answers for the mother and for its last daughter."""

    state: State
    mother: tuple[int, ...]
    last: tuple[int, ...]


class RowSummary(NamedTuple):
    """Of a row of daughters. Its variables are the mother's, and DOWN for the next daughter."""

    state: State
    duties: Duties
    front: int


def _select(wanted: Iterable[int], asked: Iterable[int], answers: Iterable[int]) -> tuple[int, ...]:
    """From the answers to the questions that were asked, those to the ones that are wanted."""
    known = dict(zip(asked, answers, strict=True))
    return tuple([known[question] for question in wanted])


class Summaries:
    """Summaries and rows are known by number. None is one that a restriction has rejected.

    With a `tolerance`, so many restrictions may fail, and each has a duty of its own.
    """

    def __init__(
        self,
        network: Network,
        restrictions: Sequence[Restriction],
        budget: Budget,
        tolerance: int = 0,
    ) -> None:
        self.network, self._tolerance = network, tolerance
        self._questions = Questions(restrictions, LivePaths(network, budget))
        self._decisions = self._questions.decisions
        self.spend_from(budget)
        self.relevant = RelevantQuestions(network, self._questions, budget)
        self.summaries, self.rows = Numbering[Summary](), Numbering[RowSummary]()
        self._joins_made = 0
        self._fronts, self._views = Numbering[Front](), Numbering[tuple[NextDaughter, Duties]]()
        self._daughters: dict[tuple[State, tuple[int, ...]], NextDaughter] = {}
        self._viewed: dict[tuple[State, int], int] = {}
        self._begun: dict[str, int | None] = {}
        self._extended: dict[tuple[int, int], int | None] = {}
        self._joins: dict[tuple[int, NextDaughter], Join] = {}
        self._closed: dict[int, int | None] = {}
        self._words: dict[Tree, int | None] = {}
        self._ended: dict[int, int] = {}

    def spend_from(self, budget: Budget) -> None:
        """Work that is done once for all sentences takes time and room, but no steps."""

        def spend(choices: int) -> None:
            budget.spend(0)
            budget.hold(choices, _MOST_CHOICES, "cases of its restrictions")

        self._decisions.spend, self._questions.live.budget = spend, budget

    @property
    def work(self) -> int:
        """The steps taken so far to work out what was not yet known."""
        return 4 * self._decisions.substitutions + 50 * self._joins_made

    def _duties(self, duties: Iterable[tuple[int, int]]) -> Duties | None:
        joined: dict[int, int] = {}
        for number, duty in duties:
            if duty != TRUE:
                number = number if self._tolerance else 0
                joined[number] = self._decisions.choose(duty, joined.get(number, TRUE), FALSE)
        failures = sum(duty == FALSE for duty in joined.values())
        return None if failures > self._tolerance else tuple(sorted(joined.items()))

    def _own(self, symbol: str) -> list[tuple[int, int]]:
        housed = self._questions.housed.get(symbol, ())
        return [(number, self._questions.answer(question, symbol)) for number, question in housed]

    def _summary(
        self,
        symbol: str,
        duties: Iterable[tuple[int, int]],
        answers: Iterable[int],
        settle: Callable[[int], int],
    ) -> int | None:
        if (left := self._duties((number, settle(duty)) for number, duty in duties)) is None:
            return None
        return self.summaries.number(Summary(symbol, left, tuple(map(settle, answers))))

    def word(self, reading: Tree) -> int | None:
        if reading not in self._words:
            symbol, questions = symbol_of(reading), self._questions

            def value(variable: int) -> int:
                if variable % KINDS != Op.WORD:
                    return self._decisions.variable(variable)
                return int(questions.path(variable // KINDS).test(reading))

            def settle(function: int) -> int:
                return self._decisions.substitute(function, value, {})

            answers = [questions.answer(q, symbol) for q in self.relevant.of_node.get(symbol, ())]
            self._words[reading] = self._summary(symbol, self._own(symbol), answers, settle)
        return self._words[reading]

    def words(self, dictionary: Dictionary) -> Iterator[tuple[Tree, int | None]]:
        """Each reading with its summary. Words with the same entry are alike, unless named."""
        named, alike = self._questions.named_words(), dict[object, Sequence[Tree]]()
        for word, readings in dictionary.items():
            entry = [(r.label, *(leaf.features for leaf in r.children)) for r in readings]
            models = readings if word in named else alike.setdefault(tuple(entry), readings)
            yield from zip(readings, map(self.word, models), strict=True)

    def begin(self, label: str) -> int | None:
        """The row without daughters."""
        if label not in self._begun:
            state, duties = self.network.starts[label], self._duties(self._own(label))
            mother = tuple(self._questions.answer(q, label) for q in self.relevant.of_mother[state])
            front = self._fronts.number(Front(state, mother, ()))
            row = None if duties is None else self.rows.number(RowSummary(state, duties, front))
            self._begun[label] = row
        return self._begun[label]

    def view(self, state: State, summary: int) -> int:
        """What matters of a constituent as the daughter that leads to this state."""
        if (found := self._viewed.get((state, summary))) is None:
            symbol, duties, answers = self.summaries.things[summary]
            wanted = self.relevant.of_daughter[state]
            kept = _select(wanted, self.relevant.of_node[symbol], answers)
            if (state, kept) not in self._daughters:
                known = dict(zip(wanted, kept, strict=True))
                self._daughters[state, kept] = NextDaughter(self._questions, state, known)
            daughter = self._daughters[state, kept]
            found = self._viewed[state, summary] = self._views.number((daughter, duties))
        return found

    def extend(self, row: int, view: int) -> int | None:
        """The row with one more daughter."""
        found = self._extended.get((row, view), _UNKNOWN)
        if found == _UNKNOWN:
            found = self._extended[row, view] = self.join(row, view)
        return found

    def join(self, row: int, view: int) -> int | None:
        """As `extend`, but the row is not remembered."""
        _, duties, front = self.rows.things[row]
        daughter, own = self._views.things[view]
        if duties and not self._tolerance and daughter.refutes(duties[0][1]):
            return None
        join = self._joins.get((front, daughter)) or self._new_join(front, daughter)
        both = [(number, join.of_row(duty)) for number, duty in duties]
        both += [(number, join.of_daughter(duty)) for number, duty in own]
        if (left := self._duties(both)) is None:
            return None
        if join.front is None:
            join.front = self._longer_front(front, daughter.state, join)
        return self.rows.number(RowSummary(daughter.state, left, join.front))

    def _new_join(self, front: int, daughter: NextDaughter) -> Join:
        if len(self._joins) == _JOINS_KEPT:
            self._joins.clear()
        state, mother, last = self._fronts.things[front]
        self._joins_made += 1
        of_mother = dict(zip(self.relevant.of_mother[state], mother, strict=True))
        of_last = dict(zip(self.relevant.of_last[state], last, strict=True))
        join = self._joins[front, daughter] = Join(self._questions, of_mother, of_last, daughter)
        return join

    def _longer_front(self, front: int, state: State, join: Join) -> int:
        before, relevant = self._fronts.things[front], self.relevant
        asked = _select(relevant.of_mother[state], relevant.of_mother[before.state], before.mother)
        mother = tuple([f if f <= TRUE else join.of_row(f) for f in asked])
        last = tuple([join.ask(question) for question in relevant.of_last[state]])
        return self._fronts.number(Front(state, mother, last))

    def close(self, row: int) -> int | None:
        """The constituent with just these daughters."""
        if row not in self._closed:
            state, duties, front = self.rows.things[row]
            mother = self._fronts.things[front].mother
            wanted = self.relevant.of_node[state.label]
            answers = _select(wanted, self.relevant.of_mother[state], mother)
            self._closed[row] = self._summary(state.label, duties, answers, self._at_the_end)
        return self._closed[row]

    def _at_the_end(self, function: int) -> int:
        def value(variable: int) -> int:
            return FALSE if variable % KINDS == Op.DOWN else self._decisions.variable(variable)

        return self._decisions.substitute(function, value, self._ended)

    def failures(self, summary: int) -> tuple[int, ...] | None:
        """The restrictions that fail if this is the whole sentence, or None if too many do."""
        duties = self.summaries.things[summary].duties
        alone = ((n, self._decisions.substitute(d, lambda _: FALSE, {})) for n, d in duties)
        left = self._duties(alone)
        return None if left is None else tuple(number for number, _ in left)
