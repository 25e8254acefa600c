"""Decide a class that is closed under minors for whole stacks, and tell its excluded minors."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache

import numpy as np

from binetkit.atlas.labelling import normal_forms
from binetkit.atlas.stacks import Array, Flags, Stack
from binetkit.classes import CLASSES, SIGNED_GRAPHIC
from binetkit.model.matrix import Matrix
from binetkit.sat.signed_graphic import decide_signed_graphic

# In the class; outside it, with all proper minors inside; outside it, as is a proper minor.
MEMBER, EXCLUDED, OUTSIDE = range(3)


class Membership:
    """Asks `decide` only about a matrix whose deletions and contractions are all members.

    So each "no" of `decide` is an excluded minor, and every other "no" has one as a minor. Adding
    a zero, unit or repeated line must keep a member in the class, as for binet ones (Lemma 4.4).
    """

    def __init__(self, decide: Callable[[Matrix], bool]) -> None:
        self._decide = decide
        self._known: defaultdict[tuple[int, int], dict[bytes, int]] = defaultdict(dict)

    def __call__(self, stack: Stack) -> Flags:
        found: Flags = self.verdicts(stack) == MEMBER
        return found

    def verdicts(self, stack: Stack) -> Array:
        found = np.full(len(stack), MEMBER)
        if not stack.doubled.size:
            return found
        waiting = np.ones(len(stack), dtype=np.bool_)
        for side in stack, stack.transposed():
            repeated = side.repeated_columns()
            if (some := waiting & repeated.any(axis=1)).any():
                smaller = side[some].without_column(repeated[some].argmax(axis=1))
                inside = self(smaller if side is stack else smaller.transposed())
                found[some] = np.where(inside, MEMBER, OUTSIDE)
                waiting &= ~some
        if waiting.any():
            found[waiting] = self._without_repeats(stack[waiting])
        return found

    def _without_repeats(self, stack: Stack) -> list[int]:
        forms, known = normal_forms(stack)[0], self._known[stack.shape]
        keys = forms.keys()
        new = {key: k for k, key in enumerate(keys) if key not in known}
        hopeful = forms[list(new.values())]
        # All elements at once: each call has a cost of its own, however few matrices it gets.
        n = sum(stack.shape)
        hopeful = hopeful[self(hopeful.deletions()).reshape(n, len(hopeful)).all(axis=0)]
        contractions = hopeful.transposed().deletions().transposed()
        hopeful = hopeful[self(contractions).reshape(n, len(hopeful)).all(axis=0)]
        decided = [MEMBER if self._decide(matrix) else EXCLUDED for matrix in hopeful]
        known |= dict.fromkeys(new, OUTSIDE) | dict(zip(hopeful.keys(), decided, strict=True))
        return [known[key] for key in keys]


@cache
def membership(name: str) -> Membership:
    """One for each process, since it remembers its verdicts."""
    if name == SIGNED_GRAPHIC.name:  # By SAT, so that the tables can judge the recognizer.
        return Membership(lambda matrix: bool(decide_signed_graphic(matrix)))
    return Membership(CLASSES[name].contains)


def of_kind(name: str, stack: Stack) -> Flags:
    """Which of some half-integral or ternary matrices are of this kind."""
    if name == "totally-unimodular":
        return stack.flags(lambda chunk: abs(chunk.determinants).max(axis=0) == 1)
    return stack.flags(membership(name))
