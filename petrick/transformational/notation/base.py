"""Reading the base: GRAMMAR, LEXICON and HEADS, and the rules of AUXRULES and TERMTABLE."""

from collections.abc import Mapping, Sequence

from petrick.core.errors import PetrickError, suggestion
from petrick.core.sizes import MAX_READINGS, at_most
from petrick.core.tree import Features
from petrick.text.sexp import Atom, Form, List, as_list, as_symbol, as_symbols, excerpt, write
from petrick.transformational.model.base import Base
from petrick.transformational.model.features import Heads, updated
from petrick.transformational.model.lexicon import Context, Entries
from petrick.transformational.model.patterns import HOLE, Choice, Pattern, PhraseRule, Test, ends
from petrick.transformational.model.rules import COMP, SENTB
from petrick.transformational.notation.advice import COMPLEMENTIZER
from petrick.transformational.notation.deck import option
from petrick.transformational.notation.scope import Scope, check_size, keyword, read_choice, within


def read_rules(form: Form | None, constant: str) -> list[PhraseRule]:
    """Read a list of rules such as ((S1 NP VP) (NP (OPT DET) N))."""
    rules = []
    for item in as_list(form, f"the rules of {constant}") if form else ():
        parts = as_list(item, f"a rule of {constant}")
        if len(parts) < 2:
            cause = f"the rule {excerpt(item)} needs a left side and at least one daughter"
            raise PetrickError(cause, item.place)
        label = as_symbol(parts[0], f"a symbol to begin a rule of {constant}")
        if constant == "TERMTABLE" and (len(parts) > 2 or isinstance(parts[1], List)):
            cause = f"TERMTABLE pairs a nonterminal with one terminal, unlike {excerpt(item)}"
            raise PetrickError(cause, item.place)
        check_size(parts[1:], f"a rule for {label}", item.place)
        rules.append(PhraseRule(label, _daughters(parts[1:]), item.place))
    return rules


def _daughters(forms: Sequence[Form]) -> Pattern:
    items: list[Test | Choice] = []
    for form in forms:
        item = Test((form.name,)) if isinstance(form, Atom) else read_choice(form, _daughters)
        if item is None:
            cause = f"expected a symbol, (OPT ...) or (OR ...), but found {excerpt(form)}"
            raise PetrickError(cause, form.place)
        items.append(item)
    return tuple(items)


def read_base(constants: Mapping[str, Form], scope: Scope) -> Base:
    rules = read_rules(constants["GRAMMAR"], "GRAMMAR")
    start = option(constants, "START")
    entries = _read_lexicon(constants.get("LEXICON"), {rule.label for rule in rules}, scope)
    used = {symbol for rule in rules for symbol in (rule.label, *rule.symbols)}
    for item in as_list(constants["LEXICON"], "the lexicon") if entries else ():
        category = as_list(item, "an entry")[1]
        if (name := as_symbol(category, "a category")) not in used:
            hint = f". {COMPLEMENTIZER}" if name == COMP else suggestion(name, used)
            raise PetrickError(f"no base rule has the category {name}{hint}", category.place)
    return Base(start, rules, entries, _read_heads(constants.get("HEADS"), scope))


def check_embedding(base: Base, constants: Mapping[str, Form]) -> None:
    """Refuse a base that has no clause, or embeds one in any way but through COMP."""
    if base.start not in base.labels:
        cause = f"no rule of GRAMMAR expands the start symbol {base.start}"
        if "START" in constants:
            raise PetrickError(
                cause + suggestion(base.start, base.labels), constants["START"].place
            )
        meant = "S" if "S" in base.labels else base.labels[0] if base.labels else "symbol"
        advice = f"; to use another, write CSET (START {meant})"
        raise PetrickError(cause + advice, constants["GRAMMAR"].place)
    for rule in base.rules:
        if not (why := _why_reserved(rule, base.start)):
            continue
        if rule.place:
            cause = f"the rule {write([rule.label, *rule.symbols])} is not allowed: {why}"
            raise PetrickError(cause, rule.place)
        cause = f"the entry {write([*rule.symbols, rule.label])} is not allowed: {why}"
        entries = as_list(constants["LEXICON"], "the lexicon")
        places = (e.place for e in entries if as_symbol(as_list(e, "")[1], "") == rule.label)
        raise PetrickError(cause, next(places))


def _why_reserved(rule: PhraseRule, start: str) -> str:
    understood = f"the rule ({COMP} {SENTB} {start} {SENTB}) is understood"
    embedding = f"a clause is embedded by writing {COMP} in place of {start}, and {understood}"
    if start in rule.symbols:
        return f"{embedding}. {COMPLEMENTIZER}" if COMP in rule.symbols else embedding
    if rule.label == COMP:
        return f"{understood}, and no other may expand {COMP}. {COMPLEMENTIZER}"
    if SENTB in (rule.label, *rule.symbols):
        meaning = f"{SENTB} is the boundary of an embedded clause, and {understood}"
        return f"{meaning}; write {COMP} for the clause, or use another name"
    return ""


def _read_lexicon(form: Form | None, labels: set[str], scope: Scope) -> Entries:
    items = as_list(form, "the lexicon") if form else ()
    rows = [as_list(item, "an entry of the lexicon") for item in items]
    for item, row in zip(items, rows, strict=True):
        if len(row) < 2:
            raise PetrickError(f"the entry {excerpt(item)} needs a word and a category", item.place)
    nonterminals = {COMP, *labels, *(as_symbol(row[1], "a category") for row in rows)}
    entries: dict[tuple[str, str], dict[Features, list[Context]]] = {}
    readings = 0
    for first, category, *rest in rows:
        words = (first.name,) if isinstance(first, Atom) else as_symbols(first, "the words")
        at_most(MAX_READINGS, readings := readings + len(words), "readings in LEXICON", first.place)
        with within(f"the entry for {excerpt(first)}"):
            if clash := nonterminals.intersection(words):
                raise PetrickError(f"the word {min(clash)} is also a nonterminal", first.place)
            features = updated((), scope.features((f for f in rest if isinstance(f, Atom)), True))
            context = _context([part for part in rest if isinstance(part, List)], scope)
        name = as_symbol(category, "a category")
        for word in words:
            entries.setdefault((name, word), {}).setdefault(features, []).append(context)
    return entries


def _context(forms: list[List], scope: Scope) -> Context:
    patterns: dict[str, list[Pattern]] = {"FRAME": [], "SELECT": []}
    for form in forms:
        if (kind := keyword(form) or "") not in patterns:
            cause = f"expected (FRAME ...) or (SELECT ...), but found {excerpt(form)}"
            raise PetrickError(cause + suggestion(kind, patterns), form.place)
        check_size(form.items[1:], f"a {kind}", form.place)
        pattern = scope.pattern(form.items[1:])
        if ends(pattern, {0}, lambda test, holes: [holes + (test == HOLE)]) != {1}:
            cause = f"{excerpt(form)} needs exactly one _ for the place of the word"
            raise PetrickError(cause, form.place)
        patterns[kind].append(pattern)
    return Context(tuple(patterns["FRAME"]), tuple(patterns["SELECT"]))


def _read_heads(form: Form | None, scope: Scope) -> Heads:
    table = {}
    for item in as_list(form, "the heads") if form else ():
        names = [scope.use("symbol", part) for part in as_list(item, "(PHRASE head ...)")]
        if len(names) < 2 or names[0] in table:
            cause = f"{excerpt(item)} must name a phrase that is not yet listed, and then its heads"
            raise PetrickError(cause, item.place)
        table[names[0]] = scope.symbols(names[1:])
    return Heads(table)
