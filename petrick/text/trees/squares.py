"""Trees in square brackets: as papers print them, and as LaTeX's qtree and forest take them.

[S [NP the dog] [VP left]]        [.S [.NP the dog ] [.VP left ] ]
[[the dog]NP [left]VP]S           [S [NP [the dog, roof]] [VP [left]]]
"""

import re
from dataclasses import dataclass, field

from petrick.core.tree import Tree
from petrick.text.trees.labels import FEATURES, check_size, node, top
from petrick.text.trees.treebank import Bracketing

_BRACES = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_TOKEN = re.compile(
    rf"""(?P<skipped>^[ \t]*%.*|(?<=\][ \t])%[^\[\]\n]*$|\\edge\[[^\[\]]*\];)
    | \[
    | \](?P<closing>[._]\{{?[A-Za-z][^\s\[\]]*|[a-z]?[A-Z][A-Z\d'′-]*(?![^\s\[\]]))?
    | (?:{_BRACES}|[^\s\[\]])+(?:\[(?=[^\s\[\]]*\]){FEATURES}\])?""",
    re.VERBOSE | re.MULTILINE,
)
_ROOF = re.compile(rf"\\qroof({_BRACES})\.(.+)")
_OPTIONS = re.compile(r",\s*(?:roof|triangle|draw|circle|phantom|[a-z ]+=)")
_CONTENT = re.compile(rf"(?:{_BRACES}|[^,])*")
_SUBSCRIPT = re.compile(r"^\$?(?:_|\\textsubscript)\{?([^{}$]+)\}?\$?$")
_TEX = {
    r"\\textsubscript": "_",
    r"\\1|\^\{?\\prime\}?": "'",
    r"\\(?:emptyset|varnothing)": "∅",
    r"\\(?:text(?:it|bf|sc|rm)|emph|it|bf|sc|em)\b\s*|(?<!\\)[{}$]": "",
    r"\\(?=[{}$&%#_])": "",
    "~": " ",
}


@dataclass
class _Bracket:
    """A pair of brackets, with the tokens and the other pairs that are directly inside it."""

    start: int
    items: "list[str | _Bracket]" = field(default_factory=list)
    closing: str = ""  # the label after ]
    has_sisters: bool = False

    @property
    def first(self) -> str:
        return self.items[0] if self.items and isinstance(self.items[0], str) else ""

    @property
    def tokens(self) -> list[str]:
        return [item for item in self.items if isinstance(item, str)]

    @property
    def is_innermost(self) -> bool:
        return len(self.tokens) == len(self.items)


def read_squares(written: Bracketing) -> Tree:
    brackets = _brackets(written)
    is_qtree = re.match(r"\[[\s\[]*\.\S", written.text) is not None
    is_forest = not is_qtree and (written.is_forest or _has_forests_form(brackets))
    if not is_qtree and not written.is_forest and _has_no_labels(brackets):
        raise written.error("these brackets have no labels, as in [NP the dog]", 0)
    built: dict[int, list[Tree]] = {}
    for bracket in reversed(brackets):
        if is_forest:
            label, items = _forest_parts(bracket)
        elif is_qtree:
            label, items = _qtree_parts(bracket)
        else:
            label, items = _parts(bracket, written)
        children: list[Tree] = []
        for item in items:
            if isinstance(item, _Bracket):
                children += built.pop(item.start)
            else:
                children += _tex_words(item) if is_qtree or is_forest else [node(item, None)]
        if label:
            built[bracket.start] = [node(label, children)]
        elif children and bracket is brackets[0]:
            built[bracket.start] = [top(children)]
        elif is_forest or (len(items) == 1 and bracket.is_innermost):
            built[bracket.start] = children
        else:
            raise written.error("expected a label after this [", bracket.start)
    if not built[0] or built[0][0].is_leaf:
        raise written.error("expected a label after this [", 0)
    return built[0][0]


