"""What only slant grammars show: the vaults of an analysis, and the trace of the paper's method."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from petrick.core.errors import counted, listing
from petrick.core.panels import Detail, Panel
from petrick.drawing.layout import display_width
from petrick.drawing.svg import COLUMN, text_element
from petrick.drawing.tables import table
from petrick.slant.categories import Complex, enclosed
from petrick.slant.paper.events import Action, Choice, Prepared, TraceStep
from petrick.slant.symbols import KERNEL, KernelForm
from petrick.slant.vaults import Vaulting

_GAP = 3  # columns between words
_RISE, _LINE = 14, 20  # in SVG, the height of one level of vaults and of a line of text
_ASCII = str.maketrans("│─┌┐", "|-++")


class _Columns(NamedTuple):
    """The columns of one word, and where each of its atoms has its middle."""

    left: int
    width: int
    middles: dict[int, int]


class _Arch(NamedTuple):
    left: int
    right: int
    level: int  # 1 if it roofs no other


def _atoms(symbol: KernelForm, setting: Prepared | None = None) -> list[str]:
    """The numerator, which the paper underlines, is in square brackets. A setting substitutes."""
    above, below = (setting.name, setting.name) if setting else (str, enclosed)
    return [*map(below, symbol.left), f"[{above(symbol.numerator)}]", *map(below, symbol.right)]


def _cells(detail: Vaulting) -> list[_Columns]:
    cells, left = [], 0
    for word, symbol in zip(detail.words, detail.symbols, strict=True):
        atoms = _atoms(symbol)
        width = max(map(display_width, (word, symbol.category.name, " ".join(atoms))))
        at, middles = left + (width - display_width(" ".join(atoms))) // 2, {}
        for offset, atom in zip(symbol.offsets(), atoms, strict=True):
            middles[offset] = at + (display_width(atom) - 1) // 2
            at += display_width(atom) + 1
        cells.append(_Columns(left, width, middles))
        left += width + _GAP
    return cells


def _arcs(detail: Vaulting, cells: Sequence[_Columns]) -> list[_Arch]:
    ends = (
        sorted((cells[functor].middles[offset], cells[argument].middles[KERNEL]))
        for functor, offset, argument in detail.vaults
    )
    arcs: list[_Arch] = []
    unroofed: list[_Arch] = []
    for left, right in sorted(ends, key=lambda pair: pair[1]):
        level = 1
        while unroofed and unroofed[-1].left > left:
            level = max(level, unroofed.pop().level + 1)
        arcs.append(_Arch(left, right, level))
        unroofed.append(arcs[-1])
    return arcs


def as_detail(detail: Vaulting) -> Detail:
    views = partial(_as_text, detail), partial(_as_json, detail), partial(_as_panels, detail)
    return Detail("Vaulting", *views)


def _as_text(detail: Vaulting, columns: int, ascii_only: bool) -> str:
    """The vaults over the symbols, the categories and the words. A long sentence is folded."""
    cells = _cells(detail)
    roof = _roof(_arcs(detail, cells), cells[-1].left + cells[-1].width)
    roof = [line.translate(_ASCII) for line in roof] if ascii_only else roof
    symbols = [" ".join(_atoms(symbol)) for symbol in detail.symbols]
    rows = [symbols, [symbol.category.name for symbol in detail.symbols], detail.words]
    blocks = []
    for some in _folded(cells, columns):
        left, right = cells[some[0]].left, cells[some[-1]].left + cells[some[-1]].width
        lines = [line[left:right] for line in roof if line[left:right].strip()]
        for row in rows:
            lines.append((" " * _GAP).join(_centred(row[at], cells[at].width) for at in some))
        blocks.append("\n".join(line.rstrip() for line in lines))
    return "\n\n".join(blocks)


def _roof(arcs: Sequence[_Arch], width: int) -> list[str]:
    lines = [[" "] * width for _ in range(max((arc.level for arc in arcs), default=0))]
    for left, right, level in arcs:
        lines[level - 1][left : right + 1] = "┌" + "─" * (right - left - 1) + "┐"
        for line in lines[: level - 1]:
            line[left] = line[right] = "│"
    return ["".join(line) for line in reversed(lines)]


def _folded(cells: Sequence[_Columns], columns: int) -> Iterator[range]:
    first = 0
    for at, cell in enumerate(cells):
        if at > first and cell.left + cell.width - cells[first].left > columns:
            yield range(first, at)
            first = at
    yield range(first, len(cells))


def _centred(text: str, width: int) -> str:
    spare = width - display_width(text)
    return " " * (spare // 2) + text + " " * (spare - spare // 2)


def _as_json(detail: Vaulting) -> dict[str, object]:
    return {
        "categories": [symbol.category.name for symbol in detail.symbols],
        "vaults": [{"functor": v.functor, "argument": v.argument} for v in detail.vaults],
    }


def _as_panels(detail: Vaulting) -> list[Panel]:
    cells = _cells(detail)
    arcs = _arcs(detail, cells)
    floor = _RISE * max((arc.level for arc in arcs), default=0) + 2
    parts = [_curve(arc, floor) for arc in arcs]
    for cell, word, symbol in zip(cells, detail.words, detail.symbols, strict=True):
        for offset, middle in cell.middles.items():
            atom = symbol.at(offset)
            style = ' text-decoration="underline"' if offset == KERNEL else ""
            parts.append(text_element(_x(middle), floor + 14, enclosed(atom), style=style))
        centre = _x(cell.left + (cell.width - 1) / 2)
        parts.append(text_element(centre, floor + 14 + _LINE, symbol.category.name, "666666"))
        italic = ' font-style="italic"'
        parts.append(text_element(centre, floor + 14 + 2 * _LINE, word, style=italic))
    width = (cells[-1].left + cells[-1].width + 1) * COLUMN
    return [Panel(None, drawing=(parts, width, floor + 3 * _LINE + 6))]


def _x(column: float) -> float:
    return (column + 1) * COLUMN


def _curve(arc: _Arch, floor: int) -> str:
    """Two uprights and a lintel, with corners too slight to touch a vault beneath."""
    left, right, top = _x(arc.left), _x(arc.right), floor - _RISE * arc.level
    bend = min(_RISE, (right - left) / 2)
    path = (
        f"M{left:g} {floor}V{top + bend:g}Q{left:g} {top} {left + bend:g} {top}"
        f"H{right - bend:g}Q{right:g} {top} {right:g} {top + bend:g}V{floor}"
    )
    return f'<path d="{path}" fill="none" stroke="#1565C0"/>'


def trace_lines(event: TraceStep) -> str:
    if event.kind in _SECTIONS:
        title, lines = _SECTIONS[event.kind]
        return "\n".join([title, *(f"  {line}" for line in lines(event))])
    return "  " + _step(event)


def _table(rows: Iterable[Sequence[str]]) -> list[str]:
    return table(rows).splitlines()


def _substitutions(event: TraceStep) -> list[str]:
    setting = event.setting
    replaced = {
        f"{setting.name(atom)} = {atom}": None
        for slot in setting.slots
        for atom in slot.atoms
        if slot.offset != KERNEL and isinstance(atom, Complex)
    }
    return sorted(replaced, key=lambda line: (line.index(" "), line)) or ["there are none"]


def _kernels(event: TraceStep) -> list[str]:
    setting, rows = event.setting, []
    for word, symbols in zip(setting.words, setting.symbols, strict=True):
        for category, some in groupby(symbols, lambda symbol: symbol.category):
            kernels = " | ".join(" ".join(_atoms(symbol, setting)) for symbol in some)
            rows.append((word if category == symbols[0].category else "", category.name, kernels))
    return _table(rows)


def _arithmetic(event: TraceStep) -> Iterator[str]:
    assert event.arithmetic is not None
    primes, values, wanted, products = event.arithmetic
    name = event.setting.substitutes.get
    yield ", ".join(f"{name(atom.bare, atom.bare)} = {prime}" for atom, prime in primes.items())
    factors = (" or ".join(map(str, some)) for some in values)
    yield " * ".join(f"({text})" if " " in text else text for text in factors) or "1"
    if products is None:
        yield "not decided: there are too many choices for a quick check"
    elif reached := [str(value) for value in wanted if value in products]:
        yield f"passed: the product can be {listing(reached, 'or')}"
    else:
        verdict = f"is {min(products)}, not" if len(products) == 1 else "cannot be"
        yield f"failed: the product {verdict} {listing(map(str, wanted), 'or')}"


def _slot(setting: Prepared, at: int) -> str:
    """Its atoms and its number, as in [n,s]:3. A denominator that may be absent has a ?."""
    slot = setting.slots[at]
    atoms = ",".join(dict.fromkeys(map(setting.name, slot.atoms)))
    mark = "?" if slot.optional else ""
    return f"[{atoms}]:{at}" if slot.offset == KERNEL else f"{atoms}{mark}:{at}"


def _string(setting: Prepared, string: Iterable[int]) -> str:
    return " ".join(_slot(setting, at) for at in string)


def _merged(event: TraceStep) -> list[str]:
    setting = event.setting
    words = groupby(range(len(setting.slots)), lambda at: setting.slots[at].word)
    return _table(
        (setting.words[word] if word >= 0 else "(goal)", _string(setting, slots))
        for word, slots in words
    )


def _matrix(event: TraceStep) -> list[str]:
    setting, matches = event.setting, set(event.choices)
    columns = [at for at in event.string if setting.slots[at].offset == KERNEL]
    rows = [
        [_slot(setting, at), *("1" if (at, other) in matches else "." for other in columns)]
        for at in event.string
        if setting.slots[at].offset != KERNEL
    ]
    return _table([["", *(_slot(setting, at) for at in columns)], *rows])


def _choice(setting: Prepared, choice: Choice) -> str:
    denominator, numerator = choice
    if numerator is None:
        return f"do without {_slot(setting, denominator)}"
    return f"pair {_slot(setting, denominator)} with {_slot(setting, numerator)}"


def _step(event: TraceStep) -> str:
    setting = event.setting
    if event.kind is Action.VERIFIED and not event.analyses:
        return "refuted: no choice of categories agrees with all these vaults"
    return _STEPS[event.kind].format(
        string=_string(setting, event.string),
        slot="" if event.slot is None else _slot(setting, event.slot),
        choices="; ".join(_choice(setting, choice) for choice in event.choices),
        number=counted(len(event.choices), "choice"),
        depth=event.depth,
        analyses=counted(event.analyses, "analysis", "analyses"),
    )


_SECTIONS: dict[Action, tuple[str, Callable[[TraceStep], Iterable[str]]]] = {
    Action.SUBSTITUTED: ("Substitution of complex denominators", _substitutions),
    Action.KERNELS: ("Kernel notation, with the numerator in [ ]", _kernels),
    Action.MULTIPLIED: ("Arithmetical check", _arithmetic),
    Action.MERGED: ("Merged symbols", _merged),
    Action.MATRIX: ("Matrix of possible matches", _matrix),
    Action.STARTED: ("Reduction with an AND-stack and an OR-stack", lambda _: ()),
}
_STEPS = {
    Action.TABLE: "table: {string}",
    Action.HOPELESS: "  hopeless: {slot} has no possible match",
    Action.SELECTED: "  fewest choices: {slot} has {number}",
    Action.OR_PUSHED: "  onto the OR-stack ({depth} deep): {choices}",
    Action.OR_POPPED: "back to the top of the OR-stack ({depth} left)",
    Action.CHOSEN: "  {choices}",
    Action.AND_PUSHED: "  onto the AND-stack ({depth} deep): {string}",
    Action.AND_POPPED: "the table is empty: take the top of the AND-stack ({depth} left)",
    Action.REFUTED: "  refuted: the merged symbols allow this, but no remaining categories do",
    Action.VERIFIED: "the table and the AND-stack are empty: verified {analyses}",
    Action.FINISHED: "the OR-stack is empty",
}
