"""The finite parser, its runs and readjustments, as text, JSON and Graphviz DOT."""

import json

from petrick.core.errors import counted
from petrick.core.tree import Tree
from petrick.drawing.results import summary
from petrick.drawing.tables import table
from petrick.drawing.trees import draw
from petrick.finitestate.parser.instructions import Instruction, Listing
from petrick.finitestate.parser.parsing import FiniteAnalysis, FiniteResult
from petrick.finitestate.parser.tape import Transition
from petrick.finitestate.readjustment.readjusting import Readjustment

# The drawing of a tree grows as the square of its depth, so a larger one is given in brackets.
_DRAWN_NODES = 1_000
_READING_COLUMNS = 60
_CONDITION = (
    "W writes on the pushdown, and E erases. While the top entry begins with B,\n"
    "a state (... B)R can be left only by an instruction that erases it."
)
# In a label Graphviz gives meanings to backslashes and to entities such as &lt;.
_DOT_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
_DOT_PIECE = 2_000  # Graphviz refuses a longer quoted string than 16,384 bytes


def listing_text(listing: Listing) -> str:
    """A long set of words is given once, below the table."""
    states, instructions = listing.states, listing.instructions
    long = dict.fromkeys(each.reads for each in instructions if len(each.reads) > _READING_COLUMNS)
    notes = {reads: f"see ({number})" for number, reads in enumerate(long, 1)}
    rows = []
    for number, each in enumerate(instructions, 1):
        work, reads = _pushdown_work(each), notes.get(each.reads, each.reads)
        rows.append((str(number), each.source, work, reads, each.target, each.construction))
    parts = [
        f"{counted(len(states), 'state')}, {counted(len(instructions), 'instruction')}",
        table(rows, ("", "In state", "Pushdown", "Reading", "To state", "Construction")),
        "\n".join(f"({number}) {reads}" for number, reads in enumerate(long, 1)),
        _CONDITION if any(each.erase for each in instructions) else "",
        "\n  ".join(["States:", *states]),
    ]
    return "\n\n".join(filter(None, parts))


def listing_json(listing: Listing, ascii_only: bool) -> str:
    record = {
        "complete": listing.complete,
        "limit": listing.limit,
        "messages": listing.messages,
        "states": listing.states,
        "instructions": [vars(instruction) for instruction in listing.instructions],
    }
    return json.dumps(record, ensure_ascii=ascii_only)


def listing_dot(listing: Listing) -> str:
    """The initial state is bold, and the final state has a double border."""
    numbers = {state: number for number, state in enumerate(listing.states)}
    looks = {0: ", style=bold", len(numbers) - 1: ", peripheries=2"}
    lines = ["digraph parser {", "  rankdir=LR;", "  node [shape=box];"]
    lines += [f"  {n} [label={_dot(state)}{looks.get(n, '')}];" for state, n in numbers.items()]
    for each in listing.instructions:
        action = "; ".join(filter(None, [_pushdown_work(each), each.reads]))
        label = _dot(f"{each.construction}: {action}" if action else each.construction)
        lines.append(f"  {numbers[each.source]} -> {numbers[each.target]} [label={label}];")
    return "\n".join([*lines, "}"])


def _dot(text: str) -> str:
    pieces = (text[at : at + _DOT_PIECE] for at in range(0, len(text), _DOT_PIECE))
    return " + ".join(f'"{piece.translate(_DOT_ESCAPES)}"' for piece in pieces)


def _pushdown_work(instruction: Instruction) -> str:
    work = (("E", instruction.erase), ("W", instruction.write))
    return ", ".join(f"{letter}({entry})" for letter, entry in work if entry)


def result_text(result: FiniteResult, columns: int, ascii_only: bool) -> str:
    verdict = summary(result)
    if result.count:
        listed = len(result.analyses)
        verdict = f"accepted: {verdict}" + (f", {listed} shown" if listed < result.count else "")
    elif result.complete:
        verdict = "rejected"
    parts = [f"{result.sentence}\n{verdict}"]
    for number, analysis in enumerate(result.analyses, 1):
        parts += [f"Analysis {number}: {_measures(analysis)}"]
        parts += [_drawn(analysis.surface, columns, ascii_only), _steps(analysis.steps)]
    return "\n\n".join(parts)


def _measures(analysis: FiniteAnalysis) -> str:
    left, right, centre = analysis.embedding
    return (
        f"{len(analysis.steps)} steps, pushdown depth {analysis.pushdown_depth}\n"
        f"Degrees of embedding: left {left}, right {right}, centre {centre}"
    )


def _steps(steps: tuple[Transition, ...]) -> str:
    rows = [
        (str(n), s.construction, s.source, s.scanning, s.target, s.reads, _pushdown(s))
        for n, s in enumerate(steps, 1)
    ]
    return table(
        rows, ("", "Construction", "In state", "Scanning", "To state", "Reading", "Pushdown")
    )


def _pushdown(step: Transition) -> str:
    hidden = step.depth - len(step.pushdown)
    return " ".join(step.pushdown) + (f" and {hidden} more" if hidden else "")


def readjustment_text(result: Readjustment, columns: int, ascii_only: bool) -> str:
    before, after = result.pushdown_depth_before, result.pushdown_depth_after
    lines = [
        f"Intonation: {' | '.join(result.phrases)}{'' if result.breaks else ' (no breaks)'}",
        f"Pushdown depth: {before} before, {after} after",
    ]
    parts = [str(result.tree), _drawn(result.tree, columns, ascii_only), "\n".join(lines)]
    return "\n\n".join(dict.fromkeys(parts))


def readjustment_json(result: Readjustment, ascii_only: bool) -> str:
    record = {
        "original": str(result.original),
        "tree": str(result.tree),
        "breaks": result.breaks,
        "phrases": result.phrases,
        "pushdown_depth_before": result.pushdown_depth_before,
        "pushdown_depth_after": result.pushdown_depth_after,
        "messages": result.messages,
    }
    return json.dumps(record, ensure_ascii=ascii_only)


def _drawn(tree: Tree, columns: int, ascii_only: bool) -> str:
    is_small = sum(1 for _ in tree.subtrees()) <= _DRAWN_NODES
    return draw(tree, columns, ascii_only) if is_small else str(tree)
