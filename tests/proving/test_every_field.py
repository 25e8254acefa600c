"""Every kind of record verifies, and no field of it can be changed unnoticed."""

import json
import subprocess
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from click.testing import CliRunner

from binetkit import read_matrix
from binetkit.applications import read_program
from binetkit.checking.checker import check
from binetkit.checking.fields import Invalid
from binetkit.cli import main
from binetkit.formats.graphs.detection import find_graphs
from binetkit.formats.options import GraphOptions
from binetkit.proving.certificates import check_certificate

TRIANGLE, ODD = "1 0 1\n1 1 0\n0 1 1\n", "1 1\n1 -1\n"
K4 = "1 1 0 0\n1 0 1 0\n1 0 0 1\n0 1 1 0\n0 1 0 1\n0 0 1 1\n"
K33_DUAL = "1 1 1 0 0\n1 1 0 1 0\n1 0 0 1 1\n1 0 1 0 1\n"
NOT_TERNARY = "1 1 1 0\n1 1 0 1\n1 0 1 1\n0 1 1 1\n"
K5 = "".join(f"v{i} v{j}\n" for i in range(5) for j in range(i))
K35 = "".join(f"{a} {b}\n" for a in "abc" for b in "tuvwx").replace("a t", "a s\ns t") + "t u\n"
STAR = "a b tree\na c tree\nd a tree\nb c\nc d\nb d\n"


def lp(*rows, integers=""):
    lines = "".join(f" r{k}: {row}\n" for k, row in enumerate(rows))
    return f"Minimize\n obj: x\nSubject To\n{lines}General\n {integers}\nEnd\n"


# The command, its input, and its verdict.
KINDS = {
    "binet": ("recognize --explain", TRIANGLE, True),
    "not binet": ("recognize", K4, False),
    "entry": ("recognize", "1 1 0\n1 -2 1\n", False),
    "oracle": ("oracle", "1/2 2\n", False),
    "route": ("recognize --route half-binet", TRIANGLE, True),
    "scalable": ("recognize --rescale", "3 3\n5 -5\n", True),
    "cycle": ("recognize --rescale", "1 1\n1 3\n", False),
    "not scalable": ("recognize --rescale", "1 1\n1 -2\n", False),
    "shrink": ("shrink", "1 1 0\n1 -2 1\n", False),
    "shrink by pivots": ("shrink --pivots", K4, False),
    "nothing to shrink": ("shrink", TRIANGLE, True),
    "network": ("network", "1 0\n1 1\n0 1\n", True),
    "not network": ("network", K33_DUAL, False),
    "transpose": ("network --transpose", K33_DUAL, True),
    "not transpose": ("network --transpose", "1 1 0\n1 -1 0\n", False),
    "signed-graphic": ("signed-graphic", ODD, True),
    "signed graph": ("signed-graphic --binet", "1/2 1\n1/2 0\n", True),
    "not signed-graphic": ("signed-graphic", NOT_TERNARY, False),
    "camion": ("camion", "1 -2\n-3 4\n", True),
    "not camion": ("camion", ODD, False),
    "full": ("camion --basis f3,f1", "1 1 0 1\n0 1 1 -1\n", False),
    "camion tree": ("camion --digraph", "a b tree\nc b tree\na c\n", True),
    "not camion tree": ("camion --digraph", STAR, False),
    "regular": ("regular", TRIANGLE, True),
    "not regular": ("regular", "1 1\n1 -2\n", False),
    "projective": ("projective", K5, True),
    "not projective": ("projective", K35, False),
    "convert": (
        "convert",
        lp("x + y + z = 1", "x + 2 y + z + w <= 3", "2 x + 2 y + 2 z = 2"),
        True,
    ),
    "not convert": ("convert", lp("x + y <= 1", "x - 2 y >= 0"), False),
    "inconsistent": ("convert", lp("x + y = 1", "2 x + 2 y = 3"), True),
    "units": ("convert --rescale", lp("x + 3 y <= 1", "x - 3 y <= 2"), True),
    "relaxation": ("convert --rescale", lp("x + 3 y = 1", integers="x y"), True),
    "no units": ("convert --rescale", lp("x + y <= 1", "x + 3 y <= 2"), False),
}
VERDICTS = "binet", "network", "signed_graphic", "camion", "regular", "projective_planar"


def written(folder, kind):
    command, text, _ = KINDS[kind]
    path = Path(folder, "model.lp" if command.startswith("convert") else "input.txt")
    path.write_text(text)
    return path


@cache
def answered(kind, *more):
    """The input as it is read, and the record."""
    command, *flags = KINDS[kind][0].split()
    with TemporaryDirectory() as folder:
        path = str(written(folder, kind))
        outcome = CliRunner().invoke(main, [command, path, *flags, *more, "--json"])
        if command == "projective" or "--digraph" in flags:
            given = next(find_graphs(path, GraphOptions()))
        else:
            given = (read_program if command == "convert" else read_matrix)(path)
    return given, json.loads(outcome.stdout)


