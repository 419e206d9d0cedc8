"""Suites in tables and workbooks, and as CoLA, BLiMP and [incr tsdb()] distribute them."""

import gzip
import json
import sys
import warnings
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from petrick import PetrickError, PetrickWarning, run_suite
from petrick.loading import read_grammar
from petrick.web.documents import Shelf, suite_text_of
from petrick.workbench.reports import as_csv
from petrick.workbench.suites.cases import read_cases
from petrick.workbench.suites.rows import Choices
from petrick.workbench.suites.sources import source_of_text

GRAMMAR = read_grammar("S -> 'dogs' 'bark' | 'yes' ',' S | '=a' | A\nA -> '=a'", Path("g.cfg"))
GOOD, BAD = "Dogs bark.", "Bark dogs."
BOTH = [("yes", GOOD), ("*", BAD)]

pytestmark = pytest.mark.filterwarnings("error::petrick.PetrickWarning")


def read(path, **options):
    return [(o.expected, o.sentence) for o in run_suite(GRAMMAR, path, **options).outcomes]


TABLES = [
    "sentence,judgement\nGOOD,ok\nBAD,*",
    "Judgment\tSentence\r\n\tGOOD\r\n*\tBAD\r\n",
    ",GOOD\n*,BAD",
    "GOOD;1\nBAD;0",
    '"GOOD","TRUE"\n"BAD","FALSE"',
    "Our examples;;\n;;\nNr;Satz;Urteil\n1;GOOD;WAHR\n2;BAD;FALSCH\n;;",
    "sep=;\nid;text;label\n0;GOOD;1.0\n1;BAD;0.0",
    "id,example,comment\n(1a),GOOD,is fine\n(1b),*BAD,is not",
    "sentence, ungrammatical\nGOOD, no\nBAD, yes",
    "(1)\ta.\t\tGOOD\n\tb.\t*\tBAD",
    "sentence,judgement\n(1) GOOD (cf. 2),\n(2) ??BAD,0",
    "```\n| Example | Judgement |\n|---|:--:|\n| GOOD | |\n| BAD | * |\n```",
    "sentence,is_ungrammatical\nGOOD,0\nBAD,1",
    "sentence,judgement\nGOOD,-\nBAD,*",
    ",sentence\n0,GOOD\n1,*BAD",
    "good,bad\nGOOD,BAD",
    "src\t1\t\tGOOD\nsrc\t0\t??\tBAD",
]


@pytest.mark.parametrize("name", ["s.csv", "S.TSV", "s.txt"])
@pytest.mark.parametrize("text", TABLES)
def test_columns_are_found(write, name, text):
    assert read(write(name, text.replace("GOOD", GOOD).replace("BAD", BAD), "utf-16")) == BOTH


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (f"*,{GOOD}", [("*", GOOD)]),
        (f"*, {GOOD}", [("*", GOOD)]),
        (f'Sentence\n"{GOOD}"\n*{BAD}', BOTH),
        (f"{GOOD},,\n*{BAD},,", BOTH),
        ('"Yes, dogs bark."\n"*Yes, dogs."', [("yes", "Yes, dogs bark."), ("*", "Yes, dogs.")]),
        ("Yes, dogs bark.\nNo, dogs.", [("yes", "Yes, dogs bark."), ("yes", "No, dogs.")]),
        ('sentence,wf\n"Dogs\nbark.",1\nBark dogs.,', [("yes", GOOD), ("?", BAD)]),
        ("sentence,parses\n=a,2\nBark dogs.,0", [("2", "=a"), ("0", BAD)]),
        ("sentence,mark\nDogs *(bark).,", [("yes", GOOD), ("*", "Dogs.")]),
        ("2\t: =a\n0\t: dogs", [("2", "=a"), ("0", "dogs")]),
    ],
)
def test_other_tables(write, text, rows):
    assert read(write("s.csv", text)) == rows


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"sentence,judgement\n{GOOD},ok\n{BAD},nope", "s.csv:3: .* column 2, but found nope"),
        (f"{GOOD},#N/A\n{BAD},0", "s.csv:1: .* but found #N/A"),
        (f"sentence,acceptability\n{GOOD},6.5", "s.csv:2: .* but found 6.5"),
        (f"{GOOD},ok\n{GOOD},ok\n{BAD},baad", "s.csv:3: .* but found baad"),
        ("judgement,sentence\nok,Yes, dogs bark.", "s.csv:2: .* a comma in quotes"),
        (f'sentence,judgement\n"{GOOD},ok\n{BAD},*', 's.csv:2: a cell that begins with "'),
        (f"sentence,judgement\n*{GOOD},ok", "s.csv:2: the sentence has a star"),
        (f"sentence,judgement\n{GOOD},\n,*", "s.csv:3: .* no sentence"),
        ("sentence,judgement\n", "no sentences"),
        ('{"sentence_good": "a", "sentence_bad": "b"}\n{"sentence_good": "a"}', "s.csv:2: .* both"),
        ('{"sentence": "a"}\n{"sentence": ', "s.csv:2:.* JSON"),
        ('{"format": "petrick baseline"}', "s.csv:1: expected the keys"),
        ("PK\x03\x04 and no more", "not an .xlsx workbook"),
    ],
)
def test_bad_tables(write, text, message):
    with pytest.raises(PetrickError, match=message):
        read(write("s.csv", text))


