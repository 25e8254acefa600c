"""The worked examples: what the thesis prints, against what its definitions give."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product

import networkx as nx

from binetkit.applications.bases.elimination import standard_form
from binetkit.applications.regularity import check_regularity
from binetkit.catalog import EXAMPLES, example
from binetkit.model.matrix import Matrix
from binetkit.network import is_network
from binetkit.recognizer import is_binet
from experiments.claims.chapters import ch09_half_binet as chapter_9
from experiments.claims.chapters.ch04_binet.polyhedra import boxed, closure, is_integral
from experiments.claims.chapters.ch06_decomposition.decomposition import Split
from experiments.claims.chapters.ch07_digraph.bonsais import Digraph
from experiments.claims.chapters.ch08_cyclic import central_bonsais, open_matrix
from experiments.claims.chapters.ch10_bicyclic import Cells
from experiments.claims.chapters.ch12_conclusion import has_small_signed_sums, is_sum_of_networks
from experiments.claims.claim import Case, Claims, Source, Verdicts, said_by, source
from experiments.harness.shrinking import one_line_less
from experiments.instances.matrices import (
    HALF,
    Rows,
    binet_by_oracle,
    on_rows,
    parsed,
    subsets,
    supports,
)
from experiments.instances.representations import (
    alternating,
    central,
    network_trees,
    representations,
)

claim = Claims()
# What is compared, what the thesis prints, and what we compute.
Comparisons = Iterator[tuple[str, object, object]]


@dataclass(frozen=True, eq=False)
class Compared(Case):
    printed: object = field(kw_only=True)
    computed: object = field(kw_only=True)

    def described(self) -> str:
        return f"{self.detail} is printed as {self.printed}, but comes out as {self.computed}"


def _agrees(case: Compared) -> Verdicts:
    yield case.printed == case.computed


def worked(
    place: str, name: str, reading: str = ""
) -> Callable[[Callable[[Matrix], Comparisons]], None]:
    def add(compare: Callable[[Matrix], Comparisons]) -> None:
        def make(_: object) -> Iterator[Compared]:
            for what, printed, computed in compare(example(name)):
                yield Compared(example(name), detail=what, printed=printed, computed=computed)

        cases = Source(f"the objects printed for the example {name}", make, "example")
        claim(place, said_by(compare), cases, reading)(_agrees)

    return add


def _numbered(rows: Iterable[int]) -> list[int]:
    """From 1, as printed."""
    return sorted(row + 1 for row in rows)


def _family(sets: Iterable[Iterable[int]]) -> list[list[int]]:
    return sorted(map(_numbered, sets))


def _arcs(d: Digraph) -> list[tuple[int, int, list[int]]]:
    number = {bonsai: k for k, bonsai in enumerate(d.bonsais, 1)}
    return sorted(
        (number[b], number[head], _numbered(label)) for b in d.bonsais for head, label in d.arcs[b]
    )


@source("the catalogue's matrices with a stated verdict, by the SAT oracle", "example")
def _stated(_: object) -> Iterator[Compared]:
    for name, entry in EXAMPLES.items():
        if entry.stated:
            what, verdict = f"whether {name} is binet", binet_by_oracle(entry.matrix)
            yield Compared(entry.matrix, detail=what, printed=entry.binet, computed=verdict)


claim(
    "Chapter 1",
    "Throughout the thesis, the matrices called binet are, and those called non-binet are not.",
    _stated,
)(_agrees)


@worked("Figure 1.2", "restricted-incidence")
def _network(matrix: Matrix) -> Comparisons:
    """The network matrix is B⁻¹N for the first three columns."""
    yield "B⁻¹N", example("network"), standard_form(matrix, range(3)).matrix


@worked("Section 2.3", "r10")
def _r10(matrix: Matrix) -> Comparisons:
    """The R10 matrices are totally unimodular, and neither they nor their transposes are network
    matrices.
    """
    for form in matrix, example("r10-nonnegative"):
        yield "total unimodularity", True, check_regularity(form, 1).is_regular
        yield "being a network matrix or a transpose", False, is_network(form) or is_network(form.T)


@worked("Section 4.5", "non-binet-3x4", "minimal matrices")
def _minimal(matrix: Matrix) -> Comparisons:
    """[½ 2], the 3×4 matrix and its transpose are minimally non-binet and 2-regular, but not
    totally unimodular.
    """
    for a in example("half-and-two"), matrix, matrix.T:
        yield (
            f"minimality of {a}",
            True,
            not binet_by_oracle(a) and all(map(binet_by_oracle, one_line_less(a))),
        )
        yield f"the least k for {a}", 2, check_regularity(a, 2).least_k


@worked("Section 4.5", "k6", "K6")
def _k6(matrix: Matrix) -> Comparisons:
    """No signing of the edge-node incidence matrix of K6 is binet, though a directed one is totally
    unimodular.
    """
    yield "the transpose being a network matrix", True, is_network(example("k6-directed").T)
    # After switching, the edges of one sign avoid the last node: 34 graphs up to isomorphism.
    for graph in (g for g in map(nx.graph_atlas, range(53)) if len(g) == 5):
        edges = (
            {u: 1, v: 1 if graph.has_edge(u, v) else -1} for u, v in map(sorted, supports(matrix.T))
        )
        signing = on_rows(range(6), edges).T
        yield f"being binet with the edges {graph.edges} bidirected", False, is_binet(signing)


@worked("Section 4.5", "chvatal", "Chvátal rank")
def _chvatal(matrix: Matrix) -> Comparisons:
    """A binet matrix with halves need not have strong Chvátal rank 1."""
    whole = parsed("1 0 -1 0 1 -1; 1 -1 1 1 0 0; 0 1 0 0 1 1")
    yield "B⁻¹N", matrix, standard_form(whole, range(3)).matrix
    system = boxed(matrix, [0] * 6, [1] * 6)
    points = [x for x in product((0, 1), repeat=3) if any(x) and (system @ (*x, -1) <= 0).all()]
    yield "the nonzero integral points", [(0, 0, 1), (0, 1, 0), (1, 0, 0)], points
    yield "(1, ½, ½) lying in P", True, bool((system @ (2, 1, 1, -2) <= 0).all())
    yield "P₁ being integral", False, is_integral(closure(system))


@worked("Figure 6.2", "decomposition")
def _decomposition(matrix: Matrix) -> Comparisons:
    """Decomposition splits its example into the printed A(R) and A(τ)."""
    first, second, *_ = supports(matrix, HALF)
    split = Split(matrix, first & second)
    yield "R", [1, 2, 3], _numbered(first & second)
    yield "R′", [*range(1, 9)], _numbered(split.rows)
    yield "A(R)", example("decomposition-cyclic"), split.cyclic_part
    yield "A(τ)", example("decomposition-rest"), split.remainder
    yield "τ", example("decomposition-tau"), split.remainder[-split.q :, :3]


@worked("Figure 7.1", "bonsais")
def _bonsais(matrix: Matrix) -> Comparisons:
    """The example has the printed bonsais, connecter sets, paths and digraph D."""
    d = Digraph(matrix, range(3))
    rows = [[4, 5], [6], [*range(7, 13)], [13, 14]]
    yield "the bonsais", rows, [_numbered(b.rows) for b in d.bonsais]
    yield "f*", [[2, 4], [3], [1, 2, 3], [2, 3]], [_numbered(b.columns) for b in d.bonsais]
    yield (
        "the local connecters",
        [[5], [], [6, 7, 8, 9], [10]],
        [_numbered(b.local) for b in d.bonsais],
    )
    users = {
        (4,): [2],
        (5,): [4],
        (6,): [3],
        (7, 8): [1],
        (7, 9, 10): [1, 2, 3],
        (13,): [3],
        (13, 14): [2, 3],
    }
    paths = ((b, p) for b in d.bonsais for p in b.paths)
    found = {(*_numbered(p),): _numbered(j for j in b.columns if b.g(j, p)) for b, p in paths}
    yield "the paths with their columns", users, found
    yield "the bonsais with two classes", [[4, 5]], _family(b.rows for b in d.bonsais if b.second)
    yield "D", [(2, 3, [7, 9, 10]), (2, 4, [13]), (2, 4, [13, 14]), (4, 3, [7, 9, 10])], _arcs(d)


@worked("Figure 8.1", "cyclic")
def _cyclic(matrix: Matrix) -> Comparisons:
    """The example has the printed bonsais, D, central bonsais and O(R*)."""
    d = Digraph(matrix, range(3))
    yield "the bonsais", [[4, 5], [6], [7], [8], [9], [10]], _family(b.rows for b in d.bonsais)
    yield "D", [(2, 1), (4, 5), (5, 4), (6, 4), (6, 5)], [arc[:2] for arc in _arcs(d)]
    yield "V_c", [[7], [8]], _family(b.rows for b in central_bonsais(d))
    intervals = {d.intervals[j] for b in central_bonsais(d) for j in b.columns}
    yield "Λ_c", [[1], [1, 2], [1, 2, 3], [3]], _family(intervals)
    yield "O(R*)", example("cyclic-open"), open_matrix(d)


@worked("Figure 9.1", "half-binet")
def _half_binet(matrix: Matrix) -> Comparisons:
    """The example has the printed 1-forest family and network submatrices."""
    yield "R₁", [[1, 2]], _family(chapter_9.doubled_trees(matrix))
    odd = [c for c in chapter_9.odd_cyclic_sets(matrix) if _numbered(c) == [3, 4, 5]]
    yield "Q₃, Q₄, Q₅", [[[3], [4], [5]]], [_family(chapter_9.overlaps(matrix, c)) for c in odd]
    for name, kept in ("six", (1, 5, 6, 7, 8, 9)), ("two", (1, 9)):
        part = matrix.submatrix(range(8), kept)
        yield f"the {name} columns left", example(f"half-binet-{name}-columns"), part
        yield f"the {name} columns being a network matrix", True, is_network(part)


@worked("Figure 10.1", "bicyclic")
def _bicyclic(matrix: Matrix) -> Comparisons:
    """The example has the printed cells, central cells, M_I, M_II and N(Σ)."""
    cells = Cells(matrix)
    yield "R*", [1, 2, 3, 7, 9, 10], _numbered(cells.cycles)
    yield "the cells", [[1, 3, 4], [2, 5], [6, 7], [8, 9], [10], [11]], _family(cells.all)
    yield "the central cells", [[1, 3, 4], [6, 7]], _family(cells.central)
    for k, cell in enumerate(cells.central, 1):
        yield f"A_{k}", example(f"bicyclic-cell-{k}"), cells.rounded(cell)
    side = Rows(range(5))
    for name, rows in zip(("first", "second"), cells.sides(side), strict=True):
        yield f"the {name} M_i", example(f"bicyclic-{name}"), cells.part(rows)
    yield "N(Σ)", example("bicyclic-between"), cells.between(side)


@worked("Figure 11.1", "central")
def _central(matrix: Matrix) -> Comparisons:
    """The example is {1,2}-central, and neither minimal non-network submatrix gives the rows of a
    basic cycle.
    """
    yield "being {1,2}-central", True, bool(central(matrix, (0, 1)))
    minimal = [
        (_numbered(rows), _numbered(columns))
        for rows, columns in product(subsets(range(5)), subsets(range(4)))
        if not is_network(part := matrix.submatrix(rows, columns))
        and all(map(is_network, one_line_less(part)))
    ]
    printed = [([1, 2, 3], [1, 2, 3]), ([3, 4, 5], [1, 2, 4])]
    yield "the minimal non-network submatrices", printed, minimal
    cycles = _family(basis.cycles[0] for basis in representations(matrix) if basis.cyclic)
    yield "those that give a basic cycle", [], [rows for rows, _ in printed if rows in cycles]


@worked("Figure 11.8", "central-left")
def _left_compatible(matrix: Matrix) -> Comparisons:
    """L₁ has a network representation with e1 and e6 nonalternating."""
    yield "having one", True, any(not alternating(tree, 6, 7) for tree in network_trees(matrix))


@worked("Chapter 12", "determinant-3", "example")
def _not_sufficient(matrix: Matrix) -> Comparisons:
    """[2 1; -1 1] meets the conditions of Theorems 12.1 and 12.2, yet is not binet."""
    yield "being a sum of network matrices", True, is_sum_of_networks(matrix)
    yield "having small signed sums", True, has_small_signed_sums(matrix)
    yield "being binet", False, binet_by_oracle(matrix)
