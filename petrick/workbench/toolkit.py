"""What the workbench needs from each kind of grammar."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from importlib import import_module
from random import Random

from petrick.core.errors import PetrickError, Place
from petrick.core.grammar import Grammar
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree

Words = tuple[str, ...]


def fits(wanted: Tree, tree: Tree) -> bool:
    """A hole fits any subtree with its label, and features that are not mentioned do not count."""
    features = dict(tree.features)
    if wanted.label != tree.label or any(features.get(n, "-") != v for n, v in wanted.features):
        return False
    if not wanted.children:
        return wanted.is_leaf == tree.is_leaf
    pairs = zip(wanted.children, tree.children, strict=False)
    return len(wanted.children) == len(tree.children) and all(fits(*pair) for pair in pairs)


@dataclass(frozen=True)
class Finding:
    """Something that `check` noticed. `severity` is "problem" or "note"."""

    kind: str
    message: str
    file: str | None = None
    line: int | None = None
    severity: str = "problem"

    @classmethod
    def _at(cls, place: Place | None, kind: str, message: str, sure: bool = True) -> "Finding":
        file, line, _ = place or (None, None, None)
        return cls(kind, message, file, line, "problem" if sure else "note")


@dataclass
class Request:
    """What to generate. A generator that has to leave something out says so in `messages`."""

    limits: Limits
    max_words: int | None = None
    tree: Tree | None = None  # a partial deep structure
    messages: list[str] = field(default_factory=list)

    def report(self, budget: Budget) -> None:
        """Pass on the limits that were reached, but for a depth that was asked for."""
        budget.pass_on_interrupt()
        for message, limit in budget.reached.items():
            wanted = limit == "max-depth" and self.limits.max_depth is not None
            self.messages += [] if wanted or message in self.messages else [message]


@dataclass
class Diagnosis:
    """Why some words have no analysis, and sentences that were met on the way."""

    reasons: list[str]
    sentences: list[Words] = field(default_factory=list)
    stuck_at: int | None = None  # the first word that seems out of place


class Toolkit(ABC):
    """Where an operation makes no sense for a kind of grammar, its default refuses."""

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
        """Shortest first. A sentence may come more than once."""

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


# For each class of grammar: the module, and the class in it, that serve it.
_TOOLKITS = {
    "TransformationalGrammar": ("decks.toolkit", "DeckToolkit"),
    "ContextFreeGrammar": ("contextfree", "ContextFreeToolkit"),
    "StringGrammar": ("strings.toolkit", "StringToolkit"),
    "SlantGrammar": ("slant", "SlantToolkit"),
}


@lru_cache(maxsize=2)
def toolkit_for(grammar: Grammar) -> Toolkit:
    module, name = _TOOLKITS[type(grammar).__name__]
    toolkit: Toolkit = getattr(import_module(f"petrick.workbench.{module}"), name)(grammar)
    return toolkit
