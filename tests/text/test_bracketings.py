"""Trees as linguists type them, and as treebanks and LaTeX files hold them."""

import gc
import json
import re
import threading
from random import Random

import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st

import petrick
from petrick import PetrickError, PetrickWarning, Tree, readjust
from petrick.core.collector import collector_paused
from petrick.core.errors import Place
from petrick.core.tree import Leaf
from petrick.finitestate.readjustment.surfaces import read_surfaces
from petrick.interface.grammar import toolkit_for
from petrick.text.trees.treebank import looks_like_tree
from tests import helpers

DOG = "(S (NP the dog) (VP left))"
TWO = "( (S (NP dogs) (VP bark)) )\n( (S (NP cats) (VP purr)) )\n"
ROSENBAUM = petrick.load("rosenbaum")
DEEP = "(S1 (NP (DET THE) (N {})) (VP2 (V2 LIKE) (NP (DET THE) (N CATS))))"
BOY = "(S (NP (D the) (N {})) (VP (V knows) (NP (D the) (N girl))))"


def squared(text):
    return text.replace("(", "[").replace(")", "]")


def trees_in(text):
    return [str(tree) for found in read_surfaces(text, "t") for tree in found.trees]


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("[S [NP the dog] [VP left]]", DOG),
        ("[S[NP the dog][VP left]]", DOG),
        ("[ [S [NP the dog] [VP left]] ]", DOG),
        ("[S [NP the dog ]NP [VP left ]VP ]S", DOG),
        ("[[the dog]NP [left]_VP]S", DOG),
        ("[_S [_{NP} the dog] [$_{VP}$ left]]", DOG),
        ("[S [NP the dog] [VP [left]]]", DOG),
        ("(12) a. [S [NP the dog] [VP left]].", DOG),
        (r"\Tree [.S [.NP the dog ] [.VP left ] ]", DOG),
        (r"\Tree[.S \qroof{the dog}.NP [.{VP} \textit{left} ].VP ]", DOG),
        ("[.S [.NP \\edge[roof]; {the dog} ]\n  % a [comment\n [.VP left ] ]", DOG),
        ("[S [NP [the] [dog]] [VP [left]]]", DOG),
        ("[S [NP [the dog]] [VP [left]]]", DOG),
        (r"[S [NP, name=subject [the dog, roof]] [VP\\left]]", DOG),
        (
            "\\begin{forest}\nfor tree={s sep=1em}\n[S [NP [the dog]] [VP [left]]]\n\\end{forest}",
            DOG,
        ),
        (r"[.NP$_i$ [.N\1 dog ] [.N$'$ $t_i$ ] ]", "(NP_i (N' dog) (N' t_i))"),
        ("[S [NP [I]] [VP [left]]]", "(S (NP I) (VP left))"),
        ("[NP [NP John]_i [NP Mary]'s f(x)]", '(NP (NP_i John) (NP Mary) \'s "f(x)")'),
        ("[S [NP] [VP left]]", "(S (NP) (VP left))"),
        ("[S [N[+PL] dogs[CASE=NOM,+PL]] [V bark]]", "(S (N[+PL] dogs[CASE=NOM,+PL]) (V bark))"),
        (r"[s [n dogs] [n\s bark]]", r"(s (n dogs) (n\s bark))"),
        ("( (S (NP dogs) (VP bark)) (. .))", "(ROOT (S (NP dogs) (VP bark)) (. .))"),
        ("(S (NP (NN (dogs))) (VP (VB (bark))))", "(S (NP (NN dogs)) (VP (VB bark)))"),
        ("(S (NP) (VP))", "(S (NP) (VP))"),
    ],
)
def test_notations(text, tree):
    assert looks_like_tree(text)
    assert str(Tree.from_penn(text)) == tree


def test_features_in_square_brackets_are_features():
    assert Tree.from_penn("[N[+PL] dogs]") == Tree("N", [Leaf("dogs")], (("PL", "+"),))


@pytest.mark.parametrize(
    ("text", "is_tree"),
    [
        ("(12) a. The dog sleeps.", False),
        ("(12a) *The dog sleep (today).", False),
        ("(The) dog sleeps.", False),
        ("(A big) dog sleeps.", False),
        ("(3) (The) (big) dog sleeps.", False),
        ("(iv) (Yesterday), dogs slept.", False),
        ("(*The) John sleeps.", False),
        ("[The dog] sleeps.", False),
        ("(1) ¿Duerme el perro?", False),
        ("", False),
        ("(S (NP dogs", True),
        ("(S dogs", True),
        ("[S [NP dogs]", True),
        ("(S dogs))", True),
        ("(NP)", True),
        ("# trees\n(S dogs)", True),
    ],
)
def test_trees_and_sentences_are_told_apart(text, is_tree):
    assert looks_like_tree(text) == is_tree


