"""Random small string grammars, and what they derive, by trying every tree.

This shares no code with the product. A restriction is made as a pair: its text, and a function
that tests a node in the way that the docs describe.
"""

from collections import Counter
from functools import cache
from itertools import product
from random import Random

NAMES = ("S", "T", "X", "LNR", "ADJ", "SA")
STRINGS, SETS = ("S", "T"), ("ADJ", "SA")
WORDS = {"a": [("N", "P")], "b": [("N", "Q"), ("V", "P")], "c": [("V", "Q"), ("V", "P Q")]}
TYPES = "TYPE STRING = S, T. TYPE ADJSET = ADJ, SA. TYPE LXR = LNR."


class Node:
    def __init__(self, tree, mother=None):
        self.name, self.mother, self.word, self.attributes = tree[0], mother, None, []
        self.daughters = []
        if tree[0] in ("N", "V"):
            self.word, self.attributes = tree[1], tree[2].split()
        else:
            self.daughters = [Node(daughter, self) for daughter in tree[1:]]

    def all(self):
        return [self, *(node for daughter in self.daughters for node in daughter.all())]

    def words(self):
        return [node.word for node in self.all() if node.word]

    def sisters(self, side):
        """Those to the left (-1) or right (1), the nearest first."""
        row = self.mother.daughters[::side] if self.mother else [self]
        return row[row.index(self) + 1 :]

    def ancestors(self):
        return [self.mother, *self.mother.ancestors()] if self.mother else []


def is_bound(node):
    return node.name in STRINGS or not node.daughters


def required(node):
    return [daughter for daughter in node.daughters if daughter.name not in SETS]


def core(node):
    level = [node]
    while level and not any(map(is_bound, level)):
        level = [daughter for other in level for daughter in required(other)]
    return list(filter(is_bound, level))[:1]


def module(node):
    """What lies below a node, down to strings and adjunct sets."""
    return [
        other
        for daughter in node.daughters
        for other in [daughter, *([] if daughter.name in STRINGS + SETS else module(daughter))]
    ]


def element(node, name):
    return [d for d in node.daughters if d.name == name] or [
        d for d in module(node) if d.name == name
    ]


def coelement(node, name):
    elements = [n for n in [node, *node.ancestors()] if n.mother and n.mother.name in STRINGS]
    rows = [n.sisters(-1) + n.sisters(1) for n in [node, *elements[:1]]]
    return next(filter(None, ([s for s in row if s.name == name] for row in rows)), [])


def string(node):
    return [other for other in node.ancestors() if other.name in STRINGS][:1]


def adjuncts(adjunct_set):
    if not adjunct_set.words():
        return [adjunct_set]
    members = [daughter for daughter in adjunct_set.daughters if daughter.words()]
    return [found for member in members for found in core(member)]


def adjunct(node, side):
    heads = [head for head in core(node) if head.mother and head.mother.name == "LNR"]
    return [found for head in heads for near in head.sisters(side) for found in adjuncts(near)]


def sentence_adjunct(node):
    strings = [node] if node.name in STRINGS else string(node)
    return [found for s in strings for d in s.daughters if d.name in SETS for found in adjuncts(d)]


def below_strings(node):
    """The node and its ancestors, short of the first string."""
    above = node.mother and node.mother.name not in STRINGS
    return [node, *(below_strings(node.mother) if above else [])]


def host(node):
    sets = [n for n in below_strings(node) if n.name in SETS and n.mother.name == "LNR"]
    return core(sets[0].mother) if sets else []


def host_string(node):
    sets = [other for other in below_strings(node) if other.name in SETS]
    return string(sets[0]) if sets else []


def occurring_in(node, name):
    return any(other.mother and other.mother.name == name for other in below_strings(node))


def next_word(node):
    nodes = [node, *node.ancestors()][-1].all()
    return [other.word for other in nodes[nodes.index(node) :] if other.word][:1]


RELATIONS = {
    "CORE": core,
    "VALUE": lambda node: node.daughters,
    "IMMEDIATE STRING": string,
    "LEFT ADJUNCT": lambda node: adjunct(node, -1),
    "RIGHT ADJUNCT": lambda node: adjunct(node, 1),
    "SENTENCE ADJUNCT": sentence_adjunct,
    "HOST": host,
    "HOST STRING": host_string,
    "PREVIOUS ELEMENT": lambda node: node.sisters(-1)[:1],
    "FOLLOWING ELEMENT": lambda node: node.sisters(1)[:1],
    "SECOND ELEMENT": lambda node: required(node)[1:2],
    "LAST ELEMENT": lambda node: required(node)[-1:],
    "PRESENT ELEMENT": lambda node: [node],
}


