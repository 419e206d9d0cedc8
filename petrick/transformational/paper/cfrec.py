"""CFREC: context-free analysis of every initial substring."""

from collections.abc import Sequence
from itertools import islice

from petrick.core.limits import Budget, Limits
from petrick.core.results import Result
from petrick.core.tree import Leaf
from petrick.parsing.chart import parse_row
from petrick.parsing.network import Network
from petrick.text.sentences import unknown_word_messages
from petrick.text.sexp import Data

MAX_PARSINGS = 100_000


def cfrec(
    network: Network, words: Sequence[str], symbol: str, only_one: bool, limits: Limits
) -> tuple[Data, Result]:
    """The list of (tree remaining-words), longest substring first, and a report on the search."""
    states = (state for label in network.starts for state in network.states(label))
    terminals = {symbol for state in states for symbol in state.next} - network.starts.keys()
    unknown = tuple(dict.fromkeys(word for word in words if word not in terminals))
    known = words[: words.index(unknown[0])] if unknown else words
    budget = Budget(limits, len(words), is_answer=True)
    parsings: list[tuple[str, Sequence[str]]] = []
    most = 1 if only_one else MAX_PARSINGS
    with budget.running():
        chart = parse_row(network, symbol, [(word, Leaf(word)) for word in known], budget)
        for end in range(len(known), 0, -1):
            for tree in islice(chart.forest([end]).trees(budget), most - len(parsings)):
                budget.spend(end)
                parsings.append((str(tree), words[end:]))
        count = chart.forest(range(len(known) + 1)).count()
        if count == float("inf"):
            budget.reach_unit_cycle()
        elif count > most and not only_one:
            budget.reach("size", f"only {most:,} of the {count:,} parsings are listed")
    parsings.sort(key=lambda parsing: (len(parsing[1]), parsing[0]))
    messages = (*unknown_word_messages(unknown, terminals), *budget.reached)
    return parsings, Result(" ".join(words), len(parsings), (), budget.limit, messages, unknown)
