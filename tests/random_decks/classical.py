"""Random decks. Each rule is cut from a tree that the earlier ones make, so that it applies."""

from tests.brute_force import BruteForce, TooBig
from tests.brute_force.trees import boundary, daughters, label, leaves, show
from tests.random_decks import extended as extensions

LABELS = ("A", "B", "C")
WORDS = ("P", "Q", "R", "U", "V", "W")
MORPHEMES = ("M", "N", "K", "P")
SINGULARY_KINDS = ("OPT", "OPT", "OPT", "OBLIG", "OBLIG", "REPEATED", ("REPEATED", "OPT"))


def deck(constants, rules=()):
    settings = "".join(f"CSET ({name} {show(value)})\n" for name, value in constants.items())
    return f"{settings}SETTRANS ({show(rules)})\n"


def random_base(random):
    def row(choices, least, most):
        return tuple(random.choice(choices) for _ in range(random.randint(least, most)))

    rules = [("S1", *row(LABELS, 2, 3))]
    rules += [("S1", *row(LABELS + WORDS[:2], 1, 3)) for _ in range(random.randint(0, 1))]
    for number, symbol in enumerate(LABELS):
        rules.append((symbol, WORDS[number]))
        if random.random() < 0.25:  # words that the base does not tell apart
            rules += [(symbol, word) for word in random.sample(("M", "N", "K"), 2)]
        if random.random() < 0.6:
            rules.append((symbol, *row(LABELS[number + 1 :] + WORDS, 1, 2)))
    if random.random() < 0.3:
        symbol, other = random.choice(LABELS), random.choice(LABELS + WORDS)
        rules.append(random.choice([(symbol, symbol, other), (symbol, other, symbol)]))
    for _ in range(random.choice((0, 1, 1, 1, 2))):
        right = [*row(WORDS + LABELS[2:], 0, 2), *["COMP"] * random.choice((1, 1, 1, 2))]
        random.shuffle(right)
        mother = random.choice(("S1", "A", "B"))
        rules.append((mother, *right, *([random.choice(WORDS)] if right == ["COMP"] else [])))
    return tuple(dict.fromkeys(rules))


def random_cut(random, tree, comp):
    """A row of nodes that spans a tree, and that enters one COMP if any is named."""
    row = []
    for daughter, _ in daughters(tree, ()):
        inside = [leaf.comp for leaf in leaves(daughter) if leaf == "SENTB"]
        shut = label(daughter) == "COMP" and daughter[1] == "SENTB"
        if not isinstance(daughter, str) and (comp in inside or not shut and random.random() < 0.4):
            row += random_cut(random, daughter, comp)
        else:
            row.append(daughter)
    return row


def random_index(random, row):
    index, trees = [], []
    for tree in row:
        chance, symbol = random.random(), str(label(tree))
        if symbol != "SENTB" and chance < 0.35:
            if index[-1:] == ["X"]:
                continue
            term, tree = "X", None
        elif symbol != "SENTB" and chance < 0.45:
            term = tuple(dict.fromkeys((symbol, random.choice(LABELS + WORDS))))
        else:
            term = ((symbol,),) if symbol != "SENTB" and chance < 0.55 else symbol
        index.append(term)
        trees.append(tree)
    if random.random() < 0.5:
        index, trees = ["X", *index], [None, *trees]
    if random.random() < 0.5:
        index, trees = [*index, "X"], [*trees, None]
    return index, trees


def random_change(random, index, trees):
    """Moves, swaps, copies, insertions and deletions, which may well be unrecoverable."""
    slots = [[] if term == "SENTB" else [str(n)] for n, term in enumerate(index, 1)]
    places = [n for n, term in enumerate(index) if term != "X"]
    factors = [n for n in places if index[n] != "SENTB"]
    identities = []
    for _ in range(random.randint(int("SENTB" not in index), 2) if factors else 0):
        one, other, place = random.choice(factors), random.choice(factors), random.choice(places)
        twins = [(a, b) for a in factors for b in factors if a != b and index[a] == index[b]]
        action = random.choice(("move", "move", "swap", "copy", "insert", "delete", "identity"))
        at = random.randint(0, len(slots[place]))
        if action == "move":
            moved, slots[one] = slots[one], []
            slots[place][at:at] = moved
        elif action == "swap":
            slots[one], slots[other] = slots[other], slots[one]
        elif action == "copy":
            slots[place].insert(at, str(one + 1))
        elif action == "identity" and twins:
            one, other = random.choice(twins)
            identities.append((str(one + 1), str(other + 1)))
            slots[other] = []
        elif action == "delete" and isinstance(trees[one], str):
            slots[one] = random.choice([[], [], [random.choice(MORPHEMES)]])
        else:
            slots[place].insert(at, random.choice(MORPHEMES))
    change = tuple(tuple(slot) if len(slot) > 1 else (*slot, "0")[0] for slot in slots)
    return change, tuple(identities)


