"""Run solvers and experiments in a process that can be killed.

Many solvers have no time limit and ignore Ctrl-C, so none runs in the caller's process. A worker
is a fresh interpreter, because forking a caller that has threads can deadlock, and it is kept for
the next call, because starting one takes longer than most matrices do.
"""

import atexit
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from importlib import import_module
from multiprocessing.connection import Connection, Pipe
from threading import Event
from typing import Any, ParamSpec, TypeVar, cast

from binetkit.support.deadline import checkpoint, seconds_left
from binetkit.support.errors import InputError, InternalError
from binetkit.support.portable import in_child, loaded
from binetkit.support.shadowing import python_running

P = ParamSpec("P")
T = TypeVar("T")

_POSIX = os.name == "posix"
_GLANCE = 0.1  # seconds between two looks at the clock and at `_dismissed`
_job: ContextVar[str] = ContextVar("job", default="")
_dismissed: ContextVar[Event | None] = ContextVar("dismissed", default=None)

# Sends a note from the worker to its caller.
Tell = Callable[[Any], None]


class WorkerDied(InternalError):
    """The process crashed or was killed."""


class WorkerKilled(WorkerDied):
    """It got SIGKILL or SIGTERM, which seldom come from its own work."""


class _Worker:
    def __init__(self, module: str) -> None:
        self.pipe, theirs = Pipe()
        with theirs:
            self.keeper = subprocess.Popen(
                [*python_running(__name__), module, str(theirs.fileno())],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                # Out of reach of the terminal's Ctrl-C. A new session would also escape `nice`.
                process_group=0,
            )
        self.ready, self.job = False, _occasion()

    def receive(self) -> Any:
        while not ((dismissed := _dismissed.get()) and dismissed.is_set()):
            if self.pipe.poll(_GLANCE if (left := seconds_left()) is None else min(left, _GLANCE)):
                return self.pipe.recv()
            checkpoint()
        raise CancelledError

    def stop(self) -> None:
        self.pipe.close()
        self.keeper.communicate(b"\n")


_idle: defaultdict[str, list[_Worker]] = defaultdict(list)


def isolated(function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    """Call a module-level function in a worker, which dies with the time limit or on Ctrl-C."""
    call = partial(function, *args, **kwargs)
    if not _POSIX:
        checkpoint()
        return call() if seconds_left() is None else in_child(call)
    (value,) = notes_of(partial(_tell_result, call), function.__module__)
    return cast(T, value)


def _tell_result(call: Callable[[], object], tell: Tell) -> None:
    tell(call())


def notes_of(work: Callable[[Tell], None], module: str) -> Generator[Any, None, None]:
    """Run `work(tell)` in a worker that has imported `module`, and yield what it tells.

    Each note is awaited under the time limit of that moment. Leaving early kills the worker.
    """
    checkpoint()
    idle = _idle[module]
    reused = _take(idle)
    worker = reused or _Worker(module)
    reusable, begun = True, False
    try:
        # One that is still starting survives a time-out, or short limits would never be met.
        worker.ready = worker.ready or worker.receive()
        reusable = False
        worker.pipe.send(work)
        begun = worker.receive()
        while isinstance(message := worker.receive(), tuple):
            yield message[0]
        reusable = True
    except (EOFError, ConnectionError):
        reusable, message = False, None
    finally:
        if reusable:
            idle.append(worker)
        else:
            worker.stop()
    # Only a missing receipt shows that it died while idle: a killed process keeps its pipe open
    # until the last of its threads has ended.
    if not reusable and (begun or not reused):
        if worker.keeper.returncode in (signal.SIGKILL, signal.SIGTERM):
            raise WorkerKilled("a worker process died; it may have run out of memory")
        raise WorkerDied("a worker process died of a crash")
    if message:
        raise message
    if not begun:
        yield from notes_of(work, module)


def _occasion() -> tuple[str, str]:
    """A worker stays in the folder in which it was started."""
    return _job.get(), os.getcwd()


def _take(idle: list[_Worker]) -> _Worker | None:
    with suppress(IndexError):  # Another thread may take the last one.
        while (worker := idle.pop()).job != _occasion() or worker.keeper.poll() is not None:
            worker.stop()
        return worker
    return None


@contextmanager
def working_on(job: str) -> Iterator[None]:
    """Reuse only the workers started for this job. Others may hold a user's module of earlier."""
    token = _job.set(job)
    try:
        yield
    finally:
        _job.reset(token)


def dismiss_with(event: Event) -> None:
    """Once the event is set, this thread's calls kill their worker and raise `CancelledError`."""
    _dismissed.set(event)


def is_available() -> bool:
    return _POSIX


def require_posix(what: str) -> None:
    if not _POSIX:
        raise InputError(f"{what} needs Linux, macOS or WSL")


@atexit.register
def stop_workers() -> None:
    for workers in _idle.values():
        while workers:
            workers.pop().stop()


def _disown() -> None:
    """A forked caller starts workers of its own."""
    for workers in _idle.values():
        for worker in workers:
            worker.keeper.poll()  # Not our child, which marks it as ended.
            worker.pipe.close()
            if worker.keeper.stdin:
                worker.keeper.stdin.close()
    _idle.clear()


if _POSIX:
    os.register_at_fork(after_in_child=_disown)


def _serve(module: str, pipe: Connection) -> None:
    with suppress(Exception):  # The task then fails to load, and tells the caller why.
        import_module(module)
    pipe.send(True)
    while True:
        task = pipe.recv_bytes()
        pipe.send(True)
        # A note goes in a tuple. The end is None, or the error.
        end: Exception | None = None
        try:
            loaded(task)(lambda note: pipe.send((note,)))
        except (InputError, InternalError, OSError) as error:
            end = error
        except (Exception, SystemExit) as error:
            end = InternalError(f"a worker failed: {type(error).__name__}: {error}")
        pipe.send(end)


def _keep(module: str, descriptor: int) -> None:
    """Start the server, and end it with its children and files when the caller says so or dies.

    A thread could not do this, since a solver may hold the interpreter's lock.
    """
    folder = tempfile.tempdir = tempfile.mkdtemp(prefix="binetkit-")
    os.environ.update(TMPDIR=folder, TMP=folder)
    if not (server := os.fork()):
        os.setpgid(0, 0)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        with suppress(EOFError, ConnectionError):
            _serve(module, Connection(descriptor))
        return
    os.close(descriptor)
    with suppress(OSError):
        os.setpgid(server, server)
    os.read(0, 1)
    with suppress(OSError):
        os.killpg(server, signal.SIGKILL)
    _, status = os.waitpid(server, 0)
    shutil.rmtree(folder, ignore_errors=True)
    sys.exit(os.WTERMSIG(status))


if __name__ == "__main__":
    _keep(sys.argv[1], int(sys.argv[2]))
