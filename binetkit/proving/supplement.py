"""A checked certificate, and the folder in which a paper's supplement can offer it."""

import json
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from importlib.resources import files
from os import PathLike
from pathlib import Path

from binetkit.checking.fields import Fields
from binetkit.checking.formula import forbidden
from binetkit.checking.matrices import Way, read_matrix
from binetkit.proving.refuting import Record, steps
from binetkit.results.certificate import FORMAT
from binetkit.results.checks import modelled, timed
from binetkit.sat.cnf import dimacs
from binetkit.support.deadline import paused
from binetkit.support.errors import InputError
from binetkit.support.outputs import check_target, new_file
from binetkit.support.text import printable
from binetkit.support.versions import versions

_RECORD, _NOTE, _MAIN, _CHECKER = "certificate.json", "README.txt", "__main__.py", "checking"
_FOR_OTHER_CHECKERS = "minor.txt", "formula.cnf", "proof.drat"
_MAIN_TEXT = f'''\
"""Check {_RECORD}: run "python -S" on this folder."""

import sys
from pathlib import Path

sys.dont_write_bytecode = True
from {_CHECKER}.checker import main

sys.exit(main(Path(__file__).with_name("{_RECORD}")))
'''
_OPENING = "A proof, written by binetkit"
_OPENING_WITHOUT_CHECKER = "A proof that a matrix is not binet, written by binetkit."
_NOTE_TEXT = f"""\
{_OPENING} {{version}}, that {{message}}.

To check it, run "python -S FOLDER" on this folder, with Python 3.11 or later and nothing
installed. It prints the input and what it has proved, and exits with 0 only then.

{_RECORD} holds the answer, the input under "given", and the proofs under "proofs".
{_CHECKER}/ is the checker, which searches for nothing. Its __init__.py says where to begin reading.
"""
_INDEX, _MANY = "index.json", "certificates"
_MANY_MAIN = f'''\
"""Check the proofs in {_INDEX}: run "python -S" on this folder, perhaps with some names."""

import json
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from {_CHECKER}.checker import main

folder, names = Path(__file__).parent, sys.argv[1:]
index = json.loads((folder / "{_INDEX}").read_bytes())["proofs"]
chosen = [entry for entry in index if not names or entry["name"] in names]
if not chosen or set(names) - {{entry["name"] for entry in chosen}}:
    sys.exit("The index lacks a name that was given, or is empty.")
statuses = []
for entry in chosen:
    print(f"{{entry['name']!a}}, in {{entry['file']!a}}:")
    statuses.append(main(folder / entry["file"]))
print(f"{{statuses.count(0)}} of {{len(statuses)}} proved.")
sys.exit(1 if 1 in statuses else max(statuses))
'''
_MANY_NOTE = f"""\
{_OPENING} {{version}}, of each of {{count}} answers.

To check them all, run "python -S FOLDER" on this folder, with Python 3.11 or later and nothing
installed; add names to check only those. It prints each input and what it has proved, and exits
with 0 only if every proof holds.

{_INDEX} lists the answers by name. It is not trusted: what is proved is what the checker prints.
Each file in {_MANY}/ holds an answer, its input under "given", and the proofs under "proofs".
{_CHECKER}/ is the checker, which searches for nothing. Its __init__.py says where to begin reading.
"""
_MINOR_NOTE = f"""
Three more files let any DRAT checker confirm the "no". The checker above does not read them.

1. Under "minor", {_RECORD} lists pivots as [row, column], counted from 0. Apply them to the
   matrix in order. A pivot on a turns [a c; b D] into [1/a c/a; -b/a D - bc/a], in place. Then
   keep the listed rows and columns. If "minor" under "proofs" keeps fewer lines, do the same with
   that. This gives minor.txt. Pivots and deletions keep a binet matrix binet.
2. formula.cnf is satisfiable if and only if that small matrix is binet. If it has an entry outside
   {{0, 1/2, 1, 2}} up to sign, as no binet matrix does, the formula is plainly false.
3. proof.drat is a DRAT proof that the formula is unsatisfiable.
"""


