"""Internal: what a kind of grammar must offer, and the `Grammar` that users hold."""
