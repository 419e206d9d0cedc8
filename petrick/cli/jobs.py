"""The worker processes of `test --jobs`."""

import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from threading import Thread
from typing import Any

from petrick.core.errors import PetrickError


class _Pool(ProcessPoolExecutor):
    """Its work cannot be cancelled: Python 3.11 fails on cancelled work when a worker ends."""

    def submit(self, *arguments: Any, **keywords: Any) -> Future[Any]:
        future = super().submit(*arguments, **keywords)
        future.cancel = lambda: False  # type: ignore[method-assign]
        return future


@contextmanager
def workers(jobs: int) -> Iterator[Executor]:
    """Only this process hears Ctrl-C. However the block ends, the workers end at once."""
    with _Pool(jobs, initializer=_begin) as pool:
        try:
            with _ctrl_c_held():
                for _ in range(jobs):
                    pool.submit(int)  # a worker is started only when there is something to do
            yield pool
        except BrokenExecutor:
            raise PetrickError("a worker ended, perhaps for lack of memory") from None
        except BaseException:
            with _ctrl_c_held():
                for worker in multiprocessing.active_children():
                    worker.terminate()
            raise


@contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """It is heard after the block, and never by a process that is started within."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)


def _begin() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