def _brackets(written: Bracketing) -> list[_Bracket]:
    """Each before those inside it."""
    brackets: list[_Bracket] = []
    stack: list[_Bracket] = []
    for number, token in enumerate(_TOKEN.finditer(written.text)):
        at = token.start()
        check_size(written, at, number, len(stack) + 1 if token[0] == "[" else len(stack))
        if token["skipped"]:
            continue
        if brackets and not stack:
            raise written.error(f"expected one tree, but found {token[0]} outside it", at)
        if token[0] == "[":
            brackets.append(_Bracket(at))
            if stack:
                stack[-1].items.append(brackets[-1])
            stack.append(brackets[-1])
        elif token[0].startswith("]"):
            closed = stack.pop()
            closed.closing = token["closing"] or ""
            daughters = closed.items[1:] if closed.first else closed.items
            for item in daughters:
                if isinstance(item, _Bracket):
                    item.has_sisters = len(daughters) > 1
        else:
            stack[-1].items.append(token[0])
    if stack:
        raise written.error("unbalanced brackets: this [ is never closed", stack[-1].start)
    return brackets


def _has_no_labels(brackets: list[_Bracket]) -> bool:
    """As in [[the dog] [saw [it]]], where the first words would pass for labels."""
    whole = brackets[0]
    if whole.first or len(whole.items) < 2 or any(bracket.closing for bracket in brackets):
        return False
    return any(bracket.first.islower() and bracket.items[1:] for bracket in brackets)


def _has_forests_form(brackets: list[_Bracket]) -> bool:
    """Some word has brackets of its own, and none stands bare after a label in capitals."""
    if any(_OPTIONS.search(" ".join(bracket.tokens)) for bracket in brackets):
        return True
    if any(b.closing or (b.first.isupper() and b.tokens[1:]) for b in brackets if b.first != "I"):
        return False
    return any(len(bracket.items) == 1 and bracket.first for bracket in brackets[1:])


def _parts(bracket: _Bracket, written: Bracketing) -> tuple[str, list[str | _Bracket]]:
    """The label and the daughters. A word in brackets of its own has no label."""
    label, closing = _SUBSCRIPT.sub(r"\1", bracket.first), bracket.closing.strip("._{}")
    rest = bracket.items[1:] if label else bracket.items
    if re.fullmatch("[a-z]", closing) and label.isupper():
        return f"{label}_{closing}", rest  # an index, as in [NP John]_i
    if closing and closing != label:
        if rest and label.isupper() and label not in ("A", "I"):
            raise written.error(f"this [{label} is closed by ]{closing}", bracket.start)
        return closing, bracket.items
    if rest or closing or not bracket.start or (label.isupper() and bracket.has_sisters):
        return label, rest
    return "", bracket.items


def _qtree_parts(bracket: _Bracket) -> tuple[str, list[str | _Bracket]]:
    if bracket.first.startswith("."):
        return _untexed(bracket.first[1:]), bracket.items[1:]
    return _untexed(bracket.closing[1:]), bracket.items


def _forest_parts(bracket: _Bracket) -> tuple[str, list[str | _Bracket]]:
    r"""What follows a comma is an option. [N\\dog] is a label over a word."""
    text = " ".join(bracket.tokens)
    content = match[0] if (match := _CONTENT.match(text)) else text
    label, _, words = content.partition("\\\\")
    if bracket.is_innermost and not words:
        return "", [content]
    inner = [item for item in bracket.items if isinstance(item, _Bracket)]
    return _untexed(label), [words, *inner]


def _tex_words(token: str) -> list[Tree]:
    if roof := _ROOF.fullmatch(token):
        return [node(_untexed(roof[2]), _tex_words(roof[1]))]
    return [node(word, None) for word in _untexed(token).split()]


def _untexed(text: str) -> str:
    """Without braces, dollar signs and changes of font."""
    for pattern, plain in _TEX.items():
        text = re.sub(pattern, plain, text)
    return text.strip()
