"""Paths through a tree: regular expressions over four moves and a few tests.

Every locating relation, and so every restriction, is such a path. `execution` follows paths
through a finished tree, and `questions` through one that is still being built.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from enum import IntEnum
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from petrick.core.tree import Tree


class Op(IntEnum):
    """The four moves, the three tests, and the three ways to combine paths."""

    DOWN = 0  # to the first daughter
    LEFT = 1
    RIGHT = 2
    UP = 3
    WORD = 4  # stays, if the node is a word that passes a test
    AMONG = 5  # stays, if the node has one of some symbols
    NOWHERE = 6  # stays, if another path leads nowhere
    THEN = 7
    EITHER = 8
    REPEAT = 9


class Symbols(NamedTuple):
    """Those listed, or if they are not `wanted`, all others."""

    symbols: frozenset[str]
    wanted: bool

    def admit(self, symbol: str) -> bool:
        return (symbol in self.symbols) == self.wanted

    def others(self) -> Symbols:
        return Symbols(self.symbols, not self.wanted)

    def common(self, other: Symbols) -> Symbols:
        listed = self.symbols | other.symbols
        if self.wanted or other.wanted:
            return Symbols(frozenset(s for s in listed if self.admit(s) and other.admit(s)), True)
        return Symbols(listed, False)


class Path:
    """A regular expression over moves in a tree, built by `then`, `either`, `repeat` and `unless`.

    Paths are hash-consed: equal ones are one object, so comparing them costs nothing.

    >>> subject = then(DOWN, repeat(RIGHT), among({"SUBJECT"}))
    >>> subject is then(DOWN, STAY, repeat(RIGHT), among({"SUBJECT"}))
    True
    """

    __slots__ = ("__weakref__", "kind", "parts", "test")

    def __init__(self, kind: Op, parts: tuple[Path, ...], test: Any) -> None:
        self.kind, self.parts, self.test = kind, parts, test


_ALIVE: WeakValueDictionary[Hashable, Path] = WeakValueDictionary()


def _path(kind: Op, *parts: Path, test: Hashable = None) -> Path:
    key = (kind, parts, test)
    return _ALIVE.get(key) or _ALIVE.setdefault(key, Path(kind, parts, test))


DOWN, LEFT, RIGHT, UP = map(_path, (Op.DOWN, Op.LEFT, Op.RIGHT, Op.UP))
STAY, FAIL = _path(Op.THEN), _path(Op.EITHER)


def then(*paths: Path) -> Path:
    parts: list[Path] = []
    for path in paths:
        if path.kind is Op.AMONG and parts and parts[-1].kind is Op.AMONG:
            parts[-1] = _among(parts[-1].test.common(path.test))
        elif path is not STAY:
            parts.append(path)
    if FAIL in parts:
        return FAIL
    return parts[0] if len(parts) == 1 else _path(Op.THEN, *parts)


def either(*paths: Path) -> Path:
    parts = [path for path in paths if path is not FAIL]
    if len(parts) > 1 and all(part.kind is Op.AMONG for part in parts):
        return unless(*map(unless, parts))
    return parts[0] if len(parts) == 1 else _path(Op.EITHER, *parts)


def repeat(*paths: Path) -> Path:
    """Any number of times, or none. The path must never lead back to where it was."""
    return _path(Op.REPEAT, then(*paths))


def among(symbols: Iterable[str]) -> Path:
    return _among(Symbols(frozenset(symbols), True))


def _among(test: Symbols) -> Path:
    if not test.symbols:
        return FAIL if test.wanted else STAY
    return _path(Op.AMONG, test=test)


def word(test: Callable[[Tree], bool]) -> Path:
    return _path(Op.WORD, test=test)


def unless(*paths: Path) -> Path:
    """A test: stay, if these paths in a row lead nowhere."""
    path = then(*paths)
    if path.kind is Op.AMONG:
        return _among(path.test.others())
    if path.kind is Op.NOWHERE and path.parts[0].kind is Op.NOWHERE:
        return path.parts[0]
    return {FAIL: STAY, STAY: FAIL}.get(path) or _path(Op.NOWHERE, path)


def provided(*paths: Path) -> Path:
    """A test: stay, if these paths in a row lead somewhere."""
    return unless(unless(*paths))


def otherwise(first: Path, second: Path) -> Path:
    """The second is taken only if the first leads nowhere."""
    return either(first, then(unless(first), second))


def until(step: Path, goal: Path) -> Path:
    """Take the step until the goal leads somewhere, and go there."""
    return then(repeat(unless(goal), step), goal)


def farthest(step: Path) -> Path:
    return then(repeat(step), unless(step))


DAUGHTER = then(DOWN, repeat(RIGHT))
EARLIER, LATER = then(LEFT, repeat(LEFT)), then(RIGHT, repeat(RIGHT))
SISTER = either(EARLIER, LATER)
