"""The finite parser on the paper's examples, at its limits, and from the command line."""

import json
import os
import re
import shutil
import subprocess
from math import comb
from xml.etree import ElementTree

import pytest

from petrick import PetrickError, Tree, finite_listing, finite_parse, load, run_suite
from petrick.finitestate.drawing import listing_dot, listing_text, result_text
from petrick.finitestate.embedding import embedding
from tests.helpers import ROOT, petrick, read_cfg, suite

LANGENDOEN = load("langendoen")
_LINES = (ROOT / "tests" / "data" / "langendoen-instructions.txt").read_text().splitlines()[2:]
INSTRUCTIONS = {name: row for name, *row in ([c.strip() for c in x.split("|")] for x in _LINES)}

SENTENCE_3A = "that the boy amazes the girl bothers the man."
SENTENCE_3B = "the woman believes that the adult knows the child 's friend."
TREE_4A = (
    "(S (CP (C that) (S (NP (D the) (N boy)) (VP (V amazes) (NP (D the) (N girl)))))"
    " (VP (V bothers) (NP (D the) (N man))))"
)
TREE_4B = (
    "(S (NP (D the) (N woman)) (VP (V believes) (CP (C that) (S (NP (D the) (N adult))"
    " (VP (V knows) (NP (D (NP (D the) (N child)) (P 's)) (N friend)))))))"
)
TABLE_1 = """n.i a.i e.i h.i e.ii b.i f.i j.i f.iii l.i f.v b.ii c.i m d.i f.ii j.ii f.iv l.ii f.vi
    d.ii a.iii e.iii a.ii c.i m d.i f.ii j.ii f.iv l.ii f.vi d.ii a.iii n.ii"""
TABLE_1_SCANNING = """# [S [CP [C [S [S [NP [D [N [N ]NP [VP [VP [V [NP [NP [D [N [N ]NP
    ]VP ]S ]CP [VP [VP [V [NP [NP [D [N [N ]NP ]VP ]S #"""


def cfg(text):
    return read_cfg(text.replace(";", "\n"), "g.cfg")


def row(instruction):
    erase, write = instruction.erase, instruction.write
    work = (f"E({erase})" if erase else "") + (f"W({write})" if write else "")
    return [
        instruction.source,
        work,
        instruction.reads,
        instruction.target,
        instruction.construction,
    ]


def test_the_39_instructions():
    listing = finite_listing(LANGENDOEN)
    assert len(INSTRUCTIONS) == 39
    assert sorted(map(row, listing.instructions)) == sorted(INSTRUCTIONS.values())
    assert sorted(listing.states) == sorted({r[n] for r in INSTRUCTIONS.values() for n in (0, 3)})


@pytest.mark.parametrize("given", [SENTENCE_3A, TREE_4A, Tree.from_penn(TREE_4A)])
def test_table_1(given):
    (analysis,) = finite_parse(LANGENDOEN, given).analyses
    words = iter(["boy", "amazes", "girl", "bothers", "man"])
    expected = [
        [re.sub(r"\{.*\}", lambda _: next(words), cell) for cell in INSTRUCTIONS[name]]
        for name in TABLE_1.split()
    ]
    assert len(expected) == 35
    assert [row(step) for step in analysis.steps] == expected
    assert [step.scanning for step in analysis.steps] == TABLE_1_SCANNING.split()
    assert [step.pushdown for step in analysis.steps] == [()] * 4 + [("S CP*",)] * 18 + [()] * 13
    assert (str(analysis.surface), analysis.pushdown_depth) == (TREE_4A, 1)


def test_sentence_3b():
    (analysis,) = finite_parse(LANGENDOEN, SENTENCE_3B).analyses
    assert (str(analysis.surface), analysis.pushdown_depth) == (TREE_4B, 2)
    assert ("NP D*", "S VP CP*") in [step.pushdown for step in analysis.steps]


def test_the_suite():
    report = run_suite(LANGENDOEN, ROOT / "sentences" / "langendoen.txt")
    assert {outcome.verdict for outcome in report.outcomes} == {"pass"}
    for count, sentence in suite("langendoen"):
        assert finite_parse(LANGENDOEN, sentence).count == count, sentence


