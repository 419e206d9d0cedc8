"""Internal: the kinds of grammar. Each is imported when a file of its kind is first read."""

from typing import TYPE_CHECKING, Any

from petrick.interface.grammar import Kind

if TYPE_CHECKING:
    from petrick.contextfree.grammar import ContextFreeGrammar
    from petrick.interface.toolkit import Toolkit
    from petrick.slant.grammar import SlantGrammar
    from petrick.stringgrammar.grammar import StringGrammar
    from petrick.transformational.grammar import TransformationalGrammar


def _read_deck(text: str, file: str) -> "TransformationalGrammar":
    from petrick.transformational.interpreter import read_lisp

    return read_lisp(text, file)


def _deck_tools(grammar: "TransformationalGrammar") -> "Toolkit":
    from petrick.transformational.tools.toolkit import DeckToolkit

    return DeckToolkit(grammar)


def _read_cfg(text: str, file: str) -> "ContextFreeGrammar":
    from petrick.contextfree.grammar import read_cfg

    return read_cfg(text, file)


def _cfg_tools(grammar: "ContextFreeGrammar") -> "Toolkit":
    from petrick.contextfree.tools import ContextFreeToolkit

    return ContextFreeToolkit(grammar)


def _read_bnf(text: str, file: str) -> "StringGrammar":
    from petrick.stringgrammar.grammar import StringGrammar

    return StringGrammar(text, file)


def _string_tools(grammar: "StringGrammar") -> "Toolkit":
    from petrick.stringgrammar.tools.toolkit import StringToolkit

    return StringToolkit(grammar)


def _read_slant(text: str, file: str) -> "SlantGrammar":
    from petrick.slant.grammar import read_slant

    return read_slant(text, file)


def _read_ccg(text: str, file: str) -> "SlantGrammar":
    from petrick.slant.grammar import read_ccg

    return read_ccg(text, file)


def _slant_tools(grammar: "SlantGrammar") -> "Toolkit":
    from petrick.slant.tools.toolkit import SlantToolkit

    return SlantToolkit(grammar)


DECK = Kind(_read_deck, _deck_tools)
KINDS: dict[str, Kind[Any]] = {
    ".lisp": DECK,
    ".cfg": Kind(_read_cfg, _cfg_tools),
    ".pcfg": Kind(_read_cfg, _cfg_tools),
    ".bnf": Kind(_read_bnf, _string_tools),
    ".slant": Kind(_read_slant, _slant_tools),
    ".ccg": Kind(_read_ccg, _slant_tools),
}
