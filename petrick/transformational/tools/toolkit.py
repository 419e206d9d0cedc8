"""The operations of the workbench on a deck."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from random import Random

from petrick.core.errors import PetrickError, Place, listing, suggestion
from petrick.core.findings import Diagnosis, Finding, Words
from petrick.core.limits import Budget, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Leaf, Tree, replace_leaves
from petrick.interface.toolkit import Request, Toolkit
from petrick.parsing.graphs import Graphs
from petrick.parsing.network import Network
from petrick.text.sexp import fold, fold_rule_name, write
from petrick.transformational.backward.cover.symbols import name_of
from petrick.transformational.forward.clauses import Clause
from petrick.transformational.forward.conditions import Scene
from petrick.transformational.forward.cuts import Cuts
from petrick.transformational.grammar import TransformationalGrammar
from petrick.transformational.model.features import updated
from petrick.transformational.tools.checks import Checks
from petrick.transformational.tools.diagnosis import Doctor, obstacles
from petrick.transformational.tools.forward import Forward, rules_in
from petrick.transformational.tools.generation import by_length, from_tree
from petrick.transformational.tools.lenient import LenientForward
from petrick.transformational.tools.mismatches import explain_rule
from petrick.transformational.tools.sampling import DeckSampler
from petrick.transformational.tools.trees import as_deep, holes, read_any, with_boundaries

_WORD = re.compile(r"(?<=[\s)\]])[^\s()\[\];]+")  # in a bracketing


class DeckToolkit(Toolkit):
    trees_are_lisp = True

    def __init__(self, grammar: TransformationalGrammar) -> None:
        self._grammar, self._components = grammar, grammar.components
        self._base = self._components.base
        self._sampler, self._doctor = DeckSampler(self._components), Doctor(self._components)

    def rule_names(self) -> Sequence[str]:
        return [rule.name for rule in self._components.rules]

    def optional_rules(self) -> Collection[str]:
        return [rule.name for rule in self._components.rules if rule.optional]

    def rules_used(self, analysis: Analysis) -> Sequence[str]:
        return [step.rule for step in analysis.derivation]

    def read_tree(self, tree: str | Tree, place: Place) -> Tree:
        return as_deep(self._read(tree, place), self._base, place)

    def _read(self, tree: str | Tree, place: Place) -> Tree:
        """A tree with its words as the deck spells them. The reader alone would only fold them."""
        morphemes = self._components.spelling.morphemes
        by_folding = {fold(morpheme): morpheme for morpheme in morphemes}

        def spelled(word: str) -> str:
            found = self._grammar.deck.alphabet.typed(word, morphemes.__contains__)
            is_morpheme = found in morphemes and fold(word) not in self._base.nonterminals
            return found if is_morpheme else word

        def unfolded(leaf: Tree) -> Tree:
            return Leaf(by_folding.get(leaf.label, leaf.label), (), leaf.features)

        if isinstance(tree, str):
            tree = _WORD.sub(lambda word: spelled(word[0]), tree)
        else:
            tree = replace_leaves(tree, lambda leaf: Leaf(spelled(leaf.label), (), leaf.features))
        return replace_leaves(read_any(tree, self._base, place), unfolded)

    def all_sentences(self, request: Request) -> Iterator[Words]:
        if request.tree:
            sentences = from_tree(self._grammar, request, request.tree)
        else:
            sentences = by_length(self._components, request)
        seen: set[Words] = set()
        for words in sentences:
            if words not in seen:
                seen.add(words)
                yield words

    def random_sentence(self, request: Request, random: Random) -> Words | None:
        grown = self._sampler.grown
        clause, budget = self._sampler.sample(request.tree, request.limits, random)
        request.work += budget.work + self._sampler.grown - grown
        if budget.repeating:
            request.report(budget)
        if not clause:
            return None
        spelled = self._components.spelled(clause.derivation, Budget(Limits(), 0))
        return random.choice(sorted(spelled)) or None

    def diagnose(self, words: Words, limits: Limits) -> Diagnosis:
        return self._doctor.diagnose(words, limits)

    def sample_words(self, words: Words) -> list[list[str]]:
        spelling, budget = self._components.spelling, Budget(Limits(), 0)
        graphs = Graphs(budget)
        endings = spelling.endings()
        suffixes = [[], *([Leaf(ending)] for ending in endings)]
        forms = []
        for word in words:
            stems = [str(token) for token in graphs.arcs[spelling.unspell([word], graphs, budget)]]
            rows = [[Leaf(stem), *suffix] for stem in stems for suffix in suffixes]
            spelled = {s[0] for row in rows for s in spelling.spell(row, budget) if len(s) == 1}
            forms.append(sorted(spelled - {word}))
        alias = self._components.cover.surface().alias
        kinds = {alias.get(morpheme, morpheme) for morpheme in spelling.morphemes}
        return [*forms, sorted(kinds - {*endings, *spelling.nulls})]

    def findings(self) -> Iterable[Finding]:
        return Checks(self._grammar).findings()

    def derive(self, tree: Tree, forbidden: Collection[str], limits: Limits) -> Result:
        if unfilled := holes(tree):
            cause = f"{listing(unfilled)} must have daughters; petrick generate --tree fills holes"
            raise PetrickError(cause, Place("<tree>", 1))
        budget = Budget(limits, len(tree.leaves()), is_answer=True)
        found: dict[tuple[str, str], Clause] = {}
        reasons: list[str] = []
        with budget.running():
            for clause in Forward(self._components, budget, forbidden).sentences(tree):
                # Of several spellings, the one with the fewest contractions stands for all.
                words = max(sorted(self._components.spelled(clause.derivation, budget)), key=len)
                found.setdefault((clause.description, " ".join(words)), clause)
            if not (found or budget.reached):
                reasons = self._obstacles(tree, forbidden, budget)
        order = sorted(found, key=lambda key: (len(rules_in(found[key])), key))
        analyses = tuple(found[key].analysis(key[1]) for key in order)
        return Result(str(tree), len(analyses), analyses, budget.limit, (*budget.reached, *reasons))

    def _obstacles(self, tree: Tree, forbidden: Collection[str], budget: Budget) -> list[str]:
        """What blocks the derivation that comes closest."""
        components = self._components
        clauses = LenientForward(components, budget, forbidden).clauses(tree)
        cases = [[fault.text for fault in obstacles(c, components, budget)] for c in clauses]
        return min(cases, key=len, default=["Every derivation from this tree is blocked."])

    def explain_rule(self, name: str, tree: str | Tree, limits: Limits) -> list[str]:
        rules = {rule.name: rule for rule in self._components.rules}
        name = fold_rule_name(name)
        if name not in rules:
            raise PetrickError(f"unknown transformation {name}{suggestion(name, rules)}")
        clause = self._with_features(self._read(tree, Place("<tree>", 1)))
        clause = with_boundaries(clause, self._base) if rules[name].binary else clause
        budget = Budget(limits, len(clause.leaves()), is_answer=True)
        with budget.running():
            scene = Scene(Cuts(clause, budget), self._base.heads, ())
            return explain_rule(rules[name], scene, budget)
        return list(budget.reached)

    def _with_features(self, tree: Tree) -> Tree:
        """A word that the user wrote without features gets those of its first entry."""
        if tree.is_leaf:
            return tree
        match tree.children:
            case [Leaf(label=word, features=())]:
                homonyms = self._base.lexicon.entries.get((tree.label, word), [()])
                return Tree(tree.label, [Leaf(word, (), next(iter(homonyms)))], tree.features)
        children = [self._with_features(child) for child in tree.children]
        return Tree(tree.label, children, updated((), tree.features))

    def table(self, name: str) -> list[str]:
        if name == "inverses":
            rules = self._components.rules[::-1]
            return [write(i.notation()) for rule in rules for i in self._components.inverses[rule]]
        if name == "cover":
            return _pairs(self._components.cover.before(len(self._components.rules), last=True))
        return super().table(name)


def _pairs(cover: Network) -> list[str]:
    """Which daughter may follow which under each label, in lines such as "VP: V -> (last) NP"."""
    members: dict[str, list[str]] = {}
    for word, representative in cover.alias.items():
        members.setdefault(representative, []).append(word)

    def names(symbol: str) -> list[str]:
        return members.get(symbol, [name_of(symbol)])

    follows: dict[tuple[str, str], set[str]] = {}
    for label, start in cover.starts.items():
        arcs = [arc for state in cover.states(label) for arc in state.next.items()]
        entered = [(name, state) for symbol, state in arcs for name in names(symbol)]
        for earlier, state in [("(first)", start), *entered]:
            later = follows.setdefault((name_of(label), earlier), set())
            later.update(*map(names, state.next))
            if state.final:
                later.add("(last)")
    rows = sorted(follows.items())
    return [
        f"{label}: {name} -> {' '.join(sorted(later))}" for (label, name), later in rows if later
    ]
