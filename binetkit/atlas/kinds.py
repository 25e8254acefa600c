"""The kinds of matrices that can be enumerated."""

from typing import NamedTuple

from binetkit.model.fields import GF3, Q
from binetkit.support.errors import InputError


class Kind(NamedTuple):
    """A class that is closed under minors. It is part of a `whole` one over the same field."""

    name: str
    field: str

    @property
    def whole(self) -> "Kind":
        return KINDS["half-integral" if self.field == Q else "ternary"]


KINDS = {name: Kind(name, Q) for name in ("half-integral", "binet", "totally-unimodular")}
KINDS |= {name: Kind(name, GF3) for name in ("ternary", "signed-graphic")}


def kind_called(name: object) -> Kind:
    if not isinstance(name, str) or name not in KINDS:
        raise InputError(f"there is no kind {name!r}; choose from {', '.join(KINDS)}")
    return KINDS[name]
