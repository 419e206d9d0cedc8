"""Coverage-guided fuzzing of the readers. Any outcome but a result or a located error is a fault.

So is a grammar that generates a sentence and has no analysis for it.
"""

import pkgutil
import random
import re
import sys
import tempfile
import traceback
from collections import Counter
from importlib import import_module
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["petrick"]):
    import petrick

    for module in pkgutil.walk_packages(petrick.__path__, "petrick."):
        if module.name.split(".")[1] not in ("__main__", "cli", "web"):
            import_module(module.name)

from petrick.drawing.results import as_json, as_text
from petrick.finitestate.readjustment.surfaces import read_surfaces
from petrick.interface.grammar import engine_of
from petrick.loading import read_grammar
from petrick.parsing.generation import Survey
from petrick.stringgrammar.restrictions.language import syntax
from petrick.text.files import decode
from petrick.workbench.baselines import compare, read_baseline
from petrick.workbench.suites.cases import read_cases
from petrick.workbench.suites.rows import Choices
from petrick.workbench.suites.sources import source_of_text
from tests.test_docs import BLOCK, PAGES

ROOT = Path(__file__).parent.parent
SCRATCH = Path(tempfile.mkdtemp())
TOKEN = re.compile(rb"\w+|\s+|.", re.DOTALL)
SMALL = {"max_work": 10_000, "timeout": 1}
THOROUGHLY = 0.05  # the share of the grammars that load which are also explained and checked

ROSENBAUM = petrick.load("rosenbaum")
KINDS = [ROSENBAUM, *map(petrick.load, ["langendoen", "slant-english", "string-english"])]
TREES = [
    str(ROSENBAUM.analyze("It appears that the dogs like the cats.").analyses[0].deep),
    "( (S (NP-SBJ[+PL,CASE=NOM] (D the) (N cat) (S (NP that) (VP ate))) (VP -LRB-)))",
    '(S (NP "New York" (PP (P of) (NP (NP (NP a) (D s)) b))) (VP (V saw) (S (NP c) (S d))))',
    '{"count": 1, "complete": true, "analyses": [{"surface": "(S (NP a) (S (NP b) (S c)))"}]}',
]
CCG = r""":- S, NP, N  # primitives
Det :: NP[sg]/N
V :: S\NP
the => Det
we => NP[pl,nom] {we}
cat => N
see => V/NP {\x y.see(y,x)}
go --> V
and => (S\.,S)/.,S
"""
FIRST_STAGE = """<S> ::= <SUBJECT> <SA> <VERB> <OBJECT> <MORE> .
<SUBJECT> ::= <LNR> / <*PRO> / <*NULLC> .  <LNR> ::= <LN> <*N> <RN> .
<LN> ::= <*T> / <*NULL> .  <RN> ::= <PN> / <*NULL> .  <SA>*R ::= <*D> .  <PN> ::= <*P> <LNR> .
<VERB> ::= <*TV> .  <OBJECT> ::= <LNR> / <TOVO> / <*NULL> .  <TOVO> ::= 'to' <VERB> <OBJECT> .
<MORE> ::= <ANDSTG> / <*NULL> .  <ANDSTG> ::= 'and' <S> .
TYPE STRING = S, PN, TOVO.  TYPE ADJSET = LN, RN, SA, MORE.  TYPE LXR = LNR.  TYPE PN = PN.
TYPE CONJUNCTION = ANDSTG.  TYPE ZEROED = NULLC.  TYPE SUBJECT = SUBJECT.  TYPE VERB = VERB.
TYPE OBJECT = OBJECT.
they: PRO (PLURAL).  cat: N (SINGULAR).  the: T.  of: P.  so: D.  go: TV (PLURAL OBJLIST (TOVO)).
"""
RESTRICTIONS = [
    "W = IN SUBJECT: CORE IS NOT SINGULAR.",
    "W = IN S AFTER VERB: IF CORE X1 OF VERB IS PLURAL THEN EITHER $A OR X1 IS 'go'.\n"
    "$A = THE CORE OF THE SUBJECT HAS ATTRIBUTE PLURAL.",
    "W = IN PN, TOVO: NEITHER HOST IS N:SINGULAR NOR IMMEDIATE STRING IS OF THE TYPE PN.",
    "W = IN TOVO: BOTH ULTIMATE SUBJECT EXISTS AND NOT CURRENT WORD IS D OR P.",
    "W = IN LNR RE N: AT LEFT ADJUNCT OF N, IT IS NOT THE CASE THAT PRESENT ELEMENT IS EMPTY.",
]
LANGUAGE = Survey(syntax().network, syntax().network.goal, lambda symbol: symbol != "*SUB")
NAMES = {
    "*NODE": "S SUBJECT VERB OBJECT LNR LN RN SA PN TOVO N TV PRO NULLC ANDSTG",
    "*ATTRIBUTE": "PLURAL SINGULAR OBJLIST",
    "*TYPE": "STRING ADJSET LXR",
    "*REG": "X1 X1 X2",
    "*LITERAL": "'go' 'to' 'and'",
}
OPTIONS = """CSET (GRAMMAR ((S1 NP (OPT (OR M (HAVE EN))) VP) (NP (OPT D) N) (VP V (OPT NP))))
CSET (LEXICON (((CAT DOG) N +PL) (I N CASE=NOM) (SEE V (FRAME _ NP) (SELECT (N +PL) X _)) (A D)))
CSET (CLASSES ((AUX M HAVE))) CSET (HEADS ((NP N)))
SETTRANS (((OPT (NP ((AUX)) VP) (0 2 ((CHOMSKY 3 1))) NIL A (WHERE (PRESENT 2) (NOT (HAS 1 +PL))))
  (OBLIG (NP X V X) (1 2 (3 S) 4) NIL B (COPY 1 S PL) (SET 1 +SUBJECT))))
CSET (FILTERS ((F (X D N X) (WHERE (HAS 3 CASE=NOM)))))
CSET (SPELLING (((SEE (S +PL)) SEE) (OPT (HAVE EN) HAD) ((SEE S) SEES)))
"""


