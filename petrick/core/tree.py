"""Immutable trees. Nothing here recurses, so a tree may be of any depth."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from operator import is_
from typing import Any, ClassVar, cast

from petrick.core import conveniences

# Names with their values, in order of name. The value of a binary feature is "+".
Features = tuple[tuple[str, str], ...]

NEEDS_QUOTES = re.compile(r"[\s()]|^$")


class Tree:
    """A node with a label, ordered daughters and features. `str` gives its labelled bracketing.

    >>> tree = Tree("S", [Tree("NP", [Leaf("dogs")]), Tree("VP", [Leaf("bark")])])
    >>> str(tree), tree.leaves()
    ('(S (NP dogs) (VP bark))', ('dogs', 'bark'))
    """

    __slots__ = ("_hash", "_width", "children", "features", "label")

    label: str
    children: tuple[Tree, ...]
    features: Features
    _hash: int
    _width: int
    is_leaf: ClassVar[bool] = False  # true of a word or morpheme, but not of an empty constituent

    def __init__(self, label: str, children: Iterable[Tree] = (), features: Features = ()) -> None:
        children = tuple(children)
        fill = object.__setattr__
        fill(self, "label", label)
        fill(self, "children", children)
        fill(self, "features", features)
        key, leaves = hash((label, features)), int(self.is_leaf)
        for child in children:
            key, leaves = hash((key, child._hash)), leaves + child._width
        fill(self, "_hash", key)
        fill(self, "_width", leaves)

    def subtrees(self) -> Iterator[Tree]:
        """Every node, each before its daughters, from left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(node.children[::-1])

    def leaves(self) -> tuple[str, ...]:
        """The words or morphemes, from left to right."""
        return tuple([node.label for node in self.subtrees() if isinstance(node, Leaf)])

    @staticmethod
    def from_penn(text: str) -> Tree:
        """Read one labelled bracketing, in round brackets or square ones."""
        return cast(Tree, conveniences.provided().read_brackets(text))

    def to_penn(self) -> str:
        """A bracketing for other tools: ( and ) are -LRB- and -RRB-, and a space is _."""
        return self._bracketing(conveniences.provided().penn_label)

    @staticmethod
    def from_nltk(tree: Any) -> Tree:
        """Convert an `nltk.Tree`."""
        return cast(Tree, conveniences.provided().from_nltk(tree))

    def to_nltk(self) -> Any:
        """Convert to an `nltk.Tree`, with -LRB- and -RRB- for ( and ). Only this needs NLTK."""
        return conveniences.provided().to_nltk(self)

    def _repr_svg_(self) -> str:
        return conveniences.provided().tree_svg(self)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a tree cannot be changed")

    def __reduce__(self) -> tuple[object, ...]:
        return (Leaf if self.is_leaf else Tree, (self.label, self.children, self.features))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tree):
            return NotImplemented
        stack = [(self, other)]
        while stack:
            one, two = stack.pop()
            if one is two:
                continue
            if one._hash != two._hash or one._key() != two._key():
                return False
            stack.extend(zip(one.children, two.children, strict=True))
        return True

    def _key(self) -> object:
        return (self.label, self.features, len(self.children), self._width)

    def _notation(self) -> str:
        """How this node itself is written in a bracketing."""
        return self.label + bracketed(self.features)

    def __str__(self) -> str:
        """Quotes are used only where a label would not read back, which in a deck is nowhere."""

        labels = {(node.label, node.features) for node in self.subtrees()}
        if not any(_needs_quotes(*label) for label in labels):
            text = self._bracketing(lambda node: node._notation())
            if '"' not in text or not conveniences.provided().uses_quotes(text):
                return text
        return self._bracketing(_quoted)

    def _bracketing(self, notation: Callable[[Tree], str]) -> str:
        parts: list[str] = []
        stack: list[Tree | None] = [self]
        emptiness = " " if passes_for_words(self) else ""
        while stack:
            node = stack.pop()
            if node is None:
                parts.append(")")
            elif node.is_leaf:
                parts.append(" " + notation(node))
            else:
                parts.append(" (" + notation(node) + ("" if node.children else emptiness))
                stack.append(None)
                stack.extend(node.children[::-1])
        return "".join(parts)[1:]

    def __repr__(self) -> str:
        return f"<Tree {self}>"


class Leaf(Tree):
    """A word or morpheme."""

    __slots__ = ()

    is_leaf = True


class Placeholder(Leaf):
    """A leaf that stands for something else. It prints as `text`, and `identity` tells it apart."""

    __slots__ = ("text",)

    text: str

    def __init__(self, label: str, text: str) -> None:
        super().__init__(label)
        object.__setattr__(self, "text", text)

    def identity(self) -> object:
        return super()._key()

    def _key(self) -> object:
        return self.identity()

    def _notation(self) -> str:
        return self.text


def _needs_quotes(label: str, features: Features) -> bool:
    return not label or NEEDS_QUOTES.search(label + bracketed(features)) is not None


def _quoted(node: Tree) -> str:
    text = node._notation()
    if '"' not in text and not _needs_quotes(node.label, node.features):
        return text
    special = r'["\\()]|\A\s|\s\Z' if re.search(r"\s", text) else r'["\\]'
    return '"' + re.sub(special, r"\\\g<0>", text) + '"'


def passes_for_words(tree: Tree) -> bool:
    """Has a tree no leaves, but constituents that look like words, as in (S (N (dogs)))?

    They are read as words. One that really is empty is written as NLTK writes it: (dogs ).
    """
    if tree._width or not tree.label[:1].isupper():
        return False
    initials = (node.label[:1] for node in tree.subtrees() if not node.children)
    return any(initial.isalpha() and not initial.isupper() for initial in initials)


def feature_names(features: Features) -> list[str]:
    """Features as they are written: +HUMAN, CASE=ACC."""
    return [value + name if value in ("+", "-") else f"{name}={value}" for name, value in features]


def bracketed(features: Features) -> str:
    return f"[{','.join(feature_names(features))}]" if features else ""


def featured(tree: Tree, children: Iterable[Tree], features: Features) -> Tree:
    """A node like this one, with other daughters and features."""
    return (Leaf if tree.is_leaf else Tree)(tree.label, children, features)


def width(tree: Tree) -> int:
    """The number of leaves."""
    return tree._width


def leaf_nodes(trees: Iterable[Tree]) -> list[Tree]:
    """The leaves of a row of trees, as nodes."""
    return [node for tree in trees for node in tree.subtrees() if isinstance(node, Leaf)]


def replace_leaves(tree: Tree, replacement: Callable[[Tree], Tree]) -> Tree:
    """Rebuild a tree with each leaf replaced. Leaves are visited from left to right.

    What does not change is shared with the old tree.
    """
    built: list[Tree] = []
    stack = [(tree, False)]
    while stack:
        node, daughters_done = stack.pop()
        if node.is_leaf:
            built.append(replacement(node))
        elif daughters_done:
            first = len(built) - len(node.children)
            same = all(map(is_, built[first:], node.children))
            built[first:] = [node if same else Tree(node.label, built[first:], node.features)]
        else:
            stack.append((node, True))
            stack.extend((child, False) for child in reversed(node.children))
    return built[0]


def without_features(tree: Tree) -> Tree:
    """The same tree with bare words."""
    return replace_leaves(tree, lambda leaf: Leaf(leaf.label))
