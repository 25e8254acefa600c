"""Find the proofs that `binetkit.checking.classes` checks. Nothing here need be trusted.

A proof is None where the matrix is on the other side of its class.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

from binetkit import applications
from binetkit.checking.classes import Units, with_loop, with_unit
from binetkit.checking.formula import SIZES, forbidden
from binetkit.checking.matrices import Matrix, Way
from binetkit.classes import BINET, CONETWORK, NETWORK, SCALABLE, SIGNED_GRAPHIC, MatrixClass
from binetkit.model.fields import GF3, Q
from binetkit.results.certificate import representation_record
from binetkit.results.checks import modelled
from binetkit.results.numbers import exact
from binetkit.support.errors import InternalError, needing
from binetkit.support.progress import report

Record = dict[str, Any]

# No known excluded minor is larger, and SAT refutes each of them within a second.
_MOST_ROWS, _MOST_COLUMNS = 12, 20
# From here on, a sparse basis makes SAT's proof several times shorter.
_MANY_ROWS = 7


def membership(members: MatrixClass, matrix: Matrix) -> Record | None:
    """The fields of a "yes"."""
    verdict = members.test(modelled(matrix, members.field))
    if verdict.representation is None:
        return None
    graph = {k: v for k, v in representation_record(verdict.representation).items() if k != "kind"}
    factors = {
        s: list(map(exact, f))
        for s in ("rows", "columns")
        if (f := getattr(verdict, s, None)) is not None
    }
    scaling = {"scaling": factors} if factors else {}
    return scaling | {"orientation" if members.field == GF3 else "representation": graph}


def excluded_way(members: MatrixClass, matrix: Matrix) -> Way | None:
    """To a minimal minor outside the class."""
    report("seeking a minor")
    minor = members.excluded_minor(modelled(matrix, members.field))
    return Way(minor.pivots, minor.rows, minor.columns) if minor else None


def whole(matrix: Matrix) -> Way:
    return Way([], range(matrix.height), range(len(matrix.columns)))


def continued(first: Way, then: Way) -> Way:
    pivots = [(first.rows[i], first.columns[j]) for i, j in then.pivots]
    rows, columns = [first.rows[i] for i in then.rows], [first.columns[j] for j in then.columns]
    return Way([*first.pivots, *pivots], rows, columns)


def way_record(way: Way) -> Record:
    return {"pivots": list(way.pivots), "rows": list(way.rows), "columns": list(way.columns)}


def refutation(members: MatrixClass, matrix: Matrix) -> Record | None:
    """What `Class.refute` checks: a way to a small minor, and the proof against that."""
    if members is SCALABLE and (cycle := _cycle(matrix)):
        return way_record(whole(matrix)) | cycle
    is_small = matrix.height <= _MOST_ROWS and len(matrix.columns) <= _MOST_COLUMNS
    # The classes without a table have short proofs only for their minimal minors.
    as_it_is, ternary = is_small and members.table, members.in_checker.ternary
    if (way := whole(matrix) if as_it_is else excluded_way(members, matrix)) is None:
        return None
    way = continued(way, _to_sparse_basis(way.minor(matrix, ternary), ternary))
    small = way.minor(matrix, ternary)
    report(f"refuting a {small.size} minor")
    if (proof := _AGAINST[members](small)) is None and not as_it_is:
        raise InternalError(f"the minor {modelled(small)} is {members.in_checker.name} after all")
    return None if proof is None else way_record(way) | proof


def steps(matrix: Matrix, field: str = Q) -> Record | None:
    with needing("python-sat"):
        from binetkit.sat.solving import find_steps
    found = find_steps(modelled(matrix, field))
    return None if found is None else {"steps": found}


def _against_binet(matrix: Matrix) -> Record | None:
    return {} if forbidden(matrix) else steps(matrix)


def _against_network(matrix: Matrix) -> Record | None:
    return steps(with_loop(matrix)) if matrix.values() <= {1, -1} else {}


# For each class, the proof that its `no` in the checker asks for.
_AGAINST: dict[MatrixClass, Callable[[Matrix], Record | None]] = {
    BINET: _against_binet,
    SCALABLE: lambda matrix: _cycle(matrix) or _against_scalings(matrix),
    SIGNED_GRAPHIC: lambda matrix: steps(matrix, GF3),
    NETWORK: _against_network,
    CONETWORK: lambda matrix: _against_network(matrix.transposed()),
}


def _to_sparse_basis(matrix: Matrix, ternary: bool) -> Way:
    """Pivots that each leave the fewest nonzeros, for as long as that is fewer than before."""

    def after(place: tuple[int, int]) -> Matrix:
        return matrix.pivoted(*place).ternary() if ternary else matrix.pivoted(*place)

    def nonzeros(some: Matrix) -> int:
        return sum(map(len, some.columns))

    pivots = []
    while matrix.height >= _MANY_ROWS and nonzeros(matrix) and not forbidden(matrix):
        places = [(i, j) for j, column in enumerate(matrix.columns) for i in sorted(column)]
        best = min(places, key=lambda place: nonzeros(after(place)))
        if nonzeros(after(best)) >= nonzeros(matrix):
            break
        pivots.append(best)
        matrix = after(best)
    return whole(matrix)._replace(pivots=pivots)


def _cycle(matrix: Matrix) -> Record | None:
    cycle = applications.find_scaling(modelled(matrix)).cycle
    return {"cycle": {"rows": cycle.rows, "columns": cycle.columns}} if cycle else None


def _against_scalings(matrix: Matrix) -> Record:
    """For a connected matrix whose cycles all have ratios ±2^k. GF(3) settles most of them."""
    units, n = {0: Fraction(1)}, matrix.height
    for i, j in _growth(matrix):
        units = with_unit(matrix, units, i, j, Fraction(1))
    rows, columns = [1 / units[i] for i in range(n)], [units[x] for x in range(n, len(units))]
    if proof := steps(matrix.scaled(rows, columns).ternary(), GF3):
        factors = {"rows": list(map(exact, rows)), "columns": list(map(exact, columns))}
        return {"scaling": factors} | proof
    return cases(matrix)


def _growth(matrix: Matrix) -> Iterator[tuple[int, int]]:
    """Entries that reach one element after another from row 0, the most constrained first."""
    n, reached = matrix.height, {0}
    places = [(i, j) for j, column in enumerate(matrix.columns) for i in column]
    while len(reached) < sum(matrix.shape):
        links: dict[int, list[tuple[int, int]]] = {}
        for i, j in places:
            if (i in reached) != (n + j in reached):
                links.setdefault(n + j if i in reached else i, []).append((i, j))
        reached.add(best := max(links, key=lambda x: len(links[x])))
        yield links[best][0]


def cases(matrix: Matrix) -> Record:
    """Branch on one unit after another, until the lines that have units are not binet."""
    (n, m), entries = matrix.shape, list(_growth(matrix))

    def node(units: Units) -> Record:
        report("going through the scalings")
        rows, columns = [i for i in range(n) if i in units], [j for j in range(m) if n + j in units]
        factors = [1 / units[i] for i in rows], [units[n + j] for j in columns]
        part = matrix.part(rows, columns).scaled(*factors)
        if (way := excluded_way(BINET, part)) and (
            proof := _against_binet(way.minor(part))
        ) is not None:
            return way_record(continued(Way([], rows, columns), way)) | proof
        if len(units) == n + m:
            raise InternalError(f"the minor {modelled(matrix)} has a binet scaling after all")
        i, j = entries[len(units) - 1]
        return {
            "entry": (i, j),
            "cases": [node(with_unit(matrix, units, i, j, s)) for s in SIZES],
        }

    return node({0: Fraction(1)})
