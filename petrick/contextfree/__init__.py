"""Internal: context-free grammars, the chart parser and its packed forest."""
