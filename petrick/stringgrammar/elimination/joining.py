"""Joining a row of daughters to the next daughter, when each has open questions about the other.

In "dogs bark", the row SUBJECT may still need to know whether the verb is plural, and the VERB
whether the subject is. The join substitutes the answers of each for the variables of the other.
"""

from petrick.parsing.network import State
from petrick.stringgrammar.elimination.decision_diagrams import FALSE, TRUE
from petrick.stringgrammar.elimination.questions import KINDS, Questions
from petrick.stringgrammar.restrictions.paths import Op

Duties = tuple[tuple[int, int], ...]  # the number of a restriction, and a truth function
_DOWN, _LEFT, _RIGHT = int(Op.DOWN), int(Op.LEFT), int(Op.RIGHT)


class NextDaughter:
    """All the constituents that lead to one state and give the same answers there."""

    def __init__(self, questions: Questions, state: State, answers: dict[int, int]) -> None:
        self.state = state
        self._questions, self._answers = questions, answers
        self._settled: dict[int, int] = {}
        self._onward: dict[int, int] = {}

    def answer(self, question: int) -> int:
        if (found := self._answers.get(question)) is None:
            found = self._answers[question] = self._questions.answer_at(question, self.state)
        return found

    def onward(self, question: int) -> int:
        """A question for the next daughter. Often it is settled by what that can be."""
        if (found := self._onward.get(question)) is None:
            questions, later = self._questions, self.state.next.values()
            answers = {questions.answer_at(question, state) for state in later}
            if self.state.final:  # there may be no next daughter
                answers.add(FALSE)
            found = questions.decisions.variable(KINDS * question + _DOWN)
            found = self._onward[question] = min(answers) if answers in ({TRUE}, {FALSE}) else found
        return found

    def refutes(self, duty: int) -> bool:
        """A quick test: is a duty of the row false by what this says without asking back?"""
        if (found := self._settled.get(duty)) is None:
            found = self._questions.decisions.substitute(duty, self._if_settled, self._settled)
        return found == FALSE

    def _if_settled(self, variable: int) -> int:
        if variable % KINDS == _DOWN and (answer := self.answer(variable // KINDS)) <= TRUE:
            return answer
        return self._questions.decisions.variable(variable)


class Join:
    """One row with one next daughter. It restates their truth functions for the longer row.

    Duties do not affect the answers, so one join serves all that differ only in their duties.
    """

    def __init__(
        self,
        questions: Questions,
        mother: dict[int, int],
        last: dict[int, int],
        daughter: NextDaughter,
    ) -> None:
        self._questions, self._decisions = questions, questions.decisions
        self._mother, self._last, self._daughter = mother, last, daughter
        self._rows_done: dict[int, int] = {}
        self._daughters_done: dict[int, int] = {}
        self.front: int | None = None  # that of the longer row, once it is known

    def of_row(self, function: int) -> int:
        return self._decisions.substitute(function, self._row_value, self._rows_done)

    def of_daughter(self, function: int) -> int:
        return self._decisions.substitute(function, self._daughter_value, self._daughters_done)

    def ask(self, question: int) -> int:
        answer = self._daughter.answer(question)
        return answer if answer <= TRUE else self.of_daughter(answer)

    def _row_value(self, variable: int) -> int:
        if variable % KINDS == _DOWN:
            return self.ask(variable // KINDS)
        return self._decisions.variable(variable)

    def _daughter_value(self, variable: int) -> int:
        question, kind = divmod(variable, KINDS)
        if kind == _RIGHT:
            return self._daughter.onward(question)
        if kind == _LEFT:
            return self.of_row(self._last.get(question, FALSE))
        if question in self._mother:
            return self.of_row(self._mother[question])
        return self.of_row(self._questions.answer(question, self._daughter.state.label))