@pytest.mark.parametrize(
    ("rules", "tree", "message"),
    [
        ("S -> A A; A -> 'a'", "(S (A a))", "in state (S A.1)R: expected [A, but found ]S"),
        ("S -> A A; A -> 'a'", "(S (A a) (A a) (A a))", "after word 2 (a), in state (S A.2)R"),
        (
            "S -> A B | B A; A -> 'a'; B -> 'b'",
            "(S (A a) (B b) (A a))",
            "expected ]S, but found [A",
        ),
        ("S -> 'a' S 'b' | 'c'", "(S a (S c))", "expected 'b', but found ]S"),
        ("S -> 'a' | 'b'", "(S c)", "expected 'a' or 'b', but found 'c'"),
        ("S -> 'a'", "(S a a)", "expected ]S, but found 'a'"),
        ("S -> 'a'", "(T a)", "before the first word, in state (S)L: expected [S, but found [T"),
        ("S -> 'a'", "(S)", "expected 'a', but found ]S"),
        ("S -> 'a'", "(S[+X] a)", "expected [S, but found [S[+X]"),
        ("S -> A", "(S (A a))", "no rule expands A"),
    ],
)
def test_a_rejected_tree_is_told_why(rules, tree, message):
    result = finite_parse(cfg(rules), tree, max_pushdown=0)
    assert (result.count, result.complete) == (0, True)
    assert message in result.messages[0]


def test_brackets_as_words():
    grammar = cfg("E -> '(' E ')' | 'x'")
    (analysis,) = finite_parse(grammar, "((x))").analyses
    assert analysis.surface.leaves() == tuple("((x))")
    assert finite_parse(grammar, str(analysis.surface)).count == 1
    assert finite_parse(grammar, analysis.surface.to_penn()).count == 1
    assert finite_parse(grammar, "((x)").count == 0


@pytest.mark.parametrize(
    ("tree", "degrees"),
    [
        ("(S (A a) (B b))", (0, 0, 0)),
        ("(S (S (S a)))", (0, 0, 0)),
        ("(S (S (S (S a) b)) c)", (2, 0, 0)),
        ("(S a (S b (S c)))", (0, 2, 0)),
        # The paper gives (12a) one degree of centre embedding, and (14a) and (24a) two.
        ("(S (NP cat (S caught (NP rat (S stole)))) sick)", (0, 1, 1)),
        ("(S (NP cat (S (NP rat (S stole)) afraid)) sick)", (0, 0, 2)),
        ("(NP (D (NP f (PP of (NP (D (NP a (PP to (NP G))) 's) n))) 's) s)", (1, 1, 2)),
    ],
)
def test_degrees_of_embedding(tree, degrees):
    assert embedding(Tree.from_penn(tree)) == degrees


@pytest.mark.parametrize("given", [SENTENCE_3B, TREE_4B])
def test_a_full_pushdown_is_a_limit_and_not_a_rejection(given):
    short, enough = (finite_parse(LANGENDOEN, given, max_pushdown=n) for n in (1, 2))
    assert (short.count, short.limit) == (0, "max-pushdown")
    assert (enough.count, enough.complete) == (1, True)


def test_unit_cycles():
    grammar = cfg("S -> S | 'a'")
    assert finite_parse(grammar, "a").infinite
    bounded = finite_parse(grammar, "a", max_pushdown=3)
    assert (bounded.count, bounded.limit) == (4, "max-pushdown")
    assert finite_parse(grammar, "a", max_pushdown=10**9, max_work=10_000).limit == "max-work"


