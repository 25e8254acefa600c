"""Give a solver's proof the hints that the checker follows. Nothing here need be trusted."""

from binetkit.checking.formula import Clause
from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InternalError

Step = tuple[Clause, list[int]]


def hinted(clauses: list[Clause], lemmas: list[Clause]) -> list[Step]:
    """The lemmas that the empty clause needs, each of which must follow by unit propagation.

    As in drat-trim, they are first all added, and then justified from the last to the first. A
    literal that holds without any assumption becomes a step of its own.

    >>> hinted([[1, 2], [1, -2], [-1, 2], [-1, -2]], [[1, 2, 3], [1]])[0]
    ([1], [0, 1])
    """
    state = _Propagation(clauses + lemmas)
    # For each clause, how many literals held before it came.
    heights: list[int] = []
    conflict = None
    while conflict is None:
        checkpoint()
        if len(heights) == len(state.clauses):
            raise InternalError("the SAT solver's proof ends before a conflict")
        heights.append(len(state.trail))
        conflict = state.add(len(heights) - 1)
    # A step is known by a clause's number k, or by ~p for the literal at place p of the trail.
    steps: dict[int, Step] = {}
    needed: set[int] = set()

    def note(key: int, clause: Clause, hints: list[int]) -> None:
        steps[key] = clause, hints
        needed.update(hints)

    note(len(state.clauses), [], state.explained(conflict, len(state.trail)))
    for k in reversed(range(len(heights))):
        checkpoint()
        for place in reversed(range(heights[k], len(state.trail))):
            if ~place in needed:
                reason = state.reason[literal := state.trail[place]]
                units = [~state.place[-x] for x in state.clauses[reason] if x != literal]
                note(~place, [literal], [*dict.fromkeys(units), reason])
        state.forget(k, heights[k])
        if k in needed and k >= len(clauses):
            note(k, state.clauses[k], state.derived(state.clauses[k]))
    number = {key: len(clauses) + k for k, key in enumerate(reversed(steps))}
    return [(c, [number.get(h, h) for h in hints]) for c, hints in reversed(steps.values())]


class _Propagation:
    """Unit propagation with two watched literals. Lists by literal have the negative ones last."""

    def __init__(self, clauses: list[Clause]) -> None:
        self.clauses = [list(dict.fromkeys(clause)) for clause in clauses]
        size = 2 * max(abs(x) for clause in clauses for x in clause) + 1
        self._true, self.reason, self.place = [False] * size, [0] * size, [0] * size
        self._watching: list[list[int]] = [[] for _ in range(size)]
        # Most clauses have two literals. For each, the other one and the clause's number.
        self._pairs: list[list[tuple[int, int]]] = [[] for _ in range(size)]
        self.trail: list[int] = []

    def add(self, k: int) -> int | None:
        """Returns a clause that has become false, if any."""
        clause, true = self.clauses[k], self._true
        clause.sort(key=lambda x: true[-x] - true[x])
        if len(clause) == 2:
            self._pairs[clause[0]].append((clause[1], k))
            self._pairs[clause[1]].append((clause[0], k))
        elif len(clause) > 2:
            self._watching[clause[0]].append(k)
            self._watching[clause[1]].append(k)
        if not clause or true[-clause[0]]:
            return k
        if true[clause[0]] or (len(clause) > 1 and not true[-clause[1]]):
            return None
        self._assign(clause[0], k)
        return self._propagate(len(self.trail) - 1)

    def forget(self, k: int, height: int) -> None:
        """Undo `add`."""
        self._undo(height)
        for literal in (clause := self.clauses[k])[:2]:
            if len(clause) == 2:
                self._pairs[literal].pop()
            elif len(clause) > 2:
                self._watching[literal].remove(k)

    def derived(self, lemma: Clause) -> list[int]:
        height = len(self.trail)
        for literal in lemma:
            if not self._true[-literal]:
                self._assign(-literal, -1)
        if (conflict := self._propagate(height)) is None:
            raise InternalError("a step of the SAT solver's proof does not follow")
        hints = self.explained(conflict, height, {-literal for literal in lemma})
        self._undo(height)
        return hints

    def explained(self, conflict: int, height: int, assumed: set[int] | None = None) -> list[int]:
        """The hints that lead to a false clause. Below `height`, each literal has its own step."""
        seen, places, reasons = set(assumed or ()), [], [conflict]
        for k in reasons:
            for x in self.clauses[k]:
                if self._true[-x] and -x not in seen:
                    seen.add(-x)
                    places.append(self.place[-x])
                    if places[-1] >= height:
                        reasons.append(self.reason[-x])
        hints = [~p if p < height else self.reason[self.trail[p]] for p in sorted(places)]
        return [*hints, conflict]

    def _assign(self, literal: int, reason: int) -> None:
        self._true[literal] = True
        self.reason[literal], self.place[literal] = reason, len(self.trail)
        self.trail.append(literal)

    def _undo(self, height: int) -> None:
        for literal in self.trail[height:]:
            self._true[literal] = False
        del self.trail[height:]

    def _propagate(self, start: int) -> int | None:
        true, clauses, watching, trail = self._true, self.clauses, self._watching, self.trail
        pairs, reason, place, ahead = self._pairs, self.reason, self.place, start
        while start < len(trail):
            # The clauses of two literals are cheap, and go ahead of the others.
            while ahead < len(trail):
                for other, k in pairs[-trail[ahead]]:
                    if not true[other]:
                        if true[-other]:
                            return k
                        true[other], reason[other], place[other] = True, k, len(trail)
                        trail.append(other)
                ahead += 1
            false, start = -trail[start], start + 1
            if not watching[false]:
                continue
            waiting = iter(watching[false])
            watching[false] = kept = []
            for k in waiting:
                clause = clauses[k]
                if (other := clause[0]) == false:
                    other = clause[0] = clause[1]
                    clause[1] = false
                if true[other]:
                    kept.append(k)
                    continue
                for at in range(2, len(clause)):
                    if not true[-(literal := clause[at])]:
                        clause[1], clause[at] = literal, false
                        watching[literal].append(k)
                        break
                else:
                    kept.append(k)
                    if true[-other]:
                        kept += waiting
                        return k
                    self._assign(other, k)
        return None
