"""Which questions can ever be asked of each symbol, and at each point of a definition.

The restrictions are followed through the definitions instead of through a tree. Whatever no
restriction can ask is forgotten, and this keeps the summaries of constituents few.
"""

from collections import defaultdict

from petrick.core.limits import Budget
from petrick.parsing.network import Network, State
from petrick.stringgrammar.elimination.questions import KINDS, Questions
from petrick.stringgrammar.restrictions.paths import Kind

_MOST_VISITS = 2_000_000
_OWN = -1  # stands for the restrictions housed in a node and below it
_Visit = tuple[str, int]  # a symbol, and a question that it is asked from outside


class Demands:
    """A state of the network stands for the daughter that leads to it.

    `of_node` is what a constituent is asked from outside, and `of_daughter` what is asked of the
    daughter at a state. `of_last` is what the next daughter may ask of that one, and `of_mother`
    is what must still be known of the mother after it. What the symbol alone answers is left out.
    """

    def __init__(self, network: Network, questions: Questions, budget: Budget) -> None:
        self._network, self._questions = network, questions
        self._symbols, self._before = questions.slots.symbol, questions.slots.before
        self._exits: dict[_Visit, list[int]] = {}
        self._callers: dict[_Visit, list[tuple[_Visit, State]]] = defaultdict(list)
        self._agenda: list[tuple[_Visit, State | None, int]] = []
        self._upward: dict[State, set[int]] = defaultdict(set)
        self._leftward: dict[State, set[int]] = defaultdict(set)
        self._asked: dict[State | str, set[int]] = defaultdict(set)
        self._agenda += [((state.label, _OWN), state, _OWN) for state in self._symbols]
        self._agenda += [((label, _OWN), None, _OWN) for label in network.starts]
        self._explore(budget)
        symbols, states = [*network.starts, *self._symbols.values()], questions.slots.states
        self.of_node = {s: self._inward(self._asked[s], s) for s in dict.fromkeys(symbols)}
        self.of_daughter = {
            s: self._inward(self._asked[s], self._symbols.get(s, "")) for s in states
        }
        self.of_last = {state: tuple(sorted(self._leftward[state])) for state in states}
        self.of_mother = self._of_mother(states)

    def _inward(self, asked: set[int], symbol: str) -> tuple[int, ...]:
        return tuple(q for q in sorted(asked - {_OWN}) if self._questions.looks_inside(q, symbol))

    def _possible(self, state: State, question: int) -> bool:
        return bool(self._questions.viable(question) & self._questions.slots.bit.get(state, 0))

    def _explore(self, budget: Budget) -> None:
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
            if kind == Kind.DOWN:
                first = self._network.starts[symbol].next.values()
                self._agenda += [
                    (visit, state, asked) for state in first if self._possible(state, asked)
                ]
            elif kind != Kind.WORD and variable not in self._exits.setdefault(visit, []):
                self._exits[visit].append(variable)
                for caller in self._callers[visit]:
                    self._leave(*caller, variable)

    def _leave(self, visit: _Visit, state: State, variable: int) -> None:
        """A question leaves the daughter at this state, for its mother or a sister."""
        question, kind = divmod(variable, KINDS)
        if kind == Kind.UP:
            if self._questions.looks_inside(question, state.label):
                self._upward[state].add(question)
            self._agenda.append((visit, None, question))
        elif kind == Kind.RIGHT:
            self._agenda += [
                (visit, later, question)
                for later in state.next.values()
                if self._possible(later, question)
            ]
        else:
            for earlier in self._before[state]:
                if self._possible(earlier, question):
                    self._leftward[earlier].add(question)
                    self._agenda.append((visit, earlier, question))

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
