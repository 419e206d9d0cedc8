"""A deck's constants with their words spelled alike, and what is doubtful in its names."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property

from petrick.core.errors import Caution, PetrickError
from petrick.text.sexp import Form, fold_as_in_version_1
from petrick.transformational.notation.alphabet import Alphabet, with_names_alike
from petrick.transformational.notation.cases import Merger, mergers, split_words
from petrick.transformational.notation.deck import option
from petrick.transformational.notation.mentions import Mentions
from petrick.transformational.notation.reserved import misread_names

_SYMBOL = re.compile(r"[^\s()\[]+")


class Vocabulary:
    def __init__(self, constants: Mapping[str, Form]) -> None:
        constants = with_names_alike(constants)
        self._start = option(constants, "START")
        as_read = Mentions(constants)
        self.alphabet = Alphabet(as_read)
        self.constants = self.alphabet.respelled(constants)
        self._mentions = as_read if self.constants == constants else Mentions(self.constants)

    @cached_property
    def _mergers(self) -> list[Merger]:
        return list(mergers(self._mentions, self._start))

    @cached_property
    def cautions(self) -> list[Caution]:
        """What loading warns of."""
        return [
            *(caution for _, caution in self._mergers if caution.is_problem),
            *split_words(self._mentions),
            *misread_names(self._mentions, self._start),
        ]

    @property
    def slips(self) -> list[Caution]:
        """Differences of letter case that seem to mean nothing. Only `check` notes them."""
        return [caution for _, caution in self._mergers if not caution.is_problem]

    def as_in_version_1(self, description: str) -> str:
        """As the first baselines had it: with SS for ß, I for ı, and each ’ as it was written."""
        return _SYMBOL.sub(
            lambda symbol: self._curly.get(symbol[0], symbol[0]), fold_as_in_version_1(description)
        )

    @cached_property
    def _curly(self) -> dict[str, str]:
        curly = (fold_as_in_version_1(a.written) for a in self._mentions.of() if "’" in a.written)
        return {name.replace("’", "'"): name for name in curly}

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """If a mistake is about a symbol that has two spellings, say so."""
        try:
            yield
        except PetrickError as error:
            named = set(re.split(r"[\s(),;:]", error.cause))
            hints = [caution.message for name, caution in self._mergers if name in named]
            if not hints:
                raise
            raise PetrickError(f"{error.cause}. Note that {hints[0]}", error.args[1]) from None
