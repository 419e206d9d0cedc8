"""A sentence as numbered strings, each with the words under its elements."""

from collections.abc import Iterator
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.parsing.worklist import Numbering
from petrick.stringgrammar.notation.definitions import is_word, shown
from petrick.stringgrammar.notation.first_stage import FirstStage
from petrick.stringgrammar.restrictions.execution import Position, follow
from petrick.stringgrammar.restrictions.paths import Path


class NumberedString(NamedTuple):
    """Under each element stand its words and the numbers of its strings."""

    number: int
    string: str
    elements: tuple[tuple[str, str], ...]


Decomposition = list[NumberedString]


class Decomposer:
    """Strings are numbered as they are mentioned. One without words gets no line."""

    def __init__(self, stage: FirstStage, antecedent: Path, budget: Budget) -> None:
        self._strings = stage.type("STRING") | stage.type("CONJUNCTION")
        self._zeroed, self._antecedent, self._budget = stage.type("ZEROED"), antecedent, budget
        self._strings_met = Numbering[Position]()

    def decompose(self, tree: Tree) -> Decomposition:
        self._strings_met = Numbering(Position(tree))
        lines = []
        for number, string in enumerate(self._strings_met.things, 1):
            cells = [(shown(e.symbol), " ".join(self._under(e))) for e in string.daughters]
            lines.append(NumberedString(number, string.symbol, tuple(cells)))
        return lines

    def _under(self, node: Position, zeroed: bool = False) -> Iterator[str]:
        self._budget.spend()
        if is_word(node.symbol):
            yield from node.tree.leaves()
        elif node.symbol in self._zeroed:
            sources = follow(self._antecedent, [node], self._budget)[:1]
            if words := " ".join(word for source in sources for word in self._under(source, True)):
                yield words if zeroed else f"({words})"
        elif node.symbol in self._strings and node.start < node.end:
            yield f"{self._strings_met.number(node) + 1}."
        else:
            for daughter in node.daughters:
                yield from self._under(daughter, zeroed)
