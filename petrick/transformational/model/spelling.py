"""Spelling: ordered rules that turn morphemes into words, run forward and backward."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from functools import lru_cache
from typing import NamedTuple

from petrick.core.limits import Budget, Limits
from petrick.core.tree import Features, Tree
from petrick.parsing.graphs import END, Graphs
from petrick.text.letters import letter_by_letter
from petrick.transformational.model.features import satisfies

_VARIABLE = re.compile(r"(\*|\[[^\[\]]+\])")
_capitals = lru_cache(maxsize=10_000)(letter_by_letter)
Bindings = dict[str, str]


class Shape:
    """The letters of a morpheme or word. * stands for any letters, and [AEIOU] for one of these."""

    def __init__(self, text: str, joined: Callable[[str], str]) -> None:
        """`joined` gives a row of capitals the case that the deck has for such a word."""
        self.text, self._joined = text, joined
        self._pieces = _VARIABLE.split(_capitals(text))
        self.variables = list(dict.fromkeys(self._pieces[1::2]))
        self._regex = re.compile("".join(self._expressions())) if self.variables else None

    def _expressions(self) -> Iterator[str]:
        for number, piece in enumerate(self._pieces):
            if number % 2 == 0:
                yield re.escape(piece)
            elif piece in self._pieces[1:number:2]:
                yield f"(?P=v{self.variables.index(piece)})"
            else:
                letters = ".*" if piece == "*" else f"[{re.escape(piece[1:-1])}]"
                yield f"(?P<v{self.variables.index(piece)}>{letters})"

    def match(self, text: str, bindings: Bindings) -> Bindings | None:
        if self._regex is None:
            return bindings if text == self.text else None
        if not (found := self._regex.fullmatch(_capitals(text))):
            return None
        new = dict(zip(self.variables, found.groups(), strict=True))
        return new | bindings if all(bindings.get(v, new[v]) == new[v] for v in new) else None

    def filled(self, bindings: Bindings) -> str:
        text = "".join(bindings[p] if n % 2 else p for n, p in enumerate(self._pieces))
        return text if text.isascii() else self._joined(text)


class SpellingRule(NamedTuple):
    left: tuple[Shape, ...]
    features: tuple[Features, ...]  # what each item of the left side must have
    right: tuple[Shape, ...]  # empty for a null morpheme
    optional: bool

    @property
    def unwritten(self) -> list[str]:
        """The morphemes that it leaves unspelled beside any word at all, as (* PRES) * does."""
        if [shape.text for shape in self.right] != ["*"]:
            return []
        named = [shape.text for shape in self.left if not shape.variables]
        others = [shape.text for shape in self.left if shape.variables]
        return named if others == ["*"] else []


class _Item(NamedTuple):
    text: str
    features: Features
    respelled: bool = False


_Arcs = list[list[tuple[str, int]]]  # for each node, its texts and where they lead


class Spelling:
    """The morphophonemic rules, such as the one that writes GO PAST as WENT.

    `spell` runs them in order on a string of morphemes. `unspell` undoes them, last rule first and
    whatever the features, so what it finds must still be spelled to be sure.
    """

    def __init__(self, rules: Sequence[SpellingRule], morphemes: Set[str]) -> None:
        self.rules, self.morphemes = rules, morphemes
        self.nulls = tuple(dict.fromkeys(rule.left[0].text for rule in rules if not rule.right))
        unwritten = (text for rule in rules for text in rule.unwritten)
        self.unheard = frozenset([*self.nulls, *unwritten])  # at least sometimes
        # The rules that need not be undone if their morphemes may be missing from the outcome.
        self._omitting = {n for n, rule in enumerate(rules) if self._only_omits(rule, rules[:n])}
        omitted = (text for number in sorted(self._omitting) for text in rules[number].unwritten)
        self.silent = tuple(dict.fromkeys([*self.nulls, *omitted]))
        # What rules write as only a part of their right side, such as AN.
        self._parts = [
            shape
            for rule in rules
            for shape in rule.right
            if len(rule.right) > 1 and all(shape.text != other.text for other in rule.left)
        ]
        self.knows = lru_cache(maxsize=100_000)(self._knows)

    def _only_omits(self, rule: SpellingRule, earlier: Sequence[SpellingRule]) -> bool:
        """Does it leave out morphemes, and nothing that an earlier rule has written?"""
        if not (rule.unwritten and self.morphemes >= {*rule.unwritten}):
            return False
        shapes = [shape for other in earlier if not other.unwritten for shape in other.right]
        return all(shape.match(text, {}) is None for shape in shapes for text in rule.unwritten)

    def listed_words(self) -> frozenset[str]:
        """The morphemes, and the words that the rules spell out in full."""
        words = (shape.text for rule in self.rules for shape in rule.right if not shape.variables)
        return frozenset({*self.morphemes, *words})

    def endings(self) -> list[str]:
        """The morphemes that a pattern attaches to a word, perhaps under another name."""
        found: set[str] = set()
        for left, _, right, _ in reversed(self.rules):
            suffix = len(left) == 2 and left[0].variables and not left[1].variables
            if suffix or (len(left) == len(right) == 1 and right[0].text in found):
                found.add(left[-1].text)
        return sorted(found & self.morphemes)

    def spell(self, leaves: Iterable[Tree], budget: Budget) -> set[tuple[str, ...]]:
        """Every way to write a string of morphemes."""
        rows = {tuple(_Item(leaf.label, leaf.features) for leaf in leaves)}
        texts = {item.text for row in rows for item in row}
        for rule in self.rules:
            if all(shape.variables or shape.text in texts for shape in rule.left):
                rows = {new for row in rows for new in _rewritten(rule, row, budget)}
                texts = {item.text for row in rows for item in row}
        return {tuple(item.text for item in row) for row in rows}

    def unspell(
        self, words: Sequence[str], graphs: Graphs, budget: Budget, silent: Set[str] = frozenset()
    ) -> int:
        """A graph of the morpheme strings that these words may spell, without null morphemes."""
        arcs = self._undo(words, budget, silent)
        built = {len(words): END}

        def graph(node: int) -> int:
            if node not in built:
                onward = ((text, graph(end)) for text, end in arcs[node] if text in self.morphemes)
                built[node] = graphs.merge([graphs.string([t], rest) for t, rest in onward if rest])
            return built[node]

        for node in reversed(range(len(words))):
            graph(node)
        return built[0]

    def _undo(self, words: Sequence[str], budget: Budget, silent: Set[str] = frozenset()) -> _Arcs:
        """A lattice of the words, with a path added beside each stretch that a rule can write."""
        arcs: _Arcs = [*([(word, end)] for end, word in enumerate(words, 1)), []]
        texts = set(words)
        for number, rule in reversed(list(enumerate(self.rules))):
            if not rule.right or not all(s.variables or s.text in texts for s in rule.right):
                continue
            if number in self._omitting and silent >= {*rule.unwritten}:
                continue
            budget.spend(len(arcs))
            paths = [(start, start, Bindings()) for start in range(len(arcs))]
            for shape in rule.right:
                paths = [
                    (start, end, bound)
                    for start, at, bindings in paths
                    for text, end in arcs[at]
                    if (bound := shape.match(text, bindings)) is not None
                ]
            for start, end, bindings in paths:
                row = [shape.filled(bindings) for shape in rule.left]
                if all(row):
                    texts.update(row)
                    _add_path(arcs, start, row, end)
        return arcs

    def _is_piece(self, text: str) -> bool:
        return text in self.morphemes or any(s.match(text, {}) is not None for s in self._parts)

    def _knows(self, word: str) -> bool:
        """Could the rules make this word?"""
        if word in self.morphemes or not self.rules:
            return word in self.morphemes
        budget = Budget(Limits(), 1)
        with budget.running():
            arcs, agenda = self._undo([word], budget), [0]
            for node in agenda:
                agenda += {end for text, end in arcs[node] if self._is_piece(text)} - {*agenda}
            return 1 in agenda  # the point after the word
        return True  # a limit was reached, and the search will say so


def _add_path(arcs: _Arcs, start: int, texts: list[str], end: int) -> None:
    for text in reversed(texts[1:]):
        arcs.append([(text, end)])
        end = len(arcs) - 1
    if (texts[0], end) not in arcs[start]:
        arcs[start].append((texts[0], end))


def _rewritten(
    rule: SpellingRule, row: tuple[_Item, ...], budget: Budget
) -> set[tuple[_Item, ...]]:
    """Apply a rule from left to right, wherever it fits. It does not apply to its own output."""
    prefixes: list[set[tuple[_Item, ...]]] = [{()}, *(set() for _ in row)]  # made of row[:n]
    for at, item in enumerate(row):
        budget.spend(len(prefixes[at]))
        written = _written(rule, row[at : at + len(rule.left)]) if prefixes[at] else None
        if written is not None:
            prefixes[at + len(rule.left)] |= {prefix + written for prefix in prefixes[at]}
        if written is None or rule.optional:
            prefixes[at + 1] |= {(*prefix, item) for prefix in prefixes[at]}
    return prefixes[-1]


def _written(rule: SpellingRule, items: tuple[_Item, ...]) -> tuple[_Item, ...] | None:
    if len(items) < len(rule.left) or (not rule.right and items[0].respelled):
        return None
    bindings: Bindings | None = {}
    for item, shape, wanted in zip(items, rule.left, rule.features, strict=True):
        bindings = shape.match(item.text, bindings or {})
        if bindings is None or not satisfies(dict(item.features), wanted):
            return None
    texts = [shape.filled(bindings or {}) for shape in rule.right]
    features = [item.features for item in items]
    if len(texts) != len(items):
        merged = {name: value for some in reversed(features) for name, value in some}
        features = [tuple(sorted(merged.items()))] * len(texts)
    written = tuple(_Item(text, some, True) for text, some in zip(texts, features, strict=True))
    return written if all(texts) else None
