"""Tables as text."""

import shutil
import sys
from collections.abc import Iterable, Sequence

from petrick.drawing.layout import display_width

_GAP = 2  # between columns; tabulate also leaves as much after a header
_NARROWEST = 12  # to which a column is wrapped


def table(rows: Iterable[Sequence[str]], headers: Sequence[str] = ()) -> str:
    """Columns that are flush left. On a terminal long cells are wrapped, and in a file none is."""
    from tabulate import tabulate

    lines = [list(row) for row in rows]
    fits_terminal = lines and sys.stdout is not None and sys.stdout.isatty()
    widths = _widths(lines, headers, shutil.get_terminal_size().columns) if fits_terminal else None
    form = "simple" if headers else "plain"
    return tabulate(lines, headers, form, disable_numparse=True, maxcolwidths=widths)


def _widths(lines: list[list[str]], headers: Sequence[str], columns: int) -> list[int]:
    """The widest columns give up the room, down to their headers."""
    widths = [max(map(display_width, cells)) or 1 for cells in zip(*lines, strict=True)]
    floors = [display_width(header) + _GAP for header in headers] or [0] * len(widths)
    for most in range(min(max(widths), columns), _NARROWEST, -1):
        taken = [max(min(width, most), floor) for width, floor in zip(widths, floors, strict=True)]
        if sum(taken) + _GAP * (len(taken) - 1) <= columns:
            return taken
    return [max(_NARROWEST, floor) for floor in floors]
