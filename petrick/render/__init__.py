"""Internal: trees, results and traces as text, JSON, SVG and LaTeX."""
