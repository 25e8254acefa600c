"""JSON and JSON Lines."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from binetkit.formats.comments import has_content, is_comment, skipped
from binetkit.formats.matrices.builder import Builder, Labels
from binetkit.formats.matrices.table import clean_labels
from binetkit.formats.options import Found, Options, located
from binetkit.formats.streams import Line, joined
from binetkit.model.entries import natural
from binetkit.model.matrix import as_matrix
from binetkit.support.deadline import checkpoint, seconds_left, watched
from binetkit.support.errors import InputError
from binetkit.support.limits import check_shape
from binetkit.support.text import counted, quoted

_GAP = re.compile(r"\s*")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"the key {quoted(key)} is repeated")
    return record


def _watched_number(text: str) -> str:
    checkpoint()
    return text


def decode(text: str, first_line: int = 1) -> list[Any]:
    """The JSON values that follow each other in the text."""
    # Numbers stay text, so that they are read exactly and by the rules of every other format.
    keep = str if seconds_left() is None else _watched_number
    decoder = json.JSONDecoder(
        parse_float=keep, parse_int=keep, parse_constant=str, object_pairs_hook=_object
    )
    values, end = [], 0
    try:
        while (gap := _GAP.match(text, end)) and gap.end() < len(text):
            value, end = decoder.raw_decode(text, gap.end())
            values.append(value)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno + first_line - 1}, character {error.colno}"
        raise InputError(f"not valid JSON at {place}: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply to be a matrix") from None
    return values


def holds_matrices(text: str) -> bool:
    """Whether the text is JSON, and not the rows of a printout that happen to be lists."""
    try:
        values = decode(text)
    except InputError:
        return False
    return bool(values) and all(
        isinstance(v, dict) or (isinstance(v, list) and (not v or isinstance(v[0], list | dict)))
        for v in values
    )


def read_json(lines: list[Line], options: Options) -> Iterator[Found]:
    records = [record for value in decode(joined(lines)) for record in _records(value)]
    for k, record in enumerate(records, 1):
        yield from _read(record, f"matrix {k}" if len(records) > 1 else "", "JSON", options)


def read_json_lines(lines: Iterator[Line], options: Options) -> Iterator[Found]:
    comments = 0
    for line in lines:
        comments += is_comment(line)
        for value in decode(line.text, line.number) if has_content(line) else ():
            for record in _records(value):
                for found in _read(record, f"line {line.number}", "JSON Lines", options):
                    yield replace(found, notes=found.notes + skipped(comments))
                    comments = 0


def _records(value: Any) -> list[Any]:
    """A list of records or of matrices holds many; anything else is one."""
    if isinstance(value, list) and value:
        if all(isinstance(item, dict) for item in value):
            return value
        rows = watched(row for item in value for row in item)
        if all(isinstance(item, list) for item in value) and set(map(type, rows)) == {list}:
            return value
    return [value]


def _read(value: Any, place: str, format: str, options: Options) -> Iterator[Found]:
    record = value if isinstance(value, dict) else {"matrix": value}
    name = record["name"] if isinstance(record.get("name"), str) else None
    if options.wants(name):
        with located(place and f"{place}: "):
            yield replace(_matrix(record, format, options), source=place, name=name)


def _matrix(record: dict[str, Any], format: str, options: Options) -> Found:
    keys = "matrix", "row_labels", "column_labels"
    if "matrix" not in record and record.keys() >= {"data", "columns"}:
        keys = "data", "index", "columns"  # pandas' to_json(orient="split")
    if keys[0] not in record:
        present = ", ".join(map(quoted, list(record)[:8])) or "none"
        raise InputError(f'the object has no key "matrix"; its keys: {present}')
    rows = record[keys[0]]
    if not isinstance(rows, list):
        raise InputError("a matrix is a list of rows, like [[1, 0], [0, 1]]")
    check_shape(len(rows), 0)
    builder = Builder(options)
    for i, row in enumerate(rows):
        if not isinstance(row, list):
            raise InputError(f"row {i + 1} is not a list; a matrix is like [[1, 0], [0, 1]]")
        if len(row) != len(rows[0]):
            entries = counted(len(row), "entry", "entries")
            raise InputError(f"row {i + 1} has {entries}, but row 1 has {len(rows[0])}")
        builder.add_row(i, row if set(map(type, row)) <= {str} else list(map(_text, row)))
    n, m = _shape(record.get("shape"), rows)
    labels = _labels(record, keys[1], n, "e"), _labels(record, keys[2], m, "f")
    found = builder.finish((n, m), format, *labels)
    return replace(found, matrix=as_matrix(found.matrix, record.get("field")))


def _text(value: Any) -> str:
    if isinstance(value, list | dict):
        return "[…]" if isinstance(value, list) else "{…}"
    return value if isinstance(value, str) else json.dumps(value)


def _shape(declared: Any, rows: list[Any]) -> tuple[int, int]:
    """Only a declared shape can give the width of a matrix without rows."""
    n, m = len(rows), len(rows[0]) if rows else 0
    if isinstance(declared, list):
        counts = [natural(_text(count)) for count in declared]
        if not n and len(counts) == 2:
            m = counts[1] or 0
        if counts != [n, m]:
            shown = quoted("×".join(map(_text, declared)))
            raise InputError(f'"shape" is {shown}, but the matrix is {n}×{m}')
    return n, m


def _labels(record: dict[str, Any], key: str, count: int, letter: str) -> Labels:
    names = record.get(key)
    if names is None:
        return None
    if not isinstance(names, list) or len(names) != count:
        raise InputError(f'"{key}" must be a list of {counted(count, "label")}')
    return clean_labels(["" if name is None else _text(name) for name in names], letter)
