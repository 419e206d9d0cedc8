"""A typed line, read with the words of one grammar."""

import re
from collections.abc import Callable, Iterator, Sequence

from petrick.core.errors import PetrickError, Place
from petrick.text.examples import Example, ExampleReader
from petrick.text.files import clean
from petrick.text.sentences import Splitter
from petrick.text.variants import Variant, first_variant, variants


class LineReader:
    """A line has an example, which may stand for several sentences, each of which has words.

    >>> reader = LineReader({"dogs", "bark", "loudly"}.__contains__, str.lower)
    >>> reader.sentences("(3) a. *Dogs bark (loudly).")
    ['Dogs bark loudly.', 'Dogs bark.']
    >>> reader.split("(3) a. *Dogs bark.")
    ['dogs', 'bark']
    """

    def __init__(self, knows: Callable[[str], bool], spell: Callable[[str], str]) -> None:
        self.knows, self._spell = knows, spell
        self._splitter = Splitter(knows, spell)
        self._examples = ExampleReader(self.are_words, self.has_word)

    def example(self, line: str, is_judged: bool = False) -> Example:
        """The sentence in a line, without its number, its mark and its note."""
        return self._examples.read(clean(line), is_judged)

    def variants(self, sentence: str, place: Place | None = None) -> list[Variant]:
        """The sentences that one with options stands for."""
        try:
            return variants(sentence, self.has_word)
        except PetrickError as error:
            raise PetrickError(error.cause, place) from None

    def sentences(self, line: str, place: Place | None = None) -> list[str]:
        """The line itself, or each of its sentences if it has options."""
        found = self.variants(self.example(line).sentence, place)
        return [variant.text for variant in found] if len(found) > 1 else [line]

    def is_comment(self, line: str) -> bool:
        """Directly before a sentence of known words, # is a linguist's mark of oddness."""
        if not line.startswith("#") or self.knows(line.split()[0]):
            return False
        if not re.match(r"#[^\s#]", line):
            return True
        sentence = self.example(re.split(r"\s#|=>", line[1:])[0]).sentence
        return not self.are_words(first_variant(sentence, self.has_word))

    def example_lines(self, text: str) -> Iterator[tuple[int, str]]:
        """The lines of a file that are not comments, each after its number."""
        for number, line in enumerate(map(str.strip, text.split("\n")), 1):
            if line and not self.is_comment(line):
                yield number, line

    def cuttings(self, sentence: str) -> list[list[str]]:
        return self._splitter.cuttings(sentence)

    def split(self, line: str) -> list[str]:
        """The words of the sentence in a line, cut in the first of the possible ways."""
        return self.cuttings(self.example(line).sentence)[0]

    def has_word(self, typed: str) -> bool:
        return bool(typed) and self.knows(self._spell(typed))

    def are_words(self, text: str) -> bool:
        words = self.cuttings(text)[0]
        return bool(words) and all(map(self.knows, words))

    def unknown(self, words: Sequence[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(word for word in words if not self.knows(word)))
