"""Inverse transformations, computed from the rules.

The inverse index is the structural change read from left to right. The inverse change says, for
each term of the original index, where in the inverse index its words are now to be found.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass, replace
from itertools import combinations, product

from petrick.core.errors import PetrickError
from petrick.text.sexp import Data, write
from petrick.transformational.backward.wordgraphs.head_features import HeadFeature
from petrick.transformational.backward.wordgraphs.spans import InverseTerm
from petrick.transformational.model.rules import COMP, Term, Transformation

MAX_TIED_TERMS = 10
EMBEDDED = Term((COMP,))

# A factor of the inverse index, or a deleted term to put back.
Change = tuple[int | Term, ...]
_Index = dict[int, InverseTerm]  # some of a rule's terms, by number


@dataclass(frozen=True, eq=False)
class Inverse:
    """A rule from the string after a transformation to the string before it.

    A rule that makes V PRT NP into V NP PRT is undone by writing its factors in the order 1 3 2:

    >>> index = (Term(("V",)), Term(("PRT",)), Term(("NP",)))
    >>> [inverse] = invert(Transformation("SHIFT", None, index, ((0,), (), (2, 1))), {"NP"}, {})
    >>> write(inverse.notation())
    '((V NP PRT) (1 3 2) OBLIG SHIFT (V PRT))'

    For a binary, `change` makes the matrix, with EMBEDDED where the constituent belongs.
    """

    rule: Transformation
    index: tuple[InverseTerm, ...]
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
    rule: Transformation, nonterminals: Set[str], lexical: Mapping[tuple[str, str], HeadFeature]
) -> tuple[Inverse, ...]:
    """One inverse for each choice of the optional terms that an inverse index cannot express.

    `lexical` has the features that only the lexicon gives.
    """
    tied = _tied_terms(rule)
    if len(tied) > MAX_TIED_TERMS:
        cause = f"more than {MAX_TIED_TERMS} optional terms are copied, compared or added to"
        raise PetrickError(f"in {rule.name}, {cause}", rule.place)
    tests = (condition for condition in rule.conditions if condition.keyword == "HAS")
    features = {test.terms[0]: lexical[f] for test in tests for f in test.features if f in lexical}
    terms = [InverseTerm(t.symbols, t.optional, features.get(n)) for n, t in enumerate(rule.index)]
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


def _choices(rule: Transformation, terms: list[InverseTerm], tied: list[int]) -> Iterator[_Index]:
    """The index, with each tied term either required or left out."""
    for presence in product((True, False), repeat=len(tied)):
        index = dict(enumerate(terms))
        for number, present in zip(tied, presence, strict=True):
            if present:
                index[number] = replace(index[number], optional=False)
            else:
                del index[number]
        if all((one in index) == (other in index) for one, other in rule.identities):
            yield index


def _inverse(rule: Transformation, nonterminals: Set[str], index: _Index) -> Inverse:
    origins = tuple(
        (slot, i) for slot in index for i in rule.strings[slot] if isinstance(i, str) or i in index
    )
    items = [item for _, item in origins]
    terms = tuple(InverseTerm((item,)) if isinstance(item, str) else index[item] for item in items)
    factors = [(at, item) for at, item in enumerate(items) if isinstance(item, int)]
    copies = tuple((a, b) for (a, m), (b, n) in combinations(factors, 2) if n in rule.twins[m])
    single = [term.symbols[0] for term in terms if term.required and len(term.symbols) == 1]
    morphemes = tuple(symbol for symbol in single if symbol not in nonterminals)
    matrix: dict[int, int | Term] = {}  # for each term, the factor that has its words, or itself
    for number, term in index.items():
        kept = [twin for twin in (number, *rule.twins[number]) if twin in items]
        if not kept and not nonterminals.isdisjoint(term.symbols):
            raise _unrecoverable(rule, number, index)
        matrix[number] = items.index(kept[0]) if kept else Term(term.symbols, term.optional)
    inner = {}
    if rule.binary:
        first, last = rule.boundaries
        inner = {number: matrix.pop(number) for number in index if first < number < last}
        matrix[first] = EMBEDDED
        del matrix[last]
    change, constituent = tuple(matrix.values()), tuple(inner.values())
    places, inner_places = tuple(matrix), tuple(inner)
    return Inverse(
        rule, terms, change, constituent, copies, morphemes, origins, places, inner_places
    )


def _unrecoverable(rule: Transformation, number: int, index: _Index) -> PetrickError:
    absent = [n + 1 for n, slot in enumerate(rule.strings) if n not in index and number in slot]
    when = f" when the optional term {absent[0]} is absent" if absent else ""
    cause = (
        f"in {rule.name}, the deletion of term {number + 1}, "
        f"{write(rule.index[number].notation())}, is unrecoverable{when}: a nonterminal must "
        "reappear in the change, or be identical to a term that does"
    )
    return PetrickError(cause, rule.place)
