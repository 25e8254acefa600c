"""Open a source, find its format and hand it to the reader for that."""

import io
import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from dataclasses import replace
from itertools import chain, islice
from typing import Any
from zipfile import ZipFile

from binetkit.formats.archives import damaged, open_archive
from binetkit.formats.comments import MARK, content, has_content, is_comment, kept, skipped
from binetkit.formats.entries import is_word
from binetkit.formats.matrices import (
    arrays,
    cmr,
    delimited,
    latex,
    literals,
    market,
    printouts,
    records,
    sessions,
)
from binetkit.formats.matrices.accounting import accounted, claim, skip_comments, skip_title
from binetkit.formats.matrices.builder import Builder, from_floats
from binetkit.formats.matrices.table import body_start, read_table
from binetkit.formats.matrices.unfolding import unfolded, unwrapped
from binetkit.formats.options import Found, Options, located, only
from binetkit.formats.streams import Line, Opened, Row, Text, is_file, joined, opened
from binetkit.model.entries import natural
from binetkit.model.matrix import as_matrix
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.limits import MAX_LINES, SPARE_LINES, check_room

# Other suffixes say too little: a .csv may hold tabs, and a .txt anything.
_SUFFIXES = {
    ".json": "json",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".mtx": "mtx",
    ".dense": "cmr-dense",
    ".sparse": "cmr-sparse",
}
_TABLES = None, "text", "csv", "tsv"
_CODE = None, "matlab", "numpy", "sage"
_PRINTED = *_CODE, "text"
_CMR = {"cmr-dense": cmr.read_dense, "cmr-sparse": cmr.read_sparse}
_BARE_ROWS = re.compile(r"[-\d./, ]+;")  # MATLAB's rows without the brackets
_PASTED = re.compile(r"\n|\\end\{|(?:[\]}>]\)?|\(.*,.*\)|// ?\w+Form)[;:$]*\s*\Z")
_LINE_WITH_NUMBER = r"\n[ \t]*+(?![#%/`~])[^\n\d]*+\d"
_BETWEEN_LISTS, _BETWEEN_ROWS = r"[\]}]\s*+,?\s*+[\[{]", r"(?:;|\\\\|(?<=\d)\n)\s*+[-\d.]"


def find_matrices(source: Any, options: Options, field: str | None = None) -> Iterator[Found]:
    """At least one matrix, or an error. Both carry the name of the source."""
    if is_file(source):
        pasted = isinstance(source, str) and _PASTED.search(source) and not os.path.exists(source)
        with opened(io.StringIO(source), "pasted text") if pasted else opened(source) as file:
            yield from file.selected(_read(file, options), "matrix", options.select)
    elif options.radius:
        yield from_floats(as_matrix(source), "Python", options)
    else:
        yield Found(as_matrix(source, field), "", "Python")


def _read(file: Opened, options: Options) -> Iterator[Found]:
    format = options.format
    if format == "npy" or (not format and file.head.startswith(b"\x93NUMPY")):
        yield from arrays.read_npy(file.data(), options)
    elif format in ("xlsx", "npz") or (not format and file.is_zip):
        data = file.data()
        archive = open_archive(data)
        if format == "xlsx" or (not format and "[Content_Types].xml" in archive.namelist()):
            _check_sheets(archive, options)
            yield from _read_workbook(data, options)
        else:
            yield from arrays.read_npz(archive, options)
    else:
        text = file.text(options.encoding)
        for found in _read_text(text, format or _SUFFIXES.get(file.suffix), options):
            yield replace(found, doubts=found.doubts + text.doubts)


def _check_sheets(archive: ZipFile, options: Options) -> None:
    """Count the rows that end in a number, since parsing a million takes a minute."""
    for member in archive.infolist() if options.select is None else ():
        if "worksheets/" in member.filename and member.file_size > MAX_LINES:
            with damaged("xlsx"), archive.open(member) as part, ExitStack() as stack:
                text = Text(io.TextIOWrapper(part, "latin-1"), stack)
                rows = text.count(r'<c r="\w+"(?: s="\d+")?(?: t="n")?><v>[^<]*</v></c></row>')
                # Unless it starts with a number too, the first of them may be a header.
                first = text.count(r'<c r="A1"(?: s="\d+")?(?: t="n")?><v>', until="</row>")
            check_room(rows - (not first or bool(options.labels)), "rows or columns")


