"""The matrices printed in Musitelli's thesis (EPFL, 2007), and our own tables, by name.

Rows and columns keep the printed order, and are called e1, e2, … and f1, f2, … throughout.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from textwrap import fill
from types import MappingProxyType

from binetkit.model.matrix import Entry, Matrix
from binetkit.results.excluded import all_records, matrix_of
from binetkit.support.errors import InputError

__all__ = ["EXAMPLES", "Example", "example", "named"]


@dataclass(frozen=True)
class Example:
    """A matrix, its place in the thesis and its verdict; `stated` if the thesis gives that."""

    matrix: Matrix
    description: str
    place: str
    binet: bool
    stated: bool = True


def example(name: str) -> Matrix:
    """The matrix of this name: one of the thesis, an excluded minor, or one of the census.

    For a forbidden graph of the projective plane, P1 to P35, it is the dual of a network matrix.

    >>> example("triangle"), example("minor-2x3-1")
    (<Matrix 3×3 [1 0 1; 1 1 0; 0 1 1]>, <Matrix 2×3 [1 1/2 0; 2 0 2]>)
    """
    if name in EXAMPLES:
        return EXAMPLES[name].matrix
    if name in all_records():
        return matrix_of(all_records()[name])
    # These load NetworkX, which no other name needs.
    from binetkit.algebra.graphs import binet_matrix
    from binetkit.algebra.operations import dual
    from binetkit.model.forbidden_graphs import FORBIDDEN_GRAPHS

    for known in FORBIDDEN_GRAPHS:
        if known.name == name:
            return dual(binet_matrix(known.graph))
    firsts = {each.split("-")[0]: each for each in reversed(all_records())}
    names = ", ".join(EXAMPLES) + f", and those like {', '.join(sorted(firsts.values()))} and P1"
    names = fill(names, 96, break_on_hyphens=False)
    raise InputError(f"the catalogue has no matrix {name!r}; its names are\n{names}")


def named(table: str) -> dict[str, Matrix]:
    """A shipped table by name: "minor" for the excluded minors, "unit" or "all" for the census.

    >>> next(iter(named("minor").items()))
    ('minor-2x3-1', <Matrix 2×3 [1 1/2 0; 2 0 2]>)
    """
    tables = {name: name.rsplit("-", 2)[0] for name in all_records()}
    if table not in tables.values():
        known = ", ".join(sorted(set(tables.values())))
        raise InputError(f"there is no table {table!r}; choose from {known}")
    return {name: example(name) for name, own in tables.items() if own == table}


_ENTRY: dict[str, Entry] = {"-": -1, "0": 0, "1": 1, "2": 2, "=": -2, "h": Fraction(1, 2)}


def _rows(text: str) -> Matrix:
    """One word a row and one character an entry: h is ½, - is -1 and = is -2."""
    return Matrix([[_ENTRY[c] for c in row] for row in text.split()])


def _complete_graph(nodes: int, second_end: int) -> Matrix:
    """An edge-node incidence matrix, with 1 at each edge's first end."""
    edges = list(combinations(range(nodes), 2))
    entries = (e for i, (u, v) in enumerate(edges) for e in ((i, u, 1), (i, v, second_end)))
    return Matrix.from_entries((len(edges), nodes), entries)


def _printed(
    matrix: str | Matrix, description: str, place: str, binet: bool = True, stated: bool = True
) -> Example:
    return Example(
        _rows(matrix) if isinstance(matrix, str) else matrix, description, place, binet, stated
    )


_THREE_BY_FOUR = _rows("1111 -11- 11--")

