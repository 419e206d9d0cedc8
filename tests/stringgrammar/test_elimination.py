"""The parser, the execution of records and the restrictionless grammar must all agree."""

from functools import cache
from itertools import product
from random import Random

import nltk
import pytest

import petrick
from petrick.interface.grammar import engine_of, toolkit_for
from petrick.stringgrammar.elimination import splitting as elimination
from tests.brute_force.strings import WORDS, RandomGrammar
from tests.helpers import read_bnf, read_cfg, suite
from tests.stringgrammar.helpers import count_by_execution, english


def converted(grammar):
    return toolkit_for(grammar).as_cfg()[0]


def count(grammar, sentence):
    result = grammar.analyze(sentence, limit=0)
    assert result.complete
    return result.count


def compare_with_brute_force(seed, longest=3):
    """True if the restrictions rejected some parses, but not all."""
    model = RandomGrammar(seed)
    grammar = read_bnf(model.text(), "random.bnf")
    plain = read_cfg(converted(grammar), "random.cfg")
    language, parses, kept = set(), 0, 0
    for length in range(1, longest + 1):
        before, after = model.counts(length)
        language, parses, kept = (
            language | set(after),
            parses + before.total(),
            kept + after.total(),
        )
        for sentence in map(" ".join, product(WORDS, repeat=length)):
            assert count(grammar, sentence) == count(plain, sentence) == after[sentence], (
                model.text()
            )
    assert set(petrick.generate(grammar, max_words=longest)) == language
    random = Random(seed)
    for length in (3, 3, 4):
        sentence = " ".join(random.choices(list(WORDS), k=length))
        assert count_by_execution(grammar, sentence) == count(grammar, sentence), model.text()
    for length in (5, 6, 7):
        sentence = " ".join(random.choices(list(WORDS), k=length))
        assert count(plain, sentence) == count(grammar, sentence), model.text()
    return 0 < kept < parses


def test_random_grammars_agree_with_the_brute_force():
    assert sum(compare_with_brute_force(seed) for seed in range(40)) >= 10


@cache
def english_cfg():
    return converted(english())


@pytest.fixture(scope="module")
def plain_english():
    return read_cfg(english_cfg(), "english.cfg")


def test_check_sees_that_restrictions_break_the_cycles_of_english(plain_english):
    assert petrick.check(english()) == ()


def test_english_suite_has_the_same_counts(plain_english):
    for expected, sentence in suite("string-english"):
        assert count(plain_english, sentence.lower()) == expected, sentence


def test_english_agrees_on_all_short_strings(plain_english):
    words = ["they", "him", "experiments", "will", "work", "and", "what"]
    sentences = [" ".join(row) for length in (1, 2, 3) for row in product(words, repeat=length)]
    counts = [count(english(), sentence) for sentence in sentences]
    assert counts == [count(plain_english, sentence) for sentence in sentences]
    assert any(counts)


def test_english_agrees_on_random_sentences_and_their_neighbours(plain_english):
    random, vocabulary = Random(1), sorted(engine_of(english()).listed_words())
    for sentence in petrick.generate(english(), random=40, max_words=12):
        assert count(english(), sentence) == count(plain_english, sentence) > 0
        words = sentence.split()
        words[random.randrange(len(words))] = random.choice(vocabulary)
        assert count(english(), " ".join(words)) == count(plain_english, " ".join(words))


def test_generating_from_a_partial_tree():
    grammar = read_bnf(KINDS["B, between elements"][0], "agree.bnf")
    assert list(petrick.generate(grammar, tree="(S (*N men) *V)")) == ["men agree"]
    assert list(petrick.generate(grammar, tree="(s *n (*v agrees))", random=1)) == ["man agrees"]
    assert not list(petrick.generate(grammar, tree="(S (*N men) (*V agrees))"))


# The examples of Salkoff and Sager (1967), section 2: a grammar, and all its short sentences.
KINDS = {
    "A": (
        """<S> ::= <Y> <*V> / <*N> <RN> . <RN> ::= <Y> . <Y> ::= 'which' / 'what' .
        W = IN Y RE 'what': Y IS NOT OCCURRING IN RN. was: V. book: N.""",
        {"which was", "what was", "book which"},
    ),
    "B, between elements": (
        """<S> ::= <*N> <*V> . man: N (SINGULAR). men: N (PLURAL).
        agrees: V (SINGULAR). agree: V (PLURAL).
        W = IN S: BOTH IF N IS PLURAL THEN V IS PLURAL AND IF V IS PLURAL THEN N IS PLURAL.""",
        {"man agrees", "men agree"},
    ),
    "B, between an element and its adjunct": (
        """<LNR> ::= <*N> <RN> . <RN> ::= <TOV> / <*NULL> . <TOV> ::= 'to' 'do' .
        TYPE LXR = LNR. TYPE ADJSET = RN. TYPE STRING = TOV. man: N. John: N (NAME).
        W = IN TOV: THE HOST IS NOT NAME.""",
        {"man", "john", "man to do"},
    ),
    "B, between repeated adjuncts": (
        """<LNR> ::= <LN> <*N> . <LN>*R ::= <*Q> / <*A> . five: Q. green: A. books: N.
        W = IN Q: NOT THE PREVIOUS ELEMENT IS A OR Q.""",
        {"books", "five books", "green books", "five green books", "green green books"},
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_nltk_finds_the_language_of_each_kind_of_restriction(kind):
    text, language = KINDS[kind]
    cfg = nltk.CFG.fromstring(converted(read_bnf(text, "kind.bnf")))
    words = sorted({word for sentence in language for word in sentence.split()})
    rows = (row for length in (1, 2, 3) for row in product(words, repeat=length))
    found = [" ".join(row) for row in rows for _ in nltk.ChartParser(cfg).parse(row)]
    assert sorted(found) == sorted(language)


def test_words_with_one_entry_stay_apart_if_a_restriction_names_one():
    text = "<S> ::= <*N> . W = IN S: N IS NOT 'cat'. ant, cat, dog: N."
    assert set(petrick.generate(read_bnf(text, "named.bnf"))) == {"ant", "dog"}


def test_split_symbols_are_named_and_the_growth_is_reported():
    text, remarks = toolkit_for(read_bnf(KINDS["B, between elements"][0], "agree.bnf")).as_cfg()
    rules = {line for line in text.splitlines() if line.startswith("S ")}
    assert rules == {"S -> N_SINGULAR V_SINGULAR", "S -> N_PLURAL V_PLURAL"}
    assert "options: 1 before, 2 after (2.0 times)" in remarks


def test_nltk_loads_english_and_an_empty_language():
    assert nltk.CFG.fromstring(english_cfg()).start().symbol() == "SENTENCE"
    nothing = read_bnf("<S> ::= <*N> . a: N. W = IN S: N IS EMPTY.", "nothing.bnf")
    assert not nltk.CFG.fromstring(converted(nothing)).productions(rhs="a")


def test_a_restriction_that_splits_too_much_is_refused_by_name(monkeypatch):
    monkeypatch.setattr(elimination, "MOST_ROWS", 3)
    text = "<T> ::= <S> .\nWOTHER = IN T: T IS T.\n" + KINDS["B, between elements"][0]
    with pytest.raises(petrick.PetrickError, match=r"big.bnf:5:9: W cannot be eliminated: <S>"):
        converted(read_bnf(text, "big.bnf"))
