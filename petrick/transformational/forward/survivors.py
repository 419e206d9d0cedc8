"""SURVIVORS: no clause vanishes without a word.

A word lives on in its copies, in a morpheme that takes its place, and, when it is deleted under
identity, in its twin. Each clause needs a word of its own that lives on in one that is heard, and
in which no word of a clause above it lives. A clause with several COMPs is exempt, since what
joins two clauses may well be deleted.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import NamedTuple

from petrick.transformational.forward.matching import Factor, present_terms
from petrick.transformational.model.rules import COMP, Transformation

SURVIVORS = "SURVIVORS"

# For each leaf, the places of those at the start of the cycle that live on in it.
Sources = tuple[frozenset[int], ...]
_Path = tuple[int, ...]  # a clause, as the numbers of the COMPs that lead down to it
_NONE = frozenset[int]()


def first_sources(leaves: int) -> Sources:
    return tuple(frozenset([place]) for place in range(leaves))


def sources_after(rule: Transformation, factors: Sequence[Factor], before: Sources) -> Sources:
    old = [before[factor.start : factor.end] for factor in factors]
    present = present_terms(rule.index, factors)
    kept = {item for number in present for item in rule.strings[number]}
    after: list[frozenset[int]] = []
    for number in present:
        is_lost = kept.isdisjoint(rule.twins[number])
        for item in rule.strings[number]:
            if isinstance(item, str):
                after.append(_NONE.union(*old[number]) if is_lost else _NONE)
            else:
                deleted = [old[twin] for twin in rule.twins[item] if twin not in kept]
                after += [_NONE.union(*some) for some in zip(old[item], *deleted, strict=True)]
    return tuple(after)


class Survival(NamedTuple):
    """What has become of the words of a finished clause, and of the clauses in it."""

    owners: tuple[frozenset[_Path], ...]  # for each leaf, the clauses whose words live in it
    needy: frozenset[_Path]  # the clauses that are not exempt

    @staticmethod
    def of(leaves: Sequence[str], embedded: Sequence[Survival], sources: Sources) -> Survival:
        """`leaves` are those of the clause's base tree."""
        before: list[frozenset[_Path]] = []
        needy = {()} if len(embedded) < 2 else set[_Path]()
        comps = enumerate(embedded)
        for leaf in leaves:
            if leaf != COMP:
                before.append(frozenset([()]))
                continue
            number, inner = next(comps)
            inside = [frozenset((number, *path) for path in paths) for paths in inner.owners]
            before += [frozenset(), *inside, frozenset()]  # with the boundaries
            needy |= {(number, *path) for path in inner.needy}
        owners = (frozenset(path for at in places for path in before[at]) for places in sources)
        return Survival(tuple(owners), frozenset(needy))

    def holds(self, words: Sequence[str], silent: Container[str] = ()) -> bool:
        """Has each clause a survivor among these, the leaves of the whole?"""
        surviving = {
            path
            for word, paths in zip(words, self.owners, strict=True)
            for path in paths
            if word not in silent and not any(path[:depth] in paths for depth in range(len(path)))
        }
        return surviving >= self.needy
