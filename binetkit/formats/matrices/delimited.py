"""Split lines of text into cells: at spaces, commas, semicolons or tabs."""

import csv
import io
import re
from dataclasses import replace
from itertools import pairwise

from binetkit.formats.comments import MARK, content, without_remark
from binetkit.formats.entries import is_word, number
from binetkit.formats.matrices.builder import Builder
from binetkit.formats.matrices.table import is_corner, read_table
from binetkit.formats.options import Found, Options
from binetkit.formats.streams import RULE, SEPARATOR_HINT, Line, Row, joined
from binetkit.support.deadline import checkpoint, watched
from binetkit.support.errors import InputError

_NAMES = {" ": "text", ",": "CSV", ";": "CSV with semicolons", "\t": "TSV", "|": "text"}
_WORD = re.compile(r'"([^"]*)"|([^\s|│⎛-⎦]+)')
# A row of Markdown: bars around each entry or label.
_BARRED = re.compile(r"\s*\|(?:\s*+[^\s|]*+\s*\||(?=[^|]*[^\W\deE])[^|]*\|){2,}+\s*")
_HALVES = re.compile(r"\s*[-−]?[012](?:,[05]0*)?\s*")
_PAIRS = re.compile(r"-?[012],[012](?:; ?-?[012],[012])+")
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t])"(?:[^"]|"")*+$')
_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d{3}")


def find_separator(lines: list[Line], format: str | None) -> str:
    """The separator that finds most numbers in the last lines, where no title disturbs."""
    if format in ("text", "tsv"):
        return " " if format == "text" else "\t"
    if lines and (hint := SEPARATOR_HINT.fullmatch(lines[0].text)):
        return hint[1]
    if _BARRED.fullmatch(
        next((t.replace("│", "|") for _, t in lines[:-3:-1] if not RULE.fullmatch(t)), "")[:2000]
    ):
        return "|"
    sample = [line.text[:2000].rstrip("; ").replace('"', "") for line in lines[-20:]]

    def numbers(separator: str) -> int:
        cells = (c for text in sample for c in text.split(separator.strip(" ") or None))
        return sum(number(cell.strip()) is not None for cell in cells)

    present = [s for s in ";\t," if any(s in line.text for line in lines[-20:])]
    if format == "csv":
        return max(present, key=numbers, default=",")
    best = max([*present, " "], key=numbers)
    if best in " \t" and "\t" in present:
        return "\t" if _tabs_part_fields(lines[-20:]) else " "
    if any(",5" in text for text in sample) and all(map(_HALVES.fullmatch, sample)):
        if not all("," in text for text in sample):
            return " "
        raise InputError(
            "this is either two columns or one column with decimal commas; "
            "choose --format csv or --format text"
        )
    if len(lines) == 1 and _PAIRS.fullmatch(sample[0]):
        raise InputError(
            "this is either MATLAB's rows or one row with decimal commas; "
            "put it in brackets, or use --format csv"
        )
    return best


def _tabs_part_fields(lines: list[Line]) -> bool:
    """Tabs that only indent or align come in varying numbers, or mixed with spaces."""
    rows = [
        re.sub(r'"[^"]*"', lambda m: m[0].replace("\t", " "), line.text).split("\t")
        for line in lines
        if "\t" in line.text
    ]
    cells = {cell.strip() for row in rows for cell in row}
    spaced = any(len(cell.split()) > 1 and not is_word(cell) for cell in cells)
    body = [row for row in rows if not all(is_word(cell) for cell in row if cell)]
    return not spaced and len({len(row) for row in body}) <= 1


def split_words(lines: list[Line]) -> list[Row]:
    rows = []
    for line, text in watched(lines):
        if '"' in text or "|" in text or not text.isascii():
            cells = [inside or bare for inside, bare in _WORD.findall(text)]
        else:
            cells = text.split()
        if any(cells) and not RULE.fullmatch(text):
            rows.append(Row(line, cells))
    return rows


def _split_fields(lines: list[Line], separator: str) -> list[Row]:
    text = joined(lines[1:] if lines and SEPARATOR_HINT.fullmatch(lines[0].text) else lines)
    try:
        reader = csv.reader(io.StringIO(text + "\n"), delimiter=separator, skipinitialspace=True)
        rows = [Row(reader.line_num, cells) for cells in watched(reader)]
    except (csv.Error, ValueError) as error:
        raise InputError(f"not valid CSV: {error}") from None
    for line, cells in rows:
        checkpoint()
        if any("\n" in cell for cell in cells):
            raise InputError(f"a quote is not closed before line {line}")
        cells[:] = map(str.strip, cells)
        if separator == ";":  # here 1,000 is one: the comma is taken by the decimals
            cells[:] = [c.replace(",", ".") if _DECIMAL_COMMA.fullmatch(c) else c for c in cells]
    return rows


