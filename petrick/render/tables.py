"""Tables as text. Importing a library for them would take a third of a short command's time."""

from collections.abc import Iterable, Sequence

from petrick.render.layout import display_width

_GAP = 2


def table(rows: Iterable[Sequence[str]], headers: Sequence[str] = ()) -> str:
    """Columns that are flush left, with a rule under the headers if there are any."""
    lines: list[Sequence[str]] = [[cell.strip() for cell in row] for row in rows]
    columns = zip(*lines, strict=True) if lines else [()] * len(headers)
    widths = [max(map(display_width, column), default=0) for column in columns]
    if headers:
        widths = [max(w, display_width(h) + _GAP) for w, h in zip(widths, headers, strict=True)]
        lines[:0] = [headers, ["-" * width for width in widths]]
    return "\n".join("".join(map(_padded, line, widths)).rstrip() for line in lines)


def _padded(cell: str, width: int) -> str:
    return cell + " " * (width + _GAP - display_width(cell))
