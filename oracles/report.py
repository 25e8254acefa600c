"""The answer of `binetkit oracle`."""

from collections.abc import Iterator
from typing import Any

from binetkit.model.matrix import Matrix
from binetkit.reports import Part
from binetkit.results.certificate import obstruction_record, result_record
from binetkit.results.text import obstruction_text, result_text
from binetkit.support.errors import InternalError
from binetkit.support.outputs import Output
from binetkit.support.versions import versions
from oracles import decision
from oracles.methods import MIP_PACKAGES

_ON_TRUST = 'This "no" rests on a floating-point solver; --method sat gives an exact one.'


def made_by(method: str, solver: str | None) -> dict[str, Any]:
    """The fields that name the solver, unless it is the default, and its packages."""
    packages = {"sat": ["python-sat"], "mip": ["pulp"]}.get(method, [])
    if method == "mip":
        packages += (v for k, v in MIP_PACKAGES.items() if k.lower() == (solver or "highs").lower())
    return {"versions": versions(*packages)} | ({"solver": solver} if solver else {})


def report(
    matrix: Matrix,
    method: str,
    solver: str | None,
    with_evidence: bool,
    export: Output | None,
    proof: Output | None,
) -> Iterator[Part]:
    yield Part(fields={"binet": None, "method": method} | made_by(method, solver))
    if proof:
        from binetkit.sat.solving import engine_name

        engine_name(solver, with_proof=True)  # Fails before the long work.
    if export:
        with export.writing() as scratch:
            decision.export(matrix, method, scratch.absolute())
        yield Part(fields={"export": str(export.path)}, note=f"wrote {export.path}")
    result = decision.run_oracle(matrix, method, solver)
    yield Part(result_text(result), result_record(result, None))
    if result:
        if proof:
            proof.missing = 'only a "no" has a proof'
        return
    if method == "mip":
        yield Part(_ON_TRUST, {"caveat": _ON_TRUST})
    if proof:
        yield Part(then="a proof")
        if not (refutation := decision.refute(matrix, solver)):
            raise InternalError('the SAT solver answered "no" and then "yes"')
        with proof.writing() as scratch:
            scratch.write_text(refutation.proof, encoding="ascii")
        note = f"wrote {proof.path}, which an independent checker has replayed"
        hint = "" if export else "; it refutes the formula that --export FILE.cnf writes"
        yield Part(fields={"proof": str(proof.path)}, note=note + hint)
    yield Part(then="a minimal submatrix")
    if with_evidence and (found := result.obstruction):
        yield Part(obstruction_text(found), {"obstruction": obstruction_record(found)})
