"""What the workbench needs from each kind of grammar."""

import time
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from random import Random

from petrick.core.errors import PetrickError, Place
from petrick.core.findings import Diagnosis, Finding, Words
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree


def fits(wanted: Tree, tree: Tree) -> bool:
    """A hole fits any subtree with its label, and features that are not mentioned do not count."""
    pairs = [(wanted, tree)]
    for part, node in pairs:
        features = dict(node.features)
        if part.label != node.label or any(features.get(n, "-") != v for n, v in part.features):
            return False
        if part.is_leaf != node.is_leaf or len(part.children) not in (0, len(node.children)):
            return False
        pairs += zip(part.children, node.children, strict=False)
    return True


class Deadline:
    """One --timeout for an operation of several searches."""

    def __init__(self, limits: Limits) -> None:
        self._limits, self._start = limits, time.monotonic()

    @property
    def passed(self) -> bool:
        return self.left().timeout == 0

    def left(self, max_work: int | None = None) -> Limits:
        """The limits of the next search."""
        limits = self._limits if max_work is None else replace(self._limits, max_work=max_work)
        if limits.timeout is None:
            return limits
        seconds = limits.timeout - (time.monotonic() - self._start)
        return replace(limits, timeout=max(0, round(seconds, 2)))


@dataclass
class Request:
    """What to generate. A generator that has to leave something out says so in `messages`."""

    limits: Limits
    max_words: int | None = None
    tree: Tree | None = None  # a partial deep structure
    messages: list[str] = field(default_factory=list)
    work: int = 0  # the steps of the random attempts since the last new sentence

    def report(self, budget: Budget) -> None:
        """Pass on the limits that were reached, but for a depth that was asked for."""
        for message, limit in budget.reached.items():
            was_asked_for = limit == "max-depth" and self.limits.max_depth is not None
            if not was_asked_for and message not in self.messages:
                self.messages.append(message)


class Toolkit(ABC):
    """What `test`, `explain`, `generate`, `derive` and `check` ask of one kind of grammar.

    Where an operation makes no sense for a kind, its default refuses.
    """

    trees_are_lisp = False  # so that ; begins a comment inside one

    @abstractmethod
    def rule_names(self) -> Sequence[str]:
        """All the rules that a suite might exercise."""

    @abstractmethod
    def rules_used(self, analysis: Analysis) -> Sequence[str]:
        """The names of the rules in an analysis, in order."""

    @abstractmethod
    def read_tree(self, tree: str | Tree, place: Place) -> Tree:
        """A deep structure that the user wrote. A hole is a nonterminal with no daughters."""

    @abstractmethod
    def all_sentences(self, request: Request) -> Iterator[Words]:
        """Each once, and the shortest first."""

    @abstractmethod
    def random_sentence(self, request: Request, random: Random) -> Words | None:
        """One attempt, which may fail."""

    @abstractmethod
    def diagnose(self, words: Words, limits: Limits) -> Diagnosis:
        """For known words that have no analysis."""

    @abstractmethod
    def sample_words(self, words: Words) -> list[list[str]]:
        """For each word, other forms of it; and last, one word of each kind in the grammar."""

    @abstractmethod
    def findings(self) -> Iterable[Finding]:
        """What looks wrong in the grammar."""

    def derive(self, tree: Tree, forbidden: Collection[str], limits: Limits) -> Result:
        raise self._refusal("derive")

    def explain_rule(self, name: str, tree: str | Tree, limits: Limits) -> list[str]:
        raise self._refusal("explaining a rule")

    def optional_rules(self) -> Collection[str]:
        raise self._refusal("derive")

    def as_cfg(self) -> tuple[str, list[str]]:
        """An equivalent grammar in NLTK's format, and remarks on it."""
        raise PetrickError("only a string grammar or a slant grammar can be converted")

    def table(self, name: str) -> list[str]:
        """The lines of something that is computed from the grammar, by its flag's name."""
        raise self._refusal(f"--{name}", "string" if name == "records" else "transformational")

    @staticmethod
    def _refusal(operation: str, kind: str = "transformational") -> PetrickError:
        return PetrickError(f"{operation} needs a {kind} grammar")
