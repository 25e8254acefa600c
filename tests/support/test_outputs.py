import errno
import os
from pathlib import Path

import pytest

from binetkit import certify


@pytest.fixture
def full_at(monkeypatch):
    """The disk is full when a file of this name is written."""

    def fill(name, write=Path.write_text):
        def write_text(path, *arguments, **options):
            if path.name == name:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            return write(path, *arguments, **options)

        monkeypatch.setattr(Path, "write_text", write_text)

    return fill


def test_a_full_disk_names_the_file_and_keeps_the_former_proof(run, tmp_path, full_at):
    certify([[3]]).save(tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    full_at("README.txt")
    command = "verify", "--example", "triangle", "-", "--proof", tmp_path, "--force"
    done = run(*command, input='{"format": 1, "binet": true}')
    assert done.exit_code == 2 and f"{tmp_path / 'README.txt'}: No space" in done.stderr
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.*")} == before
