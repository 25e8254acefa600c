"""Run the tasks of a study: on this machine's cores, on a Dask cluster, or in this process.

Work is done in the processes of `support.worker`, which end with their caller however that ends.
Here each task has a thread that only waits for its process.
"""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack, closing, suppress
from contextvars import ContextVar
from functools import partial
from itertools import islice
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import Any, NamedTuple, Self, TypeVar

from binetkit.support import worker
from binetkit.support.deadline import checkpoint, limited_to
from binetkit.support.errors import InputError
from binetkit.support.progress import report, reported_to
from binetkit.support.worker import Tell, WorkerDied, notes_of
from experiments.harness.cluster import SPARE, Workers, cluster

S = TypeVar("S")
T = TypeVar("T")
Task = Callable[[], Any]
Listener = Callable[[Any], object]

ATTEMPTS = 3  # at one piece of work whose process dies
_GLANCE, _RECOUNT = 0.1, 2.0  # seconds between two looks at the clock, and at a cluster's size
_listener: ContextVar[Tell | None] = ContextVar("listener", default=None)


def note(message: object) -> None:
    """From inside a task, tell the study something before the task ends. A cluster drops it."""
    if listener := _listener.get():
        listener(message)


class _Note(NamedTuple):
    message: Any


class Runner:
    """`jobs` is a number of processes: None for all cores, and 0 to work in this process.

    Only the last needs no `with` block. Closing one of the iterators, or leaving the block, ends
    the work on this machine. After `time_limit` seconds the run raises `UndecidedError`.
    """

    def __init__(
        self, jobs: int | None = None, scheduler: str | None = None, time_limit: float | None = None
    ) -> None:
        if jobs is not None and (jobs < 0 or (jobs and scheduler)):
            raise InputError("jobs must be at least 1, and cannot be set for a scheduler's cluster")
        with limited_to(time_limit):  # Refuses a bad one.
            self._end = None if time_limit is None else time.monotonic() + time_limit
        self._scheduler = scheduler
        self.job = ""  # A study that runs a user's code sets a new one: see `working_on`.
        self._here = scheduler is None and (jobs == 0 or not worker.is_available())
        self.slots = 1 if self._here else jobs or _cores()
        self._workers = Workers(
            self._at_once if self._here else self._in_thread, lambda: self.slots
        )
        self._stack = ExitStack()
        self._begin()

    def _begin(self) -> None:
        self._events: SimpleQueue[Future[Any] | _Note] = SimpleQueue()
        self._threads: list[Thread] = []
        self._dismissed = Event()

    def _dismiss(self) -> None:
        self._dismissed.set()
        for thread in self._threads:
            thread.join()
        self._begin()

    def __enter__(self) -> Self:
        if self._scheduler is not None:
            self._workers = self._stack.enter_context(cluster(self._scheduler))
            self.slots = self._workers.slots()
        return self

    @property
    def cores(self) -> int:
        """How many tasks run at a time. A cluster's `slots` also count those that wait."""
        return max(1, self.slots // SPARE) if self._scheduler else self.slots

    def __exit__(self, *error: Any) -> None:
        self._dismiss()
        self._stack.__exit__(*error)

    def each(
        self, function: Callable[[S], T], items: Iterable[S], listener: Listener | None = None
    ) -> Generator[tuple[S, T], None, None]:
        """Each item with `function(item)`, as they finish. A call is repeated if its worker dies.

        The function and the items must pickle. `listener` gets what the calls `note`.
        """
        tasks = ((item, self._sheltered(partial(function, item))) for item in items)
        return self.drain(partial(next, tasks, None), listener)

    def map(self, function: Callable[[S], T], items: Iterable[S]) -> Iterator[T]:
        """As `each`, but the results alone, in the order of the items."""
        tasks = enumerate(self._sheltered(partial(function, item)) for item in items)
        early, due = {}, 0
        for place, result in self.drain(partial(next, tasks, None)):
            early[place] = result
            while due in early:
                yield early.pop(due)
                due += 1

    def stream(self, listing: Callable[[], Iterable[T]]) -> Iterator[T]:
        """What one long, repeatable `listing()` yields, as it comes. Its progress is passed on."""
        if self._here:
            items = iter(self._limited(listing))
            while found := self._limited(lambda: list(islice(items, 1))):
                yield from found
            return
        given, task = 0, self._sheltered(partial(_list, listing), _home(listing))
        for event in self._run(partial(next, iter([(None, task)]), None)):
            match event:
                case _Note(str(stage)):
                    report(stage)
                # After a death, the listing begins again.
                case _Note((place, item)) if place == given:
                    given += 1
                    yield item

    def drain(
        self, supply: Callable[[], tuple[S, Task] | None], listener: Listener | None = None
    ) -> Generator[tuple[S, Any], None, None]:
        """Run the (key, task) that `supply` gives whenever there is room, and yield (key, result).

        These tasks start their own workers. The end is when none runs and `supply` gives None.
        """
        try:
            for event in self._run(supply):
                if not isinstance(event, _Note):
                    yield event
                elif listener:
                    listener(event.message)
        except GeneratorExit:
            self._dismiss()
            raise

    def _run(self, supply: Callable[[], tuple[S, Task] | None]) -> Iterator[tuple[S, Any] | _Note]:
        running: dict[Future[Any], S] = {}
        counted = time.monotonic()
        while True:
            if time.monotonic() > counted + _RECOUNT:
                self.slots, counted = self._workers.slots(), time.monotonic()
            while len(running) < self.slots and (given := supply()):
                self._limited(checkpoint)
                running[future := self._workers.submit(given[1])] = given[0]
                future.add_done_callback(self._events.put)
            if not running:
                return
            with suppress(Empty):
                event = self._events.get(timeout=_GLANCE)
                if isinstance(event, _Note):
                    yield event
                elif event in running:
                    yield running.pop(event), event.result()
            if running:
                self._limited(checkpoint)

    def _limited(self, call: Callable[[], T]) -> T:
        with limited_to(None if self._end is None else max(0, self._end - time.monotonic())):
            return call()

    def _sheltered(self, call: Task, module: str | None = None) -> Task:
        return call if self._here else partial(_in_worker, call, module or _home(call), self.job)

    def _at_once(self, task: Task) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(self._limited(partial(_heard, self._pass_on, task)))
        return future

    def _in_thread(self, task: Task) -> Future[Any]:
        future: Future[Any] = Future()

        def wait() -> None:
            worker.dismiss_with(self._dismissed)
            try:
                future.set_result(_heard(self._pass_on, task))
            except BaseException as error:
                future.set_exception(error)

        (thread := Thread(target=wait, daemon=True)).start()
        self._threads = [*filter(Thread.is_alive, self._threads), thread]
        return future

    def _pass_on(self, message: object) -> None:
        self._events.put(_Note(message))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _home(call: Callable[..., Any]) -> str:
    return _home(call.func) if isinstance(call, partial) else call.__module__


def _heard(listener: Tell, call: Callable[[], T]) -> T:
    token = _listener.set(listener)
    try:
        return call()
    finally:
        _listener.reset(token)


def _in_worker(call: Task, module: str, job: str, attempts: int = ATTEMPTS) -> Any:
    try:
        with worker.working_on(job), closing(notes_of(partial(_work, call), module)) as messages:
            for message in messages:
                if isinstance(message, _Note):
                    note(message.message)
    except WorkerDied:
        if attempts == 1:
            raise
        return _in_worker(call, module, job, attempts - 1)
    return message


def _work(call: Task, tell: Tell) -> None:
    tell(_heard(lambda message: tell(_Note(message)), call))


def _list(listing: Callable[[], Iterable[object]]) -> None:
    told = 0.0

    def pass_on(stage: str) -> None:
        nonlocal told
        if time.monotonic() > told + _GLANCE:
            note(stage)
            told = time.monotonic()

    with reported_to(pass_on):
        for place_and_item in enumerate(listing()):
            note(place_and_item)
