"""The `binetkit` command. Subcommands load on use and import their machinery inside."""

import warnings
from difflib import get_close_matches
from importlib import import_module
from importlib.metadata import entry_points
from typing import Any

import click

from binetkit.cli.streams import prepare_streams, remark
from binetkit.support.deadline import Overdue
from binetkit.support.errors import (
    BAD_INPUT,
    INTERNAL_ERROR,
    INTERRUPTED,
    UNDECIDED,
    InputError,
    InternalError,
    UndecidedError,
)
from binetkit.support.limits import TOO_MANY_DIGITS
from binetkit.support.shadowing import load_ours

_OWN = "recognize verify examples network camion regular projective signed-graphic convert table"
_GROUP = "binetkit.commands"
# The help's sections. Commands that they do not name follow them.
_TASKS = {
    "Decide whether a matrix is binet": "recognize verify oracle shrink examples",
    "Ask about a program, a graph or another class": (
        "convert projective signed-graphic network regular camion"
    ),
    "Test a conjecture, or get matrices": "counterexample census generate table",
    "Test a recognizer, or the thesis": "crosscheck hunt sweep plant bench claims",
}


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        prepare_streams()
        return super().main(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*_OWN.split(), *sorted(entry_points(group=_GROUP).names)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = None
        if cmd_name in _OWN.split():
            name = cmd_name.replace("-", "_")
            command = getattr(import_module(f"binetkit.cli.{name}"), name)
        else:
            for entry in entry_points(group=_GROUP, name=cmd_name):
                load_ours()
                command = entry.load()
        if command is None and not ctx.resilient_parsing:
            for near in get_close_matches(cmd_name, self.list_commands(ctx), 1):
                ctx.fail(f"No such command {cmd_name!r}. Did you mean {near!r}?")
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        left = {name: self.get_command(ctx, name) for name in self.list_commands(ctx)}
        width = max(map(len, left))
        for task, names in (_TASKS | {"Other commands": " ".join(left)}).items():
            found = [(name, command) for name in names.split() if (command := left.pop(name, None))]
            if rows := [(name.ljust(width), c.get_short_help_str(100)) for name, c in found]:
                with formatter.section(task):
                    formatter.write_dl(rows)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with warnings.catch_warnings():
                warnings.showwarning = lambda text, *_: remark(f"warning: {text}")
                return super().invoke(ctx)
        except InputError as error:
            message, status = f"error: {error}", BAD_INPUT
        except ValueError as error:
            if "integer string conversion" not in str(error):
                raise
            message, status = f"error: {TOO_MANY_DIGITS}", BAD_INPUT
        except (UndecidedError, Overdue) as error:
            message, status = f"undecided: {str(error) or 'the time limit ran out'}", UNDECIDED
        except InternalError as error:
            message, status = f"internal error, which is no verdict: {error}", INTERNAL_ERROR
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            message, status = f"error: {place}{error.strerror or error}", BAD_INPUT
        except KeyboardInterrupt:
            message, status = "interrupted", INTERRUPTED
        click.echo(f"binetkit: {message}", err=True)
        ctx.exit(status)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="binetkit")
def main() -> None:
    """Recognize binet matrices exactly, with a certificate for either answer.

    \b
    Example:
      binetkit recognize --example triangle

    Exit status: 0 for an answer, yes or no; 1 for a failed check; 2 for bad input; 3 for undecided;
    4 for an internal error.
    """
