"""What made a search reach a limit, and what the grammar's writer can do about it."""

from collections.abc import Iterable

from petrick.core.errors import listing
from petrick.core.limits import Account, Budget
from petrick.transformational.model.rules import Transformation

# What work is put down to, beside the rules.
WORDS = Account("the spelling")
COVER = Account("the rules for derived trees")
BASE = Account("the base")
CHECKING = Account("the analyses", forward=True)

_SURVIVORS = "if no clause may vanish without a word, add CSET (SURVIVORS T)"


def endless(rule: Transformation, repeats: int) -> str:
    """Why a rule could be undone so many times in a row."""
    stop = f"{rule.name} was stopped after being undone {repeats} times in a row"
    if rule.binary:
        return f"{stop}; it may have joined any number of clauses; {_SURVIVORS}"
    if rule.deleted_words:
        words = listing(dict.fromkeys(rule.deleted_words), "or")
        advice = "let the base repeat it less freely, or let the rule delete less"
        cause = f"it deletes {words}, which may have stood there any number of times"
        return f"{stop}; {cause}; {advice}"
    if _deletes_copy(rule):
        advice = "take REPEATED away if one will do"
        return f"{stop}; it may have deleted any number of copies; {advice}"
    return f"{stop}; it may feed itself"


def too_many_places(rule: Transformation, repeats: int) -> str:
    stop = f"{rule.name} was stopped after {repeats} applications in a row"
    return f"{stop}; it had more to delete; raise --max-repeats"


def endless_nulls(nulls: Iterable[str], repeats: int) -> str:
    stop = f"the null morpheme {listing(nulls, 'or')} was put back {repeats} times in a row"
    advice = "the base can repeat it with nothing heard between; limit that by a rule or a frame"
    return f"{stop}; {advice}"


def blame(
    rules: Iterable[Transformation], silent: Iterable[str], survivors: bool, budget: Budget
) -> None:
    """Add to the messages of the limits that a search has reached what grew it."""
    named = {rule.name: rule for rule in rules}
    accounts = [account for account, _ in budget.shares().most_common()]
    may_declare = not survivors and any(rule.binary for rule in named.values())
    causes = (_cause(account, named, sorted(silent), may_declare) for account in accounts)
    if cause := next(filter(None, causes), None):
        budget.explain(("size", "max-work", "timeout"), cause)
    undone = (named[a.name] for a in accounts if a.name in named and not a.forward)
    deleting = next((rule for rule in undone if _deletes(rule)), None)
    if budget.max_depth >= budget.default_depth and may_declare:
        cause = f"undoing {deleting.name} keeps making clauses; " if deleting else ""
        budget.explain(("max-depth",), cause + _SURVIVORS)


def _cause(
    account: Account, rules: dict[str, Transformation], silent: list[str], may_declare: bool
) -> str | None:
    if account in (BASE, CHECKING) and silent:
        cause = f"{listing(silent)} can be silent, so the base gives very many trees"
        return f"{cause}; say by frames or selections where each word may stand"
    if account in (BASE, CHECKING):
        return "the base gives very many trees; frames or selections would rule some out"
    if (rule := rules.get(account.name)) is None:
        return None
    if account.forward:
        advice = "name the neighbours of its terms, or add a condition"
        return f"the costliest rule was {rule.name}, which applies in many ways; {advice}"
    cause = f"the search grew most by undoing {rule.name}"
    if rule.lost:
        cause += f", which deletes {listing(dict.fromkeys(rule.deleted_words))}"
    elif _deletes_copy(rule):
        cause += ", which deletes a copy"
    advice = (
        "name the neighbours of what it changes, or say by MOTHER or DOMINATED-BY where that is"
    )
    if may_declare and any(map(_deletes, rules.values())):
        advice += f"; {_SURVIVORS}"
    return f"{cause}; {advice}"


def _deletes(rule: Transformation) -> bool:
    return bool(rule.lost) or _deletes_copy(rule)


def _deletes_copy(rule: Transformation) -> bool:
    kept = {item for slot in rule.strings for item in slot}
    return any(number not in kept for pair in rule.identities for number in pair)
