"""A workbench for writing and testing grammars.

The names in `__all__` are the public interface. Every submodule is internal, and so is every
attribute that begins with an underscore.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from petrick.core.errors import PetrickError
from petrick.core.grammar import Grammar
from petrick.core.results import Analysis, Result, Step
from petrick.core.tree import Tree
from petrick.loading import load

if TYPE_CHECKING:
    from petrick.workbench.checking import check
    from petrick.workbench.deriving import derive
    from petrick.workbench.explaining import explain, explain_rule
    from petrick.workbench.generating import generate
    from petrick.workbench.testing import run_suite

__all__ = [
    "Analysis",
    "Grammar",
    "PetrickError",
    "Result",
    "Step",
    "Tree",
    "check",
    "derive",
    "explain",
    "explain_rule",
    "generate",
    "load",
    "run_suite",
]

# The workbench is imported when it is first used, so that analysis starts quickly.
_WORKBENCH = {
    "check": "checking",
    "derive": "deriving",
    "explain": "explaining",
    "explain_rule": "explaining",
    "generate": "generating",
    "run_suite": "testing",
}


def __getattr__(name: str) -> object:
    if name not in _WORKBENCH:
        raise AttributeError(f"module 'petrick' has no attribute {name!r}")
    return getattr(import_module(f"petrick.workbench.{_WORKBENCH[name]}"), name)


def __dir__() -> list[str]:
    return __all__
