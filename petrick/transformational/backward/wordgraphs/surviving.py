"""SURVIVORS on the way down: dropping the strings whose clause can have no survivor."""

from functools import cache

from petrick.parsing.graphs import Graphs, Token
from petrick.transformational.backward.cover.symbols import OWN, name_of
from petrick.transformational.backward.wordgraphs.marks import UNHEARD

_ENOUGH = 2  # a word that may be heard counts as much as two COMPs


def numbered(graphs: Graphs, graph: int) -> int:
    """The strings of a sentence, with a different number for each word of a string."""
    new: dict[int, int] = {}
    for number, node in enumerate(reversed(graphs.nodes(graph))):
        arcs: dict[Token, int] = {
            f"{token} {number}": new[target] for token, target in graphs.arcs[node].items()
        }
        new[node] = graphs.node(graphs.final[node], arcs)
    return new[graph]


def with_survivors(graphs: Graphs, graph: int) -> int:
    """The deep strings that can have a survivor, with COMPs whose clauses can have another."""
    graph = _with_enough(graphs, graph)
    nodes = graphs.nodes(graph)
    before: dict[int, frozenset[Token]] = {graph: frozenset()}  # the words on every way to a node
    for node in nodes:
        for token, target in graphs.arcs[node].items():
            words = before[node] | {token}
            before[target] = before.get(target, words) & words
    after: dict[int, frozenset[Token]] = {}  # and on every way from it
    new: dict[int, int] = {}
    for node in reversed(nodes):
        onward = [after[target] | {token} for token, target in graphs.arcs[node].items()]
        ends = graphs.final[node] or not onward
        after[node] = frozenset() if ends else frozenset.intersection(*onward)
        branches = [graphs.node(graphs.final[node], {})]
        for token, target in graphs.arcs[node].items():
            if isinstance(token, int):
                token = _without(graphs, token, before[node] | after[target])
            if token and new[target]:
                branches.append(graphs.string([token], new[target]))
        new[node] = graphs.merge(branches)
    return new[graph]


def _without(graphs: Graphs, constituent: int, spent: frozenset[Token]) -> int:
    """A copy of a word of the matrix is no survivor for the clauses below."""

    def unheard(token: Token) -> Token:
        is_spent = isinstance(token, str) and token in spent and token != name_of(token)
        return name_of(str(token)) + UNHEARD if is_spent else token

    return _with_enough(graphs, graphs.rewritten(constituent, unheard))


def _with_enough(graphs: Graphs, graph: int) -> int:
    """The strings that have a word which may be heard, or two COMPs."""

    @cache
    def kept(node: int, found: int) -> int:
        if found >= _ENOUGH:
            return node
        arcs = {}
        for token, target in graphs.arcs[node].items():
            if rest := kept(target, found + _weight(token)):
                arcs[token] = rest
        return graphs.node(False, arcs)

    return kept(graph, 0)


def _weight(token: Token) -> int:
    if not isinstance(token, str):
        return 1
    return 0 if token.endswith((UNHEARD, OWN)) else _ENOUGH
