"""One transformation or filter, applied to one tree."""

from tests.brute_force.survivors import inherited
from tests.brute_force.trees import (
    Boundary,
    at,
    cuts,
    daughters,
    expand,
    label,
    marks,
    own_features,
    rebuild,
    values,
    with_features,
)


def is_shut_in(tree, path, comp):
    """Is the node below a COMP with boundaries, other than `comp`?"""
    firsts = (at(tree, path[:length])[1] for length in range(len(path)))
    return any(isinstance(first, Boundary) and first.comp != comp for first in firsts)


def wholly_within(tree, paths, path=()):
    """The largest nodes, the root apart, whose leaves are all among these."""
    if isinstance(tree, str):
        return [(tree, path)] if path in paths else []
    found = [n for d, p in daughters(tree, path) for n in wholly_within(d, paths, p)]
    return [(tree, path)] if path and found == daughters(tree, path) else found


class Rules:
    def __init__(self, heads=(), classes=(), survivors=False):
        self.survivors = survivors
        self.heads = {row[0]: row[1:] for row in heads}
        self.classes = {row[0]: row[1:] for row in classes}

    def is_a(self, tree, symbol):
        members = self.classes.get(symbol)
        return any(self.is_a(tree, m) for m in members) if members else label(tree) == symbol

    def head_places(self, tree):
        names = [label(daughter) for daughter, _ in daughters(tree)]
        if len(names) == 1 and label(tree) not in self.heads:
            return [1]
        wanted = (label(tree), *self.heads.get(label(tree), ()))
        return list(dict.fromkeys(1 + names.index(name) for name in wanted if name in names))

    def value(self, tree, name):
        heads = (self.value(tree[place], name) for place in self.head_places(tree))
        return own_features(tree).get(name) or next((v for v in heads if v != "-"), "-")

    def has(self, tree, written):
        return all(self.value(tree, name) == value for name, value in values(written).items())

    def give(self, tree, name, value):
        places = self.head_places(tree)
        tree = with_features(tree, own_features(tree) | {name: "-" if places else value})
        for place in places:
            head = self.give(tree[place], name, value if place == places[0] else "-")
            tree = (*tree[:place], head, *tree[place + 1 :])
        return tree

    def term(self, term):
        optional = not isinstance(term, str) and not isinstance(term[0], str)
        symbols = (term,) if isinstance(term, str) else term[0] if optional else term
        return (
            term if term == "X" else (lambda n: any(self.is_a(n[0], s) for s in symbols), optional)
        )

    def test(self, item, hole):
        symbol, *wanted = (item,) if isinstance(item, str) else item
        if symbol == "_":
            return lambda node: node[1] == hole, False
        return (
            item
            if item == "X"
            else (lambda n: self.is_a(n[0], symbol) and self.has(n[0], wanted), False)
        )

    def fits(self, pattern, row, hole=None, descend=True):
        tests = ([self.test(item, hole) for item in plain] for plain in expand(pattern))
        return any(True for some in tests for _ in cuts(some, row, descend))

    def holds(self, condition, tree, cut, applied):
        word, first, *rest = condition
        if word in ("AND", "OR", "NOT"):
            truths = [self.holds(inner, tree, cut, applied) for inner in condition[1:]]
            return {"AND": all(truths), "OR": any(truths), "NOT": not truths[0]}[word]
        if word == "APPLIED":
            return first in applied
        factor = cut[int(first) - 1]
        if word in ("IDENTICAL", "AGREE"):
            one, other = (f and f[0] for f in (factor, cut[int(rest[0]) - 1]))
            if word == "IDENTICAL":
                return one == other
            return (
                one and other and all(self.value(one, n) == self.value(other, n) for n in rest[1:])
            )
        if word in ("C-COMMANDS", "COMMANDS", "CLAUSEMATES", "SUBJACENT"):
            other = cut[int(rest[0]) - 1]
            return bool(factor and other) and self.related(
                word, tree, factor[1], other[1], rest[1:]
            )
        if isinstance(factor, list):
            return self.fits(("X", *rest, "X"), wholly_within(tree, [path for _, path in factor]))
        if factor is None or word == "PRESENT":
            return factor is not None
        node, path = factor
        if word == "HAS":
            return self.has(node, rest)
        if word == "DOMINATES":
            return self.fits(("X", *rest, "X"), daughters(node))
        above = [(at(tree, path[:n]), path[:n]) for n in reversed(range(len(path)))]
        if word == "DOMINATED-BY":
            rows = (above[start:] for start in range(len(above) - 1))
            return any(self.fits((*rest, "X"), row, descend=False) for row in rows)
        sisters = [sister for sister in daughters(*above[0]) if sister[1] != path]
        nodes = {"IS": [factor], "MOTHER": above[:1], "SISTER": sisters}[word]
        return any(self.fits((item,), [n], descend=False) for item in rest for n in nodes)

    def related(self, word, tree, one, other, bounding):
        """By the textbook definitions, on the paths to two nodes."""

        def lowest(path, test):
            return next((path[:n] for n in range(len(path) - 1, 0, -1) if test(path[:n])), ())

        def is_clause(path):
            return label(at(tree, path)) == label(tree)

        def branches(path):
            return len([d for d, _ in daughters(at(tree, path)) if d != "SENTB"]) > 1

        if word == "SUBJACENT":
            between = [one[:n] for n in range(len(one)) if one[:n] != other[:n]]
            rows = ([(at(tree, path), path)] for path in between)
            return (
                sum(any(self.fits((b,), row, descend=False) for b in bounding) for row in rows) < 2
            )
        if word == "CLAUSEMATES":
            return one != other and lowest(one, is_clause) == lowest(other, is_clause)
        domain = lowest(one, is_clause if word == "COMMANDS" else branches)
        return one != other and other[: len(domain)] == domain

    def analyses(self, index, clauses, tree, applied):
        conditions = [c for clause in clauses if clause[:1] == ("WHERE",) for c in clause[1:]]
        dominance = [
            p for clause in clauses if clause and not isinstance(clause[0], str) for p in clause
        ]
        for cut in cuts([self.term(term) for term in index], daughters(tree)):
            below = (
                (cut[int(n) - 1], [*map(self.term, ("X", *terms, "X"))]) for n, terms in dominance
            )
            dominates = all(not f or any(cuts(tests, daughters(f[0]))) for f, tests in below)
            if dominates and all(self.holds(c, tree, cut, applied) for c in conditions):
                yield cut

    def apply(self, rule, tree, applied=()):
        """Yield (new tree or None, the COMP that was joined or None) for each proper analysis."""
        _, index, change, identities, _, *clauses = rule
        identical = ("WHERE", *(("IDENTICAL", *pair) for pair in identities))
        for cut in self.analyses(index, [*clauses, identical], tree, applied):
            nodes = {str(n): f for n, f in enumerate(cut, 1) if isinstance(f, tuple)}
            comps = {cut[n][0].comp for n, term in enumerate(index) if term == "SENTB"}
            comp = min(comps, default=None)
            if len(comps) > 1 or any(is_shut_in(tree, path, comp) for _, path in nodes.values()):
                continue
            items = self.edited({n: node for n, (node, _) in nodes.items()}, clauses)
            filling = dict.fromkeys(nodes, items)
            if self.survivors:
                conditions = [
                    c for cl in (*clauses, identical) if cl[:1] == ("WHERE",) for c in cl[1:]
                ]
                for c in conditions:
                    conditions += c[1:] if c[0] == "AND" else ()
                pairs = [c[1:] for c in conditions if c[0] == "IDENTICAL"]
                filling = inherited(items, {n: f[0] for n, f in nodes.items()}, change, pairs)
            slots = {
                path: build([change[int(n) - 1]], filling[n], node)
                for n, (node, path) in nodes.items()
            }
            new = (*rebuild(tree, (), slots), None)[0]
            if new is None or len(marks(new)) == 2 * len(set(marks(new))):
                yield new, comp

    def edited(self, old, clauses):
        new = dict(old)
        for clause in clauses:
            if clause[:1] == ("SET",):
                target, changes = clause[1], values(clause[2:])
            elif clause[:1] == ("COPY",) and clause[1] in old:
                target, changes = clause[2], {n: self.value(old[clause[1]], n) for n in clause[3:]}
            else:
                continue
            for name, value in changes.items() if target in new or not target.isdigit() else ():
                new[target] = self.give(new.get(target, target), name, value)
        return new


def build(slot, items, host, top=True):
    row = []
    for item in slot:
        if isinstance(item, str):
            row += [items.get(item, item)] if item in items or not item.isdigit() else []
        elif top:
            row += build(item, items, host, False)
        elif item[0] == "CHOMSKY":
            below = build(item[1:], items, host, False)
            row += [(label(host), *below)] if len(below) > 1 else below
        elif below := build(item[2:], items, host, False):
            row.append((item[1], *below))
    return row
