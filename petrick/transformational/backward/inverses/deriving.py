"""Inverse transformations, computed from the rules.

The inverse index is the structural change read from left to right. The inverse change says, for
each term of the original index, where in the inverse index its words are now to be found.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass
from itertools import combinations, product

from petrick.core.errors import PetrickError
from petrick.text.sexp import Data, write
from petrick.transformational.backward.wordgraphs.head_features import Bearers
from petrick.transformational.model.rules import BOUNDARY, COMP, Term, Transformation

MAX_TIED_TERMS = 10
EMBEDDED = Term((COMP,))

# A factor of the inverse index, or a deleted term to put back.
Change = tuple[int | Term, ...]


@dataclass(frozen=True, eq=False)
class Inverse:
    """For a binary, `change` makes the matrix, with EMBEDDED where the constituent belongs."""

    rule: Transformation
    index: tuple[Term, ...]
    change: Change
    constituent: Change
    copies: tuple[tuple[int, int], ...]  # pairs of factors that have the same words
    morphemes: tuple[str, ...]  # those that a string must have
    origins: tuple[tuple[int, int | str], ...]  # for each term, the rule's slot and the item in it
    places: tuple[int, ...]  # for each item of the change, the rule's term that it restores
    inner_places: tuple[int, ...]  # the same for the constituent

    def notation(self) -> Data:
        """The inverse as an element of TRANS."""
        index = [term.notation() for term in self.index]
        change, constituent = (
            [item + 1 if isinstance(item, int) else item.notation() for item in items]
            for items in (self.change, self.constituent)
        )
        if self.rule.binary:
            return (self.rule.kind, index, change, constituent, self.rule.name, self.morphemes)
        return (index, change, self.rule.kind, self.rule.name, self.morphemes)


def invert(
    rule: Transformation, nonterminals: Set[str], bearers: Mapping[tuple[str, str], Bearers]
) -> tuple[Inverse, ...]:
    """One inverse for each choice of the optional terms that an inverse index cannot express.

    `bearers` has the features that only the lexicon gives.
    """
    tied = _tied_terms(rule)
    if len(tied) > MAX_TIED_TERMS:
        cause = f"more than {MAX_TIED_TERMS} optional terms are copied, compared or added to"
        raise PetrickError(f"in {rule.name}, {cause}", rule.place)
    terms = dict(enumerate(rule.index))
    for condition in (c for c in rule.conditions if c.keyword == "HAS"):
        for feature in (feature for feature in condition.features if feature in bearers):
            number = condition.terms[0]
            terms[number] = terms[number]._replace(bearers=bearers[feature])
    return tuple(_inverse(rule, nonterminals, index) for index in _choices(rule, terms, tied))


def _tied_terms(rule: Transformation) -> list[int]:
    """The optional terms on whose presence something else depends."""
    uses = Counter(item for slot in rule.strings for item in slot)
    compared = {number for pair in rule.identities for number in pair}
    return [
        number
        for number, term in enumerate(rule.index)
        if term.optional
        and (uses[number] > 1 or number in compared or rule.strings[number] not in ((), (number,)))
    ]


def _choices(
    rule: Transformation, terms: dict[int, Term], tied: list[int]
) -> Iterator[dict[int, Term]]:
    """The terms of the index, by number, with each tied one either required or left out."""
    for presence in product((True, False), repeat=len(tied)):
        index = dict(terms)
        for number, present in zip(tied, presence, strict=True):
            if present:
                index[number] = index[number]._replace(optional=False)
            else:
                del index[number]
        if all((one in index) == (other in index) for one, other in rule.identities):
            yield index


def _inverse(rule: Transformation, nonterminals: Set[str], index: dict[int, Term]) -> Inverse:
    origins = tuple(
        (slot, i) for slot in index for i in rule.strings[slot] if isinstance(i, str) or i in index
    )
    items = [item for _, item in origins]
    terms = tuple(Term((item,)) if isinstance(item, str) else index[item] for item in items)
    twins = rule.twins
    sources: dict[int, int | Term] = {}
    for number, term in index.items():
        kept = [twin for twin in (number, *twins[number]) if twin in items]
        if not kept and not nonterminals.isdisjoint(term.symbols):
            raise _unrecoverable(rule, number, index)
        sources[number] = items.index(kept[0]) if kept else term
    numbered = [(at, item) for at, item in enumerate(items) if isinstance(item, int)]
    copies = tuple((a, b) for (a, one), (b, two) in combinations(numbered, 2) if two in twins[one])
    single = [term.symbols[0] for term in terms if term.required and len(term.symbols) == 1]
    morphemes = tuple(symbol for symbol in single if symbol not in nonterminals)
    change, places = list(sources.values()), list(sources)
    constituent: list[int | Term] = []
    inner_places: list[int] = []
    if rule.binary:
        first, last = (at for at, item in enumerate(change) if item == BOUNDARY)
        constituent, change[first : last + 1] = change[first + 1 : last], [EMBEDDED]
        inner_places, places[first + 1 : last + 1] = places[first + 1 : last], []
    return Inverse(
        rule,
        terms,
        tuple(change),
        tuple(constituent),
        copies,
        morphemes,
        origins,
        tuple(places),
        tuple(inner_places),
    )


def _unrecoverable(rule: Transformation, number: int, index: dict[int, Term]) -> PetrickError:
    absent = [n + 1 for n, slot in enumerate(rule.strings) if n not in index and number in slot]
    when = f" when the optional term {absent[0]} is absent" if absent else ""
    cause = (
        f"in {rule.name}, the deletion of term {number + 1}, "
        f"{write(rule.index[number].notation())}, is unrecoverable{when}: a nonterminal must "
        "reappear in the change, or be identical to a term that does"
    )
    return PetrickError(cause, rule.place)
