"""What the paper's method reports as it goes."""

from collections.abc import Mapping, Sequence
from enum import Enum, auto
from typing import NamedTuple

from petrick.slant.categories import Category
from petrick.slant.paper.arithmetic import Arithmetic
from petrick.slant.symbols import KernelForm, Slot

# Slots are given by their number in the whole string.
String = tuple[int, ...]
# A denominator and a numerator; or a denominator and None, to do without it.
Choice = tuple[int, int | None]


class Prepared(NamedTuple):
    """A sentence, made ready for the algorithm."""

    words: Sequence[str]
    substitutes: Mapping[str, str]  # the new atoms, by the bare names of what they replace
    symbols: Sequence[tuple[KernelForm, ...]]
    slots: Sequence[Slot]

    def name(self, atom: Category) -> str:
        return self.substitutes.get(atom.bare, atom.name)


class Action(Enum):
    SUBSTITUTED = auto()
    KERNELS = auto()
    MULTIPLIED = auto()  # arithmetic
    MERGED = auto()
    MATRIX = auto()  # string, choices
    STARTED = auto()
    TABLE = auto()  # string
    HOPELESS = auto()  # slot
    SELECTED = auto()  # slot, choices
    OR_PUSHED = auto()  # choices, depth
    OR_POPPED = auto()  # depth
    CHOSEN = auto()  # choices
    AND_PUSHED = auto()  # string, depth
    AND_POPPED = auto()  # depth
    REFUTED = auto()  # choices
    VERIFIED = auto()  # analyses
    FINISHED = auto()


class TraceStep(NamedTuple):
    """The comments in `Action` say which fields each kind has."""

    kind: Action
    setting: Prepared
    string: String = ()
    slot: int | None = None
    choices: Sequence[Choice] = ()
    depth: int = 0  # of the stack, afterwards
    analyses: int = 0
    arithmetic: Arithmetic | None = None
