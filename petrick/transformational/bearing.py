"""Finding, in a string, the constituents that may have a feature that only the lexicon gives."""

from petrick.contextfree.network import Network, State, determinize
from petrick.transformational.cover.pairs import name_of
from petrick.transformational.features import Heads
from petrick.transformational.rules import COMP

# How far a row of daughters has got: no head with the feature yet, one was read, or one was read
# that is a head only if it is the only daughter.
_WITHOUT, _WITH, _ALONE = range(3)


class Bearers:
    """The words that may have one feature."""

    def __init__(self, words: frozenset[str], heads: Heads) -> None:
        self.words, self._heads = words, heads
        self._networks: dict[Network, Network] = {}

    @staticmethod
    def marked(label: str) -> str:
        """The label of a constituent that has the feature. No deck can have a ; in a symbol."""
        return ";" + label

    def network(self, derived: Network) -> Network:
        """The derived rules, with a marked label for each that can get the feature from a head."""
        if derived not in self._networks:
            starts = dict(derived.starts)
            bearing = {derived.alias.get(word, word) for word in (*self.words, COMP)}
            for label in derived.starts:
                starts[self.marked(label)] = self._automaton(label, derived, bearing)
            self._networks[derived] = Network(starts, derived.alias, derived.goal)
        return self._networks[derived]

    def _automaton(self, label: str, derived: Network, bearing: set[str]) -> State:
        name, start = name_of(label), derived.starts[label]

        def step(key: tuple[State, int]) -> tuple[bool, dict[str, tuple[State, int]]]:
            state, progress = key
            moves = {}
            for symbol, following in state.next.items() if progress != _ALONE else ():
                moves[symbol] = (following, progress)
                if symbol in bearing:
                    moves[symbol] = (following, _WITH)
                elif progress == _WITHOUT and symbol in derived.starts:
                    if name_of(symbol) in self._heads.labels(name):
                        moves[self.marked(symbol)] = (following, _WITH)
                    elif state is start and not self._heads.lists(name):
                        moves[self.marked(symbol)] = (following, _ALONE)
            return state.final and progress != _WITHOUT, moves

        marked = determinize(self.marked(label), (start, _WITHOUT), step)
        assert marked is not None
        return marked
