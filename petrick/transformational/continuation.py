"""The continuation search of the paper: one sequence at a time, with a pushdown list."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import product

from petrick.contextfree.network import Network
from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree, leaf_nodes, replace_leaves
from petrick.transformational.base import START
from petrick.transformational.clauses import Clause, embed
from petrick.transformational.components import Components
from petrick.transformational.cover.pairs import CLAUSE
from petrick.transformational.events import Event, Kind, Listener
from petrick.transformational.rules import Transformation
from petrick.transformational.sequences import Analyzed, Pending, Row, Sequences, words
from petrick.transformational.synthesis import Derivation, Synthesizer

MAX_CONTINUATIONS = 300_000


@dataclass(frozen=True)
class Switches:
    """The constants of a deck that steer the search."""

    sw3: bool = False
    notest: bool = False
    notest1: bool = False
    onecpl: bool = False
    sdsasfound: bool = False


@dataclass(frozen=True, eq=False)
class _Level:
    """The analysis of one clause: its words, and the matrix whose first pending COMP it fills."""

    words: tuple[str, ...]
    matrix: _Continuation | None = None
    depth: int = 0


@dataclass(frozen=True)
class _Continuation:
    sequence: Row
    level: _Level
    place: int = 0  # in the reversed list of transformations
    undone: tuple[str, ...] = ()  # the singularies, in forward order
    repeats: int = 0  # how often the rule at this place has been undone

    def pending(self) -> Pending | None:
        return next((leaf for leaf in leaf_nodes(self.sequence) if isinstance(leaf, Pending)), None)


class ContinuationSearch:
    def __init__(
        self,
        components: Components,
        derived: Network | None,
        switches: Switches,
        budget: Budget,
        listener: Listener,
        report: Callable[[Clause], None],
    ) -> None:
        """`derived` is the base with the deck's AUXRULES. Without it the cover serves."""
        self._components, self._switches, self._budget = components, switches, budget
        self._listener, self._report = listener, report
        networks = [derived] * (len(components.rules) + 1) if derived else components.cover
        goal = START if derived else CLAUSE
        self._sequences = Sequences(components.base.network, networks, goal, budget, switches.sw3)
        self._synthesizer = Synthesizer(components.rules, budget)
        self._pushdown: list[tuple[int, _Continuation]] = []
        self._stored: set[_Continuation] = set()
        self._count = 0

    def run(self, sentence: Sequence[str]) -> None:
        """Report the finished clauses whose words are the sentence."""
        self._pushdown.append((0, _Continuation(tuple(map(Leaf, sentence)), _Level((*sentence,)))))
        while self._pushdown:
            number, continuation = self._pushdown.pop()
            if pending := continuation.pending():
                depth = continuation.level.depth + 1
                level = _Level(words(pending.constituent), continuation, depth)
                continuation = _Continuation(pending.constituent, level)
            self._tell(Event(Kind.TAKEN, continuation.sequence, number=number))
            self._pursue(continuation)

    def _tell(self, event: Event) -> None:
        if self._switches.sw3:
            self._listener(event)

    def _store(self, continuation: _Continuation, announce: bool = True) -> None:
        flat = replace(continuation, sequence=tuple(leaf_nodes(continuation.sequence)))
        self._budget.spend(20 + len(flat.sequence))
        self._budget.hold(self._count, MAX_CONTINUATIONS, "continuations")
        if flat in self._stored:
            self._tell(Event(Kind.DUPLICATE))
            return
        self._stored.add(flat)
        self._count += 1
        self._pushdown.append((self._count, continuation))
        if announce:
            self._tell(Event(Kind.STORED, number=self._count))

    def _pursue(self, continuation: _Continuation) -> None:
        for rule in self._components.reverse_order[continuation.place :]:
            self._tell(Event(Kind.INVERSE, text=rule.name))
            if not rule.binary:
                self._undo_singulary(rule, continuation)
            elif self._undo_binary(rule, continuation):
                return
            continuation = replace(continuation, place=continuation.place + 1, repeats=0)
        self._try_base(continuation)

    def _test(self, sequence: Row, place: int, skip: bool) -> bool:
        self._tell(Event(Kind.SEQUENCE, sequence))
        if skip:
            return True
        passed = self._sequences.passes(sequence, place)
        self._tell(Event(Kind.PASSED if passed else Kind.FAILED))
        return passed

    def _undo_singulary(self, rule: Transformation, old: _Continuation) -> None:
        """Store each changed sequence. The unchanged one goes on."""
        place, repeats = (old.place, old.repeats + 1) if rule.repeated else (old.place + 1, 0)
        for inverse in self._components.inverses[rule]:
            for factors, sequence, _ in self._sequences.undo(inverse, old.sequence, old.place):
                self._tell(Event(Kind.FACTORS, factors))
                if not self._test(sequence, place, self._switches.notest):
                    continue
                if repeats > self._budget.max_repeats:
                    self._budget.reach_repeats(rule.name, old.repeats)
                else:
                    undone = (rule.name, *old.undone)
                    self._store(_Continuation(sequence, old.level, place, undone, repeats))

    def _undo_binary(self, rule: Transformation, old: _Continuation) -> bool:
        """If the inverse applies, store the unchanged sequence, and go on with a constituent."""
        place = len(self._components.rules) if self._switches.onecpl else old.place
        most = max(self._budget.max_repeats, self._budget.default_repeats)
        skip = self._switches.notest1
        matrices, applied = [], False
        for inverse in self._components.inverses[rule]:
            for factors, matrix, constituent in self._sequences.undo(
                inverse, old.sequence, old.place
            ):
                self._tell(Event(Kind.FACTORS, factors))
                if not applied:
                    self._store(replace(old, place=old.place + 1, repeats=0))
                    applied = True
                if not (
                    self._test(matrix, old.place, skip) and self._test(constituent or (), 0, skip)
                ):
                    continue
                if old.level.depth >= self._budget.max_depth:
                    self._budget.reach_depth()
                elif old.repeats >= most:
                    self._budget.reach_repeats(rule.name, most)
                else:
                    matrices.append(matrix)
        for number, matrix in reversed(list(enumerate(matrices))):
            changed = replace(old, sequence=matrix, place=place, repeats=old.repeats + 1)
            self._store(changed, announce=number > 0)
        return applied

    def _try_base(self, continuation: _Continuation) -> None:
        parses = self._sequences.parse(continuation.sequence, START)
        if parses.infinite:
            self._budget.reach_unit_cycle()
        frames = parses.trees(self._budget)
        if self._switches.sw3:
            frames = iter(listed := tuple(frames))
            self._tell(Event(Kind.BASE, listed))
        for frame in frames:
            if not (clauses := self._verify(frame, continuation)):
                self._tell(Event(Kind.REFUTED, (frame,)))
            elif matrix := continuation.level.matrix:
                self._attach(clauses, matrix)
            else:
                for clause in clauses:
                    self._report(clause)

    def _verify(self, frame: Tree, continuation: _Continuation) -> list[Clause]:
        """Replay the undone transformations on a base tree."""
        comps = [leaf for leaf in leaf_nodes([frame]) if isinstance(leaf, Analyzed)]
        proposal = (tuple(comp.binary for comp in comps), continuation.undone)

        def guide(_: int, derivation: Derivation) -> bool:
            applied = derivation.singularies
            return continuation.undone[: len(applied)] == applied

        clauses = {}
        for embedded in product(*(comp.clauses for comp in comps)):
            tree = embed(frame, [clause.surface for clause in embedded])
            for derivation in self._synthesizer.cycle(tree, len(comps), guide):
                replayed = (derivation.joins, derivation.singularies) == proposal
                if replayed and derivation.words == continuation.level.words:
                    clauses[derivation.tree] = Clause(frame, embedded, derivation)
        return list(clauses.values())

    def _attach(self, clauses: list[Clause], matrix: _Continuation) -> None:
        waiting = [matrix.pending()]

        def fill(leaf: Tree) -> Tree:
            if waiting and isinstance(leaf, Pending) and waiting.pop():
                return Analyzed(clauses, leaf.binary)
            return leaf

        sequence = tuple(replace_leaves(tree, fill) for tree in matrix.sequence)
        self._store(replace(matrix, sequence=sequence))
