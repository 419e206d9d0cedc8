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
from petrick.core.panels import Panel
from petrick.core.tree import Leaf, Tree
from petrick.drawing import abridging
from petrick.drawing.figures import COLOURS, derivations_figure
from petrick.drawing.latex import as_latex, latex_picture
from petrick.drawing.letters import without_font
from petrick.drawing.svg import svg_picture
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


def compiled(document, folder):
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex with the forest package")
    (folder / "t.tex").write_text(document)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "t.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="latin-1", timeout=120)
    if "not found" in done.stdout:
        pytest.skip("a LaTeX package is missing")
    assert done.returncode == 0, done.stdout
    assert "Missing character" not in (folder / "t.log").read_text("latin-1")


def test_latex_compiles(tmp_path):
    compiled(as_latex(derivations_figure(ODD_RESULT)), tmp_path)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("Straße", r"Stra\ss{}e"),
        ("didn’t", r"didn\textquoteright{}t"),
        ("čğ", r"\v{c}\u{g}"),
        ("ȘīłİǿŸ", r"\textcommabelow{S}\={\i}\l{}\.{I}\'{\o}\"{Y}"),
        ("ệ", r"\d{\^{e}}"),
        ("r\u0323\u0304", r"\d{\={r}}"),
        ("ﬁtᵢ", r"fit\textsubscript{i}"),
    ],
)
def test_latin_letters_are_set(text, latex):
    picture = latex_picture([[Panel(Tree("S", [Leaf(text)]))]])
    assert rf"\textit{{{latex}}}" in picture.document and not picture.remarks


def test_every_letter_that_is_set_compiles(tmp_path):
    letters = [char for char in map(chr, range(0x20, 0x2300)) if not without_font(char)]
    assert set(map(chr, range(0xC0, 0x166))) - set(letters) == {"ĸ"}
    words = ["".join(letters[at : at + 40]) for at in range(0, len(letters), 40)]
    compiled(as_latex([[Panel(Tree(word, [Leaf(word)]), word)] for word in words]), tmp_path)


def test_letters_that_pdflatex_lacks_get_a_remark():
    document, (remark,) = latex_picture([[Panel(Tree("S", [Leaf("ʃip"), Leaf("犬")]))]])
    assert "ʃ (U+0283) and 犬 (U+72AC)" in remark and "use LuaLaTeX" in remark
    assert "a letter that the font lacks" in document


def size(svg):
    root = ElementTree.fromstring(svg)
    return int(root.get("width")), int(root.get("height"))


@pytest.fixture(scope="module")
def four_clauses():
    sentence = "The boy thinks that the girl believes that the dogs know that the cats sleep."
    return petrick.load("english").analyze(sentence)


@pytest.mark.parametrize("copies", [1, 10])
def test_a_long_derivation_is_abridged_but_has_every_step(four_clauses, copies):
    svg, remarks = svg_picture(derivations_figure(four_clauses) * copies)
    steps = four_clauses.analyses[0].derivation
    captions = [text.split()[1] for text in texts(svg) if re.match(r"\d+\. ", text)]
    assert captions == [step.rule for step in steps] * copies and not remarks
    assert max(size(svg)) <= 16_000 and abridging.NOTE in texts(svg)


def test_an_abridged_step_keeps_its_marks(four_clauses):
    def marks(figure):
        panels = [panel for row in figure if abridging.is_step(row) for panel in row]
        return [[(m.label, m.fate, m.number) for m in p.marked_nodes().values()] for p in panels]

    for result in (four_clauses, petrick.load("rosenbaum").analyze(APPEARS)):
        figure = derivations_figure(result)
        assert marks(abridging.abridged(figure)) == marks(figure)


def test_an_abridged_step_shows_its_own_clause(four_clauses):
    rows = filter(abridging.is_step, abridging.abridged(derivations_figure(four_clauses)))
    subjects = [" ".join(row[0].tree.leaves()).split()[1] for row in rows]
    steps = four_clauses.analyses[0].derivation
    # A rule of the last cycle may apply further down, so only embedded cycles are compared.
    shown = {(step.depth, s) for step, s in zip(steps, subjects, strict=True) if step.depth}
    assert shown == {(1, "GIRL"), (2, "DOG"), (3, "CAT")}


def test_what_does_not_fit_is_said_to_be_left_out():
    tall = Tree.from_penn("(S " * 100 + "a" * 200 + ")" * 100)
    svg, (remark,) = svg_picture([[Panel(tall)]] * 30)
    shown = texts(svg).count("a" * 200)
    assert f"the last {30 - shown} rows of 30 are left out" in remark
    assert max(size(svg)) <= 16_000 and any("left out" in text for text in texts(svg))


def test_one_huge_tree_is_scaled_and_whole():
    svg = Tree("S", [Leaf("word")] * 1_000)._repr_svg_()
    assert max(size(svg)) == 16_000 and texts(svg).count("word") == 1_000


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
