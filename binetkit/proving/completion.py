"""Give a record about a matrix the proofs that it lacks. Nothing here need be trusted.

Where the search shows a claim to be false, it raises `Invalid` and says so.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from binetkit.checking.classes import check_cycle, deletions, smaller_minors
from binetkit.checking.fields import Fields, Invalid, Unproved, need
from binetkit.checking.graphs import check_graph
from binetkit.checking.matrices import Matrix, Way, solved
from binetkit.classes import BINET, NETWORK, MatrixClass, class_of
from binetkit.model import matrix as model
from binetkit.model.fields import GF3
from binetkit.model.matrix import lowest_terms
from binetkit.proving.refuting import (
    Record,
    continued,
    excluded_way,
    membership,
    refutation,
    way_record,
    whole,
)
from binetkit.results.certificate import obstruction_record
from binetkit.results.checks import checkable, modelled
from binetkit.results.numbers import exact_rows
from binetkit.support.errors import InputError
from binetkit.support.progress import report

# Twice the elements of any known excluded minor. A larger minor is not tried for minimality.
_MOST_ELEMENTS = 36


def fill(record: Record, key: str, find: Callable[[], Any], complaint: str = "") -> None:
    """Without a complaint, the key may stay away."""
    if key not in record:
        if (found := find()) is not None:
            record[key] = found
        elif complaint:
            raise Invalid(complaint)


def complete(matrix: model.Matrix, key: str, record: Record, proofs: Record) -> None:
    """`key` is the verdict's."""
    a, fields = checkable(matrix), Fields(record)
    verdict = fields.get(key, bool)
    if key == "binet" and "pivots" in record:
        _shrunk(a, matrix, fields, proofs)
        return
    fields.agrees("shape", (int, int), a.shape, f"the record is not for the shape {a.size}")
    if key == "regular":
        _regular(a, verdict, record, proofs)
        return
    if key == "camion":
        _camion(a, verdict, record)
        return
    members = class_of(key, record)
    a = a.ternary() if members.field == GF3 else a
    if not verdict:
        _outside(members, a, matrix, record, proofs)
    elif members.field == GF3 and "signed_graph" in record:
        fill(record, "orientation", lambda: _oriented(a, fields.get("signed_graph", Fields)))
    elif not record.keys() & {"representation", "orientation", "digraph", "scaling"}:
        need(found := membership(members, a), f"the matrix is not {members.in_checker.name}")
        record |= found or {}


def _outside(
    members: MatrixClass, a: Matrix, named: model.Matrix, record: Record, proofs: Record
) -> None:
    fields, way = Fields(record), None
    if "cycle" in record:
        check_cycle(a, cycle := fields.get("cycle", Fields), Way.read(cycle, False))
    lines, what = whole(a), "matrix"
    if "obstruction" in record:
        lines, what = Way.read(fields.get("obstruction", Fields), False), "obstruction"
    part = lines.minor(a)
    # A proof's folder shows the minor of a binet "no" in files of its own.
    if "minor" not in record and (members is BINET or not record.keys() & {"cycle", "obstruction"}):
        if (inner := excluded_way(members, part)) is None:
            raise Invalid(f"the {what} is {members.in_checker.name}")
        small = inner.minor(part, members.in_checker.ternary)
        record["minor"] = way_record(continued(lines, inner)) | {
            "matrix": exact_rows(modelled(small))
        }
    if "minor" in record:
        way = Way.read(minor := fields.get("minor", Fields))
        _minor(members, way.minor(a, members.in_checker.ternary), minor, proofs)
    if "obstruction" in record:
        known = way is not None and way.within(lines)
        if way and "smaller_minors" in proofs and way.minor(a, members.in_checker.ternary) == part:
            proofs.setdefault(
                "deletions", Fields(proofs).get("smaller_minors", list)[: sum(part.shape)]
            )
        names = [*map(named.row_name, lines.rows), *map(named.column_name, lines.columns)]
        minimal_submatrix(members, part, names, proofs, known)


def _minor(members: MatrixClass, small: Matrix, minor: Fields, proofs: Record) -> None:
    """A minor that is only a way, with no matrix or name, is not put forward as a minimal one."""
    wrong = "the pivots do not lead to the minor's matrix"
    minor.agrees("matrix", [[Fraction]], small.dense(), wrong)
    fill(
        proofs,
        "minor",
        lambda: refutation(members, small),
        f"the minor is {members.in_checker.name}",
    )
    if "name" in minor:
        name, table = minor.get("name", str), members.table
        need(
            table and name == table.name_of(modelled(small, members.field)),
            f"the minor is not the one called {name}",
        )
    if ("matrix" in minor or "name" in minor) and sum(small.shape) <= _MOST_ELEMENTS:
        fill(proofs, "smaller_minors", lambda: _all_smaller(members, small))


