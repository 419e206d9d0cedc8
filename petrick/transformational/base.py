"""The base component: the rules and the lexicon that make the deep structure of one clause."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from petrick.contextfree.network import Network, Rule
from petrick.transformational.features import Heads
from petrick.transformational.lexicon import Entries, Lexicon
from petrick.transformational.patterns import PhraseRule, compile_rules, plain_rule
from petrick.transformational.rules import COMP, SENTB


class Base:
    """In `network` a COMP is a leaf that awaits its clause, and words have no features yet."""

    def __init__(
        self, start: str, rules: Sequence[PhraseRule], entries: Entries, heads: Heads
    ) -> None:
        self.start, self.heads = start, heads
        self.lexicon = Lexicon(entries, heads)
        self.embedding = plain_rule(COMP, SENTB, start, SENTB)
        self.rules = [rule for rule in rules if rule[:2] != self.embedding[:2]]
        named = {symbol for rule in self.rules for symbol in rule.symbols}
        self.rules += [plain_rule(category, word) for category, word in entries]
        self.labels = list(dict.fromkeys(rule.label for rule in self.rules))
        self.nonterminals = frozenset({COMP, *self.labels})
        self.symbols = frozenset(s for rule in self.rules for s in rule.symbols) | {*self.labels}
        self.terminals = self.symbols - self.nonterminals
        self.unlisted = self.terminals & named  # the words that can do without the lexicon

    @cached_property
    def network(self) -> Network:
        return self.network_with(())

    def network_with(self, others: Iterable[PhraseRule]) -> Network:
        return compile_rules([*self.rules, *others], self.start)

    def termtable(self) -> list[Rule]:
        """A new terminal for each nonterminal, and for COMP and X: its name with a 0 added."""
        used = set(self.symbols)
        table: list[Rule] = []
        for label in dict.fromkeys([*self.labels, COMP, "X"]):
            terminal = label + "0"
            while terminal in used:
                terminal += "0"
            used.add(terminal)
            table.append((label, terminal))
        return table
