"""Time limits. Long loops call `checkpoint`. No signal is used, so they hold in any thread."""

import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from math import inf
from traceback import walk_stack
from typing import TypeVar

from binetkit.support.errors import InputError, UndecidedError

_GRACE = 0.2  # seconds for a checkpoint to come first
_ITEMS_PER_CHECKPOINT = 255
_Item = TypeVar("_Item")


class Overdue(BaseException):
    """An enforced limit ran out. As for Ctrl-C, no handler of errors may take it for one."""


class _Watch(threading.Thread):
    """Raises `Overdue` in the thread that made it, once, between two of its bytecodes."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.watched, self.end = threading.get_ident(), inf
        self.lock, self.done = threading.Lock(), threading.Event()

    def move(self, end: float) -> None:
        with self.lock:
            self.end = end

    def run(self) -> None:
        while not self.done.wait(_GRACE / 2):
            with self.lock:
                if time.monotonic() > self.end + _GRACE and not self._is_importing():
                    from ctypes import c_ulong, py_object, pythonapi

                    pythonapi.PyThreadState_SetAsyncExc(c_ulong(self.watched), py_object(Overdue))
                    return

    def _is_importing(self) -> bool:
        """A library that is stopped while it loads may stay broken."""
        frames = walk_stack(sys._current_frames()[self.watched])
        return any(frame.f_code.co_name == "_find_and_load" for frame, _ in frames)


_deadline: ContextVar[float] = ContextVar("deadline", default=inf)
_watch: ContextVar[_Watch | None] = ContextVar("watch", default=None)


@contextmanager
def limited_to(seconds: float | None) -> Iterator[None]:
    """Work in the block raises `UndecidedError` after `seconds`, or when an outer limit ends.

    >>> from binetkit import is_binet
    >>> with limited_to(60):
    ...     is_binet([[1, 1], [1, -1]])
    True
    """
    if seconds is not None and not seconds >= 0:
        raise InputError(f"the time limit must be zero or more seconds, not {seconds}")
    end = inf if seconds is None else time.monotonic() + float(seconds)
    token = _deadline.set(min(end, _deadline.get()))
    try:
        yield
    finally:
        _deadline.reset(token)


@contextmanager
def enforced(seconds: float | None) -> Iterator[None]:
    """As `limited_to`, but code that has no checkpoint is stopped too, by `Overdue`.

    That can leave anything half done, so it is for the commands, which drop the work.
    """
    if seconds is None:
        yield
        return
    with limited_to(seconds):
        token = _watch.set(watch := _Watch())
        try:
            watch.start()
            watch.move(_deadline.get())
            yield
        finally:
            watch.done.set()
            _watch.reset(token)
            watch.move(inf)


@contextmanager
def paused() -> Iterator[None]:
    """The time spent inside the block, waiting for another program, does not count."""
    start, watch = time.monotonic(), _watch.get()
    end = watch.end if watch else inf
    if watch:
        watch.move(inf)
    try:
        yield
    finally:
        waited = time.monotonic() - start
        _deadline.set(_deadline.get() + waited)
        if watch:
            watch.move(end + waited)


def seconds_left() -> float | None:
    """What remains of the current limit, or None without one."""
    end = _deadline.get()
    return None if end == inf else max(0.0, end - time.monotonic())


def checkpoint() -> None:
    if (end := _deadline.get()) != inf and time.monotonic() >= end:
        raise UndecidedError("the time limit ran out")


def watched(items: Iterable[_Item]) -> Iterator[_Item]:
    """The items, with an eye on the time limit."""
    remaining = iter(items)
    for first in remaining:
        checkpoint()
        yield first
        yield from islice(remaining, _ITEMS_PER_CHECKPOINT)
