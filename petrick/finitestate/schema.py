"""The conditions of schema (25): which constituents move, which way, and what goes with them.

All of it is decided on the tree as given, because the rules apply simultaneously.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from petrick.core.tree import Tree, width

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


class Categories(NamedTuple):
    """The labels that the rules mention. `pied_pipe` is what may go with a clause."""

    clause: str
    noun_phrase: str
    preposition_phrase: str
    determiner: str
    pied_pipe: frozenset[str]

    def of(self, label: str) -> str:
        """A label without its function tags, unless it is a setting as it stands."""
        return label if label in self or label in self.pied_pipe else _TAGS.sub("", label)

    def kind(self, node: Tree) -> str | None:
        """Condition (a): which recursive category a node is, if either."""
        kinds = {self.clause: CLAUSE, self.noun_phrase: NOUN_PHRASE}
        return None if node.is_leaf else kinds.get(self.of(node.label))


@dataclass(eq=False, repr=False)
class Site:
    """A node in its place, after `start` words."""

    tree: Tree
    kind: str | None
    start: int = 0
    mother: Site | None = None
    side: str | None = None  # the branch it is on; an only daughter is on its mother's
    hosts: dict[str, Site] = field(default_factory=dict)  # those above it that it may move to
    daughters: list[Site] = field(default_factory=list)
    moves: Rule | None = None  # the rule that takes it away
    passes: frozenset[str] = frozenset()  # the sides on which others of its kind move on past it
    conjunction: bool = False


def survey(tree: Tree, categories: Categories, rules: Collection[Rule]) -> list[Site]:
    """Every node, each before its daughters, marked with what the rules do to it."""
    sites = [Site(tree, categories.kind(tree))]
    for site in sites:
        _add_daughters(site, categories)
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


def _add_daughters(site: Site, categories: Categories) -> None:
    hosts = site.hosts  # condition (b)
    if site.kind:  # condition (d): a clause hides the noun phrases above it
        hosts = {CLAUSE: site} if site.kind == CLAUSE else {**hosts, site.kind: site}
    start, last = site.start, len(site.tree.children) - 1
    for number, child in enumerate(site.tree.children):
        side = {0: LEFT, last: RIGHT}.get(number) if last else site.side  # condition (c)
        site.daughters.append(Site(child, categories.kind(child), start, site, side, hosts))
        start += width(child)


def _mark_embedded(site: Site, kind: str, categories: Categories) -> None:
    """With the same words as its host, a constituent is on no branch of it."""
    if width(site.tree) == width(site.hosts[kind].tree):
        site.passes = frozenset([LEFT, RIGHT])
    elif site.side:
        _with_pied_piping(site, categories).moves = Rule(kind, site.side)
        site.passes = frozenset([site.side])


def _with_pied_piping(site: Site, categories: Categories) -> Site:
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


def _is_piped(phrase: Site, moving: Site, categories: Categories) -> bool:
    label = categories.of(phrase.tree.label)
    if moving.kind == NOUN_PHRASE:
        return label in (categories.preposition_phrase, categories.determiner)
    if label in categories.pied_pipe:
        return True
    if len(phrase.daughters) == 1:
        return False
    word, edge = (phrase.daughters[1], 0) if moving.side == LEFT else (phrase.daughters[-2], -1)
    while word.daughters:
        word = word.daughters[edge]
    return word.tree.is_leaf and word.tree.label in categories.pied_pipe


def _mark_conjuncts(site: Site, rule: Rule) -> None:
    """In A -> A ... A each later conjunct is on a right branch, and pied-pipes its conjunction."""
    first, *others = site.daughters
    if others and first.kind == others[-1].kind == site.kind:
        for daughter in others:
            if daughter.kind == site.kind:
                daughter.moves, daughter.passes = rule, frozenset([RIGHT])
            elif not daughter.moves:
                daughter.moves, daughter.conjunction = rule, True


def _keep_head(site: Site) -> None:
    """If every daughter would move, the first of the mother's category stays, as in (8)."""
    heads = [daughter for daughter in site.daughters if daughter.kind == site.kind]
    if heads and all(d.moves for d in site.daughters if d is not heads[0]):
        heads[0].moves, heads[0].passes = None, frozenset([LEFT, RIGHT])
