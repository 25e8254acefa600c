"""The census of minimally non-binet matrices."""

from functools import cache

from binetkit.catalog import named
from binetkit.model.matrix import Matrix


@cache
def shipped() -> tuple[Matrix, ...]:
    """One matrix of each class: up to 5×5 over {0, ±1}, and up to 4×4 over {0, ±½, ±1, ±2}.

    `binetkit.catalog.named` has them under their names.

    >>> len(shipped()), min(shipped(), key=lambda matrix: matrix.shape)
    (1098, <Matrix 1×2 [2 1/2]>)
    """
    return tuple(dict.fromkeys([*named("unit").values(), *named("all").values()]))
