"""Transformations and filters. Terms are numbered from 0 here, and from 1 in a deck."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from petrick.core.errors import Place
from petrick.core.tree import Features
from petrick.text.sexp import Data
from petrick.transformational.model.patterns import Pattern

COMP = "COMP"
SENTB = "SENTB"


@dataclass(frozen=True)
class Term:
    """A term of a structural index: one of some symbols, or with none the variable X.

    >>> [term.notation() for term in (Term(()), Term(("NP",)), Term(("HAVE", "BE"), optional=True))]
    ['X', 'NP', [('HAVE', 'BE')]]
    """

    symbols: tuple[str, ...]
    optional: bool = False

    @property
    def variable(self) -> bool:
        return not self.symbols

    @property
    def required(self) -> bool:
        """True if a node must be there to match."""
        return bool(self.symbols) and not self.optional

    def notation(self) -> Data:
        if self.optional:
            return [self.symbols]
        if self.variable:
            return "X"
        return self.symbols if len(self.symbols) > 1 else self.symbols[0]


X = Term(())
BOUNDARY = Term((SENTB,))


class NewNode(NamedTuple):
    """A node that a change builds. One with no label is a Chomsky-adjunction."""

    label: str | None
    daughters: Slot


Slot: TypeAlias = tuple[int | str | NewNode, ...]  # factors, morphemes and new nodes


def parts(slot: Slot) -> Iterator[int | str | NewNode]:
    """All that is in a slot, each new node before its daughters."""
    for item in slot:
        yield item
        if isinstance(item, NewNode):
            yield from parts(item.daughters)


class FeatureEdit(NamedTuple):
    """Features for a factor or a new morpheme. With a source, its values replace those given."""

    target: int | str
    features: Features
    source: int | None = None


class Condition(NamedTuple):
    """A keyword of the notation, with those of its arguments that it has."""

    keyword: str
    terms: tuple[int, ...] = ()
    pattern: Pattern = ()
    features: Features = ()
    names: tuple[str, ...] = ()
    operands: tuple[Condition, ...] = ()
    text: str = ""  # how a message names it

    def walk(self) -> Iterator[Condition]:
        yield self
        for operand in self.operands:
            yield from operand.walk()


class Filter(NamedTuple):
    """A surface tree that has a proper analysis which meets the conditions is blocked."""

    name: str
    terms: tuple[Term, ...]
    conditions: tuple[Condition, ...]


@dataclass(frozen=True, eq=False)
class Transformation:
    """A structural index, which cuts a tree into factors, and a structural change.

    The change has a slot for each term, with what is to stand in that factor's place. Particle
    shift, X V PRT NP X => 1 2 0 4+3 5, empties one slot and puts two factors in the next:

    >>> index = (X, Term(("V",)), Term(("PRT",)), Term(("NP",)), X)
    >>> shift = Transformation("SHIFT", Place(""), index, ((0,), (1,), (), (3, 2), (4,)))
    >>> shift.kind, shift.deleted_words
    ('OBLIG', [])
    >>> Transformation("DROP", Place(""), index, ((0,), (1,), (), (3,), (4,))).deleted_words
    ['PRT']

    A binary is a generalized transformation: its index spans the two boundaries of an embedded
    clause, which it joins to the matrix. Any other rule is a singulary.
    """

    name: str
    place: Place
    index: tuple[Term, ...]
    change: tuple[Slot, ...]
    binary: bool = False
    repeated: bool = False  # true of every binary
    optional: bool = False
    timing: str | None = None  # LAST-CYCLE or POST-CYCLIC
    conditions: tuple[Condition, ...] = ()  # all must hold
    edits: tuple[FeatureEdit, ...] = ()

    @property
    def kind(self) -> Data:
        """The kind as a deck writes it."""
        words = ["BINARY"] if self.binary else ["REPEATED"] if self.repeated else []
        if self.optional or not words:
            words.append("OPT" if self.optional else "OBLIG")
        if self.timing:
            words.append(self.timing)
        return words if len(words) > 1 else words[0]

    @cached_property
    def boundaries(self) -> tuple[int, ...]:
        """The numbers of the SENTB terms."""
        return tuple(number for number, term in enumerate(self.index) if term == BOUNDARY)

    @cached_property
    def identities(self) -> list[tuple[int, ...]]:
        """The pairs of terms that are identical whenever the rule applies."""
        return [c.terms for c in self.conditions if c.keyword == "IDENTICAL"]

    @cached_property
    def twins(self) -> list[list[int]]:
        """For each term, all that are identical to it, directly or through others; itself too."""
        twins = [[number] for number in range(len(self.index))]
        for one, other in self.identities:
            merged = sorted({*twins[one], *twins[other]})
            for number in merged:
                twins[number] = merged
        return twins

    @cached_property
    def strings(self) -> tuple[tuple[int | str, ...], ...]:
        """The slots without their new nodes: what the change does to the string."""
        return tuple(tuple(p for p in parts(s) if not isinstance(p, NewNode)) for s in self.change)

    @property
    def morphemes(self) -> list[str]:
        """The morphemes that the change introduces."""
        return [item for slot in self.strings for item in slot if isinstance(item, str)]

    @cached_property
    def lost(self) -> list[int]:
        """The terms that the change may delete outright, and not as copies. Boundaries aside.

        What is moved to an optional term's place is lost when that term is absent.
        """
        kept: set[int | str] = set(self.boundaries)
        for number, slot in enumerate(self.strings):
            kept.update(item for item in slot if item == number or not self.index[number].optional)
        return [number for number, twins in enumerate(self.twins) if kept.isdisjoint(twins)]

    @cached_property
    def deleted_words(self) -> list[str]:
        return [word for number in self.lost for word in self.index[number].symbols]

    @property
    def shortens(self) -> bool:
        """True if it deletes something and adds nothing, so that it cannot go on for ever."""
        items = [item for slot in self.strings for item in slot]
        deletes = any(term.required and n not in items for n, term in enumerate(self.index))
        return deletes and not self.morphemes and len(set(items)) == len(items)

    def is_replaced(self, number: int) -> bool:
        """Does a morpheme come in this term's place?"""
        return any(isinstance(item, str) for item in self.strings[number])

    @property
    def new_labels(self) -> list[str]:
        nodes = (part for slot in self.change for part in parts(slot) if isinstance(part, NewNode))
        return [node.label for node in nodes if node.label]

    @cached_property
    def only_features(self) -> bool:
        """True if the change leaves every node where it is."""
        return all(slot == (number,) for number, slot in enumerate(self.change))
