"""A slow forward generator that shares no code with the product. The tests' expected values.

A tree is a word or a tuple (label, daughter, ...). A node is named by its path of positions.
"""

import re
from itertools import product


class TooBig(Exception):
    """The grammar makes more than is worth waiting for."""


def read(text):
    stack = [[]]
    for token in re.findall(r"[()]|[^\s()]+", re.sub(r";.*", "", text)):
        if token == "(":
            stack.append([])
        elif token == ")":
            done = tuple(stack.pop())
            stack[-1].append(done)
        else:
            stack[-1].append(() if token == "NIL" else token)
    return stack[0]


def show(form):
    if isinstance(form, str):
        return str(form)
    return "(" + " ".join(map(show, form)) + ")" if form else "NIL"


def label(tree):
    return tree if isinstance(tree, str) else tree[0]


def leaves(tree):
    return (tree,) if isinstance(tree, str) else sum(map(leaves, tree[1:]), ())


def daughters(tree, path):
    return [] if isinstance(tree, str) else [(d, (*path, n)) for n, d in enumerate(tree[1:])]


class Boundary(str):
    """A SENTB that knows its COMP, and yet equals any other."""

    comp = None


def boundary(comp):
    mark = Boundary("SENTB")
    mark.comp = comp
    return mark


def marks(tree):
    return tuple(leaf.comp for leaf in leaves(tree) if isinstance(leaf, Boundary))


def symbols(term):
    return (term,) if isinstance(term, str) else term[0] if is_optional(term) else term


def is_optional(term):
    return not isinstance(term, str) and not isinstance(term[0], str)


def cuts(index, row):
    """Each way to match the terms to a row of (tree, path): a (tree, path) or None for each."""
    if not index:
        if not row:
            yield ()
        return
    term = index[0]
    if term == "X":
        while True:
            yield from ((None, *rest) for rest in cuts(index[1:], row))
            while row and not isinstance(row[0][0], str):
                row = daughters(*row[0]) + row[1:]
            if not row:
                return
            row = row[1:]
    if is_optional(term):
        yield from ((None, *rest) for rest in cuts(index[1:], row))
    first, after = row[:1], row[1:]
    while first:
        if label(first[0][0]) in symbols(term):
            yield from ((first[0], *rest) for rest in cuts(index[1:], after))
        below = daughters(*first[0])
        first, after = below[:1], below[1:] + after


def rebuild(tree, path, replacements):
    if path in replacements:
        return replacements[path]
    if isinstance(tree, str):
        return [tree]
    row = [new for d, at in daughters(tree, path) for new in rebuild(d, at, replacements)]
    return [(tree[0], *row)] if row else []


def is_shut_in(tree, path, comp):
    """Is the node below a COMP with boundaries, other than `comp`?"""
    for position in path:
        if isinstance(tree[1], Boundary) and tree[1].comp != comp:
            return True
        tree = tree[1 + position]
    return False


def apply(rule, tree):
    """Yield (new tree or None, the COMP that was joined or None) for each proper analysis."""
    _, index, change, identities, _, *dominance = rule
    for cut in cuts(index, daughters(tree, ())):
        trees = [factor and factor[0] for factor in cut]
        if any(trees[int(a) - 1] != trees[int(b) - 1] for a, b in identities):
            continue
        if not all(
            trees[int(n) - 1] is None
            or any(cuts(("X", *terms, "X"), daughters(trees[int(n) - 1], ())))
            for n, terms in (dominance[0] if dominance else ())
        ):
            continue
        comps = {trees[n].comp for n, term in enumerate(index) if term == "SENTB"}
        comp = min(comps, default=None)
        if len(comps) > 1 or any(f and is_shut_in(tree, f[1], comp) for f in cut):
            continue
        replacements = {}
        for factor, slot in zip(cut, change, strict=True):
            items = [i for i in ((slot,) if isinstance(slot, str) else slot) if i != "0"]
            row = [trees[int(item) - 1] if item.isdigit() else item for item in items]
            if factor:
                replacements[factor[1]] = [new for new in row if new is not None]
        new = (*rebuild(tree, (), replacements), None)[0]
        if new is None or len(marks(new)) == 2 * len(set(marks(new))):
            yield new, comp


