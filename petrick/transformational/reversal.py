"""The rules as the packed search undoes them, each with its inverses and its stage of the cover."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from petrick.transformational.candidates import Undoing
from petrick.transformational.cover.networks import DerivedRules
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
    silent: frozenset[str] = frozenset()  # the words that the strings may lack
    _undoings: dict[tuple[Transformation, bool], Undoing] = field(default_factory=dict, init=False)

    @property
    def rules(self) -> set[Transformation]:
        """Those that the cover lets change a tree."""
        return {rule for rule, _ in self.cover.footprints}

    def finished(self, last: bool) -> DerivedRules:
        """The derived rules for a clause at the end of its cycle."""
        number = len(self.coverer.last if last else self.coverer.embedded)
        return self.cover.before(number, last, self.silent)

    def undoing(self, rule: Transformation, last: bool) -> Undoing:
        """`last` says in which kind of cycle."""
        if (rule, last) not in self._undoings:
            rules = self.coverer.last if last else self.coverer.embedded
            cover = self.cover.before(rules.index(rule) + 1, last, self.silent)
            footprint = self.cover.footprints.get((rule, last))
            inverses = [
                GraphInverse(inverse, footprint, cover, self.nonterminals, self._silent_clauses)
                for inverse in self.inverses[rule]
                if footprint
            ]
            self._undoings[rule, last] = Undoing([i for i in inverses if not i.is_idle], cover)
        return self._undoings[rule, last]

    @cached_property
    def _silent_clauses(self) -> bool:
        if not (self.silent and self.cover.embeds):
            return False
        finished = self.finished(last=False)
        return finished.goal in finished.nullable

    def scope(self, present: Iterable[str], last: bool) -> Scope:
        """A rule can have applied only if its words are there, or an inverse can put them back."""
        cycles = [(rule, False) for rule in self.coverer.embedded if self.cover.embeds]
        cycles += [(rule, True) for rule in self.coverer.last if last]
        rules: set[Transformation] = set()
        words, size = {*present, *self.silent}, -1
        while size != (size := len(words)):
            for rule, kind in (cycle for cycle in cycles if cycle in self.cover.footprints):
                inverses = self.undoing(rule, kind).inverses
                fitting = [i for i in inverses if i.may_fit(words)]
                if fitting or len(inverses) < len(self.inverses[rule]):
                    rules.add(rule)
                items = (item for i in fitting for item in (*i.change, *i.constituent))
                words.update(*(item.symbols for item in items if isinstance(item, Term)))
        return Scope(frozenset(rules), frozenset(words), last)
