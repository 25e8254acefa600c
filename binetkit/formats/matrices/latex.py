"""Matrices and tables in LaTeX source."""

import re
from collections.abc import Iterator
from dataclasses import replace

from binetkit.formats.entries import number
from binetkit.formats.matrices.accounting import claim, digits, respelled, skip_title
from binetkit.formats.matrices.builder import Builder
from binetkit.formats.matrices.table import read_table
from binetkit.formats.options import Found, Options
from binetkit.formats.streams import Line, Row, joined
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.limits import check_table
from binetkit.support.text import quoted

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_OPTION = r"(?:\[[^\]\n]*\])?"
START = re.compile(
    rf"\\begin\s*\{{(?P<name>[pbBvV]?(?:small|Nice)?[mM]atrix\*?)\}}{_OPTION}"
    rf"|\\begin\s*\{{(?P<table>array|tabular|blockarray|longtable)\}}\s*{_OPTION}\s*(?:{_GROUP})?"
    r"|\\(?:k?bordermatrix|pmatrix|matrix)\s*\{"
)
_COMMENT = re.compile(r"(?<!\\)((?:\\\\)*)%.*")
_ROW_END = re.compile(r"\\\\\*?(?:\[-?[\d.]+ ?[a-z]{2}\])?|\\cr\b|\\tabularnewline\b")
_LAYOUT = re.compile(
    rf"\\(?:[hv]?phantom|[hv]space\*?|cline|cmidrule(?:\(\w+\))?|noalign|(?:cell|row|text)?color"
    rf"{_OPTION}|rule{_OPTION}{_GROUP}|begin\{{block\}}|multicolumn\{{1\}})\s*{_GROUP}"
    r"|\\end\{block\}|\\[,;:! ]|[$~]|\\[()]"
    r"|\\(?:hline|hdashline|(?:top|mid|bottom)rule|q?quad|hfill?|(?:display|text|script)style"
    r"|(?:math|text)(?:bf|rm|it|sf|tt)|text|mbox|bm|boldsymbol|bf|rm|it|small)(?![a-zA-Z])"
)
_PART = r"\s*(?:\{\s*([-+]?)\s*(\d+)\s*\}|(\d))"
_FRACTION = re.compile(rf"([-+−]?)\s*\\(?:[dtsc]|nice)?frac{_PART}{_PART}")
_DELIMITER = r"(?:\s|\\[,;! ]|\\(?:left|right|[bB]igg?[lr]?)(?![a-z])\.?|[()\[\]|])*"
_FACTOR = re.compile(
    rf"(?:\\\w*frac(?:\s*(?:{_GROUP}|\d)){{2}}|[-−½]|\\cdot|\\times|(?:[=$]|\\\[|^)\s*[\d./]+)"
    rf"{_DELIMITER}\Z"
)
_OPERATION = re.compile(
    rf"{_DELIMITER}(?:\}}\s*)?(?:[\^'/]|[-+*](?! [A-Za-z]+ \w)|\\(?:[pb]?mod|cdot|times)\b)"
)


def content(lines: list[Line]) -> list[Line]:
    """Without code fences and LaTeX's own comments."""
    rest = (Line(line, _COMMENT.sub(r"\1", text)) for line, text in watched(lines))
    return [line for line in rest if line.text.strip() and not line.text.startswith("```")]


def read_latex(lines: list[Line], options: Options) -> Iterator[Found]:
    text, done = joined(lines), 0
    starts = list(START.finditer(text))
    if not starts:
        yield _table(text, 1, options)
    for start in starts:
        line = text.count("\n", 0, start.end()) + 1
        stop, after = _end(text, start, line)
        if inner := START.search(text, start.end(), stop):
            if "tabular" in (start["table"], inner["table"]):
                continue  # it only lays out the matrices inside it
            raise InputError(f"line {line}: matrices within a matrix are not read; write it out")
        factor = _FACTOR.search(text[max(0, start.start() - 80) : start.start()])
        change = factor or _OPERATION.match(text, after)
        if change and start["table"] != "tabular":
            raise InputError(
                f"line {line}: {quoted(change[0].strip())} beside the matrix changes it; "
                "give the entries themselves"
            )
        _skip(text[done : start.start()])
        claim(start[0])
        found, done = _table(text[start.end() : stop], line, options), after
        yield replace(found, source=f"line {line}" if len(starts) > 1 else "")
    _skip(text[done:] if starts else "")


def _skip(prose: str) -> None:
    for text in filter(digits, prose.splitlines()):
        skip_title(text)


def _end(text: str, start: re.Match[str], line: int) -> tuple[int, int]:
    """Where the body stops, and where the text after it starts."""
    if name := start["name"] or start["table"]:
        if end := re.compile(rf"\\end\s*\{{{re.escape(name)}\}}").search(text, start.end()):
            return end.span()
    elif group := re.compile(_GROUP).match(text, start.end() - 1):
        return group.end() - 1, group.end()
    raise InputError(f"line {line}: {quoted(start[0])} is not closed")


def _table(body: str, line: int, options: Options) -> Found:
    rows: list[Row] = []
    claim(*_ROW_END.findall(body))
    for source in _ROW_END.split(body):
        first = line + source.count("\n", 0, len(source) - len(source.lstrip()))
        check_table(len(rows), source.count("&"))
        cells = [_cell(cell) for cell in watched(re.split(r"(?<!\\)&", source))]
        if len(cells) > 1 and not any(cells) and options.blank_zero:
            cells[-1] = "0"
        respelled(source, " ".join(cells))
        rows.append(Row(first, cells))
        line += source.count("\n")
    return read_table(rows, "LaTeX", Builder(options), fields=True)


def _cell(source: str) -> str:
    text = " ".join(_LAYOUT.sub("", source).split())
    while re.fullmatch(_GROUP, text):
        text = text[1:-1].strip()
    if match := _FRACTION.fullmatch(text):
        sign, top_sign, top, top_digit, bottom_sign, bottom, bottom_digit = match.groups("")
        minus = sum(mark in ("-", "−") for mark in (sign, top_sign, bottom_sign)) % 2
        return f"{'-' * minus}{top or top_digit}/{bottom or bottom_digit}"
    bare = re.sub(r"^([-+−]) ", r"\1", re.sub(r"[{}]", "", text.replace(r"\over", "/")))
    if number(bare) is not None:
        return bare
    if re.search(r"frac|\\sqrt|\\half", text):
        return f"={text}"  # a formula, which must not pass for a label
    # e_{1} is the label e1.
    return re.sub(r"\\([&%#_])|[{}_]", r"\1", text)
