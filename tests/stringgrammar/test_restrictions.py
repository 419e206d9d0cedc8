"""The notation of string grammars, and the Restriction Language."""

import math
import re

import pytest

import petrick
from petrick.interface.grammar import toolkit_for
from tests.helpers import read_bnf
from tests.stringgrammar.helpers import count_by_execution, trace

BASE = """<SENTENCE> ::= <CENTER> <MORE> .
<CENTER> ::= <ASSERTION> / <QUESTION> .
<QUESTION> ::= <*TV> <SUBJECT> .
<MORE>*R ::= <ANDSTG> .
<ANDSTG> ::= 'and' <CENTER> .
<ASSERTION> ::= <SUBJECT> <VERB> <SA> <OBJECT> .
<SUBJECT> ::= <NSTG> / <*NULLC> .
<VERB> ::= <LTVR> .
<LTVR> ::= <*TV> <RV> .
<RV> ::= <*D> / <*NULL> .
<OBJECT> ::= <NSTG> / <NTOVO> / <*A> / <*NULLOBJ> .
<NTOVO> ::= <SUBJECT> 'to' <*V> .
<NSTG> ::= <LNR> / <LPROR> .
<LPROR> ::= <*PRO> .
<LNR> ::= <LN> <*N> <RN> .
<LN> ::= <*T> / <*NULL> .
<RN> ::= <PN> / <WHS> / <*NULL> .
<WHS> ::= 'whom' <SUBJECT> <VERB> .
<PN> ::= <*P> <NSTG> .
<SA>*R ::= <SUB1> / <*INT> / <*NULL> .
<SUB1> ::= 'if' <ASSERTION> .
TYPE STRING = SENTENCE, ASSERTION, QUESTION, NTOVO, WHS, PN, SUB1.
TYPE ADJSET = MORE, SA, RV, LN, RN. TYPE LXR = LNR, LTVR, LPROR.
TYPE CONJUNCTION = ANDSTG. TYPE ZEROED = NULLC. TYPE SUBJECT = SUBJECT. TYPE OBJECT = OBJECT.
TYPE AND-STRING = ANDSTG. TYPE CENTERLIKE-STRING = SUB1. TYPE N-OMITTING-WH-STRING = WHS.
they: PRO (NOMINATIVE PLURAL). them: PRO (ACCUSATIVE PLURAL). the: T. of, in: P. thus: INT.
man: N (SINGULAR). men: N (PLURAL). experiment, see: TV, V. often: D. testing: VING, A.
true: A (ASENT1 (ATHAT)). easy: A (ASENT1).
"""
LINE = BASE.count("\n") + 1


def grammar_with(text):
    return read_bnf(f"{BASE}{text}", "test.bnf")


def accepts(grammar, sentence):
    count = grammar.analyze(sentence).count
    assert count == count_by_execution(grammar, sentence)
    return count > 0


