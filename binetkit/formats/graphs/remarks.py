"""Tell the comments in a list of edges from names such as #1, %c and "hub #2".

Text after a mark is a comment if the line would not have the shape of an edge with it. Where both
readings have that shape, the names on the other lines decide, or the file is refused.
"""

import re
from collections import Counter, defaultdict
from functools import cached_property
from itertools import zip_longest

from binetkit.formats.comments import MARK, is_comment, is_tight, kept
from binetkit.formats.graphs.found import Collector
from binetkit.formats.graphs.headings import TITLE_WORD, has_letter, may_name_ends, named_ends
from binetkit.formats.graphs.pairs import neighbour_list, pair_in
from binetkit.formats.graphs.splitting import (
    MAX_TITLE_LINES,
    Record,
    masked,
    regular_separator,
    split_exactly,
    split_line,
)
from binetkit.formats.streams import Line
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

_REMARK = re.compile(r"(?<=\s)(?:#|%\s|//\s)")
_DIGIT = re.compile(r"\d")
_SAMPLE = 200


def without_comments(lines: list[Line], lists: bool, graph: Collector) -> list[Line]:
    """`lists` is true for lists of neighbours. What was skipped is noted in `graph`."""
    file, body = _File(lines, lists), []
    for line in watched(lines):
        if MARK.match(line.text):
            if not file.is_data(line):
                graph.comments += is_comment(line)
                continue
            graph.doubts[:1] = graph.doubts[:1] or [kept(line)]
        body.append(file.without_remark(line))
        graph.remarks += body[-1] != line
    return body


def _cuts(text: str) -> list[int]:
    found = _REMARK.search(text) and _REMARK.finditer(masked(text))
    return [mark.start() for mark in found or () if text[: mark.start()].strip()][:10]


def _shape(record: Record) -> tuple[str, int, bool]:
    """The separator, the number of cells, and whether words follow the ends as in a sentence."""
    if record.separator == ":":
        return ":", 0, False
    wordy = record.separator == " " and any(map(has_letter, record.cells[2:]))
    return record.separator[0], len(record.cells), wordy


def _is_edge(record: Record) -> bool:
    return len(record.filled) > 1 and not _shape(record)[2]


def _ambiguous(line: Line, name: str) -> InputError:
    return InputError(
        f"line {line.number}: {quoted(name)} may be a vertex, or may start a comment; "
        "put the name in quotes, or remove the comment"
    )


