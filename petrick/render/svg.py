"""Figures as SVG, with no script and no font of their own."""

import re
from html import escape

from petrick.core.results import Mark
from petrick.render.figures import COLOURS, Figure, Panel, fates_in
from petrick.render.layout import Box, display_width, measure

COLUMN, _LEVEL, _LINE, _MARGIN = 10, 42, 14, 20
_INK = "222222"
_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def xml_text(text: str) -> str:
    """Without the characters that XML cannot hold."""
    return _NOT_XML.sub("\ufffd", text)


def as_svg(figure: Figure) -> str:
    parts: list[str] = []
    right, top = 0, _MARGIN
    if fates := fates_in(figure):
        for number, fate in enumerate(fates):
            parts += _boxed(_MARGIN + 45 + 100 * number, top + 10, fate, COLOURS[fate])
        right, top = _MARGIN + 100 * len(fates), top + 36
    for row in figure:
        left, tallest = _MARGIN, 0
        for panel in row:
            drawn, width, height = _panel(panel)
            parts += [f'<g transform="translate({left} {top})">', *drawn, "</g>"]
            right, left = max(right, left + width), left + width + 2 * _MARGIN
            tallest = max(tallest, height)
        top += tallest + _MARGIN // 2
    width, height = right + _MARGIN, top + _MARGIN // 2
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" '
        'font-size="13" text-anchor="middle">'
    )
    body = "\n".join([head, '<rect width="100%" height="100%" fill="#FFFFFF"/>', *parts, "</svg>"])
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
        for daughter in box.daughters if node.children else ():
            ends = f'x1="{_x(box):g}" y1="{y + 6}" x2="{_x(daughter):g}" y2="{y + _LEVEL - 15}"'
            parts.append(f'<line {ends} stroke="#{colour}" stroke-opacity="0.7"/>')
        below = zip(box.daughters, node.children, strict=False)
        stack += reversed([(inner, child, y + _LEVEL, colour) for inner, child in below])
        bottom = max(bottom, y + _LINE * len(box.features))
    return parts, max(width, (root.width + 1) * COLUMN), bottom + _LINE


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
