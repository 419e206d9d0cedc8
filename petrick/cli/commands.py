"""The group of all commands, and the commands analyze, run, convert and repl."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from petrick import __version__
from petrick.cli.console import Console, print_document, print_warnings
from petrick.cli.finitestate import finite, readjust
from petrick.cli.options import (
    COUNT,
    ENCODING_OPTION,
    STDIN,
    encoding,
    file_text,
    format_option,
    grammar_named,
    limit_options,
    piped_text,
)
from petrick.cli.serve import serve
from petrick.cli.status import BAD_INPUT, SUCCESS
from petrick.cli.workbench import COMMANDS
from petrick.core.errors import PetrickError, Place
from petrick.core.limits import DEFAULT_TREES, Limits, partial_results
from petrick.interface.grammar import engine_of, toolkit_for
from petrick.loading import bundled, deck_text, locate
from petrick.text.lines import LineReader


class _Commands(click.Group):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """The bundled grammars, and where to find their files to read or copy."""
        if paths := list(bundled().values()):
            with formatter.section("Bundled grammars"):
                formatter.write_dl([(path.stem, path.name) for path in paths])
            formatter.write(f"\nTheir files are in {paths[0].parent}\n")


@click.group(
    cls=_Commands,
    commands=[*COMMANDS.values(), finite, readjust, serve],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="petrick")
def petrick() -> None:
    """Write and test transformational grammars.

    GRAMMAR is a file (a deck, .cfg, .bnf or .slant) or a bundled name. Try:

    \b
      petrick analyze rosenbaum "It appears that the dogs like the cats."

    Exit status: 0 success, 1 no analysis or a failed test, 2 bad input, 3 a limit was reached.
    """


@petrick.command()
@click.argument("name", metavar="GRAMMAR")
@click.argument("sentence", nargs=-1)
@click.option("--file", metavar="FILE", help="Read sentences, one a line; - is standard input.")
@format_option("lisp", "json", "svg", "latex")
@click.option(
    "--limit",
    "listed",
    type=COUNT,
    metavar="N",
    help=f"List at most N; all are counted. [default: all for a deck, else {DEFAULT_TREES}]",
)
@click.option("--trace", is_flag=True, help="Search as the paper does, and print its trace.")
@click.option("--profile", is_flag=True, help="Show each rule's share of the work.")
@limit_options
def analyze(
    name: str,
    sentence: tuple[str, ...],
    file: str | None,
    form: str,
    trace: bool,
    profile: bool,
    **options: Any,
) -> int:
    """Find the deep structures and derivations of a sentence."""
    if sentence and file:
        raise click.UsageError("give a SENTENCE or --file, not both")
    if trace and profile:
        raise click.UsageError("give --trace or --profile, not both")
    if not sentence and not file and sys.stdin.isatty():
        raise click.UsageError("give a SENTENCE or --file FILE")
    engine, limits, console = engine_of(grammar_named(name)), Limits(**options), Console(form)
    lines = [(" ".join(sentence), None)] if sentence else _lines(file or "-", engine.reader)
    sentences = (
        (text, place) for line, place in lines for text in engine.reader.sentences(line, place)
    )
    for text, place in sentences:
        if trace:
            console.result(engine.trace(text, limits, console.trace), place)
        elif profile:
            result, shares = engine.profile(text, limits)
            console.result(result, place, shares)
        else:
            console.result(engine.analyze(text, limits), place)
        if console.interrupted:
            break
    console.finish()
    return console.status


def _lines(file: str, reader: LineReader) -> Iterator[tuple[str, Place | None]]:
    if file == "-":
        file, text = STDIN, piped_text()
    else:
        text = file_text(Path(file))
    if not (lines := list(reader.example_lines(text))):
        raise PetrickError("there is no sentence to analyze", Place(file))
    return ((sentence, Place(file, number)) for number, sentence in lines)


def _expanded(names: tuple[str, ...]) -> Iterator[str]:
    """The shells of Windows leave *.lisp to the program."""
    from glob import glob

    for name in names:
        yield from [name] if os.path.exists(name) else sorted(glob(name)) or [name]


@petrick.command()
@click.argument("decks", metavar="DECK...", nargs=-1, required=True)
@limit_options
def run(decks: tuple[str, ...], **options: Any) -> int:
    """Evaluate decks in order, as the 1966 program did."""
    from petrick.transformational.interpreter import Interpreter
    from petrick.transformational.notation.deck import read_deck

    calls = []
    for path in map(locate, _expanded(decks)):
        if (text := deck_text(path, encoding())) is None:
            raise PetrickError("this is not a deck; use petrick analyze", Place(str(path)))
        calls += read_deck(text, str(path))
    console = Console()
    console.evaluate(Interpreter(), calls, Limits(**options))
    return console.status


@petrick.command()
@click.argument("name", metavar="GRAMMAR")
@click.option("--to", "form", type=click.Choice(["cfg"]), required=True)
def convert(name: str, form: str) -> None:
    """Print an equivalent context-free grammar, in NLTK's format."""
    text, remarks = toolkit_for(grammar_named(name)).as_cfg()
    print_document(text.removesuffix("\n"))
    for remark in remarks:
        Console().message(remark)


@petrick.command()
@click.argument("grammar", required=False)
@limit_options
def repl(grammar: str | None, **options: Any) -> None:
    """Type sentences and doublets, and see the answers at once."""
    from petrick.cli.repl import Repl

    Repl(Limits(**options), encoding()).run(grammar)


for _command in petrick.commands.values():
    _command.params.append(ENCODING_OPTION)


def run_command() -> tuple[int, str]:
    """Do as the arguments say. Return the exit status, and a last message or ""."""
    print_warnings()
    try:
        with partial_results():
            # On Windows click would take a linguist's * or ? for the names of files.
            status = petrick.main(None, "petrick", standalone_mode=False, windows_expand_args=False)
        return status or SUCCESS, ""
    except PetrickError as error:
        return BAD_INPUT, str(error)
    except click.ClickException as error:
        error.show()
        return BAD_INPUT, ""
    except click.Abort:
        raise KeyboardInterrupt from None
