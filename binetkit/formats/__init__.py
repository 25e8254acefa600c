"""Read matrices from the files and printouts in which researchers keep them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from binetkit.formats.options import Found, GraphOptions, Options, only
from binetkit.support.errors import InputError, warn

if TYPE_CHECKING:
    from binetkit.model.matrix import Matrix
    from binetkit.model.signed_graph import SignedGraph

__all__ = ["read_matrices", "read_matrix"]


def read_matrix(
    source: Any,
    format: str | None = None,
    *,
    tolerance: float | str | None = None,
    labels: str | None = None,
    blank_zero: bool = False,
    select: str | None = None,
    encoding: str | None = None,
    field: str | None = None,
    no_comments: bool = False,
) -> Matrix:
    """The one matrix in a path, an open file, pasted text, or a NumPy, SymPy or pandas object.

    The keywords are the command's options: `format` overrides detection, `tolerance` rounds
    decimals to multiples of ½, `labels` says which labels a table has ("none", "rows", "columns"
    or "both"), `blank_zero` reads empty cells as 0, `select` names a sheet, array or record, and
    `encoding` a code page. `field` is "Q" or "GF(3)", in place of the one that the source names, or
    else "Q". With `no_comments`, no line is a comment. Content with no reading, or with two,
    raises `InputError`.

    >>> read_matrix("[1 -1/2; 0 .5]")
    <Matrix 2×2 [1 -1/2; 0 1/2]>
    """
    from binetkit.formats.matrices.detection import find_matrices

    options = Options(format, tolerance, labels, blank_zero, select, encoding, no_comments)
    return _announced(only(find_matrices(source, options, field)), field)


def read_matrices(
    source: Any,
    format: str | None = None,
    *,
    tolerance: float | str | None = None,
    labels: str | None = None,
    blank_zero: bool = False,
    select: str | None = None,
    encoding: str | None = None,
    field: str | None = None,
    no_comments: bool = False,
) -> Iterator[Matrix]:
    r"""Every matrix in the source, one at a time. The arguments are those of `read_matrix`.

    >>> list(read_matrices('{"matrix": [[1, 0]]}\n{"matrix": [["1/2"]]}'))
    [<Matrix 1×2 [1 0]>, <Matrix 1×1 [1/2]>]
    """
    from binetkit.formats.matrices.detection import find_matrices

    options = Options(format, tolerance, labels, blank_zero, select, encoding, no_comments)
    return (_announced(found, field) for found in find_matrices(source, options, field))


def read_signed_graph(
    source: Any, *, header: bool | None = None, encoding: str | None = None
) -> SignedGraph:
    r"""The signed graph in a path or an open file that lists its edges with their signs.

    >>> from io import StringIO
    >>> read_signed_graph(StringIO("a b +\nb c -\n"))
    <SignedGraph on 3 nodes: 0+1 1-2>
    """
    from binetkit.formats.graphs.detection import find_graphs
    from binetkit.formats.graphs.signs import signed_graph_of

    found, *others = find_graphs(source, GraphOptions(None, header, None, encoding, signed=True))
    if others:
        raise InputError(f"one graph is needed, but {others[0].source} has another")
    for doubt in found.doubts:
        warn(f"{found.source}: {doubt}")
    return signed_graph_of(found)


def _announced(found: Found, field: str | None) -> Matrix:
    from binetkit.formats.matrices.printouts import FIELD_NOT_NAMED
    from binetkit.model.matrix import as_matrix

    for doubt in found.doubts:
        if not (field and doubt == FIELD_NOT_NAMED):
            warn(f"{found.source}: {doubt}")
    return as_matrix(found.matrix, field)
