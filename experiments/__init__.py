"""Cross-checks, counterexamples and the claims of the thesis."""

from typing import TYPE_CHECKING

from binetkit.support.exports import on_first_use
from binetkit.support.shadowing import merged_path, with_ours_first

if TYPE_CHECKING:
    from binetkit.atlas import classes as classes
    from binetkit.atlas import excluded_minors as excluded_minors
    from binetkit.proving.certificates import Check as Check
    from binetkit.proving.certificates import certify as certify
    from binetkit.proving.certificates import check_certificate as check_certificate
    from binetkit.proving.supplement import Proof as Proof
    from experiments.claims.checking import check_claims as check_claims
    from experiments.claims.claim import Evidence as Evidence
    from experiments.claims.claim import Finding as Finding
    from experiments.conjectures.conjecture import Smallest as Smallest
    from experiments.conjectures.sampling import Counterexample as Counterexample
    from experiments.conjectures.sampling import find_counterexample as find_counterexample
    from experiments.conjectures.smallest import smallest_counterexample as smallest_counterexample
    from experiments.crosscheck.campaign import run_crosscheck as run_crosscheck
    from experiments.crosscheck.summary import Summary as Summary
    from experiments.harness.cases import Case as Case
    from experiments.harness.shrinking import Shrunk as Shrunk
    from experiments.harness.shrinking import shrink as shrink
    from experiments.instances.census.listing import Minimal as Minimal
    from experiments.instances.census.listing import take_census as take_census
    from experiments.instances.selection import generate as generate

__path__ = merged_path(__name__)
_load, __dir__ = on_first_use(__name__)
__getattr__ = with_ours_first(_load, globals()["__all__"])
