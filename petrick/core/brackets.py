"""Trees to and from labelled bracketings and NLTK's trees."""

import re
from typing import Any

from petrick.core.errors import PetrickError, Place
from petrick.core.tree import NEEDS_QUOTES, Leaf, Tree, bracketed

MAX_LEVELS, MAX_TREE = 10_000, 100_000  # the second counts brackets, labels and words

_QUOTED = r'"(?!\s)(?:[^"\\]|\\.)*(?<!\s)"(?=[\s()]|$)'
_PLAIN_TOKEN = re.compile(r"[()]|[^\s()]+")
_TOKEN = re.compile(f"{_QUOTED}|{_PLAIN_TOKEN.pattern}")
_FEATURE = r"(?:[+-][^,=\[\]]+|[^,=\[\]]+=[^,=\[\]]+)"
_FEATURED = re.compile(rf"(.+)\[({_FEATURE}(?:,{_FEATURE})*)\]")


def node(text: str, children: list[Tree] | None) -> Tree:
    """A node from its label as written, with any features. With no children it is a leaf."""
    features = []
    if found := _FEATURED.fullmatch(text):
        text = found[1]
        for feature in found[2].split(","):
            name, _, value = feature.partition("=")
            features.append((name, value) if value else (feature[1:], feature[0]))
    if children is None:
        return Leaf(text, (), tuple(sorted(features)))
    return Tree(text, children, tuple(sorted(features)))


def read_brackets(text: str, file: str = "<tree>") -> Tree:
    """An outermost pair of brackets without a label, as in the Penn Treebank, is dropped."""
    # Quotes are just letters, unless they are all paired and some label has need of them.
    quoted = [token for token in _TOKEN.findall(text) if '"' in token]
    quoting = all(re.fullmatch(_QUOTED, token) for token in quoted)
    quoting = quoting and any(NEEDS_QUOTES.search(token[1:-1]) for token in quoted)

    def spelled(token: str) -> str:
        if quoting and token.startswith('"'):
            return re.sub(r"\\(.)", r"\1", token[1:-1])
        return token.replace("-LRB-", "(").replace("-RRB-", ")")

    def error(cause: str, at: int) -> PetrickError:
        column = at - text.rfind("\n", 0, at)
        return PetrickError(cause, Place(file, text.count("\n", 0, at) + 1, column))

    stack: list[tuple[int, list[str], list[Tree]]] = [(0, [""], [])]
    for number, token in enumerate((_TOKEN if quoting else _PLAIN_TOKEN).finditer(text)):
        _, label, children = stack[-1]
        if number == MAX_TREE:
            cause = f"expected at most {MAX_TREE:,} brackets, labels and words in a tree"
            raise error(cause, token.start())
        if len(stack) > MAX_LEVELS and token[0] == "(":
            raise error(f"expected at most {MAX_LEVELS:,} levels in a tree", token.start())
        if len(stack) == 1 and (children or token[0] == ")"):
            raise error(f"expected one tree, but found {token[0]} outside it", token.start())
        if token[0] == "(":
            stack.append((token.start(), [], []))
        elif token[0] != ")" and (label or children):
            children.append(node(spelled(token[0]), None))
        elif token[0] != ")":
            label.append(spelled(token[0]))
        elif label or (len(stack) == 2 and len(children) == 1):
            stack.pop()
            stack[-1][2].append(node(label[0], children) if label else children[0])
        else:
            raise error("expected a label after this (", stack[-1][0])
    if len(stack) > 1:
        raise error("unbalanced parentheses: this ( is never closed", stack[-1][0])
    if not stack[0][2]:
        raise error("expected a tree such as (S (NP dogs) (VP bark))", 0)
    return stack[0][2][0]


def penn_label(tree: Tree) -> str:
    label = tree.label.replace("(", "-LRB-").replace(")", "-RRB-")
    return re.sub(r"\s|^$", "_", label) + bracketed(tree.features)


def from_nltk(tree: Any) -> Tree:
    parts = [tree]
    for part in parts:
        parts.extend(part if hasattr(part, "label") else ())
    built: dict[int, Tree] = {}
    for part in reversed(parts):
        if hasattr(part, "label"):
            built[id(part)] = node(str(part.label()), [built[id(child)] for child in part])
        else:
            built[id(part)] = node(str(part), None)
    return built[id(tree)]


def to_nltk(tree: Tree) -> Any:
    try:
        import nltk
    except ImportError:
        raise PetrickError("converting to nltk.Tree needs NLTK: pip install nltk") from None
    built: list[Any] = []
    for part in reversed(list(tree.subtrees())):
        label, children = part.label + bracketed(part.features), part.children
        built.append(label if part.is_leaf else nltk.Tree(label, [built.pop() for _ in children]))
    return built[0]