_EXAMPLES = {
    "digraph-incidence": _printed(
        "1001- -1000 0-1-0 00-01",
        "Node-edge incidence matrix of a digraph",
        "Figure 1.1",
        stated=False,
    ),
    "restricted-incidence": _printed(
        "1001- -1000 0-1-0", "That matrix without its last row", "Figure 1.2", stated=False
    ),
    "network": _printed("1- 1- 0-", "Its network matrix for the first three columns", "Figure 1.2"),
    "bidirected-incidence": _printed(
        "-100000 012-000 0001=-0 00000-1",
        "Node-edge incidence matrix of a bidirected graph",
        "Sections 1.2, 3.2",
        stated=False,
    ),
    "overview": _printed(
        "hhh0110 hhh0100 hhh11-0 1111200 1100100 0010100 0010001 h00000h",
        "The overview's binet matrix, with entries ½, -1 and 2",
        "Figure 1.4",
    ),
    "r10": _printed(
        "1-00- -1-00 0-1-0 00-1- -00-1",
        "R10: totally unimodular, but no network matrix",
        "Sections 2.3, 4.5",
    ),
    "r10-nonnegative": _printed(
        "11111 11100 10110 10011 11001", "The other form of R10", "Sections 2.3, 4.6"
    ),
    "triangle": _printed(
        "101 110 011", "The first example of a binet matrix; determinant 2", "Section 4.1"
    ),
    "column-bound": _printed(
        "1-2=",
        "Counterexample: 4 distinct columns, against a bound of 3",
        "Lemma 4.10",
        stated=False,
    ),
    "k4": _printed(
        _complete_graph(4, 1), "Edge-node incidence matrix of K4", "Theorem 4.16", binet=False
    ),
    "k6": _printed(
        _complete_graph(6, 1), "Edge-node incidence matrix of K6", "Section 4.5", binet=False
    ),
    "k6-directed": _printed(
        _complete_graph(6, -1),
        "The same for an oriented K6; totally unimodular",
        "Section 4.5",
        binet=False,
    ),
    "chvatal": _printed("h10 011 h01", "Binet, but not of strong Chvátal rank 1", "Section 4.5"),
    "half-and-two": _printed("h2", "2-regular and minimally non-binet", "Section 4.5", binet=False),
    "non-binet-3x4": _printed(
        _THREE_BY_FOUR,
        "2-regular and minimally non-binet, with entries ±1",
        "Section 4.5",
        binet=False,
    ),
    "non-binet-4x3": _printed(
        _THREE_BY_FOUR.transpose(),
        "Its transpose, also minimally non-binet",
        "Section 4.5",
        binet=False,
    ),
    "u24": _printed("11 1-", "The uniform matroid of rank 2 on 4 elements", "Figure 4.5"),
    "decomposition": _printed(
        "hhh0100 hhh1100 hhh0100 0001010 0000010 1110200 1100100 0010100 0010000 0010001 h00000h",
        "The running example of Decomposition",
        "Figure 6.2",
    ),
    "decomposition-cyclic": _printed(
        "hhh010 hhh110 hhh010 000101 000001 111020 110010 001010",
        "Its cyclic part A(R)",
        "Figure 6.3",
    ),
    "decomposition-rest": _printed(
        "0010 0011 h00h 1100 0010", "Its remaining part A(τ)", "Figure 6.4"
    ),
    "decomposition-tau": _printed("110 001", "Its matrix τ", "Section 6.2", stated=False),
    "bonsais": _printed(
        "1110000000 1010000000 1011000000 0100100000 0001100000 0010000000 2120011000 "
        "1000010000 1120001000 1120000010 0000000110 0000001100 0120000001 0110000001",
        "The running example of bonsais and the digraph D",
        "Figure 7.1",
    ),
    "two-paths": _printed(
        "11000 10000 01000 00011 00001 01100 00110",
        "A network matrix with two directed paths from one node",
        "Figure 7.4",
    ),
    "cyclic": _printed(
        "h101100 h100100 h110001 0000110 0010011 0000001 0011100 1200000 1200000 0100000",
        "The {1,2,3}-cyclic running example of RCyclic",
        "Figure 8.1",
    ),
    "cyclic-open": _printed(
        "110011011 110001011 110100111 001001000 001100100 000011001 000000101",
        "Its network matrix O(R*)",
        "Figure 8.3",
    ),
    "half-binet": _printed(
        "2100000101 1100000101 0011010000 0001100010 0010100000 0000011010 0000001100 0100000000",
        "The running example of ½-binet matrices",
        "Figure 9.1",
    ),
    "half-binet-six-columns": _printed(
        "100101 100101 010000 000010 000000 011010 001100 100000",
        "Its columns 2 and 6 to 10",
        "Figure 9.2",
    ),
    "half-binet-two-columns": _printed(
        "11 11 00 00 00 00 00 10", "Its columns 2 and 10", "Figure 9.3"
    ),
    "bicyclic": _printed(
        "hh100000 hh001000 hh010000 00110000 00001000 "
        "10000100 hh000100 00000010 hh000010 hh000000 01000001",
        "The running example of Bicyclic",
        "Figure 10.1",
    ),
    "bicyclic-cell-1": _printed(
        "1110 1101 0011",
        "Its first cell, with 1 for ½: no network matrix",
        "Section 10.1",
        stated=False,
    ),
    "bicyclic-cell-2": _printed(
        "101 111", "Its second cell, with 1 for ½: a network matrix", "Section 10.1"
    ),
    "bicyclic-first": _printed(
        "hh100 hh001 hh010 00110 00001", "Its cyclic part M_I(Σ)", "Figure 10.4"
    ),
    "bicyclic-second": _printed(
        "1010 hh10 0001 hh01 hh00", "Its cyclic part M_II(Σ)", "Figure 10.4"
    ),
    "bicyclic-between": _printed(
        "0010100 0000011 1100110 0011110", "Its ½-binet part N(Σ)", "Figure 10.4"
    ),
    "central": _printed("0110 1010 1100 1001 0101", "A {1,2}-central matrix", "Figure 11.1"),
    "central-m1": _printed(
        "011 101 110", "Its non-network submatrix M1", "Chapter 11", stated=False
    ),
    "central-m2": _printed(
        "110 101 011", "Its non-network submatrix M2", "Chapter 11", stated=False
    ),
    "central-bonsai": _printed(
        "1010 0110 1001 0101", "The bonsai matrix N1 of Figure 11.3", "Table 11.1", stated=False
    ),
    "pentagon": _printed(
        "11000 01100 00110 00011 10001",
        "A non-network submatrix of a {1,6}-central matrix",
        "Figure 11.7",
        stated=False,
    ),
    "central-left": _printed(
        "00100 00010 11000 01100 00110 00011 10000 00001",
        "The network matrix L1 of that central matrix",
        "Figure 11.8",
    ),
    "determinant-3": _printed(
        "21 -1", "Meets two necessary conditions, yet is not binet", "Chapter 12", binet=False
    ),
}
EXAMPLES: Mapping[str, Example] = MappingProxyType(_EXAMPLES)
