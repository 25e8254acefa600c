"""Check a saved answer in two steps: complete it with proofs, then call the checker."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from binetkit.checking import checker
from binetkit.checking.fields import Fields, Invalid, Malformed, Unproved, need
from binetkit.classes import CLASSES, SIGNED_GRAPHIC
from binetkit.model.matrix import Matrix, as_matrix, rational
from binetkit.model.program import Program
from binetkit.model.sage import as_networkx, is_matroid
from binetkit.proving.completion import complete
from binetkit.proving.refuting import Record, membership, way_record, whole
from binetkit.proving.supplement import Proof
from binetkit.results.certificate import FORMAT, check_header, result_record
from binetkit.results.checks import checkable, modelled, timed
from binetkit.results.numbers import exact, exact_rows
from binetkit.results.result import Result
from binetkit.support.deadline import checkpoint, limited_to
from binetkit.support.errors import InputError, InternalError, UndecidedError
from binetkit.support.progress import report
from binetkit.support.versions import versions


class NoCertificateError(UndecidedError):
    """The answer may be right, but it is of a kind that has no short proof."""


@dataclass(frozen=True)
class Check:
    """True if the certificate holds. `message` says what was proved, or what is wrong."""

    valid: bool
    message: str
    proof: Proof | None = None
    # The fields that the proof does not vouch for.
    unchecked: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.valid


def check_certificate(
    matrix: object, certificate: Mapping[str, Any] | Result, time_limit: float | None = None
) -> Check:
    """Check a record of `--json`, or a result with its graph or its minor, against its input.

    In place of the matrix, a record of `convert` takes a `Program`, and one about a graph takes a
    graph or a list of edges. Raises `InputError` for a malformed record, and
    `UndecidedError` after `time_limit` seconds or if the answer has no short certificate.

    >>> minor = {"pivots": [[0, 0]], "rows": [1], "columns": [1], "matrix": [[-3]]}
    >>> record = {"format": 1, "binet": False, "minor": minor}
    >>> bool(check_certificate([[1, 1], [1, -2]], record))
    True
    >>> check_certificate([[1, 1], [1, -1]], record).message
    "the pivots do not lead to the minor's matrix"
    """
    with limited_to(time_limit), timed():
        checkpoint()
        try:
            completed = _completed(matrix, _record(certificate))
            report("checking the proofs")
            proved = checker.check(completed)
        except Malformed as error:
            raise InputError(str(error)) from None
        except Unproved as error:
            raise NoCertificateError(str(error)) from None
        except Invalid as invalid:
            return Check(False, str(invalid))
    return Check(True, proved.statement, Proof(completed, proved.statement), proved.unchecked)


def certify(
    matrix: object, question: str = "binet", minimal: bool = False, time_limit: float | None = None
) -> Proof:
    """Decide "binet", "scalable", "signed-graphic", "network" or "conetwork", with a checked proof.

    With `minimal`, the proof is that the matrix is an excluded minor, and it is an error if not.

    >>> certify([[1, 1], [1, -1]], "network").certificate["network"]
    False
    """
    if not isinstance(question, str) or question not in CLASSES:
        raise InputError(f"there is no question {question!r}; choose from {', '.join(CLASSES)}")
    members = CLASSES[question]
    given = _read(matrix, members.key)
    record: Record = {"format": FORMAT, members.key: False, "versions": versions(), **members.flags}
    with limited_to(time_limit), timed():
        a = checkable(given)
        a = a.ternary() if members.in_checker.ternary else a
        if minimal:
            record["minor"] = way_record(whole(a)) | {"matrix": exact_rows(modelled(a))}
        elif graph := membership(members, a):
            record |= {members.key: True} | graph
        check = check_certificate(given, record)
    if minimal and not (check.proof and "smaller_minors" in check.proof.certificate["proofs"]):
        raise InputError(f"the matrix is no excluded minor for {question} matrices")
    if check.proof is None:
        raise InternalError(f"the checker refused our own answer: {check.message}")
    return check.proof


def subject_of(record: Record) -> str:
    """What the record is about: a "matrix", "graph", "digraph" or "program"."""
    if "projective_planar" in record:
        return "graph"
    if "camion" in record and record.keys() & {"arcs", "tree"}:
        return "digraph"
    return "program" if "status" in record else "matrix"


def _record(certificate: object) -> Record:
    if isinstance(certificate, Result):
        return result_record(certificate, None, certificate.minor)
    if not isinstance(certificate, Mapping):
        raise InputError("a certificate is a result, or a record of --json as json.loads gives it")
    check_header(record := dict(certificate), "the certificate")
    return record


def _completed(source: Any, record: Record) -> Record:
    key, subject = checker.verdict_key(record), subject_of(record)
    proofs = dict(Fields(record).get("proofs", dict, {}))
    if subject == "matrix":
        matrix = _read(source, key)
        entries = sorted([i, j, exact(value)] for i, j, value in matrix.entries())
        _set_given(record, {"shape": list(matrix.shape), "entries": entries})
        complete(matrix, key, record, proofs)
    elif subject == "program":
        from binetkit.proving.programs import complete_conversion, given_program

        if not isinstance(source, Program):
            raise InputError("a record of convert is checked against what read_program gives")
        _set_given(record, given_program(source))
        complete_conversion(record, proofs)
    else:
        from binetkit.proving.graphs import complete_camion_tree, complete_projective

        vertices, edges = _named(as_networkx(source))
        if subject == "graph":
            _set_given(record, {"vertices": vertices, "edges": edges})
            complete_projective(edges, record, proofs)
        else:
            _set_given(record, {"arcs": edges})
            marked = list(getattr(source, "tree", ()))
            need(not marked or record.get("tree") == marked, "the tree is not the marked one")
            complete_camion_tree(edges, record)
    return record | {"proofs": proofs}


def _read(source: object, key: str) -> Matrix:
    """The checker itself takes the entries modulo 3, so they stay as they were given."""
    if key != SIGNED_GRAPHIC.key:
        return rational(source)
    return as_matrix(source, SIGNED_GRAPHIC.field if is_matroid(source) else None)


def _set_given(record: Record, given: Record) -> None:
    if "given" in record:
        need(record["given"] == json.loads(json.dumps(given)), "the record holds another input")
    record["given"] = given


def _named(graph: Any) -> tuple[list[str], list[tuple[str, str]]]:
    """The vertices and edges of a graph as it was read, of NetworkX's, or of a list of edges."""
    try:
        pairs = [(u, v) for u, v, *_ in getattr(graph, "edges", graph)]
        listed: Iterable[object] = getattr(graph, "vertices", getattr(graph, "nodes", ()))
        vertices = dict.fromkeys([*listed, *(v for pair in pairs for v in pair)])
    except (TypeError, ValueError):
        raise InputError("this record is checked against a graph or a list of edges") from None
    if len(names := list(dict.fromkeys(map(str, vertices)))) < len(vertices):
        raise InputError("two vertices of the graph are written alike")
    return names, [(str(u), str(v)) for u, v in pairs]
