"""Pictures of results: the bidirected graph for "yes", the marked matrix for "no"."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from binetkit.drawing.figures.graph import MAX_NONBASIC, MAX_ROWS, can_lay_out, graph_scene, wires
from binetkit.drawing.figures.signed import MAX_FIGURES, sheet_scene, signed_scene
from binetkit.drawing.figures.table import table_scene
from binetkit.drawing.labels import Names, in_installed_fonts
from binetkit.drawing.page import to_page
from binetkit.drawing.request import ColumnKey, Request
from binetkit.drawing.scene import Scene
from binetkit.drawing.writers.canvas import to_figure, to_image
from binetkit.drawing.writers.dot import unplaced_dot
from binetkit.drawing.writers.files import encoded, kind_of, spelling
from binetkit.model.answer import Answer
from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix
from binetkit.model.signed_graph import SignedGraph
from binetkit.model.weights import binet_matrix
from binetkit.support.errors import InputError, UndecidedError
from binetkit.support.outputs import named
from binetkit.support.text import printable

__all__ = ["draw", "figure"]

_KINDS = ("svg", "png", "pdf", "dot", "tex", "html")
_SHEETS = "svg", "png", "pdf", "tex"
Drawable = Answer | Representation | SignedGraph
_NOTEBOOK_ROWS, _NOTEBOOK_COLUMNS = 25, 40


@dataclass(frozen=True)
class _GraphAlone:
    """A representation as the answer for its own matrix."""

    matrix: Matrix
    representation: Representation
    method, is_binet = "your graph", True
    obstruction = minor = inner_minor = None
    routes = steps = ()


def draw(
    result: Drawable | Iterable[Drawable] | Mapping[str, Drawable],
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

    In place of a result, `result` may be a `Representation` or a `SignedGraph`. A list of graphs
    gives one sheet of figures, and so does a dictionary from their captions.

    >>> import os, tempfile
    >>> from binetkit import recognize
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     draw(recognize([[1, 1], [1, -1]]), f"{folder}/graph.dot", column="f2")
    ...     os.listdir(folder)
    ['graph.dot']
    """
    style = {"columns": columns, "basis_only": basis_only, "width": width, "caption": caption}
    if isinstance(result, SignedGraph | Iterable):
        kind = kind_of(path, _KINDS[:-1] if isinstance(result, SignedGraph) else _SHEETS)
        _save(encoded(_graphs_scene(result, column, style, spelling(kind)), kind), path)
    else:
        answer = _answer(result)
        write(answer, path, _request(answer.matrix, column, style))


def figure(
    result: Drawable | Iterable[Drawable] | Mapping[str, Drawable],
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
    style = {"columns": columns, "basis_only": basis_only, "width": width, "caption": caption}
    if isinstance(result, SignedGraph | Iterable):
        return to_figure(_graphs_scene(result, column, style, in_installed_fonts))
    answer = _decided(_answer(result))
    return to_figure(_scene(answer, _request(answer.matrix, column, style), in_installed_fonts))


def _request(matrix: Matrix, column: ColumnKey | None, style: Mapping[str, Any]) -> Request:
    return Request.of(matrix, column, **style)


def _answer(thing: Answer | Representation) -> Answer:
    if isinstance(thing, Representation):
        return _GraphAlone(binet_matrix(thing), thing)
    if not hasattr(thing, "is_binet"):
        hint = "; give its graph" * hasattr(thing, "graph")
        raise InputError(f"a {type(thing).__name__} cannot be drawn{hint}")
    return thing


def _graphs_scene(
    graphs: Any, column: ColumnKey | None, style: Mapping[str, Any], spell: Callable[[str], str]
) -> Scene:
    if column is not None or style["columns"] is not None or style["basis_only"]:
        raise InputError("columns are chosen for one result or representation only")
    request = _request(Matrix([]), None, style)
    if isinstance(graphs, SignedGraph):
        return signed_scene(graphs, request)
    titled = graphs.items() if isinstance(graphs, Mapping) else enumerate(graphs, 1)
    if not 0 < len(some := list(islice(titled, MAX_FIGURES + 1))) <= MAX_FIGURES:
        raise InputError(f"a sheet takes 1 to {MAX_FIGURES} graphs")
    figures = []
    for title, graph in some:
        if isinstance(graph, SignedGraph):
            scene = signed_scene(graph, Request())
        elif (answer := _decided(_answer(graph))).representation:
            scene = _scene(answer, Request(), spell)
        else:
            raise InputError(f'figure {title} is a "no", which has no graph')
        figures.append((spell(printable(str(title))) * request.caption, scene))
    return sheet_scene(figures, request.width)


def write(result: Answer, path: str | PathLike[str], request: Request) -> None:
    kind, graph = checked_kind(path, request), _decided(result).representation
    if kind == "html":
        data = to_page(result, request).encode()
    elif kind == "dot" and graph and not can_lay_out(graph, request):
        data = unplaced_dot(graph.nodes, wires(graph, Names(result.matrix), request)).encode()
    else:
        data = encoded(_scene(result, request, spelling(kind)), kind)
    _save(data, path)


def _save(data: bytes, path: str | PathLike[str]) -> None:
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
