"""Internal: test, explain, generate, derive and check, for every kind of grammar."""
