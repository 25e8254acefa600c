"""The records about matrices. Each function returns, in words, what it has proved."""

from fractions import Fraction
from itertools import pairwise

from . import classes
from .classes import Class, check_cycle, deletions, smaller_minors
from .fields import Fields, Unproved, need
from .graphs import check_graph, read_graph
from .matrices import Matrix, Way, solved


def outside(members: Class, a: Matrix, record: Fields, proofs: Fields) -> str:
    """A "no", with any of a cycle, a minor and an obstruction. Each that is there must hold."""
    reasons, way = [], None
    if "cycle" in record:
        need(members in (classes.BINET_MATRICES, classes.SCALABLE), "a cycle proves nothing here")
        check_cycle(a, cycle := record.get("cycle", Fields), Way.read(cycle, False))
        reasons.append("a cycle of its entries has a ratio that is no power of 2")
    if "minor" in record:
        way = Way.read(minor := record.get("minor", Fields))
        reasons.append(_minor(members, way.minor(a, members.ternary), minor, proofs))
    if "obstruction" in record:
        lines = Way.read(record.get("obstruction", Fields), with_pivots=False)
        known = way is not None and way.within(lines)
        reasons.append(minimal_submatrix(members, lines.minor(a), proofs, known))
    need(reasons, 'the "no" has no cycle, minor or obstruction to check')
    return f"is not {members.name}: {'; '.join(reasons)}"


def _minor(members: Class, small: Matrix, minor: Fields, proofs: Fields) -> str:
    small.agrees(minor, "matrix", "the pivots do not lead to the minor's matrix")
    members.refute(small, proofs.get("minor", Fields))
    if "smaller_minors" not in proofs:
        minor.skip("that the minor is minimal")
        return f"its {small.size} minor is not"
    smaller = smaller_minors(small, members.ternary)
    members.all_inside(smaller, proofs.get("smaller_minors", [Fields]))
    return f"its {small.size} minor is not, though all proper minors of that are"


def minimal_submatrix(members: Class, part: Matrix, proofs: Fields, known: bool = False) -> str:
    """`known` says that a minor of this part has been refuted already."""
    if not known:
        members.refute(part, proofs.get("obstruction", Fields))
    members.all_inside(deletions(part), proofs.get("deletions", [Fields]))
    return f"its {part.size} obstruction is not, though all proper submatrices of that are"


def binet(a: Matrix, record: Fields, proofs: Fields) -> str:
    rescale = record.get("rescale", bool, False)
    members = classes.SCALABLE if rescale else classes.BINET_MATRICES
    if not record.get("binet", bool):
        return outside(members, a, record, proofs)
    members.yes(a, record)
    product = "B·diag(rows)·A·diag(columns)" if rescale else "B·A"
    return f"is {members.name}: [B N] is an incidence matrix, B is nonsingular and {product} = N"


def shrunk(a: Matrix, record: Fields, proofs: Fields) -> str:
    """A record of `shrink` is the minor itself. With pivots, it is said to be minimal as such."""
    need(not record.get("binet", bool), "a binet matrix has nothing to shrink")
    small = (way := Way.read(record)).minor(a)
    record.agrees("shape", (int, int), small.shape)
    need("smaller_minors" in proofs or not way.pivots, "the minor is not shown to be minimal")
    reason = _minor(classes.BINET_MATRICES, small, record, proofs)
    if "smaller_minors" not in proofs:
        reason += "; " + minimal_submatrix(classes.BINET_MATRICES, small, proofs, known=True)
    return f"is not binet: {reason}"


def network(a: Matrix, record: Fields, proofs: Fields) -> str:
    transpose = record.get("transpose", bool, False)
    members = classes.CONETWORK if transpose else classes.NETWORK
    if not record.get("network", bool):
        return outside(members, a, record, proofs)
    if "representation" in record or "digraph" not in record:
        members.yes(a, record)
    if "digraph" in record:
        digraph, a = record.get("digraph", Fields), a.transposed() if transpose else a
        digraph.agrees("nodes", int, a.height + 1)
        # The last node is left out of the incidence matrix.
        basic, nonbasic = (
            [[end for end in ((tail, -1), (head, 1)) if end[0] != a.height] for tail, head in arcs]
            for arcs in (digraph.get("tree", [(int, int)]), digraph.get("nontree", [(int, int)]))
        )
        check_graph(*a, basic, nonbasic)
    return f"is {members.name}: the digraph and its spanning tree give it"


