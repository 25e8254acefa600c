"""The sheets of an Excel workbook, as rows of text."""

import io
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date, timedelta
from functools import partial
from typing import Any, TypeVar

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter

from binetkit.formats.archives import damaged, open_archive
from binetkit.formats.entries import DURATION
from binetkit.formats.markup import elements
from binetkit.formats.options import located
from binetkit.formats.streams import Row
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError
from binetkit.support.limits import MAX_SHEET_CELLS
from binetkit.support.text import quoted

_Content = TypeVar("_Content", bound=Any)
_LAST_ROW, _LAST_COLUMN = 2**20, 2**14
# openpyxl builds each row, and all styles and settings, before we see any of them.
_MAX_SETTINGS = 500_000
_CHUNK = 2**16


def read_sheets(
    data: bytes, select: str | None, read: Callable[[list[Row]], _Content | None]
) -> Iterator[_Content]:
    """What `read` finds in the rows of each wanted sheet, named by its title."""
    with damaged("xlsx"):
        archive = open_archive(data)
        for name in archive.namelist():
            if name.endswith(".xml"):
                _check_part(archive, name)
        # A formula that was never calculated looks empty among the values, so both views are read.
        values, formulas = (
            load_workbook(_Watched(data), read_only=True, data_only=only, keep_links=False)
            for only in (True, False)
        )
    for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True):
        if sheet.title != select if select is not None else sheet.sheet_state != "visible":
            continue
        pick = " (--select picks one)" if len(values.worksheets) > 1 else ""
        with located(f"sheet {quoted(sheet.title)}{pick}: "):
            with damaged("xlsx"):
                rows = _rows(sheet, written)
            if rows and (content := read(rows)):
                yield replace(content, name=sheet.title)


class _Watched(io.BytesIO):
    """Keeps the time limit while openpyxl reads."""

    def read(self, size: int | None = -1) -> bytes:
        checkpoint()
        return super().read(size)


def _check_part(archive: zipfile.ZipFile, name: str) -> None:
    """Run through a part's XML without building it, and stop at the first limit that is passed."""
    with archive.open(name) as part:
        rows = cells = in_row = others = 0
        for _, path, _ in elements(iter(partial(part.read, _CHUNK), b"")):
            if path[1:3] != ["sheetData", "row"]:
                others += path[0] in ("worksheet", "styleSheet", "workbook")
            elif len(path) == 3:
                rows, in_row = rows + 1, 0
            elif len(path) == 4:
                cells, in_row = cells + 1, in_row + 1
                _check_cells(cells)
            if rows > _LAST_ROW or in_row > _LAST_COLUMN:
                raise InputError(f"{name}: row {rows} reaches beyond the edge of an Excel sheet")
            if others > _MAX_SETTINGS:
                raise InputError(f"{name} is too large: the limit is {_MAX_SETTINGS:,} settings")


def address(line: int, field: int) -> str:
    return f"cell {get_column_letter(field + 1)}{line}"


def _rows(sheet: Any, written: Any) -> list[Row]:
    rows = _grid(written)
    if any(cell.startswith("=") for row in rows for cell in row.cells):
        results = dict(_grid(sheet))
        for line, cells in rows:
            for k, cell in enumerate(cells):
                if cell.startswith("="):
                    cells[k] = "".join(results.get(line, [])[k : k + 1])
                    if not cells[k]:
                        raise InputError(
                            f"{address(line, k)}: the formula has no stored value; "
                            "open the file in a spreadsheet and save it"
                        )
        # An array formula is written in its first cell alone, and its values in all.
        rows = [Row(*row) for row in results.items()]
    width = max((len(row.cells) for row in rows), default=0)
    _check_cells(width * len(rows))
    return [Row(line, cells + [""] * (width - len(cells))) for line, cells in rows]


def _grid(sheet: Any) -> list[Row]:
    sheet.reset_dimensions()  # the declared range is often wrong, and may be huge
    rows, size = [], 0
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        checkpoint()
        size += len(values)
        _check_cells(size)
        if line > _LAST_ROW or len(values) > _LAST_COLUMN:
            raise InputError(f"row {line} reaches beyond the edge of an Excel sheet")
        cells = list(map(_text, values))
        if any(cells):
            rows.append(Row(line, cells))
    return rows


def _check_cells(count: int) -> None:
    if count > MAX_SHEET_CELLS:
        raise InputError(f"too large: the limit is {MAX_SHEET_CELLS:,} cells a sheet")


def _text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, timedelta):
        return f"{value} {DURATION}"
    if hasattr(value, "ref"):  # an array or table formula
        return "={…}"
    return "" if value is None else str(value).strip()