def test_ambiguity_is_counted_without_listing():
    result = finite_parse(cfg("S -> S S | 'a'"), "a " * 31, limit=2)
    assert (result.count, len(result.analyses)) == (comb(60, 30) // 31, 2)


def test_exponentially_many_states_are_not_listed_but_parse():
    rules = [f"A{i} -> A{j} 'w{j}' | 'x'" for i in range(25) for j in range(25)]
    grammar = cfg(";".join(rules))
    listing = finite_listing(grammar)
    assert (listing.limit, listing.instructions) == ("max-states", ())
    result = finite_parse(grammar, "x w3 w9 w3 w24", max_pushdown=1, max_work=500_000)
    assert (result.count, result.complete) == (1, True)
    assert finite_listing(LANGENDOEN, max_states=32).complete
    assert not finite_listing(LANGENDOEN, max_states=31).complete


def test_a_very_deep_tree():
    grammar, depth = cfg("S -> 'a' S | 'b'"), 1500
    for given in ("(S a " * depth + "(S b" + ")" * (depth + 1), "a " * depth + "b"):
        result = finite_parse(grammar, given, max_pushdown=depth)
        (analysis,) = result.analyses
        assert (analysis.pushdown_depth, analysis.embedding) == (depth, (0, depth, 0))
    assert "S* and 10 more" in result_text(finite_parse(grammar, "a " * 30 + "b"), 80, False)


@pytest.mark.parametrize(
    ("rules", "given", "message"),
    [
        ("S -> A 'a';A -> 'a' |", "a", "g.cfg:2:1: expected a word or a category after A ->"),
        ("S -> 'a'", "(S\n (A a", "<tree>:2:2: unbalanced parentheses"),
        ("S -> 'a'", "[S a ]NP", "<tree>:1:1: this [S is closed by ]NP"),
    ],
)
def test_bad_input(rules, given, message):
    with pytest.raises(PetrickError, match=re.escape(message)):
        finite_parse(cfg(rules), given)


def test_a_long_set_of_words_is_printed_once():
    nouns = " | ".join(f"'noun{number}'" for number in range(100))
    text = listing_text(finite_listing(cfg(f"S -> N N; N -> {nouns}")))
    assert (text.count("see (1)"), text.count("noun98, noun99")) == (2, 1)


AWKWARD = ['"', "\\", "\\N", "&lt;", "<b>", "é"]


def awkward_dot():
    rules = "S -> " + " | ".join(f"'{word}'" for word in AWKWARD)
    return listing_dot(finite_listing(read_cfg(rules, "g.cfg")))


def test_dot_escapes():
    assert r'1 -> 2 [label="I: [S {\", \\, \\N, &amp;lt;, <b>, é} ]S"];' in awkward_dot()


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_graphviz_draws_the_words_as_they_are():
    svg = subprocess.run(["dot", "-Tsvg"], input=awkward_dot().encode(), capture_output=True).stdout
    assert "I: [S {" + ", ".join(AWKWARD) + "} ]S" in ElementTree.fromstring(svg).itertext()


@pytest.mark.parametrize(
    ("arguments", "status", "text"),
    [
        (["langendoen", "--format", "dot"], 0, "digraph"),
        (["langendoen", "the boy knows"], 1, "\nrejected\n"),
        (["langendoen", TREE_4A, "--max-pushdown", 0], 3, "step 5 overflows"),
        (["langendoen", "--max-states", 5, "--format", "json"], 3, '"limit": "max-states"'),
        (["langendoen", "--max-pushdown", 1], 2, "need a SENTENCE"),
        (["rosenbaum"], 2, "needs a context-free grammar"),
    ],
)
def test_exit_status(arguments, status, text):
    done = petrick("finite", *arguments)
    assert done.returncode == status
    assert text in done.stdout + done.stderr


def test_json_is_the_same_under_every_hash_seed(tmp_path):
    (path := tmp_path / "g.cfg").write_text("S -> S S | A S | S A | 'a'\nA -> 'a' | S 'a'")
    arguments = ["finite", path, "a a a", "--format", "json", "--max-pushdown", 1]
    one, two = (petrick(*arguments, env={**os.environ, "PYTHONHASHSEED": s}).stdout for s in "12")
    assert one == two
    analysis = json.loads(one)["analyses"][0]
    assert analysis["pushdown_depth"] == max(len(step["pushdown"]) for step in analysis["steps"])
