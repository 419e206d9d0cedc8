"""How far context-free rules get with some words."""

from bisect import bisect_left
from collections.abc import Callable, Sequence

from petrick.core.errors import listing
from petrick.core.findings import Diagnosis, Words
from petrick.core.limits import Budget
from petrick.parsing.chart import Arc, Chart
from petrick.parsing.network import Network

# Words as the parser's input: the arcs that leave each position, and the positions that are ends.
Reader = Callable[[Words], tuple[Sequence[Sequence[Arc]], Sequence[int]]]
_MOST_SYMBOLS = 12
_LONG = 100  # words, above which it takes too long to parse each stretch of them


def abridged(names: list[str], most: int = _MOST_SYMBOLS) -> list[str]:
    """For a message: the first so many, and a word for the rest."""
    return [*names[:most], "others"] if len(names) > most else names


def reader(arcs_of: Callable[[Words], Sequence[Sequence[Arc]]]) -> Reader:
    """For a grammar that has one position between each two words."""
    return lambda words: (arcs_of(words), [len(words)])


def how_far(
    words: Words,
    read: Reader,
    rules: Network,
    base: Network,
    name: Callable[[str], str | None],
    budget: Budget,
    is_base_word: Callable[[str], bool] = bool,
) -> Diagnosis:
    """`rules` accept every sentence. `name` gives a symbol as the user should see it."""
    fits, expected, whole = longest_beginning(words, read, rules, budget)
    reasons, subject = [], "no rule"
    if fits == len(words) and rules is not base:
        # Derived rules allow too much, so it is left to the base to say where the trouble is.
        reasons, subject = ["No derivation comes close to these words."], "no base rule"
        fits, expected, whole = longest_beginning(words, read, base, budget)
        if fits < len(words) and not is_base_word(words[fits]):
            fits, whole = len(words), True  # the base cannot be expected to place it
    shown = abridged(sorted(filter(None, set(map(name, expected)))))
    if whole:
        shown.append("the end")
    allowed = listing(shown or ["nothing"], "or")
    if fits < len(words):
        after = f"After {' '.join(words[:fits])}" if fits else "At the beginning"
        reasons.append(f"{after} {subject} allows {words[fits]}. What might come is {allowed}.")
    elif not whole:
        reasons.append(f"The sentence stops too soon. The rules expect {allowed} next.")
    if phrases := longest_phrases(words, read, base, budget):
        reasons.append(f"The base rules get this far: {' '.join(phrases)}")
    return Diagnosis(reasons, stuck_at=fits)


def longest_beginning(
    words: Words, read: Reader, rules: Network, budget: Budget
) -> tuple[int, list[str], bool]:
    """How many words can begin a sentence, what may follow them, and if they can be the whole."""

    def after(length: int) -> tuple[list[str], bool] | None:
        """What may follow so many words, and whether they are a sentence."""
        arcs, ends = read(words[:length])
        if not ends:  # the word is only a part of what a spelling rule writes
            return None
        chart = Chart(rules, rules.goal, arcs, budget, ends)
        return [symbol for end in ends for symbol in chart.expected(end)], bool(chart.forest(ends))

    lengths = range(1, len(words) + 1)
    if len(words) > _LONG:  # skip, by binary search, to just before the first dead end
        fitting = bisect_left(lengths, True, key=lambda length: not any(after(length) or ()))
        lengths = lengths[max(0, fitting - 1) :]
    found = (0, list(rules.starts[rules.goal].next), False)
    for length in lengths:
        if prospect := after(length):
            if not any(prospect):
                break
            found = (length, *prospect)
    return found


def longest_phrases(words: Words, read: Reader, base: Network, budget: Budget) -> list[str]:
    """From left to right, the longest stretch that is a constituent, with its highest label."""
    if len(words) > _LONG:
        return [*longest_phrases(words[:_LONG], read, base, budget), "..."]
    phrases, start = [], 0
    while start < len(words):
        for end in range(len(words), start, -1):
            arcs, ends = read(words[start:end])
            roots = Chart(base, None, arcs, budget).forest(ends).roots()
            if labels := [root for root in roots if root in base.starts]:
                phrases.append(f"[{labels[-1]} {' '.join(words[start:end])}]")
                break
        else:
            phrases.append(words[start])
        start = end
    return phrases
