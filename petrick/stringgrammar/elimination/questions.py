"""What restrictions ask of a node, in terms of what they ask of its neighbours.

A question is "does this row of paths lead anywhere from here?". Once the node's symbol is known,
the answer is a truth function of variables, each a move and the question to ask after it.
"""

from collections.abc import Sequence

from petrick.parsing.network import State
from petrick.parsing.worklist import Numbering, closure
from petrick.stringgrammar.elimination.decision_diagrams import FALSE, TRUE, Decisions
from petrick.stringgrammar.elimination.live_paths import LivePaths
from petrick.stringgrammar.restrictions.paths import STAY, Op, Path, either, unless
from petrick.stringgrammar.restrictions.records import Restriction, flattened

KINDS = 5  # a variable is KINDS * question + kind, for the four moves and the test of a word
_ARRIVED = 0  # the question with no path left


class Questions:
    """Questions are known by number. Each is a path, and the question to ask where that leads.

    "Has it a daughter N?", asked of an NP, comes to the variable (DOWN, "is this or a later sister
    an N?"). Asked of a V, that question comes to (RIGHT, itself), and asked of an N, to TRUE.
    """

    def __init__(self, restrictions: Sequence[Restriction], live: LivePaths) -> None:
        self.live = live
        self._viable, self._sure = {_ARRIVED: live.all}, {_ARRIVED: live.all}
        self.decisions = Decisions()
        self._questions = Numbering[tuple[Path, int]]((STAY, _ARRIVED))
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
        if path.kind is not Op.THEN:
            return self._questions.number((path, rest))
        if (found := self._joined.get((path, rest))) is None:
            found = rest
            for part in reversed(path.parts):
                found = self._question(part, found)
            self._joined[path, rest] = found
        return found

    def path(self, question: int) -> Path:
        """The first path of a question."""
        return self._questions.things[question][0]

    def named_words(self) -> set[str]:
        """The words that a restriction tests for by their spelling."""
        paths = closure([path for path, _ in self._questions.things], lambda path: path.parts)
        return {path.test.word for path in paths if path.kind is Op.WORD}

    def answer(self, question: int, symbol: str) -> int:
        if question == _ARRIVED:
            return TRUE
        if not self.viable(question) & self.live.of[symbol]:
            return FALSE
        if (found := self._answers.get((question, symbol))) is None:
            certain = not self.live.of[symbol] & ~self._certain(question)
            found = TRUE if certain else self._expand(question, symbol)
            self._answers[question, symbol] = found
        return found

    def answer_at(self, question: int, state: State) -> int:
        """The answer of the daughter that leads to this state."""
        possible = self.viable(question) & self.live.bit[state]
        return self.answer(question, self.live.symbol[state]) if possible else FALSE

    def viable(self, question: int) -> int:
        """In all places but these, the answer is no."""
        if (found := self._viable.get(question)) is None:
            path, rest = self._questions.things[question]
            found = self._viable[question] = self.live.may_lead(path, self.viable(rest))
        return found

    def _certain(self, question: int) -> int:
        """In these places the answer is yes."""
        if (found := self._sure.get(question)) is None:
            path, rest = self._questions.things[question]
            found = self._sure[question] = self.live.must_lead(path, self._certain(rest))
        return found

    def variables(self, question: int, symbol: str) -> list[int]:
        if (answer := self.answer(question, symbol)) not in self._variables:
            self._variables[answer] = self.decisions.variables(answer)
        return self._variables[answer]

    def looks_inside(self, question: int, symbol: str) -> bool:
        """If not, every node with the symbol gives the same answer."""
        return any(v % KINDS in (Op.DOWN, Op.WORD) for v in self.variables(question, symbol))

    def _expand(self, question: int, symbol: str) -> int:
        (path, rest), choose = self._questions.things[question], self.decisions.choose
        kind = path.kind
        if kind is Op.AMONG:
            return self.answer(rest, symbol) if path.test.admit(symbol) else FALSE
        if kind is Op.NOWHERE:
            found = self.answer(self._question(path.parts[0], _ARRIVED), symbol)
            return FALSE if found == TRUE else choose(found, FALSE, self.answer(rest, symbol))
        if kind is Op.EITHER:
            found = FALSE
            for part in path.parts:
                if found != TRUE:
                    found = choose(found, TRUE, self.answer(self._question(part, rest), symbol))
            return found
        if kind is Op.REPEAT:
            if (found := self.answer(rest, symbol)) == TRUE:
                return TRUE
            return choose(found, TRUE, self.answer(self._question(path.parts[0], question), symbol))
        if kind is Op.WORD:
            test = self.decisions.variable(KINDS * self._question(path, _ARRIVED) + kind)
            return choose(test, self.answer(rest, symbol), FALSE)
        return self.decisions.variable(KINDS * rest + kind)
