import json

import pytest

from binetkit import InputError
from binetkit.proving.certificates import check_certificate

YES, CYCLE = [[3, 3], [5, -5]], [[1, 1, 0], [1, 3, 1]]
NO = [[1, 1, 0], [1, -2, 1], [0, 1, 1]]


@pytest.fixture
def rescale(run):
    def invoke(rows, *options):
        return run("recognize", "-", "--rescale", *options, input=json.dumps(rows))

    return invoke


@pytest.mark.parametrize(
    ("rows", "said", "shown"),
    [
        (YES, "row e2  1/5", "is binet up to scaling"),
        ([[1]], "No scaling is needed", "is binet up to scaling"),
        (CYCLE, "(e1, f1)·(e2, f2) over (e2, f1)·(e1, f2) is 3", "a cycle of its entries"),
        (NO, "no scaling helps, 2×2", "2×2 obstruction is not"),
    ],
)
def test_each_answer_is_told_and_verifies(rescale, rows, said, shown):
    assert said in rescale(rows).stdout
    check = check_certificate(rows, json.loads(rescale(rows, "--json").stdout))
    assert check and shown in check.message


@pytest.mark.parametrize(
    ("rows", "change", "complaint"),
    [
        (YES, {"scaling": {"rows": ["1/3", "1/7"], "columns": [1, 1]}}, "differs"),
        (YES, {"scaling": {"rows": [0, 1], "columns": [1, 1]}}, "zero"),
        (YES, {"scaling": {"rows": [1], "columns": [1, 1]}}, "1×2"),
        (YES, {"binet": False}, "matrix is binet"),
        (YES, {"binet": False, "cycle": {"rows": [0, 1], "columns": [0, 1]}}, "power of 2"),
        (YES, {"binet": False, "obstruction": {"rows": [0], "columns": [0]}}, "is binet"),
        (CYCLE, {"cycle": {"rows": [0, 1], "columns": [0, 2]}}, "zero"),
        (CYCLE, {"cycle": {"rows": [0, -1], "columns": [0, 1]}}, "leaves"),
        (CYCLE, {"cycle": {"rows": [0], "columns": [0, 1]}}, "as many"),
        (CYCLE, {"cycle": {"rows": [0, 1], "columns": [0, 1], "ratio": 5}}, "stated ratio"),
        (NO, {"obstruction": {"rows": [0, 1, 2], "columns": [0, 1]}}, "row e3 can go"),
        (NO, {"obstruction": {"rows": [0, 0], "columns": [0, 1]}}, "distinct"),
    ],
)
def test_a_forged_answer_fails(rescale, rows, change, complaint):
    check = check_certificate(rows, json.loads(rescale(rows, "--json").stdout) | change)
    assert not check and complaint in check.message


def test_malformed_factors_are_bad_input(rescale):
    record = json.loads(rescale(YES, "--json").stdout)
    for factors in None, {"rows": ["x", 1], "columns": [1, 1]}:
        with pytest.raises(InputError, match="scaling"):
            check_certificate(YES, record | {"scaling": factors})


def test_options(rescale):
    assert "obstruction" not in json.loads(rescale(NO, "--json", "--no-obstruction").stdout)
    late = rescale(YES, "--json", "--time-limit", 0)
    assert (late.exit_code, json.loads(late.stdout)["binet"]) == (3, None)
    assert rescale(YES, "--route", "central").exit_code == 2
