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


class Kind(IntEnum):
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
    """Equal paths are one object, so that comparing them costs nothing."""

    __slots__ = ("__weakref__", "kind", "parts", "test")

    def __init__(self, kind: Kind, parts: tuple[Path, ...], test: Any) -> None:
        self.kind, self.parts, self.test = kind, parts, test


_ALIVE: WeakValueDictionary[Hashable, Path] = WeakValueDictionary()


def _path(kind: Kind, *parts: Path, test: Hashable = None) -> Path:
    key = (kind, parts, test)
    return _ALIVE.get(key) or _ALIVE.setdefault(key, Path(kind, parts, test))


DOWN, LEFT, RIGHT, UP = map(_path, (Kind.DOWN, Kind.LEFT, Kind.RIGHT, Kind.UP))
STAY, FAIL = _path(Kind.THEN), _path(Kind.EITHER)


def then(*paths: Path) -> Path:
    parts: list[Path] = []
    for path in paths:
        if path.kind is Kind.AMONG and parts and parts[-1].kind is Kind.AMONG:
            parts[-1] = _among(parts[-1].test.common(path.test))
        elif path is not STAY:
            parts.append(path)
    return FAIL if FAIL in parts else parts[0] if len(parts) == 1 else _path(Kind.THEN, *parts)


def either(*paths: Path) -> Path:
    parts = [path for path in paths if path is not FAIL]
    if len(parts) > 1 and all(part.kind is Kind.AMONG for part in parts):
        return unless(*map(unless, parts))
    return parts[0] if len(parts) == 1 else _path(Kind.EITHER, *parts)


def repeat(*paths: Path) -> Path:
    """Any number of times, or none. The path must never lead back to where it was."""
    return _path(Kind.REPEAT, then(*paths))


def among(symbols: Iterable[str]) -> Path:
    return _among(Symbols(frozenset(symbols), True))


def _among(test: Symbols) -> Path:
    return _path(Kind.AMONG, test=test) if test.symbols else FAIL if test.wanted else STAY


def word(test: Callable[[Tree], bool]) -> Path:
    return _path(Kind.WORD, test=test)


def unless(*paths: Path) -> Path:
    path = then(*paths)
    if path.kind is Kind.AMONG:
        return _among(path.test.others())
    if path.kind is Kind.NOWHERE and path.parts[0].kind is Kind.NOWHERE:
        return path.parts[0]
    return STAY if path is FAIL else FAIL if path is STAY else _path(Kind.NOWHERE, path)


def provided(*paths: Path) -> Path:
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
