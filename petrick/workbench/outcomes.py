"""What became of one sentence of a suite."""

from dataclasses import dataclass, field

from petrick.workbench.suites.rows import Groups


@dataclass(frozen=True, slots=True)
class Outcome:
    """How one line of a suite fared.

    `expected` is "yes", "*", "?" or a count. `count` is None for infinite ambiguity. `verdict` is
    "pass", "fail", "unjudged", or "limit" if a limit left the question open. `groups` has the
    sentence's heading, phenomenon, source and the like, each as a kind and a name.
    """

    line: int
    sentence: str
    expected: str
    count: int | None
    complete: bool
    verdict: str
    note: str
    _digests: tuple[str, ...] = field(repr=False)
    unknown_words: tuple[str, ...] = ()
    groups: Groups = ()
    _pair: str | None = field(default=None, repr=False)


def count_text(count: int | None) -> str:
    return "infinite" if count is None else str(count)
