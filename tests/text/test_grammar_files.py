"""Context-free, slant and string grammars as linguists type and save them."""

import ast
import re
import sys
import time
import unicodedata
import warnings
from contextlib import suppress
from itertools import product
from pathlib import Path
from random import Random

import nltk
import pytest
from click.testing import CliRunner
from nltk.ccg import chart, lexicon

import petrick
from petrick import PetrickError
from petrick.cli.commands import petrick as command
from petrick.interface.grammar import engine_of
from petrick.loading import bundled, deck_text, read_grammar
from petrick.text.typography import LETTERS
from tests.helpers import ROOT, deck, descriptions


def read(name, text):
    return read_grammar(text, Path(name))


def cautions(grammar):
    return [caution.message for caution in engine_of(grammar).cautions]


def refusal(name, text):
    with pytest.raises(PetrickError) as caught:
        read(name, text)
    return str(caught.value)


# Scripts, arrows, primes and quotes

NAMES = ["संज्ञा", "பெயர்", "คำนาม", "اِسْم", "שֵׁם", "اسم\u200cها", "མིང་ཚིག", "名詞", "𑀦𑀸𑀫", "N̄", "X°"]
PRIMED = ["N'", "N′", "N’", "V''", "V″"]
WITH_A_NAME = {
    "g.cfg": "S -> {0} {0}\n{0} -> 'a'",
    "g.bnf": "<S> ::= <{0}> <{0}>. <{0}> ::= 'a'. R = IN S: {0} IS NOT EMPTY.",
    "g.slant": "goal: S\na : {0} | {0}\\S",
    "g.ccg": ":- S, {0}\na => {0}\na => S\\{0}",
}


@pytest.mark.parametrize("file", WITH_A_NAME)
@pytest.mark.parametrize("name", NAMES + PRIMED)
def test_names(file, name):
    grammar = read(file, WITH_A_NAME[file].format(name))
    (analysis,) = grammar.analyze("a a").analyses
    assert analysis.deep.children[0].label == name
    assert not cautions(grammar)


def test_every_letter_and_mark_can_be_in_a_name():
    chars = (chr(code) for code in range(sys.maxunicode))
    letters = "".join(char for char in chars if unicodedata.category(char)[0] in "LM")
    assert re.sub(f"[{LETTERS}]", "", letters) == ""


@pytest.mark.parametrize(
    ("file", "text"),
    [
        ("g.cfg", "S -> N′ N’\nN' -> 'a'"),
        ("g.bnf", "<S> ::= <N′> <N’>. <N'> ::= <*X'>. a: X’."),
        ("g.slant", "goal: s\na : n' | n’\\s"),
        ("g.ccg", ":- S, N'\nF' :: N′\na => F’\na => S\\N’"),
    ],
)
def test_all_primes_are_one(file, text):
    assert read(file, text).analyze("a a").count == 1


@pytest.mark.parametrize("space", ["", " "])
@pytest.mark.parametrize("arrow", ["->", "→", "⟶", "-->", "::=", "⇒", "=>", "–>", "\uf0e0"])
def test_arrows(arrow, space):
    for file, text in {
        "g.cfg": "S{0}NP 'left'\nNP{0}'kim'",
        "primed.cfg": "S{0}N' 'left'\nN'{0}'kim'",
        "g.bnf": "<S>{0}<NP> left. <NP>{0}kim.",
        "g.slant": "goal: s\nkim{0}n\nleft{0}n\\s",
        "g.ccg": ":- S, N\nkim{0}N\nleft{0}S\\N",
    }.items():
        assert read(file, text.format(space + arrow + space)).analyze("kim left").count == 1


@pytest.mark.parametrize("quotes", ["‘’", "“”", "„“", "‚‘", "«»", "「」", "””"])
def test_a_word_processors_quotes(quotes):
    dogs, dont = (word.join(quotes) for word in ("dogs", "don’t" if quotes != "‚‘" else "do"))
    for file, text in (("g.cfg", f"S -> {dogs} {dont}"), ("g.bnf", f"<S> ::= {dogs} {dont}.")):
        assert read(file, text).analyze(f"dogs {dont[1:-1]}").count == 1
    for file, text in (("g.slant", f"goal: s\n{dogs} : s"), ("g.ccg", f":- S\n{dogs} => S")):
        assert "the quotes of" in cautions(read(file, text))[0]


