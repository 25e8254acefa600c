"""The proofs that a matrix is in a class, and that it is not.

Each class is closed under pivots, which only exchange a column of B for one of N, and under
deleting lines, which deletes or contracts an edge (Lemma 4.7, Theorem 4.5). So a "no" may pass to a
minor, and then has only a small matrix to refute.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from math import prod
from typing import NamedTuple

from .fields import Fields, TooLarge, need
from .formula import BINET, SIZES, TERNARY, Formula, check_refutation, forbidden
from .graphs import graph_kind
from .matrices import Matrix, Number, Way

Units = dict[int, Fraction]
# Rows and columns of a refuted matrix. Its formula grows with their cube.
_MOST_REFUTED = 100


class Class(NamedTuple):
    """`yes` and `no` return only if the proof shows the matrix to be inside, or outside."""

    name: str
    yes: Callable[[Matrix, Fields], object]
    no: Callable[[Matrix, Fields], None]
    ternary: bool = False

    def refute(self, matrix: Matrix, proof: Fields) -> None:
        self.no(Way.read(proof).minor(matrix, self.ternary), proof)

    def all_inside(self, matrices: Iterator[Matrix], proofs: list[Fields]) -> None:
        waiting = iter(proofs)
        for matrix in matrices:
            self.yes(matrix, next(waiting, Fields({}, "proofs: a further ")))
        need(next(waiting, None) is None, "there are more graphs than smaller matrices")


def deletions(matrix: Matrix) -> Iterator[Matrix]:
    yield from (matrix.without(row=i) for i in range(matrix.height))
    yield from (matrix.without(column=j) for j in range(len(matrix.columns)))


def smaller_minors(matrix: Matrix, ternary: bool) -> Iterator[Matrix]:
    """Each line deleted, and deleted on the other side after a pivot, if it is not zero.

    Every other proper minor comes from one of these by pivots and deletions.
    """
    yield from deletions(matrix)
    moves = [(i, min(row), True) for i, row in enumerate(matrix.transposed().columns) if row]
    moves += [(min(column), j, False) for j, column in enumerate(matrix.columns) if column]
    for i, j, was_row in moves:
        turned = matrix.pivoted(i, j).ternary() if ternary else matrix.pivoted(i, j)
        yield turned.without(column=j) if was_row else turned.without(row=i)


def _binet(matrix: Matrix, proof: Fields) -> str:
    return graph_kind(matrix, proof.get("representation", Fields))


def _refuted(matrix: Matrix, modulus: int, proof: Fields) -> None:
    if sum(matrix.shape) > _MOST_REFUTED:
        raise TooLarge(f"a refuted minor is {matrix.size}, past the limit of {_MOST_REFUTED} lines")
    check_refutation(Formula(matrix, modulus).clauses(), proof.get("steps", [([int], [int])]))


def _not_binet(matrix: Matrix, proof: Fields) -> None:
    if not forbidden(matrix):
        _refuted(matrix, BINET, proof)


def _signed_graphic(matrix: Matrix, proof: Fields) -> None:
    graph_kind(matrix, proof.get("orientation", Fields), ternary=True)


def _not_signed_graphic(matrix: Matrix, proof: Fields) -> None:
    _refuted(matrix, TERNARY, proof)


def _network(matrix: Matrix, proof: Fields) -> None:
    """With its missing ends at one more node, the graph is a digraph, and B a spanning tree."""
    need(_binet(matrix, proof) == "network", "the graph has an edge with two heads or two tails")


def _not_network(matrix: Matrix, proof: Fields) -> None:
    if matrix.values() <= {1, -1}:
        _not_binet(with_loop(matrix), proof)


def with_loop(matrix: Matrix) -> Matrix:
    """With the column (2, 0, …, 0), a network matrix is still binet.

    Leave out a node of the tree's first arc. That arc is then a half-edge, and twice it a loop.
    """
    need(matrix.height, "a matrix without rows is a network matrix")
    return Matrix(matrix.height, [*matrix.columns, {0: 2}])


def _scaled(matrix: Matrix, proof: Fields) -> Matrix:
    factors = proof.get("scaling", Fields)
    return matrix.scaled(factors.get("rows", [Fraction]), factors.get("columns", [Fraction]))


def _not_scalable(matrix: Matrix, proof: Fields) -> None:
    """By a cycle, by passing to GF(3), or by going through all cases.

    Let all nonzeros be ±2^k. If any scaling is binet, then so is one by powers of 2: in each
    connected block, divide by one factor. Modulo 3 these are signs, and B stays nonsingular. So
    the matrix is signed-graphic over GF(3).
    """
    if "cycle" in proof:
        check_cycle(matrix, cycle := proof.get("cycle", Fields), Way.read(cycle, False))
    elif "cases" in proof:
        _no_case_is_binet(matrix, proof, {0: Fraction(1)})
    else:
        matrix = _scaled(matrix, proof)
        need(all(map(is_power_of_two, matrix.values())), "a scaled entry is no power of 2")
        _not_signed_graphic(matrix.ternary(), proof)


def is_power_of_two(value: Number) -> bool:
    """Up to sign, and with any integer exponent."""
    return value.numerator.bit_count() == value.denominator.bit_count() == 1


def check_cycle(matrix: Matrix, cycle: Fields, lines: Way) -> Fraction:
    """The product of the entries (rows[k], columns[k]) over that of (rows[k + 1], columns[k]).

    No scaling changes this ratio, and in a binet matrix it is ± a power of 2.
    """
    _, rows, columns = lines
    need(len(rows) == len(columns), "the cycle must have as many rows as columns")
    inside = all(0 <= i < matrix.height for i in rows)
    need(
        inside and all(0 <= j < len(matrix.columns) for j in columns), "the cycle leaves the matrix"
    )
    above = prod(map(matrix.at, rows, columns))
    below = prod(map(matrix.at, [*rows[1:], *rows[:1]], columns))
    need(above and below, "the cycle passes through a zero")
    ratio = Fraction(above, below)
    need(not is_power_of_two(ratio), "the cycle's ratio is a power of 2, up to sign")
    cycle.agrees("ratio", Fraction, ratio, "the cycle does not have the stated ratio")
    return ratio


def _no_case_is_binet(matrix: Matrix, node: Fields, units: Units) -> None:
    """No binet scaling gives these units to these elements. Row i is element i, column j is n + j.

    A scaling multiplies each entry by its column's unit over its row's, in every basis. Units may
    be taken positive, and the first as 1. An inner node of the tree names an entry between an
    element with a unit and one without, and has a case for each size that the entry can get. A
    leaf refutes a minor whose elements all have their units.
    """
    n, m = matrix.shape
    if "cases" in node:
        (i, j), cases = node.get("entry", (int, int)), node.get("cases", [Fields])
        need(matrix.at(i, j) and (i in units) != (n + j in units), "a case split fixes no new unit")
        need(len(cases) == len(SIZES), "a case is missing")
        for size, case in zip(SIZES, cases, strict=True):
            _no_case_is_binet(matrix, case, with_unit(matrix, units, i, j, size))
        return
    way, rows, columns = Way.read(node), list(range(n)), list(range(n, n + m))
    small = way.minor(matrix)
    for i, j in way.pivots:
        rows[i], columns[j] = columns[j], rows[i]
    rows, columns = [rows[i] for i in way.rows], [columns[j] for j in way.columns]
    need(units.keys() >= {*rows, *columns}, "a case refutes a minor whose units are open")
    _not_binet(small.scaled([1 / units[x] for x in rows], [units[x] for x in columns]), node)


def with_unit(matrix: Matrix, units: Units, i: int, j: int, size: Fraction) -> Units:
    """One line of the entry has its unit. The other gets the one that scales it to this size."""
    column, change = matrix.height + j, abs(size / matrix.at(i, j))
    return units | ({column: units[i] * change} if i in units else {i: units[column] / change})


BINET_MATRICES = Class("binet", _binet, _not_binet)
SCALABLE = Class("binet up to scaling", lambda a, p: _binet(_scaled(a, p), p), _not_scalable)
SIGNED_GRAPHIC = Class("signed-graphic", _signed_graphic, _not_signed_graphic, ternary=True)
NETWORK = Class("a network matrix", _network, _not_network)
CONETWORK = Class(
    "the transpose of a network matrix",
    lambda a, p: _network(a.transposed(), p),
    lambda a, p: _not_network(a.transposed(), p),
)
