"""Truth functions as reduced, ordered decision diagrams (Bryant 1986).

A function is a number, and equal functions have equal numbers.
"""

from collections.abc import Callable

from petrick.parsing.worklist import Numbering, closure

FALSE, TRUE = 0, 1
_LAST = 1 << 60  # the variable of a constant, which comes after all others


class Decisions:
    """A store of hash-consed diagrams. `choose` is the if-then-else that gives all connectives.

    >>> decisions = Decisions()
    >>> p, q = decisions.variable(0), decisions.variable(1)
    >>> decisions.choose(p, q, FALSE) == decisions.choose(q, p, FALSE)  # p and q, q and p
    True
    """

    def __init__(self) -> None:
        self._numbering = Numbering((_LAST, FALSE, FALSE), (_LAST, TRUE, TRUE))
        self._nodes = self._numbering.things  # a variable, and the function if it is true, if false
        self._choices: dict[tuple[int, int, int], int] = {}
        self.spend: Callable[[int], None] = lambda steps: None
        self.substitutions = 0  # that were not remembered

    def variable(self, variable: int) -> int:
        return self._numbering.number((variable, TRUE, FALSE))

    def choose(self, test: int, yes: int, no: int) -> int:
        """If `test` then `yes`, else `no`."""
        if test <= TRUE or yes == no:
            return yes if test else no
        if yes == TRUE and no == FALSE:
            return test
        if (found := self._choices.get((test, yes, no))) is None:
            self.spend(len(self._choices))
            parts = [(function, *self._nodes[function]) for function in (test, yes, no)]
            top = min(part[1] for part in parts)
            high = self.choose(*[h if v == top else whole for whole, v, h, _ in parts])
            low = self.choose(*[lo if v == top else whole for whole, v, _, lo in parts])
            found = high if high == low else self._numbering.number((top, high, low))
            self._choices[test, yes, no] = found
        return found

    def substitute(self, function: int, value: Callable[[int], int], done: dict[int, int]) -> int:
        """Put a function in the place of each variable. `done` remembers the results."""
        if function <= TRUE:
            return function
        if (found := done.get(function)) is None:
            self.substitutions += 1
            variable, high, low = self._nodes[function]
            test = value(variable)
            if test <= TRUE:
                found = self.substitute(high if test else low, value, done)
            else:
                high = self.substitute(high, value, done)
                found = self.choose(test, high, self.substitute(low, value, done))
            done[function] = found
        return found

    def variables(self, function: int) -> list[int]:
        nodes = closure([function], lambda node: self._nodes[node][1:])
        return sorted({self._nodes[node][0] for node in nodes if node > TRUE})
