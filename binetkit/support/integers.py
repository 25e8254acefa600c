"""Arguments that must be integers. NumPy's and SageMath's count, and become Python's."""

from numbers import Integral
from typing import TypeGuard

from binetkit.support.errors import InputError


def is_integer(value: object) -> TypeGuard[Integral]:
    return isinstance(value, Integral) and not isinstance(value, bool)


def integer(value: object, what: str, positive: bool = False) -> int:
    if not isinstance(value, Integral) or (positive and int(value) < 1):
        raise InputError(
            f"{what} must be {'a positive' if positive else 'an'} integer, not {value!r}"
        )
    return int(value)
