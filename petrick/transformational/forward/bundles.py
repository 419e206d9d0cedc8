"""Many trees with the same words, put through a cycle as one.

A rule's index is matched once, against the nodes of all the trees laid over each other. If each
proper analysis then holds of all the trees or of none, they stay together. If not, the bundle is
split. The trees share most of their phrases, so a change is made once for each phrase that has it.
"""

from collections.abc import Callable, Container, Hashable, Iterator, Sequence

from petrick.core.limits import Budget
from petrick.core.tree import Tree, width
from petrick.transformational.forward.conditions import LOOKING_AROUND, Scene, with_operands
from petrick.transformational.forward.cuts import Cuts, Slots
from petrick.transformational.forward.matching import Factor
from petrick.transformational.model.features import Heads, satisfies
from petrick.transformational.model.patterns import has_features
from petrick.transformational.model.rules import Condition

# A node of one tree, and the labels above it from its mother upward.
_Found = tuple[Tree, tuple[str, ...]]
_Row = tuple[_Found | None, ...]


class Bundle(Tree):
    """Trees with the same words, passed about as one tree whose daughters they are."""

    __slots__ = ()

    def __init__(self, trees: Sequence[Tree]) -> None:
        super().__init__("", trees)
        object.__setattr__(self, "_width", width(trees[0]))

    def leaves(self) -> tuple[str, ...]:
        return self.children[0].leaves()


class BundleSplit(Exception):
    """A rule treats the trees of a bundle differently."""

    def __init__(self, applies: list[bool]) -> None:
        self.applies = applies  # to each tree


def _rank(node: Tree) -> int:
    """How many nodes below it have its label and its words: 1 for the top of (NP (NP dogs))."""
    rank, lower = 0, node
    while len(lower.children) == 1:
        lower = lower.children[0]
        if lower.label == node.label:
            rank += 1
    return rank


class Overlay(Cuts):
    """A bundle laid out for the matcher. Nodes with one label over the same words count as one."""

    def __init__(self, bundle: Bundle, budget: Budget) -> None:
        self.trees, self.width, self.words = bundle.children, width(bundle), list(bundle.leaves())
        self.labels = {}
        self.variants: list[list[Tree]] = [[]]  # for each factor's number, the nodes it stands for
        self._budget = budget
        self._ranks = [0]
        self._found: dict[int, list[_Found | None]] = {}
        self._overlay()

    def _overlay(self) -> None:
        numbers: dict[Hashable, int] = {}
        seen: set[tuple[int, int]] = set()
        stack = [(tree, 0) for tree in reversed(self.trees)]
        while stack:
            mother, start = stack.pop()
            for node in mother.children:
                end = start + width(node)
                if (id(node), start) not in seen:
                    seen.add((id(node), start))
                    stack.append((node, start))
                    rank = _rank(node)
                    key = (start, end, node.label, rank)
                    if key not in numbers:
                        numbers[key] = self._add_factor(*key)
                    self.variants[numbers[key]].append(node)
                start = end
        self._budget.spend(10 * len(seen))

    def _add_factor(self, start: int, end: int, label: str, rank: int) -> int:
        factor = Factor(start, end, label, len(self.variants))
        self.labels.setdefault(label, {}).setdefault(start, []).append(factor)
        self.variants.append([])
        self._ranks.append(rank)
        return factor.node

    def _is(self, factor: Factor, node: Tree, start: int) -> bool:
        """Is the node that starts here one of those for which the factor stands?"""
        same = (start, start + width(node), node.label) == factor[:3]
        return same and _rank(node) == self._ranks[factor.node]

    def found(self, factor: Factor) -> list[_Found | None]:
        """The factor in each tree, if it is there."""
        known: dict[tuple[int, int], _Found | None] = {}

        def below(mother: Tree, start: int) -> _Found | None:
            for node in mother.children:
                end = start + width(node)
                if end > factor.start:
                    break
                start = end
            else:
                return None
            key = (id(node), start)
            if key not in known:
                if self._is(factor, node, start):
                    known[key] = (node, ())
                else:
                    known[key] = below(node, start) if end >= factor.end else None
            inner = known[key]
            return inner and (inner[0], (*inner[1], mother.label))

        if factor.node not in self._found:
            self._budget.spend(5 * len(self.trees))
            self._found[factor.node] = [below(tree, 0) for tree in self.trees]
        return self._found[factor.node]

    def _rows(self, factors: Sequence[Factor]) -> Iterator[_Row]:
        """For each tree, the factors as they are found in it."""
        absent = [None] * len(self.trees)
        return zip(*[self.found(f) if f.label else absent for f in factors], strict=True)

    def alone(self, number: int, factors: Sequence[Factor]) -> tuple[Cuts, list[Factor]]:
        """One of the trees, with a proper analysis that it has."""
        cuts, own = Cuts(self.trees[number], self._budget), []
        for factor in factors:
            same = cuts.labels[factor.label][factor.start] if factor.label else ()
            matching = (f for f in same if self._is(factor, cuts.nodes[f.node], f.start))
            own.append(next(matching, factor))
        return cuts, own

    def each(
        self,
        factors: Sequence[Factor],
        test: Callable[[Cuts, Sequence[Factor]], bool],
        telling: Callable[[int, _Row], Hashable],
    ) -> Iterator[bool]:
        """For each tree: has it these factors, and do they pass?

        `telling` is given a tree's number and its factors, and returns all that the test looks at.
        """
        nodeless = [factor.label for factor in factors].count(None)
        answers: dict[Hashable, bool] = {}
        for number, row in enumerate(self._rows(factors)):
            if row.count(None) > nodeless:
                yield False
                continue
            key = telling(number, row)
            if key not in answers:
                answers[key] = test(*self.alone(number, factors))
            yield answers[key]

    def holds(
        self, test: Callable[[Cuts, Sequence[Factor]], bool], factors: Sequence[Factor]
    ) -> bool:
        return all(self.each(factors, test, lambda _, row: row))

    def changed(
        self, factors: Sequence[Factor], change: Callable[[Sequence[Tree | None]], Slots]
    ) -> Tree | None:
        rewriters: dict[Hashable, Callable[[Tree], list[Tree]]] = {}
        trees: list[Tree] = []
        for tree, row in zip(self.trees, self._rows(factors), strict=True):
            nodes = tuple([found[0] if found else None for found in row])
            if nodes not in rewriters:
                slots = change(nodes)
                rewriters[nodes] = self._rewriter({factors[term]: slots[term] for term in slots})
            trees += rewriters[nodes](tree)
        self._budget.spend(20 * len(trees) + 200 * len(rewriters))
        return Bundle(trees) if trees else None

    def _rewriter(self, rows: dict[Factor, list[Tree]]) -> Callable[[Tree], list[Tree]]:
        """A function that puts the rows in their factors' places, once for each shared phrase."""
        known: dict[tuple[int, int], list[Tree]] = {}

        def rewritten(node: Tree, start: int) -> list[Tree]:
            key = (id(node), start)
            if key not in known:
                end = start + width(node)
                inside = [f for f in rows if start <= f.start and f.end <= end]
                if inside and self._is(inside[0], node, start):
                    known[key] = rows[inside[0]]
                else:
                    known[key] = rebuilt(node, start) if inside else [node]
            return known[key]

        def rebuilt(mother: Tree, start: int = 0) -> list[Tree]:
            daughters = []
            for node in mother.children:
                daughters += rewritten(node, start)
                start += width(node)
            return [Tree(mother.label, daughters, mother.features)] if daughters else []

        return rebuilt


