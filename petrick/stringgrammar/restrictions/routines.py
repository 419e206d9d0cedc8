"""The routines that the subjects and predicates of a restriction sentence call."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from petrick.contextfree.grammar import TERMINAL
from petrick.core.errors import PetrickError, Place
from petrick.core.tree import Tree
from petrick.stringgrammar.notation.definitions import is_atom, shown
from petrick.stringgrammar.notation.dictionary import Dictionary, has_attribute, word_of
from petrick.stringgrammar.notation.first_stage import FirstStage
from petrick.stringgrammar.restrictions import paths
from petrick.stringgrammar.restrictions.paths import DAUGHTER, Path, among, either, then
from petrick.stringgrammar.restrictions.records import RoutineCall
from petrick.stringgrammar.restrictions.relations import Relations

_ORDINALS = "LAST FIRST SECOND THIRD FOURTH FIFTH SIXTH SEVENTH EIGHTH NINTH"
# The iterated relations, each with the type lists that it needs.
_ITERATED = {
    "DEEPEST-VERB": (Relations.deepest_verb, ("SUBJECT", "VERB", "OBJECT")),
    "ULTIMATE-SUBJECT": (Relations.ultimate_subject, ("SUBJECT", "OBJECT")),
    "DEEPEST-S": (Relations.deepest_string, ("OBJECT",)),
    "ULTIMATE-OBJECT": (Relations.ultimate_object, ("OBJECT", "OMITTING")),
    "DEEPEST-PN": (Relations.deepest_pn, ("PN", "LXR")),
    "ULTIMATE-HOST": (Relations.ultimate_host, ("PN", "LXR")),
}
_NEEDED = {
    "LADJOF": ("LXR",),
    "RADJOF": ("LXR",),
    "HOST": ("LXR",),
    "HOSTRING": ("STRING", "ADJSET"),
    "PREPOSTSA": ("STRING", "ADJSET"),
    "IMMEDSTG": ("STRING",),
    "CONJOINED": ("CONJUNCTION",),
}


@dataclass(frozen=True)
class WordTest:
    """An empty field asks nothing. With a dictionary, any reading of the word may pass."""

    word: str = ""
    category: str = ""
    attribute: str = ""
    any_reading: bool = False
    dictionary: Dictionary = field(default_factory=dict, hash=False)

    def __call__(self, reading: Tree) -> bool:
        readings = self.dictionary[word_of(reading)] if self.any_reading else [reading]
        return self.word in ("", word_of(reading)) and any(
            self.category in ("", other.label)
            and (not self.attribute or has_attribute(other, self.attribute))
            for other in readings
        )


def found_in(tree: Tree, *labels: str) -> Iterator[Tree]:
    return (node for node in tree.subtrees() if node.label in labels and not node.is_leaf)


def names_in(tree: Tree, *labels: str) -> list[str]:
    return [name for node in found_in(tree, *labels) for name in node.leaves()]


class Routines:
    """Makes a call from each phrase of a parsed restriction sentence."""

    def __init__(self, stage: FirstStage, relations: Relations, place: Place) -> None:
        self._stage, self._relations, self._place = stage, relations, place

    def symbols(self, phrase: Tree) -> tuple[str, ...]:
        """Those that a phrase names. A name is a type only if it is no definition or atom."""
        stage = self._stage
        names = names_in(phrase, "*NODE", "*TYPE")
        named = [s for name in names for s in sorted(stage.names.get(name) or stage.type(name))]
        return tuple(dict.fromkeys([*named, *(TERMINAL + w for w in names_in(phrase, "*LITERAL"))]))

    def _require(self, phrase: Tree, types: tuple[str, ...]) -> None:
        for name in types:
            if name not in self._stage.types:
                words = " ".join(phrase.leaves())
                cause = f"expected a list TYPE {name} = ..., which {words} needs"
                raise PetrickError(cause, self._place)

    def locating(self, phrase: Tree) -> RoutineCall:
        """For a phrase that leads from one node to others."""
        self._require(phrase, _NEEDED.get(phrase.label, ()))
        symbols, first = self.symbols(phrase), phrase.leaves()[0]
        routine, path = self._relation(phrase, first, among(symbols))
        arguments = [first] if phrase.label == "NTHL" else dict.fromkeys(map(shown, symbols))
        return RoutineCall(routine, tuple(arguments), path, locates=True)

    def _relation(self, phrase: Tree, first: str, name: Path) -> tuple[str, Path]:
        relations, words = self._relations, phrase.leaves()
        side = paths.LEFT if first in ("PRE", "PREVIOUS") else paths.RIGHT
        match phrase.label:
            case "ULTIML":
                relation, types = _ITERATED["-".join(words)]
                self._require(phrase, types)
                return "-".join(words), relation(relations)
            case "NTHL":
                return "NTH-ELEMENT", relations.nth(_ORDINALS.split().index(first))
            case "PREFOL":
                return f"{first}-ELEMENT", side
            case "PREPOSTSA" if first != "SENTENCE":
                return f"{first}-ADJUNCT", relations.sentence_adjunct(then(DAUGHTER, name, side))
            case "OCCPRED" if words[1] == "AS":
                return "OCCURRING-AS", relations.occurring_as(name)
        table: dict[str, tuple[str, Callable[[], Path]]] = {
            "STARTAT": ("STARTAT", lambda: relations.start_at(name)),
            "ELEMX": ("ELEMENT", lambda: relations.element(name)),
            "COELX": ("COELEMENT", lambda: relations.coelement(name)),
            "CORE": ("CORERT", lambda: relations.core),
            "VALOF": ("VALUE", lambda: DAUGHTER),
            "LADJOF": ("LEFT-ADJUNCT", lambda: relations.adjunct(paths.EARLIER)),
            "RADJOF": ("RIGHT-ADJUNCT", lambda: relations.adjunct(paths.LATER)),
            "PREPOSTSA": ("SENTENCE-ADJUNCT", lambda: relations.sentence_adjunct(DAUGHTER)),
            "HOST": ("HOST", relations.host),
            "HOSTRING": ("HOST-STRING", relations.host_string),
            "IMMEDSTG": ("IMMEDIATE-STRING", lambda: relations.string),
            "PRESENT": ("PRESENT-ELEMENT", lambda: paths.STAY),
            "OCCPRED": ("OCCURRING-IN", lambda: relations.occurring_in(name)),
            "ELEMENTOF": ("ELEMENT-OF", lambda: then(paths.UP, name)),
            "CONJOINED": ("CONJOINED-BY", lambda: relations.conjoined_by(name)),
        }
        routine, path = table[phrase.label]
        return routine, path()

    def testing(self, phrase: Tree, outer: str = "") -> RoutineCall:
        """For a predicate. `outer` is the attribute that is the subject, if one is."""
        match phrase.label:
            case "EMPTY":
                return RoutineCall("EMPTY", (), self._relations.empty)
            case "INITIAL":
                return RoutineCall("STRING-INITIAL", (), self._relations.string_initial())
            case "OFTYPE":
                types = tuple(names_in(phrase, "*TYPE"))
                members = (symbol for name in types for symbol in self._stage.type(name))
                return RoutineCall("TYPE", types, among(members))
            case "ATTRB":
                lists = [phrase.children[1], *(more.children[1] for more in phrase.children[2:])]
                return self.attribute([_attribute(names, outer) for names in lists])
            case "VALUES":
                return self._values(phrase, outer)
        return self.locating(phrase)

    def attribute(self, names: list[str]) -> RoutineCall:
        return RoutineCall("ATTRB", tuple(names), either(*map(self._having, names)))

    def _having(self, attribute: str) -> Path:
        test = paths.word(WordTest(attribute=attribute))
        return paths.provided(self._relations.core, test)

    def _values(self, phrase: Tree, outer: str) -> RoutineCall:
        names, tests, attributes_only = [], [], True
        for value in found_in(phrase, "VALUE"):
            word, node = ("".join(names_in(value, kind)) for kind in ("*LITERAL", "*NODE"))
            attribute = _attribute(value, "" if node else outer)
            if word:
                tests.append(paths.provided(self._relations.core, paths.word(WordTest(word))))
            elif not node and attribute in self._stage.names:
                tests += [among(self._stage.names[attribute]), self._having(attribute)]
            elif not attribute and node in self._stage.attributes:
                tests += [among(self._stage.names[node]), self._having(node)]
            else:
                named = among(self._stage.names[node]) if node else paths.STAY
                tests.append(then(named, self._having(attribute) if attribute else paths.STAY))
            names.append(f"'{word}'" if word else ":".join(filter(None, [node, attribute])))
            attributes_only &= not word and names[-1].split(":")[0] not in self._stage.names
        return RoutineCall("ATTRB" if attributes_only else "IS", tuple(names), either(*tests))

    def word_test(self, phrase: Tree) -> RoutineCall:
        """What the dictionary says of a word, whatever the parse makes of it."""
        names, tests = [], []
        for value in found_in(phrase, "VALUE"):
            word, node = ("".join(names_in(value, kind)) for kind in ("*LITERAL", "*NODE"))
            if node and not any(map(is_atom, self._stage.names[node])):
                raise PetrickError(f"expected a category of words, but found {node}", self._place)
            category, dictionary = "*" + node if node else "", self._stage.dictionary
            tests.append(paths.word(WordTest(word, category, _attribute(value), True, dictionary)))
            names.append(f"'{word}'" if word else "".join(value.leaves()))
        return RoutineCall("WORD-IS", tuple(names), either(*tests))


def _attribute(phrase: Tree, outer: str = "") -> str:
    names = names_in(phrase, "*ATTRIBUTE")
    return ":".join([outer, *names] if outer and names else names)
