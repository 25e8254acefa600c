"""Split the lines of an edge list into cells, keeping whole what is in brackets or quotes."""

import re
import unicodedata
from collections import Counter
from typing import NamedTuple

from binetkit.formats.streams import Line, joined
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError

MAX_TITLE_LINES = 10
BRACKETS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩", "（": "）"}
ARROW = r"<?-{1,2}>|--+|=>|[→↔⟶⟷]"
JOINT = rf"{ARROW}|[-−‐‑‒–—~|]"

_QUOTED = r""""(?:[^"\\\n]|""|\\.)*+"|'(?:[^'\\\n]|\\.)++'"""
_NESTING = re.compile(
    rf"(?<![^\s,;|:(\[{{<>-])(?:{_QUOTED})(?![^\s,;|:)\]}}>-])|[()\[\]{{}}⟨⟩（）]"
)
_HAS_NESTING = re.compile(r"""["'(\[{⟨（]""")
_ANGLES = re.compile(r"<([^<>-][^<>]*)(?<!-)>")
_DATA = re.compile(r"""\{\s*(?:\}|['\0"\w][^:]*:.*\})""", re.DOTALL)
_LAST_GROUP = re.compile(r"(?<=[\s,;|])\{_*\}\Z")
# In order of precedence: a comma between semicolons is a decimal one.
_SEPARATORS = {
    "\t": re.compile(r"\t"),
    "|": re.compile(r"(?<!\S)\||\|(?!\S)"),
    ";": re.compile(r";"),
    ",": re.compile(r"[,，]"),
}
_EXACT = {mark: re.compile(r"\s+" if mark == " " else mark) for mark in "\t;, "}
_SAMPLE = 200
_WORD = re.compile(rf"\S+(?:\s+(?:{JOINT})\s+\S+)*")
_PROMPT = r"(?:(?:>>>|sage:|Out ?\[\d+\][:=]+)\s*)?"
_LIST_START = re.compile(rf"\s*{_PROMPT}(?:[\w.]+\s*(?::=|[=:])\s*)?([\w.]+[(\[])?(?=[(\[{{])")
_WHOLE_LIST = re.compile(r"[(\[{](_*)[)\]}](?:(?:, dtype=\w+)?[)\]])?[;.]?\s*")
_BETWEEN_ITEMS = re.compile(r"[,;\n]|(?<=[)\]}])\s*(?=[(\[{])")
_NUMPY_SCALAR = re.compile(r"np\.(?:u?int|float|str_)\d*\(([^()]*)\)")


class Quoted(str):
    """A cell that stood in quotes, so that the separators in it are meant."""


class Record(NamedTuple):
    line: int
    cells: list[str]
    separator: str  # " " where spaces part the cells, and "()" for a pair that was unpacked
    has_data: bool = False  # whether NetworkX's dictionary of attributes followed

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def masked(text: str) -> str:
    """The text with "_" for each character inside brackets or quotes.

    >>> masked("(0, 1) 'a b' (c d")
    "(____) '___' (c d"
    """
    if not _HAS_NESTING.search(text):
        return text
    pieces, done = [], 0
    opened: list[re.Match[str]] = []
    for mark in watched(_NESTING.finditer(text)):
        if mark[0] in BRACKETS:
            opened.append(mark)
            continue
        closes = bool(opened) and BRACKETS[opened[-1][0]] == mark[0]
        start = opened.pop().start() if closes else mark.start()
        if not opened and mark.end() - start > 1:
            pieces += [text[done : start + 1], "_" * (mark.end() - start - 2)]
            done = mark.end() - 1
    return "".join([*pieces, text[done:]])


def inside_brackets(cell: str) -> str | None:
    """What the brackets hold, if one pair of them encloses the cell."""
    closed = cell[:1] in BRACKETS and cell[-1] == BRACKETS[cell[0]]
    whole = closed and not masked(cell)[1:-1].strip("_")
    return cell[1:-1] if whole or _ANGLES.fullmatch(cell) else None


def cell_of(text: str) -> str:
    text = text.strip()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    if text[:1] in ("'", '"') and re.fullmatch(_QUOTED, text):
        return Quoted(text[1:-1].replace('""', '"').strip())
    return text


def split_at(pattern: re.Pattern[str], text: str, mask: str) -> list[str]:
    cuts = [0, *(k for found in watched(pattern.finditer(mask)) for k in found.span()), len(text)]
    return [cell_of(text[a:b]) for a, b in watched(zip(cuts[::2], cuts[1::2], strict=True))]


def regular_separator(lines: list[Line], lists: bool) -> str | None:
    """The separator of a file that a program wrote. Any other mark there belongs to a name.

    It gives every neighbour a list of its own, or all lines of a table one width. Lines like
    `(0, 1)` or `a, b` have one width too, so one in the middle must show it beyond doubt.
    """
    for separator in reversed(_EXACT) if lists else _EXACT:
        rows = (split_exactly(*line, separator).cells for line in watched(lines))
        if lists:
            table = list(rows)
            others = {cell for row in table for cell in row[1:]}
            if others and others <= {row[0] for row in table}:
                return separator
        elif (
            any(_is_clear(line, separator) for line in lines[1:-1][:_SAMPLE])
            and len(set(map(len, rows))) == 1
        ):
            return separator
    return None


def _is_clear(line: Line, separator: str) -> bool:
    cells = split_exactly(*line, separator).filled if separator in line.text else []
    return len(cells) > 1 and cells == split_line(*line).filled


