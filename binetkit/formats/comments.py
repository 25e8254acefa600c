"""The marks of comments. A label may start with one too, so readers of tables look twice."""

import re
from collections.abc import Iterable

from binetkit.formats.entries import SPREADSHEET_ERROR
from binetkit.formats.streams import Line
from binetkit.support.deadline import watched
from binetkit.support.text import quoted

FENCES = "```", "~~~"
# PARI's "%1 =" names a result.
MARK = re.compile(rf"\s*(?:(?!{SPREADSHEET_ERROR})#+|%+(?!\d+ =)|//+|```+|~~~+)")
# After a call, % is an operator of R or Python, and // one of Mathematica.
_REMARK = re.compile(
    rf"(?<=[\d½\]),;])(?:\s+(?!{SPREADSHEET_ERROR})#|(?<!\))\s+%|\s+//(?!\s*(?:\d|Transpose))).*"
)
_ENTRIES = re.compile(r"\S[,;\t] ?[-−]?[\d.½]|\d +[-−]?[\d.]|[\[(=].*\d[,;]$")
_LAST_FIELD = re.compile(r"[,;\t] ?[-−]?[\d./½]+[,;\s]*$")


def has_content(line: Line) -> bool:
    return bool(line.text.strip()) and not MARK.match(line.text)


def is_comment(line: Line) -> bool:
    return bool(MARK.match(line.text)) and not line.text.lstrip().startswith(FENCES)


def is_tight(text: str) -> bool:
    """Whether the mark at the start touches a word, as it would in a label."""
    mark = MARK.match(text)
    return not (mark and text[mark.end() : mark.end() + 1].isspace())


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


def skipped(count: int) -> tuple[str, ...]:
    """The note for an answer."""
    what = "line skipped as a comment" if count == 1 else "lines skipped as comments"
    return (f"{count} {what}",) if count else ()


def kept(line: Line) -> str:
    """The warning about a marked line that has the shape of the data."""
    return f"line {line.number}, {quoted(line.text.strip())}, was read as data, not as a comment"
