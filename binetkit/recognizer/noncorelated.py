"""{ε,ρ}-noncorelated network matrices (section 11.4).

Two edges of a directed tree *alternate* if the path through both meets them in opposite
directions. Two rows are *corelated* if their edges do so in every representation, or in none.
"""

from __future__ import annotations

from typing import NamedTuple

from binetkit.model.assembly import Assembly, BasicEdges
from binetkit.model.indices import Node, Row
from binetkit.recognizer.bonsai import Bonsai, Load, Rooted, bonsais_around
from binetkit.recognizer.digraph import clashes, two_colourings
from binetkit.recognizer.forest import feasible_forest, hang
from binetkit.recognizer.nonnegative import ColumnVector, Nonnegative
from binetkit.support.bitset import members
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InternalError
from binetkit.support.stats import counted


class _Cut(NamedTuple):
    """A connected network matrix cut at the row i* into two or more bonsais."""

    matrix: Nonnegative
    row: Row
    bonsais: list[Bonsai]

    def holding(self, row: Row) -> Bonsai | None:
        """None for the row i* itself."""
        return next((bonsai for bonsai in self.bonsais if bonsai.rows >> row & 1), None)

    def bonsai_matrix(self, bonsai: Bonsai) -> Nonnegative:
        """N, with the row i* as its artificial row."""
        rows = bonsai.rows | 1 << self.row
        supports = dict.fromkeys(s & rows for s in self.matrix.supports if s & bonsai.rows)
        return Nonnegative(rows, map(ColumnVector, supports))

    def components(self) -> list[dict[Bonsai, bool]]:
        """The components of F*, each with sides for its bonsais."""
        found = list(two_colourings(clashes(self.bonsais), self.bonsais))
        if None in found:
            raise InternalError("F* of a network matrix has an odd cycle")
        return [sides for sides in found if sides]

    def tree(
        self, turned: Bonsai | None = None, replaced: tuple[Bonsai, BasicEdges] | None = None
    ) -> BasicEdges:
        """A representation; `turned`'s component changes sides, and one bonsai may be replaced.

        Changing sides is the thesis's Intervert-Γ_I and Move-T2; see erratum E16.
        """
        sides = {
            b: side ^ (turned in part) for part in self.components() for b, side in part.items()
        }
        trees = {}
        if replaced:
            bonsai, tree = replaced
            trees[bonsai] = Rooted(tree, bonsai.inner_end(tree, self.row))
        assembly = Assembly()
        edge = assembly.edges[self.row] = (assembly.new_node(), -1), (assembly.new_node(), 1)
        for side in False, True:
            bonsais = [bonsai for bonsai in self.bonsais if sides[bonsai] == side]
            forest = feasible_forest(bonsais, Load(self.matrix.all_columns))
            if forest is None:
                raise InternalError("bonsais that do not clash have no forest")
            hang(assembly, forest, lambda bonsai: edge[sides[bonsai]], trees=trees)
        return assembly.edges


class _Trail(NamedTuple):
    """The cuts that led to a bonsai's matrix, innermost first."""

    cut: _Cut
    bonsai: Bonsai
    outer: _Trail | None


class _Question(NamedTuple):
    """Whether two rows are noncorelated in the input, or in a part of it."""

    matrix: Nonnegative
    one: Row
    other: Row
    trail: _Trail | None


@counted("noncorelated test")
def noncorelated(matrix: Nonnegative, one: Row, other: Row) -> list[BasicEdges] | None:
    """Two representations of a connected network matrix, with the rows alternating in just one.

    The trees are directed up to switching. None means that the rows are corelated (Theorem 11.33).

    >>> trees = noncorelated(Nonnegative.parse("1 0; 1 1; 0 1"), 0, 2)
    >>> sorted(alternating(tree, 0, 2) for tree in trees)
    [False, True]
    """
    pending = [_Question(matrix, one, other, None)]
    while pending:
        checkpoint()
        matrix, one, other, trail = pending.pop()
        cut = _cut(matrix, one, other)
        if cut is None:
            continue
        first_home, second_home = cut.holding(one), cut.holding(other)
        if first_home is None or second_home is None or first_home is second_home:
            # Lemma 11.35
            smaller = [(home, one, other) for home in [first_home or second_home] if home]
        elif any(first_home in part and second_home not in part for part in cut.components()):
            # Proposition 11.38, and Theorem 11.34
            return [_lifted(cut.tree(turned), trail) for turned in (None, first_home)]
        else:
            # Theorem 11.37
            smaller = [(first_home, one, cut.row), (second_home, other, cut.row)]
        for home, x, y in smaller:
            pending.append(_Question(cut.bonsai_matrix(home), x, y, _Trail(cut, home, trail)))
    return None


def _cut(matrix: Nonnegative, one: Row, other: Row) -> _Cut | None:
    """Choose i*: one of the two rows if it separates, so that assumption 𝓑 holds otherwise."""
    longest = members(max(matrix.supports, key=int.bit_count))
    if len(longest) > 2:
        # Of three edges on a path the middle one separates; busy edges tend to split evenly.
        candidates = sorted(longest, key=lambda row: -matrix.through[row].bit_count())[:3]
        for row in one, other, *candidates:
            bonsais = bonsais_around(matrix, 1 << row)
            if len(bonsais) > 1:
                return _Cut(matrix, row, bonsais)
        raise InternalError("no edge of a path of three separates a network matrix")
    # Theorem 11.34: with two entries a column, only a cutvertex between the rows helps.
    for row in members(matrix.rows & ~(1 << one | 1 << other)):
        checkpoint()
        if not matrix.reach(1 << one, matrix.all_columns & ~matrix.through[row]).rows >> other & 1:
            return _Cut(matrix, row, bonsais_around(matrix, 1 << row))
    return None


def _lifted(tree: BasicEdges, trail: _Trail | None) -> BasicEdges:
    """Put a part's tree back into the input's, cut by cut."""
    while trail:
        cut, bonsai, trail = trail
        tree = cut.tree(replaced=(bonsai, tree))
    return as_digraph(tree)


def as_digraph(tree: BasicEdges) -> BasicEdges:
    """Switch the nodes of a tree so that each edge has a tail and a head."""
    factors = _outward(tree, next(iter(tree))).switching
    return {row: tuple((v, sign * factors[v]) for v, sign in edge) for row, edge in tree.items()}


def alternating(tree: BasicEdges, one: Row, other: Row) -> bool:
    """Whether a path through both edges of a directed tree meets them in opposite directions."""
    return _outward(tree, one).facing[other]


class _Outward(NamedTuple):
    # The factor at each node that directs the tree.
    switching: dict[Node, int]
    # For each edge: whether it and the start have equal signs at their ends nearest each other.
    facing: dict[Row, bool]


def _outward(tree: BasicEdges, start: Row) -> _Outward:
    """Search from both ends of the edge `start`."""
    incident: dict[Node, list[Row]] = {}
    for row, edge in tree.items():
        for node, _ in edge:
            incident.setdefault(node, []).append(row)
    (u, s), (v, t) = tree[start]
    factors, facing = {u: 1, v: -s * t}, {start: False}
    queue = [(u, s), (v, t)]
    for node, origin in queue:
        for row in incident[node]:
            if row not in facing:
                (_, near), (onward, far) = sorted(tree[row], key=lambda end: end[0] != node)
                facing[row] = origin == near
                factors[onward] = -near * far * factors[node]
                queue.append((onward, origin))
    return _Outward(factors, facing)
