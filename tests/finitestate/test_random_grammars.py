"""The finite parser on random grammars, against the chart parser and against the rules."""

from itertools import product
from random import Random

import pytest

from petrick import finite_listing, finite_parse, load, readjust
from tests.helpers import read_cfg

LABELS, WORDS = ["S", "A", "B"], ["'a'", "'b'"]
SENTENCES = [" ".join(words) for n in range(5) for words in product("ab", repeat=n)]


def random_rules(seed):
    """They have repeated symbols, words among categories, unit cycles and useless categories."""
    random = Random(seed)
    rules = [
        (label, random.choice(WORDS)) for label in LABELS if label == "S" or random.random() < 0.8
    ]
    for label in ["S", *random.choices(LABELS, k=random.randint(2, 5))]:
        length = random.choice([1, 2, 2, 2, 3])
        rules.append((label, *random.choices(LABELS * 2 + WORDS, k=length)))
    return rules


def grammar_of(rules):
    return read_cfg("\n".join(f"{label} -> {' '.join(rest)}" for label, *rest in rules), "g.cfg")


def trees(result):
    return sorted(analysis.description for analysis in result.analyses)


def depth(tree, path=()):
    """The entries that a tree needs, by the paper's account of the pushdown."""
    if tree.is_leaf:
        return 0
    recurs = tree.label in path
    path = path[: path.index(tree.label)] if recurs else path
    return recurs + max(depth(child, (*path, tree.label)) for child in tree.children)


def obeys(tree, rules):
    return tree.label == "S" and all(
        (node.label, *(f"'{c.label}'" if c.is_leaf else c.label for c in node.children)) in rules
        for node in tree.subtrees()
        if not node.is_leaf
    )


@pytest.mark.parametrize("seed", range(40))
def test_it_accepts_exactly_the_chart_parsers_trees(seed):
    grammar = grammar_of(random_rules(seed))
    for sentence in SENTENCES:
        chart = grammar.analyze(sentence, limit=12)
        finite = finite_parse(grammar, sentence, limit=0)
        assert (finite.count, finite.limit) == (chart.count, chart.limit), sentence
        if not 0 < chart.count <= 12:
            continue
        finite = finite_parse(grammar, sentence)
        assert trees(finite) == trees(chart)
        for analysis in finite.analyses:
            before = readjust(analysis.surface).pushdown_depth_before
            assert analysis.pushdown_depth == before == depth(analysis.surface)
        for bound in range(3):
            bounded = finite_parse(grammar, sentence, max_pushdown=bound, limit=0)
            fitting = sum(depth(analysis.surface) <= bound for analysis in chart.analyses)
            assert (bounded.count, bounded.complete) == (fitting, fitting == chart.count)


@pytest.mark.parametrize("seed", range(20))
def test_it_rejects_the_trees_of_a_larger_grammar(seed):
    rules = random_rules(seed)
    grammar, larger = grammar_of(rules), grammar_of(rules + random_rules(seed + 1000)[-2:])
    for sentence in SENTENCES:
        for analysis in larger.analyze(sentence, limit=3).analyses:
            result = finite_parse(grammar, analysis.description)
            assert (result.count, result.complete) == (obeys(analysis.surface, rules), True)


def bracketings(rules, most):
    """Every labelled bracketing of at most so many symbols, by rewriting from the left."""
    found, stack = [], [("#", "S", "#")]
    while stack:
        row = stack.pop()
        if len(row) + 2 * sum(symbol in LABELS for symbol in row) > most:
            continue
        at = next((at for at, symbol in enumerate(row) if symbol in LABELS), None)
        if at is None:
            found.append(" ".join(row).replace("'", ""))
            continue
        for label, *rest in set(rules):
            if label == row[at]:
                stack.append((*row[:at], f"[{label}", *rest, f"]{label}", *row[at + 1 :]))
    return sorted(found)


def readings(instruction):
    label, brace, rest = instruction.reads.partition("{")
    if not brace:
        return [instruction.reads.replace("'", "").split()]
    words, _, close = rest.partition("}")
    return [(label + word + close).split() for word in words.split(", ")]


def tapes(listing, most):
    """Every tape that the instructions accept as they are printed, once for each run."""
    leaving = {}
    for each in listing.instructions:
        leaving.setdefault(each.source, []).append(each)
    found, stack = [], [("S", (), ())]
    while stack:
        state, pushdown, tape = stack.pop()
        if len(tape) + sum((s[0] == "[") - (s[0] == "]") for s in tape) > most:
            continue
        if state == "F" and not pushdown and len(tape) <= most:
            found.append(" ".join(tape))
        top = pushdown[-1] if pushdown else None
        must_erase = top and state.endswith(top.rstrip("*").split()[0] + ")R")
        for each in leaving.get(state, ()):
            if each.erase == (top if must_erase else None):
                after = pushdown[: -1 if each.erase else None] + (each.write,) * bool(each.write)
                stack += [(each.target, after, (*tape, *read)) for read in readings(each)]
    return sorted(found)


@pytest.mark.parametrize("seed", range(40))
def test_the_listed_instructions_accept_exactly_the_bracketings(seed):
    rules = random_rules(seed)
    assert tapes(finite_listing(grammar_of(rules)), 16) == bracketings(rules, 16)


def test_the_instructions_alone_would_accept_crossing_brackets():
    """Hence the condition on leaving a category that recurred."""
    tape = "# [S [NP [D [NP [D the ]D [N w ]N ]NP [VP [V w ]V [NP [D the ]D [N w ]N ]NP "
    tape += "[P 's ]P ]D [N w ]N ]NP ]VP ]S #"
    instructions = finite_listing(load("langendoen")).instructions
    stack, accepted = [("S", (), tape)], False
    while stack:
        state, pushdown, rest = stack.pop()
        accepted |= (state, pushdown, rest) == ("F", (), "")
        for each in instructions:
            reads = each.reads if "{" not in each.reads else f"{each.reads[:2]} w {each.reads[-2:]}"
            fits = each.source == state and each.erase in (None, *pushdown[-1:])
            if fits and (not reads or (rest + " ").startswith(reads + " ")):
                after = pushdown[: -1 if each.erase else None] + (each.write,) * bool(each.write)
                stack.append((each.target, after, rest.removeprefix(reads).lstrip()))
    assert accepted
