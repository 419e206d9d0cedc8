"""The pairs of the cover: a bigram approximation of each label's rows of daughters."""

from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property, reduce
from operator import or_

from petrick.transformational.backward.cover.symbols import OWN, name_of

EDGE = 1  # the daughter that comes before the first and after the last


def bits(mask: int) -> Iterator[int]:
    """Each bit of a set, as a set of one."""
    while mask:
        low = mask & -mask
        yield low
        mask ^= low


def image(relation: dict[int, int], daughters: int) -> int:
    """The union of the sets that a relation gives for these daughters."""
    found = 0
    for daughter, related in relation.items():
        if daughter & daughters:
            found |= related
    return found


class Daughters:
    """Numbers the daughters, each of which is a symbol put in place by one part of one rule.

    Telling the two NPs of a rule apart keeps their pairs from closing a loop. A daughter is one
    bit, and a set of them is an integer.

    >>> table = Daughters("S", [])
    >>> subject, moved = table.get("NP own", "base"), table.get("NP own", "PASSIVE")
    >>> table.named(["NP"]) == subject | moved, table.symbols(subject | moved)
    (True, ['NP own'])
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

    def symbols(self, daughters: int) -> list[str]:
        return list(dict.fromkeys(self.symbol[daughter] for daughter in bits(daughters)))

    def having(self, symbols: Iterable[str]) -> int:
        """The daughters with any of these symbols, none of which may be given twice."""
        return sum(self.with_symbol.get(symbol, 0) for symbol in symbols)

    def named(self, names: Iterable[str]) -> int:
        """The daughters with any of these names, none of which may be given twice."""
        return sum(self.with_name.get(name, 0) for name in names)

    def renamed(self, daughter: int, symbol: str) -> int:
        return self.get(symbol, self._origins[daughter])


class Pairs:
    """For one label: each daughter, and those that may follow it. It never changes.

    A row of daughters is allowed if each two neighbours in it are a pair. For NP -> (DET) N:

    >>> DET, N = 2, 4
    >>> pairs = Pairs({EDGE: DET | N, DET: N, N: EDGE})
    >>> pairs.after(DET) == N, pairs.before(N) == EDGE | DET
    (True, True)
    >>> pairs.can_avoid(DET), pairs.can_avoid(N)
    (True, False)
    """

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
            if later:
                for daughter in bits(earlier):
                    follows[daughter] = follows.get(daughter, 0) | later
        return self if follows == self.follows else Pairs(follows)

    def after(self, daughters: int) -> int:
        """Those that may follow one of these."""
        if (found := self._after.get(daughters)) is None:
            found = self._after[daughters] = image(self.follows, daughters)
        return found

    def after_skipping(self, daughters: int, skipped: int) -> int:
        """Those that may come after one of these, with only `skipped` ones between."""
        following = self.after(daughters)
        while following & skipped & ~daughters:
            daughters |= following & skipped
            following = self.after(daughters)
        return following

    def can_avoid(self, daughters: int) -> bool:
        """Is there a row that has none of these?"""
        return bool(self.after_skipping(EDGE, ~daughters) & EDGE)

    def before(self, daughters: int) -> int:
        """Those that one of these may follow."""
        if (found := self._before.get(daughters)) is None:
            found = sum([d for d, following in self.follows.items() if following & daughters])
            self._before[daughters] = found
        return found


Stage = dict[str, Pairs]  # the pairs of each label at one point of the cycle
