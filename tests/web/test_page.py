"""The page, from end to end, in the Chromium that is on PATH."""

import os
import re
import shutil
from contextlib import ExitStack
from xml.etree import ElementTree

import pytest
from openpyxl import Workbook
from playwright.sync_api import expect, sync_playwright

import petrick as library
from tests.helpers import APPEARS, ROSENBAUM, petrick, suite
from tests.web.support import ENDLESS_SUITE, serving

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PASSIVE = "It appears that the cats be ed like by the dogs."
OWN = "S -> N 'bark'\nN -> 'dogs' | 'cats'\n"

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    if not (path := next(filter(None, map(shutil.which, BROWSERS)), None)):
        give_up = pytest.fail if os.environ.get("PETRICK_REQUIRE_BROWSER") else pytest.skip
        give_up("the tests of the page need Chromium, and there is none on PATH")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path, args=FLAGS, chromium_sandbox=not is_root
        )


@pytest.fixture(scope="module")
def server(browser):
    with serving("rosenbaum") as server:
        yield server


@pytest.fixture
def visit(browser, server):
    """Opens the page, on a server of its own if there are arguments for one.

    No script may fail, break the content policy, or ask for anything from elsewhere.
    """
    faults = []
    with ExitStack() as stack:

        def visit(*arguments):
            address = (stack.enter_context(serving(*arguments)) if arguments else server).address
            context = browser.new_context(viewport={"width": 1280, "height": 720})
            stack.callback(context.close)
            page = context.new_page()
            page.on("pageerror", faults.append)
            page.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
            page.on("request", lambda r: address not in r.url and faults.append(r.url))
            page.goto(address)
            expect(page.locator("#file-state")).not_to_be_empty()
            return page

        yield visit
    assert not faults


@pytest.fixture
def page(visit):
    return visit()


def click(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def analyze(page, sentence, verdict):
    page.fill("#sentence", sentence)
    page.keyboard.press("Enter")
    expect(page.locator("#analyze h2")).to_have_text(verdict)


def choose(page, name):
    page.select_option("#grammars", label=name)
    expect(page.locator("#file-state")).to_contain_text(name)


def open_file(page, name, data):
    with page.expect_file_chooser() as chooser:
        click(page, "Open…")
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": data})
    expect(page.locator("#file-state")).to_have_text(name)


def editor(page, role="grammar"):
    return page.locator(f"#{role}-editor textarea")


def downloaded(page, name):
    with page.expect_download() as download:
        click(page, name)
    return download.value.path().read_text(encoding="utf-8")


def labels(tree):
    return [node.label for node in tree.subtrees()]


def test_trees_and_each_step_of_the_derivation(page):
    (analysis,) = library.load("rosenbaum").analyze(APPEARS).analyses
    analyze(page, APPEARS, "1 analysis")
    left, right = (
        page.locator(".canvas").nth(at).locator("text:not([font-size])") for at in (0, 1)
    )
    expect(left).to_have_text(labels(analysis.deep))
    expect(right).to_have_text(labels(analysis.surface))
    for step in analysis.derivation:
        page.keyboard.press("ArrowRight")
        expect(page.locator(".rule h4")).to_have_text(step.rule)
        expect(page.locator(".words")).to_have_text([" ".join(f) or "∅" for f in step.factors])
        expect(right).to_have_text(labels(step.tree))
    expect(page.locator(".factors .moved .term")).to_have_text("3 S1 moved")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".rule h4")).to_have_text("C/INTRO2")


def test_ambiguous_analyses_stand_side_by_side_and_are_stepped_apart(page):
    analyze(page, PASSIVE, "2 analyses")
    one, two = (card.bounding_box() for card in page.locator(".card").all())
    assert one["y"] == two["y"] and one["x"] + one["width"] < two["x"] < 1280 - two["width"]
    for key in ("ArrowDown", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator(".rule h4")).to_have_count(1)
    expect(page.locator(".card").last.locator(".rule h4")).to_have_text("PASSIVE")
    click(page, "How they differ")
    expect(page.locator(".explanation")).to_contain_text("Analysis 2 has:")


def test_a_rejection_is_explained_and_the_trace_is_one_click_away(page):
    sentence = "The dogs the cats like."
    explanation = library.explain(library.load("rosenbaum"), sentence)
    analyze(page, sentence, "no analysis")
    expect(page.locator(".explanation p")).to_have_text(list(explanation.reasons))
    click(page, explanation.nearest[0])
    expect(page.locator("#analyze h2")).to_have_text("1 analysis")
    click(page, "Trace")
    trace = page.locator(".trace").text_content()
    printed = petrick("analyze", "rosenbaum", explanation.nearest[0], "--trace").stdout
    assert trace.startswith("CONTINUATION NO.") and printed.startswith(trace)


