"""Section 11.4: {ε,ρ}-noncorelated network matrices."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations, product
from random import Random

import networkx as nx

from binetkit import procedures
from binetkit.model.matrix import Matrix
from experiments import planted
from experiments.claims.chapters.ch07_digraph.bonsais import Bonsai, Digraph, Forest, Hung, above
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sample, sampled
from experiments.instances.matrices import Rows, is_connected, on_rows, ones, supports, united
from experiments.instances.representations import (
    BasicGraph,
    alternating,
    network_trees,
    rooted_tree,
)
from experiments.instances.small import connected_plant

claim = Claims()


def _is_noncorelated(trees: Iterable[BasicGraph], one: int, other: int) -> bool:
    return len({alternating(tree, one, other) for tree in trees}) == 2


@dataclass(frozen=True, eq=False)
class Cut(Hung):
    """A network representation, with `rows` for i*, the middle of a path of three."""

    @cached_property
    def trees(self) -> list[BasicGraph]:
        return network_trees(self.matrix)

    @cached_property
    def forest(self) -> Forest:
        return {bonsai: self.slot(bonsai) for bonsai in self.digraph.bonsais}

    @cached_property
    def parts(self) -> dict[Bonsai, set[Bonsai]]:
        """The component 𝒲 of each bonsai in F*(V)."""
        graph = self.digraph.clashes(self.digraph.bonsais)
        return {bonsai: part for part in nx.connected_components(graph) for bonsai in part}

    def inner(self, bonsai: Bonsai, one: int, other: int) -> bool:
        """Whether N_ℓ is noncorelated for these rows."""
        rows = [*sorted(bonsai.rows), *self.rows]
        return _is_noncorelated(
            network_trees(bonsai.bonsai_matrix), rows.index(one), rows.index(other)
        )

    def are_independent(self, one: Bonsai, other: Bonsai) -> bool:
        def together(tree: BasicGraph) -> bool:
            (row,), first, second = self.rows, min(one.rows), min(other.rows)
            return not _is_between(tree, first, row, second)

        return len(set(map(together, self.trees))) == 2

    def assumed(self) -> Iterator[tuple[int, int]]:
        """The pairs that satisfy assumption 𝓑."""
        d = self.digraph
        ends = [i for b in d.bonsais for i in b.rows if len(Digraph(self.matrix, [i]).bonsais) == 1]
        return ((i, k) for i, k in combinations(ends, 2) if d.holding(i) is not d.holding(k))

    def upper(self, first: Bonsai) -> list[Bonsai]:
        """U, for E₁ = `first`."""
        own = self.parts[first]
        heads = (b for b in self.digraph.bonsais if self.digraph.has_arc(first, b))
        return [b for b in heads if not own & {b, *above(self.forest, b)}]

    def at_ends(self, first: Bonsai) -> tuple[list[Bonsai], list[Bonsai], list[Bonsai]]:
        """Γ, Γ_I and Γ_II."""
        d, own, j = self.digraph, self.parts[first], min(first.columns)
        ends = self.basis.ends(self.core | united(b.part(j) for b in self.upper(first)))
        there = [bonsai for bonsai in d.bonsais if self.root(bonsai) in ends]
        moved = [b for b in there if b in own or any(d.has_arc(b, other) for other in own)]
        return there, moved, [b for b in there if not any(b.columns & a.columns for a in own)]


def _is_between(tree: BasicGraph, one: int, middle: int, other: int) -> bool:
    stems = tree.stems(Rows([one]))
    return all(middle in stems[node] for node in tree.nodes([other]))


def _cut(rng: Random, rows: range) -> Cut | None:
    case = connected_plant(rng, [planted.network, planted.noncorelated], rows)
    tree = rooted_tree(case.representation)
    inner = [
        i
        for s in supports(case.matrix)
        for i in sorted(s)
        if not tree.nodes([i]) & tree.ends(s).keys()
    ]
    return Cut(case.matrix, (rng.choice(inner),), basis=tree) if inner else None


@sampled("connected network matrices with 2 to 6 rows and two ones a column", 40)
def _star(rng: Random) -> Case | None:
    n = rng.randint(2, 6)
    graph = nx.gnm_random_graph(n, rng.randint(n - 1, n + 1), seed=rng)
    matrix = on_rows(range(n), map(ones, graph.edges))
    return Case(matrix) if is_connected(matrix) and nx.is_bipartite(graph) else None


def _all_pairs(matrix: Matrix) -> Iterator[tuple[tuple[int, int], bool]]:
    trees = network_trees(matrix)
    return ((pair, _is_noncorelated(trees, *pair)) for pair in combinations(range(len(matrix)), 2))


_SMALL = sample(
    "connected nonnegative network matrices with 3 to 6 rows, in all their representations",
    100,
    lambda rng: _cut(rng, range(3, 7)),
)
_LARGE = sample(
    "planted network representations with 4 to 12 rows", 500, lambda rng: _cut(rng, range(4, 13))
)


@claim.of(
    "Theorem 11.33",
    _SMALL,
    "repaired",
    "Against an enumeration of all bases. Moved bonsais are reversed, as in the errata.",
)
def procedure(case: Cut) -> Verdicts:
    """It can be decided whether a network matrix is {ε,ρ}-noncorelated."""
    for pair, truth in _all_pairs(case.matrix):
        yield Iff(truth, procedures.noncorelated(case.matrix, *pair) is not None)


@claim.of("Theorem 11.34", _star)
def cutvertices(case: Case) -> Verdicts:
    """With two entries a column, two rows are noncorelated iff a cutvertex of L(A)
    separates them.
    """
    graph = nx.Graph([(min(rows), max(rows)) for rows in supports(case.matrix)])
    for pair, truth in _all_pairs(case.matrix):
        yield Iff(
            truth,
            any(not nx.has_path(graph.subgraph({*graph} - {v}), *pair) for v in {*graph} - {*pair}),
        )


@claim.of("Lemma 11.35", _SMALL)
def within_a_bonsai(case: Cut) -> Verdicts:
    """Two rows of one bonsai matrix are noncorelated in A iff they are in N_ℓ."""
    for bonsai in case.digraph.bonsais:
        for pair in combinations(bonsai.rows | case.core, 2):
            yield Iff(_is_noncorelated(case.trees, *pair), case.inner(bonsai, *pair))


@claim.of("Lemma 11.36", _SMALL)
def in_the_middle(case: Cut) -> Verdicts:
    """Under assumption 𝓑, on a path through all three edges, e_i* is the middle one."""
    for pair, tree in product(case.assumed(), case.trees):
        yield not any(_is_between(tree, case.rows[0], *order) for order in permutations(pair))


@claim.of("Theorem 11.37", _SMALL)
def recursion(case: Cut) -> Verdicts:
    """Under assumption 𝓑, A is noncorelated iff N₁ or N₂ is, or E₁ and E₂ are independent."""
    for pair in case.assumed():
        homes = list(map(case.digraph.holding, pair))
        inside = any(case.inner(b, row, *case.rows) for b, row in zip(homes, pair, strict=True))
        yield Iff(_is_noncorelated(case.trees, *pair), inside or case.are_independent(*homes))


@claim.of("Proposition 11.38", _SMALL)
def independent(case: Cut) -> Verdicts:
    """Two bonsais are independent iff they are in different components of F*(V)."""
    for one, other in combinations(case.digraph.bonsais, 2):
        yield Iff(case.are_independent(one, other), other not in case.parts[one])


def _arcs_across(case: Cut) -> list[tuple[Bonsai, Bonsai]]:
    pairs = permutations(case.digraph.bonsais, 2)
    return [(a, b) for a, b in pairs if case.digraph.has_arc(a, b) and b not in case.parts[a]]


@claim.of("Lemma 11.39", _LARGE)
def whole_components(case: Cut) -> Verdicts:
    """An arc out of a component of F*(V) leaves each of its bonsais."""
    for child, parent in _arcs_across(case):
        yield from (case.digraph.has_arc(b, parent) for b in case.parts[child] - {child})


@claim.of("Lemma 11.40", _LARGE)
def arcs_both_ways(case: Cut) -> Verdicts:
    """Two components with arcs both ways are single bonsais on a directed cycle."""
    for (a, b), (c, d) in permutations(_arcs_across(case), 2):
        if c in case.parts[b] and d in case.parts[a]:
            yield len(case.parts[a]) == len(case.parts[b]) == 1 and case.digraph.has_arc(b, a)


@claim.of("Lemma 11.41", _LARGE)
def closed(case: Cut) -> Verdicts:
    """The set U is closed in the induced forest."""
    for first in case.digraph.bonsais:
        upper = case.upper(first)
        yield from (b in upper for bonsai in upper for b in above(case.forest, bonsai))


@claim.of("Lemma 11.42", _LARGE)
def two_kinds(case: Cut) -> Verdicts:
    """Each bonsai of Γ is in Γ_I or Γ_II."""
    for there, moved, apart in map(case.at_ends, case.digraph.bonsais):
        yield from (bonsai in moved + apart for bonsai in there)


@claim.of("Lemma 11.43", _LARGE)
def below_all(case: Cut) -> Verdicts:
    """Each bonsai of Γ_I has an arc to each of U."""
    for first in case.digraph.bonsais:
        yield from (
            case.digraph.has_arc(*pair)
            for pair in product(case.at_ends(first)[1], case.upper(first))
        )


@claim.of("Lemma 11.44", _LARGE)
def no_common_column(case: Cut) -> Verdicts:
    """The bonsais of Γ_I share no column with those of Γ_II."""
    for _, moved, apart in map(case.at_ends, case.digraph.bonsais):
        yield from (not one.columns & other.columns for one, other in product(moved, apart))