def _split(lines: list[Line], separator: str) -> list[Row]:
    if separator == "|":
        lines = [
            Line(n, t.replace("│", "|").strip().removeprefix("|").removesuffix("|"))
            for n, t in lines
            if not RULE.fullmatch(t)
        ]
    return split_words(lines) if separator == " " else _split_fields(lines, separator)


def _cells(line: Line, separator: str) -> list[str]:
    try:
        return _split([Line(1, line.text)], separator)[0].cells
    except (InputError, IndexError):
        return []


def whole_rows(lines: list[Line]) -> list[Line]:
    """A label in quotes may hold line ends."""
    rows: list[Line] = []
    start = None
    for line in watched(lines):
        rows.append(line)
        if line.text.count('"') % 2 == 0:
            continue
        if start is not None:
            rows[start:] = [Line(rows[start].number, " ".join(text for _, text in rows[start:]))]
        start = len(rows) - 1 if start is None and _OPEN_QUOTE.search(line.text) else None
    return rows


def table_lines(lines: list[Line], options: Options) -> list[Line]:
    """Without comments. In a delimited table with labels, a marked line may be a row."""
    model = (body := content(lines)) or lines
    if lines == body or (separator := find_separator(model, options.format)) in " |":
        return body
    last = _cells(model[-1], separator)
    has_names = options.labels in ("rows", "both") or bool(body and last and is_word(last[0]))
    header = _header(lines, separator, len(last), has_names)
    top = header.number if header else 0 if has_names else lines[-1].number

    def is_row(line: Line) -> bool:
        cells = _cells(line, separator) if line.number > top or options.labels == "columns" else []
        has_entry = options.blank_zero or any(number(cell) is not None for cell in cells[1:])
        return has_entry and len(cells) >= len(last)

    rows = (line if line is header else without_remark(line) for line in watched(lines))
    return [line for line in rows if line is header or not MARK.match(line.text) or is_row(line)]


def _header(lines: list[Line], separator: str, width: int, has_names: bool) -> Line | None:
    """It may be marked if it has a corner, or stands right above the row labels."""
    header = None
    for line, below in pairwise(watched([*lines, lines[-1]])):
        cells = _cells(line, separator)
        is_header = len(cells) in (width, width - 1) and _are_labels(cells)
        if not MARK.match(line.text):
            if is_header or (len(cells) == width and not all(map(is_word, filter(None, cells)))):
                return line if is_header else header
        elif is_header and len(cells) == width:
            if _is_plain_corner(cells[0]):
                return line
            header = line if has_names and not MARK.match(below.text) else header
    return header


def _is_plain_corner(cell: str) -> bool:
    return is_corner(cell) and not {*"/\\"} & {*cell}


def _are_labels(cells: list[str]) -> bool:
    is_full = len(cells) > 1 and all(cells[1:])
    return is_full and (all(map(is_word, cells)) or _is_plain_corner(cells[0]))


def _add_corner(rows: list[Row], lines: list[Line]) -> None:
    """pandas and R leave out the cell above the row labels; alignment or quotes show the gap."""
    texts = dict(lines)
    for k, (above, below) in enumerate(pairwise(rows), 1):
        top, text = texts.get(above.line, "").rstrip(), texts.get(below.line, "").rstrip()
        if above.cells and len(above.cells) + 1 == len(below.cells) == len(rows[-1].cells):
            indented = top[:1].isspace() and not text[:1].isspace()
            aligned = indented and (len(top) == len(text) or not top[1:2].isspace())
            quoted = top.endswith('"') and text.startswith('"') and not text.endswith('"')
            names = [row.cells[0] for row in rows[k:] if row.cells]
            if (aligned or quoted) and len(set(names)) == len(names):
                above.cells.insert(0, "")
        if len(above.cells) == len(rows[-1].cells):
            return


def read_digits(lines: list[Line], options: Options) -> Found:
    """Rows like 10-1, with one digit and any sign an entry."""
    rows = [
        Row(line, [entry for cell in cells for entry in _digits(cell)])
        for line, cells in watched(split_words(lines))
    ]
    return read_table(rows, "rows of digits", Builder(options), fields=False)


def _digits(cell: str) -> list[str]:
    return re.findall(r"-?\d", cell) if re.fullmatch(r"(?:-?\d)+", cell) else [cell]


def read_delimited(lines: list[Line], separator: str, options: Options) -> Found:
    rows = _split(lines, separator)
    if separator == "|" and lines[1:] and RULE.fullmatch(lines[1].text):
        # Above a rule, a numbering is the header. pandas writes it so.
        top = _cells(lines[0], separator)
        numbered = top == list(map(str, range(max(2, len(top)))))
        options = replace(options, labels=options.labels or ("columns" if numbered else None))
    if options.labels is None:
        _add_corner(rows, lines)
    name = _NAMES.get(separator, "CSV")
    return read_table(rows, name, Builder(options), fields=separator != " ")
