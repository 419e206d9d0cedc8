"""A limit names its cause, and --profile shows each rule's share."""

import json

from tests.helpers import both_searches, deck, grammar_of, petrick

IDLE = "(OPT (NP V) (2 1) NIL INVERT)"
COPIES = "((REPEATED OPT) (X NP X NP X) (1 2 3 0 5) ((2 4)) ELLIPSIS)"
DROP = "(REPEATED (X VERY X) (1 0 3) NIL DROP)"
CONJUNCTS = deck("(S1 NP V) (NP (OR A B C D (NP NP)))", f"{IDLE} {COPIES}")


def test_a_stopped_search_names_the_rule_that_grew_it():
    (message,) = grammar_of(CONJUNCTS).analyze("A B C D V", max_work=200_000).messages
    assert "(max-work)" in message and "undoing ELLIPSIS, which deletes a copy" in message
    assert "DOMINATED-BY" in message and "INVERT" not in message


def test_an_endless_deletion_is_not_said_to_feed_itself():
    grammar = grammar_of(deck("(S1 AP) (AP (OPT VERY) (OR OLD (VERY AP)))", DROP))
    for result in both_searches(grammar, "old", max_repeats=3):
        messages = "\n".join(result.messages)
        assert result.limit == "max-repeats" and "feed" not in messages
        assert "DROP" in messages and "deletes VERY" in messages


def test_an_endless_null_morpheme_is_named_and_a_harmless_one_is_not():
    text = deck("(S1 NULL A) (A A ZERO) (A P)") + "CSET (SPELLING ((NULL ()) (ZERO ())))"
    (message,) = grammar_of(text).analyze("P").messages
    assert "the null morpheme ZERO " in message and "NULL" not in message


def test_the_profile_puts_the_largest_share_first(tmp_path):
    (path := tmp_path / "deck.lisp").write_text(CONJUNCTS)
    arguments = ("analyze", path, "A B C D V", "--profile", "--max-work", 200_000, "--limit", 0)
    lines = petrick(*arguments).stdout.splitlines()
    header = next(number for number, line in enumerate(lines) if line.startswith("Work on"))
    assert lines[header + 2].startswith("ELLIPSIS")
    shares = json.loads(petrick(*arguments, "--format", "json").stdout)["profile"]
    steps = {share["name"]: share["backward"] + share["forward"] for share in shares}
    assert steps["ELLIPSIS"] > sum(steps.values()) / 2


def test_only_a_deck_has_a_profile():
    done = petrick("analyze", "slant-english", "John", "--profile")
    assert done.returncode == 2 and "has no --profile" in done.stderr
