"""Chapter 10: bicyclic matrices."""

from collections.abc import Iterator
from random import Random

from binetkit import procedures
from binetkit.model.matrix import Matrix
from binetkit.network import is_network
from binetkit.recognizer.bicyclic import cells
from binetkit.support.bitset import members
from experiments import planted
from experiments.claims.chapters.ch06_decomposition.decomposition import half_supports
from experiments.claims.chapters.ch07_digraph.bonsais import as_bitsets
from experiments.claims.claim import Case, Claims, Iff, Verdicts, sampled
from experiments.claims.samples import Drawn, planted_or_near, plants
from experiments.instances.matrices import HALF, Rows, columns_of, on_rows, ones, subsets, united
from experiments.instances.representations import half_binet, r_cyclic, representations

claim = Claims()


class Cells:
    """The cells of a ½-equisupported matrix. A bipartition Σ is given by the rows of one side."""

    def __init__(self, matrix: Matrix) -> None:
        self.columns, (self.cycles,) = columns_of(matrix), half_supports(matrix)
        self.joining = [c for c in self.columns if HALF in c.values()]
        self.all = [Rows(members(cell)) for cell in cells(as_bitsets(matrix))]
        self.on_cycles = [cell for cell in self.all if cell & self.cycles]  # 𝒦
        self.stems = united(self.joining) - self.cycles
        self.central = [cell for cell in self.on_cycles if self._is_central(cell)]

    def part(self, rows: Rows) -> Matrix:
        """A_k or M_i"""
        return on_rows(sorted(rows), (column for column in self.columns if rows & column.keys()))

    def rounded(self, cell: Rows) -> Matrix:
        """A_k with 1 for ½."""
        columns = columns_of(self.part(cell))
        return on_rows(range(len(cell)), ({i: max(x, 1) for i, x in c.items()} for c in columns))

    def _is_central(self, cell: Rows) -> bool:
        return bool(cell & self.stems) or not is_network(self.rounded(cell))

    def sides(self, side: Rows) -> tuple[Rows, Rows]:
        return side, united(self.on_cycles) - side

    def between(self, side: Rows) -> Matrix:
        """N(Σ), with the supports of the ½-columns for E_{i,½}."""
        outer = united(self.all) - united(self.on_cycles)
        columns = [
            {i: x for i, x in column.items() if i in rows} | {row: 1}
            for rows, row in zip(self.sides(side), (-1, -2), strict=True)
            for column in self.joining
        ]
        columns += [{**column, **ones((-1, -2))} for column in self.joining]
        columns += [dict(column) for column in self.columns if outer >= column.keys()]
        return on_rows([*sorted(outer | self.stems), -1, -2], columns)

    def classes(self) -> Iterator[list[Rows]]:
        """The bicompatible bipartitions, by equivalence."""
        found: dict[object, list[Rows]] = {}
        others = len(self.on_cycles) - len(self.central)
        for some in subsets(self.on_cycles):
            central = tuple(cell for cell in some if cell in self.central)
            if 0 < len(some) < len(self.on_cycles) and len(self.central) - 2 <= len(central) <= 2:
                movable = 0 < len(some) - len(central) < others
                found.setdefault((central, movable or some), []).append(united(some))
        return iter(found.values())

    def meet_conditions(self, repaired: bool) -> bool:
        """The right side of Theorem 10.2, where M_i is to be cyclic on E_i, or on R_i*."""

        def works(side: Rows) -> bool:
            for rows in self.sides(side):
                cycle = rows & self.cycles if repaired else rows
                if not r_cyclic(self.part(rows), map(sorted(rows).index, cycle)):
                    return False
            n = (between := self.between(side)).shape[0]
            return any(basis.half_edges == {n - 2, n - 1} for basis in half_binet(between))

        return any(all(map(works, equivalent)) for equivalent in self.classes())


@sampled("½-equisupported bicyclic matrices, others and near misses with 2 to 6 rows", 500)
def _near(rng: Random) -> Case | None:
    case = planted_or_near(rng, [planted.bicyclic] * 3 + [planted.mixed], range(2, 7))
    return Case(case.matrix) if case and len(half_supports(case.matrix)) == 1 else None


def _is_bicyclic(case: Case) -> bool:
    return any(basis.bicyclic for basis in representations(case.matrix))


_DRAWN = plants("bicyclic", 400, planted.bicyclic, Drawn)
_SUPPORT = "E_{i,½} is read through the support, as in Figure 10.4."


@claim.of("Theorem 10.1", _near, "repaired", f"Against an enumeration of all bases. {_SUPPORT}")
def procedure(case: Case) -> Verdicts:
    """Bicyclic decides whether a ½-equisupported matrix is bicyclic."""
    yield Iff(_is_bicyclic(case), procedures.bicyclic(case.matrix) is not None)


_IFF = "A is bicyclic iff, for a class of bipartitions, each M_i is {}-cyclic and N(Σ) is ½-binet."


@claim(
    "Theorem 10.2", _IFF.format("E_i"), _near, note="E_i has rows off the cycle too.", errata=(9,)
)
@claim("Theorem 10.2", _IFF.format("R_i*"), _near, "repaired", _SUPPORT, repaired=True)
def characterization(case: Case, repaired: bool = False) -> Verdicts:
    yield Iff(_is_bicyclic(case), Cells(case.matrix).meet_conditions(repaired))


@claim.of("Lemma 10.3", _DRAWN)
def central_cells(case: Drawn) -> Verdicts:
    """Each central cell has a central edge."""
    yield from (
        bool(cell & united(case.basis.central.values())) for cell in Cells(case.matrix).central
    )


@claim.of("Lemma 10.4", _DRAWN)
def non_central_cells(case: Drawn) -> Verdicts:
    """Other cells touch a non-central cell only at the ends of its interval, or at the central
    node.
    """
    found = Cells(case.matrix)
    for cell in found.on_cycles:
        if cell not in found.central:
            touched = case.basis.nodes(cell) & case.basis.nodes(united(found.all) - cell)
            yield touched <= case.basis.ends(cell & found.cycles).keys()


@claim.of("Proposition 10.5", _near, "repaired", _SUPPORT)
def necessary(case: Case) -> Verdicts:
    """A bicyclic matrix has such a class of bipartitions."""
    if _is_bicyclic(case):
        yield Cells(case.matrix).meet_conditions(repaired=True)
