"""What decks have gained since 1966, one point at a time."""

import pytest

from petrick import PetrickError
from tests.helpers import both_searches, deck, descriptions, evaluate, grammar_of
from tests.modes import NARROWED, searching_with

JOIN = "(BINARY (X SENTB S1 SENTB X) (1 0 3 0 5) NIL JOIN)"
WORDS = "CSET (LEXICON ((DOG N +ANIMATE) (DOGS N +ANIMATE +PL) (ROCK N) {}))"
CLAUSE = "(S1 NP VP) (NP N) (VP V (OPT NP))"


def counts(text, *sentences):
    grammar = grammar_of(text)
    results = [both_searches(grammar, sentence) for sentence in sentences]
    assert all(result.complete for pair in results for result in pair)
    assert all(descriptions(packed) == descriptions(traced) for packed, traced in results)
    return [packed.count for packed, _ in results]


def surface(text, sentence):
    (analysis,) = grammar_of(text).analyze(sentence).analyses
    return str(analysis.surface)


def test_abbreviations_nest_and_show_no_helper():
    text = deck("(S1 (OPT P) (OR Q (R (OPT U V))) (OPT P) (OPT P))")
    assert counts(text, "Q", "P R U V P P", "Q P", "R U", "P") == [1, 1, 1, 0, 0]
    assert surface(text, "R U V P") == "(S1 R U V P)"
    assert evaluate(text + "CFREC ((Q P) S1)")[0] == ["(((S1 Q P) NIL) ((S1 Q) (P)))"]


def test_a_rule_that_stands_for_very_many_is_small():
    options = " ".join(f"(OPT (OR A{n} B{n}))" for n in range(30))
    text = deck(f"(S1 {options})", "(OBLIG (A0 X B29) (3 2 1) NIL T)")
    assert counts(text, "B29 A7 B8 A0", "A0 B29", "B8 A7", "") == [1, 0, 0, 0]


def test_the_start_symbol():
    text = "CSET (START S)" + deck("(S P) (S S1 COMP) (S1 Q)", JOIN.replace("S1", "S"))
    assert surface(text, "Q P") == "(S (S1 Q) (COMP (S P)))"


def test_frames_and_selection():
    verbs = "(BARK V (FRAME _) (SELECT (NP +ANIMATE) _)) (HIT V (FRAME _ (NP -PL)))"
    text = deck(CLAUSE) + WORDS.format(verbs)
    assert counts(text, "DOG BARK", "ROCK BARK", "DOG BARK DOG") == [1, 0, 0]
    assert counts(text, "ROCK HIT DOG", "ROCK HIT", "ROCK HIT DOGS") == [1, 0, 0]


def test_homonyms_are_analyses_and_alternative_entries_are_not():
    text = deck(CLAUSE) + WORDS.format("(ROCK N +ANIMATE) (ROCK V (FRAME _)) (ROCK V)")
    assert descriptions(grammar_of(text).analyze("rock rock")) == [
        "(((S1 (NP (N ROCK[+ANIMATE])) (VP (V ROCK)))) NIL)",
        "(((S1 (NP (N ROCK[-ANIMATE])) (VP (V ROCK)))) NIL)",
    ]


def test_features_are_copied_set_and_spelled():
    rules = "(OBLIG (NP V X) (1 2 3) NIL AGREE (COPY 1 2 PL) (SET 1 CASE=NOM))"
    spelling = "CSET (SPELLING ((((SEE -PL)) SEES) (((DOG CASE=NOM)) DOGU)))"
    text = deck(CLAUSE, rules) + WORDS.format("(SEE V)") + spelling
    assert counts(text, "DOGS SEE DOG", "DOGS SEES", "DOGU SEES", "DOG SEES") == [1, 0, 1, 0]
    assert (
        surface(text, "DOGS SEE") == "(S1 (NP (N DOGS[+ANIMATE,CASE=NOM,+PL])) (VP (V SEE[+PL])))"
    )


