"""Tying a gap to the rule that left it, as GPSG's slash does.

Pairs know nothing of the nodes around their label. So once a rule has deleted the subject of one
clause, any clause may lack its subject. Under a tied rule, a node that holds only a part of the
application gets a label of its own, which stands only beside the rest of that application.
"""

from collections.abc import Callable

from petrick.transformational.backward.cover.symbols import OWN, TIE
from petrick.transformational.model.rules import Transformation

# With more ties on one label there would be too many labels. A further change is then made as if
# its rule were not tied, which only loosens the cover.
_MOST_TIES = 2

# Gives the mark, if any, for a node over the terms from one number up to another.
Tie = Callable[[Transformation, int, int], str]


def full_tie(rule: Transformation, start: int, end: int) -> str:
    """For a node in which terms change, when the term next to them is outside it."""
    index = rule.index
    changed = [number for number in range(start, end) if rule.change[number] != (number,)]
    if not changed:
        return ""
    first, last = changed[0], changed[-1]
    leftward, rightward = index[start - 1 : first], index[last : end + 1]
    on_left = start > 0 and not any(term.variable for term in leftward)
    on_right = end < len(index) and not any(term.variable for term in rightward)
    return f"{rule.name} {first} {last}" if on_left or on_right else ""


def light_tie(rule: Transformation, start: int, end: int) -> str:
    """Only for a node that begins between two terms which are both taken away. It is cheaper."""
    taken = (not rule.strings[n] and n not in rule.boundaries for n in (start - 1, start))
    return rule.name if start > 0 and all(taken) else ""


def tied(label: str, mark: str) -> str:
    """The label with a rule's mark, unless it has one of that rule's or has no room."""
    plain = label.removesuffix(OWN)
    head, *marks = plain.split(TIE)
    if len(marks) >= _MOST_TIES or any(other.split()[0] == mark.split()[0] for other in marks):
        return label
    return TIE.join([head, *sorted([*marks, mark])]) + label.removeprefix(plain)
