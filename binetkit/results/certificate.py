"""The JSON form of a result, and reading it back."""

import json
import re
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from binetkit.checking.fields import STRICT_JSON, Fields, Malformed
from binetkit.checking.graphs import read_graph
from binetkit.checking.matrices import Way
from binetkit.model.explanation import Step
from binetkit.model.fields import Q
from binetkit.model.graph import Representation
from binetkit.model.matrix import Matrix
from binetkit.model.minor import Minor
from binetkit.model.obstruction import Obstruction
from binetkit.model.signed_graph import SignedEdge, SignedGraph
from binetkit.results.numbers import exact_rows
from binetkit.results.result import Result
from binetkit.support.errors import InputError
from binetkit.support.limits import MAX_VERTICES

FORMAT = 1
_T = TypeVar("_T")


def header(matrix: Matrix) -> dict[str, Any]:
    """What every JSON answer about a matrix starts with."""
    record: dict[str, Any] = {"format": FORMAT, "shape": list(matrix.shape)}
    if matrix.field != Q:
        record["field"] = matrix.field
    if matrix.row_labels:
        record["row_labels"] = list(matrix.row_labels)
    if matrix.column_labels:
        record["column_labels"] = list(matrix.column_labels)
    return record


def result_record(
    result: Result, obstruction: Obstruction | None, minor: Minor | None = None
) -> dict[str, Any]:
    record = header(result.matrix) | {"binet": result.is_binet, "method": result.method}
    if result.routes:
        record["routes"] = list(result.routes)
    if result.representation:
        record["representation"] = representation_record(result.representation)
    if obstruction:
        record["obstruction"] = obstruction_record(obstruction)
    if minor:
        record["minor"] = minor_record(minor)
    return record


def representation_record(graph: Representation) -> dict[str, Any]:
    return {"kind": graph.kind, "basic": graph.basic, "nonbasic": graph.nonbasic}


def obstruction_record(obstruction: Obstruction) -> dict[str, Any]:
    return {"rows": list(obstruction.rows), "columns": list(obstruction.columns)}


def minor_record(minor: Minor) -> dict[str, Any]:
    return {
        "pivots": [list(place) for place in minor.pivots],
        "rows": list(minor.rows),
        "columns": list(minor.columns),
        "matrix": exact_rows(minor.submatrix),
    } | ({"name": minor.name} if minor.name else {})


def step_record(step: Step) -> dict[str, Any]:
    formula = {"formula": vars(step.formula)} if step.formula else {}
    return {"procedure": step.procedure, "text": step.text} | formula


def read_records(data: bytes, source: str) -> list[dict[str, Any]]:
    """The saved results in a file, one after another and laid out in any way."""
    records, position = [], 0
    try:
        text = data.decode(json.detect_encoding(data))
        while start := re.compile(r"\S").search(text, position):
            record, position = STRICT_JSON.raw_decode(text, start.start())
            records.append(record)
    except Malformed as error:
        raise InputError(f"{source}, result {len(records) + 1}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source} is not JSON: {error}") from None
    for k, record in enumerate(records, 1):
        check_header(record, f"{source}, result {k}")
    return records


def check_header(record: object, place: str) -> None:
    if not isinstance(record, dict):
        raise InputError(f"{place} is no record with a verdict; save one with --json")
    if record.get("format") != FORMAT:
        found = json.dumps(record.get("format"), default=str)
        raise InputError(f'{place}: "format" is {found}; this release reads {FORMAT}')


def read_signed_record(record: Any) -> SignedGraph:
    """The way back from `SignedGraph.record`."""
    try:
        count = record["nodes"]
        edges = tuple(SignedEdge(tuple(edge["nodes"]), edge["sign"]) for edge in record["edges"])
        signs = {0: (1,), 1: (-1,), 2: (1, -1)}
        is_sound = all(
            e.sign in signs[len(e.nodes)]
            and all(type(v) is int and 0 <= v < count for v in e.nodes)
            for e in edges
        )
        if is_sound and type(count) is int and 0 <= count <= MAX_VERTICES:
            return SignedGraph(count, edges)
    except (KeyError, TypeError):
        pass
    raise InputError(
        'a signed graph has its number of "nodes", and "edges" with "nodes" and "sign"'
    )


def read_representation(record: object) -> Representation:
    basic, nonbasic = _read("representation", record, read_graph)
    return Representation(tuple(map(tuple, basic)), tuple(map(tuple, nonbasic)))


def read_minor(record: object) -> Way:
    return _read("minor", record, Way.read)


def read_obstruction(record: object) -> tuple[Sequence[int], Sequence[int]]:
    """The rows and the columns."""
    return _read("obstruction", record, lambda lines: Way.read(lines, with_pivots=False))[1:]


def _read(key: str, record: object, reader: Callable[[Fields], _T]) -> _T:
    try:
        return reader(Fields({key: record}).get(key, Fields))
    except Malformed as error:
        raise InputError(str(error)) from None
