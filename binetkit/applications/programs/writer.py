"""Write a program as free MPS or as LP, and check that HiGHS reads the same program back."""

import os
import re
import sys
import textwrap
import warnings
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import groupby
from math import inf
from pathlib import Path

from binetkit.applications.programs.portable import portable
from binetkit.formats.programs.highs import FloatModel, load
from binetkit.formats.programs.numerals import INFINITE
from binetkit.model.entries import Entry
from binetkit.model.program import Program, Variable, fresh_name
from binetkit.support.errors import InputError
from binetkit.support.outputs import new_file
from binetkit.support.text import printable

# Solvers read lines and numbers into buffers of a few hundred characters.
_WIDTH, _LONGEST_NUMBER = 78, 60


def write_program(
    program: Program, file: str | os.PathLike[str], force: bool = False
) -> dict[str, Entry]:
    """Write a program whose constraints are equations. `force` replaces a file that exists.

    A name that ends in .lp gets the LP format, and any other MPS. HiGHS, CBC and GLPK find the
    same optimal solutions in it. Where that takes a negated objective, a variable for its constant
    or other names, a warning and a comment in the file say so.

    The formats have no fractions, so a right-hand side such as 1/3 is rounded to the nearest
    double. Those rows are returned with their exact values, which also stand in comments in the
    file. So are rounded costs and bounds, under keys such as "x's cost".

    >>> from tempfile import TemporaryDirectory
    >>> from binetkit.model.program import Constraint, Program, Variable
    >>> program = Program((Variable("x"),), (Constraint("c", {0: 2}, 1, 1),))
    >>> with TemporaryDirectory() as folder:
    ...     write_program(program, f"{folder}/half.mps")
    {}
    """
    suffix = ".lp" if Path(file).suffix.lower() == ".lp" else ".mps"
    program = portable(program, suffix)
    sides: dict[str, Entry] = {}
    for row in program.constraints:
        if row.lower is None or row.lower != row.upper:
            raise InputError(f"{row.name} is not an equation; convert the program first")
        sides[row.name] = row.lower
    rounded, comments = {}, list(program.comments)
    for name, value, limit in _numbers(program, sides):
        what = f"the right-hand side of {name}" if name in sides else name
        if not -limit < value < limit:
            raise InputError(f"{what} would be infinite to a solver")
        if Fraction(_decimal(value)) != value:
            rounded[name] = value
            comments.append(f"Rounded below: {what} is exactly {value}.")
    mark, spelled = ("\\", _lp_lines) if suffix == ".lp" else ("*", _mps_lines)
    remarks = (part for text in comments for part in textwrap.wrap(printable(text), _WIDTH))
    lines = *(f"{mark} {remark}" for remark in remarks), *spelled(program, sides)
    text = "".join(f"{line}\n" for line in lines)
    try:
        _check(program, load(text, suffix))
    except InputError as error:
        raise InputError(f"{file} is not written, as it would not read back: {error}") from None
    with new_file(Path(file), force) as scratch:
        scratch.write_text(text, encoding="utf-8")
    for note in program.notes:
        warnings.warn(f"{file}: {note}", stacklevel=2)
    return rounded


def _numbers(program: Program, sides: dict[str, Entry]) -> Iterator[tuple[str, Entry, float]]:
    """Each with its name, and the size from which it would be infinite."""
    yield from ((name, side, INFINITE) for name, side in sides.items())
    for x in program.variables:
        yield f"{x.name}'s cost", x.cost, sys.float_info.max
        yield f"{x.name}'s lower bound", x.lower or 0, INFINITE
        yield f"{x.name}'s upper bound", x.upper or 0, INFINITE


def _decimal(value: Entry) -> str:
    """The value in full if its decimals end soon, and otherwise the nearest double."""
    if Fraction(short := repr(float(value)).removesuffix(".0")) == value:
        return short
    places = value.denominator.bit_length()
    scaled = value * 10**places
    if scaled.denominator > 1:
        return short
    full = f"{Decimal(f'{scaled}e-{places}'):f}".rstrip("0").rstrip(".")
    return full if len(full) <= _LONGEST_NUMBER else short


