"""What `binetkit signed-graphic` says."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from binetkit.applications.signed_graphic import recognize_signed_graphic
from binetkit.applications.signed_graphs import ternary_matrix
from binetkit.formats.options import Found
from binetkit.model.graph import Representation, edge_type
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor
from binetkit.model.signed_graph import SignedGraph, unoriented
from binetkit.model.wording import minor_sentence
from binetkit.recognizer import recognize
from binetkit.reports import Part
from binetkit.results.certificate import minor_record, obstruction_record
from binetkit.results.excluded import all_records
from binetkit.results.result import Result
from binetkit.results.signed_graphic import SignedGraphicResult
from binetkit.results.text import matrix_text, obstruction_text
from binetkit.support.errors import InputError
from binetkit.support.limits import check_dense
from binetkit.support.outputs import Output
from binetkit.support.text import counted, inert_cell, printable, table
from binetkit.support.versions import versions

_PICTURES = "svg", "png", "pdf", "dot", "tex"


@dataclass(frozen=True)
class SignedGraphicReport:
    by_sat: bool
    solver: str | None
    with_evidence: bool
    # Then the answer holds its matrix, which every command can read there.
    from_graph: bool
    picture: Output | None
    edge_list: Output | None

    def __post_init__(self) -> None:
        if self.picture:
            from binetkit.drawing.writers.files import kind_of

            kind_of(self.picture.path, _PICTURES)

    def of_binet(self, found: Found) -> Iterator[Part]:
        check_dense(*found.matrix.shape)
        result = recognize(found.matrix)
        if not result or result.representation is None:
            raise InputError(
                f"{printable(found.source)} is not binet; without --binet its entries are read "
                "over GF(3)"
            )
        yield from _graph_parts(ternary_matrix(result), result.representation)
        yield from self._saved(found.matrix, result.representation)

    def of_ternary(self, found: Found) -> Iterator[Part]:
        check_dense(*found.matrix.shape)
        yield Part(fields={"matrix": found.matrix.tolist()} if self.from_graph else {})
        if self.by_sat:
            from binetkit.sat.signed_graphic import decide_signed_graphic

            named = {"solver": self.solver} if self.solver else {}
            yield Part(fields={"method": "sat", "versions": versions("python-sat")} | named)
            result = decide_signed_graphic(found.matrix, solver=self.solver)
        else:
            yield Part(fields={"method": "recognizer", "versions": versions("python-sat")})
            result = recognize_signed_graphic(found.matrix)
        if result and result.representation:
            yield from _graph_parts(result.matrix, result.representation)
            yield from self._saved(result.matrix, result.representation)
            return
        for file in filter(None, (self.picture, self.edge_list)):
            file.missing = "there is no signed graph"
        fields = {"signed_graphic": False, "ternary_matrix": result.matrix.tolist()}
        sought = "a minimal submatrix" if self.by_sat else "an excluded minor"
        yield Part("Not signed-graphic.", fields, then=sought)
        if self.with_evidence:
            yield from self._evidence(result)

    def _evidence(self, result: SignedGraphicResult) -> Iterator[Part]:
        """In the order in which it is found, unless the minor is the submatrix itself."""
        first = None if self.by_sat else result.minor
        if first and first.pivots:
            yield _minor_part(result.matrix, first)._replace(then="a minimal submatrix")
        if found := result.obstruction:
            text = obstruction_text(found, "non-signed-graphic")
            yield Part(text, {"obstruction": obstruction_record(found)}, then="an excluded minor")
        if not (first and first.pivots) and (minor := result.minor):
            yield _minor_part(result.matrix, minor)

    def _saved(self, matrix: Matrix, graph: Representation) -> Iterator[Part]:
        signed, n = unoriented(graph), len(matrix)
        if self.edge_list:
            with self.edge_list.writing() as scratch:
                _write_edges(signed, matrix.names, scratch)
        if self.picture:
            from binetkit.drawing import write
            from binetkit.drawing.request import Request

            yield Part(then="a layout")
            edges = zip(matrix.names, signed.edges, strict=True)
            names = [f"{name} (−)" if edge.sign < 0 else name for name, edge in edges]
            marked = Result(matrix.with_labels(names[:n], names[n:]), "recognizer", True, graph)
            with self.picture.writing() as scratch:
                write(marked, scratch, Request())


def _write_edges(graph: SignedGraph, names: Sequence[str], path: Path) -> None:
    """A half-edge has the matroid of a negative loop, and a loose edge that of a positive one."""
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["source", "target", "sign", "name"])
        for edge, name in zip(graph.edges, names, strict=True):
            ends = edge.nodes or (0,)
            writer.writerow([f"v{ends[0] + 1}", f"v{ends[-1] + 1}", edge.sign, inert_cell(name)])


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
        {"signed_graph": signed.record(), "orientation": orientation},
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
