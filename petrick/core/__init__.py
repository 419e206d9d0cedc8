"""Internal: trees, located errors, text files, limits and results."""
