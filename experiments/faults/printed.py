"""Patches that put one statement of the thesis back as printed (docs/background/errata.md)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from itertools import pairwise
from typing import NamedTuple
from unittest import mock

from binetkit.recognizer import rcyclic
from binetkit.recognizer.bonsai import Bonsai
from binetkit.recognizer.central.frame import CentralBonsai, Link
from binetkit.recognizer.central.lambda_ import Lambda
from binetkit.recognizer.central.omega import Omega
from binetkit.recognizer.digraph import comparable
from binetkit.recognizer.forest import feasible_forest
from binetkit.recognizer.nonnegative import Nonnegative
from binetkit.support.bitset import members
from experiments.faults.printed_forest import printed_forest


class Patch(NamedTuple):
    """What stands in for the attribute `name` of a class or module."""

    owner: object
    name: str
    replacement: object

    def applied(self) -> AbstractContextManager[object]:
        """For the whole process, so no other thread may use the recognizer meanwhile."""
        return mock.patch.object(self.owner, self.name, self.replacement)


@contextmanager
def applied(patches: Iterable[Patch]) -> Iterator[None]:
    with ExitStack() as stack:
        for patch in patches:
            stack.enter_context(patch.applied())
        yield


_open_matrix, _link = rcyclic.open_matrix, CentralBonsai._link
_phi_5, _delta_4 = Omega.phi_5, Lambda.delta_4


def printed_open_matrix(
    matrix: Nonnegative, cycle_rows: int, on_cycle: Sequence[Bonsai], central: Sequence[Bonsai]
) -> tuple[int, list[int]] | None:
    opened = _open_matrix(matrix, cycle_rows, on_cycle, central)
    if opened is None:
        return None
    rows, supports = opened
    kept = supports[:2]
    for previous, support in pairwise(supports[1:]):
        is_copy = previous & ~matrix.rows and previous is not supports[1]
        kept += [] if is_copy else [support]
    return rows, kept


def printed_link(self: CentralBonsai, cycle_part: int | None) -> Link | None:
    """The thesis's L⁰ is right (E15), but our construction needs its two further columns."""
    if not self.straight:
        return _link(self, cycle_part)
    rows = self.rows | self.pair.core
    paths = [self.matrix.supports[j] & rows for j in members(self.global_columns)]
    tree = self.tree(self.pair.core, paths)
    return Link(tree, *[self.inner_end(tree, row) for row in self.pair.rows]) if tree else None


def printed_omega_4(self: Omega, bonsai: CentralBonsai) -> bool:
    (start, first_part), (end, last_part) = self._parts.items()
    return start.precedes(bonsai, 1, first_part or 0) and end.precedes(bonsai, 2, last_part or 0)


def printed_omega_8(self: Omega, bonsai: CentralBonsai) -> bool:
    k = 1 if bonsai.connecters[1] else 2
    met = [other for other in self._hung if self._along(other, k)]
    trails = all(self._precedes(other, bonsai, k) for other in (*self.extremes, *met))
    return trails or self._leads(bonsai, k)


def printed_phi_5(self: Omega, one: CentralBonsai, other: CentralBonsai) -> bool:
    return not one.global_columns & other.global_columns or _phi_5(self, one, other)


def printed_delta_4(self: Lambda, one: CentralBonsai, other: CentralBonsai) -> bool:
    return not one.global_columns & other.global_columns or _delta_4(self, one, other)


def printed_delta_1(self: Lambda, one: CentralBonsai, other: CentralBonsai) -> bool:
    linked = any(one.connecters[k] & other.connecters[k] for k in (1, 2))
    return not linked or comparable(one, other)


def printed_compatible(self: Lambda) -> bool:
    right = [b for b in self.frame.bonsais if b.connecters[0] and not b.straight]
    forest = feasible_forest([*right, *self.extremes], self.frame.stems, apart=self.extremes)
    return all(bonsai.rooted for bonsai in self.extremes) and forest is not None


PATCHES = {
    "I_k": Patch(rcyclic, "feasible_forest", printed_forest),
    "O(R*)": Patch(rcyclic, "open_matrix", printed_open_matrix),
    "L0": Patch(CentralBonsai, "_link", printed_link),
    "omega.4": Patch(Omega, "omega_4", printed_omega_4),
    "omega.8": Patch(Omega, "omega_8", printed_omega_8),
    "phi.5": Patch(Omega, "phi_5", printed_phi_5),
    "delta.1": Patch(Lambda, "delta_1", printed_delta_1),
    "delta.4": Patch(Lambda, "delta_4", printed_delta_4),
    "right-compatible": Patch(Lambda, "compatible", printed_compatible),
}
