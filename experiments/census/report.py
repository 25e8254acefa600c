"""What `binetkit census` says of excluded minors and of minimally non-binet matrices."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, tee
from random import Random

from binetkit.algebra import canonical_form
from binetkit.atlas.listing import table_of
from binetkit.atlas.stacks import Shape
from binetkit.reports import Part
from binetkit.results.excluded import Record, matrix_of
from binetkit.results.text import matrix_text
from binetkit.support.outputs import Output
from binetkit.support.text import table
from experiments.census.additions import additions
from experiments.harness.cases import matrix_record
from experiments.instances.census.listing import Minimal, take_census
from experiments.instances.census.minors import census_minors, search_minors

_HEADS = ["classes", "2-regular", "totally unimodular", "pivot classes", "pivot-minimal ones"]


def minimal(entries: str, rows: int, columns: int) -> Iterator[Part]:
    counts: defaultdict[tuple[int, int], Counter[str]] = defaultdict(Counter)
    for found in take_census(entries, rows, columns):
        marks = {key: value for key, value in vars(found).items() if key != "matrix"}
        text = f"{found.name}: {_marks(found)}\n{matrix_text(found.matrix)}\n"
        yield Part(text, matrix_record(found.matrix) | marks)
        first = found.name == found.pivot_class
        flags = 1, found.two_regular, found.totally_unimodular, first, first and found.pivot_minimal
        counts[found.matrix.shape].update(dict(zip(_HEADS, map(int, flags), strict=True)))
    total = sum(count["classes"] for count in counts.values())
    yield Part(f"Minimally non-binet, entries {entries}, up to {rows}×{columns}: {total}.")
    body = [[f"{n}×{m}", *(str(count[h]) for h in _HEADS)] for (n, m), count in counts.items()]
    yield Part(table([["shape", *_HEADS], *body], ">") if body else "")


def _marks(found: Minimal) -> str:
    marks = {
        "2-regular": found.two_regular,
        "totally unimodular": found.totally_unimodular,
        "pivot-minimal": found.pivot_minimal,
    }
    words = [word if holds else f"not {word}" for word, holds in marks.items()]
    return ", ".join([*words, f"pivot class {found.pivot_class}"])


def shipped_minors(kind: str, shapes: list[Shape] | None) -> Iterator[Part]:
    complete = table_of(kind).complete
    known = [e for e in table_of(kind).records() if shapes is None or tuple(e["shape"]) in shapes]
    yield from map(minor_part, known)
    beyond = shapes is not None and max(map(sum, shapes)) > complete
    note = f"the table may lack some with more than {complete} elements" * beyond
    yield Part(f"Excluded minors in the table: {len(known)}.", note=note)


def new_minors(
    entries: str, rows: int, columns: int, trials: int, regular: bool, seed: int
) -> Iterator[Part]:
    met, again = tee(search_minors(Random(seed), trials, regular))
    count = 0
    for record in additions(chain(census_minors(entries, rows, columns), met)):
        count += 1
        yield minor_part(record)
    yield Part(f"Excluded minors that the table lacks: {count}.")
    yield Part(f"Classes that the trials met: {len(set(map(canonical_form, again)))}.")


def minor_part(record: Record) -> Part:
    if "field" in record:
        marks = "over GF(3)" + f", known as {record['known_as']}" * bool(record["known_as"])
    else:
        marks = "not " * (not record["totally_unimodular"]) + "totally unimodular"
        marks += f", cographic, from the graph {record['graph6']}" * bool(record["graph6"])
    return Part(f"{record['name']}: {marks}\n{matrix_text(matrix_of(record))}\n", record)


def saved(parts: Iterable[Part], file: Output | None, made_by: Record) -> Iterator[Part]:
    """With a file, the matrices and graphs go there as JSON lines, and the other parts follow."""
    if file:
        others = []
        with file.writing() as scratch, scratch.open("w") as lines:
            for part in parts:
                if "matrix" in part.fields or "signed_graph" in part.fields:
                    lines.write(json.dumps({**part.fields, **made_by}) + "\n")
                else:
                    others.append(part)
        parts = others
    yield from parts
