"""A result depends on the grammar and the sentence, and on nothing else."""

import os

import pytest

from petrick import load
from petrick.core.limits import Budget
from tests.helpers import APPEARS, petrick

# A grammar of each kind, a sentence with one analysis in its suite, and words that have none.
KINDS = [
    ("rosenbaum", APPEARS, "the dogs the cats"),
    ("langendoen", "that the boy amazes the girl bothers the man", "the boy knows"),
    ("slant-english", "Every man likes a woman", "Dogs barks"),
    ("string-english", "They experiment frequently", "Them experiment"),
]
SMALL_STRING_GRAMMAR = """
<SENTENCE> ::= <SUBJECT> <*TV> / <SUBJECT> <*TV> <*D> .
<SUBJECT> ::= <*PRO> .
WCASE = IN SUBJECT: CORE IS NOT ACCUSATIVE.
they, we: PRO.   them, us: PRO (ACCUSATIVE).   experiment, succeed: TV.   frequently: D.
"""


def test_each_kind_of_grammar_answers_alike_under_different_hash_seeds(tmp_path):
    (tmp_path / "g.bnf").write_text(SMALL_STRING_GRAMMAR)
    session = "".join(
        f":load {name}\n{good}\n:explain {bad}\n:generate --random 2\n:check\n"
        for name, good, bad in KINDS
    ).replace("string-english", str(tmp_path / "g.bnf"))  # the bundled one is slow to check
    one, other = (
        petrick("repl", stdin=session, env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "12"
    )
    assert one.stdout.count("\n1 analysis\n") == one.stdout.count("\nno analysis\n") == len(KINDS)
    assert (one.stdout, one.stderr) == (other.stdout, other.stderr)


@pytest.mark.parametrize(("name", "good", "bad"), KINDS)
def test_a_search_that_is_cut_short_leaves_no_mark_on_the_next(name, good, bad, monkeypatch):
    """Each search gets a little further than the last, and meets what that left half done."""
    grammar, spend, calls_left = load(name), Budget.spend, 0

    def interrupting(budget, steps=1):
        nonlocal calls_left
        if (calls_left := calls_left - 1) == 0:
            raise KeyboardInterrupt
        spend(budget, steps)

    monkeypatch.setattr(Budget, "spend", interrupting)
    limits = set()
    for cut in (round(1.5**power) for power in range(1, 20)):
        calls_left = cut
        try:
            grammar.analyze(good)
        except KeyboardInterrupt:
            limits.add("interrupted")
        calls_left = 0
        limits.add(grammar.analyze(good, max_work=cut).limit)
    assert limits >= {"interrupted", "max-work"}
    assert (grammar.analyze(bad).count, grammar.analyze(good).count) == (0, 1)
    assert grammar.analyze(good) == load(name).analyze(good)
