"""The structural change of schema (25), which never changes the order of the words.

The tree is rebuilt from the bottom up. A moving phrase rises while it is at the edge of its
mother. It is adjoined to the first constituent of its category that does not itself move the same
way. If other words stop it before that, it becomes a daughter where it is (footnote 14).
What is silent stops nothing: a phrase takes along whatever of it lies in its way.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from petrick.core.tree import Tree
from petrick.finitestate.readjustment.schema import LEFT, RIGHT, Categories, PlacedNode, Rule


class _Piece(NamedTuple):
    """A phrase, or several that move together. With a rule, it is moving."""

    content: Tree | tuple[_Piece, ...]
    width: int  # its spoken words
    rule: Rule | None = None
    conjunction: bool = False


def raised(sites: Sequence[PlacedNode], categories: Categories) -> tuple[Tree, list[int]]:
    """The readjusted tree, and for each intonation break the number of words before it."""
    pieces: dict[PlacedNode, list[_Piece]] = {}
    breaks: set[int] = set()
    for site in reversed(sites):
        row: list[_Piece] = []
        for part in site.parts:
            row += pieces.pop(part) if isinstance(part, PlacedNode) else [_Piece(part, 0)]
        left, staying, right = _split(row, site, passing=True)
        phrases = list(_phrases(staying))
        breaks.update(_breaks(phrases, site.start + sum(piece.width for piece in left)))
        middle = []
        if phrases or not row:
            tree = _rebuilt(site, phrases, bool(left or right), categories) if row else site.tree
            width = sum(phrase.width for phrase in phrases) if row else site.width
            middle = [_Piece(tree, width, site.moves, site.conjunction)]
        pieces[site] = [*_bundled(left), *middle, *_bundled(right)]
    (whole,) = _trees(pieces[sites[0]])
    return whole, sorted(breaks - {0, sites[0].width})


def _split(
    row: list[_Piece], site: PlacedNode, passing: bool
) -> tuple[list[_Piece], list[_Piece], list[_Piece]]:
    """Set apart the moving pieces at each edge: those that rise past the site, or else all."""

    def leaves(piece: _Piece, side: str) -> bool:
        if piece.rule is None or piece.rule.side != side:
            return False
        return not passing or piece.rule.kind != site.kind or side in site.passes

    def leaving(pieces: Sequence[_Piece], side: str) -> int:
        count = 0
        for number, piece in enumerate(pieces, 1):
            if piece.width and not leaves(piece, side):
                break
            count = number if piece.width else count
        return count

    start, end = leaving(row, LEFT), len(row) - leaving(row[::-1], RIGHT)
    return row[:start], row[start:end], row[end:]


def _rebuilt(site: PlacedNode, phrases: list[_Piece], lost: bool, categories: Categories) -> Tree:
    """The node over the phrases that stay in it. Adjunction makes a copy of it for the rest."""
    label, features = site.tree.label, site.tree.features
    before, between, after = _split(phrases, site, passing=False)
    left, rest, right = _trees(before), _trees(between), _trees(after)
    spoken = [number for number, phrase in enumerate(between) if phrase.width]
    is_alone = site.kind and len(spoken) == 1 and categories.kind(rest[spoken[0]]) == site.kind
    if left or right:
        rest = [Tree(label, rest, features)] if spoken and not is_alone else rest
    elif lost and is_alone:
        (at,) = spoken
        merged = [*rest[:at], *rest[at].children, *rest[at + 1 :]]
        return Tree(label, merged, features or rest[at].features)
    return Tree(label, [*left, *rest, *right], features)


def _breaks(phrases: Sequence[_Piece], position: int) -> Iterator[int]:
    """A break stands between a moved phrase and its sister, but not after a conjunction."""
    for one, other in pairwise(phrase for phrase in phrases if phrase.width):
        position += one.width
        if (one.rule or other.rule) and not (one.rule and one.conjunction):
            yield position


def _bundled(pieces: Iterable[_Piece]) -> Iterator[_Piece]:
    """Neighbours that move by one rule rise as one, so a long chain takes linear time."""
    groups: list[tuple[Rule | None, list[_Piece]]] = []
    for piece in pieces:
        if groups and (not piece.width or piece.rule == groups[-1][0]):
            groups[-1][1].append(piece)
        else:
            groups.append((piece.rule if piece.width else None, [piece]))
    for rule, group in groups:
        width = sum(piece.width for piece in group)
        yield _Piece(tuple(group), width, rule) if group[1:] else group[0]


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
