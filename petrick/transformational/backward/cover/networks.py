"""The pairs of the cover as networks for the parser, each made when it is first wanted."""

from collections.abc import Collection, Hashable, Mapping

from petrick.parsing.network import Network, State, determinize
from petrick.transformational.backward.cover.pairs import EDGE, Daughters, Pairs, Stage, bits
from petrick.transformational.backward.cover.symbols import BOUNDED, OWN, name_of

# Past this many states, a label's automaton tells its daughters apart by symbol alone.
_MOST_STATES = 300


class DerivedRules(Network):
    """One stage of the cover as a phrase-structure grammar, like the paper's AUXRULES.

    It has no empty rule. A daughter that can be silent is optional instead.
    """

    def __init__(
        self,
        starts: Mapping[str, State],
        alias: Mapping[str, str],
        goal: str,
        nullable: frozenset[str],
        unmixed: frozenset[str],
    ) -> None:
        super().__init__(starts, alias, goal)
        self.nullable = nullable  # the words and labels that can be silent
        self.unmixed = unmixed  # the labels whose silent daughters are all the clause's own nulls

    def reading(self, symbols: Collection[str]) -> frozenset[str]:
        """The symbols, with each word among them both marked as own and unmarked."""
        words = [name_of(symbol) for symbol in symbols if symbol not in self.starts]
        return frozenset([*symbols, *words, *(word + OWN for word in words)])


class Networks:
    """Stages share the automata of the labels that a rule leaves alone."""

    def __init__(self, table: Daughters, alias: dict[str, str]) -> None:
        self._plain = {own: word for word, own in table.own.items()}
        self._table, self._alias = table, alias
        self._automata: dict[Hashable, State] = {}
        self._networks: dict[Hashable, DerivedRules] = {}

    def network(self, stage: Stage, silent: frozenset[str]) -> DerivedRules:
        """The rules for strings from which these words may have been left out."""
        table = self._table
        labels = sorted(stage.keys() - {BOUNDED, table.finished})
        silent |= {own for word, own in table.own.items() if word in silent}
        nullable = self._nullable({label: stage[label] for label in labels}, silent)
        skipped = table.having(nullable)
        starts = {}
        for label in labels:
            pairs = stage[label]
            key = (label, pairs.key, skipped & pairs.daughters)
            if key not in self._automata:
                self._automata[key] = self._automaton(label, pairs, skipped)
            starts[label] = self._automata[key]
        others = skipped & ~table.having(self._plain)
        unmixed = frozenset(label for label in labels if not stage[label].daughters & others)
        network = DerivedRules(starts, self._alias, table.clause, nullable, unmixed)
        return self._networks.setdefault((*starts.values(), nullable), network)

    def _nullable(self, stage: Stage, silent: frozenset[str]) -> frozenset[str]:
        """The silent words, and the labels that can have only silent daughters."""
        found = new = silent
        while new:
            skipped = self._table.having(found)
            unknown = (label for label in stage if label not in found)
            new = frozenset(label for label in unknown if stage[label].can_avoid(~skipped))
            found |= new
        return found

    def _automaton(self, label: str, pairs: Pairs, skipped: int) -> State:
        """By subset construction: a state is the set of daughters that may just have been read."""
        table = self._table
        # The daughters that each symbol reads. A word of the clause's own need not be marked.
        reading: dict[str, int] = {}
        for daughter in bits(pairs.daughters & ~EDGE):
            symbol = table.symbol[daughter]
            for read in {symbol, self._plain.get(symbol, symbol)}:
                reading[read] = reading.get(read, 0) | daughter
        symbols = sorted(reading.items())

        def exact(daughters: int) -> tuple[bool, dict[str, int]]:
            following = pairs.after_skipping(daughters, skipped)
            final = bool(following & EDGE) and daughters != EDGE
            return final, {symbol: following & some for symbol, some in symbols if following & some}

        def by_symbol(daughters: int) -> tuple[bool, dict[str, int]]:
            final, following = exact(daughters)
            return final, {symbol: reading[symbol] for symbol in following}

        start = determinize(label, EDGE, exact, _MOST_STATES, by_entry=False)
        start = start or determinize(label, EDGE, by_symbol, by_entry=False)
        assert start is not None
        return start
