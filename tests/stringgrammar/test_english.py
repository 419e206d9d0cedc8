"""The bundled string grammar against the two papers."""

import json
import pickle
import re
from xml.etree import ElementTree

import pytest

import petrick
from petrick.core.limits import Budget, Limits
from petrick.drawing.results import as_json
from petrick.interface.grammar import engine_of
from petrick.stringgrammar.notation.first_stage import read_parts
from petrick.stringgrammar.restrictions.compiling import read_restrictions
from petrick.stringgrammar.restrictions.execution import execute
from tests.helpers import ROOT, suite
from tests.helpers import petrick as command
from tests.stringgrammar.helpers import english

SPIKES = (
    "Such enhanced spikes would be more effective in initiating synaptic action "
    "and thus be responsible for the observed post-tetanic potentiation."
)
EFFECTS = (
    "The effects cannot be explained satisfactorily by supposing that cardiac glycosides "
    "simply disconnect the energy supply."
)


def decompositions(sentence):
    """For each analysis, the name and the words of each numbered string."""
    analyses = json.loads(as_json(english().analyze(sentence), True))["analyses"]
    return [
        [
            " ".join([line["name"], *(e["text"] for e in line["elements"] if e["text"])])
            for line in analysis["strings"]
        ]
        for analysis in analyses
    ]


def test_the_suite_and_the_size():
    report = petrick.run_suite(english(), ROOT / "sentences" / "string-english.txt")
    assert [o.sentence for o in report.outcomes if o.verdict != "pass"] == []
    assert (
        len(engine_of(english()).stage.definitions) >= 60
        and len(engine_of(english()).restrictions) >= 25
    )


def test_executing_the_records_accepts_what_the_parser_accepts():
    for _, sentence in suite("string-english"):
        for analysis in english().analyze(sentence).analyses:
            executions = execute(
                engine_of(english()).restrictions, analysis.deep, Budget(Limits(), 30)
            )
            assert [e.restriction.name for e in executions if not e.passed] == [], sentence


def test_fig_9():
    assert decompositions(EFFECTS) == [
        [
            "SENTENCE 2. .",
            "ASSERTION 3. effects cannot be 4. satisfactorily 5.",
            "LN the",
            "VENPASS explained",
            "SUB4 by 6.",
            "NSVINGO 7.",
            "VINGO supposing 8.",
            "THATS that 9.",
            "ASSERTION 10. glycosides simply disconnect 11. supply",
            "LN cardiac",
            "LN the energy",
        ]
    ]


def test_figs_1_and_2_of_1967():
    """The figures number their lines in octal: their 10 to 13 are 8 to 11."""

    def figure(seventh, ninth):
        return [
            "SENTENCE 2. and 3. 4. .",
            "ASSERTION 5. spikes would be 6. effective 7.",
            "ADVERB thus",
            "CONJUNCTION 8.",
            "LN such enhanced",
            "ADVERB more",
            seventh,
            "ASSERTION (5. spikes) (would) be responsible 10.",
            ninth,
            "PN for 11. potentiation",
            "LN the observed post-tetanic",
        ]

    assert sorted(decompositions(SPIKES)) == [
        figure("PN in 9. action", "LN initiating synaptic"),
        figure("PVINGO in initiating 9. action", "LN synaptic"),
    ]


@pytest.mark.parametrize(
    ("sentence", "line"),
    [
        ("He left and she too.", "ASSERTION she (left) too"),
        ("He will go and she thinks you said that she can too.", "ASSERTION she can (go) too"),
        ("He works and leaves and sleeps.", "ASSERTION (he) sleeps"),
        ("He works and she leaves and sleeps.", "ASSERTION (she) sleeps"),
    ],
)
def test_zeroed_words_are_in_parentheses(sentence, line):
    assert [lines[-1] for lines in decompositions(sentence)] == [line]


PLANS = "John is known to have tried to arrange to leave on Sunday."
ELLIPSIS = (
    "He will eat the meat and she thinks you said you were willing to agree that she can too."
)
OUTLINE = "The book he wrote the outline of the abstract of the first chapter of is here."
WHOM = "The man whom I plan to try to arrange to meet is here."


@pytest.mark.parametrize(
    ("sentence", "restriction", "found"),
    [
        (PLANS, "IN ASSERTION: THE DEEPEST VERB", ["V leave"]),
        (PLANS, "IN TOVO: THE CORE OF THE ULTIMATE SUBJECT", ["N john"] * 3),
        ("We want him to go.", "IN V: THE CORE OF THE ULTIMATE SUBJECT", ["PRO him"]),
        (WHOM, "IN WHS: THE DEEPEST S", ["TOVO to meet"]),
        (WHOM, "IN NULLWH: THE ULTIMATE OBJECT", ["N man"]),
        ("He has them to provide for.", "IN NULLWH: THE ULTIMATE OBJECT", ["PRO them"]),
        (ELLIPSIS, "IN CONJUNCTION: THE DEEPEST S", ["ASSERTION she can too"]),
        (ELLIPSIS, "IN OBJECT RE NULLC: THE ULTIMATE OBJECT", ["N meat"]),
        (OUTLINE, "IN WHS: THE DEEPEST PN OF THE OBJECT OF THE ASSERTION", ["PN of"]),
        (OUTLINE, "IN NULLWH: THE ULTIMATE HOST", ["N outline"]),
        (OUTLINE, "IN NULLWH: THE ULTIMATE OBJECT OF THE ULTIMATE HOST", ["N book"]),
    ],
)
def test_the_iterated_relations(sentence, restriction, found):
    grammar = english()
    written = read_parts(f"<S> ::= a. W = {restriction} EXISTS.", "probe").restrictions
    probe = read_restrictions(written, engine_of(grammar).stage, engine_of(grammar)._relations)[:1]
    (analysis,) = grammar.analyze(sentence).analyses
    executions = execute(probe, analysis.deep, Budget(Limits(), 30))
    assert [node for e in executions for node in e.outcomes[-1].found] == found


@pytest.mark.parametrize(
    ("sentence", "name", "words"),
    [
        ("Them experiment.", "WPOS5", ["them"]),
        ("They experiments.", "WAGREE1", ["they", "experiments"]),
        ("They experiment and succeeds.", "WAGREE1", ["they", "succeeds"]),
        ("The book what he chose was important.", "WWHAT", ["what"]),
    ],
)
def test_explain_names_the_restriction_and_its_words(sentence, name, words):
    reasons = "\n".join(petrick.explain(english(), sentence).reasons)
    looked_at = re.search(rf"{name} \(line \d+\) rejects .*\n  It looked at (.*)", reasons)[1]
    assert list(dict.fromkeys(re.findall(r'"(\w+)"', looked_at))) == words


def test_limits_pickling_and_pictures():
    stopped = english().analyze(SPIKES, max_work=500)
    assert (stopped.count, stopped.limit) == (0, "max-work")
    result = pickle.loads(pickle.dumps(english())).analyze("He left and she too.")
    assert "(left)" in ElementTree.fromstring(result._repr_svg_()).itertext()


def test_the_repl_gives_the_same_output_under_every_hash_seed(monkeypatch):
    outputs = set()
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        outputs.add(command("repl", "string-english", stdin=SPIKES + "\n").stdout)
    (output,) = outputs
    assert "2 analyses" in output and "(would) be" in output
