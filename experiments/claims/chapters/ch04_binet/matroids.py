"""Sections 2.3 and 4.6: network matrices, signed-graphic matroids and the projective plane."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product
from random import Random
from typing import Any

import networkx as nx
import numpy as np

from binetkit.applications.bases.trees import network_matrix, spanning_forest
from binetkit.model.matrix import Matrix
from binetkit.model.pivoting import pivot
from binetkit.model.weights import incidence
from binetkit.network import is_network
from binetkit.recognizer import is_binet
from binetkit.sat.signed_graphic import decide_signed_graphic
from experiments.claims.chapters.ch03_bidirected import are_one_trees
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sample, sampled, source
from experiments.claims.samples import MATRICES, Drawn, drawn_graph, random_matrices
from experiments.harness.shrinking import one_line_less
from experiments.instances.census.symmetry import lines_of
from experiments.instances.census.wide import column_sets, holding
from experiments.instances.matrices import columns_of, maximal_minors, on_rows, rank, with_identity
from experiments.instances.representations import network_trees

claim = Claims()


@dataclass(frozen=True, eq=False)
class OfGraph(Case):
    """A network matrix, with the arcs of its rows and then those of its columns."""

    arcs: tuple[tuple[int, int], ...] = ()

    def described(self) -> str:
        return f"arcs {self.arcs}"


def of_graph(rng: Random, graph: "nx.Graph[Any]") -> OfGraph:
    pairs = list(nx.convert_node_labels_to_integers(graph).edges)
    arcs = [rng.choice(((u, v), (v, u))) for u, v in rng.sample(pairs, len(pairs))]
    tree = spanning_forest(arcs)
    ordered = tuple(sorted(arcs, key=lambda arc: arcs.index(arc) not in tree))
    return OfGraph(network_matrix(ordered, range(len(tree))), arcs=ordered)


def digraph(rng: Random, nodes: int, extra: int) -> OfGraph | None:
    n = rng.randint(3, nodes)
    graph = nx.gnm_random_graph(n, n + rng.randint(0, extra), seed=rng)
    return of_graph(rng, graph) if nx.is_connected(graph) else None


_DIGRAPHS = sample(
    "random connected digraphs with up to 6 nodes and 9 arcs", 80, lambda rng: digraph(rng, 6, 3)
)
_SIGNED = sample(
    "random bidirected graphs with a basis, on up to 4 nodes", 120, lambda rng: drawn_graph(rng, 4)
)


@claim.of("Theorem 2.1", _DIGRAPHS)
def totally_unimodular(case: OfGraph) -> Verdicts:
    """Network matrices are totally unimodular."""
    yield set(maximal_minors(with_identity(case.matrix)).values()) <= {0, 1, -1}


@claim.of("Theorem 2.4", MATRICES)
def convertible(case: Case) -> Verdicts:
    """Row operations turn [I A] into a digraph's incidence matrix iff it is a network matrix."""
    yield Iff(network_trees(case.matrix), is_network(with_identity(case.matrix)))


@claim.of(
    "Theorem 2.5",
    MATRICES,
    note="Our network test against all bases. The bound O(nα) is not checked.",
)
def network_test(case: Case) -> Verdicts:
    """Network matrices can be recognized."""
    yield Iff(network_trees(case.matrix), is_network(case.matrix))


@claim.of("Lemma 4.20", _DIGRAPHS)
def graphic(case: OfGraph) -> Verdicts:
    """A network matrix, read over GF(2), represents the matroid of its graph."""
    for places, value in maximal_minors(with_identity(case.matrix)).items():
        edges = nx.Graph(case.arcs[k] for k in places)
        yield Iff(value % 2, nx.is_forest(edges))


@claim.of(
    "Theorem 4.21",
    sample("random connected graphs with up to 9 nodes", 200, lambda rng: digraph(rng, 9, 10)),
)
def planar(case: OfGraph) -> Verdicts:
    """The cographic matroid of a graph is graphic iff the graph is planar."""
    yield Iff(is_network(case.matrix.T), nx.is_planar(nx.Graph(case.arcs)))


@claim.of("Theorem 4.25", _SIGNED)
def signed_graphic(case: Drawn) -> Verdicts:
    """A binet matrix represents the matroid of its signed graph."""
    edges = [*case.basis.edges, *case.nonbasic()]
    for places, value in maximal_minors(with_identity(case.matrix)).items():
        yield Iff(value, are_one_trees([edges[k] for k in places]))


@claim.of("Theorem 4.30", _SIGNED, note="Over GF(3), GF(5) and GF(7).")
def odd_characteristic(case: Drawn) -> Verdicts:
    """A signed-graphic matroid is representable in every odd characteristic."""
    edges = [*case.basis.edges, *case.nonbasic()]
    for places, value in maximal_minors(incidence(len(case.matrix), edges)).items():
        yield Iff(are_one_trees([edges[k] for k in places]), any(value % p for p in (3, 5, 7)))
        yield bool(value % 3) == bool(value % 5) == bool(value % 7)


@sampled("random matrices over GF(3) with 3 or 4 rows", 120)
def _ternary(rng: Random) -> Case:
    n = rng.randint(3, 4)
    return Case(
        on_rows(
            range(n), ({i: rng.randrange(3) for i in range(n)} for _ in range(rng.randint(3, 7)))
        )
    )


