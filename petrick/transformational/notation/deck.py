"""Reading a deck as a series of calls: FUNCTION (ARG ...), (FUNCTION ARG ...) or CONSTANT."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from petrick.core.errors import PetrickError, Place, counted, suggestion
from petrick.text.sexp import NIL, Atom, Form, List, UnclosedError, as_symbol, excerpt, read, write

# Each function, with the number of its arguments and how it is written.
FUNCTIONS = {
    "CSET": (2, "CSET (CONSTANT value)"),
    "SETCFG": (0, "SETCFG ( )"),
    "SETTRANS": (1, "SETTRANS (((transformation) (transformation) ...))"),
    "CFREC": (2, "CFREC ((word word ...) SYMBOL)"),
    "RECOGNIZE": (1, "RECOGNIZE ((word word ...))"),
}
SWITCHES = ("SW3", "NOTEST", "NOTEST1", "ONECPL", "SDSASFOUND")
CONSTANTS = (
    *("GRAMMAR", "TERMTABLE", "TERMABLE", "AUXRULES", "TRANS", "NOOFPARSINGS", *SWITCHES),
    *("START", "LEXICON", "HEADS", "CLASSES", "FILTERS", "SPELLING", "SURVIVORS"),
)
MAX_NESTING = 50


class Call(NamedTuple):
    """A function with its arguments, or a constant alone."""

    name: str
    arguments: tuple[Form, ...]
    place: Place


def read_deck(text: str, file: str, first_line: int = 1) -> list[Call]:
    """The calls of a deck, in whichever form they are written.

    >>> [call.name for call in read_deck("CSET (SW3 T)  (RECOGNIZE (A B))  TRANS", "<deck>")]
    ['CSET', 'RECOGNIZE', 'TRANS']
    """
    forms = iter(read(text, file, first_line))
    return [_call(form, forms) for form in forms]


def option(constants: Mapping[str, Form], name: str) -> str:
    """The value of a constant as it is printed, or its default."""
    default = {"NOOFPARSINGS": "ALL", "START": "S1"}.get(name, NIL)
    return write(constants.get(name, default)).removeprefix("'")


def constant_name(form: Form) -> str:
    """The constant that an argument of CSET names."""
    name = as_symbol(form, "the name of a constant").removeprefix("'")
    if name not in CONSTANTS:
        raise PetrickError(f"unknown constant {name}{suggestion(name, CONSTANTS)}", form.place)
    return "TERMTABLE" if name == "TERMABLE" else name


def _call(form: Form, rest: Iterator[Form]) -> Call:
    """The call that begins with a form. A doublet takes its arguments from the `rest`."""
    if isinstance(form, Atom) and form.name in CONSTANTS:
        return Call(constant_name(form), (), form.place)
    head = form.items[0] if isinstance(form, List) and form.items else form
    if isinstance(head, List):
        cause = f"expected a function such as CSET, but found {excerpt(form)}"
        raise PetrickError(f"{cause}; is there a ) too many before it?", form.place)
    if head.name not in FUNCTIONS:
        names = [*FUNCTIONS, *(CONSTANTS if head is form else ())]
        what = "function or constant" if head is form else "function"
        cause = f"unknown {what} {excerpt(head)}{suggestion(head.name, names)}"
        raise PetrickError(cause, head.place)
    number, usage = FUNCTIONS[head.name]
    given = form.items[1:] if isinstance(form, List) else _argument_list(head, next(rest, None))
    arguments = _unquoted(given, head.name)
    if len(arguments) != number:
        cause = f"{head.name} takes {counted(number, 'argument')}, but has {len(arguments)}"
        raise PetrickError(f"{cause}; check the parentheses, and write {usage}", head.place)
    _check_nesting(arguments)
    if head.name == "CSET":
        constant_name(arguments[0])
    return Call(head.name, arguments, head.place)


def _argument_list(function: Atom, following: Form | None) -> Sequence[Form]:
    """The second half of a doublet."""
    _, usage = FUNCTIONS[function.name]
    if following is None:
        raise UnclosedError(f"{function.name} has no arguments; write {usage}", function.place)
    if isinstance(following, Atom) and following.name != NIL:
        raise PetrickError(f"{function.name} needs parentheses; write {usage}", function.place)
    return following.items if isinstance(following, List) else ()


def _check_nesting(forms: Sequence[Form]) -> None:
    for _ in range(MAX_NESTING):
        forms = [item for form in forms if isinstance(form, List) for item in form.items]
    if forms:
        raise PetrickError(f"parentheses are nested more than {MAX_NESTING} deep", forms[0].place)


def _unquoted(forms: Sequence[Form], function: str) -> tuple[Form, ...]:
    """The arguments without a ' before a list, and without (QUOTE ...) around them."""
    arguments: list[Form] = []
    for form, following in zip(forms, [*forms[1:], None], strict=False):
        if _is(form, "'") and isinstance(following, List):
            continue
        if isinstance(form, List) and len(form.items) == 2 and _is(form.items[0], "QUOTE"):
            is_sentence = function in ("CFREC", "RECOGNIZE") and not arguments
            if not (is_sentence and isinstance(form.items[1], Atom)):  # QUOTE may be its first word
                form = form.items[1]
        arguments.append(Atom(NIL, form.place, NIL) if _is(form, "'" + NIL) else form)
    return tuple(arguments)


def _is(form: Form, name: str) -> bool:
    return isinstance(form, Atom) and form.name == name
