"""Decks as linguists type them: letters, letter case, reserved names, and selected clauses."""

import pickle
import sys
import warnings
from itertools import product

import pytest

import petrick
from petrick.cli.repl import Repl
from petrick.core.limits import Limits
from petrick.interface.grammar import engine_of
from petrick.text.sexp import fold, fold_as_in_version_1, read
from tests.brute_force import BruteForce
from tests.helpers import both_searches, deck, descriptions, evaluate, grammar_of
from tests.modes import NARROWED, TIED, WHOLE, searching_with

ERASE = "(BINARY (X SENTB S1 SENTB X) (1 0 3 0 5) ( ) ERASE)"


def spelled(base, rules):
    return deck(base) + f"CSET (SPELLING ({rules}))"


MASSE = deck("(S1 DIE N V)") + (
    "CSET (LEXICON ((Maße N +PL) (Masse N -PL) (stimmen V (SELECT (N +PL) _))))"
)
KIZ = spelled("(S1 N PL) (N kız) (N diş)", "((*i[zş] PL) *i[zş]ler) ((* PL) *lar)")
HARMONY = "((*[ıa][zşr] PL) *[ıa][zşr]lar) ((* PL) *ler) (sg nil)"
PLURALS = "((*[ʃs] PL) *[ʃs]ɪz) ((* PL) *s)"

LETTERS = [  # a deck, sentences that it has, and sentences that it lacks
    (MASSE, "die Maße stimmen|DIE MAẞE STIMMEN", "die Masse stimmen"),
    (deck("(S1 Straße)"), "Straße|STRASSE|STRAẞE|“STRASSE.”|STRAßE", "Strasse"),
    (deck("(S1 Masse)"), "MASSE", "Maße"),
    (deck("(S1 STRASSE dass)"), "Straße dass|strasse DASS", "Straße daß"),
    (spelled("(S1 Straße PL)", "((STRASSE PL) Straßen)"), "Straßen|STRASSEN", "Strassen"),
    (spelled("(S1 (OR Fuß Kuss) PL)", "((*[ß] PL) *[ß]e) ((* PL) *en)"), "Fuße|Kussen", "Kusse"),
    (KIZ, "kızlar|Kızlar|KIZLAR|dişler|DİŞLER|DIŞLER", "kızler|dişlar|kizlar|dışler"),
    (spelled("(S1 (OR kır kir) PL sg)", HARMONY), "kırlar|kirler|KİRLER", "kırler|kirlar|KIRLER"),
    (
        spelled("(S1 (OR KIR KİR) PL)", "((*İR PL) *İRLER) ((* PL) *LAR)"),
        "kırlar|kirler",
        "kırler|kirlar",
    ),
    (spelled("(S1 kız PL)", "((KIZ PL) KIZLAR)"), "kızlar", "kız"),
    (deck("(S1 (OR inek ırmak))"), "İnek|Irmak|INEK|IRMAK", "ınek|irmak"),
    (deck("(S1 (OR İnek Irmak))"), "inek|ırmak|İNEK", "ınek"),
    (deck("(S1 inek)"), "İnek", "ınek"),
    (deck("(S1 KADIN)"), "kadın|kadin", "kadun"),
    (deck("(S1 BIG İZMİR)"), "big İzmir", "big ızmır"),
    (deck("(S1 big Diyarbakır)"), "Big DIYARBAKIR", "big Diyarbakir"),
    (deck("(S1 fiil SIFAT) (FİİL gel) (sıfat iyi)"), "gel iyi", "fiil iyi"),
    (spelled("(S1 λόγος PL)", "((*ος PL) *οι)"), "λόγοι|ΛΌΓΟΙ", "λόγος"),
    (deck("(S1 λόγος χώρᾳ)"), "ΛΌΓΟΣ ΧΏΡΑΙ|λόγος χώρᾳ", "λόγος χώραι"),
    (deck("(S1 книга µ Waſſer ŉ)"), "КНИГА μ Wasser 'n", "книгу μ Wasser 'n"),
    (
        spelled("(S1 (OR taǰ taj) PL)", "((*[ǰč] PL) *[ǰč]e) ((* PL) *a)"),
        "taǰe|TAJ̌E|taja",
        "taje|taǰa",
    ),
    (spelled("(S1 (OR fɪʃ bas ʃɪp) PL)", PLURALS), "fɪʃɪz|basɪz|ʃɪps|Ʃɪps", "fɪʃs|ʃips"),
    (spelled("(S1 don’t (OR go won't))", "((DON'T go) stay)"), "stay|don't won’t", "don't go"),
    (spelled("(S1 ZERO)", "(ZERO (NIL))"), "nil", "zero"),
    (spelled("(S1 KA PL)", "((* PL) (* LEN S)) ((* LEN) *)"), "ka s", "ka len s"),
]