def signed_graphic(a: Matrix, record: Fields, proofs: Fields) -> str:
    a = a.ternary()
    a.agrees(record, "ternary_matrix", "ternary_matrix is not A modulo 3")
    if not record.get("signed_graphic", bool):
        return "modulo 3 " + outside(classes.SIGNED_GRAPHIC, a, record, proofs)
    classes.SIGNED_GRAPHIC.yes(a, record)
    if "signed_graph" in record:
        graph = record.get("signed_graph", Fields)
        graph.agrees("nodes", int, a.height)
        edges = graph.get("edges", [Fields])
        stated = [(sorted(edge.get("nodes", [int])), edge.get("sign", int)) for edge in edges]
        basic, nonbasic = read_graph(Fields(record.get("orientation", dict)))
        oriented = [
            (sorted(node for node, _ in edge), -1 if sum(sign for _, sign in edge) else 1)
            for edge in (*basic, *nonbasic)
        ]
        need(stated == oriented, "the orientation is not one of the signed graph")
    return "modulo 3 is signed-graphic: [B N] orients a signed graph, and B⁻¹N = A over GF(3)"


def regular(a: Matrix, record: Fields, proofs: Fields) -> str:
    """k-regular: k times the inverse of every nonsingular square submatrix is integral.

    Pivots turn such a submatrix into its inverse. So a network matrix is 1-regular, and a binet
    matrix 2-regular. For other matrices we know no short proof of a "yes".
    """
    need((k := record.get("k", int)) > 0, "k must be positive")
    if not record.get("regular", bool):
        inverse = _violation(a, k, record.get("obstruction", Fields))
        inverse.agrees(record, "inverse", "that is not the inverse")
        record.skip("that no smaller submatrix would do")
        return f"is not {k}-regular: {k} times the inverse of a {inverse.size} part is not integral"
    if "graph" not in proofs:
        raise Unproved(f"only for network and binet matrices is {k}-regularity proved briefly")
    is_network = classes.BINET_MATRICES.yes(a, proofs.get("graph", Fields)) == "network"
    need(is_network or k % 2 == 0, f"a binet matrix need not be {k}-regular")
    if "violation" in proofs:
        _violation(a, 1, proofs.get("violation", Fields))
    if is_network or "violation" in proofs:
        record.agrees("least_k", int, 1 if is_network else 2)
    return f"is {k}-regular, since it is {'a network matrix' if is_network else 'binet'}"


def _violation(a: Matrix, k: int, lines: Fields) -> Matrix:
    part = Way.read(lines, with_pivots=False).minor(a)
    need((n := part.height) == len(part.columns), "the submatrix is not square")
    beside = Matrix(n, part.columns + [{i: 1} for i in range(n)])
    inverse = solved(beside, range(n)).part(range(n), range(n, 2 * n))
    need(any(k % v.denominator for v in inverse.values()), f"{k} times the inverse is integral")
    return inverse


def camion(a: Matrix, record: Fields, proofs: Fields) -> str:
    """Whether signing lines makes B⁻¹N nonnegative. Without a "basis", the matrix is B⁻¹N."""
    n, m = a.shape
    elements, subject = list(range(n + m)), ""
    if "basis" in record:
        basis, others = record.get("basis", [int]), record.get("nonbasis", [int])
        need(
            sorted(elements := basis + others) == list(range(m)), "a column is left out or repeated"
        )
        a, subject = solved(a, basis).part(range(len(basis)), others), "in the stated basis "
    if record.get("camion", bool):
        signs = record.get("row_signs", [int]), record.get("column_signs", [int])
        need({*signs[0], *signs[1]} <= {1, -1}, "a sign is neither 1 nor -1")
        need(min(a.scaled(*signs).values(), default=0) >= 0, "the signs leave a negative entry")
        return subject + "is nonnegative once its lines are signed, so the basis is a Camion basis"
    # The product of the entries keeps its sign if each line holds an even number of them.
    cycle = record.get("odd_cycle", [(int, int)])
    for side in zip(*cycle, strict=True):
        need(sorted(side)[::2] == sorted(side)[1::2], "the odd cycle is not closed")
    need(all(a.at(i, j) for i, j in cycle), "the odd cycle passes through a zero")
    need(sum(a.at(i, j) < 0 for i, j in cycle) % 2, "the cycle is not odd")
    rest = _simp(a, elements, record)
    return subject + f"has a negative entry however its lines are signed: no Camion basis{rest}"


