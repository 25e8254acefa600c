"""What MATLAB, Octave and R display for a matrix, and printouts that must not pass for tables."""

import re

from binetkit.formats.entries import counted, is_word
from binetkit.formats.matrices.builder import Builder
from binetkit.formats.options import Found, Options
from binetkit.formats.streams import Line, Row
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError

_BLOCK = re.compile(r"\s*Columns? (\d{1,9})(?: (?:through|and|to) (\d{1,9}))?:?\s*")
_R_BLOCK, _R_ROW = (
    re.compile(r"\s*\[,(\d{1,9})\](?:.*\[,(\d{1,9})\])?\s*"),
    re.compile(r"^\s*\[\d+,\]"),
)
_VARIABLE = re.compile(r"\s*\w+ =\s*")
_BANNER = re.compile(r"\s*(?:>>.*|\w+ =|\d+[×x]\d+ .*(?:matrix|array)|Diagonal Matrix)\s*")
_NONZERO = re.compile(r"\s*\(\d+, ?\d+\)\s+(?:-> )?\S+\s*")


def is_display(lines: list[Line]) -> bool:
    """Whether this is what MATLAB or Octave prints for a variable, or R for a wide matrix."""
    if _R_BLOCK.fullmatch(lines[0].text):
        return any(_R_BLOCK.fullmatch(line.text) for line in watched(lines[1:]))
    return any(_BLOCK.fullmatch(line.text) for line in lines[:6]) or (
        len(lines) > 1
        and any(_VARIABLE.fullmatch(line.text) for line in lines[:2])
        and not any(is_word(cell) for cell in lines[-1].text.split())
        and all(_BANNER.fullmatch(text) or not is_word(text.split()[0]) for _, text in lines)
        and "," not in lines[-1].text
    )


def read_display(lines: list[Line], options: Options) -> Found:
    """MATLAB prints a wide matrix in blocks, each under a heading like "Columns 1 through 8"."""
    blocks: list[list[Row]] = [[]]
    width = 0
    for line, text in watched(lines):
        if heading := _BLOCK.fullmatch(text) or _R_BLOCK.fullmatch(text):
            if int(heading[1]) != width + 1:
                raise InputError(f"line {line}: expected the block from column {width + 1}")
            width = int(heading[2] or heading[1])
            blocks.append([])
        elif text.rstrip().endswith("*"):
            raise InputError(f"line {line}: the entries are scaled and rounded; use mat2str(A)")
        elif any(blocks) or not _BANNER.fullmatch(text):
            blocks[-1].append(Row(line, _R_ROW.sub("", text).split()))
    blocks = blocks if blocks[0] else blocks[1:]
    if len({len(block) for block in blocks}) != 1 or not blocks[0]:
        raise InputError("the blocks of columns are empty or differ in their numbers of rows")
    rows = [
        Row(parts[0].line, [cell for part in parts for cell in part.cells])
        for parts in zip(*blocks, strict=True)
    ]
    if width and len(rows[0].cells) != width:
        raise InputError(f"row 1 has {counted(len(rows[0].cells))}, but the headings say {width}")
    return Builder(options).from_rows(rows, "R" if _R_BLOCK.fullmatch(lines[0].text) else "MATLAB")


def check_not_listing(lines: list[Line]) -> None:
    """Listings of nonzeros and saved workspaces would pass for tables."""
    if _NONZERO.fullmatch(lines[-1].text):
        raise InputError(
            "this looks like the printout of a sparse matrix, which does not give its shape; "
            "print it in full, or save it in Matrix Market format"
        )
    if re.fullmatch(r"\[\d+ rows x \d+ columns\]\s*", lines[-1].text):
        raise InputError("pandas has shortened or wrapped this printout; use to_csv()")
    types = [text for _, text in lines if text.startswith("# type: ")]
    if len(types) > 1 or any(re.search("sparse|diagonal|permutation", text) for text in types):
        raise InputError("this Octave file is not one full matrix; save full(A) alone")
