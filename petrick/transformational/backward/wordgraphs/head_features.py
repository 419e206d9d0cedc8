"""Finding, in a string, the constituents that may have a feature that only the lexicon gives."""

from weakref import WeakKeyDictionary

from petrick.parsing.network import Network, State, determinize
from petrick.transformational.backward.cover.symbols import name_of
from petrick.transformational.model.features import Heads
from petrick.transformational.model.rules import COMP

# How far a row of daughters has got: no head with the feature yet, one was read, or one was read
# that is a head only if it is the only daughter.
_WITHOUT, _WITH, _ALONE = range(3)
# With that, the labels that can still be heads: of two daughters with one label, only the first is.
_Key = tuple[State, int, frozenset[str]]


class HeadFeature:
    """A feature, such as +WH, that some words have and that a phrase has from its head.

    It is compiled into the labels, as in GPSG: ";NP" is an NP whose head may be one of the words.

    >>> rules = Network.of_rules([("NP", "DET", "N"), ("DET", "WHICH"), ("DET", "THE")])
    >>> wh = HeadFeature(frozenset(["WHICH"]), Heads({"NP": ("DET",)})).network(rules, ("NP",))
    >>> wh.allows(";NP", [";DET", "N"]), wh.allows(";DET", ["WHICH"]), wh.allows(";DET", ["THE"])
    (True, True, False)
    """

    def __init__(self, words: frozenset[str], heads: Heads) -> None:
        self.words, self._heads = words, heads
        # The derived rules may be those of one search, and are then forgotten with it.
        self._networks = WeakKeyDictionary[Network, dict[tuple[str, ...], Network]]()

    @staticmethod
    def marked(label: str) -> str:
        """The label of a constituent that has the feature. No deck can have a ; in a symbol."""
        return ";" + label

    def network(self, derived: Network, names: tuple[str, ...]) -> Network:
        """Derived rules for these names, with a marked label where a head can give the feature."""
        networks = self._networks.setdefault(derived, {})
        if names not in networks:
            networks[names] = self._network(derived, names)
        return networks[names]

    def _network(self, derived: Network, names: tuple[str, ...]) -> Network:
        bearing = {derived.alias.get(word, word) for word in (*self.words, COMP)}
        plain = {self.marked(label): label for label in derived.starts}
        agenda = [marked for marked, label in plain.items() if name_of(label) in names]
        starts: dict[str, State] = {}
        network = Network(starts, derived.alias, derived.goal)
        for label in agenda:
            if label not in starts and (label in plain or label in derived.starts):
                known = derived.starts.get(label)
                starts[label] = known or self._automaton(plain[label], derived, bearing)
                agenda += [symbol for state in network.states(label) for symbol in state.next]
        return network

    def _automaton(self, label: str, derived: Network, bearing: set[str]) -> State:
        name, start = name_of(label), derived.starts[label]

        def step(key: _Key) -> tuple[bool, dict[str, _Key]]:
            state, progress, heads = key
            if progress == _ALONE:
                return state.final, {}
            moves = {}
            for symbol, following in state.next.items():
                moves[symbol] = (following, progress, heads - {name_of(symbol)})
                if symbol in bearing:
                    moves[symbol] = (following, _WITH, frozenset())
                elif progress == _WITHOUT and symbol in derived.starts:
                    if name_of(symbol) in heads:
                        moves[self.marked(symbol)] = (following, _WITH, frozenset())
                    elif state is start and not self._heads.lists(name):
                        moves[self.marked(symbol)] = (following, _ALONE, frozenset())
            return state.final and progress == _WITH, moves

        first = (start, _WITHOUT, frozenset(self._heads.labels(name)))
        marked = determinize(self.marked(label), first, step, by_entry=False)
        assert marked is not None
        return marked
