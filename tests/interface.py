"""Describe the public interface as plain data. Run in a release, this prints its snapshot."""

import inspect
import json
import re
from dataclasses import fields, is_dataclass
from importlib import import_module
from pathlib import Path

import click

import binetkit
from binetkit.cli import main

MODULES = (
    "binetkit binetkit.procedures binetkit.network binetkit.catalog binetkit.drawing "
    "binetkit.algebra binetkit.applications binetkit.atlas oracles experiments "
    "experiments.planted experiments.census"
)
# Instances of the other classes are only ever returned.
MADE_BY_USERS = "Representation", "SignedGraph", "SignedEdge"


def parameters(function):
    """Such as ["A", "time_limit=None", "*", "solver=None"]."""
    found = []
    for p in inspect.signature(function).parameters.values():
        if p.kind is p.KEYWORD_ONLY and "*" not in found:
            found.append("*")
        default = p.default.__name__ if callable(p.default) else repr(p.default)
        if p.name == "tuning":  # its settings are not promised
            default = type(p.default).__name__
        stars = {p.VAR_POSITIONAL: "*", p.VAR_KEYWORD: "**"}.get(p.kind, "")
        found.append(stars + p.name + ("" if p.default is p.empty else f"={default}"))
    return found


def names():
    """Each public name and member, with its parameters if users call it."""
    found = {}
    for module in map(import_module, MODULES.split()):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}:{name}"
            called = inspect.isfunction(value) or name in MADE_BY_USERS
            found[path] = parameters(value) if called else None
            if inspect.isclass(value) and not issubclass(value, Exception):
                stored = [field.name for field in fields(value)] if is_dataclass(value) else []
                for member in sorted({*dir(value), *stored}):
                    held = getattr(value, member, None)
                    called = inspect.isfunction(held) or inspect.ismethod(held)
                    found[f"{path}.{member}"] = parameters(held) if called else None
    return found


def flags():
    """Each flag of each command: its choices, whether it takes a value, or None for an argument."""
    found, context = {}, click.Context(main)
    commands = {name: main.get_command(context, name) for name in main.list_commands(context)}
    for name, command in {"binetkit": main, **commands}.items():
        found[name] = None
        arguments = [p for p in command.params if isinstance(p, click.Argument)]
        found |= {f"{name} argument {k}": None for k, _ in enumerate(arguments, 1)}
        for option in command.get_params(click.Context(command, context)):
            if isinstance(option, click.Option):
                takes = list(getattr(option.type, "choices", [])) or not option.is_flag
                found |= {f"{name} {flag}": takes for flag in option.opts + option.secondary_opts}
    return found


if __name__ == "__main__":
    pages = (Path(binetkit.__file__).parents[1] / "docs").rglob("*.md")
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    # A member that the manual does not mention is private.
    mentioned = {"", *re.findall(r"\.([a-zA-Z]\w*)", manual)}
    public = {k: v for k, v in names().items() if k.split(":")[1].partition(".")[2] in mentioned}
    for key, value in (public | flags()).items():
        print(json.dumps([key, value], ensure_ascii=False))
