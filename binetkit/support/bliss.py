"""Canonical labellings of coloured graphs, by BLISS."""

from binetkit.support.deadline import checkpoint


def graph_order(size: int, edges: list[tuple[int, int]], colours: list[int]) -> list[int]:
    """The first `size` vertices, in their canonical order."""
    import igraph  # takes longer than most commands do

    checkpoint()
    # Releases of igraph differ on which way a permutation is read, but agree on this use of it.
    permutation = igraph.GraphBase(len(colours), edges).canonical_permutation(color=colours)
    marked = igraph.GraphBase(len(colours), [(0, x) for x in range(size)], True)
    places = [head for _, head in marked.permute_vertices(permutation).get_edgelist()]
    return sorted(range(size), key=places.__getitem__)
