"""The locating relations. They know the types of a grammar, and none of its names."""

from collections.abc import Iterator

from petrick.stringgrammar.notation.definitions import is_atom, is_word
from petrick.stringgrammar.notation.first_stage import FirstStage
from petrick.stringgrammar.restrictions.paths import (
    DAUGHTER,
    DOWN,
    EARLIER,
    FAIL,
    LATER,
    LEFT,
    RIGHT,
    SISTER,
    STAY,
    UP,
    Path,
    among,
    either,
    farthest,
    otherwise,
    provided,
    repeat,
    then,
    unless,
    until,
)

KNOWN_TYPES = frozenset(
    {"STRING", "ADJSET", "LXR", "CONJUNCTION", "ZEROED"}
    | {"SUBJECT", "VERB", "OBJECT", "PN", "OMITTING"}
)
_LEVELS = 8  # so deep the search for a core compares branches; then it takes the first


def _branching(stage: FirstStage) -> Iterator[str]:
    """The definitions that can have several daughters besides adjunct sets."""
    for name, definition in stage.definitions.items():
        for option in definition.options:
            required = [e for e in option if e.symbol not in stage.type("ADJSET")]
            if len(required) > 1 or definition.repeats or any(e.repeats for e in required):
                yield name


def _zeroable(stage: FirstStage) -> Iterator[str]:
    for name, definition in stage.definitions.items():
        if any(e.symbol in stage.type("ZEROED") for option in definition.options for e in option):
            yield name


