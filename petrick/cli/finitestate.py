"""The commands finite and readjust."""

import sys
from collections.abc import Callable
from typing import Any

import click

import petrick
from petrick.cli.console import Console, ascii_only, columns, print_document
from petrick.cli.options import COUNT, Command, format_option, grammar_named
from petrick.cli.status import LIMIT_REACHED, NO_ANALYSIS, SUCCESS
from petrick.cli.trees import for_each_tree, text_or_file
from petrick.core.errors import PetrickError, Place
from petrick.core.tree import Tree
from petrick.text.trees.treebank import UNNAMED

_TABLES_SHOWN = 10


@click.command()
@click.argument("name", metavar="GRAMMAR")
@click.argument("sentence", nargs=-1)
@format_option("json", "dot")
@click.option("--max-pushdown", type=COUNT, metavar="N", help="Entries that the pushdown can hold.")
@click.option(
    "--limit",
    type=COUNT,
    metavar="N",
    help=f"List at most N analyses; all are counted. [default: {_TABLES_SHOWN}; 1000 in JSON]",
)
@click.option("--max-states", type=COUNT, metavar="N", help="List no more. [default: 10000]")
@click.option("--max-work", type=COUNT, metavar="N", help="Steps. [default: 20 million or more]")
@click.option("--timeout", type=click.FloatRange(min=0), metavar="SECONDS", help="Time to take.")
def finite(name: str, sentence: tuple[str, ...], form: str, **options: Any) -> int:
    """List a .cfg grammar's finite parser, or run it.

    SENTENCE is ordinary text, which is parsed, or trees in brackets, which are accepted or
    rejected. It may be a file, or - for standard input. Without it, the parser's states and
    instructions are listed.
    """
    given = {key: value for key, value in options.items() if value is not None}
    if sentence and (form == "dot" or "max_states" in given):
        raise click.UsageError(
            "--format dot and --max-states are for the listing: give no SENTENCE"
        )
    if not sentence and given.keys() & {"max_pushdown", "limit"}:
        raise click.UsageError("--max-pushdown and --limit need a SENTENCE")
    grammar = grammar_named(name)
    if sentence:
        return _parse(grammar, " ".join(sentence), form, given)
    return _list(grammar, form, given)


def _list(grammar: petrick.Grammar, form: str, options: dict[str, Any]) -> int:
    from petrick.finitestate import drawing as render

    listing = petrick.finite_listing(grammar, **options)
    if form == "json":
        print(render.listing_json(listing, ascii_only()))
    elif listing.complete and form == "dot":
        print_document(render.listing_dot(listing))
    elif listing.complete:
        print(render.listing_text(listing))
    for message in listing.messages:
        Console().message(message)
    return SUCCESS if listing.complete else LIMIT_REACHED


def _parse(grammar: petrick.Grammar, argument: str, form: str, options: dict[str, Any]) -> int:
    from petrick.drawing.results import as_json
    from petrick.finitestate.drawing import result_text
    from petrick.finitestate.parser.normal import context_free
    from petrick.finitestate.parser.parsing import is_tree

    gap = ""

    def parse(given: str | Tree, place: Place | None) -> int:
        nonlocal gap
        if form == "json":
            result = petrick.finite_parse(grammar, given, **options)
            print(as_json(result, ascii_only()))
        else:
            result = petrick.finite_parse(grammar, given, **{"limit": _TABLES_SHOWN, **options})
            print(gap + result_text(result, columns(), ascii_only()))
        gap = "\n"
        for message in result.messages:
            Console().message(message, place)
        if result.limit == "interrupted" and place:
            raise KeyboardInterrupt
        return SUCCESS if result.count else NO_ANALYSIS if result.complete else LIMIT_REACHED

    rules = context_free(grammar)
    text, file = (argument, UNNAMED) if rules.knows(argument) else text_or_file(argument)
    return for_each_tree(text, file, parse) if is_tree(text, rules) else parse(text.strip(), None)


def _label_option(name: str, default: str) -> Callable[[Command], Command]:
    text = f"The label of a {name}."
    flag = "--" + name.replace(" ", "-")
    return click.option(flag, default=default, show_default=True, metavar="LABEL", help=text)


@click.command()
@click.argument("source", metavar="[TREE]", nargs=-1)
@format_option("json")
@click.option(
    "--rule",
    multiple=True,
    type=click.Choice(["ESR", "ENR", "LENR", "LESR"], case_sensitive=False),
    metavar="RULE",
    help="ESR, ENR, LENR or LESR; may be repeated. [default: all]",
)
@click.option("--clause", metavar="LABEL", help="The label of a clause. [default: S]")
@_label_option("noun phrase", "NP")
@_label_option("preposition phrase", "PP")
@_label_option("determiner", "D")
@click.option(
    "--pied-pipe",
    multiple=True,
    metavar="LABEL-OR-WORD",
    help="A phrase with this label, or this word next to its clause, goes with the clause.",
)
def readjust(source: tuple[str, ...], form: str, rule: tuple[str, ...], **settings: Any) -> int:
    """Flatten a surface tree, and predict its intonation breaks.

    TREE is any number of trees in brackets, or the output of analyze --format json. It may be the
    name of a file. With - or no TREE, standard input is read.
    """
    from petrick.finitestate.drawing import readjustment_json, readjustment_text
    from petrick.finitestate.readjustment.surfaces import read_surfaces

    console, status, gap = Console(), SUCCESS, ""
    text, file = _text(" ".join(source) if source else None)
    for trees, place, complete, remark in read_surfaces(text, file):
        for tree in trees:
            result = petrick.readjust(tree, rules=rule or None, **settings)
            if form == "json":
                print(readjustment_json(result, ascii_only()))
            else:
                print(gap + readjustment_text(result, columns(), ascii_only()))
            gap = "\n"
            for message in result.messages:
                console.message(message, place)
        if remark:
            console.message(remark, place)
        status = max(status, SUCCESS if trees else NO_ANALYSIS if complete else LIMIT_REACHED)
    return status


def _text(source: str | None) -> tuple[str, str]:
    """The text that the argument stands for, and what to call it in a message."""
    if source is None and sys.stdin.isatty():
        raise click.UsageError("give a TREE, or a file that holds one")
    text, file = text_or_file("-" if source is None else source)
    if file == UNNAMED and len(text.split()) == 1 and not set(text) & set("(){[]"):
        cause = "there is no such file; expected a file, or a tree such as (S (NP dogs) (VP bark))"
        raise PetrickError(cause, Place(text))
    return text, file