class RandomGrammar:
    def __init__(self, seed):
        self.random = Random(seed)
        self.options = {name: self.definition(name) for name in NAMES}
        self.restrictions = [self.restriction() for _ in range(self.random.randint(1, 3))]

    def definition(self, name):
        """An option that can lead back to its definition has a word, so trees are finitely many."""
        choice, later = self.random.choice, NAMES[NAMES.index(name) + 1 :]
        if name == "LNR":
            return [("ADJ", "N", "ADJ")]
        if name in SETS:
            return [("NULL",), *dict.fromkeys([(choice("NV"),), (choice("NV"), choice("TXN"))])]
        options = [(choice("NV"),), ("LNR",)] if name == "X" else [(choice(later), choice("NV"))]
        options.append(tuple(self.random.sample([choice(NAMES), choice("NV"), choice(later)], 3)))
        return list(dict.fromkeys(options))

    def name(self):
        return self.random.choice([*NAMES, "N", "V"])

    def subject(self, registers):
        """Its text, and a function from a node and the registers to the nodes that it locates."""
        name, chance = self.name(), self.random.random()
        if registers and chance < 0.4:
            return "X1", lambda nodes, held: held.get("X1", [])
        words, step = self.random.choice(
            [
                *RELATIONS.items(),
                *[("CORE", core)] * 3,
                (f"ELEMENT {name}", lambda node: element(node, name)),
                (f"COELEMENT {name}", lambda node: coelement(node, name)),
                (name, lambda node: [node] if node.name == name else element(node, name)),
            ]
        )
        of, inner = self.subject(registers) if chance > 0.7 else ("", lambda nodes, held: nodes)
        store = self.random.random() < 0.3
        registers += ["X1"] * store

        def locate(nodes, held):
            found = [other for node in inner(nodes, held) for other in step(node)]
            held.update({"X1": found} if store else {})
            return found

        return f"THE {words}{' X1' * store}{of and ' OF '}{of}", locate

    def statement(self, registers):
        subject, locate = self.subject(registers)
        name, attribute = self.name(), self.random.choice("PQ")
        predicate, holds = self.random.choice(
            [
                *[(attribute, lambda n: any(attribute in c.attributes for c in core(n)))] * 3,
                (name, lambda node: node.name == name),
                ("EMPTY", lambda node: not node.words()),
                (f"OCCURRING IN {name}", lambda node: occurring_in(node, name)),
                (f"AN ELEMENT OF {name}", lambda node: node.mother and node.mother.name == name),
                ("WORD", lambda node: next_word(node) == ["b"]),
            ]
        )
        positive = predicate == "WORD" or self.random.random() < 0.6

        def test(nodes, held):
            found = locate(nodes, held)
            return bool(found) and any(map(holds, found)) == positive

        if predicate == "WORD":
            return f"THE UPCOMING NODE WORD OF {subject} IS 'b'", test
        return f"{subject} IS {'' if positive else 'NOT '}{predicate}", test

    def test(self, depth, registers, lines):
        """The tests inside it are substatements, which it adds to `lines`."""
        if not depth or self.random.random() < 0.25:
            return self.statement(registers)
        form = self.random.choice(["NOT {}", "IF {} THEN {}", "BOTH {} AND {}", "EITHER {} OR {}"])
        names, tests = [], []
        for _ in range(form.count("{}")):
            text, test = self.test(depth - 1, registers, lines)
            names.append(f"$S{len(lines)}")
            lines.append(f"{names[-1]} = {text}.")
            tests.append(test)
        one, two = tests[0], tests[-1]
        return form.format(*names), {
            "NOT": lambda *at: not one(*at),
            "IF": lambda *at: not one(*at) or two(*at),
            "BOTH": lambda *at: one(*at) and two(*at),
            "EITHER": lambda *at: one(*at) or two(*at),
        }[form.split()[0]]

    def restriction(self):
        housing, lines = self.name(), []
        text, test = self.test(2, [], lines)
        return housing, test, "\n".join([f"IN {housing}: {text}.", *lines])

    def text(self):
        def written(option):
            return " ".join(f"<{'' if name in NAMES else '*'}{name}>" for name in option)

        lines = [
            f"<{name}>{'*R' * (name == 'SA')} ::= {' / '.join(map(written, options))} ."
            for name, options in self.options.items()
        ]
        lines += [f"{w}: {c} ({a})." for w, readings in WORDS.items() for c, a in readings]
        lines += [f"W{n} = {text}" for n, (_, _, text) in enumerate(self.restrictions)]
        return "\n".join([*lines, TYPES])

    def trees(self, length):
        @cache
        def of(name, size):
            if name == "NULL":
                return [("NULL",)] * (size == 0)
            if name in ("N", "V"):
                readings = [(c, w, a) for w in WORDS for c, a in WORDS[w] if c == name]
                return readings * (size == 1)
            options = self.options[name]
            if name == "SA" and size:
                runs = (run for n in range(size) for run in product(options[1:], repeat=n + 1))
                options = dict.fromkeys(sum(run, ()) for run in runs)
            return [(name, *row) for option in options for row in rows(option, size)]

        def rows(option, size):
            if not option:
                return [()] * (size == 0)
            return [
                (first, *rest)
                for some in range(least(option[:1]), size - least(option[1:]) + 1)
                for rest in rows(option[1:], size - some)
                for first in of(option[0], some)
            ]

        def least(option):
            return sum(name not in (*SETS, "NULL") for name in option)

        return of("S", length)

    def counts(self, length):
        """How many parses each sentence has: by the definitions, and with the restrictions."""
        before, after = Counter(), Counter()
        for root in map(Node, self.trees(length)):
            sentence = " ".join(root.words())
            before[sentence] += 1
            after[sentence] += all(
                test([node], {})
                for housing, test, _ in self.restrictions
                for node in root.all()
                if node.name == housing
            )
        return before, +after
