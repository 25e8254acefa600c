"""What `binetkit hunt` and `binetkit plant` say."""

import shlex
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from statistics import median

from binetkit.reports import Part
from binetkit.results.text import matrix_text
from binetkit.support.errors import FAILED_CHECK, UNDECIDED, InputError, InternalError
from binetkit.support.text import printable, table
from experiments.harness.deciders import is_users, split_names
from experiments.harness.runner import Runner
from experiments.harness.trials import make_panel
from experiments.hunt import running
from experiments.hunt.failures import read_question
from experiments.hunt.judging import Fault, Terms, fault_of
from experiments.hunt.planting import misses
from experiments.hunt.power import Detection, measure_power, named_faults


def _loaded(terms: Terms, method: str | None) -> Terms:
    if method is None:
        return terms
    if not is_users(method) or split_names(method) != [method]:
        raise InputError(f"--method takes one MODULE:FUNCTION or exec:COMMAND, not {method!r}")
    return terms._replace(job=make_panel(method, terms.time_limit, question=terms.question).job)


def hunted(
    terms: Terms, method: str | None, slow: int | None, folder: Path, runner: Runner
) -> Iterator[Part]:
    """Search for a fault of `method` or of the recognizer, or for slow verdicts on so many rows."""
    searching: running.Searching = running.for_faults
    if method:
        searching = partial(running.for_users_faults, method)
    elif slow:
        searching = partial(running.for_slow_verdicts, slow)
    terms, hunt = _loaded(terms, method), running.Hunt(folder)
    try:
        hunt.run(searching, terms, runner)
    except (KeyboardInterrupt, InternalError):
        yield from _found(hunt)
        raise
    yield from _found(hunt)


def _found(hunt: running.Hunt) -> Iterator[Part]:
    if hunt.slowest:
        lines = [
            [f"{c.seconds:.3f}", "{}×{}".format(*c.matrix.shape), c.origin, c.answer, str(path)]
            for c, path in hunt.slowest
        ]
        yield Part(f"The slowest kinds among {hunt.asked:,} verdicts:")
        yield Part(table([["CPU s", "shape", "origin", "answer", "file"], *lines]))
    if hunt.fault:
        question = hunt.fault.question
        command = ["binetkit", "hunt", "--replay", str(hunt.fault_file)]
        command += ["--method", question.procedure] if question.is_for_user else []
        yield _fault(hunt.fault)
        yield Part(printable(f"Saved. To run it again: {shlex.join(command)}"))
    elif hunt.asked == hunt.undecided:
        yield Part(f"Nothing was decided in {hunt.asked:,} questions.", status=UNDECIDED)
    elif not hunt.slowest:
        rest = f"; {hunt.undecided:,} of them undecided" if hunt.undecided else ""
        yield Part(f"No fault found in {hunt.asked:,} questions{rest}.")


def _fault(fault: Fault) -> Part:
    question = fault.question
    rows = ", ".join(map(question.matrix.row_name, question.rows))
    asked = question.procedure + (f" on the rows {rows}" if rows else "")
    asked += f", with the free choices of seed {question.choices}" if question.choices else ""
    head = printable(f"Fault in {asked}: {fault.kind} ({fault.detail}).")
    return Part(f"{head}\n{matrix_text(question.matrix)}", status=FAILED_CHECK)


def replayed(path: Path, method: str | None, terms: Terms) -> Iterator[Part]:
    fault = fault_of(read_question(path, method), _loaded(terms, method))
    yield _fault(fault) if fault else Part("The case shows no fault.")


def power(terms: Terms, count: int | None, only: tuple[str, ...], runner: Runner) -> Iterator[Part]:
    """A named fault must be found. A mutant may be harmless, and so fails no check."""
    detections, names = measure_power(terms, count, only, runner), named_faults(terms.question)
    groups: dict[str, list[Detection]] = {"Named faults": [], "Mutants": []}
    yield Part(f"{'CPU s':>7} {'questions':>9}  {'shown by':<21}  fault")
    for found in detections:
        groups["Named faults" if found.name in names else "Mutants"].append(found)
        line = f"{found.seconds:7.2f} {found.asked:9,}  {found.kind or 'NOT FOUND':<21}"
        missed = found.name in names and not found.kind
        yield Part(f"{line}  {found.name}", status=FAILED_CHECK if missed else 0)
    for title, group in groups.items():
        times = [found.seconds for found in group if found.kind]
        speed = f"; median {median(times):.2f} s, slowest {max(times):.2f} s" if times else ""
        yield Part(f"{title}: {len(times)} of {len(group)} found{speed}." if group else "")


def planted(names: Iterable[str], count: int, seed: int, runner: Runner) -> Iterator[Part]:
    for name in names:
        found = count
        for index, case in misses(name, count, seed, runner):
            found -= 1
            rows = ",".join(map(case.matrix.row_name, case.rows))
            text = f"{name} misses case {index}, rows {rows}:\n{matrix_text(case.matrix)}"
            yield Part(text, status=FAILED_CHECK)
        yield Part(f"{name}: {found} of {count} found")