@pytest.mark.parametrize(
    "text",
    [
        TWO,
        squared(TWO),
        TWO.replace("\n", " "),
        "*x*x*x*x*\n*x*  Copyright (C) 1995  *x*\n\n" + TWO + "======\n",
        "# a) first\n;; (second\n% third\n// (S fourth)\n" + TWO.replace("\n", " # note\n"),
        "/~*\nDogs (really\n*~/\n/* (S x) */\n" + TWO,
        "<DOC>\n<S ID=1>\n" + TWO.replace("\n", "\n</S>\n"),
        "(1)\n(S (NP dogs) (VP bark))\n2. [S [NP cats] [VP purr]]",
    ],
)
def test_many_trees_among_comments(text, recwarn):
    assert trees_in(text) == ["(S (NP dogs) (VP bark))", "(S (NP cats) (VP purr))"]
    assert not recwarn


def test_a_line_that_is_no_comment_is_not_skipped_in_silence():
    with pytest.warns(PetrickWarning, match="t:2: skipped 2 lines with no tree"):
        assert len(trees_in(f"\nTrees (chapter 3)\n{TWO}(c) 2020 A. Linguist")) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TWO, "2:1: expected one tree, but found 2 trees"),
        ("[S a] [S b] [S c]", "1:7: expected one tree, but found 3 trees"),
        ("(S a) b", "1:7: expected one tree, but found b outside it"),
        ("(S a)\nS (NP b) (VP c)", "2:1: expected a tree such as"),
        ("[S\n [NP a", "2:2: unbalanced brackets: this [ is never closed"),
        ("[S a]]", "1:6: expected one tree, but found ] outside it"),
        ("# one\n  [S [] a]", "2:6: expected a label after this ["),
        ("(S a)\n/* (S b)", "2:1: this comment is never closed"),
        ("# nothing else", "1:1: expected a tree such as"),
    ],
)
def test_messages(text, message):
    with pytest.raises(PetrickError, match=re.escape(message)):
        Tree.from_penn(text)


def test_quotes_in_two_constituents_are_letters():
    assert Tree.from_penn('(S (Q "a) (Q b"))').leaves() == ('"a', 'b"')
    assert trees_in('(S (Q ") a)\n(S "New York" "(")') == ['(S (Q ") a)', '(S "New York" "(")']


LABELS = st.text('"() \\aS;\n', max_size=5)
NODES = st.recursive(LABELS.map(Leaf), lambda inner: st.builds(Tree, LABELS, st.lists(inner)))


@given(st.builds(Tree, st.sampled_from(["S", "s", '"', "a b"]), st.lists(NODES, max_size=4)))
def test_what_is_written_reads_back(tree):
    assert Tree.from_penn(str(tree)) == tree


@pytest.mark.parametrize(
    "daughters", [[Leaf('"a'), Leaf('b"')], [Leaf("a) (Q b")], [Tree("dogs")], [Leaf(" ")]]
)
def test_what_could_be_misread_reads_back(daughters):
    assert Tree.from_penn(str(Tree("S", daughters))) == Tree("S", daughters)


def test_brackets_as_words_go_through_nltk():
    text = "(S (-LRB- -LRB-) (N a))"
    tree = Tree.from_penn(text)
    assert tree.to_nltk() == nltk.Tree.fromstring(text)
    assert Tree.from_nltk(nltk.Tree.fromstring(str(tree.to_nltk()))) == tree


