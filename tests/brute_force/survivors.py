"""SURVIVORS, by writing on each word the clauses whose words live in it.

A clause is named by the numbers of the COMPs on the way down to it.
"""

from tests.brute_force.trees import Boundary, label, leaves


class Owned(str):
    """A word that knows its clauses, and yet equals any other."""

    owners = frozenset()


def owners(leaf):
    return getattr(leaf, "owners", frozenset())


def ownership(tree):
    return tuple(map(owners, leaves(tree)))


def owned_by(tree, clauses):
    """The tree, with the next of `clauses` written on each word."""
    if not isinstance(tree, str):
        return (tree[0], *[owned_by(daughter, clauses) for daughter in tree[1:]])
    some = next(clauses)
    if isinstance(tree, Boundary):
        return tree
    word = Owned(tree)
    word.owners = frozenset(some)
    return word


def lowered(tree, comp):
    return owned_by(tree, ({(comp, *c) for c in some} for some in ownership(tree)))


def inherited(items, nodes, change, pairs):
    """For each slot, the factors and morphemes that it is filled from, with their owners."""
    written = {n: leaves(("", *flat(change[int(n) - 1]))) for n in nodes}
    kept = {item for slot in written.values() for item in slot if item in nodes}
    twins = {n: {n} for n in nodes}
    for _ in pairs:
        for one, other in (pair for pair in pairs if set(pair) <= set(nodes)):
            twins[one] = twins[other] = twins[one] | twins[other]
    factors = {}
    for n in kept:
        rows = [ownership(nodes[twin]) for twin in {n} | twins[n] - kept]
        merged = (set().union(*some) for some in zip(*rows, strict=True))
        factors[n] = owned_by(items[n], merged)
    slots = {}
    for n, slot in written.items():
        heirs = set() if twins[n] & kept else set().union(*ownership(nodes[n]))
        morphemes = (word for word in slot if not word.isdigit())
        slots[n] = factors | {m: owned_by(items.get(m, m), iter([heirs])) for m in morphemes}
    return slots


def flat(slot, top=True):
    if isinstance(slot, str):
        return [slot]
    inner = slot if top else slot[1:] if slot[0] == "CHOMSKY" else slot[2:]
    return [word for item in inner for word in flat(item, top=False)]


def clauses_in_need(deep, path=()):
    """In a description, the clauses that have at most one COMP."""
    comps, stack = [], [deep]
    while stack:
        node = stack.pop()
        if label(node) == "COMP":
            comps.append(node[1][0])
        elif not isinstance(node, str):
            stack += node[:0:-1]
    below = [c for n, comp in enumerate(comps) for c in clauses_in_need(comp, (*path, n))]
    return [path] * (len(comps) < 2) + below


def unspoken(spelling):
    """The morphemes that a rule spells as nothing, alone or beside any word."""
    found = set()
    for *_, left, right in spelling:
        names = [
            i if isinstance(i, str) else i[0] for i in ([left] if isinstance(left, str) else left)
        ]
        if right == () or (right == "*" and "*" in names):
            found |= set(names) - {"*"}
    return found


def all_survive(deep, surface, spelling):
    heard = [owners(leaf) for leaf in leaves(surface) if label(leaf) not in unspoken(spelling)]
    return all(
        any(
            clause in some and not any(clause[:n] in some for n in range(len(clause)))
            for some in heard
        )
        for clause in clauses_in_need(deep)
    )