def test_what_nltk_reads_keeps_its_meaning():
    pieces = ["A", "B", "A-", "B/A", "'", "'", "'a'", "'b'", '"', "|", " ", " ", "’", "(", "[1]"]
    random, compared = Random(0), 0
    for _ in range(4000):
        text = f"A -> 'a'\nB -> {''.join(random.choices(pieces, k=random.randint(1, 6)))}"
        with suppress(ValueError):
            rules = [(rule.lhs(), *rule.rhs()) for rule in nltk.CFG.fromstring(text).productions()]
            if all(str(symbol).strip() for rule in rules for symbol in rule):
                written = {
                    tuple(f'"{s}' if isinstance(s, str) else str(s) for s in r) for r in rules
                }
                assert set(engine_of(read("g.cfg", text)).rules) == written, text
                compared += 1
    assert compared > 500


@pytest.mark.parametrize(
    ("text", "sentence", "tree"),
    [
        ("S->'a'", "a", "(S a)"),
        ("S -> A'b'\nA -> 'a'", "a b", "(S (A a) b)"),
        ("NP -> D N'\nN' -> 'dog'\nD -> 'the'", "the dog", "(NP (D the) (N' dog))"),
        ("%start N'\nA -> 'a'\nN' -> A N'|A'b'", "a a b", "(N' (A a) (N' (A a) b))"),
        ("S -> V'/NP\nV'/NP -> 'a'", "a", "(S (V'/NP a))"),
        ("S -> 'a' B\nB -> ε | 'b'", "a", "(S a (B))"),
        ("S -> 'a' B\nB -> ∅", "a", "(S a (B))"),
        ("S → N V\nN → Kim | dogs\nV → don’t", "Kim don’t", "(S (N Kim) (V don’t))"),
        ("S → N\nN → 猫", "猫", "(S (N 猫))"),
    ],
)
def test_context_free_rules(text, sentence, tree):
    assert descriptions(read("g.cfg", text).analyze(sentence)) == [tree]


