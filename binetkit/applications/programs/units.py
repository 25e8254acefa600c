"""Measure a program's variables in other units, so that it becomes binet."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from binetkit.applications.scaling.decision import Scaling, keeping
from binetkit.model.entries import Entry
from binetkit.model.program import Constraint, Program


def chosen_units(program: Program, found: Scaling, basic: tuple[str, ...]) -> dict[str, Entry]:
    """From a binet scaling of the standard form, the units that are not 1, by variable.

    Integer variables keep theirs if any binet scaling lets them all do so.
    """
    names = [*basic, *(found.matrix.column_labels or ())]
    place = {name: k for k, name in enumerate(names)}
    own = {place[x.name] for x in program.variables}
    integers = {place[x.name] for x in program.variables if x.integer}
    best = keeping(found, integers, own) or keeping(found, set(), own)
    assert best is not None
    units = dict(zip(names, best.units, strict=True))
    order = dict.fromkeys([*(x.name for x in program.variables), *names])
    return {name: units[name] for name in order if units[name] != 1}


def in_units(program: Program, units: Mapping[str, Entry], slacks: Mapping[str, str]) -> Program:
    """The program after each x is replaced by units[x]·x. For a slack, its row is divided."""
    factors = [units.get(x.name, 1) for x in program.variables]
    variables = tuple(
        replace(x, cost=x.cost * unit, lower=_over(x.lower, unit), upper=_over(x.upper, unit))
        for x, unit in zip(program.variables, factors, strict=True)
    )
    rows = []
    for row in program.constraints:
        unit = units.get(slacks.get(row.name, ""), 1)
        terms = {j: Fraction(value * factors[j], unit) for j, value in row.coefficients.items()}
        rows.append(Constraint(row.name, terms, _over(row.lower, unit), _over(row.upper, unit)))
    comments = (f"The model's {name} is {unit} times this {name}." for name, unit in units.items())
    return replace(
        program,
        variables=variables,
        constraints=tuple(rows),
        comments=(*program.comments, *comments),
    )


def relaxation(program: Program) -> Program:
    variables = tuple(replace(x, integer=False) for x in program.variables)
    comment = "This is the linear relaxation: the model's integer variables are continuous here."
    return replace(program, variables=variables, comments=(*program.comments, comment))


def _over(bound: Entry | None, unit: Entry) -> Entry | None:
    return bound if bound is None or unit == 1 else Fraction(bound, unit)
