"""What a search reports while it runs. A renderer turns these into the SW3 trace."""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from petrick.core.tree import Tree


class Kind(Enum):
    TAKEN = auto()  # a continuation, with its number and its sequence, is taken up
    STORED = auto()  # one is put on the pushdown list
    INVERSE = auto()  # the named inverse is tried
    FACTORS = auto()  # a proper analysis by it; None stands for an absent term
    SEQUENCE = auto()  # a sequence that it made
    PASSED = auto()  # PSTEST
    FAILED = auto()
    DUPLICATE = auto()  # the continuation has been stored before
    BASE = auto()  # the base is tried, and gives these trees
    REFUTED = auto()  # synthesis does not confirm this base tree
    FOUND = auto()  # a description, for SDSASFOUND


class Event(NamedTuple):
    kind: Kind
    trees: tuple[Tree | None, ...] = ()
    text: str = ""
    number: int = 0


Listener = Callable[[Event], None]