def texts_of(*files: str) -> list[str]:
    return [(ROOT / file).read_text("utf-8") for file in files]


def examples(ending: str, *files: str) -> list[str]:
    blocks = (block for page in PAGES for block in BLOCK.findall(page.read_text("utf-8")))
    shown = [body for name, _, body in blocks if name.endswith(ending)]
    return shown + texts_of(*files)


def suites() -> list[str]:
    """One for each kind of grammar, with every kind of line."""
    seeds = []
    for grammar, name in zip(KINDS, ["rosenbaum", "langendoen", "slant-english"], strict=False):
        lines = texts_of(f"sentences/{name}.txt")[0].splitlines()
        words = next(line for line in lines if line.startswith("1 :"))[3:]
        deep = grammar.analyze(words).analyses[0].deep
        seeds.append(f"# all\n* {words}\n? {words}\n1 : {words} => {deep} => NIL\ntrue: {words}\n")
    return [*seeds, "They experiment. => (SENTENCE CENTER ENDMARK)", *examples(".txt")]


def grammar_reader(ending: str, before: str = ""):
    def use(text: str) -> None:
        grammar, chance = read_grammar(before + text, Path("fuzzed" + ending)), random.Random(text)
        words = [
            word for word in re.findall(r"\w+", before + text) if engine_of(grammar).knows(word)
        ]
        jumble = " ".join(chance.choices(words, k=3) if words else [])
        grammar.analyze(jumble, limit=3, **SMALL)
        for sentence in petrick.generate(grammar, random=1, max_words=8, **SMALL):
            result = grammar.analyze(sentence, limit=3, **SMALL)
            assert result.count or not result.complete, f"{sentence!r} is generated, not analyzed"
            as_text(result, 80, False), as_json(result, False), result._repr_svg_()
        if chance.random() < THOROUGHLY:
            petrick.explain(grammar, jumble, **SMALL)
            if ending != ".lisp":  # a deck is checked by running it, which takes seconds
                petrick.check(grammar)

    return use


def for_some_kind(use) -> None:
    """A text suits one kind of grammar at most, so only the refusal of all of them counts."""
    errors = []
    for grammar in KINDS:
        try:
            use(grammar)
        except petrick.PetrickError as error:
            assert error.file, f"no place is given for: {error}"
            errors.append(error)
    if len(errors) == len(KINDS):
        raise errors[0]


def use_tree(text: str) -> None:
    for surfaces in read_surfaces(text, "fuzzed"):
        for tree in surfaces.trees:
            petrick.readjust(tree)
            assert petrick.Tree.from_penn(str(tree)).leaves() == tree.leaves(), "no round trip"
            petrick.finite_parse(KINDS[1], tree, **SMALL)
    if text.startswith("("):
        for_some_kind(lambda grammar: petrick.generate(grammar, tree=text, **SMALL))
        petrick.derive(ROSENBAUM, text, **SMALL)


def use_suite(text: str) -> None:
    source = source_of_text(text, "fuzzed", Choices())
    for_some_kind(lambda grammar: read_cases(source, "fuzzed", grammar))


def use_baseline(text: str) -> None:
    (path := SCRATCH / "baseline.json").write_text(text, "utf-8")
    entries = read_baseline(path)
    compare(entries, read_baseline(ROOT / "tests/data/baseline-1.json"))


