from functools import cache

import petrick
from petrick.contextfree.chart import Chart
from petrick.core.limits import Budget, Limits
from petrick.render.stringgrammar import trace_lines
from petrick.stringgrammar.execution import execute
from petrick.stringgrammar.parsing import arcs_of


@cache
def english():
    return petrick.load("string-english")


def count_by_execution(grammar, sentence):
    """List every parse by the definitions, and execute the object records on each."""
    words, network = grammar._split(sentence), grammar._stage.network
    budget, arcs = Budget(Limits(), 100), arcs_of(words, grammar._stage.dictionary)
    trees = Chart(network, network.goal, arcs, budget).forest([len(words)]).trees(budget)
    return sum(all(e.passed for e in execute(grammar._restrictions, t, budget)) for t in trees)


def trace(grammar, sentence):
    lines = []
    grammar._trace(sentence, Limits(), lambda event: lines.extend(trace_lines(event).split("\n")))
    return lines
