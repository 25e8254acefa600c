"""Read the LP format of CPLEX, which Gurobi, HiGHS, SCIP, GLPK and PuLP also write."""

import re
from collections import deque
from collections.abc import Container, Iterable, Iterator
from enum import Enum
from math import inf
from typing import NamedTuple

from binetkit.formats.programs import draft
from binetkit.formats.programs.numerals import DECIMAL, INFINITY, Limit
from binetkit.formats.streams import Line
from binetkit.model.entries import Entry
from binetkit.model.program import Program
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError
from binetkit.support.text import quoted

_KEYWORDS = {
    "minimize": r"min(?:imi[sz]e|imum)?",
    "maximize": r"max(?:imi[sz]e|imum)?",
    "constraints": r"subject\s+to|such\s+that|s\.t\.|st\.?",
    "lazy": r"lazy\s+constraints(?:\s+-?[1-3](?=\s*$|\s+[^\s:]+\s*:))?",
    "bounds": r"bounds?",
    "general": r"gen(?:erals?)?(?!\s+constraints)|integers?",
    "binary": r"bin(?:ary|aries)?",
    "semi": r"semi-continuous|semis?",
    "sos": r"sos",
    "unsupported": r"user\s+cuts|general\s+constraints|pwlobj",
    "end": r"end",
}
# Before a colon, a relation or "free", a keyword is a name.
_KEYWORD = re.compile(
    rf"\s*(?:{'|'.join(f'(?P<{name}>{words})' for name, words in _KEYWORDS.items())})"
    r"(?![^\s\\+-])(?!\s*[:<>=]|\s+free\s*$)",
    re.IGNORECASE,
)
_LETTER = r"[^\s<>=:+*^\[\]≤≥−–·×-]"
# A name may have subscripts in brackets, as in x[1,-2].
_WORD = rf"(?:{_LETTER}|(?<={_LETTER})(?:\[[^\s\[\]<>=]*+\])++)++"
_TOKEN = re.compile(
    r"(?P<SIGN>[+]|-(?!>))|(?P<RELATION>[<>]=?|=[<>=]?)"
    rf"|(?<!{_LETTER})(?P<LABEL>{_WORD})\s*+:"
    rf"|(?P<NUMBER>{DECIMAL}(?:[eE][-+]?[0-9]+)?)|(?![/,]|\.[0-9])(?P<NAME>{_WORD})|(?P<OTHER>->|\S)"
)
# Gurobi writes names as they are, such as 3rd or x-y, and puts spaces between all tokens.
_GUROBI = re.compile(r"\s*\\.*\bLP\s+format\W+for\s+model\s+browsing")
_SPACED_TOKEN = re.compile(
    rf"(?P<SIGN>[-+])(?=(?i:{DECIMAL}(?:e[-+]?[0-9]+)?|inf(?:inity)?)?(?!\S))"
    r"|(?:(?P<RELATION>[<>]=?|=[<>=]?)|(?P<OTHER>->|[\[\]*]|\^2?)|(?P<LABEL>\S+?)\s*:"
    rf"|(?P<NUMBER>{DECIMAL}(?:[eE][-+]?[0-9]+)?))(?!\S)|(?P<NAME>\S+)"
)
# To count the rows of a long file before it is read.
LP_ROW, LP_ROWS_END = r"\n[^\n\\<>=]*+[<>=]", r"\n[ \t]*+(?i:bounds?)\s"
_PLAIN_NAME = re.compile(rf"(?![0-9]){_WORD}")
_NEXT_WORD = re.compile(r"\s+\w")
_HINTS = {"[": draft.QUADRATIC, "^": draft.QUADRATIC, "->": draft.INDICATORS}


_Kind = Enum("_Kind", "SECTION LABEL SIGN RELATION NUMBER NAME OTHER END_OF_FILE")


class _Token(NamedTuple):
    kind: _Kind
    text: str
    line: int
    section: str = ""


def starts_lp(text: str) -> bool:
    """Whether a file whose first line is this one is no MPS file."""
    return bool(re.match(r"\s*(?:\\|/\*|(?:min|max)\w*\s*:)", text, re.I) or _KEYWORD.match(text))


def read_lp(lines: Iterable[Line]) -> Program:
    return _Reader(lines).program()


