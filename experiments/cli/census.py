"""binetkit census"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from copy import copy
from functools import partial, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from binetkit.cli.driver import listing, recipe
from binetkit.cli.options import (
    Decorator,
    force_option,
    jobs_option,
    json_option,
    output_option,
    renamed,
    seed_option,
)
from binetkit.support.deadline import enforced
from binetkit.support.errors import InputError
from binetkit.support.outputs import Output, outputs
from experiments.cli.options import (
    elements_option,
    graph_kind_options,
    journal_option,
    scheduler_option,
    whole_limit_option,
)

if TYPE_CHECKING:
    from binetkit.reports import Part
    from experiments.harness.runner import Runner

_SIZE = click.IntRange(min=1)
_MOST_SEARCHED = 17  # elements; the determinants of more would not fit into memory
# Flags that name a task, in the spelling without its name. The first that are all given count.
_NAMED_BY = {
    "search-minors": {"minors", "search"},
    "rebuild-minors": {"minors", "rebuild", "elements"},
    "minors": {"minors"},
    "rebuild": {"rebuild", "elements"},
    "classes": {"elements"},
    "minimal": set(),
}
# In that spelling these tasks also take flags that have no effect.
_IGNORED = {"minors": {"entries", "seed"}, "minimal": {"seed"}}


def _limits(**settings: Any) -> tuple[Decorator, Decorator]:
    more = {"type": _SIZE, "metavar": "N", "show_default": True} | settings
    return (
        renamed("--max-rows", "rows", formerly="--rows", help="The most rows.", **more),
        renamed("--max-columns", "columns", formerly="--columns", help="The most columns.", **more),
    )


def _kind(names: str, default: str | None = "binet") -> Decorator:
    return click.option("--kind", metavar="KIND", default=default, show_default=True, help=names)


_KINDS = "half-integral, binet, totally-unimodular, ternary or signed-graphic."
_TABLE = _kind("binet or signed-graphic.")
_ELEMENTS = partial(elements_option, "So many rows and columns in all.")
_SHAPES = click.option("--rank", type=_SIZE, metavar="R", help="Exactly R rows."), *_limits()
_COUNT = click.option("--count", is_flag=True, help="Print only the numbers of classes.")
_WORK = journal_option, jobs_option, scheduler_option
_ENTRIES = click.option(
    "--entries",
    type=click.Choice(["unit", "all"]),
    default="unit",
    show_default=True,
    help="unit is {0, ±1}; all is {0, ±1/2, ±1, ±2}.",
)


@click.group(invoke_without_command=True, subcommand_metavar="TASK [OPTIONS]")
@click.option("--minors", is_flag=True, hidden=True)
@click.option("--rebuild", is_flag=True, hidden=True)
@click.pass_context
def census(context: click.Context, /, **options: Any) -> None:
    """List small matrices, signed graphs or excluded minors.

    \b
    Example:
      binetkit census classes --kind binet --elements 2:8 --count
    """
    flags = {option.name: max(option.opts[:2], key=len) for option in census.params}
    default = click.core.ParameterSource.DEFAULT
    given = {k: v for k, v in options.items() if context.get_parameter_source(k) != default}
    if context.invoked_subcommand:
        if given:
            raise InputError(f"put the options after the task, {context.invoked_subcommand}")
        return
    name = next(name for name, naming in _NAMED_BY.items() if naming <= given.keys())
    task = census.commands[name]
    own = {option.name for option in task.params}
    for other in sorted(given.keys() - own - _NAMED_BY[name] - _IGNORED.get(name, set())):
        raise InputError(f"{flags[other]} does not go with `census {name}`; see `census --help`")
    context.invoke(task, **{key: value for key, value in given.items() if key in own})


def _task(name: str, *options: Decorator) -> Callable[[Callable[..., Iterator[Part]]], None]:
    """The task gets a runner, the output file and its own options, and gives the parts to print."""

    def register(parts: Callable[..., Iterator[Part]]) -> None:
        @wraps(parts)
        def run(
            output: Path | None, force: bool, time_limit: float | None, as_json: bool, **own: Any
        ) -> None:
            from experiments.census.report import saved
            from experiments.harness.runner import Runner

            if output and own.get("journal") and output.resolve() == own["journal"].resolve():
                raise InputError(f"two options name the same file, {output}")
            runner = Runner(own.pop("jobs", None), own.pop("scheduler", None))
            with runner, enforced(time_limit):
                [file] = outputs(force, output)
                found = saved(
                    parts(runner, file, **own), None if name == "rebuild" else file, recipe()
                )
                listing(found, as_json, "census", checks="rebuild" in name)

        what = "tables as a NumPy archive" if name == "rebuild" else "list as JSON lines"
        shared = output_option("FILE", f"Write the {what}."), force_option, whole_limit_option
        command: Callable[..., None] = run
        for option in reversed([*options, *shared, json_option]):
            command = option(command)
        for flag in map(copy, census.command(name)(command).params):
            if isinstance(flag, click.Option) and flag.name not in [p.name for p in census.params]:
                flag.hidden, flag.required = True, False
                census.params.append(flag)

    return register


def _shapes(
    elements: range, rank: int | None, rows: int | None, columns: int | None
) -> list[tuple[int, int]]:
    every = ((r, n - r) for n in elements for r in range(1, n))
    shapes = [
        (r, c) for r, c in every if r == (rank or r) and r <= (rows or r) and c <= (columns or c)
    ]
    if not shapes:
        raise InputError("no matrix with a row and a column has such a size")
    return shapes


@_task(
    "classes",
    _ELEMENTS(required=True),
    _kind(_KINDS),
    *_SHAPES,
    click.option(
        "--where",
        metavar="[not-]MARK,…",
        help="binet, transposed-binet, totally-unimodular, unit, 3-connected, 3-sum; "
        "over GF(3) signed-graphic and transposed-signed-graphic.",
    ),
    click.option("--bases", is_flag=True, help="Every basis of each class."),
    _COUNT,
)
def _classes(
    _: Runner,
    file: Output | None,
    kind: str,
    where: str | None,
    bases: bool,
    count: bool,
    **size: Any,
) -> Iterator[Part]:
    """List the atlas: one matrix for each connected class under pivots, order and signs."""
    from binetkit.atlas import kinds, marks, tables
    from experiments.census.listing import listed

    chosen, shapes = kinds.kind_called(kind), _shapes(**size)
    tables.checked_elements(size["elements"][-1])
    terms = marks.checked_marks(chosen, where)
    return listed(chosen, shapes, terms, bases, count, matrices=bool(file) or not count)


@_task("minors", _TABLE, _ELEMENTS(), *_SHAPES)
def _minors(
    _: Runner, __: object, kind: str, elements: range | None, **size: Any
) -> Iterator[Part]:
    """List the table of excluded minors. --max-rows and --max-columns need --elements or --rank."""
    from experiments.census.report import shipped_minors

    is_cut = elements or size["rank"]
    return shipped_minors(kind, _shapes(elements or range(2, 100), **size) if is_cut else None)


@_task("minimal", _ENTRIES, *_limits(default=4))
def _minimal(runner: Runner, _: object, **size: Any) -> Iterator[Part]:
    """List the minimally non-binet matrices, up to order and signs."""
    from experiments.census.report import minimal

    return runner.stream(partial(minimal, **size))


@_task(
    "matrices",
    _ELEMENTS(required=True),
    click.option("--entries", default="unit", metavar="X,…", help="[default: unit, for 0,1,-1]"),
    _COUNT,
)
def _matrices(
    _: Runner, file: Output | None, elements: range, entries: str, count: bool
) -> Iterator[Part]:
    """List all connected matrices over some entries, up to order and signs."""
    from binetkit.atlas import matrices
    from experiments.census.listing import grown

    return grown("elements", {n: matrices(n, entries) for n in elements}, count, bool(file))


@_task(
    "graphs",
    click.option(
        "--nodes",
        type=_SIZE,
        required=True,
        metavar="N",
        help="Exactly N nodes; with --count, up to N.",
    ),
    graph_kind_options,
    _COUNT,
)
def _graphs(
    _: Runner, file: Output | None, nodes: int, count: bool, **kinds: bool
) -> Iterator[Part]:
    """List all connected signed graphs, up to switching and renaming."""
    from binetkit.atlas import signed_graphs
    from experiments.census.listing import grown

    sizes = range(1 if count else nodes, nodes + 1)
    return grown("nodes", {n: signed_graphs(n, **kinds) for n in sizes}, count, bool(file))


@_task("rebuild", _ELEMENTS(required=True), _kind(f"{_KINDS}  [default: all]", None), *_WORK)
def _rebuild(
    runner: Runner, file: Output | None, kind: str | None, elements: range, journal: Path | None
) -> Iterator[Part]:
    """Compute the atlas afresh. Exit 1 if it differs from the shipped one."""
    from binetkit.atlas import kinds, tables
    from experiments.census.rebuilding import rebuilt_tables
    from experiments.harness.pieces import journalled

    wholes = dict.fromkeys(
        kinds.kind_called(name).whole for name in ([kind] if kind else kinds.KINDS)
    )
    most = tables.checked_elements(elements[-1])
    return rebuilt_tables(list(wholes), most, journalled(runner, journal), file)


@_task("rebuild-minors", _ELEMENTS(required=True), _TABLE, *_SHAPES, *_WORK)
def _rebuild_minors(
    runner: Runner, _: object, kind: str, journal: Path | None, **size: Any
) -> Iterator[Part]:
    """Find all excluded minors of some sizes afresh. Exit 1 if the table differs."""
    from binetkit.atlas import kinds, tables
    from experiments.census.rebuilding import rebuilt_minors
    from experiments.harness.pieces import journalled

    tables.checked_elements(size["elements"][-1], _MOST_SEARCHED)
    return rebuilt_minors(kinds.kind_called(kind), _shapes(**size), journalled(runner, journal))


@_task(
    "search-minors",
    renamed(
        "--trials",
        "search",
        formerly="--search",
        type=click.IntRange(min=0),
        required=True,
        help="The number of random sums.",
    ),
    click.option("--regular", is_flag=True, help="Totally unimodular sums only."),
    seed_option,
    _ENTRIES,
    *_limits(default=4),
)
def _search_minors(runner: Runner, _: object, search: int, **options: Any) -> Iterator[Part]:
    """Seek excluded minors that the table lacks, in minimal matrices and in random sums."""
    from experiments.census.report import new_minors

    return runner.stream(partial(new_minors, trials=search, **options))
