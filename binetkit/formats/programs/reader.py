"""Read a program from an MPS or LP file, with exact numbers."""

import os
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from binetkit.formats.options import check_encoding
from binetkit.formats.programs.lp import LP_ROW, LP_ROWS_END, read_lp, starts_lp
from binetkit.formats.programs.mps import MPS_ROW, MPS_ROWS_END, read_mps
from binetkit.formats.streams import Line, opened
from binetkit.model.program import Program
from binetkit.support.errors import InputError
from binetkit.support.limits import MAX_LINES, check_room


def read_program(file: str | os.PathLike[str], encoding: str | None = None) -> Program:
    """The program in an MPS or LP file, with its numbers as they are written there.

    What cannot be read without a change raises `InputError`; the program's `notes` list the
    conventions that were applied. `encoding` is needed only for names that are not in Unicode.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "plan.lp")
    ...     _ = path.write_text(os.linesep.join(["max", "x + y", "st", "c: x + 2 y <= 1", "end"]))
    ...     read_program(path).constraints
    (Constraint(name='c', coefficients={0: 1, 1: 2}, lower=None, upper=1),)
    """
    check_encoding(encoding)
    with opened(file) as source:
        text = source.text(encoding)
        top = text.top(1000)
        start = "".join(f"\n{line.text}" for line in top)
        if not start.strip() and text.count(r"\S") == 0:
            raise InputError("the file is empty")
        is_lp = source.suffix == ".lp" or (
            source.suffix != ".mps" and starts_lp(start.strip().partition("\n")[0])
        )
        if text.size() > MAX_LINES:
            row, end = (LP_ROW, LP_ROWS_END) if is_lp else (MPS_ROW, MPS_ROWS_END)
            check_room(text.count(row, start + "\n", end), "rows")
        skipped = 0

        def lines() -> Iterator[Line]:
            nonlocal skipped
            for line in chain(top, text.bounded()):
                skipped += line.text.lstrip()[:1] == "\\" if is_lp else line.text[:1] == "*"
                yield from [line] if line.text.strip() else ()

        program = read_lp(lines()) if is_lp else read_mps(lines())
        name = " ".join(os.path.basename(source.name).partition(".")[0].split())
        program = replace(program, name=name if is_lp else program.name, skipped=skipped)
        names = (item.name for side in (program.variables, program.constraints) for item in side)
        if text.doubts and not all(map(str.isascii, (*names, program.objective))):
            raise InputError(
                "it is not UTF-8, so its names might change; name its code page with --encoding"
            )
    return program
