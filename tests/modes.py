"""Making the packed search take one of its ways, which it otherwise chooses by their cost."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from petrick.transformational.backward import descent, narrowing, verifying
from petrick.transformational.backward.cover.stages import Coverer
from petrick.transformational.backward.cover.ties import full_tie, light_tie
from petrick.transformational.backward.descent import Descent
from petrick.transformational.backward.plan import Plan
from petrick.transformational.forward import synthesis

WHOLE, NARROWED, TIED = "whole cover", "narrowed cover", "tied cover"


def _some_tie(rule):
    return light_tie if len(rule.index) % 3 == 0 else full_tie


@contextmanager
def searching_with(mode):
    """Yields a list of the kinds of cover with which descents began, and checks it afterwards.

    A tied cover is narrowed again wherever it can be, and its trees are bundled wherever they can.
    """
    began, run = [], Descent.run
    tied_rules, narrowed = {}, Coverer.cover

    def note_ties(self, scope, budget, ties):
        cover = narrowed(self, scope, budget, ties)
        tied_rules[cover] = ties.keys()
        return cover

    def spy(self, *arguments):
        cover, whole = self._reversal.cover, self._narrowing.whole.cover
        all_tied = cover is not whole and tied_rules[cover] == self._scope.rules
        began.append(WHOLE if cover is whole else TIED if all_tied and mode == TIED else NARROWED)
        return run(self, *arguments)

    def plan(self):
        if mode == WHOLE:
            self._descend(self._narrowing.whole, None)
        else:
            self._descend_in(self._scope)

    with ExitStack() as stack:
        stack.enter_context(patch.object(Descent, "run", spy))
        stack.enter_context(patch.object(Coverer, "cover", note_ties))
        stack.enter_context(patch.object(Plan, "run", plan))
        if mode == TIED:
            stack.enter_context(patch.object(narrowing, "_dear_tie", _some_tie))
            stack.enter_context(patch.object(narrowing, "_DEAR_TIES", 10**6))
            stack.enter_context(patch.object(descent, "_WORK_PER_NODE", 10**9))
            stack.enter_context(patch.object(synthesis, "_SMALL_BUNDLE", 1))
            stack.enter_context(patch.object(verifying, "_FIRST_BATCH", 100))
        yield began
    assert set(began) <= {mode}, (mode, began)
