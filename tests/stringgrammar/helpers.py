from functools import cache

import petrick
from petrick.core.limits import Budget, Limits
from petrick.interface.grammar import engine_of
from petrick.parsing.chart import Chart
from petrick.stringgrammar.parsing import arcs_of
from petrick.stringgrammar.restrictions.execution import execute


@cache
def english():
    return petrick.load("string-english")


def count_by_execution(grammar, sentence):
    """List every parse by the definitions, and execute the object records on each."""
    words, network = engine_of(grammar).reader.split(sentence), engine_of(grammar).stage.network
    budget, arcs = Budget(Limits(), 100), arcs_of(words, engine_of(grammar).stage.dictionary)
    trees = Chart(network, network.goal, arcs, budget).forest([len(words)]).trees(budget)
    return sum(
        all(e.passed for e in execute(engine_of(grammar).restrictions, t, budget)) for t in trees
    )


def trace(grammar, sentence):
    lines = []
    engine_of(grammar).trace(sentence, Limits(), lambda text: lines.extend(text.split("\n")))
    return lines