@pytest.mark.parametrize(
    ("right", "sentences"),
    [
        ("('a') 'b' ('c' 'd')", ["b", "a b", "b c d", "a b c d"]),
        ("{'a', 'b' 'c'} 'd' | 'e'", ["a d", "b c d", "e"]),
        ("'a' ({'b' | 'c' ('d')})", ["a", "a b", "a c", "a c d"]),
        ("('a') ('a') 'b'", ["b", "a b", "a a b"]),
    ],
)
def test_parentheses_and_braces(right, sentences):
    grammar = read("g.cfg", f"S -> {right}")
    assert sorted(petrick.generate(grammar)) == sorted(sentences)
    assert {grammar.analyze(sentence).count for sentence in sentences} == {1}


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("g.cfg", "S -> N'\nN -> 'a'", "1:7: .* if N' is a name with a prime"),
        ("g.cfg", "S -> V''\nV -> 'a'", "1:7: .* if V'' is a name with a prime"),
        ("g.cfg", "S -> ‘a' | ‘b’", "1:6: .* a word processor's quotes"),
        ("g.cfg", "S -> 'a’", "1:6: .* a word processor's quotes"),
        ("g.cfg", "N -> dog, cat", r"1:9: .* write \| between alternatives"),
        ("g.cfg", "N -> dog / cat", r"1:1: .* write \| between alternatives"),
        ("g.cfg", "NP -> Adj* N", "1:10: .* for repetition"),
        ("g.cfg", "NP -> {Adj} N", "1:7: braces hold a choice"),
        ("g.cfg", "NP -> (A | B) N", "1:7: parentheses mark what is optional"),
        ("g.cfg", "NP -> [Det] N", "1:7: .* an optional daughter"),
        ("g.cfg", "NP -> (Det N", r"1:7: this \( is never closed"),
        ("g.cfg", "1. S -> NP VP", "1:2: .* no number before it"),
        ("g.cfg", "S -> 'a' ｜ 'b'", "1:10: .* this line has ｜"),
        ("g.cfg", "S -> " + "(" * 5000, "1:26: expected at most 20 brackets"),
        ("g.cfg", "S -> " + "".join(f"(A{n})" for n in range(40)), "1:1: expected at most"),
        ("g.cfg", "S -> N[NUM=?n]", "1:7: .* feature grammars"),
        ("g.bnf", "<S> ::= (<*D>) <*N>.", "1:9: .* for an optional element"),
        ("g.bnf", "<S> ::= ‘a.", "1:9: .* a word processor's quotes"),
        ("g.bnf", "<vP> ::= <VP>.\n<VP> ::= a.", "2:1: .* as <vP>, and letter case does not"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_name_the_cause(file, text, message):
    assert re.match(f"{file}:{message}", refusal(file, text))


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("g.cfg", "S -> N 'ran'\nN -> dog", "no rule expands dog; if it is a word, put it in"),
        ("g.cfg", "S -> N VP\nN -> dog", "read as a word: VP and dog"),
        ("g.cfg", "S -> N' V'\nN -> 'a'\nV -> 'b'", "if N' is a name with a prime"),
        ("g.cfg", "S -> N\nN -> DOG", "a word stands in quotes"),
        ("g.bnf", "<S> ::= a / ε.", "write <*NULL>"),
        ("g.bnf", "<S> ::= <vP>. <VP> ::= a.", "VP and vP are one name"),
        ("g.bnf", "<S> ::= <*V>. a: V. b: v.", "v and V are one name"),
        ("g.bnf", "<S> ::= <*N> <*V>. Essen: N. essen: V.", "essen and Essen are one word"),
        ("g.slant", "goal: s\nEssen : n\nessen : n\\s", "essen and Essen are one word"),
        ("g.cfg", "NP -> 'kim'\nS -> NP 'left'", "the start symbol is NP"),
        ("g.cfg", "N -> 'kim'\nNP -> N\nSatz -> NP 'ging'", "write the line %start Satz"),
        ("g.bnf", "<NP> ::= kim. <S> ::= <NP> left.", "the start symbol is NP"),
        ("g.ccg", ":- NP, S\nkim => NP\nleft => S\\NP", "the sentence type is NP"),
    ],
)
def test_loading_warns_and_check_reports(file, text, message, tmp_path):
    (tmp_path / file).write_text(text, "utf-8")
    with pytest.warns(petrick.PetrickWarning, match=re.escape(message)):
        grammar = petrick.load(tmp_path / file)
    assert sum(message in finding.message for finding in petrick.check(grammar)) == 1


@pytest.mark.parametrize("name", [n for n, path in bundled().items() if path.suffix != ".lisp"])
def test_bundled_grammars_load_without_a_warning(name):
    with warnings.catch_warnings(action="error"):
        petrick.load(name)


# Regular expressions


