"""Imports run one way, so that the deciders share no reasoning and the checkers stay small."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parents[1]
PACKAGES = "binetkit", "oracles", "experiments"
# From the bottom up. Each imports only from those before it.
LAYERS = [
    "checking",
    "support",
    "model",
    "formats",
    "algebra",
    "drawing",
    "results",
    "network",
    "recognizer",
    "catalog",
    "procedures",
    "sat",
    "applications",
    "classes",
    "atlas",
    "proving",
    "reports",
    "cli",
]
# Likewise in `experiments`. `planted` only keeps released names.
STUDIES = "crosscheck", "sweep", "hunt", "conjectures", "census", "claims", "benchmark"
BELOW_THE_STUDIES = [("harness",), ("instances", "planted"), ("faults",)]
RECOGNIZER = "binetkit.recognizer", "binetkit.network", "binetkit.procedures"
FORBIDDEN = {
    "binetkit": ("oracles", "experiments", "pulp"),
    "oracles": (
        "experiments",
        "binetkit.recognize",
        "binetkit.is_binet",
        "binetkit.applications",
        *RECOGNIZER,
    ),
}
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in PACKAGES
    for path in (ROOT / package).rglob("*.py")
}


def imports(path):
    """Every name that the file imports, inside functions and for type checking too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level:
            # So that it can be copied into a proof's folder.
            assert node.level == 1 and path.parent.name == "checking"
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def own_imports(module):
    for name in imports(SOURCES[module]):
        if name.startswith(PACKAGES):
            yield name if name in SOURCES else name.rpartition(".")[0]


def loaded_by(code):
    script = f"import sys\n{code}\nprint(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


@pytest.mark.parametrize("package", FORBIDDEN)
def test_no_source_imports_against_the_direction(package):
    found = [name for path in (ROOT / package).rglob("*.py") for name in imports(path)]
    assert found and not [name for name in found if name.startswith(FORBIDDEN[package])]


def test_every_module_is_in_a_layer():
    found = {name.split(".")[1] for name in SOURCES if name.startswith("binetkit.")}
    assert found == {*LAYERS, "__main__"}


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_below(layer):
    allowed = tuple(f"binetkit.{name}" for name in LAYERS[: LAYERS.index(layer) + 1])
    modules = [name for name in SOURCES if name.startswith(f"binetkit.{layer}")]
    assert [(a, b) for a in modules for b in own_imports(a) if not b.startswith(allowed)] == []


def test_no_module_looks_up_another_layer_by_name():
    lookup = re.compile(r'import_module\(f?"((?:binetkit|oracles|experiments)[\w.]*)')
    texts = {name: path.read_text(encoding="utf-8") for name, path in SOURCES.items()}
    found = [(a, b) for a in texts for b in lookup.findall(texts[a])]
    assert found and [(a, b) for a, b in found if a.split(".")[:2] != b.split(".")[:2]] == []


def test_experiments_has_no_loose_module_and_no_study_imports_another():
    allowed, below = {}, set()
    for floor in BELOW_THE_STUDIES:
        below = below | {*floor}
        allowed |= dict.fromkeys(floor, below)
    allowed |= {study: below | {study} for study in STUDIES} | {"cli": {*below, *STUDIES, "cli"}}
    modules = [name for name in SOURCES if name.startswith("experiments.")]
    assert {name.split(".")[1] for name in modules} == set(allowed)
    assert [path.name for path in ROOT.glob("experiments/*.py")] == ["__init__.py"]
    pairs = [(a, b) for a in modules for b in own_imports(a) if b.startswith("experiments")]
    assert [(a, b) for a, b in pairs if f"{b}.".split(".")[1] not in allowed[a.split(".")[1]]] == []


def test_only_the_harness_starts_processes_for_a_study():
    starting = "subprocess", "multiprocessing", "concurrent", "threading", "distributed"
    found = {
        name.split(".")[1]
        for name, path in SOURCES.items()
        if name.startswith("experiments.") and any(i.startswith(starting) for i in imports(path))
    }
    assert found == {"harness"}


def test_there_is_no_import_circle():
    graph = nx.DiGraph((a, b) for a in SOURCES for b in own_imports(a))
    assert (
        graph and [part for part in nx.strongly_connected_components(graph) if len(part) > 1] == []
    )


def test_the_procedures_of_the_thesis_do_not_import_the_search():
    graph = nx.DiGraph((a, b) for a in SOURCES for b in own_imports(a))
    above = {a for b in graph if ".recognizer.search." in b for a in nx.ancestors(graph, b)}
    folders = {name.split(".")[2] for name in above if name.startswith("binetkit.recognizer.")}
    assert folders == {"search", "shrinking", "account"} and "binetkit.procedures" not in above


def test_the_oracles_and_the_formula_reach_no_recognizer():
    graph = nx.DiGraph((a, b) for a in SOURCES for b in own_imports(a))
    starts = [name for name in graph if name.startswith(("oracles.", "binetkit.sat"))]
    reached = {b for a in starts for b in nx.descendants(graph, a)}
    assert starts and not [name for name in reached if name.startswith(RECOGNIZER)]


def test_the_claims_are_grouped_by_chapter():
    machinery = {path.stem for path in ROOT.glob("experiments/claims/*.py")}
    assert machinery == {"__init__", "checking", "claim", "report", "samples", "unchecked"}


def test_importing_binetkit_gives_every_submodule():
    code = f"import binetkit as b\nfor name in set(dir(b)) & set({LAYERS}): getattr(b, name)"
    assert {f"binetkit.{name}" for name in LAYERS} <= loaded_by(code)


def test_the_checker_imports_only_the_standard_library():
    found = {name for path in ROOT.glob("binetkit/checking/*.py") for name in imports(path)}
    assert found and {name.split(".")[0] for name in found} <= sys.stdlib_module_names


def test_the_tests_mirror_the_source():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/test_*.py")}
    assert [
        f for f in folders if not any((top / f).is_dir() for top in (ROOT, ROOT / "binetkit"))
    ] == []


def test_the_recognizer_loads_no_oracle():
    code = "import binetkit, binetkit.catalog as c; binetkit.recognize(c.example('k4')).obstruction"
    assert not loaded_by(code) & {"oracles", "experiments", "pulp", "highspy"}


def test_the_oracles_load_no_recognizer():
    code = "import oracles\nfor m in oracles.METHODS: oracles.decide([[0.5, 2]], m).obstruction"
    assert not loaded_by(code) & set(RECOGNIZER)


def test_help_loads_no_heavy_library():
    code = "from binetkit.cli import main; main(['--help'], standalone_mode=False)"
    assert not loaded_by(code) & {"numpy", "networkx", "matplotlib", "pysat.solvers", "pulp"}
