"""Finding the renderer for what only one kind of grammar has."""

from importlib import import_module
from typing import Any


def renderer_for(thing: object) -> Any:
    """For an event or a detail of an analysis from `petrick.KIND`, the module `render.KIND`.

    Such a module has `trace_lines(event)`, and for details `detail_text(detail, columns,
    ascii_only)`, `detail_json(detail)` and `detail_panels(detail)`.
    """
    return import_module(f"petrick.render.{type(thing).__module__.split('.')[1]}")
