"""The search for all excluded minors of a shape.

An excluded minor has no zero, unit or repeated column, and without any one element it is a member
that has none either. So it is enough to grow such *simple* members, column by column. A shape with
more rows than columns is grown row by row, through the transposes.
"""

from collections.abc import Iterator
from functools import partial
from hashlib import sha256
from typing import NamedTuple

import numpy as np

from binetkit.atlas.growth import extended, start
from binetkit.atlas.kinds import Kind
from binetkit.atlas.labelling import distinct
from binetkit.atlas.stacks import Shape, Stack
from binetkit.support.errors import InternalError
from binetkit.support.progress import report
from experiments.census.membership import EXCLUDED, MEMBER, membership
from experiments.harness.pieces import Arrays, Doer, Piece, here

_PARENTS = 4096  # in one piece


class Searched(NamedTuple):
    """All the excluded minors of a shape, and how many members without a repeated line it has."""

    minors: Stack
    members: int


def search(kind: Kind, shapes: list[Shape], do: Doer = here) -> Iterator[Searched]:
    """For each shape in turn. They must come by growing size, each once."""
    levels: dict[tuple[bool, int], Stack] = {}
    counts: dict[Shape, int] = {}
    for shape in shapes:
        tall, short = shape[0] > shape[1], min(shape)
        furthest = max(max(s) for s in shapes if (s[0] > s[1], min(s)) == (tall, short))
        level = levels.get((tall, short), start(short, kind.field))
        while level.shape[1] < max(shape):
            level, minors = _grown(kind, tall, level, level.shape[1] + 1 == furthest, do)
            count = int(level.flags(Stack.reduced).sum())
            minors = minors.transposed() if tall else minors
            # Many shapes are passed both by adding columns and by adding rows.
            if counts.setdefault(minors.shape, count) != count:
                raise InternalError(f"two searches count the shape {minors.shape} differently")
        levels[tall, short] = level
        yield Searched(minors, count)


def _grown(kind: Kind, tall: bool, level: Stack, last: bool, do: Doer) -> tuple[Stack, Stack]:
    r, c = level.shape
    name = f"{kind.name} {c + 1}x{r} by rows" if tall else f"{kind.name} {r}x{c + 1} by columns"
    pieces = [
        Piece(
            f"{name}{', last' * last}, {sha256(parents.doubled.tobytes()).hexdigest()[:16]}",
            partial(_children, kind.name, tall, parents, last),
        )
        for parents in list(level.chunks(_PARENTS)) or [level]
    ]
    found = []
    for arrays in do(pieces):
        found.append(arrays)
        report(f"{name}: {len(found)} of {len(pieces)} pieces")
    members, minors = (np.concatenate([f[key] for f in found]) for key in ("members", "excluded"))
    return distinct(level.holding(members)), distinct(level.holding(minors))


def _children(name: str, tall: bool, parents: Stack, last: bool) -> Arrays:
    """A repeated row is allowed on the way, since a later column may tell the two apart."""
    children = extended(parents, Stack.reduced if last else Stack.simple)
    verdicts = membership(name).verdicts(children.transposed() if tall else children)
    return {
        "members": children.doubled[verdicts == MEMBER],
        "excluded": children.doubled[verdicts == EXCLUDED],
    }
