"""What differs between one installation and the next."""

import json
import subprocess
import sys

import pytest


def test_free_threaded_python_loads_no_extension():
    code = (
        "import sys; sys.version = sys.version.replace(' ', ' free-threading build ', 1)\n"
        "from binetkit.network import is_network, realization\n"
        "from binetkit.support import bitset\n"
        "print(is_network([[1]]), realization.USE_COMPILED, bitset.members is bitset.plain_members)"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [
        b"True",
        b"False",
        b"True",
    ]


@pytest.mark.parametrize("command", ["convert a.lp -o b.mps", "oracle --example k4 --method mip"])
def test_no_solver_prints_into_our_json(tmp_path, command):
    (tmp_path / "a.lp").write_text("min\n obj: x\nst\n c: x + y >= 1\nend\n")
    command = [sys.executable, "-m", "binetkit", *command.split(), "--json"]
    assert "binet" in json.loads(subprocess.check_output(command, cwd=tmp_path))