@pytest.mark.parametrize(
    ("condition", "marked"),
    [
        ("(HAS 2 +PL)", [0, 1]),
        ("(MOTHER 2 S1)", [1, 0]),
        ("(SISTER 2 (V -PL))", [0, 1]),
        ("(IS 2 (NP +PL) VP)", [0, 1]),
        ("(DOMINATES 2 (OR DOG ROCK))", [1, 0]),
        ("(DOMINATES 1 NP V)", [0, 1]),
        ("(DOMINATED-BY 2 VP S1)", [0, 1]),
        ("(DOMINATED-BY 2 S1)", [0, 0]),
        ("(OR (NOT (PRESENT 2)) (AND (HAS 2 +ANIMATE) (NOT (MOTHER 2 VP))))", [1, 0]),
    ],
)
def test_conditions(condition, marked):
    rules = f"(OPT (X NOMINAL X) (1 (2 M) 3) NIL T (WHERE {condition}))"
    text = "CSET (CLASSES ((NOMINAL NP)))" + deck(CLAUSE, rules) + WORDS.format("(SEE V)")
    assert counts(text, "DOG M SEE DOGS", "DOG SEE DOGS M") == marked


def test_identical_makes_a_deletion_recoverable():
    text = deck("(S1 A R A) (A P) (A Q)", "(OBLIG (A R A) (1 2 0) NIL T (WHERE (IDENTICAL 1 3)))")
    assert counts(text, "P R", "P R Q", "P R P") == [1, 1, 0]


@pytest.mark.parametrize(
    ("slot", "tree"),
    [
        ("((CHOMSKY 1 2))", "(S1 (B (A P) (B Q)))"),
        ("((CHOMSKY 2 1))", "(S1 (B (B Q) (A P)))"),
        ("(2 (NODE H M 1))", "(S1 (B Q) (H M (A P)))"),
    ],
)
def test_new_nodes(slot, tree):
    text = deck("(S1 A B) (A P) (B Q)", f"(OBLIG (A B) (0 {slot}) NIL T)")
    sentence = " ".join(word.strip(")") for word in tree.split() if word[0] != "(")
    assert surface(text, sentence) == tree


def test_last_cycle_and_post_cyclic_rules():
    rules = "((OBLIG POST-CYCLIC) (Q X) ((N 1) 2) NIL AFTER)"
    rules += "((OBLIG LAST-CYCLE) (Q X) ((1 M) 2) NIL LAST)"
    text = deck("(S1 Q) (S1 Q COMP)", f"{rules} (OBLIG (Q X) ((1 K) 2) NIL EACH) {JOIN}")
    assert descriptions(grammar_of(text).analyze("N Q K M Q K")) == [
        "(((S1 Q (COMP ((S1 Q)) EACH JOIN))) (LAST EACH AFTER))"
    ]
    assert counts(text, "N Q K M Q K", "N Q K M Q K M") == [1, 0]


def test_a_rule_that_depends_on_another_and_a_filter():
    rules = "(OPT (A B X) (2 1 3) NIL SWAP) (OBLIG (X Z) (1 0) NIL T (WHERE (APPLIED SWAP)))"
    text = deck("(S1 A B Z) (A P) (B Q)", rules)
    assert counts(text, "Q P", "P Q", "P Q Z") == [1, 0, 1]
    assert counts(text + "CSET (FILTERS ((LEFTOVER (X Z X))))", "Q P", "P Q Z") == [1, 0]


def test_a_rule_may_move_a_node_that_a_filter_forbids_on_the_surface():
    rules = "(OBLIG (N VP) (2 1) NIL FRONT) (OBLIG (V W N) (0 0 (1 2 3)) NIL FLATTEN)"
    text = deck("(S1 N VP) (N A) (VP V W) (V C) (W D)", rules)
    assert counts(text + "CSET (FILTERS ((NO-VP (X VP X))))", "C D A", "A C D") == [1, 0]


