"""List, filter and count the classes of the atlas."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from binetkit.atlas.kinds import Kind
from binetkit.atlas.labelling import every_basis
from binetkit.atlas.marks import Chosen, marks_of
from binetkit.atlas.stacks import Shape
from binetkit.reports import Part
from binetkit.results.certificate import FORMAT
from binetkit.results.text import matrix_text
from binetkit.support.progress import report
from binetkit.support.text import table
from experiments.harness.cases import Argument, argument_record, argument_text, matrix_record


def listed(
    kind: Kind, shapes: list[Shape], where: list[str], bases: bool, count: bool, matrices: bool
) -> Iterator[Part]:
    """The `matrices` if they are wanted, and then their numbers."""
    counts: dict[Shape, int] = {}
    for shape in shapes:
        report(f"{shape[0]}×{shape[1]}")
        chosen = Chosen.of(kind, shape, where)
        counts[shape] = len(chosen.stack)
        if matrices:
            yield from _matrices(chosen, bases)
    if count:
        for shape, number in counts.items():
            about = {"kind": kind.name, "where": where, "shape": shape, "classes": number}
            yield Part(fields={"format": FORMAT} | about)
    yield Part(_counts_text(", ".join([kind.name, *where]), counts))


def grown(
    unit: str, lists: Mapping[int, Iterable[Argument]], count: bool, is_saved: bool
) -> Iterator[Part]:
    """Likewise for signed graphs or matrices, by their number of nodes or elements."""
    counts = dict.fromkeys(lists, 0)
    for size, members in lists.items():
        for counts[size], each in enumerate(members, 1):
            if is_saved or not count:
                name = f"{size}.{counts[size]}"
                yield Part(
                    f"{name}:\n{argument_text(each)}\n", argument_record(each) | {"name": name}
                )
    for size, number in counts.items() if count else ():
        yield Part(fields={"format": FORMAT, unit: size, "classes": number})
    yield Part(table([[unit, "classes"], *(list(map(str, row)) for row in counts.items())], ">"))


def _matrices(chosen: Chosen, bases: bool) -> Iterator[Part]:
    for start in range(0, len(chosen.stack), 256):
        some = chosen[start : start + 256]
        marks = {mark: some.has(mark).tolist() for mark in marks_of(some.kind)}
        stack, owners = every_basis(some.stack) if bases else (some.stack, range(len(some.stack)))
        names = some.names()
        for k, group in groupby(zip(owners, stack, strict=True), key=lambda pair: pair[0]):
            own = {mark: flags[k] for mark, flags in marks.items()}
            words = ", ".join("not " * (not holds) + mark for mark, holds in own.items())
            for number, (_, matrix) in enumerate(group, 1):
                name = f"{names[k]}.{number}" if bases else names[k]
                about = {"name": name, "field": stack.field, "marks": own}
                yield Part(
                    f"{name}: {words}\n{matrix_text(matrix)}\n", matrix_record(matrix) | about
                )


def _counts_text(title: str, counts: dict[Shape, int]) -> str:
    ranks, body = sorted({r for r, _ in counts}), []
    for n in sorted(set(map(sum, counts))):
        row = [counts.get((r, n - r)) for r in ranks]
        cells = ("" if number is None else str(number) for number in row)
        body.append([str(n), str(sum(filter(None, row))), *cells])
    heads = ["elements", "all", *(f"{r} row{'s' * (r > 1)}" for r in ranks)]
    return f"Connected classes ({title}): {sum(counts.values())}.\n{table([heads, *body], '>')}"
