"""SVG, LaTeX, and trees in other formats."""

import re
import shutil
import subprocess
from xml.etree import ElementTree

import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st

import petrick
from petrick.core.tree import Leaf, Tree
from petrick.render.figures import COLOURS, derivations_figure
from petrick.render.latex import as_latex
from tests import helpers
from tests.helpers import APPEARS, ROOT, deck, grammar_of

ODD = ["<SCRIPT>&", "$%#^~\\{}_", "[A],B=C", "犬", "É"]
ODD_RESULT = grammar_of(
    deck(f"(S1 A_] B) (A_] {' '.join(ODD)}) (B Q)", "(OBLIG (A_] B) (2 (1 ])) NIL R%)")
).analyze(" ".join(["Q", *ODD, "]"]))


def texts(svg, colour=None):
    elements = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return [e.text for e in elements if colour is None or e.get("fill") == "#" + colour]


def test_results_analyses_trees_and_derivations_draw_themselves():
    analysis = ODD_RESULT.analyses[0]
    for thing in (ODD_RESULT, analysis, analysis.deep, analysis.derivation):
        assert set(ODD) <= set(texts(thing._repr_svg_())) and "<SCRIPT" not in thing._repr_svg_()


def test_what_moved_was_inserted_and_was_deleted_is_marked_in_an_embedded_clause():
    result = petrick.load("rosenbaum").analyze("It appears the cats be ed like by the dogs")
    steps = result.analyses[1].derivation
    assert steps[0].depth == 1
    svg = steps._repr_svg_()
    assert texts(svg, COLOURS["inserted"]) == ["inserted", "BE", "ED"]
    assert texts(svg, COLOURS["deleted"]) == ["deleted", "P", "6", "SENTB", "2", "SENTB", "6"]
    assert texts(svg, COLOURS["moved"])[:7] == ["moved", "NP", "2", "DET", "THE", "N", "DOGS"]


def test_latex_has_no_raw_character_of_a_label():
    document = as_latex(derivations_figure(ODD_RESULT))
    forests = "".join(re.findall(r"begin\{forest\}(.*?)\\end\{forest", document, re.DOTALL))
    assert document.isascii() and not set("$%#^~&_<>") & set(forests)
    analysis = ODD_RESULT.analyses[0]
    nodes = [*analysis.deep.subtrees(), *analysis.surface.subtrees()]
    assert forests.count("[") == forests.count("]") == len(nodes)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with the forest package")
def test_latex_compiles(tmp_path):
    (tmp_path / "t.tex").write_text(as_latex(derivations_figure(ODD_RESULT)))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "t.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    if "not found" in done.stdout:
        pytest.skip("a LaTeX package is missing")
    assert done.returncode == 0, done.stdout


def test_the_picture_in_the_readme_is_the_products():
    done = helpers.petrick("analyze", "rosenbaum", APPEARS.capitalize() + ".", "--format", "svg")
    assert done.stdout == (ROOT / "docs" / "example.svg").read_text()


LABELS = st.sampled_from(["S", "NP-SBJ", "'s", "(", ")", "a b", '"', "a\\b", "犬", "N[1]"])
FEATURES = st.sampled_from([(), (("CASE", "ACC"), ("PL", "+"))])
TREES = st.builds(
    Tree,
    LABELS,
    st.lists(
        st.recursive(
            st.builds(Leaf, LABELS, st.just(()), FEATURES),
            lambda inner: st.builds(Tree, LABELS, st.lists(inner, max_size=3)),
            max_leaves=8,
        )
    ),
)


@given(TREES)
def test_trees_convert_and_come_back(tree):
    assert Tree.from_nltk(tree.to_nltk()) == tree
    assert Tree.from_penn(str(tree)) == tree
    penn = tree.to_penn()
    assert len(nltk.Tree.fromstring(penn).leaves()) == len(tree.leaves())
    assert Tree.from_penn(penn).to_penn() == penn


def test_the_treebanks_outer_brackets():
    assert str(Tree.from_penn("( (S\n (NP dogs) (X -LRB-)) )")) == '(S (NP dogs) (X "("))'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(S\n (NP a)", "1:1: unbalanced"),
        ("(S a))", "1:6: expected one tree"),
        ("(S\n ())", "2:2: expected a label"),
        ("", "1:1: expected a tree"),
    ],
)
def test_malformed_brackets(text, message):
    with pytest.raises(petrick.PetrickError, match=message):
        Tree.from_penn(text)
