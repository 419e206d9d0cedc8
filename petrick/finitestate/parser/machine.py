"""The minimally augmented finite parser of section 3, whose instructions are made on demand.

A state is a path of categories down from the start symbol, none of them twice, and a side: L
before the last category, R after it. When a category recurs, the path is cut back to its first
occurrence, and the part that was cut off waits on the pushdown.
"""

from collections.abc import Collection, Container, Iterator
from typing import NamedTuple

from petrick.finitestate.parser.normal import NormalForm, Occurrence

Path = tuple[Occurrence, ...]

# The kinds of symbol on the tape, and the left and right side of a category.
BOUNDARY, OPEN, CLOSE, WORD = "#", "[", "]", "word"
LEFT, RIGHT = "L", "R"


class PathState(NamedTuple):
    path: Path
    side: str

    def __str__(self) -> str:
        return f"({' '.join(map(str, self.path))}){self.side}" if self.path else self.side


INITIAL, FINAL = PathState((), "S"), PathState((), "F")


class PushdownEntry(NamedTuple):
    """One string on the pushdown: the path from a category down to the mother of its recurrence."""

    path: Path
    recurrence: Occurrence

    def __str__(self) -> str:
        numbered = [self.recurrence] if self.recurrence.number else []
        return " ".join(map(str, [*self.path, *numbered])) + "*"


class Move(NamedTuple):
    """An instruction. It erases before it writes.

    `reads` is a kind of symbol, or "" for nothing. A bracket has the label of `category`, and so
    have the brackets round a word. `daughter` is the one that the move enters.
    """

    step: str
    source: PathState
    target: PathState
    reads: str = ""
    category: Occurrence | None = None
    erase: PushdownEntry | None = None
    write: PushdownEntry | None = None
    daughter: Occurrence | None = None


class Machine:
    r"""Langendoen's finite transducer, with a pushdown for the categories that recur.

    Where a method takes `ahead`, it makes only the moves that enter one of those categories.

    >>> from petrick.contextfree.grammar import read_cfg
    >>> machine = Machine(NormalForm(read_cfg("S -> N S | N\nN -> 'fish'", "fish.cfg")))
    >>> for move in machine.within(machine.root):
    ...     print(move.step, move.source, move.target, move.write)
    IIA1 (S)L (S N)L None
    IIB2a (S N)R (S)L S*
    IIC1 (S N)R (S)R None
    IIC2 (S)R (S)R None
    """

    def __init__(self, rules: NormalForm) -> None:
        self.rules = rules
        self.root: Path = (Occurrence(rules.start),)
        self.first = Move("IIIA", INITIAL, PathState(self.root, LEFT), BOUNDARY)
        self.last = Move("IIIB", PathState(self.root, RIGHT), FINAL, BOUNDARY)

    def lexical(self, path: Path) -> Move:
        """Step I: read a word of the category at the end of the path."""
        return Move("I", PathState(path, LEFT), PathState(path, RIGHT), WORD, path[-1])

    def opening(self, path: Path, ahead: Container[str] | None = None) -> Iterator[Move]:
        """Step IIA: read a left bracket, and enter a first daughter."""
        for daughter in self._following(path, None, ahead):
            inner, write = _enter(path, daughter)
            step, target = "IIA2" if write else "IIA1", PathState(inner, LEFT)
            yield Move(step, PathState(path, LEFT), target, OPEN, path[-1], None, write, daughter)

    def passing(
        self, path: Path, done: Occurrence, ahead: Container[str] | None = None
    ) -> Iterator[Move]:
        """Step IIB: go from one daughter to the next."""
        left, erase = _enter(path, done)
        for daughter in self._following(path, done, ahead):
            right, write = _enter(path, daughter)
            without_erasing = "IIB2a" if write else "IIB1"
            with_erasing = "IIB2c" if write else "IIB2b"
            step = with_erasing if erase else without_erasing
            source, target = PathState(left, RIGHT), PathState(right, LEFT)
            yield Move(step, source, target, "", None, erase, write, daughter)

    def closing(self, path: Path, done: Occurrence) -> Move | None:
        """Step IIC: leave a last daughter, and read the right bracket."""
        if done not in self.rules.expansions(path[-1].label).last:
            return None
        inner, erase = _enter(path, done)
        step = "IIC2" if erase else "IIC1"
        return Move(step, PathState(inner, RIGHT), PathState(path, RIGHT), CLOSE, path[-1], erase)

    def _after(self, path: Path, done: Occurrence, ahead: Container[str] | None) -> Iterator[Move]:
        yield from self.passing(path, done, ahead)
        if closing := self.closing(path, done):
            yield closing

    def within(self, path: Path) -> Iterator[Move]:
        """Every move that the rules of the category at the end of the path give."""
        yield from self.opening(path)
        for done in self.rules.expansions(path[-1].label).following:
            if done is not None:
                yield from self._after(path, done, None)
        if self.words(path[-1]):
            yield self.lexical(path)

    def moves(
        self, state: PathState, top: PushdownEntry | None, ahead: Container[str] | None = None
    ) -> Iterator[Move]:
        """The moves that are open in a state, with this on top of the pushdown.

        A category that recurred can be left only by erasing its entry. The paper omits this
        condition, and without it the machine accepts brackets that cross.
        """
        if state.side == LEFT:
            if self.words(state.path[-1]):
                yield self.lexical(state.path)
            yield from self.opening(state.path, ahead)
        elif state.side == RIGHT:
            path, done = state.path[:-1], state.path[-1]
            if top and top.path[0] == done:
                path, done = path + top.path, top.recurrence
            yield from self._after(path, done, ahead) if path else [self.last]
        elif state == INITIAL:
            yield self.first

    def words(self, category: Occurrence) -> Collection[str]:
        return self.rules.words(category.label)

    def _following(
        self, path: Path, done: Occurrence | None, ahead: Container[str] | None
    ) -> list[Occurrence]:
        following = self.rules.expansions(path[-1].label).following[done]
        return [d for label, d in following.items() if ahead is None or label in ahead]


def _enter(path: Path, daughter: Occurrence) -> tuple[Path, PushdownEntry | None]:
    """The path inside a daughter, and what stands on the pushdown meanwhile."""
    for at, above in enumerate(path):
        if above.label == daughter.label:
            return path[: at + 1], PushdownEntry(path[at:], daughter)
    return (*path, daughter), None
