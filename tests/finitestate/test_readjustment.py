"""Readjustment. The numbered trees are the paper's, in Penn brackets."""

import json
import re
from random import Random

import pytest

from petrick import PetrickError, Tree, readjust
from petrick.finitestate.readjustment.surfaces import read_surfaces
from tests.helpers import APPEARS, petrick

STOLE = "(S that stole the cheese)"
PAPER = {
    "6a": f"(S this is (NP the cat (S that caught (NP the rat {STOLE}))))",
    "6b": f"(S (S this is (NP the cat)) (S that caught (NP the rat)) {STOLE})",
    "8": f"(S this is (NP (NP the cat (S that caught (NP the rat))) {STOLE}))",
    "12a": f"(S (NP the cat (S that caught (NP the rat {STOLE}))) (VP was sick))",
    "12b": f"(S (NP the cat) (S that caught (NP the rat)) {STOLE} (VP was sick))",
    "14a": f"(S (NP the cat (S that (NP the rat {STOLE}) (VP was afraid of))) (VP was sick))",
    "14b": f"(S (NP the cat) (S that (NP the rat) {STOLE} (VP was afraid of)) (VP was sick))",
    "16a": """(S this is (NP the friend (PP of (NP the daughter (PP of (NP the ambassador
        (PP to (NP West Germany))))))))""",
    "16b": """(S this is (NP (NP the friend) (PP of (NP the daughter)) (PP of (NP the ambassador))
        (PP to (NP West Germany))))""",
    "18": "(S (NP I) (VP saw (NP the movie)))",
    "19": "(S I know (NP the man (S who met (NP the friend (PP of (NP the ambassador))))))",
    "19 after": """(S I know (NP the man (S who met
        (NP (NP the friend) (PP of (NP the ambassador))))))""",
    "21a": """(S (NP (D (NP (D (NP (D (NP my friend) 's) oldest nephew) 's) favorite teacher) 's)
        strangest idea) (VP is that linguistics is profitable))""",
    "21b": """(S (NP (D (NP my friend) 's) (D (NP oldest nephew) 's) (D (NP favorite teacher) 's)
        (NP strangest idea)) (VP is that linguistics is profitable))""",
    "24a": """(S I borrowed (NP (D (NP the friend (PP of (NP (D (NP the ambassador
        (PP to (NP West Germany))) 's) neighbor))) 's) sailboat))""",
    "24b": """(S I borrowed (NP (D (NP (NP the friend) (PP of (NP (D (NP (NP the ambassador)
        (PP to (NP West Germany))) 's) (NP neighbor)))) 's) (NP sailboat)))""",
}
TREES = {name: Tree.from_penn(text) for name, text in PAPER.items()}
RULES = ["ESR", "ENR", "LENR", "LESR"]


@pytest.mark.parametrize(
    ("before", "after", "rules", "depths"),
    [
        ("6a", "6b", ["ESR"], (2, 1)),
        ("8", "6b", ["ESR"], (2, 1)),
        ("12a", "12b", ["ESR"], (2, 1)),
        ("14a", "14b", ["ESR"], (2, 2)),
        ("16a", "16b", ["ENR"], (3, 1)),
        ("18", "18", [], (0, 0)),
        ("21a", "21b", ["LENR"], (3, 1)),
        ("24a", "24b", ["ENR", "LENR"], (4, 4)),
    ],
)
def test_the_papers_examples(before, after, rules, depths):
    result = readjust(TREES[before])
    assert result.tree == readjust(TREES[before], rules=rules).tree == TREES[after]
    assert (result.pushdown_depth_before, result.pushdown_depth_after) == depths
    others = [rule for rule in RULES if rule not in rules]
    assert readjust(TREES[before], rules=others).tree == TREES[before]
    assert readjust(TREES[after]).tree == TREES[after]


def test_no_noun_phrase_leaves_its_clause():
    assert readjust(TREES["19"], rules=["ENR"]).tree == TREES["19 after"]
    assert str(readjust(TREES["19"]).tree) == (
        "(S (S I know (NP the man)) (S who met (NP (NP the friend) (PP of (NP the ambassador)))))"
    )
    relative = Tree.from_penn("(NP the man (S who met (NP the friend)))")
    assert readjust(relative).tree == relative


