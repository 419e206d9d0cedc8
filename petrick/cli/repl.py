"""The REPL: sentences, doublets and a few commands, from a terminal or a pipe."""

import re
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import click

from petrick.cli.console import Console
from petrick.cli.workbench import COMMANDS as WORKBENCH
from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.limits import Limits
from petrick.interface.grammar import Grammar, engine_of
from petrick.kinds import DECK
from petrick.loading import bundled, deck_text, load, locate
from petrick.text.files import clean, decode
from petrick.text.sexp import UnclosedError, fold
from petrick.transformational.interpreter import Interpreter
from petrick.transformational.notation.deck import CONSTANTS, FUNCTIONS, read_deck

COMMANDS = ("help", "load", "reload", "quit", "exit", *WORKBENCH)
_DECK_HELP = """\
Type a sentence to analyze it, or any of these. A doublet may take several lines.

  RECOGNIZE ((THE DOGS LIKE THE CATS))   its structural descriptions, as in the paper
  CFREC ((THE DOGS) NP)                  its context-free parses
  CSET (SW3 T)                           set a constant; SETCFG and SETTRANS work too
  TRANS                                  the value of a constant
  :derive SENTENCE or TREE               each step of its derivations
"""
_OTHER_HELP = "Type a sentence to analyze it, or any of these.\n\n"
_COMMON_HELP = """\
  :explain SENTENCE                      why it has no analysis, or several
  :generate --random 10                  some sentences; or --all
  :test SUITE                            run a file of sentences
  :check                                 look for mistakes in the grammar
  :load GRAMMAR                          load a file or a bundled grammar
  :reload                                load it again, after an edit
  :help                                  this text
  :quit                                  leave; so does Ctrl-D

Those above :load that have a colon take the options of the command line; try :test --help.
Tab completes, the arrow keys recall earlier lines, and Ctrl-C stops a search."""
_FILE = "<input>"


