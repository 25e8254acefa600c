"""A limit stops the reading itself, and so does the time limit."""

import gzip
import io
import os
from itertools import count

import pytest

from binetkit import InputError, UndecidedError
from binetkit.applications import read_program
from binetkit.formats import options
from binetkit.formats.graphs.detection import find_graphs
from binetkit.formats.matrices import detection
from binetkit.support import deadline, limits
from tests.formats.helpers import refusal, repacked, workbook


class Endless(io.RawIOBase):
    def __init__(self, start, piece):
        self.pieces = (piece.format(k).encode() if k else start.encode() for k in count())

    def read(self, size):
        return next(self.pieces)


def matrices(source):
    return list(detection.find_matrices(source, options.Options()))


def graphs(source):
    return list(find_graphs(source, options.GraphOptions()))


ENDLESS_GRAPHS = [
    ("<graphml><graph>\n", '<node id="{}"/>\n'),
    ("graph [\n\n\n", "node [ id {} ]\n"),
    ("p edge 2 1\n", "e 1 2\n"),
]


def test_a_row_beyond_the_sheet_is_refused_before_it_ends():
    def widen(xml):
        return xml.partition(b"</row>")[0] + b"<c/>" * 40_000 + b"<broken"

    assert "beyond the edge" in refusal(repacked(workbook(A=[[1]]), "sheet1.xml", widen))


@pytest.mark.parametrize(
    ("start", "row", "end"),
    [
        *((start, "1 0\n", "") for start in ("", "a b\n", "Title\n# note\n")),
        *(("", row, "") for row in ("x{},1,3\n", "[1 0]\n")),
        *(("[", row, "[1, 0]]") for row in ("[1, 0], ", "[\n1,\n0\n],\n")),
        ("A = [", "1 0; ", "1 0];"),
        ("matrix(ZZ, [", "[1, 0],\n", "[1, 0]])"),
        ("\\begin{{matrix}}\n", "1 & 0 \\\\\n", "1 & 0 \\end{{matrix}}"),
    ],
)
def test_rows_are_counted_before_they_are_read(monkeypatch, start, row, end):
    def text(rows):
        return (
            start.format() + "".join(map(row.format, range(rows - bool(end)))) + end.format()
        ).encode()

    for module in limits, detection:
        monkeypatch.setattr(module, "MAX_LINES", 1200)
    assert matrices(text(1200))[0].matrix.shape[0] == 1200
    with pytest.raises(InputError, match="too large: the limit is 1,200 rows or columns"):
        matrices(text(1201))


@pytest.mark.parametrize("read", [matrices, graphs, read_program])
@pytest.mark.parametrize("piece", ["0 ", "1 0\n", "\n", "# a\n", "[0], "])
def test_what_unpacks_past_the_limit_is_not_parsed(monkeypatch, read, piece):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    with pytest.raises(InputError, match="too large: the limit is 1 MiB"):
        read(gzip.compress(piece.encode() * 2**20, 1))


def test_rows_of_a_sheet_are_counted_before_they_are_read(monkeypatch):
    for module in limits, detection:
        monkeypatch.setattr(module, "MAX_LINES", 30)
    assert matrices(workbook(A=[[None, 0], *([k, 1] for k in range(30))]))[0].matrix.shape[0] == 30
    assert refusal(workbook(A=[[1, 0]] * 31)).endswith(
        "bytes: too large: the limit is 30 rows or columns"
    )


def test_vertices_are_counted_before_the_edges_are_read(monkeypatch):
    monkeypatch.setattr(limits, "MAX_VERTICES", 1200)
    monkeypatch.setattr("binetkit.formats.graphs.detection.MAX_VERTICES", 1200)
    path = "from,to\n" + "".join(f"{k},{k + 1}\n" for k in range(1199))
    assert len(graphs(path.encode())[0].vertices) == 1200
    with pytest.raises(InputError, match="too large"):
        graphs(f"{path}a,1\n\0".encode())  # before the last line is refused


def test_lines_that_a_header_accounts_for_are_no_rows(monkeypatch):
    for module in limits, detection:
        monkeypatch.setattr(module, "MAX_LINES", 100)
    assert matrices(b"60 60\n" + b"1\n" * 3600)[0].matrix.shape == (60, 60)


@pytest.mark.parametrize(("start", "piece"), ENDLESS_GRAPHS)
def test_an_endless_graph_is_refused(monkeypatch, start, piece):
    monkeypatch.setattr(limits, "MAX_VERTICES", 100)
    monkeypatch.setattr(limits, "MAX_EDGES", 100)
    with pytest.raises(InputError, match="too large"):
        graphs(Endless(start, piece))


@pytest.fixture
def ticks(monkeypatch):
    """A clock that gains a second whenever it is read."""
    monkeypatch.setattr(deadline, "time", type("Clock", (), {"monotonic": count().__next__}))


ROW = "1 " * 50


@pytest.mark.parametrize(
    ("read", "data"),
    [
        *((matrices, text) for text in (f"{ROW}\n" * 50, str([[1] * 50]), "90 90\n" + "1 " * 8100)),
        (matrices, "[" + f"{ROW};" * 50 + "]"),
        (matrices, workbook(A=[[1]] * 50)),
        *(
            (graphs, text)
            for text in ("0 1\n" * 50, "N" + "~" * 18, "p edge 2 50" + "\ne 1 2" * 50)
        ),
    ],
)
def test_reading_keeps_the_time_limit(ticks, read, data):
    data = data.encode() if isinstance(data, str) else data
    assert read(data)
    with pytest.raises(UndecidedError, match="while reading"), deadline.limited_to(30):
        read(data)


def test_waiting_for_a_pipe_does_not_count(monkeypatch):
    now = [0]
    monkeypatch.setattr(deadline, "time", type("Clock", (), {"monotonic": lambda: now[0]}))

    class Slow(io.FileIO):
        def read(self, size):
            now[0] += 100
            return super().read(size)

    out, into = os.pipe()
    os.write(into, b"1 0\n0 1\n")
    os.close(into)
    with Slow(out) as pipe, deadline.limited_to(1):
        assert matrices(pipe)[0].matrix.shape == (2, 2)


def test_the_command_is_undecided_when_reading_takes_too_long(run, ticks):
    result = run("network", "-", "--time-limit", 30, input=f"{ROW}\n" * 50)
    assert result.exit_code == 3 and "stdin: the time limit ran out while reading" in result.stderr