def _read_workbook(data: bytes, options: Options) -> Iterator[Found]:
    from binetkit.formats.sheets import address, read_sheets  # openpyxl is slow to import

    def read(rows: list[Row]) -> Found | None:
        if all(is_word(cell) for row in rows for cell in row.cells if cell):
            return None
        lines = [Line(line, " ".join(cells)) for line, cells in watched(rows)]
        builder = Builder(options, address)
        return accounted(lines, lambda: [read_table(rows, "xlsx", builder, fields=True)])[0]

    return read_sheets(data, options.select, read)


def _read_text(text: Text, format: str | None, options: Options) -> Iterator[Found]:
    lines: list[Line] = []
    top: list[Line] = []
    for line in islice(text, SPARE_LINES):
        lines.append(line)
        top += [line] if has_content(line) else []
        if len(top) == 2:
            break
    # A first line that is a whole matrix in JSON, with more below it: read one line at a time.
    if format in (None, "json", "jsonl") and len(top) == 2 and records.holds_matrices(top[0].text):
        yield from records.read_json_lines(chain(lines, text), options)
        return
    lines = [line for line in lines + text.top(SPARE_LINES) if line.text.strip()]
    if text.size() > MAX_LINES:
        check_room(_least_rows(lines, text, format, options), "rows or columns")
    lines += (line for line in text.bounded() if line.text.strip())
    lines = lines if options.no_comments else sessions.without_knitr_marks(lines)
    with located("", printouts.advice(lines)):
        yield from _read_lines(lines, format, options)


def _least_rows(top: list[Line], text: Text, format: str | None, options: Options) -> int:
    """A lower bound, from the first lines and a quick count in the rest, which is not kept."""
    start = "".join(f"{line.text}\n" for line in top)
    if not (body := content(Line(n, line[:1000]) for n, line in top)):
        return 0
    format = format or ("json" if _is_json(top) else _detect(top, body))
    if format in ("json", "jsonl", "numpy", "sage", "matlab", "latex"):
        if re.match(r"\s*\[\s*(?:\[\s*\[|\{)", start) or text.count('"matrix"', start) > 1:
            return 0  # a list of matrices
        nested = format != "latex" and re.search(r"[\[{]\s*[\[{]|\]\s*\[|\(", start[:1000])
        return 1 + text.count(_BETWEEN_LISTS if nested else _BETWEEN_ROWS, start)
    if (count := text.count(_LINE_WITH_NUMBER)) + len(top) <= MAX_LINES or "Columns 1 " in start:
        return 0
    rows = delimited.split_words(body)
    words = cmr.tokens(rows[body_start(rows, fields=False) :])
    n, m, nonzeros = (natural(next(words, (0, ""))[1]) or 0 for _ in range(3))
    sized = format not in _TABLES[1:]  # whether a header may give the shape
    if sized and max(n, m) <= MAX_LINES and count <= 3 * max(n * m, nonzeros):
        return 0  # a header accounts for the lines
    with suppress(InputError):
        count += only(_read_lines(top, format, options)).matrix.shape[0]
    return max(count, n if sized and n <= count + len(top) else 0)


def _read_lines(
    lines: list[Line], format: str | None, options: Options, is_passage: bool = False
) -> Iterator[Found]:
    """The way of all text. Only JSON has no account: it names the fields that it does not need."""
    if format in ("json", "jsonl") or (not format and not is_passage and _is_json(lines)):
        notes = skipped(sum(map(is_comment, watched(lines))))
        for found in records.read_json(list(filter(has_content, watched(lines))), options):
            yield replace(found, notes=found.notes + notes)
    else:
        yield from accounted(lines, lambda: _read_session(lines, format, options, is_passage))


