"""The base component: the context-free rules that make the deep structure of one clause."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from petrick.contextfree.network import Network, Rule
from petrick.core.errors import PetrickError, Place
from petrick.core.sexp import Form, as_list, as_symbols, excerpt, write

START = "S1"
COMP = "COMP"
SENTB = "SENTB"
EMBEDDING = (COMP, SENTB, START, SENTB)


def read_rules(form: Form, constant: str) -> dict[Rule, Place]:
    """Read a list of rules such as ((S1 NP VP) (NP DET N))."""
    rules: dict[Rule, Place] = {}
    for item in as_list(form, f"the rules of {constant}"):
        rule = as_symbols(item, f"a rule of {constant}")
        if len(rule) < 2:
            cause = f"the rule {excerpt(item)} needs a left side and at least one daughter"
            raise PetrickError(cause, item.place)
        rules.setdefault(rule, item.place)
    return rules


@dataclass(frozen=True)
class Base:
    """The rules of a deck's GRAMMAR. In `network` a COMP is a leaf that awaits its clause."""

    rules: tuple[Rule, ...]

    @classmethod
    def checked(cls, rules: dict[Rule, Place], place: Place) -> "Base":
        """Refuse rules that embed a clause in any way but through COMP."""
        for rule, at in rules.items():
            if rule == EMBEDDING:
                continue
            if rule[0] == COMP or SENTB in rule or START in rule[1:]:
                cause = (
                    f"the rule {write(rule)} is not allowed: a clause is embedded by writing "
                    f"{COMP}, and only the understood rule {write(EMBEDDING)} may expand "
                    f"{COMP} or introduce {START} or {SENTB}"
                )
                raise PetrickError(cause, at)
        if not any(rule[0] == START for rule in rules):
            raise PetrickError(f"no rule of GRAMMAR expands the start symbol {START}", place)
        return cls(tuple(rule for rule in rules if rule != EMBEDDING))

    @cached_property
    def network(self) -> Network:
        return Network.of_rules(self.rules)

    @cached_property
    def nonterminals(self) -> frozenset[str]:
        return frozenset({COMP, *(rule[0] for rule in self.rules)})

    @cached_property
    def terminals(self) -> frozenset[str]:
        return frozenset(symbol for rule in self.rules for symbol in rule) - self.nonterminals


def termtable(rules: Sequence[Rule]) -> list[Rule]:
    """A new terminal for each nonterminal, and for COMP and X: its name with a 0 added."""
    used = {symbol for rule in rules for symbol in rule}
    table: list[Rule] = []
    for label in dict.fromkeys([*(rule[0] for rule in rules), COMP, "X"]):
        terminal = label + "0"
        while terminal in used:
            terminal += "0"
        used.add(terminal)
        table.append((label, terminal))
    return table
