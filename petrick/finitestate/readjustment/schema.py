"""The conditions of schema (25): which constituents move, which way, and what goes with them.

All of it is decided on the tree as given, because the rules apply simultaneously.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from petrick.core.tree import Tree
from petrick.finitestate.readjustment.silence import spoken_widths

CLAUSE, NOUN_PHRASE = "clause", "noun phrase"
LEFT, RIGHT = "left", "right"


class Rule(NamedTuple):
    """One case of the schema: a recursive category, and the branch that it stands on."""

    kind: str
    side: str


RULES = {
    "ESR": Rule(CLAUSE, RIGHT),
    "ENR": Rule(NOUN_PHRASE, RIGHT),
    "LENR": Rule(NOUN_PHRASE, LEFT),
    "LESR": Rule(CLAUSE, LEFT),
}

# The function tags and indices of the Penn Treebank, as in NP-SBJ-1.
_TAG = "ADV|BNF|CLF|CLR|DIR|DTV|EXT|HLN|LGS|LOC|MNR|NOM|PRD|PRP|PUT|SBJ|TMP|TPC|TTL|VOC"
_TAGS = re.compile(rf"(?<=.)(?:-(?:{_TAG})|[-=]\d+){{1,6}}$")
# What may follow the label of a category that the rules mention: S1, S₂, NP_i, NP-OBJ, S=2.
_DECORATION = re.compile(r"(?<=.)(?:\d+|[₀-₉ᵢⱼₖ]+|[-=_^][^-=_^/\\]+)$")
_MOST_DECORATIONS, _LONGEST_LABEL = 8, 100
_PENN_CLAUSES = ("SINV", "SQ")
_S_BARS = ("SBAR", "SBARQ", "S-BAR", "S-bar", "Sbar", "S'", "S’", "S′", "S\u0304")


class Categories(NamedTuple):
    """The labels that the rules mention. `pied_pipe` is what may go with a clause."""

    clause: str
    noun_phrase: str
    preposition_phrase: str
    determiner: str
    pied_pipe: frozenset[str]

    def of(self, label: str) -> str:
        """A label without its function tags and number, unless it is a setting as it stands."""
        return _category(label, self)

    def takes_along(self, label: str) -> bool:
        """Does a phrase of this category go with the clause at its edge?"""
        return label in self.pied_pipe or (self.clause == "S" and label in _S_BARS)

    def kind(self, node: Tree) -> str | None:
        """Condition (a): which recursive category a node is, if either."""
        kinds = {self.clause: CLAUSE, self.noun_phrase: NOUN_PHRASE}
        return None if node.is_leaf else kinds.get(self.of(node.label))


@lru_cache(maxsize=1_000)
def _category(label: str, categories: Categories) -> str:
    """Elsewhere a number may make another category, as a deck's VP1 and VP2 are."""
    bare = label
    for _ in range(_MOST_DECORATIONS):
        if bare in categories or bare in categories.pied_pipe or bare in _S_BARS:
            return bare
        if bare in _PENN_CLAUSES and categories.clause == "S":
            return "S"
        bare = _DECORATION.sub("", bare[:_LONGEST_LABEL])
    return _TAGS.sub("", label)


@dataclass(eq=False, repr=False)
class PlacedNode:
    """A node in its place, after `start` spoken words. The rules do not see what is silent."""

    tree: Tree
    kind: str | None
    width: int  # its spoken words
    start: int = 0
    mother: PlacedNode | None = None
    side: str | None = None  # the branch it is on; an only daughter is on its mother's
    hosts: dict[str, PlacedNode] = field(default_factory=dict)  # those above it that it may move to
    daughters: list[PlacedNode] = field(default_factory=list)  # those that are spoken
    parts: list[PlacedNode | Tree] = field(default_factory=list)  # the same, among the silent ones
    moves: Rule | None = None  # the rule that takes it away
    passes: frozenset[str] = frozenset()  # the sides on which others of its kind move on past it
    conjunction: bool = False


