"""Internal: context-free rules as networks, and their charts, forests and word graphs."""
