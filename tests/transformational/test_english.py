"""The bundled decks that read ordinary sentences."""

from itertools import product
from random import Random

import pytest

import petrick
from tests.helpers import suite
from tests.modes import NARROWED, searching_with

ENGLISH = petrick.load("english")
FORMS = {  # present, past, bare, participle, present participle
    "can": ("can", "could"),
    "have": ("has", "had", "have", "had", "having"),
    "be": ("is", "was", "be", "been", "being"),
    "take": ("takes", "took", "take", "taken", "taking"),
    "do": ("does", "did", "do", "done", "doing"),
}
VERB_FORMS = {form: forms for forms in FORMS.values() for form in forms}


def realize(past, modal, perfect, progressive, passive, negative, question):
    """A school grammar of the auxiliaries: each one chooses the form of the verb after it."""
    chain = [("can", 2)] * modal + [("have", 3)] * perfect + [("be", 4)] * progressive
    chain += [("be", 3)] * passive
    chain = (chain or [("do", 2)] * (negative or question)) + [("take", None)]
    forms = [past, *(form for _, form in chain)]
    first, *rest = (FORMS[verb][form] for (verb, _), form in zip(chain, forms, strict=False))
    subject, end = ("the book", "by the man") if passive else ("the man", "the book")
    front = [first, subject] if question else [subject, first]
    return " ".join([*front, *["not"] * negative, *rest, end])


PARADIGM = [realize(*choices) for choices in product((0, 1), repeat=7)]


def corruptions(sentence):
    """With two verbs exchanged, or one in another form."""
    words = sentence.split()
    verbs = [at for at, word in enumerate(words) if word in VERB_FORMS]
    for one, other in zip(verbs, verbs[1:], strict=False):
        swapped = words.copy()
        swapped[one], swapped[other] = words[other], words[one]
        yield " ".join(swapped)
    for at in verbs:
        yield from (" ".join([*words[:at], f, *words[at + 1 :]]) for f in VERB_FORMS[words[at]])


@pytest.mark.parametrize("name", ["english", "syntactic-structures", "german"])
def test_the_suite(name):
    grammar = petrick.load(name)
    results = [grammar.analyze(sentence) for _, sentence in suite(name)]
    assert [(result.count, result.sentence) for result in results] == suite(name)
    assert all(result.complete for result in results)


@pytest.mark.parametrize("name", ["english", "syntactic-structures"])
def test_every_combination_of_auxiliaries_and_no_other(name):
    grammar = petrick.load(name)
    assert [sentence for sentence in PARADIGM if grammar.analyze(sentence).count != 1] == []
    wrong = sorted({bad for good in PARADIGM for bad in corruptions(good)} - set(PARADIGM))
    results = [grammar.analyze(sentence) for sentence in Random(1957).sample(wrong, 150)]
    assert [result.sentence for result in results if result.count or not result.complete] == []


def deep(sentence):
    return [" ".join(a.deep.leaves()) for a in ENGLISH.analyze(sentence).analyses]


def test_the_worked_example_has_the_deep_structure_of_the_paper():
    (analysis,) = ENGLISH.analyze("The book was lost by the man that is smoking the pipe.").analyses
    assert analysis.description.startswith(
        "(((S1 (NP (DET THE) (NOM (NOM (N MAN)) (COMP ((S1 (NP (DET THE) (NOM (N MAN))) "
        "(AUX (TNS PRES) (COP BE) ING) (VP (V SMOKE) (NP (DET THE) (NOM (N PIPE)))))) "
        "AGREEMENT SUBJECT-RELATIVE))) (AUX (TNS PAST)) "
        "(VP (V LOSE) (NP (DET THE) (NOM (N BOOK))) BY PASS))) (PASSIVE "
    )


def test_an_active_and_its_passive_share_their_deep_arguments():
    assert deep("The dogs liked the cats.") == ["THE DOG PL PAST LIKE THE CAT PL"]
    assert deep("The cats were liked by the dogs.") == ["THE DOG PL PAST LIKE THE CAT PL BY PASS"]
    grammar = petrick.load("syntactic-structures")
    sentences = ["The man took the book.", "Wasn't the book taken by the man?"]
    assert len({grammar.analyze(sentence).analyses[0].deep for sentence in sentences}) == 1


def test_raising_and_equi():
    assert deep("The man seems to sleep") == ["IT FOR SENTB THE MAN TO SLEEP SENTB PRES SEEM"]
    assert deep("The man tries to sleep") == ["THE MAN PRES TRY SENTB THE MAN TO SLEEP SENTB"]


def test_each_reading_of_an_ambiguous_sentence():
    result = ENGLISH.analyze("The man saw the dog with the telescope.")
    mothers = [
        node.label
        for analysis in result.analyses
        for node in analysis.deep.subtrees()
        if any(child.label == "PP" for child in node.children)
    ]
    assert sorted(mothers) == ["NOM", "VP"]
    assert deep("When did Mary say that John left?") == [
        "Q MARY PAST SAY IT THAT SENTB JOHN PAST LEAVE WHEN SENTB",
        "Q MARY PAST SAY IT THAT SENTB JOHN PAST LEAVE SENTB WHEN",
    ]


def test_an_inflected_word_is_known_and_a_misspelled_one_is_not():
    result = ENGLISH.analyze("The dogs weren’t chasng cats.")
    assert result.unknown_words == ("CHASNG",) and "CHASE" in result.messages[0]


@pytest.mark.parametrize("name", ["english", "german", "cycle"])
def test_a_cover_narrowed_to_the_sentence_loses_nothing(name):
    grammar = petrick.load(name)
    cases = sorted(suite(name), key=lambda case: (-bool(case[0]), -len(case[1])))[:24:3]
    with searching_with(NARROWED) as began:
        assert [(grammar.analyze(sentence).count, sentence) for _, sentence in cases] == cases
    assert len(began) >= len(cases)