def random_rule(random, tree, name, comp=None):
    index, trees = random_index(random, random_cut(random, tree, comp))
    change, identities = random_change(random, index, trees)
    kinds = SINGULARY_KINDS if comp is None else ("BINARY", "BINARY", ("BINARY", "OPT"))
    rule = (random.choice(kinds), tuple(index), change, identities, name)
    phrases = [n for n, tree in enumerate(trees) if isinstance(tree, tuple)]
    if phrases and random.random() < 0.15:
        number = random.choice(phrases)
        word = random.choice([label(leaf) for leaf in leaves(trees[number]) if leaf != "SENTB"])
        rule += (((str(number + 1), (word,)),),)
    return rule


def random_deck(random, acceptable, extended):
    """`acceptable` says whether a deck is within the class. Unless `extended`, it is of 1966."""
    constants = {"GRAMMAR": random_base(random)}
    if extended:
        constants["GRAMMAR"] = extensions.abbreviated(random, constants["GRAMMAR"])
        constants["LEXICON"] = extensions.lexicon(random)
        constants["HEADS"] = random.choice(
            [(), (("C", "E", "D"),), (("S1", "A"), ("A", "D", "COMP"))]
        )
        constants["CLASSES"] = (("SOME", "A", "D"),)
    brute = BruteForce(deck(constants))
    apply, frames = brute.rules.apply, brute.frames(4 if extended else 5)
    simple = [frame for frame in frames if "COMP" not in leaves(frame)]
    matrices = [frame for frame in frames if "COMP" in leaves(frame)]

    def fill(tree, numbers):
        if tree == "COMP":
            number = next(numbers)
            return ("COMP", boundary(number), random.choice(simple), boundary(number))
        return tree if isinstance(tree, str) else (tree[0], *(fill(d, numbers) for d in tree[1:]))

    def ends(rule, trees):
        """A rule that feeds itself has no language for the brute force to enumerate."""
        brute.effort = 500
        try:
            for tree in trees:
                list(brute.turn(rule, tree, ()))
        except TooBig:
            return False
        return True

    def invent(name, trees, binary):
        for _ in range(20):
            tree = random.choice(trees)
            comp = random.randrange(leaves(tree).count("SENTB") // 2) if binary else None
            rule = random_rule(random, tree, name, comp)
            earlier = (*singularies, *binaries)
            if extended:
                rule = extensions.extended_rule(random, rule, [other[4] for other in earlier])
            changes = any(new != tree for new, _ in apply(rule, tree))
            if (
                changes
                and ends(rule, trees)
                and acceptable(deck(constants, (*singularies, rule, *binaries)))
            ):
                return [rule]
        return []

    binaries, singularies = [], []
    trees = random.sample(simple, min(4, len(simple)))
    for number in range(random.randint(1, 3) if matrices and simple else 0):
        matrix = fill(random.choice(matrices), iter(range(9)))
        for rule in invent(f"B{number}", [matrix], binary=True):
            binaries.append(rule)
            made = [new for new, _ in apply(rule, matrix) if new]
            trees += [new for new in made if "SENTB" not in leaves(new)][:2]
    if binaries and random.random() < 0.4:
        index = ("X", "SENTB", "S1", "SENTB", "X")
        binaries.append(("BINARY", index, ("1", "K", "3", "0", "5"), (), "JOIN"))
    for number in range(random.randint(1, 4) if trees else 0):
        for rule in invent(f"T{number}", trees, binary=False):
            singularies.append(rule)
            trees += [new for tree in trees for new, _ in apply(rule, tree) if new][:3]
    rules = (*singularies, *binaries)
    if not extended:
        return deck(constants, rules)
    morphemes = sorted({label(leaf) for tree in trees for leaf in leaves(tree)})
    constants["FILTERS"] = extensions.filters(random, [rule[4] for rule in rules])
    constants["SPELLING"] = extensions.spelling(random, morphemes) if morphemes else ()
    if random.random() < 0.3:
        constants["SURVIVORS"] = "T"
    if random.random() < 0.3:
        return deck({**constants, "START": "S1"}, rules).replace("S1", "ROOT")
    return deck(constants, rules)
