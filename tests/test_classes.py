import numpy as np
import pytest

import binetkit
import experiments
import oracles
from binetkit import InputError, Matrix, algebra, atlas
from binetkit.catalog import example
from binetkit.classes import CLASSES, class_of

OUTSIDE = {
    "binet": "minor-3x3-1",
    "scalable": "ternary-minor-3x5-1",
    "signed-graphic": "ternary-minor-4x4-2",
    "network": "r10",
    "conetwork": "r10",
}


@pytest.mark.parametrize("name", CLASSES)
def test_each_record_shrinks_names_and_proves(name):
    members = CLASSES[name]
    matrix = Matrix(algebra.one_sum([[1, 1]], example(OUTSIDE[name])), field=members.field)
    minor = members.excluded_minor(matrix)
    assert minor.name == (OUTSIDE[name] if members.table else None)
    assert members.excluded_minor(minor.submatrix[1:]) is None
    record = binetkit.certify(minor.submatrix, name, minimal=True).certificate
    assert class_of(members.key, record) is members and record[members.key] is False
    assert binetkit.certify(minor.submatrix[1:], name).certificate[members.key] is True


def test_the_oracle_names_its_minor():
    found = oracles.decide_signed_graphic(algebra.pivot(example("ternary-minor-4x4-2"), 0, 1))
    assert found.minor.name == "ternary-minor-4x4-2"


def test_shrinking_by_pivots_gives_the_recognizers_minor():
    matrix = sum(np.roll(np.eye(12, dtype=int), k, axis=0) for k in range(4))
    found, minor = experiments.shrink(matrix, pivots=True), binetkit.recognize(matrix).minor
    assert (found.matrix, found.pivots, found.rows) == (minor.submatrix, minor.pivots, minor.rows)


def test_the_atlas_is_filtered_as_by_the_command(run):
    where = "3-connected,not-binet"
    options = "--kind", "half-integral", "--elements", 7, "--rank", 3, "--where", where, "--json"
    listed = list(binetkit.read_matrices(run("census", "classes", *options).stdout))
    assert listed == list(atlas.classes("half-integral", 7, where=where, rank=3))
    assert listed == list(atlas.classes("half-integral", 7, where=where.split(","), rank=3))
    assert listed and not any(map(binetkit.is_binet, listed))
    with pytest.raises(InputError, match="connected"):
        atlas.classes("binet", 4, connected=False, where="unit")


@pytest.mark.parametrize(
    ("task", "flags"),
    [
        ("minors --elements 2:8", "--minors --elements 2:8"),
        ("classes --elements 3", "--elements 3"),
        ("minimal --max-rows 3 --max-columns 3", "--rows 3 --columns 3"),
    ],
)
def test_a_task_of_the_census_has_two_spellings_and_writes_a_file(run, tmp_path, task, flags):
    printed = run("census", *task.split(), "--json").stdout
    assert run("census", *flags.split(), "-o", tmp_path / "m.jsonl").exit_code == 0
    assert printed and printed == (tmp_path / "m.jsonl").read_text()