class Repl:
    def __init__(self, limits: Limits, encoding: str | None = None) -> None:
        self._limits, self._encoding = limits, encoding
        self._interpreter = Interpreter()
        self._other: Grammar | None = None  # a loaded grammar that is not a deck
        self._path: Path | None = None
        self._unfinished: list[str] = []  # the lines of a doublet so far
        self._line = 0

    def run(self, grammar: str | None) -> None:
        if grammar:
            self._load(grammar)
        read = _terminal(self._completions) if sys.stdin.isatty() else _pipe
        if sys.stdin.isatty():
            print("Type a sentence, or :help.")
        while True:
            try:
                for line in read("     ... " if self._unfinished else "petrick> ").split("\n"):
                    self._line += 1
                    self._take(line)
                sys.stdout.flush()
            except PetrickError as error:
                Console().message(error)
            except UnicodeEncodeError as error:
                Console().message(f"a file name cannot be {error.object} in this locale")
            except KeyboardInterrupt:
                self._unfinished = []
                Console().message("interrupted")
            except EOFError:
                break
        try:
            read_deck("\n".join(self._unfinished), _FILE, self._first_line())
        except PetrickError as error:
            Console().message(error)

    def _take(self, line: str) -> None:
        first, rest = (*line.split(maxsplit=1), "", "")[:2]
        command = first.lower().removeprefix(":")
        marked = first.startswith(":")
        if self._unfinished and not (marked and command in COMMANDS):
            self._doublet(line)
        elif not first or first.startswith(";"):
            return
        elif (marked or command in COMMANDS) and not self._is_word(first):
            self._unfinished = []
            self._command(command, rest.strip())
        elif self._is_doublet(line):
            self._doublet(line)
        else:
            self._analyze(line.strip())

    def _analyze(self, line: str) -> None:
        engine, console = engine_of(self._grammar()), Console()
        for sentence in engine.reader.sentences(line):
            console.result(engine.analyze(sentence, self._limits))
            if console.interrupted:
                break

    def _is_example(self, line: str) -> bool:
        """Are its parentheses those of a number, a note or options, among the grammar's words?"""
        with suppress(PetrickError):
            reader = engine_of(self._grammar()).reader
            example = reader.example(line)
            first = reader.variants(example.sentence)[0].text
            return example.is_numbered or reader.are_words(first)
        return False

    def _is_doublet(self, line: str) -> bool:
        names = fold(line.partition(";")[0]).split()
        if "(" in line and not self._is_word("("):
            return not self._is_example(line)
        return (names[0] in FUNCTIONS or names[0] in CONSTANTS) and not self._is_word(names[0])

    def _doublet(self, line: str) -> None:
        lines, self._unfinished = [*self._unfinished, line], []
        try:
            calls = read_deck("\n".join(lines), _FILE, self._line - len(lines) + 1)
        except UnclosedError:
            self._unfinished = lines
            return
        if self._other:
            raise PetrickError(f"doublets work on a deck, and {self._path} is not one")
        Console().evaluate(self._interpreter, calls, self._limits)

    def _first_line(self) -> int:
        return self._line - len(self._unfinished) + 1

    def _command(self, command: str, argument: str) -> None:
        if command in ("quit", "exit"):
            raise EOFError
        if command == "help":
            print((_OTHER_HELP if self._other else _DECK_HELP) + _COMMON_HELP)
        elif command in WORKBENCH:
            self._workbench(command, argument)
        elif command == "load" and argument:
            self._load(_unquoted(argument))
        elif command == "reload" and self._path:
            self._load(str(self._path))
        elif command in COMMANDS:
            raise PetrickError("name a grammar: :load GRAMMAR")
        else:
            raise PetrickError(f"unknown command :{command}{suggestion(command, COMMANDS)}")

    def _workbench(self, name: str, line: str) -> None:
        """What comes before the first option is one argument, and so is each option's value."""
        first, *options = re.split(r"(?:^|\s)(--[a-z][a-z-]*)(?:=|\s+|$)", line)
        arguments = [_unquoted(part) for part in options if part.strip()]
        arguments += ["--", str(self._path or ""), *filter(None, [_unquoted(first)])]
        limits = {key: value for key, value in vars(self._limits).items() if key != "listed"}
        try:
            WORKBENCH[name].main(
                arguments,
                f":{name}",
                standalone_mode=False,
                obj=self._grammar(),
                default_map={**limits, "encoding": self._encoding},
            )
        except click.ClickException as error:
            raise PetrickError(error.format_message()) from None
        except click.Abort:
            raise KeyboardInterrupt from None

    def _load(self, name: str) -> None:
        """A file with a mistake leaves the old grammar in force, and is the one to reload."""
        self._path = path = locate(name)
        if (text := deck_text(path, self._encoding)) is not None:
            self._interpreter, self._other = Interpreter.of_deck(text, str(path)), None
            self._interpreter.warn()
        else:
            self._other = load(path, encoding=self._encoding)
        Console().message(f"loaded {path.name}")

    def _grammar(self) -> Grammar:
        if not self._other and not self._interpreter.has_base:
            raise PetrickError("no grammar is loaded; try :load rosenbaum, or :help")
        return self._other or Grammar(DECK, self._interpreter.grammar(Place(_FILE, self._line)))

    def _vocabulary(self) -> frozenset[str]:
        with suppress(PetrickError):
            return engine_of(self._grammar()).listed_words()
        return frozenset()

    def _is_word(self, text: str) -> bool:
        return not self._vocabulary().isdisjoint((text, fold(text)))

    def _completions(self, before: str) -> list[str]:
        """What may come next on a line that begins so."""
        if load_command := re.match(r"\s*:?(?:load|test)\s+(.*)", before, re.IGNORECASE):
            from glob import escape, glob

            return [*bundled(), *sorted(glob(escape(load_command[1]) + "*"))]
        commands = [":" + command for command in COMMANDS if command != "derive"]
        for_decks = () if self._other else (":derive", *FUNCTIONS, *CONSTANTS)
        return [*commands, *for_decks, *sorted(self._vocabulary())]


def _unquoted(text: str) -> str:
    text = text.strip()
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" else text


def _pipe(prompt: str) -> str:
    if not (line := sys.stdin.buffer.readline()):
        raise EOFError
    return decode(line, _FILE).removesuffix("\n")


def _terminal(completions: Callable[[str], list[str]]) -> Callable[[str], str]:
    from prompt_toolkit import PromptSession
    from prompt_toolkit.completion import WordCompleter
    from prompt_toolkit.history import FileHistory, History, InMemoryHistory

    class ForgivingHistory(FileHistory):
        def store_string(self, string: str) -> None:
            with suppress(OSError):  # the disk may be full
                super().store_string(clean(string))

    history: History = InMemoryHistory()
    with suppress(OSError, RuntimeError):
        path = Path.home() / ".petrick_history"
        path.open("a+b").close()
        history = ForgivingHistory(path)
    session: PromptSession[str] = PromptSession(history=history, complete_while_typing=False)
    session.completer = WordCompleter(
        lambda: completions(session.default_buffer.document.text_before_cursor),
        ignore_case=True,
        pattern=re.compile(r"[^\s()]+"),
    )
    return session.prompt
