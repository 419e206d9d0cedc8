"""The word graphs in docs/search.md are those that the search makes."""

from scripts.word_graphs import PAGE, TITLES, picture, word_graphs


def test_the_table_has_the_strings_of_each_graph():
    graphs, stages = word_graphs()
    for title, graph in zip(TITLES, stages, strict=True):
        strings = sorted(f"`{' '.join(string)}`" for string in graphs.strings(graph))
        assert f"| {title} | {', '.join(strings)} |" in PAGE.read_text("utf-8")


def test_the_picture_is_current():
    assert picture() == PAGE.with_name("word-graphs.svg").read_text("utf-8")
