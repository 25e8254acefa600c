"""Pictures of results: the bidirected graph for "yes", the marked matrix for "no"."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

from matplotlib.figure import Figure

from binetkit.drawing.figures.graph import MAX_NONBASIC, MAX_ROWS, can_lay_out, graph_scene, wires
from binetkit.drawing.figures.table import table_scene
from binetkit.drawing.labels import Names, in_installed_fonts
from binetkit.drawing.page import to_page
from binetkit.drawing.request import ColumnKey, Request
from binetkit.drawing.scene import Scene
from binetkit.drawing.writers.canvas import to_figure, to_image
from binetkit.drawing.writers.dot import unplaced_dot
from binetkit.drawing.writers.files import encoded, kind_of, spelling
from binetkit.model.answer import Answer
from binetkit.support.errors import InputError, UndecidedError
from binetkit.support.outputs import named

__all__ = ["draw", "figure"]

_KINDS = ("svg", "png", "pdf", "dot", "tex", "html")
_NOTEBOOK_ROWS, _NOTEBOOK_COLUMNS = 25, 40


def draw(
    result: Answer,
    path: str | PathLike[str],
    column: ColumnKey | None = None,
    *,
    width: str | None = None,
    columns: Iterable[ColumnKey] | None = None,
    basis_only: bool = False,
    caption: bool = True,
) -> None:
    """Write a .svg, .png, .pdf, .dot or .tex (TikZ) picture, or an interactive .html page.

    `column` highlights a fundamental circuit with its weights. A column is an index from 0, a
    label, or a name such as "f3". `columns` draws no other nonbasic edges than these, and
    `basis_only` none; `column` is drawn in any case. `width` has a unit, as in "12cm" or "345pt".
    An old file is replaced.

    >>> import os, tempfile
    >>> from binetkit import recognize
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     draw(recognize([[1, 1], [1, -1]]), f"{folder}/graph.dot", column="f2")
    ...     os.listdir(folder)
    ['graph.dot']
    """
    request = Request.of(
        result.matrix, column, columns=columns, basis_only=basis_only, width=width, caption=caption
    )
    write(result, path, request)


def figure(
    result: Answer,
    column: ColumnKey | None = None,
    *,
    width: str | None = None,
    columns: Iterable[ColumnKey] | None = None,
    basis_only: bool = False,
    caption: bool = True,
) -> Figure:
    """The picture that `draw` writes, as a Matplotlib figure unknown to pyplot.

    >>> from binetkit import recognize
    >>> type(figure(recognize([[1, 1], [1, -1]]), basis_only=True))
    <class 'matplotlib.figure.Figure'>
    """
    request = Request.of(
        result.matrix, column, columns=columns, basis_only=basis_only, width=width, caption=caption
    )
    return to_figure(_scene(_decided(result), request, in_installed_fonts))


def write(result: Answer, path: str | PathLike[str], request: Request) -> None:
    kind, graph = checked_kind(path, request), _decided(result).representation
    if kind == "html":
        data = to_page(result, request).encode()
    elif kind == "dot" and graph and not can_lay_out(graph, request):
        data = unplaced_dot(graph.nodes, wires(graph, Names(result.matrix), request)).encode()
    else:
        data = encoded(_scene(result, request, spelling(kind)), kind)
    with named(Path(path)):
        Path(path).write_bytes(data)


def checked_kind(path: str | PathLike[str], request: Request) -> str:
    """The format that the name asks for."""
    kind = kind_of(path, _KINDS)
    if kind == "html" and request.width:
        raise InputError("a page takes the width of its window; a width is for the other formats")
    return kind


def notebook_svg(result: Answer) -> str | None:
    """An <svg> element; None if the result is undecided or too large to show unasked."""
    n, m = result.matrix.shape
    if result.is_binet is None or n > _NOTEBOOK_ROWS or m > _NOTEBOOK_COLUMNS:
        return None
    document = to_image(_scene(result, Request()), "svg").decode()
    return document[document.index("<svg") :]


def _decided(result: Answer) -> Answer:
    if result.is_binet is None:
        raise UndecidedError(f"{result.method} ran out of time, so there is nothing to draw")
    return result


def _scene(result: Answer, request: Request, spell: Callable[[str], str] = str) -> Scene:
    names = Names(result.matrix, spell)
    if result.representation is None:
        return table_scene(names, result.obstruction, request)
    if not can_lay_out(result.representation, request):
        n, m = result.matrix.shape
        raise InputError(
            f"cannot lay out the graph of a {n}×{m} matrix: the limit is {MAX_ROWS} rows and "
            f"{MAX_NONBASIC} distinct columns. Draw to a .html page, or to .dot, which has no limit"
        )
    return graph_scene(result.representation, names, request)
