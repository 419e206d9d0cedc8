"""The symbols that lead back to themselves, found by Kosaraju's method in linear time."""

from collections.abc import Mapping, Sequence


def on_cycles(leads: Mapping[str, Sequence[str]]) -> set[str]:
    sources: dict[str, list[str]] = {}
    for symbol, targets in leads.items():
        for target in targets:
            sources.setdefault(target, []).append(symbol)
    cyclic, placed = set[str](), set[str]()
    for symbol in reversed(_finishing_order(leads)):
        if symbol in placed:
            continue
        group = [symbol]
        placed.add(symbol)
        for member in group:
            new = set(sources.get(member, ())) - placed
            placed |= new
            group += new
        if len(group) > 1 or symbol in leads.get(symbol, ()):
            cyclic.update(group)
    return cyclic


def _finishing_order(leads: Mapping[str, Sequence[str]]) -> list[str]:
    """The order in which a depth-first search leaves the symbols."""
    order, seen = [], set[str]()
    stack = [(symbol, False) for symbol in leads]
    while stack:
        symbol, leaving = stack.pop()
        if leaving:
            order.append(symbol)
        elif symbol not in seen:
            seen.add(symbol)
            stack.append((symbol, True))
            stack += [(target, False) for target in leads.get(symbol, ())]
    return order
