"""Plain context-free grammars, in NLTK's .cfg format."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from sys import intern

from petrick.contextfree.chart import Arc, Chart
from petrick.contextfree.network import Network, Rule
from petrick.core.collector import collector_paused
from petrick.core.errors import PetrickError, Place, suggestion
from petrick.core.grammar import Findings, Grammar, to_list
from petrick.core.limits import Budget
from petrick.core.results import Analysis
from petrick.core.tree import Leaf

# In a rule a terminal is this mark and the word, which no nonterminal can look like.
TERMINAL = '"'
_NONTERMINAL = r"[\w/](?:[\w/^<>\u0300-\u036f]++|-(?!>))*+"
_TOKEN = re.compile(
    rf"""(?P<name>{_NONTERMINAL}) | (?P<word>"[^"]*"|'[^']*') | (?P<arrow>->) | (?P<bar>\|)
       | (?P<comment>\#.*) | (?P<more>\\\s*$) | (?P<start>%\s*[Ss][Tt][Aa][Rr][Tt]\b)
       | (?P<other>\S)""",
    re.VERBOSE,
)
_Token = tuple[str, str, int, int]  # kind, text, line, column


class ContextFreeGrammar(Grammar):
    """A grammar whose analyses are its parse trees."""

    def __init__(self, start: str, rules: Mapping[Rule, Place]) -> None:
        self._start, self._rules = start, rules
        self._network = Network(Network.of_rules(rules).starts, goal=start)
        symbols = {symbol for rule in rules for symbol in rule}
        self._words = frozenset(s[1:] for s in symbols if s.startswith(TERMINAL))

        # A terminal with spaces is typed as several words. These are listed by their first.
        self._phrases: dict[str, list[str]] = {}
        for word in sorted(word for word in self._words if word.split() != [word]):
            self._phrases.setdefault(word.split()[0], []).append(word)
        self._words |= {part for some in self._phrases.values() for p in some for part in p.split()}

    def __reduce__(self) -> tuple[object, ...]:
        return ContextFreeGrammar, (self._start, self._rules)

    def _listed_words(self) -> frozenset[str]:
        return self._words

    def _arcs(self, words: Sequence[str]) -> list[list[Arc]]:
        arcs = []
        for start, word in enumerate(words):
            ends = {word: start + 1}
            for phrase in self._phrases.get(word, ()):
                if phrase.split() == list(words[start : (end := start + len(phrase.split()))]):
                    ends[phrase] = end
            arcs.append([Arc(TERMINAL + text, Leaf(text), end) for text, end in ends.items()])
        return [*arcs, []]

    @collector_paused()
    def _search(self, words: Sequence[str], budget: Budget) -> Findings:
        found = Findings()
        with budget.running():
            arcs = self._arcs(words)
            forest = Chart(self._network, self._start, arcs, budget).forest([len(words)])
            found.count = forest.count()
            if forest.infinite:
                budget.reach_unit_cycle()
            for tree in islice(forest.trees(budget), to_list(budget)):
                found.add(Analysis(" ".join(words), str(tree), tree, tree), budget)
        return found


def read_cfg(text: str, file: str) -> ContextFreeGrammar:
    """Read a grammar. Its start symbol is the first rule's, unless %start names another."""
    rules: dict[Rule, Place] = {}
    start: _Token | None = None
    for statement in _statements(text):
        if statement[0][0] == "start":
            start = _expect(statement, 1, "name", "the start symbol after %start", file)
            if len(statement) > 2:
                _expect(statement, 2, "end", "the end of the line after the start symbol", file)
        else:
            place = Place(file, *statement[0][2:])
            for rule in _rules(statement, file):
                rules.setdefault(rule, place)
    if not rules:
        raise PetrickError("the grammar has no rules", Place(file, 1))
    labels = {rule[0] for rule in rules}
    if start and start[1] not in labels:
        cause = f"no rule expands the start symbol {start[1]}{suggestion(start[1], labels)}"
        raise PetrickError(cause, Place(file, *start[2:]))
    return ContextFreeGrammar(start[1] if start else next(iter(rules))[0], rules)


def _statements(text: str) -> Iterator[list[_Token]]:
    """The tokens of each line. A backslash at its end continues a line."""
    tokens: list[_Token] = []
    for number, line in enumerate([*text.split("\n"), ""], 1):
        kind = ""
        for match in _TOKEN.finditer(line):
            kind = match.lastgroup or ""
            if kind not in ("comment", "more"):
                tokens.append((kind, match.group(), number, match.start() + 1))
        if tokens and kind != "more":
            yield tokens
            tokens = []


def _rules(statement: list[_Token], file: str) -> list[Rule]:
    label = _expect(statement, 0, "name", "a nonterminal or %start to begin the line", file)[1]
    _expect(statement, 1, "arrow", f"-> after {label}", file)
    rules = [[label]]
    for number, (kind, text, line, column) in enumerate(statement[2:], 2):
        if kind == "bar":
            rules.append([label])
        elif kind == "word":
            if not text[1:-1].strip():
                cause = f"{text} is no word; for an empty rule, write nothing after -> or |"
                raise PetrickError(cause, Place(file, line, column))
            rules[-1].append(TERMINAL + text[1:-1])
        else:
            _expect(statement, number, "name", "a nonterminal, a quoted word or |", file)
            rules[-1].append(text)
    return [tuple(map(intern, rule)) for rule in rules]


def _expect(statement: list[_Token], number: int, kind: str, what: str, file: str) -> _Token:
    if number >= len(statement):
        raise PetrickError(f"expected {what}", Place(file, *statement[-1][2:]))
    token = statement[number]
    if token[0] == kind:
        return token
    found = f"a quote {token[1]} that is never closed" if token[1] in "'\"" else token[1]
    raise PetrickError(f"expected {what}, but found {found}", Place(file, *token[2:]))
