"""Cross-checks, counterexamples and the claims of the thesis."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from experiments.census.listing import take_census
    from experiments.claims.checking import check_claims
    from experiments.crosscheck.campaign import run_crosscheck
    from experiments.families import generate
    from experiments.searching import find_counterexample
    from experiments.shrinking import shrink

__all__ = [
    "check_claims",
    "find_counterexample",
    "generate",
    "run_crosscheck",
    "shrink",
    "take_census",
]

# Names load on first use, so that the command starts quickly. None may be a submodule's name.
_HOMES = {
    "check_claims": "claims.checking",
    "find_counterexample": "searching",
    "generate": "families",
    "run_crosscheck": "crosscheck.campaign",
    "shrink": "shrinking",
    "take_census": "census.listing",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'experiments' has no attribute {name!r}")
    return getattr(import_module(f"experiments.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
