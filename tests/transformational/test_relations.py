"""Command, c-command and subjacency, on the textbook paradigms. Judgements are model-labelled."""

from functools import partial
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from petrick import PetrickError, Tree, explain_rule
from petrick.core.limits import Budget, Limits
from petrick.transformational.forward import relations
from petrick.transformational.forward.cuts import Cuts
from tests.brute_force.rules import Rules
from tests.brute_force.trees import daughters, show
from tests.helpers import both_searches, deck, grammar_of

BASE = (
    "(S1 NP VP) (VP V (OR NP WH COMP)) (NP NOM) (NP POSS N) (NP THE CLAIM COMP)"
    "(POSS NP S) (NOM KIM) (NOM HE) (WH WHO) (N DOG) (V SAW) (V SAID) (V MADE)"
)
ERASE = "(BINARY (X SENTB S1 SENTB X) (1 0 3 0 5) ( ) ERASE)"


def counts(grammar, sentence):
    results = both_searches(grammar, sentence, max_depth=1)
    return {result.count for result in results}


@pytest.mark.parametrize(
    ("relation", "expected"),
    [("C-COMMANDS", [0, 1, 0]), ("COMMANDS", [0, 0, 0]), ("CLAUSEMATES", [0, 0, 1])],
)
def test_a_pronoun_before_a_name(relation, expected):
    filters = f"CSET (FILTERS ((NAME (X HE X KIM X) (WHERE ({relation} 2 4)))))"
    grammar = grammar_of(deck(BASE, ERASE) + filters)
    sentences = ["he saw Kim", "he s dog saw Kim", "he said Kim saw who"]
    assert [counts(grammar, sentence) for sentence in sentences] == [{n} for n in expected]


def fronting(bounding):
    condition = f"(WHERE (SUBJACENT 3 1 {bounding}))"
    front = f"((OPT LAST-CYCLE) (NP X WH) ((3 1) 2 0) ( ) FRONT {condition})"
    return grammar_of(deck(BASE, front + ERASE))


@pytest.mark.parametrize(("bounding", "out_of_a_noun_phrase"), [("NP S1", 0), ("S1", 1)])
def test_the_complex_noun_phrase_is_an_island(bounding, out_of_a_noun_phrase):
    grammar = fronting(bounding)
    assert grammar.analyze("who he said Kim saw").count == 1
    assert grammar.analyze("who he made the claim Kim saw").count == out_of_a_noun_phrase


def test_a_failure_names_the_nodes_above():
    inner = "(COMP (S1 (NP (NOM KIM)) (VP (V SAW) (WH WHO))))"
    tree = f"(S1 (NP (NOM HE)) (VP (V MADE) (NP THE CLAIM {inner})))"
    (reason,) = explain_rule(fronting("NP S1"), "FRONT", tree)
    assert "SUBJACENT" in reason and "under VP under S1 under COMP under NP" in reason


def test_subjacency_needs_its_bounding_nodes():
    with pytest.raises(PetrickError, match=r"should look like \(SUBJACENT 4 2 NP S1\)"):
        fronting("")


LABELS = st.sampled_from(["S1", "NP", "VP"])
PHRASES = st.recursive(
    st.just("W"),
    lambda inner: st.builds(
        lambda label, row: (label, *row), LABELS, st.lists(inner, min_size=1, max_size=2)
    ),
    max_leaves=6,
)


def paths_in(tree, path=()):
    """In preorder, as `Cuts` numbers the nodes."""
    return [path, *(p for daughter in daughters(tree, path) for p in paths_in(*daughter))]


@given(PHRASES, PHRASES)
def test_the_relations_agree_with_their_definitions(left, right):
    tree, brute = ("S1", left, right), Rules()
    cuts = Cuts(Tree.from_penn(show(tree)), Budget(Limits(), 0))
    tests = {
        "C-COMMANDS": relations.c_commands,
        "COMMANDS": relations.commands,
        "CLAUSEMATES": relations.are_clausemates,
        "SUBJACENT": partial(relations.is_subjacent, is_bounding=lambda node: node.label != "VP"),
    }
    for (one, first), (other, second) in permutations(enumerate(paths_in(tree)), 2):
        if first != second[: len(first)] and second != first[: len(second)]:
            for word, test in tests.items():
                assert test(cuts, one, other) == brute.related(
                    word, tree, first, second, ["NP", "S1"]
                )
