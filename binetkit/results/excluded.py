"""The shipped tables of named matrices. A name, once given, stays with its class."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Any

from binetkit.algebra.canonical import canonical_form
from binetkit.algebra.matching import Projection
from binetkit.model.fields import Q
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor

Record = dict[str, Any]


def _records(file: str) -> Iterator[Record]:
    return map(json.loads, files("binetkit.results").joinpath(file).read_text("utf-8").splitlines())


def matrix_of(record: Record) -> Matrix:
    rows = enumerate(record["matrix"])
    entries = ((i, j, x) for i, row in rows for j, x in enumerate(row) if x)
    return Matrix.from_entries(record["shape"], entries, record.get("field", Q))


@cache
def all_records() -> dict[str, Record]:
    """Those of every table, by name."""
    tables = (f.name for f in files("binetkit.results").iterdir() if f.name.endswith(".jsonl"))
    return {record["name"]: record for file in sorted(tables) for record in _records(file)}


@dataclass(frozen=True)
class MinorTable:
    """The excluded minors of a class. Up to `complete` elements, a search shows that none lacks."""

    file: str
    complete: int

    def records(self) -> list[Record]:
        return list(_records(self.file))

    def name_of(self, matrix: Matrix) -> str | None:
        """The name of the matrix's class under pivots, signs and order, if the table has it."""
        if not (known := _known(self.file, matrix.shape)):
            return None
        own = _key(matrix)
        return next((name for name, other in known.items() if own == other), None)

    def named(self, minor: Minor) -> Minor:
        return replace(minor, name=self.name_of(minor.submatrix))


BINET_MINORS = MinorTable("excluded_minors.jsonl", complete=12)
TERNARY_MINORS = MinorTable("ternary_minors.jsonl", complete=12)


@cache
def _known(file: str, shape: tuple[int, int]) -> dict[str, object]:
    alike = (each for each in _records(file) if tuple(each["shape"]) == shape)
    return {each["name"]: _key(matrix_of(each)) for each in alike}


def _key(matrix: Matrix) -> object:
    return Projection(matrix) if matrix.field == Q else canonical_form(matrix)
