"""The states and instructions of a grammar's finite parser, written out as in (2)."""

from collections.abc import Iterable
from dataclasses import dataclass

from petrick.contextfree.notation import quoted
from petrick.core.errors import PetrickError
from petrick.core.limits import Budget, Limits
from petrick.finitestate.parser.machine import (
    FINAL,
    INITIAL,
    LEFT,
    RIGHT,
    WORD,
    Machine,
    Move,
    Path,
    PathState,
)
from petrick.finitestate.parser.normal import NormalForm, context_free
from petrick.interface.grammar import Grammar

DEFAULT_STATES = 10_000
_INSTRUCTIONS_A_STATE = 20


@dataclass(frozen=True)
class Instruction:
    """In the state `source`: erase and write on the pushdown, read, and go to `target`.

    `construction` is the step of the paper's construction that gave the instruction.
    """

    construction: str
    source: str
    target: str
    reads: str
    erase: str | None
    write: str | None


@dataclass(frozen=True)
class Listing:
    """A whole finite parser. If `limit` names a limit that was reached, nothing is listed."""

    states: tuple[str, ...]
    instructions: tuple[Instruction, ...]
    limit: str | None = None
    messages: tuple[str, ...] = ()

    @property
    def complete(self) -> bool:
        return self.limit is None


def finite_listing(
    grammar: Grammar,
    *,
    max_states: int = DEFAULT_STATES,
    max_work: int | None = None,
    timeout: float | None = None,
) -> Listing:
    """List the minimally augmented finite parser of a context-free grammar without empty rules.

    The states can be exponentially many, so the listing is refused past `max_states`.
    """
    if not max_states >= 0:
        raise PetrickError(f"max_states must be 0 or more, not {max_states}")
    machine = Machine(NormalForm(context_free(grammar)))
    budget = Budget(Limits(max_work=max_work, timeout=timeout), 0, is_answer=True)
    with budget.running():
        if paths := _paths(machine, max_states, budget):
            most = _INSTRUCTIONS_A_STATE * max(max_states, DEFAULT_STATES)
            inner = [PathState(path, side) for path in paths for side in (LEFT, RIGHT)]
            instructions = _instructions(machine, paths, most, budget)
            return Listing(tuple(map(str, [INITIAL, *inner, FINAL])), instructions)
    return Listing((), (), budget.limit, tuple(budget.reached))


def _paths(machine: Machine, max_states: int, budget: Budget) -> list[Path]:
    """The paper's set K, each path before those that extend it; or none, if they are too many."""
    paths: list[Path] = []
    stack = [machine.root]
    while stack:
        if 2 * (len(paths) + len(stack)) + 2 > max_states:
            advice = "they are not listed, but a sentence can still be parsed"
            budget.reach("max-states", f"the parser has more than {max_states:,} states; {advice}")
            return []
        path = stack.pop()
        paths.append(path)
        above = {category.label for category in path}
        daughters = machine.rules.expansions(path[-1].label).following
        budget.spend(len(path) + len(daughters))
        stack += [(*path, d) for d in reversed(list(daughters)) if d and d.label not in above]
    return paths


def _instructions(
    machine: Machine, paths: Iterable[Path], most: int, budget: Budget
) -> tuple[Instruction, ...]:
    instructions = [written(machine.first)]
    for path in paths:
        words = machine.words(path[-1])
        budget.spend(len(words))
        for move in machine.within(path):
            budget.spend(10 + 2 * len(path))
            budget.hold(len(instructions), most, "instructions")
            instructions.append(written(move, words))
    return (*instructions, written(machine.last))


def written(move: Move, words: Iterable[str] = ()) -> Instruction:
    """A move in the paper's notation. If it reads a word, that is one of `words`."""
    erase, write = (str(entry) if entry else None for entry in (move.erase, move.write))
    reads = reading(move, words)
    return Instruction(move.step, str(move.source), str(move.target), reads, erase, write)


def reading(move: Move, words: Iterable[str]) -> str:
    if move.category is None:
        return move.reads
    if move.reads != WORD:
        return move.reads + move.category.label
    if move.category.word is not None:
        return quoted(move.category.word)
    first, *others = words
    choice = "{" + ", ".join([first, *others]) + "}" if others else first
    return f"[{move.category.label} {choice} ]{move.category.label}"
