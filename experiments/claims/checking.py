"""Select claims and run them."""

from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from importlib import import_module
from pkgutil import walk_packages
from random import Random
from typing import Any

from binetkit.support.errors import InputError
from binetkit.support.integers import integer
from binetkit.support.progress import report
from experiments.claims import chapters
from experiments.claims.claim import NOT_CHECKED, Case, Claim, Finding, Source
from experiments.claims.unchecked import UNCHECKED
from experiments.harness.runner import Runner

_NUMBERED = ("Theorem", "Lemma", "Proposition", "Corollary")


def all_claims() -> list[Claim | Finding]:
    """By chapter: the numbered statements in their order, then figures and sections."""
    found = walk_packages(chapters.__path__, f"{chapters.__name__}.")
    lists = (getattr(import_module(module.name), "claim", ()) for module in found)
    claims: list[Claim | Finding] = [claim for some in lists for claim in some]
    claims += [Finding(name, "", says, NOT_CHECKED, reason=why) for name, says, why in UNCHECKED]

    def place(claim: Claim | Finding) -> tuple[int, str, list[int], str]:
        kind, number = claim.statement.split()
        chapter, *rest = map(int, number.split("."))
        return chapter, "" if kind in _NUMBERED else kind, rest, claim.reading

    return sorted(claims, key=place)


def errata_claims() -> list[Claim]:
    """They repeat what the statements' claims find, so they run only when named."""
    claims: list[Claim] = import_module("experiments.claims.errata").claim
    return sorted(claims, key=lambda claim: int(claim.statement.split()[1]))


def _names(statement: str) -> set[str]:
    kind, number = statement.split()
    if kind == "Erratum":
        return {statement.lower(), f"e{number}", "errata"}
    chapter = number.split(".")[0]
    return {statement.lower(), chapter, f"chapter {chapter}", *([number] * (kind in _NUMBERED))}


def check_claims(
    statements: str | Iterable[str] = (), seed: int = 0, time_limit: float | None = None
) -> Iterator[Finding]:
    """Test the thesis's statements: all, or those named like "4.10", "7", "Figure 7.1" or "E5".

    A finding depends on the seed alone, not on what else is selected; only timings vary.
    After `time_limit` seconds in all it raises `UndecidedError`.

    >>> [(found.reading, found.status) for found in check_claims("4.10")]
    [('', 'refuted'), ('repaired', 'held')]
    """
    return judged(selected(statements), integer(seed, "the seed"), Runner(0, time_limit=time_limit))


def selected(statements: str | Iterable[str]) -> list[Claim | Finding]:
    asked = [statements] if isinstance(statements, str) else list(statements)
    claims = [*all_claims(), *(errata_claims() if asked else [])]
    known = {name for claim in claims for name in _names(claim.statement)}
    wanted = {" ".join(str(name).lower().split()): name for name in asked}
    for key, name in wanted.items():
        if key not in known:
            raise InputError(
                f"there is no statement {name!r}; name one like 4.10, a chapter like 7, "
                'a worked example like "Figure 7.1", or an erratum like E5'
            )
    return [c for c in claims if not wanted or _names(c.statement) & wanted.keys()]


def judged(claims: list[Claim | Finding], seed: int, runner: Runner) -> Iterator[Finding]:
    # A claim holds functions that do not pickle, so a worker looks it up by its place.
    findings = runner.map(partial(_judge, seed), map(_every_claim().index, claims))
    for claim in claims:
        report(claim.statement)
        yield next(findings)


def _every_claim() -> list[Claim | Finding]:
    return [*all_claims(), *errata_claims()]


def _judge(seed: int, place: int) -> Finding:
    claim = _every_claim()[place]
    return claim if isinstance(claim, Finding) else claim.judge(_cases(claim.source, seed))


@lru_cache(maxsize=32)
def _cases(source: Source[Any], seed: int) -> list[Case]:
    return list(source.make(Random(f"{seed} {source.text}")))