@dataclass(frozen=True)
class Proof:
    """A record with its input and its proofs, which the checker has accepted."""

    certificate: Record = field(repr=False)
    message: str

    def save(self, folder: str | PathLike[str], force: bool = False) -> None:
        """Write the certificate and the checker into a folder that `python -S` can run."""
        check_folder(folder := Path(folder), force)
        note = _NOTE_TEXT.format(version=versions()["binetkit"], message=printable(self.message))
        texts = {_RECORD: self.text(), _MAIN: _MAIN_TEXT} | _sources()
        with timed():
            extra = self._for_other_checkers()
        texts |= extra | {_NOTE: note + _MINOR_NOTE * bool(extra)}
        _write(folder, texts, force)

    def text(self) -> str:
        # A decimal with more digits than a float keeps was read as a fraction.
        return json.dumps(self.certificate, default=str) + "\n"

    def _for_other_checkers(self) -> dict[str, str]:
        values, record = self.certificate, Fields(self.certificate)
        if values.get("binet") is not False or values.get("rescale") or "minor" not in values:
            return {}
        minor = Way.read(record.get("minor", Fields)).minor(
            read_matrix(record.get("given", Fields))
        )
        proof = values["proofs"]["minor"]
        refuted = Way.read(Fields(proof)).minor(minor)
        if refuted.shape != minor.shape:
            minor = refuted
        elif refuted != minor and not forbidden(minor):
            proof = steps(minor)
        clauses = [[]] if forbidden(minor) else [clause for clause, _ in proof["steps"]]
        tables = minor.dense(), [[*clause, 0] for clause in clauses]
        matrix, drat = ("".join(" ".join(map(str, row)) + "\n" for row in rows) for rows in tables)
        return dict(zip(_FOR_OTHER_CHECKERS, (matrix, dimacs(modelled(minor)), drat), strict=True))


def save_all(proofs: Mapping[int, tuple[str, Proof]], folder: Path, force: bool) -> None:
    """One checker, and an index of the proofs by their names. The keys count the results from 1."""
    check_folder(folder, force)
    entries = [
        {"name": name, "file": f"{_MANY}/{k}.json", "says": proof.message}
        for k, (name, proof) in proofs.items()
    ]
    texts = {f"{_MANY}/{k}.json": proof.text() for k, (_, proof) in proofs.items()}
    texts[_INDEX] = json.dumps({"format": FORMAT, "proofs": entries}, indent=1) + "\n"
    note = _MANY_NOTE.format(version=versions()["binetkit"], count=len(proofs))
    _write(folder, texts | {_MAIN: _MANY_MAIN, _NOTE: note} | _sources(), force)


def _write(folder: Path, texts: Mapping[str, str], force: bool) -> None:
    with paused():  # A time limit leaves no half of a folder.
        for inner in {(folder / name).parent for name in texts}:
            inner.mkdir(parents=True, exist_ok=True)
        stale = _written(folder) - texts.keys()
        # No file is replaced before all are written, so a full disk does not mix two answers.
        with ExitStack() as stack:
            for name, text in texts.items():
                scratch = stack.enter_context(new_file(folder / name, force))
                scratch.write_text(text, encoding="utf-8")
        for name in stale:
            (folder / name).unlink()
        with suppress(OSError):
            (folder / _MANY).rmdir()


def _sources() -> dict[str, str]:
    found = (file for file in files("binetkit.checking").iterdir() if file.name.endswith(".py"))
    return {f"{_CHECKER}/{file.name}": file.read_text("utf-8") for file in found}


def _written(folder: Path) -> set[str]:
    """The files that we wrote here for an answer, as its note tells. Any other is the user's."""
    path = folder / _NOTE
    note = path.read_text("utf-8", "replace") if path.is_file() else ""
    if not note.startswith((_OPENING, _OPENING_WITHOUT_CHECKER)):
        return set()
    names = [_NOTE, *(name for name in (_RECORD, *_FOR_OTHER_CHECKERS) if name in note)]
    names += [_MAIN, *_sources()] if note.startswith(_OPENING) else []
    if _INDEX in note:
        numbered = (path for path in (folder / _MANY).glob("*.json") if path.stem.isdigit())
        names += [_INDEX, *(f"{_MANY}/{path.name}" for path in numbered)]
    return {name for name in names if (folder / name).is_file()}


def remove_numbered(top: Path) -> None:
    """Earlier releases gave each of several proofs a numbered folder."""
    for folder in [path for path in top.glob("*") if path.name.isdigit() and not path.is_symlink()]:
        if names := _written(folder):
            for name in names:
                (folder / name).unlink()
            for emptied in folder / _CHECKER, folder:
                with suppress(OSError):
                    emptied.rmdir()


def check_folder(folder: Path, force: bool) -> None:
    """Call before long work. The folder need not exist."""
    inner = folder / _CHECKER
    existing = next(path for path in (inner, folder, *folder.absolute().parents) if path.exists())
    if not existing.is_dir():
        raise InputError(f"cannot write into {folder}: {existing} is not a folder")
    for name in _RECORD, _INDEX, _NOTE, _MAIN, *_FOR_OTHER_CHECKERS, *_sources():
        if (folder / name).parent.is_dir():
            check_target(folder / name, force)
