"""Figures as SVG, with no script and no font of their own."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from typing import NamedTuple

from petrick.core.errors import counted
from petrick.core.panels import Mark, Panel
from petrick.drawing.abridging import NOTE, abridged, is_step
from petrick.drawing.figures import COLOURS, Figure, Picture, fates_in
from petrick.drawing.layout import Box, display_width, measure

COLUMN, _LEVEL, _LINE, _MARGIN = 10, 42, 14, 20
MAX_SIDE = 16_000  # pixels; converters stop at 32,767, and the canvas of some browsers at 16,384
_GUTTER, _HEAD = 80, 130  # between columns; and above them, for the key and the remarks
_INK = "222222"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    """Without the characters that XML cannot hold."""
    return _NOT_XML.sub("\ufffd", text)


class _Block(NamedTuple):
    """Rows that stay together: any headings, and the trees below them."""

    panels: list[tuple[int, int, list[str]]]  # left, top and elements
    width: int
    height: int


def as_svg(figure: Figure) -> str:
    return svg_picture(figure).document


def svg_picture(figure: Figure) -> Picture:
    """One column, if that fits. Else steps are abridged, and rows run on in further columns."""
    notes, remarks, rows = [], [], figure
    columns = _columns(_blocks(rows), most=1)
    is_too_large = sum(map(len, columns)) < _count(rows) or _width(columns) > MAX_SIDE
    if is_too_large and any(map(is_step, figure)):
        rows, notes = list(abridged(figure)), [NOTE]
    if is_too_large:
        columns = _columns(_blocks(rows), most=len(rows))
    if columns[1:]:
        notes.append("Read down each column, from left to right.")
    if left_out := _count(rows) - sum(map(len, columns)):
        remarks.append(
            f"the picture is full, so the last {counted(left_out, 'row')} of {_count(rows)} "
            f"{'is' if left_out == 1 else 'are'} left out; draw fewer, or use --format latex"
        )
    notes += [remark[0].upper() + remark[1:] + "." for remark in remarks]
    return Picture(_document(fates_in(figure), notes, columns), remarks)


def _is_heading(row: list[Panel]) -> bool:
    return not any(panel.tree or panel.drawing for panel in row)


def _groups(rows: Figure) -> Iterator[Figure]:
    """A heading goes with the next row. Of two in succession, the first may stand alone."""
    group: Figure = []
    for row in rows:
        group.append(row)
        if not _is_heading(row) or len(group) > 2:
            yield group
            group = []
    if group:
        yield group


def _count(rows: Figure) -> int:
    return sum(1 for _ in _groups(rows))


def _blocks(rows: Figure) -> Iterator[_Block]:
    for group in _groups(rows):
        panels, right, top = [], 0, 0
        for row in group:
            left, tallest = 0, 0
            for panel in row:
                drawn, width, height = _panel(panel)
                panels.append((left, top, drawn))
                right, left = max(right, left + width), left + width + 2 * _MARGIN
                tallest = max(tallest, height)
            top += tallest + _MARGIN // 2
        yield _Block(panels, right, top)


def _columns(blocks: Iterable[_Block], most: int) -> list[list[_Block]]:
    """As many blocks as the page holds. The first column takes a block of any width."""
    columns: list[list[_Block]] = []
    left, height = 0, 0
    for block in blocks:
        begins_column = not columns or height + block.height > MAX_SIDE - _HEAD
        if begins_column:
            left, height = _width(columns) + _GUTTER if columns else 0, 0
        if (begins_column and len(columns) == most) or (left and left + block.width > MAX_SIDE):
            break
        if begins_column:
            columns.append([])
        columns[-1].append(block)
        height += block.height
    return columns


def _width(columns: list[list[_Block]]) -> int:
    """With the margins, and the gutters between them."""
    widths = [max(block.width for block in column) for column in columns]
    return sum(widths) + _GUTTER * (len(widths) - 1) + 2 * _MARGIN


def _document(fates: list[str], notes: list[str], columns: list[list[_Block]]) -> str:
    parts: list[str] = []
    for number, fate in enumerate(fates):
        parts += _boxed(_MARGIN + 45 + 100 * number, _MARGIN + 10, fate, COLOURS[fate])
    right, head = _MARGIN + 100 * len(fates), _MARGIN + (36 if fates else 0)
    for note in notes:
        parts.append(text_element(_MARGIN, head + _LINE, note, style=' text-anchor="start"'))
        right, head = max(right, _MARGIN + len(note) * COLUMN * 7 // 10), head + 18
    left, bottom = _MARGIN, head
    for column in columns:
        top = head
        for block in column:
            for across, down, drawn in block.panels:
                parts += [
                    f'<g transform="translate({left + across} {top + down})">',
                    *drawn,
                    "</g>",
                ]
            top += block.height
        left += max(block.width for block in column)
        right, bottom, left = max(right, left), max(bottom, top), left + _GUTTER
    width, height = right + _MARGIN, bottom + _MARGIN // 2
    scale = min(1, MAX_SIDE / max(width, height))  # below 1 only for a tree that is too large alone
    opening = (
        '<svg xmlns="http://www.w3.org/2000/svg" '
        f'width="{max(1, round(width * scale))}" height="{max(1, round(height * scale))}" '
        f'viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" '
        'font-size="13" text-anchor="middle">'
    )
    body = "\n".join(
        [opening, '<rect width="100%" height="100%" fill="#FFFFFF"/>', *parts, "</svg>"]
    )
    return body.encode("ascii", "xmlcharrefreplace").decode()


def text_element(x: float, y: float, text: str, colour: str = _INK, style: str = "") -> str:
    return f'<text x="{x:g}" y="{y:g}" fill="#{colour}"{style}>{escape(xml_text(text))}</text>'


def _boxed(x: float, y: float, label: str, colour: str, style: str = "") -> list[str]:
    width = display_width(label) * COLUMN + 8
    shape = f'x="{x - width / 2:g}" y="{y - 14:g}" width="{width}" height="19" rx="4"'
    frame = f'<rect {shape} fill="#{colour}" fill-opacity="0.1" stroke="#{colour}"/>'
    return [frame, text_element(x, y, label, colour, style)]


def _panel(panel: Panel) -> tuple[list[str], int, int]:
    """The elements of a panel, its width and its height."""
    parts, top = [], 0
    width = display_width(panel.caption) * COLUMN * 9 // 10
    if panel.caption:
        style = ' text-anchor="start" font-weight="bold"'
        parts, top = (
            [text_element(0, 14, panel.caption, "555555" if panel.tree else _INK, style)],
            28,
        )
    if panel.drawing:
        elements, across, down = panel.drawing
        parts += [f'<g transform="translate(0 {top})">', *elements, "</g>"]
        return parts, max(width, across), top + down
    if panel.tree is None:
        return parts, width, 18
    root, marks = measure(panel.tree), panel.marked_nodes()
    bottom, number = 0, 0
    stack = [(root, panel.tree, top + 14, _INK)]
    while stack:
        box, node, y, colour = stack.pop()
        mark, number = marks.get(number), number + 1
        colour = COLOURS.get(mark.fate, colour) if mark else colour
        parts += _label(box, y, colour, mark, node.is_leaf)
        drawn = box.daughters if node.children else []  # an empty constituent has no branch
        for daughter in drawn:
            if panel.has_roofs and " " in daughter.label and not daughter.daughters:
                parts.append(_roof(daughter, y, colour))
                continue
            ends = f'x1="{_x(box):g}" y1="{y + 6}" x2="{_x(daughter):g}" y2="{y + _LEVEL - 15}"'
            parts.append(f'<line {ends} stroke="#{colour}" stroke-opacity="0.7"/>')
        below = zip(box.daughters, node.children, strict=False)
        stack += reversed([(inner, child, y + _LEVEL, colour) for inner, child in below])
        bottom = max(bottom, y + _LINE * len(box.features))
    return parts, max(width, (root.width + 1) * COLUMN), bottom + _LINE


def _roof(words: Box, y: int, colour: str) -> str:
    x, half, foot = _x(words), display_width(words.label) * COLUMN * 0.4, y + _LEVEL - 15
    points = f"{x:g},{y + 6} {x - half:g},{foot} {x + half:g},{foot}"
    return f'<polygon points="{points}" fill="none" stroke="#{colour}" stroke-opacity="0.7"/>'


def _x(box: Box) -> float:
    return (box.left + box.stem + 1) * COLUMN


def _label(box: Box, y: int, colour: str, mark: Mark | None, word: bool) -> list[str]:
    x, style = _x(box), ' font-style="italic"' if word else ""
    parts = [text_element(x, y, box.label, colour, style)]
    if mark and mark.fate in COLOURS:
        struck = ' text-decoration="line-through"' if mark.fate == "deleted" else ""
        parts = _boxed(x, y, box.label, colour, style + struck)
    if mark and mark.number:
        beside = x + display_width(box.label) * COLUMN / 2 + 6
        parts.append(
            text_element(
                beside, y - 8, str(mark.number), colour, ' font-size="10" text-anchor="start"'
            )
        )
    for line, feature in enumerate(box.features, 1):
        parts.append(text_element(x, y + 2 + _LINE * line, feature, "666666", ' font-size="10"'))
    return parts