# Each statement of Fig. 8, in a housing, with a sentence of which it is true and, where the
# definitions allow one, a sentence of which it is false.
FIG_8 = [
    ("ASSERTION: THE OBJECT HAS THE VALUE NULLOBJ", "they see", "they see men"),
    ("A: ASENT1 HAS THE ATTRIBUTE ATHAT", "they see true", "they see easy"),
    ("SUBJECT: IF THE CORE X1 IS N THEN X1 IS SINGULAR", "man see", "men see"),
    ("ASSERTION: THE ELEMENT SUBJECT OF ASSERTION HAS THE CORE N", "men see", "they see"),
    ("SUBJECT: THE COELEMENT VERB HAS THE CORE TV", "they see", "they see them to see"),
    ("VERB: THE CORE OF THE COELEMENT OBJECT IS N:SINGULAR", "they see man", "they see men"),
    ("LNR: THE LEFT ADJUNCT OF N IS EMPTY", "men see", "the men see"),
    ("VERB: THE RIGHT ADJUNCT OF TV HAS THE CORE D", "men see often", "men see"),
    (
        "OBJECT RE NSTG: THE PRE-OBJECT SENTENCE ADJUNCT OF THE IMMEDIATE STRING "
        "IS OF THE TYPE CENTERLIKE-STRING",
        "they see thus if they see true them",
        "they see thus them",
    ),
    ("PN: THE HOST OF PN IS OCCURRING AS OBJECT", "they see men of them", "men of them see"),
    ("SUB1: THE HOST-STRING OF SUB1 IS ASSERTION", "they see if they see", None),
    (
        "LTVR AFTER RV: IF RV IS NOT EMPTY THEN "
        "THE ULTIMATE SUBJECT IS AN ELEMENT OF AN N-OMITTING-WH-STRING",
        "men whom they see often see",
        "men whom they see see often",
    ),
    ("PN: THE SECOND ELEMENT OF PN HAS THE CORE PRO", "men of them see", "men of men see"),
    (
        "QUESTION: THE PRESENT ELEMENT IS CONJOINED BY AN AND-STRING",
        "see men and men see",
        "see men",
    ),
    ("OBJECT RE A: THE PREVIOUS ELEMENT IS NOT STRING INITIAL", "men see true", None),
    ("TV: THE PRESENT ELEMENT IS STRING INITIAL", "see men", "men see"),
    ("VERB: THE PREVIOUS ELEMENT IS STRING INITIAL", "men see", "men whom they see see"),
    ("SENTENCE: THE VALUE OF THE CENTER IS ASSERTION OR QUESTION", "see men", None),
    ("SUBJECT: THE IMMEDIATE STRING OF SUBJECT IS ASSERTION", "men see", "see men"),
    ("VERB: THE CURRENT WORD IS N OR VING", "men see testing", "men see true"),
    ("RN: THE UPCOMING NODE WORD IS NOT 'OF'", "men in them see", "men of them see"),
]
OTHERS = [
    ("ASSERTION AFTER SUBJECT: CURRENT WORD IS 'see'", "men see", "men experiment"),
    ("OBJECT RE OPTION NSTG: CURRENT WORD IS T", "men see the man", "men see man"),
    ("PN: N:PLURAL IS THE HOST OF PN", "men of them see", "man of them see"),
    ("SUBJECT: NEITHER CORE IS N NOR CORE IS ACCUSATIVE", "they see", "men see"),
    ("ASSERTION: AT THE OBJECT, THE CORE IS NOT PRO", "they see", "they see them"),
    ("ASSERTION: SUBJECT DOES NOT HAVE THE CORE 'men'", "man see", "men see"),
    ("VERB: CORE OF COELEMENT SUBJECT IS PLURAL", "men see and see", "men see and man see"),
    (
        "TV: IF TV IS 'see' THEN COELEMENT SUBJECT IS PLURAL",
        "men see and see",
        "man experiment and see",
    ),
    ("VERB: AT THE COELEMENT SUBJECT, THE CURRENT WORD IS PRO", "men see them", "men see men"),
    ("<SUBJECT>: <*PRO> EXISTS", "they see", "men see"),
    ("SUBJECT: SUBJECT EXISTS", "they see and see", "see"),
]


@pytest.mark.parametrize(("restriction", "true", "false"), [*FIG_8, *OTHERS])
def test_statements(restriction, true, false):
    grammar = grammar_with(f"W = IN {restriction}.")
    assert accepts(grammar, true)
    assert not false or not accepts(grammar, false)
    assert not accepts(grammar_with(f"W = IN {restriction.replace(': ', ': NOT ')}."), true)


def test_fig_5():
    grammar = grammar_with("WTEST = IN SUBJECT: CORE IS NOT ACCUSATIVE.")
    record = "( WTEST [ SUBJECT ] , EXECUTE [ ( CORERT ) ] , NOT [ ( ATTRB [ ( ACCUSATIVE ) ] ) ] )"
    assert toolkit_for(grammar).table("records")[0] == record
    heading = "RESTRICTION BEING EXECUTED IS WTEST IN SUBJECT"
    passed = "( CORERT: PRO they ) + NOT ( ATTRB ( ACCUSATIVE ) - ) +"
    failed = "( CORERT: PRO them ) + NOT ( ATTRB ( ACCUSATIVE ) + ) -"
    assert trace(grammar, "They experiment.") == ["PARSE 1", heading, passed]
    assert trace(grammar, "Them experiment.") == ["REJECTED PARSE 1", heading, failed]


