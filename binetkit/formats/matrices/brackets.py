"""Text in brackets as a tree, and the grid of entries that such a tree spells."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from binetkit.formats.streams import Row
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.limits import check_shape
from binetkit.support.text import quoted

_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}
_TOKEN = re.compile(
    r"(?P<run>(?:-?[\d./]++[, ]++){2,1000}+)|"  # numbers in one go, which is only quicker
    r""""[^"\n]*"|(?<![\w\])])'[^'\n]*'|[-=]>|<-(?![\d.])|;;|(?:[^\s()\[\]{}<>,;|=:!$-]|-(?!>))+|\S|\n"""
)
_SEPARATORS = {";", ";;", "|", "\n"}
_MAX_DEPTH = 20


@dataclass(eq=False)
class Group:
    """What stands between two brackets: words, separators and further groups."""

    bracket: str
    line: int
    items: list[str | Group] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.bracket}{source(self.items)}{_CLOSING[self.bracket]}"

    @property
    def groups(self) -> list[Group]:
        return [item for item in self.items if isinstance(item, Group)]

    def parts(self) -> list[list[str | Group]]:
        """The items between the commas."""
        parts: list[list[str | Group]] = [[]]
        for item in watched(self.items):
            if item == ",":
                parts.append([])
            elif item != "\n":
                parts[-1].append(item)
        return parts if parts[-1] else parts[:-1]


def source(items: list[str | Group]) -> str:
    """Enough of the text to recognize or quote a short part, without its spaces."""
    return "".join(map(str, items[:40])).replace("\n", "")


def parse(text: str, line: int) -> list[str | Group]:
    path = [Group("(", line)]
    for found in watched(_TOKEN.finditer(text)):
        token = found[0]
        if found.lastgroup:
            path[-1].items += token.replace(",", " , ").split()
        elif token in _CLOSING:
            path[-1].items.append(group := Group(token, line))
            path.append(group)
            if len(path) > _MAX_DEPTH:
                raise _too_deep(group)
        elif token in ")]}>":
            if len(path) == 1 or _CLOSING[path.pop().bracket] != token:
                raise InputError(f"line {line}: a bracket closes that was not opened")
        else:
            path[-1].items.append(token)
            line += token == "\n"
    if path[1:]:
        raise InputError(f"line {line}: a bracket is not closed; the matrix may be cut short")
    return path[0].items


def _too_deep(group: Group) -> InputError:
    return InputError(f"line {group.line}: a further bracket opens; give one matrix alone")


def transposed(rows: list[Row]) -> list[Row]:
    for line, cells in rows:
        if len(cells) != len(rows[0].cells):
            raise InputError(f"line {line}: parts that stand side by side differ in length")
    columns = zip(*(row.cells for row in rows), strict=True)
    return [Row(rows[0].line, list(cells)) for cells in watched(columns)]


def is_list(group: Group) -> bool:
    """Whether the group only lists its items, and does not lay them out."""
    return group.bracket != "<" and ";" not in group.items and ";;" not in group.items


def has_columns(group: Group) -> bool:
    """Julia puts vectors side by side with a space. NumPy prints no comma at all."""
    blocks = group.groups
    return 1 < len(blocks) == len(group.items) and "," in blocks[0].items and is_list(blocks[0])


def grid(group: Group, depth: int = 0) -> list[Row]:
    """A list of lists gives rows. Otherwise separators lay out entries and blocks: `;` ends a row,
    as does a line end in MATLAB, and Maple's `|` and Julia's `;;` end a column.
    """
    blocks, items = group.groups, group.items
    listed = bool(blocks) and is_list(group) and all(map(is_list, blocks))
    if blocks and (depth > 1 or (depth and listed)):
        raise _too_deep(blocks[0])
    upright = ";;" in items or (group.bracket == "<" and ";" not in items)
    ends = ("|", ";;") if upright else (";",) if depth or group.bracket == "<" else (";", "\n")
    rows: list[Row] = []
    strip: list[Row] = []
    line, previous = group.line, ","
    for item in watched([*items, ends[0]]):
        if item == "," != previous:
            previous = ","
            continue
        if isinstance(item, Group):
            block = grid(item, depth + 1) or [Row(item.line, [])]
            line = max(line, block[-1].line)
            # A vector takes the direction of the entries around it, in Julia and in Maple's rows.
            if ";;" in items and "," in item.items and is_list(item):
                block = transposed(block)
            stands = group.bracket == "<" and all(len(row.cells) == 1 for row in block)
            block = transposed(block) if upright or stands else block
            _append(rows if listed else strip, block, listed)
        elif item in ends:
            rows += strip
            strip = []
            check_shape(len(rows), 0)
        elif item not in _SEPARATORS:
            if listed and item != "...":
                raise InputError(f"line {line}: {quoted(item)} stands outside the rows")
            cell = "" if item == "," else item.strip("'\"")
            if len(strip) == 1:
                strip[0].cells.append(cell)
            else:
                _append(strip, [Row(line, [cell])], False)
        line += item == "\n"
        previous = item if isinstance(item, str) else ""
    return transposed(rows) if upright or (listed and has_columns(group)) else rows


def _append(rows: list[Row], block: list[Row], below: bool) -> None:
    if below or not rows:
        rows += block
    elif len(rows) != len(block):
        raise InputError(f"line {rows[0].line}: parts that stand side by side differ in length")
    else:
        for row, more in zip(rows, block, strict=True):
            row.cells.extend(more.cells)
