"""Internal: finding a grammar by path or by name, and choosing its reader."""

import os
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path

from petrick.core.collector import collector_paused
from petrick.core.errors import Caution, PetrickError, Place, listing, suggestion, warn
from petrick.core.files import read_text
from petrick.core.grammar import Grammar

# For each file ending but a deck's: the module and the function that read such a file.
_READERS = {
    ".cfg": ("contextfree.grammar", "read_cfg"),
    ".bnf": ("stringgrammar.grammar", "read_bnf"),
    ".slant": ("slant.grammar", "read_slant"),
    ".ccg": ("slant.grammar", "read_ccg"),
}
_ENDINGS = (".lisp", *_READERS)


def bundled() -> dict[str, Path]:
    """The bundled grammars: inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parent
    folder = (
        package / "grammars" if (package / "grammars").is_dir() else package.parent / "grammars"
    )
    return {path.stem: path for path in sorted(folder.glob("*.*")) if path.suffix in _ENDINGS}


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
    nearby = [str(other) for other in others if other.suffix in _ENDINGS]
    hint = suggestion(name, [*names, *nearby]) or f"; the bundled ones are {listing(names)}"
    raise PetrickError(f"there is no such file or bundled grammar{hint}", Place(name))


def is_deck(path: Path) -> bool:
    return path.suffix.lower() not in _READERS


def load(grammar: str | os.PathLike[str], *, encoding: str | None = None) -> Grammar:
    """Load a grammar from a path, or a bundled one by its name.

    The file's ending picks the kind: .cfg, .bnf, .slant or .ccg. Any other file is a deck, whose
    CFREC and RECOGNIZE calls are not run. `encoding` is that of a file that is not Unicode.
    Bad input raises `PetrickError`, and doubtful input gives a `PetrickWarning`.
    """
    path = locate(grammar)
    loaded = read_grammar(read_text(path, encoding), path)
    warn_of(loaded._cautions)
    return loaded


def warn_of(cautions: Iterable[Caution]) -> None:
    for caution in cautions:
        warn(caution.message, caution.place)


@collector_paused()
def read_grammar(text: str, path: Path) -> Grammar:
    """The grammar in a text. The path picks the kind and is named in errors; it is not opened."""
    if is_deck(path):
        from petrick.transformational.interpreter import Interpreter

        return Interpreter.of_deck(text, str(path)).grammar(Place(str(path), 1))
    module, reader = _READERS[path.suffix.lower()]
    loaded: Grammar = getattr(import_module(f"petrick.{module}"), reader)(text, str(path))
    return loaded
