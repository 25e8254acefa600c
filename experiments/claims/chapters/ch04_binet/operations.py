"""Sections 4.1 to 4.4: the entries of binet matrices, closure, and kinds of representation."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement, product
from random import Random

import networkx as nx

from binetkit.algebra import one_sum
from binetkit.model.graph import reversed_edge
from binetkit.model.matrix import Matrix
from binetkit.model.pivoting import pivot
from binetkit.model.weights import binet_matrix
from binetkit.recognizer import is_binet
from binetkit.results.verification import verify
from experiments.claims.chapters import known
from experiments.claims.claim import Case, Claims, Iff, Source, Verdicts, source
from experiments.claims.samples import GRAPHS, MATRICES, Drawn
from experiments.harness.shrinking import one_line_less
from experiments.instances.census.wide import basis_shapes
from experiments.instances.matrices import (
    HALF,
    binet_by_oracle,
    columns_of,
    is_connected,
    on_rows,
    united,
    with_columns,
    with_identity,
)
from experiments.instances.representations import BasicGraph, is_directed, representations
from experiments.instances.small import random_graph, solved, switched_at

claim = Claims()


@claim.of("Section 4.1", GRAPHS)
def weight_circuit(case: Drawn) -> Verdicts:
    """WeightCircuit computes B⁻¹N."""
    yield binet_matrix(case.basis.graph_of(case.matrix)) == case.matrix


@claim.of("Lemma 4.1", GRAPHS)
def entry_sizes(case: Drawn) -> Verdicts:
    """An entry is ±½, ±2 or ±1 by the place of its edge in the circuit."""
    basis = case.basis.switched()
    stems = basis.stems(united(basis.cycles))
    for i, j, value in case.matrix.entries():
        edge = basis.edge_of(case.matrix, j)
        if len(edge) == 1 or basis.is_two_edge(edge):
            yield abs(value) == (HALF if i in united(basis.full) else 1)
        else:
            doubled = i in basis.half_edges or all(i in stems[node] for node, _ in edge)
            yield abs(value) == (2 if doubled and not is_directed(edge) else 1)


@claim.of(
    "Lemma 4.2",
    GRAPHS,
    note="The walk is read as consistent everywhere once the nonbasic edge is reversed.",
)
def consistent_walk(case: Drawn) -> Verdicts:
    """A column is nonnegative iff the walk round its circuit is consistently oriented."""
    for column, edge in zip(columns_of(case.matrix), case.nonbasic(), strict=True):
        # The walk passes a half-edge like a loop, and the path of a handcuff twice.
        circuit = [
            (e * 2)[:2] for e in (reversed_edge(edge), *(case.basis.edges[i] for i in column))
        ]
        graph: nx.Graph[int] = nx.MultiGraph([(u, v) for (u, _), (v, _) in circuit])
        # The type stubs of NetworkX give nodes where it yields edges.
        bridges = [set(pair) for pair in nx.bridges(graph)]  # type: ignore[call-overload]
        heads = Counter[int]()
        for ends in circuit:
            for node, sign in ends:
                heads[node] += sign * (1 + ({v for v, _ in ends} in bridges))
        yield Iff(min(column.values()) > 0, not any(heads.values()))


@claim.of("Lemma 4.3", GRAPHS)
def switching(case: Drawn) -> Verdicts:
    """Switching at a node does not change the matrix."""
    node = {case.rng().randrange(len(case.matrix))}
    yield (
        solved(switched_at(case.basis.edges, node), switched_at(case.nonbasic(), node))
        == case.matrix
    )


def _with_column_changed(rng: Random, matrix: Matrix) -> Iterator[Matrix]:
    n, m = matrix.shape
    *others, last = rng.sample(columns_of(matrix), m)
    yield with_columns(matrix, [last])
    yield on_rows(range(n), [*others, {i: -x for i, x in last.items()}])
    yield with_columns(matrix, [{rng.randrange(n): 1}])


@claim.of("Lemma 4.4", GRAPHS)
def line_operations(case: Drawn) -> Verdicts:
    """Deleting, repeating or signing a line, or adding a unit line, keeps a matrix binet."""
    rng, matrix = case.rng(), case.matrix
    rows = (other.T for other in _with_column_changed(rng, matrix.T))
    results = [rng.choice(list(one_line_less(matrix))), *_with_column_changed(rng, matrix), *rows]
    yield from map(binet_by_oracle, rng.sample(results, 3))


@claim.of("Theorem 4.5", GRAPHS)
def submatrices(case: Drawn) -> Verdicts:
    """Every submatrix of a binet matrix is binet."""
    rng = case.rng()
    lines = (rng.sample(range(count), rng.randint(1, count)) for count in case.matrix.shape)
    yield binet_by_oracle(case.matrix.submatrix(*lines))


@claim.of("Lemma 4.6", MATRICES)
def blocks(case: Case) -> Verdicts:
    """A matrix is binet iff its blocks are."""
    other = random_graph(case.rng(), 3)[0]
    yield Iff(binet_by_oracle(one_sum(other, case.matrix)), binet_by_oracle(case.matrix))


def _pivoted(case: Case) -> Iterator[Matrix]:
    if entries := list(case.matrix.entries()):
        yield pivot(case.matrix, *case.rng().choice(entries)[:2])


@claim.of("Lemma 4.7", GRAPHS)
def pivots(case: Drawn) -> Verdicts:
    """A pivot keeps a matrix binet."""
    yield from map(binet_by_oracle, _pivoted(case))


@claim.of("Lemma 4.8", MATRICES)
def pivots_keep_connected(case: Case) -> Verdicts:
    """A pivot keeps a matrix connected."""
    if is_connected(case.matrix):
        yield from map(is_connected, _pivoted(case))


@claim.of("Lemma 4.9", GRAPHS)
def few_bidirected(case: Drawn) -> Verdicts:
    """Some representation has one bidirected edge in each basic component."""
    basis = case.basis.switched()
    bidirected = [edge for edge in basis.edges if len(edge) == 1 or not is_directed(edge)]
    yield verify(case.matrix, basis.graph_of(case.matrix))
    yield all(sum(edge[0][0] in tree for edge in bidirected) == 1 for tree in basis.trees)


def _complete(_: Random) -> Iterator[Drawn]:
    for n in range(1, 5):
        ends = list(product(range(n), (1, -1)))
        edges = [edge for size in (1, 2) for edge in combinations_with_replacement(ends, size)]
        for shape in basis_shapes(n):
            distinct = {tuple(sorted(c.items())): c for c in columns_of(solved(shape, edges)) if c}
            yield Drawn(on_rows(range(n), distinct.values()), basis=BasicGraph(shape))


COMPLETE = Source(
    "every basis on up to 4 nodes, with all possible nonzero columns", _complete, "exhaustive"
)


def column_bound(rows: int) -> int:
    return 2 * rows**2 + 1


_AT_MOST = "A binet matrix has at most 2n² + {}1 distinct columns."


@claim(
    "Lemma 4.10",
    _AT_MOST.format(""),
    COMPLETE,
    note="The count leaves out the 2n negative loops.",
    errata=(1,),
)
@claim("Lemma 4.10", _AT_MOST.format("2n + "), COMPLETE, "repaired", repaired=True)
def few_columns(case: Case, repaired: bool = False) -> Verdicts:
    n, m = case.matrix.shape
    # The repaired bound has room for the zero column too.
    yield m + 1 <= column_bound(n) + 2 * n if repaired else m <= column_bound(n)


@claim.of("Lemma 4.11", GRAPHS)
def proper(case: Drawn) -> Verdicts:
    """A binet matrix has a proper representation."""
    basis = case.basis.switched()
    entering = [row for row, edge in enumerate(basis.edges) if all(s > 0 for _, s in edge)]
    yield all(
        len(e) == 2 and is_directed(e) for i, e in enumerate(basis.edges) if i not in entering
    )
    for cycle in basis.cycles:
        own = [row for row in entering if row in cycle]
        yield len(own) == 1 and bool(basis.nodes(own) & basis.central.keys())


@source("integral binet matrices up to 5×5, and the matrix of the errata")
def _integral(rng: Random) -> Iterator[Case]:
    yield known.TWO_BLOCKS
    matrices = (random_graph(rng, 5)[0] for _ in range(600))
    yield from (Case(a) for a in matrices if a.denominator == 1 and a.shape[0] <= a.shape[1])


@claim.of(
    "Lemma 4.12",
    _integral,
    note="One block can need a full cycle and another a half-edge.",
    errata=(2,),
)
def cyclic_or_half_binet(case: Case) -> Verdicts:
    """An integral binet matrix is cyclic or ½-binet."""
    yield any(basis.cyclic or not basis.full for basis in representations(case.matrix))


@claim.of("Lemma 4.12", _integral, "repaired")
def connected_cyclic_or_half_binet(case: Case) -> Verdicts:
    """A connected integral binet matrix is cyclic or ½-binet."""
    if is_connected(case.matrix):
        yield from cyclic_or_half_binet(case)


@claim.of("Theorem 4.13", MATRICES)
def convertible(case: Case) -> Verdicts:
    """Row operations turn [I A] into an incidence matrix iff it is binet."""
    yield Iff(binet_by_oracle(case.matrix), is_binet(with_identity(case.matrix)))
