"""From the sentences of the Restriction Language to object records."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from petrick.core.errors import PetrickError
from petrick.core.sizes import at_most
from petrick.core.tree import Tree
from petrick.stringgrammar.notation.definitions import elements_of
from petrick.stringgrammar.notation.first_stage import FirstStage
from petrick.stringgrammar.notation.tokens import Statement, Token, unexpected
from petrick.stringgrammar.restrictions.language import Language, ambiguous
from petrick.stringgrammar.restrictions.paths import DAUGHTER, STAY, Path, among, provided, then
from petrick.stringgrammar.restrictions.records import FROM_HOUSING, Calls, Restriction, RoutineCall
from petrick.stringgrammar.restrictions.relations import Relations
from petrick.stringgrammar.restrictions.routines import Routines, found_in, names_in

_MOST_TESTS, _DEEPEST = 2_000, 60
_MOST_SENTENCES = 2_000


class _Sentence(NamedTuple):
    name: Token
    owner: str  # the restriction that it is, or that it follows
    trees: list[Tree]
    text: str


def _parsed(written: Sequence[Statement], stage: FirstStage) -> dict[tuple[str, str], _Sentence]:
    """The sentences, by their owner and their name."""
    for number, statement in enumerate(written, 1):
        at_most(_MOST_SENTENCES, number, "restrictions and substatements", statement.next.place)
    heads = [(s.tokens[0], s.tokens[2].name == "IN") for s in written]
    language = Language(stage, {name.name for name, housed in heads if not housed})
    sentences: dict[tuple[str, str], _Sentence] = {}
    owner = ""
    for (name, housed), statement in zip(heads, written, strict=True):
        owner = name.name if housed else owner
        if earlier := sentences.get((owner, name.name)):
            cause = f"{name} is defined on line {earlier.name.place.line}; expected a new name"
            raise PetrickError(cause, name.place)
        text = re.sub(r" (?=[,:.](?: |$))", "", " ".join(map(str, statement.tokens)))
        trees = language.parse(statement.tokens[2:])
        sentences[owner, name.name] = _Sentence(name, owner, trees, text)
    return sentences


def read_restrictions(
    written: Sequence[Statement], stage: FirstStage, relations: Relations
) -> tuple[Restriction, ...]:
    """A sentence with a housing is a restriction, and any other is a substatement."""
    sentences = _parsed(written, stage)
    housed = [sentence for (owner, name), sentence in sentences.items() if name == owner]
    compilers = [_Compiler(sentence, sentences, stage, relations) for sentence in housed]
    restrictions = [compiler.restriction() for compiler in compilers]
    used = {key for compiler in compilers for key in compiler.used}
    for (owner, name), sentence in sentences.items():
        if name != owner and (owner, name) not in used:
            cause = f"no restriction uses {name}; expected a use, or a housing such as IN SUBJECT:"
            raise PetrickError(cause, sentence.name.place)
    return (*restrictions, *_zeroing(stage, relations))


def _zeroing(stage: FirstStage, relations: Relations) -> Iterator[Restriction]:
    """The one restriction that no grammar has to state."""
    if zeroed := stage.type("ZEROED"):
        places = [e.place for e in elements_of(stage.definitions) if e.symbol in zeroed]
        call = RoutineCall("ANTECEDENT", (), relations.antecedent, locates=True)
        text = "A zeroed element repeats the element of that name in the conjunct before."
        if places:
            yield Restriction("ZEROING", tuple(sorted(zeroed)), STAY, (call,), text, places[0])


def _daughter(tree: Tree, *labels: str) -> Tree | None:
    return next((c for c in tree.children if c.label in labels and not c.is_leaf), None)


def _phrases(tree: Tree) -> list[Tree]:
    """The daughters, without keywords, articles and commas."""
    return [c for c in tree.children if not c.is_leaf and c.label not in ("ART", "COMMA")]


def _logical(routine: str, parts: Sequence[Calls]) -> Calls:
    """An AND in an AND, or an OR in an OR, adds nothing."""
    flat: list[Calls] = []
    for part in parts:
        nested = routine in ("AND", "OR") and len(part) == 1 and part[0].routine == routine
        flat += part[0].parts if nested else [part]
    return (RoutineCall(routine, parts=tuple(flat)),)


class _Compiler:
    """Compiles one restriction, with the substatements that it uses."""

    def __init__(
        self,
        main: _Sentence,
        sentences: dict[tuple[str, str], _Sentence],
        stage: FirstStage,
        relations: Relations,
    ) -> None:
        self.used: dict[tuple[str, str], _Sentence] = {}
        self._sentences, self._stage, self._relations = sentences, stage, relations
        self._open = [main]  # the sentences being compiled, each inside the one before
        self._stored: set[str] = set()
        self._tests = self._depth = 0
        self._current_word = relations.word_after()

    @property
    def _routines(self) -> Routines:
        return Routines(self._stage, self._relations, self._open[-1].name.place)

    def restriction(self) -> Restriction:
        main = self._open[0]
        housing, *condition = _phrases(main.trees[0].children[0])
        applies: Path = STAY
        for phrase in condition:
            element = then(DAUGHTER, among(self._routines.symbols(phrase)))
            applies, after = provided(element), phrase.label == "AFTER"
            word = self._relations.word_after() if after else self._relations.word_from()
            self._current_word = then(element, word)
        calls = self._sentence(main)
        text = "\n".join(sentence.text for sentence in [main, *self.used.values()])
        symbols = self._routines.symbols(housing)
        return Restriction(main.name.name, symbols, applies, calls, text, main.name.place)

    def _sentence(self, sentence: _Sentence) -> Calls:
        readings, stored = set(), self._stored
        for tree in sentence.trees:
            self._stored = set(stored)
            readings.add(self._test(_phrases(tree)[-1]))
        if len(readings) > 1:
            raise ambiguous(sentence.name)
        return readings.pop()

    def _test(self, tree: Tree) -> Calls:
        self._tests, self._depth = self._tests + 1, self._depth + 1
        if self._tests > _MOST_TESTS or self._depth > _DEEPEST:
            name = self._open[0].name
            raise PetrickError(f"{name} is too large; expected several restrictions", name.place)
        while tree.label in ("RTEST", "SUBSTATEMENT", "AND", "OR", "NOR"):
            (tree,) = _phrases(tree)
        calls = self._construction(tree.label, _phrases(tree))
        self._depth -= 1
        return calls

    def _construction(self, label: str, parts: list[Tree]) -> Calls:
        match label:
            case "SUBNAME":
                return self._substatement(parts[0].leaves()[0])
            case "STATEMENT":
                return self._statement(*parts)
            case "CONVERSE":
                values, relation, subject = parts
                located = self._routines.locating(relation.children[0])
                return (*self._subject(subject), located, self._routines.testing(values))
            case "AT":
                return (*self._subject(parts[0]), *self._test(parts[1]))
            case "NEITHER":
                return _logical("NOT", [_logical("OR", [self._test(part) for part in parts])])
        routine = {"BOTH": "AND", "EITHER": "OR"}.get(label, label)
        return _logical(routine, [self._test(part) for part in parts])

    def _substatement(self, name: str) -> Calls:
        """One that follows the same restriction, or else the only one with the name."""
        user = self._open[-1]
        keys = [key for key in self._sentences if key[1] == name]
        keys = [key for key in keys if key[0] == user.owner] or keys
        if len(keys) > 1:
            cause = f"several restrictions have a {name}; expected one to follow {user.owner}"
            raise PetrickError(cause, user.name.place)
        sentence = self.used.setdefault(keys[0], self._sentences[keys[0]])
        if sentence in self._open:
            raise unexpected(sentence.name, "a substatement that does not depend on itself")
        self._open.append(sentence)
        calls = self._sentence(sentence)
        self._open.pop()
        return (RoutineCall("DO", (name,), parts=(calls,)),)

    def _subject(self, tree: Tree) -> Calls:
        phrase = _phrases(tree)[0]
        if phrase.label == "LOOKAT":
            if (register := phrase.leaves()[0]) not in self._stored:
                cause = f"expected {register} to be given a node before it is used"
                raise PetrickError(f"{cause}, as in THE CORE {register}", self._open[-1].name.place)
            return (RoutineCall("LOOKAT", (register,)),)
        phrase = phrase if phrase.label == "STARTAT" else phrase.children[0]
        return (*self._of(tree), self._routines.locating(phrase), *self._store(tree))

    def _of(self, tree: Tree) -> Calls:
        of = _daughter(tree, "OF")
        inner = _daughter(of, "RSUBJ") if of else None
        return self._subject(inner) if inner else ()

    def _store(self, tree: Tree) -> Calls:
        phrase = _daughter(tree, "REGST")
        registers = names_in(phrase, "*REG") if phrase else []
        self._stored.update(registers)
        return tuple(RoutineCall("STORE", (register,)) for register in registers)

    def _statement(self, subject: Tree, predicate: Tree) -> Calls:
        negative = any(word.is_leaf and word.label == "NOT" for word in predicate.children)
        if predicate.label == "WORDPRED":
            return self._word_statement(subject, next(found_in(predicate, "VALUES")), negative)
        outer = "".join(names_in(subject, "*ATTRIBUTE")) if subject.label == "ATTRIBUTE" else ""
        if outer:
            calls = (self._routines.attribute([outer]), *self._store(subject))
        else:
            calls = self._subject(subject)
        tests: list[RoutineCall] = []
        for phrase in (p for whole in _phrases(predicate)[:1] for p in _phrases(whole)):
            phrase = phrase.children[0] if phrase.label == "RELATION" else phrase
            tests.append(self._routines.testing(phrase, outer))
        if negative:
            return (*calls, *_logical("NOT", [tuple(tests)]))
        return (*calls, *tests, *self._store(predicate))

    def _word_statement(self, subject: Tree, values: Tree, negative: bool) -> Calls:
        """At the end of the sentence there is no word, so IS NOT is true."""
        if subject.label == "SENTWD":
            word = RoutineCall(FROM_HOUSING, (), self._current_word, locates=True)
        else:
            word = RoutineCall("NODE-WORD", (), self._relations.word_from(), locates=True)
        test = (word, self._routines.word_test(values))
        return (*self._of(subject), *(_logical("NOT", [test]) if negative else test))
