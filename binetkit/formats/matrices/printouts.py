"""Printouts that must not pass for tables, and what to type in a system whose output is refused."""

import re
from dataclasses import replace

from binetkit.formats.matrices.accounting import claim, respelled
from binetkit.formats.matrices.builder import Builder
from binetkit.formats.matrices.rings import over_three
from binetkit.formats.options import Found, Options
from binetkit.formats.streams import Line, Row
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

FIELD_NOT_NAMED = "GAP's display does not name its finite field, which was taken to be GF(3)"
_BANNER = re.compile(r"\s*(?:\w+ =|\d+[×x]\d+ .*(?:matrix|array)|\w+ Matrix)\s*")
_ROW = re.compile(r"\s*[-\d.][-+\d\s./e]*")
_BARRED = re.compile(r"\s*\| [-+\d\s./e]*\|\s*")
_RESIDUES = re.compile(r" ?[.12](?: [.12])*+\s*")
_NONZERO = re.compile(r"\s*\((\d+), ?(\d+)\)\s+(?:-> )?(\S+)\s*")
_SPARSE = re.compile(
    r"\s*(?:Compressed Column Sparse \(rows = (\d{1,9}), cols = (\d{1,9}), nnz = (\d{1,9}).*"
    r"|(\d{1,9})×(\d{1,9}) sparse \w+ matrix \((\d{1,9}) nonzeros?\))\s*"
)
_WRAPPED = r"\d, *\n(?:  -?\d.*, *\n)+-?\d"  # Singular indents the rest of a long row
_DECORATED = r"^\[(?:[-+. \d/]* )?[-+.][ \]]|^\w+\[[- \d/]+\]$"  # signs for entries, or a border
_ADVICE = {
    r"\(%[io]\d|Col \d+ =|\\ifx\\endpmatrix": "in Maxima, type grind(A)",
    r"(?m)^[io]\d+ :": "in Macaulay2, type toString A",
    r"gap>|Z\(\d": 'in GAP, type Print(A, "\\n");',
    rf"(?m)^\w+\[1,1\]=|{_WRAPPED}": "in Singular, type print(A) with a large pagewidth",
    r"Out\[\d+\](?://\w+)?=": "in Mathematica, type InputForm[A]",
    rf"(?m)sage:|\d \w+ matrix over|{_DECORATED}": "in Sage, type print(A.str())",
    r"\[\+\+\+\]": "in PARI/GP, type print(A)",
    r"julia>|\d×\d+ \w*(?:Matrix|Array)": "in Julia, type show(Matrix(A))",
    r"\[,1\]|\[1,\]|max\.print|A tibble": "in R, type write.csv(A)",
    r"rows x \d+ columns": "in pandas, type print(A.to_csv())",
    r"[⎡↪]|array\(|\[\[.* \.\.\. ": "in NumPy or SymPy, type print(A.tolist())",
    r"(?m)^ *Columns \d|\d \*$|^# type: |^>> ": "in MATLAB or Octave, type mat2str(full(A))",
}


def advice(lines: list[Line]) -> str:
    """The end of a refusal, if the text shows which system printed it."""
    text = "\n".join(text[:200] for _, text in lines[:20] + lines[20:][-2:])
    return next((f"; {hint}" for sign, hint in _ADVICE.items() if re.search(sign, text)), "")


def read_display(lines: list[Line], options: Options) -> Found | None:
    """Entries without labels: below MATLAB's "A =", between bars, or with GAP's dots."""
    start = next((k for k, line in enumerate(lines) if not _BANNER.fullmatch(line.text)), 0)
    top, rows = lines[:start], lines[start:]
    if rows[0].text.rstrip().endswith("*") and top:
        raise InputError(f"line {rows[0].number}: the entries are scaled and rounded")
    if _SPARSE.fullmatch(rows[0].text) or _NONZERO.fullmatch(rows[-1].text):
        found = _read_listing(rows, options)
    elif all(_RESIDUES.fullmatch(t) for _, t in rows) and any("." in t for _, t in rows):
        cells = [Row(n, respelled(t, t.replace(".", "0")).split()) for n, t in watched(rows)]
        found = over_three(Builder(options).from_rows(cells, "GAP"))
        found = replace(found, doubts=(FIELD_NOT_NAMED,))
    elif all(_BARRED.fullmatch(text) for _, text in watched(rows)):
        cells = [Row(n, text.replace("|", "").split()) for n, text in watched(rows)]
        found = Builder(options).from_rows(cells, "Macaulay2")
    elif any("=" in text for _, text in top) and all(_ROW.fullmatch(t) for _, t in watched(rows)):
        found = Builder(options).from_rows([Row(n, t.split()) for n, t in rows], "MATLAB")
    else:
        return None
    for _, text in top:
        if size := re.match(r"\s*(\d+)[×x](\d+) ", text):
            check_size(list(size.groups()), found)
            claim(size[0])
    return found


def check_size(sizes: list[str], found: Found) -> None:
    if sizes and sizes != list(map(str, found.matrix.shape)):
        read_as = "{}×{}".format(*found.matrix.shape)
        raise InputError(
            f"the size is printed as {quoted('×'.join(sizes))}, but the entries are {read_as}"
        )


def _read_listing(lines: list[Line], options: Options) -> Found:
    if not (heading := _SPARSE.fullmatch(lines[0].text)):
        raise InputError(
            "this looks like the printout of a sparse matrix, which does not give its shape; "
            "print it in full, or save it in Matrix Market format"
        )
    n, m, count = map(int, filter(None, heading.groups()))
    entries = [(line, x) for line, text in watched(lines[1:]) if (x := _NONZERO.fullmatch(text))]
    if len(entries) != count:
        raise InputError(f"line {lines[0].number} has {count} nonzeros, but {len(entries)} follow")
    claim(heading[0], *(entry[0] for _, entry in entries))
    listed = (Row(line, list(entry.groups())) for line, entry in entries)
    return Builder(options).from_nonzeros(listed, (n, m), "a list of nonzeros")


def check_is_table(lines: list[Line]) -> None:
    """Wrapped rows and saved workspaces would pass for tables."""
    if re.search(_WRAPPED, "\n".join(text for _, text in lines[:100])):
        raise InputError("the indented lines may go on with a row; if not, use --format csv")
    types = [text for _, text in lines if text.startswith("# type: ")]
    if len(types) > 1 or any(re.search("sparse|diagonal|permutation", text) for text in types):
        raise InputError("this Octave file is not one full matrix")
