"""Find the title, the labels and the entries in a grid of cells."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from binetkit.formats.entries import is_small, is_word, shown
from binetkit.formats.matrices.accounting import claim, respelled, skip_title
from binetkit.formats.matrices.builder import Builder
from binetkit.formats.matrices.lookalikes import check_day_counts, check_digit_rows, check_labels
from binetkit.formats.matrices.rings import over_three
from binetkit.formats.options import Found
from binetkit.formats.streams import Row
from binetkit.model.entries import natural
from binetkit.model.fields import GF3
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.limits import check_shape, check_table
from binetkit.support.text import counted, quoted

_TITLE = re.compile(r"\b(?:matri(?:x|ces)|example|figure|table|theorem|lemma)\b|[:=]$", re.I)
_CORNER = re.compile(r"(?:# ?)?(?:id|index|rows?|names?|labels?|#)|unnamed: 0|.+[\\/].+", re.I)
_REMARKS = re.compile(r"(?:remark|note|comment)s?", re.I)
_ROWS_TO_JUDGE = 100
_SAY = "say which with --labels none, rows, columns or both"


def read_table(rows: list[Row], format: str, builder: Builder, *, fields: bool) -> Found:
    """`fields` is true where cells are a spreadsheet's, and false where spaces part words."""
    rows = [row for row in watched(rows) if any(row.cells)]
    check_table(len(rows), max((len(row.cells) for row in rows), default=0))
    start = body_start(rows, fields)
    # Our own answers name the field in the corner, which makes that row the header.
    corners = (k for k, row in enumerate(rows[: start + 1]) if row.cells[0] == GF3)
    corner = next((k for k in corners if len(rows[k].cells) == len(rows[-1].cells) > 1), None)
    if corner is not None and builder.options.labels in (None, "both"):
        builder.options = replace(builder.options, labels="both")
        rows[corner].cells[0] = respelled(GF3, "")
        return over_three(read_table(rows, format, builder, fields=fields))
    titles, body = rows[:start], rows[start:]
    if not body:
        seen = f": line {rows[-1].line} is {shown(rows[-1].cells)}" if rows else ""
        raise InputError(f"there is no row of numbers{seen}")
    header = _take_header(titles, body, builder.options.labels, fields)
    claim(*header.cells if header else ())
    left, right = _margins([header, *body] if header else body)
    if header and len(header.cells) >= right and _REMARKS.fullmatch(header.cells[right - 1]):
        right -= 1
        builder.notes.append(f"column {quoted(header.cells[right])} skipped")
        claim(*(cell for row in body for cell in row.cells[right:]))
    else:
        _check_widths(body, right)
        if not header and all(len(row.cells) > right for row in body):
            builder.notes.append("empty last column skipped")
    if right <= left:
        raise InputError("there is no column of numbers")
    body = [Row(row.line, _padded(row.cells, left, right)) for row in watched(body)]
    head = _padded(header.cells, left, right) if header else None
    if builder.options.labels is None:
        head, body, side = _guess_labels(head, body, builder, fields)
    else:
        side = 0 if builder.options.labels in ("rows", "both") else None
    names = [row.cells[side] for row in body] if side is not None else None
    claim(*names or (), *head if head and not header else ())
    kept = slice(int(side == 0), -1 if side == -1 else None)
    head = head[kept] if head else None
    shape = len(body), len(body[0].cells[kept])
    check_shape(*shape)
    if builder.options.labels is None:
        check_labels(names, head)
    if builder.options.format is None:
        check_digit_rows([row.cells[kept] for row in body[:_ROWS_TO_JUDGE]])
    for i, row in enumerate(body):
        builder.add_row(i, row.cells[kept], row.line, left + kept.start)
        if fields and builder.options.tolerance is None:
            check_day_counts(i, row.cells[kept])
    gaps = [a.line for a, b in pairwise(body) if b.line > a.line + 1]
    if 0 < len(gaps) < len(body) - 1 and format != "LaTeX":
        builder.notes.append(f"rows joined across the gap after line {gaps[0]}")
    for row in titles:
        skip_title(" ".join(filter(None, row.cells)))
    return builder.finish(shape, format, clean_labels(names, "e"), clean_labels(head, "f"))


