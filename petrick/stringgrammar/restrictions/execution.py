"""Executing object records on a finished tree, for the trace and for explanations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from petrick.contextfree.notation import symbol_of
from petrick.core.limits import Budget
from petrick.core.tree import Tree
from petrick.stringgrammar.notation.definitions import is_word, shown
from petrick.stringgrammar.restrictions.paths import Op, Path
from petrick.stringgrammar.restrictions.records import (
    FROM_HOUSING,
    LOGICAL,
    CallOutcome,
    Calls,
    Execution,
    Restriction,
    RoutineCall,
)


class Position:
    """A node that knows its neighbours. A word and its category are one node."""

    def __init__(self, tree: Tree, mother: Position | None = None, start: int = 0) -> None:
        self.tree, self.symbol, self.start = tree, symbol_of(tree), start
        self.neighbours: dict[Op, Position] = {Op.UP: mother} if mother else {}
        self.daughters: list[Position] = []
        if is_word(self.symbol):
            self.end = start + 1
            return
        self.end = start
        for child in tree.children:
            daughter = Position(child, self, self.end)
            if self.daughters:
                daughter.neighbours[Op.LEFT] = self.daughters[-1]
                self.daughters[-1].neighbours[Op.RIGHT] = daughter
            self.neighbours.setdefault(Op.DOWN, daughter)
            self.daughters.append(daughter)
            self.end = daughter.end

    def bottom_up(self) -> Iterator[Position]:
        """In the order in which a parser finishes them."""
        for daughter in self.daughters:
            yield from daughter.bottom_up()
        yield self

    def __str__(self) -> str:
        return " ".join([shown(self.symbol), *(() if self.tree.is_leaf else self.tree.leaves())])


def follow(path: Path, nodes: Sequence[Position], budget: Budget) -> list[Position]:
    """The nodes to which a path leads from any of these."""
    if not nodes:
        return []
    budget.spend(len(nodes))
    match path.kind:
        case Op.WORD:
            return [node for node in nodes if is_word(node.symbol) and path.test(node.tree)]
        case Op.AMONG:
            return [node for node in nodes if path.test.admit(node.symbol)]
        case Op.NOWHERE:
            return [node for node in nodes if not follow(path.parts[0], [node], budget)]
        case Op.THEN:
            for part in path.parts:
                nodes = follow(part, nodes, budget)
            return list(nodes)
        case Op.EITHER:
            return list({found: 0 for part in path.parts for found in follow(part, nodes, budget)})
        case Op.REPEAT:
            seen = dict.fromkeys(nodes)
            while nodes := [n for n in follow(path.parts[0], nodes, budget) if n not in seen]:
                seen.update(dict.fromkeys(nodes))
            return list(seen)
    return list({node.neighbours[path.kind]: 0 for node in nodes if path.kind in node.neighbours})


def execute(restrictions: Sequence[Restriction], tree: Tree, budget: Budget) -> Iterator[Execution]:
    """Each restriction at each node that houses it."""
    for node in Position(tree).bottom_up():
        for restriction in restrictions:
            if node.symbol in restriction.housing and follow(restriction.applies, [node], budget):
                budget.spend(node.end - node.start)
                run = _Run(node, budget)
                passed, outcomes = run.sequence(restriction.calls, [node])
                seen = sorted(run.seen, key=lambda other: (other.start, other.end))
                looked_at = tuple(dict.fromkeys(map(_described, seen)))
                where = shown(node.symbol), node.start, node.tree.leaves()
                yield Execution(restriction, *where, passed, outcomes, looked_at)


def _described(node: Position) -> str:
    words = " ".join(node.tree.leaves())
    return f'"{words}" ({shown(node.symbol)})' if words else f"the empty {shown(node.symbol)}"


class _Run:
    """One execution, with its registers and the nodes that it tested."""

    def __init__(self, housing: Position, budget: Budget) -> None:
        self.seen: list[Position] = []
        self._housing, self._budget = housing, budget
        self._registers: dict[str, list[Position]] = {}

    def sequence(self, calls: Calls, nodes: list[Position]) -> tuple[bool, tuple[CallOutcome, ...]]:
        outcomes = []
        for call in calls:
            if call.routine == "STORE":
                self._registers[call.arguments[0]] = nodes
            if not nodes:
                continue
            parts: tuple[tuple[CallOutcome, ...], ...] = ()
            if call.routine in LOGICAL:
                passed, parts = self._logical(call, nodes)
                nodes = nodes if passed else []
            elif call.routine == "LOOKAT":
                nodes = self._registers.get(call.arguments[0], [])
            elif call.routine != "STORE":
                before = [self._housing] if call.routine == FROM_HOUSING else nodes
                nodes = follow(call.path, before, self._budget)
                if not (call.locates and nodes):  # it tested them, or found nothing from them
                    self.seen += before
            found = tuple(map(str, nodes)) if call.locates else ()
            outcomes.append(CallOutcome(call, bool(nodes), found, parts))
        return bool(nodes), tuple(outcomes)

    def _logical(
        self, call: RoutineCall, nodes: list[Position]
    ) -> tuple[bool, tuple[tuple[CallOutcome, ...], ...]]:
        """The parts are executed from left to right, until the answer is known."""
        decisive = call.routine == "OR"  # one success settles an OR, and one failure any other
        parts = []
        for part in call.parts:
            passed, outcomes = self.sequence(part, nodes)
            parts.append(outcomes)
            if passed == decisive:
                break
        if call.routine == "NOT" or (call.routine == "IMPLY" and len(parts) == 1):
            passed = not passed
        return passed, tuple(parts)
