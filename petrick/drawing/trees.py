"""Trees as text: drawn from the top down, or as an outline when that would be too wide."""

from petrick.core.tree import Tree
from petrick.drawing.layout import EMPTY, Box, display_width, labelled, measure

_ASCII = str.maketrans("│─┌┐┬┴┼├┤└", "|-+++++++`")


def draw(tree: Tree, columns: int, ascii_only: bool = False) -> str:
    """Draw a tree in at most so many columns, if its labels and depth allow."""
    root = measure(tree)
    lines = _top_down(root, ascii_only) if root.width <= columns else _outline(tree, ascii_only)
    return "\n".join(lines)


def _top_down(root: Box, ascii_only: bool) -> list[str]:
    """Words hang down to the last line, where they read as the sentence."""
    lines = []
    row = [root]
    while any(box.daughters for box in row):
        labels, branches, below = [], [], []
        for box in row:
            stem = box.left + box.stem
            labels.append(
                _centred(box, box.label) if box.daughters else (stem, "|" if ascii_only else "│")
            )
            below += box.daughters or [box]
            stems = [daughter.left + daughter.stem for daughter in box.daughters or [box]]
            branch = _branch(stem, stems)
            branches.append((stems[0], branch.translate(_ASCII) if ascii_only else branch))
        lines += [_line(labels), _line(branches)]
        row = below
    lines.append(_line([_centred(box, box.label) for box in row]))
    for n in range(max(len(box.features) for box in row)):
        lines.append(_line([_centred(box, box.features[n]) for box in row if box.features[n:]]))
    return lines


def _centred(box: Box, text: str) -> tuple[int, str]:
    return box.left + box.stem - (max(1, display_width(text)) - 1) // 2, text


def _branch(stem: int, daughters: list[int]) -> str:
    if len(daughters) == 1:
        return "│"
    cells = ["─"] * (daughters[-1] - daughters[0] + 1)
    for column in daughters:
        cells[column - daughters[0]] = "┬"
    cells[0], cells[-1] = "┌", "┐"
    cells[stem - daughters[0]] = "┼" if stem in daughters else "┴"
    return "".join(cells)


def _line(pieces: list[tuple[int, str]]) -> str:
    line, used = "", 0
    for column, text in pieces:
        line += " " * (column - used) + text
        used = column + display_width(text)
    return line


def _outline(tree: Tree, ascii_only: bool) -> list[str]:
    """One constituent a line. Daughters that are all words stay on their mother's line."""
    lines = []
    stack = [(tree, "", "")]
    while stack:
        node, lead, margin = stack.pop()
        lead = lead.translate(_ASCII) if ascii_only else lead
        if all(child.is_leaf for child in node.children):
            words = node.children or (() if node.is_leaf else (EMPTY,))
            lines.append(lead + " ".join(map(labelled, [node, *words])))
            continue
        lines.append(lead + labelled(node))
        stack.append((node.children[-1], margin + "└─ ", margin + "   "))
        stack += [(child, margin + "├─ ", margin + "│  ") for child in node.children[-2::-1]]
    return lines