def body_start(rows: list[Row], fields: bool) -> int:
    """The number of rows at the top that are titles or words."""
    for k, row in enumerate(watched(rows)):
        filled = [cell for cell in row.cells if cell]
        words = sum(map(is_word, watched(filled)))
        if words == len(filled):
            continue
        if fields or 2 * words < len(filled) or not _is_sentence(filled, rows[-1].cells):
            return k
    return len(rows)


def _is_sentence(cells: list[str], last: list[str]) -> bool:
    """Whether words and numbers make a title, and not a flawed row like the table's last."""
    words = sum(map(is_word, cells))
    run = max(len(list(group)) for word, group in groupby(cells, is_word) if not word)
    if run >= max(2, len(last) - is_word(last[0])):
        return False
    if _TITLE.search(" ".join(cells)):
        return words > 1 or cells[0] != last[0]
    return is_word(cells[0]) and len(cells) != len(last) and (words > 1 or not is_word(last[0]))


def _take_header(
    titles: list[Row], body: list[Row], labels: str | None, fields: bool
) -> Row | None:
    """Move the row of column labels out of `titles` or `body`, with a corner if it lacks one."""
    if labels in ("none", "rows"):
        return None
    left, right = _margins(body)
    side = labels == "both" if labels else is_word(_padded(body[-1].cells, left, right)[0])
    if titles:
        line, cells = titles[-1]
        filled = [cell for cell in cells if cell]
        worded = all(map(is_word, filled)) and (fields or not _TITLE.search(" ".join(filled)))
        apart = body[0].line > line + 1 and not side and (not fields or len(filled) == 1)
        if worded and (labels or not apart):
            if side and len(filled) == len(cells) == right - 1:
                return Row(titles.pop().line, ["", *cells])
            # One word is a title, unless it stands over the only column of entries.
            lone = len(filled) == 1 and (right - left > 2 or _length(titles[-1]) != right)
            if not lone and (len(cells) >= right if fields else len(cells) == right):
                return titles.pop()
    if labels is None:
        return None
    if len(body) == 1:
        raise InputError("there is no row of numbers below the column labels")
    line, cells = body.pop(0)
    return Row(line, ["", *cells] if side and len(cells) == right - 1 else cells)


def _margins(rows: list[Row]) -> tuple[int, int]:
    """The range of fields outside which every cell is empty."""
    left = min(next(k for k, cell in enumerate(row.cells) if cell) for row in watched(rows))
    return left, max(map(_length, watched(rows)))


def _length(row: Row) -> int:
    return len(row.cells) - next(k for k, cell in enumerate(reversed(row.cells)) if cell)


def _padded(cells: list[str], left: int, right: int) -> list[str]:
    if (left, right) == (0, len(cells)):
        return cells
    return (cells + [""] * (right - len(cells)))[left:right]


def _check_widths(body: list[Row], right: int) -> None:
    first = min(len(body[0].cells), right)
    for i, row in enumerate(body):
        if (width := min(len(row.cells), right)) != first:
            raise InputError(
                f"row {i + 1} (line {row.line}) has {counted(width, 'entry', 'entries')}, "
                f"but row 1 (line {body[0].line}) has {first}: {shown(row.cells)}"
            )


