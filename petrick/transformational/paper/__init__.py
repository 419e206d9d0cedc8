"""CFREC, the continuation search and its trace, as in 1966."""
