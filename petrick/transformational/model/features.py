"""Features. They live on words, and a phrase has those of its heads."""

from collections.abc import Mapping

from petrick.core.tree import Features, Tree, featured

MINUS = "-"  # a feature that a node lacks is minus, so minus is never stored


def satisfies(features: Mapping[str, str], wanted: Features) -> bool:
    return all(features.get(name, MINUS) == value for name, value in wanted)


def updated(features: Features, changes: Features) -> Features:
    merged = dict(features) | dict(changes)
    return tuple(sorted(item for item in merged.items() if item[1] != MINUS))


class Heads:
    """Which daughters give a phrase its features.

    >>> from petrick.core.tree import Leaf
    >>> noun = Tree("N", [Leaf("DOG", (), (("PL", "+"),))])
    >>> Heads({"NP": ("N",)}).features(Tree("NP", [Leaf("THE"), noun]))
    {'PL': '+'}
    """

    def __init__(self, table: Mapping[str, tuple[str, ...]]) -> None:
        self._table = table

    def lists(self, label: str) -> bool:
        """True if the deck names this label's heads. If not, an only daughter is its head."""
        return label in self._table

    def labels(self, label: str) -> tuple[str, ...]:
        """The labels of the heads, the one that prevails first."""
        return (label, *self._table.get(label, ()))

    def _places(self, tree: Tree) -> list[int]:
        labels = [child.label for child in tree.children]
        if len(labels) == 1 and not self.lists(tree.label):
            return [0]
        wanted = dict.fromkeys(self.labels(tree.label))
        return [labels.index(label) for label in wanted if label in labels]

    def features(self, tree: Tree) -> dict[str, str]:
        found: dict[str, str] = {}
        for place in reversed(self._places(tree)):
            found |= self.features(tree.children[place])
        found.update(tree.features)
        return found

    def has(self, tree: Tree, wanted: Features) -> bool:
        return satisfies(self.features(tree), wanted)

    def changed(self, tree: Tree, changes: Features) -> Tree:
        """Give features to a node's first head, or to the node itself if it has no head."""
        places = self._places(tree)
        if not places:
            return featured(tree, tree.children, updated(tree.features, changes))
        removals = tuple((name, MINUS) for name, _ in changes)
        children = list(tree.children)
        for place in places:
            own = changes if place == places[0] else removals
            children[place] = self.changed(children[place], own)
        return featured(tree, children, updated(tree.features, removals))


class HopefulHeads(Heads):
    """For a tree with leaves whose features are not known yet. What they head may have any."""

    def __init__(self, heads: Heads, unknown: str) -> None:
        super().__init__(heads._table)
        self._unknown = unknown

    def has(self, tree: Tree, wanted: Features) -> bool:
        return super().has(tree, wanted) or self._is_open(tree)

    def _is_open(self, tree: Tree) -> bool:
        heads = (tree.children[place] for place in self._places(tree))
        return tree.label == self._unknown or any(map(self._is_open, heads))
