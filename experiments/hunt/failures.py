"""Shrink a fault's question, save it, and read it back."""

import hashlib
import json
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

from binetkit.formats import read_matrix
from binetkit.results import checks
from binetkit.results.certificate import FORMAT, read_representation, representation_record
from binetkit.support.errors import InputError, UndecidedError
from binetkit.support.outputs import new_file
from binetkit.support.versions import versions
from experiments.harness.cases import class_of, matrix_record
from experiments.harness.procedures import DECOMPOSITION, PROCEDURES
from experiments.harness.runner import note
from experiments.harness.shrinking import shrunk
from experiments.hunt.judging import BAD_MINOR, Fault, Terms, fault_of
from experiments.instances.questions.question import Question

# A deletion shifts the random choices, so a few other seeds get a try too.
_OTHER_CHOICES = range(1, 6)
_PATIENCE = 60  # seconds; each step of shrinking a hang takes the whole time limit


def smallest(terms: Terms, fault: Fault) -> Fault:
    """The same kind of fault, with the usual choices if possible, and no line that can go."""
    stop = time.monotonic() + _PATIENCE

    def shows(question: Question) -> bool:
        nonlocal fault
        if question.is_valid() and time.monotonic() < stop:
            with suppress(UndecidedError):
                again = fault_of(question, terms, minor=fault.kind == BAD_MINOR)
                if again and again.kind == fault.kind:
                    note(fault := again)
                    return True
        return False

    shrunk(fault.question, shows, _other_choices)
    return fault


def _other_choices(question: Question) -> Iterator[Question]:
    if question.choices:
        yield replace(question, choices=0)
        for seed, line in product(_OTHER_CHOICES, range(question.size)):
            yield replace(question.without(line), choices=seed)


def fault_record(fault: Fault) -> dict[str, Any]:
    """Every command reads this as a matrix."""
    question = fault.question
    record = matrix_record(question.matrix) | {
        class_of(question.matrix).key: True if question.graph else None
    }
    if question.graph:
        record["representation"] = representation_record(question.graph)
    asked = {"procedure": question.procedure, "rows": question.rows, "choices": question.choices}
    return record | {"failure": fault.kind, "detail": fault.detail, "question": asked}


def save(record: dict[str, Any], folder: Path, prefix: str) -> Path:
    """The name comes from the content, so an earlier hunt's file is never replaced."""
    text = json.dumps(record | {"versions": versions()}) + "\n"
    path = folder / f"{prefix}-{hashlib.sha256(text.encode()).hexdigest()[:10]}.json"
    if not (path.is_file() and path.read_bytes() == text.encode()):
        with new_file(path, force=False) as scratch:
            scratch.write_bytes(text.encode())
    return path


def read_question(path: Path, method: str | None) -> Question:
    """A user's function comes from the caller, never from the file."""
    matrix = read_matrix(path)
    try:
        record = json.loads(path.read_bytes())
        asked, version = record["question"], record["format"]
        procedure, rows, choices = asked["procedure"], tuple(asked["rows"]), asked["choices"]
        if not isinstance(procedure, str) or {type(k) for k in (*rows, choices)} != {int}:
            raise TypeError
    except (ValueError, KeyError, TypeError):
        raise InputError(f'{path} is not a case saved by a hunt, with a "question"') from None
    if version != FORMAT:
        raise InputError(f'{path}: "format" is {version!r}; this release reads {FORMAT}')
    if method:
        return Question(method, matrix)
    if procedure not in PROCEDURES.keys() - {DECOMPOSITION}:
        raise InputError(f"{path} is a case for {procedure!r}; to run that, name it with --method")
    graph = read_representation(record["representation"]) if "representation" in record else None
    if graph and (complaint := checks.fault(matrix, graph)):
        raise InputError(f"{path}: the saved graph does not represent the matrix: {complaint}")
    question = Question(procedure, matrix, rows, graph, choices)
    if not (all(0 <= row < matrix.shape[0] for row in rows) and question.is_valid()):
        raise InputError(f"{path}: the matrix, rows and graph do not suit {procedure}")
    return question
