"""Arguments and options that several commands share."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from petrick.interface.grammar import Grammar
from petrick.loading import load, locate, read_grammar
from petrick.text.files import USUAL, Room, check_encoding, decode, read_text

Command = TypeVar("Command", bound=Callable[..., Any])
COUNT = click.IntRange(min=0)
STDIN = "<stdin>"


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


def _remember_encoding(context: click.Context, option: click.Parameter, name: str | None) -> None:
    if name:
        check_encoding(name)
    context.meta["encoding"] = name


ENCODING_OPTION = click.Option(
    ["--encoding"],
    metavar="NAME",
    help="That of files that are not Unicode, such as cp1251. [default: guessed]",
    expose_value=False,
    callback=_remember_encoding,
)


def encoding() -> str | None:
    """The value of --encoding, which every command takes."""
    name: str | None = click.get_current_context().meta.get("encoding")
    return name


def file_text(path: Path, room: Room = USUAL) -> str:
    return read_text(path, encoding(), room)


def piped_text(room: Room = USUAL) -> str:
    return decode(sys.stdin.buffer.read(room.size + 1), STDIN, encoding(), room)


def grammar_named(name: str, quietly: bool = False) -> Grammar:
    """In the REPL, a command works on the grammar that is loaded.

    `quietly` leaves the grammar's cautions to the command.
    """
    loaded: Grammar | None = click.get_current_context().obj
    if quietly and not loaded:
        path = locate(name)
        return read_grammar(file_text(path), path)
    return loaded or load(name, encoding=encoding())
