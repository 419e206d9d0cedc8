import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from wcwidth import wcswidth

from petrick.core.tree import Leaf, Tree
from petrick.drawing.trees import draw

LABELS = st.sampled_from(["A", "NP", "LONG/LABEL", "名詞句", "犬", "q\u0301x\u0323", "किताब"])
NODES = st.recursive(
    LABELS.map(Leaf), lambda inner: st.builds(Tree, LABELS, st.lists(inner, min_size=1, max_size=4))
)
TREE = Tree("S", [Tree("名詞", [Leaf("犬")]), Leaf("q\u0301"), Tree("VP", [Leaf("A"), Leaf("B")])])


def columns(line, marks):
    return {wcswidth(line[:at]) for at, char in enumerate(line) if char in marks}


def test_a_drawing():
    assert draw(TREE, 80).split("\n") == [
        "     S",
        " ┌───┴┬───┐",
        "名詞  │   VP",
        " │    │  ┌┴─┐",
        " 犬   q\u0301  A  B",
    ]


def test_a_tree_that_is_too_wide_becomes_an_outline():
    assert draw(TREE, 5, ascii_only=True) == "S\n+- 名詞 犬\n+- q\u0301\n`- VP A B"


@given(NODES)
def test_words_keep_their_order_and_every_line_meets_a_label(tree):
    lines = draw(tree, 10**6).split("\n")
    assert tuple(lines[-1].split()) == tree.leaves()
    for above, branches, below in zip(lines[::2], lines[1::2], lines[2::2], strict=False):
        for line, marks in ((above, "│┴┼"), (below, "│┌┬┼┐")):
            assert len(line.split()) == len(columns(branches, marks))
            at = 0
            for word, column in zip(line.split(), sorted(columns(branches, marks)), strict=True):
                at = line.index(word, at)
                assert wcswidth(line[:at]) <= column < wcswidth(line[: at + len(word)])
                at += len(word)


def test_trees_are_immutable_values():
    assert pickle.loads(pickle.dumps(TREE)) == TREE
    assert Tree("A") != Leaf("A")
    with pytest.raises(AttributeError):
        TREE.label = "NP"
