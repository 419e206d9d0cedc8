"""Every place where a deck names a symbol. Malformed parts are left for their readers to refuse."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import Enum, auto
from functools import cached_property

from petrick.text.sexp import NIL, Atom, Form, List
from petrick.transformational.notation.forms import CHOICES, keyword
from petrick.transformational.notation.indexes import NUMBER
from petrick.transformational.notation.symbols import is_feature


class Role(Enum):
    LABEL = auto()  # defines a category or a class
    DAUGHTER = auto()  # on the right of a base rule
    ENTRY = auto()  # a word of the lexicon
    INSERTED = auto()  # a morpheme in a change
    TERM = auto()  # in a structural index
    CONTEXT = auto()  # in a frame or a selection
    TESTED = auto()  # in a condition, a class, HEADS and so on
    DERIVED = auto()  # in AUXRULES or TERMTABLE
    SPELLED = auto()  # on the left of a spelling rule
    WRITTEN = auto()  # on its right


Mention = tuple[Atom, Role]


class Mentions:
    """The atoms of a deck by their roles: in (NP DET N), NP is a LABEL and DET a DAUGHTER."""

    def __init__(self, constants: Mapping[str, Form]) -> None:
        self._atoms: dict[Role, list[Atom]] = {role: [] for role in Role}
        self._rules = [_items(rule) for rule in _items(constants.get("GRAMMAR"))]
        for name, value in constants.items():
            for item in _items(value):
                for atom, role in _in_item(name, _items(item)):
                    self._atoms[role].append(atom)

    def of(self, *roles: Role) -> list[Atom]:
        """In any role, if none is named."""
        return [atom for role in roles or Role for atom in self._atoms[role]]

    @cached_property
    def labels(self) -> set[str]:
        return {atom.name for atom in self.of(Role.LABEL)}

    @cached_property
    def among_words(self) -> set[Atom]:
        """Atoms that name a category, but stand where a word is expected.

        In (Det a) (Det the) (A big), the a is the category A, yet Det has otherwise only words.
        """
        by_mother: dict[str, list[Atom]] = {}
        phrases = set()
        for label, *row in filter(None, self._rules):
            if isinstance(label, Atom):
                daughters = _all(row, Role.DAUGHTER, keywords=CHOICES)
                by_mother.setdefault(label.name, []).extend(atom for atom, _ in daughters)
                if len(row) > 1:
                    phrases.add(label.name)
        found: set[Atom] = set()
        for mother in by_mother.keys() - phrases:
            atoms = by_mother[mother]
            categories = [atom for atom in atoms if atom.name in self.labels]
            if len(categories) == 1 and (len(atoms) > 1 or categories[0].name == mother):
                found.update(categories)
        return found

    def words(self, *roles: Role) -> list[Atom]:
        """Those that name no category."""
        return [atom for atom in self.of(*roles) if atom.name not in self.labels]


MORPHEMES = (Role.DAUGHTER, Role.ENTRY, Role.INSERTED)  # the roles in which a word is defined


def _items(form: Form | None) -> Sequence[Form]:
    return form.items if isinstance(form, List) else ()


def _in_item(constant: str, parts: Sequence[Form]) -> Iterator[Mention]:
    """Those in one rule or entry. Its parts are taken by slices, since any may be missing."""
    match constant:
        case "GRAMMAR":
            yield from _all(parts[:1], Role.LABEL)
            yield from _all(parts[1:], Role.DAUGHTER, keywords=CHOICES)
        case "AUXRULES" | "TERMTABLE":
            yield from _all(parts, Role.DERIVED, keywords=CHOICES)
        case "HEADS":
            yield from _all(parts, Role.TESTED)
        case "CLASSES":
            yield from _all(parts[:1], Role.LABEL)
            yield from _all(parts[1:], Role.TESTED)
        case "LEXICON":
            yield from _all(parts[:1], Role.ENTRY)
            yield from _all(parts[1:2], Role.LABEL)
            for context in parts[2:]:
                yield from _in_pattern(_items(context)[1:], Role.CONTEXT)
        case "SETTRANS":
            yield from _all(parts[1:2], Role.TERM)
            for slot in (slot for change in parts[2:3] for slot in _items(change)):
                yield from _in_slot([slot] if isinstance(slot, Atom) else slot.items)
            yield from _in_clauses(parts[5:])
        case "FILTERS":
            yield from _all(parts[1:2], Role.TERM)
            yield from _in_clauses(parts[2:])
        case "SPELLING":
            for left in parts[-2:-1]:
                for item in _items(left) or [left]:
                    yield from _all(_items(item)[:1] or [item], Role.SPELLED)
            words = (part for part in parts[-1:] if isinstance(part, List) or part.name != NIL)
            yield from _all(words, Role.WRITTEN)


def _all(forms: Iterable[Form], role: Role, keywords: Sequence[str] = ()) -> Iterator[Mention]:
    for form in forms:
        if isinstance(form, Atom):
            yield form, role
        else:
            inner = form.items[1:] if keyword(form) in keywords else form.items
            yield from _all(inner, role, keywords)


def _in_pattern(forms: Iterable[Form], role: Role) -> Iterator[Mention]:
    for atom, _ in _all(forms, role, keywords=CHOICES):
        if not (is_feature(atom.name) or NUMBER.fullmatch(atom.name)):
            yield atom, role


def _in_slot(forms: Iterable[Form]) -> Iterator[Mention]:
    for form in forms:
        if keyword(form) == "NODE":
            yield from _all(_items(form)[1:2], Role.LABEL)
            yield from _in_slot(_items(form)[2:])
        elif isinstance(form, List):
            yield from _in_slot(form.items[1:])
        elif not NUMBER.fullmatch(form.name):
            yield form, Role.INSERTED


def _in_clauses(forms: Iterable[Form]) -> Iterator[Mention]:
    for form in forms:
        word, rest = keyword(form), _items(form)[1:]
        if word in ("WHERE", "AND", "OR", "NOT"):
            yield from _in_clauses(rest)
        elif word == "COPY":
            yield from _in_pattern(rest[:2], Role.TESTED)
        elif word not in ("APPLIED", "AGREE"):
            yield from _in_pattern(rest if word else _items(form), Role.TESTED)
