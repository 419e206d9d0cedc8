"""The rules as the packed search undoes them, each with its inverses and its stage of the cover."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

from petrick.transformational.backward.candidates import Undoing
from petrick.transformational.backward.cover.networks import DerivedRules
from petrick.transformational.backward.cover.stages import Cover, Coverer
from petrick.transformational.backward.inverses.deriving import Inverse
from petrick.transformational.backward.inverses.optimizing import GraphInverse, InverseContext
from petrick.transformational.model.rules import Transformation


@dataclass(frozen=True)
class Reversal:
    """The cycle in reverse under one cover. A rule's `Undoing` is made when first needed."""

    coverer: Coverer
    cover: Cover
    inverses: Mapping[Transformation, Sequence[Inverse]]
    nonterminals: Collection[str]
    silent: frozenset[str] = frozenset()  # the words that the strings may lack
    survivors: bool = False  # are the words marked, as SURVIVORS needs?
    _undoings: dict[tuple[Transformation, bool], Undoing] = field(default_factory=dict, init=False)

    def finished(self, last: bool) -> DerivedRules:
        """The derived rules for a clause at the end of its cycle."""
        number = len(self.coverer.last if last else self.coverer.embedded)
        return self.cover.before(number, last, self.silent)

    def undoing(self, rule: Transformation, last: bool) -> Undoing:
        """How to undo a rule in the last cycle, or in that of an embedded clause."""
        if (rule, last) not in self._undoings:
            rules = self.coverer.last if last else self.coverer.embedded
            cover = self.cover.before(rules.index(rule) + 1, last, self.silent)
            inverses = []
            if footprint := self.cover.footprints.get((rule, last)):
                setting = InverseContext(
                    footprint, cover, self.nonterminals, self._silent_clauses, self.survivors
                )
                inverses = [GraphInverse(inverse, setting) for inverse in self.inverses[rule]]
            earlier = partial(self.cover.before, rules.index(rule), last, self.silent)
            active = [inverse for inverse in inverses if not inverse.is_idle]
            self._undoings[rule, last] = Undoing(active, cover, earlier)
        return self._undoings[rule, last]

    @cached_property
    def _silent_clauses(self) -> bool:
        if self.survivors or not (self.silent and self.cover.embeds):
            return False
        finished = self.finished(last=False)
        return finished.goal in finished.nullable
