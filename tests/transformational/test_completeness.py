"""A quick slice of scripts/completeness."""

from collections import Counter

from tests.completeness import check_grammar


def test_both_searches_agree_with_the_brute_force_on_random_grammars():
    tally = sum((check_grammar(seed, sentences=4) for seed in range(1, 61)), Counter())
    assert tally["grammars"] > 40 and tally["near misses"] > 50
    tried = tally["sentences"] + tally["near misses"]
    for mode in ("whole cover", "narrowed cover", "tied cover", "as it chooses"):
        assert tally[f"packed, {mode}: complete"] > 0.8 * tried
    assert tally["continuation: complete"] > 0.7 * tried
    for kind in ("SURVIVORS", "silent words", "coordination"):
        assert tally[f"grammars with {kind}"] > 3
