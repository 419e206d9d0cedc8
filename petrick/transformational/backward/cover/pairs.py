"""The pairs of the cover, and the symbols they are made of.

A symbol is a name, perhaps with a space and a mark after it. The nodes that the base made for the
clause now in its cycle are marked "own". The COMP and S1 that a binary joined have its name,
and so does a node that a transformation built.
"""

from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property, reduce
from operator import or_

from petrick.transformational.model.rules import COMP, SENTB, Transformation

OWN = " own"
TIE = " ;"  # no deck can have a ; in a symbol
BOUNDED = COMP + " bounded"  # a COMP that no binary has joined yet
OPEN, CLOSE = SENTB + " first", SENTB + " second"

EDGE = 1  # the daughter that comes before the first and after the last


def name_of(symbol: str) -> str:
    return symbol.partition(" ")[0]


def joined(symbol: str, binary: Transformation) -> str:
    """The symbol of a COMP, or of the clause in it, once a binary has joined it."""
    return f"{name_of(symbol)} {binary.name}"


def bits(mask: int) -> Iterator[int]:
    """Each bit of a set, as a set of one."""
    while mask:
        low = mask & -mask
        yield low
        mask ^= low


class Daughters:
    """Numbers the daughters, each of which is a symbol put in place by one part of one rule.

    Telling the two NPs of a rule apart keeps their pairs from closing a loop. A daughter is one
    bit, and a set of them is an integer.
    """

    def __init__(self, start: str, markable: Iterable[str]) -> None:
        """The `markable` words are marked as own too, in the cycle that brings them in."""
        self.start = start
        self.own = {word: word + OWN for word in markable}
        self.clause = start + OWN
        self.finished = start + " finished"  # the clause inside a COMP with boundaries
        self.symbol = {EDGE: ""}
        self.with_symbol: dict[str, int] = {}
        self.with_name: dict[str, int] = {}
        self._origins: dict[int, Hashable] = {}
        self._bits: dict[tuple[str, Hashable], int] = {}

    def get(self, symbol: str, origin: Hashable) -> int:
        if (symbol, origin) not in self._bits:
            bit = self._bits[symbol, origin] = 1 << len(self.symbol)
            self.symbol[bit], self._origins[bit] = symbol, origin
            self.with_symbol[symbol] = self.with_symbol.get(symbol, 0) | bit
            self.with_name[name_of(symbol)] = self.with_name.get(name_of(symbol), 0) | bit
        return self._bits[symbol, origin]

    def named(self, names: Iterable[str]) -> int:
        """The daughters with any of these names, none of which may be given twice."""
        return sum(self.with_name.get(name, 0) for name in names)

    def renamed(self, daughter: int, symbol: str) -> int:
        return self.get(symbol, self._origins[daughter])


class Pairs:
    """For one label: each daughter, and those that may follow it. It never changes."""

    def __init__(self, follows: dict[int, int] | None = None) -> None:
        self.follows = dict(follows or {EDGE: 0})
        self._after: dict[int, int] = {}
        self._before: dict[int, int] = {}
        self.daughters = reduce(or_, self.follows.values())

    def __len__(self) -> int:
        return sum(later.bit_count() for later in self.follows.values())

    @cached_property
    def key(self) -> Hashable:
        return frozenset(self.follows.items())

    def extended(self, additions: Iterable[tuple[int, int]]) -> "Pairs":
        """Let each of some daughters be followed by each of some others. Itself, if none is new."""
        follows = dict(self.follows)
        for earlier, later in additions:
            for daughter in bits(earlier if later else 0):
                follows[daughter] = follows.get(daughter, 0) | later
        return self if follows == self.follows else Pairs(follows)

    def after(self, daughters: int) -> int:
        """Those that may follow one of these."""
        if (found := self._after.get(daughters)) is None:
            found = 0
            for daughter, following in self.follows.items():
                if daughter & daughters:
                    found |= following
            self._after[daughters] = found
        return found

    def can_avoid(self, daughters: int) -> bool:
        """Is there a row that has none of these?"""
        read = EDGE
        while read != (read := read | self.after(read) & ~daughters):
            pass
        return bool(self.after(read) & EDGE)

    def before(self, daughters: int) -> int:
        """Those that one of these may follow."""
        if (found := self._before.get(daughters)) is None:
            found = sum([d for d, following in self.follows.items() if following & daughters])
            self._before[daughters] = found
        return found
