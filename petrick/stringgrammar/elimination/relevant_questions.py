"""Which questions can ever be asked of each symbol, and at each point of a definition.

The restrictions are followed through the definitions instead of through a tree. Whatever no
restriction can ask is forgotten, and this keeps the summaries of constituents few.
"""

from collections import defaultdict
from collections.abc import Iterable

from petrick.core.limits import Budget
from petrick.parsing.network import Network, State
from petrick.stringgrammar.elimination.questions import KINDS, Questions
from petrick.stringgrammar.restrictions.paths import Op

_MOST_VISITS = 2_000_000
_OWN = -1  # stands for the restrictions housed in a node and below it
_Visit = tuple[str, int]  # a symbol, and a question that it is asked from outside


class RelevantQuestions:
    """The questions that matter at each point. A state stands for the daughter that leads to it.

    `of_node` is what a constituent is asked from outside, and `of_daughter` what is asked of the
    daughter at a state. `of_last` is what the next daughter may ask of that one, and `of_mother`
    is what must still be known of the mother after it. What the symbol alone answers is left out.
    """

    def __init__(self, network: Network, questions: Questions, budget: Budget) -> None:
        self._network, self._questions = network, questions
        self._symbols, self._before = questions.live.symbol, questions.live.before
        self._exits: dict[_Visit, list[int]] = {}
        self._callers: dict[_Visit, list[tuple[_Visit, State]]] = defaultdict(list)
        self._agenda: list[tuple[_Visit, State | None, int]] = []
        self._upward: dict[State, set[int]] = defaultdict(set)
        self._leftward: dict[State, set[int]] = defaultdict(set)
        self._asked: dict[State | str, set[int]] = defaultdict(set)
        self._agenda += [((state.label, _OWN), state, _OWN) for state in self._symbols]
        self._agenda += [((label, _OWN), None, _OWN) for label in network.starts]
        self._explore(budget)
        symbols, states = [*network.starts, *self._symbols.values()], questions.live.states
        self.of_node = {s: self._inward(s, s) for s in dict.fromkeys(symbols)}
        self.of_daughter = {s: self._inward(s, self._symbols.get(s, "")) for s in states}
        self.of_last = {state: tuple(sorted(self._leftward[state])) for state in states}
        self.of_mother = self._of_mother(states)

    def _inward(self, asked_of: State | str, symbol: str) -> tuple[int, ...]:
        asked = sorted(self._asked[asked_of] - {_OWN})
        return tuple(q for q in asked if self._questions.looks_inside(q, symbol))

    def _ask(self, visit: _Visit, states: Iterable[State], question: int) -> list[State]:
        """Put a question to the daughters at these states. Return those that might say yes."""
        bits, viable = self._questions.live.bit, self._questions.viable
        possible = [state for state in states if viable(question) & bits.get(state, 0)]
        self._agenda += [(visit, state, question) for state in possible]
        return possible

    def _explore(self, budget: Budget) -> None:
        """A visit is explored once. Its exits, the questions that leave it, go to all callers."""
        seen = set()
        while self._agenda:
            if (item := self._agenda.pop()) in seen:
                continue
            seen.add(item)
            budget.spend(0)
            budget.hold(len(seen), _MOST_VISITS, "questions of its restrictions")
            visit, state, question = item
            if state is None:
                self._at_node(visit, question)
                continue
            inner = (self._symbols[state], question)
            self._asked[state].add(question)
            self._asked[inner[0]].add(question)
            self._callers[inner].append((visit, state))
            self._agenda.append((inner, None, question))
            for variable in self._exits.get(inner, ()):
                self._leave(visit, state, variable)

    def _at_node(self, visit: _Visit, question: int) -> None:
        symbol, questions = visit[0], self._questions
        if question == _OWN:
            self._agenda += [(visit, None, own) for _, own in questions.housed.get(symbol, ())]
            return
        for variable in questions.variables(question, symbol):
            asked, kind = divmod(variable, KINDS)
            if kind == Op.DOWN:
                self._ask(visit, self._network.starts[symbol].next.values(), asked)
            elif kind != Op.WORD and variable not in self._exits.setdefault(visit, []):
                self._exits[visit].append(variable)
                for caller in self._callers[visit]:
                    self._leave(*caller, variable)

    def _leave(self, visit: _Visit, state: State, variable: int) -> None:
        """A question leaves the daughter at this state, for its mother or a sister."""
        question, kind = divmod(variable, KINDS)
        if kind == Op.UP:
            if self._questions.looks_inside(question, state.label):
                self._upward[state].add(question)
            self._agenda.append((visit, None, question))
        elif kind == Op.RIGHT:
            self._ask(visit, state.next.values(), question)
        else:
            for earlier in self._ask(visit, self._before[state], question):
                self._leftward[earlier].add(question)

    def _of_mother(self, states: list[State]) -> dict[State, tuple[int, ...]]:
        needed = {state: set(self.of_node[state.label]) for state in states}
        agenda = list(states)
        while agenda:
            state = agenda.pop()
            for earlier in self._before[state]:
                if new := (needed[state] | self._upward[state]) - needed[earlier]:
                    needed[earlier] |= new
                    agenda.append(earlier)
        return {state: tuple(sorted(questions)) for state, questions in needed.items()}
