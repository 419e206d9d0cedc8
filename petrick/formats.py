"""Internal: telling what a file holds by the look of its text, in order to name it in a message."""

import re
from pathlib import Path
from typing import NamedTuple

from petrick.contextfree.tokens import FEATURES
from petrick.text.typography import ARROW, ARROW_SIGNS

_MOST_LINES, _LONGEST_LINE = 500, 300  # that are looked at


class Format(NamedTuple):
    """`ending` is that under which Petrick reads it. For any other format there is `advice`."""

    name: str
    ending: str = ""
    advice: str = ""

    def remark(self, path: Path) -> str:
        if not self.ending:
            return f"this looks like {self.name}; {self.advice}"
        stem = Path(path.stem)
        if stem.suffix.lower() == self.ending:  # as Notepad saves g.cfg
            return f"this looks like {self.name} with an extra {path.suffix}; rename it {stem}"
        renamed = f"{stem}{self.ending}"
        return f"this looks like {self.name}; the ending picks the kind, so rename it {renamed}"


DECK = Format("a deck", ".lisp")
FEATURE_GRAMMAR = Format("a feature grammar", advice=FEATURES)
_CFG = Format("a context-free grammar in NLTK's format", ".cfg")
_BNF = Format("a string grammar in BNF", ".bnf")
_SLANT = Format("a slant grammar", ".slant")
_CCG = Format("a lexicon in NLTK's CCG format", ".ccg")
_DCG = Format(
    "a Prolog DCG",
    advice="Petrick does not read those, so write it as a .cfg file: s -> np vp, and n -> 'dog'",
)
_SUITE = Format(
    "a suite of sentences, not a grammar",
    advice="name the grammar first, as in petrick test GRAMMAR SUITE",
)
_TREES = Format(
    "a treebank or a bracketed tree, not a grammar",
    advice="give trees to petrick readjust or petrick derive",
)
_PYTHON = Format(
    "a Python program", advice="save the grammar in it as a .cfg or .ccg file of its own"
)
_AS_TEXT = "save the grammar as plain text, in UTF-8"
_NO_GRAMMAR = "a grammar is a deck, or a .cfg, .bnf, .slant or .ccg file"

_PHRASE = r"(?i:ROOT|TOP|S|SBARQ?|SQ|SINV|FRAG|SENT|SENTENCE|\w{1,3}P)(?:[-_\d'][^\s()]*)?"
_REWRITES = rf"(?:--?>|[–—−]>|::=|[{ARROW_SIGNS}])"
_CATEGORY = r"[^\s\\/|]+(?: ?[\\/|] ?[^\s\\/|]+)*"

# How a whole text begins.
_BEGINNINGS = (
    (r"\{\\rtf", Format("a word processor's RTF file", advice=_AS_TEXT)),
    (r"%PDF-", Format("a PDF file", advice=_AS_TEXT)),
    (r"(?i)<\?xml|<!doctype|<html[ >](?! ?::=)", Format("HTML or XML", advice=_AS_TEXT)),
    (r"\\documentclass|\\begin\{", Format("LaTeX", advice=_AS_TEXT)),
    (r'(?:\[ ?)?\{ ?"', Format("JSON", advice=_NO_GRAMMAR)),
    (r"1\t[^\t]+(?:\t[^\t ]+){8}", Format("a CoNLL treebank", advice=_NO_GRAMMAR)),
)
_TREE = rf"(?:\( ?)?\( ?{_PHRASE}(?: [^()]*)?\(|\[\.?{_PHRASE}(?: [^\]\[]*)?\["
# One such line is enough. The first that is found settles it.
_SIGNATURES = (
    (r"(?i)\( ?(?:CSET|SETCFG|SETTRANS)\b|(?:CSET|SETCFG|SETTRANS) ?(?:\(|$)", DECK),
    (r"(?:import|from) nltk\b|.*\.fromstring\(", _PYTHON),
    (rf"[<⟨][^<>⟨⟩]+[>⟩] ?(?:\*[Rr] ?)?{ARROW}", _BNF),
    (r"[a-z]\w*(?:\(.*\))? ?-->(?:.*[.,]| ?\[.*)?(?: ?%.*)?$", _DCG),
    (rf"[^\s\[]+\[[^\]]*\]\S* ?{_REWRITES}|\S+ ?{_REWRITES}.*\w\[(?:[+-]|\w+ ?=)", FEATURE_GRAMMAR),
    (r":[-–] ?\w[^.()]*$", _CCG),
    (r"(?i)goal ?:(?!:)", _SLANT),
    (rf"(?:\(?\d+[.)] )?[^\s(]+ ?{_REWRITES}", _CFG),
)
# Most lines must be of this form.
_LINES = (
    (rf"\S+ ?(?:=>|::) ?{_CATEGORY}$", _CCG),
    (rf"(?!\d|true|false)[^\s:]+ ?: ?{_CATEGORY}(?<!\.)$", _SLANT),
    (r"[*?]|\d+ ?:|(?:\(?\w{1,3}[.)] )?[^()]*\w[^\s()]*[ \t,;][^\w(]?\w|[^()]*[.?!。？।]$", _SUITE),
)


def format_of(text: str) -> Format | None:
    """None if it is not plainly anything."""
    lines = _lines(text)
    beginning = " ".join(lines[:5])
    for pattern, found in _BEGINNINGS:
        if re.match(pattern, beginning) or re.match(pattern, text[:_LONGEST_LINE]):
            return found
    for pattern, found in _SIGNATURES:
        if any(re.match(pattern, line) for line in lines):
            return found
    if re.match(_TREE, beginning):
        return _TREES
    for pattern, found in _LINES:
        if 2 * sum(bool(re.match(pattern, line)) for line in lines) > len(lines):
            return found
    return None


def _lines(text: str) -> list[str]:
    """The first that are no comments. They are cut short, so no pattern can take long."""
    lines: list[str] = []
    for line in text.split("\n"):
        line = line.strip()
        if line and not line.startswith(("#", ";", "%", "//", "*x*")):
            lines.append(re.sub(" +", " ", line[:_LONGEST_LINE]).split(" #")[0])
        if len(lines) == _MOST_LINES:
            break
    return lines
