"""The events of the continuation search as the lines of the paper's SW3 trace."""

from petrick.text.sexp import write
from petrick.transformational.paper.events import Event, Kind

_LINES = {
    Kind.TAKEN: "CONTINUATION NO. {number}\n{trees}",
    Kind.STORED: "***{number}TH CONTINUATION",
    Kind.INVERSE: "{text}",
    Kind.FACTORS: "{trees}",
    Kind.SEQUENCE: "{trees}",
    Kind.PASSED: "PSTEST\nPassed",
    Kind.FAILED: "PSTEST\nFailed",
    Kind.DUPLICATE: "ALREADY STORED",
    Kind.BASE: "BASE\n{trees}",
    Kind.REFUTED: "REJECTED BY SYNTHESIS\n{trees}",
    Kind.FOUND: "{text}",
}


def trace_lines(event: Event) -> str:
    if event.kind is Kind.BASE and not event.trees:
        return "BASE\nNO CONTINUATION"
    trees = write(["EMPTY" if tree is None else str(tree) for tree in event.trees])
    return _LINES[event.kind].format(number=event.number, text=event.text, trees=trees)