def _lp_lines(program: Program, sides: dict[str, Entry]) -> Iterator[str]:
    def statement(start: str, terms: Iterable[tuple[int, Entry]], end: str = "") -> Iterator[str]:
        line = start
        for j, value in terms:
            if len(line) > _WIDTH:
                yield line
                line = "  "
            sign, size = ("-", -value) if value < 0 else ("+", value)
            line += f" {sign} {_decimal(size)} {program.variables[j].name}"
        yield line + end

    yield "Maximize" if program.maximize else "Minimize"
    # With every variable in the objective, a solver numbers them as the model does.
    yield from statement(f" {program.objective}:", enumerate(x.cost for x in program.variables))
    yield "Subject To"
    for row in program.constraints:
        terms = (row.coefficients or {0: 0}).items()
        yield from statement(f" {row.name}:", terms, f" = {_decimal(sides[row.name])}")
    yield "Bounds"
    for x in program.variables:
        lower = "-inf" if x.lower is None else _decimal(x.lower)
        if x.upper is not None:
            yield f" {lower} <= {x.name} <= {_decimal(x.upper)}"
        elif x.lower != 0:
            yield f" {x.name} free" if x.lower is None else f" {x.name} >= {lower}"
    if integers := [f" {x.name}" for x in program.variables if x.integer]:
        yield from ("Generals", *integers)
    yield "End"


def _mps_lines(program: Program, sides: dict[str, Entry]) -> Iterator[str]:
    # Readers tell a set's name from a row's or a variable's by looking it up.
    taken = {program.objective, *sides, *(variable.name for variable in program.variables)}
    rhs, bounds, marker = (fresh_name(wish, taken) for wish in ("RHS1", "BND1", "MARKER"))
    columns: list[dict[str, Entry]] = [{program.objective: x.cost} for x in program.variables]
    for row in program.constraints:
        for j, value in row.coefficients.items():
            columns[j][row.name] = value
    # Without the word FREE, CBC goes by the columns of fixed format wherever a line seems to.
    name = re.sub(r"[^\w.-]+", "_", program.name, flags=re.ASCII)[:_LONGEST_NUMBER] or "model"
    yield f"NAME          {name} FREE"
    yield from ("ROWS", f" N  {program.objective}", *(f" E  {name}" for name in sides), "COLUMNS")
    pairs = zip(program.variables, columns, strict=True)
    for integer, run in groupby(pairs, lambda pair: pair[0].integer):
        yield from [_line("", marker, "'MARKER'", f"{'':15}'INTORG'")] * integer
        for variable, column in run:
            for name, value in column.items():
                if value or len(column) == 1:
                    yield _line("", variable.name, name, _decimal(value))
        yield from [_line("", marker, "'MARKER'", f"{'':15}'INTEND'")] * integer
    yield "RHS"
    for name, value in sides.items():
        yield from [_line("", rhs, name, _decimal(value))] if value else ()
    yield "BOUNDS"
    for variable in program.variables:
        yield from (_line(kind, bounds, variable.name, value) for kind, value in _bounds(variable))
    yield "ENDATA"


def _line(kind: str, first: str, second: str, value: str) -> str:
    return f" {kind:2} {first:8}  {second:8}  {value}".rstrip()


def _bounds(x: Variable) -> Iterator[tuple[str, str]]:
    """Spelled out wherever readers differ: for integers, and under a negative upper bound."""
    if x.lower is None:
        yield ("FR" if x.upper is None else "MI"), ""
    elif x.lower or (x.upper is not None and x.upper < 0):
        yield "LO", _decimal(x.lower)
    if x.upper is not None:
        yield "UP", _decimal(x.upper)
    elif x.integer and x.lower is not None:
        yield "PL", ""


def _check(program: Program, read: FloatModel) -> None:
    def doubles(lower: Entry | None, upper: Entry | None) -> tuple[float, float]:
        return -inf if lower is None else float(lower), inf if upper is None else float(upper)

    variables = [
        (x.name, float(x.cost), *doubles(x.lower, x.upper), x.integer) for x in program.variables
    ]
    rows = [
        (r.name, {j: float(v) for j, v in r.coefficients.items()}, *doubles(r.lower, r.upper))
        for r in program.constraints
    ]
    if read.warnings:
        raise InputError(read.warnings[0])
    for meant, found in zip([*variables, *rows], [*read.variables, *read.rows], strict=False):
        if meant != found:
            raise InputError(f"HiGHS reads {meant[0]} differently")
    whole = len(variables), len(rows), program.maximize, float(program.offset)
    if whole != (len(read.variables), len(read.rows), read.maximize, read.offset):
        raise InputError("HiGHS reads another size or objective")
