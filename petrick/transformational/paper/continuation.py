"""The continuation search of the paper: one sequence at a time, with a pushdown list."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from petrick.core.limits import Budget
from petrick.core.tree import Leaf, Tree, leaf_nodes, replace_leaves
from petrick.interface.engine import Listener
from petrick.parsing.graphs import Graphs
from petrick.parsing.network import Network
from petrick.text.sexp import write
from petrick.transformational.backward.components import Components, Cycle
from petrick.transformational.backward.wordgraphs.marks import unmarked
from petrick.transformational.causes import endless
from petrick.transformational.forward.clauses import Clause, embed
from petrick.transformational.forward.insertion import insert_words
from petrick.transformational.forward.synthesis import Derivation, Synthesizer
from petrick.transformational.model.rules import Transformation
from petrick.transformational.paper.sequences import Analyzed, Pending, Row, Sequences, words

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
    # REPEATED rules that can apply without changing the words. Only synthesis can count those.
    uncounted: frozenset[str] = frozenset()

    def pending(self) -> Pending | None:
        return next((leaf for leaf in leaf_nodes(self.sequence) if isinstance(leaf, Pending)), None)


class ContinuationSearch:
    """Analysis as in 1966: a depth-first search that undoes the rules on one sequence at a time.

    A continuation is a sequence, with the place in the reversed list of rules at which to go on.
    Where an inverse applies, the changed sequence is stored on the pushdown list, if it passes
    PSTEST, and the unchanged one goes on. At the end of the list the base parses the sequence, and
    synthesis verifies each tree. SW3 prints these steps:

    >>> from petrick.core.limits import Limits
    >>> from petrick.transformational.interpreter import read_lisp
    >>> deck = '''
    ... CSET (GRAMMAR ((S1 NP AUX) (NP KIM) (AUX WILL)))
    ... SETTRANS (((OPT (NP AUX) (2 1) ( ) QUESTION)))
    ... '''
    >>> result = read_lisp(deck, "<deck>").trace("Will Kim?", Limits(), print)
    CONTINUATION NO. 0
    (WILL KIM)
    QUESTION
    ((AUX WILL) (NP KIM))
    ((NP KIM) (AUX WILL))
    PSTEST
    Passed
    ***1TH CONTINUATION
    BASE
    NO CONTINUATION
    CONTINUATION NO. 1
    ((NP KIM) (AUX WILL))
    BASE
    ((S1 (NP KIM) (AUX WILL)))
    """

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
        self._derived = derived
        self._sentence: tuple[str, ...] = ()
        self._sequences = Sequences(components.base.network, budget, switches.sw3)
        self._embedded_cycle, self._last_cycle = [
            Synthesizer(rules, components.base.heads, components.survivors, budget)
            for rules in (components.cyclic, components.rules)
        ]
        self._pushdown: list[tuple[int, _Continuation]] = []
        self._stored: set[_Continuation] = set()
        self._count = -1

    def run(self, sentence: Sequence[str]) -> None:
        """Report the finished clauses that are spelled as the sentence."""
        self._sentence = tuple(sentence)
        if self._derived is None or self._components.spelling.rules:
            # The cover is needed. Asking for it here computes it under the search's time limit.
            reversal = self._components.reversal_without(frozenset(), self._budget)
        strings: Iterable[Sequence[object]] = [sentence]
        if self._components.spelling.rules:
            graphs = Graphs(self._budget)
            candidates = self._components.morphemes(sentence, reversal, graphs, self._budget)
            strings = graphs.strings(graphs.rewritten(candidates.graph, unmarked))
        for string in strings:
            morphemes = tuple(map(str, string))
            first = _Continuation(tuple(map(Leaf, morphemes)), _Level(morphemes))
            self._store(first, announce=False)
            while self._pushdown:
                self._pursue(*self._pushdown.pop())

    def _cycle(self, last: bool) -> Cycle:
        if self._derived is None:
            return self._components.cycle(last)
        rules = self._components.rules if last else self._components.cyclic
        return Cycle(rules[::-1], [self._derived] * (len(rules) + 1))

    def _trace(self, *lines: str | Sequence[Tree | None]) -> None:
        """Print some lines of the SW3 trace. Each is a text, or a list of trees."""
        if self._switches.sw3:
            self._listener("\n".join(map(_trace_line, lines)))

    def _store(self, continuation: _Continuation, announce: bool = True) -> None:
        flat = replace(continuation, sequence=tuple(leaf_nodes(continuation.sequence)))
        self._budget.spend(20 + len(flat.sequence))
        self._budget.hold(self._count, MAX_CONTINUATIONS, "continuations")
        if flat in self._stored:
            self._trace("ALREADY STORED")
            return
        self._stored.add(flat)
        self._count += 1
        self._pushdown.append((self._count, continuation))
        if announce:
            self._trace(f"***{self._count}TH CONTINUATION")

    def _pursue(self, number: int, continuation: _Continuation) -> None:
        """Undo the rest of the rules. If a COMP is pending, its constituent is analyzed first."""
        if pending := continuation.pending():
            level = _Level(words(pending.constituent), continuation, continuation.level.depth + 1)
            continuation = _Continuation(pending.constituent, level)
        self._trace(f"CONTINUATION NO. {number}", continuation.sequence)
        rules, cover = self._cycle(last=not continuation.level.depth)
        for rule in rules[continuation.place :]:
            self._trace(rule.name)
            if not rule.binary:
                continuation = self._undo_singulary(rule, continuation, cover)
            elif self._undo_binary(rule, continuation, cover[continuation.place]):
                return
            continuation = replace(continuation, place=continuation.place + 1, repeats=0)
        self._try_base(continuation)

    def _test(self, sequence: Row, derived: Network, skip: bool) -> bool:
        self._trace(sequence)
        if skip:
            return True
        passed = self._sequences.passes(sequence, derived)
        self._trace("PSTEST", "Passed" if passed else "Failed")
        return passed

    def _undo_singulary(
        self, rule: Transformation, old: _Continuation, cover: Sequence[Network]
    ) -> _Continuation:
        """Store each changed sequence. The unchanged one goes on."""
        place = old.place if rule.repeated else old.place + 1
        repeats = old.repeats + 1 if rule.repeated else 0
        derived = cover[old.place]
        for inverse in self._components.inverses[rule]:
            for factors, sequence, _ in self._sequences.undo(inverse, old.sequence, derived):
                self._trace(factors)
                if not self._test(sequence, cover[place], self._switches.notest):
                    continue
                if rule.repeated and words(sequence) == words(old.sequence):
                    old = replace(old, uncounted=old.uncounted | {rule.name})
                elif repeats > self._budget.max_repeats:
                    self._budget.reach("max-repeats", endless(rule, old.repeats))
                else:
                    new = replace(old, sequence=sequence, undone=(rule.name, *old.undone))
                    self._store(replace(new, place=place, repeats=repeats))
        return old

    def _undo_binary(self, rule: Transformation, old: _Continuation, derived: Network) -> bool:
        """If the inverse applies, store the unchanged sequence, and go on with a constituent."""
        place = len(self._components.rules) if self._switches.onecpl else old.place
        most = max(self._budget.max_repeats, self._budget.default_repeats)
        skip = self._switches.notest1
        matrices, applied = [], False
        for inverse in self._components.inverses[rule]:
            for factors, matrix, below in self._sequences.undo(inverse, old.sequence, derived):
                self._trace(factors)
                if not applied:
                    self._store(replace(old, place=old.place + 1, repeats=0))
                    applied = True
                if not self._test(matrix, derived, skip):
                    continue
                if not self._test(below or (), self._cycle(last=False).cover[0], skip):
                    continue
                if old.level.depth >= self._budget.max_depth:
                    self._budget.reach_depth()
                elif old.repeats >= most:
                    self._budget.reach("max-repeats", endless(rule, most))
                else:
                    matrices.append(matrix)
        # The first goes on top, and is taken up at once. So the trace does not announce it.
        for number, matrix in reversed(list(enumerate(matrices))):
            changed = replace(old, sequence=matrix, place=place, repeats=old.repeats + 1)
            self._store(changed, announce=number > 0)
        return applied

    def _try_base(self, continuation: _Continuation) -> None:
        parses = self._sequences.parse(continuation.sequence, self._components.base.start)
        if parses.infinite:
            self._budget.reach_unit_cycle()
        trees = parses.trees(self._budget)
        if self._switches.sw3:
            listed = tuple(trees)
            self._trace("BASE", listed or "NO CONTINUATION")
            trees = iter(listed)
        for tree in trees:
            described: dict[str, dict[object, Clause]] = {}
            for clause in self._verify(tree, continuation):
                described.setdefault(clause.description, {})[clause.key] = clause
            if not described:
                self._trace("REJECTED BY SYNTHESIS", [tree])
            for clauses in described.values():
                if matrix := continuation.level.matrix:
                    self._attach(list(clauses.values()), matrix)
                else:
                    for clause in clauses.values():
                        self._report(clause)

    def _verify(self, bare: Tree, continuation: _Continuation) -> Iterator[Clause]:
        """Replay the undone transformations on a base tree."""
        comps = [leaf for leaf in leaf_nodes([bare]) if isinstance(leaf, Analyzed)]
        last, budget = not continuation.level.depth, self._budget
        synthesizer = self._last_cycle if last else self._embedded_cycle

        def counted(names: Sequence[str]) -> list[str]:
            return [name for name in names if name not in continuation.uncounted]

        def guide(_: int, derivation: Derivation) -> bool:
            applied = counted(derivation.singularies)
            return counted(continuation.undone)[: len(applied)] == applied

        def confirms(derivation: Derivation) -> bool:
            return (
                derivation.joins == tuple(comp.binary for comp in comps)
                and counted(derivation.singularies) == counted(continuation.undone)
                and derivation.words == continuation.level.words
            )

        for frame in insert_words(self._components.base.lexicon, bare, budget):
            for embedded in product(*(comp.clauses for comp in comps)):
                if not self._components.complements.fit(frame, embedded, budget):
                    continue
                tree = embed(frame, [clause.surface for clause in embedded])
                derivations = synthesizer.cycle(tree, len(comps), guide)
                for clause in (Clause(frame, embedded, d) for d in derivations if confirms(d)):
                    if not last or self._components.sentences([clause], self._sentence, budget):
                        yield clause

    def _attach(self, clauses: list[Clause], matrix: _Continuation) -> None:
        """Store the matrix again, with these clauses in its first pending COMP."""
        filled = False

        def fill(leaf: Tree) -> Tree:
            nonlocal filled
            if filled or not isinstance(leaf, Pending):
                return leaf
            filled = True
            return Analyzed(clauses, leaf.binary)

        sequence = tuple(replace_leaves(tree, fill) for tree in matrix.sequence)
        self._store(replace(matrix, sequence=sequence))


def _trace_line(line: str | Sequence[Tree | None]) -> str:
    """None is the factor of an absent term."""
    if isinstance(line, str):
        return line
    return write(["EMPTY" if tree is None else str(tree) for tree in line])
