"""Making the nodes of a tree from their labels as written, in either kind of bracket."""

import re
from collections.abc import Container

from petrick.core.tree import Leaf, Tree
from petrick.text.trees.treebank import Bracketing

MAX_LEVELS, MAX_TREE = 10_000, 100_000  # the second counts brackets, labels and words
ROOTS = ("ROOT", "TOP", "")  # what parsers, and NLTK, put above a sentence

_FEATURE = r"(?:[+-][^,=\[\]]+|[^,=\[\]]+=[^,=\[\]]+)"
FEATURES = rf"{_FEATURE}(?:,{_FEATURE})*"
_FEATURED = re.compile(rf"(.+)\[({FEATURES})\]", re.DOTALL)
_PUNCTUATION = re.compile(
    r"""[.,;:!?…()\[\]{}"'`“”„‘’‚«»‹›¿¡—–―。、，；：！？（）「」『』《》،؛؟।॥-]+|-[LR][RSC]B-"""
)


def node(text: str, children: list[Tree] | None) -> Tree:
    """A node from its label as written, with any features. With no children it is a leaf."""
    features = []
    if text.endswith("]") and (found := _FEATURED.fullmatch(text)):
        text = found[1]
        for feature in found[2].split(","):
            name, _, value = feature.partition("=")
            features.append((name, value) if value else (feature[1:], feature[0]))
    if children is None:
        return Leaf(text, (), tuple(sorted(features)))
    return Tree(text, children, tuple(sorted(features)))


def top(children: list[Tree]) -> Tree:
    """What outermost brackets without a label stand for."""
    return Tree(ROOTS[0], children) if children[1:] else children[0]


def is_punctuation(word: str) -> bool:
    return _PUNCTUATION.fullmatch(word) is not None


def unwrapped(tree: Tree, categories: Container[str]) -> Tree:
    """Without a ROOT or TOP that the grammar lacks, and the punctuation that hangs from it."""
    if tree.label not in ROOTS or tree.label in categories:
        return tree
    inside = [
        child
        for child in tree.children
        if not child.leaves() or not all(map(is_punctuation, child.leaves()))
    ]
    return inside[0] if len(inside) == 1 else tree


def check_size(written: Bracketing, at: int, tokens_before: int, levels: int) -> None:
    if tokens_before == MAX_TREE:
        cause = f"expected at most {MAX_TREE:,} brackets, labels and words in a tree"
        raise written.error(cause, at)
    if levels > MAX_LEVELS:
        raise written.error(f"expected at most {MAX_LEVELS:,} levels in a tree", at)
