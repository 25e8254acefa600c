"""Turn a linear or integer program into a bidirected one by row operations (Theorem 4.13)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from binetkit.applications.bases.elimination import Row, combine
from binetkit.applications.programs.standard import (
    SIDE,
    Combination,
    Solved,
    Tableau,
    standardized,
    total,
)
from binetkit.applications.programs.units import chosen_units, in_units, relaxation
from binetkit.applications.scaling.decision import Scaling, find_scaling
from binetkit.model.graph import Edge, Representation, edge_from_column
from binetkit.model.matrix import Entry, Matrix
from binetkit.model.obstruction import Obstruction
from binetkit.model.program import Constraint, Program, fresh_name
from binetkit.recognizer import recognize
from binetkit.results.result import Result
from binetkit.support.deadline import limited_to
from binetkit.support.errors import InputError, InternalError


@dataclass(frozen=True, repr=False)
class Conversion:
    """`program` is the bidirected program, or None. Then the `tableau` is not binet and has an
    `obstruction`; or there is a `contradiction`, a sum of equations that reads 0 = 1; or only the
    relaxation converts.

    `slacks` names the variable added to each inequality, `dropped` the rows that say nothing new,
    and `sources` gives each new row as a sum of the model's equations. `residuals` says by how
    much a right-hand side exceeds the one that other rows imply. `continuous_slacks` are those
    that are continuous though the other variables of their rows are integers.

    After rescaling, the model's x is `units[x]` times the new x; units of 1 are left out.
    `rescaled_integers` are the integer variables among them.
    """

    slacks: Mapping[str, str]
    dropped: tuple[str, ...] = ()
    program: Program | None = None
    sources: tuple[Combination, ...] = ()
    tableau: Tableau | None = None
    contradiction: Combination | None = None
    residuals: Mapping[str, Entry] = field(default_factory=dict)
    units: Mapping[str, Entry] = field(default_factory=dict)
    rescaled_integers: tuple[str, ...] = ()
    continuous_slacks: tuple[str, ...] = field(default=(), kw_only=True)
    # The answer about the tableau's matrix: a scaling, if one was looked for.
    answer: Result | Scaling | None = field(default=None, compare=False)

    @property
    def is_binet(self) -> bool:
        return bool(self.answer)

    @property
    def status(self) -> str:
        if self.contradiction or not self.is_binet:
            return "inconsistent" if self.contradiction else "not binet"
        return "relaxation only" if self.rescaled_integers else "converted"

    @property
    def obstruction(self) -> Obstruction | None:
        """A minimal submatrix of the tableau that is not binet, or that no scaling helps.

        Computed on first use.
        """
        return None if self.answer is None else self.answer.obstruction

    @cached_property
    def graph(self) -> Result | None:
        """The new program's graph, to `draw`: node i is its row i, and the edges are variables."""
        if self.program is None:
            return None
        own = _by_row_operations(self.program)
        assert own.tableau and isinstance(own.answer, Result)
        return replace(own.answer, matrix=Matrix(own.tableau.matrix, row_labels=own.tableau.basic))

    def __bool__(self) -> bool:
        return self.program is not None

    def __repr__(self) -> str:
        return f"<Conversion: {self.status}>"


def convert_program(
    program: Program, time_limit: float | None = None, *, rescale: bool = False, relax: bool = False
) -> Conversion:
    """An equivalent program of equations, with integer columns of absolute sum at most 2.

    Variables, bounds, integrality and objective stay, and slacks are added after the variables.
    With `rescale`, variables may get other units. If integer ones must, there is no equivalent
    program, and `relax` asks for the linear relaxation instead.

    >>> from binetkit.model.program import Constraint, Program, Variable
    >>> program = Program((Variable("x"), Variable("y")), (Constraint("c", {0: 1, 1: 1}, None, 1),))
    >>> [variable.name for variable in convert_program(program).program.variables]
    ['x', 'y', 'c_slack']
    """
    if relax and not rescale:
        raise InputError("the relaxation is only offered together with rescaling")
    with limited_to(time_limit):
        plain = _by_row_operations(program)
        return _rescaled(program, plain, relax) if rescale and not plain.is_binet else plain