def _guess_labels(
    head: list[str] | None, body: list[Row], builder: Builder, fields: bool
) -> tuple[list[str] | None, list[Row], int | None]:
    """The column labels, the rows below them, and the field of the row labels if there is one."""
    top = body[0].cells
    if head is None and len(body) > 1 and len(top) > 1 and _has_corner(top):
        below = [row.cells[0] for row in body[1:]]
        # Where empty cells are zeros, a short run of numbers beside one proves nothing.
        shortest = 3 if builder.options.blank_zero and not any(map(is_word, below)) else 1
        # Above a column of words, a word that is no known corner may be one more row label.
        doubtful = not is_corner(top[0]) and all(map(is_word, below))
        if not doubtful and _are_names(top[1:], shortest) and _are_names(sorted(below), shortest):
            return top, body[1:], 0
        if not top[0] and not builder.options.blank_zero:
            raise InputError(
                f"row 1, column 1 (line {body[0].line}): the cell is empty; use --labels both "
                "if it is the corner between labels, or --blank-zero if it stands for 0"
            )
        unique = len(set(top)) == len(top) and top[0] not in below
        if unique and top[0].isalpha() and is_corner(top[0]):
            raise InputError(f"the first row, {shown(top)}, may be entries or labels; {_SAY}")
    first = [row.cells[0] for row in body]
    cornered = head is not None and is_corner(head[0])
    side = None
    if len(top) > 1:
        if (
            all(map(is_word, first))
            or (cornered and _are_names(sorted(first)))
            or (head and not head[0])
        ):
            side = 0
        elif head and _has_names_last(head, body):
            side = -1
    if side is None:
        _check_numbering("column", first, [row.cells[1:] for row in body], builder, fields)
    if head is None:
        skip = int(side == 0)
        rest = [row.cells[skip:] for row in body[1:]]
        _check_numbering("row", top[skip:], rest, builder, fields)
    return head, body, side


def is_corner(cell: str) -> bool:
    return not cell or (is_word(cell) and bool(_CORNER.fullmatch(cell)))


def _has_corner(top: list[str]) -> bool:
    """Any word is a corner in front of a long enough numbering."""
    numbered = len(top) > 3 and _counts(top[1:])
    return is_corner(top[0]) or (numbered and is_word(top[0]))


def _counts(cells: list[str]) -> bool:
    return any(cells == [str(k + start) for k in range(len(cells))] for start in (0, 1))


def _has_names_last(head: list[str], body: list[Row]) -> bool:
    last = {row.cells[-1] for row in body}
    return all(map(is_word, last)) and (is_corner(head[-1]) or len(last) == len(body) > 1)


def _are_names(cells: list[str], shortest: int = 1) -> bool:
    if all(map(is_word, cells)):
        return True
    if len(set(cells)) < len(cells) or not all(cells):
        return False
    return (_counts(cells) and len(cells) >= shortest) or not all(map(is_small, cells))


def _check_numbering(
    kind: str, cells: list[str], rest: list[list[str]], builder: Builder, fields: bool
) -> None:
    """Refuse a first line like 0, 1, 2, … that may as well be labels, as pandas writes them."""
    values = [value for value in map(natural, cells) if value is not None]
    if len(values) < max(len(cells), 2) or any(a >= b for a, b in pairwise(values)):
        return
    others = {cell for row in rest for cell in row}
    counts = values == list(range(len(values)))
    if not others or not (counts or all(map(is_small, others - {""}))):
        return
    floats = all("." in cell for cell in others) and any(c.endswith(".0") for c in others)
    labels = "columns" if kind == "row" else "rows"
    if len(values) >= (3 if fields else 4) or (counts and floats):
        raise InputError(
            f"the first {kind}, {shown(cells)}, may be entries or may number the {labels}; {_SAY}"
        )
    if len(values) > 2 or (fields and counts):
        builder.doubts.append(
            f"the first {kind}, {shown(cells)}, was read as entries; "
            f"if it numbers the {labels}, use --labels"
        )


def clean_labels(names: Sequence[str] | None, letter: str) -> tuple[str, ...] | None:
    """Labels on one line each; a missing one gets its default name."""
    if not names:
        return None
    texts = (name.encode(errors="replace").decode() for name in names)
    return tuple(
        " ".join(unicodedata.normalize("NFC", text).split()) or f"{letter}{k}"
        for k, text in enumerate(texts, 1)
    )
