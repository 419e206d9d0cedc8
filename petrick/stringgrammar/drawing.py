"""String decompositions, object records and execution traces, laid out as in Sager (1972)."""

from functools import partial

from petrick.core.panels import Detail, Panel
from petrick.core.tree import Leaf, Tree
from petrick.drawing.layout import display_width
from petrick.stringgrammar.decomposition import Decomposition, NumberedString
from petrick.stringgrammar.notation.definitions import shown
from petrick.stringgrammar.restrictions.records import (
    CallOutcome,
    Calls,
    Candidate,
    Execution,
    Restriction,
    RoutineCall,
)


def object_record(restriction: Restriction) -> str:
    housing = " , ".join(map(shown, restriction.housing))
    return f"( {restriction.name} [ {housing} ] , {_calls(restriction.calls)} )"


def _calls(calls: Calls) -> str:
    return " , ".join(map(_call, calls))


def _call(call: RoutineCall) -> str:
    inner = [f"( {' , '.join(call.arguments)} )"] if call.arguments else []
    inner += [f"( {_calls(part)} )" for part in call.parts]
    text = f"{call.routine} [ {' , '.join(inner)} ]" if inner else call.routine
    return f"EXECUTE [ ( {text} ) ]" if call.locates else text


def trace_lines(event: Candidate | Execution) -> str:
    if isinstance(event, Candidate):
        return f"{'' if event.accepted else 'REJECTED '}PARSE {event.number}"
    heading = f"RESTRICTION BEING EXECUTED IS {event.restriction.name} IN {event.node}"
    return f"{heading}\n{_outcomes(event.outcomes)}"


def _outcomes(outcomes: tuple[CallOutcome, ...]) -> str:
    return " ".join(f"{_outcome(outcome)} {'+' if outcome.passed else '-'}" for outcome in outcomes)


def _outcome(outcome: CallOutcome) -> str:
    text = outcome.call.routine
    text += f" ( {' , '.join(outcome.call.arguments)} )" if outcome.call.arguments else ""
    text += f" ( {' , '.join(map(_outcomes, outcome.parts))} )" if outcome.parts else ""
    text += f": {' , '.join(outcome.found)}" if outcome.found else ""
    return f"( {text} )" if outcome.call.locates else text


def as_detail(detail: Decomposition) -> Detail:
    views = partial(_as_text, detail), partial(_as_json, detail), partial(_as_panels, detail)
    return Detail("Decomposition", *views)


def _as_text(detail: Decomposition, columns: int, ascii_only: bool) -> str:
    indent = len(str(len(detail))) + 2
    heads = [f"{line.number}.".ljust(indent) + line.string for line in detail]
    margin = max(map(display_width, heads))
    pairs = zip(heads, detail, strict=True)
    return "\n".join(_line(_padded(head, margin) + " = ", line, columns) for head, line in pairs)


def _padded(text: str, width: int) -> str:
    return text + " " * (width - display_width(text))


def _line(head: str, line: NumberedString, columns: int) -> str:
    """The elements, and beneath them their words. What does not fit goes on below."""
    blank = " " * display_width(head)
    rows = [head, blank]
    for number, (name, words) in enumerate(line.elements):
        width = max(display_width(name), display_width(words))
        if number and display_width(rows[-2]) + width > columns:
            rows += [blank, blank]
        rows[-2] += _padded(name, width + 2)
        rows[-1] += _padded(words, width + 2)
    return "\n".join(row.rstrip() for row in rows if row.strip())


def _as_json(detail: Decomposition) -> dict[str, object]:
    strings = []
    for number, string, elements in detail:
        cells = [{"name": name, "text": words} for name, words in elements]
        strings.append({"number": number, "name": string, "elements": cells})
    return {"strings": strings}


def _as_panels(detail: Decomposition) -> list[Panel]:
    """Each string as a flat tree of the elements that have words."""
    panels = []
    for number, string, elements in detail:
        daughters = [Tree(name, [Leaf(words)]) for name, words in elements if words]
        panels.append(Panel(Tree(string, daughters), f"{number}."))
    return panels
