"""Printing for the command line and the REPL, and the exit status that results earn."""

import json
import shutil
import sys
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from petrick.cli.status import LIMIT_REACHED, NO_ANALYSIS, SUCCESS
from petrick.core.errors import PetrickWarning, Place
from petrick.core.limits import Limits
from petrick.core.results import Result, Share
from petrick.drawing.results import as_derivations, as_json, as_lisp, as_profile, as_text

if TYPE_CHECKING:
    from petrick.transformational.interpreter import Interpreter
    from petrick.transformational.notation.deck import Call

_PIPE_COLUMNS = 120


def ascii_only() -> bool:
    return not (sys.stdout.encoding or "").lower().startswith("utf")


def columns() -> int:
    """How wide a tree may be drawn."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else _PIPE_COLUMNS


def print_document(text: str) -> None:
    """What another program is to read is UTF-8, whatever the terminal would need."""
    if sys.stdout.isatty():
        print(text)
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode(errors="backslashreplace") + b"\n")


def print_json(record: object) -> None:
    print(json.dumps(record, ensure_ascii=ascii_only()))


def print_warnings() -> None:
    """From now on Petrick's warnings are messages, each time that they are given."""
    show_other = warnings.showwarning

    def show(message: Warning | str, *details: Any, **more: Any) -> None:
        if not isinstance(message, PetrickWarning):
            show_other(message, *details, **more)
            return
        place = Place(message.file, message.line) if message.file else None
        Console().message(f"warning: {message.cause}", place)

    warnings.showwarning = show
    warnings.simplefilter("always", PetrickWarning)


class Console:
    """`status` is the worst outcome so far. After Ctrl-C, `interrupted` asks loops to stop."""

    def __init__(self, form: str = "text", steps: bool = False) -> None:
        """With `steps`, a result is shown as derivations, step by step."""
        self._steps = steps
        self._pictured: list[Result] = []
        self.status = SUCCESS
        self.interrupted = False
        self._form = form
        self._printed = False

    def message(self, text: object, place: Place | None = None) -> None:
        sys.stdout.flush()
        print(f"{place}: {text}" if place else text, file=sys.stderr, flush=True)

    def trace(self, lines: str) -> None:
        print(lines, file=sys.stdout if self._form in ("text", "lisp") else sys.stderr)

    def result(
        self, result: Result, place: Place | None = None, shares: list[Share] | None = None
    ) -> None:
        if self._form == "text":
            shown = as_derivations if self._steps else as_text
            if self._printed:
                print()
            print(shown(result, columns(), ascii_only()))
        elif self._form in ("svg", "latex"):
            self._pictured.append(result)
        elif self._form == "json":
            print(as_json(result, ascii_only(), shares))
        else:
            print(as_lisp(result))
            if len(result.analyses) < result.count and not result.infinite:
                self.message(f"{len(result.analyses)} of {result.count} analyses are listed", place)
        if shares and self._form == "text":
            print("\n" + as_profile(shares))
        elif shares and self._form != "json":
            self.message(as_profile(shares))
        self._printed = True
        self._outcome(result, place)

    def finish(self) -> None:
        """The pictures of all the results make one document."""
        if self._pictured:
            from petrick.drawing.figures import derivations_figure, result_figure
            from petrick.drawing.latex import latex_picture
            from petrick.drawing.svg import svg_picture

            rows = derivations_figure if self._steps else result_figure
            figure = [row for result in self._pictured for row in rows(result)]
            picture = svg_picture(figure) if self._form == "svg" else latex_picture(figure)
            print(picture.document)
            for remark in picture.remarks:
                self.message(remark)

    def evaluate(self, interpreter: "Interpreter", calls: Iterable["Call"], limits: Limits) -> None:
        for value in interpreter.evaluate(calls, limits, self.trace):
            print(value.text)
            if value.result:
                self._outcome(value.result, value.place._replace(column=None))
            if self.interrupted:
                return

    def _outcome(self, result: Result, place: Place | None) -> None:
        sys.stdout.flush()
        for message in result.messages:
            self.message(message, place)
        if not result.count:
            self.status = max(self.status, NO_ANALYSIS if result.complete else LIMIT_REACHED)
        self.interrupted = result.limit == "interrupted"
