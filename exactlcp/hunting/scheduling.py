"""Chunks on this process, on local processes, or on a Dask cluster."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    wait,
)
from contextlib import contextmanager
from itertools import islice

from ..base.errors import InputError, require
from .chunks import Search, Tally, run_chunk

_SECONDS_TO_CONNECT = 10
_RESUME = "the same command resumes the search if it has a checkpoint"


def run_chunks(
    search: Search, chunks: Iterator[int], workers: int, scheduler: str | None
) -> Iterator[tuple[int, Tally]]:
    """Each chunk's tally, in the order in which they finish."""
    if scheduler is None and workers == 1:
        yield from (run_chunk(search, chunk) for chunk in chunks)
        return
    with _local(workers) if scheduler is None else _cluster(scheduler) as (executor, slots):
        running: set[Future[tuple[int, Tally]]] = set()
        while True:
            running |= {
                executor.submit(run_chunk, search, c) for c in islice(chunks, slots - len(running))
            }
            if not running:
                return
            done, running = wait(running, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in done)


def local_workers() -> int:
    from loky import cpu_count

    return int(cpu_count())


@contextmanager
def _local(workers: int) -> Iterator[tuple[Executor, int]]:
    # Unlike the standard library's, loky's workers take lambdas and do not rerun the main script.
    from loky import ProcessPoolExecutor

    executor = ProcessPoolExecutor(workers, initializer=_follow_parent, initargs=(os.getpid(),))
    try:
        yield executor, 4 * workers
    except BrokenExecutor:
        raise InputError(f"a worker process died; {_RESUME}") from None
    finally:
        executor.shutdown(kill_workers=True)


def _follow_parent(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end if the parent is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.3)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, int]]:
    distributed = require("distributed", "dask")
    try:
        client = distributed.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the Dask scheduler at {address}: {error}") from None
    with client:
        try:
            # The scheduler itself runs a dead worker's chunks again elsewhere.
            yield client.get_executor(pure=False), max(64, 4 * sum(client.nthreads().values()))
        except (distributed.KilledWorker, CancelledError) as error:
            raise InputError(f"the cluster failed ({error}); {_RESUME}") from None
