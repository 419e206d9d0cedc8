"""The lexicon: words with their features, and the contexts that admit them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Features, Leaf, Tree, bracketed, replace_leaves
from petrick.transformational.cuts import Cuts
from petrick.transformational.features import MINUS, Heads
from petrick.transformational.patterns import HOLE, Pattern, Test, ends, row_step


class Context(NamedTuple):
    """A word fits if one frame matches it with its sisters, and every selection is met."""

    frames: tuple[Pattern, ...] = ()
    selections: tuple[Pattern, ...] = ()


class Word(Leaf):
    """A word from the lexicon. In a description it has only the features that homonyms lack."""

    __slots__ = ("contexts", "name")

    contexts: Sequence[Context]
    name: str

    def __init__(
        self, word: str, features: Features, contexts: Sequence[Context], name: str
    ) -> None:
        super().__init__(word, (), features)
        object.__setattr__(self, "contexts", contexts)
        object.__setattr__(self, "name", name)


# For each category and word, its homonyms: their features, and the contexts of each.
Entries = Mapping[tuple[str, str], Mapping[Features, Sequence[Context]]]


class Lexicon:
    def __init__(self, entries: Entries, heads: Heads) -> None:
        self.entries, self._heads = entries, heads

    def bearers(self) -> dict[tuple[str, str], frozenset[str]]:
        """For each feature, the words that may have it."""
        words: dict[tuple[str, str], set[str]] = {}
        for (_, word), homonyms in self.entries.items():
            for feature in (feature for features in homonyms for feature in features):
                words.setdefault(feature, set()).add(word)
        return {feature: frozenset(found) for feature, found in words.items()}

    def _homonyms(self, category: str, leaf: Tree) -> list[Tree]:
        if not (homonyms := self.entries.get((category, leaf.label))):
            return [leaf]
        every = {feature for features in homonyms for feature in features}
        telling = sorted(
            {name for name, value in every if any((name, value) not in f for f in homonyms)}
        )
        words: list[Tree] = []
        for features, contexts in homonyms.items():
            values = tuple((name, dict(features).get(name, MINUS)) for name in telling)
            words.append(Word(leaf.label, features, contexts, leaf.label + bracketed(values)))
        return words

    def insert(self, frame: Tree, budget: Budget) -> Iterator[Tree]:
        """The base tree with each choice of entries whose contexts it meets."""
        if not self.entries:
            yield frame
            return
        choices = []
        stack = [(frame, "")]
        while stack:
            node, category = stack.pop()
            choices += [self._homonyms(category, node)] if node.is_leaf else []
            stack += [(c, node.label * (len(node.children) == 1)) for c in node.children[::-1]]
        for words in product(*choices):
            chosen = iter(words)
            tree = replace_leaves(frame, lambda _: next(chosen))  # noqa: B023
            if self._admits(Cuts(tree, budget)):
                yield tree

    def _admits(self, cuts: Cuts) -> bool:
        leaves = [number for number, node in enumerate(cuts.nodes) if node.is_leaf]
        for at, number in enumerate(leaves):
            word, category = cuts.nodes[number], cuts.mothers[number][0]
            if isinstance(word, Word) and not any(
                self._fits(context, cuts, category, at) for context in word.contexts
            ):
                return False
        return True

    def _fits(self, context: Context, cuts: Cuts, category: int, at: int) -> bool:
        mother, place = cuts.mothers[category]
        sisters = cuts.nodes[mother].children if category else cuts.nodes[:1]
        among_sisters, in_clause = row_step(sisters, self._heads), cuts.step(self._heads)

        def in_frame(test: Test, point: int) -> Iterable[int]:
            return [place + 1] * (point == place) if test == HOLE else among_sisters(test, point)

        def selecting(test: Test, point: int) -> Iterable[int]:
            return [at + 1] * (point == at) if test == HOLE else in_clause(test, point)

        framed = (len(sisters) in ends(frame, {0}, in_frame) for frame in context.frames)
        selected = (ends(pattern, set(range(at + 1)), selecting) for pattern in context.selections)
        return (not context.frames or any(framed)) and all(selected)
