"""What `binetkit table` makes of saved records."""

from io import BytesIO
from pathlib import Path
from typing import Any

from binetkit.formats.matrices.detection import find_matrices
from binetkit.formats.options import Options, located
from binetkit.model.matrix import as_matrix
from binetkit.model.signed_graph import SignedGraph
from binetkit.results.certificate import read_records, read_representation, read_signed_record
from binetkit.results.tables import Cells, cells_of, latex_table
from binetkit.support.errors import InputError

# These say where a record comes from, and are in a table only on request.
_BOOKKEEPING = "format", "versions", "made_by", "input", "representation", "orientation"


def read_rows(data: bytes, source: str) -> list[Cells]:
    """Records with their matrices and graphs as objects, or else the matrices of any file."""
    if b'"format"' not in data.replace(b"\0", b""):
        found = find_matrices(BytesIO(data), Options())
        return [{"name": each.name or k, "matrix": each.matrix} for k, each in enumerate(found, 1)]
    rows = read_records(data, source)
    for k, row in enumerate(rows, 1):
        with located(f"{source}, result {k}: "):
            _make_objects(row)
            if isinstance(several := row.get("arguments"), list):
                row["arguments"] = list(map(_argument, several))
    return rows


def _make_objects(record: Cells) -> None:
    if "matrix" in record:
        record["matrix"] = as_matrix(record["matrix"], record.get("field"))
    if "signed_graph" in record:
        record["signed_graph"] = read_signed_record(record["signed_graph"])


def _argument(record: Any) -> object:
    """One of the several that a counterexample has."""
    if not isinstance(record, dict):
        return record
    _make_objects(record)
    return record.get("matrix", record.get("signed_graph"))


def table_of(rows: list[Cells], columns: str | None) -> str:
    cells = list(map(cells_of, rows))
    if columns:
        return latex_table(cells, [head.strip() for head in columns.split(",")])
    every = dict.fromkeys(head for row in cells for head in row)
    heads = [head for head in every if head.partition(".")[0] not in _BOOKKEEPING]
    heads = [head for head in heads if head != "shape" or "matrix" not in every]
    varying = [head for head in heads if any(row.get(head) != cells[0].get(head) for row in cells)]
    return latex_table(cells, sorted(varying or heads, key=lambda head: head != "name"))


def draw_sheet(rows: list[Cells], path: Path) -> None:
    from binetkit.drawing import draw

    figures: dict[str, Any] = {}
    for k, row in enumerate(rows, 1):
        graph = row.get("signed_graph")
        if not isinstance(graph, SignedGraph):
            if not row.get("representation"):
                raise InputError(f'result {k} has neither a "signed_graph" nor a "representation"')
            graph = read_representation(row["representation"])
        name = str(row.get("name", k))
        figures[f"{name} ({k})" if name in figures else name] = graph
    draw(figures, path)
