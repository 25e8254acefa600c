import json

import click
import pytest
from click.testing import CliRunner

from binetkit import InputError
from binetkit.cli.inputs import Source, matrix_input


@click.command()
@matrix_input
def show(source):
    for reading in source:
        click.echo(reading.text())
        click.echo(json.dumps(reading.record()))


def output(*arguments, input=None):
    return CliRunner().invoke(show, arguments, input, catch_exceptions=False).output.splitlines()


def test_the_reading_is_stated():
    text, record = output("-", "--tolerance", "1e-3", "--blank-zero", input="a,b\n0.499,\n")
    notes = ["1 entry rounded", "1 empty cell read as 0"]
    assert text == "; ".join(["stdin: 1×2 matrix, read as CSV, with column labels", *notes])
    assert json.loads(record) == {"input": {"source": "stdin", "format": "CSV", "notes": notes}}


def test_options_override_detection():
    text = "2 2\n1 0\n0 1\n"
    assert output("-", "--format", "cmr-dense", input=text)[0].endswith("read as CMR dense")
    assert "2×2 matrix, read as text" in output("-", "--labels", "columns", input=text)[0]


def test_names_cannot_drive_the_terminal():
    lines = '{"matrix": [[1]]}\n{"name": "a\\u001b[2J", "matrix": [[1, 0]]}'
    text, record = output("-", "--select", "a\x1b[2J", input=lines)
    assert text == "stdin, line 2 (a\\x1b[2J): 1×2 matrix, read as JSON Lines"
    assert json.loads(record)["name"] == "a\x1b[2J"


def test_a_doubt_is_printed():
    warning, _, record = output("-", input="0,1\n0,1")
    assert warning == f"binetkit: warning: stdin: {json.loads(record)['input']['warnings'][0]}"


def test_example():
    assert output("--example", "triangle")[0].endswith("read as catalogue example")


def test_single(tmp_path):
    (path := tmp_path / "a.jsonl").write_text("[[1]]\n")
    assert Source(str(path), None).single().text() == f"{path}: 1×1 matrix, read as JSON"
    path.write_text("[[1]]\n[[2]]\n")
    with pytest.raises(InputError, match="one matrix is needed"):
        Source(str(path), None).single()


@pytest.mark.parametrize("source", [Source(None, None), Source("a.txt", "triangle")])
def test_exactly_one_source(source):
    with pytest.raises(InputError, match="--example NAME"):
        source.single()
