r"""Reading NLTK's CCG lexicon format, which writes the result first: S\NP is Karlgren's NP\S."""

from petrick.core.errors import PetrickError, Place, suggestion
from petrick.slant.categories import Category, atom, fraction
from petrick.slant.lexicon import Assignment, SlantLexicon
from petrick.slant.notation.scanning import LineScanner
from petrick.text.typography import ARROW_SIGNS, LETTERS, PRIMES, plain_primes

PRIMITIVES = ":[-–−]"
DEFINITION = rf"([^\s#]*?[^\s#=-])\s*(::(?!=)|[-=]+>|[–—−]>|::=|[{ARROW_SIGNS}])"
_NAME = rf"[{LETTERS}][{LETTERS}'{PRIMES}]*"
_SLANT = r"([\\/])([.,_]?[.,]?)"  # the marks after it restrict rules other than application


def read_ccg_lexicon(lines: list[LineScanner], file: str) -> SlantLexicon:
    reader = _Reader()
    for line in lines:
        if line.take(PRIMITIVES):
            reader.declare(line)
        else:
            reader.define(line)
    if not reader.primitives:
        raise PetrickError("expected primitive categories, such as :- S, NP", Place(file, 1, 1))
    goal, place = next(iter(reader.primitives.items()))
    if not reader.entries:
        raise PetrickError("expected words after this line, such as John => NP", place)
    return SlantLexicon({atom(goal): place}, reader.entries, is_ccg=True)


class _Reader:
    def __init__(self) -> None:
        self.primitives: dict[str, Place] = {}
        self.entries: list[Assignment] = []
        self._families: dict[str, Category] = {}

    def declare(self, line: LineScanner) -> None:
        while not line.ended:
            place = line.place
            self.primitives.setdefault(line.name(_NAME, "a primitive category"), place)
            if not line.ended:
                line.expect(",", "a comma or the end of the line")

    def define(self, line: LineScanner) -> None:
        if not (head := line.take(DEFINITION)):
            word = line.expect(r"[^\s#]+", "a word")[0]
            raise line.error(f"=> or :: after {word}")
        place = line.place
        category = self._category(line)
        if line.take(r"\{[^{}]*"):  # the meaning plays no part in recognition
            line.expect(r"\}", "} to close the meaning")
        if not line.ended:
            raise line.error("a slant or the end of the line")
        if head[2] == "::":
            self._families[plain_primes(head[1])] = category
        else:
            self.entries.append(Assignment(head[1], category, place))

    def _category(self, line: LineScanner) -> Category:
        category = self._part(line)
        while slant := line.take(_SLANT):
            part, composes = self._part(line), "," not in slant[2]
            category = fraction(category, slant[1], part, result_first=True, composes=composes)
            line.bounded(category)
        return category

    def _part(self, line: LineScanner) -> Category:
        if category := line.bracketed(self._category):
            return category
        place, name = line.place, line.name(_NAME, r"a category, such as NP or (S\NP)")
        if plain_primes(name) in self._families:
            if line.sees(r"\["):
                raise line.error(f"no features after the family {name}")
            return self._families[plain_primes(name)]
        if name == "var" or name not in self.primitives:
            raise PetrickError(self._unknown(name), place)
        return atom(name, _features(line))

    def _unknown(self, name: str) -> str:
        if name == "var":
            return (
                "expected a fixed category, but found var, which slant grammars do not have; "
                r"write a line for each category that it stands for, such as and => NP\NP/NP"
            )
        hint = suggestion(name, [*self.primitives, *self._families])
        return f"expected a family, or a primitive declared after :-, but found {name}{hint}"


def _features(line: LineScanner) -> frozenset[str]:
    if not line.take(r"\["):
        return frozenset()
    features = [line.expect(_NAME, "a feature")[0]]
    while line.take(","):
        features.append(line.expect(_NAME, "a feature")[0])
    line.expect(r"\]", "a comma or ]")
    return frozenset(features)