def _tokens(lines: Iterable[Line]) -> Iterator[_Token]:
    """A keyword starts its line, or stands where no variable could and is not the name of one."""
    number, pattern, last = 1, _TOKEN, _Kind.SECTION
    names: set[str] = set()
    ended = on_right = False  # whether a term or a row is complete, and whether a relation was last
    for number, line in lines:
        pattern = _SPACED_TOKEN if _GUROBI.match(line) else pattern
        text, start = line.partition("\\")[0], 0
        while match := pattern.search(text, start):
            checkpoint()
            kind, word = _Kind[str(match.lastgroup)], match[str(match.lastgroup)]
            keyword = kind is _Kind.NAME and _KEYWORD.match(text, match.start())
            # After a coefficient, only a second word shows "st" to be no variable.
            stands = ended or (last is _Kind.NUMBER and _NEXT_WORD.match(text, match.end()))
            if keyword and (not start or keyword[0].split()[1:] or (stands and word not in names)):
                yield _Token(_Kind.SECTION, keyword[0], number, str(keyword.lastgroup))
                start, ended = keyword.end(), keyword.lastgroup == "bounds"
                continue
            yield _Token(kind, word, number)
            if kind is _Kind.NAME:
                names.add(word)
            ended = kind is _Kind.NAME or (on_right and kind is _Kind.NUMBER)
            on_right = kind is _Kind.RELATION or (on_right and kind is _Kind.SIGN)
            start, last = match.end(), kind
    while True:
        yield _Token(_Kind.END_OF_FILE, "", number)


