"""Reading spelling rules: (LEFT RIGHT) or (OPT LEFT RIGHT)."""

from collections.abc import Set

from petrick.core.errors import PetrickError, suggestion
from petrick.core.sizes import at_most
from petrick.text.sexp import NIL, Atom, Form, as_list, as_symbol, as_symbols, excerpt
from petrick.transformational.model.spelling import Shape, Spelling, SpellingRule
from petrick.transformational.notation.alphabet import Alphabet
from petrick.transformational.notation.forms import as_row, items_of, keyword
from petrick.transformational.notation.symbols import SymbolTable

_MOST_SHAPES = 100


def read_spelling(
    form: Form | None, morphemes: Set[str], table: SymbolTable, alphabet: Alphabet
) -> Spelling:
    rules = []
    written = set(morphemes)  # all that a rule can find, but for what patterns make
    patterns: list[Shape] = []
    for item in items_of(form, "the spelling rules"):
        rule = _rule(item, table, alphabet)
        for shape in rule.left:
            made = shape.text in written or any(p.match(shape.text, {}) for p in patterns)
            if not (shape.variables or made):
                cause = f"{shape.text} is no morpheme, and no earlier spelling rule writes it"
                raise PetrickError(cause + suggestion(shape.text, written), item.place)
        if not rule.right:
            _check_null(rule, item, morphemes)
        written.update(shape.text for shape in rule.right if not shape.variables)
        patterns += [shape for shape in rule.right if shape.variables]
        rules.append(rule)
    return Spelling(rules, morphemes)


def _check_null(rule: SpellingRule, form: Form, morphemes: Set[str]) -> None:
    text = rule.left[0].text
    if len(rule.left) > 1 or rule.left[0].variables:
        cause = f"{excerpt(form)} spells nothing, so its left side must be one morpheme"
        raise PetrickError(cause + nil_as_word(form), form.place)
    if text not in morphemes:
        cause = f"{text} is written by a spelling rule, and only a morpheme can be null"
        advice = f"drop it beside a word, with ((* {text}) *) or (({text} *) *)"
        raise PetrickError(f"{cause}; {advice}{nil_as_word(form)}", form.place)


def nil_as_word(rule: Form) -> str:
    """The end of a message, if the right side of a rule is written NIL."""
    right = as_list(rule, "a spelling rule")[-1]
    is_nil = isinstance(right, Atom) and right.name == NIL
    return f"; {NIL} is the empty list, so for the word {NIL} write ({NIL})" if is_nil else ""


def _rule(form: Form, table: SymbolTable, alphabet: Alphabet) -> SpellingRule:
    parts = as_list(form, "a spelling rule")
    optional = keyword(form) == "OPT" and len(parts) == 3
    sides = parts[1:] if optional else parts
    if len(sides) != 2:
        cause = f"{excerpt(form)} should look like ((BE PAST) WAS) or (OPT (CAN NOT) CANNOT)"
        raise PetrickError(cause, form.place)
    source, target = sides
    rows = [as_row(item) for item in as_row(source)]  # each is a morpheme, and then its features
    left = tuple(Shape(as_symbol(row[0], "a morpheme"), alphabet.joined) for row in rows)
    is_one_word = isinstance(target, Atom) and target.name != NIL
    words = [as_symbol(target, "")] if is_one_word else as_symbols(target, "the words")
    right = tuple(Shape(text, alphabet.joined) for text in words)
    at_most(_MOST_SHAPES, len(left) + len(right), "words in a spelling rule", form.place)
    before, after = ({v for shape in side for v in shape.variables} for side in (left, right))
    if before != after:
        cause = f"in {excerpt(form)}, {min(before ^ after)} must be on both sides, or on neither"
        raise PetrickError(cause, form.place)
    return SpellingRule(left, tuple(table.features(row[1:]) for row in rows), right, optional)
