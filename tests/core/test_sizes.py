"""The limits of docs/limits.md: what is just within one works, and what is past it is refused."""

import random
import sys
from pathlib import Path

import pytest

import petrick
from petrick.core.limits import Limits
from petrick.interface.grammar import engine_of
from petrick.interface.toolkit import fits
from petrick.loading import read_grammar
from petrick.parsing.strong_components import on_cycles
from petrick.text.files import decode, read_text
from petrick.text.trees.brackets import read_brackets
from petrick.workbench.baselines import Entry, read_baseline, write_baseline
from petrick.workbench.suites.cases import read_cases


def each(pattern, number, between=" "):
    """The pattern for each number from 0. {1} is the next number."""
    return between.join(pattern.format(n, n + 1) for n in range(number))


def grammar(ending, text):
    return read_grammar(text, Path("big" + ending))


def deck(second_line):
    return "CSET (GRAMMAR ((S1 A) (A P)))\n" + second_line


def rule(index, change, more=""):
    return deck(f"SETTRANS (((OPT ({index}) ({change}) NIL R {more})))")


def bnf(second_line):
    return "<S> ::= <*N>. p: N (X).\n" + second_line


def slant(second_line):
    return "goal: s\n" + second_line + "\np : s"


# What is counted: the most there may be, and a grammar of "p" with so many from its second line on.
GRAMMARS = {
    "symbols in a rule for B": (
        1000,
        ".lisp",
        lambda n: f"CSET (GRAMMAR ((S1 P)\n(B {'Q ' * n})))",
    ),
    "uses of OPT and OR in a rule": (
        100,
        ".lisp",
        lambda n: f"CSET (GRAMMAR (\n(S1 P {each('(OPT Q{})', n)})))",
    ),
    "symbols in a FRAME": (
        1000,
        ".lisp",
        lambda n: deck(f"CSET (LEXICON ((Q A (FRAME _ {'A ' * (n - 1)}))))"),
    ),
    "symbols in a condition": (
        1000,
        ".lisp",
        lambda n: rule("A", "(1 Q)", f"(WHERE (DOMINATES 1 {'P ' * (n - 2)}))"),
    ),
    "terms in an index": (100, ".lisp", lambda n: rule("A " * n, each("{1}", n))),
    "optional terms in an index": (
        20,
        ".lisp",
        lambda n: rule("((P)) " * n + "A A", each("{1}", n + 2)),
    ),
    "numbers, morphemes and nodes": (200, ".lisp", lambda n: rule("A", f"(1 {'Q ' * (n - 1)})")),
    "filters": (1000, ".lisp", lambda n: deck(f"CSET (FILTERS ({each('(F{} (A A))', n)}))")),
    "words in a spelling rule": (
        100,
        ".lisp",
        lambda n: deck(f"CSET (SPELLING ((({'P ' * (n - 1)}) Q)))"),
    ),
    "elements in <T>": (1000, ".bnf", lambda n: bnf(f"<T> ::= {each('w{}', n, '/')}.")),
    "options or elements that *R repeats": (
        100,
        ".bnf",
        lambda n: bnf(f"<T>*R ::= {each('w{}', n, '/')}."),
    ),
    "attributes in a reading": (200, ".bnf", lambda n: bnf(f"q: N ({each('A{}', n)}).")),
    "levels of attributes": (20, ".bnf", lambda n: bnf(f"q: N {'(A ' * n}{')' * n}.")),
    "characters in a category": (500, ".slant", lambda n: slant(f"q : s/{'n' * (n - 2)}")),
    "slants in a category": (100, ".slant", lambda n: slant(f"q : s{'/n' * n}")),
}
# These take seconds at their true size. So here the limit is the name of a constant, which is set.
LARGE_GRAMMARS = {
    "readings in LEXICON": (
        "transformational.notation.base.MAX_READINGS",
        ".lisp",
        lambda n: deck(f"CSET (LEXICON ((Q A) (({each('W{}', n - 1)}) A)))"),
    ),
    "members in all the classes": (
        "transformational.notation.symbols.MAX_READINGS",
        ".lisp",
        lambda n: deck(f"CSET (CLASSES ({each('(C{} P)', n)}))"),
    ),
    "transformations": (
        "transformational.notation.transformations._MOST_RULES",
        ".lisp",
        lambda n: deck(f"SETTRANS (({each('(OPT (A A) (2 1) NIL R{})', n)}))"),
    ),
    "readings in the dictionary": (
        "stringgrammar.notation.first_stage.MAX_READINGS",
        ".bnf",
        lambda n: bnf(f"{each('w{}', n - 1, ',')}: N."),
    ),
    "places for an element": (
        "stringgrammar.notation.definitions._MOST_IN_ALL",
        ".bnf",
        lambda n: bnf(each("<T{}> ::= q.", n - 1)),
    ),
    "restrictions and substatements": (
        "stringgrammar.restrictions.compiling._MOST_SENTENCES",
        ".bnf",
        lambda n: bnf(each("W{} = IN S: CORE IS X.", n)),
    ),
    "readings in the lexicon": (
        "slant.lexicon.MAX_READINGS",
        ".slant",
        lambda n: "goal: s\np : " + "|".join(["s"] * n),
    ),
    "different categories": (
        "slant.lexicon.MAX_CATEGORIES",
        ".slant",
        lambda n: "goal: s\np : s|" + each("c{}", n - 1, "|"),
    ),
    "pairs of categories that may cancel": (
        "slant.lexicon.MAX_CANCELLATIONS",
        ".ccg",
        lambda n: ":- S, N\nq => S/N\np => S\n" + each("r => N[f{}]", n, "\n"),
    ),
}