def test_a_filter_may_end_an_endless_row_of_null_morphemes():
    text = deck("(S1 A) (S1 P) (A A N) (A P)") + "CSET (SPELLING ((N ())))"
    assert not grammar_of(text).analyze("P").complete
    assert counts(text + "CSET (FILTERS ((NO-A (X A X))))", "P") == [1]


def test_a_narrowed_cover_keeps_the_long_way_through_a_base_rule():
    rules = "(OPT (X C D) (1 3 2) NIL SWAP) (OPT (A X) ((1 M) 2) NIL ADD)"
    with searching_with(NARROWED) as began:
        assert counts(deck("(S1 (OR A (B E F)) C D)", rules), "B E F D C", "A M C D") == [1, 1]
    assert began


def test_words_of_one_category_are_told_apart_where_a_rule_needs_it():
    base = "(S1 N V) (N A) (N B) (V C)"
    assert counts(deck(base, "(OBLIG (N V) (1 (2 B)) NIL ADD)"), "A C B", "A C A") == [1, 0]
    swap = "(OBLIG (N V) (2 1) NIL SWAP (WHERE (NOT (DOMINATES 1 A))))"
    assert counts(deck(base, swap), "C B", "C A", "A C", "B C") == [1, 0, 1, 0]


def test_many_separate_places_for_a_repeated_rule_are_cheap():
    text = deck("(S1 A) (A P (OPT A))", "(REPEATED (X P X) (1 M 3) NIL T)")
    result = grammar_of(text).analyze("M " * 40, max_work=1_000_000)
    assert (result.count, result.complete) == (1, True)


@pytest.mark.parametrize(
    ("morphemes", "rules", "good", "bad"),
    [
        ("GO PAST", "((GO PAST) WENT) ((* PAST) *ED)", "went", "goed"),
        ("STOP ING", "((*[AO][PT] ING) *[AO][PT][PT]ING) ((* ING) *ING)", "stopping", "stoping"),
        ("SG DOG SG SG", "(SG ())", "dog", "dog sg"),
        ("WILL NOT", "(OPT (WILL NOT) WON'T)", "won’t", "not will"),
        ("LE AMI", "((LE [AEIOU]*) L'[AEIOU]*)", "l'ami", "le ami"),
        ("A EGG", "((A [AEIOU]*) (AN [AEIOU]*))", "an egg", "a egg"),
        ("ORANG PL", "((* PL) *-*)", "orang-orang", "orang"),
        ("KİTAP PL LOC", "((* PL) *LAR) ((* LOC) *DA)", "kitaplarda", "kitapdalar"),
        ("КНИГА ACC", "((*А ACC) *У)", "книгу", "книга"),
        ("लड़का PL", "((*ा PL) *े)", "लड़के", "लड़का"),
        ("食べる PAST", "((*る PAST) *た)", "食べた。", "食べる"),
    ],
)
def test_spelling(morphemes, rules, good, bad):
    assert counts(deck(f"(S1 {morphemes})") + f"CSET (SPELLING ({rules}))", good, bad) == [1, 0]


def test_spelling_is_undone_with_its_ambiguity():
    text = deck("(S1 PUT (OR PRES PAST))") + "CSET (SPELLING (((PUT PAST) PUT) (PRES ())))"
    assert counts(text, "put") == [2]


def rule(text):
    return f"SETTRANS (({text}))"


