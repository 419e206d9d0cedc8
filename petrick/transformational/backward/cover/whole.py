"""The cover of a whole grammar, which is computed once for all its sentences."""

from collections.abc import Iterator
from threading import Lock

from petrick.core.errors import PetrickError, Place
from petrick.core.limits import Budget, Limits
from petrick.transformational.backward.cover.stages import Cover, Coverer

MAX_COVER_WORK = 200_000_000


class WholeCover:
    """A search whose time runs out leaves the work for the next one to go on with."""

    def __init__(self, coverer: Coverer, place: Place | None) -> None:
        """`place` is blamed if the cover is too large."""
        self.coverer, self._place = coverer, place
        self._cover: Cover | None = None
        self._work: tuple[Budget, Iterator[Cover | None]] | None = None
        self._lock = Lock()

    def finished(self, search: Budget | None) -> Cover:
        """The steps do not count against the search, since only the first would pay them."""
        while self._cover is None:
            with self._lock:
                self._cover = self._cover or self._go_on()
            if search:
                search.check_time("while the rules for derived trees were being worked out")
        return self._cover

    def _go_on(self) -> Cover | None:
        """Do one piece of the work. An interruption spoils it all, so it is kept only after."""
        work, self._work = self._work, None
        if work is None:
            budget = Budget(Limits(max_work=MAX_COVER_WORK), 0)
            work = budget, self.coverer.progress(None, budget, {})
        budget, progress = work
        with budget.running():
            cover = next(progress)
            self._work = None if cover else work
            return cover
        # Only a limit ends the block without a return.
        cause = "the transformations can make too many kinds of derived tree to be undone"
        raise PetrickError(f"{cause}; try fewer of them", self._place)
