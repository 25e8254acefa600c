"""What `binetkit claims` says."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from textwrap import fill
from typing import Any

from binetkit.reports import Part
from binetkit.results.certificate import FORMAT, representation_record
from binetkit.results.text import graph_text, matrix_text
from binetkit.support.errors import FAILED_CHECK, UNDECIDED
from experiments.claims.checking import judged, selected
from experiments.claims.claim import HELD, NOT_CHECKED, REFUTED, Finding
from experiments.harness.cases import matrix_record
from experiments.harness.runner import Runner

_TITLES: dict[str | None, str] = {
    "error": "confirmed: an error in the thesis",
    "misprint": "confirmed: a misprint in the thesis",
    "withdrawn": "withdrawn: the thesis is right",
}
_FAILS = {True: "fails", False: "does not fail", None: "not affected"}


def findings(statements: Iterable[str], seed: int, runner: Runner) -> Iterator[Part]:
    counts, errata = Counter[str](), Counter[str | None]()
    for found in judged(selected(statements), seed, runner):
        failed = bool(found.kind) and not _as_entered(found)
        if not found.kind:
            counts[found.status] += 1
        elif not found.reading:
            errata[found.kind] += not failed
        text = _erratum_text(found) if found.kind else _text(found)
        yield Part(text + "\n", _record(found) | {"seed": seed}, status=FAILED_CHECK * failed)
    if errata:
        totals = "Errors confirmed: {}. Misprints confirmed: {}. Entries withdrawn: {}."
        yield Part(totals.format(errata["error"], errata["misprint"], errata["withdrawn"]))
    if counts:
        tally = ", ".join(f"{counts[word]} {word}" for word in (HELD, REFUTED, NOT_CHECKED))
        yield Part(
            f"{tally}. Held means that no case tried was a counterexample; it is no proof.",
            status=0 if errata or counts[HELD] or counts[REFUTED] else UNDECIDED,
        )


def contents(statements: Collection[str]) -> Iterator[Part]:
    """What can be tested, with the name that selects it. Nothing is run."""
    for claim in selected(statements) if statements else [*selected(()), *selected("errata")]:
        name = _name(claim.statement)
        if not (claim.kind and claim.reading):
            fields = {key: getattr(claim, key) for key in ("statement", "reading", "says", "kind")}
            aside = claim.kind or claim.reading or NOT_CHECKED * isinstance(claim, Finding)
            title = f"{name} ({aside})" if aside else name
            yield Part(f"{title:<31}  {claim.says}", {"format": FORMAT, "name": name} | fields)


def _name(statement: str) -> str:
    return statement.replace("Erratum ", "E")


def _record(found: Finding) -> dict[str, Any]:
    record = {"format": FORMAT, "number": found.statement.split()[1]} | vars(found)
    if witness := found.counterexample:
        record["counterexample"] = vars(witness) | matrix_record(witness.matrix)
    record["evidence"] = [
        vars(each)
        | matrix_record(each.matrix)
        | {"representation": each.representation and representation_record(each.representation)}
        for each in found.evidence
    ]
    return record


def _wrapped(lines: Iterable[str]) -> list[str]:
    return [fill(line, 100, initial_indent="  ", subsequent_indent="    ") for line in lines]


def _as_entered(found: Finding) -> bool:
    """Whether the printed text, or the repair, did what the errata say of it."""
    return found.status == (HELD if found.reading or found.kind == "withdrawn" else REFUTED)


def _erratum_text(found: Finding) -> str:
    """The status is that of the thesis's text, so it is not shown beside the entry's name."""
    name = _name(found.statement)
    if found.reading:
        what = "our own method" if found.kind == "withdrawn" else "the repair"
        outcome = "holds" if found.status == HELD else "does NOT hold"
        return f"With {what}, the statement of {name} {outcome} on each instance."
    title = _TITLES[found.kind] if _as_entered(found) else "NOT confirmed by its instances"
    lines = [f"{name} is {title}", *_wrapped([f"Under test: {found.says}"])]
    for number, each in enumerate(found.evidence, 1):
        lines += ["", f"Instance {number} of {found.cases}:", matrix_text(each.matrix)]
        lines += _wrapped([*each.steps, each.checked])
        if each.representation:
            lines.append(graph_text(each.matrix, each.representation))
        whole = f"With the whole of {each.procedure} as printed: {_FAILS[each.procedure_fails]}."
        alone = f"With only this statement as printed: {_FAILS[each.statement_fails]}."
        lines += _wrapped([alone, f"{whole} {each.outcome}"])
    return "\n".join(lines)


def _text(found: Finding) -> str:
    title = f"{found.statement} ({found.reading})" if found.reading else found.statement
    lines = [found.says]
    if found.tried:
        counts = f"Cases: {found.cases}, of which {found.met} met the hypothesis"
        counts += f" and {found.failed} failed." if found.failed else "."
        if found.sides:
            counts += " The left side was true {} times and false {} times.".format(*found.sides)
        lines += [f"Tried ({found.method}): {found.tried}.", counts]
    extras = {"Reason": found.reason, "Measured": found.measured, "Note": found.note}
    if found.errata and found.status == REFUTED:
        extras["Evidence"] = " ".join(["binetkit claims", *(f"E{k}" for k in found.errata)])
    lines += [f"{label}: {text}" for label, text in extras.items() if text]
    if witness := found.counterexample:
        rows = ", ".join(map(witness.matrix.row_name, witness.rows))
        about = "; ".join(filter(None, [rows and f"rows {rows}", witness.detail]))
        lines.append(f"Counterexample: {about}")
    body = _wrapped(lines)
    return "\n".join(
        [f"{title}: {found.status}", *body, *([matrix_text(witness.matrix)] if witness else [])]
    )
