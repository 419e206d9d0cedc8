"""Walks over anything that has successors, and the numbering of what a walk meets.

Throughout the package, a list named `worklist` or `agenda` grows while a loop runs over it.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Generic, TypeVar

Thing = TypeVar("Thing", bound=Hashable)


def closure(starts: Iterable[Thing], successors: Callable[[Thing], Iterable[Thing]]) -> list[Thing]:
    """The starts and all that they lead to, each once, in breadth-first order.

    >>> daughters = {"S": ["NP", "VP"], "NP": ["N"], "VP": ["V", "S"], "N": [], "V": []}
    >>> closure(["VP"], daughters.get)
    ['VP', 'V', 'S', 'NP', 'N']
    """
    worklist = list(dict.fromkeys(starts))
    seen = set(worklist)
    for thing in worklist:
        for successor in successors(thing):
            if successor not in seen:
                seen.add(successor)
                worklist.append(successor)
    return worklist


def postorder(
    starts: Iterable[Thing], successors: Callable[[Thing], Iterable[Thing]]
) -> Iterator[Thing]:
    """The same things as a depth-first search leaves them. It takes the last successor first."""
    seen: set[Thing] = set()
    stack = [(thing, False) for thing in starts]
    while stack:
        thing, leaving = stack.pop()
        if leaving:
            yield thing
        elif thing not in seen:
            seen.add(thing)
            stack.append((thing, True))
            stack += [(other, False) for other in successors(thing) if other not in seen]


class Numbering(Generic[Thing]):
    """Interning: a thing gets a number when it is first met. `things` can serve as a worklist.

    >>> labels = Numbering("S")
    >>> [labels.number(label) for label in ("NP", "S", "NP")], labels.things
    ([1, 0, 1], ['S', 'NP'])
    """

    def __init__(self, *first: Thing) -> None:
        self.things = list(first)
        self._numbers = {thing: number for number, thing in enumerate(first)}

    def number(self, thing: Thing) -> int:
        if (found := self._numbers.get(thing)) is None:
            self.things.append(thing)
            found = self._numbers[thing] = len(self.things) - 1
        return found