def camion_tree(arcs: list[tuple[str, str]], record: Fields) -> str:
    """Whether reversing arcs makes every fundamental path directed, from tail to head."""
    record.agrees("arcs", [(str, str)], arcs, "the arcs are not those that were given")
    tree = record.get("tree", [int])
    others = sorted(set(range(len(arcs))) - set(tree))
    a = network_matrix(arcs, tree)
    if record.get("camion", bool):
        reverse = set(record.get("reverse", [int]))
        need(reverse <= {*tree, *others}, "an arc to reverse is not there")
        signs = ([-1 if k in reverse else 1 for k in side] for side in (tree, others))
        need(min(a.scaled(*signs).values(), default=0) >= 0, "a fundamental path is not directed")
        return "has the stated Camion tree: reversing arcs directs every fundamental path"
    # Of two arcs at the centre on a directed path, one enters and one leaves.
    star, centre = record.get("odd_cycle", [int]), record.get("centre", str)
    paths = dict(zip(tree, a.transposed().columns, strict=True))
    need(all(k in paths and centre in arcs[k] for k in star), "an arc is no tree arc at the centre")
    linked = all(j != k and paths[j].keys() & paths[k] for j, k in pairwise(star + star[:1]))
    need(linked and len(star) % 2, "the arcs are no odd cycle of neighbours on fundamental paths")
    rest = _simp(a, tree + others, record)
    return f"has no orientation that directs all fundamental paths of the stated tree{rest}"


def network_matrix(arcs: list[tuple[str, str]], tree: list[int]) -> Matrix:
    """Its rows are the arcs at the places `tree`, a spanning forest, and its columns the others."""
    node = {v: k for k, v in enumerate(dict.fromkeys(v for arc in arcs for v in arc))}
    incidence = Matrix(len(node), [{node[u]: -1, node[v]: 1} if u != v else {} for u, v in arcs])
    return solved(incidence, tree).part(range(len(tree)), sorted(set(range(len(arcs))) - set(tree)))


def _simp(a: Matrix, elements: list[int], record: Fields) -> str:
    """Simp's pivots lead to its basis, whose matrix is nonnegative once elements are negated."""
    if "simp" not in record:
        return ""
    simp, basis, others = record.get("simp", Fields), elements[: a.height], elements[a.height :]
    for step in simp.get("pivots", [Fields]):
        leaving, entering = step.get("leaving", int), step.get("entering", int)
        need(
            leaving in basis and entering in others, "a pivot of Simp exchanges the wrong elements"
        )
        i, j = basis.index(leaving), others.index(entering)
        need(abs(step.get("value", Fraction)) == abs(a.at(i, j)), "a pivot has another value")
        step.skip("the sign of simp.pivots.value")
        a, basis[i], others[j] = a.pivoted(i, j), entering, leaving
    simp.agrees("basis", [int], basis)
    simp.agrees("nonbasis", [int], others)
    need((negated := set(simp.get("negated", [int]))) <= set(elements), "no such element is there")
    a = a.scaled(*([-1 if x in negated else 1 for x in side] for side in (basis, others)))
    a.agrees(simp, "matrix", "Simp's pivots do not lead to its matrix")
    need(min(a.values(), default=0) >= 0, "Simp's matrix has a negative entry")
    return "; Simp's pivots lead to a Camion basis"
