"""A process that reads jobs from standard input, one a line, and answers on standard output."""

import os
import signal
import sys
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread

from petrick.core.errors import PetrickError
from petrick.web.actions import Actions
from petrick.web.messages import (
    MAX_ANSWER_BYTES,
    Job,
    as_line,
    error_record,
    limit_line,
    read_message,
)

_MAX_MEMORY_BYTES = 4 * 2**30


def main(timeout: float) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server
    _limit_memory()
    requests: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_read, args=(requests,), daemon=True).start()
    actions = Actions(timeout, lambda progress: _send(as_line({"progress": progress})))
    while True:
        _send(_answer(actions, requests.get()))


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY_BYTES, _MAX_MEMORY_BYTES))


def _read(requests: SimpleQueue[bytes]) -> None:
    """When the server is gone, the worker ends too, even in the middle of a search."""
    for line in sys.stdin.buffer:
        requests.put(line)
    os._exit(0)


def _send(line: bytes) -> None:
    try:
        sys.stdout.buffer.write(line)
        sys.stdout.buffer.flush()
    except OSError:
        os._exit(0)


def _answer(actions: Actions, request: bytes) -> bytes:
    try:
        line = as_line({"answer": actions.perform(read_message(Job, request))})
    except PetrickError as error:
        return as_line({"error": error_record(error)})
    except (MemoryError, RecursionError):
        return limit_line("size", "the work grew too large for the memory")
    except Exception as fault:
        error_in_petrick = PetrickError(f"a fault in Petrick stopped this: {fault!r}")
        return as_line({"error": error_record(error_in_petrick)})
    if len(line) > MAX_ANSWER_BYTES:
        return limit_line("size", "the answer is too large to show; use the commands")
    return line


if __name__ == "__main__":
    main(float(sys.argv[1]))
