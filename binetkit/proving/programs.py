"""Give a record of `convert` the proofs that it lacks. Nothing here need be trusted."""

from collections import Counter
from fractions import Fraction

from binetkit.applications.bases.elimination import reduce_rows
from binetkit.checking.fields import Fields, Invalid
from binetkit.checking.matrices import Matrix
from binetkit.checking.programs import (
    Equations,
    equations,
    found,
    in_units,
    obstruction,
    standard_form,
)
from binetkit.classes import BINET, SCALABLE, MatrixClass
from binetkit.model.program import Program
from binetkit.proving.completion import fill, minimal_submatrix
from binetkit.proving.refuting import Record, membership
from binetkit.results.checks import modelled
from binetkit.results.numbers import exact, exact_rows


def given_program(program: Program) -> Record:
    names = [x.name for x in program.variables]
    rows: Record = {}
    for row in program.constraints:
        bounds = ("lower", row.lower), ("upper", row.upper)
        rows[row.name] = {"terms": {names[j]: exact(v) for j, v in row.coefficients.items()}}
        rows[row.name] |= {side: exact(bound) for side, bound in bounds if bound is not None}
    integers = [x.name for x in program.variables if x.integer]
    return {"variables": names, "integers": integers, "rows": rows}


def complete_conversion(record: Record, proofs: Record) -> None:
    fields = Fields(record)
    model = equations(fields.get("given", Fields), fields.get("slacks", {str: str}))
    is_binet, names = fields.get("binet", bool), list(model.variables)
    fill(proofs, "basis", lambda: [names[j] for j in _basis(model, fields)])
    if is_binet and "rows" in record:
        return
    basis = found(model.variables, Fields(proofs, "proofs.").get("basis", [str]))
    form = standard_form(model, fields, basis)
    members = SCALABLE if record.get("rescale") else BINET
    if is_binet:
        members = members if "contradiction" in record else BINET
        a, complaint = (
            in_units(model, form, basis, fields),
            f"the matrix is not {members.in_checker.name}",
        )
        fill(proofs, "graph", lambda: membership(members, a), complaint)
        return
    fill(record, "obstruction", lambda: _obstruction(model, form, basis, members))
    stated = fields.get("obstruction", Fields)
    lines = stated.get("basic", [str]) + stated.get("columns", [str])
    minimal_submatrix(members, obstruction(model, form, basis, fields), lines, proofs)


def _basis(model: Equations, fields: Fields) -> list[int]:
    """A sparse one, in which the stated obstruction is a submatrix if it is so in any."""
    count, rows = len(model.variables), model.matrix.transposed().columns
    spare = {*fields.get("dropped", [str]), *fields.get("residuals", {str: Fraction}, {})}
    uses, first, barred = Counter(j for row in rows for j in row), [], set()
    if "obstruction" in fields:
        stated = fields.get("obstruction", Fields)
        first = found(model.variables, stated.get("basic", [str]))
        barred = set(found(model.variables, stated.get("columns", [str])))
        barred.update(*model.sums(stated.get("sources", [{str: Fraction}], [])))
    slacks = count - len(fields.get("slacks", {str: str}))
    kept = [rows[i] for name, i in model.rows.items() if name not in spare]
    free = first + sorted(
        set(range(count)) - barred - set(first), key=lambda j: (j < slacks, uses[j])
    )
    basis = [j for j, _ in reduce_rows(kept, free) if j is not None]
    if len(basis) < len(kept):
        raise Invalid(
            "the obstruction is in no standard form" if barred else "a redundant row is not dropped"
        )
    return basis


def _obstruction(model: Equations, form: Matrix, basis: list[int], members: MatrixClass) -> Record:
    from binetkit.applications.scaling.decision import find_scaling
    from binetkit.recognizer import recognize

    names, others = list(model.variables), sorted(set(model.variables.values()) - set(basis))
    a = modelled(form.part(range(len(basis)), others))
    part = (find_scaling(a) if members is SCALABLE else recognize(a)).obstruction
    if part is None:
        raise Invalid(f"the standard form is {members.in_checker.name}")
    basic, columns = [names[basis[i]] for i in part.rows], [names[others[j]] for j in part.columns]
    return {"basic": basic, "columns": columns, "matrix": exact_rows(part.submatrix)}
