"""What `binetkit signed-graphic` says."""

from collections.abc import Iterator
from dataclasses import asdict

from binetkit.applications.signed_graphs import ternary_matrix
from binetkit.model.graph import Representation, edge_type
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor
from binetkit.model.signed_graph import unoriented
from binetkit.model.wording import minor_sentence
from binetkit.recognizer import recognize
from binetkit.reports import Part
from binetkit.results.certificate import minor_record, obstruction_record
from binetkit.results.excluded import all_records
from binetkit.results.text import matrix_text, obstruction_text
from binetkit.sat.signed_graphic import decide_signed_graphic
from binetkit.support.errors import InputError
from binetkit.support.text import counted, printable, table
from binetkit.support.versions import versions


def binet_parts(matrix: Matrix, source: str) -> Iterator[Part]:
    result = recognize(matrix)
    if not result or result.representation is None:
        raise InputError(
            f"{printable(source)} is not binet; without --binet its entries are read over GF(3)"
        )
    yield from _graph_parts(ternary_matrix(result), result.representation)


def ternary_parts(matrix: Matrix, solver: str | None, with_evidence: bool) -> Iterator[Part]:
    yield Part(fields={"versions": versions("python-sat")} | ({"solver": solver} if solver else {}))
    result = decide_signed_graphic(matrix, solver=solver)
    if result and result.representation:
        yield from _graph_parts(result.matrix, result.representation)
        return
    fields = {"signed_graphic": False, "ternary_matrix": result.matrix.tolist()}
    yield Part("Not signed-graphic.", fields, then="a minimal submatrix")
    if with_evidence and (found := result.obstruction):
        text = obstruction_text(found, "non-signed-graphic")
        yield Part(text, {"obstruction": obstruction_record(found)}, then="an excluded minor")
    if with_evidence and (minor := result.minor):
        yield _minor_part(result.matrix, minor)


def _graph_parts(residues: Matrix, graph: Representation) -> Iterator[Part]:
    yield Part("Signed-graphic.", {"signed_graphic": True})
    yield Part(f"Over GF(3):\n{matrix_text(residues)}", {"ternary_matrix": residues.tolist()})
    n, names, signed = residues.shape[0], residues.names, unoriented(graph)
    rows = [
        [name, edge_type(ends), "+" if e.sign > 0 else "-", " ".join(f"v{v + 1}" for v in e.nodes)]
        for name, ends, e in zip(names, graph.basic + graph.nonbasic, signed.edges, strict=True)
    ]
    text = table([["edge", "type", "sign", "nodes"], *rows])
    orientation = {"basic": graph.basic, "nonbasic": graph.nonbasic}
    yield Part(
        f"Verified signed graph, {counted(n, 'node')}:\n{text}",
        {"signed_graph": asdict(signed), "orientation": orientation},
    )


def _minor_part(residues: Matrix, minor: Minor) -> Part:
    n, m = minor.submatrix.shape
    named = minor.name or "not in our table"
    if minor.name and (known := all_records()[minor.name]["known_as"]):
        named += f", known as {known}"
    what = f"excluded minor, of rank {n} with {n + m} elements ({named})"
    text = f"That is an {what}."
    if minor.pivots:
        how = printable(minor_sentence(residues, minor))
        text = f"An {what}, over GF(3):\n  {how}\n{matrix_text(minor.submatrix)}"
    return Part(text, {"minor": minor_record(minor)})