def survey(tree: Tree, categories: Categories, rules: Collection[Rule]) -> list[PlacedNode]:
    """Every node that is spoken, each before its daughters, marked with what the rules do to it."""
    widths = spoken_widths(tree)
    kind = None if _is_parsers_root(tree, categories) else categories.kind(tree)
    sites = [PlacedNode(tree, kind, 1 if tree.is_leaf else sum(widths[id(tree)]))]
    for site in sites:  # a worklist: it grows by the daughters of each
        _add_daughters(site, widths[id(site.tree)], categories)
        sites += site.daughters
    for site in sites:
        if site.kind and site.kind in site.hosts:
            _mark_embedded(site, site.kind, categories)
    for site in sites:
        if site.kind and site.daughters:
            _mark_conjuncts(site, Rule(site.kind, RIGHT))
            _keep_head(site)
    for site in sites:
        site.moves = site.moves if site.moves in rules else None
    return sites


def _is_parsers_root(tree: Tree, categories: Categories) -> bool:
    """Some parsers put S1 above every sentence, where others put ROOT."""
    labels = [node.label for node in (tree, *tree.children)]
    return categories.clause == "S" and labels == ["S1", "S"]


def _add_daughters(site: PlacedNode, widths: list[int], categories: Categories) -> None:
    hosts = site.hosts  # condition (b)
    if site.kind:  # condition (d): a clause hides the noun phrases above it
        hosts = {CLAUSE: site} if site.kind == CLAUSE else {**hosts, site.kind: site}
    start = site.start
    for child, width in zip(site.tree.children, widths, strict=True):
        if not width:
            site.parts.append(child)
            continue
        is_first, is_last = start == site.start, start + width == site.start + site.width
        side = LEFT if is_first else RIGHT if is_last else None  # condition (c)
        side = site.side if is_first and is_last else side
        daughter = PlacedNode(child, categories.kind(child), width, start, site, side, hosts)
        site.daughters.append(daughter)
        site.parts.append(daughter)
        start += width


def _mark_embedded(site: PlacedNode, kind: str, categories: Categories) -> None:
    """With the same words as its host, a constituent is on no branch of it."""
    if site.width == site.hosts[kind].width:
        site.passes = frozenset([LEFT, RIGHT])
    elif site.side:
        _with_pied_piping(site, categories).moves = Rule(kind, site.side)
        site.passes = frozenset([site.side])


def _with_pied_piping(site: PlacedNode, categories: Categories) -> PlacedNode:
    """Condition (e): the phrase that moves when this constituent does."""
    phrase = below = site
    edge = 0 if site.side == LEFT else -1
    while (mother := below.mother) and mother.kind != site.kind and mother.daughters[edge] is below:
        if not mother.kind and _is_piped(mother, site, categories):
            phrase = mother
        elif len(mother.daughters) > 1:
            break
        below = mother
    return phrase


def _is_piped(phrase: PlacedNode, moving: PlacedNode, categories: Categories) -> bool:
    label = categories.of(phrase.tree.label)
    if moving.kind == NOUN_PHRASE:
        return label in (categories.preposition_phrase, categories.determiner)
    if categories.takes_along(label):
        return True
    if len(phrase.daughters) == 1:
        return False
    word, edge = (phrase.daughters[1], 0) if moving.side == LEFT else (phrase.daughters[-2], -1)
    while word.daughters:
        word = word.daughters[edge]
    return word.tree.is_leaf and word.tree.label in categories.pied_pipe


def _mark_conjuncts(site: PlacedNode, rule: Rule) -> None:
    """In A -> A ... A each later conjunct is on a right branch, and pied-pipes its conjunction."""
    first, *others = site.daughters
    if others and first.kind == others[-1].kind == site.kind:
        for daughter in others:
            if daughter.kind == site.kind:
                daughter.moves, daughter.passes = rule, frozenset([RIGHT])
            elif not daughter.moves:
                daughter.moves, daughter.conjunction = rule, True


def _keep_head(site: PlacedNode) -> None:
    """If every daughter would move, the first of the mother's category stays, as in (8)."""
    heads = [daughter for daughter in site.daughters if daughter.kind == site.kind]
    if heads and all(d.moves for d in site.daughters if d is not heads[0]):
        heads[0].moves, heads[0].passes = None, frozenset([LEFT, RIGHT])