class BruteForce:
    def __init__(self, base, rules, effort=10**9, most_repeats=6):
        self.base, self.rules = base, rules
        self.effort, self.most_repeats = effort, most_repeats

    @classmethod
    def of_deck(cls, text):
        forms = read(text)
        calls = list(zip(forms[::2], forms[1::2], strict=True))
        base = next(args[1] for name, args in calls if name == "CSET" and args[0] == "GRAMMAR")
        return cls(base, next((args[0] for name, args in calls if name == "SETTRANS"), ()))

    def tire(self, amount=1):
        self.effort -= amount
        if self.effort < 0:
            raise TooBig

    def frames(self, symbol, size):
        """The base trees of one clause, with at most so many leaves. COMP is a leaf."""
        rules = [rule for rule in self.base if rule[0] == symbol]
        if size < 1 or not rules:
            return [symbol] if size >= 1 else []
        found = []
        for _, *right in dict.fromkeys(rules):
            rows = [((), 0)]
            for number, daughter in enumerate(right, 1):
                rows = [
                    ((*row, tree), used + len(leaves(tree)))
                    for row, used in rows
                    for tree in self.frames(daughter, size - used - (len(right) - number))
                ]
                self.tire(len(rows) // 10)
            found += [(symbol, *row) for row, _ in rows]
        return found

    def turn(self, rule, tree, history=()):
        """Yield (tree, history) for each way in which a rule's turn can end."""
        kind = {rule[0]} if isinstance(rule[0], str) else set(rule[0])
        self.tire(1 + len(leaves(tree)) ** 2 // 100)
        if len(history) > self.most_repeats or len(leaves(tree)) > 60:
            raise TooBig
        outcomes = {(new, new and marks(new), comp): 0 for new, comp in apply(rule, tree)}
        if "OPT" in kind or not outcomes:
            yield tree, history
        for new, _, comp in outcomes:
            longer = (*history, (comp, rule[4]))
            if new and kind & {"REPEATED", "BINARY"}:
                yield from self.turn(rule, new, longer)
            elif new:
                yield new, longer

    def cycle(self, frame, embedded):
        """The finished clauses, each (deep tree with names, singularies, surface tree)."""

        def fill(tree, comps):
            if isinstance(tree, str):
                return next(comps) if tree == "COMP" else tree
            return (tree[0], *[fill(daughter, comps) for daughter in tree[1:]])

        comps = (("COMP", boundary(n), c[2], boundary(n)) for n, c in enumerate(embedded))
        states = [(fill(frame, comps), ())]
        for binary in (True, False):
            for rule in (rule for rule in self.rules if ("SENTB" in rule[1]) == binary):
                after = [(t, h + more) for tree, h in states for t, more in self.turn(rule, tree)]
                states = list({(t, marks(t), h): (t, h) for t, h in after}.values())
            states = [state for state in states if not marks(state[0])]
        for tree, history in states:
            comps = (
                ("COMP", (deep,), *names, *[name for comp, name in history if comp == n])
                for n, (deep, names, _) in enumerate(embedded)
            )
            yield fill(frame, comps), tuple(name for comp, name in history if comp is None), tree

    def language(self, depth, size):
        """Each sentence with its descriptions, for deep structures of a bounded depth and size."""
        frames = self.frames("S1", size)
        clauses = {}  # each with the number of words in its deep structure
        for _ in range(depth + 1):
            below, clauses = clauses, {}
            for frame in frames:
                comps = leaves(frame).count("COMP")
                for embedded in product(below, repeat=comps):
                    self.tire(0.05)
                    words = len(leaves(frame)) - comps + sum(below[c] for c in embedded)
                    if words <= size:
                        clauses.update(dict.fromkeys(self.cycle(frame, embedded), words))
        language = {}
        for deep, names, surface in clauses:
            language.setdefault(" ".join(leaves(surface)), set()).add(show(((deep,), names)))
        return language

    def derive(self, deep):
        """The finished clauses of one deep structure, in which COMPs have their boundaries."""
        below = []

        def strip(tree):
            if label(tree) == "COMP":
                below.append(self.derive(tree[2]))
                return "COMP"
            if isinstance(tree, str):
                assert not any(rule[0] == tree for rule in self.base)
                return tree
            assert tuple(map(label, tree)) in self.base
            return (tree[0], *map(strip, tree[1:]))

        frame = strip(deep)
        return {clause for embedded in product(*below) for clause in self.cycle(frame, embedded)}
