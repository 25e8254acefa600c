"""Chapter 5: Camion bases, and the pivots that Simp takes to find one."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from random import Random
from statistics import mean

import networkx as nx

from binetkit.applications.bases.elimination import standard_form
from binetkit.applications.camion.matrices import check_camion, simp
from binetkit.model.matrix import Matrix
from binetkit.model.pivoting import pivot
from binetkit.sat.cnf import impossible_entry
from experiments.claims.chapters.ch04_binet.matroids import OfGraph, digraph
from experiments.claims.chapters.ch04_binet.operations import COMPLETE, column_bound
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sample, source
from experiments.claims.samples import MATRICES, Drawn, random_matrices
from experiments.instances.matrices import (
    binet_by_oracle,
    is_connected,
    maximal_minors,
    supports,
    with_identity,
)
from experiments.instances.selection import generate

claim = Claims()
_INTEGRAL = random_matrices(
    "random matrices up to 4×4 with entries from -3 to 3", 300, 4, (-3, -2, -1, 0, 0, 0, 1, 2, 3)
)


def _can_be_signed(matrix: Matrix) -> bool:
    """By trying every signing of the rows."""
    return any(
        all(len({signs[i] * x > 0 for i, x in c.items()}) < 2 for c in matrix.numerators)
        for signs in product((1, -1), repeat=len(matrix))
    )


def _cycle_weights(matrix: Matrix) -> list[int]:
    n = len(matrix)
    graph = nx.Graph(sorted((i, n + j) for i, j, _ in matrix.entries()))
    cycles = (zip(cycle, cycle[1:] + cycle[:1], strict=True) for cycle in nx.simple_cycles(graph))
    return [sum(2 * (matrix[min(e), max(e) - n] > 0) for e in cycle) % 4 for cycle in cycles]


@claim.of(
    "Proposition 5.1",
    sample("random connected digraphs with up to 7 nodes", 300, lambda rng: digraph(rng, 7, 4)),
)
def camion_tree(case: OfGraph) -> Verdicts:
    """A spanning tree is a Camion tree iff its auxiliary graph is bipartite."""
    pairs = (pair for rows in supports(case.matrix) for pair in combinations(rows, 2))
    auxiliary = nx.Graph([(e, f) for e, f in pairs if set(case.arcs[e]) & set(case.arcs[f])])
    yield Iff(_can_be_signed(case.matrix), nx.is_bipartite(auxiliary))


@claim.of("Proposition 5.2", _INTEGRAL)
def even_cycles(case: Case) -> Verdicts:
    """A basis is a Camion basis iff every cycle of G(A) has weight 0 mod 4."""
    yield Iff(_can_be_signed(case.matrix), not any(_cycle_weights(case.matrix)))


@claim.of("Lemma 5.3", _INTEGRAL)
def signing_keeps_weights(case: Case) -> Verdicts:
    """Signing keeps the weight of each cycle mod 4."""
    if weights := _cycle_weights(case.matrix):
        rng = case.rng()
        signs = (rng.choices((1, -1), k=count) for count in case.matrix.shape)
        yield _cycle_weights(case.matrix.scaled(*signs)) == weights


@claim.of("Corollary 5.4", _INTEGRAL, note="Its running time is not checked.")
def is_camion(case: Case) -> Verdicts:
    """IS_CAMION decides whether a basis is a Camion basis."""
    yield Iff(_can_be_signed(case.matrix), check_camion(case.matrix))


def _pivot_counts(cases: Sequence[Case]) -> str:
    counts = [(len(simp(case.matrix).pivots), len(case.matrix)) for case in cases]
    per_row = [pivots / rows for pivots, rows in counts]
    return (
        f"at most {max(counts)[0]} pivots; per row, {mean(per_row):.2f} on average and "
        f"{max(per_row):.2f} at most"
    )


@claim.of(
    "Theorem 5.5",
    _INTEGRAL,
    note="The constant 4 is the one that the proof gives.",
    measure=_pivot_counts,
)
def simp_ends(case: Case) -> Verdicts:
    """Simp finds a Camion basis, and for an integral matrix takes at most 4Δ³nm pivots."""
    n, m = case.matrix.shape
    found, whole = simp(case.matrix), with_identity(case.matrix)
    largest = max(map(abs, maximal_minors(whole).values()))
    yield _can_be_signed(standard_form(whole, found.basis).matrix)
    yield len(found.pivots) <= 4 * largest**3 * n * m


@claim.of("Theorem 5.5", _INTEGRAL, "in the proof")
def sum_after_pivot(case: Case) -> Verdicts:
    """A pivot changes the sum of A by (1 - column sum)(1 + row sum)/α."""
    rows = case.matrix.tolist()
    for i, j, value in case.matrix.entries():
        gain = sum(map(sum, pivot(case.matrix, i, j).tolist())) - sum(map(sum, rows))
        yield gain * value == (1 - sum(row[j] for row in rows)) * (1 + sum(rows[i]))


@claim.of("Theorem 5.6", COMPLETE, note="Step 1 applies the bound of Lemma 4.10.", errata=(1,))
def first_step(case: Drawn) -> Verdicts:
    """Camion rejects no binet matrix."""
    n, m = case.matrix.shape
    if is_connected(case.matrix):
        yield m <= column_bound(n)


@claim.of("Theorem 5.6", MATRICES, "repaired")
def keeps_the_verdict(case: Case) -> Verdicts:
    """Without step 1, Camion gives a nonnegative matrix that is binet iff A is."""
    if is_connected(case.matrix):
        result = simp(case.matrix).matrix
        yield is_connected(result)
        yield Iff(
            binet_by_oracle(case.matrix), not impossible_entry(result) and binet_by_oracle(result)
        )


@source("binet matrices of random graphs, with 4 to 30 rows")
def _pivoted_binet(rng: Random) -> Iterator[Case]:
    for made in generate("random-graph", count=150, rows=(4, 30), seed=rng.getrandbits(32)):
        yield Case(made.matrix)


@claim.of("Theorem 5.6", _pivoted_binet, "in the proof", measure=_pivot_counts)
def few_pivots(case: Case) -> Verdicts:
    """On a binet matrix, Camion pivots at most 3nm + 1 times."""
    n, m = case.matrix.shape
    yield len(simp(case.matrix).pivots) <= 3 * n * m + 1
