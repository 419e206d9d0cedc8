"""The algorithm with stacking (section 8), which reduces a string of atoms to nothing.

The merged symbols propose each pairing. They allow combinations of atoms that no one category
has, so `verifying` narrows each word to the symbols that agree with its vaults so far.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from petrick.core.limits import Budget
from petrick.parsing.forest import Forest
from petrick.slant.lexicon import SlantLexicon
from petrick.slant.paper.arithmetic import multiply
from petrick.slant.paper.events import Action, Choice, Prepared, String, TraceStep
from petrick.slant.paper.verifying import Candidates, can_pair, cancellation_trees, narrowed
from petrick.slant.symbols import KERNEL, Slot, merged, substitutes, symbols_of

_MOST_ATOMS = 2_000


class _Branch(NamedTuple):
    """All that must be restored to try another alternative."""

    table: String
    and_stack: tuple[String, ...]
    candidates: Candidates
    vaults: tuple[tuple[Slot, Slot], ...]


def prepare(lexicon: SlantLexicon, words: Sequence[str]) -> Prepared:
    """Substitute the complex denominators, and merge the symbols of each word."""
    new = substitutes([each for word in words for each in lexicon.words[word]], lexicon.goals)
    symbols = [symbols_of(lexicon.words[word], new) for word in words]
    slots = [slot for number, some in enumerate(symbols) for slot in merged(number, some)]
    return Prepared(words, new, symbols, [Slot(-1, 1, tuple(lexicon.goals)), *slots])


class Reduction:
    """One run of the paper's method.

    The table is the string that is being reduced. The AND-stack has the strings under vaults, which
    must be reduced too, and the OR-stack the alternatives to come back to.
    """

    def __init__(
        self, setting: Prepared, budget: Budget, tell: Callable[[TraceStep], None]
    ) -> None:
        self._setting, self._slots = setting, setting.slots
        self._budget, self._listener = budget, tell
        self._or_stack: list[tuple[_Branch, Choice]] = []

    def _tell(self, kind: Action, **fields: Any) -> None:
        self._listener(TraceStep(kind, self._setting, **fields))

    def forests(self) -> Iterator[Forest]:
        """For each way to draw the vaults, the cancellation trees that have them."""
        self._tell(Action.SUBSTITUTED)
        self._tell(Action.KERNELS)
        arithmetic = multiply(self._setting.symbols, self._slots[0].atoms, self._budget)
        self._tell(Action.MULTIPLIED, arithmetic=arithmetic)
        if not arithmetic.refutes:
            self._tell(Action.MERGED)
            yield from self._search()

    def _search(self) -> Iterator[Forest]:
        start = _Branch(tuple(range(len(self._slots))), (), tuple(self._setting.symbols), ())
        matrix = self._matrix(start.table, start.candidates)
        self._tell(Action.MATRIX, string=start.table, choices=matrix)
        self._tell(Action.STARTED)
        work: _Branch | None = start
        while work or self._or_stack:
            if work is None:
                earlier, choice = self._or_stack.pop()
                self._tell(Action.OR_POPPED, depth=len(self._or_stack))
                work = self._follow(earlier, choice)
            elif table := self._needed(work.table, work.candidates):
                work = self._select(work._replace(table=table))
            elif work.and_stack:
                work = work._replace(table=work.and_stack[-1], and_stack=work.and_stack[:-1])
                self._tell(Action.AND_POPPED, depth=len(work.and_stack))
            else:
                yield self._verify(work)
                work = None
        self._tell(Action.FINISHED)

    def _needed(self, string: String, candidates: Candidates) -> String:
        """Without the slots that none of a word's remaining symbols has."""
        return tuple(at for at in string if any(self._having(at, candidates)))

    def _having(self, at: int, candidates: Candidates) -> list[bool]:
        word, offset, _, optional = self._slots[at]
        return [offset in symbol.offsets() for symbol in candidates[word]] if optional else [True]

    def _matrix(self, table: String, candidates: Candidates) -> list[Choice]:
        """The possible matches in a string, and the denominators that a word can do without.

        Two atoms are reasonably far apart if as many numerators as denominators can lie between.
        """
        slots = self._slots
        self._budget.hold(len(table), _MOST_ATOMS, "atoms in the matrix of the paper's method")
        self._budget.spend(20 + len(table) ** 2)
        above = [slots[at].offset == KERNEL for at in table]
        certain = [all(self._having(at, candidates)) for at in table]
        # Running totals of numerators less denominators, with and without the uncertain ones.
        least = [0, *accumulate(1 if up else -1 for up in above)]
        firm = (1 if up else -1 if sure else 0 for up, sure in zip(above, certain, strict=True))
        most = [0, *accumulate(firm)]
        choices: list[Choice] = []
        for here, at in enumerate(table):
            if above[here]:
                continue
            side = range(here + 1, len(table)) if slots[at].offset > 0 else range(here)[::-1]
            for there in side:
                first, last = min(here, there) + 1, max(here, there)
                balanced = least[last] - least[first] <= 0 <= most[last] - most[first]
                if above[there] and balanced and can_pair(slots[at], slots[table[there]]):
                    choices.append((at, table[there]))
            if not certain[here]:
                choices.append((at, None))
        return choices

    def _fewest(self, string: String, candidates: Candidates) -> tuple[int, list[Choice]]:
        """The atom whose row or column has fewest choices, and those choices."""
        lines: dict[int, list[Choice]] = {at: [] for at in string}
        for choice in self._matrix(string, candidates):
            for at in choice:
                if at is not None:
                    lines[at].append(choice)
        at = min(lines, key=lambda at: len(lines[at]))
        if not lines[at]:
            self._tell(Action.HOPELESS, slot=at)
        return at, lines[at]

    def _select(self, work: _Branch) -> _Branch | None:
        """Follow one choice of the atom that has fewest, and put its others on the OR-stack."""
        self._tell(Action.TABLE, string=work.table)
        at, choices = self._fewest(work.table, work.candidates)
        if not choices:
            return None
        self._tell(Action.SELECTED, slot=at, choices=choices)
        first, *others = choices
        if others:
            self._or_stack += [(work, choice) for choice in reversed(others)]
            self._tell(Action.OR_PUSHED, choices=others, depth=len(self._or_stack))
        return self._follow(work, first)

    def _follow(self, work: _Branch, choice: Choice) -> _Branch | None:
        """Draw a vault and bracket out what it roofs, or drop a denominator."""
        at, partner = choice
        self._budget.spend(50 + len(self._setting.words))
        self._tell(Action.CHOSEN, choices=[choice])
        denominator, numerator = self._slots[at], None if partner is None else self._slots[partner]
        candidates = narrowed(work.candidates, denominator, numerator)
        if not all(candidates):
            self._tell(Action.REFUTED, choices=[choice])
            return None
        if partner is None or numerator is None:
            return work._replace(candidates=candidates)
        first, last = sorted(map(work.table.index, (at, partner)))
        and_stack = work.and_stack
        if inner := self._needed(work.table[first + 1 : last], candidates):
            if not self._fewest(inner, candidates)[1]:  # found now, it spares reducing the rest
                return None
            and_stack = (*and_stack, inner)
            self._tell(Action.AND_PUSHED, string=inner, depth=len(and_stack))
        table = work.table[:first] + work.table[last + 1 :]
        return _Branch(table, and_stack, candidates, (*work.vaults, (denominator, numerator)))

    def _verify(self, work: _Branch) -> Forest:
        self._budget.spend(20 * sum(map(len, work.candidates)))
        forest = cancellation_trees(self._setting.words, work.candidates, work.vaults)
        self._tell(Action.VERIFIED, analyses=int(forest.count()))
        return forest
