"""The stated limits on the size of any input."""

from binetkit.support.errors import InputError

MAX_LINES = 1_000_000  # rows, and columns
SPARE_LINES = 1000
MAX_BYTES = 256 * 2**20  # of one matrix, graph or program, unpacked
MAX_VERTICES, MAX_EDGES = 1_000_000, 10_000_000
MAX_TEXT_LINES = 10_000_000
MAX_SHEET_CELLS = 20_000_000
MAX_DENOMINATOR_DIGITS = 2000
MAX_DENSE = 1_000_000_000  # entries, where the zeros count too
# Python refuses to print longer integers, since that takes quadratic time.
TOO_MANY_DIGITS = "a number of 4,300 digits or more is given or arises, which is past the limit"
_LONG_NUMBER = 10**4299


def check_shape(rows: int, columns: int) -> None:
    if min(rows, columns) < 0:
        raise InputError(f"the shape {rows}×{columns} is negative")
    if max(rows, columns) > MAX_LINES:
        raise InputError(
            f"a {rows}×{columns} matrix is too large: the limit is {MAX_LINES:,} rows or columns"
        )


def check_table(rows: int, cells: int) -> None:
    """Stop a table that is still being read, once no titles or labels can explain its size."""
    if max(rows, cells) > MAX_LINES + SPARE_LINES:
        raise InputError(f"the table is too large: the limit is {MAX_LINES:,} rows or columns")


def check_graph_size(vertices: int, edges: int) -> None:
    if vertices > MAX_VERTICES or edges > MAX_EDGES:
        raise InputError(
            f"too large: the limit is {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges a graph"
        )


def check_size(size: int, lines: int = 0) -> None:
    if size >= MAX_BYTES:
        raise InputError(f"too large: the limit is {MAX_BYTES >> 20} MiB, unpacked")
    if lines > MAX_TEXT_LINES:
        raise InputError(f"too large: the limit is {MAX_TEXT_LINES:,} lines of text")


def check_digits(*numbers: int) -> None:
    if numbers and max(max(numbers), -min(numbers)) >= _LONG_NUMBER:
        raise InputError(TOO_MANY_DIGITS)


def check_room(count: int, what: str) -> None:
    if count > MAX_LINES:
        raise InputError(f"too large: the limit is {MAX_LINES:,} {what}")


def check_dense(rows: int, columns: int) -> None:
    if rows * columns > MAX_DENSE:
        raise InputError(
            f"a {rows}×{columns} matrix is too large for this method, which stores the zeros too: "
            f"the limit is {MAX_DENSE:,} entries"
        )
