"""The records of `convert`: whether row operations make a program's equations bidirected.

The equations are the rows with a bound, each inequality with a slack. They can be made bidirected
exactly if B⁻¹N is binet for a basis B of their matrix, and then for every basis (Theorem 4.13).
"""

from fractions import Fraction
from typing import NamedTuple

from . import classes
from .answers import minimal_submatrix
from .fields import Fields, need
from .graphs import Edges, check_graph
from .matrices import Matrix, SparseColumn, Way, solved


class Equations(NamedTuple):
    """`matrix` has a column for each variable, and then the right-hand side."""

    rows: dict[str, int]
    variables: dict[str, int]
    matrix: Matrix
    # The rows without a bound.
    free: set[str]

    def sums(self, sources: list[dict[str, Fraction]]) -> list[SparseColumn]:
        rows = self.matrix.transposed()
        places = (zip(found(self.rows, list(s)), s.values(), strict=True) for s in sources)
        return [rows.times(dict(factors)) for factors in places]


def found(places: dict[str, int], names: list[str]) -> list[int]:
    need(len(places.keys() & names) == len(names), "a name is repeated, or not in the program")
    return [places[name] for name in names]


def equations(given: Fields, slacks: dict[str, str]) -> Equations:
    """a·x + s = upper, or a·x - s = lower where there is no upper bound."""
    own = given.get("variables", [str])
    names = [*own, *slacks.values()]
    variables = {name: j for j, name in enumerate(names)}
    need(len(variables) == len(names), "two variables have one name")
    rows: dict[str, SparseColumn] = {}
    free, inequalities = set(), set()
    for name, row in given.get("rows", {str: Fields}).items():
        terms = row.get("terms", {str: Fraction})
        need(max(found(variables, list(terms)), default=-1) < len(own), "a slack is no variable")
        lower, upper = (row.get(k, Fraction) if k in row else None for k in ("lower", "upper"))
        if (side := lower if upper is None else upper) is None:
            free.add(name)
            continue
        if lower != upper:
            inequalities.add(name)
            terms |= {slacks[name]: -1 if upper is None else 1} if name in slacks else {}
        entries = {variables[x]: value for x, value in terms.items()} | {len(names): side}
        rows[name] = {j: value for j, value in entries.items() if value}
    need(inequalities == slacks.keys(), "the slacks are not those of the inequalities")
    matrix = Matrix(len(names) + 1, list(rows.values())).transposed()
    return Equations({name: i for i, name in enumerate(rows)}, variables, matrix, free)


def standard_form(model: Equations, record: Fields, basis: list[int]) -> Matrix:
    """The equations solved for the basis. It shows that the dropped rows follow from the rest.

    With each residual taken from its right-hand side, so do the rows that have one.
    """
    residuals, dropped = record.get("residuals", {str: Fraction}, {}), record.get("dropped", [str])
    need(all(residuals.values()) and model.free <= set(dropped), "a row is not accounted for")
    spare = found(model.rows, [*residuals, *(name for name in dropped if name not in model.free)])
    *columns, side = model.matrix.columns
    side = side | {model.rows[k]: side.get(model.rows[k], 0) - v for k, v in residuals.items()}
    exact = Matrix(model.matrix.height, [*columns, {i: v for i, v in side.items() if v}])
    need(len(basis) + len(spare) == len(model.rows), "a redundant row is not dropped")
    return solved(exact, basis, set(model.rows.values()) - set(spare))


def in_units(model: Equations, form: Matrix, basis: list[int], record: Fields) -> Matrix:
    """B⁻¹N, once each variable x is replaced by its unit times x."""
    units = _units(model, record)
    others = sorted(set(model.variables.values()) - set(basis))
    a = form.part(range(len(basis)), others)
    return a.scaled([1 / units[j] for j in basis], [units[j] for j in others])


def _units(model: Equations, record: Fields) -> list[Fraction]:
    units = record.get("units", {str: Fraction}, {})
    found(model.variables, list(units))
    need(all(0 < unit != 1 for unit in units.values()), "a unit is 1, or not positive")
    return [Fraction(units.get(name, 1)) for name in model.variables]


