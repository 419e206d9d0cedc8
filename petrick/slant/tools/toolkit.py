"""The workbench for slant grammars. It works on the equivalent context-free grammar."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from random import Random

from petrick.contextfree.notation import symbol_of
from petrick.contextfree.tools import ContextFreeToolkit
from petrick.core.errors import PetrickError, Place, listing, suggestion
from petrick.core.findings import HINTS, Diagnosis, Finding, Words, finding
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis
from petrick.core.tree import Leaf, Tree, bracketed, replace_leaves
from petrick.interface.toolkit import Request, Toolkit
from petrick.parsing.network import Network
from petrick.parsing.prefixes import abridged, longest_beginning, longest_phrases, reader
from petrick.slant.categories import Category, Complex, cancels, fractions
from petrick.slant.combinators import phrases
from petrick.slant.grammar import SlantGrammar
from petrick.slant.lexicon import SENTENCE, Assignment
from petrick.slant.paper.arithmetic import multiply
from petrick.slant.paper.stacking import prepare
from petrick.slant.symbols import kernel_form
from petrick.slant.tools.conversion import cfg_text
from petrick.text.trees.brackets import read_brackets
from petrick.text.trees.labels import unwrapped
from petrick.text.vocabulary import same_word

_COMBINING = 3_000_000  # steps for trying the further rules of CCG


def _either(categories: Iterable[object]) -> str:
    return listing(abridged(list(map(str, categories))), "or")


class SlantToolkit(Toolkit):
    """The rules that a suite might exercise are the entries of the lexicon."""

    def __init__(self, grammar: SlantGrammar) -> None:
        self._grammar, self._lexicon = grammar, grammar.lexicon
        self._network, self._arcs = grammar.equivalent.network, grammar.equivalent.arcs
        self._rules = ContextFreeToolkit(grammar.equivalent)
        self._survey = self._rules.survey

    def rule_names(self) -> Sequence[str]:
        return [f"{word} : {category}" for word, category, _ in self._lexicon.entries()]

    def rules_used(self, analysis: Analysis) -> Sequence[str]:
        nodes = (node for node in analysis.deep.subtrees() if len(node.children) == 1)
        return [f"{node.children[0].label} : {node.label}" for node in nodes]

    def as_cfg(self) -> tuple[str, list[str]]:
        empty = not self._survey.productive(self._lexicon.start)
        return cfg_text(self._lexicon), ["the grammar has no sentences"] if empty else []

    def read_tree(self, tree: str | Tree, place: Place) -> Tree:
        tree = read_brackets(tree, place.file) if isinstance(tree, str) else tree
        tree = replace_leaves(unwrapped(tree, self._lexicon.phrases), self._word_or_hole)
        for node in tree.subtrees():
            if not node.is_leaf:
                self._check_node(node, place)
        if tree.is_leaf:
            raise PetrickError(f"expected a category or a tree, but found {tree.label}", place)
        return tree

    def _word_or_hole(self, leaf: Tree) -> Tree:
        label = leaf.label + bracketed(leaf.features)
        if label in self._lexicon.phrases and label not in self._lexicon.words:
            return Tree(label)
        return Leaf(self._grammar.spell(label))

    def _check_node(self, node: Tree, place: Place) -> None:
        if node.label not in self._lexicon.phrases:
            hint = suggestion(node.label, self._lexicon.phrases)
            raise PetrickError(f"no phrase has the category {node.label}{hint}", place)
        parts = [symbol_of(child) for child in node.children]
        if parts and not self._network.allows(node.label, parts):
            shown = " ".join(child.label for child in node.children)
            fault = "does not cancel to" if parts[1:] else "is no word of the category"
            raise PetrickError(f"{shown} {fault} {node.label}", place)

    def all_sentences(self, request: Request) -> Iterator[Words]:
        return self._rules.all_sentences(self._from_start(request))

    def random_sentence(self, request: Request, random: Random) -> Words | None:
        return self._rules.random_sentence(self._from_start(request), random)

    def _from_start(self, request: Request) -> Request:
        """A start symbol above the sentence types does not count toward the depth."""
        depth = request.limits.max_depth
        if depth is None or request.tree or self._lexicon.start != SENTENCE:
            return request
        return replace(request, limits=replace(request.limits, max_depth=depth + 1))

    def sample_words(self, words: Words) -> list[list[str]]:
        kinds = {frozenset(some): word for word, some in reversed(self._lexicon.words.items())}
        return [*([] for _ in words), sorted(kinds.values())]

    def diagnose(self, words: Words, limits: Limits) -> Diagnosis:
        goals, budget = _either(self._lexicon.goals), Budget(limits, len(words))
        start = self._grammar.beginning
        with budget.running():
            if not self._survey.productive(self._lexicon.start):
                never = f"No words of this grammar can ever cancel to {goals}"
                if not self._lexicon.is_ccg:
                    return Diagnosis([f"{never}."])
                reasons = [*self._needs(words, budget), f"{never} by application alone."]
                return Diagnosis([*reasons, *start.reasons(self._arcs(words), budget)])
            if not words:
                return Diagnosis(["The sentence has no words."])
            stuck_at, reason = self._first_trouble(words, budget)
            found = longest_phrases(words, reader(self._arcs), self._phrase_network, budget)
            reasons = [reason, f"Cancelling gets this far: {' '.join(found)}"]
            reasons += start.reasons(self._arcs(words), budget)
            symbols = prepare(self._lexicon, words).symbols
            refuted = multiply(symbols, list(self._lexicon.goals), budget).refutes
            needs = self._needs(words, budget)
            if refuted and not needs:
                reasons.append(f"In no order could these words cancel to {goals}.")
            return Diagnosis([*needs, *reasons], stuck_at=stuck_at)
        return Diagnosis(list(budget.reached))

    def _needs(self, words: Words, budget: Budget) -> list[str]:
        def reasons() -> list[str]:
            needs = self._grammar.needs(words, budget)
            return [f"The sentence {needs}."] if needs else []

        found = budget.attempt(reasons, min(_COMBINING, (budget.max_work - budget.work) // 2))
        if found is None and self._lexicon.is_ccg:
            return ["Petrick uses application only. It took too long to try composition as well."]
        return found or []

    @cached_property
    def _combined_phrases(self) -> set[Category] | None:
        """The categories that phrases would have with the further rules, if that is soon found."""
        budget = Budget(Limits(max_work=_COMBINING), 0)
        with budget.running():
            categories = (entry.category for entry in self._lexicon.written)
            return phrases(categories, self._grammar.further_rules, budget)
        return None

    @cached_property
    def _phrase_network(self) -> Network:
        return Network({name: s for name, s in self._network.starts.items() if name != SENTENCE})

    def _first_trouble(self, words: Words, budget: Budget) -> tuple[int, str]:
        fits, expected, whole = longest_beginning(words, reader(self._arcs), self._network, budget)
        wanted = f"a phrase of category {_either(sorted(expected))}" if expected else ""
        if fits == len(words):
            return fits, f"The sentence stops too soon. What might come is {wanted}."
        word = f"{words[fits]} ({_either(self._lexicon.words[words[fits]])})"
        if not fits:
            return fits, f"No sentence can begin with {word}."
        allowed = ", or ".join(filter(None, [wanted, "the end" if whole else ""]))
        before = " ".join(words[:fits])
        return fits, f"After {before} there is no place for {word}. What might come is {allowed}."

    def findings(self) -> Iterable[Finding]:
        for goal, place in self._lexicon.goals.items():
            if not self._survey.productive(goal.name):
                message = f"no words can cancel to the sentence type {goal}{self._repair(goal)}"
                yield finding(place, "unproductive", message)
        useful = set(self._survey.reachable([self._lexicon.start], useful=True))
        useless = (entry for entry in self._lexicon.entries() if entry.category.name not in useful)
        for number, entry in enumerate(useless):
            yield from self._uselessness(entry, hinted=number < HINTS)
        yield from self._rebracketings()
        yield from self._respellings()

    def _uselessness(self, entry: Assignment, hinted: bool) -> Iterator[Finding]:
        word, category, place = entry
        for stage in fractions(category):
            wanted = stage.denominator
            if not any(self._survey.productive(f.name) for f in self._lexicon.fillers(wanted)):
                hint = self._repair(wanted) if hinted else ""
                message = f"{word} : {category} needs {wanted}, which no phrase can be{hint}"
                yield finding(place, "undefined", message)
                return
        if self._survey.productive(self._lexicon.start):
            how = " by application alone" if self._lexicon.is_ccg else ""
            yield finding(place, "unreachable", f"no sentence can use {word} : {category}{how}")

    def _repair(self, category: Category) -> str:
        """For a category that no phrase has. It is no slip of the pen if composition makes it."""
        known = self._lexicon.phrases
        if isinstance(category, Complex) or category.name in known:
            if self._combined_phrases is None:
                return " by application alone"
            if any(cancels(category, phrase) for phrase in self._combined_phrases):
                return " without composition or type raising, and Petrick uses application only"
        return "" if category.name in known else suggestion(category.name, known)

    def _rebracketings(self) -> Iterator[Finding]:
        """Categories that the paper's kernel notation cannot tell apart."""
        first: dict[object, Category] = {}
        for word, category, place in self._lexicon.entries():
            kernel = kernel_form(category, len(fractions(category)))[1:]
            if (other := first.setdefault((word, kernel), category)) != category:
                message = (
                    f"{word} has {other} and {category}, which differ only in the order of "
                    "cancelling, so the same vaults may be counted for each"
                )
                yield finding(place, "same-vaults", message, sure=False)

    def _respellings(self) -> Iterator[Finding]:
        for word, _, place in self._lexicon.written:
            if (spelling := self._lexicon.spellings[word]) != word:
                noticed = same_word(word, spelling, place)
                yield finding(place, noticed.kind, noticed.message, sure=False)
