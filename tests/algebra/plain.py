"""Slow definitions that share no code with the algebra, and random matrices to try them on."""

from fractions import Fraction
from itertools import combinations, permutations, product

from binetkit import algebra
from binetkit.model.matrix import as_matrix

ENTRIES = {"Q": (0, 0, 0, 1, 1, -1, 2, Fraction(1, 2)), "GF(3)": (0, 0, 1, 2)}


def random_matrix(rng, n, m, field="Q"):
    return as_matrix([[rng.choice(ENTRIES[field]) for _ in range(m)] for _ in range(n)])


def determinant(rows):
    if not rows:
        return 1
    minors = ([row[:j] + row[j + 1 :] for row in rows[1:]] for j in range(len(rows)))
    return sum((-1) ** j * rows[0][j] * determinant(x) for j, x in enumerate(minors) if rows[0][j])


def tables(matrix, field="Q"):
    """Each basis with its matrix, by Cramer's rule."""
    n, m = matrix.shape
    whole = [[int(i == k) for k in range(n)] for i in range(n)] + matrix.transpose().tolist()
    for basis in combinations(range(n + m), n):
        square = [whole[x] for x in basis]
        below = determinant(square)
        if below % 3 if field == "GF(3)" else below:
            others = [whole[y] for y in range(n + m) if y not in basis]
            above = [
                [determinant([*square[:i], y, *square[i + 1 :]]) for y in others] for i in range(n)
            ]
            divide = (lambda a, b: a * b % 3) if field == "GF(3)" else Fraction
            yield basis, [[divide(a, below) for a in row] for row in above]


def least_signed(rows, field="Q"):
    """The least image under all permutations and signs."""

    def signed(line, signs):
        products = (s * x for s, x in zip(signs, line, strict=False))
        return tuple(x % 3 for x in products) if field == "GF(3)" else tuple(products)

    return min(
        tuple(
            sorted(
                min(signed(c, signs), signed(c, [-s for s in signs]))
                for c in zip(*order, strict=True)
            )
        )
        for order in permutations(rows)
        for signs in product((1, -1), repeat=len(rows))
    )


def least_scaled(rows):
    """The least image under all permutations, with the first spanning forest scaled to 1."""

    def normal(table):
        n, m = len(table), len(table[0])
        tree = list(range(n + m))
        for i, j in product(range(n), range(m)):
            if (value := table[i][j]) and (old := tree[n + j]) != tree[i]:
                unit = [Fraction(1) / value if t == old else Fraction(1) for t in tree]
                table = [[table[a][b] * unit[n + b] / unit[a] for b in range(m)] for a in range(n)]
                tree = [tree[i] if t == old else t for t in tree]
        return tuple(map(tuple, table))

    orders = product(permutations(rows), permutations(range(len(rows[0]))))
    return min(normal([[row[j] for j in columns] for row in order]) for order, columns in orders)


def plain_class(matrix, up_to, field):
    if up_to == "signs":
        return least_signed(matrix.tolist(), field)
    if (up_to, field) == ("scaling", "Q"):
        return min(least_scaled(rows) for _, rows in tables(matrix))
    return min(least_signed(rows, field) for _, rows in tables(matrix, field))


def disguised(rng, matrix, up_to="pivots", field="Q"):
    """The end of a random walk within the class."""
    n, m = matrix.shape
    for _ in range(0 if up_to == "signs" else n + m):
        if entries := list(matrix.entries()):
            matrix = algebra.pivot(matrix, *rng.choice(entries)[:2], field=field)
    factors = (1, -1, 3, Fraction(-2, 5)) if (up_to, field) == ("scaling", "Q") else (1, -1)
    matrix = matrix.submatrix(rng.sample(range(n), n), rng.sample(range(m), m))
    return matrix.scaled(rng.choices(factors, k=n), rng.choices(factors, k=m))
