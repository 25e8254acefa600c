"""Tables, sheets of figures and folders of proofs."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import binetkit
from binetkit import InputError, SignedGraph, atlas, latex_table, representations
from binetkit.drawing import draw

CITATION = Path(__file__).parents[2] / "CITATION.cff"
HOSTILE = r"[a] \input{x} & 100% $_ é 漢"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def census(run, *options):
    return run("census", *options, "--json").stdout


def test_a_table_has_the_columns_that_differ(run):
    counts = census(run, "graphs", "--nodes", 4, "--count")
    text = run("table", "-", input=counts).stdout
    assert "nodes & classes \\\\" in text and "$4$ & $12$" in text
    assert "no column 'x'" in run("table", "-", "--keys", "x", input=counts).stderr
    pair = {
        "format": 1,
        "arguments": [{"matrix": [[7]]}, {"signed_graph": {"nodes": 1, "edges": []}}],
    }
    assert r"7 \end{array}\right]$, 1\ node" in run("table", "-", input=json.dumps(pair)).stdout
    assert r"1 & -\frac{1}{2}" in run("table", "-", input="1 -1/2\n0 1\n").stdout


@pytest.mark.skipif(
    not (shutil.which("pdflatex") or os.environ.get("BINETKIT_NEEDS_LATEX")), reason="needs LaTeX"
)
def test_tables_and_sheets_compile(run):
    run("table", "-", "-o", "minors.tex", input=census(run, "minors"))
    graphs = census(run, "graphs", "--nodes", 3)
    run("table", "-", "-o", "graphs.tex", input=graphs)
    run("table", "-", "--draw", "sheet.tex", input=graphs)
    Path("names.tex").write_text(latex_table([1, HOSTILE.replace("é", "e")]), encoding="utf-8")
    picture = re.search(
        r"(?s)\\begin\{tikzpicture.*end\{tikzpicture\}", Path("sheet.tex").read_text()
    )
    inputs = r"\input{minors}\input{graphs}\input{names}"
    head = r"\documentclass{article}\usepackage{longtable,tikz}\begin{document}"
    Path("paper.tex").write_text(rf"{head}{inputs}{picture[0]}\end{{document}}")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "paper"], capture_output=True, text=True, errors="replace"
    )
    assert done.returncode == 0, done.stdout
    assert Path("minors.tex").read_text().count(r"\left[") == len(binetkit.catalog.named("minor"))


def test_a_signed_graph_is_drawn_with_its_signs_and_no_arrows():
    draw(SignedGraph.of([(0, 1, 1), (1, 2, -1), (3, 4, 1), (0, 0, -1)]), "graph.dot")
    text = Path("graph.dot").read_text()
    assert text.count("->") == 4 and text.count("−") == 2 and "normal" not in text


def test_representations_are_drawn_alone_and_on_a_sheet():
    graphs = list(representations([[1, 1], [1, -1]]))
    draw(graphs[0], "one.html", column="f1")
    draw({HOSTILE: graphs[0], "other": next(atlas.signed_graphs(1))}, "sheet.svg")
    assert "<svg" in Path("one.html").read_text() and "&amp; 100%" in Path("sheet.svg").read_text()
    with pytest.raises(InputError, match="1 to 200"):
        draw([], "none.svg")


def test_many_proofs_share_one_folder(run):
    Path("minors.jsonl").write_text(census(run, "minors", "--elements", "2:6"))
    Path("answers.jsonl").write_text(run("recognize", "minors.jsonl", "--json").stdout)
    assert run("verify", "minors.jsonl", "answers.jsonl", "--proof", "all").exit_code == 0
    index = json.loads(Path("all/index.json").read_text())["proofs"]
    assert index[0]["name"] == "minor-2x3-1" and len(list(Path("all").rglob("checker.py"))) == 1

    def check(*names):
        done = subprocess.run([sys.executable, "-S", "all", *names], capture_output=True, text=True)
        return done.returncode, done.stdout.splitlines()[-1:]

    count = len(index)
    assert check() == (0, [f"{count} of {count} proved."]) and check("nothing")[0] == 1
    last = Path("all", index[-1]["file"])
    last.write_text(last.read_text().replace('"binet": false', '"binet": true'))
    assert check() == (1, [f"{count - 1} of {count} proved."])
    assert check("minor-2x3-1") == (0, ["1 of 1 proved."])


def test_a_minor_that_is_its_own_obstruction_is_set_once(run):
    assert (
        run("recognize", "--example", "minor-3x3-1", "--latex").stdout.count(r"\begin{array}") == 1
    )


@pytest.mark.parametrize(
    "command", ["claims 4.10 --seed 3 --jobs 1", "sweep 2x2 --jobs 1", "census --minors --rank 2"]
)
def test_a_study_says_how_to_get_its_records_again(run, command):
    record = json.loads(run(*command.split(), "--json").stdout.splitlines()[0])
    assert record["versions"]["binetkit"] == binetkit.__version__
    assert record["made_by"]["command"].startswith(f"binetkit {command.split()[0]}")
    options = record["made_by"]["options"]
    assert options.get("seed") == 3 or options.get("shapes") == ["2x2"] or options.get("rank") == 2


def test_the_citation_has_the_version():
    assert f"\nversion: {binetkit.__version__}\n" in CITATION.read_text(encoding="utf-8")
