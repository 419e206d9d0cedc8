"""Reading a suite, in whatever form it was saved.

`sources` finds the kind of file, and needs no grammar. It gives the text of a plain suite, which
`plain` reads, or the rows of tables. `cases` makes of either the sentences to analyze.
"""
