"""Imports run one way, so that the deciders share no reasoning."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
RECOGNIZER = ("binetkit.recognizer", "binetkit.network", "binetkit.procedures")
FORBIDDEN = {
    "binetkit": ("oracles", "experiments", "pulp"),
    "oracles": ("experiments", "binetkit.recognize", "binetkit.is_binet", *RECOGNIZER),
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def loaded_by(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


@pytest.mark.parametrize("package", FORBIDDEN)
def test_no_source_imports_against_the_direction(package):
    found = [name for path in (ROOT / package).rglob("*.py") for name in imports(path)]
    assert found and not [name for name in found if name.startswith(FORBIDDEN[package])]


def test_the_recognizer_loads_no_oracle():
    code = "import binetkit, binetkit.catalog as c; binetkit.recognize(c.example('k4')).obstruction"
    assert not loaded_by(code) & {"oracles", "experiments", "pulp", "highspy"}


def test_the_oracles_load_no_recognizer():
    code = "import oracles\nfor m in oracles.METHODS: oracles.decide([[0.5, 2]], m).obstruction"
    assert not loaded_by(code) & set(RECOGNIZER)


def test_help_loads_no_heavy_library():
    code = "from binetkit.cli import main; main(['--help'], standalone_mode=False)"
    assert not loaded_by(code) & {"numpy", "networkx", "matplotlib", "pysat.solvers", "pulp"}