@pytest.mark.parametrize(
    ("name", "phrasing"),
    [
        ("6a", "this is the cat | that caught the rat | that stole the cheese"),
        ("12a", "the cat | that caught the rat | that stole the cheese | was sick"),
        ("14a", "the cat | that the rat | that stole the cheese | was afraid of | was sick"),
        ("16a", "this is the friend | of the daughter | of the ambassador | to West Germany"),
        ("18", "I saw the movie"),
        (
            "24a",
            "I borrowed the friend | of the ambassador | to West Germany 's"
            " | neighbor 's | sailboat",
        ),
    ],
)
def test_intonation_breaks(name, phrasing):
    assert " | ".join(readjust(TREES[name]).phrases) == phrasing


OBJECTION = "(S I (VP believe (S that his objection (VP {} (S that it fails)))))"


@pytest.mark.parametrize(
    ("before", "settings", "after"),
    [
        # Sentences (9) and (10)
        (
            OBJECTION.format("cannot be"),
            {"pied_pipe": ["is", "be"]},
            "(S (S I (VP believe)) (S that his objection) (VP cannot be (S that it fails)))",
        ),
        (
            OBJECTION.format("remains"),
            {"pied_pipe": ["is", "be"]},
            "(S (S I (VP believe)) (S that his objection (VP remains)) (S that it fails))",
        ),
        ("(S a (VP b (CP that (S c))))", {"pied_pipe": "CP"}, "(S (S a (VP b)) (CP that (S c)))"),
        ("(S a (S (S b) and (S c)))", {}, "(S (S a) (S b) and (S c))"),
        ("(S (S a) and (S b) and (S c))", {}, "(S (S a) and (S b) and (S c))"),
        ("(S (S (S a) b) c)", {}, "(S (S a) (S b) (S c))"),
        ("(S a (VP b (NP c (S d (S e))) f))", {}, "(S a (VP b (NP c) (S d) (S e) f))"),
        ("(S a (VP b (S c) d))", {}, "(S a (VP b (S c) d))"),
        ("(S a (VP b (COMP (S c))))", {}, "(S (S a (VP b)) (S c))"),
        ("(NP a (PP b (PP c (NP d))))", {}, "(NP (NP a) (PP b (PP c (NP d))))"),
        ("(NP a (PP b (NP (X (NP c)))))", {}, "(NP (NP a) (PP b (NP (X (NP c)))))"),
        ("(NP (D (NP a) s) b (PP c (NP d)))", {}, "(NP (D (NP a) s) (NP b) (PP c (NP d)))"),
        (
            "(NP (NP (NP a) (PP b (NP c))) (PP d (NP e)))",
            {},
            "(NP (NP a) (PP b (NP c)) (PP d (NP e)))",
        ),
        ("(NP-SBJ a (PP-LOC b (NP=2 c)))", {}, "(NP-SBJ (NP-SBJ a) (PP-LOC b (NP=2 c)))"),
        ("(S1 a[+X] (E) (S1[+Y] b))", {}, "(S1 (S1 a[+X] (E)) (S1[+Y] b))"),
        ("(S1 (S a (S b)))", {}, "(S1 (S (S a) (S b)))"),
        ("(IP a (IP b (IP c)))", {"clause": "IP"}, "(IP (IP a) (IP b) (IP c))"),
        (
            "(N (G (N a) s) b (P c (N d)))",
            {"noun_phrase": "N", "preposition_phrase": "P", "determiner": "G"},
            "(N (G (N a) s) (N b) (P c (N d)))",
        ),
    ],
)
def test_other_configurations(before, settings, after):
    """Model-labelled, from the schema and footnotes 14, 19, 20 and 21."""
    assert str(readjust(before, **settings).tree) == after


def random_tree(random, words, height):
    if not height or random.random() < 0.25:
        return f"w{next(words)}"
    label = random.choice(["S", "S", "NP", "NP", "NP", "PP", "D", "VP"])
    size = random.choice([0, 1, 1, 2, 2, 2, 2, 2, 3, 3, 4])
    return f"({label} {' '.join(random_tree(random, words, height - 1) for _ in range(size))})"


