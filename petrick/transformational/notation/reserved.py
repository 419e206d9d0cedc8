"""Names that mean one thing in a deck, and another in the textbooks."""

from collections.abc import Iterator

from petrick.core.errors import Caution
from petrick.text.sexp import NIL, Atom
from petrick.transformational.backward.cover.seeding import buildable
from petrick.transformational.model.base import Base
from petrick.transformational.model.rules import COMP
from petrick.transformational.notation.mentions import MORPHEMES, Mentions, Role
from petrick.transformational.notation.symbols import COMPLEMENTIZER, instead_of


def misread_names(mentions: Mentions, start: str) -> Iterator[Caution]:
    defined = {atom.name for atom in mentions.of(Role.LABEL, *MORPHEMES)}
    for tested in _firsts(mentions.of(Role.TERM, Role.TESTED)):
        if tested.name not in defined and (advice := instead_of(tested.name, start)):
            yield _caution(tested, f"{tested.written} matches nothing{advice}")
    yield from _word_as_variable(mentions, start)
    yield from _variable_as_symbol(mentions)
    yield from _nil(mentions)
    if atom := _named(start, mentions.of(Role.CONTEXT)):
        advice = f"a clause is a {COMP} there, as in (FRAME _ {COMP}) or (FRAME _ ({COMP} +Q))"
        yield _caution(atom, f"{start} matches nothing in a FRAME or SELECT; {advice}")


def _word_as_variable(mentions: Mentions, start: str) -> Iterator[Caution]:
    """A Y in an index, where the deck has the word y."""
    words = mentions.words(*MORPHEMES)
    small = {a.name for a in words} - {a.name for a in words if not a.written.islower()}
    terms = [atom for atom in mentions.of(Role.TERM) if atom.name in small]
    for atom in _firsts([atom for atom in terms if atom.written in ("U", "W", "Y", "Z")]):
        word = atom.written.lower()
        message = f"{atom.written} matches only the word {word} (write {word} if that is meant)"
        yield _caution(atom, message + instead_of(atom.name, start))


def _variable_as_symbol(mentions: Mentions) -> Iterator[Caution]:
    meaning = "in an index or a pattern X is the variable, which matches any stretch"
    is_tested = _named("X", mentions.of(Role.TERM, Role.CONTEXT)) is not None
    if atom := _named("X", mentions.of(Role.LABEL)):
        yield _caution(atom, f"{meaning}, and never this category; rename it, as in X-HEAD")
    elif is_tested and (atom := _named("X", mentions.of(Role.DAUGHTER))):
        advice = "to test the word, list it in LEXICON and name its category"
        yield _caution(atom, f"{atom.written} is a word here, but {meaning}; {advice}")


def _nil(mentions: Mentions) -> Iterator[Caution]:
    if atom := _named(NIL, mentions.of(Role.LABEL)):
        yield _caution(atom, f"{NIL} also stands for the empty list; rename this category")
    elif not _named(NIL, mentions.of(Role.SPELLED, Role.ENTRY)):
        if atom := _named(NIL, mentions.of(Role.DAUGHTER)):
            advice = f"write (OPT ...) for what may be absent, or list the word {NIL} in LEXICON"
            yield _caution(atom, f"{NIL} is a word here, and not an empty node; {advice}")
        if atom := _named(NIL, mentions.of(Role.INSERTED)):
            yield _caution(atom, f"this change inserts the word {NIL}; to delete, write 0")


def misused_comp(base: Base, has_binary: bool) -> Iterator[Caution]:
    """A COMP that can never hold a clause may be meant as a complementizer."""
    place = next((rule.place for rule in base.rules if COMP in rule.symbols), None)
    if place is None:
        return
    if not has_binary:
        erase = f"(BINARY (X SENTB {base.start} SENTB X) (1 0 3 0 5) ( ) ERASE)"
        message = f"no binary erases the boundaries of {COMP}, so a rule with it is of no use"
        yield Caution("never-applies", f"{message}; add {erase}. {COMPLEMENTIZER}", place)
    elif _always_embeds(base):
        message = f"every {base.start} needs a {COMP}, so no sentence can end"
        yield Caution("reserved", f"{message}. {COMPLEMENTIZER}", place)


def _always_embeds(base: Base) -> bool:
    with_comp = buildable(base.network, base.terminals)
    without = buildable(base.network, base.terminals, embedding=False)
    return base.start in with_comp - without


def _firsts(atoms: list[Atom]) -> list[Atom]:
    """The first of each name."""
    firsts: dict[str, Atom] = {}
    for atom in atoms:
        firsts.setdefault(atom.name, atom)
    return list(firsts.values())


def _named(name: str, atoms: list[Atom]) -> Atom | None:
    """The first with this name."""
    return next((atom for atom in atoms if atom.name == name), None)


def _caution(atom: Atom, message: str) -> Caution:
    return Caution("reserved", message, atom.place)
