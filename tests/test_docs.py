"""Run the examples of the README and the manual, each page in an empty folder."""

import doctest
import os
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import click
import pytest

from binetkit.cli import main

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ["binetkit", "oracles", "experiments"]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
REFERENCE = (ROOT / "docs/reference/reference.md").read_text(encoding="utf-8")
PUBLIC = (
    "binetkit binetkit.procedures binetkit.network binetkit.catalog binetkit.drawing "
    "binetkit.applications binetkit.atlas oracles experiments experiments.planted "
    "experiments.census"
)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def fenced(page, language):
    return re.findall(f"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


def pages_with(language):
    pages = [page for page in PAGES if fenced(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pages_with("console")
def test_shell_examples(page, tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for block in fenced(page, "console"):
        for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            done = subprocess.run(
                ["bash", "-o", "pipefail", "-c", command],
                cwd=tmp_path,
                env=os.environ | {"PATH": path, "PYTHONUTF8": "1"},
                capture_output=True,
                encoding="utf-8",
            )
            assert done.returncode == 0 or "binetkit: " in shown, f"{command}\n{done.stderr}"
            printed = done.stderr if done.returncode else done.stdout
            assert not shown or doctest.OutputChecker().check_output(shown, printed, FLAGS), printed


@pages_with("pycon")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "\n".join(fenced(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert outcome.attempted and not outcome.failed


def test_make_demo_runs_the_readmes_commands():
    recipe = re.search(r"^demo:.*\n((?:\t.*\n)+)", (ROOT / "Makefile").read_text(), re.M)[1]
    shown = re.findall(r"^\$ (.*)", "".join(fenced(PAGES[0], "console")), re.M)
    assert re.findall(r"cd build/demo && (.*)", recipe) == shown


def prose(page):
    return re.sub("^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.S | re.M)


def anchors(page):
    """The names that GitHub gives to the page's headings."""
    headings = re.findall("^#+ (.*)", prose(page), re.M)
    kept = ("".join(c for c in line if c.isalpha() or c in "0123456789_ -") for line in headings)
    return {heading.lower().replace(" ", "-") for heading in kept}


def links(page):
    """Each local link's file, and its anchor if it has one."""
    for name, anchor in re.findall(r'(?:\]\(|src=")(?!http)([\w./-]*)#?([^)"\s]*)', prose(page)):
        yield (page.parent / name).resolve() if name else page, anchor


def test_links_lead_to_files_and_headings():
    broken = [
        f"{page.name}: {target.name}#{anchor}"
        for page in PAGES
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_the_readme_lists_every_page_and_every_image_is_shown():
    assert set(PAGES[1:]) - {target for target, _ in links(PAGES[0])} == set()
    images = {path for path in (ROOT / "docs/images").rglob("*") if path.is_file()}
    assert images - {target for page in PAGES for target, _ in links(page)} == set()


def test_the_pages_that_the_source_names_exist():
    sources = [path for package in PACKAGES for path in (ROOT / package).rglob("*.py")]
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    named = {ROOT / name for name in re.findall(r"docs/[\w/-]+\.md", text)}
    assert named and named - set(PAGES) == set()


def test_the_reference_has_every_command_and_public_name():
    names = main.list_commands(click.Context(main))
    names += [name for module in PUBLIC.split() for name in import_module(module).__all__]
    assert [name for name in names if not re.search(rf"`{name}\b", REFERENCE)] == []
