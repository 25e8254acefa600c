"""List the atlas."""

from collections.abc import Iterable, Iterator
from itertools import combinations_with_replacement

from binetkit.atlas.kinds import kind_called
from binetkit.atlas.marks import Chosen, checked_marks
from binetkit.atlas.tables import checked_elements, shapes
from binetkit.classes import CLASSES
from binetkit.model.matrix import Matrix
from binetkit.results.excluded import MinorTable, matrix_of
from binetkit.support.errors import InputError
from binetkit.support.integers import integer


def classes(
    kind: str,
    elements: int,
    connected: bool = True,
    *,
    where: str | Iterable[str] | None = None,
    rank: int | None = None,
) -> Iterator[Matrix]:
    """One matrix for each connected class with exactly so many rows and columns in all.

    The kinds "half-integral", "binet" and "totally-unimodular" are taken up to pivots, signs and
    order. So are "ternary" and "signed-graphic", over GF(3) and with the entries 0, 1 and 2.
    `connected=False` adds the block diagonal ones. They come by their number of rows.

    `rank` keeps those with so many rows. `where` keeps those with all of some marks, as in
    "3-connected,not-binet". The marks are "3-connected" and "3-sum"; over the rationals "binet",
    "transposed-binet", "totally-unimodular" and "unit"; and over GF(3) "signed-graphic" and
    "transposed-signed-graphic".

    >>> list(classes("binet", 2))
    [<Matrix 1×1 [1]>, <Matrix 1×1 [2]>]
    >>> sum(1 for _ in classes("totally-unimodular", 7))
    28
    >>> list(classes("ternary", 4, where="3-connected", rank=2))
    [<Matrix 2×2 over GF(3) [1 1; 1 2]>]
    """
    chosen, elements = kind_called(kind), checked_elements(elements)
    terms = checked_marks(chosen, where)
    ranks = range(elements + 1) if rank is None else [integer(rank, "the rank")]
    if connected and elements > 1:
        kept = (shape for shape in shapes(elements) if shape[0] in ranks)
        return (matrix for shape in kept for matrix in Chosen.of(chosen, shape, terms).stack)
    if terms:
        raise InputError("only connected classes with at least 2 elements have marks")
    lines = [Matrix.from_entries(shape, (), chosen.field) for shape in ((0, 1), (1, 0))]
    blocks = [[], lines, *(list(classes(kind, size)) for size in range(2, elements + 1))]
    sums = sorted(_sums(blocks, elements, elements), key=lambda parts: sum(map(len, parts)))
    return (matrix for matrix in map(Matrix.diagonal, sums) if len(matrix) in ranks)


def _sums(blocks: list[list[Matrix]], elements: int, largest: int) -> Iterator[list[Matrix]]:
    """The multisets of blocks with so many elements in all, and at most `largest` in each."""
    if elements == 0:
        yield []
    for size in range(min(elements, largest), 0, -1):
        for count in range(1, elements // size + 1):
            rests = list(_sums(blocks, elements - count * size, size - 1))
            for some in combinations_with_replacement(blocks[size], count) if rests else ():
                yield from ([*some, *rest] for rest in rests)


def excluded_minors(kind: str, elements: int) -> Iterator[Matrix]:
    """One matrix for each class of excluded minors with exactly so many elements.

    `kind` is "binet" or "signed-graphic", whose matrices are over GF(3). The infinitely many 1×1
    matrices with an entry outside {0, ±½, ±1, ±2} are left out. A size for which the table may
    lack some is refused.

    >>> list(excluded_minors("binet", 5))
    [<Matrix 2×3 [1 1/2 0; 2 0 2]>]
    """
    table = table_of(kind)
    elements = checked_elements(elements, table.complete)
    return (matrix_of(record) for record in table.records() if sum(record["shape"]) == elements)


def table_of(kind: str) -> MinorTable:
    tables = {name: each.table for name, each in CLASSES.items() if each.table}
    if not isinstance(kind, str) or kind not in tables:
        raise InputError(f"excluded minors are listed for {' and '.join(tables)}, not {kind!r}")
    return tables[kind]
