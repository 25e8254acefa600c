"""CMR's dense and sparse formats, and telling them from each other and from a plain table."""

from collections.abc import Iterator

from binetkit.formats.entries import is_small
from binetkit.formats.matrices.builder import Builder
from binetkit.formats.options import Found, Options, located
from binetkit.formats.streams import Row
from binetkit.model.entries import natural
from binetkit.support.deadline import watched
from binetkit.support.errors import InputError
from binetkit.support.limits import check_shape
from binetkit.support.text import counted, quoted

Token = tuple[int, str]


def tokens(rows: list[Row]) -> Iterator[Token]:
    return watched((row.line, cell) for row in rows for cell in row.cells)


def read_counts(words: Iterator[Token], names: str) -> list[int]:
    """The counts that open a file. The first two are the shape."""
    counts = []
    for name in names.split():
        line, word = next(words, (0, ""))
        count = natural(word)
        if count is None:
            found = f"line {line} has {quoted(word)}" if line else "the file ends"
            raise InputError(f"expected '{names}', but {found} in place of the number of {name}")
        counts.append(count)
    check_shape(*counts[:2])
    return counts


def check_count(declared: str, needed: int, found: int) -> None:
    if found != needed:
        raise InputError(
            f"too {'few' if found < needed else 'many'} entries: the header declares {declared}, "
            f"so {counted(needed, 'number')} must follow, but there are {found}"
        )


def read_dense(rows: list[Row], options: Options) -> Found:
    words = tokens(rows)
    n, m = read_counts(words, "rows columns")
    check_count(f"{n}×{m}", n * m, _total(rows) - 2)
    builder = Builder(options)
    for k, (line, word) in enumerate(words):
        if word != "0":
            i, j = divmod(k, m)
            builder.add(i, j, builder.value(word, i, j, line))
    return builder.finish((n, m), "CMR dense")


def read_sparse(rows: list[Row], options: Options) -> Found:
    words = tokens(rows)
    n, m, nonzeros = read_counts(words, "rows columns nonzeros")
    check_count(counted(nonzeros, "nonzero"), 3 * nonzeros, _total(rows) - 3)
    triples = zip(words, words, words, strict=True)
    listed = (Row(line, [row, column, word]) for (line, row), (_, column), (_, word) in triples)
    return Builder(options).from_nonzeros(listed, (n, m), "CMR sparse")


def _total(rows: list[Row]) -> int:
    return sum(len(row.cells) for row in rows)


def detect(rows: list[Row], options: Options) -> tuple[Found | None, tuple[str, ...]]:
    """The CMR reading, or None for a plain table; and a doubt about that choice, if any."""
    words = tokens(rows)
    n, m, k = (natural(next(words, (0, ""))[1]) for _ in range(3))
    if n is None or m is None:
        return None, ()
    total, head = _total(rows), rows[0].cells
    widths = {len(row.cells) for row in rows[1:]}
    table = widths <= {len(head)}
    # A header that could be entries of a binet matrix is weak evidence for CMR.
    weak = all(map(is_small, head[:3])) and max(n, m) <= 2
    if weak and 0 in (n, m):
        return None, ()
    fits = []
    if total == 2 + n * m:
        fits.append("cmr-dense")
    if k is not None and total == 3 + 3 * k and _inside(rows, n, m):
        fits.append("cmr-sparse")
    if "cmr-sparse" not in fits and _is_damaged(rows, n, m, k, weak, table, bool(fits)):
        return _attempt("cmr-dense" if len(head) == 2 else "cmr-sparse", rows, options), ()
    if not fits:
        return None, ()
    laid_out = (len(head) == 2 and "cmr-dense" in fits and (not table or widths <= {m})) or (
        len(head) == 3 and "cmr-sparse" in fits and table
    )
    if weak and not laid_out and (len(rows) > 1 or total == 3):
        return None, (f"the numbers also fit --format {fits[0]}",)
    found = {name: _attempt(name, rows, options) for name in fits}
    shapes = dict.fromkeys(found, f"{n}×{m}")
    # Every sparse file is also three columns, but only a tiny one fits by chance.
    if table and ("cmr-dense" in fits or (total <= 9 and max(n, m) <= 4)):
        shapes["text"] = f"{len(rows)}×{len(head)}"
    if "text" in shapes or len({reading.matrix for reading in found.values()}) > 1:
        choices = " or ".join(f"--format {name} ({shape})" for name, shape in shapes.items())
        raise InputError(f"ambiguous: the numbers fit different matrices; choose {choices}")
    name, reading = found.popitem()
    if name == "cmr-dense" and len(head) == 2 and widths == {n} and 1 < n != m > 1:
        raise InputError(
            f"the header declares {n}×{m}, but {m} lines of {n} entries follow; swap the "
            "header's numbers, or use --format cmr-dense to ignore the line breaks"
        )
    return reading, ()


def _inside(rows: list[Row], n: int, m: int) -> bool:
    """Whether all triples after the first name positions of an n×m matrix."""
    words = [cell for row in rows for cell in row.cells]
    sides = (words[3::3], n), (words[4::3], m)
    return all(1 <= (natural(word) or 0) <= size for side, size in sides for word in watched(side))


def _is_damaged(
    rows: list[Row], n: int, m: int, k: int | None, weak: bool, table: bool, dense: bool
) -> bool:
    """Whether this looks like a CMR file with a fault, which must not pass for a table."""
    head, body = rows[0].cells, rows[1:]
    if len(head) == 2 and not dense:
        small = all(is_small(cell) for _, cell in tokens(body))
        return (not table and not weak) or (table and n > 2 and m > (1 if body else 2) and small)
    if len(head) != 3 or k is None or (dense and not table):
        return False
    if not body:
        return min(n, m) > 2
    if weak:
        return min(n, m) == 2 and table and _inside(rows, n, m)
    indexed = all(natural(cell) is not None for row in watched(body) for cell in row.cells[:2])
    small = all(is_small(row.cells[-1]) for row in watched(body))
    roomy = min(n, m) > 2 and small
    return _inside(rows, n, m) or (indexed and (len(body) == k or roomy))


def _attempt(name: str, rows: list[Row], options: Options) -> Found:
    kind = name.removeprefix("cmr-")
    with located(f"as CMR's {kind} format: ", " (for a plain table, use --format text)"):
        return (read_dense if kind == "dense" else read_sparse)(rows, options)