def _read_session(
    lines: list[Line], format: str | None, options: Options, is_passage: bool
) -> Iterator[Found]:
    """Take off the comments and unfold the rest. The passages of a session are read one by one."""
    body = lines if options.no_comments else content(lines)
    flat = unfolded(body) if format in _PRINTED else body
    if format in _CODE and not is_passage and (parts := sessions.split(flat)):
        skip_comments(lines, body)
        yield sessions.read(
            parts, lambda part, kind: only(_read_lines(part, kind or format, options, True))
        )
        return
    flat = unwrapped(flat) if format in _PRINTED else flat
    format = format or _detect(lines, flat)
    if format == "latex":
        flat = body = latex.content(lines)
    elif format == "mtx":
        flat = body = content(lines)
    elif format in _TABLES and flat == body:
        lines = delimited.whole_rows(lines)
        flat = body = lines if options.no_comments else delimited.table_lines(lines, options)
    if not flat:
        raise InputError("there is no matrix: the input is empty, or all comments (--no-comments)")
    skip_comments([x for x in lines if format != "mtx" or not market.BANNER.match(x.text)], body)
    marked = (x for x in watched(flat) if not options.no_comments and MARK.match(x.text))
    doubts = tuple(map(kept, islice(marked, format in _TABLES)))
    for found in _read_body(lines, flat, format, options):
        yield replace(found, doubts=found.doubts + doubts)


def _read_body(
    lines: list[Line], body: list[Line], format: str | None, options: Options
) -> Iterator[Found]:
    if format == "latex":
        yield from latex.read_latex(body, options)
    elif format == "mtx":
        yield market.read_market(lines, body, options)
    elif format == "digits":
        yield delimited.read_digits(body, options)
    elif format in (None, "matlab") and (found := printouts.read_display(body, options)):
        yield found
    elif format in ("numpy", "sage") or (format == "matlab" and literals.is_literal(body)):
        yield literals.read_literal(body, options)
    else:
        yield _read_plain(body, "text" if format == "matlab" else format, options)


def _is_json(lines: list[Line]) -> bool:
    if not next(filter(has_content, lines), Line(0, "")).text.lstrip().startswith(("[", "{")):
        return False
    text = joined(list(filter(has_content, watched(lines))))
    return bool(re.match(r'\s*(?:\[\s*)?\{\s*"', text)) or records.holds_matrices(text)


def _detect(lines: list[Line], body: list[Line]) -> str | None:
    """The format, if the text has a mark of one."""
    if not body:
        return None
    if any(market.BANNER.match(line.text) for line in lines if line.number <= body[0].number):
        return "mtx"
    if any(
        latex.START.search(text) or ("&" in text and "\\\\" in text) for _, text in watched(body)
    ):
        return "latex"
    if literals.is_literal(body):
        return "numpy"
    printouts.check_is_table(lines)
    return None


def _read_plain(lines: list[Line], format: str | None, options: Options) -> Found:
    separator = " " if format in _CMR else delimited.find_separator(lines, format)
    doubts: tuple[str, ...] = ()
    if format is None and separator in " ," and _BARE_ROWS.match(lines[0].text):
        text = f"[{joined(lines).lstrip()}]"
        return literals.read_literal([Line(lines[0].number, text)], options)
    if format in _CMR or (format is None and options.labels is None and separator in " \t"):
        rows = delimited.split_words(lines)
        start = body_start(rows, fields=False)
        if format:
            found: Found | None = _CMR[format](rows[start:], options)
        else:
            found, doubts = cmr.detect(rows[start:], options)
        if found:
            for row in rows[:start]:
                skip_title(" ".join(row.cells))
            claim(*(" ".join(row.cells) for row in rows[start:]))  # as many as the header says
            return found
    found = delimited.read_delimited(lines, separator, options)
    return replace(found, doubts=found.doubts + doubts)
