"""How far context-free rules get with some words."""

from collections.abc import Callable, Sequence

from petrick.contextfree.chart import Arc, Chart
from petrick.contextfree.network import Network
from petrick.core.errors import listing
from petrick.core.limits import Budget
from petrick.workbench.toolkit import Diagnosis, Words

# Words as the parser's input: the arcs that leave each position, and the positions that are ends.
Reader = Callable[[Words], tuple[Sequence[Sequence[Arc]], Sequence[int]]]
_MOST_SYMBOLS = 12


def how_far(
    words: Words,
    read: Reader,
    rules: Network,
    goal: str,
    base: Network,
    name: Callable[[str], str | None],
    budget: Budget,
) -> Diagnosis:
    """`rules` accept every sentence as `goal`. `name` gives a symbol as the user should see it."""
    fits, expected, whole = 0, [name(symbol) for symbol in rules.starts[goal].next], False
    while fits < len(words):
        arcs, ends = read(words[: fits + 1])
        chart = Chart(rules, goal, arcs, budget)
        symbols = [name(symbol) for end in ends for symbol in chart.expected(end)]
        if not symbols and not chart.forest(ends):
            break
        fits, expected, whole = fits + 1, symbols, bool(chart.forest(ends))
    shown = sorted(filter(None, set(expected)))
    if len(shown) > _MOST_SYMBOLS:
        shown[_MOST_SYMBOLS:] = ["others"]
    allowed = listing([*shown, *["the end"] * whole] or ["nothing"], "or")
    if fits < len(words):
        after = f"After {' '.join(words[:fits])}" if fits else "At the beginning"
        reasons = [f"{after} the rules allow {allowed}, but not {words[fits]}."]
    elif not whole:
        reasons = [f"The sentence stops too soon. The rules expect {allowed} next."]
    else:
        reasons = ["No deep structure was found from which the rules make these words."]
    phrases = _phrases(words, read, base, budget)
    reasons.append(f"The base rules get this far: {' '.join(phrases)}")
    return Diagnosis(reasons if words else reasons[:1], stuck_at=fits)


def _phrases(words: Words, read: Reader, base: Network, budget: Budget) -> list[str]:
    """From left to right, the longest stretch that is a constituent, with its highest label."""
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
