"""A worker that can be killed on any system, for time limits on solvers where POSIX is missing.

It needs no signal and no fork. Unlike `worker.py`, it does not end the programs that a solver
starts, and if the caller is killed, it ends only after its current call.
"""

import atexit
import os
import pickle
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from subprocess import PIPE, Popen
from typing import Any, TypeVar, cast

from binetkit.support.deadline import checkpoint
from binetkit.support.errors import InputError, InternalError
from binetkit.support.shadowing import python_running

T = TypeVar("T")

_idle: list[Popen[bytes]] = []


def in_child(call: Callable[[], T]) -> T:
    try:
        while (child := _idle.pop()).poll() is not None:
            _stop(child)
    except IndexError:
        child = Popen(python_running(__name__), stdin=PIPE, stdout=PIPE)
    # Only sockets can be polled on Windows, so a thread waits for the reply.
    with ThreadPoolExecutor(1) as pool:
        try:
            reply = pool.submit(_exchange, child, call)
            while not wait([reply], 0.05).done:
                checkpoint()
            value, error = reply.result()
        except BaseException:
            _stop(child, pool)
            raise
    _idle.append(child)
    if error:
        raise error
    return cast(T, value)


def loaded(task: bytes) -> Any:
    """In a worker, what its caller pickled."""
    try:
        return pickle.loads(task)
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"a worker process cannot load its task: {cause}") from None


def _exchange(child: Popen[bytes], call: Callable[[], object]) -> Any:
    assert child.stdin and child.stdout
    try:
        # Pickled twice, so that a task which does not load leaves the stream in order.
        pickle.dump(pickle.dumps(call), child.stdin)
        child.stdin.flush()
        return pickle.load(child.stdout)
    except (EOFError, OSError, pickle.UnpicklingError):
        raise InternalError("the solver's process died; it may have run out of memory") from None


def _stop(child: Popen[bytes], pool: ThreadPoolExecutor | None = None) -> None:
    with suppress(OSError), child:
        child.kill()
        if pool:
            pool.shutdown()


@atexit.register
def _stop_idle() -> None:
    while _idle:
        _stop(_idle.pop())


if __name__ == "__main__":
    # Solvers print, so the replies get a descriptor of their own.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    with suppress(EOFError, OSError, KeyboardInterrupt):
        while work := pickle.load(sys.stdin.buffer):
            try:
                answer: tuple[object, Exception | None] = loaded(work)(), None
            except (InputError, InternalError, OSError) as error:
                answer = None, error
            except Exception as error:
                answer = None, InternalError(f"the solver failed: {type(error).__name__}: {error}")
            pickle.dump(answer, replies)
            replies.flush()
