"""Why a sentence has no analysis, or more than one."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import chain, islice
from typing import Unpack

from petrick.core.errors import listing, near_names
from petrick.core.findings import Diagnosis, Words
from petrick.core.limits import Budget, LimitOptions, Limits
from petrick.core.results import Analysis, Result
from petrick.core.tree import Tree
from petrick.interface.engine import Engine
from petrick.interface.grammar import Grammar, engine_of, toolkit_for
from petrick.interface.toolkit import Deadline, Request, Toolkit

_NEAREST, _COMPARED, _FEW_WORDS = 3, 10, 25
_LONG = 100  # words, which none of the shortest sentences will resemble
_WORK, _WORK_EACH = 5_000_000, 1_000_000  # for the search for near sentences


@dataclass(frozen=True)
class Explanation:
    """The result of analysis, reasons in plain words, and near sentences that are derived."""

    result: Result
    reasons: tuple[str, ...]
    nearest: tuple[str, ...] = ()


def explain(grammar: Grammar, sentence: str, **limits: Unpack[LimitOptions]) -> Explanation:
    """Say why a sentence has no analysis, or where its analyses differ."""
    bounds, engine, toolkit = Limits(**limits), engine_of(grammar), toolkit_for(grammar)
    deadline = Deadline(bounds)
    result = engine.analyze(sentence, bounds)
    words = tuple(engine.reader.split(sentence))
    if result.count or not result.complete:
        return Explanation(result, (*result.messages, *_differences(result.analyses)))
    if result.unknown_words:
        diagnosis = Diagnosis([f"{m[0].upper()}{m[1:]}" for m in result.messages])
        edits = _corrections(grammar, words, result.unknown_words)
    else:
        diagnosis = toolkit.diagnose(words, deadline.left())
        edits = _edits(words, diagnosis.stuck_at or 0, toolkit)
    nearest = _derived(engine, chain(diagnosis.sentences, edits), deadline)
    is_small = len(engine.listed_words()) <= _FEW_WORDS
    if not nearest or (len(nearest) < _NEAREST and is_small):
        nearest = list(dict.fromkeys([*nearest, *_similar(words, toolkit, deadline)]))[:_NEAREST]
    if deadline.passed and len(nearest) < _NEAREST:
        late = f"after {bounds.timeout:g} s, no more near sentences were looked for"
        diagnosis.reasons.append(f"limit reached (timeout): {late}")
    return Explanation(result, tuple(diagnosis.reasons), tuple(map(" ".join, nearest)))


def explain_rule(
    grammar: Grammar, rule: str, tree: str | Tree, **limits: Unpack[LimitOptions]
) -> tuple[str, ...]:
    """Say whether a transformation applies to the tree of a clause, and if not, what fails."""
    return tuple(toolkit_for(grammar).explain_rule(rule, tree, Limits(**limits)))


def _differences(analyses: Sequence[Analysis]) -> Iterator[str]:
    if len(analyses) == 1 and analyses[0].derivation:
        yield f"It is derived by {listing(step.rule for step in analyses[0].derivation)}."
    if len(analyses) < 2:
        return
    if len(analyses) > _COMPARED:
        yield f"These are the differences among the first {_COMPARED} analyses."
    traits = [list(dict.fromkeys(_traits(analysis))) for analysis in analyses[:_COMPARED]]
    shared = set(traits[0]).intersection(*traits)
    if len({analysis.deep for analysis in analyses[:_COMPARED]}) == 1:
        yield "The analyses have the same deep structure, and differ in their transformations."
    for number, some in enumerate(traits, 1):
        own = [trait for trait in some if trait not in shared]
        yield "\n  ".join([f"Analysis {number} has:", *(own or ["nothing that the others lack"])])


def _traits(analysis: Analysis) -> Iterator[str]:
    """Its constituents, each with the labels of its daughters, and its steps."""
    for node in analysis.deep.subtrees():
        if len(node.children) == 1 and node.children[0].is_leaf:
            yield f"({node.label} {node.children[0]})"
        elif not node.is_leaf:
            words = " ".join(word for word in node.leaves() if word != "SENTB")
            yield f"{node.label} -> {' '.join(child.label for child in node.children)} over {words}"
    uses = Counter[tuple[str, int]]()
    for step in analysis.derivation:
        uses[step.rule, step.depth] += 1
        number = uses[step.rule, step.depth]
        times = f" {number} times" if number > 1 else ""
        cycle = f"a clause embedded {step.depth} deep" if step.depth else "the main clause"
        yield f"{step.rule}{times} in the cycle of {cycle}"


def _corrections(grammar: Grammar, words: Words, unknown: Sequence[str]) -> Iterator[Words]:
    """With each unknown word replaced by a near one, or by a form of a near one, or left out."""
    choices = {}
    for word in unknown[:10]:
        near = tuple(near_names(word, engine_of(grammar).listed_words(), 3))
        forms = chain(near, *toolkit_for(grammar).sample_words(near)[:-1])
        choices[word] = sorted(forms, key=lambda form: -SequenceMatcher(None, word, form).ratio())
    for rank in range(max(map(len, choices.values()))):
        chosen = {word: near[min(rank, len(near) - 1)] for word, near in choices.items() if near}
        yield tuple(chosen.get(word, word) for word in words)
    yield tuple(word for word in words if word not in unknown)


def _edits(words: Words, suspect: int, toolkit: Toolkit) -> Iterator[Words]:
    """The strings one change away: the likelier changes first, and those near the suspect word."""
    *forms, others = toolkit.sample_words(words)
    places = sorted(range(len(words) + 1), key=lambda at: abs(at - suspect))
    inner = [at for at in places if at < len(words)]
    yield from ((*words[:at], form, *words[at + 1 :]) for at in inner for form in forms[at])
    yield from (
        (*words[: at - 1], words[at], words[at - 1], *words[at + 1 :]) for at in inner if at
    )
    yield from (words[:at] + words[at + 1 :] for at in inner)
    for at in places:
        for other in others:
            yield (*words[:at], other, *words[at:])
            yield (*words[:at], other, *words[at + 1 :])
        rest = words[:at] + words[at + 1 :]
        yield from ((*rest[:to], *words[at : at + 1], *rest[to:]) for to in range(len(words)))


def _derived(engine: Engine, candidates: Iterator[Words], deadline: Deadline) -> list[Words]:
    """The first few candidates that have an analysis. The search is given up after a while."""
    found: list[Words] = []
    tried, work = set[Words](), 0
    for words in candidates:
        if words not in tried and all(map(engine.knows, words)):
            tried.add(words)
            budget = Budget(replace(deadline.left(_WORK_EACH), listed=0), len(words))
            if engine.search(words, budget).count:
                found.append(words)
            work += budget.work + max(400, 20 * len(words))
        work += len(words) // 20
        if len(found) == _NEAREST or work > _WORK // (1 + 2 * len(found)) or deadline.passed:
            break
    return found


def _similar(words: Words, toolkit: Toolkit, deadline: Deadline) -> list[Words]:
    """Among the grammar's shortest sentences, those that share most with the words."""
    if len(words) > _LONG:
        return []
    request = Request(deadline.left(_WORK_EACH), max_words=len(words) + 3)
    sentences = dict.fromkeys(islice(toolkit.all_sentences(request), 2000))
    likeness = {other: SequenceMatcher(None, words, other).ratio() for other in sentences}
    similar = [sentence for sentence in sentences if likeness[sentence] >= 0.4]
    return sorted(similar, key=lambda sentence: -likeness[sentence])[:_NEAREST]
