"""The FILE argument with its reading options, and what an answer says about the reading."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, Protocol, Self, TypeVar

import click

from binetkit.cli.options import Decorator, gathered, time_limit_option
from binetkit.cli.streams import remark
from binetkit.formats.graphs.found import FoundGraph
from binetkit.formats.options import (
    FORMATS,
    GRAPH_FORMATS,
    LABELS,
    Found,
    GraphOptions,
    Options,
    only,
)
from binetkit.model.display import over
from binetkit.model.fields import Q
from binetkit.reports import Part
from binetkit.support.deadline import enforced, seconds_left
from binetkit.support.errors import InputError
from binetkit.support.text import counted, printable

# Even --time-limit 0 lets a small input be read, so that the answer can say what is undecided.
_LEAST_READING_SECONDS = 0.5
OTHER_FIELD = (
    "the matrix is over GF(3), but this question is over the rationals, so 0, 1 and 2 are read as "
    "integers; `binetkit signed-graphic` asks the question over GF(3)"
)


@dataclass(frozen=True)
class Reading(Found):
    """One matrix and how it was read. `time_left` is what reading it left of --time-limit."""

    time_left: float | None = None

    def text(self) -> str:
        n, m = self.matrix.shape
        sides = ("row", self.matrix.row_labels), ("column", self.matrix.column_labels)
        labelled = " and ".join(side for side, labels in sides if labels)
        what = f"{n}×{m} matrix{over(self.matrix.field)}, read as {self.format}"
        return _line(self, f"{what}, with {labelled} labels" if labelled else what)

    def over_rationals(self) -> Self:
        from binetkit.model.matrix import Matrix

        if self.matrix.field == Q:
            return self
        remark(f"warning: {self.source}: {OTHER_FIELD}")
        return replace(
            self, matrix=Matrix(self.matrix, field=Q), doubts=(*self.doubts, OTHER_FIELD)
        )

    def record(self) -> dict[str, Any]:
        return _record(self)

    def opening(self) -> Part:
        from binetkit.results.certificate import header

        return Part(self.text(), header(self.matrix) | self.record())


@dataclass(frozen=True)
class GraphReading(FoundGraph):
    time_left: float | None = None
    edge: str = "edge"

    def opening(self) -> Part:
        from binetkit.results.certificate import FORMAT

        n, m = len(self.vertices), len(self.edges)
        size = f"{counted(n, 'vertex', 'vertices')}, {counted(m, self.edge)}"
        fields = {"format": FORMAT, "vertices": n, "edges": m} | _record(self)
        return Part(_line(self, f"{size}, read as {self.format}"), fields)


def _line(found: Found | FoundGraph, what: str) -> str:
    source = f"{found.source} ({found.name})" if found.name else found.source
    return printable("; ".join([f"{source}: {what}", *found.notes]))


def _record(found: Found | FoundGraph) -> dict[str, Any]:
    remarks = {"notes": found.notes, "warnings": found.doubts}
    how: dict[str, Any] = {"source": found.source, "format": found.format}
    how |= {key: list(texts) for key, texts in remarks.items() if texts}
    return ({"name": found.name} if found.name else {}) | {"input": how}


AnyReading = TypeVar("AnyReading", Reading, GraphReading, covariant=True)


class Inputs(Protocol[AnyReading]):
    """Iterating reads them one at a time. For `single`, more than one is an error."""

    @property
    def file(self) -> str | None: ...
    def __iter__(self) -> Iterator[AnyReading]: ...
    def single(self) -> AnyReading: ...


@dataclass(frozen=True)
class Source:
    file: str | None
    example: str | None
    reading: Options = field(default_factory=Options)
    time_limit: float | None = None

    def __iter__(self) -> Iterator[Reading]:
        if (self.file is None) == (self.example is None):
            raise InputError("give either a FILE (- for standard input) or --example NAME")
        if self.example is not None:
            from binetkit.catalog import example

            matrix = example(self.example)
            yield Reading(matrix, self.example, "catalogue example", time_left=self.time_limit)
        else:
            from binetkit.formats.matrices.detection import find_matrices

            for fields in _timed(find_matrices(self.file, self.reading), self.time_limit):
                yield Reading(**fields)

    def single(self) -> Reading:
        return Reading(**vars(only(self)))


@dataclass(frozen=True)
class GraphSource:
    file: str
    reading: GraphOptions
    time_limit: float | None = None
    edge: str = "edge"

    def __iter__(self) -> Iterator[GraphReading]:
        from binetkit.formats.graphs.detection import find_graphs

        for fields in _timed(find_graphs(self.file, self.reading), self.time_limit):
            yield GraphReading(**fields, edge=self.edge)

    def single(self) -> GraphReading:
        first, *others = islice(self, 2)
        if others:
            places = f"{first.source}; {others[0].source}"
            raise InputError(f"one graph is needed, but there are several ({places})")
        return first


@dataclass(frozen=True)
class SignedSource:
    """Signed graphs, each as its matrix over GF(3)."""

    file: str
    reading: GraphOptions
    time_limit: float | None = None

    def __iter__(self) -> Iterator[Reading]:
        from binetkit.formats.graphs.detection import find_graphs
        from binetkit.formats.graphs.signs import matrix_of

        for fields in _timed(map(matrix_of, find_graphs(self.file, self.reading)), self.time_limit):
            yield Reading(**fields)

    def single(self) -> Reading:
        return Reading(**vars(only(self)))


def _timed(inputs: Iterator[Found | FoundGraph], limit: float | None) -> Iterator[dict[str, Any]]:
    """The fields of each reading, made within the time limit. Warnings are printed."""
    grace = 0.0 if limit is None else max(0.0, _LEAST_READING_SECONDS - limit)
    while True:
        with enforced(None if limit is None else limit + grace):
            found, left = next(inputs, None), seconds_left()
        if found is None:
            return
        for doubt in found.doubts:
            remark(f"warning: {found.source}: {doubt}")
        yield vars(found) | {"time_left": None if left is None else max(0.0, left - grace)}


def has_matrix_options(reading: Options) -> bool:
    return replace(reading, select=None, encoding=None, no_comments=False) != Options()


def graph_options(
    reading: Options, format: str | None, header: bool | None, directed: bool
) -> GraphOptions:
    return GraphOptions(
        format, header, reading.select, reading.encoding, directed, reading.no_comments
    )


def _either_source(
    file: str | None,
    example: str | None,
    either_format: str | None,
    header: bool | None,
    reading: Options,
    time_limit: float | None,
    digraph: bool | None = None,
    graph: bool | None = None,
) -> Source | GraphSource | SignedSource:
    """A command has one of the flags --digraph and --graph, and the other is None."""
    flag, lines = ("--digraph", "arcs") if graph is None else ("--graph", "edges")
    if not (digraph or graph):
        if header is not None:
            raise InputError(f"--header goes with {flag}; for a matrix, use --labels")
        return Source(file, example, replace(reading, format=either_format), time_limit)
    if file is None or example or has_matrix_options(reading):
        raise InputError(f"{flag} takes a FILE of {lines}, and none of the options for matrices")
    options = graph_options(reading, either_format, header, directed=bool(digraph))
    if digraph:
        return GraphSource(file, options, time_limit, "arc")
    return SignedSource(file, replace(options, signed=True), time_limit)


def _format(formats: tuple[str, ...], name: str = "format") -> Decorator:
    text = f"The file's format, in place of detection: {', '.join(formats)}."
    kind = click.Choice(formats, case_sensitive=False)
    return click.option("--format", name, type=kind, metavar="NAME", help=text)


encoding_option = click.option(
    "--encoding", metavar="NAME", help="The file's code page, if it is not Unicode."
)
_select = click.option("--select", metavar="NAME", help="Read only the sheet or part of this name.")
_header = click.option(
    "--header/--no-header",
    default=None,
    help="Whether a list of edges starts with column names, in place of detection.",
)
_comments = click.option(
    "--no-comments",
    is_flag=True,
    help="Nothing is a comment: #, % and // belong to labels and names.",
)
_FILE = (
    click.argument("file", required=False),
    click.option("--example", metavar="NAME", help="A matrix of the catalogue, in place of FILE."),
)
_TABLE = (
    click.option(
        "--tolerance",
        metavar="NUMBER",
        help="Round decimals this near a multiple of 1/2; 0 takes them as they stand.",
    ),
    click.option(
        "--labels",
        type=click.Choice(LABELS, case_sensitive=False),
        help="Which labels a table has, in place of detection.",
    ),
    click.option("--blank-zero", is_flag=True, help="Read a table's empty cells as 0."),
    _comments,
    _select,
    encoding_option,
)

reading_options = gathered("reading", Options, _format(FORMATS), *_TABLE)
matrix_input = gathered("source", Source, *_FILE, reading_options, time_limit_option)
graph_input = gathered(
    "source",
    GraphSource,
    click.argument("file", metavar="GRAPH"),
    gathered(
        "reading",
        GraphOptions,
        _format(GRAPH_FORMATS),
        _header,
        _comments,
        _select,
        encoding_option,
    ),
    time_limit_option,
)


def either_input(build: Callable[..., object], *more: Decorator) -> Decorator:
    """FILE with the options for both matrices and graphs, which `build` turns into `source`."""
    formats = _format(tuple(dict.fromkeys(FORMATS + GRAPH_FORMATS)), "either_format")
    table = gathered("reading", Options, *_TABLE)
    return gathered("source", build, *_FILE, *more, formats, _header, table, time_limit_option)


matrix_or_digraph_input = either_input(
    _either_source,
    click.option(
        "--digraph",
        is_flag=True,
        help="FILE lists arcs as 'tail head', and those of the spanning tree as 'tail head tree'.",
    ),
)
matrix_or_signed_graph_input = either_input(
    _either_source,
    click.option("--graph", is_flag=True, help="FILE lists signed edges, as 'a b +' and 'b c -'."),
)