@pytest.mark.parametrize(("text", "good", "bad"), LETTERS, ids=range(len(LETTERS)))
def test_different_letters_stay_different(text, good, bad):
    grammar = pickle.loads(pickle.dumps(grammar_of(text)))
    expected = dict.fromkeys(good.split("|"), 1) | dict.fromkeys(bad.split("|"), 0)
    assert {sentence: grammar.analyze(sentence).count for sentence in expected} == expected


@pytest.mark.parametrize(
    ("words", "printed"),
    [
        ("ʃɪp ɡoʊz θri", "ʃɪp ɡoʊz θri"),
        ("ძაღლი ყეფს", "ძაღლი ყეფს"),
        ("ƆKƆ", "ƆKƆ"),
        ("Maße taǰ", "MAßE TAǰ"),
        ("kız diş dəniz", "KIZ DİŞ DƏNİZ"),
        ("big İzmir", "BIG İZMIR"),
    ],
)
def test_how_words_are_printed(words, printed):
    grammar = grammar_of(deck(f"(S1 {words})"))
    assert descriptions(grammar.analyze(words)) == [f"(((S1 {printed})) NIL)"]
    for tree in (f"(S1 {words})", f"(S1 {printed})", petrick.Tree.from_penn(f"(S1 {words})")):
        assert [a.sentence for a in petrick.derive(grammar, tree).analyses] == [printed]
    lines, _ = evaluate(deck(f"(S1 {words})") + f"RECOGNIZE (({words})) CFREC (({words}) S1)")
    assert lines == [f"((((S1 {printed})) NIL))", f"(((S1 {printed}) NIL))"]


def test_features_and_rule_names_with_such_letters():
    rule = "(OBLIG (N) ((1 lar)) ( ) çoğul-ı (WHERE (HAS 1 V=ı +CANLI)))"
    text = deck("(S1 N)", rule) + "CSET (LEXICON ((kız N V=ı +canlı) (diş N V=i +canlı)))"
    grammar = grammar_of(text)
    assert descriptions(grammar.analyze("kız lar")) == ["(((S1 (N KIZ))) (ÇOĞUL-I))"]
    assert grammar.analyze("diş lar").count == 0


def test_folding_is_stable_and_heeds_no_case():
    for letter in filter(str.isalpha, map(chr, range(0x2000))):
        assert fold(fold(letter)) == fold(letter), letter
        assert letter == "İ" or fold(letter.lower()) == fold(letter), letter


def test_the_folding_of_older_baselines():
    assert fold_as_in_version_1("Maße kız İnek ʃɪp") == "MASSE KIZ INEK ƩꞮP"


def test_long_runs_of_blanks_and_comments():
    (form,) = read(" " * 1_000_000 + "; (\n" * 100_000 + "A;", "file")
    assert (form.name, form.place.line) == ("A", 100_001)


def loaded(tmp_path, text):
    """The grammar, and the line and the cause of each warning."""
    (path := tmp_path / "g.lisp").write_text(text, encoding="utf-8")
    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always")
        return petrick.load(path), [(w.message.line, w.message.cause) for w in given]


