"""The sequences of trees that the continuation search works on, and inverses applied to them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree, leaf_nodes, width
from petrick.parsing.chart import parse_row
from petrick.parsing.forest import Forest
from petrick.parsing.graphs import END, Graphs
from petrick.parsing.network import Network
from petrick.transformational.backward.cover.symbols import name_of
from petrick.transformational.backward.inverses.deriving import EMBEDDED, Change, Inverse
from petrick.transformational.backward.wordgraphs.recognizer import Recognizer
from petrick.transformational.forward.clauses import Clause, Comp
from petrick.transformational.forward.matching import Factor, proper_analyses
from petrick.transformational.model.rules import COMP

Row = tuple[Tree, ...]


class Pending(Comp):
    """A COMP whose constituent is still to be analyzed. No binary joined a deleted copy."""

    __slots__ = ("binary", "constituent")

    constituent: Row
    binary: str | None

    def __init__(self, constituent: Row, binary: str | None) -> None:
        super().__init__()
        object.__setattr__(self, "constituent", constituent)
        object.__setattr__(self, "binary", binary)

    def identity(self) -> object:
        return (words(self.constituent), self.binary)


class Analyzed(Comp):
    """A COMP with its verified clauses, which have one description and differ in surface tree."""

    __slots__ = ("binary", "clauses")

    clauses: Sequence[Clause]
    binary: str | None

    def __init__(self, clauses: Sequence[Clause], binary: str | None) -> None:
        super().__init__(clauses[0].as_comp(binary))
        object.__setattr__(self, "clauses", clauses)
        object.__setattr__(self, "binary", binary)

    def identity(self) -> object:
        return (self.text, self.clauses[0].derivation.words)


def words(row: Row) -> tuple[str, ...]:
    return tuple(leaf.label for leaf in leaf_nodes(row))


def cut(row: Row, start: int, end: int) -> Row:
    """The largest trees of a row that lie between two points."""
    found = []
    at, stack = 0, list(reversed(row))
    while stack and at < end:
        tree = stack.pop()
        if start <= at and at + width(tree) <= end:
            found.append(tree)
        elif at + width(tree) > start:
            stack += reversed(tree.children)
            continue
        at += width(tree)
    return tuple(found)


class Undone(NamedTuple):
    """One application of an inverse. The factors are there only when a trace wants them."""

    factors: tuple[Tree | None, ...]
    sequence: Row
    constituent: Row | None


class Sequences:
    """Parses sequences with the base and with derived rules."""

    def __init__(self, base: Network, budget: Budget, grouping: bool) -> None:
        """Grouping words into trees is only a record, so it is done only for a trace."""
        self._base, self._budget, self._grouping = base, budget, grouping
        self._recognize = lru_cache(maxsize=100)(self._recognizer)

    def _recognizer(self, words: tuple[str, ...], derived: Network) -> Recognizer:
        graphs = Graphs(self._budget)
        graph = graphs.string([END if word == COMP else word for word in words])
        return Recognizer(graphs, graph, derived, self._budget)

    def passes(self, row: Row, derived: Network) -> bool:
        """PSTEST."""
        return self._recognize(words(row), derived).passes

    def parse(self, row: Row, label: str, network: Network | None = None) -> Forest:
        """The trees of a row by the base, or by another network."""
        leaves = [(leaf.label, leaf) for leaf in leaf_nodes(row)]
        return parse_row(network or self._base, label, leaves, self._budget).forest([len(leaves)])

    def undo(self, inverse: Inverse, row: Row, derived: Network) -> Iterator[Undone]:
        """Apply an inverse in each way that it can apply, from left to right."""
        leaves = leaf_nodes(row)
        self._budget.spend(len(leaves))
        if not {leaf.label for leaf in leaves}.issuperset(inverse.morphemes):
            return
        spans = self._recognize(words(row), derived).spans()
        point = {node: number for number, node in enumerate(spans.nodes)}
        analyses = [
            [Factor(point[factor.start], point[factor.end], factor.label) for factor in factors]
            for _, factors in proper_analyses(inverse.index, spans, [spans.graph], self._budget)
        ]
        for factors in sorted(analyses, key=lambda factors: [factor.end for factor in factors]):
            parts = [tuple(leaves[factor.start : factor.end]) for factor in factors]
            if any(words(parts[a]) != words(parts[b]) for a, b in inverse.copies):
                continue
            shown: list[Tree | None] = []
            if self._grouping:
                for number, factor in enumerate(factors):
                    part = cut(row, factor.start, factor.end)
                    tree, parts[number] = self._group(part, factor, derived)
                    is_variable = inverse.index[number].variable
                    shown.append(Tree("X", parts[number]) if is_variable else tree)
            yield from self._changed(inverse, parts, tuple(shown))

    def _group(self, part: Row, factor: Factor, derived: Network) -> tuple[Tree | None, Row]:
        """The tree of a factor, and what stays of it: that tree if the base alone builds it."""
        if factor.label is None:
            return None, part
        if len(part) == 1 and part[0].label == factor.label:
            return part[0], part
        if tree := next(self.parse(part, factor.label).trees(self._budget), None):
            return tree, (tree,)
        if words(part) == (factor.label,):
            return leaf_nodes(part)[0], part
        labels = (label for label in derived.starts if name_of(label) == factor.label)
        forests = (self.parse(part, label, derived) for label in labels)
        return _unmarked(next(t for forest in forests for t in forest.trees(self._budget))), part

    def _changed(
        self, inverse: Inverse, parts: list[Row], shown: tuple[Tree | None, ...]
    ) -> Iterator[Undone]:
        if not inverse.rule.binary:
            for sequence in self._write(inverse.change, parts):
                yield Undone(shown, sequence, None)
            return
        for constituent in self._write(inverse.constituent, parts):
            # A finished clause has no boundaries, so no COMP of the matrix can be inside it.
            if constituent and COMP not in words(constituent):
                comp = Pending(constituent, inverse.rule.name)
                for matrix in self._write(inverse.change, parts, comp):
                    yield Undone(shown, matrix, constituent)

    def _write(self, change: Change, parts: list[Row], comp: Tree | None = None) -> Iterator[Row]:
        """Each row that a change can make of the factors."""
        choices: list[list[Row]] = []
        for item in change:
            if isinstance(item, int):
                repeated = change.count(item) > 1 and COMP in words(parts[item])
                choices.append([parts[item], _unjoined(parts[item])] if repeated else [parts[item]])
            elif comp and item == EMBEDDED:
                choices.append([(comp,)])
            else:
                present: list[Row] = [(Leaf(symbol),) for symbol in item.symbols]
                choices.append([*present, ()] if item.optional else present)
        for chosen in product(*choices):
            row = tuple(tree for part in chosen for tree in part)
            self._budget.spend(10 + len(row))
            yield row


def _unmarked(tree: Tree) -> Tree:
    """A tree of the cover, with the labels of the grammar."""
    return tree if tree.is_leaf else Tree(name_of(tree.label), [*map(_unmarked, tree.children)])


def _unjoined(part: Row) -> Row:
    """A factor as it was when it was deleted under identity, before any binary joined its COMPs."""
    return tuple(
        Pending(tuple(map(Leaf, leaf.clauses[0].derivation.words)), None)
        if isinstance(leaf, Analyzed)
        else leaf
        for leaf in leaf_nodes(part)
    )
