"""Internal: plain context-free grammars."""
