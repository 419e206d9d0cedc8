"""The symbols that lead back to themselves, found by Kosaraju's method in linear time."""

from collections.abc import Mapping, Sequence

from petrick.parsing.worklist import closure, postorder


def on_cycles(leads: Mapping[str, Sequence[str]]) -> set[str]:
    sources: dict[str, list[str]] = {}
    for symbol, targets in leads.items():
        for target in targets:
            sources.setdefault(target, []).append(symbol)
    finished = list(postorder(leads, lambda symbol: leads.get(symbol, ())))
    cyclic, placed = set[str](), set[str]()
    for symbol in reversed(finished):
        if symbol in placed:
            continue
        group = closure([symbol], lambda member: set(sources.get(member, ())) - placed)
        placed.update(group)
        if len(group) > 1 or symbol in leads.get(symbol, ()):
            cyclic.update(group)
    return cyclic
