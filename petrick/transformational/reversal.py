"""The rules as the packed search undoes them, each with its inverses and its stage of the cover."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from petrick.transformational.candidates import Undoing
from petrick.transformational.cover.stages import Cover, Coverer, Scope
from petrick.transformational.graph_inverses import GraphInverse
from petrick.transformational.inverses import Inverse
from petrick.transformational.rules import Term, Transformation


@dataclass(frozen=True)
class Reversal:
    coverer: Coverer
    cover: Cover
    inverses: Mapping[Transformation, Sequence[Inverse]]
    nonterminals: Collection[str]
    _undoings: dict[tuple[Transformation, bool], Undoing] = field(default_factory=dict, init=False)

    @property
    def rules(self) -> set[Transformation]:
        """Those that the cover lets change a tree."""
        return {rule for rule, _ in self.cover.footprints}

    def undoing(self, rule: Transformation, last: bool) -> Undoing:
        """`last` says in which kind of cycle."""
        if (rule, last) not in self._undoings:
            rules = self.coverer.last if last else self.coverer.embedded
            cover = (self.cover.last if last else self.cover.embedded)[rules.index(rule) + 1]
            footprint = self.cover.footprints.get((rule, last))
            inverses = [
                GraphInverse(inverse, footprint, cover, self.nonterminals)
                for inverse in self.inverses[rule]
                if footprint and inverse.change != tuple(range(len(inverse.index)))
            ]
            self._undoings[rule, last] = Undoing(inverses, cover)
        return self._undoings[rule, last]

    def scope(self, present: Iterable[str], last: bool) -> Scope:
        """A rule can have applied only if its words are there, or an inverse can put them back."""
        cycles = [(rule, False) for rule in self.coverer.embedded if self.cover.embedded]
        cycles += [(rule, True) for rule in self.coverer.last if last]
        rules: set[Transformation] = set()
        words, size = set(present), -1
        while size != (size := len(words)):
            for rule, kind in (cycle for cycle in cycles if cycle in self.cover.footprints):
                inverses = self.undoing(rule, kind).inverses
                fitting = [i for i in inverses if i.may_fit(words)]
                if fitting or len(inverses) < len(self.inverses[rule]):
                    rules.add(rule)
                items = (item for i in fitting for item in (*i.change, *i.constituent))
                words.update(*(item.symbols for item in items if isinstance(item, Term)))
        return Scope(frozenset(rules), frozenset(words), last)