def converted(given: Fields, record: Fields, proofs: Fields) -> str:
    model = equations(given, record.get("slacks", {str: str}))
    basis = found(model.variables, proofs.get("basis", [str]))
    form = standard_form(model, record, basis)
    rescale, is_binet = record.get("rescale", bool, False), record.get("binet", bool)
    units = record.get("units", {str: Fraction}, {})
    need(not units or (rescale and is_binet), "the answer has no use for units")
    found(model.variables, given.get("integers", [str]))
    integers = [name for name in given.get("integers", [str]) if name in units]
    record.agrees("rescaled_integers", [str], integers)
    if integers:
        record.skip("that every binet scaling changes an integer variable")
    status = "not binet" if not is_binet else "relaxation only" if integers else "converted"
    members, said = classes.SCALABLE if rescale else classes.BINET_MATRICES, "has a standard form"
    if "residuals" in record or "contradiction" in record:
        total = model.sums([record.get("contradiction", {str: Fraction})])
        need(total == [{len(model.variables): 1}], "the contradiction does not read 0 = 1")
        status, said = "inconsistent", f"has no solution, and {said}"
    need(record.get("status", str) == status, f'the status should be "{status}"')
    if not is_binet:
        part = obstruction(model, form, basis, record)
        return f"{said} that is not {members.name}: {minimal_submatrix(members, part, proofs)}"
    a, how = in_units(model, form, basis, record), " in the stated units" if units else ""
    if status == "inconsistent":
        members.yes(a, proofs.get("graph", Fields))
        return f"{said} that is {members.name}"
    if "rows" not in record:
        classes.BINET_MATRICES.yes(a, proofs.get("graph", Fields))
        return f"{said} that is binet{how}"
    edges = _new_columns(model, len(basis), record)
    others = sorted(set(model.variables.values()) - set(basis))
    check_graph(*a, [edges[j] for j in basis], [edges[j] for j in others])
    return f"has equations that are equivalent to the new rows, which are bidirected{how}"


def _new_columns(model: Equations, rank: int, record: Fields) -> Edges:
    """As edges. The new rows are sums of the old ones, and as many as their rank.

    So once the graph's B is known to be nonsingular, they have the same solutions.
    """
    rows = model.sums(list(record.get("rows", {str: {str: Fraction}}).values()))
    need(len(rows) == rank, "the new rows are not as many as the rank")
    new = Matrix(len(model.variables) + 1, rows).transposed().without(column=len(model.variables))
    new = new.scaled([1] * rank, _units(model, record))
    need(new.values() <= {1, -1, 2, -2}, "a coefficient of the new rows is not ±1 or ±2")
    names = list(record.get("rows", {str: {str: Fraction}}))
    ends = ({names[i]: value for i, value in column.items()} for column in new.columns)
    edges = dict(zip(model.variables, ends, strict=True))
    record.agrees("edges", {str: {str: Fraction}}, edges, "the edges are not the new columns")
    return [
        [(i, 1 if value > 0 else -1) for i, value in column.items() for _ in range(abs(int(value)))]
        for column in new.columns
    ]


def obstruction(model: Equations, form: Matrix, basis: list[int], record: Fields) -> Matrix:
    """The obstruction names its rows by their basic variables, and its columns by theirs."""
    stated = record.get("obstruction", Fields)
    basic, names = stated.get("basic", [str]), stated.get("columns", [str])
    rows = found({name: basis.index(j) for name, j in model.variables.items() if j in basis}, basic)
    need(set(columns := found(model.variables, names)).isdisjoint(basis), "a column is basic")
    part = form.part(rows, columns)
    part.agrees(stated, "matrix", "the obstruction has other entries")
    if "sources" in stated:
        sums = Matrix(len(form.columns), model.sums(stated.get("sources", [{str: Fraction}])))
        variables = range(len(model.variables))
        left = sums.transposed().part(range(len(sums.columns)), variables)
        need(left == form.part(rows, variables), "the sources do not add up to the stated rows")
    if "cycle" in record:
        cycle, labels = record.get("cycle", Fields), stated.get("rows", [str])
        i, j = (
            found({name: k for k, name in enumerate(among)}, cycle.get(side, [str]))
            for side, among in (("rows", labels), ("columns", names))
        )
        classes.check_cycle(part, cycle, Way([], i, j))
        stated.skip("obstruction.rows")
    return part
