"""A grammar without restrictions, with names that say how its symbols differ."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from petrick.contextfree.grammar import TERMINAL
from petrick.parsing.network import Rule
from petrick.stringgrammar.elimination.splitting import Elimination, Option, Subsymbol
from petrick.stringgrammar.notation.definitions import is_null, shown
from petrick.stringgrammar.notation.dictionary import attributes_of, word_of

_MOST_TRAITS, _MOST_KINDS = 2, 3


class PlainGrammar(NamedTuple):
    """`origins` has the old symbol for each new one, but for those that are rests of rules."""

    start: str
    rules: list[Rule]
    entries: list[Rule]  # the rules that take the place of the dictionary
    origins: dict[str, str]


def plain_grammar(done: Elimination, adjunct_sets: frozenset[str]) -> PlainGrammar:
    names = _Names(done, adjunct_sets)
    rules = [
        (names[split], *(names[daughter] for daughter in option))
        for split, options in done.options.items()
        for option in options
    ]
    origins = {name: split.symbol for split, name in names.items() if not split.rest}
    start = names[next(iter(done.options))]
    return PlainGrammar(start, rules, list(_entries(done, names)), origins)


def _entries(done: Elimination, names: "_Names") -> Iterator[Rule]:
    """A word's second reading in one category goes by way of another symbol, so that it counts."""
    for split, readings in done.readings.items():
        if split.symbol.startswith(TERMINAL):
            continue
        symbols, seen = [names[split]], Counter[str]()
        for word in map(word_of, readings):
            if seen[word] == len(symbols):
                symbols.append(names.fresh(f"{symbols[0]}_homograph"))
                yield symbols[0], symbols[-1]
            yield symbols[seen[word]], TERMINAL + word
            seen[word] += 1


def _innermost(attribute: str) -> str:
    return attribute.rpartition(":")[2]


class _Names(dict[Subsymbol, str]):
    """NAME_TRAIT_TRAIT, with a number where that is not enough.

    A trait is an attribute or a daughter that the symbol always has, and some namesake has not.
    """

    def __init__(self, done: Elimination, adjunct_sets: frozenset[str]) -> None:
        self._done, self._adjunct_sets, self._taken = done, adjunct_sets, set[str]()
        self._uses = Counter[str]()
        namesakes: dict[str, list[Subsymbol]] = defaultdict(list)
        for split in [*done.options, *done.readings]:
            namesakes[split.symbol].append(split)
        attributes = self._attributes()
        for symbol, parts in namesakes.items():
            splits = [split for split in parts if not split.rest]
            traits = [self._daughters(split) | attributes[split] for split in splits]
            spread = Counter(trait for some in traits for trait in some)
            for split, some in zip(splits, traits, strict=True):
                rarest = sorted((spread[t], t) for t in some if spread[t] < len(splits))
                name = "_".join([shown(symbol), *(trait for _, trait in rarest[:_MOST_TRAITS])])
                self[split] = symbol if symbol.startswith(TERMINAL) else self.fresh(name)
        for split in done.options:
            if split.rest:
                self[split] = self.fresh(self[split._replace(rest=0)] + "_rest")

    def fresh(self, wanted: str) -> str:
        name = wanted = re.sub(r"^-|[^\w-]", "_", wanted)
        while name in self._taken:
            self._uses[wanted] += 1
            name = f"{wanted}_{self._uses[wanted] + 1}"
        self._taken.add(name)
        return name

    def _daughters(self, split: Subsymbol) -> frozenset[str]:
        if split in self._done.readings:
            return frozenset()
        options = self._done.options[split]
        if any(daughter.rest for option in options for daughter in option):
            return frozenset()
        rows = [{shown(daughter.symbol).strip("'") for daughter in option} for option in options]
        kinds = sorted(set().union(*rows))
        if all(len(row) == 1 for row in rows) and 0 < len(kinds) <= _MOST_KINDS:
            return frozenset({"-or-".join(kinds)})
        return frozenset(kind for kind in kinds if all(kind in row for row in rows))

    def _attributes(self) -> dict[Subsymbol, frozenset[str]]:
        """Those of all the words of an atom. A definition has those of its required elements."""
        found = {
            split: frozenset.intersection(
                *(frozenset(map(_innermost, attributes_of(r))) for r in readings)
            )
            for split, readings in self._done.readings.items()
        }
        found |= {s: frozenset({shown(s.symbol)}) for s in self._done.options if is_null(s.symbol)}

        def required(option: Option) -> list[Subsymbol]:
            return [d for d in option if d.symbol not in self._adjunct_sets]

        options = {
            s: list(map(required, o)) for s, o in self._done.options.items() if s not in found
        }
        changed = True
        while changed:
            changed = False
            for split, rows in reversed(options.items()):
                known = [
                    frozenset[str]().union(*(found[daughter] for daughter in row))
                    for row in rows
                    if all(daughter in found for daughter in row)
                ]
                if known and (common := frozenset.intersection(*known)) != found.get(split):
                    found[split], changed = common, True
        return defaultdict(frozenset, found)