@pytest.mark.parametrize("spell", [str, str.lower, lambda text: text.replace("$", "S")])
def test_footnote_7(spell):
    text = """WPOS5 = IN LPROR AFTER PRO: IF LPROR IS OCCURRING IN SUBJECT X1,
        THEN BOTH $NOM AND $ACC ARE TRUE.
    $NOM = IF PRO IS NOMINATIVE THEN IT IS NOT THE CASE THAT $INSN IS TRUE.
    $ACC = IF PRO IS ACCUSATIVE THEN $INSN IS TRUE.
    $INSN = AT X1, SUBJECT IS AN ELEMENT OF WHS OR NTOVO."""
    grammar = read_bnf(spell(BASE + text), "test.bnf")
    sentences = [
        "they see",
        "them see",
        "men see them to see",
        "men see they to see",
        "men of them see",
    ]
    assert [accepts(grammar, sentence) for sentence in sentences] == [
        True,
        False,
        True,
        False,
        True,
    ]


@pytest.mark.parametrize(
    ("text", "sentence", "count"),
    [
        ("<S> ::= <S> <S> / a .", "a " * 20, math.comb(38, 19) // 20),
        ("<S> ::= <S> <*N> | <*NULL> . a: N.", "a " * 300, 1),
        ("<S> ::= <*N>*R <*N>*R . a: N.", "a a a", 1),
        ("<S> ::= <X> <X> . <X>*R ::= <*N> . a: N.", "a a a", 4),
        ("<S> ::= <*N> . a: N (P), N (Q), N (P).", "A", 2),
        ("<S> ::= <*N> “l’eau” . Één, 'U.S.': N.", "ÉÉN L'eau", 1),
        ("<S> ::= <X> <Y> . <X> ::= <Y> . <Y> ::= a / b . W = IN S: CORE IS 'b'.", "a b", 1),
        ("<S> ::= <S> / a .", "a", math.inf),
        ("<S> ::= <S> / a . W = IN S RE S: S IS NOT AN ELEMENT OF S.", "a", 2),
    ],
)
def test_counts(text, sentence, count):
    result = read_bnf(text, "test.bnf").analyze(sentence, limit=2)
    assert (result.count, result.complete) == (count, count < math.inf)


def test_restrictions_prune_while_parsing():
    """Without pruning, the work for so ambiguous a grammar is cubic."""
    text = "<S> ::= <X> / <Y> . <X> ::= <X> <X> / a . <Y> ::= a <Y> / b . W = IN X: X IS EMPTY."
    assert read_bnf(text, "test.bnf").analyze("a " * 100 + "b", max_work=20_000).count == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<X> ::= <SUBJET> .", "expected a definition of <SUBJET>; did you mean SUBJECT?"),
        ("<X> ::= <P> .", "expected a definition of <P>; did you mean <*P>?"),
        ("<X> ::= <NULL> .", "did you mean <*NULL>?"),
        ("<X> ::= <*N>\n<Y>*R ::= <*N> .", f"after <*N>, but found <Y> on line {LINE + 1}"),
        ("<X> ::= <*N>\nTYPE T = X.", "expected a period after <*N>, but found TYPE"),
        ("TYPE T = PN\ndog: N.", "expected a comma or a period after PN, but found dog"),
        ("dog: N\n\ncat: N.", f"a period after N, but found cat on line {LINE + 2}"),
        ("W = IN PN: $A\n$A = N IS N.", "expected a period after $A, but found $A"),
        ("W = IN PN: N IS N\ndog, cat: N.", "expected a period after N, but found dog"),
        ("W = IN PN: $ONE. $ONCE = N IS N.", "a substatement $ONE = ...; did you mean $ONCE?"),
        ("W = IN PN: CORE = N.", "IS, OF or a register, but found ="),
        ("W = IN PN: N IS HUMAN.", "HUMAN, which no definition or dictionary entry has"),
        ("<X> = <*N> .", "expected ::= after <X>, but found ="),
        ("X ::= <*N> .", "expected a name in angle brackets"),
        ("<X> ::= <*N> / .", "expected an element"),
        ("<X> ::= <*N> <Y> ::= <*N> .", "expected a period, but found <Y>"),
        ("<X> ::= <*N>", "but found the end of the file"),
        ("<PN> ::= <*N> .", "<PN> is defined on line 19"),
        ("<X>*R ::= <LN> .", "repeats what can be empty"),
        ("TYPE STRING = ASERTION.", "did you mean ASSERTION?"),
        ("TYPE ZEROED = N.", "expected a null atom"),
        ("<X> ::= <*N> <*N> . TYPE LXR = X.", "expected all its elements but one"),
        ("dog N.", "expected a colon"),
        ("dog: N SINGULAR.", "expected attributes in parentheses"),
        ("dog: N (SINGULAR.", "expected an attribute or )"),
        ("dog: N " + "(A " * 500 + ".", "expected at most 20 levels of attributes"),
        ("W = IN SUBJECT CORE IS N.", "expected AFTER, OR, RE, a comma or a colon, but found CORE"),
        ("W = IN SUBJECT: CORE IS ACUSATIVE.", "did you mean ACCUSATIVE?"),
        ("W = IN SUBJECT: IF CORE IS N.", "THEN"),
        ("W: IN PN: N IS N.", "expected = after W, as in W = IN ..., but found :"),
        ("W IN PN: N IS N.", "expected = after W, as in W = IN ..., but found IN"),
        ("W = PN: N IS N.", "expected IN before the housing, as in IN PN: ..., but found PN"),
        ("W = PN, SUBJECT RE N: N IS N.", "as in IN PN, SUBJECT RE N: ..."),
        ("<X> ::= 'in front' <*N> .", "'in front' has a space; expected one word in each pair"),
        ('"New York": N.', "of quotes, as in 'New' 'York'"),
        ("W = IN SUBJECT: CORE IS N", "but found the end of the file"),
        ("W = IN SUBJECT: CORE IS 'dog'.", "expected a word of the dictionary"),
        ("W = IN SUBJECT: X1 IS N.", "expected X1 to be given a node"),
        ("W = IN SUBJECT: $A. $A = NOT $A.", "does not depend on itself"),
        ("W = CORE IS N.", "no restriction uses W"),
        ("W =", "but found the end of the file"),
        ("W = IN PN: N IS N. W = IN PN: N IS N.", f"W is defined on line {LINE}"),
        ("W = IN PN: DEEPEST PN EXISTS.", "expected a list TYPE PN"),
        ("W = IN PN: CURRENT WORD IS PN.", "expected a category of words"),
        ("W = IN PN: " + "NOT " * 300 + "N IS N.", "too large"),
        ("W = IN PN: BOTH $A AND NOT BOTH $A AND $A AND $A. $A = N IS N.", "more than one way"),
    ],
)
def test_mistakes_are_located(text, message):
    with pytest.raises(petrick.PetrickError, match=re.escape(message)) as raised:
        grammar_with(text)
    assert (raised.value.file, raised.value.line) == ("test.bnf", LINE)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<X> ::= <*N> .", "X cannot be reached from SENTENCE"),
        ("<X> ::= <*PR> .", "no word has the category PR; did you mean PRO?"),
        ("<X> ::= <*P> NSTG .", "NSTG is read as the word 'nstg'; did you mean <NSTG>?"),
        ("<X> ::= <*P> / NULL .", "did you mean <*NULL>?"),
        ("TYPE ZEROD = NULLOBJ.", "uses TYPE ZEROD; did you mean ZEROED?"),
        ("dogs: N (PLURL). W = IN N: N IS PLURAL.", "attribute PLURL; did you mean PLURAL?"),
        ("dog: NOUN.", "no definition has the atom <*NOUN>"),
        ("W = IN PN AFTER TV: N IS N.", "W is never executed"),
        ("W = IN PN: IF TV IS PLURAL THEN N IS PLURAL.", "STARTAT TV can never succeed"),
    ],
)
def test_check(text, message):
    findings = petrick.check(grammar_with(text))
    assert any(message in finding.message and finding.line == LINE for finding in findings)


def test_explain_when_the_definitions_fail_or_many_restrictions_do():
    assert "After they no rule allows of" in petrick.explain(grammar_with(""), "they of").reasons[0]
    grammar = grammar_with(" ".join(f"W{n} = IN PRO: PRO IS SINGULAR." for n in range(4)))
    reasons = "\n".join(petrick.explain(grammar, "they experiment").reasons)
    assert re.findall(r"(W\d) \(line", reasons) == ["W0", "W1", "W2", "W3"]