def assert_is_the_limit(most, what, ending, text):
    within = grammar(ending, text(most))
    assert within.analyze("p").count == 1
    assert petrick.explain(within, "p p").nearest[0].lower() == "p"
    assert [s.lower() for s in petrick.generate(within, max_words=1)][:1] == ["p"]
    with pytest.raises(petrick.PetrickError) as refusal:
        grammar(ending, text(most + 1))
    assert f"expected at most {most:,} {what}" in refusal.value.cause
    assert (refusal.value.file, refusal.value.line) == ("big" + ending, 2)


@pytest.mark.parametrize("what", GRAMMARS)
def test_the_size_of_a_rule(what):
    most, ending, text = GRAMMARS[what]
    assert_is_the_limit(most, what, ending, text)


@pytest.mark.parametrize("what", LARGE_GRAMMARS)
def test_the_size_of_a_grammar(what, monkeypatch):
    constant, ending, text = LARGE_GRAMMARS[what]
    grammar(ending, text(31))  # the grammar of the Restriction Language is read by now
    monkeypatch.setattr("petrick." + constant, 30)
    assert_is_the_limit(30, what, ending, text)


def test_daughters_in_a_rule_for_the_finite_parser():
    within, beyond = (grammar(".cfg", "S -> 'p'\nT -> " + "'q' " * n) for n in (1000, 1001))
    assert petrick.finite_parse(within, "p").count == 1
    with pytest.raises(petrick.PetrickError, match="big.cfg:2:1: expected at most 1,000 daughters"):
        petrick.finite_parse(beyond, "p")


def test_the_bytes_of_a_file(tmp_path):
    with (path := tmp_path / "big.cfg").open("wb") as file:
        file.truncate(20_000_001)
    with pytest.raises(petrick.PetrickError, match="big.cfg: the file is larger than 20 MB"):
        read_text(path)


def test_the_symbols_of_a_file():
    text = "S -> 'dogs'\n" * 125_000  # seven to a line
    text += "\n" * 125_000
    assert decode(text.encode(), "big.cfg") == text
    with pytest.raises(petrick.PetrickError, match="big.cfg:250001: .* more than 1,000,000 words"):
        decode(text.encode() + b"S", "big.cfg")


def test_the_sentences_of_a_suite(monkeypatch):
    monkeypatch.setattr("petrick.workbench.suites.plain.MAX_CASES", 30)
    small = grammar(".cfg", "S -> 'p'")
    assert len(read_cases("# comment\n" + "p\n" * 30, "big.txt", small)) == 30
    with pytest.raises(petrick.PetrickError, match="big.txt:32: expected at most 30 sentences"):
        read_cases("# comment\n" + "p\n" * 40, "big.txt", small)


def test_a_baseline_is_saved_only_if_it_can_be_read_back(tmp_path):
    path, entries = tmp_path / "big.json", [Entry("." * 100_000, 1, True, None)] * 11
    write_baseline(path, entries)
    with pytest.raises(petrick.PetrickError, match="not saved, .* larger than 50 MB"):
        write_baseline(path, entries * 46)
    assert read_baseline(path) == entries


def test_the_size_of_a_tree():
    assert len(read_brackets("(S " + "a " * 99_997 + ")").children) == 99_997
    with pytest.raises(petrick.PetrickError, match="t:2:1: expected at most 100,000 brackets"):
        read_brackets("(S " + "a " * 99_998 + "\n)", "t")
    with pytest.raises(petrick.PetrickError, match="t:10001:1: expected at most 10,000 levels"):
        read_brackets("(S a\n" * 10_001 + ")" * 10_001, "t")


def test_the_deepest_tree_is_compared_and_converted():
    tree, other = (read_brackets("(S a " * 10_000 + last + ")" * 10_000) for last in "bc")
    assert fits(tree, tree) and not fits(tree, other)
    assert petrick.Tree.from_nltk(tree.to_nltk()) == tree