ARTICLE = deck("(S1 Det A N) (A big) (N dog)\n(Det a) (Det the)")
CLAUSE = "(S1 NP VP) (NP JOHN) (VP LEFT)"
WARNINGS = [
    (ARTICLE, 2, "a is A (line 1), a category; if a is a word"),
    (deck("(S1 NP V) (V spí)\n(NP v lese)"), 2, "v is V (line 1)"),
    (deck("(S1 Det N) (N hus)\n(Det det)"), 2, "det is Det (line 2)"),
    (deck("(S1 A N)\n(N a dog)") + "CSET (LEXICON ((big A)))", 2, "a is A (line 5)"),
    (deck("(S1 NP vP) (vP do VP) (NP dogs)\n(VP bark)"), 2, "VP is vP (line 1); if they are two"),
    (deck("(S1 v V)") + "CSET (LEXICON ((do v)\n(bark V)))", 5, "V is v (line 4)"),
    (deck(CLAUSE, "(OPT (NP VP) (1 ((NODE vP 2))) ( ) T)"), 3, "vP is VP (line 1)"),
    (deck("(S1 kız DIK\ndik)"), 2, "dik is DİK, and not DIK (line 1)"),
    *(
        (deck(CLAUSE, f"(OPT (X NP {name}) (1 (2 M) 3) ( ) T)"), 3, "only variable in a deck is X")
        for name in ("Y", "z", "W", "X1", "X₂", "...")
    ),
    (
        deck(CLAUSE, "(OPT (NP X) (1 2) ( ) T (WHERE (MOTHER 1 S1)))\n(OPT (S) (1) ( ) U)"),
        4,
        "write S1",
    ),
    (deck("(S1 COMP NP VP) (NP JOHN) (VP LEFT)"), 1, "for a complementizer use another name"),
    (deck("(S1 COMP NP VP) (NP JOHN) (VP LEFT)", ERASE), 1, "every S1 needs a COMP"),
    (deck("(S1 Juan y Ana)", "(OPT (Juan Y) (2 1) ( ) T)"), 3, "Y matches only the word y"),
    (deck("(S1 X P)\n(X Q)"), 2, "X is the variable"),
    (deck("(S1 DET DOG)\n(DET NIL)"), 2, "NIL is a word here"),
    (deck("(S1 P Q)", "(OPT (P Q) (NIL 2) ( ) T)"), 3, "to delete, write 0"),
    (
        deck("(S1 V (OPT COMP))", ERASE) + "CSET (LEXICON ((SAY V (FRAME _ (OPT S1)))))",
        4,
        "(COMP +Q)",
    ),
]


@pytest.mark.parametrize(("text", "line", "words"), WARNINGS, ids=[case[2] for case in WARNINGS])
def test_loading_warns_and_check_reports(tmp_path, text, line, words):
    grammar, given = loaded(tmp_path, text)
    ((at, cause),) = given
    assert (at, words in cause) == (line, True), cause
    assert (line, cause, "problem") in [
        (f.line, f.message, f.severity) for f in petrick.check(grammar)
    ]
    with pytest.warns(petrick.PetrickWarning) as run:
        evaluate(text + "RECOGNIZE ((P)) RECOGNIZE ((P))")
    assert [warning.message.cause for warning in run] == [cause]


def test_the_repl_warns_on_loading(tmp_path, monkeypatch):
    (tmp_path / "g.lisp").write_text(ARTICLE)
    (tmp_path / "input").write_text(f":load {tmp_path / 'g.lisp'}\n:reload\n")
    with (tmp_path / "input").open() as lines, pytest.warns(petrick.PetrickWarning) as given:
        monkeypatch.setattr(sys, "stdin", lines)
        Repl(Limits()).run(None)
    assert ["a is A" in warning.message.cause for warning in given] == [True, True]


