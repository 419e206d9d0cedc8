"""Draw the word graphs of docs/search.md, as the search makes them from the deck on that page.

Run from the root: python -m scripts.word_graphs > docs/word-graphs.svg
"""

import re
from collections import Counter
from pathlib import Path
from unittest.mock import patch

from petrick.core.limits import Limits
from petrick.transformational.backward.verifying import Verifier
from petrick.transformational.interpreter import read_lisp

PAGE = Path(__file__).parent.parent / "docs" / "search.md"
SENTENCE = "them Kim looked up"
TITLES = ("The sentence", "TOPIC undone", "PARTICLE undone")
LEFT, COLUMN, LANE, RADIUS = 170, 115, 56, 12  # in pixels

HEAD = """\
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}"
 font-family="Helvetica, Arial, sans-serif" font-size="13" text-anchor="middle">
<marker id="tip" markerWidth="8" markerHeight="8" refX="{2}" refY="4" orient="auto">
<path d="M0 0L8 4L0 8z"/></marker>
<rect width="100%" height="100%" fill="white"/>"""


def word_graphs():
    """The search's store of graphs, and the sentence's graph before and after each inverse."""
    deck = re.search(r"```lisp\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)[1]
    with patch.object(Verifier, "add", autospec=True, side_effect=Verifier.add) as add:
        read_lisp(deck, PAGE.name).analyze(SENTENCE, Limits())
    verifier, level = add.call_args.args
    return verifier._graphs, level.stages[::-1]


def positions(graphs, graph, top):
    """A node's column is the length of the longest path to it."""
    columns, filled, points = Counter(), Counter(), {}
    for node in graphs.nodes(graph):
        column = columns[node]
        points[node] = (LEFT + COLUMN * column, top + LANE * filled[column])
        filled[column] += 1
        for target in graphs.arcs[node].values():
            columns[target] = max(columns[target], column + 1)
    return points


def arc(word, start, end):
    (x1, y1), (x2, y2) = start, end
    x, y = (x1 + x2) // 2, (y1 + y2) // 2
    if y1 == y2:
        y -= 7
    else:  # below the line, on its outer side
        x, y = x + (-20 if y1 < y2 else 20), y + 17
    yield f'<path d="M{x1} {y1}L{x2} {y2}" stroke="black" marker-end="url(#tip)"/>'
    yield f'<text x="{x}" y="{y}">{word}</text>'


def circle(number, point, final):
    x, y = point
    for radius in (RADIUS, RADIUS - 3) if final else (RADIUS,):
        yield f'<circle cx="{x}" cy="{y}" r="{radius}" fill="white" stroke="black"/>'
    yield f'<text x="{x}" y="{y + 4}" font-size="11">{number}</text>'


def picture():
    """Nodes are numbered in the order of drawing. One that graphs share keeps its number."""
    graphs, stages = word_graphs()
    parts, numbers, top, width = [], {}, 36, 0
    for title, graph in zip(TITLES, stages, strict=True):
        points = positions(graphs, graph, top)
        style = 'text-anchor="start" font-weight="bold"'
        parts.append(f'<text x="16" y="{top + 4}" {style}>{title}</text>')
        for node, point in points.items():
            for word, target in graphs.arcs[node].items():
                parts += arc(word, point, points[target])
            parts += circle(numbers.setdefault(node, len(numbers) + 1), point, graphs.final[node])
        width = max(width, *(x + 30 for x, _ in points.values()))
        top = max(y for _, y in points.values()) + 70
    return "\n".join([HEAD.format(width, top - 40, RADIUS + 8), *parts, "</svg>\n"])


if __name__ == "__main__":
    print(picture(), end="")
