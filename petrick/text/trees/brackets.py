"""Trees to and from labelled bracketings and NLTK's trees."""

import re
from typing import Any

from petrick.core.errors import PetrickError, Place
from petrick.core.tree import NEEDS_QUOTES, Tree, bracketed, passes_for_words
from petrick.text.trees.labels import check_size, node, top
from petrick.text.trees.treebank import QUOTED, UNNAMED, Bracketing, has_tree, only_bracketing

_PLAIN_TOKEN = re.compile(r"[()]|[^\s()]+")
_TOKEN = re.compile(f"{QUOTED}|{_PLAIN_TOKEN.pattern}")
_BARE_LABEL = re.compile(rf"{QUOTED}|[^\s()\[][^\s()]*")
_SPACED_END = re.compile(r"\([^\s()]+\s+\)|\"\s+\)")


def looks_like_tree(text: str) -> bool:
    """Is this meant as a tree, however faulty, and not as a sentence?

    "(12) a. The dog sleeps." and "(The) dog sleeps." are sentences. "(S (NP dogs" is a tree.
    """
    return has_tree(text)


def read_brackets(text: str, file: str = UNNAMED) -> Tree:
    """The one tree of a text. A label alone is a leaf."""
    if _BARE_LABEL.fullmatch(text.strip()):
        return node(_spelled(text.strip(), uses_quotes(text)), None)
    return tree_of(only_bracketing(text, Place(file)))


def tree_of(written: Bracketing) -> Tree:
    if written.text.startswith("["):
        from petrick.text.trees.squares import read_squares

        return read_squares(written)
    tree = _read_round(written, bracketed_words=False)
    if passes_for_words(tree) and not _SPACED_END.search(written.text):
        return _read_round(written, bracketed_words=True)
    return tree


def uses_quotes(text: str) -> bool:
    """Quotes are just letters, unless they are all paired and some label has need of them."""
    if '"' not in text:
        return False
    quoted = [token for token in _TOKEN.findall(text) if '"' in token]
    return all(re.fullmatch(QUOTED, token) for token in quoted) and any(
        NEEDS_QUOTES.search(token[1:-1]) or '"' in token[1:-1] for token in quoted
    )


def _spelled(token: str, quoting: bool) -> str:
    if quoting and token.startswith('"'):
        return re.sub(r"(?s)\\(.)", r"\1", token[1:-1])
    return token.replace("-LRB-", "(").replace("-RRB-", ")")


def _read_round(written: Bracketing, bracketed_words: bool) -> Tree:
    quoting = uses_quotes(written.text)
    stack: list[tuple[int, list[str], list[Tree]]] = [(0, [""], [])]
    for number, token in enumerate((_TOKEN if quoting else _PLAIN_TOKEN).finditer(written.text)):
        start, label, children = stack[-1]
        check_size(written, token.start(), number, len(stack) - (token[0] != "("))
        if len(stack) == 1 and children:
            raise written.error(
                f"expected one tree, but found {token[0]} outside it", token.start()
            )
        if token[0] == "(":
            stack.append((token.start(), [], []))
        elif token[0] != ")" and (label or children):
            children.append(node(_spelled(token[0], quoting), None))
        elif token[0] != ")":
            label.append(_spelled(token[0], quoting))
        elif label:
            stack.pop()
            is_word = bracketed_words and not children
            stack[-1][2].append(node(label[0], None if is_word else children))
        elif len(stack) == 2 and children:
            stack.pop()
            stack[-1][2].append(top(children))
        else:
            raise written.error("expected a label after this (", start)
    if len(stack) > 1:
        raise written.error("unbalanced parentheses: this ( is never closed", stack[-1][0])
    return stack[0][2][0]


def penn_label(tree: Tree) -> str:
    return re.sub(r"\s|^$", "_", _without_parentheses(tree.label)) + bracketed(tree.features)


def _without_parentheses(label: str) -> str:
    return label.replace("(", "-LRB-").replace(")", "-RRB-")


def from_nltk(tree: Any) -> Tree:
    parts = [tree]
    for part in parts:
        parts.extend(part if hasattr(part, "label") else ())
    built: dict[int, Tree] = {}
    for part in reversed(parts):
        if hasattr(part, "label"):
            children = [built[id(child)] for child in part]
            built[id(part)] = node(_spelled(str(part.label()), False), children)
        else:
            built[id(part)] = node(_spelled(str(part), False), None)
    return built[id(tree)]


def to_nltk(tree: Tree) -> Any:
    try:
        import nltk
    except ImportError:
        raise PetrickError("converting to nltk.Tree needs NLTK: pip install nltk") from None
    built: list[Any] = []
    for part in reversed(list(tree.subtrees())):
        label, children = _without_parentheses(part.label) + bracketed(part.features), part.children
        built.append(label if part.is_leaf else nltk.Tree(label, [built.pop() for _ in children]))
    return built[0]
