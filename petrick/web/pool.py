"""The worker processes. One that is cancelled, or is silent for too long, is killed."""

import asyncio
import os
import subprocess
import sys
from collections.abc import Awaitable, Callable
from contextlib import suppress

from petrick.web.messages import MAX_ANSWER_BYTES, Job, as_line, is_progress, limit_line

MAX_WORKERS = 4
_GRACE = 3  # seconds for a search that has reached its own time limit to say what it found

Send = Callable[[bytes], Awaitable[None]]


class _Worker:
    def __init__(self, process: asyncio.subprocess.Process) -> None:
        self.process = process
        self.last = Job()

    def readiness(self, job: Job) -> tuple[bool, bool]:
        """How much of the job it has in memory."""
        same_grammar = self.last.text == job.text
        return same_grammar, same_grammar and self.last.action == job.action

    async def perform(self, job: Job, patience: float, send: Send) -> bytes:
        """Pass on the progress, and return the last line."""
        assert self.process.stdin and self.process.stdout
        self.last = job
        self.process.stdin.write(as_line(vars(job)))
        while True:
            async with asyncio.timeout(patience):
                line = await self.process.stdout.readuntil()
            if not is_progress(line):
                return line
            await send(line)

    async def kill(self) -> None:
        with suppress(ProcessLookupError):
            self.process.kill()
        await self.process.communicate()


class Pool:
    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._idle: list[_Worker] = []
        self._places = asyncio.Semaphore(MAX_WORKERS)

    async def perform(self, job: Job, send: Send) -> None:
        """Send each line of the answer. Cancelling this ends the work."""
        async with self._places:
            worker, is_sound = await self._take(job), False
            try:
                line = await worker.perform(job, self._timeout + _GRACE, send)
                is_sound = True
            except TimeoutError:
                line = limit_line("timeout", f"the work was stopped after {self._timeout:g} s")
            except (EOFError, ConnectionError):
                line = limit_line("size", "the worker ended, perhaps for lack of memory")
            finally:
                if is_sound:
                    self._idle.append(worker)
                else:
                    await worker.kill()
        await send(line)

    async def close(self) -> None:
        while self._idle:
            await self._idle.pop().kill()

    async def _take(self, job: Job) -> _Worker:
        self._idle = [worker for worker in self._idle if worker.process.returncode is None]
        if self._idle:
            worker = max(reversed(self._idle), key=lambda worker: worker.readiness(job))
            self._idle.remove(worker)
            return worker
        # It imports from where this process does, and in its own group Ctrl-C does not reach it.
        process = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", "petrick.web.worker", str(self._timeout)),
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            limit=MAX_ANSWER_BYTES,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # on Windows
        )
        return _Worker(process)
