"""The lexicon: words with their features, and the contexts that admit them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple

from petrick.core.limits import Budget
from petrick.core.tree import Features, Leaf, Tree, bracketed, replace_leaves
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.model.features import MINUS, Heads
from petrick.transformational.model.patterns import HOLE, Pattern, Test, ends, row_step


class Context(NamedTuple):
    """A word fits if one frame matches it with its sisters, and every selection is met."""

    frames: tuple[Pattern, ...] = ()
    selections: tuple[Pattern, ...] = ()

    def is_framed(self, sisters: Sequence[Tree], place: int, heads: Heads) -> bool:
        """Does a frame fit, for the word whose category has this place in a row?"""
        among_sisters = row_step(sisters, heads)

        def step(test: Test, point: int) -> Iterable[int]:
            return [place + 1] * (point == place) if test == HOLE else among_sisters(test, point)

        frames = self.frames
        return not frames or any(len(sisters) in ends(frame, {0}, step) for frame in frames)

    def unmet_selection(
        self, step: Callable[[Test, int], Iterable[int]], at: int
    ) -> Pattern | None:
        """The first, for the word at this point of a tree."""

        def selecting(test: Test, point: int) -> Iterable[int]:
            return [at + 1] * (point == at) if test == HOLE else step(test, point)

        unmet = (p for p in self.selections if not ends(p, set(range(at + 1)), selecting))
        return next(unmet, None)


class Misfit(NamedTuple):
    node: int
    unmet: list[Context]  # for each of the word's contexts, what is wrong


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
        self.entries, self.heads = entries, heads

    @cached_property
    def categories(self) -> dict[str, list[str]]:
        """Those of each word."""
        categories: dict[str, list[str]] = {}
        for category, word in self.entries:
            categories.setdefault(word, []).append(category)
        return categories

    def bearers(self) -> dict[tuple[str, str], frozenset[str]]:
        """For each feature, the words that may have it."""
        words: dict[tuple[str, str], set[str]] = {}
        for (_, word), homonyms in self.entries.items():
            for feature in (feature for features in homonyms for feature in features):
                words.setdefault(feature, set()).add(word)
        return {feature: frozenset(found) for feature, found in words.items()}

    def homonyms(self, category: str, leaf: Tree) -> list[Tree]:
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

    def insert(self, frame: Tree, budget: Budget, misfits: int = 0) -> Iterator[Tree]:
        """The base tree with each choice of entries in which at most so many words do not fit."""
        if not self.entries:
            yield frame
            return
        choices = []
        stack = [(frame, "")]
        while stack:
            node, category = stack.pop()
            choices += [self.homonyms(category, node)] if node.is_leaf else []
            stack += [(c, node.label * (len(node.children) == 1)) for c in node.children[::-1]]
        for words in product(*choices):
            budget.spend(30 * len(words))
            chosen = iter(words)
            tree = replace_leaves(frame, lambda _: next(chosen))  # noqa: B023
            if not any(islice(self.misfits(Cuts(tree, budget)), misfits, None)):
                yield tree

    def misfits(self, cuts: Cuts, heads: Heads | None = None) -> Iterator[Misfit]:
        """The words that fit none of their contexts, by these heads or else the lexicon's own."""
        heads = heads or self.heads
        leaves = [number for number, node in enumerate(cuts.nodes) if node.is_leaf]
        for at, number in enumerate(leaves):
            word, category = cuts.nodes[number], cuts.mothers[number][0]
            if isinstance(word, Word):
                unmet = []
                for context in word.contexts:
                    if (wanted := _unmet(context, cuts, category, at, heads)) is None:
                        break
                    unmet.append(wanted)
                else:
                    yield Misfit(number, unmet)


def _unmet(context: Context, cuts: Cuts, category: int, at: int, heads: Heads) -> Context | None:
    """The frames if none fits, or else the first selection that is not met."""
    mother, place = cuts.mothers[category]
    sisters = cuts.nodes[mother].children if category else cuts.nodes[:1]
    if not context.is_framed(sisters, place, heads):
        return Context(context.frames)
    unmet = context.unmet_selection(cuts.step(heads), at)
    return None if unmet is None else Context((), (unmet,))
