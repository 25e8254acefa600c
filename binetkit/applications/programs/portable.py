"""Restate a program in the part of MPS or LP that HiGHS, CBC and GLPK all read alike."""

import re
from collections.abc import Sequence
from dataclasses import replace
from math import ceil, floor

from binetkit.model.program import Constraint, Program, Variable, fresh_name

# CBC's limit is 100 characters, of which it wants some for itself.
_LONGEST = 90
# What a name cannot have. The words are those that one of the three takes for a keyword or number.
# To CPLEX, an LP name that starts with e is the exponent of the coefficient before it.
_FORBIDDEN = {
    ".mps": re.compile(
        r"[\s\0-\x1f\x7f]|^[$*']|^(?=(?:[-+]|name|objsense|objname|rows|columns|rhs|ranges|bounds"
        r"|endata|max|min|sos|sets|q(?:section|matrix|cmatrix|uadobj)|csection|indicators|gencons"
        r"|delayedrows|modelcuts|usercuts|lazycons|pwl(?:obj|nam|con)|s[123])$)",
        re.IGNORECASE,
    ),
    ".lp": re.compile(
        r"[^\w!\"#$%&(),.;?@'`{}~]|^(?![a-df-z_])|^(?=inf|nan|(?:m(?:in|ax)(?:imi[sz]e|imum)?|subject"
        r"|such|s\.?t\.?|bounds?|gen(?:erals?)?|int(?:egers?)?|bin(?:ary|aries)?|semis?|sos|free"
        r"|end)$)|[,;.]$",
        re.IGNORECASE | re.ASCII,
    ),
}
SUFFIXES = tuple(_FORBIDDEN)


def portable(program: Program, suffix: str) -> Program:
    """A program with the same optimal solutions. Its `notes` say what differs."""
    notes, comments = [], []
    variables, rows = list(map(_with_whole_bounds, program.variables)), list(program.constraints)
    for k, x in enumerate(variables):
        if x.lower is not None and x.upper is not None and x.lower > x.upper:
            # CBC and GLPK take crossed bounds for a fault in the file.
            variables[k] = replace(x, upper=x.lower)
            name = fresh_name(f"{x.name}_bounds", {program.objective, *(row.name for row in rows)})
            rows.append(Constraint(name, {k: 1}, x.lower - 1, x.lower - 1))
            notes.append(
                f"No value of {x.name} is within its bounds, which a solver would refuse. So it is "
                f"fixed at {x.lower}, and the new row {name} contradicts that."
            )
    if program.offset:  # GLPK takes an MPS constant with the other sign, and refuses it in LP
        name = fresh_name("constant", {x.name for x in variables})
        variables.append(Variable(name, program.offset, 1, 1))
        notes.append(
            f"The objective's constant {program.offset} is the cost of a new variable, {name}, "
            "which is fixed at 1."
        )
    negated = program.maximize and suffix == ".mps"  # CBC ignores OBJSENSE, and GLPK refuses it
    if negated:
        variables = [replace(x, cost=-x.cost) for x in variables]
        notes.append(
            "The objective is negated and minimized, since solvers differ on maximizing in MPS: "
            "the optimal value changes its sign. An .lp file keeps the sense."
        )
    if not rows and suffix == ".lp":
        rows.append(Constraint(fresh_name("empty", {program.objective}), {}, 0, 0))
        notes.append("The row 0 = 0 is added, since GLPK needs a row.")
    old = [x.name for x in variables], [program.objective, *(row.name for row in rows)]
    columns, (objective, *names) = new = [_renamed(side, suffix) for side in old]
    changed = [
        (a, b) for pair in zip(old, new, strict=True) for a, b in zip(*pair, strict=True) if a != b
    ]
    if changed:
        comments = [f"The model's {a} is called {b} here." for a, b in changed]
        more = f", and {len(changed) - 1} more are in the file's comments" if changed[1:] else ""
        notes.append(
            "Names that a solver would misread are changed: {} is {}".format(*changed[0])
            + f"{more}."
        )
    return Program(
        tuple(replace(x, name=name) for x, name in zip(variables, columns, strict=True)),
        tuple(replace(row, name=name) for row, name in zip(rows, names, strict=True)),
        program.maximize and not negated,
        0,
        program.name,
        objective,
        tuple(notes),
        (*program.comments, *notes[: len(notes) - bool(changed)], *comments),
    )


def _with_whole_bounds(x: Variable) -> Variable:
    """GLPK refuses others for an integer variable."""
    if not x.integer:
        return x
    lower, upper = x.lower, x.upper
    return replace(x, lower=lower and ceil(lower), upper=upper and floor(upper))


def _renamed(names: Sequence[str], suffix: str) -> list[str]:
    taken, forbidden = set(names), _FORBIDDEN[suffix]

    def renamed(name: str) -> str:
        if name and len(name.encode()) <= _LONGEST and not forbidden.search(name):
            return name
        wish = name.translate(str.maketrans("[]", "()")).encode()[: _LONGEST - 10]
        return fresh_name(forbidden.sub("_", wish.decode(errors="ignore")) or "_", taken)

    return list(map(renamed, names))
