"""Split a matrix over GF(3), lift and scale each part, and put the parts' graphs together."""

from collections.abc import Iterator
from itertools import count, zip_longest

from binetkit.applications.scaling.copies import remove_copies
from binetkit.applications.scaling.dyadic import Dyadic, UnscalableError
from binetkit.applications.scaling.parts import Piece, pieces
from binetkit.applications.scaling.search import binet_units, three_connected_units
from binetkit.applications.signed_graphic.lifting import RATIOS, Lift
from binetkit.applications.signed_graphic.squares import find_square
from binetkit.applications.signed_graphic.ternary import Ternary
from binetkit.model.graph import Representation
from binetkit.model.incidence import Edges, Removal
from binetkit.model.indices import Element, Node
from binetkit.model.matrix import Matrix
from binetkit.network.realization import network_graph
from binetkit.recognizer import recognize
from binetkit.support.bitset import members
from binetkit.support.components import components
from binetkit.support.errors import InputError, InternalError
from binetkit.support.progress import report

# A lift is put to the test at this size, and whenever it has grown by this factor.
_FIRST_TEST, _GROWTH = 24, 4
# The bounds of the scaling search take a byte for each pair of elements.
MOST_ELEMENTS = 50_000


class NoGraphError(Exception):
    """The submatrix on these `elements`, in rising order, is not signed-graphic."""

    def __init__(self, elements: list[Element]) -> None:
        self.elements = elements


def find_edges(residues: Matrix) -> Edges:
    """A signed graph with an edge for each element, or else `NoGraphError`."""
    core, n = Dyadic.of(residues.signed()), len(residues)
    # The copy of a row brings a node that is named after it, and the other nodes come after those.
    copies, nodes = remove_copies(core, {}), count(n)
    edges: Edges = {}
    for block in map(sorted, sorted(components(core.lines, core.lines.__getitem__), key=len)):
        try:
            found = _of_connected(core.part(block).matrix(), nodes)
        except UnscalableError:
            raise NoGraphError(block) from None
        edges |= {x: found[k] for k, x in enumerate(block)}
    for x, original, _, factor in reversed(copies):
        sign = -int(factor) if x < n <= original else int(factor)
        Removal(x, original, sign, in_series=x < n).undo(edges)
    return edges


def _signs(matrix: Ternary) -> Dyadic:
    return Dyadic({x: dict(matrix.entries(x)) for x in matrix.lines}, set(members(matrix.rows)))


def _of_connected(block: Matrix, nodes: Iterator[Node]) -> Edges:
    signs = Dyadic.of(block)
    if graph := network_graph(block):
        return _edges(signs, graph, nodes)
    if len(signs.lines) > MOST_ELEMENTS:
        raise InputError(
            f"a connected part without series or parallel elements has {len(signs.lines):,} rows "
            f"and columns; the limit is {MOST_ELEMENTS:,}"
        )
    matrix, graphs = Ternary.of(block), dict[Piece, Edges]()
    for piece in reversed(split := pieces(signs)):
        if piece.split:
            graphs[piece] = _joined(matrix, piece, graphs, next(nodes))
        elif piece.units is None:
            graphs[piece] = _of_three_connected(matrix.part(piece.elements), piece.loops, nodes)
        else:
            part = signs.part(piece.elements)
            graphs[piece] = _edges(part, network_graph(part.matrix()), nodes)
    return graphs[split[0]]


def _of_three_connected(matrix: Ternary, loops: frozenset[Element], nodes: Iterator[Node]) -> Edges:
    for lift in _lifts(matrix):
        try:
            units = three_connected_units(lift, loops)
        except UnscalableError:
            continue
        graph = recognize(lift.scaled(units).matrix(loops, 0.5)).representation
        edges = _edges(lift, graph, nodes)
        # Modulo 3, the unit 2 is −1.
        return {x: {v: -s if units[x] % 2 else s for v, s in edges[x].items()} for x in edges}
    raise UnscalableError


def _lifts(matrix: Ternary) -> Iterator[Dyadic]:
    """At most three, in any basis. That of each signed graph is among them, up to scaling."""
    if (square := find_square(matrix)) is None:
        yield _signs(matrix)
        return
    for ratio in RATIOS:
        lift, due = Lift(matrix, square, ratio), _FIRST_TEST
        try:
            for size in lift.growth():
                report(f"lifting, {size} of {len(matrix.lines)} elements")
                if size == due and (due := due * _GROWTH) <= 2 * len(matrix.lines):
                    binet_units(lift.dyadic())
            whole = lift.dyadic()
        except UnscalableError:
            continue
        yield whole


def _edges(lift: Dyadic, graph: Representation | None, nodes: Iterator[Node]) -> Edges:
    """Modulo 3 and on new nodes. A loop becomes a half-edge."""
    if graph is None:
        raise InternalError("a part that was found to be binet has no graph")
    rows, columns = lift.order()
    names = [next(nodes) for _ in rows]
    edges: Edges = {}
    for x, ends in zip(rows + columns, graph.basic + graph.nonbasic, strict=False):
        edges[x] = {}
        for node, sign in ends:
            _add(edges[x], names[node], sign)
    return edges


def _add(edge: dict[Node, int], node: Node, sign: int) -> None:
    if total := (edge.pop(node, 0) + sign + 1) % 3 - 1:
        edge[node] = total


def _joined(matrix: Ternary, piece: Piece, graphs: dict[Piece, Edges], root: Node) -> Edges:
    """The 2-sum. One side, the guest, has the ends of its marker put on those of the other's."""
    assert piece.split
    cut, upper, lower = piece.split
    sides = [(upper, cut.column), (lower, cut.row)]
    sides.sort(key=lambda side: (side[0].units is None, len(side[0].elements)))
    (guest, marker), (host, host_marker) = sides
    edges, others = graphs.pop(host), graphs.pop(guest)
    if guest.units is not None:
        # A network has one more node, the root, at which each half-edge ends.
        for edge in others.values():
            if len(edge) == 1:
                edge[root] = -sum(edge.values())
    crossing, images = matrix.entry(cut.row, cut.column), dict[Node, tuple[Node, int]]()
    for (node, sign), (image, factor) in zip_longest(
        others.pop(marker).items(), edges.pop(host_marker).items(), fillvalue=(0, 0)
    ):
        images[node] = image, sign * factor * crossing
    for x, edge in others.items():
        edges[x] = {}
        for node, sign in edge.items():
            image, factor = images.get(node, (node, 1))
            _add(edges[x], image, sign * factor)
    return edges
