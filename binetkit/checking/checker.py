"""Check a certificate, and say what it proves."""

import json
import sys
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from . import answers, programs, surfaces
from .fields import STRICT_JSON, Fields, Invalid, Malformed, TooLarge, Unproved, need, quoted
from .matrices import read_matrix

_ABOUT_MATRICES = {
    "network": answers.network,
    "signed_graphic": answers.signed_graphic,
    "regular": answers.regular,
    "camion": answers.camion,
    "binet": answers.binet,
}
VERDICTS = *_ABOUT_MATRICES, "projective_planar"
# These make claims. If the answer has no use for one, it is refused, not merely left unchecked.
_CLAIMS = {*VERDICTS, "representation", "scaling", "cycle", "minor", "obstruction", "orientation"}
_CLAIMS |= {"digraph", "signed_graph", "embedding", "forbidden_minor", "odd_cycle", "simp"}
_CLAIMS |= {"row_signs", "column_signs", "reverse", "centre", "inverse"}
_MOST_SHOWN = 400


class Proved(NamedTuple):
    """`statement` is a sentence about the input, which `given` describes."""

    given: str
    statement: str
    unchecked: tuple[str, ...]


def verdict_key(certificate: dict[str, Any]) -> str:
    if not (keys := [key for key in VERDICTS if key in certificate]):
        if "route" in certificate:
            raise Unproved("a single procedure's answer has one only if it is a binet graph")
        raise Malformed('there is no verdict, such as "binet"; save one with --json')
    need(certificate[keys[0]] is not None, 'the result is "undecided", which certifies nothing')
    return keys[0]


def check(certificate: dict[str, Any]) -> Proved:
    """Raises `Invalid` unless the certificate proves its answer."""
    record, key = Fields(certificate), verdict_key(certificate)
    need(record.get("format", int) == 1, "this checker reads format 1")
    given, proofs = record.get("given", Fields), record.get("proofs", Fields, Fields({}, "proofs."))
    field = "GF(3)" if key == "signed_graphic" else "Q"
    record.agrees("field", str, field, f'this question is over {field}, but "field" is another')
    listing = None
    if key == "projective_planar":
        noun, statement = "graph", surfaces.projective(given, record, proofs)
        edges = given.get("edges", [(str, str)])
        size = f"vertices: {len(given.get('vertices', [str]))}, edges: {len(edges)}"
        listing = _listed(edges, "–")
    elif key == "camion" and "arcs" in given:
        arcs = given.get("arcs", [(str, str)])
        noun, statement = "digraph", answers.camion_tree(arcs, record)
        size = f"vertices: {len({v for arc in arcs for v in arc})}, arcs: {len(arcs)}"
        listing = _listed(arcs, "→")
    elif key == "binet" and "status" in record:
        noun, statement = "program", programs.converted(given, record, proofs)
        rows, variables = given.get("rows", dict), given.get("variables", [str])
        size = f"rows: {len(rows)}, variables: {len(variables)}"
    else:
        a, is_shrunk = read_matrix(given), key == "binet" and "pivots" in record
        if not is_shrunk:
            record.agrees("shape", (int, int), a.shape, f"the record is not for the shape {a.size}")
        answer = answers.shrunk if is_shrunk else _ABOUT_MATRICES[key]
        noun, statement, size = "matrix", answer(a, record, proofs), a.size
        if 0 < a.height * len(a.columns) <= _MOST_SHOWN:
            listing = "; ".join(" ".join(map(str, row)) for row in a.dense())
    shown = 'under "given"' if listing is None else f"[{listing}]"
    unchecked = tuple(dict.fromkeys(record.unchecked()))
    for name in sorted(_CLAIMS.intersection(unchecked)):
        raise Invalid(f'"{name}" has no place in this answer')
    return Proved(f"the {noun} {shown} ({size})", f"the {noun} {statement}", unchecked)


def _listed(pairs: list[tuple[str, str]], link: str) -> str | None:
    if len(pairs) > _MOST_SHOWN:
        return None
    return "; ".join(link.join(map(quoted, pair)) for pair in pairs)


def main(path: Path) -> int:
    """The exit status: 0 if the file proves its answer, 2 if it is too large to tell, or else 1."""
    try:
        data = path.read_bytes()
        certificate = STRICT_JSON.decode(data.decode(json.detect_encoding(data)))
        need(isinstance(certificate, dict), "a certificate is a JSON object")
        given, statement, unchecked = check(certificate)
        # This fixes what the words only point to, such as a large input or "the stated basis".
        given += f", in the file with the SHA-256 hash {sha256(data).hexdigest()}"
        status, lines = 0, [f"Given: {given}.", f"Proved: {statement}."]
        lines += [f"Not checked: {', '.join(unchecked)}."] if unchecked else []
    except (TooLarge, MemoryError) as error:
        status, lines = 2, [f"REFUSED: {str(error) or 'there is too little memory for the check'}."]
    except (Invalid, OSError, ValueError, RecursionError) as error:
        status, lines = 1, [f"INVALID: {error}."]
    for line in lines:
        # A name in the record must not be able to start a line of its own.
        line = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)
        print(line.encode(code := sys.stdout.encoding or "ascii", "backslashreplace").decode(code))
    return status