def test_zoom_pan_enlarge_and_download(page):
    analyze(page, APPEARS, "1 analysis")
    root = page.locator(".canvas text").first
    fitted = root.bounding_box()
    page.keyboard.press("+")
    zoomed = root.bounding_box()
    assert zoomed["width"] > 1.2 * fitted["width"]
    page.locator(".canvas").first.hover(position={"x": 100, "y": 100})
    page.mouse.down()
    page.locator(".canvas").first.hover(position={"x": 150, "y": 100})
    page.mouse.up()
    page.keyboard.press("Shift+ArrowLeft")
    assert root.bounding_box()["x"] == pytest.approx(zoomed["x"] + 50 + 60, abs=2)
    page.keyboard.press("0")
    assert root.bounding_box() == fitted
    click(page, "Alone")
    assert root.bounding_box()["width"] > 1.2 * fitted["width"]
    click(page, "Both")
    page.keyboard.press("f")
    assert page.locator(".card").bounding_box()["width"] == 1280
    page.keyboard.press("Escape")
    assert page.locator(".card").bounding_box()["width"] < 1000
    for form in ("SVG", "LaTeX"):
        printed = petrick("derive", "rosenbaum", APPEARS, "--format", form).stdout
        assert downloaded(page, f"Derivation as {form}") == printed
    picture = ElementTree.fromstring(downloaded(page, "Surface structure as SVG"))
    surface = library.load("rosenbaum").analyze(APPEARS).analyses[0].surface
    assert "".join(picture.itertext()).split() == labels(surface)
    assert downloaded(page, "Deep structure as LaTeX").count("SENTB") == 2


def test_highlighting_brackets_and_marked_lines(page):
    editor(page).fill("CSET (GRAMMAR ((S1 A) ; (\n(A P)\n(B Q)))\nSETCFG ( )\nSETTRANS (())")
    expect(page.locator("#findings")).to_contain_text("Line 3 problem: B cannot be reached")
    expect(page.locator(".gutter .problem")).to_have_text("3")
    expect(page.locator("#grammar-editor .comment")).to_have_text("; (")
    expect(page.locator("#grammar-editor .keyword")).to_have_text(["CSET", "SETCFG", "SETTRANS"])
    page.click("#findings button")
    page.keyboard.press("End")
    lines = page.locator(".code:has(.matched)")
    expect(lines).to_have_text(["CSET (GRAMMAR ((S1 A) ; (", "(B Q)))"])
    page.keyboard.type(")")
    expect(page.locator(".unmatched")).to_have_count(1)
    expect(page.locator("#check-state")).to_have_text("Cannot be read")
    expect(page.locator(".gutter .error")).to_have_text("3")


def test_edits_survive_a_reload_and_an_old_answer_is_marked(page):
    analyze(page, "The dogs appears", "1 analysis")
    edited = ROSENBAUM.replace("DOGS", "HENS")
    editor(page).fill(edited)
    expect(page.locator("#analyze .stale")).to_be_visible()
    page.reload()
    expect(editor(page)).to_have_value(edited)
    expect(page.locator("#analyze h2")).to_have_text("no analysis")
    assert downloaded(page, "Download") == edited
    click(page, "Revert")
    click(page, "Discard")
    expect(editor(page)).to_have_value(ROSENBAUM)


def test_a_workbook_is_opened_and_scored(visit, write, tmp_path):
    workbook = Workbook()
    workbook.active.append(["Phenomenon", "Sentence", "Acceptable"])
    for row in [("order", "Dogs bark.", 1), ("order", "Bark dogs.", 0), ("words", "Hens bark.", 0)]:
        workbook.active.append(row)
    workbook.save(tmp_path / "suite.xlsx")
    page = visit(write("own.cfg", OWN))
    click(page, "Suite")
    page.set_input_files("#file", tmp_path / "suite.xlsx")
    expect(editor(page, "suite")).to_have_value(re.compile("Bark dogs"))
    click(page, "Test")
    click(page, "Run the suite")
    expect(page.locator("#test h2")).to_have_text("3 sentences: 3 passed, 0 failed")
    output = page.locator("#test .output")
    expect(output).to_contain_text("1 starred sentence passed only for an unknown word")
    expect(output).to_contain_text("Matthews correlation1.000")
    expect(output).to_contain_text("By phenomenon")
    page.check("#strict")
    click(page, "Run the suite")
    expect(page.locator("#test h2")).to_have_text("3 sentences: 2 passed, 1 failed")


def test_a_guessed_encoding_is_named_and_options_are_offered(visit, write):
    page = visit(write("ru.cfg", "S -> 'кот' 'спит'", "cp1251"))
    expect(page.locator("#notice")).to_contain_text("read as CP1251")
    page.fill("#sentence", "(1) Кот *(спит).")
    page.keyboard.press("Enter")
    expect(page.locator("#analyze button.sentence")).to_have_text(["Кот спит.", "Кот."])
    click(page, "Кот спит.")
    expect(page.locator("#analyze h2")).to_have_text("1 analysis")


