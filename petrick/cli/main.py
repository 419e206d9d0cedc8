"""The process of the `petrick` command: its streams, and each way in which it can end.

The rest of Petrick is imported inside `main`, where Ctrl-C is already caught.
"""

import errno
import gc
import io
import os
import sys

from petrick.cli.status import BAD_INPUT, LIMIT_REACHED, NO_ANALYSIS

TYPE_CHECKING = False  # as in `typing`, which is slow to import
if TYPE_CHECKING:
    from typing import TextIO

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def main() -> None:
    try:
        try:
            _prepare()
            status, message = _outcome()
        finally:
            _let_ctrl_c_kill()
    except KeyboardInterrupt:
        status, message = LIMIT_REACHED, "interrupted"
    _finish(sys.stdout, "")
    _finish(sys.stderr, message and message + "\n")
    gc.freeze()  # or Python would search all its objects for garbage on leaving
    sys.exit(status)


def _prepare() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # it was closed before the command began
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A terminal gets what it can show. Files and pipes get UTF-8, whatever the locale.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    sys.set_int_max_str_digits(0)  # a count of parses may have any length
    sys.unraisablehook = _report_unraisable


def _report_unraisable(unraisable: "sys.UnraisableHookArgs") -> None:
    """Ctrl-C may fall in a finalizer, where Python can only print it."""
    if not isinstance(unraisable.exc_value, KeyboardInterrupt):
        sys.__unraisablehook__(unraisable)


def _outcome() -> tuple[int, str]:
    """Run the command. Return the exit status, and a last message or ""."""
    try:
        from petrick.cli.commands import run_command

        status, message = run_command()
        sys.stdout.flush()
    except BrokenPipeError:
        return NO_ANALYSIS, ""
    except OSError as error:
        subject = error.filename or ("cannot write the output" if error.errno in _NO_ROOM else "")
        return BAD_INPUT, f"{subject or 'cannot go on'}: {error.strerror or error}"
    except MemoryError:
        return LIMIT_REACHED, "limit reached (size): there is not enough memory"
    except RuntimeError as error:
        if isinstance(error.__cause__, KeyboardInterrupt):  # Ctrl-C, while a class was being made
            raise KeyboardInterrupt from None
        raise
    return status, message


def _let_ctrl_c_kill() -> None:
    """While Python shuts down, nothing could catch an exception."""
    import signal

    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)


def _finish(stream: "TextIO", text: str) -> None:
    """Python flushes each stream again on leaving, so one that fails is given somewhere to go."""
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