@claim.of("Theorem 4.26", _ternary)
def minor_closed(case: Case) -> Verdicts:
    """Minors of signed-graphic matroids are signed-graphic."""
    if (entries := list(case.matrix.entries())) and decide_signed_graphic(case.matrix):
        rng = case.rng()
        pivoted = pivot(Matrix(case.matrix, field="GF(3)"), *rng.choice(entries)[:2])
        yield from (
            bool(decide_signed_graphic(a)) for a in rng.sample(list(one_line_less(pivoted)), 3)
        )


@claim.of("Theorem 4.31", _ternary)
def lifts(case: Case) -> Verdicts:
    """A ternary matroid is signed-graphic iff its matrix lifts to a binet one."""
    n = len(case.matrix)
    number, sets = lines_of("all", n).number, column_sets("all", n)
    for column in case.matrix.T.tolist():
        lifted = list(product(*([0] if x == 0 else [int(x), int(x) - 3] for x in column)))
        doubled = (tuple(factor * x for x in v) for v in lifted for factor in (2, -1))
        sets = sets[np.any([holding(sets, number[v]) for v in doubled], axis=0)]
    yield Iff(decide_signed_graphic(case.matrix), len(sets))


@source("both matroids, against all signed graphs on up to 3 nodes", "exhaustive")
def _uniform_of_rank_two(_: Random) -> Iterator[Case]:
    for size in 4, 5:
        yield Case(on_rows(range(2), ({0: 1, 1: k} for k in range(1, size - 1))))


@claim.of(
    "Theorem 4.27", _uniform_of_rank_two, note="A connected matroid of rank 2 needs no more nodes."
)
def uniform(case: Case) -> Verdicts:
    """U₄² is signed-graphic, and U₅² is not."""
    size = sum(case.matrix.shape)
    links = [((u, 1), (v, sign)) for u, v in combinations(range(3), 2) for sign in (1, -1)]
    edges = columns_of(incidence(3, [*links, *(((v, 1),) for v in range(3))]))
    graphs = (some for some in combinations(edges, size) if rank(some) == 2)
    yield Iff(any(all(rank(two) == 2 for two in combinations(g, 2)) for g in graphs), size == 4)


@source(
    "K5, K3,4, K6 and Petersen's graph, which embed; K3,5 and K4,4 - e, which do not", "example"
)
def _known_graphs(rng: Random) -> Iterator[OfGraph]:
    """Graphs that embed, and then two of Glover, Huneke and Wang's that do not."""
    less_an_edge = nx.complete_bipartite_graph(4, 4)
    less_an_edge.remove_edge(0, 4)
    embedded = (
        nx.complete_graph(5),
        nx.complete_bipartite_graph(3, 4),
        nx.complete_graph(6),
        nx.petersen_graph(),
    )
    for graph in *embedded, nx.complete_bipartite_graph(3, 5), less_an_edge:
        case = of_graph(rng, graph)
        yield OfGraph(case.matrix, arcs=case.arcs, detail="embeds" if graph in embedded else "")


@claim.of("Theorem 4.28", _known_graphs)
def cographic(case: OfGraph) -> Verdicts:
    """A connected cographic matroid is signed-graphic iff its graph is projective-planar."""
    yield Iff(decide_signed_graphic(case.matrix.T), case.detail)


_PROJECTIVE = "A 2-connected graph is projective-planar iff its transposed network matrix is binet."


@claim("Theorem 1.1", _PROJECTIVE, _known_graphs)
@claim("Theorem 4.29", _PROJECTIVE, _known_graphs)
def projective(case: OfGraph) -> Verdicts:
    yield Iff(case.detail, is_binet(case.matrix.T))


_SIGNS = random_matrices(
    "random matrices over GF(3) up to 4×4, written with ±1", 400, 4, (0, 0, 1, 1, -1)
)


def _bases(matrix: Matrix, modulus: int = 0) -> set[tuple[int, ...]]:
    """Those of [I A] over GF(modulus), or over the rationals."""
    minors = maximal_minors(with_identity(matrix)).items()
    return {places for places, value in minors if (value % modulus if modulus else value)}


def _is_binary(matrix: Matrix) -> bool:
    """A binary representation of the ternary matroid would have the same support."""
    return _bases(matrix, 2) == _bases(matrix, 3)


@claim.of("Theorem 4.19", _SIGNS, note="Over GF(5), GF(7) and the rationals.")
def regular(case: Case) -> Verdicts:
    """A matroid that is binary and ternary is regular."""
    if _is_binary(case.matrix):
        yield all(_bases(case.matrix, p) == _bases(case.matrix, 3) for p in (5, 7, 0))


@claim.of("Theorem 4.22", _SIGNS, note="For ternary matroids.")
def binary(case: Case) -> Verdicts:
    """A matroid is binary iff it has no U₄² minor."""
    bases, elements = _bases(case.matrix, 3), range(sum(case.matrix.shape))
    # Contract all but two elements of a basis, and keep four of the others.
    has_minor = any(
        all(tuple(sorted((*contracted, *two))) in bases for two in combinations(four, 2))
        for contracted in combinations(elements, max(len(case.matrix) - 2, 0))
        for four in combinations(elements, 4)
    )
    yield Iff(_is_binary(case.matrix), not has_minor)


@claim.of(
    "Theorem 4.24",
    _SIGNS,
    note="For ternary matroids, with Theorem 4.19 as the test of regularity.",
)
def unimodular_signing(case: Case) -> Verdicts:
    """A regular matroid has a totally unimodular matrix, and no other does."""
    minors = maximal_minors(with_identity(case.matrix)).values()
    yield Iff(_is_binary(case.matrix), max(map(abs, minors)) == 1)