def test_columns_can_be_named(write):
    path = write(
        "s.csv", f"Mening,Vertaling,Kim,Lee,Soort\n{GOOD},It is one.,1,0,x\n{BAD},It is two.,0,1,y"
    )
    assert read(path, sentence_column="mening", judgement_column=3) == BOTH
    assert read(path, sentence_column="A", judgement_column="Lee") == [("*", GOOD), ("yes", BAD)]
    report = run_suite(
        GRAMMAR, path, sentence_column=1, judgement_column=3, group_columns=["Soort"]
    )
    assert list(report.breakdown["Soort"]) == ["x", "y"]
    with pytest.raises(PetrickError, match="no column Le; did you mean Lee"):
        read(path, sentence_column=1, judgement_column="Le")
    with pytest.warns(PetrickWarning) as given:
        read(path)
    assert [one.message.cause.split(";")[0] for one in given] == [
        "row 1 is taken for the header: Mening, Vertaling, Kim, Lee, Soort",
        "the sentences are taken from column 1",
        "the judgements are taken from column 3, with yes and 1 as grammatical",
    ]


def test_a_table_without_judgements_is_remarked(write):
    with pytest.warns(PetrickWarning, match="every sentence is taken to be grammatical"):
        read(write("s.csv", f"sentence,mean\n{GOOD},7\n{BAD},2"))


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f"sentence,passive\n{GOOD},no", "column 2, with yes and 1 as grammatical"),
        (f"sentence,mark,sentence,mark\n{GOOD},,{BAD},*", "not from others with its header"),
    ],
)
def test_a_doubtful_column_is_named(write, text, doubt):
    with pytest.warns(PetrickWarning, match=doubt):
        read(write("s.csv", text))


def test_merged_cells_and_formulas(tmp_path):
    book = Workbook()
    for row in [("mark", "sentence"), (None, GOOD), ("*", BAD), (None, BAD)]:
        book.active.append(row)
    book.active.merge_cells("A3:A4")
    book.save(tmp_path / "s.xlsx")
    assert read(tmp_path / "s.xlsx") == [*BOTH, ("*", BAD)]
    book.active["A2"] = '=IF(0,"ok","*")'
    book.save(tmp_path / "s.xlsx")
    with pytest.raises(PetrickError, match="formulas without values"):
        read(tmp_path / "s.xlsx")


def test_a_report_is_a_suite(write):
    report = run_suite(GRAMMAR, write("s.txt", f"2 : =a\n1 : {GOOD}\n? yes, dogs\n*{BAD}\n{GOOD}"))
    expected = [(outcome.expected, outcome.sentence) for outcome in report.outcomes]
    assert read(write("report.csv", as_csv(report))) == expected


@pytest.fixture
def workbook(tmp_path):
    book = Workbook()
    book.active.title = "Notes"
    book.active.append(["Collected in class"])
    for title, rows in {"One": [(GOOD, True)], "Two": [(), (BAD, 0)]}.items():
        sheet = book.create_sheet(title)
        for row in [("Sentence", "Grammatical?"), *rows]:
            sheet.append(row)
    book.save(tmp_path / "s.xlsx")
    return tmp_path / "s.xlsx"


def test_a_workbook(workbook, monkeypatch):
    with pytest.warns(PetrickWarning, match="no header or judgements were found in Notes"):
        report = run_suite(GRAMMAR, workbook)
    assert [(o.line, o.expected, o.groups) for o in report.outcomes] == [
        (2, "yes", (("sheet", "One"),)),
        (3, "*", (("sheet", "Two"),)),
    ]
    assert read(workbook, sheet="two") == [("*", BAD)]
    with pytest.raises(PetrickError, match="no sheet Three; the workbook has Notes, One and Two"):
        read(workbook, sheet="Three")
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(PetrickError, match="needs the xlsx extra"):
        read(workbook)