@pytest.mark.parametrize(
    ("text", "phrasing"),
    [
        ("( (S (NP We) (VP try (S (NP (-NONE- *-1)) (VP to eat))) (. .)) )", "We try | to eat"),
        ("(S (NP We) (VP try (S (NP PRO) (VP to eat *T*-1))) .)", "We try | to eat"),
        ("(S we ask (SBAR who (S (NP t_i) left (NP t))))", "we ask | who left"),
        (
            "(ROOT (S (NP-SBJ I) (VP know (SBAR (IN that) (S (NP it) (VP works)))) (. .)))",
            "I know | that it works",
        ),
        (
            "(TOP (S (NP I) (VP know (SBAR (-NONE- 0) (S (NP 0) (VP is even)))) (. .)))",
            "I know | 0 is even",
        ),
        (
            """(SINV (`` ``) (S-TPC-1 (NP-SBJ We) (VP won)) (, ,) ('' '')
            (VP said (S (-NONE- *T*-1))) (NP-SBJ Kim) (. .))""",
            "We won | said Kim",
        ),
        (
            "(S Kim asked (, ,) (`` ``) (SBARQ (WHNP Who) (SQ (NP (-NONE- *T*)) left) (. ?)) '')",
            "Kim asked | Who left",
        ),
        (
            "(SBARQ (WHNP What) (SQ did you (VP say (SBAR (-NONE- 0) (S he ate (NP *T*-1))))) ?)",
            "What did you say | he ate",
        ),
        ("(S (SBAR-ADV if (S it rains)) (, ,) (NP we) (VP stay) (. .))", "if it rains | we stay"),
        ("(S (S a) (, ,) (CC and) (S b) (. .))", "a | and b"),
        ("(S (NP (NP ($ $) 5 (-NONE- *U*)) (PP (-NONE- *ICH*-1))) (VP went))", "$ 5 went"),
        (
            "(NP (NP (NP the king) (PP of (NP Spain)) (POS 's)) hat)",
            "the king | of Spain 's | hat",
        ),
        ("( (S a (S b)) (ID TEXT,1.2))", "a | b"),
    ],
)
def test_only_words_are_spoken(text, phrasing):
    """But for the first, model-labelled."""
    result = readjust(text)
    assert " | ".join(result.phrases) == phrasing
    assert result.breaks == tuple(
        len(" ".join(result.phrases[:n]).split()) for n in range(1, len(result.phrases))
    )
    assert result.tree.leaves() == result.original.leaves()


def random_pair(random, words, height):
    """A tree with silent parts, and the same without them."""
    if not height or random.random() < 0.2:
        return (f"w{next(words)}",) * 2
    label = random.choice(["S", "S", "NP", "NP", "PP", "D", "VP", "SBAR"])
    full, bare = [], []
    for _ in range(random.randint(1, 3)):
        one, other = random_pair(random, words, height - 1)
        full.append(one)
        bare.append(other)
    for _ in range(random.choice([0, 0, 1, 2])):
        silent = random.choice(["(, ,)", "(NP (-NONE- *))", "(SBAR (-NONE- 0) (S *T*-1))"])
        full.insert(random.randint(0, len(full)), silent)
    return f"({label} {' '.join(full)})", f"({label} {' '.join(bare)})"


def test_what_is_silent_never_moves_a_break():
    random, broken = Random(0), 0
    for _ in range(400):
        texts = random_pair(random, iter(range(10**6)), 5)
        full, bare = (readjust(f"(S {text} end)") for text in texts)
        assert full.phrases == bare.phrases, texts[0]
        assert full.tree.leaves() == full.original.leaves()
        broken += bool(bare.breaks)
    assert broken > 100


@pytest.mark.parametrize(
    "labels",
    [
        "S1 NP S2 NP S3",
        "S_1 NP1 S_2 NP2 S",
        "S NP-SBJ S-TPC-1 NP-OBJ=3 S=2",
        "S0 NP_i S₁ NPⱼ S-2",
        "SQ NP SINV NP S1",
    ],
)
def test_numbered_labels_are_their_categories(labels):
    text = "({} this is ({} the cat ({} that caught ({} the rat ({} that stole it)))))"
    result = readjust(text.format(*labels.split()))
    assert result.phrases == ("this is the cat", "that caught the rat", "that stole it")
    assert (result.pushdown_depth_before, result.pushdown_depth_after) == (2, 1)


@pytest.mark.parametrize("text", ["(S (NP (N (DOGS))) (VP (BARK)))", "(S (NP (dogs)) (VP bark))"])
def test_a_word_that_is_taken_for_an_empty_constituent_is_named(text):
    assert "(dogs) is read as an empty constituent" in readjust(text).messages[0].lower()


@pytest.mark.parametrize("spell", [squared, "(ROOT {} (. .))".format, "( {} (. .))".format])
def test_every_function_takes_every_notation(spell):
    deep = spell(DEEP.format("DOGS"))
    assert petrick.derive(ROSENBAUM, deep).analyses[0].sentence == "THE DOGS LIKE THE CATS"
    assert list(petrick.generate(ROSENBAUM, tree=deep)) == ["THE DOGS LIKE THE CATS"]
    assert "term 5, BY" in petrick.explain_rule(ROSENBAUM, "PASSIVE", deep)[0]
    grammar, boy = petrick.load("langendoen"), spell(BOY.format("boy"))
    assert petrick.finite_parse(grammar, boy).count == 1
    assert list(petrick.generate(grammar, tree=boy)) == ["the boy knows the girl"]


