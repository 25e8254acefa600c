"""Compute the shipped tables afresh, and compare."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from binetkit.atlas import tables
from binetkit.atlas.growth import extended, start
from binetkit.atlas.kinds import KINDS, Kind
from binetkit.atlas.labelling import plainest
from binetkit.atlas.listing import table_of
from binetkit.atlas.stacks import Array, Shape
from binetkit.atlas.tables import table_name
from binetkit.reports import Part
from binetkit.results.certificate import FORMAT
from binetkit.support.errors import FAILED_CHECK, InputError, InternalError
from binetkit.support.outputs import Output
from binetkit.support.progress import report
from binetkit.support.text import counted
from experiments.census.additions import additions, is_excluded
from experiments.census.counting import is_balanced, ternary_count
from experiments.census.membership import of_kind
from experiments.census.report import minor_part
from experiments.census.search import search
from experiments.harness.pieces import Arrays, Doer, Piece, here, packed

# With one more line on the short side, the table of fitting columns would take 1.5 GB.
_SHORT_SIDE = 6


def rebuilt_tables(
    wholes: list[Kind], elements: int, do: Doer, file: Output | None
) -> Iterator[Part]:
    fresh = {}
    for name, array in computed(wholes, elements, do):
        fresh[name] = array
        report(f"{name} is done")
    if file:
        with file.writing() as scratch:
            scratch.write_bytes(packed(fresh))
    names = [name for name in fresh if name != "format"]
    other = [name for name in names if not np.array_equal(fresh[name], tables.shipped()[name])]
    verdict = f"these differ from the shipped ones: {', '.join(other)}" if other else "as shipped"
    yield Part(
        f"Rebuilt and counted twice, up to {elements} elements: {len(names)} tables, {verdict}.",
        {"format": FORMAT, "elements": elements, "tables": len(names), "different": other},
        status=FAILED_CHECK if other else 0,
    )


def computed(wholes: list[Kind], elements: int, do: Doer = here) -> Iterator[tuple[str, Array]]:
    """The tables of these kinds and their subclasses, from nothing and counted twice."""
    yield "format", np.array(tables.FORMAT)
    pieces = [
        Piece(
            f"{whole.name}, rank {rows}, {elements} elements",
            partial(_rank, whole.name, rows, elements),
        )
        for whole in wholes
        for rows in range(1, elements // 2 + 1)
    ]
    for arrays in do(pieces):
        yield from arrays.items()


def _rank(name: str, rows: int, elements: int) -> Arrays:
    """The tables with so many rows, and those of their transposes."""
    whole = KINDS[name]
    found: dict[str, Array] = {}
    level = start(rows, whole.field)
    for columns in range(1, elements - rows + 1):
        parents, level = level, extended(level)
        report(f"counting {table_name(whole, level.shape)} again")
        if not (
            len(level) == ternary_count(rows, rows + columns)
            if level.ternary
            else is_balanced(parents, level)
        ):
            raise InternalError(f"the second count of {table_name(whole, level.shape)} differs")
        if columns < rows:
            continue
        stack = plainest(level[level.connected()])
        found[table_name(whole, stack.shape)] = stack.doubled
        for kind in KINDS.values():
            if kind != kind.whole == whole:
                found[table_name(kind, stack.shape)] = of_kind(kind.name, stack)
                found[table_name(kind, stack.shape, True)] = of_kind(kind.name, stack.transposed())
    return found


def rebuilt_minors(kind: Kind, shapes: list[Shape], do: Doer) -> Iterator[Part]:
    """A line for each shape, and after it the minors that the table lacks."""
    table = table_of(kind.name)
    for r, c in shapes:
        if min(r, c) > _SHORT_SIDE:
            raise InputError(f"{r}×{c} is out of reach: one side must be at most {_SHORT_SIDE}")
    total = differences = 0
    for (r, c), (stack, members) in zip(shapes, search(kind, shapes, do), strict=True):
        found = list(plainest(stack))
        report(f"proving the minors of {r}×{c}")
        if not all(is_excluded(matrix, kind.name) for matrix in found):
            raise InternalError(f"a minor of the shape {r}×{c} is not confirmed")
        names = set(map(table.name_of, found))
        lost = [
            e["name"] for e in table.records() if e["shape"] == [r, c] and e["name"] not in names
        ]
        new = list(additions(found, kind.name)) if None in names else []
        total, differences = total + len(found), differences + len(lost) + len(new)
        text = f"{r}×{c}: {counted(members, 'reduced member')}, {counted(len(found), 'minor')}"
        about = {"shape": [r, c], "members": members, "minors": len(found), "not_found": lost}
        yield Part(
            text + "".join(f"; {name} was not found" for name in lost)
            if members or found or lost
            else "",
            {"format": FORMAT} | about,
            status=FAILED_CHECK if lost or (new and r + c <= table.complete) else 0,
        )
        yield from map(minor_part, new)
    yield Part(f"Excluded minors, each proved: {total}. Differences from the table: {differences}.")
