"""Internal: finding a grammar by path or by name, and choosing its reader."""

import os
import re
from contextlib import suppress
from pathlib import Path

from petrick import formats
from petrick.core.collector import collector_paused
from petrick.core.errors import PetrickError, Place, listing, suggestion, warn
from petrick.interface.grammar import Grammar, engine_of
from petrick.kinds import DECK, KINDS
from petrick.text.files import read_text

_OWN_ENDINGS = KINDS.keys() - {".lisp"}  # a deck may have any other
_WIDE_MARK = re.compile("[：，｜（）／＼＝＜＞＂＇．。।]")


def bundled() -> dict[str, Path]:
    """The bundled grammars: inside an installed package, or beside it in a checkout."""
    inside = Path(__file__).resolve().with_name("grammars")
    folder = inside if inside.is_dir() else inside.parent.with_name("grammars")
    return {path.stem: path for path in sorted(folder.glob("*.*")) if path.suffix in KINDS}


def bundled_suite(grammar: Path) -> Path:
    return grammar.parent.with_name("sentences") / f"{grammar.stem}.txt"


def locate(grammar: str | os.PathLike[str]) -> Path:
    """A file with this path, or else the bundled grammar with this name."""
    name = os.fspath(grammar)
    path = Path(os.path.expanduser(name))
    if os.path.exists(path) and not os.path.isdir(path):
        return path
    names = bundled()
    for stem, found in names.items():
        if name.lower() in (stem, found.name):
            return found
    if os.path.isdir(path):
        raise PetrickError("this is a folder, not a grammar file", Place(name))
    others = path.parent.glob("*") if os.path.isdir(path.parent) else ()
    nearby = [str(other) for other in others if {other.suffix, *other.suffixes} & KINDS.keys()]
    hint = suggestion(name, [*names, *nearby]) or f"; the bundled ones are {listing(names)}"
    raise PetrickError(f"there is no such file or bundled grammar{hint}", Place(name))


def deck_text(path: Path, encoding: str | None = None) -> str | None:
    """The text of a deck, or None for a file that is to be read as another kind of grammar."""
    text = read_text(path, encoding)
    if _is_deck(text, path):
        return text
    if formats.format_of(text) is formats.DECK:
        raise PetrickError(formats.DECK.remark(path), Place(str(path), 1))
    return None


def _is_deck(text: str, path: Path) -> bool:
    """A deck may have any ending but .cfg, .bnf, .slant and .ccg.

    A text that is plainly something else, and has no reader by its ending, is refused.
    """
    ending = path.suffix.lower()
    if ending in _OWN_ENDINGS and ending != ".pcfg":
        return False
    found = formats.format_of(text) or (formats.FEATURE_GRAMMAR if ending == ".fcfg" else None)
    if found is formats.DECK or _has_calls(text):
        return True
    if ending in _OWN_ENDINGS:
        return False
    if found:
        raise PetrickError(found.remark(path), Place(str(path), 1))
    return True


def _has_calls(text: str) -> bool:
    from petrick.transformational.notation.deck import read_deck

    with suppress(PetrickError):
        return bool(read_deck(text, ""))
    return False


def load(grammar: str | os.PathLike[str], *, encoding: str | None = None) -> Grammar:
    """Load a grammar from a path, or a bundled one by its name.

    The file's ending picks the kind: .cfg, .pcfg, .bnf, .slant or .ccg. Any other file is a deck,
    whose CFREC and RECOGNIZE calls are not run. `encoding` is that of a file that is not Unicode.
    Bad input raises `PetrickError`, and doubtful input gives a `PetrickWarning`.
    """
    path = locate(grammar)
    loaded = read_grammar(read_text(path, encoding), path)
    for caution in engine_of(loaded).cautions:
        warn(caution.message, caution.place)
    return loaded


@collector_paused()
def read_grammar(text: str, path: Path) -> Grammar:
    """The grammar in a text. The path picks the kind and is named in errors; it is not opened."""
    if _is_deck(text, path):
        return Grammar(DECK, DECK.read(text, str(path)))
    kind = KINDS[path.suffix.lower()]
    try:
        return Grammar(kind, kind.read(text, str(path)))
    except PetrickError as error:
        raise PetrickError(error.cause + _hint(error, text, path), error.args[1]) from None


def _hint(error: PetrickError, text: str, path: Path) -> str:
    """What may lie behind a reader's refusal: another format, or another script's punctuation."""
    found = formats.format_of(text)
    if found and KINDS.get(found.ending) != KINDS[path.suffix.lower()]:
        return "" if found.advice and found.advice in error.cause else f"; {found.remark(path)}"
    line = text.split("\n")[(error.line or 1) - 1]
    if mark := _WIDE_MARK.search(line):
        return f"; this line has {mark[0]}, but the notation's own marks are those of ASCII"
    return ""
