"""Making a long derivation small: each step shows only the part of the tree that it is about."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, groupby

from petrick.core.panels import Mark, Panel
from petrick.core.tree import Leaf, Tree, width
from petrick.drawing.figures import Figure

NOTE = "Each step shows only the clause where it applies. A triangle stands for a whole phrase."
_WORDS_UNDER_A_ROOF = 3


def is_step(row: list[Panel]) -> bool:
    return row[-1].is_outcome


def abridged(figure: Figure) -> Iterator[list[Panel]]:
    """The first and the last tree of each derivation are still drawn whole."""
    for are_steps, group in groupby(figure, is_step):
        rows = list(group)
        if not are_steps:
            yield from rows
            continue
        yield [Panel(rows[0][0].tree, "Deep structure")]
        yield from (_abridged_step(*row) for row in rows)
        yield [Panel(rows[-1][1].tree, "Surface structure")]


def _abridged_step(before: Panel, after: Panel) -> list[Panel]:
    assert before.tree is not None and after.tree is not None
    old, new, start = _clause_of_change(before.tree, after.tree, before, after)
    return [_roofed(before, old, start), _roofed(after, new, start)]


def _clause_of_change(old: Tree, new: Tree, before: Panel, after: Panel) -> tuple[Tree, Tree, int]:
    """The lowest clause with all that differs or is marked, in both trees, and where it starts."""
    clause, start = (old, new, 0), 0
    first_marked = min((mark.start for mark in (*before.marks, *after.marks)), default=-1)
    while len(old.children) == len(new.children) and old.features == new.features:
        ends = list(accumulate(map(width, old.children), initial=start))
        at = bisect_right(ends, first_marked) - 1
        if not 0 <= at < len(old.children) or _but(old, at) != _but(new, at):
            break
        old, new, start = old.children[at], new.children[at], ends[at]
        if old.label != new.label or not (_holds(old, start, before) and _holds(new, start, after)):
            break
        if old.label == clause[0].label:
            clause = (old, new, start)
    return clause


def _but(tree: Tree, at: int) -> tuple[Tree, ...]:
    """All its daughters but one."""
    return tree.children[:at] + tree.children[at + 1 :]


def _holds(tree: Tree, start: int, panel: Panel) -> bool:
    """Are all the marks below this node?"""
    end = start + width(tree)
    return all(
        start <= mark.start and mark.end <= end and mark[:3] != (tree.label, start, end)
        for mark in panel.marks
    )


def _roofed(panel: Panel, clause: Tree, start: int) -> Panel:
    """A phrase with no mark inside it keeps only its label and its words."""
    shifted = [
        mark._replace(start=mark.start - start, end=mark.end - start) for mark in panel.marks
    ]
    marked = Panel(clause, marks=shifted).marked_nodes()
    nodes = list(clause.subtrees())
    # For each finished node: what is drawn of it, and its marks counted from its own first leaf.
    built: list[tuple[Tree, list[Mark]]] = []
    for number in reversed(range(len(nodes))):
        node, marks, at = nodes[number], [], 0
        daughters = [built.pop() for _ in node.children]
        for daughter, inner in daughters:
            marks += [mark._replace(start=mark.start + at, end=mark.end + at) for mark in inner]
            at += width(daughter)
        if marks or (number == 0 and daughters):
            node = Tree(node.label, [daughter for daughter, _ in daughters], node.features)
        elif width(node) > 1:
            node = Tree(node.label, [Leaf(_shortened(node.leaves()))], node.features)
        if number in marked:
            marks.append(marked[number]._replace(start=0, end=width(node)))
        built.append((node, marks))
    return panel._replace(tree=built[0][0], marks=built[0][1], has_roofs=True)


def _shortened(words: tuple[str, ...]) -> str:
    is_short = len(words) <= _WORDS_UNDER_A_ROOF
    return " ".join(words if is_short else [words[0], "…", words[-1]])