@pytest.mark.parametrize(
    ("base", "notes"),
    [
        ("(s1 np vp) (np the n) (n dog) (vp v np) (v saw)", 0),
        ("(S1 np VP) (NP the N) (N dog) (VP V NP) (V saw)", 1),
        ("(S1 np vp) (NP the n) (N dog) (VP v np) (V saw)", 4),
        ("(S1 NP VP) (NP the N) (N dog) (n cat) (VP V Np) (V saw)", 2),
    ],
)
def test_carelessness_about_case_is_only_noted(tmp_path, base, notes):
    grammar, given = loaded(tmp_path, deck(base))
    assert (given, grammar.analyze("The dog saw the dog.").count) == ([], 1)
    assert [finding.severity for finding in petrick.check(grammar)] == ["note"] * notes


@pytest.mark.parametrize(
    "name", [n for n, p in petrick.loading.bundled().items() if p.suffix == ".lisp"]
)
def test_bundled_decks_give_no_warning(name):
    assert not engine_of(petrick.load(name)).cautions


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (deck("(S1 JOHN SAID S)"), "for an embedded clause write COMP"),
        (spelled("(S1 ZERO P)", "(ZERO nil)"), "for the word NIL write (NIL)"),
        (deck("(S1 pro LEFT PRO)"), "pro is PRO"),
    ],
)
def test_what_may_well_be_meant_is_only_noted(tmp_path, text, words):
    grammar, given = loaded(tmp_path, text)
    assert given == []
    assert [(f.severity, words in f.message) for f in petrick.check(grammar)] == [("note", True)]


def test_a_defined_y_is_no_variable(tmp_path):
    assert loaded(tmp_path, deck("(S1 Juan y Ana)", "(OPT (X y X) (1 e 3) ( ) T)"))[1] == []


MISTAKES = [
    (deck("(S1 Det A) (A big)") + "CSET (LEXICON ((a Det)))", 4, "a is A (line 1)"),
    (deck("(S1 T P) (T Q)", "(OPT (T P) (1 (2 t)) ( ) TRACE)"), 3, "t is T (line 1)"),
    (deck("(S1 a dog)") + "CSET (CLASSES ((A dog)))", 4, "a is A (line 4)"),
    (deck("(S1 COMP P)\n(COMP THAT)"), 2, "for a complementizer use another name, such as C"),
    (deck("(S1 P SBAR)\n(SBAR COMP S1)"), 2, "for a complementizer"),
    (deck("(S1 COMP N)") + "CSET (LEXICON ((DOG N)\n(THAT COMP)))", 5, "for a complementizer"),
    (deck("(S1 N)") + "CSET (LEXICON ((DOG N)\n(THAT COMP)))", 5, "for a complementizer"),
    (deck("(S NP VP) (NP P)"), 1, "write CSET (START S)"),
    (deck("(S1 P SENTB)"), 1, "SENTB is the boundary of an embedded clause"),
    (deck("(S1 N)") + "CSET (LEXICON ((DOG N (FRAME Y _))))", 4, "the only variable"),
    (deck("(S1 P)") + "CSET (FILTERS ((F (X P Z))))", 4, "the only variable"),
    (spelled("(S1 NI L)", "((NI L) NIL)"), 4, "for the word NIL write (NIL)"),
    (spelled("(S1 KA PL)", "((* PL) (* LEN S)) (LEN ())"), 4, "with ((* LEN) *)"),
]


@pytest.mark.parametrize(("text", "line", "words"), MISTAKES, ids=[case[2] for case in MISTAKES])
def test_mistakes_say_what_to_write(text, line, words):
    with pytest.raises(petrick.PetrickError) as caught:
        grammar_of(text)
    assert (caught.value.line, words in caught.value.cause) == (line, True), caught.value


def selecting(base, heads, verbs, rules=""):
    words = f"(THAT C) (WHETHER C +Q) (LEFT V (FRAME _) (SELECT JOHN _)) {verbs}"
    return deck(base, rules + ERASE) + f"CSET (HEADS ({heads})) CSET (LEXICON ({words}))"


