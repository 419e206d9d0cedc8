"""Trees as text: drawn from the top down, or as an outline when that would be too wide."""

from dataclasses import dataclass, field

from petrick.core.tree import Leaf, Tree, bracketed, feature_names

_GAP = 2
_EMPTY = Leaf("()")  # what stands under a constituent with no daughters
_ASCII = str.maketrans("│─┌┐┬┴┼├┤└", "|-+++++++`")


def display_width(text: str) -> int:
    """The columns that text takes on a terminal."""
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth

    columns: int = wcswidth(text)
    return columns if columns >= 0 else len(text)


@dataclass
class _Box:
    """The columns that a subtree takes. `left` is first relative to the mother's box."""

    label: str
    daughters: list["_Box"] = field(default_factory=list)
    features: list[str] = field(default_factory=list)  # written under a word, one a line
    width: int = 0
    stem: int = 0  # the column, within the box, of the line that comes down to the label
    left: int = 0


def draw(tree: Tree, columns: int, ascii_only: bool = False) -> str:
    """Draw a tree in at most so many columns, if its labels and depth allow."""
    root = _measure(tree)
    lines = _top_down(root, ascii_only) if root.width <= columns else _outline(tree, ascii_only)
    return "\n".join(lines)


def _box(tree: Tree) -> _Box:
    if tree.is_leaf:
        return _Box(tree.label, features=feature_names(tree.features))
    return _Box(_labelled(tree))


def _labelled(tree: Tree) -> str:
    return tree.label + bracketed(tree.features)


def _measure(tree: Tree) -> _Box:
    order = [(tree, _box(tree))]
    for node, box in order:
        children = node.children if node.children or node.is_leaf else (_EMPTY,)
        box.daughters = [_box(child) for child in children]
        order += zip(children, box.daughters, strict=True)
    for _, box in reversed(order):
        label = max(1, *map(display_width, [box.label, *box.features]))
        right = 0
        for daughter in box.daughters:
            daughter.left, right = right, right + daughter.width + _GAP
        stems = [daughter.left + daughter.stem for daughter in box.daughters] or [0]
        box.stem = (stems[0] + stems[-1]) // 2
        overhang = max(0, (label - 1) // 2 - box.stem)
        for daughter in box.daughters:
            daughter.left += overhang
        box.stem += overhang
        box.width = max(right - _GAP + overhang, box.stem + label // 2 + 1)
    return order[0][1]


def _top_down(root: _Box, ascii_only: bool) -> list[str]:
    """Words hang down to the last line, where they read as the sentence."""
    lines = []
    row = [root]
    while any(box.daughters for box in row):
        labels, branches, below = [], [], []
        for box in row:
            stem = box.left + box.stem
            for daughter in box.daughters:
                daughter.left += box.left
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


def _centred(box: _Box, text: str) -> tuple[int, str]:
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
            words = node.children or (() if node.is_leaf else (_EMPTY,))
            lines.append(lead + " ".join(map(_labelled, [node, *words])))
            continue
        lines.append(lead + _labelled(node))
        stack.append((node.children[-1], margin + "└─ ", margin + "   "))
        stack += [(child, margin + "├─ ", margin + "│  ") for child in node.children[-2::-1]]
    return lines
