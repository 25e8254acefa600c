"""The marks of comments. Only in a delimited table may a marked line be data."""

import re
from collections.abc import Iterable

from binetkit.formats.entries import SPREADSHEET_ERROR
from binetkit.formats.streams import Line
from binetkit.support.deadline import watched
from binetkit.support.text import counted, quoted

FENCES = "```", "~~~"
# PARI's "%1 =" names a result.
MARK = re.compile(rf"\s*(?:(?!{SPREADSHEET_ERROR})#+|%+(?!\d+ =)|//+|```+|~~~+)")
# % and // are operators too: before a lone operand, after a call, and before Mathematica's names.
_OPERAND = r"%*\s*[-(]*\d[\d./]*\s*(?:$|[,;)\]}=*+#\\]|- )"
_OPERATOR = (
    rf"(?<![,;])\s+%{_OPERAND}|(?<=\))\s+%|\s+//\s*(?:\d|Transpose)"
    r"|(?<=[\])])\s+(?:%\*%|(?:%|//)\s*[a-zA-Z][\s;]*$)|(?<=\])\s+//\s*[A-Z]\w+\s*(?:$|[;/\[])"
)
_REMARK = re.compile(rf"(?<=[\d½\]),;])(?!{_OPERATOR})\s+(?:(?!{SPREADSHEET_ERROR})#|%|//).*")
_ENTRIES = re.compile(r"\S[,;\t] ?[-−]?[\d.½]|\d +[-−]?[\d.]|[\[(=].*\d[,;]$")
_LAST_FIELD = re.compile(r"[,;\t] ?[-−]?[\d./½]+[,;\s]*$")


def has_content(line: Line) -> bool:
    return bool(line.text.strip()) and not MARK.match(line.text)


def is_comment(line: Line) -> bool:
    return bool(MARK.match(line.text)) and not line.text.lstrip().startswith(FENCES)


def content(lines: Iterable[Line]) -> list[Line]:
    """Without blank lines, comments and code fences."""
    return [without_remark(line) for line in watched(lines) if has_content(line)]


def without_remark(line: Line) -> Line:
    text = line.text
    remark = _REMARK.search(text) if "#" in text or "%" in text or "//" in text else None
    if not remark:
        return line
    before = text[: remark.start()]
    # The mark is part of a label if it is in quotes, or if the row's entries come after it.
    in_label = _LAST_FIELD.search(remark[0]) and not _ENTRIES.search(before)
    return line if before.count('"') % 2 or in_label else Line(line.number, before)


def depth(text: str) -> int:
    """How many more brackets open than close."""
    return sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))


def skipped(comments: int, remarks: int = 0) -> tuple[str, ...]:
    """The notes for an answer: on whole lines, and on ends of lines."""
    lines = counted(comments, "line skipped as a comment", "lines skipped as comments")
    return (lines,) * bool(comments) + (f"{counted(remarks, 'remark')} skipped",) * bool(remarks)


def titled(titles: list[str]) -> tuple[str, ...]:
    more = f" and {counted(len(titles) - 1, 'more line')}" if titles[1:] else ""
    return tuple(f"title {quoted(title.strip())}{more} skipped" for title in titles[:1])


def kept(line: Line) -> str:
    """The warning about a marked line that is data."""
    return f"line {line.number}, {quoted(line.text.strip())}, was read as data, not as a comment"
