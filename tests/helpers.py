"""The benchmarks use these on earlier commits too, so what may have moved is imported late."""

import re
import subprocess
import sys
from functools import partial
from pathlib import Path

from petrick.core.limits import Limits
from petrick.loading import read_grammar

ROOT = Path(__file__).resolve().parent.parent
ROSENBAUM = (ROOT / "grammars" / "rosenbaum.lisp").read_text()
NO_AUXRULES = re.sub(r"CSET \(AUXRULES.*?\)\)\)", "", ROSENBAUM, flags=re.DOTALL)
NATURAL = ROOT / "tests" / "natural"
APPEARS = "IT APPEARS THAT THE DOGS LIKE THE CATS"


def deck(base, rules=""):
    return f"CSET (GRAMMAR ({base}))\nSETCFG ( )\nSETTRANS (({rules}))\n"


def read_as(ending, text, file):
    from petrick.interface.grammar import Grammar
    from petrick.kinds import KINDS

    return Grammar(KINDS[ending], KINDS[ending].read(text, file))


read_cfg, read_bnf = partial(read_as, ".cfg"), partial(read_as, ".bnf")
read_slant, read_ccg = partial(read_as, ".slant"), partial(read_as, ".ccg")


def traced(grammar, sentence, **limits):
    """The result of the paper's method, and the lines of its trace."""
    from petrick.interface.grammar import engine_of

    lines = []
    result = engine_of(grammar).trace(sentence, Limits(**limits), lines.append)
    return result, "\n".join(lines).splitlines()


def grammar_of(text):
    return read_grammar(text, Path("deck.lisp"))


def evaluate(text, **limits):
    """The lines that a deck prints, and the result of its last analysis."""
    from petrick.transformational.interpreter import Interpreter
    from petrick.transformational.notation.deck import read_deck

    interpreter, lines, result = Interpreter(), [], None

    def listen(event):
        lines.extend(event.split("\n"))

    for value in interpreter.evaluate(read_deck(text, "deck.lisp"), Limits(**limits), listen):
        lines.append(value.text)
        result = value.result or result
    return lines, result


def both_searches(grammar, sentence, **limits):
    return [grammar.analyze(sentence, **limits), traced(grammar, sentence, **limits)[0]]


def descriptions(result):
    return [analysis.description for analysis in result.analyses]


def suite(name):
    """The (count, sentence) pairs of a bundled grammar."""
    lines = (ROOT / "sentences" / f"{name}.txt").read_text().splitlines()
    lines = [re.sub(r"^\* ", "0 : ", line) for line in lines if line and not line.startswith("#")]
    pairs = [line.split(" : ") for line in lines]
    return [(int(count), sentence) for count, sentence in pairs]


def natural_suite(name):
    """Each sentence of a natural deck, after whether it is grammatical."""
    lines = (NATURAL / f"{name}.txt").read_text("utf-8").splitlines()
    sentences = (line.split("=>")[0] for line in lines if line and not line.startswith("#"))
    return [(not sentence.startswith("*"), sentence.strip("* ")) for sentence in sentences]


def petrick(*arguments, stdin="", **options):
    """Run the command in a process of its own."""
    command = [sys.executable, "-m", "petrick", *map(str, arguments)]
    options = {"cwd": ROOT, "encoding": "utf-8", **options}
    return subprocess.run(command, input=stdin, capture_output=True, timeout=120, **options)
