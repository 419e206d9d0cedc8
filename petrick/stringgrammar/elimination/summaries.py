"""Restrictions executed on the parts of a tree, as those are built.

A summary is all that restrictions can tell about a constituent, or about a row of first
daughters: its answers to the questions that can be asked of it, and its duties, which are what
the restrictions inside it still require of its surroundings. There are finitely many summaries.
So the parser can pack together what has the same summary, and a summary can serve as a symbol
of a grammar without restrictions.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.parsing.network import Network, State
from petrick.parsing.worklist import Numbering
from petrick.stringgrammar.elimination.decision_diagrams import FALSE, TRUE
from petrick.stringgrammar.elimination.joining import Daughter, Duties, Meeting
from petrick.stringgrammar.elimination.live_paths import Slots
from petrick.stringgrammar.elimination.questions import KINDS, Questions
from petrick.stringgrammar.elimination.relevant_questions import Demands
from petrick.stringgrammar.notation.definitions import symbol_of
from petrick.stringgrammar.notation.dictionary import Dictionary
from petrick.stringgrammar.restrictions.paths import Kind
from petrick.stringgrammar.restrictions.records import Restriction

_MOST_CHOICES = 2_000_000
_MEETINGS_KEPT = 30_000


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


class Row(NamedTuple):
    """Its variables are those of the mother, and with DOWN questions for the next daughter."""

    state: State
    duties: Duties
    front: int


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
        self._questions = Questions(restrictions, Slots(network, budget))
        self._decisions = self._questions.decisions
        self.spend_from(budget)
        self.demands = Demands(network, self._questions, budget)
        self.summaries, self.rows = Numbering[Summary](), Numbering[Row]()
        self._meetings_held = 0
        self._fronts, self._views = Numbering[Front](), Numbering[tuple[Daughter, Duties]]()
        self._daughters: dict[tuple[State, tuple[int, ...]], Daughter] = {}
        self._viewed: dict[tuple[State, int], int] = {}
        self._begun: dict[str, int | None] = {}
        self._extended: dict[tuple[int, int], int | None] = {}
        self._meetings: dict[tuple[int, Daughter], Meeting] = {}
        self._closed: dict[int, int | None] = {}
        self._words: dict[Tree, int | None] = {}
        self._ended: dict[int, int] = {}

    def spend_from(self, budget: Budget) -> None:
        """Work that is done once for all sentences takes time and room, but no steps."""

        def spend(choices: int) -> None:
            budget.spend(0)
            budget.hold(choices, _MOST_CHOICES, "cases of its restrictions")

        self._decisions.spend, self._questions.slots.budget = spend, budget

    @property
    def work(self) -> int:
        """The steps taken so far to work out what was not yet known."""
        return 4 * self._decisions.substitutions + 50 * self._meetings_held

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
                if variable % KINDS != Kind.WORD:
                    return self._decisions.variable(variable)
                return int(questions.path(variable // KINDS).test(reading))

            answers = [questions.answer(q, symbol) for q in self.demands.of_node.get(symbol, ())]
            self._words[reading] = self._summary(
                symbol,
                self._own(symbol),
                answers,
                lambda f: self._decisions.substitute(f, value, {}),
            )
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
            mother = tuple(self._questions.answer(q, label) for q in self.demands.of_mother[state])
            front = self._fronts.number(Front(state, mother, ()))
            row = None if duties is None else self.rows.number(Row(state, duties, front))
            self._begun[label] = row
        return self._begun[label]

    def view(self, state: State, summary: int) -> int:
        """What matters of a constituent as the daughter that leads to this state."""
        if (found := self._viewed.get((state, summary))) is None:
            symbol, duties, answers = self.summaries.things[summary]
            known = dict(zip(self.demands.of_node[symbol], answers, strict=True))
            asked = tuple([known[question] for question in self.demands.of_daughter[state]])
            if (daughter := self._daughters.get((state, asked))) is None:
                known = dict(zip(self.demands.of_daughter[state], asked, strict=True))
                daughter = self._daughters[state, asked] = Daughter(self._questions, state, known)
            found = self._viewed[state, summary] = self._views.number((daughter, duties))
        return found

    def extend(self, row: int, view: int) -> int | None:
        """The row with one more daughter."""
        found = self._extended.get((row, view), -1)
        if found == -1:
            found = self._extended[row, view] = self.join(row, view)
        return found

    def join(self, row: int, view: int) -> int | None:
        """As `extend`, but the row is not remembered."""
        _, duties, front = self.rows.things[row]
        daughter, own = self._views.things[view]
        if duties and not self._tolerance and daughter.refutes(duties[0][1]):
            return None
        meeting = self._meetings.get((front, daughter)) or self._meet(front, daughter)
        both = [(number, meeting.of_row(duty)) for number, duty in duties]
        both += [(number, meeting.of_daughter(duty)) for number, duty in own]
        if (left := self._duties(both)) is None:
            return None
        if meeting.front is None:
            meeting.front = self._longer_front(front, daughter.state, meeting)
        return self.rows.number(Row(daughter.state, left, meeting.front))

    def _meet(self, front: int, daughter: Daughter) -> Meeting:
        if len(self._meetings) == _MEETINGS_KEPT:
            self._meetings.clear()
        state, mother, last = self._fronts.things[front]
        self._meetings_held += 1
        meeting = self._meetings[front, daughter] = Meeting(
            self._questions,
            dict(zip(self.demands.of_mother[state], mother, strict=True)),
            dict(zip(self.demands.of_last[state], last, strict=True)),
            daughter,
        )
        return meeting

    def _longer_front(self, front: int, state: State, meeting: Meeting) -> int:
        before, demands = self._fronts.things[front], self.demands
        known = dict(zip(demands.of_mother[before.state], before.mother, strict=True))
        asked = [known[question] for question in demands.of_mother[state]]
        mother = tuple([f if f <= TRUE else meeting.of_row(f) for f in asked])
        last = tuple([meeting.ask(question) for question in demands.of_last[state]])
        return self._fronts.number(Front(state, mother, last))

    def close(self, row: int) -> int | None:
        """The constituent with just these daughters."""
        if row not in self._closed:
            state, duties, front = self.rows.things[row]
            mother = self._fronts.things[front].mother
            known = dict(zip(self.demands.of_mother[state], mother, strict=True))
            answers = [known[question] for question in self.demands.of_node[state.label]]
            self._closed[row] = self._summary(state.label, duties, answers, self._at_the_end)
        return self._closed[row]

    def _at_the_end(self, function: int) -> int:
        def value(variable: int) -> int:
            return FALSE if variable % KINDS == Kind.DOWN else self._decisions.variable(variable)

        return self._decisions.substitute(function, value, self._ended)

    def failures(self, summary: int) -> tuple[int, ...] | None:
        """The restrictions that fail if this is the whole sentence, or None if too many do."""
        duties = self.summaries.things[summary].duties
        alone = ((n, self._decisions.substitute(d, lambda _: FALSE, {})) for n, d in duties)
        left = self._duties(alone)
        return None if left is None else tuple(number for number, _ in left)
