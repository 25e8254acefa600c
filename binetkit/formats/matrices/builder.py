"""Collect a file's entries into a matrix, rounding only as far as the user allows."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import lcm

from binetkit.formats.entries import is_decimal
from binetkit.formats.matrices.accounting import claim
from binetkit.formats.options import Found, Options
from binetkit.formats.streams import Row
from binetkit.model.entries import Entry, natural, parse_entry
from binetkit.model.matrix import Matrix
from binetkit.support.deadline import checkpoint, watched
from binetkit.support.errors import InputError
from binetkit.support.limits import MAX_DENOMINATOR_DIGITS, check_shape
from binetkit.support.text import counted, quoted

# A decimal this near a multiple of ½ is more likely a rounding error than a reason for "no".
_SUSPECT = Fraction(1, 1000)
_MAX_DENOMINATOR = 10**MAX_DENOMINATOR_DIGITS

Labels = tuple[str, ...] | None
Place = Callable[[int, int], str]


class Builder:
    """The entries of one matrix, and the remarks made while reading them."""

    def __init__(self, options: Options, place: Place = lambda line, _: f"line {line}") -> None:
        self.options = options
        self.place = place
        self.notes: list[str] = []
        self.doubts: list[str] = []
        self.seen: dict[tuple[int, int], int] = {}  # the line of each position that was listed
        self._entries: list[tuple[int, int, Entry]] = []
        self._known: dict[str, Entry] = {}
        self._denominator = 1
        self._rounded = self._blanks = 0

    def value(self, cell: str, i: int, j: int, line: int = 0, field: int = 0) -> Entry:
        """The entry for row i and column j, which stands in that line and field of the file."""
        known = self._known.get(cell)
        if known is not None:
            return known
        try:
            return self._parse(cell)
        except InputError as error:
            where = f"row {i + 1}, column {j + 1}"
            where += f" ({self.place(line, field)})" if line else ""
            raise InputError(f"{where}: {error}") from None

    def _parse(self, cell: str) -> Entry:
        checkpoint()
        if not cell:
            if not self.options.blank_zero:
                raise InputError("the cell is empty; --blank-zero reads empty cells as 0")
            self._blanks += 1
            return 0
        exact = parse_entry(cell)
        value = self.rounded(exact, cell) if is_decimal(cell) else exact
        self._denominator = lcm(self._denominator, value.denominator)
        if self._denominator >= _MAX_DENOMINATOR:
            raise InputError(f"the common denominator passes {MAX_DENOMINATOR_DIGITS} digits")
        if value == exact:
            self._known[cell] = value
        return value

    def rounded(self, value: Entry, shown: str) -> Entry:
        radius = self.options.radius
        if value.denominator <= 2 or radius == 0:
            return value
        near = Fraction(round(2 * value), 2)
        gap = abs(value - near)
        if radius and gap <= radius:
            self._rounded += 1
            return near
        if gap <= _SUSPECT:
            enough = next(f"1e-{k}" for k in range(9, 2, -1) if gap * 10**k <= 1)
            raise InputError(
                f"{shown} is nearly {near}, but not exactly; "
                f"--tolerance {enough} rounds it, and --tolerance 0 takes it as it stands"
            )
        return value

    def add(self, i: int, j: int, value: Entry) -> None:
        if value:
            self._entries.append((i, j, value))

    def add_row(self, i: int, cells: Sequence[str], line: int = 0, first_field: int = 0) -> None:
        checkpoint()
        check_shape(i + 1, len(cells))
        claim(*cells)
        for j, cell in enumerate(cells):
            if cell != "0":
                self.add(i, j, self.value(cell, i, j, line, first_field + j))

    def position(self, line: int, row: str, column: str, shape: tuple[int, int]) -> tuple[int, int]:
        """A place that is counted from 1 in the file and from 0 in the result. None comes twice."""
        i, j = (natural(row) or 0) - 1, (natural(column) or 0) - 1
        for kind, index, word, size in ("row", i, row, shape[0]), ("column", j, column, shape[1]):
            if not 0 <= index < size:
                raise InputError(f"line {line}: {kind} {quoted(word)} is not between 1 and {size}")
        if (i, j) in self.seen:
            place = f"row {i + 1}, column {j + 1} of line {self.seen[i, j]}"
            raise InputError(f"line {line} repeats the position {place}")
        self.seen[i, j] = line
        return i, j

    def from_nonzeros(self, triples: Iterable[Row], shape: tuple[int, int], format: str) -> Found:
        """The matrix of rows that hold a position and its entry."""
        check_shape(*shape)
        for line, (row, column, value) in watched(triples):
            i, j = self.position(line, row, column, shape)
            self.add(i, j, self.value(value, i, j, line))
        return self.finish(shape, format)

    def from_rows(self, rows: list[Row], format: str) -> Found:
        """The matrix of rows that hold nothing but entries."""
        width = len(rows[0].cells) if rows else 0
        check_shape(len(rows), width)
        for i, (line, cells) in enumerate(rows):
            self.add_row(i, cells, line)
            if len(cells) != width:
                found = counted(len(cells), "entry", "entries")
                raise InputError(f"row {i + 1} (line {line}) has {found}, but row 1 has {width}")
        return self.finish((len(rows), width), format)

    def finish(
        self, shape: tuple[int, int], format: str, rows: Labels = None, columns: Labels = None
    ) -> Found:
        matrix = Matrix.from_entries(shape, self._entries)
        notes = list(self.notes)
        if self._rounded:
            notes.append(f"{counted(self._rounded, 'entry', 'entries')} rounded")
        if self._blanks:
            notes.append(f"{counted(self._blanks, 'empty cell')} read as 0")
        matrix = matrix.with_labels(rows or None, columns or None)
        return Found(matrix, "", format, None, tuple(notes), tuple(self.doubts))


def from_floats(matrix: Matrix, format: str, options: Options) -> Found:
    """Treat the binary floats of an array as the decimals of a text are treated."""
    if matrix.denominator <= 2:
        return Found(matrix, "", format)
    builder = Builder(options)
    for i, j, value in watched(matrix.entries()):
        try:
            shown = repr(float(value)) if -(2**53) < value < 2**53 else str(value)
            builder.add(i, j, builder.rounded(value, shown))
        except InputError as error:
            raise InputError(f"row {i + 1}, column {j + 1}: {error}") from None
    return builder.finish(matrix.shape, format, matrix.row_labels, matrix.column_labels)
