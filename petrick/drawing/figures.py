"""What a picture shows: rows of captioned trees. SVG and LaTeX draw the same figures."""

from collections.abc import Sequence
from typing import NamedTuple

from petrick.core.panels import Panel
from petrick.core.results import Result, Step, detail_of, marks_of
from petrick.core.tree import Tree
from petrick.drawing.results import clause_name, summary

COLOURS = {"moved": "1565C0", "inserted": "2E7D32", "deleted": "C62828", "changed": "B26A00"}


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
            if detail := detail_of(analysis):
                figure += [[panel] for panel in detail.panels()]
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
        outcome = Panel(step.tree, "becomes", marks_of(step).after, is_outcome=True)
        figure.append([Panel(before, caption, marks_of(step).before), outcome])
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
