"""The base component: the rules and the lexicon that make the deep structure of one clause."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from petrick.parsing.network import Network, Rule
from petrick.transformational.model.features import Heads, HopefulHeads
from petrick.transformational.model.lexicon import Entries, Lexicon
from petrick.transformational.model.patterns import PhraseRule, compile_rules, plain_rule, tests_in
from petrick.transformational.model.rules import COMP, SENTB


class Base:
    """The phrase-structure rules and the lexicon.

    In `network` a COMP is a leaf that awaits its clause, and words have no features yet.
    """

    def __init__(
        self, start: str, rules: Sequence[PhraseRule], entries: Entries, heads: Heads
    ) -> None:
        self.start, self.heads = start, heads
        self.embedding = plain_rule(COMP, SENTB, start, SENTB)
        self.rules = [rule for rule in rules if rule[:2] != self.embedding[:2]]
        named = {symbol for rule in self.rules for symbol in rule.symbols}
        self.rules += [plain_rule(category, word) for category, word in entries]
        self.labels = list(dict.fromkeys(rule.label for rule in self.rules))
        self.nonterminals = frozenset({COMP, *self.labels})
        self.symbols = frozenset(s for rule in self.rules for s in rule.symbols) | {*self.labels}
        self.terminals = self.symbols - self.nonterminals
        self.unlisted = self.terminals & named  # the words that can do without the lexicon
        self.tests_clauses = self._tests_clauses(entries)
        self.lexicon = Lexicon(entries, HopefulHeads(heads, COMP) if self.tests_clauses else heads)

    def _tests_clauses(self, entries: Entries) -> bool:
        """May a frame or a selection ask for a feature that comes from an embedded clause?"""
        if not self._may_head(COMP, self.start):
            return False
        headed = self._headed_by_comp()
        # The words of one entry share a context, which may be large.
        contexts = {id(c): c for entry in entries.values() for some in entry.values() for c in some}
        patterns = (p for c in contexts.values() for p in (*c.frames, *c.selections))
        tests = (test for pattern in patterns for test in tests_in(pattern) if test.features)
        return any(not headed.isdisjoint(test.symbols) for test in tests)

    def _headed_by_comp(self) -> set[str]:
        """The labels of the phrases that may get their features from a COMP."""
        mothers: dict[str, set[str]] = {}
        for rule in self.rules:
            for symbol in self.nonterminals.intersection(rule.symbols):
                if self._may_head(rule.label, symbol):
                    mothers.setdefault(symbol, set()).add(rule.label)
        headed, agenda = {COMP}, [COMP]
        for label in agenda:
            new = mothers.get(label, set()) - headed
            headed |= new
            agenda += new
        return headed

    def _may_head(self, mother: str, daughter: str) -> bool:
        return not self.heads.lists(mother) or daughter in self.heads.labels(mother)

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