def nearest_clauses(tree, clause=None):
    """For each word, the first word of the smallest clause that holds it."""
    if tree.is_leaf:
        return {tree.label: clause}
    clause = tree.leaves()[:1] if tree.label == "S" else clause
    return {w: c for child in tree.children for w, c in nearest_clauses(child, clause).items()}


def test_the_words_never_change():
    random, changed = Random(0), 0
    for _ in range(800):
        words = iter(range(10**6))
        tree = Tree.from_penn(
            f"(S {random_tree(random, words, 5)} {random_tree(random, words, 4)})"
        )
        rules = random.sample(RULES, random.randint(1, 4))
        result = readjust(tree, rules=rules, pied_pipe=random.choice([[], ["VP"], ["w1"]]))
        assert result.tree.leaves() == tree.leaves()
        assert " ".join(result.phrases) == " ".join(tree.leaves())
        if not {"ESR", "LESR"} & set(rules):  # condition (d)
            assert nearest_clauses(result.tree) == nearest_clauses(tree)
        changed += result.tree != tree
    assert changed > 200


def test_very_deep_trees():
    depth = 3000
    right = readjust("(S a " * depth + ")" * depth)
    assert str(right.tree) == "(S" + " (S a)" * depth + ")"
    assert (right.pushdown_depth_before, right.pushdown_depth_after) == (depth - 1, 1)
    left = readjust("(NP (D " * depth + "(NP a)" + " s) a)" * depth)
    assert str(left.tree) == "(NP" + " (D (NP a) s)" * depth + " (NP a))"


def test_other_labels_are_pointed_out():
    (message,) = readjust("(IP (NP a) (IP b))").messages
    assert message.startswith("the tree has no S, the label set for a clause")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "t:1:1: expected a tree"),
        ("\n  dogs bark", "t:2:3: expected a tree such as (S (NP dogs) (VP bark)), but found dogs"),
        ("(S (NP dogs)", "t:1:1: unbalanced parentheses"),
        ("(S a)\n(S b))", "t:2:6: expected one tree"),
        ('\n{"analyses": ', "t:2:14: expected a line of analyze --format json"),
        ('{"analyses": [{"surface": 1}]}', "t:1:1: expected a line of analyze"),
        ('{"analyses": [{"surface": "(S (a"}]}', "t:1:1: at character 4 of a surface tree"),
        pytest.param('{"a": ' + "[" * 10**5, "t:1:1: expected a line of analyze", id="deep"),
    ],
)
def test_bad_input(text, message):
    with pytest.raises(PetrickError, match=re.escape(message)):
        list(read_surfaces(text, "t"))


@pytest.mark.parametrize("settings", [{"rules": ["XYZ"]}, {"clause": "NP"}])
def test_bad_settings(settings):
    with pytest.raises(PetrickError):
        readjust("(S a)", **settings)


def test_a_tree_as_argument_file_or_standard_input(tmp_path):
    (path := tmp_path / "tree.txt").write_text(PAPER["6a"], encoding="utf-16")
    for source in ([PAPER["6a"]], [path], ["-"]):
        done = petrick("readjust", *source, "--format", "json", "--rule", "esr", stdin=PAPER["6a"])
        record = json.loads(done.stdout)
        assert (done.returncode, record["tree"], record["breaks"]) == (0, PAPER["6b"], [4, 8])


def test_surface_trees_straight_from_analyze():
    sentences = f"{APPEARS}\nDOGS THE APPEARS\n"
    analyses = petrick("analyze", "rosenbaum", "--format", "json", stdin=sentences).stdout
    done = petrick("readjust", stdin=analyses)
    assert "IT APPEARS | THAT THE DOGS LIKE THE CATS" in done.stdout
    assert (done.returncode, done.stderr) == (1, "<stdin>:2: this sentence has no analysis\n")


@pytest.mark.parametrize(
    ("count", "complete", "remark"), [(0, False, "a limit cut off"), (2, True, "only 0 of the 2")]
)
def test_missing_analyses_are_not_passed_over(count, complete, remark):
    line = json.dumps({"count": count, "complete": complete, "analyses": []})
    done = petrick("readjust", stdin=line)
    assert done.returncode == 3
    assert remark in done.stderr
