"""Find one symmetric table inside another, up to the order and the signs of the elements."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from binetkit.algebra.labelling import Table, projection
from binetkit.model.indices import Element
from binetkit.model.matrix import Matrix
from binetkit.support.bitset import bitset, members
from binetkit.support.components import components
from binetkit.support.deadline import checkpoint

# The images still open to each element, as a bitset: 2y stands for +y, and 2y + 1 for -y.
_Choices = dict[Element, int]


def match(small: Table, large: Table, allowed: Sequence[int]) -> list[tuple[Element, int]] | None:
    """An image and a sign for each element x, among the bitset `allowed[x]`, so that all entries
    off the diagonal agree, zeros too.
    """
    if not all(allowed):
        return None
    every = (1 << 2 * len(large)) - 1
    # Negating a whole component changes nothing, so one element of each keeps its sign.
    roots = {part[0] for part in components(range(len(small)), small.__getitem__)}
    doubled = {some: bitset(2 * y for y in members(some)) for some in set(allowed)}
    start = {x: doubled[some] * (1 if x in roots else 3) for x, some in enumerate(allowed)}
    known: dict[Element, dict[int, int]] = {}

    def places(y: Element) -> dict[int, int]:
        """For each value, the signed elements that have it with +y."""
        if y not in known:
            found = known[y] = defaultdict(int)
            for z, value in large[y].items():
                if z != y:
                    found[value] |= 1 << 2 * z
                    found[-value] |= 2 << 2 * z
            found[0] = every ^ (3 << 2 * y) ^ bitset(2 * z for z in large[y] if z != y) * 3
        return known[y]

    images: dict[Element, tuple[Element, int]] = {}

    def narrowed(choices: _Choices) -> Iterator[_Choices]:
        x = min(choices, key=lambda x: choices[x].bit_count())
        line, others = small[x], [z for z in choices if z != x]
        for image in members(choices[x]):
            checkpoint()
            _, sign = images[x] = image // 2, -1 if image % 2 else 1
            at, left = places(image // 2), {}
            for z in others:
                if not (some := choices[z] & at[sign * line.get(z, 0)]):
                    break
                left[z] = some
            else:
                yield left

    stack = [iter([start])]
    while stack:
        if (choices := next(stack[-1], None)) is None:
            stack.pop()
        elif choices:
            stack.append(narrowed(choices))
        else:
            return [images[x] for x in range(len(small))]
    return None


class Projection:
    """Tests equivalence up to pivots by matching. For a look-up among a few small matrices, that
    takes less time than igraph takes to load.
    """

    def __init__(self, matrix: Matrix) -> None:
        self._table = projection(matrix)
        lines = enumerate(self._table)
        self._profiles = [(line.get(x, 0), *sorted(map(abs, line.values()))) for x, line in lines]
        self._summary = matrix.shape, sorted(self._profiles)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Projection) or self._summary != other._summary:
            return False
        theirs = list(enumerate(other._profiles))
        allowed = [bitset(y for y, same in theirs if same == own) for own in self._profiles]
        return match(self._table, other._table, allowed) is not None