class SharedScene(Scene):
    """The scene of all the trees of a bundle."""

    cuts: Overlay

    def meets(self, conditions: Sequence[Condition], factors: Sequence[Factor]) -> bool:
        if any(self._fails_in_all(condition, factors) for condition in conditions):
            return False

        def test(cuts: Cuts, own: Sequence[Factor]) -> bool:
            return Scene(cuts, self.heads, self.applied).meets(conditions, own)

        answers = list(self.cuts.each(factors, test, _Looks(conditions, factors).telling))
        if any(answers) and not all(answers):
            raise BundleSplit(answers)
        return answers[0]

    def _fails_in_all(self, condition: Condition, factors: Sequence[Factor]) -> bool:
        """A quick look, which spares going through the trees for most analyses that fail."""
        named, words = [factors[number] for number in condition.terms], self.cuts.words
        if condition.keyword == "IDENTICAL":
            one, other = (words[f.start : f.end] if f.label else None for f in named)
            return one != other
        if condition.keyword == "HAS":
            features = map(self.heads.features, self.cuts.variants[named[0].node])
            return not any(satisfies(some, condition.features) for some in features)
        return False


class _Looks:
    """What some conditions look at. Trees that are alike in that need only be tested once."""

    def __init__(self, conditions: Sequence[Condition], factors: Sequence[Factor]) -> None:
        self._inside: list[int] = []  # the terms whose nodes matter
        self._above: list[int] = []  # those for which the labels above matter
        self._anywhere = False
        for condition in with_operands(conditions):
            if condition.keyword in ("MOTHER", "DOMINATED-BY"):
                self._above += condition.terms
                self._anywhere |= has_features(condition.pattern)
            else:
                self._inside += condition.terms
                named = [factors[number] for number in condition.terms]
                stretch = any(f.start < f.end and not f.label for f in named)  # an X with words
                self._anywhere |= stretch or condition.keyword in LOOKING_AROUND

    def telling(self, number: int, row: _Row) -> Hashable:
        if self._anywhere:
            return number
        nodes = [found[0] for term in self._inside if (found := row[term])]
        labels_above = [found[1] for term in self._above if (found := row[term])]
        return (*nodes, *labels_above)


def scene_of(cuts: Cuts, heads: Heads, applied: Container[str | None]) -> Scene:
    return (SharedScene if isinstance(cuts, Overlay) else Scene)(cuts, heads, applied)


def laid_out(tree: Tree, budget: Budget) -> Cuts:
    return Overlay(tree, budget) if isinstance(tree, Bundle) else Cuts(tree, budget)
