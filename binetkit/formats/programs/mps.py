"""Read MPS, in free and in fixed format.

The two differ only in how a line falls into words: fixed format goes by position, so its names
may hold spaces. A file does not say which it is in.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice, pairwise
from math import inf

from binetkit.formats.programs import draft
from binetkit.formats.programs.numerals import Limit
from binetkit.formats.streams import Line
from binetkit.model.program import Program
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

# To count the rows of a long file before it is read.
MPS_ROW, MPS_ROWS_END = r"\n[ \t]*+[NLGE][ \t]", r"\n(?:COLUMNS|columns)\s"
_WITH_VALUE = "NAME", "OBJSENSE", "OBJNAME"
_SECTIONS = (*_WITH_VALUE, "ROWS", "LAZYCONS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_UNSUPPORTED = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION"), draft.QUADRATIC),
    **dict.fromkeys(("SOS", "SETS"), draft.SOS),
    "INDICATORS": draft.INDICATORS,
}
_SENSE = re.compile(r"(MIN|MAX)(IMI[SZ]E)?")
_ROW_TYPES = "N", "L", "G", "E"
_VALUED_BOUNDS, _PLAIN_BOUNDS = ("LO", "UP", "FX", "LI", "UI"), ("FR", "MI", "PL", "BV")
# Where the six fields of fixed format start, and the card's serial number after them.
_FIELD_STARTS = 1, 4, 14, 24, 39, 49, 72
_NAME_END, _COMMENT_START = _FIELD_STARTS[2], _FIELD_STARTS[4]
# No line of data has this many words, comments apart.
_MOST_WORDS = 8


def _free_words(text: str) -> list[str]:
    return text.split(maxsplit=_MOST_WORDS)


def _fixed_words(text: str) -> list[str]:
    if text[_COMMENT_START:].startswith("$ "):
        text = text[:_COMMENT_START]
    if any(text[start - 1 : start].strip() for start in _FIELD_STARTS):
        raise InputError("the line does not keep to the columns of fixed format")
    return [word for start, end in pairwise(_FIELD_STARTS) if (word := text[start:end].strip())]


def read_mps(lines: Iterable[Line]) -> Program:
    """Both formats are tried side by side, and the one that reads the whole file holds."""
    readers = [_Reader(_free_words), _Reader(_fixed_words)]
    for number, text in lines:
        checkpoint()
        errors = []
        for reader in tuple(readers):
            try:
                reader.read(text)
            except InputError as error:
                errors.append(error)
                readers.remove(reader)
        if not readers:
            raise InputError(f"line {number}: {errors[0]}")
    program, *others = (reader.program() for reader in readers)
    if others and others != [program]:
        raise InputError("free and fixed format read it differently; take the spaces out of names")
    return program


@dataclass
class _RowData:
    type: str
    side: Limit | None = None
    range: Limit | None = None


class _Reader:
    def __init__(self, words: Callable[[str], list[str]]) -> None:
        self._words = words
        self._draft = draft.Draft()
        self._sections: list[str] = [""]
        self._values: dict[str, str] = {}
        self._rows: dict[str, _RowData] = {}
        self._objective: str | None = None
        self._sets: dict[str, str] = {}
        self._in_markers = False
        self._filled: set[str] = set()  # the rows of the current column
        self._bounds: dict[str, dict[str, Limit]] = {}
        self._pulp_maximizes = False

    def read(self, text: str) -> None:
        section = self._sections[-1]
        if text.startswith("*") or not text.strip():
            self._pulp_maximizes |= text.rstrip() == "*SENSE:Maximize"
        elif section == "ENDATA":
            if text.split(maxsplit=1)[0].upper() in (*_SECTIONS, *_UNSUPPORTED):
                raise InputError("a section comes after ENDATA; keep one model in a file")
            self._draft.remark("the text after ENDATA is left out")
        elif self._header(text):
            pass
        elif section in _WITH_VALUE:
            self._value(section, text.strip())
        elif section in ("ROWS", "LAZYCONS"):
            self._row(self._fields(text, 2))
        elif section == "COLUMNS":
            # In fixed format, a name that is left blank is that of the line above.
            above = list(islice(reversed(self._draft.columns), text[:_NAME_END].isspace()))
            words = self._fields(text, 3 - len(above))
            self._column(words if len(words) % 2 or words[0] not in self._rows else above + words)
        elif section in ("RHS", "RANGES"):
            self._sides(section, self._fields(text, 2))
        elif section == "BOUNDS":
            self._bound(self._fields(text, 2))
        else:
            raise InputError(_UNSUPPORTED.get(section, "an MPS file starts with NAME or ROWS"))

    def _header(self, text: str) -> bool:
        """Free format lets data start at the margin too, but then it has more words."""
        first, *rest = text.split(maxsplit=1)
        name, value, at_margin = first.upper(), "".join(rest).strip(), not text[0].isspace()
        if not value:
            is_value = self._sections[-1] in {"OBJSENSE", "OBJNAME"} - self._values.keys()
            known = name in _SECTIONS or name in _UNSUPPORTED
            if at_margin and not known and not is_value:
                close = "".join(f"; is it {s}?" for s in get_close_matches(name[:40], _SECTIONS, 1))
                raise InputError(f"the section {quoted(first)} is unknown{close}")
        elif name == "LAZYCONS" and self._sections[-1] in ("ROWS", "LAZYCONS"):
            known = True  # with Gurobi's level of laziness
        elif name in _WITH_VALUE and "ROWS" not in self._sections:
            known = True
        else:
            known = at_margin and " " not in value and "\t" not in value
            known &= name in _UNSUPPORTED or name == "OBJSENSE"
            known &= first not in self._rows
        if known:
            if name in self._sections and name not in (*_UNSUPPORTED, "LAZYCONS"):
                raise InputError(f"there is a second {name} section")
            self._sections.append(name)
            if value and name in _WITH_VALUE:
                self._value(name, value)
        return known

    def _value(self, section: str, value: str) -> None:
        if section in self._values:
            raise InputError(f"{quoted(value)} is no section, and {section} has its value already")
        if section == "OBJSENSE" and not _SENSE.fullmatch(value.upper()):
            raise InputError(f"OBJSENSE must be MIN or MAX, not {quoted(value)}")
        if section == "OBJNAME" and self._rows:
            raise InputError("OBJNAME must come before ROWS")
        self._values[section] = value

    def _fields(self, text: str, least: int) -> list[str]:
        """The words before a comment, which starts with $ where a name could stand."""
        words = self._words(text)
        for k in range(least, len(words)) if "$" in text else ():
            name = words[k]
            if name[0] == "$" and name not in self._rows and name not in self._draft.columns:
                return words[:k]
        if len(words) < least:
            raise InputError(f"the line is too short for {self._sections[-1]}")
        return words

    def _row(self, words: list[str]) -> None:
        kind, name = words[0].upper(), words[1]
        if len(words) > 2 or kind not in _ROW_TYPES:
            raise InputError("a row is its type (N, L, G or E) and its name")
        self._draft.add_row(name, draft.Row())
        self._rows[name] = _RowData(kind)
        if kind == "N" and self._objective is None and self._values.get("OBJNAME", name) == name:
            self._objective = name
        if self._sections[-1] == "LAZYCONS":
            self._draft.remark(draft.LAZY, name)

    def _pairs(self, words: list[str]) -> Iterable[tuple[str, str]]:
        if len(words) not in (2, 4):
            raise InputError("one or two pairs of a row and a number are expected")
        for name in words[::2]:
            if name not in self._rows:
                raise InputError(f"the row {quoted(name)} is not defined in ROWS")
        return zip(words[::2], words[1::2], strict=True)

    def _column(self, words: list[str]) -> None:
        name, columns = words[0], self._draft.columns
        if words[1] == "'MARKER'":
            expected = "'INTEND'" if self._in_markers else "'INTORG'"
            if words[2:] != [expected]:
                raise InputError(f"the marker {expected} is expected")
            self._in_markers = not self._in_markers
            return
        if name not in columns:
            self._filled.clear()
            self._draft.column(name).integer = self._in_markers
        column = columns[name]
        if column.index != len(columns) - 1 or column.integer != self._in_markers:
            raise InputError(f"the entries of {name} are not together, or two have the same name")
        for row, word in self._pairs(words[1:]):
            if row in self._filled:
                raise InputError(f"{name} has a duplicate entry in the row {row}")
            self._filled.add(row)
            self._draft.rows[row].terms[column.index] = self._draft.numerals.finite(word)

    def _one_set(self, section: str, name: str) -> None:
        if (first := self._sets.setdefault(section, name)) != name and name:
            sets = f"{quoted(first)} and {quoted(name)}"
            raise InputError(f"{section} has two sets, {sets}; keep the one that you mean")

    def _sides(self, section: str, words: list[str]) -> None:
        named = len(words) % 2
        for name, word in self._pairs(words[named:]):
            self._one_set(section, words[0] if named else "")
            row, numerals = self._rows[name], self._draft.numerals
            if (row.side if section == "RHS" else row.range) is not None:
                raise InputError(f"the row {name} has a duplicate entry in {section}")
            if section == "RHS":
                row.side = (
                    numerals.finite(word) if name == self._objective else numerals.limit(word)
                )
            elif row.type == "N":
                raise InputError(f"the N row {name} cannot have a range")
            else:
                row.range = numerals.limit(word)

    def _bound(self, words: list[str]) -> None:
        kind, rest = words[0].upper(), words[1:]
        columns = self._draft.columns
        if kind not in (*_VALUED_BOUNDS, *_PLAIN_BOUNDS, "SC", "SI"):
            raise InputError(f"the bound type {quoted(words[0])} is unknown")
        # The set's name may be left out, and so may a number that means nothing.
        if len(rest) == 1 or (
            len(rest) == 2
            and (kind in _VALUED_BOUNDS or (rest[0] in columns and rest[1] not in columns))
        ):
            rest = ["", *rest]
        set_name, name, *numbers = rest
        if kind in ("SC", "SI"):
            raise draft.semicontinuous(name)
        if len(numbers) > 1 or (kind in _VALUED_BOUNDS and not numbers):
            raise InputError("a bound is its type, its set, a variable and a number")
        value = self._draft.numerals.limit(numbers[0]) if numbers else 0
        self._one_set("BOUNDS", set_name)
        if name not in columns:
            self._draft.remark("some variables appear only in BOUNDS", name)
        self._draft.column(name).integer |= kind in ("LI", "UI", "BV")
        given = self._bounds.setdefault(name, {})
        for side, limit in _limits(kind, value).items():
            if given.setdefault(side, limit) != limit:
                raise InputError(f"{name} has two {side} bounds, and solvers differ on which holds")

    def program(self) -> Program:
        model = self._draft
        if self._sections[-1] != "ENDATA":
            raise InputError("the file ends without ENDATA, so it may be cut short")
        if "OBJNAME" in self._values and self._objective is None:
            raise InputError(f"OBJNAME names {quoted(self._values['OBJNAME'])}, which is no N row")
        model.name = self._values.get("NAME", "").removesuffix(" FREE").rstrip()  # a hint for CBC
        model.maximize = self._values.get("OBJSENSE", "").upper().startswith("MAX")
        if self._pulp_maximizes and "OBJSENSE" not in self._values:
            model.remark(
                "*SENSE:Maximize is only a comment; without OBJSENSE the model is minimized"
            )
        for name, column in model.columns.items():
            given = self._bounds.get(name, {"upper": 1} if column.integer else {})
            column.lower, column.upper = given.get("lower", 0), given.get("upper", inf)
        for name, data in self._rows.items():
            if data.type != "N":
                model.rows[name].lower, model.rows[name].upper = _interval(name, data)
            elif name == self._objective:
                costs = model.rows.pop(name).terms
                for column in model.columns.values():
                    column.cost = costs.get(column.index, 0)
                assert not isinstance(data.side, float)
                model.objective, model.offset = name, -(data.side or 0)
            else:
                del model.rows[name]
                model.remark("N rows other than the objective are left out", name)
        return model.program()


def _limits(kind: str, value: Limit) -> dict[str, Limit]:
    """What a line of BOUNDS sets."""
    lower = {"LO": value, "LI": value, "FX": value, "FR": -inf, "MI": -inf, "BV": 0}
    upper = {"UP": value, "UI": value, "FX": value, "FR": inf, "PL": inf, "BV": 1}
    sides = ("lower", lower), ("upper", upper)
    return {side: values[kind] for side, values in sides if kind in values}


def _interval(name: str, row: _RowData) -> tuple[Limit, Limit]:
    side = row.side or 0
    if row.range is None:
        return -inf if row.type == "L" else side, inf if row.type == "G" else side
    if isinstance(side, float):
        raise InputError(f"the row {name} has a range, but no finite right-hand side")
    width = max(row.range, -row.range)
    if row.type == "L" or (row.type == "E" and row.range < 0):
        return side - width, side
    return side, side + width
