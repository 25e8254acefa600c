import binetkit


def holds(A):
    return binetkit.is_binet(A.transpose())


def small(A):
    return max(A.shape) < 3


def integral(A):
    return A.denominator == 1
