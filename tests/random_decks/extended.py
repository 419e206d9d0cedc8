"""Random uses of what decks have gained since 1966, added to a random 1966 grammar."""

from tests.brute_force.trees import leaves

LABELS = ("A", "B", "C")
FEATURES = ("+F", "-F", "+G", "K=1", "K=2")


def abbreviated(random, base):
    """Options and alternatives. Nothing is made optional that would leave a cycle of unit rules."""
    rules = []
    for mother, *right in base:
        at = random.randrange(len(right))
        chance = random.random() if mother not in right else 1
        if chance < 0.15:
            right.insert(at, ("OPT", random.choice(("U", "D", ("OR", "V", ("W", ("OPT", "D")))))))
        elif chance < 0.3:
            right[at] = ("OR", right[at], ("D", ("OPT", "E")), "D")
        elif chance < 0.5:
            right[at] = random.choice(("D", "E")) if right[at] != "COMP" else "COMP"
        rules.append((mother, *right))
    return (*rules, ("C", "D", ("OPT", "E")), ("A", "E"))


def node_test(random, symbols=(*LABELS, "D", "E")):
    symbol = random.choice(symbols)
    return (symbol, random.choice(FEATURES)) if random.random() < 0.3 else symbol


def lexicon(random):
    """It has homonyms, and gives every feature, so that any may be tested."""
    entries = [("Y", "D", "+F", "K=1"), ("Z", "E", "+G", "K=2")]
    for _ in range(random.randint(1, 2)):
        entry = [
            random.choice(("Y", "Z", ("Z", "YY"))),
            random.choice("DE"),
            random.choice(FEATURES),
        ]
        if random.random() < 0.5:
            before = random.choice([(), ("X",), ("X",)])
            entry.append(
                ("FRAME", *before, "_", *random.choice([(), ("X",), (("OPT", node_test(random)),)]))
            )
        if random.random() < 0.3:
            entry.append(
                ("SELECT", ("OR", (node_test(random), "_"), ("_", "X", node_test(random))))
            )
        entries.append(tuple(entry))
    return tuple(entries)


def condition(random, index, names, depth=0):
    nodes = [str(n) for n, term in enumerate(index, 1) if term not in ("X", "SENTB")]
    variables = [str(n) for n, term in enumerate(index, 1) if term == "X"]
    one, other = random.choice(nodes), random.choice(nodes)
    around = (*LABELS, "D", "S1", "COMP", "SOME")
    choices = [
        ("HAS", one, random.choice(FEATURES)),
        ("HAS", one, random.choice(FEATURES)),
        ("AGREE", one, other, random.choice("FGK")),
        ("IDENTICAL", one, other),
        ("PRESENT", one),
        (random.choice(("IS", "MOTHER", "MOTHER", "SISTER")), one, node_test(random, around)),
        ("DOMINATES", random.choice(nodes + variables), node_test(random)),
        ("DOMINATES", one, random.choice(("Y", "Z"))),
        ("DOMINATES", one, node_test(random), "X", ("OR", "Y", "E")),
        ("DOMINATED-BY", one, node_test(random, around)),
        ("DOMINATED-BY", one, node_test(random, around), "X", random.choice(("S1", "COMP"))),
        (random.choice(("C-COMMANDS", "COMMANDS", "CLAUSEMATES")), one, other),
        ("SUBJACENT", one, other, node_test(random, around), node_test(random, around), "S1"),
        *[("APPLIED", name) for name in names[-1:]],
    ]
    chance = random.random() if depth < 2 else 1
    if chance < 0.35:
        return ("NOT", random.choice(choices))
    if chance < 0.5:
        operands = [condition(random, index, names, depth + 1) for _ in range(2)]
        return (random.choice(("AND", "OR")), *operands)
    return random.choice(choices)


def extended_rule(random, rule, names):
    kind, index, change, identities, name, *clauses = rule
    nodes = [str(n) for n, term in enumerate(index, 1) if term not in ("X", "SENTB")]
    kind = (kind,) if isinstance(kind, str) else kind
    if random.random() < 0.3:
        kind += (
            "LAST-CYCLE" if "BINARY" in kind else random.choice(("LAST-CYCLE", "POST-CYCLIC")),
        )
    slots = list(change)
    for number, slot in enumerate(change, 1):
        if isinstance(slot, tuple) and random.random() < 0.5:
            adjoins = slot.count(str(number)) == 1 and index[number - 1] in (*LABELS, "D", "E")
            slots[number - 1] = (
                ("CHOMSKY", *slot) if adjoins else ("NODE", random.choice("AH"), *slot),
            )
    index = tuple(
        "SOME" if term in ("A", "D") and random.random() < 0.2 else term for term in index
    )
    if nodes and random.random() < 0.6:
        clauses.append(("WHERE", condition(random, index, names)))
    if nodes and random.random() < 0.3:
        targets = nodes + [
            leaf for leaf in leaves(("", *(("", *s) for s in change))) if leaf in "MNK"
        ]
        source, target = random.choice(nodes), random.choice(targets)
        edits = [("SET", target, random.choice(FEATURES)), ("COPY", source, target, "G", "K")]
        clauses.append(random.choice(edits))
    return (kind, index, tuple(slots), identities, name, *clauses)


def filters(random, names):
    index = ("X", random.choice((*LABELS, "D", "Y")), *random.choice([(), ("E",)]), "X")
    where = ("WHERE", condition(random, index, names))
    return [(("STOP", index, where),), (("STOP", index),), (), ()][random.randrange(4)]


def spelling(random, morphemes):
    rules = []
    for _ in range(random.randint(0, 3)):
        one, other = random.choice(morphemes), random.choice(morphemes)
        featured = ((one, random.choice(FEATURES)),)
        rule = random.choice(
            [
                (one, ()),
                (featured, ()),
                (featured, other),
                ((one, other), "J"),
                (one, ("J", other)),
                (("*", one), "*S"),
                (("*", one), "*"),
                (("*", one), "*"),
                (("*", one), (other, "*")),
                ((one, "*"), "L*"),
                (("*S", one), "*SS"),
            ]
        )
        rules.append(("OPT", *rule) if random.random() < 0.3 else rule)
    return tuple(rules)
