"""The interactive page: one file that fetches nothing.

Everything is written out here, so that the page can be read without its script, which only marks,
moves and hides. Row i is the element i, and column j the element n + j.
"""

from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from math import sqrt

from binetkit.drawing.figures.graph import bundled, can_lay_out, graph_scene, wires
from binetkit.drawing.labels import Names
from binetkit.drawing.layout.sketch import sketch
from binetkit.drawing.page.markup import button, tag, text
from binetkit.drawing.page.matrices import matrix_html
from binetkit.drawing.page.names import distinctly_named, short_names
from binetkit.drawing.page.pivots import frames_html
from binetkit.drawing.page.route import renamed, route_html
from binetkit.drawing.page.svg import to_svg
from binetkit.drawing.request import CM, Request
from binetkit.drawing.scene import Scene
from binetkit.model.answer import Answer
from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix
from binetkit.support.errors import InputError

MAX_ROWS, MAX_COLUMNS = 1000, 2000
# Up to here, the careful layout of the figures takes no more than about three seconds.
_CAREFUL_ROWS, _CAREFUL_NONBASIC = 60, 80
_HELP = (
    "Point at a column, a row, an edge or a node, and click to keep it marked. Keys: arrows move "
    "in the matrix and pan the graph, Enter zooms to what is marked, + − 0 zoom, / searches, b "
    "shows the basis only, Esc clears."
)
_HELP_NO = "Keys: ← → step through the pivots, or move in the matrix. / searches, Esc clears."


def to_page(result: Answer, request: Request) -> str:
    graph, (n, m) = result.representation, result.matrix.shape
    fits = n <= MAX_ROWS and m <= MAX_COLUMNS
    if graph and not fits:
        raise InputError(
            f"cannot make a page for the graph of a {n}×{m} matrix: the limit is {MAX_ROWS} rows "
            f"and {MAX_COLUMNS} columns. Draw to a .dot file, which has no limit"
        )
    matrix = distinctly_named(result.matrix)
    short = short_names(matrix)
    # A browser that refilled the box after Back would not repeat the search.
    box = {"placeholder": "Find", "aria_label": "Search", "list": "names", "autocomplete": "off"}
    tools = tag("input", type="search", id="search", **box) + tag("datalist", "", id="names")
    if graph:
        # The switch must have edges to bring back.
        basis_only = request.columns == frozenset()
        scene = page_scene(graph, matrix, None if basis_only else request.columns, request.column)
        switch = tag("input", type="checkbox", id="basis", checked=basis_only)
        tools += tag("label", switch + text(" Basis only"))
        tools += button("+", id="in", aria_label="Zoom in")
        tools += button("−", id="out", aria_label="Zoom out") + button("Fit", id="fit")
        answer = to_svg(scene, n)
    else:
        answer = frames_html(result, short)
    if fits:
        found = result.obstruction
        marked = (*found.rows, *(n + j for j in found.columns)) if found else ()
        sheet = matrix_html(matrix, short, dict.fromkeys(marked, "obstruction"), main=True)
    else:
        sheet, tools = tag("p", text("The whole matrix is too large to show.")), ""
    body = [
        tag("header", tag("h1", text(verdict(result))) + tag("div", tools, class_="tools")),
        # The route comes last, so that its many buttons are not on Tab's way to the answer.
        sheet,
        tag("div", answer, id="right"),
        route_html(renamed(result.steps, result.matrix.names, matrix.names), n),
        tag("p", text(_HELP if graph else _HELP_NO), id="status", role="status", class_="tools"),
    ]
    start = None if request.column is None or not fits else n + request.column
    return _document(verdict(result), tag("main", "\n".join(body), data_start=start))


def verdict(result: Answer) -> str:
    (n, m), graph = result.matrix.shape, result.representation
    return f"This {n}×{m} matrix is " + (f"binet ({graph.kind} graph)" if graph else "not binet")


def page_scene(
    graph: Representation, matrix: Matrix, columns: frozenset[int] | None, column: int | None
) -> Scene:
    """All in black, since the script does the marking."""
    if columns is not None and column is not None:
        columns |= {column}
    request, names = Request(columns=columns, caption=False), Names(matrix)
    if can_lay_out(graph, request, _CAREFUL_ROWS, _CAREFUL_NONBASIC) or not graph.nodes:
        # A screen has no edge of the paper, so the graph gets the room that it likes.
        return graph_scene(graph, names, request, max(16, 3.5 * sqrt(graph.nodes)) * CM)
    return sketch(graph, bundled(wires(graph, names, request)))


def _document(title: str, body: str) -> str:
    style, script = (
        (files(__name__) / name).read_text(encoding="utf-8") for name in ("page.css", "page.js")
    )
    # The browser itself then sees to it that nothing is fetched and no other script runs.
    digest = b64encode(sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    head = [
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=policy),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", text(title)),
        tag("style", style),
    ]
    parts = tag("head", "\n".join(head)), tag("body", body + tag("script", script))
    return "<!DOCTYPE html>\n" + tag("html", "\n".join(parts), lang="en") + "\n"
