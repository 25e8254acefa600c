"""binetkit verify"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

import click

from binetkit.cli.driver import answer, finish
from binetkit.cli.inputs import GraphSource, Source, either_input, graph_options, has_matrix_options
from binetkit.cli.options import force_option
from binetkit.cli.streams import remark
from binetkit.formats.options import Options
from binetkit.support.deadline import enforced, seconds_left
from binetkit.support.errors import InputError


class _Read(NamedTuple):
    """`value` is a matrix, a graph or a program."""

    text: str
    value: Any
    time_left: float | None


@dataclass(frozen=True)
class _File:
    """Only the record says whether FILE holds matrices, graphs or a program."""

    file: str | None
    example: str | None
    either_format: str | None
    header: bool | None
    reading: Options
    time_limit: float | None

    def read_as(self, subject: str) -> Iterator[_Read]:
        options = self.reading
        if subject == "matrix":
            if self.header is not None:
                raise InputError("--header is for graphs; for a matrix, use --labels")
            options = replace(options, format=self.either_format)
            for found in Source(self.file, self.example, options, self.time_limit):
                yield _Read(found.text(), found.matrix, found.time_left)
        elif not self.file or self.example or has_matrix_options(options):
            raise InputError(
                f"the record is about a {subject}: give its FILE, and no matrix option"
            )
        elif subject == "program":
            from binetkit.formats.comments import skipped
            from binetkit.formats.programs.reader import read_program

            if (
                self.either_format
                or self.header is not None
                or options.select
                or options.no_comments
            ):
                raise InputError("the record is about a program, which takes only --encoding")
            with enforced(self.time_limit):
                program, left = read_program(self.file, options.encoding), seconds_left()
            notes = *program.notes, *skipped(program.skipped)
            yield _Read("; ".join([f"{self.file}: a program", *notes]), program, left)
        else:
            chosen = graph_options(options, self.either_format, self.header, subject == "digraph")
            edge = "arc" if chosen.directed else "edge"
            for graph in GraphSource(self.file, chosen, self.time_limit, edge):
                yield _Read(graph.opening().text, graph, graph.time_left)


@click.command()
@either_input(_File)
@click.argument("certificate", metavar="RECORD", required=False)
@click.option(
    "--proof",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help='Leave the input, the proofs and the checker here; "python -S DIR" checks them again.',
)
@force_option
def verify(source: _File, certificate: str | None, proof: Path | None, force: bool) -> None:
    """Check a saved --json answer, trusting no decider.

    RECORD comes from recognize, oracle, network, projective, signed-graphic, camion, regular,
    convert or shrink, and FILE is that command's input. Missing proofs are sought first; then a
    small checker, which searches for nothing, has the last word. Exit 1 if the record is false,
    and 3 if its answer has no short certificate.

    \b
    Example:
      binetkit recognize matrix.csv --json > answer.json
      binetkit verify matrix.csv answer.json --proof supplement
      python -S supplement
    """
    from binetkit.proving.certificates import subject_of
    from binetkit.proving.supplement import Proof, check_folder, remove_numbered, save_all
    from binetkit.reports.verification import report
    from binetkit.results.certificate import read_records

    if source.example and certificate is None:
        source, certificate = replace(source, file=None), source.file
    if certificate is None or certificate == source.file == "-":
        raise InputError("give the input's FILE (or --example NAME), then the RECORD")
    with click.open_file(certificate, "rb") as stream:
        records = read_records(stream.read(), certificate)
    if len(subjects := set(map(subject_of, records))) != 1:
        raise InputError(f"{certificate} must hold results, all about one kind of input")
    if proof:
        check_folder(proof, force)
    # Several results share the folder, which is written at the end.
    proofs: dict[int, tuple[str, Proof]] = {}
    own_folder = None if records[1:] else proof
    statuses = []
    for k, (read, record) in enumerate(zip_longest(source.read_as(*subjects), records)):
        if read is None or record is None:
            more = "fewer" if read is None else "more"
            raise InputError(f"{certificate} has {len(records)} results, for {more} inputs")
        place, found = f"{certificate}, result {k + 1}", list[Proof]()
        parts = report(read.text, read.value, record, place, own_folder, force, found.append)
        statuses.append(answer(parts, "valid", False, read.time_left))
        if proof and found:
            proofs[k + 1] = str(record.get("name", k + 1)), found[0]
    if proof and records[1:] and proofs:
        save_all(proofs, proof, force)
        what = f"{len(proofs)} of {len(records)} proofs"
        remark(f'wrote {what} to {proof}; "python -S {proof}" checks them')
    elif proof and records[1:]:
        remark(f"{proof} was not written: nothing was proved")
    if proof and force and proofs:
        remove_numbered(proof)
    finish(statuses)
