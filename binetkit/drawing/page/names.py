"""What the page calls the rows and columns. No two of them look alike."""

from collections import Counter
from itertools import accumulate

from rich.cells import cell_len

from binetkit.model.matrix import Matrix
from binetkit.support.text import printable

_LONGEST = 14  # A wide character counts twice. More would leave a phone no room for the entries.


def distinctly_named(matrix: Matrix) -> Matrix:
    """A label that several lines share is followed by each one's default name, as in "a (f1)"."""
    defaults = matrix.with_labels(None, None).names
    pairs = zip(matrix.names, defaults, strict=True)
    labels = [printable(name).strip() or default for name, default in pairs]
    longer = [f"{label} ({default})" for label, default in zip(labels, defaults, strict=True)]
    uses = Counter(labels)
    names = [longer[x] if uses[label] > 1 else label for x, label in enumerate(labels)]
    if len(set(names)) < len(names):  # Another line has the very label "a (f1)".
        names = longer
    return matrix.with_labels(names[: len(matrix)], names[len(matrix) :])


def short_names(matrix: Matrix) -> dict[str, str]:
    """What stands at the head of each line of a distinctly named matrix.

    A long name keeps its two ends; failing that, the place where it parts from its lookalikes;
    and failing that, its beginning and its default name.
    """
    half = _LONGEST // 2
    short = {name: name for name in matrix.names}
    alike: dict[str, list[str]] = {}
    for name in short:
        if cell_len(name) > _LONGEST:
            ends = f"{_start(name, half - 1)}…{_start(name[::-1], half)[::-1]}"
            alike.setdefault(ends, []).append(name)
    for ends, group in alike.items():
        letters = enumerate(zip(*group, strict=False))
        parting = next((k for k, column in letters if len(set(column)) > 1), half)
        for name in group:
            middle = f"{_start(name, 3)}…{_start(name[parting - 2 :], _LONGEST - 5)}…"
            short[name] = ends if len(group) == 1 else middle
    uses = Counter(short.values())
    for name, default in zip(matrix.names, matrix.with_labels(None, None).names, strict=True):
        if uses[short[name]] > 1 and short[name] != name:
            short[name] = f"{_start(name, _LONGEST - 4 - len(default))}… ({default})"
    return short


def _start(name: str, room: int) -> str:
    return name[: sum(used <= room for used in accumulate(map(cell_len, name)))]