def split_exactly(line: int, text: str, separator: str) -> Record:
    text, mask, has_data = _without_data(text.strip() if separator == " " else text)
    if has_data or separator == " ":
        mask = mask.rstrip().removesuffix(separator)
    return Record(line, split_at(_EXACT[separator], text[: len(mask)], mask), separator, has_data)


def split_lines(lines: list[Line], lists: bool = False) -> list[Record]:
    """A separator that most lines use goes first, so that a remark may hold a stronger one.

    Among lines parted by spaces, a rare semicolon stays in its name, to be refused as stray.
    """
    if records := _with_apostrophes(lines, lists):
        return records
    if separator := regular_separator(lines, lists):
        return [split_exactly(*line, separator) for line in watched(lines)]
    records = [split_line(*line) for line in watched(lines)]
    counts = Counter(record.separator[0] for record in records if record.cells[1:])
    usual = next((mark for mark in _SEPARATORS if 2 * counts[mark] > counts.total()), None)
    rare = 2 * sum(";" in text for _, text in lines) < counts[" "] + counts[";"]
    for k, (line, text) in enumerate(watched(lines)):
        if usual:
            if records[k].separator[0] != usual:
                records[k] = split_line(line, text, usual)
        elif rare and ";" in masked(text) and records[k].cells[1:]:
            records[k] = Record(line, text.split(), " ")
    return records


def _with_apostrophes(lines: list[Line], lists: bool) -> list[Record]:
    """A program that leaves some words bare has put no single quotes: they belong to the names."""
    if not any("'" in text for _, text in lines):
        return []
    lines = [Line(number, text.replace("'", "\0")) for number, text in watched(lines)]
    separator = regular_separator(lines, lists)
    records = [split_exactly(*line, separator) for line in watched(lines)] if separator else []
    names = {name for record in records[1:] for name in record.cells[:3]}
    if not any(name.isalnum() and not name.isdecimal() and name != "tree" for name in names):
        return []
    for _, cells, _, _ in watched(records):
        cells[:] = [type(cell)(cell.replace("\0", "'")) for cell in cells]
    return records


def _without_data(text: str) -> tuple[str, str, bool]:
    """The text before NetworkX's dictionary of attributes, its mask, and whether there was one."""
    text = _NUMPY_SCALAR.sub(r"\1", text) if "np." in text else text
    mask = masked(_ANGLES.sub(r"(\1)", text) if text.lstrip()[:1] == "<" else text)
    data = _LAST_GROUP.search(mask) if mask.endswith("}") else None
    if data and _DATA.fullmatch(text, data.start()):
        return text[: data.start()], mask[: data.start()], True
    return text, mask, False


def split_line(line: int, text: str, usual: str | None = None) -> Record:
    """Split at the strongest separator that parts two cells, or else at spaces."""
    text, mask, has_data = _without_data(text.rstrip())
    bare = mask.rstrip(",; \t")
    for separator in [usual, *_SEPARATORS] if usual else _SEPARATORS:
        pattern = _SEPARATORS[separator]
        if pattern.search(bare.lstrip()):
            end = len(text if pattern.fullmatch(text[len(bare) :][:1]) else bare)
            cells = split_at(pattern, text[:end], mask[:end])
            if separator == "\t" and any(cell.endswith((",", ";")) for cell in cells[:1]):
                continue  # the tab only aligns
            return Record(
                line, cells, ", " if separator == "," and ", " in bare else separator, has_data
            )
    words = [cell_of(text[word.start() : word.end()]) for word in watched(_WORD.finditer(bare))]
    return Record(line, words, " ", has_data)


def unlisted(lines: list[Line]) -> list[Line]:
    """A printed list, set or dictionary that holds the whole graph, with a line for each item."""
    for k, first in enumerate(lines[:MAX_TITLE_LINES]):
        if start := _LIST_START.match(first.text):
            text = joined([Line(first.number, first.text[start.end() :]), *lines[k + 1 :]])
            text = text.lstrip("\n")
            whole = _WHOLE_LIST.fullmatch(masked(text))
            if whole and (items := _items(text[: whole.end(1)], first.number)):
                return lines[:k] + items
            if not whole and re.match(r"[\[{]\s*[(\[{]", masked(text)):
                raise InputError(
                    f"line {first.number}: the brackets of this list do not match; "
                    "it may be cut short"
                )
            break
    return lines


def _items(text: str, line: int) -> list[Line]:
    """The items after the opening bracket, or none if these brackets hold a single edge."""
    opening, text = text[0], text[1:]
    mask = masked(text)
    nested = re.search(rf"[(\[{{]_|:|{ARROW}|\w ?- ?\w", mask)
    between = _BETWEEN_ITEMS if nested else re.compile(r"[;\n]")
    items, done = [], 0
    for cut in watched(between.finditer(mask + ";")):
        if item := text[done : cut.start()].strip():
            items.append(Line(line, item.replace("\n", " ")))
        line += text.count("\n", done, cut.end())
        done = cut.end()
    # Round brackets hold one edge, unless there are three or more pairs in them.
    listed = items[2:] and all(inside_brackets(item.text) for item in items[:3])
    if (opening == "(" and not listed) or any(_DATA.fullmatch(item.text) for item in items[2:3]):
        return []
    return items if (nested or items[1:]) and not any(x.text.isalnum() for x in items) else []
