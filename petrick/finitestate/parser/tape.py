"""Running the finite parser over a labelled bracketing, as in Table 1.

The symbols ahead leave one move open at a time, so nothing is searched.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from petrick.contextfree.grammar import TERMINAL
from petrick.contextfree.notation import quoted
from petrick.core.errors import listing
from petrick.core.limits import Budget
from petrick.core.tree import Tree, bracketed
from petrick.finitestate.parser.instructions import Instruction, written
from petrick.finitestate.parser.machine import (
    BOUNDARY,
    CLOSE,
    FINAL,
    INITIAL,
    OPEN,
    WORD,
    Machine,
    Move,
    PushdownEntry,
)
from petrick.finitestate.parser.normal import Occurrence

# A transition shows so many entries, lest a deep tree take space as the square of its depth.
SHOWN_ENTRIES = 20
_NAMED_SYMBOLS = 8


@dataclass(frozen=True)
class Transition(Instruction):
    """An instruction as it was carried out, with the symbol that was under the reading head.

    After it the pushdown holds `depth` entries. `pushdown` has the top 20, the newest first.
    """

    scanning: str
    pushdown: tuple[str, ...]
    depth: int


class TapeSymbol(NamedTuple):
    kind: str
    text: str = ""

    def __str__(self) -> str:
        return quoted(self.text) if self.kind == WORD else self.kind + self.text


class Rejected(Exception):
    """No move is open. The message says where, and what was expected."""


def transitions(machine: Machine, tree: Tree, budget: Budget) -> Iterator[Transition]:
    """The steps by which the machine accepts a tree. If it does not, they end in `Rejected`."""
    tape, at, state = _tape(tree), 0, INITIAL
    pushdown: list[PushdownEntry] = []
    names: list[str] = []
    while state != FINAL:
        budget.spend(20 + 2 * len(state.path))
        top = pushdown[-1] if pushdown else None
        window = tape[at : at + 3]
        ahead = {text if kind == OPEN else TERMINAL + text for kind, text in window[:2]}
        moves = machine.moves(state, top, ahead)
        move = next((move for move in moves if _fits(machine, move, window)), None)
        if move is None:
            raise Rejected(_obstacle(machine, list(machine.moves(state, top)), tape, at))
        done = written(move, [symbol.text for symbol in window if symbol.kind == WORD])
        if move.erase:
            del pushdown[-1], names[-1]
        if move.write:
            pushdown.append(move.write)
            names.append(str(move.write))
        shown = tuple(reversed(names[-SHOWN_ENTRIES:]))
        yield Transition(**vars(done), scanning=str(tape[at]), pushdown=shown, depth=len(names))
        state, at = move.target, at + _length(move)


def _tape(tree: Tree) -> list[TapeSymbol]:
    tape = [TapeSymbol(BOUNDARY)]
    stack: list[Tree | TapeSymbol] = [TapeSymbol(BOUNDARY), tree]
    while stack:
        node = stack.pop()
        if isinstance(node, TapeSymbol):
            tape.append(node)
            continue
        label = node.label + bracketed(node.features)
        tape.append(TapeSymbol(WORD if node.is_leaf else OPEN, label))
        if not node.is_leaf:
            stack += [TapeSymbol(CLOSE, label), *reversed(node.children)]
    return tape


def _beginning(category: Occurrence) -> TapeSymbol:
    if category.word is None:
        return TapeSymbol(OPEN, category.label)
    return TapeSymbol(WORD, category.word)


def _wanted(move: Move, word: str) -> list[TapeSymbol]:
    """What a move reads, and then the beginning of any daughter that it enters."""
    entered = [_beginning(move.daughter)] if move.daughter else []
    if move.category is None:
        return [TapeSymbol(BOUNDARY)] if move.reads else entered
    if move.reads != WORD:
        return [TapeSymbol(move.reads, move.category.label), *entered]
    if move.category.word is not None:
        return [_beginning(move.category)]
    label = move.category.label
    return [TapeSymbol(OPEN, label), TapeSymbol(WORD, word), TapeSymbol(CLOSE, label)]


def _length(move: Move) -> int:
    """How many symbols a move reads."""
    peeked = 1 if move.daughter else 0
    return len(_wanted(move, "")) - peeked


def _fits(machine: Machine, move: Move, window: list[TapeSymbol]) -> bool:
    word = next((symbol.text for symbol in window if symbol.kind == WORD), "")
    if move.reads == WORD and word not in machine.words(move.source.path[-1]):
        return False
    wanted = _wanted(move, word)
    return window[: len(wanted)] == wanted


def _obstacle(machine: Machine, moves: Sequence[Move], tape: list[TapeSymbol], at: int) -> str:
    """Name the first symbol that no move allows, and those that one would allow there."""
    expected: dict[int, dict[str, None]] = {}
    for move in moves:
        choices = machine.words(move.source.path[-1]) if move.reads == WORD else [""]
        for word in choices:
            wanted = enumerate(_wanted(move, word), at)
            place, symbol = next((p, s) for p, s in wanted if s != tape[p])
            expected.setdefault(place, {})[str(symbol)] = None
    place = max(expected, default=at)
    words = [symbol.text for symbol in tape[:place] if symbol.kind == WORD]
    where = f"after word {len(words)} ({words[-1]})" if words else "before the first word"
    if not moves:
        return f"{where}, no rule expands {tape[at].text}"
    names = list(expected[place])
    if len(names) > _NAMED_SYMBOLS + 1:
        names[_NAMED_SYMBOLS:] = [f"one of {len(names) - _NAMED_SYMBOLS} others"]
    found = f"expected {listing(names, 'or')}, but found {tape[place]}"
    return f"{where}, in state {moves[0].source}: {found}"
