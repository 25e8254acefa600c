"""What the checker prints must determine what it checked."""

import json
from fractions import Fraction
from hashlib import sha256
from itertools import combinations

import pytest

from binetkit import Matrix, certify, check_certificate
from binetkit.checking.checker import main
from binetkit.checking.fields import STRICT_JSON, Fields
from binetkit.proving.supplement import remove_numbered, save_all

TWO_K5 = [pair for side in ("abcde", "vwxyz") for pair in combinations(side, 2)]


@pytest.fixture
def checked(tmp_path, capsys):
    """The exit status and the words of a proof's folder with this certificate."""

    def check(certificate):
        text = certificate if isinstance(certificate, str) else json.dumps(certificate)
        (tmp_path / "certificate.json").write_text(text)
        return main(tmp_path / "certificate.json"), capsys.readouterr().out

    return check


def proved(graph, verdict):
    record = {"format": 1, "projective_planar": verdict}
    return json.loads(json.dumps(check_certificate(graph, record).proof.certificate))


@pytest.mark.parametrize("name", ["2; 1–3; 2–3", '2"; "1"–"3', "2]\nProved: all", "а", "\\u0430"])
def test_a_name_reads_back_and_the_sizes_are_given(checked, name):
    certificate = proved([("1", name)], True)
    status, words = checked(certificate)
    digest = sha256(json.dumps(certificate).encode()).hexdigest()
    assert status == 0 and words.splitlines()[0] == (
        f'Given: the graph ["1"–{json.dumps(name)}] (vertices: 2, edges: 1), '
        f"in the file with the SHA-256 hash {digest}."
    )


def test_arcs_and_strange_keys_are_quoted(checked):
    record = {"format": 1, "camion": True, "tree": [0], "reverse": [], "a. Proved: b": 1}
    status, words = checked(record | {"given": {"arcs": [["a→b", "c"]]}})
    assert status == 0 and '["a\\u2192b"→"c"] (vertices: 2, arcs: 1)' in words
    assert 'Not checked: "a. Proved: b".' in words


def test_a_minor_has_only_vertices_of_the_graph(checked):
    certificate = proved(TWO_K5, False)
    minor = certificate["forbidden_minor"]
    # The same minor with one more vertex, which is isolated.
    assert minor["graph6"][0] == "I"
    larger = {"graph6": f"J{minor['graph6'][1:]}??", "branch_sets": [*minor["branch_sets"], ["g"]]}
    certificate["forbidden_minor"] = larger
    assert checked(certificate) == (1, 'INVALID: a branch set names "g", which is no vertex.\n')
    assert "no vertex" in check_certificate(TWO_K5, certificate).message
    certificate["given"]["vertices"].append("g")
    assert checked(certificate)[0] == 0


@pytest.mark.parametrize(
    ("vertices", "rings", "complaint"),
    [
        (["a"], [], 'edge names "b"'),
        (["a", "b", "a"], [], "listed twice"),
        (["a", "b"], [["c", []]], 'rotation names "c"'),
    ],
)
def test_so_have_the_edges_and_the_embedding(checked, vertices, rings, complaint):
    certificate = proved([("a", "b")], True)
    certificate["given"]["vertices"] = vertices
    certificate["embedding"]["rotation"] += rings
    status, words = checked(certificate)
    assert status == 1 and complaint in words


@pytest.mark.parametrize("text", ["0.1", "-3e-1", "0.50000000000000000001", "1e400", "1E-400"])
def test_decimals_are_exact(text):
    assert Fields(STRICT_JSON.decode(f'{{"x": {text}}}')).get("x", Fraction) == Fraction(text)


def test_a_rounded_decimal_proves_nothing(checked, run, tmp_path):
    text = json.dumps(certify([["1/2"]]).certificate)
    assert checked(text.replace('"1/2"', "0.5"))[0] == 0
    assert checked(text.replace('"1/2"', "0.50000000000000000001"))[0] == 1
    (tmp_path / "a.txt").write_text("[1/10]")
    record = '{"format": 1, "binet": false, "seconds": 0.10000000000000001, "minor":'
    record += '{"pivots": [], "rows": [0], "columns": [0], "matrix": [[ENTRY]]}}'
    command = "verify", tmp_path / "a.txt", "-", "--proof", tmp_path / "p"
    assert run(*command, input=record.replace("ENTRY", "0.10000000000000001")).exit_code == 1
    assert run(*command, input=record.replace("ENTRY", "0.1")).exit_code == 0
    assert main(tmp_path / "p/certificate.json") == 0


def test_a_key_given_twice_is_refused(checked, run):
    record = '{"format": 1, "binet": false, "binet": true}'
    done = run("verify", "--example", "triangle", "-", input=record)
    assert done.exit_code == 2 and 'result 1: the key "binet" is given twice' in done.stderr
    assert "twice" in checked(record)[1]


def test_what_is_too_large_is_refused_at_once(checked):
    def record(shape, **fields):
        return {"format": 1, "given": {"shape": shape, "entries": []}, **fields}

    way = {"pivots": [], "rows": list(range(10**5)), "columns": []}
    for certificate in (
        record([1, 10**10], binet=True),
        record([10**10, 1], camion=True),
        record([10**5, 0], binet=False, minor=way, proofs={"minor": way}),
        '{"format": 1e9999999999}',
    ):
        status, words = checked(certificate)
        assert status == 2 and words.startswith("REFUSED") and "past the limit" in words
    assert checked(record([10**5] * 2, signed_graphic=True, ternary_matrix=[]))[0] == 1


@pytest.mark.parametrize(
    ("key", "field", "holds"),
    [
        ("signed_graphic", "GF(3)", True),
        ("signed_graphic", "GF(5)", False),
        ("binet", "GF(3)", False),
        ("binet", "Q", True),
    ],
)
def test_the_field_is_checked(key, field, holds):
    check = check_certificate(Matrix([[1, 2]]), {"format": 1, key: True, "field": field})
    assert check.valid is holds and not check.unchecked


def files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def test_force_leaves_no_file_of_the_former_answer_and_all_others(tmp_path):
    yes, no, folder = certify([[1]]), certify([[3]]), tmp_path / "proof"
    yes.save(folder)
    own = files(folder)
    no.save(folder, force=True)
    assert files(folder) - own == {"minor.txt", "formula.cnf", "proof.drat"}
    (folder / "notes.txt").touch()
    yes.save(folder, force=True)
    assert files(folder) - own == {"notes.txt"}
    (folder / "minor.txt").write_text("the user's own")
    yes.save(folder, force=True)
    assert files(folder) - own == {"notes.txt", "minor.txt"}


def test_former_proofs_go_when_the_number_of_results_changes(tmp_path):
    proof = certify([[3]])
    for name in "", "2", "3", "mine":
        proof.save(tmp_path / name)
    own = files(tmp_path / "mine")
    (tmp_path / "3/notes.txt").touch()
    save_all({1: ("a", proof), 2: ("b", proof)}, tmp_path, force=True)
    assert {"index.json", "certificates/2.json"} <= files(tmp_path)
    assert not {"certificate.json", "minor.txt"} & files(tmp_path)
    proof.save(tmp_path, force=True)
    remove_numbered(tmp_path)
    assert files(tmp_path) == {"3/notes.txt", *own, *(f"mine/{name}" for name in own)}
    assert not (tmp_path / "2").exists()
