"""A matrix as one block of fixed-width text. A table of 300 rows would slow the browser down."""

from collections.abc import Mapping
from html import escape

from rich.cells import cell_len

from binetkit.drawing.labels import number
from binetkit.drawing.page.markup import tag, text
from binetkit.model.matrix import Matrix

_ZERO = "·"
_LONGEST_LEVEL = 3  # Longer names of columns stand upright.


def matrix_html(
    matrix: Matrix,
    short: Mapping[str, str],
    tones: Mapping[int, str],
    pivot: tuple[int, int] | None = None,
    main: bool = False,
) -> str:
    """The elements in `tones` get a band. The script marks the main matrix only."""
    n, m = matrix.shape
    entries = list(matrix.entries())
    spelled = {value: number(value) for value in {value for _, _, value in entries}}
    names = matrix.names
    tops = [short[name] for name in names[n:]]
    level = all(len(name) <= _LONGEST_LEVEL for name in tops)
    width = max([2, *map(cell_len, tops if level else ()), *map(len, spelled.values())]) + 1
    cells = [[f"{_ZERO:>{width - 1}} "] * m for _ in range(n)]
    for i, j, value in entries:
        cells[i][j] = f"{spelled[value]:>{width - 1}} "
    heads = [
        tag("span", text(short[name]), class_=tones.get(x), title=name)
        for x, name in enumerate(names)
    ]
    bands = [
        tag("i", "", class_=f"{side} {tone}", style=f"--{side}:{at}")
        for x, tone in tones.items()
        for side, at in [("row", x) if x < n else ("column", x - n)]
    ]
    if pivot:
        place = "--row:{};--column:{}".format(*pivot)
        bands.append(tag("i", "", class_="row column pivot", style=place))
    block = tag("pre", escape("\n".join(map("".join, cells))))
    parts = [
        tag("div", "", class_="corner"),
        tag("div", "".join(heads[n:]), class_="tops" if level else "tops upright"),
        tag("div", "".join(heads[:n]), class_="sides"),
        tag("div", "".join(bands) + block, class_="cells"),
    ]
    own = {"id": "matrix", "role": "application", "aria_label": "The matrix"}
    sizes = f"--cell:{width}ch;--rows:{n};--columns:{m}"
    sheet = tag("div", "".join(parts), class_="sheet", style=sizes)
    return tag("div", sheet, class_="matrix", tabindex=0, **(own if main else {}))
