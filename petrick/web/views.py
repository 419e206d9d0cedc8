"""An analysis as the views that the page steps through. Each view has one or two panes."""

from petrick.core.errors import PetrickError
from petrick.core.panels import Detail, Panel
from petrick.core.results import Analysis, Step, detail_of, marks_of
from petrick.core.tree import Tree
from petrick.drawing.figures import Figure, derivation_figure
from petrick.drawing.latex import as_latex
from petrick.drawing.results import clause_name
from petrick.drawing.svg import as_svg
from petrick.finitestate.readjustment.readjusting import readjust
from petrick.web.messages import Job, Record

_COLUMNS = 100  # for text, when one analysis has the whole width


def analysis_record(analysis: Analysis, job: Job, is_alone: bool) -> Record:
    """The downloads come with it, so that they are always of what is on the screen."""
    steps = analysis.derivation
    rows = derivation_figure(analysis.deep, steps) if steps else []
    detail = detail_of(analysis)
    if detail and not steps:
        views = _detail_views(analysis, detail, _COLUMNS if is_alone else _COLUMNS // 2)
    else:
        views = [_overview(analysis)]
    for number, (step, row) in enumerate(zip(steps, rows, strict=True), 1):
        views.append(_step_view(number, step, row))
    views.append(_readjustment(analysis.surface, job))
    derivation = [[Panel(None, analysis.sentence)], *rows]
    return {"views": views, "derivation": _pane("Derivation", derivation) if steps else None}


def _pane(title: str, figure: Figure) -> Record:
    """LaTeX has trees, but no other drawings."""
    is_trees = not any(panel.drawing for row in figure for panel in row)
    return {"title": title, "svg": as_svg(figure), "latex": as_latex(figure) if is_trees else None}


def _tree(title: str, tree: Tree) -> Record:
    return _pane(title, [[Panel(tree)]])


def _overview(analysis: Analysis) -> Record:
    if analysis.deep == analysis.surface and not analysis.derivation:
        is_plain = analysis.description == str(analysis.deep)
        title = "Tree" if is_plain else "Deep and surface structure (no transformation applies)"
        return {"kind": "trees", "name": "Tree", "panes": [_tree(title, analysis.deep)]}
    panes = [_tree("Deep structure", analysis.deep), _tree("Surface structure", analysis.surface)]
    return {"kind": "trees", "name": "Deep and surface", "panes": panes}


def _detail_views(analysis: Analysis, detail: Detail, columns: int) -> list[Record]:
    name, panels = detail.name, detail.panels()
    picture = _pane(name, [[panel] for panel in panels])
    text = {"title": name, "text": detail.text(columns, False)}
    tree = _tree("Tree", analysis.deep)
    if len(panels) == 1:
        first, second = [picture, tree], {"name": "As text", "panes": [text]}
    else:  # a column of many pictures is hard to take in at a glance
        first, second = [text, tree], {"name": "As pictures", "panes": [picture]}
    return [{"kind": "detail", "name": name, "panes": first}, {"kind": "detail", **second}]


def _step_view(number: int, step: Step, row: list[Panel]) -> Record:
    marks = {mark.number: mark for mark in marks_of(step).before}
    factors = [
        {
            "words": " ".join(words),
            "label": marks[term].label if term in marks else "",
            "fate": marks[term].fate if term in marks else "kept",
        }
        for term, words in enumerate(step.factors, 1)
    ]
    titles = (f"Before {step.rule}", f"After {step.rule}")
    return {
        "kind": "step",
        "name": step.rule,
        "number": number,
        "cycle": clause_name(step.depth),
        "factors": factors,
        "result": " ".join(step.tree.leaves()),
        "panes": [
            _pane(title, [[panel._replace(caption="")]])
            for title, panel in zip(titles, row, strict=True)
        ],
    }


def _readjustment(surface: Tree, job: Job) -> Record:
    view = {"kind": "readjustment", "name": "Readjustment"}
    panes = [_tree("Surface structure", surface)]
    try:
        result = readjust(
            surface,
            clause=job.clause or None,
            noun_phrase=job.noun_phrase or "NP",
            pied_pipe=job.pied_pipe.replace(",", " ").split(),
        )
    except PetrickError as error:
        return {**view, "panes": panes, "phrases": [], "notes": [error.cause]}
    before, after = result.pushdown_depth_before, result.pushdown_depth_after
    notes = [f"Pushdown depth: {before} before, {after} after", *result.messages]
    return {
        **view,
        "panes": [*panes, _tree("Readjusted", result.tree)],
        "phrases": result.phrases,
        "notes": notes if result.breaks else ["No intonation breaks", *notes],
    }
