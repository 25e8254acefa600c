"""Refuse tables that would be read without a fault, but probably mean something else."""

import re
from datetime import date, timedelta

from binetkit.formats.entries import DURATION, shown
from binetkit.model.entries import natural
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

_TOTAL = re.compile(r"(?:(?:grand|row|column) )?(?:totals?|sums?|summe):?|[Σ∑]", re.I)
_TRIPLES = re.compile(r"(?:i|r|rows?) (?:j|c|cols?|columns?) (?:v|x|val|values?|data|entry)", re.I)
_EDGES = re.compile(r"(?:source target|from to)(?: weight)?", re.I)
_HALF_DAYS = re.compile(r"-?(?:0?0|12|24|36|48):00(?::00)?(?: [AP]M)?")
_DIGITS = re.compile(r"(?:-?[012])+")


def check_labels(rows: list[str] | None, columns: list[str] | None) -> None:
    for kind, names in ("row", rows), ("column", columns):
        if names and len(names) > 1 and _TOTAL.fullmatch(names[-1]):
            raise InputError(
                f"the last {kind}, {quoted(names[-1])}, looks like totals; "
                "remove it, or keep it by giving --labels"
            )
        if names and (time := _entry_shown_as_time(names)):
            raise InputError(
                f"the {kind} label {quoted(time)} may be an entry that a spreadsheet shows as a "
                "time; format it as a number, or keep it as a label by giving --labels"
            )
    if rows and len(rows) > 1 and len(set(rows)) == 1:
        raise InputError(
            f"row 1, column 1: {quoted(rows[0])} is not a number, and begins every row; "
            "give each row a label of its own, in quotes if it has spaces"
        )
    if columns and _EDGES.fullmatch(" ".join(columns)):
        raise InputError(
            f"the heading {shown(columns)} suggests a graph's edges, which `projective` and "
            "`camion --digraph` read; use --labels if it is a matrix"
        )
    if columns and not rows and _TRIPLES.fullmatch(" ".join(columns)):
        raise InputError(
            f"the heading {shown(columns)} suggests a list of nonzeros; replace it by "
            "'rows columns nonzeros' for CMR's sparse format, or use --labels columns for a table"
        )


def _entry_shown_as_time(names: list[str]) -> str | None:
    """Formatted as times, 0, ½ and 1 are 0:00, 12:00 and 24:00. Other times do label rows."""
    if all(map(_HALF_DAYS.fullmatch, names)):
        return names[0]
    return next((name for name in names if name.endswith(DURATION)), None)


def check_digit_rows(rows: list[list[str]]) -> None:
    """Refuse 101 above 011, which may be two entries or two rows of three."""
    cells = [cell for row in rows for cell in row]
    if not cells or not all(map(_DIGITS.fullmatch, cells)):
        return
    lengths = [len(cell.replace("-", "")) for cell in cells]
    even = len(set(lengths)) == 1 and lengths[0] > (1 if cells[1:] else 2)
    ragged = sum(length > 1 for length in lengths) > len(cells) / 2 and max(lengths) > 2
    padded = any(re.match(r"0\d", cell) for cell in cells)
    if padded or (len(rows[0]) == 1 and (even or ragged)):
        raise InputError(
            f"ambiguous: {quoted(max(cells, key=len))} may be one entry, or a row with an entry "
            "for each digit; choose --format digits, or the table's own --format, such as text"
        )


def check_day_counts(i: int, cells: list[str]) -> None:
    """A date shown as a number is its count of days; 1/2 becomes 2 January or 1 February."""
    for cell in set(cells):
        days = natural(cell) or 0
        if 36_000 < days < 60_000:
            day = date(1899, 12, 30) + timedelta(days)
            if {day.month, day.day} == {1, 2}:
                raise InputError(
                    f"row {i + 1}, column {cells.index(cell) + 1}: {cell} is how a spreadsheet "
                    f"stores the date {day}, which may have been 1/2; type 0.5 there, "
                    "or keep the number with --tolerance 0"
                )