class Relations:
    """Sager's locating relations, such as core, host and coelement, each as a path."""

    def __init__(self, stage: FirstStage) -> None:
        self._stage = stage
        self._string = among(stage.type("STRING") | stage.type("CONJUNCTION"))
        self._conjunction = among(stage.type("CONJUNCTION"))
        self._set = among(stage.type("ADJSET"))
        self._lxr = among(stage.type("LXR"))
        self._word = among(filter(is_word, stage.symbols))
        self._bound = either(self._string, among(filter(is_atom, stage.symbols)))
        self._required = unless(self._set)
        self._plain = then(unless(self._string), self._required)  # inside one tree module
        self._branching = then(unless(self._string), among(_branching(stage)))
        self._is_head = self._head()
        self._to_element = until(UP, provided(UP, self._string))
        self.empty = unless(repeat(DAUGHTER), self._word)
        self.string = then(UP, until(UP, self._string))
        self._own_string = until(UP, self._string)
        self.antecedent = either(*map(self._antecedent, _zeroable(stage)))
        self.core = self._core(among(stage.type("ZEROED")))
        self._spoken_core = self._core(FAIL)

    def _typed(self, name: str) -> Path:
        return among(self._stage.type(name))

    def _head(self) -> Path:
        """A test: is this the first of its sisters to have an atom or a string so near below?"""
        ways, nearer = [], FAIL
        for level in range(_LEVELS + 1):
            below = either(self._bound, provided(DAUGHTER, nearer)) if level < _LEVELS else STAY
            within = then(self._required, below)
            ways.append(then(within, unless(EARLIER, within), unless(LATER, nearer)))
            nearer = within
        branching = provided(UP, self._branching)
        return then(self._required, either(unless(branching), then(branching, either(*ways))))

    def _core(self, zeroed: Path) -> Path:
        """Down to an atom or a string, past the adjuncts; from a zeroed element, to its source."""
        lower = then(unless(self._bound), DAUGHTER, self._is_head)
        onward = either(lower, then(zeroed, self.antecedent))
        return then(repeat(onward), self._bound, unless(zeroed))

    def _antecedent(self, name: str) -> Path:
        """From a null atom under `name` to the node of that name in the conjunct before."""
        same = among({name})
        outer = repeat(either(self._plain, self._conjunction), DAUGHTER)
        inner = then(self._required, self._string, self._inside())
        back = until(then(UP, unless(self._string)), LEFT)
        source = then(outer, either(STAY, inner), same)
        earlier = then(back, until(then(unless(self._conjunction), back), source))
        return then(UP, same, until(UP, self._conjunction), earlier)

    def _inside(self) -> Path:
        return then(DAUGHTER, repeat(self._plain, DAUGHTER))

    def start_at(self, name: Path) -> Path:
        return otherwise(name, self.element(name))

    def element(self, name: Path) -> Path:
        return otherwise(then(DAUGHTER, name), then(self._inside(), name))

    def coelement(self, name: Path) -> Path:
        return otherwise(then(SISTER, name), then(self._to_element, SISTER, name))

    def nth(self, number: int) -> Path:
        """Adjunct sets are not counted. The last element is number 0."""
        required = until(RIGHT, self._required)
        if not number:
            return then(DAUGHTER, self._required, unless(LATER, self._required))
        return then(DOWN, required, *[then(RIGHT, required)] * (number - 1))

    def _adjuncts(self) -> Path:
        """From an adjunct set to the core of each adjunct in it. An empty set stands for itself."""
        opened = then(self._set, unless(self._string))
        members = then(repeat(opened, DAUGHTER, unless(self.empty)), unless(opened), self.core)
        return then(self._set, either(self.empty, members))

    def _above_core(self) -> Path:
        """The node, and those in its module that it is the core of."""
        return repeat(self._is_head, UP, unless(self._string))

    def adjunct(self, side: Path) -> Path:
        return then(self.core, self._beside(side))

    def _beside(self, side: Path) -> Path:
        head = until(then(self._is_head, UP, self._plain), provided(UP, self._lxr))
        return then(head, self._required, side, self._adjuncts())

    def sentence_adjunct(self, position: Path) -> Path:
        """`position` leads from a string to some of its elements."""
        return then(self._own_string, position, self._adjuncts())

    def _to_set(self, mother: Path) -> Path:
        step = then(UP, either(self._set, unless(self._string)))
        return until(step, then(self._set, UP, mother))

    def host(self) -> Path:
        return then(self._to_set(self._lxr), self.core)

    def host_string(self) -> Path:
        return then(self._to_set(STAY), self._own_string)

    def occurring_in(self, name: Path) -> Path:
        return until(then(UP, unless(self._string)), then(UP, name))

    def occurring_as(self, name: Path) -> Path:
        whole_string = then(self._required, UP, self._string)
        return then(self._above_core(), either(STAY, whole_string), name)

    def conjoined_by(self, name: Path) -> Path:
        opened = repeat(self._set, unless(self._string), DAUGHTER)
        return then(self.core, self._above_core(), RIGHT, opened, self._conjunction, name)

    def string_initial(self) -> Path:
        return unless(repeat(UP, unless(self._string)), EARLIER, unless(self.empty))

    def word_from(self) -> Path:
        """The first word of the node, or if it has none, the first word after it."""
        return until(otherwise(DOWN, until(UP, RIGHT)), self._word)

    def word_after(self) -> Path:
        return then(until(UP, RIGHT), self.word_from())

    def _has(self, kind: str) -> Path:
        return then(DAUGHTER, self._typed(kind))

    def deepest_verb(self) -> Path:
        verb, subject = self._has("VERB"), self._has("SUBJECT")
        lower = then(self._has("OBJECT"), self._spoken_core, self._string, unless(subject))
        return then(self._own_string, farthest(then(lower, provided(verb))), verb, self.core)

    def ultimate_subject(self) -> Path:
        step = then(self._above_core(), self._typed("OBJECT"), self.string)
        return then(self._own_string, until(step, self._has("SUBJECT")))

    def _complement(self) -> Path:
        """A test: is this its string's object, or the last element of a string with none?"""
        last = then(self._required, unless(LATER, self._required))
        lone = then(last, unless(EARLIER, self._typed("OBJECT")), unless(self._conjunction))
        return either(self._typed("OBJECT"), lone)

    def deepest_string(self) -> Path:
        lower = then(DAUGHTER, self._complement(), self._spoken_core, self._string)
        return then(self._own_string, farthest(then(lower, unless(self._typed("OMITTING")))))

    def ultimate_object(self) -> Path:
        """What an object stands for, if it is zeroed, or omitted at the end of some strings."""
        zeroed = then(self._has("OBJECT"), provided(self._has("ZEROED")), self.core)
        step = then(self._above_core(), self._complement(), UP, self._string)
        source = otherwise(self.host(), then(self.nth(1), self.core))
        omitted = then(until(step, self._typed("OMITTING")), source)
        return then(self._own_string, otherwise(zeroed, omitted))

    def deepest_pn(self) -> Path:
        pn = self._typed("PN")
        last = then(self._spoken_core, self._beside(LATER), pn)
        return then(otherwise(then(self._spoken_core, pn), last), farthest(then(self.nth(0), last)))

    def ultimate_host(self) -> Path:
        step = then(self._above_core(), self._required, UP, self._typed("PN"), self.host())
        return then(self._own_string, self.host(), farthest(step))