@pytest.mark.parametrize(
    ("name", "sentence"), [("slant-english", "John sleeps"), ("string-english", "John sleeps.")]
)
def test_other_kinds_of_grammar_take_square_brackets(name, sentence):
    grammar = petrick.load(name)
    analysis = grammar.analyze(sentence).analyses[0]
    text, toolkit = str(analysis.deep), toolkit_for(grammar)
    assert toolkit.read_tree(squared(text), Place("t")) == toolkit.read_tree(text, Place("t"))


def test_the_finite_parser_takes_the_papers_tape():
    tape = "# [S [NP [D the ]D [N boy ]N ]NP [VP [V knows ]V [NP [D the ]D [N man ]N ]NP ]VP ]S #"
    assert petrick.finite_parse(petrick.load("langendoen"), tape).count == 1


@pytest.mark.parametrize("form", ["{0} {0}", "( {0} {0} )"])
def test_a_function_says_that_it_got_several(form):
    with pytest.raises(PetrickError, match="expected one tree, but found (2|several)"):
        petrick.derive(ROSENBAUM, form.format(DEEP.format("DOGS")))


def test_a_sentence_that_begins_with_a_bracket_is_no_tree():
    assert not petrick.derive(ROSENBAUM, "(The) unicorns like the cats").count
    assert petrick.finite_parse(petrick.load("langendoen"), "(12) a. The unicorn.").unknown_words


@pytest.mark.parametrize(
    ("command", "tree", "words", "sign"),
    [
        (["derive", "rosenbaum"], DEEP, ["DOGS", "CATS"], "THE {} LIKE THE CATS"),
        (["generate", "rosenbaum", "--all", "--tree"], DEEP, ["DOGS", "CATS"], "THE {} LIKE"),
        (
            ["explain", "rosenbaum", "--rule", "PASSIVE", "--tree"],
            DEEP,
            ["DOGS", "CATS"],
            "{} LIKE",
        ),
        (["finite", "langendoen"], BOY, ["boy", "man"], "[N {} ]N"),
        (["readjust"], BOY, ["boy", "man"], "Intonation: the {} knows"),
    ],
)
def test_a_command_does_each_tree(command, tree, words, sign, tmp_path):
    text = f"# two trees\n{tree.format(words[0])}\n{squared(tree.format(words[1]))}\n"
    (path := tmp_path / "two.mrg").write_text(text)
    for source in (path, "-"):
        done = helpers.petrick(*command, source, stdin=text)
        assert done.returncode == 0, done.stderr
        assert all(sign.format(word) in done.stdout for word in words)


def test_a_refused_tree_is_placed_and_the_rest_go_on():
    text = f"(S1 (ZZ A))\n{DEEP.format('DOGS')[:-1]} ; a comment :)\n)"
    done = helpers.petrick("derive", "rosenbaum", "-", stdin="\n" + text)
    assert (done.returncode, done.stderr) == (2, "<stdin>:2: the base has no symbol ZZ\n")
    assert "THE DOGS LIKE THE CATS" in done.stdout


def test_a_treebank_may_have_more_marks_than_a_grammar():
    text = ("(S a (S b))\n#" + " ." * 600 + "\n") * 2_000
    lines = helpers.petrick("readjust", "--format", "json", stdin=text).stdout.splitlines()
    assert [json.loads(line)["breaks"] for line in lines] == [[1]] * 2_000


def test_threads_leave_the_collector_on(monkeypatch):
    """The second thread finds the collector off, and goes on only when the first has left."""
    has_looked, has_left, is_enabled = threading.Event(), threading.Event(), gc.isenabled

    def slow_look():
        answer = is_enabled()
        has_looked.set()
        has_left.wait(10)
        return answer

    second = threading.Thread(target=collector_paused()(lambda: None))
    with collector_paused():
        monkeypatch.setattr(gc, "isenabled", slow_look)
        second.start()
        has_looked.wait(10)
    has_left.set()
    second.join()
    enabled = is_enabled()
    gc.enable()
    assert enabled


def test_square_brackets_without_labels_and_with_a_comment():
    with pytest.raises(PetrickError, match="no labels"):
        Tree.from_penn("[[the dog] [chased [the cat]]]")
    assert Tree.from_penn("[.S [.NP John ] % subject\n[.VP left ] ]").leaves() == ("John", "left")
