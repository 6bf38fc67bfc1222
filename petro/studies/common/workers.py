"""Run jobs on local processes or a Dask cluster. A failure costs only its job."""

import logging
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import Any, TypeVar

from petro.base.errors import OUT_OF_MEMORY, PetroError
from petro.base.frozen import frozen_value
from petro.studies.common.processes import WorkerProcess

Job = TypeVar("Job")
_CONNECTION_TIMEOUT = 15  # s
_DIED = "The worker died on this job, perhaps for lack of memory. Run again to retry it."


@frozen_value
class Failure:
    """Why a job gave no result."""

    cause: str


class InProcess(Executor):
    """Runs each job at once, so that its result need not travel."""

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        try:
            future.set_result(fn(*args, **kwargs))
        except Exception as error:  # noqa: BLE001 (it is reported as any worker's is)
            future.set_exception(error)
        return future


class Workers:
    """Places that each run one job at a time, so that few jobs are ever held in memory."""

    def __init__(self, places: list[Executor]) -> None:
        self.places = places

    def map(self, work: Callable[[Job], Any], jobs: Iterable[Job]) -> Iterator[tuple[Job, Any]]:
        """Each job with its result or its :class:`Failure`, as they finish."""
        free = list(range(len(self.places)))
        running: dict[Future[Any], tuple[int, Job]] = {}
        for job in jobs:
            if not free:
                yield from self._collect(running, free)
            place = free.pop()
            running[self.places[place].submit(work, job)] = place, job
        while running:
            yield from self._collect(running, free)

    def _collect(
        self, running: dict[Future[Any], tuple[int, Job]], free: list[int]
    ) -> Iterator[tuple[Job, Any]]:
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            place, job = running.pop(future)
            free.append(place)
            if future.cancelled():
                raise PetroError("The cluster was lost.", "Start it, and run again.")
            error = future.exception()
            yield job, future.result() if error is None else Failure(_cause(error))


def _cause(error: BaseException) -> str:
    if isinstance(error, PetroError):
        line = f"Line {error.line}: " if error.line else ""
        return f"{line}{error.cause} {error.remedy}".strip()
    if isinstance(error, MemoryError):
        return OUT_OF_MEMORY
    if isinstance(error, BrokenProcessPool) or type(error).__name__ == "KilledWorker":
        return _DIED
    return f"petro failed unexpectedly ({type(error).__name__}: {error}). Please report it."


def open_workers(workers: int | str | None, jobs: int) -> AbstractContextManager[Workers]:
    """So many local processes (None for one a core), or the cluster at a scheduler's address."""
    if isinstance(workers, str):
        return cluster_workers(workers)
    return local_workers(min(workers or _cores(), jobs))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def local_workers(count: int) -> Iterator[Workers]:
    """Separate processes and no pool, since a pool loses all its jobs when one process dies."""
    workers = Workers([WorkerProcess() for _ in range(count)])
    try:
        if any(started.exception() for started in [p.submit(int) for p in workers.places]):
            raise PetroError(
                "The worker processes could not start.",
                'In a script, call petro under `if __name__ == "__main__":`.',
            )
        yield workers
    finally:
        for place in workers.places:
            place.shutdown(cancel_futures=True)


@contextmanager
def cluster_workers(address: str) -> Iterator[Workers]:
    """The workers of a running Dask scheduler. petro only connects; it listens on no port."""
    try:
        from distributed import Client
    except ImportError as error:
        remedy = "Install it with `pip install 'petro[cluster]'`."
        raise PetroError("--scheduler needs Dask.", remedy) from error
    with ExitStack() as stack:
        # Dask logs tracebacks on losing its scheduler, which petro reports in a line.
        for log in map(logging.getLogger, ("distributed", "distributed.client")):
            stack.callback(log.setLevel, log.level)
            log.setLevel(logging.CRITICAL)
        try:
            client = Client(address, timeout=_CONNECTION_TIMEOUT, set_as_default=False)
            stack.enter_context(client).wait_for_workers(1, timeout=_CONNECTION_TIMEOUT)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            cause = f"No Dask scheduler with workers answers at {address}: {error}."
            raise PetroError(cause, "Start them, or leave out --scheduler.") from error
        # Two jobs for each thread, so that none idles while a result travels.
        yield Workers([client.get_executor(pure=False)] * 2 * sum(client.nthreads().values()))