def changes(value, place=()):
    """Each place with a changed copy. Of a long list, the first two and the last are changed."""
    if isinstance(value, dict):
        for key in value:
            yield from ((at, value | {key: new}) for at, new in changes(value[key], (*place, key)))
    elif isinstance(value, list):
        for k in sorted({*range(len(value))[:2], *range(len(value))[-1:]}):
            for at, new in changes(value[k], (*place, k)):
                yield at, [*value[:k], new, *value[k + 1 :]]
        if value:
            yield place, value[:-1]
    elif isinstance(value, bool):
        yield place, not value
    elif isinstance(value, int):
        yield place, value + 1
    elif isinstance(value, str):
        yield place, value + "7"
    yield place, None if value is not None else 0


def owned_up(place, unchecked):
    name = ".".join(key for key in place if isinstance(key, str))
    return any(name == u or name.startswith(f"{u}.") for u in unchecked)


@pytest.mark.parametrize("kind", KINDS)
def test_every_field_is_checked_or_named(kind):
    given, record = answered(kind)
    assert next(record[key] for key in VERDICTS if key in record) is KINDS[kind][2]
    genuine = check_certificate(given, record)
    assert genuine, genuine.message
    whole = json.loads(json.dumps(genuine.proof.certificate))
    for place, changed in changes(record):
        if place and not owned_up(place, genuine.unchecked):
            with pytest.raises(Invalid):
                check(whole | changed)
                pytest.fail(f"nothing noticed the change at {place}")


@pytest.mark.parametrize("kind", KINDS)
def test_a_bare_verdict_is_completed_and_its_opposite_refused(kind):
    given, record = answered(kind)
    key = next(key for key in VERDICTS if key in record)
    asked = "format", "rescale", "transpose", "k", "tree", "basis", "nonbasis", "slacks", "dropped"
    if kind not in ("inconsistent", "units", "relaxation"):
        record = {k: record[k] for k in (key, "status", *asked) if k in record}
        assert check_certificate(given, record)
    assert not check_certificate(given, record | {key: not record[key]})


@pytest.mark.parametrize("kind", ["binet", "not binet", "not projective", "units"])
def test_a_folder_needs_only_python(run, tmp_path, kind):
    source, folder = written(tmp_path, kind), tmp_path / "proof"
    record = answered(kind)[1]
    told = run("verify", source, "-", "--proof", folder, input=json.dumps(record))
    command = [sys.executable, "-I", "-S", "-X", "utf8", folder]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == told.exit_code == 0
    assert done.stdout.split("Proved:")[1] == told.stdout.split("Valid:")[1]
    path = folder / "certificate.json"
    assert run("verify", source, path).exit_code == 0
    key = next(key for key in VERDICTS if key in record)
    path.write_text(json.dumps(json.loads(path.read_text()) | {key: not record[key]}))
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == 1 and done.stdout.startswith("INVALID") and not done.stderr


@pytest.mark.parametrize(
    ("kind", "stray", "message"),
    [
        ("binet", {"obstruction": {"rows": [0], "columns": [0]}}, "no place"),
        ("network", {"binet": False}, "no place"),
        ("not binet", {"cycle": {"rows": [7, 8], "columns": [7, 8]}}, "leaves the matrix"),
        ("not network", {"cycle": {"rows": [0, 1], "columns": [0, 1]}}, "power of 2"),
        ("cycle", {"minor": {"pivots": [], "rows": [0], "columns": [0]}}, "minor is binet"),
        ("binet", {"given": {"shape": [0, 0], "entries": []}}, "another input"),
    ],
)
def test_evidence_that_the_answer_does_not_need_must_hold_too(kind, stray, message):
    given, record = answered(kind)
    assert message in check_certificate(given, record | stray).message


@pytest.mark.parametrize(
    ("kind", "key"), [("network", "digraph"), ("signed-graphic", "signed_graph")]
)
def test_a_users_own_graph_will_do(kind, key):
    given, record = answered(kind)
    own = {k: record[k] for k in ("format", *VERDICTS, key) if k in record}
    assert check_certificate(given, own)
    other = [[0, *row[1:]] for row in given.tolist()]
    assert not check_certificate(other, own)


def test_an_answer_without_a_short_certificate_is_not_called_valid(run, tmp_path):
    record = run("regular", "--example", "half-and-two", "--json").stdout
    done = run("verify", "--example", "half-and-two", "-", "--proof", tmp_path, input=record)
    assert done.exit_code == 3 and "No short certificate" in done.stdout
    assert not any(tmp_path.iterdir())


def test_a_users_own_embedding_will_do():
    given, record = answered("projective")
    found = record["embedding"]
    by_vertex = {"rotation": dict(found["rotation"]), "twisted": found["twisted"]}
    for own, holds in [
        (by_vertex, True),
        (by_vertex | {"twisted": []}, False),
        ({"faces": found["faces"]}, True),
        ({"faces": found["faces"][1:]}, False),
    ]:
        mine = {"format": 1, "projective_planar": True, "embedding": own}
        assert check_certificate(given, mine).valid is holds
