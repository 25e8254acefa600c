"""The errata of chapters 4, 6 and 10."""

from itertools import product

from binetkit import procedures
from experiments.claims.chapters import ch10_bicyclic as bicyclic
from experiments.claims.chapters import known
from experiments.claims.chapters.ch04_binet.operations import (
    column_bound,
    cyclic_or_half_binet,
    few_columns,
)
from experiments.claims.chapters.ch06_decomposition.decomposition import Split
from experiments.claims.claim import Case, Verdicts
from experiments.claims.errata.entry import Account, Entries, Truth, Whole, listed, named, shown
from experiments.instances.matrices import (
    Rows,
    binet_by_oracle,
    columns_of,
    is_connected,
    rank,
    subsets,
)
from experiments.instances.representations import representations

entry = Entries()


def _binet(case: Case) -> Truth:
    return shown("binet", representations(case.matrix))


def _too_wide(case: Case) -> Account:
    n, m = len(case.matrix), len({*map(tuple, case.matrix.T)})
    steps = [f"There are {m} distinct columns, and the printed bound is {column_bound(n)}."]
    rejected = m > column_bound(n)
    outcome = 'Step 1 answers "not binet".' if rejected else "Step 1 lets it pass."
    return steps, _binet(case), Whole("Camion", outcome, fails=rejected)


@entry(1, "error", _too_wide, known.LOOPS)
def _columns(case: Case, repaired: bool) -> Verdicts:
    """Lemma 4.10 bounds the distinct columns of a binet matrix."""
    if binet_by_oracle(case.matrix):
        yield from few_columns(case, repaired)


def _of_both_kinds(case: Case) -> Account:
    bases = representations(case.matrix)
    counts = len(bases), sum(b.cyclic for b in bases), sum(not b.full for b in bases)
    steps = ["Representations in all: {}. Cyclic: {}. ½-binet: {}.".format(*counts)]
    return steps, _binet(case), Whole("Binet", "It takes connected matrices only.", fails=None)


@entry(2, "error", _of_both_kinds, known.TWO_BLOCKS)
def _blocks(case: Case, repaired: bool) -> Verdicts:
    """Lemma 4.12: an integral binet matrix is cyclic or ½-binet."""
    blocks = [((0, 1, 2), (0, 1)), ((3,), (2,))]
    for part in [case.matrix.submatrix(*block) for block in blocks] if repaired else [case.matrix]:
        if binet_by_oracle(part):
            yield from cyclic_or_half_binet(Case(part))


def _falls_apart(case: Case) -> Account:
    rest = Split(case.matrix, Rows(case.rows)).remainder
    apart = not is_connected(rest)
    steps = [f"For R = {named(case.rows)}, A(τ) is {rest}, which is {'not ' * apart}connected."]
    outcome = "Step 6 calls it on A(τ), and its input must be connected."
    return steps, _binet(case), Whole("Decomposition", outcome, fails=apart)


@entry(3, "error", _falls_apart, known.FALLS_APART)
def _derived(case: Case, repaired: bool) -> Verdicts:
    """Decomposition hands on a matrix that it can take itself."""
    if is_connected(case.matrix) and repaired:
        yield procedures.decomposition(case.matrix) is not None
    elif is_connected(case.matrix):
        yield is_connected(Split(case.matrix, Rows(case.rows)).remainder)


def _passes_bicyclic(case: Case) -> bool:
    """The tests of Bicyclic as printed, where the sets E_{i,½} are empty."""
    cells = bicyclic.Cells(case.matrix)
    cells.stems = Rows()
    return cells.meet_conditions(repaired=True)


def _two_readings(case: Case) -> Account:
    cells, passes = bicyclic.Cells(case.matrix), _passes_bicyclic(case)
    bases = [basis for basis in representations(case.matrix) if basis.bicyclic]
    sides = dict.fromkeys(rows for each in cells.classes() for s in each for rows in cells.sides(s))
    steps = [
        f"The cells are {listed(cells.all)}, and the bipartitions have the sides {listed(sides)}."
    ]
    for rows in sides:
        if stems := rows & cells.stems:
            steps += [f"For E_i = {named(rows)}, E_{{i,½}} is empty, but should be {named(stems)}."]
        elif off := rows - cells.cycles:
            steps += [
                f"For E_i = {named(rows)}, M_i is not E_i-cyclic: {named(off)} has no ½, so is on "
                "no cycle."
            ]
    if passes and not cells.meet_conditions(repaired=True):
        steps += ["N(Σ) is {n_I,n_II} ½-binet without these rows, but not with them."]
    outcome = f'It asks for R_i*-cyclic matrices, and answers "{"not " * (not passes)}bicyclic".'
    return steps, shown("bicyclic", bases), Whole("Bicyclic", outcome, fails=passes != bool(bases))


@entry(9, "misprint", _two_readings, known.ROW_OFF_THE_CYCLE, known.STEMS_IN_CELLS)
def _bicyclic(case: Case, repaired: bool) -> Verdicts:
    """With E_i or E_{i,½} as printed, Theorem 10.2 characterizes the bicyclic matrices."""
    yield from bicyclic.characterization(case, repaired)
    if not repaired:
        yield _passes_bicyclic(case) == any(b.bicyclic for b in representations(case.matrix))


def _dual_family(case: Case, repaired: bool) -> set[Rows]:
    columns = columns_of(case.matrix)
    ground = Rows(range(len(columns)))
    independent = [s for s in subsets(ground) if rank([columns[j] for j in s]) == len(s)]
    bases = [s for s in independent if len(s) == rank(columns)]
    complements = [ground.difference(s) for s in (bases if repaired else independent)]
    return {Rows(s) for c in complements for s in (subsets(c) if repaired else [c])}


def _no_matroid(case: Case) -> Account:
    printed, meant = (
        ", ".join(named(s, "f") for s in sorted(_dual_family(case, repaired), key=sorted))
        for repaired in (False, True)
    )
    steps = [f"The complements of the independent sets are {printed}. A matroid needs {{}} too."]
    truth = Truth(f"The dual matroid has the independent sets {meant}.")
    return steps, truth, Whole("Binet", "It uses no dual.", fails=None)


@entry(18, "misprint", _no_matroid, known.A_LOOP)
def _dual(case: Case, repaired: bool) -> Verdicts:
    """Section 4.6.2 defines the dual matroid."""
    family = _dual_family(case, repaired)
    # The axioms (I1) to (I3).
    yield Rows() in family
    yield from (some - {j} in family for some in family for j in some)
    for small, large in product(family, repeat=2):
        yield len(large) <= len(small) or any(small | {j} in family for j in large - small)
