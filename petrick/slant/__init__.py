"""Internal: categorial grammars, and Karlgren's slant grammar calculus (1967)."""
