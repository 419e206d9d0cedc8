"""A tree is a word or a tuple (label, daughter, ...). A node is named by its path of positions.

Features are part of a word or label, as in DOG[+F,K=1].
"""

import re
from itertools import product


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
    return (tree if isinstance(tree, str) else tree[0]).partition("[")[0]


def leaves(tree):
    found, stack = [], [tree]
    while stack:
        node = stack.pop()
        if isinstance(node, str):
            found.append(node)
        else:
            stack += node[:0:-1]
    return tuple(found)


def daughters(tree, path=()):
    return [] if isinstance(tree, str) else [(d, (*path, n)) for n, d in enumerate(tree[1:])]


def at(tree, path):
    return at(tree[1 + path[0]], path[1:]) if path else tree


def rebuild(tree, path, replacements):
    if path in replacements:
        return replacements[path]
    if isinstance(tree, str):
        return [tree]
    row = [new for d, place in daughters(tree, path) for new in rebuild(d, place, replacements)]
    return [(tree[0], *row)] if row else []


class Boundary(str):
    """A SENTB that knows its COMP, and yet equals any other."""

    comp = None


def boundary(comp):
    mark = Boundary("SENTB")
    mark.comp = comp
    return mark


def marks(tree):
    return tuple(leaf.comp for leaf in leaves(tree) if isinstance(leaf, Boundary))


def values(written):
    """{"F": "+", "K": "1"} for +F and K=1."""
    return dict((w[1:], w[0]) if w[0] in "+-" else w.split("=") for w in written if w)


def own_features(tree):
    return values((tree if isinstance(tree, str) else tree[0]).partition("[")[2][:-1].split(","))


def written(name, features):
    items = [v + n if v in "+-" else f"{n}={v}" for n, v in sorted(features.items())]
    return f"{name}[{','.join(items)}]" if items else name


def with_features(tree, features):
    name = written(label(tree), {n: v for n, v in features.items() if v != "-"})
    return name if isinstance(tree, str) else (name, *tree[1:])


def expand(pattern):
    """The plain rows that a pattern with OPT and OR stands for."""
    choices = []
    for item in pattern:
        if item[:1] == ("OPT",):
            choices.append([(), *expand(item[1:])])
        elif item[:1] == ("OR",):
            rows = [i if is_row(i) else (i,) for i in item[1:]]
            choices.append([row for inner in rows for row in expand(inner)])
        else:
            choices.append([(item,)])
    return [sum(chosen, ()) for chosen in product(*choices)]


def is_row(item):
    if isinstance(item, str) or item[:1] in (("OPT",), ("OR",)):
        return False
    return len(item) < 2 or not all(
        isinstance(i, str) and re.match(r"[+-]|.*=", i) for i in item[1:]
    )


def cuts(tests, row, descend=True):
    """Each way to match a row of (tree, path). For each test: a (tree, path), or for X a list.

    A test is "X", or a function of a (tree, path) with a flag that says if it is optional.
    """
    if not tests:
        if not row:
            yield ()
        return
    if tests[0] == "X":
        passed = []
        while True:
            yield from ((list(passed), *rest) for rest in cuts(tests[1:], row, descend))
            while descend and row and not isinstance(row[0][0], str):
                row = daughters(*row[0]) + row[1:]
            if not row:
                return
            passed, row = passed + row[:1], row[1:]
    fits, optional = tests[0]
    if optional:
        yield from ((None, *rest) for rest in cuts(tests[1:], row, descend))
    first, after = row[:1], row[1:]
    while first:
        if fits(first[0]):
            yield from ((first[0], *rest) for rest in cuts(tests[1:], after, descend))
        below = daughters(*first[0]) if descend else []
        first, after = below[:1], below[1:] + after