def test_cola_is_read_verbatim(write):
    sentences = ['"Dogs bark," he said "so".', '"Dogs bark.', "1. (a) dog/cat: # => no", "10 lb"]
    text = "".join(f"s{n % 2}\t{n % 2}\t\t{one}\n" for n, one in enumerate(sentences))
    report = run_suite(GRAMMAR, write("dev.tsv", text))
    assert [(o.sentence, o.expected) for o in report.outcomes] == list(
        zip(sentences, ["*", "yes", "*", "yes"], strict=True)
    )
    assert list(report.breakdown["source"]) == ["s0", "s1"]


def pair(good, bad, paradigm):
    keys = ("sentence_good", "sentence_bad", "linguistics_term", "UID", "pairID", "one_prefix")
    return (
        json.dumps(dict(zip(keys, (good, bad, "order", paradigm, "0", True), strict=True))) + "\n"
    )


def test_blimp_as_a_file_and_as_a_folder(write):
    right, wrong = pair(GOOD, BAD, "right"), pair(GOOD, BAD, "wrong") + pair(GOOD, GOOD, "wrong")
    write("blimp/data/right.jsonl", right)
    folder = write("blimp/data/wrong.jsonl", wrong).parent
    for path in (write("all.jsonl", right + wrong), folder, folder.parent):
        report = run_suite(GRAMMAR, path)
        assert (report.scores.pairs_right, report.scores.pairs) == (2, 3)
        shares = {name: s.pair_accuracy for name, s in report.breakdown["paradigm"].items()}
        assert shares == {"right": 1, "wrong": 0.5}
        assert list(report.breakdown["phenomenon"]) == ["order"]


RELATIONS = """item:
  i-id :integer :key  # a comment
  i-wf :integer
  i-input :string

phenomenon:
  p-id :integer :key
  p-name :string

item-phenomenon:
  ip-id :integer :key
  i-id :integer :key
  p-id :integer :key
"""
ITEMS = f"1@1@{GOOD}\n2@0@{BAD}\n3@2@a (b) \\s \\\\s\n"


@pytest.fixture
def profile(write):
    write("p/phenomenon", "10@Order\n20@Number\n")
    write("p/item-phenomenon", "1@1@10\n2@2@10\n3@2@20\n")
    write("p/item", ITEMS)
    return write("p/relations", RELATIONS).parent


def test_a_profile(profile):
    expected = [*BOTH, ("?", "a (b) @ \\s")]
    assert read(profile) == read(profile / "item") == expected
    groups = run_suite(GRAMMAR, profile).breakdown["phenomenon"]
    assert {name: (s.good.total, s.starred.total) for name, s in groups.items()} == {
        "Order": (1, 1),
        "Number": (0, 1),
    }
    (profile / "item").unlink()
    (profile / "item.gz").write_bytes(gzip.compress(ITEMS.encode()))
    assert read(profile) == read(profile / "item.gz") == expected
    (profile / "item.gz").write_bytes(gzip.compress(b"1@1@a\n2@1\n"))
    with pytest.raises(PetrickError, match="item.gz:2: expected 3 fields"):
        read(profile)
    (profile / "item.gz").write_bytes(gzip.compress(ITEMS.encode())[:-12])
    with pytest.raises(PetrickError, match="item.gz: .* damaged"):
        read(profile)


def test_items_without_their_schema_and_a_folder_without_a_suite(write):
    path = write("x/items", f"1@@@@1@S@{GOOD}@@@@1@2@@@\n2@@@@1@S@*{BAD}@@@@0@2@@@\n")
    assert read(path) == BOTH
    with pytest.raises(PetrickError, match="expected a folder with .jsonl files"):
        read(path.parent)


def test_the_page_edits_a_copy_that_means_the_same(write, profile):
    blimp = write("b/one.jsonl", pair(GOOD, BAD, "x") + pair(GOOD, GOOD, "y")).parent
    for path in (profile, blimp):
        shelf = Shelf("rosenbaum", str(path))
        document = shelf.suites[shelf.first]
        copy, original = (run_suite(GRAMMAR, p) for p in (write("c.txt", document.read()[0]), path))
        assert (copy.scores, copy.breakdown) == (original.scores, original.breakdown)
        assert not document.writable
    text = suite_text_of(f'sentence\n"{GOOD}"\n*{BAD}'.encode(), "one.csv", None)
    assert read(write("suite.txt", text)) == BOTH


PIECES = [*'\t\t,,;\n\n\n "*?#(){}[]/:@01', "dogs", "sentence", "label", "good", "bad", "a.", "=>"]


@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join), st.sampled_from(["", ".csv"]))
def test_any_text_is_read_or_refused(text, ending):
    with warnings.catch_warnings(action="ignore"):
        try:
            assert read_cases(source_of_text(text, "s" + ending, Choices()), "s", GRAMMAR)
        except PetrickError as error:
            assert error.file
