"""What a grammar says: its base, lexicon, features, transformations and spelling."""