def _by_row_operations(program: Program) -> Conversion:
    form = standardized(program)
    solved, tableau = list(form.solved.values()), form.tableau()
    basic = [row.basic for row in solved]
    graph = _own_graph([form.rows[name] for name in form.solved], basic, form.nonbasic())
    matrix = tableau.matrix
    result = recognize(matrix) if graph is None else Result(matrix, "inspection", True, graph)
    needed = form.solved.keys() | form.residuals.keys()
    found = Conversion(
        form.slacks,
        tuple(row.name for row in program.constraints if row.name not in needed),
        tableau=tableau,
        contradiction=form.contradiction,
        residuals=form.residuals,
        answer=result,
    )
    if form.contradiction or result.representation is None:
        return found
    taken = {program.objective, *(row.name for row in program.constraints)}
    nodes = _node_rows(result.representation, solved, form.rows, taken)
    constraints, sources = tuple(row for row, _ in nodes), tuple(sum_ for _, sum_ in nodes)
    converted = replace(program, variables=form.variables, constraints=constraints, notes=())
    integer = {x.name: x.integer for x in form.variables}
    continuous = tuple(
        form.slacks[row.name]
        for row in program.constraints
        if row.name in form.slacks and not integer[form.slacks[row.name]]
        if row.coefficients and all(program.variables[j].integer for j in row.coefficients)
    )
    return replace(found, program=converted, sources=sources, continuous_slacks=continuous)


def _rescaled(program: Program, plain: Conversion, relax: bool) -> Conversion:
    assert plain.tableau is not None
    found = replace(plain, answer=(scaling := find_scaling(plain.tableau.matrix)))
    if not scaling or plain.contradiction:
        return found
    units = chosen_units(program, scaling, plain.tableau.basic)
    integers = tuple(x.name for x in program.variables if x.integer and x.name in units)
    found = replace(found, units=units, rescaled_integers=integers)
    if integers and not relax:
        return found
    model = relaxation(program) if integers else program
    scaled = _by_row_operations(in_units(model, units, plain.slacks))
    if not scaled:
        raise InternalError("the program is not binet in the units found")
    # The rescaled model has each inequality divided by its slack's unit.
    divisors = {row: units[slack] for row, slack in plain.slacks.items() if slack in units}
    sources = tuple(
        {row: Fraction(factor, divisors.get(row, 1)) for row, factor in source.items()}
        for source in scaled.sources
    )
    return replace(
        found, program=scaled.program, sources=sources, continuous_slacks=scaled.continuous_slacks
    )


def _own_graph(rows: Sequence[Row], basic: list[int], nonbasic: list[int]) -> Representation | None:
    """The graph of equations that are bidirected already, so that they are left as they are."""
    columns: dict[int, dict[int, int]] = {j: {} for j in basic + nonbasic}
    for i, row in enumerate(rows):
        for j in row.keys() - {SIDE}:
            columns[j][i] = row[j].numerator
            if row[j].denominator > 1 or sum(map(abs, columns[j].values())) > 2:
                return None

    def edges(side: list[int]) -> tuple[Edge, ...]:
        return tuple(edge_from_column(columns[j]) for j in side)

    return Representation(edges(basic), edges(nonbasic))


def _node_rows(
    graph: Representation, solved: list[Solved], equations: Mapping[str, Row], taken: set[str]
) -> list[tuple[Constraint, Combination]]:
    """B times the standard form. B is nonsingular, so the solutions are the same."""
    ends: list[list[tuple[int, Solved]]] = [[] for _ in solved]
    for edge, row in zip(graph.basic, solved, strict=True):
        for node, sign in edge:
            ends[node].append((sign, row))
    place = {name: i for i, name in enumerate(equations)}
    nodes: list[tuple[Constraint, Combination]] = []
    for node, terms in enumerate(ends):
        factors = combine((sign, row.source) for sign, row in terms)
        source = {name: factors[name] for name in sorted(factors, key=place.__getitem__)}
        summed = total(source, equations)
        if summed != combine((sign, row.row) for sign, row in terms):
            raise InternalError("a new row does not follow from the model")
        # Negating a row switches its node. Prefer the sign that the user wrote.
        sign = 1 if next(iter(source.values())) > 0 else -1
        name = next(iter(source)) if len(source) == 1 else fresh_name(f"node{node + 1}", taken)
        side = sign * summed.get(SIDE, 0)
        coefficients = {j: sign * int(summed[j]) for j in sorted(summed) if j != SIDE}
        signed = {key: sign * factor for key, factor in source.items()}
        nodes.append((Constraint(name, coefficients, side, side), signed))
    return nodes
