"""The answer of `binetkit verify`."""

from collections.abc import Callable, Iterator
from pathlib import Path

from binetkit.proving.certificates import NoCertificateError, check_certificate
from binetkit.proving.refuting import Record
from binetkit.proving.supplement import Proof
from binetkit.reports import Part
from binetkit.support.errors import FAILED_CHECK, UNDECIDED, InputError
from binetkit.support.text import printable


def report(
    opening: str,
    given: object,
    record: Record,
    place: str,
    folder: Path | None,
    force: bool,
    keep: Callable[[Proof], object],
) -> Iterator[Part]:
    """`place` names the record in an error, and `keep` gets its proof."""
    yield Part(printable(opening))
    unwritten = f"{folder} was not written: nothing was proved" if folder else ""
    unwritten += ". Whatever it holds is about an earlier answer" * bool(folder and force)
    try:
        check = check_certificate(given, record)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    except NoCertificateError as error:
        yield Part(f"No short certificate: {error}.", note=unwritten, status=UNDECIDED)
        return
    if check.proof is None:
        text = printable(f"INVALID: {check.message}.")
        yield Part(text, {"valid": False}, note=unwritten, status=FAILED_CHECK)
        return
    keep(check.proof)
    lines = [f"Valid: {check.message}."]
    lines += [f"Not checked: {', '.join(check.unchecked)}."] if check.unchecked else []
    yield Part("\n".join(map(printable, lines)), {"valid": True}, then="the proof's folder")
    if folder:
        check.proof.save(folder, force)
        yield Part(note=f'wrote the proof to {folder}; "python -S {folder}" checks it')
