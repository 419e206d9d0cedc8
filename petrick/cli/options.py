"""Arguments and options that several commands share."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from petrick.core.files import read_text
from petrick.core.grammar import Grammar
from petrick.loading import load

Command = TypeVar("Command", bound=Callable[..., Any])
COUNT = click.IntRange(min=0)


def limit_options(command: Command) -> Command:
    """The options that become the fields of `Limits`."""
    options = [
        ("--max-depth", COUNT, "N", "Deepest embedding. [default: the words, at least 10]"),
        ("--max-repeats", COUNT, "N", "Uses of a rule in a row. [default: 2 a word, at least 20]"),
        ("--max-work", COUNT, "N", "Steps for one sentence. [default: 20 million, more if long]"),
        ("--timeout", click.FloatRange(min=0), "SECONDS", "Time for one sentence."),
    ]
    for name, kind, metavar, text in reversed(options):
        command = click.option(name, type=kind, metavar=metavar, help=text)(command)
    return command


def format_option(*forms: str) -> Callable[[Command], Command]:
    choice = click.Choice(["text", *forms], case_sensitive=False)
    return click.option("--format", "form", type=choice, default="text", show_default=True)


def grammar_named(name: str) -> Grammar:
    """In the REPL, a command works on the grammar that is loaded."""
    loaded: Grammar | None = click.get_current_context().obj
    return loaded or load(name)


def text_or_file(argument: str) -> str:
    """A tree may be given as it is, or as the name of a file that holds it."""
    is_file = not argument.lstrip().startswith("(") and os.path.isfile(argument)
    return read_text(Path(argument)).strip() if is_file else argument
