"""Reading a .cfg file: NLTK's format, and the abbreviations of textbooks."""

from collections.abc import Collection, Mapping
from sys import intern

from petrick.contextfree.tokens import (
    Token,
    expect,
    name_touching,
    prime_hint,
    statements,
    unexpected,
)
from petrick.core.errors import Caution, PetrickError, Place, listing, suggestion
from petrick.core.sizes import at_most
from petrick.core.tree import Tree
from petrick.parsing.network import Rule
from petrick.parsing.prefixes import abridged
from petrick.text.files import MAX_SYMBOLS
from petrick.text.typography import EMPTY_SIGNS, Names

# In a rule a terminal is this mark and the word, which no nonterminal can look like.
TERMINAL = '"'
_Row = tuple[str, ...]  # daughters
_DAUGHTER = "a nonterminal, a quoted word or |"
_DEEPEST, _MOST_SHOWN, _MOST_UNQUOTED = 20, 8, 3


class Notation:
    """What a file says: its rules, the start symbol if it names one, and what was doubtful."""

    def __init__(self, text: str, file: str) -> None:
        self.rules: dict[Rule, Place] = {}
        self.start: str | None = None
        self._noticed: dict[str, Caution] = {}  # each thing is said once
        self._file, self._names = file, Names()
        self._has_words = False
        self._spelt_out = 0  # the symbols that ( ) and { } have stood for
        self._statement: list[Token] = []
        self._at = 0
        self._read(text)

    @property
    def cautions(self) -> list[Caution]:
        return list(self._noticed.values())

    def _notice(self, kind: str, message: str, place: Place, is_problem: bool = False) -> None:
        self._noticed.setdefault(message, Caution(kind, message, place, is_problem))

    def _read(self, text: str) -> None:
        file, start = self._file, None
        for statement in statements(text):
            if statement[0][0] == "start":
                start = expect(statement, 1, "name", "the start symbol after %start", file)
                if len(statement) > 2:
                    what = "the end of the line after the start symbol"
                    raise unexpected(statement, 2, what, file)
            else:
                self._read_rule(statement)
        if not self.rules:
            raise PetrickError("the grammar has no rules", Place(file, 1))
        labels = {rule[0] for rule in self.rules}
        if start:
            self.start = self._names[start[1]]
            if self.start not in labels:
                cause = f"no rule expands the start symbol {start[1]}{suggestion(start[1], labels)}"
                raise PetrickError(cause, Place(file, *start[2:]))
        if not labels.issuperset(self._names.values()):
            self._read_empty_signs(labels)
            self._read_unquoted(labels)

    def _read_rule(self, statement: list[Token]) -> None:
        file = self._file
        label = expect(statement, 0, "name", "a nonterminal or %start to begin the line", file)[1]
        expect(statement, 1, "arrow", f"-> after {label}", file)
        self._statement, self._at = statement, 2
        label, place = self._names[label], Place(file, *statement[0][2:])
        while True:
            for row in self._sequence(0):
                self.rules.setdefault((label, *row), place)
            if self._at == len(statement):
                return
            expect(statement, self._at, "bar", _DAUGHTER, file)
            self._at += 1

    def _place(self, number: int) -> Place:
        return Place(self._file, *self._statement[number][2:])

    def _sequence(self, depth: int) -> list[_Row]:
        """The rows that some daughters stand for. Without ( ) and { } there is just one."""
        rows: list[_Row] = [()]
        plain: list[str] = []
        while self._at < len(self._statement):
            kind, text, _, _ = self._statement[self._at]
            if kind == "name":
                plain.append(self._names[text])
            elif kind in ("word", "curly"):
                plain.append(self._word(kind, text))
            elif kind == "weight":
                message = "the weights are ignored: every parse is found, and none is ranked"
                self._notice("weights", message, self._place(self._at))
            elif text in ("(", "{"):
                rows = self._joined(self._joined(rows, [tuple(plain)]), self._group(depth + 1))
                plain = []
            else:
                break
            self._at += 1
        return [tuple(plain)] if rows == [()] else self._joined(rows, [tuple(plain)])

    def _joined(self, firsts: list[_Row], seconds: list[_Row]) -> list[_Row]:
        longest = max(map(len, firsts)) + max(map(len, seconds))
        self._spelt_out += len(firsts) * len(seconds) * (1 + longest)
        what = "symbols in the rules that ( ) and { } stand for"
        at_most(MAX_SYMBOLS, self._spelt_out, what, self._place(0))
        return list(dict.fromkeys(first + second for first in firsts for second in seconds))

    def _group(self, depth: int) -> list[_Row]:
        """(A B) is optional, and {A, B} is a choice. It stops at the closing bracket."""
        statement, place = self._statement, self._place(self._at)
        opening = statement[self._at][1]
        closing = ")" if opening == "(" else "}"
        at_most(_DEEPEST, depth, "brackets inside each other", place)
        options: list[list[_Row]] = []
        while not options or statement[self._at][1] in (",", "|"):
            self._at += 1
            options.append(self._sequence(depth))
            if self._at == len(statement):
                raise PetrickError(f"this {opening} is never closed", place)
        if statement[self._at][1] != closing:
            raise unexpected(statement, self._at, f"a daughter or {closing}", self._file)
        if opening == "(" and len(options) > 1:
            cause = "parentheses mark what is optional; for a choice write {A, B}, or ({A, B})"
            raise PetrickError(cause, place)
        if opening == "{" and len(options) == 1:
            raise PetrickError("braces hold a choice, with commas or | between its parts", place)
        rows = [row for option in options for row in option]
        return [*rows, ()] if opening == "(" else rows

    def _word(self, kind: str, text: str) -> str:
        word = text[1:-1].strip() if kind == "curly" else text[1:-1]
        if not word.strip():
            hint = prime_hint(self._statement, self._at)
            hint = hint or "; for an empty rule, write nothing after -> or |"
            raise PetrickError(f"{text} is no word{hint}", self._place(self._at))
        if " " in word and text[0] == "'" and name_touching(self._statement, self._at):
            message = f"{text} is read as a quoted word{prime_hint(self._statement, self._at)}"
            self._notice("quotes", message, self._place(self._at), is_problem=True)
        self._has_words = True
        return intern(TERMINAL + word)

    def _read_empty_signs(self, labels: Collection[str]) -> None:
        signs = [sign for sign in EMPTY_SIGNS if sign in self._names and sign not in labels]
        if not signs:
            return
        written, self.rules = self.rules, {}
        for rule, place in written.items():
            if len(rule) == 2 and rule[1] in signs:
                self._notice("empty", f"{rule[1]} is read as an empty right side", place)
                rule = rule[:1]
            self.rules.setdefault(rule, place)

    def _read_unquoted(self, labels: Collection[str]) -> None:
        """Where nothing is quoted, the symbols that no rule expands are words, if any may be."""
        unexpanded = set(self._names.values()).difference(labels)
        if self._has_words and not any(map(looks_like_a_word, unexpanded)):
            return
        undefined = undefined_symbols(self.rules)
        suspects = [symbol for symbol in undefined if looks_like_a_word(symbol)]
        if self._has_words:
            for symbol in suspects[:_MOST_UNQUOTED]:
                message = undefined_message(symbol, labels)
                self._notice("undefined", message, undefined[symbol], is_problem=True)
        elif suspects:
            self._quote(undefined)
        elif undefined:
            message = "the grammar has no words; a word stands in quotes, as in N -> 'dog'"
            self._notice("unquoted", message, min(undefined.values()), is_problem=True)

    def _quote(self, words: Mapping[str, Place]) -> None:
        for word, place in words.items():
            if "/" in word:
                cause = f"no rule expands {word}; write | between alternatives, and # for a comment"
                raise PetrickError(cause, place)
        self.rules = {
            tuple(TERMINAL + symbol if symbol in words else symbol for symbol in rule): place
            for rule, place in self.rules.items()
        }
        # A category that lacks its rules is what the user most needs to see here.
        shown = abridged(sorted(words, key=lambda word: not word[0].isupper()), _MOST_SHOWN)
        message = (
            f"nothing is in quotes, so what no rule expands is read as a word: {listing(shown)}"
        )
        self._notice("unquoted", message, min(words.values()))


def symbol_of(tree: Tree) -> str:
    """What stands for a node in a rule."""
    return TERMINAL + tree.label if tree.is_leaf else tree.label


def quoted(word: str) -> str:
    """A word as it is written in a rule."""
    return f'"{word}"' if "'" in word else f"'{word}'"


def looks_like_a_word(symbol: str) -> bool:
    return not symbol.isupper()


def undefined_symbols(rules: Mapping[Rule, Place]) -> dict[str, Place]:
    """The nonterminals that no rule expands, where each is first used. Likely words come first."""
    labels = {rule[0] for rule in rules}
    found: dict[str, Place] = {}
    for rule, place in rules.items():
        for symbol in rule:
            if symbol not in labels and not symbol.startswith(TERMINAL):
                found.setdefault(symbol, place)
    return dict(sorted(found.items(), key=lambda pair: not looks_like_a_word(pair[0])))


def undefined_message(symbol: str, labels: Collection[str]) -> str:
    """It suggests one of the labels, if one is near."""
    hint = suggestion(symbol, labels)
    if looks_like_a_word(symbol):
        hint += f"{' If' if hint else '; if'} it is a word, put it in quotes"
    return f"no rule expands {symbol}{hint}"
