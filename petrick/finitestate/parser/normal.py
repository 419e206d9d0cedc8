"""A context-free grammar in the form that the construction needs.

Every rule gives one word or a row of categories, so a word among other daughters gets a category
of its own. A state remembers only the last daughter that was read. Where that does not settle what
may follow, as in A -> B B or in A -> B C | C D, the occurrences of the daughter are numbered.
"""

from collections.abc import Mapping
from typing import NamedTuple

from petrick.contextfree.grammar import TERMINAL, ContextFreeGrammar
from petrick.contextfree.notation import quoted
from petrick.core.errors import PetrickError
from petrick.core.sizes import MAX_RULE, at_most
from petrick.interface.grammar import Grammar, engine_of
from petrick.parsing.network import Network, Rule, determinize


class Occurrence(NamedTuple):
    """An occurrence of a symbol in the rules of its mother. The only one has the number 0."""

    label: str
    number: int = 0

    @property
    def word(self) -> str | None:
        """The word, if this category was made up for one."""
        return self.label[1:] if self.label.startswith(TERMINAL) else None

    def __str__(self) -> str:
        name = self.label if self.word is None else quoted(self.word)
        return f"{name}.{self.number}" if self.number else name


class Expansions(NamedTuple):
    """The rows of daughters of one category. None stands before the first daughter."""

    following: Mapping[Occurrence | None, Mapping[str, Occurrence]]
    last: frozenset[Occurrence]


def context_free(grammar: Grammar) -> ContextFreeGrammar:
    engine = engine_of(grammar)
    if not isinstance(engine, ContextFreeGrammar):
        raise PetrickError("the finite parser needs a context-free grammar: a .cfg file")
    return engine


class NormalForm:
    """The rules of a category are put into this form when they are first asked for."""

    def __init__(self, grammar: ContextFreeGrammar) -> None:
        self.start = grammar.start
        self.begun_by = grammar.network.begun_by
        self._words: dict[str, dict[str, None]] = {}
        phrasal: list[Rule] = []
        for rule, place in grammar.rules.items():
            if len(rule) == 1:
                cause = f"expected a word or a category after {rule[0]} ->"
                raise PetrickError(f"{cause}; the finite parser takes no empty rule", place)
            at_most(MAX_RULE, len(rule) - 1, f"daughters in a rule for {rule[0]}", place)
            if len(rule) == 2 and rule[1].startswith(TERMINAL):
                self._words.setdefault(rule[0], {})[rule[1][1:]] = None
            else:
                phrasal.append(rule)
        self._phrasal = Network.of_rules(phrasal).starts
        self._expansions: dict[str, Expansions] = {}

    def words(self, label: str) -> Mapping[str, None]:
        """The words that a category can be, in the order of the grammar."""
        return {label[1:]: None} if label.startswith(TERMINAL) else self._words.get(label, {})

    def expansions(self, label: str) -> Expansions:
        if label not in self._expansions:
            self._expansions[label] = self._numbered(label)
        return self._expansions[label]

    def _numbered(self, label: str) -> Expansions:
        """Each state of the smallest automaton for the rules is one occurrence of a daughter."""
        if label not in self._phrasal:
            return Expansions({None: {}}, frozenset())
        start = determinize(label, self._phrasal[label], lambda state: (state.final, state.next))
        assert start is not None
        states = Network({label: start}).states(label)
        symbols = {later: symbol for state in states for symbol, later in state.next.items()}
        namesakes: dict[str, list[object]] = {}
        for state, symbol in symbols.items():
            namesakes.setdefault(symbol, []).append(state)
        daughters = {
            state: Occurrence(symbol, number if len(group) > 1 else 0)
            for symbol, group in namesakes.items()
            for number, state in enumerate(group, 1)
        }
        following = {
            daughters.get(state): {symbol: daughters[later] for symbol, later in state.next.items()}
            for state in states
        }
        return Expansions(following, frozenset(daughters[s] for s in states if s.final))
