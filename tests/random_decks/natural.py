"""Random decks in the manner of the literature: silence, repeated deletion and coordination.

The words are few, so that the brute force reaches sentences of three clauses.
"""

from tests.brute_force.trees import read
from tests.random_decks.classical import deck

CLAUSES = ("(S1 NP VP)", "(S1 C NP VP)", "(S1 C NP VP)", "(S1 NP VP T)", "(S1 C NP T VP)")
EMBEDDINGS = (
    "(VP V COMP)",
    "(VP COMP V)",
    "(NP NP COMP)",
    "(NP COMP)",
    "(S1 COMP AND COMP)",
    "(S1 COMP AND COMP)",
    "(S1 COMP COMP)",
)
# An index, a change and the identities.
SINGULARIES = (
    "(C X NP X) ((3 1) 2 TR 4) NIL",
    "(X NULL X NP X) (1 (4 2) 3 ((NODE NP TR)) 5) NIL",
    "(C X V X) ((1 3) 2 0 4) NIL",
    "(X (NULL THAT) X V X) (1 (2 4) 3 TR 5) NIL",
    "(NP X NP X) ((3 1) 2 0 4) NIL",
    "(X COMP X V) (1 0 3 (4 2)) NIL",
    "(X V V X) (1 0 ((CHOMSKY 3 2)) 4) NIL",
    "(X NP X NP X) (1 2 3 0 5) ((2 4))",
    "(X NP X NP X) (1 2 3 ((NODE NP PRO)) 5) ((2 4))",
    "(X VP X VP X) (1 2 3 0 5) ((2 4))",
    "(X VP X VP X) (1 0 3 4 5) ((2 4))",
    "(X V X V X) (1 2 3 SO 5) ((2 4))",
    "(X S1 X S1 X) (1 2 3 0 5) ((2 4))",
    "(X NP VP AND NP VP) (1 2 ((NODE VP 3 4 6)) 0 0 0) ((2 5))",
    "(X NP VP AND ((C)) NP VP) (1 ((NODE NP 2 4 6)) 3 0 5 0 0) ((3 7))",
    "(X NP X) (1 (2 2) 3) NIL",
    "(X NP X V X) (1 2 3 (4 2) 5) NIL",
    "(X NP BE X) (1 2 0 4) NIL",
    "(X BE X) (1 IS 3) NIL",
    "(X PRO X) (1 HE 3) NIL",
    "(X JOHN BE X) (1 0 0 4) NIL",
    "(X T V X) (1 0 (3 2) 4) NIL",
)
DELETIONS = (
    "(X PRO X) (1 0 3)",
    "(X PRO V X) (1 0 3 4)",
    "(X (THAT AND) X) (1 0 3)",
    "(X BE X) (1 0 3)",
)
BINARIES = (
    "(X NP X SENTB ((C)) NP X SENTB X) (1 2 3 0 5 0 7 0 9) ((2 6))",
    "(X NP SENTB X NP X SENTB X) (1 2 WH 4 0 6 0 8) ((2 5))",
    "(X SENTB X V SENTB V X) (1 0 3 0 0 (4 6) 7) NIL",
)
ERASE = "(BINARY (X SENTB S1 SENTB X) (1 0 3 0 5) NIL ERASE)"
NULLS = (
    "(NULL ())",
    "(PRO ())",
    "(TR ())",
    "(OPT THAT ())",
    "((* PRES) *)",
    "(OPT BE ())",
    "(WH ())",
)


def natural_deck(random, acceptable):
    base = [random.choice(CLAUSES), "(VP V)", "(NP JOHN)", "(V GO)", "(C NULL)", "(T PRES)"]
    base += random.sample(EMBEDDINGS, random.choice((1, 1, 2)))
    extras = ("(VP V NP)", "(NP PRO)", "(NP PRO)", "(V BE)", "(V BE)", "(C THAT)", "(NP NP AND NP)")
    base += random.sample(extras, random.randint(1, 3))
    constants = {"GRAMMAR": tuple(dict.fromkeys(read(" ".join(base))))}
    binaries = [f"(BINARY {rule} JOIN)" for rule in random.sample(BINARIES, random.randint(0, 1))]
    binaries += [ERASE] * (not binaries or random.random() < 0.7)
    kinds = ("OPT", "OPT", "OPT", "OBLIG", "(OPT LAST-CYCLE)", "(OBLIG LAST-CYCLE)")
    repeated = ("REPEATED", "(REPEATED OPT)", "(REPEATED POST-CYCLIC)")
    rules = [f"{random.choice(kinds)} {rule}" for rule in random.sample(SINGULARIES, 5)]
    rules += [f"{random.choice(repeated)} {random.choice(DELETIONS)} NIL"] * random.randint(0, 1)
    random.shuffle(rules)
    kept = []
    for rule in read(" ".join([*(f"({r} T{n})" for n, r in enumerate(rules)), *binaries])):
        if (len(kept) < 3 or rule[0] == "BINARY") and acceptable(deck(constants, (*kept, rule))):
            kept.append(rule)
    spelling = ()
    for null in (null for null in read(" ".join(NULLS)) if random.random() < 0.6):
        if acceptable(deck({**constants, "SPELLING": (*spelling, null)}, tuple(kept))):
            spelling += (null,)
    constants["SPELLING"] = spelling
    if random.random() < 0.5:
        constants["SURVIVORS"] = "T"
    return deck(constants, tuple(kept))