# For each reader: what to do with a text, the texts to begin from, and more words to put in them.
READERS = {
    "deck": (
        grammar_reader(".lisp"),
        [OPTIONS, *examples(".lisp", "grammars/passive-relative.lisp", "grammars/rosenbaum.lisp")],
        texts_of("grammars/syntactic-structures.lisp", "docs/extensions.md"),
    ),
    "cfg": (grammar_reader(".cfg"), examples(".cfg", "grammars/langendoen.cfg"), ["%start \\ #"]),
    "bnf": (grammar_reader(".bnf"), [FIRST_STAGE, *examples(".bnf")], ["*R | ‘’ <*NULLOBJ>"]),
    "restrictions": (
        grammar_reader(".bnf", FIRST_STAGE),
        RESTRICTIONS,
        [
            FIRST_STAGE,
            texts_of("petrick/stringgrammar/restrictions/restriction-language.bnf")[0].upper(),
        ],
    ),
    "slant": (grammar_reader(".slant"), examples(".slant", "grammars/slant-english.slant"), [CCG]),
    "ccg": (grammar_reader(".ccg"), [CCG, *examples(".ccg")], ["var _"]),
    "tree": (use_tree, [*TREES, *re.findall(r"=> (\(.*\))", "".join(suites()))], ["SENTB \\"]),
    "suite": (use_suite, suites(), ["false 0"]),
    "baseline": (
        use_baseline,
        examples(".json", "tests/data/baseline-1.json"),
        [r"null true false NaN Infinity 1e999 - \ud800"],
    ),
}


def groups(tokens: list[bytes]) -> list[slice]:
    """The stretches in balanced parentheses, and the lines."""
    found, opened, line = [], [], 0
    for at, token in enumerate(tokens):
        if token == b"(":
            opened.append(at)
        elif token == b")" and opened:
            found.append(slice(opened.pop(), at + 1))
        elif b"\n" in token and not opened:
            found.append(slice(line, line := at + 1))
    return found


def random_restriction(chance: random.Random) -> bytes:
    """From the grammar of the Restriction Language, since edits seldom make a new construction."""
    tree = LANGUAGE.random_tree(LANGUAGE.start, chance, 40)
    leaves = tree.leaves() if tree else ()
    words = [chance.choice(NAMES[leaf].split()) if leaf in NAMES else leaf[1:] for leaf in leaves]
    return f"W{chance.randrange(99)} = {' '.join(words)}\n".encode()


def mutator(texts: list[str], invent=None):
    """Mostly edits whole tokens, because an edit of bytes seldom gets past the first stage."""
    vocabulary = sorted(set(TOKEN.findall(" ".join(texts).encode())))

    def mutate(data: bytes, most: int, seed: int) -> bytes:
        chance, tokens = random.Random(seed), TOKEN.findall(data)
        if invent and chance.random() < 0.3:
            return (data * chance.randrange(2) + invent(chance))[:most]
        if not tokens or (way := chance.random()) < 0.1:
            return atheris.Mutate(data, most)
        at, source = chance.randrange(len(tokens)), chance.randrange(len(tokens))
        words = [number for number, token in enumerate(tokens) if token.isalnum()]
        if way < 0.35 and (parts := groups(tokens)):
            part = chance.choice(parts)
            others = [tokens[chance.choice(parts)], tokens[part] + tokens[chance.choice(parts)], []]
            tokens[part] = chance.choice(others)
        elif way < 0.6 and words:
            tokens[chance.choice(words)] = tokens[chance.choice(words)]
        elif way < 0.8:
            tokens[at : at + chance.randrange(2)] = [b" " + chance.choice(vocabulary) + b" "]
        else:
            removed, inserted = chance.choices((0, 1, 1, 1, 2, 3, 7), k=2)
            tokens[at : at + removed] = tokens[source : source + inserted]
        return b"".join(tokens)[:most]

    return mutate


def main(reader: str, seconds: str = "180") -> None:
    use, seeds, more = READERS[reader]
    (corpus := SCRATCH / "corpus").mkdir()
    for number, seed in enumerate(seeds):
        (corpus / str(number)).write_text(seed, "utf-8")
    seen, outcomes = set(), Counter()

    def outcome(data: bytes) -> str:
        try:
            text = decode(data, "fuzzed")
        except petrick.PetrickError:
            return "no text"
        try:
            use(text)
        except petrick.PetrickError as error:
            whole_file = reader == "baseline" or error.cause == "the suite has no sentences"
            assert error.file and (error.line or whole_file), f"no place is given for: {error}"
            return "refused"
        return "accepted"

    def try_input(data: bytes) -> None:
        try:
            outcomes[outcome(data)] += 1
        except Exception as error:
            if (where := tuple(traceback.extract_tb(error.__traceback__)[-1])[:2]) not in seen:
                seen.add(where)
                print(f"FAULT {data!r}\n{traceback.format_exc(-4)}", flush=True)
        if (runs := outcomes.total()) >= 256 and runs.bit_count() == 1:
            print(f"after {runs} runs: {dict(outcomes)}", flush=True)

    flags = [f"-max_total_time={seconds}", "-timeout=60", "-rss_limit_mb=1024", "-mutate_depth=2"]
    flags += ["-print_final_stats=1", f"-artifact_prefix={SCRATCH}/", "-len_control=0"]
    mutate = mutator([*seeds, *more], random_restriction if reader == "restrictions" else None)
    atheris.Setup([sys.argv[0], str(corpus), *flags], try_input, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
