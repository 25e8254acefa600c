"""Keep the finished batches of a search, so that it can go on after an interruption."""

import hashlib
import inspect
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from binetkit.support.errors import InputError
from binetkit.support.versions import versions
from experiments.conjectures.conjecture import Conjecture, Smallest, Statement
from experiments.conjectures.plan import Plan
from experiments.harness.deciders import users_function
from experiments.harness.journal import journal

FORMAT = 1
# A round's size or 0, and the number of a batch in it.
Place = tuple[int, int]
Keep = Callable[[Place, Smallest], None]


@contextmanager
def resumed(
    path: Path | None, conjecture: Conjecture, plan: Plan
) -> Iterator[tuple[dict[Place, Smallest], Keep]]:
    """Only batches without a counterexample are kept. The others are soon done again."""
    done: dict[Place, Smallest] = {}

    def take(line: str) -> None:
        size, batch, cases, seen = map(int, json.loads(line))
        done[size, batch] = Smallest((), cases, seen)

    head = json.dumps(_head(conjecture, plan), default=str) if path else ""
    what = "journal of this search: the statement, its file, the options or a version differs"
    with journal(path, what, [head], take) as append:

        def keep(place: Place, found: Smallest) -> None:
            append([] if found else [json.dumps([*place, found.cases, found.seen])])

        yield done, keep


def _head(conjecture: Conjecture, plan: Plan) -> dict[str, Any]:
    functions = [each for each in (conjecture.statement, conjecture.given) if each is not None]
    if not (plan.kinds or isinstance(plan.among, str)) or not all(
        isinstance(f, str) for f in functions
    ):
        raise InputError("a journal needs a kind or a family, and functions named as FILE.py:NAME")
    files = (Path(file) for each in functions if (file := _file(each)))
    digest = hashlib.sha256(b"".join(map(Path.read_bytes, files))).hexdigest()
    about = {"format": FORMAT, "kind": "binetkit counterexample", "functions": functions}
    # The bounds may be raised, unless they choose the calls of one size.
    free = ("elements", "nodes") if len(plan.kinds) == 1 else ()
    chosen = {key: value for key, value in vars(plan).items() if key not in free}
    return about | {"sha256": digest, "versions": versions("igraph")} | chosen


def _file(name: Statement) -> str | None:
    code = getattr(users_function(name), "__code__", None)
    return code.co_filename if code and Path(code.co_filename).is_file() else None


def source_of(name: str) -> str | None:
    """The function's text, if Python has it."""
    try:
        return inspect.getsource(users_function(name))
    except (OSError, TypeError):
        return None
