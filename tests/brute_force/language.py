"""A deck's deep structures, cycles and sentences."""

from functools import cache
from itertools import product, repeat

from tests.brute_force.rules import Rules
from tests.brute_force.spelling import spell
from tests.brute_force.survivors import all_survive, lowered, owned_by, ownership
from tests.brute_force.trees import (
    at,
    boundary,
    daughters,
    expand,
    label,
    leaves,
    marks,
    own_features,
    read,
    rebuild,
    show,
    values,
    with_features,
    written,
)


class TooBig(Exception):
    """The grammar makes more than is worth waiting for."""


def kind_of(rule):
    return {rule[0]} if isinstance(rule[0], str) else set(rule[0])


def fill(tree, comps):
    if isinstance(tree, str):
        return next(comps) if tree == "COMP" else tree
    return (tree[0], *[fill(daughter, comps) for daughter in tree[1:]])


def preterminals(tree, path=()):
    if len(tree) == 2 and isinstance(tree[1], str):
        return [path]
    inner = [(d, place) for d, place in daughters(tree, path) if not isinstance(d, str)]
    return [found for d, place in inner for found in preterminals(d, place)]


class BruteForce:
    def __init__(self, text, effort=10**9, most_repeats=6):
        self.effort, self.most_repeats = effort, most_repeats
        forms = read(text)
        calls = zip(forms[::2], forms[1::2], strict=True)
        deck = dict(args if name == "CSET" else (name, *args) for name, args in calls if args)
        self.start, self.transformations = deck.get("START", "S1"), deck.get("SETTRANS", ())
        self.filters, self.spelling = deck.get("FILTERS", ()), deck.get("SPELLING", ())
        self.rules = Rules(
            deck.get("HEADS", ()), deck.get("CLASSES", ()), deck.get("SURVIVORS") == "T"
        )
        self.lexicon = {}  # (category, word): [(the word with its features, its contexts)]
        for words, category, *rest in deck.get("LEXICON", ()):
            features = values(item for item in rest if isinstance(item, str))
            for word in [words] if isinstance(words, str) else words:
                entry = (with_features(word, features), [i for i in rest if not isinstance(i, str)])
                self.lexicon.setdefault((category, word), []).append(entry)
        rules = [(rule[0], *row) for rule in deck["GRAMMAR"] for row in expand(rule[1:]) if row]
        self.base = list(dict.fromkeys([*rules, *self.lexicon]))

    def tire(self, amount=1):
        self.effort -= amount
        if self.effort < 0:
            raise TooBig

    def trees(self, symbol, size):
        """The base trees of one clause, with at most so many leaves. COMP is a leaf."""
        rules = [rule for rule in self.base if rule[0] == symbol]
        if size < 1 or not rules:
            return [symbol] if size >= 1 else []
        found = []
        for _, *right in rules:
            rows = [((), 0)]
            for number, daughter in enumerate(right, 1):
                rows = [
                    ((*row, tree), used + len(leaves(tree)))
                    for row, used in rows
                    for tree in self.trees(daughter, size - used - (len(right) - number))
                ]
                self.tire(len(rows) // 10)
            found += [(symbol, *row) for row, _ in rows]
        return found

    def admits(self, contexts, tree, path):
        def fits(context):
            if context[0] == "SELECT":
                return self.rules.fits(("X", *context[1:], "X"), daughters(tree), path)
            sisters = daughters(at(tree, path[:-1]), path[:-1])
            return self.rules.fits(context[1:], sisters, path, descend=False)

        framed = [fits(context) for context in contexts if context[0] == "FRAME"]
        return any(framed or [True]) and all(fits(c) for c in contexts if c[0] == "SELECT")

    def lexicalized(self, bare, comps=None):
        """`comps` are the COMPs as the words see them, such as COMP[+Q]."""
        paths = [path for path in preterminals(bare) if at(bare, path) in self.lexicon]
        found = {}
        for chosen in product(*(self.lexicon[at(bare, path)] for path in paths)):
            self.tire(0.3)
            pairs = list(zip(paths, chosen, strict=True))
            tree = rebuild(bare, (), {(*path, 0): [word] for path, (word, _) in pairs})[0]
            seen = fill(tree, iter(comps)) if comps else tree
            if all(self.admits(contexts, seen, path) for path, (_, contexts) in pairs):
                found[tree] = None
        return list(found)

    def frames(self, size):
        return [tree for bare in self.trees(self.start, size) for tree in self.lexicalized(bare)]

    def as_comp(self, frame, embedded):
        """A COMP with the features that it gets from this deep clause."""
        comp = ("COMP", fill(frame, (clause[4] for clause in embedded)))
        names = {name for word in leaves(comp) for name in own_features(word)}
        return with_features("COMP", {name: self.rules.value(comp, name) for name in names})

    def described(self, frame):
        """With only the features that tell homonyms apart."""
        names = {}
        for path in preterminals(frame):
            category, word = at(frame, path)
            homonyms = [own_features(w) for w, _ in self.lexicon.get((category, label(word)), ())]
            telling = {n for h in homonyms for n in h if any(o.get(n) != h[n] for o in homonyms)}
            shown = {name: own_features(word).get(name, "-") for name in telling}
            names[(*path, 0)] = [written(label(word), shown)]
        return rebuild(frame, (), names)[0]

    def turn(self, rule, tree, history, repeats=0):
        """Yield (tree, history) for each way in which a rule's turn can end."""
        self.tire(1 + len(leaves(tree)) ** 2 // 100)
        if repeats > self.most_repeats or len(leaves(tree)) > 60:
            raise TooBig
        applications = self.rules.apply(rule, tree, [name for _, name in history])
        outcomes = {
            (new, new and (marks(new), ownership(new)), comp): 0 for new, comp in applications
        }
        if "OPT" in kind_of(rule) or not outcomes:
            yield tree, history
        for new, _, comp in outcomes:
            longer = (*history, (comp, rule[4]))
            if new and kind_of(rule) & {"REPEATED", "BINARY"}:
                yield from self.turn(rule, new, longer, repeats + 1)
            elif new:
                yield new, longer

    def cycle(self, frame, embedded, last):
        """The finished clauses, each (deep tree with names, singularies, surface, owners, COMP)."""
        own, surfaces = frame, [clause[2] for clause in embedded]
        if self.rules.survivors:
            own = owned_by(frame, repeat([()]))
            surfaces = [lowered(tree, n) for n, tree in enumerate(surfaces)]
        comps = (("COMP", boundary(n), tree, boundary(n)) for n, tree in enumerate(surfaces))
        states = [(fill(own, comps), ())]
        rules = [
            r
            for r in self.transformations
            if last or not kind_of(r) & {"LAST-CYCLE", "POST-CYCLIC"}
        ]
        for phase in ({"BINARY"}, set(), {"POST-CYCLIC"}):
            for rule in (r for r in rules if kind_of(r) & {"BINARY", "POST-CYCLIC"} == phase):
                after = [state for tree, h in states for state in self.turn(rule, tree, h)]
                states = list({(t, marks(t), ownership(t), h): (t, h) for t, h in after}.values())
            states = [state for state in states if not marks(state[0])]
        for tree, history in states:
            applied = [name for _, name in history]
            if last and any(
                any(self.rules.analyses(f[1], f[2:], tree, applied)) for f in self.filters
            ):
                continue
            comps = (
                ("COMP", (deep,), *names, *[name for comp, name in history if comp == n])
                for n, (deep, names, *_) in enumerate(embedded)
            )
            singularies = tuple(name for comp, name in history if comp is None)
            deep = fill(self.described(frame), comps)
            if not (last and self.rules.survivors) or all_survive(deep, tree, self.spelling):
                yield deep, singularies, tree, ownership(tree), self.as_comp(frame, embedded)

    def sentences(self, clauses):
        language = {}
        for deep, names, surface, *_ in clauses:
            for sentence in spell(self.spelling, leaves(surface)):
                self.tire(0.1)
                language.setdefault(sentence, set()).add(show(((deep,), names)))
        return language

    def language(self, depth, size):
        """Each sentence with its descriptions, for deep structures of a bounded depth and size."""
        trees, lexicalized = self.trees(self.start, size), cache(self.lexicalized)
        depth = depth if any("COMP" in leaves(bare) for bare in trees) else 0
        clauses = {}  # each with the number of words in its deep structure
        for level in range(depth + 1):
            below, clauses = clauses, {}
            for bare in trees:
                comps = leaves(bare).count("COMP")
                for embedded in product(below, repeat=comps):
                    self.tire(0.05)
                    words = len(leaves(bare)) - comps + sum(below[c] for c in embedded)
                    if words > size:
                        continue
                    for frame in lexicalized(bare, tuple(clause[4] for clause in embedded)):
                        finished = self.cycle(frame, embedded, last=level == depth)
                        clauses.update(dict.fromkeys(finished, words))
        return self.sentences(clauses)

    def derive(self, deep, last=True):
        """The finished clauses of one deep structure, in which COMPs have their boundaries."""
        below = []

        def strip(tree):
            if label(tree) == "COMP":
                below.append(self.derive(tree[2], last=False))
                return "COMP"
            if isinstance(tree, str):
                assert not any(rule[0] == tree for rule in self.base)
                return tree
            assert tuple(map(label, tree)) in self.base
            return (tree[0], *map(strip, tree[1:]))

        def bare(tree):
            return label(tree) if isinstance(tree, str) else tuple(map(bare, tree))

        frame = strip(deep)
        finished = set()
        for embedded in product(*below):
            assert frame in self.lexicalized(bare(frame), [clause[4] for clause in embedded])
            finished.update(self.cycle(frame, embedded, last))
        return finished
