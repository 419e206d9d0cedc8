"""Marks on the words of a graph. Like those of the cover, a mark follows its word after a space.

A word that an inverse puts back is marked as the clause's own if it can be no other's. So is a null
morpheme that an inverse has located. Later parses must then agree.

Under SURVIVORS, each word of the sentence has a number, which its copies share, and a deleted word
is marked as unheard.
"""

from collections.abc import Mapping, Sequence

from petrick.parsing.graphs import Graphs, Token
from petrick.transformational.backward.cover.symbols import OWN, name_of

UNHEARD = " unheard"


def symbol_of(token: str, alias: Mapping[str, str]) -> str:
    """The symbol of the cover that reads a word."""
    word = token if token.endswith(OWN) else name_of(token)
    return alias.get(word, word)


def words_in(graphs: Graphs, graph: int) -> set[str]:
    return {name_of(token) for token in graphs.tokens(graph) if isinstance(token, str)}


def is_own(token: Token) -> bool:
    return isinstance(token, str) and token.endswith(OWN)


def without_own(graphs: Graphs, graph: int) -> int:
    """The strings that an embedded clause can have."""
    if not any(map(is_own, graphs.tokens(graph))):
        return graph
    return graphs.restricted(graph, lambda token: not is_own(token))


def in_copy(token: Token) -> Token:
    """A copy may belong to another clause than its twin."""
    return name_of(str(token)) + UNHEARD if is_own(token) else token


def unmarked(token: Token) -> Token:
    """A word of which nothing is known any more."""
    return name_of(token) if isinstance(token, str) else token


class Reader:
    """Looks for real strings in graphs, where a word may be marked, or if silent, missing.

    >>> from petrick.core.limits import Budget, Limits
    >>> graphs = Graphs(Budget(Limits(), 0))
    >>> graph = graphs.string(["YOU own", "GO"])
    >>> Reader(graphs, silent=frozenset(["IMP"])).finds(["IMP", "YOU", "GO"], graph)
    True
    """

    def __init__(self, graphs: Graphs, silent: frozenset[str]) -> None:
        self._graphs, self._silent = graphs, silent
        self._onward: dict[tuple[frozenset[int], str], frozenset[int]] = {}

    def finds(self, words: Sequence[str], graph: int) -> bool:
        nodes, known = frozenset([graph]), self._onward
        for word in words:
            if (onward := known.get((nodes, word))) is None:
                onward = known[nodes, word] = self._read(nodes, word)
            if not onward:
                return False
            nodes = onward
        return any(self._graphs.final[node] for node in nodes)

    def _read(self, nodes: frozenset[int], word: str) -> frozenset[int]:
        onward = frozenset(
            target
            for node in nodes
            for token, target in self._graphs.arcs[node].items()
            if isinstance(token, str) and name_of(token) == word
        )
        return onward | nodes if word in self._silent else onward
