"""The sentences of a grammar: all of them, or some at random."""

from collections.abc import Iterator
from random import Random
from typing import Unpack

from petrick.core.errors import PetrickError, Place, counted
from petrick.core.findings import Words
from petrick.core.limits import Budget, LimitOptions, Limits
from petrick.core.tree import Tree
from petrick.interface.grammar import Grammar, toolkit_for
from petrick.interface.toolkit import Deadline, Request, Toolkit

_ATTEMPTS = 2_000  # in a row that bring no new sentence


class Sentences(Iterator[str]):
    """A lazy iterator. Once it has ended, `messages` names any limit that left sentences out."""

    def __init__(self, source: Iterator[Words], request: Request) -> None:
        self._source, self._request = source, request

    def __next__(self) -> str:
        return " ".join(next(self._source))

    @property
    def messages(self) -> tuple[str, ...]:
        return tuple(self._request.messages)


def generate(
    grammar: Grammar,
    *,
    random: int | None = None,
    seed: int = 0,
    max_words: int | None = None,
    tree: str | Tree | None = None,
    **limits: Unpack[LimitOptions],
) -> Sentences:
    """Each sentence once: all of them, shortest first, or so many `random` ones.

    `tree` is a partial deep structure to grow them from, in which a bare nonterminal is a hole.
    """
    for name, value in (("random", random), ("max_words", max_words)):
        if value is not None and value < 0:
            raise PetrickError(f"{name} must be 0 or more, not {value}")
    toolkit = toolkit_for(grammar)
    request = Request(Limits(**limits), max_words)
    request.tree = None if tree is None else toolkit.read_tree(tree, Place("<tree>", 1))
    if random is None:
        short = (words for words in toolkit.all_sentences(request) if _is_short(words, request))
        return Sentences(short, request)
    return Sentences(_some(toolkit, request, random, Random(seed)), request)


def _is_short(words: Words, request: Request) -> bool:
    return request.max_words is None or len(words) <= request.max_words


def _some(toolkit: Toolkit, request: Request, wanted: int, random: Random) -> Iterator[Words]:
    seen: set[Words] = set()
    failures, deadline = 0, Deadline(request.limits)
    max_work = Budget(request.limits, 0).max_work
    while len(seen) < wanted:
        words = toolkit.random_sentence(request, random)
        if words is not None and words not in seen and _is_short(words, request):
            seen.add(words)
            yield words
            failures, request.work, deadline = 0, 0, Deadline(request.limits)
            continue
        failures += 1
        if deadline.passed:
            limit, effort = "timeout", f"{request.limits.timeout:g} s brought"
        elif request.work > max_work:
            limit, effort = "max-work", f"{max_work:,} steps brought"
        elif failures == _ATTEMPTS:
            limit, effort = "attempts", f"{_ATTEMPTS:,} attempts in a row found"
        else:
            continue
        found = counted(len(seen), "sentence")
        request.messages.append(f"limit reached ({limit}): after {found}, {effort} no new one")
        return
