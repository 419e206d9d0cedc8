"""The minimally augmented finite parser of section 3, whose instructions are made on demand.

A state is a path of categories down from the start symbol, none of them twice, and a side: L
before the last category, R after it. When a category recurs, the path is cut back to its first
occurrence, and the part that was cut off waits on the pushdown.
"""

from collections.abc import Collection, Container, Iterator
from typing import NamedTuple

from petrick.finitestate.parser.normal import Daughter, NormalForm

Path = tuple[Daughter, ...]

# The kinds of symbol on the tape, and the left and right side of a category.
BOUNDARY, OPEN, CLOSE, WORD = "#", "[", "]", "word"
LEFT, RIGHT = "L", "R"


class State(NamedTuple):
    path: Path
    side: str

    def __str__(self) -> str:
        return f"({' '.join(map(str, self.path))}){self.side}" if self.path else self.side


INITIAL, FINAL = State((), "S"), State((), "F")


class Entry(NamedTuple):
    """One string on the pushdown: the path from a category down to the mother of its recurrence."""

    path: Path
    recurrence: Daughter

    def __str__(self) -> str:
        numbered = [self.recurrence] if self.recurrence.number else []
        return " ".join(map(str, [*self.path, *numbered])) + "*"


class Move(NamedTuple):
    """An instruction. It erases before it writes.

    `reads` is a kind of symbol, or "" for nothing. A bracket has the label of `category`, and so
    have the brackets round a word. `daughter` is the one that the move enters.
    """

    step: str
    source: State
    target: State
    reads: str = ""
    category: Daughter | None = None
    erase: Entry | None = None
    write: Entry | None = None
    daughter: Daughter | None = None


class Machine:
    """Where a method takes `ahead`, it makes only the moves that enter one of those categories."""

    def __init__(self, rules: NormalForm) -> None:
        self.rules = rules
        self.root: Path = (Daughter(rules.start),)
        self.first = Move("IIIA", INITIAL, State(self.root, LEFT), BOUNDARY)
        self.last = Move("IIIB", State(self.root, RIGHT), FINAL, BOUNDARY)

    def lexical(self, path: Path) -> Move:
        """Step I: read a word of the category at the end of the path."""
        return Move("I", State(path, LEFT), State(path, RIGHT), WORD, path[-1])

    def opening(self, path: Path, ahead: Container[str] | None = None) -> Iterator[Move]:
        """Step IIA: read a left bracket, and enter a first daughter."""
        for daughter in self._following(path, None, ahead):
            inner, write = _enter(path, daughter)
            step, target = "IIA2" if write else "IIA1", State(inner, LEFT)
            yield Move(step, State(path, LEFT), target, OPEN, path[-1], None, write, daughter)

    def passing(
        self, path: Path, done: Daughter, ahead: Container[str] | None = None
    ) -> Iterator[Move]:
        """Step IIB: go from one daughter to the next."""
        left, erase = _enter(path, done)
        for daughter in self._following(path, done, ahead):
            right, write = _enter(path, daughter)
            step = ("IIB1", "IIB2a", "IIB2b", "IIB2c")[bool(write) + 2 * bool(erase)]
            source, target = State(left, RIGHT), State(right, LEFT)
            yield Move(step, source, target, "", None, erase, write, daughter)

    def closing(self, path: Path, done: Daughter) -> Move | None:
        """Step IIC: leave a last daughter, and read the right bracket."""
        if done not in self.rules.expansions(path[-1].label).last:
            return None
        inner, erase = _enter(path, done)
        step = "IIC2" if erase else "IIC1"
        return Move(step, State(inner, RIGHT), State(path, RIGHT), CLOSE, path[-1], erase)

    def within(self, path: Path) -> Iterator[Move]:
        """Every move that the rules of the category at the end of the path give."""
        yield from self.opening(path)
        for done in self.rules.expansions(path[-1].label).following:
            if done is not None:
                yield from self.passing(path, done)
                if closing := self.closing(path, done):
                    yield closing
        if self.words(path[-1]):
            yield self.lexical(path)

    def moves(
        self, state: State, top: Entry | None, ahead: Container[str] | None = None
    ) -> Iterator[Move]:
        """The moves that are open in a state, with this on top of the pushdown.

        A category that recurred can be left only by erasing its entry. The paper omits this
        condition, and without it the machine accepts brackets that cross.
        """
        if state.side == LEFT:
            yield from [self.lexical(state.path)] if self.words(state.path[-1]) else []
            yield from self.opening(state.path, ahead)
        elif state.side == RIGHT:
            path, done = state.path[:-1], state.path[-1]
            if top and top.path[0] == done:
                path, done = path + top.path, top.recurrence
            yield from self.passing(path, done, ahead) if path else [self.last]
            if closing := self.closing(path, done) if path else None:
                yield closing
        elif state == INITIAL:
            yield self.first

    def words(self, category: Daughter) -> Collection[str]:
        return self.rules.words(category.label)

    def _following(
        self, path: Path, done: Daughter | None, ahead: Container[str] | None
    ) -> list[Daughter]:
        following = self.rules.expansions(path[-1].label).following[done]
        return [d for label, d in following.items() if ahead is None or label in ahead]


def _enter(path: Path, daughter: Daughter) -> tuple[Path, Entry | None]:
    """The path inside a daughter, and what stands on the pushdown meanwhile."""
    for at, above in enumerate(path):
        if above.label == daughter.label:
            return path[: at + 1], Entry(path[at:], daughter)
    return (*path, daughter), None
