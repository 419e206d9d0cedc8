"""The structural change of schema (25), which never changes the order of the words.

The tree is rebuilt from the bottom up. A moving phrase rises while it is at the edge of its
mother. It is adjoined to the first constituent of its category that does not itself move the same
way. If other words stop it before that, it becomes a daughter where it is (footnote 14).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from petrick.core.tree import Tree, width
from petrick.finitestate.schema import LEFT, RIGHT, Categories, Rule, Site


class _Piece(NamedTuple):
    """A phrase, or several that move together. With a rule, it is moving."""

    content: Tree | tuple[_Piece, ...]
    width: int
    rule: Rule | None = None
    conjunction: bool = False


def raised(sites: Sequence[Site], categories: Categories) -> tuple[Tree, list[int]]:
    """The readjusted tree, and for each intonation break the number of words before it."""
    pieces: dict[Site, list[_Piece]] = {}
    breaks: set[int] = set()
    for site in reversed(sites):
        row = [piece for daughter in site.daughters for piece in pieces.pop(daughter)]
        left, staying, right = _split(row, site, passing=True)
        phrases = list(_phrases(staying))
        breaks.update(_breaks(phrases, site.start + sum(piece.width for piece in left)))
        middle = []
        if phrases or not row:
            tree = _rebuilt(site, phrases, bool(left or right), categories) if row else site.tree
            middle = [_Piece(tree, width(tree), site.moves, site.conjunction)]
        pieces[site] = [*_bundled(left), *middle, *_bundled(right)]
    (whole,) = _trees(pieces[sites[0]])
    return whole, sorted(breaks - {0, width(whole)})


def _split(
    row: list[_Piece], site: Site, passing: bool
) -> tuple[list[_Piece], list[_Piece], list[_Piece]]:
    """Set apart the moving pieces at each edge: those that rise past the site, or else all."""

    def leaves(piece: _Piece, side: str) -> bool:
        if piece.rule is None or piece.rule.side != side:
            return False
        return not passing or piece.rule.kind != site.kind or side in site.passes

    start = len(list(takewhile(lambda piece: leaves(piece, LEFT), row)))
    end = len(row) - len(list(takewhile(lambda piece: leaves(piece, RIGHT), reversed(row))))
    return row[:start], row[start:end], row[end:]


def _rebuilt(site: Site, phrases: list[_Piece], lost: bool, categories: Categories) -> Tree:
    """The node over the phrases that stay in it. Adjunction makes a copy of it for the rest."""
    label, features = site.tree.label, site.tree.features
    left, rest, right = (_trees(part) for part in _split(phrases, site, passing=False))
    is_alone = site.kind and len(rest) == 1 and categories.kind(rest[0]) == site.kind
    if left or right:
        rest = [Tree(label, rest, features)] if rest and not is_alone else rest
    elif lost and is_alone:
        return Tree(label, rest[0].children, features or rest[0].features)
    return Tree(label, [*left, *rest, *right], features)


def _breaks(phrases: Sequence[_Piece], position: int) -> Iterator[int]:
    """A break stands between a moved phrase and its sister, but not after a conjunction."""
    for one, other in pairwise(phrases):
        position += one.width
        if (one.rule or other.rule) and not (one.rule and one.conjunction):
            yield position


def _bundled(pieces: Iterable[_Piece]) -> Iterator[_Piece]:
    """Neighbours that move by one rule rise as one, so a long chain takes linear time."""
    for rule, group in groupby(pieces, lambda piece: piece.rule):
        bundle = tuple(group)
        yield (
            _Piece(bundle, sum(piece.width for piece in bundle), rule) if bundle[1:] else bundle[0]
        )


def _phrases(pieces: Sequence[_Piece]) -> Iterator[_Piece]:
    stack = list(reversed(pieces))
    while stack:
        piece = stack.pop()
        if isinstance(piece.content, Tree):
            yield piece
        else:
            stack += reversed(piece.content)


def _trees(phrases: Iterable[_Piece]) -> list[Tree]:
    return [phrase.content for phrase in phrases if isinstance(phrase.content, Tree)]
