"""The sheets of an .xlsx workbook, as tables."""

import io
import re
import warnings
import zipfile
from typing import Any

from petrick.core.errors import PetrickError, Place, listing
from petrick.core.sizes import at_most
from petrick.text.files import clean
from petrick.workbench.suites.rows import MAX_CELLS, Table

_MOST_UNPACKED = 500_000_000  # bytes
_UNCOMPUTED = re.compile(rb'<c (?![^>]*t="str")[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


def read_sheets(data: bytes, file: str, wanted: str | None) -> dict[str, Table]:
    """The sheet that is wanted, or else each that is visible and not empty, by name."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and the like, which do not matter here
            return _sheets(data, file, wanted)
    except (PetrickError, MemoryError):
        raise
    except ImportError:
        cause = (
            "reading a workbook needs the xlsx extra. In Petrick's folder, run: "
            'pip install ".[xlsx]"; or save the sheet as CSV'
        )
        raise PetrickError(cause, Place(file)) from None
    except Exception:  # openpyxl has no family of errors, and raises whatever it runs into
        cause = "this is not an .xlsx workbook, or it is damaged; save it as .xlsx, CSV or text"
        raise PetrickError(cause, Place(file)) from None


def _sheets(data: bytes, file: str, wanted: str | None) -> dict[str, Table]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(member.file_size for member in archive.infolist())
    at_most(_MOST_UNPACKED, unpacked, "bytes in a workbook, unpacked", Place(file))

    from openpyxl import load_workbook

    sources = [archive.read(name) for name in archive.namelist() if "/worksheets/sheet" in name]
    if any(map(_UNCOMPUTED.search, sources)):
        cause = "the workbook has formulas without values; open it in a spreadsheet, and save it"
        raise PetrickError(cause, Place(file))
    has_merged = any(b"<mergeCell " in source for source in sources)  # the quick way ignores them
    workbook = load_workbook(io.BytesIO(data), read_only=not has_merged, data_only=True)
    sheets = [sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
    if wanted:
        sheets = [s for s in workbook.worksheets if s.title.casefold() == wanted.casefold()]
        if not sheets:
            cause = f"there is no sheet {wanted}; the workbook has {listing(workbook.sheetnames)}"
            raise PetrickError(cause, Place(file))
    tables, cells = {}, 0
    for sheet in sheets:
        name = f"{file}[{sheet.title}]" if len(sheets) > 1 else file
        if has_merged:
            _fill_merged(sheet)
        else:
            sheet.reset_dimensions()  # some programs misstate them
        rows = []
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            cells += max(1, len(values))
            at_most(MAX_CELLS, cells, "cells in a workbook", Place(name, line))
            rows.append((line, ["" if value is None else clean(str(value)) for value in values]))
        tables[sheet.title] = Table.of(name, rows)
    return {title: table for title, table in tables.items() if table.rows}


def _fill_merged(sheet: Any) -> None:
    """A cell that is merged over several rows speaks of each."""
    for merged in list(sheet.merged_cells.ranges):
        value = sheet.cell(merged.min_row, merged.min_col).value
        sheet.unmerge_cells(merged.coord)
        for row in range(merged.min_row, merged.max_row + 1):
            sheet.cell(row, merged.min_col, value)
