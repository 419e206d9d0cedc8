"""Internal: trees, located errors, limits and results."""