class _Reader:
    def __init__(self, lines: Iterable[Line]) -> None:
        self._tokens = _tokens(lines)
        self._ahead: deque[_Token] = deque()
        self._line = 1  # of the last token taken
        self._draft = draft.Draft()
        self._binary: dict[str, draft.DraftVariable] = {}
        self._lines: dict[str, int] = {}  # of each variable's first mention
        self._used: set[str] = set()  # in the objective or a row

    def _peek(self, distance: int = 0) -> _Token:
        while len(self._ahead) <= distance:
            self._ahead.append(next(self._tokens))
        return self._ahead[distance]

    def _take(self, kind: _Kind, texts: Container[str] | None = None) -> str:
        """The next token's text if it is of this kind, and otherwise nothing."""
        token = self._peek()
        if token.kind is not kind or (texts is not None and token.text.lower() not in texts):
            return ""
        self._line = self._ahead.popleft().line
        return token.text

    def _expected(self, what: str) -> InputError:
        token = self._peek()
        found = quoted(token.text) if token.text else "the end of the file"
        hint = _HINTS.get(token.text, f"{what} is expected, not {found}")
        return InputError(f"line {token.line}: {hint}")

    def _in_section(self) -> bool:
        return self._peek().kind not in (_Kind.SECTION, _Kind.END_OF_FILE)

    def program(self) -> Program:
        try:
            self._sections()
        except InputError as error:
            place = "" if re.match(r"line \d", str(error)) else f"line {self._line}: "
            raise InputError(f"{place}{error}") from None
        for name, column in self._binary.items():
            column.upper = 1 if column.upper == inf else column.upper
            if column.lower < 0 or column.upper > 1:
                self._draft.remark("binary variables keep their wider bounds, as in HiGHS", name)
        for name, line in self._lines.items():
            self._check_name(name, line)
        return self._draft.program()

    def _check_name(self, name: str, line: int) -> None:
        """The format lets punctuation stand in names, so a slip would make up a variable."""
        pieces = [piece for piece in re.split(r"[,;]|\.$", name) if piece]
        if pieces != [name] and all(piece in self._lines for piece in pieces):
            raise InputError(
                f"line {line}: {quoted(name)} would be a variable of its own; "
                "the LP format has no commas, semicolons or stops between names"
            )
        if name not in self._used:
            self._draft.remark("some variables appear in no row and not in the objective", name)
        elif name[-1] in ",;" or name[0] in ",;":
            self._draft.remark("a comma or a semicolon is part of a name", name)
        elif not _PLAIN_NAME.fullmatch(name):
            self._draft.remark("under Gurobi's header, each word between spaces is one name", name)

    def _sections(self) -> None:
        if self._peek().kind is not _Kind.SECTION:
            raise self._expected("Minimize or Maximize, without a colon as in CPLEX's LP format,")
        seen = [""]
        while (section := self._peek().section) != "end":
            if not (word := self._take(_Kind.SECTION)):
                raise self._expected("a section or End")
            is_objective = section in ("minimize", "maximize")
            if word in self._draft.columns and seen[-1] in ("general", "binary"):
                raise InputError(f"{word} may be a variable or a section; rename the variable")
            if section == "unsupported":
                raise InputError(f"the section {quoted(word)} is not supported")
            if (is_objective and seen[-1]) or (section == "constraints" and section in seen):
                raise InputError(f"the section {quoted(word)} is out of place, or a second one")
            seen.append(section)
            if is_objective:
                self._objective(section)
            while self._in_section():
                self._statement(section)
        self._take(_Kind.SECTION)
        if self._peek().kind is not _Kind.END_OF_FILE:
            raise self._expected("nothing after End")

    def _objective(self, section: str) -> None:
        model = self._draft
        model.maximize, model.objective = section == "maximize", self._take(_Kind.LABEL) or "obj"
        terms, model.offset = self._sum()
        for column in model.columns.values():
            column.cost = terms[column.index]

    def _statement(self, section: str) -> None:
        if section in ("constraints", "lazy"):
            name = self._constraint()
            if section == "lazy":
                self._draft.remark(draft.LAZY, name)
        elif section == "bounds":
            self._bound()
        elif section in ("general", "binary"):
            name = self._variable()
            self._draft.columns[name].integer = True
            if section == "binary":
                self._binary[name] = self._draft.columns[name]
        elif section == "semi":
            raise draft.semicontinuous(self._variable())
        elif section == "sos":
            raise InputError(draft.SOS)
        else:
            raise self._expected("+, - or a section")

    def _variable(self) -> str:
        if not (name := self._take(_Kind.NAME)):
            raise self._expected("a variable")
        if name.count("(") != name.count(")"):
            raise InputError(f"{quoted(name)} has a stray parenthesis; multiply products out")
        if "/" in name:
            self._draft.remark("a slash is part of a name, and does not divide", name)
        self._draft.column(name)
        self._lines.setdefault(name, self._line)
        return name

    def _sign(self) -> int:
        """The product of the signs that come next, or 0 if there are none."""
        product = 0
        while sign := self._take(_Kind.SIGN):
            product = (product or 1) * (-1 if sign == "-" else 1)
        return product

    def _sum(self) -> tuple[dict[int, Entry], Entry]:
        """The terms by variable, and the constant."""
        terms: dict[int, Entry] = {}
        constant: Entry = 0
        sign = self._sign() or int(self._peek().kind in (_Kind.NUMBER, _Kind.NAME))
        while sign:
            number = self._take(_Kind.NUMBER)
            factor = sign * self._draft.numerals.finite(number or "1")
            if not number or self._take(_Kind.OTHER, ["*"]) or self._peek().kind is _Kind.NAME:
                self._used.add(name := self._variable())
                index = self._draft.columns[name].index
                terms[index] = terms.get(index, 0) + factor
            else:
                constant += factor
            sign = self._sign()
        return terms, constant

    def _is_limit(self, distance: int = 0) -> bool:
        token = self._peek(distance)
        return token.kind is _Kind.NUMBER or (
            token.kind is _Kind.NAME and bool(INFINITY.fullmatch(token.text))
        )

    def _limit(self) -> Limit:
        sign = self._sign() or 1
        if not self._is_limit():
            raise self._expected("a number")
        return sign * self._draft.numerals.limit(self._take(self._peek().kind))

    def _relation(self) -> str:
        """One of <, > and =. The format has no strict inequality."""
        if not (relation := self._take(_Kind.RELATION)):
            raise self._expected("+, -, <=, >= or =")
        return relation.replace("=", "") or "="

    def _left_side(self) -> tuple[str, Limit] | None:
        """The start of "2 <= x", as it would stand on the right: (">", 2)."""
        skip = int(self._peek().kind is _Kind.SIGN)
        if not self._is_limit(skip) or self._peek(skip + 1).kind is not _Kind.RELATION:
            return None
        after = skip + 2 + (self._peek(skip + 2).kind is _Kind.SIGN)
        following = self._peek(after + 1)
        # "0 >= -1" is a whole row, with no variable.
        ends = following.line > self._peek(after).line or following.kind is _Kind.END_OF_FILE
        if self._is_limit(after) and ends:
            return None
        limit = self._limit()
        return {"<": ">", ">": "<", "=": "="}[self._relation()], limit

    def _restrict(
        self, owner: draft.Row | draft.DraftVariable, left: tuple[str, Limit] | None
    ) -> None:
        """Apply the left side, and the right side that comes next."""
        sides = [left] if left else []
        if not left or self._peek().kind is _Kind.RELATION:
            sides.append((self._relation(), self._limit()))
        if len(sides) > 1 and {relation for relation, _ in sides} != {"<", ">"}:
            raise InputError("the two relations of a range must both be <= or both be >=")
        for relation, limit in sides:
            owner.lower = owner.lower if relation == "<" else limit
            owner.upper = owner.upper if relation == ">" else limit

    def _constraint(self) -> str:
        name = self._take(_Kind.LABEL) or f"HiGHS_R{len(self._draft.rows)}"
        row = draft.Row()
        self._draft.add_row(name, row)
        left = self._left_side()
        row.terms, constant = self._sum()
        self._restrict(row, left)
        if constant:
            raise InputError(
                "a constant stands among the variables, which solvers read differently"
            )
        token = self._peek()
        if self._in_section() and token.kind is not _Kind.LABEL and token.line == self._line:
            raise self._expected("a new line after the right-hand side")
        return name

    def _bound(self) -> None:
        left = self._left_side()
        column = self._draft.columns[self._variable()]
        if not left and self._take(_Kind.NAME, ["free"]):
            column.lower, column.upper = -inf, inf
        else:
            self._restrict(column, left)
