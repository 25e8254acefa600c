"""Unfold what a system laid out in two dimensions, so that each row stands on one line.

The steps go by the layout, whichever system made it. They only move numbers, and leave alone what
does not fit, which the reader then refuses.
"""

import re
from collections.abc import Callable
from itertools import groupby, pairwise
from math import gcd

from binetkit.formats.comments import depth
from binetkit.formats.entries import is_word
from binetkit.formats.matrices.accounting import claim
from binetkit.formats.streams import Line
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError

_TALL = str.maketrans("⎡⎢⎣⎛⎜⎝⎤⎥⎦⎞⎟⎠│─┼", "[[[[[[]]]]]]|-+")
_BESIDE = re.compile(r"\s*((?:\(%?\w+\)\s*)?(?:\w+ :?= +)?)(\[[^\[\]]*\])\s*")
_SPACED = re.compile(r"[^\[]*\[ +(?:(?:- )?[\d./]+(?:  +| (?=\])))+\]\s*")
_HEADING = re.compile(r"\s*Columns? \d{1,9}(?: (?:through|and|to) \d{1,9})?:?\s*")


def unfolded(lines: list[Line]) -> list[Line]:
    """The steps that find their place in a whole session."""
    return _apply(
        lines,
        (r" [>↪]\n", _join_at_arrows),
        ("[⎛-⎦]", _straighten_brackets),
        (r"[)=] +\[", _lift_labels),
        (r"-(?![\d.])", _unstack),
        (" : Matrix ", _lower_exponents),
    )


def unwrapped(lines: list[Line]) -> list[Line]:
    """The steps for one printout without its prompts, whose blocks of columns fill the text."""
    return _apply(
        lines,
        (r"\n *-{20}", _join_at_rules),
        (r"\A .*\n.*\n", _join_labelled),
        ("Column", _join_numbered),
        (r"\\\n", _join_at_backslashes),
    )


def _apply(lines: list[Line], *steps: tuple[str, Callable[[list[Line]], list[Line]]]) -> list[Line]:
    """Each step comes with a sign without which it has nothing to do."""
    for sign, step in steps:
        lines = step(lines) if re.search(sign, "\n".join(text for _, text in lines)) else lines
    return lines


def _side_by_side(blocks: list[list[Line]]) -> list[Line]:
    if len(set(map(len, blocks))) > 1 or not blocks[0]:
        raise InputError("the blocks of columns are empty or differ in their numbers of rows")
    rows = watched(zip(*blocks, strict=True))
    return [Line(parts[0].number, " ".join(text for _, text in parts)) for parts in rows]


def _join_at_arrows(lines: list[Line]) -> list[Line]:
    """SymPy cuts all rows at one place, even inside a number, and marks both sides of the cut."""
    rows: list[Line] = []
    waiting: list[int] = []
    for line in watched(lines):
        if waiting and line.text.startswith(("> ", "↪ ")):
            k = waiting.pop(0)
            rows[k] = Line(rows[k].number, rows[k].text[:-2] + line.text[2:])
        else:
            k = len(rows)
            rows.append(line)
        if rows[k].text.endswith((" >", " ↪")) and rows[k].text[0] in "[⎡⎢⎣":
            waiting.append(k)
    return rows


def _straighten_brackets(lines: list[Line]) -> list[Line]:
    if sum(bool(re.search(r"\S\s*[⎛⎜⎝⎡⎢⎣]|[⎞⎟⎠⎤⎥⎦]\s*\S", text)) for _, text in lines) > 1:
        return lines  # a table with row labels
    return [Line(n, t.translate(_TALL) if re.search("[⎛-⎦]", t) else t) for n, t in watched(lines)]


def _lift_labels(lines: list[Line]) -> list[Line]:
    """Maxima and Maple put "(%o1)" or "A :=" beside the middle row. It goes before the first."""
    rows: list[Line] = []
    matches = ((line, _BESIDE.fullmatch(line.text)) for line in watched(lines))
    for start, group in groupby(matches, lambda pair: pair[1] and pair[1].start(2)):
        run = [line for line, _ in group]
        labels = [text[:start] for _, text in run if text[:start].strip()]
        if start and len(labels) == 1 and "%i" not in labels[0]:
            margins = [labels[0], *[" " * start] * len(run)]
            run = [Line(n, left + t[start:]) for (n, t), left in zip(run, margins, strict=False)]
        rows += run
    return rows


def _unstack(lines: list[Line]) -> list[Line]:
    """Put each numerator and denominator beside its bar, and each sign beside its number."""
    texts = [text for _, text in lines]
    for k in watched(range(1, len(texts) - 1)):
        if re.search(r"-(?![\d.])", texts[k]) and re.search(r"\[.* .*\]|[{}]|, |^o\d", texts[k]):
            texts[k - 1 : k + 2] = _fractions(*texts[k - 1 : k + 2])
    texts = [t.replace("- ", "-") if "- " in t and _SPACED.fullmatch(t) else t for t in texts]
    return [Line(n, text) for (n, _), text in zip(lines, texts, strict=True) if text.strip()]