def test_no_pattern_is_possessive_or_atomic():
    """Python 3.11.2 matches them wrongly."""
    found = []
    for path in sorted((ROOT / "petrick").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                bare = re.sub(r"\[[^\]]+\]", "x", re.sub(r"\\.", "x", node.value))
                if re.search(r"[\w.)][*+?]\+|\{[\d,]+\}\+|\(\?>|^[*+?]\+$", bare):
                    found.append(f"{path.name}:{node.lineno}")
    assert found == []


@pytest.mark.parametrize("file", ["g.cfg", "g.bnf", "g.slant", "g.ccg", "g.txt"])
@pytest.mark.parametrize("piece", ["a-", "-", "=", "a'", "‘a ", "«", "< ", " ", "[1", "a/", "a "])
def test_a_long_line_is_not_matched_in_quadratic_time(file, piece):
    start = {"g.slant": "goal: s\n", "g.ccg": ":- S\n"}.get(file, "")
    began = time.process_time()
    with suppress(PetrickError):
        read(file, f"{start}<{piece * 40_000}!")
    with suppress(PetrickError):
        read(file, f"{start}a{piece * 40_000}!")
    assert time.process_time() - began < 3


# Formats and endings


@pytest.mark.parametrize("file", ["prob.pcfg", "prob.cfg"])
def test_weights_are_dropped_with_a_note(file):
    grammar = read(file, "S -> 'a' [0.5] | 'b' [.25] | S S[2.5e-1]\n")
    assert [grammar.analyze(words).count for words in ("a", "b", "a b a")] == [1, 1, 2]
    (finding,) = petrick.check(grammar)
    assert finding.severity == "note" and "weights" in finding.message


CFG = "S -> 'dogs' 'bark'\n"
FEATURES = "% start S\nS -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'dogs'\nV[NUM=pl] -> 'bark'\n"
LOOKS = {
    "context-free grammar": "# mine\n" + CFG,
    "feature grammar": FEATURES,
    "string grammar": "<S> ::= <*N>.\ndogs: N.",
    "slant grammar": "goal: s\nkim : s",
    "CCG format": ":- S, NP\nkim => NP",
    "Prolog DCG": "% mine\ns --> np, vp.\nnp --> [kim].",
    "treebank": "( (S\n (NP (NNP Kim)) (VP (VBD left))))",
    "suite of sentences": "1 : The dog barks.\n* Dog the barks.\n(3) Kim's dog (often) barks",
    "RTF": "{\\rtf1\\ansi\n" + deck("(S1 A)"),
    "Python": f'import nltk\ng = nltk.CFG.fromstring("""\n{CFG}""")',
    "deck": deck("(S1 A)"),
}
READ_AS = {
    "context-free grammar": [".cfg", ".pcfg"],
    "string grammar": [".bnf"],
    "slant grammar": [".slant"],
    "CCG format": [".ccg", ".slant"],
    "deck": ["", ".txt", ".lisp", ".fcfg", ".pcfg"],
}


@pytest.mark.parametrize("look", LOOKS)
def test_every_format_under_every_ending(look):
    for ending in ["", ".txt", ".lisp", ".fcfg", ".pcfg", ".cfg", ".bnf", ".slant", ".ccg"]:
        if ending in READ_AS.get(look, ()):
            read("g" + ending, LOOKS[look])
        else:
            assert look in refusal("g" + ending, LOOKS[look])


def test_what_to_do_about_an_ending(tmp_path):
    assert refusal("grammar.txt", CFG).endswith("rename it grammar.cfg")
    assert refusal("g.cfg.txt", CFG).endswith("with an extra .txt; rename it g.cfg")
    (tmp_path / "g.cfg.txt").write_text(CFG)
    with pytest.raises(PetrickError, match=r"did you mean .*g\.cfg\.txt"):
        petrick.load(tmp_path / "g.cfg")


@pytest.mark.parametrize("ending", ["", ".txt", ".cfg.txt", ".pcfg", ".fcfg"])
def test_a_deck_that_resembles_another_format_is_a_deck(ending, tmp_path):
    text = "START CSET ; the base\n(GRAMMAR ((\nS1 -> A)))"
    assert read("g" + ending, text).analyze("-> a").count == 1
    (tmp_path / f"g{ending}").write_text(text)
    assert deck_text(tmp_path / f"g{ending}") == text


@pytest.mark.parametrize("text", ["CSETT (GRAMMAR ((S1 A)))", "(SETTRAN ((A)))", "((S1 A) (A B))"])
def test_a_mistake_in_a_deck_is_still_named(text):
    assert "looks like" not in refusal("g.txt", text)


@pytest.mark.parametrize(
    ("file", "text", "look"),
    [
        ("g.txt", CFG, "context-free"),
        ("g.fcfg", FEATURES, "feature"),
        ("g.cfg", LOOKS["deck"], "deck"),
    ],
)
def test_run_and_the_repl_name_the_format(file, text, look, tmp_path):
    (tmp_path / file).write_text(text)
    ran = CliRunner().invoke(command, ["run", str(tmp_path / file)])
    assert f"looks like a {look}" in str(ran.exception)
    typed = CliRunner().invoke(command, ["repl"], input=f":load {tmp_path / file}\n")
    assert f"looks like a {look}" in typed.output


# The start symbol


@pytest.mark.parametrize(
    ("file", "text", "named"),
    [
        ("g.cfg", "NP -> 'kim'\nS -> NP 'left'", "start symbol is NP; to start from S"),
        ("g.cfg", "%start NP\nS -> NP 'left'\nNP -> 'kim'", "%start S"),
        ("g.cfg", "NP -> 'kim' | 'that' S\nS -> NP 'left'", "%start S"),
        ("g.bnf", "<NP> ::= kim. <S> ::= <NP> left.", "put its definition first"),
        ("g.slant", "goal: n\nkim : n\nleft : n\\s", "to accept s, add it to the line goal:"),
        ("g.ccg", ":- NP, S\nkim => NP\nleft => S\\NP", "the sentence type is NP"),
        ("g.ccg", ":- S, NP\nkim => NP\nleft => S[dcl]\\NP", "S[dcl], but the sentence type is S"),
    ],
)
def test_a_phrase_of_another_category(file, text, named):
    grammar = read(file, text)
    result = grammar.analyze("kim left")
    assert (result.count, result.complete) == (0, True) and named in result.messages[0]
    assert named in " ".join(petrick.explain(grammar, "kim left").reasons)
    assert grammar.analyze("left kim").messages == ()


def test_a_part_of_a_sentence_is_named_only_by_explain():
    grammar = read("g.cfg", "S -> NP 'left'\nNP -> 'kim'\nCP -> 'that' S")
    assert not cautions(grammar) and grammar.analyze("kim").messages == ()
    assert "category NP, but the start symbol is S" in petrick.explain(grammar, "kim").reasons[-1]


# Composition

RELATIVES = r""":- S, NP, N
kim => NP
is => (S\NP)/N
food => N
that => (N\N)/(S/NP)
lee => NP
likes => (S\NP)/NP
"""


def test_a_sentence_that_needs_composition():
    grammar, sentence = read("g.ccg", RELATIVES), "kim is food that lee likes"
    assert "needs composition and type raising" in petrick.explain(grammar, sentence).reasons[0]
    assert "needs composition" in grammar.analyze(sentence).messages[0]
    (finding,) = petrick.check(grammar)
    assert "composition" in finding.message and "did you mean" not in finding.message
    assert "composition" not in str(petrick.explain(grammar, "kim is that food").reasons)


def test_a_slip_in_a_denominator_still_gets_its_repair():
    (finding,) = petrick.check(read("g.slant", "goal: s\nkim : np\nran : np\\s\nso : s/(nq\\s)"))
    assert finding.message.endswith("did you mean np\\s?")


def test_a_limit_on_trying_composition_is_reported(monkeypatch):
    monkeypatch.setattr("petrick.slant.tools.toolkit._COMBINING", 20)
    explanation = petrick.explain(read("g.ccg", RELATIVES), "kim is food that lee likes")
    assert "took too long to try composition" in explanation.reasons[0]


@pytest.mark.parametrize(
    "entries",
    [
        r"a => NP; b => (S\NP)/NP; c => S/(S/NP)",
        r"a => NP; b => (S\NP)/,NP; c => S/(S/NP); c => S\NP; a => NP/NP",
        r"a => S/NP; b => NP/N; c => N; c => S\S",
        r"a => S/,NP; b => NP\N; c => N; b => S/NP",
        r"a => NP; b => N/NP; c => (S\N)/NP",
        r"a => NP; b => N/NP; c => (S/N)/NP",
    ],
)
def test_the_further_rules_derive_what_nltk_does(entries, monkeypatch):
    def slants_agree(one, other):  # NLTK lets S\NP cancel S/NP
        return [] if one.dir() == other.dir() else None

    monkeypatch.setattr(nltk.ccg.api.Direction, "can_unify", slants_agree)
    text = ":- S, NP, N\n" + entries.replace("; ", "\n")
    grammar, remarks = read("g.ccg", text), 0
    parser = chart.CCGChartParser(lexicon.fromstring(text), chart.DefaultRuleSet)
    for words in (words for length in range(1, 5) for words in product("abc", repeat=length)):
        result = grammar.analyze(" ".join(words))
        needs = any("application only" in message for message in result.messages)
        assert (needs or result.count > 0) == any(parser.parse(words)), words
        remarks += needs
    assert remarks


# Letters and their case


def lexicons(*words):
    entries = [(word, f"C{number}") for number, word in enumerate(words)]
    yield read("g.slant", f"goal: {' '.join(c for _, c in entries)}\n" + each("{} : {}\n", entries))
    yield read("g.bnf", f"<S> ::= {each('<*{1}>', entries, '/')}." + each("{}: {}.", entries))


def each(pattern, entries, between=""):
    return between.join(pattern.format(*entry) for entry in entries)


@pytest.mark.parametrize(
    ("words", "typed", "number"),
    [
        ("ırmak inek", "İnek.", 1),
        ("ırmak inek", "Irmak.", 0),
        ("ırmak inek", "INEK", 1),
        ("ırmak inek", "irmak", None),
        ("ırmak inek", "İrmak", None),
        ("İzmir Iğdır", "izmir", 0),
        ("İzmir Iğdır", "ığdır", 1),
        ("kir kır", "kir", 0),
        ("kir kır", "Kır", 1),
        ("kir kır", "KİR", 0),
        ("kir kır", "KIR", 1),
        ("Straße", "STRASSE!", 0),
        ("Straße", "STRAẞE", 0),
        ("STRASSE", "straße", 0),
        ("Maße Masse", "maße", 0),
        ("Maße Masse", "masse", 1),
        ("Maße", "Masse", None),
        ("οδος", "ΟΔΟΣ", 0),
        ("ʃɪp ʃip", "ʃɪp", 0),
    ],
)
def test_which_word_is_typed(words, typed, number):
    for grammar in lexicons(*words.split()):
        found = re.findall(r"C(\d)", " ".join(descriptions(grammar.analyze(typed))))
        assert found == ([] if number is None else [str(number)])
        assert not cautions(grammar)


@pytest.mark.parametrize("word", ["ʃɪp", "კაცი", "ᏣᎳᎩ", "straße", "ılık"])
def test_words_print_as_written(word):
    for grammar in lexicons(word):
        assert grammar.analyze(word).analyses[0].sentence == word


def test_a_capital_i_is_the_capital_of_the_word_that_the_grammar_has():
    for grammar in lexicons("Irmak", "ırmak"):
        assert grammar.analyze("Irmak").count == 2


@pytest.mark.parametrize(
    ("first", "second", "tree"),
    [
        ("kır", "kir", "(S (KIR a) (KİR b))"),
        ("Maße", "Masse", "(S (MAẞE a) (MASSE b))"),
        ("ʃɪp", "სახელი", "(S (ʃɪp a) (სახელი b))"),
    ],
)
def test_names_in_a_string_grammar_keep_their_letters(first, second, tree):
    grammar = read("g.bnf", f"<S> ::= <{first}> <{second}>. <{first}> ::= a. <{second}> ::= b.")
    assert descriptions(grammar.analyze("a b")) == [tree]
    assert list(petrick.generate(grammar, tree=tree)) == ["a b"]


def test_a_name_still_matches_its_capitals():
    grammar = read("g.bnf", "<S> ::= <sıfat> <Größe>. <SIFAT> ::= a. <GRÖSSE> ::= b.")
    assert descriptions(grammar.analyze("a b")) == ["(S (SIFAT a) (GRÖSSE b))"]
