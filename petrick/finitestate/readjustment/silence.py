"""The parts of a tree that are not spoken: empty elements, punctuation and a corpus's notes."""

import re

from petrick.core.tree import Tree
from petrick.text.trees.labels import ROOTS, is_punctuation

_EMPTY_TAGS = ("-NONE-", "-DFL-")
_NOTES = ("ID", "CODE", "METADATA")  # beside the sentence, in the historical corpora
_POSSESSIVE = "POS"
_INDEX = r"(?:[-_=]?\d+|_\{?[i-n\d]\}?|[ᵢⱼₖ₀-₉]+)"
_EMPTY = re.compile(rf"(?:\*[A-Za-z?]+\*|∅|__+){_INDEX}?|(?:\*|PRO){_INDEX}|t(?!\d){_INDEX}")
# These are words in some language, so they are empty only where they are a whole noun phrase.
_EMPTY_PHRASE = re.compile(rf"(?:\*|t|pro|PRO|Ø|ø|_){_INDEX}?|e{_INDEX}")
_NOUN_PHRASE = re.compile(r"(?:WH?)?[ND]P(?![A-Za-z])")


def spoken_widths(tree: Tree) -> dict[int, list[int]]:
    """By the `id` of each constituent, how many words are spoken in each of its daughters."""
    widths: dict[int, list[int]] = {}
    for node in reversed(list(tree.subtrees())):
        widths[id(node)] = [
            0 if _is_silent(child, node) else 1 if child.is_leaf else sum(widths[id(child)])
            for child in node.children
        ]
    return widths


def spoken(tree: Tree) -> list[tuple[str, bool]]:
    """Each word that is spoken, and whether it is a possessive ending."""
    words, stack = [], [(tree, Tree(""))]
    while stack:
        node, mother = stack.pop()
        if node.is_leaf:
            words.append((node.label, mother.label == _POSSESSIVE and node.label[:1] in "'’"))
        stack += [(child, node) for child in node.children[::-1] if not _is_silent(child, node)]
    return words


def _is_silent(node: Tree, mother: Tree) -> bool:
    if not node.is_leaf:
        return node.label in _EMPTY_TAGS or (node.label in _NOTES and mother.label in ROOTS)
    if is_punctuation(node.label):
        return mother.label != _POSSESSIVE
    is_whole = len(mother.children) == 1 and _NOUN_PHRASE.match(mother.label)
    return bool(_EMPTY.fullmatch(node.label) or is_whole and _EMPTY_PHRASE.fullmatch(node.label))