def _all_smaller(members: MatrixClass, small: Matrix) -> list[Record] | None:
    report("showing that the minor is minimal")
    graphs = []
    for smaller in smaller_minors(small, members.in_checker.ternary):
        if (graph := membership(members, smaller)) is None:
            return None
        graphs.append(graph)
    return graphs


def minimal_submatrix(
    members: MatrixClass, part: Matrix, names: list[str], proofs: Record, known: bool = False
) -> None:
    """`names` are those of the rows and then of the columns."""
    if not known:
        complaint = f"the obstruction is {members.in_checker.name}"
        fill(proofs, "obstruction", lambda: refutation(members, part), complaint)
    if "deletions" not in proofs:
        proofs["deletions"] = []
        for k, (name, rest) in enumerate(zip(names, deletions(part), strict=True)):
            line = f"row {name}" if k < part.height else f"column {name}"
            report(f"the obstruction without {line}")
            proofs["deletions"].append(membership(members, rest))
            need(proofs["deletions"][-1], f"the obstruction is not minimal: {line} can go")


def _shrunk(a: Matrix, named: model.Matrix, fields: Fields, proofs: Record) -> None:
    small = (way := Way.read(fields)).minor(a)
    _minor(BINET, small, fields, proofs)
    if way.pivots:
        complaint = "the minor is not minimal"
        fill(proofs, "smaller_minors", lambda: _all_smaller(BINET, small), complaint)
    elif "smaller_minors" not in proofs:
        names = [*map(named.row_name, way.rows), *map(named.column_name, way.columns)]
        minimal_submatrix(BINET, small, names, proofs, known=True)


def _oriented(a: Matrix, graph: Fields) -> Record:
    """A user's signed graph, with each edge turned so that B⁻¹N = A over GF(3)."""
    from binetkit.applications.camion.matrices import check_camion

    edges = []
    for edge in graph.get("edges", [Fields]):
        nodes, sign = edge.get("nodes", [int]), edge.get("sign", int)
        edges.append([(node, -sign if k else 1) for k, node in enumerate(nodes)])
    n, m = a.shape
    need(len(edges) == n + m, f"the signed graph must have {n + m} edges")
    check_graph(n, [], edges[:n], [])
    incidence = Matrix(
        n, [{v: x for v, _ in e if (x := sum(s for u, s in e if u == v))} for e in edges]
    )
    own = solved(incidence, range(n)).part(range(n), range(n, n + m)).ternary()
    other = "the signed graph has another matroid"
    need([c.keys() for c in own.columns] == [c.keys() for c in a.columns], other)
    agreement = [
        {i: 1 if v == a.at(i, j) else -1 for i, v in c.items()} for j, c in enumerate(own.columns)
    ]
    need(signs := check_camion(lowest_terms(n, agreement, 1)), other)
    turns = [*(signs.row_signs or ()), *(signs.column_signs or ())]
    turned = [[(v, s * turn) for v, s in e] for e, turn in zip(edges, turns, strict=True)]
    return {"basic": turned[:n], "nonbasic": turned[n:]}


def _regular(a: Matrix, verdict: bool, record: Record, proofs: Record) -> None:
    need((k := Fields(record).get("k", int)) > 0, "k must be positive")
    if not verdict:
        fill(record, "obstruction", lambda: _violation(a, k), f"the matrix is {k}-regular")
    elif "graph" not in proofs:
        if graph := membership(NETWORK, a):
            proofs["graph"] = graph
        elif k % 2 == 0 and (graph := membership(BINET, a)):
            proofs["graph"] = graph
            fill(proofs, "violation", lambda: _violation(a, 1, if_at_hand=True))
        else:
            need(_violation(a, k, if_at_hand=True) is None, f"the matrix is not {k}-regular")


def _violation(a: Matrix, k: int, if_at_hand: bool = False) -> Record | None:
    from binetkit.applications.regularity import check_regularity

    try:
        found = check_regularity(modelled(a), k).obstruction
    except InputError as error:
        if not if_at_hand:
            raise Unproved(
                f"the record names no submatrix, and the search stops ({error})"
            ) from None
        return None
    return obstruction_record(found) if found else None


def _camion(a: Matrix, verdict: bool, record: Record) -> None:
    from binetkit.applications.camion.matrices import check_camion

    if record.keys() & {"row_signs", "column_signs", "odd_cycle"}:
        return
    if "basis" in record:
        basis, others = (Fields(record).get(key, [int]) for key in ("basis", "nonbasis"))
        a = solved(a, basis).part(range(len(basis)), others)
    found = check_camion(modelled(a))
    need(found.is_camion == verdict, f"it is {'a' if found else 'no'} Camion basis")
    record |= {k: v for k, v in vars(found).items() if v is not None and k != "is_camion"}
