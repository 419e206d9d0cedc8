"""Sentences from the grammar that is left when the restrictions are eliminated."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate
from random import Random

from petrick.contextfree.grammar import TERMINAL
from petrick.contextfree.notation import symbol_of
from petrick.core.findings import Words
from petrick.core.tree import Tree
from petrick.parsing.network import Rule
from petrick.parsing.worklist import Numbering
from petrick.stringgrammar.elimination.naming import PlainGrammar
from petrick.stringgrammar.notation.definitions import is_word

_STEPS_A_WORD = 200
_THRIFT = 0.3  # each word that an option must add makes it so much less likely


def _by_label(rules: Sequence[Rule]) -> dict[str, list[Rule]]:
    options = defaultdict(list)
    for rule in rules:
        options[rule[0]].append(rule[1:])
    return options


def fitted(plain: PlainGrammar, tree: Tree | None) -> tuple[str, list[Rule]]:
    """The start symbol and the rules for just the sentences whose parse fills out the tree."""
    rules = [*plain.rules, *plain.entries]
    options = _by_label(rules)
    constrained = Numbering[tuple[str, tuple[Tree, ...]]]()

    def over(symbol: str, daughters: tuple[Tree, ...]) -> str:
        """A new symbol, for the old one where it has these daughters."""
        return f"{symbol} {constrained.number((symbol, daughters))}"

    def fit(option: Rule, daughters: tuple[Tree, ...]) -> Iterator[Rule]:
        """The option over these daughters, if it fits. It may end in a symbol for its rest."""
        goes_on = bool(option) and option[-1] not in plain.origins and option[-1][0] != TERMINAL
        fixed = option[:-1] if goes_on else option
        pairs = list(zip(fixed, daughters, strict=False))
        if [plain.origins.get(s, s) for s in fixed] == [symbol_of(d) for _, d in pairs]:
            row = [over(symbol, d.children) if d.children else symbol for symbol, d in pairs]
            if goes_on:
                yield (*row, over(option[-1], daughters[len(fixed) :]))
            elif len(fixed) == len(daughters):
                yield tuple(row)

    start = over(plain.start, tree.children) if tree and tree.children else plain.start
    for symbol, daughters in constrained.things:
        name = over(symbol, daughters)
        rules += [(name, *row) for option in options[symbol] for row in fit(option, daughters)]
    return start, rules


class ThriftySampler:
    """Random sentences, with each option weighted against the words that it must add.

    With so many optional adjuncts, the even choices of `Survey.random_tree` would seldom end.
    """

    def __init__(self, start: str, rules: Sequence[Rule]) -> None:
        self._start, self._options = start, _by_label(rules)
        self._shortest: dict[str, float] = defaultdict(lambda: math.inf)
        self._weights: dict[str, list[float]] = {}
        changed = True
        while changed:
            changed = False
            for label, *option in reversed(rules):
                if (length := self._length(option)) < self._shortest[label]:
                    self._shortest[label], changed = length, True

    def _length(self, option: Sequence[str]) -> float:
        return sum(1 if is_word(symbol) else self._shortest[symbol] for symbol in option)

    def _choice(self, label: str, random: Random) -> Rule:
        if label not in self._weights:
            extras = [self._length(o) - self._shortest[label] for o in self._options[label]]
            alike = Counter(extras)
            self._weights[label] = list(accumulate(_THRIFT**e / alike[e] for e in extras))
        return random.choices(self._options[label], cum_weights=self._weights[label])[0]

    def sentence(self, random: Random, size: int, height: float) -> Words | None:
        """None if it grows past so many words, or so many constituents on one branch."""
        words: list[str] = []
        stack, promised = [(self._start, 1)], self._shortest[self._start]
        for _ in range(_STEPS_A_WORD * (size + 1)):
            if not stack:
                return tuple(words)
            symbol, depth = stack.pop()
            if promised > size or (depth > height and not is_word(symbol)):
                break
            if is_word(symbol):
                words.append(symbol[1:])
                continue
            option = self._choice(symbol, random)
            promised += self._length(option) - self._shortest[symbol]
            stack += [(daughter, depth + 1) for daughter in reversed(option)]
        return None
