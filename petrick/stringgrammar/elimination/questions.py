"""What restrictions ask of a node, in terms of what they ask of its neighbours.

A question is "does this row of paths lead anywhere from here?". Once the node's symbol is known,
the answer is a truth function of variables, each a move and the question to ask after it.
"""

from collections.abc import Sequence

from petrick.parsing.network import State
from petrick.parsing.worklist import Numbering
from petrick.stringgrammar.elimination.decision_diagrams import FALSE, TRUE, Decisions
from petrick.stringgrammar.elimination.live_paths import Slots
from petrick.stringgrammar.restrictions.paths import (
    FAIL,
    STAY,
    Kind,
    Path,
    either,
    provided,
    then,
    unless,
)
from petrick.stringgrammar.restrictions.records import (
    FROM_HOUSING,
    LOGICAL,
    Call,
    Calls,
    Restriction,
)

KINDS = 5  # a variable is KINDS * question + kind, for the four moves and the test of a word
_ARRIVED = 0  # the question with no path left


class Questions:
    def __init__(self, restrictions: Sequence[Restriction], slots: Slots) -> None:
        self.slots = slots
        self._viable, self._sure = {_ARRIVED: slots.all}, {_ARRIVED: slots.all}
        self.decisions = Decisions()
        self._rows = Numbering[tuple[Path, int]]((STAY, _ARRIVED))
        self._answers: dict[tuple[int, str], int] = {}
        self._joined: dict[tuple[Path, int], int] = {}
        self._variables: dict[int, list[int]] = {}
        # For each symbol, the number of each restriction that it houses, and its question.
        self.housed: dict[str, list[tuple[int, int]]] = {}
        for number, restriction in enumerate(restrictions):
            holds = flattened(restriction.calls)
            question = self._question(either(unless(restriction.applies), holds), _ARRIVED)
            for symbol in restriction.housing:
                self.housed.setdefault(symbol, []).append((number, question))

    def _question(self, path: Path, rest: int) -> int:
        if path.kind is not Kind.THEN:
            return self._rows.number((path, rest))
        if (found := self._joined.get((path, rest))) is None:
            found = rest
            for part in reversed(path.parts):
                found = self._question(part, found)
            self._joined[path, rest] = found
        return found

    def path(self, question: int) -> Path:
        """The first path of a question."""
        return self._rows.things[question][0]

    def named_words(self) -> set[str]:
        """The words that a restriction tests for by their spelling."""
        paths = list({path for path, _ in self._rows.things})
        seen = set(paths)
        for path in paths:
            paths += set(path.parts) - seen
            seen.update(path.parts)
        return {path.test.word for path in paths if path.kind is Kind.WORD}

    def answer(self, question: int, symbol: str) -> int:
        if question == _ARRIVED:
            return TRUE
        if not self.viable(question) & self.slots.of[symbol]:
            return FALSE
        if (found := self._answers.get((question, symbol))) is None:
            certain = not self.slots.of[symbol] & ~self._certain(question)
            found = TRUE if certain else self._expand(question, symbol)
            self._answers[question, symbol] = found
        return found

    def answer_at(self, question: int, state: State) -> int:
        """The answer of the daughter that leads to this state."""
        possible = self.viable(question) & self.slots.bit[state]
        return self.answer(question, self.slots.symbol[state]) if possible else FALSE

    def viable(self, question: int) -> int:
        """In all slots but these, the answer is no."""
        if (found := self._viable.get(question)) is None:
            path, rest = self._rows.things[question]
            found = self._viable[question] = self.slots.leading(path, self.viable(rest))
        return found

    def _certain(self, question: int) -> int:
        """In these slots the answer is yes."""
        if (found := self._sure.get(question)) is None:
            path, rest = self._rows.things[question]
            found = self._sure[question] = self.slots.surely(path, self._certain(rest))
        return found

    def variables(self, question: int, symbol: str) -> list[int]:
        if (answer := self.answer(question, symbol)) not in self._variables:
            self._variables[answer] = self.decisions.variables(answer)
        return self._variables[answer]

    def looks_inside(self, question: int, symbol: str) -> bool:
        """If not, every node with the symbol gives the same answer."""
        return any(v % KINDS in (Kind.DOWN, Kind.WORD) for v in self.variables(question, symbol))

    def _expand(self, question: int, symbol: str) -> int:
        (path, rest), choose = self._rows.things[question], self.decisions.choose
        kind = path.kind
        if kind is Kind.AMONG:
            return self.answer(rest, symbol) if path.test.admit(symbol) else FALSE
        if kind is Kind.NOWHERE:
            found = self.answer(self._question(path.parts[0], _ARRIVED), symbol)
            return FALSE if found == TRUE else choose(found, FALSE, self.answer(rest, symbol))
        if kind is Kind.EITHER:
            found = FALSE
            for part in path.parts:
                if found != TRUE:
                    found = choose(found, TRUE, self.answer(self._question(part, rest), symbol))
            return found
        if kind is Kind.REPEAT:
            if (found := self.answer(rest, symbol)) == TRUE:
                return TRUE
            return choose(found, TRUE, self.answer(self._question(path.parts[0], question), symbol))
        if kind is Kind.WORD:
            test = self.decisions.variable(KINDS * self._question(path, _ARRIVED) + kind)
            return choose(test, self.answer(rest, symbol), FALSE)
        return self.decisions.variable(KINDS * rest + kind)


def flattened(calls: Calls) -> Path:
    return _Flattening().sequence(calls, STAY, STAY)


class _Flattening:
    """An object record as one path from the housing node. A register is the path to its node."""

    def __init__(self) -> None:
        self._registers: dict[str, Path] = {}

    def sequence(self, calls: Calls, path: Path, reached: Path) -> Path:
        """`path` leads to where the calls begin, and `reached` tests that they are executed."""
        for call in calls:
            if call.routine == "STORE":
                old = self._registers.get(call.arguments[0], FAIL)
                new = either(then(reached, path), then(unless(reached), old))
                self._registers[call.arguments[0]] = new
            elif call.routine == "LOOKAT":
                path = then(provided(path), self._registers.get(call.arguments[0], FAIL))
            elif call.routine == FROM_HOUSING:
                path = then(provided(path), call.path)
            elif call.routine in LOGICAL:
                path = then(self._logical(call, path, then(reached, provided(path))), path)
            else:
                path = then(path, call.path)
        return path

    def _logical(self, call: Call, path: Path, reached: Path) -> Path:
        tests: list[Path] = []
        for part in call.parts:
            tests.append(provided(self.sequence(part, path, reached)))
            reached = then(reached, unless(tests[-1]) if call.routine == "OR" else tests[-1])
        if call.routine == "IMPLY":
            return either(unless(tests[0]), tests[1])
        if call.routine == "NOT":
            return unless(tests[0])
        return either(*tests) if call.routine == "OR" else then(*tests)
