"""A string grammar as a context-free grammar in NLTK's format."""

from petrick.contextfree.grammar import TERMINAL
from petrick.contextfree.notation import quoted
from petrick.core.errors import PetrickError, counted, listing
from petrick.core.limits import Budget, Limits
from petrick.parsing.network import Rule
from petrick.stringgrammar.elimination.live_paths import LivePaths
from petrick.stringgrammar.elimination.naming import PlainGrammar, plain_grammar
from petrick.stringgrammar.elimination.questions import Questions
from petrick.stringgrammar.elimination.relevant_questions import RelevantQuestions
from petrick.stringgrammar.elimination.splitting import Elimination
from petrick.stringgrammar.elimination.summaries import Summaries
from petrick.stringgrammar.grammar import StringGrammar
from petrick.stringgrammar.notation.definitions import is_null
from petrick.stringgrammar.restrictions.records import Restriction

_MOST_BLAMED = 5


class Conversion:
    """`plain` is None if a limit of the budget was reached."""

    def __init__(self, grammar: StringGrammar, budget: Budget) -> None:
        self.plain: PlainGrammar | None = None
        self._grammar, self._budget = grammar, budget
        self._elimination: Elimination | None = None
        stage = grammar.stage
        with budget.running():
            summaries = Summaries(stage.network, grammar.restrictions, budget)
            self._elimination = Elimination(summaries, stage.dictionary, budget)
            self._elimination.run()
            self.plain = plain_grammar(self._elimination, stage.type("ADJSET"))

    def required(self) -> PlainGrammar:
        """The grammar, or else a refusal that names the restrictions that made it too large."""
        if self.plain is not None:
            return self.plain
        sizes = self._elimination.sizes.most_common(1) if self._elimination else []
        label = sizes[0][0] if sizes else self._grammar.stage.network.goal
        blamed = self._splitting(label) or self._grammar.restrictions
        limit = next(iter(self._budget.reached))
        if not blamed:
            raise PetrickError(f"<{label}> has too many options to be written out; {limit}")
        more = [counted(len(blamed) - _MOST_BLAMED, "other")] if blamed[_MOST_BLAMED:] else []
        names = listing([*(restriction.name for restriction in blamed[:_MOST_BLAMED]), *more])
        cause = f"{names} cannot be eliminated: <{label}> would be split too many ways; {limit}"
        raise PetrickError(cause, blamed[0].place)

    def _splitting(self, label: str) -> list[Restriction]:
        """Those that ask something of the daughters of this label, the most inquisitive first."""
        network, asking = self._grammar.stage.network, []
        budget = Budget(Limits(), 0)
        live = LivePaths(network, budget)
        with budget.running():
            for restriction in self._grammar.restrictions:
                relevant = RelevantQuestions(network, Questions([restriction], live), budget)
                if asked := sum(len(relevant.of_daughter[s]) for s in network.states(label)):
                    asking.append((asked, restriction))
        return [restriction for _, restriction in sorted(asking, key=lambda pair: -pair[0])]


def cfg_text(plain: PlainGrammar) -> str:
    """A sentence with no rule gets one that derives nothing, as NLTK wants at least one."""
    rules = [*plain.rules, *plain.entries] or [(plain.start, plain.start, plain.start)]
    return "".join(f"{line}\n" for line in [f"%start {plain.start}", *map(_rule, rules)])


def _rule(rule: Rule) -> str:
    label, *daughters = rule
    written = [quoted(d[1:]) if d.startswith(TERMINAL) else d for d in daughters]
    return " ".join([label, "->", *written])


def growth(grammar: StringGrammar, plain: PlainGrammar) -> list[str]:
    """The grammar as it is written, against the new one. Null atoms are not counted."""
    written = grammar.stage.definitions.values()
    readings = [r for some in grammar.stage.dictionary.values() for r in some if not r.is_leaf]
    rules = [rule for rule in plain.rules if not is_null(plain.origins.get(rule[0], ""))]
    sizes = [
        ("definitions", len(written), len({rule[0] for rule in rules})),
        ("options", sum(len(definition.options) for definition in written), len(rules)),
        ("word rules", len(readings), len(plain.entries)),
    ]
    return [
        f"{counted(len(grammar.restrictions), 'restriction')} eliminated",
        *(f"{what}: {a:,} before, {b:,} after ({b / a:.1f} times)" for what, a, b in sizes if a),
    ]
