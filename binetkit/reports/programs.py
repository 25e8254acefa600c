"""The answer of `convert`."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from binetkit.applications.programs.conversion import Conversion, convert_program
from binetkit.applications.programs.portable import portable
from binetkit.applications.programs.standard import Combination
from binetkit.applications.programs.writer import write_program
from binetkit.applications.scaling.decision import Scaling
from binetkit.formats.comments import skipped
from binetkit.formats.programs.reader import read_program
from binetkit.model.entries import Entry
from binetkit.model.program import Program
from binetkit.reports import Part
from binetkit.reports.pictures import Exports
from binetkit.reports.scaling import cycle_record, refutation_text
from binetkit.results.certificate import FORMAT
from binetkit.results.numbers import exact, exact_rows
from binetkit.results.result import Result
from binetkit.results.text import obstruction_text
from binetkit.support.outputs import Output
from binetkit.support.text import counted, printable, table

# Longer lists are in the JSON answer only.
_MOST_LISTED, _MOST_WARNINGS = 10, 5


def report(
    model: str,
    encoding: str | None,
    rescale: bool,
    relax: bool,
    with_evidence: bool,
    output: Output | None,
    exports: Exports,
) -> Iterator[Part]:
    unread = {"format": FORMAT, "input": {"source": model, "notes": ()}, "status": "undecided"}
    yield Part(fields=unread | {"binet": None, "output": None, "rounded": {}})
    program = read_program(model, encoding)
    yield from (Part(note=f"warning: {note}") for note in program.notes)
    notes = skipped(program.skipped)
    read = {"input": {"source": model, "notes": program.notes + notes}}
    yield Part("; ".join([f"{printable(model)}: {_size_text(program)}", *notes]), read)
    result = convert_program(program, rescale=rescale, relax=relax)
    shown = result.graph if exports else None
    if isinstance(result.answer, Result) and not result.is_binet:
        shown = result.answer
    if shown is not None:
        exports.request(shown.matrix)
    yield Part("\n".join(_verdict_text(result, rescale)), _verdict_record(result, rescale))
    if output and result.program:
        yield from _written(result.program, output)
    elif output:
        output.missing = f'the answer is "{result.status}"'
    if with_evidence and not result.is_binet:
        yield Part(then="a minimal submatrix")
        yield _evidence(result)
    yield from exports.of(shown)


def _written(program: Program, output: Output) -> Iterator[Part]:
    program = portable(program, output.path.suffix.lower())
    with output.writing() as file:
        rounded = write_program(program, file)
    for name, value in list(rounded.items())[:_MOST_WARNINGS]:
        yield Part(
            note=f"warning: a decimal cannot hold {value}, the value for {name}; it is rounded"
        )
    if (more := len(rounded) - _MOST_WARNINGS) > 0:
        yield Part(note=f"warning: {more} more numbers are rounded; see the file's comments")
    fields = {"output": str(output.path), "rounded": _exact_values(rounded)}
    lines = f"Wrote {output.path}.", *program.notes
    changes = {"output_notes": program.notes} if program.notes else {}
    yield Part("\n".join(map(printable, lines)), fields | changes)


def _size_text(program: Program) -> str:
    return (
        f"{counted(len(program.constraints), 'row')}, {counted(len(program.variables), 'variable')}"
    )


def _verdict_text(result: Conversion, rescale: bool) -> list[str]:
    lines = [f"Slacks added: {len(result.slacks)}."] if result.slacks else []
    if result.continuous_slacks:
        lines.append(
            "These slacks are continuous though the variables of their rows are integers, since "
            f"a coefficient or the side is not: {_some(result.continuous_slacks)}."
        )
    if result.dropped:
        lines.append(f"Redundant rows dropped: {', '.join(result.dropped)}.")
    if result.contradiction:
        row = max(result.residuals, key=lambda name: result.residuals[name] ** 2)
        residual, proof = result.residuals[row], _sum_text(result.contradiction)
        lines += [
            f"Inconsistent: no solution exists, since {proof} gives 0 = 1.",
            f"The largest residual is {Decimal(residual.numerator) / residual.denominator:.3g}: "
            f"by so much the right-hand side of {row} differs from what other rows imply.",
        ]
    return [*map(printable, lines), *_conclusion(result, rescale)]


def _conclusion(result: Conversion, rescale: bool) -> list[str]:
    if not result.is_binet and rescale:
        return ["Not binet in any units: no rescaling makes it bidirected."]
    if not result.is_binet:
        return ["Not binet: no row operations make it bidirected. Columns are not rescaled."]
    if result.contradiction:
        units = " in some units" * rescale
        return [f"The matrix is binet{units}; only the right-hand sides disagree."]
    if not result.units:
        assert result.program
        size = _size_text(result.program)
        return [f"Binet. Verified bidirected program: {size}. Columns are not rescaled."]
    lines = ["Binet in other units."]
    if result.rescaled_integers:
        lines.append(
            "Every such scaling changes integer variables, and so the problem. "
            f"This one changes {printable(_some(result.rescaled_integers))}."
        )
    if result.program is None:
        lines.append("Only the linear relaxation converts; --relax asks for it.")
    else:
        what = "linear relaxation" if result.rescaled_integers else "program"
        lines.append(f"Verified bidirected {what}: {_size_text(result.program)}.")
    ways = [[name, "=", f"{unit}·{name}'"] for name, unit in result.units.items()]
    lines += ["The way back, where x' is the new variable called x:", table(ways[:_MOST_LISTED])]
    if more := len(ways[_MOST_LISTED:]):
        lines.append(f"  and {more} more: all are in --json, and in comments of a written file.")
    return lines


def _some(names: Sequence[str]) -> str:
    more = len(names[_MOST_LISTED:])
    return ", ".join(names[:_MOST_LISTED]) + (f" and {more} more" if more else "")


def _exact_values(values: Mapping[str, Entry]) -> dict[str, int | str]:
    return {name: exact(value) for name, value in values.items()}


def _verdict_record(result: Conversion, rescale: bool) -> dict[str, Any]:
    record: dict[str, Any] = {"status": result.status, "binet": result.is_binet}
    record |= {"slacks": result.slacks, "dropped": result.dropped}
    if result.contradiction:
        record["contradiction"] = _exact_values(result.contradiction)
        record["residuals"] = _exact_values(result.residuals)
    if rescale:
        record |= {"rescale": True, "units": _exact_values(result.units)}
        record["rescaled_integers"] = result.rescaled_integers
    if result.program:
        rows = zip(result.program.constraints, result.sources, strict=True)
        record["rows"] = {row.name: _exact_values(source) for row, source in rows}
        record["edges"] = edges = {x.name: dict[str, int]() for x in result.program.variables}
        for row in result.program.constraints:
            for j, value in row.coefficients.items():
                edges[result.program.variables[j].name][row.name] = int(value)
    if result.continuous_slacks:
        record["continuous_slacks"] = result.continuous_slacks
    return record


def _evidence(result: Conversion) -> Part:
    found, form, answer = result.obstruction, result.tableau, result.answer
    assert found and form
    obstruction = {
        "rows": found.submatrix.row_labels,
        "columns": found.submatrix.column_labels,
        "matrix": exact_rows(found.submatrix),
        "basic": [form.basic[i] for i in found.rows],
        "sources": [_exact_values(form.sources[i]) for i in found.rows],
    }
    rows = [
        [form.matrix.row_name(i), form.basic[i], _sum_text(form.sources[i])] for i in found.rows
    ]
    origin = table([["row", "solved for", "sum of the model's rows"], *rows])
    origin = f"Its rows, in the standard form:\n{origin}"
    fields = {"obstruction": obstruction}
    if isinstance(answer, Scaling):
        return Part(f"{refutation_text(answer)}\n{origin}", fields | cycle_record(answer, True))
    hint = "--rescale decides whether other units for the variables and slacks would help."
    return Part(f"{obstruction_text(found)}\n{origin}\n{hint}", fields)


def _sum_text(source: Combination) -> str:
    terms = (
        f"{'+' if factor > 0 else '-'} {'' if abs(factor) == 1 else f'{abs(factor)}·'}{name}"
        for name, factor in source.items()
    )
    return " ".join(terms).removeprefix("+ ")
