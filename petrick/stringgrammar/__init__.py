"""Internal: Sager's string grammars, their restrictions, and the elimination of these."""
