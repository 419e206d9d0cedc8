"""What a picture shows: rows of captioned trees. SVG and LaTeX draw the same figures."""

from collections.abc import Sequence
from typing import NamedTuple

from petrick.core.results import Mark, Result, Step
from petrick.core.tree import Tree, width
from petrick.render.kinds import renderer_for
from petrick.render.results import clause_name, summary

COLOURS = {"moved": "1565C0", "inserted": "2E7D32", "deleted": "C62828", "changed": "B26A00"}


class Panel(NamedTuple):
    tree: Tree | None  # with none, the caption is a heading
    caption: str = ""
    marks: Sequence[Mark] = ()
    drawing: tuple[list[str], int, int] | None = None  # for SVG: elements, width and height
    is_outcome: bool = False  # of a step, which began with the panel to its left
    has_roofs: bool = False  # a leaf of several words stands for a phrase that is not drawn

    def marked_nodes(self) -> dict[int, Mark]:
        """The marks by the number of their node, counting as `Tree.subtrees` does."""
        wanted = {mark[:3]: mark for mark in self.marks}
        found, at = {}, 0
        for number, node in enumerate(self.tree.subtrees() if self.tree else ()):
            if number and (mark := wanted.pop((node.label, at, at + width(node)), None)):
                found[number] = mark
            at += node.is_leaf
        return found


Figure = list[list[Panel]]


class Picture(NamedTuple):
    """A figure in some format. The remarks say what of the figure it does not show."""

    document: str
    remarks: list[str]


def result_figure(result: Result) -> Figure:
    """Each analysis with its deep structure and, if that differs, its surface structure."""
    figure = [[Panel(None, f"{result.sentence} ({summary(result)})")]]
    for number, analysis in enumerate(result.analyses, 1):
        name = f"Analysis {number}: " if result.count > 1 else ""
        if not analysis.derivation:
            figure.append([Panel(analysis.deep, name.removesuffix(": "))])
            if detail := analysis._detail:
                figure += [[panel] for panel in renderer_for(detail).detail_panels(detail)]
            continue
        figure.append([Panel(None, name + ", ".join(step.rule for step in analysis.derivation))])
        figure.append(
            [Panel(analysis.deep, "Deep structure"), Panel(analysis.surface, "Surface structure")]
        )
    return figure


def derivation_figure(deep: Tree, steps: Sequence[Step]) -> Figure:
    """A row for each step: the numbered factors, and then the outcome."""
    figure = [] if steps else [[Panel(deep, "No transformation applies")]]
    before = deep
    for number, step in enumerate(steps, 1):
        caption = f"{number}. {step.rule} ({clause_name(step.depth)})"
        outcome = Panel(step.tree, "becomes", step._marks_after, is_outcome=True)
        figure.append([Panel(before, caption, step._marks_before), outcome])
        before = step.tree
    return figure


def derivations_figure(result: Result) -> Figure:
    figure: Figure = []
    for number, analysis in enumerate(result.analyses, 1):
        name = f"Derivation {number} of {result.count}: " if result.count > 1 else ""
        figure += [
            [Panel(None, name + analysis.sentence)],
            *derivation_figure(analysis.deep, analysis.derivation),
        ]
    return figure or result_figure(result)


def fates_in(figure: Figure) -> list[str]:
    """Those that need a key."""
    used = {mark.fate for row in figure for panel in row for mark in panel.marks}
    return [fate for fate in COLOURS if fate in used]