class _File:
    def __init__(self, lines: list[Line], lists: bool) -> None:
        self._lines, self._lists = lines, lists
        plain = [line for line in watched(lines) if not MARK.match(line.text)]
        self._first = plain[0].number if plain else 0
        self._separator = regular_separator(lines if lists else plain[-_SAMPLE:], lists)
        sample = [self._split(text) for _, text in plain[-_SAMPLE:] if not _cuts(text)]
        self._shapes = Counter(_shape(record) for record in sample if record.filled[1:])
        self._spaced = any(", " in text for _, text in plain[-_SAMPLE:])
        headers = ((n, named_ends(self._split(text).cells)) for n, text in plain[:MAX_TITLE_LINES])
        self._header, self._places = next((h for h in headers if h[1]), (0, [0, 1]))

    def _split(self, text: str) -> Record:
        if (record := neighbour_list(Line(0, text))) and (self._lists or not self._separator):
            return record
        record = split_exactly(0, text, self._separator) if self._separator else split_line(0, text)
        pair = pair_in(record.filled[0]) if len(record.filled) == 1 else None
        return Record(0, pair, "()") if pair else record

    def _ends(self, text: str) -> list[str]:
        record = self._split(text)
        if self._lists or record.separator == ":":
            return record.filled
        return [record.cells[k] for k in self._places if k < len(record.cells)]

    @cached_property
    def _names(self) -> tuple[set[str], Counter[str], dict[str, set[str]]]:
        """The sure vertices, the mentions of the doubtful ones, and what follows a cut name."""
        sure, doubtful, tails = set(), Counter[str](), defaultdict(set)
        for text in watched({text for number, text in self._lines if number > self._header}):
            ends = self._ends(text)
            if MARK.match(text):
                doubtful.update(ends if self._fits(text) else ())
                continue
            short = self._ends(text[: cuts[0]]) if (cuts := _cuts(text)) else ends
            for name, bare in zip_longest(ends, short, fillvalue=""):
                if name == bare:
                    sure.add(name)
                else:
                    doubtful[name] += 1
                    tails[bare].add(name)
        return sure, doubtful, tails

    @cached_property
    def _numbered(self) -> bool:
        words = sum(map(has_letter, self._names[0]))
        return words <= 2 * (not self._header) and 2 * words < len(self._names[0])

    def _fits(self, text: str) -> bool:
        """Whether a marked line has the shape of the data, with or without a remark of its own."""
        records = [self._split(text[:cut]) for cut in (*_cuts(text), None)]
        if not is_tight(text) and ", " in text and not self._spaced:
            return False  # a sentence with a comma
        if self._lists:
            return not MARK.fullmatch(text.rstrip())
        unknown = self._shapes.total() <= is_tight(text)  # one plain line may be a title
        edges = (record for record in records if record.filled[1:])
        return any(_shape(r) in self._shapes or (unknown and _is_edge(r)) for r in edges)

    def is_data(self, line: Line) -> bool:
        if line.number < self._header or not self._fits(line.text):
            return False
        record = self._split(line.text)
        name, *others = record.filled or [""]
        bare = MARK.sub("", name, 1).strip()
        if bare and not self._header and named_ends(record.cells):
            return True
        sure, doubtful, _ = self._names
        if name in sure or 0 not in self._places or not record.cells[0]:
            return True
        others = others if self._lists else others[:1]
        known = [other in sure or doubtful[other] > 1 for other in others]
        if not bare and record.separator == " " and not record.has_data:  # as most comments start
            if not (known and all(known)) or (self._numbered and doubtful[name] < 2):
                return False
        elif not any(known) and self._is_heading(line, record.cells, others):
            return False
        elif bare not in sure:
            used = doubtful[name] > 1 or record.has_data
            if used or (any(known) and is_tight(name) and not self._numbered):
                return True
        raise _ambiguous(line, name)

    def _is_heading(self, line: Line, cells: list[str], others: list[str]) -> bool:
        """Column names, words among numbers, or at the top a title or words above codes like P1."""
        if may_name_ends(cells) or (self._numbered and any(map(has_letter, others))):
            return True
        sure, doubtful, _ = self._names
        coded = len(sure) > 2 and not _DIGIT.search(line.text) and all(map(_DIGIT.search, sure))
        apart = line.number < self._first and doubtful[cells[0]] < 2
        return apart and (coded or bool(TITLE_WORD.search(line.text)))

    def without_remark(self, line: Line) -> Line:
        cuts = _cuts(line.text)
        for cut, end in zip(cuts, [*cuts[1:], None], strict=False):
            if self._is_remark(line, cut, end):
                return Line(line.number, line.text[:cut].rstrip(" "))
        return line

    def _is_remark(self, line: Line, cut: int, end: int | None) -> bool:
        short, whole = self._split(line.text[:cut]), self._split(line.text[:end])
        tight, lists = is_tight(line.text[cut:].rstrip()), self._lists or whole.separator == ":"
        needed = _shape(whole) in self._shapes and _shape(short) not in self._shapes
        if not lists and (len(short.filled) < 2 or (tight and needed)):
            return not (_is_edge(whole) or (tight and needed) or self._fits(line.text))
        changed = zip_longest(
            self._ends(line.text[:cut]), self._ends(line.text[:end]), fillvalue=""
        )
        bare, name = next(((a, b) for a, b in changed if a != b), ("", ""))
        if not name or (lists and not tight):  # either way the edge is the same
            return True
        sure, doubtful, tails = self._names
        if name in sure or (not bare and (not lists or doubtful[name] > 1)):
            return False
        if self._numbered and bare and not has_letter(bare):
            return True
        tail, varied = name.removeprefix(bare), len(tails[bare]) > 1
        if tight and (not bare or bare in sure or (varied and has_letter(tail))):
            raise _ambiguous(line, name)
        if not tight and varied and not any(tails[other] for other in sure & tails.keys()):
            raise _ambiguous(line, name)
        # A remark that always follows the same name may as well be part of it.
        alone = bare not in sure and doubtful[name] > 1
        return not (tight or (alone and not any(x != name and x.endswith(tail) for x in doubtful)))
