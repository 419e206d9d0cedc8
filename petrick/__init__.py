"""A workbench for writing and testing grammars.

The names in `__all__` are the public interface. Every submodule is internal, and so is every
attribute that begins with an underscore.
"""

from petrick.core.errors import PetrickError
from petrick.core.grammar import Grammar
from petrick.core.results import Analysis, Result, Step
from petrick.core.tree import Tree
from petrick.loading import load

__all__ = ["Analysis", "Grammar", "PetrickError", "Result", "Step", "Tree", "load"]
