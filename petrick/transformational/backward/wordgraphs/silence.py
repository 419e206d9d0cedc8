"""Silent words: those that the search leaves out of its strings, for the base to supply."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

from petrick.core.tree import Leaf
from petrick.parsing.network import Network
from petrick.transformational.backward.cover.seeding import can_finish


def with_silence(base: Network, words: Iterable[str]) -> Network:
    """The base, for strings from which these words may have been left out."""
    return Network(base.starts, goal=base.goal, silent={w: Leaf(w) for w in sorted(words)})


def silenced(base: Network, silent: frozenset[str], words: Iterable[str]) -> frozenset[str]:
    """Add each word that can be silent without giving one string endless base trees."""
    for word in words:
        if not _has_cycle(with_silence(base, silent | {word})):
            silent |= {word}
    return silent


def _has_cycle(base: Network) -> bool:
    """Can a phrase have all its words in a smaller phrase with the same label?"""
    only_daughters: dict[str, list[str]] = {}
    for symbol, begun in base.beginnings.items():
        for state, _ in begun:
            if symbol in base.starts and can_finish(state, base.empty):
                only_daughters.setdefault(state.label, []).append(symbol)
    try:
        TopologicalSorter(only_daughters).prepare()
    except CycleError:
        return True
    return False
