"""Number the cases of chosen families, or of the user's files."""

from __future__ import annotations

import logging
import os
import re
import warnings
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, fields
from itertools import chain, islice
from random import Random
from typing import Any

from binetkit.classes import BINET
from binetkit.cli.inputs import Reading
from binetkit.formats.matrices.detection import find_matrices
from binetkit.formats.options import Found, Options
from binetkit.model.fields import GF3
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.support.errors import InputError
from binetkit.support.integers import integer
from binetkit.support.limits import MAX_LINES
from experiments.harness.cases import Case
from experiments.harness.deciders import Names, class_asked, split_names
from experiments.instances import signed
from experiments.instances.families import FAMILIES, PLANTED, UNPLANTED, Size
from experiments.instances.surviving import SURVIVING

Span = int | str | tuple[int, int]
Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]

DEFAULT_ROWS, DEFAULT_COUNT = (3, 7), 1000
_GROUPS = {"all": FAMILIES, "planted": PLANTED, "unplanted": UNPLANTED, "reduced": SURVIVING}
_MAKERS = FAMILIES | SURVIVING
_SIGNED_PLANTED = [name for name in signed.FAMILIES if not name.endswith(("dual", "near-miss"))]
_SIGNED_GROUPS = {
    "all": signed.FAMILIES,
    "planted": _SIGNED_PLANTED,
    "unplanted": [name for name in signed.FAMILIES if name not in _SIGNED_PLANTED],
}
# Says at the level INFO how each file was read.
NOTICES = logging.getLogger(__name__)


@dataclass(frozen=True)
class Selection:
    """All that the cases depend on. A family comes up as often as it is listed."""

    families: tuple[str, ...]
    files: tuple[str, ...]
    rows: tuple[int, int]
    unplanted_rows: tuple[int, int]
    columns: tuple[int, int] | None
    seed: int
    reading: Options
    question: str = BINET.name

    def case(self, number: int) -> Case:
        rng = Random(f"{self.seed} {number}")
        family = self.families[number % len(self.families)]
        unplanted = family.removeprefix("reduced-") in (*UNPLANTED, *_SIGNED_GROUPS["unplanted"])
        rows = rng.randint(*(self.unplanted_rows if unplanted else self.rows))
        if family in signed.FAMILIES:
            return Case(number, family, *signed.signed_case(family, rng, rows))
        size = Size(rows, rng.randint(*self.columns) if self.columns else None)
        return Case(number, family, *_MAKERS[family](rng, size))

    def cases(self, start: int, stop: int | None) -> Iterator[Case]:
        """Without `stop`, all of the files or the default number."""
        if not self.files:
            return map(self.case, range(start, DEFAULT_COUNT if stop is None else stop))
        return islice(self._read(), start, stop)

    def _read(self) -> Iterator[Case]:
        for number, found in enumerate(chain.from_iterable(map(self._found, self.files))):
            source = f"{found.source} ({found.name})" if found.name else found.source
            matrix = found.matrix if self.question == BINET.name else _residues(found)
            yield Case(number, "files", matrix, None, source)

    def _found(self, file: str) -> Iterator[Found]:
        told = None
        for found in find_matrices(file, self.reading):
            reading = Reading(**vars(found))
            # A file may hold a million matrices, so only a change in the manner of reading is told.
            labelled = bool(found.matrix.row_labels), bool(found.matrix.column_labels)
            if told != (told := (found.format, found.notes, labelled)):
                NOTICES.info(reading.text())
            for doubt in found.doubts:
                warnings.warn(f"{found.source}: {doubt}", stacklevel=1)
            yield found


def _residues(found: Found) -> Matrix:
    try:
        return as_matrix(found.matrix, GF3)
    except InputError as error:
        raise InputError(f"{found.source}: {error}") from None


def generate(
    family: Names | None = None,
    *,
    rows: Span | None = None,
    columns: Span | None = None,
    unplanted_rows: Span | None = None,
    count: int | None = None,
    seed: int = 0,
    files: Paths = (),
    question: str = "binet",
    **reading: Any,
) -> Iterator[Case]:
    """The cases 0, 1, … of some families, by default all, or of the `files`.

    A size is a number or an inclusive range, (4, 12) or "4:12". Case k depends on the families,
    the sizes and the seed, and not on `count` or on other cases. Further keywords are those of
    `read_matrix`, for the files. The `question` "signed-graphic" has families of its own.

    >>> [(case.family, case.binet) for case in generate("bicyclic,uniform", count=3)]
    [('bicyclic', True), ('uniform', None), ('bicyclic', True)]
    """
    selection = select(family, rows, columns, unplanted_rows, seed, files, question, **reading)
    return selection.cases(0, checked_count(count))


def select(
    family: Names | None,
    rows: Span | None,
    columns: Span | None,
    unplanted_rows: Span | None,
    seed: int,
    files: Paths,
    question: str = "binet",
    **reading: Any,
) -> Selection:
    listed = [files] if isinstance(files, str | os.PathLike) else files
    paths = tuple(os.fspath(file) for file in listed)
    if paths and any(choice is not None for choice in (family, rows, columns, unplanted_rows)):
        raise InputError("files take the place of families and sizes; give one or the other")
    known = [option.name for option in fields(Options)]
    for name in reading.keys() - known:
        raise InputError(f"there is no option {name!r}; those for files are {', '.join(known)}")
    options = Options(**reading)
    if options != Options() and not paths:
        raise InputError("the options for reading go with files")
    seed = integer(seed, "the seed")
    heights = _span("rows", rows) or DEFAULT_ROWS
    unplanted = _span("unplanted rows", unplanted_rows) or heights
    is_binet, widths = class_asked(question) is BINET, _span("columns", columns)
    if widths and not is_binet:
        raise InputError("a signed graph's family sets its number of columns; give only the rows")
    choices = (_MAKERS, _GROUPS) if is_binet else (signed.FAMILIES, _SIGNED_GROUPS)
    families = () if paths else _families("all" if family is None else family, *choices)
    return Selection(families, paths, heights, unplanted, widths, seed, options, question)


def checked_count(count: int | None) -> int | None:
    return None if count is None else integer(count, "the count", positive=True)


def _families(
    names: Names, single: Collection[str], groups: Mapping[str, Iterable[str]]
) -> tuple[str, ...]:
    chosen: list[str] = []
    for term in split_names(names) or [""]:
        name, colon, weight = term.partition(":")
        if name not in single and name not in groups:
            known = ", ".join([*single, *groups])
            raise InputError(f"there is no family {name!r}; choose from {known}")
        if colon and not re.fullmatch("[1-9][0-9]?", weight):
            raise InputError(f"the weight in {term!r} must be a whole number from 1 to 99")
        chosen += list(groups.get(name, [name])) * int(weight or 1)
    return tuple(chosen)


def _span(what: str, value: Span | None) -> tuple[int, int] | None:
    if value is None:
        return None
    text = ":".join(map(str, value)) if isinstance(value, tuple | list) else str(value)
    if match := re.fullmatch(r"([0-9]{1,9})(?::([0-9]{1,9}))?", text):
        low, high = int(match[1]), int(match[2] or match[1])
        if 1 <= low <= high <= MAX_LINES:
            return low, high
    raise InputError(
        f"{what} must be N or LOW:HIGH with 1 ≤ LOW ≤ HIGH ≤ {MAX_LINES:,}, not {text!r}"
    )
