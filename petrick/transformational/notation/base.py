"""Reading the base: GRAMMAR, LEXICON and HEADS, and the rules of AUXRULES and TERMTABLE."""

from collections.abc import Mapping, Sequence

from petrick.core.errors import PetrickError, suggestion
from petrick.core.sizes import MAX_READINGS, at_most
from petrick.core.tree import Features
from petrick.text.sexp import Atom, Form, List, as_list, as_symbol, excerpt, write
from petrick.transformational.model.base import Base
from petrick.transformational.model.features import Heads, updated
from petrick.transformational.model.lexicon import Context, Entries
from petrick.transformational.model.patterns import HOLE, Choice, Pattern, PhraseRule, Test, ends
from petrick.transformational.model.rules import COMP, SENTB
from petrick.transformational.notation.deck import option
from petrick.transformational.notation.forms import check_size, items_of, keyword, names_in, within
from petrick.transformational.notation.symbols import COMPLEMENTIZER, SymbolTable, read_choice


def read_rules(form: Form | None, constant: str) -> list[PhraseRule]:
    """Read a list of rules such as ((S1 NP VP) (NP (OPT DET) N))."""
    rules = []
    for item in items_of(form, f"the rules of {constant}"):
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


def read_base(constants: Mapping[str, Form], table: SymbolTable) -> Base:
    rules = read_rules(constants["GRAMMAR"], "GRAMMAR")
    start = option(constants, "START")
    lexicon = items_of(constants.get("LEXICON"), "the lexicon")
    entries = _read_lexicon(lexicon, {rule.label for rule in rules}, table)
    if entries:
        _check_categories(lexicon, rules)
    return Base(start, rules, entries, _read_heads(constants.get("HEADS"), table))


def _check_categories(lexicon: Sequence[Form], rules: Sequence[PhraseRule]) -> None:
    used = {symbol for rule in rules for symbol in (rule.label, *rule.symbols)}
    for entry in lexicon:
        category = as_list(entry, "an entry")[1]
        name = as_symbol(category, "a category")
        if name not in used:
            hint = f". {COMPLEMENTIZER}" if name == COMP else suggestion(name, used)
            raise PetrickError(f"no base rule has the category {name}{hint}", category.place)


def check_embedding(base: Base, constants: Mapping[str, Form]) -> None:
    """Refuse a base that has no clause, or embeds one in any way but through COMP."""
    if base.start not in base.labels:
        cause = f"no rule of GRAMMAR expands the start symbol {base.start}"
        if "START" in constants:
            hint = suggestion(base.start, base.labels)
            raise PetrickError(cause + hint, constants["START"].place)
        meant = "S" if "S" in base.labels else next(iter(base.labels), "symbol")
        advice = f"; to use another, write CSET (START {meant})"
        raise PetrickError(cause + advice, constants["GRAMMAR"].place)
    for rule in base.rules:
        why = _why_reserved(rule, base.start)
        if not why:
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


def _read_lexicon(items: Sequence[Form], labels: set[str], table: SymbolTable) -> Entries:
    rows = [as_list(item, "an entry of the lexicon") for item in items]
    for item, row in zip(items, rows, strict=True):
        if len(row) < 2:
            raise PetrickError(f"the entry {excerpt(item)} needs a word and a category", item.place)
    nonterminals = {COMP, *labels, *(as_symbol(row[1], "a category") for row in rows)}
    entries: dict[tuple[str, str], dict[Features, list[Context]]] = {}
    readings = 0
    for first, category, *rest in rows:
        words = names_in(first, "the words")
        readings += len(words)
        at_most(MAX_READINGS, readings, "readings in LEXICON", first.place)
        with within(f"the entry for {excerpt(first)}"):
            if clash := nonterminals.intersection(words):
                raise PetrickError(f"the word {min(clash)} is also a nonterminal", first.place)
            atoms = [part for part in rest if isinstance(part, Atom)]
            features = updated((), table.features(atoms, giving=True))
            context = _context([part for part in rest if isinstance(part, List)], table)
        name = as_symbol(category, "a category")
        for word in words:
            entries.setdefault((name, word), {}).setdefault(features, []).append(context)
    return entries


def _context(forms: list[List], table: SymbolTable) -> Context:
    patterns: dict[str, list[Pattern]] = {"FRAME": [], "SELECT": []}
    for form in forms:
        kind = keyword(form) or ""
        if kind not in patterns:
            cause = f"expected (FRAME ...) or (SELECT ...), but found {excerpt(form)}"
            raise PetrickError(cause + suggestion(kind, patterns), form.place)
        check_size(form.items[1:], f"a {kind}", form.place)
        pattern = table.pattern(form.items[1:])
        hole_counts = ends(pattern, {0}, lambda test, holes: [holes + 1 if test == HOLE else holes])
        if hole_counts != {1}:  # whichever way its choices go
            cause = f"{excerpt(form)} needs exactly one _ for the place of the word"
            raise PetrickError(cause, form.place)
        patterns[kind].append(pattern)
    return Context(tuple(patterns["FRAME"]), tuple(patterns["SELECT"]))


def _read_heads(form: Form | None, table: SymbolTable) -> Heads:
    heads = {}
    for item in items_of(form, "the heads"):
        names = [table.use("symbol", part) for part in as_list(item, "(PHRASE head ...)")]
        if len(names) < 2 or names[0] in heads:
            cause = f"{excerpt(item)} must name a phrase that is not yet listed, and then its heads"
            raise PetrickError(cause, item.place)
        heads[names[0]] = table.symbols(names[1:])
    return Heads(heads)
