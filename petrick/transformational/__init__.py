"""Internal: the transformational grammars of Petrick (1966), and their analysis."""
