from collections.abc import Callable, Iterable, Sequence

from binetkit.model.graph import Edge

def realize(
    paths: Iterable[tuple[int, Sequence[int]]], directed: bool, checkpoint: Callable[[], None], /
) -> tuple[dict[int, Edge] | None, list[int], Sequence[set[int]]]: ...
