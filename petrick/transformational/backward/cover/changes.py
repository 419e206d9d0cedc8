"""Making a structural change in the cover: adding the pairs that the changed trees have."""

from collections import defaultdict
from collections.abc import Iterator

from petrick.transformational.backward.cover.pairs import EDGE, Pairs, bits, image
from petrick.transformational.backward.cover.runs import Advance, IndexRun, LocalTree
from petrick.transformational.backward.cover.symbols import BOUNDED, OWN, name_of
from petrick.transformational.model.rules import NewNode, Slot

_Span = tuple[int, int]  # the terms from one point of the index to another
_Pair = tuple[int, int]  # some daughters, each of which may be followed by each of some others
_Filler = tuple[int, bool]  # the choices for one new daughter, and whether it can be absent


class ChangeRun:
    """Rewrites each local tree in which a run of the index found a factor.

    If a rule makes V PRT NP into V NP PRT, then V may now be followed by NP, NP by PRT, and PRT may
    come last. The old pairs stay, since the rule need not apply. `Cover` shows this example.

    A node that loses all its daughters is pruned, so that its sisters become neighbours. Its
    mother's local tree is then rewritten again.
    """

    def __init__(self, run: IndexRun) -> None:
        self._run, self._rule, self._table = run, run.rule, run.table
        self._built: list[tuple[str, _Pair]] = []  # the pairs under new nodes
        # For a span, the labels of the nodes over it that can be pruned, and that always are.
        self._prunable: dict[_Span, set[str]] = defaultdict(set)
        self._pruned: dict[_Span, set[str]] = defaultdict(set)
        self._news: dict[_Span, int] = defaultdict(int)  # the daughters just added to either

    def extend_cover(self) -> bool:
        """Add the pairs to the run's stage. Were any new?"""
        trees, stage = self._run.local_trees[::-1], self._run.stage
        made = [self._rewritten(tree) for tree in trees]
        while self._news:
            news, self._news = self._news, defaultdict(int)
            for number, tree in enumerate(trees):
                if any(a.inside and a.daughters & news[a.start, a.end] for a in tree.advances):
                    made[number] = self._rewritten(tree)
        additions: dict[str, set[_Pair]] = defaultdict(set)
        for tree, pairs in zip(trees, made, strict=True):
            if pairs:
                additions[tree.new_label] |= pairs
        for label, pair in self._built:
            additions[label].add(pair)
        old = {label: stage.setdefault(label, Pairs()) for label in additions}
        stage.update({label: old[label].extended(some) for label, some in additions.items()})
        return any(stage[label] is not old[label] for label in additions)

    def _rewritten(self, tree: LocalTree) -> set[_Pair]:
        pairs = list(self._rewrite(tree))
        self._run.budget.spend(12 + 3 * len(pairs))
        return set(pairs)

    def _rewrite(self, tree: LocalTree) -> Iterator[_Pair]:
        """Read the old daughters from left to right, and pair each new one with the one before."""
        pairs = self._run.stage[tree.label]
        # At each point: the daughters just read that stay as they are, and for each of the others
        # what can be the last daughter written.
        kept = defaultdict(int, {tree.start: EDGE})
        altered: dict[int, dict[int, int]] = defaultdict(dict)

        def lead_to(point: int, later: int) -> Iterator[_Pair]:
            """The pairs that end in a daughter which stays. A new label needs the old ones too."""
            copied = [(d, d) for d in bits(kept[point])] if tree.new_label != tree.label else []
            for daughter, last in [*copied, *altered[point].items()]:
                if following := pairs.follows.get(daughter, 0) & later:
                    yield last & ~EDGE if later == EDGE else last, following

        for advance in tree.advances:
            start, end, changing = advance.start, advance.end, self._changing(advance)
            kept[end] |= advance.daughters & ~changing
            yield from lead_to(start, advance.daughters & ~changing)
            for daughter in bits(changing):
                before = pairs.before(daughter)
                last = (kept[start] & before) | image(altered[start], before)
                for choices, optional in self._replacement(daughter, advance):
                    yield last, choices
                    last = last | choices if optional else choices
                altered[end][daughter] = altered[end].get(daughter, 0) | last
        finals = pairs.before(EDGE)
        for end in tree.ends:
            yield from lead_to(end, EDGE)
            written = image(altered[end], finals)
            if written & EDGE:  # the last thing written can be the left edge: no daughter is left
                self._learn(self._prunable, tree.label, (tree.start, end))
            if written == EDGE and not kept[end] & finals:
                self._learn(self._pruned, tree.label, (tree.start, end))

    def _learn(self, known: dict[_Span, set[str]], label: str, span: _Span) -> None:
        if label not in known[span]:
            known[span].add(label)
            self._news[span] |= self._table.having([label])

    def _changing(self, advance: Advance) -> int:
        """Those daughters of an advance that may not stay as they are."""
        start, end, daughters, term, inside = advance
        rewritten = term is not None and self._rule.change[term] != (term,)
        if rewritten or (inside and self._run.tie_mark(start, end)):
            return daughters
        # A finished clause loses its mark, and a COMP above a factor is joined.
        changing = self._table.with_symbol[self._table.finished]
        if inside:
            changing |= self._table.having({BOUNDED, *self._prunable[start, end]})
        return daughters & changing

    def _replacement(self, daughter: int, advance: Advance) -> Iterator[_Filler]:
        """What a daughter becomes, from left to right."""
        table, symbol = self._table, self._table.symbol[daughter]
        if advance.inside:
            span = advance.start, advance.end
            if symbol not in self._pruned[span]:
                relabelled = table.renamed(daughter, self._run.new_label(symbol, *span))
                yield relabelled, symbol in self._prunable[span]
            return
        itself = table.renamed(daughter, table.start) if symbol == table.finished else daughter
        if advance.term is None:
            yield itself, False
        else:
            yield from self._fillers(self._rule.change[advance.term], itself, (advance.term,))

    def _fillers(self, slot: Slot, itself: int, path: tuple[int, ...]) -> Iterator[_Filler]:
        """What a slot puts in its factor's place. `path` leads there from the term's number."""
        table, term = self._table, path[0]
        for place, item in enumerate(slot):
            origin = (self._rule.name, *path, place)
            if isinstance(item, str):
                yield table.get(table.own.get(item, item), origin), False
            elif isinstance(item, NewNode):
                yield self._build(item, itself, (*path, place))
            elif item != term:  # another factor is moved or copied here
                symbols = sorted(self._run.footprint.symbols[item])
                yield sum(table.get(s, origin) for s in symbols), self._rule.index[item].optional
            elif item in slot[:place] or len(path) > 1:  # a second copy, or one under a new node
                yield table.get(table.symbol[itself], origin), False
            else:
                yield itself, False

    def _build(self, node: NewNode, itself: int, path: tuple[int, ...]) -> _Filler:
        """A new node as a daughter. Its own pairs are noted."""
        origin = (self._rule.name, *path)
        host = self._table.symbol[itself]
        label = " ".join([node.label or name_of(host), *map(str, origin)]) + OWN
        self._run.footprint.mothers[path[0]].add(label)
        last, required = EDGE, 0
        for choices, optional in self._fillers(node.daughters, itself, path):
            self._built.append((label, (last, choices)))
            last = last | choices if optional else choices
            required += 0 if optional else 1
        self._built.append((label, (last & ~EDGE, EDGE)))
        # If there is nothing to adjoin, the host stays as it is.
        alone = self._table.get(host, origin) if node.label is None and required == 1 else 0
        return self._table.get(label, origin) | alone, required == 0
