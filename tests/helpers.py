import subprocess
import sys
from pathlib import Path

from petrick.core.errors import Place
from petrick.transformational.interpreter import Interpreter

ROOT = Path(__file__).resolve().parent.parent
ROSENBAUM = (ROOT / "grammars" / "rosenbaum.lisp").read_text()


def grammar_of(text):
    return Interpreter.of_deck(text, "deck.lisp").grammar(Place("deck.lisp", 1))


def descriptions(result):
    return [analysis.description for analysis in result.analyses]


def petrick(*arguments, stdin="", **options):
    """Run the command in a process of its own."""
    command = [sys.executable, "-m", "petrick", *map(str, arguments)]
    options = {"cwd": ROOT, "encoding": "utf-8", **options}
    return subprocess.run(command, input=stdin, capture_output=True, timeout=120, **options)
