"""The chart parser and NLTK's .cfg format."""

import gc
import math
from itertools import islice, product
from random import Random

import pytest

from petrick import PetrickError
from petrick.core.limits import Budget, Limits
from petrick.interface.grammar import engine_of
from petrick.parsing.chart import Chart
from tests.helpers import descriptions, read_cfg


def cfg(text):
    return read_cfg(text, "g.cfg")


def trees(rules, symbol, words, above=()):
    """By brute force: the trees in which no constituent contains itself."""
    if symbol.islower():
        return [symbol] if words == (symbol,) else []
    if (symbol, len(words)) in above:
        return []
    above = (*above, (symbol, len(words)))

    def rows(daughters, words):
        if not daughters:
            return [] if words else [()]
        return [
            (first, *rest)
            for cut in range(len(words) + 1)
            for first in trees(rules, daughters[0], words[:cut], above)
            for rest in rows(daughters[1:], words[cut:])
        ]

    right_sides = [rule[1:] for rule in rules if rule[0] == symbol]
    return [f"({' '.join((symbol, *row))})" for right in right_sides for row in rows(right, words)]


def random_rules(seed):
    """Some rules, and their grammar."""
    random = Random(seed)
    extra = [
        (random.choice("SAB"), *random.choices("SABab", k=random.choice((0, 1, 1, 2, 2, 2, 3))))
        for _ in range(4)
    ]
    rules = list(dict.fromkeys([("S", "A", "B"), ("A", "a"), ("B", "b"), *extra]))
    lines = [f"{r[0]} -> " + " ".join(repr(s) if s.islower() else s for s in r[1:]) for r in rules]
    return rules, cfg("\n".join(lines))


@pytest.mark.parametrize("seed", range(80))
def test_random_grammars_with_empty_and_unit_rules(seed):
    rules, grammar = random_rules(seed)
    for words in (words for length in range(4) for words in product("ab", repeat=length)):
        expected = trees(rules, "S", words)
        result = grammar.analyze(" ".join(words), limit=10**6)
        assert sorted(descriptions(result)) == sorted(expected)
        assert result.count == len(expected) or result.infinite and expected


@pytest.mark.parametrize("seed", range(40))
def test_a_large_chart_looks_ahead_and_keeps_the_parses_of_every_beginning(seed, monkeypatch):
    rules, grammar = random_rules(seed)

    def parses(words):
        budget = Budget(Limits(), 3)
        chart = Chart(engine_of(grammar).network, "S", engine_of(grammar).arcs(words), budget)
        forests = (chart.forest([end]) for end in range(4))
        return [list(map(str, islice(forest.trees(budget), 300))) for forest in forests]

    sentences = list(product("ab", repeat=3))
    in_order = list(map(parses, sentences))
    monkeypatch.setattr("petrick.parsing.chart._LARGE", -1)
    assert list(map(parses, sentences)) == in_order
    for words, found in zip(sentences, in_order, strict=True):
        assert sorted(found[2]) == sorted(trees(rules, "S", words[:2]))


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("S -> 'a' S | 'a'", "a " * 2000),
        ("S -> 'a' S E |\nE ->", "a " * 2000),
        ("S -> C | C 'and' S\nC -> 'a'", "a and " * 1000 + "a"),
    ],
    ids=["plain", "empty rules", "conjunction"],
)
def test_right_recursion_does_not_take_quadratic_work(text, sentence):
    result = cfg(text).analyze(sentence, limit=0, max_work=200_000)
    assert (result.count, result.limit) == (1, None)


def test_a_count_too_long_to_write_is_a_limit():
    rules = [f"A{n} -> A{n + 1} A{n + 1} |" for n in range(24)]
    assert cfg("\n".join(["S -> 'a' A0", *rules])).analyze("a", limit=0).limit == "size"


@pytest.mark.parametrize("switch", [gc.disable, gc.enable])
def test_the_garbage_collector_is_left_as_it_was(switch):
    switch()
    cfg("S -> S S | 'a'").analyze("a " * 30, max_work=100)
    enabled = gc.isenabled()
    gc.enable()
    assert enabled == (switch is gc.enable)


def test_a_huge_forest_is_counted_exactly_and_listed_lazily():
    result = cfg("S -> S S | 'a'").analyze("a " * 80, limit=2)
    assert result.count == math.comb(2 * 79, 79) // 80
    assert len(set(descriptions(result))) == 2 and result.complete


@pytest.mark.parametrize("text", ["S -> S 'a' | 'b'", "S -> 'a' S | 'b'"])
def test_recursion_deeper_than_the_stack(text):
    words = "b" + " a" * 1199 if text.startswith("S -> S") else "a " * 1199 + "b"
    (analysis,) = cfg(text).analyze(words).analyses
    assert analysis.description.count("(S") == 1200


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("S -> A | 'a'\nA -> S", math.inf),
        ("S -> S E | 'a'\nE ->", math.inf),
        ("S -> 'a' | A 'b'\nA -> A | 'a'", 1),
    ],
)
def test_only_a_cycle_that_is_used_is_infinite_ambiguity(text, count):
    result = cfg(text).analyze("a")
    assert (result.count, descriptions(result)) == (count, ["(S a)"])
    assert result.limit == ("unit-cycle" if result.infinite else None)


@pytest.mark.parametrize(
    ("text", "sentence", "expected"),
    [
        ("A -> 'x'\n%start B\nB -> A A", "x x", ["(B (A x) (A x))"]),
        ("# note\nS -> '#' | \"'s\" # note", "#", ["(S #)"]),
        ("S -> 'a' \\\n | 'b'", "b", ["(S b)"]),
        ("S -> A 'A'\nA -> 'a' |", "A", ["(S (A) A)"]),
        ("S -> A 'A'\nA -> 'a'", "A A", []),
        ("S -> 'a b' | 'a' 'b'", "a b", ['(S "a b")', "(S a b)"]),
        ("S -> MISSING | 'a' | 'a'", "a", ["(S a)"]),
        ("S->NP/x\nNP/x->'(' ')'", "( )", ['(S (NP/x "(" ")"))']),
    ],
)
def test_the_format(text, sentence, expected):
    assert descriptions(cfg(text).analyze(sentence)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "g.cfg:1: the grammar has no rules"),
        ("S -> 'a'\nS 'b'", "g.cfg:2:3: expected -> after S, but found 'b'"),
        ("S -> 'a", "g.cfg:1:6: .* never closed"),
        ("S -> A ]", r"g.cfg:1:8: expected a nonterminal, a quoted word or \|, but found \]"),
        ("%start SS\nS -> 'a'", "g.cfg:1:8: no rule expands the start symbol SS; did you mean S"),
        ("%start", "g.cfg:1:1: expected the start symbol"),
    ],
)
def test_mistakes(text, message):
    with pytest.raises(PetrickError, match=message):
        cfg(text)


def test_a_stray_space_in_a_terminal_does_not_hide_it():
    grammar = cfg("S -> N 'fish' N\nN -> 'fish '")
    assert grammar.analyze("fish fish fish").count == 1


@pytest.mark.parametrize("blank", ["''", '" "'])
def test_a_blank_terminal_is_refused(blank):
    with pytest.raises(PetrickError, match=r"g\.cfg:2:12: .* for an empty rule, write nothing"):
        cfg(f"S -> A\nA -> 'a' | {blank}")
