"""What a search tries, in which order."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import groupby, islice, product
from typing import Any, NamedTuple

from binetkit import atlas
from binetkit.atlas.kinds import KINDS
from binetkit.atlas.labelling import every_basis
from binetkit.atlas.stacks import Stack
from binetkit.atlas.tables import checked_elements
from binetkit.model.matrix import Matrix, as_matrix
from binetkit.support.errors import InputError
from binetkit.support.integers import integer
from experiments.conjectures.conjecture import Call, Conjecture, Smallest
from experiments.harness.cases import Argument, Case
from experiments.instances.selection import generate

GRAPHS, MATRICES = "signed-graphs", "matrices"
LISTS = *KINDS, "unit", MATRICES, GRAPHS
SHRINKING = "none", "lines", "minors"
ELEMENTS, NODES = 8, 6
_BATCH = 32


class Round(NamedTuple):
    """All the calls of one `size`, or with None a sample."""

    size: int | None
    work: Callable[[list[Call]], Smallest]
    batches: Iterable[list[Call]]


@dataclass(frozen=True)
class Plan:
    """The arguments of `smallest_counterexample` that choose the calls."""

    among: Any
    elements: int | None = None
    bases: bool = True
    connected: bool = True
    shrink: str | None = None
    nodes: int | None = None
    entries: Any = None
    # Those of digons, loops and half_edges that are allowed.
    edges: tuple[str, ...] = ()
    sample: dict[str, Any] = field(default_factory=dict)

    @property
    def kinds(self) -> list[str]:
        """One for each argument, if they are tried in full."""
        names = self.among.split(",") if isinstance(self.among, str) else self.among
        if not isinstance(names, list | tuple) or not all(isinstance(x, str) for x in names):
            return []
        names = [name.strip() for name in names]
        if unknown := [name for name in names if name not in LISTS]:
            if len(unknown) < len(names):
                raise InputError(f"there is no kind {unknown[0]!r}; choose from {', '.join(LISTS)}")
            return []
        return names

    def rounds(self, conjecture: Conjecture) -> Iterable[Round]:
        self._check(kinds := self.kinds)
        if not kinds:
            return [self._of_sample(conjecture)]
        sizes = list(map(self.sizes, kinds))
        if len(kinds) == 1 and kinds[0] in KINDS and self.bases:
            # Then the bases are found where the work is done.
            calls = {n: ((a,) for a in self._listed(kinds[0], n)) for n in sizes[0]}
            return (Round(n, conjecture.in_every_basis, _by_shape(calls[n])) for n in calls)
        members = cache(self._members)
        totals = sorted(set(map(sum, product(*sizes))))

        def calls_of(total: int) -> Iterator[Call]:
            for each in product(*sizes):
                if sum(each) == total:
                    yield from product(*map(members, kinds, each))

        return (Round(total, conjecture.on, _batches(calls_of(total))) for total in totals)

    def sizes(self, kind: str) -> range:
        if kind == GRAPHS:
            found = range(
                1, integer(NODES if self.nodes is None else self.nodes, "nodes", positive=True) + 1
            )
        else:
            found = range(
                2, checked_elements(ELEMENTS if self.elements is None else self.elements, None) + 1
            )
        # Either call refuses a size that is out of reach, and makes no list yet.
        if kind in KINDS:
            checked_elements(found.stop - 1)
        else:
            self._listed(kind, found.stop - 1)
        return found

    def _check(self, kinds: list[str]) -> None:
        if kinds and (unused := [*self.sample, *(["shrink"] if self.shrink else [])]):
            raise InputError(f"{unused[0]} goes with a sample, but {kinds[0]} is tried in full")
        if not (self.bases or KINDS.keys() & kinds) or not (
            self.connected or (kinds and KINDS.keys() >= {*kinds})
        ):
            raise InputError(
                f"the choice of bases and of connectedness goes with {', '.join(KINDS)}"
            )
        if (self.nodes is not None or self.edges) and GRAPHS not in kinds:
            raise InputError(f"nodes, digons, loops and half-edges go with {GRAPHS}")
        if self.elements is not None and set(kinds) == {GRAPHS}:
            raise InputError(f"the size of {GRAPHS} is given by nodes, not by elements")
        if (self.entries is not None) != (MATRICES in kinds):
            raise InputError(f"entries and the kind {MATRICES} go together")
        if self.shrink not in (None, *SHRINKING):
            raise InputError(f"shrink must be one of {', '.join(SHRINKING)}, not {self.shrink!r}")

    def _listed(self, kind: str, size: int) -> Iterator[Argument]:
        if kind == GRAPHS:
            return atlas.signed_graphs(size, **dict.fromkeys(self.edges, True))
        if kind in KINDS:
            return (a for a in atlas.classes(kind, size, self.connected) if 0 not in a.shape)
        return atlas.matrices(size, self.entries if kind == MATRICES else kind)

    def _members(self, kind: str, size: int) -> Sequence[Argument]:
        if kind not in KINDS or not self.bases:
            return list(self._listed(kind, size))
        batches = _by_shape((a,) for a in self._listed(kind, size))
        stacks = (Stack.of([as_matrix(a) for (a,) in batch]) for batch in batches)
        return [matrix for stack in stacks for matrix in every_basis(stack)[0]]

    def _of_sample(self, conjecture: Conjecture) -> Round:
        calls: Iterator[Call] = map(_call, _sampled(self.among, self.sample))
        if self.elements is not None:
            most = checked_elements(self.elements, None)
            calls = (
                c for c in calls if all(sum(a.shape) <= most for a in c if isinstance(a, Matrix))
            )
        shrink = self.shrink or ("lines" if isinstance(self.among, str) else "none")
        return Round(None, partial(conjecture.on_sample, shrink), _batches(calls))


def _sampled(among: Any, sample: dict[str, Any]) -> Iterable[object]:
    if isinstance(among, str):
        try:
            return generate(among, **sample)
        except InputError as error:
            kinds = f"; or from the kinds {', '.join(LISTS)}" * ("no family" in str(error))
            raise InputError(f"{error}{kinds}") from None
    if sample:
        raise InputError(f"{next(iter(sample))} goes with a family, not with your own matrices")
    if isinstance(among, Matrix) or not isinstance(among, Iterable):
        raise InputError(f"among takes a kind, a family or several matrices, not {among!r}")
    return among


def _call(item: object) -> Call:
    """A tuple of our own objects is several arguments. Any other tuple is the rows of a matrix."""
    if isinstance(item, tuple) and item and all(isinstance(each, Argument) for each in item):
        return item
    return (
        item.matrix
        if isinstance(item, Case)
        else item
        if isinstance(item, Argument)
        else as_matrix(item),
    )


def _batches(calls: Iterator[Call]) -> Iterator[list[Call]]:
    return iter(lambda: list(islice(calls, _BATCH)), [])


def _by_shape(calls: Iterable[Call]) -> Iterator[list[Call]]:
    for _, group in groupby(calls, key=lambda call: as_matrix(call[0]).shape):
        yield from _batches(group)
