"""Exact operations on matrices: pivots, minors, sums, connectivity and equivalence.

A matrix A stands for the columns of [I A], its *elements*: row i of an n-row matrix is element i,
and column j is element n + j. An element is given by that number or by its label, which is e1, e2,
… or f1, f2, … if the matrix has none. Labels follow their elements through every operation.

A matrix argument is anything that `binetkit.Matrix` takes. Each function works in the matrix's
field, and its result has that field too. `field=` reads the argument over "Q" or "GF(3)" first.
"""

from typing import TYPE_CHECKING

from binetkit.support.exports import on_first_use

if TYPE_CHECKING:
    from binetkit.algebra.canonical import canonical_form as canonical_form
    from binetkit.algebra.canonical import find_equivalence as find_equivalence
    from binetkit.algebra.markers import all_sums as all_sums
    from binetkit.algebra.minors import find_minor as find_minor
    from binetkit.algebra.operations import bases as bases
    from binetkit.algebra.operations import contract as contract
    from binetkit.algebra.operations import delete as delete
    from binetkit.algebra.operations import dual as dual
    from binetkit.algebra.operations import pivot as pivot
    from binetkit.algebra.operations import with_basis as with_basis
    from binetkit.algebra.parts import Parts as Parts
    from binetkit.algebra.parts import components as components
    from binetkit.algebra.parts import three_connected_parts as three_connected_parts
    from binetkit.algebra.separations import Separation as Separation
    from binetkit.algebra.separations import find_separation as find_separation
    from binetkit.algebra.steps import Steps as Steps
    from binetkit.algebra.sums import one_sum as one_sum
    from binetkit.algebra.sums import three_sum as three_sum
    from binetkit.algebra.sums import two_sum as two_sum

__getattr__, __dir__ = on_first_use(__name__)
