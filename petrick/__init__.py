"""A workbench for writing and testing grammars.

The names in `__all__` are the public interface. Every submodule is internal, and so is every
attribute that begins with an underscore.
"""

from importlib import import_module

from petrick.core import conveniences as _conveniences

TYPE_CHECKING = False  # as in `typing`, which is slow to import
if TYPE_CHECKING:
    from petrick.core.errors import PetrickError, PetrickWarning
    from petrick.core.results import Analysis, Result, Step
    from petrick.core.tree import Tree
    from petrick.finitestate.parser.instructions import finite_listing
    from petrick.finitestate.parser.parsing import finite_parse
    from petrick.finitestate.readjustment.readjusting import readjust
    from petrick.interface.grammar import Grammar
    from petrick.loading import load
    from petrick.workbench.checking import check
    from petrick.workbench.deriving import derive
    from petrick.workbench.explaining import explain, explain_rule
    from petrick.workbench.generating import generate
    from petrick.workbench.testing import run_suite

__version__ = "0.1.0"
__all__ = [
    "Analysis",
    "Grammar",
    "PetrickError",
    "PetrickWarning",
    "Result",
    "Step",
    "Tree",
    "check",
    "derive",
    "explain",
    "explain_rule",
    "finite_listing",
    "finite_parse",
    "generate",
    "load",
    "readjust",
    "run_suite",
]

# Each is imported when it is first used, so that a command starts quickly and can catch Ctrl-C.
_LATE = {
    "Analysis": "core.results",
    "Grammar": "interface.grammar",
    "PetrickError": "core.errors",
    "PetrickWarning": "core.errors",
    "Result": "core.results",
    "Step": "core.results",
    "Tree": "core.tree",
    "check": "workbench.checking",
    "derive": "workbench.deriving",
    "explain": "workbench.explaining",
    "explain_rule": "workbench.explaining",
    "finite_listing": "finitestate.parser.instructions",
    "finite_parse": "finitestate.parser.parsing",
    "generate": "workbench.generating",
    "load": "loading",
    "readjust": "finitestate.readjustment.readjusting",
    "run_suite": "workbench.testing",
}


def __getattr__(name: str) -> object:
    if name not in _LATE:
        raise AttributeError(f"module 'petrick' has no attribute {name!r}")
    return getattr(import_module(f"petrick.{_LATE[name]}"), name)


def __dir__() -> list[str]:
    return __all__


def _provider() -> "_conveniences.Provider":
    import petrick.conveniences

    return petrick.conveniences


_conveniences.provided = _provider
