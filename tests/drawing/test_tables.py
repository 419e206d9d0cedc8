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