def test_the_suite_shows_losses_and_gains_and_saving_asks_first(visit, tmp_path):
    path, sentences = tmp_path / "own.cfg", tmp_path / "own.txt"
    path.write_text(OWN)
    sentences.write_text("dogs bark\ncats bark\n* hens bark\n")
    page, edited = visit(path, "--suite", sentences), OWN.replace("cats", "hens")
    editor(page).fill(edited)
    click(page, "Test")
    click(page, "Run the suite")
    expect(page.locator("#test h2")).to_have_text("3 sentences: 1 passed, 2 failed")
    expect(page.locator(".differences tbody tr")).to_have_text(
        ["lost10cats bark", "gained01hens bark"]
    )
    page.select_option("#baseline", "previous")
    editor(page).fill(edited := OWN.replace("'cats'", "'hens' | 'cats'"))
    page.keyboard.press("Control+Enter")
    expect(page.locator(".differences tbody tr")).to_have_text(["gained01cats bark"])
    assert path.read_text() == OWN

    path.write_text(theirs := OWN + "# changed elsewhere\n")
    page.reload()
    expect(page.locator("#notice")).to_contain_text("changed on disk")
    click(page, "Save")
    page.locator("#question").get_by_text("Cancel").click()
    assert path.read_text() == theirs
    click(page, "Save")
    click(page, "Overwrite")
    expect(page.locator("#file-state")).to_have_text("own.cfg · saved")
    assert path.read_text() == edited

    click(page, "Suite")
    editor(page, "suite").fill("hens bark\n")
    page.keyboard.press("Control+s")
    expect(page.locator("#file-state")).to_have_text("own.txt · saved")
    assert sentences.read_text() == "hens bark\n"


def test_a_generated_sentence_is_analyzed_with_a_click(page):
    counts = {sentence: count for count, sentence in suite("rosenbaum")}
    click(page, "Generate")
    page.fill("#count", "5")
    page.keyboard.press("Enter")
    expect(page.locator(".sentences li")).to_have_count(5)
    *_, last = sentences = page.locator(".sentences li").all_text_contents()
    assert set(sentences) <= set(counts)
    click(page, last)
    expect(page.locator(".card")).to_have_count(counts[last])
    expect(page.locator("#sentence")).to_have_value(last)


def test_vaults_and_readjustment(page):
    choose(page, "slant-english.slant")
    analyze(page, "John sees the dog", "1 analysis")
    expect(page.locator(".canvas").first.locator("path")).to_have_count(3)
    choose(page, "langendoen.cfg")
    analyze(
        page, "the boy believes that the girl knows that the man amazes the child", "1 analysis"
    )
    click(page, "Readjustment")
    expect(page.locator(".phrases")).to_contain_text("the boy believes that | the girl")
    page.get_by_label("Pied-pipe").fill("CP")
    page.keyboard.press("Enter")
    expect(page.locator(".phrases")).to_have_text(
        "the boy believes | that the girl knows | that the man amazes the child"
    )
    page.get_by_label("Clause").fill("Z")
    page.keyboard.press("Enter")
    expect(page.locator(".notes")).to_contain_text("the tree has no Z")


def test_a_string_grammar_shows_its_decomposition(page):
    sentence = "We want him to go."
    choose(page, "string-english.bnf")
    expect(page.locator("#grammar-editor .name").first).to_have_text("<SENTENCE>")
    analyze(page, sentence, "1 analysis")
    text = page.locator(".card pre").text_content()
    assert "ASSERTION" in text and text in petrick("analyze", "string-english", sentence).stdout
    page.keyboard.press("ArrowRight")
    expect(page.locator(".canvas")).to_contain_text("want")


def test_two_tabs_share_their_edits(page):
    other = page.context.new_page()
    other.goto(page.url)
    expect(editor(other)).to_have_value(ROSENBAUM)
    editor(page).fill("; from the first")
    expect(editor(other)).to_have_value("; from the first")


def test_an_opened_file_is_kept_and_its_markup_stays_text(page):
    word, name = "<script>é</script>", "<img src=x>.cfg"
    text = f"S -> '{word}' | '<i>' '<b>'\n"
    open_file(page, name, text.replace("\n", "\r\n").encode("utf-16"))
    page.reload()
    expect(editor(page)).to_have_value(text)
    analyze(page, word, "1 analysis")
    expect(page.locator(".canvas text")).to_have_text(["S", word])
    analyze(page, "<i>", "no analysis")
    expect(page.locator(".explanation .sentence").first).to_contain_text("<")
    expect(page.locator("#desk :is(script, img, i)")).to_have_count(0)


def test_endless_work_can_be_cancelled_while_the_page_goes_on(page):
    choose(page, "cycle.lisp")
    click(page, "Suite")
    page.set_input_files(
        "#file", {"name": "s.txt", "mimeType": "text/plain", "buffer": ENDLESS_SUITE.encode()}
    )
    expect(page.locator("#file-state")).to_contain_text("edited")
    click(page, "Test")
    click(page, "Run the suite")
    expect(page.locator("#test .busy")).to_contain_text("of 2001")
    click(page, "Analyze")
    analyze(page, "nonsense", "no analysis")
    click(page, "Test")
    click(page, "Cancel")
    expect(page.locator("#test .output")).to_have_text("Cancelled before it finished.")


def test_a_time_limit_is_not_a_rejection(visit):
    page = visit("rosenbaum", "--timeout", "1e-9")
    analyze(page, APPEARS, re.compile(r"^limit reached \(timeout\) before anything was found$"))
    expect(page.locator("#analyze")).not_to_contain_text("no analysis")
