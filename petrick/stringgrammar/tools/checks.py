"""What looks wrong in a string grammar."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from petrick.core.errors import suggestion
from petrick.core.findings import HINTS, MOST_COMPARED, Finding, finding
from petrick.core.limits import Budget, Limits
from petrick.parsing.generation import Survey, useless_labels
from petrick.parsing.network import Network
from petrick.stringgrammar.elimination.live_paths import LivePaths
from petrick.stringgrammar.elimination.naming import PlainGrammar
from petrick.stringgrammar.grammar import StringGrammar
from petrick.stringgrammar.notation.definitions import elements_of, is_word, shown
from petrick.stringgrammar.notation.first_stage import FirstStage
from petrick.stringgrammar.notation.tokens import statements
from petrick.stringgrammar.restrictions.paths import FAIL, STAY, Path, either, then
from petrick.stringgrammar.restrictions.records import (
    FROM_HOUSING,
    LOGICAL,
    Calls,
    Restriction,
    RoutineCall,
)
from petrick.stringgrammar.restrictions.relations import KNOWN_TYPES


def findings(
    grammar: StringGrammar, restrictionless: Callable[[], PlainGrammar | None]
) -> Iterator[Finding]:
    stage = grammar.stage
    survey = Survey(stage.network, stage.network.goal, is_word)
    for found in useless_labels(survey, {name: d.place for name, d in stage.definitions.items()}):
        if found.kind != "unit-cycle" or _cycle_remains(restrictionless()):
            yield found
    used = {e.symbol: e.place for e in reversed(elements_of(stage.definitions))}
    lacking = (s for s in used if s.startswith("*") and is_word(s) and s not in stage.categories)
    for number, symbol in enumerate(lacking):
        hint = suggestion(shown(symbol), map(shown, stage.categories)) if number < HINTS else ""
        message = f"no word has the category {shown(symbol)}{hint}"
        yield finding(used[symbol], "undefined", message)
    for symbol, place in stage.categories.items():
        if symbol not in used:
            message = f"no definition has the atom <{symbol}>, so its words cannot be used"
            yield finding(place, "unreachable", message)
    yield from _unquoted(stage)
    yield from _unread(stage, grammar.restrictions)
    yield from _idle(grammar.restrictions, stage.network)


def _unquoted(stage: FirstStage) -> Iterator[Finding]:
    """A name that has lost its brackets is read as a literal word."""
    for element in elements_of(stage.definitions):
        word = element.symbol[1:]
        if element.unquoted and (meant := stage.names.get(word.upper())):
            message = f"{word.upper()} is read as the word '{word}'; did you mean <{min(meant)}>?"
            yield finding(element.place, "undefined", message, sure=False)


def _unread(stage: FirstStage, restrictions: Sequence[Restriction]) -> Iterator[Finding]:
    """Types that nothing consults, and untested attributes that resemble a tested one."""
    named = {
        token.name
        for restriction in restrictions
        for statement in statements(restriction.text, "")
        for token in statement.tokens
    }
    for name, place in stage.type_places.items():
        if name not in named and name not in KNOWN_TYPES:
            hint = suggestion(name, KNOWN_TYPES)
            message = f"no relation or restriction uses TYPE {name}{hint}"
            yield finding(place, "idle", message, sure=False)
    tested = named & stage.attributes.keys()
    for name, place in islice(stage.attributes.items(), MOST_COMPARED // (1 + len(tested))):
        if name not in tested and (hint := suggestion(name, tested)):
            message = f"no restriction tests the attribute {name}{hint}"
            yield finding(place, "idle", message, sure=False)


def _idle(restrictions: Sequence[Restriction], network: Network) -> list[Finding]:
    budget = Budget(Limits(), 0)
    found, live = [], LivePaths(network, budget)
    with budget.running():
        for restriction in restrictions:
            found += [finding(restriction.place, "idle", m) for m in _faults(restriction, live)]
    return [*found, *(finding(None, "limit", m, sure=False) for m in budget.reached)]


def _cycle_remains(plain: PlainGrammar | None) -> bool:
    """Restrictions may forbid a cycle that the definitions allow."""
    if plain is None:
        return True
    return bool(Survey(Network.of_rules(plain.rules), plain.start, is_word).unit_cycles())


def _faults(restriction: Restriction, live: LivePaths) -> Iterator[str]:
    housing = sum(live.of[symbol] for symbol in restriction.housing)
    if not housing & live.may_lead(restriction.applies, live.all):
        yield f"{restriction.name} is never executed: no parse can have its housing"
        return
    registers: dict[str, Path] = {}

    def failing(calls: Calls, path: Path) -> Iterator[RoutineCall]:
        for call in calls:
            register = "".join(call.arguments)
            if call.routine in LOGICAL:
                yield from (other for part in call.parts for other in failing(part, path))
            elif call.routine == "STORE":
                registers[register] = either(path, registers.get(register, FAIL))
            elif call.routine == "LOOKAT":
                path = registers.get(register, FAIL)
                if path is FAIL:
                    return
            else:
                path = call.path if call.routine == FROM_HOUSING else then(path, call.path)
                if not housing & live.may_lead(path, live.all):
                    yield call
                    return

    for call in failing(restriction.calls, STAY):
        called = " ".join([call.routine, *call.arguments])
        yield f"in {restriction.name}, {called} can never succeed where it is called"
