"""Internal: the conversions and pictures that trees and results offer as methods."""

from collections.abc import Sequence

from petrick.core.panels import Panel
from petrick.core.results import Result, Step
from petrick.core.tree import Tree
from petrick.drawing.figures import derivation_figure, result_figure
from petrick.drawing.svg import as_svg
from petrick.text.trees.brackets import from_nltk as from_nltk
from petrick.text.trees.brackets import penn_label as penn_label
from petrick.text.trees.brackets import read_brackets as read_brackets
from petrick.text.trees.brackets import to_nltk as to_nltk
from petrick.text.trees.brackets import uses_quotes as uses_quotes


def tree_svg(tree: Tree) -> str:
    return as_svg([[Panel(tree)]])


def derivation_svg(deep: Tree, steps: Sequence[Step]) -> str:
    return as_svg(derivation_figure(deep, steps))


def result_svg(result: Result) -> str:
    return as_svg(result_figure(result))
