"""Trees in round and square brackets, one or many to a text."""
