"""Patterns: rows of symbols with options and alternatives, in base rules, frames and conditions.

A pattern is a regular expression over nodes, and is only asked whether it fits. A structural index
is a flat row of `Term`s instead, because a change must know which factor each term has matched.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from petrick.core.errors import PetrickError, Place
from petrick.core.tree import Features, Tree, feature_names
from petrick.parsing.network import Network, State, determinize
from petrick.text.sexp import Data
from petrick.transformational.model.features import Heads

MAX_STATES = 20_000
_NOTHING_LEFT = -1


class Test(NamedTuple):
    """One node, with one of these labels and all of these features."""

    symbols: tuple[str, ...]
    features: Features = ()

    def passes(self, tree: Tree, heads: Heads) -> bool:
        if tree.label not in self.symbols:
            return False
        return not self.features or heads.has(tree, self.features)


GAP = Test(())  # X
HOLE = Test(("_",))  # the place of the word itself, in a frame


class Choice(NamedTuple):
    """One of several patterns. An optional part is a choice between itself and nothing."""

    patterns: tuple[Pattern, ...]


Pattern: TypeAlias = tuple[Test | Choice, ...]
# What a pattern is matched against: it gives the points at which a test can end, from one point.
Advance = Callable[[Test, int], Iterable[int]]


def tests_in(pattern: Pattern) -> Iterable[Test]:
    for item in pattern:
        if isinstance(item, Test):
            yield item
        else:
            yield from (test for inner in item.patterns for test in tests_in(inner))


def has_features(pattern: Pattern) -> bool:
    return any(test.features for test in tests_in(pattern))


def notation(pattern: Pattern) -> list[Data]:
    """A pattern as a deck writes it, but with the members of each class for its name."""
    items: list[Data] = []
    for item in pattern:
        if isinstance(item, Test):
            features = feature_names(item.features)
            nodes = [[s, *features] if features else s for s in item.symbols] or ["X"]
            items.append(["OR", *nodes] if len(nodes) > 1 else nodes[0])
        elif len(item.patterns) == 2 and not item.patterns[1]:
            items.append(["OPT", *notation(item.patterns[0])])
        else:
            rows = map(notation, item.patterns)
            items.append(["OR", *(row[0] if len(row) == 1 else row for row in rows)])
    return items


def ends(pattern: Pattern, starts: set[int], step: Advance) -> set[int]:
    """The points at which a pattern can end, if it starts at one of these."""
    for item in pattern:
        if isinstance(item, Test):
            starts = {end for start in starts for end in step(item, start)}
        else:
            starts = {end for inner in item.patterns for end in ends(inner, starts, step)}
    return starts


def opened(pattern: Pattern) -> Iterator[Pattern]:
    """What a pattern can be when each choice at its beginning has been made."""
    seen, agenda = {pattern}, [pattern]
    for some in agenda:
        if some and isinstance(some[0], Choice):
            onward = [inner + some[1:] for inner in some[0].patterns]
        else:
            yield some
            onward = [some[1:]] if some[:1] == (GAP,) else []
        agenda += [other for other in onward if other not in seen]
        seen.update(onward)


def remainders(patterns: Iterable[Pattern], label: str) -> frozenset[Pattern]:
    """The Brzozowski derivative: what is left of patterns after a node with this label.

    Features are ignored.
    """
    left = set()
    for pattern in (ready for some in patterns for ready in opened(some) if ready):
        if pattern[0] == GAP:
            left.add(pattern)
        elif isinstance(pattern[0], Test) and label in pattern[0].symbols:
            left.add(pattern[1:])
    return frozenset(left)


def is_finished(patterns: Iterable[Pattern]) -> bool:
    """Can one of them match nothing?"""
    return any(() in opened(pattern) for pattern in patterns)


def backwards(pattern: Pattern) -> Pattern:
    return tuple(
        item if isinstance(item, Test) else Choice(tuple(map(backwards, item.patterns)))
        for item in reversed(pattern)
    )


def row_step(row: Sequence[Tree], heads: Heads) -> Advance:
    """The `Advance` over a plain row of nodes."""

    def step(test: Test, at: int) -> Iterable[int]:
        if test == GAP:
            return range(at, len(row) + 1)
        return [at + 1] if at < len(row) and test.passes(row[at], heads) else []

    return step


class PhraseRule(NamedTuple):
    """A base rule, which may abbreviate many."""

    label: str
    daughters: Pattern
    place: Place | None = None

    @property
    def symbols(self) -> list[str]:
        return [test.symbols[0] for test in tests_in(self.daughters)]


def plain_rule(label: str, *daughters: str) -> PhraseRule:
    return PhraseRule(label, tuple(Test((daughter,)) for daughter in daughters))


def compile_rules(rules: Iterable[PhraseRule], goal: str = "") -> Network:
    """The states of the network are the helper symbols that the paper proposes."""
    by_label: dict[str, list[PhraseRule]] = {}
    for rule in rules:
        by_label.setdefault(rule.label, []).append(rule)
    starts: dict[str, State] = {}
    for label, group in by_label.items():
        if all(isinstance(item, Test) for rule in group for item in rule.daughters):
            starts |= Network.of_rules((label, *rule.symbols) for rule in group).starts
            continue
        remainders = _Remainders()
        whole = frozenset(remainders.number(rule.daughters, _NOTHING_LEFT) for rule in group)
        start = determinize(label, whole, remainders.step, MAX_STATES)
        if start is None:
            cause = f"the rules for {label} need more than {MAX_STATES:,} helper symbols"
            raise PetrickError(cause, group[0].place)
        start.final = False  # a node has at least one daughter
        starts[label] = start
    return Network(starts, goal=goal)


class _Remainders:
    """The suffixes of patterns, as the states of an automaton for the subset construction.

    They are hash-consed: each has a number, and is one item before another remainder.
    """

    def __init__(self) -> None:
        self._numbers: dict[tuple[Test | Choice, int], int] = {}
        self._parts: list[tuple[Test | Choice, int]] = []
        self._chosen: dict[int, set[int]] = {}

    def number(self, pattern: Pattern, rest: int) -> int:
        for item in reversed(pattern):
            parts = item, rest
            if parts not in self._numbers:
                self._numbers[parts] = len(self._parts)
                self._parts.append(parts)
            rest = self._numbers[parts]
        return rest

    def step(self, remainders: frozenset[int]) -> tuple[bool, dict[str, frozenset[int]]]:
        """Whether one of them can be empty, and what is left of them after each symbol."""
        after: dict[str, set[int]] = {}
        seen, agenda = set(remainders), list(remainders)
        for number in agenda:
            if number == _NOTHING_LEFT:
                continue
            first, rest = self._parts[number]
            if isinstance(first, Test):
                after.setdefault(first.symbols[0], set()).add(rest)
                continue
            if number not in self._chosen:
                self._chosen[number] = {self.number(inner, rest) for inner in first.patterns}
            agenda += self._chosen[number] - seen
            seen |= self._chosen[number]
        return _NOTHING_LEFT in seen, {symbol: frozenset(after[symbol]) for symbol in sorted(after)}
