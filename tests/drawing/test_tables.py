from petrick.drawing.tables import table


def test_columns_line_up_on_a_terminal():
    rows = [("犬犬犬犬", "dogs", ""), ("e\u0301", "", "note")]
    assert table(rows, ("Word", "Gloss", "")).split("\n") == [
        "Word      Gloss",
        "--------  -------  ----",
        "犬犬犬犬  dogs",
        "e\u0301                  note",
    ]


def test_without_headers_or_rows():
    assert table([("a", "b"), ("ccc", "d")]) == "a    b\nccc  d"
    assert table([], ("A", "B")) == "A    B\n---  ---"
    assert table([]) == ""


def test_long_cells_are_wrapped_to_the_terminal_only(monkeypatch):
    rows, headers = [("1", "the dog " * 10, "007")], ("Line", "Sentence", "Note")
    monkeypatch.setenv("COLUMNS", "40")
    assert len(table(rows, headers).split("\n")) == 3
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    wrapped = table(rows, headers)
    assert max(map(len, wrapped.split("\n"))) <= 40
    assert (wrapped.count("dog"), wrapped.count("007")) == (10, 1)
