"""Confirm new excluded minors, and give them their lines in the table."""

from collections import Counter
from collections.abc import Iterable, Iterator
from random import Random

import networkx as nx

from binetkit.algebra import canonical_form
from binetkit.applications.regularity import check_regularity
from binetkit.atlas.listing import table_of
from binetkit.model.matrix import Matrix
from binetkit.network import recognize_network
from binetkit.proving.certificates import certify
from binetkit.results.certificate import FORMAT
from binetkit.results.excluded import Record, matrix_of
from binetkit.results.numbers import exact_rows
from binetkit.support.errors import InputError, InternalError
from binetkit.support.progress import report
from experiments.instances.census.sums import scrambled

# The table shows the plainest matrix among so many bases.
_BASES = 200
_TERNARY = {"field": "GF(3)", "known_as": None}


def additions(found: Iterable[Matrix], kind: str = "binet") -> Iterator[Record]:
    """The classes that the table lacks, each confirmed and with the next name for its shape."""
    listed = table_of(kind).records()
    known = {canonical_form(matrix_of(record)) for record in listed}
    counts = Counter(tuple(record["shape"]) for record in listed)
    for matrix in found:
        if (key := canonical_form(matrix)) not in known:
            known.add(key)
            counts[matrix.shape] += 1
            name = f"minor-{matrix.shape[0]}x{matrix.shape[1]}-{counts[matrix.shape]}"
            report(f"confirming {name}")
            if not is_excluded(plain := _plainest(matrix) if kind == "binet" else matrix, kind):
                raise InternalError(f"{plain} is not confirmed as an excluded minor")
            name, marks = (
                (name, _marks(plain)) if kind == "binet" else (f"ternary-{name}", _TERNARY)
            )
            head = {"format": FORMAT, "shape": list(plain.shape), "name": name}
            yield head | {"matrix": exact_rows(plain)} | marks


def is_excluded(matrix: Matrix, kind: str = "binet") -> bool:
    """By a replayed DRAT proof, and a verified graph for each deletion and contraction."""
    try:
        certify(matrix, kind, minimal=True)
    except InputError:
        return False
    return True


def _marks(matrix: Matrix) -> Record:
    if dual := recognize_network(matrix.transpose()).representation:
        graph: nx.Graph[int] = nx.empty_graph(dual.nodes + 1)
        for edge in dual.basic + dual.nonbasic:
            graph.add_edge(edge[0][0], edge[1][0] if len(edge) == 2 else dual.nodes)
        code = nx.to_graph6_bytes(graph, header=False).decode().strip()
        return {"totally_unimodular": True, "graph6": code}
    unimodular = matrix.denominator == 1 and check_regularity(matrix, 1).is_regular
    return {"totally_unimodular": bool(unimodular), "graph6": None}


def _plainest(matrix: Matrix) -> Matrix:
    """Few entries other than 0 and ±1, then few nonzeros, then few minus signs."""

    def clutter(other: Matrix) -> tuple[int, ...]:
        values = [value for _, _, value in other.entries()]
        return sum(x not in (1, -1) for x in values), len(values), sum(x < 0 for x in values)

    rng = Random(0)
    best = min(
        (canonical_form(scrambled(rng, matrix), "signs") for _ in range(_BASES)), key=clutter
    )
    return best.with_labels(None, None)
