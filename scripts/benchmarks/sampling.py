"""Random sentences of a deck with a given number of embedded clauses.

    python -m scripts.benchmarks.sampling GRAMMAR EMBEDDED COUNT > FILE

Few random derivations with several embeddings reach their end. So a sentence grows one clause at
a time: a phrase of its deep structure becomes a hole, and is filled at random until it has a COMP.
"""

import sys
from collections.abc import Iterator
from random import Random

import petrick
from petrick.core.limits import Budget, Limits
from petrick.core.tree import Tree
from petrick.interface.grammar import engine_of
from petrick.transformational.forward.clauses import Clause
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.model.rules import COMP
from petrick.transformational.tools.sampling import DeckSampler

_TRIES = 60


def _with_hole(deep: Tree, random: Random) -> Tree | None:
    cuts = Cuts(deep, Budget(Limits(), 0))
    phrases = [
        number
        for number, node in enumerate(cuts.nodes)
        if any(child.children for child in node.children)
        and not any(part.label == COMP for part in node.subtrees())
    ]
    if not phrases:
        return None
    number = random.choice(phrases)
    hole = Tree(cuts.nodes[number].label)
    return cuts.replace({number: [hole]}) if number else hole


def _grown(sampler: DeckSampler, clause: Clause, random: Random) -> Clause | None:
    wanted = len(clause.clauses()) + 1
    for _ in range(_TRIES):
        limits = Limits(max_depth=clause.depth + 1)
        larger, _ = sampler.sample(_with_hole(clause.deep, random), limits, random)
        if larger and len(larger.clauses()) == wanted:
            return larger
    return None


def random_sentences(name: str, embedded: int) -> Iterator[str]:
    components = engine_of(petrick.load(name)).components
    sampler, random = DeckSampler(components), Random(0)
    while True:
        clause, budget = sampler.sample(None, Limits(max_depth=0), random)
        for _ in range(embedded):
            clause = clause and _grown(sampler, clause, random)
        if clause:
            yield " ".join(min(components.spelled(clause.derivation, budget)))


if __name__ == "__main__":
    name, embedded, count = sys.argv[1], *map(int, sys.argv[2:])
    print(f"# python -m scripts.benchmarks.sampling {name} {embedded} {count}")
    for _, sentence in zip(range(count), random_sentences(name, embedded), strict=False):
        print(sentence, flush=True)
