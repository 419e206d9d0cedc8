"""Internal: trees, results and traces as text."""