PAIRS = {
    ".slant": "goal: s\np : s | s/s | s\\s",
    ".bnf": "<S> ::= <S> <S> / p.",
}


@pytest.mark.parametrize("ending", PAIRS)
def test_listing_stops_before_it_fills_the_memory(ending, monkeypatch):
    pairs = grammar(ending, PAIRS[ending])
    whole = pairs.analyze("p " * 5, limit=10 * sys.maxsize)
    monkeypatch.setattr("petrick.interface.engine.MAX_LISTED", 30)
    cut = pairs.analyze("p " * 5)
    assert len(whole.analyses) == whole.count and whole.complete
    # Each tree of five words has nine constituents.
    assert (cut.count, len(cut.analyses), cut.limit) == (whole.count, 3, "size")


def test_the_finite_parser_stops_before_it_fills_the_memory(monkeypatch):
    monkeypatch.setattr("petrick.finitestate.parser.search._MAX_ENTRIES", 2000)
    pairs = grammar(".cfg", "S -> S S | 'p'")
    assert petrick.finite_parse(pairs, "p " * 5).count == 14
    assert petrick.finite_parse(pairs, "p " * 50).limit == "size"


def test_the_method_of_karlgren_refuses_a_matrix_too_large():
    chain = grammar(".slant", "goal: s\np : s/s\nq : s")
    assert engine_of(chain).trace("p " * 1000 + "q", Limits(), lambda event: None).limit == "size"


def test_following_restrictions_through_the_definitions_is_limited(monkeypatch):
    monkeypatch.setattr("petrick.stringgrammar.elimination.live_paths._MOST_SCANNED", 1000)
    text = each("<S{}> ::= <S{}>.", 99) + "<S99> ::= <*N>. p: N (X). W = IN S0: CORE IS X."
    assert grammar(".bnf", text).analyze("p").limit == "size"


def test_a_long_text_is_refused_before_its_words_are_looked_up():
    result = grammar(".cfg", "S -> 'p'").analyze(each("w{}", 5001))
    assert (result.limit, result.unknown_words) == ("size", ())


def test_random_attempts_stop_at_the_limit_on_work():
    sentences = petrick.generate(grammar(".lisp", deck("")), random=2, max_work=1000)
    assert list(sentences) == ["P"]
    assert "(max-work): after 1 sentence, 1,000 steps" in sentences.messages[0]


def test_lengths_without_a_sentence_share_one_limit_on_work():
    """No one length takes 20,000 steps."""
    sentences = petrick.generate(grammar(".cfg", "S -> " + "'p' " * 60), max_work=20_000)
    assert list(sentences) == [] and "max-work" in sentences.messages[0]


def test_the_timeout_of_explain_covers_the_search_for_near_sentences(monkeypatch):
    """The clock advances by a second with each sentence that is searched."""
    kinds, searched = grammar(".slant", "goal: s\n" + each("w{0} : c{0}", 50, "\n")), []
    search = engine_of(kinds).search
    monkeypatch.setattr(
        engine_of(kinds), "search", lambda *given: searched.append(1) or search(*given)
    )
    monkeypatch.setattr("time.monotonic", lambda: len(searched))
    explanation = petrick.explain(kinds, "w1 w2", timeout=5)
    assert len(searched) == 5
    assert explanation.reasons[-1].startswith("limit reached (timeout): after 5 s")


def test_check_says_where_it_stopped_looking_for_typos(monkeypatch):
    text = "CSET (GRAMMAR ((S1 NOUN) (NOUN DOG)\n(S1 NOUNS)))"
    assert [(f.kind, f.line) for f in petrick.check(grammar(".lisp", text))] == [("typo", 2)]
    monkeypatch.setattr("petrick.transformational.tools.checks.MOST_COMPARED", 2)
    assert [(f.kind, f.line) for f in petrick.check(grammar(".lisp", text))] == [("limit", 2)]


def test_a_cycle_at_the_end_of_a_long_chain():
    text = each("S{} -> S{}", 5000, "\n") + "\nS5000 -> 'p' | S4999"
    (finding,) = petrick.check(grammar(".cfg", text))
    assert "through S4999 and S5000 gives" in finding.message


def test_cycles_are_those_of_the_transitive_closure():
    for chance in map(random.Random, range(200)):
        leads = {a: chance.sample("abcdefgh", chance.randrange(3)) for a in "abcdefg"}
        pairs = {(a, b) for a in leads for b in leads[a]}
        for _ in range(3):
            pairs |= {(a, d) for a, b in pairs for c, d in pairs if b == c}
        assert on_cycles(leads) == {a for a, b in pairs if a == b}