OBJECT = "(S1 (OPT C) NP VP) (VP V (OPT COMP)) (NP JOHN)"
VERBS = "(THINKS V (FRAME _ (COMP -Q))) (WONDERS V (FRAME _ (COMP +Q)))"
WONDER = selecting(OBJECT, "(S1 C) (COMP S1)", VERBS)
GOOD = "JOHN WONDERS WHETHER JOHN LEFT|JOHN THINKS THAT JOHN WONDERS WHETHER JOHN LEFT"
BAD = "JOHN THINKS WHETHER JOHN LEFT|JOHN WONDERS WHETHER JOHN WONDERS THAT JOHN LEFT"
SELECTIONS = [
    (WONDER, GOOD + "|JOHN THINKS THAT JOHN LEFT", BAD + "|JOHN WONDERS THAT JOHN LEFT"),
    (selecting(OBJECT, "(S1 C)", VERBS), GOOD, BAD),
    (selecting(OBJECT, "(S1 C) (COMP C)", VERBS), "JOHN THINKS WHETHER JOHN LEFT", GOOD),
    (  # subject clauses
        selecting(
            "(S1 (OPT C) NP V) (NP (OR JOHN COMP))",
            "(S1 C)",
            "(MATTERS V (SELECT (NP +Q) _)) (STINKS V (FRAME X (NP -Q) _))",
        ).replace("(FRAME _) ", ""),
        "WHETHER JOHN LEFT MATTERS|THAT WHETHER JOHN LEFT MATTERS STINKS",
        "THAT JOHN LEFT MATTERS|THAT WHETHER JOHN LEFT STINKS|JOHN MATTERS",
    ),
    (  # a feature that rises through two clauses
        selecting(OBJECT, "(S1 C VP) (VP COMP)", VERBS + "(SAYS V (FRAME _ COMP))"),
        "JOHN WONDERS JOHN SAYS WHETHER JOHN LEFT",
        "JOHN THINKS JOHN SAYS WHETHER JOHN LEFT",
    ),
    (  # it is the deep structure that counts
        selecting(OBJECT, "(S1 C)", VERBS, "(OBLIG ((THAT WHETHER) X) (0 2) ( ) DROP)"),
        "JOHN WONDERS JOHN LEFT",
        "JOHN WONDERS WHETHER JOHN LEFT",
    ),
]


@pytest.mark.parametrize(("text", "good", "bad"), SELECTIONS, ids=range(len(SELECTIONS)))
def test_words_select_the_features_of_a_clause(text, good, bad):
    grammar, language = grammar_of(text), BruteForce(text).language(depth=2, size=9)
    assert language.keys() >= set(good.split("|"))
    assert language.keys().isdisjoint(bad.split("|"))
    for sentence in f"{good}|{bad}".split("|"):
        for result in both_searches(grammar, sentence, max_depth=2):
            assert set(descriptions(result)) == language.get(sentence, set()), sentence
    for mode, sentence in product((WHOLE, NARROWED, TIED), good.split("|")):
        with searching_with(mode):
            assert set(descriptions(grammar.analyze(sentence, max_depth=2))) == language[sentence]
    assert set(petrick.generate(grammar, max_words=9, max_depth=2)) == language.keys()
    assert set(petrick.generate(grammar, random=30, seed=1, max_depth=2)) <= language.keys()


def test_derive_and_explain_name_the_frame_that_a_clause_breaks():
    grammar = grammar_of(WONDER)
    tree = "(S1 (NP JOHN) (VP (V {}) (COMP (S1 (C WHETHER) (NP JOHN) (VP (V LEFT))))))"
    assert petrick.derive(grammar, tree.format("WONDERS")).count == 1
    blocked = petrick.derive(grammar, tree.format("THINKS"))
    reason = "(FRAME _ (COMP -Q)), but stands in [V THINKS] COMP: COMP has +Q."
    assert (blocked.count, reason in blocked.messages[0]) == (0, True)
    assert reason in str(petrick.explain(grammar, "John thinks whether John left"))