def _fractions(above: str, middle: str, below: str) -> list[str]:
    top, row, bottom = above, middle, below
    for bar in watched(reversed(list(re.finditer(r"-+(?![-\d.])", middle)))):
        a, b = bar.span()
        fraction = f"{above[a:b].strip()}/{below[a:b].strip()}"
        parts = re.fullmatch(r"(?:-?(\d{1,99})|ZZ)/(\d{1,99})", fraction)
        # Systems print lowest terms. Other columns of 2, - and 2 have signs for entries.
        if parts and int(parts[2]) > 1 == gcd(int(parts[1] or 1), int(parts[2])):
            top, bottom = (text[:a] + " " * (b - a) + text[b:] for text in (top, bottom))
            row = row[:a] + fraction + row[b:]
    rest = bottom if "ZZ/" in row else top.split("[")[-1] + bottom  # a ring may have exponents
    return [above, middle, below] if rest.strip("[ ]") else [top, row, bottom]


def _lower_exponents(lines: list[Line]) -> list[Line]:
    """Macaulay2 prints a matrix's size as two exponents, above the line with its type."""
    rows: list[Line] = []
    for line, text in watched(lines):
        if rows and re.match(r"\s*o\d+ : Matrix [^^]*<-[^^]*$", text):
            text += "".join(f" ^{size}" for size in rows.pop().text.split())
        rows.append(Line(line, text))
    return rows


def _join_at_rules(lines: list[Line]) -> list[Line]:
    """Macaulay2 breaks rows that are still open at a space, and draws a rule before the rest."""
    runs = groupby(watched(lines), lambda line: bool(re.fullmatch(r" *-{20,} *", line.text)))
    blocks = [list(run) for is_rule, run in runs if not is_rule] or [lines]
    is_open = all(text.count("|") == 1 for _, text in blocks[0] + blocks[-1])
    is_open &= all(text.lstrip()[0] == "|" and text.rstrip()[-1] != "|" for _, text in blocks[0])
    is_list = len(blocks) == sum(map(len, blocks)) and depth(lines[0].text) > 0
    return _side_by_side(blocks) if is_open or is_list else lines


def _join_labelled(lines: list[Line]) -> list[Line]:
    """R and pandas repeat the row labels in each block, below column labels without a corner."""
    rows = [(n, text.rstrip().removesuffix("\\").split()) for n, text in watched(lines)]
    # pandas gives the name of the index a line of its own.
    is_named = len(rows[1][1]) == 1 and is_word(rows[1][1][0])
    names = [row for row in rows[1:] if is_named and row[1] == rows[1][1]]
    rows = [row for row in rows if not names or row[1] != names[0][1]]
    labels = [cells[:1] for _, cells in rows]
    again = (k - 1 for k in range(3, len(rows)) if len(rows[k - 1][1]) < len(rows[k][1]))
    height = next(again, len(rows))
    blocks = [rows[k : k + height] for k in range(0, len(rows), height)]
    header = [cell for block in blocks for cell in block[0][1]]
    fits = (
        labels[k * height + 1 : (k + 1) * height] == labels[1:height]
        and {len(cells) for _, cells in block[1:]} == {len(block[0][1]) + 1}
        for k, block in enumerate(blocks)
    )
    if not (blocks[1:] or names) or len(set(header)) < len(header) or not all(fits):
        return lines
    if header[:1] == ["[,1]"] and header[-1] != f"[,{len(header)}]":
        raise InputError(f"line {rows[0][0]}: a block of columns is missing below")
    claim(*(cells[0] for _, cells in names + [row for block in blocks[1:] for row in block[1:]]))
    parts = [
        [Line(n, " ".join(cells[k > 0 :])) for n, cells in block[1:]]
        for k, block in enumerate(blocks)
    ]
    return [Line(rows[1][0] - 1, " " + " ".join(header)), *_side_by_side(parts)]


def _join_numbered(lines: list[Line]) -> list[Line]:
    """MATLAB and Octave head each block like "Columns 1 through 8"."""
    starts = [k for k, line in enumerate(watched(lines)) if _HEADING.fullmatch(line.text)]
    blocks, width = [], 0
    for start, stop in pairwise([*starts, len(lines)]):
        (line, heading), *rows = lines[start:stop]
        first, last = (int(re.findall(r"\d+", heading)[k]) for k in (0, -1))
        if first != width + 1 or any(len(text.split()) != last - width for _, text in rows):
            raise InputError(f"line {line}: expected a full block from column {width + 1}")
        claim(heading)
        blocks.append(rows)
        width = last
    rows = _side_by_side(blocks) if blocks else []
    return lines[: min(starts, default=None)] + [Line(n, f"[{text}]") for n, text in rows]


def _join_at_backslashes(lines: list[Line]) -> list[Line]:
    """GAP and Magma cut a full line anywhere, even inside a number."""
    rows: list[Line] = []
    for line in watched(lines):
        last = rows[-1].text if rows else ""
        if last.endswith("\\") and not last.endswith("\\\\") and ("," in last or len(last) > 70):
            line = Line(rows.pop().number, last[:-1] + line.text)
        rows.append(line)
    return rows