MISTAKES = [
    ("CSET (GRAMMAR ((S1 (A B))))", "expected a symbol, (OPT ...) or (OR ...), but found (A B)"),
    ("CSET (GRAMMAR ((S1 (OPT))))", "(OPT) is empty"),
    ("CSET (START SS1)", "no rule of GRAMMAR expands the start symbol SS1; did you mean S1?"),
    ("CSET (LEXICON ((DOG)))", "needs a word and a category"),
    ("CSET (LEXICON ((DOG NN)))", "no base rule has the category NN"),
    ("CSET (LEXICON ((DOG N ANIMATE)))", "in the entry for DOG, expected a feature"),
    ("CSET (LEXICON ((DOG N +PL -PL)))", "the feature PL has two values"),
    ("CSET (LEXICON ((NP N)))", "the word NP is also a nonterminal"),
    ("CSET (LEXICON ((SEE V (FRAM _))))", "did you mean FRAME?"),
    ("CSET (LEXICON ((SEE V (FRAME NP))))", "needs exactly one _"),
    ("CSET (LEXICON ((SEE V (FRAME _ NPP))))", "unknown symbol NPP; did you mean NP?"),
    ("CSET (HEADS ((NP)))", "and then its heads"),
    ("CSET (CLASSES ((NP N V)))", "the class NP has the name of a symbol"),
    ("CSET (CLASSES ((ANY N VV)))", "unknown symbol VV"),
    (rule("(OPT (NP X) (1 2) NIL T (WHERE (HAS 1 +ANIMAT)))"), "feature ANIMAT; did you mean ANIM"),
    (rule("(OPT (NP X) (1 2) NIL T (WHERE (HSA 1 +PL)))"), "unknown condition (HSA 1 +PL)"),
    (rule("(OPT (NP X) (1 2) NIL T (WHERE HAS 1 +PL))"), "parentheses of its own"),
    ("CSET (LEXICON ((CAT N))) CSET (FILTERS ((F (DOG))))", "LEXICON is set twice"),
    (rule("(OPT (NP X) (1 2) NIL T (WHERE (HAS 1)))"), "should look like (HAS 2 +PL)"),
    (rule("(OPT (NP X) (1 2) NIL T (WHERE (HAS 2 +PL)))"), "term 2 is X"),
    (rule("(OPT (NP X) (1 2) NIL T (WHERE (APPLIED U)))"), "unknown transformation U"),
    (rule("(OPT (NP X) (1 2) NIL T (WHER (PRESENT 1)))"), "did you mean WHERE?"),
    (rule("(OPT (NP X) (1 2) NIL T (SET M +PL))"), "M is neither a term's number nor a morpheme"),
    (rule("(OPT (NP X) (1 2) NIL T (COPY 1 PL))"), "should look like (COPY 2 3 PL PERSON)"),
    (rule("(OPT (NP V) (((CHOMSKY 2 M)) 1) NIL T)"), "must have the slot's own number, 1"),
    (rule("(OPT (DOG V) (((CHOMSKY 1 2)) 0) NIL T)"), "DOG is a word; give it a category"),
    (rule("(OPT (NP V) ((NODE VP 1) 2) NIL T)"), "write ((NODE VP ...))"),
    (rule("(OPT (NP X) (((NODE DOG 1)) 2) NIL T)"), "cannot have the label DOG"),
    (rule("((OPT POST-CYCLE) (NP X) (1 2) NIL T)"), "did you mean POST-CYCLIC?"),
    ("CSET (FILTERS ((STOP)))", "should look like (NAME INDEX)"),
    ("CSET (FILTERS ((STOP (X DOGG X))))", "unknown symbol DOGG"),
    ("CSET (SPELLING ((DOG)))", "should look like ((BE PAST) WAS)"),
    ("CSET (SPELLING (((DOG +PL) DOGZ)))", "+PL is no morpheme"),
    ("CSET (SPELLING (((* DOG) S)))", "* must be on both sides"),
    ("CSET (SPELLING (((DOG DOG) ())))", "must be one morpheme"),
]


@pytest.mark.parametrize(("mistake", "cause"), MISTAKES, ids=[cause for _, cause in MISTAKES])
def test_mistakes_are_located_and_explained(mistake, cause):
    text = f"CSET (GRAMMAR ({CLAUSE}))\n{WORDS.format('(SEE V)')} SETTRANS (NIL)\n{mistake}"
    with pytest.raises(PetrickError) as caught:
        evaluate(text)
    assert (caught.value.file, caught.value.line) == ("deck.lisp", 3)
    assert cause in caught.value.cause
