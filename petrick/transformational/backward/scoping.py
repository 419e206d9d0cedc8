"""Which rules and words the derivations of one sentence can use."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from petrick.transformational.backward.cover.seeding import buildable
from petrick.transformational.model.base import Base
from petrick.transformational.model.features import MINUS
from petrick.transformational.model.lexicon import Context
from petrick.transformational.model.patterns import GAP, HOLE, Choice, Pattern, Test
from petrick.transformational.model.rules import SENTB, Condition, Transformation

_Feature = tuple[str, str]


class Stock(NamedTuple):
    """The labels and words that trees can have, and the features."""

    symbols: set[str]
    features: set[_Feature]

    def has(self, features: Iterable[_Feature]) -> bool:
        return all(value == MINUS or (name, value) in self.features for name, value in features)

    def may_match(self, pattern: Pattern) -> bool:
        return all(map(self._may_match_item, pattern))

    def _may_match_item(self, item: Test | Choice) -> bool:
        if isinstance(item, Choice):
            return any(map(self.may_match, item.patterns))
        is_in_stock = self.has(item.features) and not self.symbols.isdisjoint(item.symbols)
        return is_in_stock or item in (GAP, HOLE)

    def may_admit(self, context: Context) -> bool:
        framed = not context.frames or any(map(self.may_match, context.frames))
        return framed and all(map(self.may_match, context.selections))

    def may_meet(self, condition: Condition) -> bool:
        match condition.keyword:
            case "NOT":
                return True
            case "AND":
                return all(map(self.may_meet, condition.operands))
            case "OR":
                return any(map(self.may_meet, condition.operands))
        return self.has(condition.features) and self.may_match(condition.pattern)


def usable(
    base: Base, rules: Sequence[Transformation], present: set[str], forgiving: bool
) -> tuple[list[Transformation], set[str]]:
    """Of these rules and the base's words, those that can be behind the `present` words.

    A `forgiving` search may break the lexicon's restrictions and the rules' conditions.
    """
    while True:
        undone, words = _undone(base, rules, present)
        stock = _stock(base, words, forgiving)
        words &= stock.symbols
        for rule in undone:
            stock.symbols.update([SENTB], rule.morphemes, rule.new_labels)
            stock.features.update(feature for edit in rule.edits for feature in edit.features)
        fitting = [rule for rule in undone if _may_apply(rule, stock, forgiving)]
        if len(fitting) == len(rules):
            return fitting, words
        rules = fitting


def _undone(
    base: Base, rules: Sequence[Transformation], present: set[str]
) -> tuple[list[Transformation], set[str]]:
    """A rule can have applied only if its words are there, or an inverse can put them back."""
    needs = {rule: _words_left(base, rule) for rule in rules}
    words = set(present)
    while True:
        undone = [rule for rule in rules if not any(map(words.isdisjoint, needs[rule]))]
        restored = {word for rule in undone for word in rule.deleted_words}
        if restored <= words:
            return undone, words
        words |= restored


def _words_left(base: Base, rule: Transformation) -> list[tuple[str, ...]]:
    """For each single word that a rule is sure to leave in the string, what it may be."""
    slots = zip(rule.index, rule.strings, strict=True)
    items = [item for term, slot in slots if not term.optional for item in slot]
    terms = [rule.index[item] for item in items if isinstance(item, int)]
    named = [term.symbols for term in terms if term.required]
    words = [symbols for symbols in named if base.terminals.issuperset(symbols)]
    return [*words, *((item,) for item in items if isinstance(item, str))]


def _stock(base: Base, words: set[str], forgiving: bool) -> Stock:
    """What deep structures can have. A word goes if none of its contexts can be built."""
    entries, categories = base.lexicon.entries, base.lexicon.categories
    homonyms = [
        (word, features, contexts)
        for word in words
        for category in categories.get(word, ())
        for features, contexts in entries[category, word].items()
    ]
    while True:
        fitting = (words & base.unlisted).union(word for word, _, _ in homonyms)
        features = {feature for _, some, _ in homonyms for feature in some}
        stock = Stock(buildable(base.network, fitting), features)
        admitted = [h for h in homonyms if forgiving or any(map(stock.may_admit, h[2]))]
        if len(admitted) == len(homonyms):
            return stock
        homonyms = admitted


def _may_apply(rule: Transformation, stock: Stock, forgiving: bool) -> bool:
    if any(term.required and stock.symbols.isdisjoint(term.symbols) for term in rule.index):
        return False
    return forgiving or all(map(stock.may_meet, rule.conditions))
