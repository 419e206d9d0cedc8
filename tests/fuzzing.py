"""Coverage-guided fuzzing of the readers. Any outcome but a result or our own error is a fault.

So is a grammar that generates a sentence and has no analysis for it.
"""

import random
import re
import sys
import tempfile
import traceback
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["petrick"]):
    import petrick
    from petrick.core.brackets import read_brackets
    from petrick.core.files import decode
    from petrick.loading import read_grammar
    from petrick.workbench.baselines import read_baseline
    from petrick.workbench.suites import read_suite

    ROSENBAUM = petrick.load("rosenbaum")
    petrick.load("slant-english")
    petrick.load("langendoen")
    import petrick.stringgrammar.grammar

from tests.test_docs import BLOCK, PAGES

ROOT = Path(__file__).parent.parent
SCRATCH = Path(tempfile.mkdtemp())
TOKEN = re.compile(rb"\w+|\s+|.", re.DOTALL)
SMALL = {"max_work": 20_000, "timeout": 1}
TREE = "(S1 (NP (DET THE) (N DOGS)) (VP2 (V2 LIKE) (NP IT (COMP (S1 (NP IT) (VP1 (V1 APPEARS)))))))"


def examples(ending: str, *files: str) -> list[str]:
    blocks = (block for page in PAGES for block in BLOCK.findall(page.read_text("utf-8")))
    shown = [body for name, _, body in blocks if name.endswith(ending)]
    return shown + [(ROOT / file).read_text("utf-8") for file in files]


def grammar_reader(ending: str):
    def use(text: str) -> None:
        grammar = read_grammar(text, Path("fuzzed" + ending))
        words = [word for word in re.findall(r"\w+", text) if grammar._knows(word)]
        chosen = random.Random(text).choices(words, k=3) if words else []
        grammar.analyze(" ".join(chosen), limit=3, **SMALL)
        for sentence in petrick.generate(grammar, random=1, max_words=6, **SMALL):
            result = grammar.analyze(sentence, limit=3, **SMALL)
            assert result.count or not result.complete, f"{sentence!r} is generated, not analyzed"

    return use


def use_tree(text: str) -> None:
    petrick.readjust(read_brackets(text))
    petrick.derive(ROSENBAUM, text, **SMALL)


def use_baseline(text: str) -> None:
    (path := SCRATCH / "baseline.json").write_text(text, "utf-8")
    read_baseline(path)


READERS = {
    "deck": (grammar_reader(".lisp"), examples(".lisp", "grammars/passive-relative.lisp")),
    "cfg": (grammar_reader(".cfg"), examples(".cfg", "grammars/langendoen.cfg")),
    "bnf": (grammar_reader(".bnf"), examples(".bnf")),
    "slant": (grammar_reader(".slant"), examples(".slant")),
    "ccg": (grammar_reader(".ccg"), [":- S, NP\nV :: S\\NP\nwe => NP\nsee => V/NP\ngo => V\n"]),
    "tree": (use_tree, [TREE]),
    "suite": (lambda text: read_suite(text, "suite", ROSENBAUM), examples(".txt")),
    "baseline": (use_baseline, examples(".json", "tests/data/baseline-1.json")),
}


def mutate(data: bytes, most: int, seed: int) -> bytes:
    """Mostly edits whole tokens, because an edit of bytes seldom gets past the first stage."""
    chance, tokens = random.Random(seed), TOKEN.findall(data)
    if not tokens or chance.random() < 0.2:
        return atheris.Mutate(data, most)
    at, source = chance.randrange(len(tokens)), chance.randrange(len(tokens))
    removed, inserted = chance.choices((0, 1, 1, 1, 2, 3, 7), k=2)
    tokens[at : at + removed] = tokens[source : source + inserted]
    return b"".join(tokens)[:most]


def main(reader: str, seconds: str = "120") -> None:
    use, seeds = READERS[reader]
    (corpus := SCRATCH / "corpus").mkdir()
    for number, seed in enumerate(seeds):
        (corpus / str(number)).write_text(seed, "utf-8")
    seen = set()

    def try_input(data: bytes) -> None:
        try:
            use(decode(data, "fuzzed"))
        except petrick.PetrickError:
            pass
        except Exception as error:
            if (where := tuple(traceback.extract_tb(error.__traceback__)[-1])[:2]) not in seen:
                seen.add(where)
                print(f"FAULT {data!r}\n{traceback.format_exc(-4)}", flush=True)

    flags = [f"-max_total_time={seconds}", "-timeout=20", "-rss_limit_mb=1024", "-verbosity=0"]
    flags += ["-print_final_stats=1", f"-artifact_prefix={SCRATCH}/", "-len_control=0"]
    atheris.Setup([sys.argv[0], str(corpus), *flags], try_input, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
