"""Second counts of the grown lists, by Burnside's lemma. No canonical form is used."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from math import comb, factorial, prod


def signed_types(n, largest=None):
    """The cycle types of signed permutations, as falling lists of (length, sign)."""
    if n == 0:
        yield []
    for cycle in product(range(1, n + 1), (1, -1)):
        if largest is None or cycle <= largest:
            yield from ([cycle, *rest] for rest in signed_types(n - cycle[0], cycle))


def share(cycles):
    return Fraction(1, prod((2 * k) ** c * factorial(c) for (k, _), c in Counter(cycles).items()))


def fixed(cycles, pairs, states, symmetric):
    """Of the states of a pair, the `symmetric` ones are their own negatives."""
    steps = []
    for length, sign in cycles:
        start = len(steps)
        steps += [(start + k, 1) for k in range(1, length)] + [(start, sign)]
    left, count = set(pairs), 1
    while left:
        pair, sign = min(left), 1
        while pair in left:
            left.remove(pair)
            (u, s), (v, t) = steps[pair[0]], steps[pair[1]]
            pair, sign = (min(u, v), max(u, v)), sign * s * t
        count *= states if sign > 0 else symmetric
    return count


def all_graphs(n, digons, node_states):
    pairs = list(combinations(range(n), 2))
    return sum(
        share(c) * fixed(c, pairs, 3 + digons, 1 + digons) * node_states ** len(c)
        for c in signed_types(n)
    )


def all_matrices(n, states):
    return sum(
        share(a) * share(b) * fixed(a + b, product(range(r), range(r, n)), states, 1)
        for r in range(n + 1)
        for a, b in product(signed_types(r), signed_types(n - r))
    )


def connected(totals):
    """From the numbers of all with 1, 2, … nodes, each a multiset of connected ones."""
    found, ways = [], [1] + [0] * len(totals)
    for size, total in enumerate(totals, 1):
        found.append(count := int(total - ways[size]))
        ways = [
            sum(ways[n - k * size] * comb(count + k - 1, k) for k in range(n // size + 1))
            for n in range(len(ways))
        ]
    return found
