"""Keeping Python's garbage collector away from a structure while it grows."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """A chart or a network leaves no garbage as it is built, yet would be searched for it often.

    Only a caller that finds the collector on turns it off, and that caller turns it on again. So
    however threads overlap, it is on in the end.
    """
    if not gc.isenabled():
        yield
        return
    try:
        gc.disable()
        yield
    finally:
        gc.enable()
