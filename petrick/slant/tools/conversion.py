"""The equivalent context-free grammar, in NLTK's format."""

import re
from collections.abc import Iterable

from petrick.contextfree.grammar import TERMINAL
from petrick.contextfree.notation import quoted
from petrick.core.errors import PetrickError
from petrick.slant.lexicon import SENTENCE, Assignment, SlantLexicon

_BRACKETS = str.maketrans("()\\", "<>^")


def cfg_text(lexicon: SlantLexicon) -> str:
    """It has one tree for each analysis. Comments give the categories that had to be renamed."""
    rules = [rule for rule in lexicon.rules() if not rule[1].startswith(TERMINAL)]
    words = _words(lexicon)
    names = _nonterminals([lexicon.start, *(symbol for rule in rules for symbol in rule), *words])
    lines = [f"# {new} is {old}" for old, new in names.items() if new != old]
    lines.append(f"%start {names[lexicon.start]}")
    lines += [f"{names[label]} -> {' '.join(names[s] for s in rest)}" for label, *rest in rules]
    lines += [f"{names[label]} -> {' | '.join(some)}" for label, some in words.items()]
    return "\n".join(lines) + "\n"


def _words(lexicon: SlantLexicon) -> dict[str, dict[str, None]]:
    """The terminals of each category. Letter case matters to NLTK, so each spelling is given."""
    words: dict[str, dict[str, None]] = {}
    for entry in lexicon.written:
        for category in lexicon.words[lexicon.spellings[entry.word]]:
            words.setdefault(category.name, {})[_quoted(entry)] = None
    return words


def _quoted(entry: Assignment) -> str:
    if "'" in entry.word and '"' in entry.word:
        cause = f"NLTK's format cannot hold the word {entry.word}, which has both kinds of quote"
        raise PetrickError(cause, entry.place)
    return quoted(entry.word)


def _nonterminals(categories: Iterable[str]) -> dict[str, str]:
    """A different name for each, in the characters that NLTK allows."""
    wishes = {category: _legal(category) for category in categories}
    taken = {wish for category, wish in wishes.items() if wish == category}
    names = {}
    for category, name in wishes.items():
        while name != category and name in taken:
            name += "_"
        taken.add(name)
        names[category] = name
    return names


def _legal(category: str) -> str:
    if category == SENTENCE:
        return "SENTENCE"
    name = re.sub(r"[^\w/<>^]", "_", category.replace("]", "").translate(_BRACKETS))
    return "_" + name if name.startswith("<") else name
