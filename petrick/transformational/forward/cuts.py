"""A tree laid out for matching."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

from petrick.core.limits import Budget
from petrick.core.tree import Tree, width
from petrick.transformational.forward.matching import Factor, proper_analyses
from petrick.transformational.model.features import Heads
from petrick.transformational.model.patterns import GAP, Advance, Test
from petrick.transformational.model.rules import Term

Slots = dict[int, list[Tree]]  # by the number of a term, the row of sisters that takes its place


class Cuts:
    """A tree laid out for the matcher, as a `Text` whose points lie between its leaves.

    Nodes are numbered in preorder. `labels` has the factors by label and by starting point. The
    root, node 0, is no factor.

    >>> from petrick.core.limits import Limits
    >>> cuts = Cuts(Tree.from_penn("(S (NP dogs) (VP (V chase) (NP cats)))"), Budget(Limits(), 3))
    >>> cuts.labels["NP"][2]
    [Factor(start=2, end=3, label='NP', node=6)]
    >>> print(cuts.replace({6: []}))
    (S (NP dogs) (VP (V chase)))
    """

    def __init__(self, tree: Tree, budget: Budget) -> None:
        self.width = width(tree)
        budget.spend(10 + 10 * self.width)
        self.nodes: list[Tree] = []
        self.mothers: list[tuple[int, int]] = []  # each node's mother, and its place under her
        self.words: list[str] = []
        self.labels: dict[str, dict[int, list[Factor]]] = {}
        self._lay_out(tree)

    def _lay_out(self, tree: Tree) -> None:
        nodes, mothers, words, labels = self.nodes, self.mothers, self.words, self.labels
        stack = [(-1, enumerate([tree]))]
        while stack:
            mother, daughters = stack[-1]
            for place, node in daughters:
                number, start, label = len(nodes), len(words), node.label
                nodes.append(node)
                mothers.append((mother, place))
                if number:
                    factor = Factor(start, start + width(node), label, number)
                    labels.setdefault(label, {}).setdefault(start, []).append(factor)
                if node.children:
                    stack.append((number, enumerate(node.children)))
                    break
                words.append(label)
            else:
                stack.pop()

    def factors(self, term: Term, points: Collection[int]) -> list[Factor]:
        rows = (row for symbol in term.symbols for row in self.labels.get(symbol, {}).items())
        return [factor for start, factors in rows if start in points for factor in factors]

    def onward(self, points: Collection[int]) -> set[int]:
        return set(range(min(points), self.width + 1))

    def backward(self, points: set[int], among: Collection[int]) -> set[int]:
        last = max(points, default=-1)
        return {point for point in among if point <= last}

    def is_end(self, point: int) -> bool:
        return point == self.width

    def analyses(self, index: Sequence[Term], budget: Budget) -> Iterator[tuple[Factor, ...]]:
        present = self.labels.keys()
        if not any(term.required and present.isdisjoint(term.symbols) for term in index):
            yield from (factors for _, factors in proper_analyses(index, self, [0], budget))

    def step(self, heads: Heads, below: int = 0) -> Advance:
        """The `Advance` over the nodes that come after node `below`."""

        def step(test: Test, at: int) -> Iterable[int]:
            if test == GAP:
                return range(at, self.width + 1)
            found = (factor for symbol in test.symbols for factor in self._at(symbol, at))
            return [
                f.end for f in found if f.node > below and test.passes(self.nodes[f.node], heads)
            ]

        return step

    def _at(self, symbol: str, at: int) -> Iterable[Factor]:
        starts = self.labels.get(symbol)
        return starts.get(at, ()) if starts else ()

    def ancestors(self, number: int) -> list[Tree]:
        """The nodes above a node, from its mother to the root."""
        return [self.nodes[above] for above in self.path_up(number)]

    def path_up(self, number: int) -> list[int]:
        """The numbers of its ancestors."""
        found = []
        while number:
            number = self.mothers[number][0]
            found.append(number)
        return found

    def tree(self, factor: Factor) -> Tree | None:
        return self.nodes[factor.node] if factor.label else None

    def holds(
        self, test: Callable[["Cuts", Sequence[Factor]], bool], factors: Sequence[Factor]
    ) -> bool:
        """Do the factors pass a test? It may look only at them and at the labels above them."""
        return test(self, factors)

    def changed(
        self, factors: Sequence[Factor], change: Callable[[Sequence[Tree | None]], Slots]
    ) -> Tree | None:
        """The tree after a structural change, which is given the factors' nodes."""
        slots = change([self.tree(factor) for factor in factors])
        return self.replace({factors[term].node: row for term, row in slots.items()})

    def replace(self, replacements: dict[int, list[Tree]]) -> Tree | None:
        """Replace nodes by rows of sisters. A node left with no daughters goes.

        Their ancestors are rebuilt from the bottom up. `daughters` has those that are waiting, each
        with a row for the place of every daughter.
        """
        rows = dict(replacements)
        daughters: dict[int, list[list[Tree]]] = {}
        while rows.keys() - {0} or daughters:
            for number, row in rows.items():
                mother, place = self.mothers[number]
                if mother not in daughters:
                    daughters[mother] = [[child] for child in self.nodes[mother].children]
                daughters[mother][place] = row
            lowest = max(daughters)
            children = [child for row in daughters.pop(lowest) for child in row]
            node = self.nodes[lowest]
            rows = {lowest: [Tree(node.label, children, node.features)] if children else []}
        return next(iter(rows.get(0, self.nodes)), None)
