"""Trees to and from labelled bracketings and NLTK's trees."""

import re
from typing import Any, NamedTuple

from petrick.core.errors import PetrickError, Place
from petrick.core.tree import NEEDS_QUOTES, Tree, bracketed, passes_for_words
from petrick.text.trees.labels import check_size, node, top
from petrick.text.trees.treebank import QUOTED, UNNAMED, Bracketing, only_bracketing

_PLAIN_TOKEN = re.compile(r"[()]|[^\s()]+")
_TOKEN = re.compile(f"{QUOTED}|{_PLAIN_TOKEN.pattern}")
_BARE_LABEL = re.compile(rf"{QUOTED}|[^\s()\[][^\s()]*")
_SPACED_END = re.compile(r"\([^\s()]+\s+\)|\"\s+\)")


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


class _Open(NamedTuple):
    """A constituent whose ) is still to come."""

    start: int
    label: str | None
    children: list[Tree]


def _read_round(written: Bracketing, bracketed_words: bool) -> Tree:
    """With `bracketed_words`, (dog) is a word, and not an empty constituent."""
    quoting = uses_quotes(written.text)
    outside = _Open(0, "", [])
    stack = [outside]
    for number, match in enumerate((_TOKEN if quoting else _PLAIN_TOKEN).finditer(written.text)):
        token, at = match[0], match.start()
        start, label, children = stack[-1]
        check_size(written, at, number, len(stack) if token == "(" else len(stack) - 1)
        if outside.children:
            raise written.error(f"expected one tree, but found {token} outside it", at)
        if token == "(":
            stack.append(_Open(at, None, []))
        elif token != ")" and label is None and not children:
            stack[-1] = _Open(start, _spelled(token, quoting), children)
        elif token != ")":
            children.append(node(_spelled(token, quoting), None))
        elif label is not None:
            stack.pop()
            is_word = bracketed_words and not children
            stack[-1].children.append(node(label, None if is_word else children))
        elif len(stack) == 2 and children:  # only the outermost brackets may lack a label
            stack.pop()
            outside.children.append(top(children))
        else:
            raise written.error("expected a label after this (", start)
    if len(stack) > 1:
        raise written.error("unbalanced parentheses: this ( is never closed", stack[-1].start)
    return outside.children[0]


def penn_label(tree: Tree) -> str:
    return re.sub(r"\s|^$", "_", _without_parentheses(tree.label)) + bracketed(tree.features)


def _without_parentheses(label: str) -> str:
    return label.replace("(", "-LRB-").replace(")", "-RRB-")


def from_nltk(tree: Any) -> Tree:
    parts = [tree]
    for part in parts:  # a worklist, so each mother comes before her daughters
        if hasattr(part, "label"):
            parts.extend(part)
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
        label = _without_parentheses(part.label) + bracketed(part.features)
        children = [built.pop() for _ in part.children]
        built.append(label if part.is_leaf else nltk.Tree(label, children))
    return built[0]
